//! String tables, and the text in which they are edited.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};
use std::ops::Range;

use binrw::{BinRead, BinWrite, binrw};
use binspect_core::{
    Diagnostic, DiagnosticExt, Offset, Report, ReportExt, codes, is_hidden, review,
    unclosed_string, unknown_escape,
};
use nom::branch::alt;
use nom::bytes::complete::{take_while_m_n, take_while1};
use nom::character::complete::{char, none_of, space0};
use nom::combinator::{map_res, value};
use nom::sequence::{preceded, terminated};
use nom::{IResult, Offset as _, Parser};

use super::layout::Name;

/// How many strings one resource holds.
const PER_BLOCK: u16 = 16;

#[binrw]
#[brw(little)]
#[derive(Default)]
struct Counted {
    #[bw(try_calc = units.len().try_into())]
    length: u16,
    #[br(count = length)]
    units: Vec<u16>,
}

type StringBlock = [Counted; PER_BLOCK as usize];

/// Gives the number of the string that has a name.
type NumberOf<'a> = dyn Fn(&str) -> Result<u16, Diagnostic> + 'a;

/// Strings of one language by their numbers. They display as the text that [`Strings::parse`] reads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strings(BTreeMap<u16, Vec<u16>>);

/// The numbers of the strings in the resource called `name`.
fn numbers(name: &Name) -> Option<impl Iterator<Item = u16> + use<>> {
    let &Name::Number(block) = name else { return None };
    Some((block.checked_sub(1)?.checked_mul(PER_BLOCK)?..=u16::MAX).take(PER_BLOCK.into()))
}

impl Strings {
    /// Adds the strings of one resource, and tells whether it is a string table.
    pub fn add_resource(&mut self, name: &Name, bytes: &[u8]) -> bool {
        let block = StringBlock::read_le(&mut std::io::Cursor::new(bytes));
        let (Some(numbers), Ok(block)) = (numbers(name), block) else { return false };
        let strings = numbers.zip(block.map(|string| string.units));
        self.0.extend(strings.filter(|(_, units)| !units.is_empty()));
        true
    }

    /// Those of its strings that `old` does not have in that form.
    pub fn changed_from(self, old: &Self) -> Self {
        self.changing(old, old)
    }

    /// The numbers of its strings.
    pub fn numbers(&self) -> impl ExactSizeIterator<Item = u16> {
        self.0.keys().copied()
    }

    /// The text of the string `number`, with U+FFFD for half a surrogate pair.
    pub fn text(&self, number: u16) -> Option<String> {
        self.0.get(&number).map(|units| String::from_utf16_lossy(units))
    }

    /// The resources that hold its strings, filled up with those of `old`.
    pub fn to_resources(&self, old: &Self) -> Vec<(Name, Vec<u8>)> {
        let mut names: Vec<_> = self
            .numbers()
            .map(|number| Name::Number((number / PER_BLOCK).saturating_add(1)))
            .collect();
        names.dedup();
        let resource = |name: Name| {
            let string = |number| Counted {
                units: self.0.get(&number).map_or(old.units(number), Vec::as_slice).to_vec(),
            };
            let mut bytes = std::io::Cursor::new(Vec::new());
            numbers(&name)?.map(string).collect::<Vec<_>>().write_le(&mut bytes).ok()?;
            Some((name, bytes.into_inner()))
        };
        names.into_iter().filter_map(resource).collect()
    }

    fn units(&self, number: u16) -> &[u16] {
        self.0.get(&number).map_or(&[], Vec::as_slice)
    }

    /// Reads lines such as `120 = "Play"`.
    pub fn parse(text: &str) -> Result<Self, Report> {
        Ok(Self::parse_with_names(text, &|_| Err(malformed()))?.0)
    }
}

