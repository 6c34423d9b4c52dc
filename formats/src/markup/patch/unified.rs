//! The text of a patch: a unified diff of one file.
//!
//! The numbers of a hunk only tell whether the patch is cut short. After them, where `diff` has the
//! name of a function, the header can have the word `unique`, the name of a definition, and the
//! `xmlns` of the hunk's prefixes.

use std::fmt::{self, Display};
use std::ops::Range;

use nom::bytes::complete::tag;
use nom::character::complete::{char, space0, usize as number};
use nom::combinator::opt;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Offset as _, Parser as _};

use crate::diagnostic::{Diagnostic, Report};
use crate::iris::syntax::flat::{Flat, Import, Start};
use crate::markup::codes::NO_PATCH;
use crate::record::Offset;

const UNIQUE: &str = "unique";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Both,
    Old,
    New,
}

impl Side {
    const MARKS: [(char, Self); 3] = [(' ', Self::Both), ('-', Self::Old), ('+', Self::New)];
}

#[derive(Clone, Default)]
pub(super) struct Hunk<'a> {
    /// Where it is in the text of the patch.
    pub span: Range<usize>,
    /// How many lines come before it on either side, which is only for people and other tools.
    pub starts: [usize; 2],
    /// The name of the definition that it must be in, or nothing.
    pub definition: &'a str,
    /// Whether its changed lines alone were found only once in the original.
    pub is_unique: bool,
    pub imports: Vec<Import>,
    /// They have no marks and no ends.
    pub lines: Vec<(Side, &'a str)>,
}

impl<'a> Hunk<'a> {
    fn lines_of(&self, side: Side) -> impl Iterator<Item = &'a str> {
        self.lines
            .iter()
            .filter(move |(own, _)| [Side::Both, side].contains(own))
            .map(|&(_, line)| line)
    }

    /// The text of one side. Each line starts with the end of the one before, which is its layout.
    pub fn text(&self, side: Side) -> String {
        self.lines_of(side).flat_map(|line| ["\n", line]).collect()
    }

    /// It without the lines before its first change and after its last.
    pub fn without_context(&self) -> Self {
        let is_change = |(side, _): &(Side, &str)| *side != Side::Both;
        let first = self.lines.iter().position(is_change).unwrap_or_default();
        let last = self.lines.iter().rposition(is_change).unwrap_or_default();
        Self { lines: self.lines.get(first..=last).unwrap_or_default().to_vec(), ..self.clone() }
    }

    /// Whether it lacks lines that its header has promised. An editor may drop a last one that is blank.
    fn falls_short_of(&self, counts: [usize; 2]) -> bool {
        let spare = usize::from(self.lines.last().is_some_and(|(side, _)| *side == Side::Both));
        let found = [Side::Old, Side::New].map(|side| self.lines_of(side).count().plus(spare));
        found.into_iter().zip(counts).any(|(found, promised)| found < promised)
    }
}

impl Display for Hunk<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("@@")?;
        for ((mark, side), start) in Side::MARKS.into_iter().skip(1).zip(self.starts) {
            write!(f, " {mark}{},{}", start.plus(1), self.lines_of(side).count())?;
        }
        let imports = Flat { imports: self.imports.clone(), tokens: Vec::new() };
        let place = (!self.definition.is_empty()).then(|| format!("in {}", self.definition));
        let words = self.is_unique.then(|| UNIQUE.to_owned()).into_iter().chain(place);
        let words: String =
            words.chain(imports.declarations()).map(|it| format!(" {it}")).collect();
        writeln!(f, " @@{words}")?;
        self.lines.iter().try_for_each(|&(side, line)| {
            let mark =
                Side::MARKS.iter().find(|(_, own)| *own == side).map_or(' ', |(mark, _)| *mark);
            writeln!(f, "{mark}{line}")
        })
    }
}

pub(crate) struct Patch<'a> {
    pub(super) hunks: Vec<Hunk<'a>>,
}

/// The counts of `@@ -1,3 +1,4 @@`.
fn counts(input: &str) -> IResult<&str, [usize; 2], ()> {
    let side = |mark| preceded((space0, char(mark), number), opt(preceded(char(','), number)));
    let both = (side('-'), side('+')).map(|(old, new)| [old, new].map(|count| count.unwrap_or(1)));
    delimited(tag("@@"), both, (space0, tag("@@"))).parse(input)
}

impl<'a> Patch<'a> {
    /// Reads what `make-patch`, `diff -u` or `git diff` has written, with any line ends.
    pub fn read(text: &'a str) -> Result<Self, Report> {
        let (mut hunks, mut promised) = (Vec::<Hunk<'_>>::new(), None);
        let line_end = if text.contains('\n') { '\n' } else { '\r' };
        let mut lines =
            text.trim_end().split(line_end).map(|line| line.trim_end_matches('\r')).peekable();
        while let Some(line) = lines.next() {
            let span = text.offset(line).span(line.len());
            let fault =
                |message: &str, help: &str| NO_PATCH.says(message).advising(help).at(span.clone());
            if line.starts_with("@@") {
                let (heading, counts) =
                    counts(line).map_or((line, None), |(rest, it)| (rest, Some(it)));
                hunks.push(header(heading.trim_start_matches(['@', ' ']), span.clone())?);
                promised = counts;
                continue;
            }
            let Some(hunk) = hunks.last_mut() else { continue };
            // `git format-patch` signs off so.
            if line == "-- " && promised.is_some_and(|counts| !hunk.falls_short_of(counts)) {
                break;
            }
            let is_file_name =
                line.starts_with("--- ") && lines.peek().is_some_and(|it| it.starts_with("+++ "));
            if is_file_name || line.starts_with("diff ") {
                return Err(fault(
                    "a second file starts here",
                    "give each resource a patch of its own",
                )
                .into());
            }
            let marked =
                Side::MARKS.iter().find_map(|&(mark, side)| Some((side, line.strip_prefix(mark)?)));
            match marked {
                Some(marked) => hunk.lines.push(marked),
                None if line.is_empty() => hunk.lines.push((Side::Both, line)),
                // `diff` says so where a file has no line end at its end.
                None if line.starts_with('\\') => {}
                None => {
                    return Err(fault(
                        "this line of a hunk has no mark",
                        "start it with a space, `-` or `+`",
                    )
                    .into());
                }
            }
            hunk.span.end = span.end;
        }
        let Some(last) = hunks.last() else {
            return Err(NO_PATCH.says("the patch has no hunk").into());
        };
        if promised.is_some_and(|counts| last.falls_short_of(counts)) {
            let help =
                "get the patch again; if you have shortened it, lower the numbers after the commas";
            return Err(NO_PATCH
                .says("the patch is cut short")
                .advising(help)
                .at(last.span.clone())
                .into());
        }
        Ok(Self { hunks })
    }
}

fn header<'a>(heading: &'a str, span: Range<usize>) -> Result<Hunk<'a>, Diagnostic> {
    let declarations = heading.find("xmlns:").and_then(|at| heading.get(at..)).unwrap_or_default();
    let Some(Flat { imports, .. }) = Flat::read_fragment(declarations, Start::AmongAttributes, &[])
    else {
        let diagnostic = NO_PATCH.says("the prefixes of this hunk cannot be read");
        return Err(diagnostic.advising(r#"write each as xmlns:p="URI""#).at(span));
    };
    let mut words = heading.split(' ').peekable();
    let is_unique = words.next_if_eq(&UNIQUE).is_some();
    let definition = words.next_if_eq(&"in").and_then(|_| words.next()).unwrap_or_default();
    Ok(Hunk { span, definition, is_unique, imports, ..Hunk::default() })
}
