//! String tables, and the text in which they are edited.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use binrw::{BinRead, BinWrite, binrw};
use nom::branch::alt;
use nom::bytes::complete::{tag, take};
use nom::character::complete::{char, none_of, space0, u16 as number};
use nom::combinator::{all_consuming, map_res, value};
use nom::multi::many0;
use nom::sequence::{delimited, preceded, separated_pair};
use nom::{IResult, Parser};

use super::layout::Name;
use crate::diagnostic::{Escaped, Report, codes};
use crate::record::Offset;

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

type Block = [Counted; PER_BLOCK as usize];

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
        let block = Block::read_le(&mut std::io::Cursor::new(bytes));
        let (Some(numbers), Ok(block)) = (numbers(name), block) else { return false };
        let strings = numbers.zip(block.map(|string| string.units));
        self.0.extend(strings.filter(|(_, units)| !units.is_empty()));
        true
    }

    /// Those of its strings that `old` does not have in that form.
    pub fn changed_from(mut self, old: &Self) -> Self {
        self.0.retain(|number, units| old.units(*number) != units.as_slice());
        self
    }

    /// The numbers of its strings.
    pub fn numbers(&self) -> impl ExactSizeIterator<Item = u16> {
        self.0.keys().copied()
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
        let (mut strings, mut report, mut end) = (Self::default(), Report::default(), 0);
        for whole in text.split_inclusive(['\n', '\r']) {
            let (line, place) = (whole.trim(), end.span(whole.trim_end().len()));
            end = end.plus(whole.len());
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let fault = match all_consuming(definition).parse(line) {
                Err(_) => codes::SYNTAX.says("the line is not a number and a quoted text").advising(
                    r#"write it as `120 = "Play"`, with a number up to 65535, and \" and \\ for a quote and a backslash"#,
                ),
                Ok((_, (_, units))) if u16::try_from(units.len()).is_err() => {
                    codes::OPERAND.says("the string has more than 65,535 characters")
                }
                Ok((_, (number, units))) => match strings.0.insert(number, units) {
                    Some(_) => codes::DUPLICATE
                        .says(format!("string {number} is defined twice"))
                        .advising("remove one of the lines"),
                    None => continue,
                },
            };
            report.add(fault.at(place));
        }
        if report.is_broken() { Err(report) } else { Ok(strings) }
    }
}

/// The letters after a backslash, and what they stand for.
const ESCAPES: [(char, char); 5] =
    [('n', '\n'), ('r', '\r'), ('t', '\t'), ('"', '"'), ('\\', '\\')];

fn definition(line: &str) -> IResult<&str, (u16, Vec<u16>)> {
    let units = |character: char| character.encode_utf16(&mut [0; 2]).to_vec();
    let letter = ESCAPES.map(|(letter, meant)| value(units(meant), char(letter)));
    let unit = map_res(take(4_usize), |digits| u16::from_str_radix(digits, 16));
    let escape = alt((preceded(tag("u"), unit).map(|unit| vec![unit]), alt(letter)));
    let character = alt((preceded(char('\\'), escape), none_of("\"\\").map(units)));
    let text = delimited(char('"'), many0(character), char('"')).map(|units| units.concat());
    separated_pair(number, (space0, char('='), space0), text).parse(line)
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
                    (_, Ok(plain)) if !Escaped::is_hidden(plain) => f.write_char(plain)?,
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