/// What mods do with strings.
#[easy_ext::ext(StringsExt)]
pub impl Strings
where
    Self: Sized,
{
    /// As [`Strings::changed_from`], and with the blanks that hide a string which is `shown` in their place.
    fn changing(mut self, old: &Self, shown: &Self) -> Self {
        self.0.retain(|number, units| {
            [old, shown].iter().any(|it| it.units(*number) != units.as_slice())
        });
        self
    }

    /// What must be listed to turn `old` into it.
    fn listed_against(mut self, old: &Self) -> Self {
        old.numbers().for_each(|number| _ = self.0.entry(number).or_default());
        self.changed_from(old)
    }

    /// Whether there is a string of this number.
    fn has(&self, number: u16) -> bool {
        self.0.contains_key(&number)
    }

    /// Takes the string `number` of `other`, unless it has another text for it. It tells whether it did.
    fn adopt(&mut self, number: u16, other: &Self) -> bool {
        let units = other.units(number);
        self.0.entry(number).or_insert_with(|| units.to_vec()) == units
    }

    /// Takes each block of `other` of which it has no string.
    fn borrow_blocks(&mut self, other: &Self) {
        let own: BTreeSet<_> = self.numbers().map(|number| number / PER_BLOCK).collect();
        let lacking = other.0.iter().filter(|(number, _)| !own.contains(&(*number / PER_BLOCK)));
        self.0.extend(lacking.map(|(number, units)| (*number, units.clone())));
    }

    /// Also reads lines such as `IDS_PLAY = "Play"`, and tells where the line of each string is.
    fn parse_with_names(
        text: &str,
        number_of: &NumberOf<'_>,
    ) -> Result<(Self, BTreeMap<u16, Range<usize>>), Report> {
        let (mut strings, mut report, mut end) = (Self::default(), Report::default(), 0);
        let mut places = BTreeMap::new();
        for whole in text.split_inclusive(['\n', '\r']) {
            let (line, place) = (whole.trim(), end.span(whole.trim_end().len()));
            end = end.plus(whole.len());
            if report.omitted() > 0 {
                break;
            }
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let fault = match definition(line, number_of) {
                Err(fault) => {
                    let (start, inside) =
                        (text.offset(line), fault.range().unwrap_or(0..line.len()));
                    fault.at(start.plus(inside.start).span(inside.len()))
                }
                Ok((number, units)) => match strings.0.insert(number, units) {
                    Some(_) => codes::DUPLICATE
                        .says(format!("string {number} is defined twice"))
                        .advising("remove one of the lines")
                        .at(place),
                    None => {
                        places.insert(number, place);
                        continue;
                    }
                },
            };
            report.add(fault);
        }
        if report.is_broken() { Err(review(text, report)) } else { Ok((strings, places)) }
    }
}

/// The letters after a backslash, and what they stand for.
const ESCAPES: [(char, char); 5] =
    [('n', '\n'), ('r', '\r'), ('t', '\t'), ('"', '"'), ('\\', '\\')];

/// The UTF-16 of the next character or escape of a string.
fn character(input: &str) -> IResult<&str, Vec<u16>> {
    let units = |character: char| character.encode_utf16(&mut [0; 2]).to_vec();
    let letter = ESCAPES.map(|(letter, meant)| value(units(meant), char(letter)));
    let digits = take_while_m_n(4, 4, |digit: char| digit.is_ascii_hexdigit());
    let unit = map_res(digits, |digits| u16::from_str_radix(digits, 16));
    let escape = alt((preceded(char('u'), unit).map(|unit| vec![unit]), alt(letter)));
    alt((preceded(char('\\'), escape), none_of("\"\\").map(units))).parse(input)
}

fn malformed() -> Diagnostic {
    codes::SYNTAX.says("the line is not a number and a quoted text").advising(
        r#"write it as `120 = "Play"`, with a number up to 65535, and \" and \\ for a quote and a backslash"#,
    )
}

/// Reads one line. The range of a fault counts from its start.
fn definition(line: &str, number_of: &NumberOf<'_>) -> Result<(u16, Vec<u16>), Diagnostic> {
    let word = take_while1(|it: char| it.is_ascii_alphanumeric() || it == '_');
    let head: IResult<_, &str> =
        terminated(word, (space0, char('='), space0, char('"'))).parse(line);
    let (mut rest, word) = head.map_err(|_| malformed())?;
    let number = match word.starts_with(|first: char| first.is_ascii_digit()) {
        true => word.parse().map_err(|_| malformed())?,
        false => number_of(word).map_err(|fault| fault.at(0..word.len()))?,
    };
    let (quote, mut units) = (line.offset(rest).minus(1), Vec::new());
    while let Ok((after, more)) = character(rest) {
        units.extend(more);
        rest = after;
        if u16::try_from(units.len()).is_err() {
            return Err(codes::OPERAND
                .says("the string has more than 65,535 characters")
                .advising("shorten it"));
        }
    }
    match rest.chars().next() {
        Some('"') if rest.len() == 1 => Ok((number, units)),
        Some('"') => Err(malformed()),
        Some(_) => Err(unknown_escape(line.offset(rest), r#"\" \n \r \t and \u20ac"#)),
        None => Err(unclosed_string(quote..line.len())),
    }
}

impl fmt::Display for Strings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            r#"# A line that is left out keeps its string. Escapes: \n \r \t \" \\ \u00e9"#
        )?;
        for (number, units) in &self.0 {
            write!(f, "{number} = \"")?;
            for decoded in char::decode_utf16(units.iter().copied()) {
                match (ESCAPES.iter().find(|(_, meant)| decoded == Ok(*meant)), decoded) {
                    (Some((letter, _)), _) => write!(f, "\\{letter}")?,
                    (_, Ok(plain)) if !is_hidden(plain) => f.write_char(plain)?,
                    (_, Ok(hidden)) => hidden
                        .encode_utf16(&mut [0; 2])
                        .iter()
                        .try_for_each(|unit| write!(f, "\\u{unit:04x}"))?,
                    (_, Err(half)) => write!(f, "\\u{:04x}", half.unpaired_surrogate())?,
                }
            }
            f.write_str("\"\n")?;
        }
        Ok(())
    }
}
