//! Reads a patch: a unified diff of one file, or a series of them.
//!
//! Whatever else is in the text is known to change nothing, or else is refused.

use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Report};
use binspect_iris::syntax::flat::{Flat, Start};
use binspect_iris::syntax::is_identifier;
use nom::bytes::complete::tag;
use nom::character::complete::{char, digit1, one_of, space0, usize as number};
use nom::combinator::{eof, opt};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Offset as _, Parser as _};

use super::hunk::{Hunk, Side, lines_of};
use super::outline::Outline;
use crate::codes::NO_PATCH;

/// What Git, Subversion and `diff` write between the hunks of one diff and the next.
const BETWEEN_DIFFS: [&str; 7] =
    ["diff ", "Index: ", "From ", "From: ", "commit ", "base-commit: ", "prerequisite-patch-id: "];

/// How they tell of a change that is not one of lines.
const OTHER_CHANGES: [&str; 10] = [
    "Binary files ",
    "GIT binary patch",
    "Only in ",
    "copy from ",
    "rename from ",
    "new file mode ",
    "deleted file mode ",
    "--- /dev/null",
    "+++ /dev/null",
    "@@@",
];

/// A unified diff of one file.
pub struct Patch<'a> {
    /// Each is for the result of the one before.
    pub(super) diffs: Vec<Diff<'a>>,
}

#[derive(Default)]
pub(super) struct Diff<'a> {
    pub hunks: Vec<Hunk<'a>>,
    /// The start of the name that Git gives its original.
    pub original: Option<&'a str>,
    pub outline: Option<Outline<'a>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    /// In a description, a mail or the header of a diff.
    #[default]
    Outside,
    AfterFileNames,
    /// With the numbers of old and new lines that it promises.
    InHunk(Option<[usize; 2]>),
    InOutline,
}

#[derive(Default)]
struct Reader<'a> {
    diffs: Vec<Diff<'a>>,
    current: Diff<'a>,
    place: Phase,
    file_name: Option<&'a str>,
    /// The line of a header whose hunks have yet to come.
    open_header: Option<Range<usize>>,
}

/// The first line and the number of lines of each side, as in `@@ -1,3 +1,4 @@`.
fn numbers(input: &str) -> IResult<&str, [(usize, usize); 2], ()> {
    let count = || opt(preceded(char(','), number)).map(|it| it.unwrap_or(1));
    let side = |mark| preceded((space0, char(mark)), (number, count()));
    delimited(tag("@"), (side('-'), side('+')).map(Into::into), (space0, tag("@"))).parse(input)
}

/// Whether a line outside any hunk belongs in one, or in a diff of another form.
fn is_stray_change(line: &str) -> bool {
    let range = || (digit1::<_, ()>, opt((char(','), digit1)));
    let is_command = (range(), one_of("acd"), range(), eof).parse(line).is_ok();
    let has_numbers = line.match_indices('@').any(|(at, _)| numbers(line.split_at(at).1).is_ok());
    // An item of a list has a space or two after its mark.
    let is_marked = line
        .strip_prefix(['-', '+'])
        .is_some_and(|it| ["<", "\t", "  <", "   "].iter().any(|start| it.starts_with(start)));
    is_command || has_numbers || is_marked || line.starts_with("***************")
}

fn fault(message: &str, help: &str) -> Diagnostic {
    NO_PATCH.says(message).advising(help)
}

impl<'a> Patch<'a> {
    /// Reads what `make-patch`, `diff -u` or Git has written, with any line ends.
    pub fn read(text: &'a str) -> Result<Self, Report> {
        if let Some(at) = text.find("\x1b[") {
            let help = "write the diff again with `--color=never`";
            return Err(fault("the patch has a terminal's colour codes", help)
                .at(at.span(1))
                .into());
        }
        let line_end = if text.contains('\n') { '\n' } else { '\r' };
        let mut lines =
            text.trim_end().split(line_end).map(|line| line.trim_end_matches('\r')).peekable();
        let mut reader = Reader::default();
        while let Some(line) = lines.next() {
            let span = text.offset(line).span(line.len());
            let is_new_name = |next: &&str| line.starts_with("--- ") && next.starts_with("+++ ");
            let new_name = lines.next_if(is_new_name);
            let taken = reader.take(line, new_name, span.clone());
            taken.map_err(|it| if it.range().is_some() { it } else { it.at(span) })?;
        }
        reader.end_diff()?;
        reader.require_no_open_header()?;
        if reader.diffs.is_empty() {
            return Err(NO_PATCH.says("the patch has no hunk").into());
        }
        Ok(Self { diffs: reader.diffs })
    }
}

impl<'a> Reader<'a> {
    /// Takes a line, or the two that name the files.
    fn take(
        &mut self,
        line: &'a str,
        new_name: Option<&'a str>,
        span: Range<usize>,
    ) -> Result<(), Diagnostic> {
        if [line]
            .iter()
            .chain(&new_name)
            .any(|it| OTHER_CHANGES.iter().any(|start| it.starts_with(start)))
        {
            let help =
                "put a new or renamed file into the mod whole, and take this part out of the patch";
            return Err(fault(
                "this part of the patch is no change to the lines of one file",
                help,
            ));
        }
        if let Some(new_name) = new_name {
            return self.file_names(new_name, span);
        }
        if line.starts_with("@@") {
            let (hunk, counts) = header(line, span);
            self.current.hunks.push(hunk);
            (self.place, self.open_header) = (Phase::InHunk(counts), None);
            return Ok(());
        }
        match (self.place, &mut self.current.outline) {
            (Phase::AfterFileNames, _) => Err(stray_change()),
            (Phase::InHunk(counts), _) => self.in_hunk(line, counts, span),
            (Phase::InOutline, Some(outline)) if line.starts_with('#') => {
                outline.continue_with(line);
                Ok(())
            }
            _ => self.outside(line, span),
        }
    }

    fn file_names(&mut self, new_name: &'a str, span: Range<usize>) -> Result<(), Diagnostic> {
        // A time or a revision may follow it.
        let name = new_name.split('\t').next().unwrap_or(new_name).trim_end();
        let is_first = self.diffs.is_empty() && self.current.hunks.is_empty();
        if self.file_name.replace(name) != Some(name) && !is_first {
            return Err(fault(
                "a second file starts here",
                "give each resource a patch of its own",
            ));
        }
        self.end_diff()?;
        (self.place, self.open_header) = (Phase::AfterFileNames, Some(span));
        Ok(())
    }

    fn in_hunk(
        &mut self,
        line: &'a str,
        counts: Option<[usize; 2]>,
        span: Range<usize>,
    ) -> Result<(), Diagnostic> {
        if let Some(outline) = Outline::starting_with(line)? {
            self.require_whole_hunk()?;
            (self.current.original, self.place) = (Some(outline.original), Phase::InOutline);
            self.current.outline = Some(outline);
            return Ok(());
        }
        let Some(hunk) = self.current.hunks.last_mut() else { return Ok(()) };
        // `git format-patch` signs off so.
        let is_signature = line.trim_end() == "--" && counts.is_some_and(|it| has_all(hunk, it));
        if is_signature || BETWEEN_DIFFS.iter().any(|start| line.starts_with(start)) {
            return self.outside(line, span);
        }
        match Side::ALL.into_iter().find_map(|it| Some((it, line.strip_prefix(it.mark())?))) {
            Some((Side::Both, rest)) if rest.trim_start().starts_with("@@") => {
                return Err(stray_change());
            }
            Some(marked) => hunk.lines.push(marked),
            None if line.is_empty() => hunk.lines.push((Side::Both, line)),
            // `diff` says so where a file has no line end at its end.
            None if line.starts_with('\\') => {}
            None => {
                return Err(fault(
                    "this line of a hunk has no mark",
                    "start it with a space, `-` or `+`",
                ));
            }
        }
        hunk.span.end = span.end;
        Ok(())
    }

    fn outside(&mut self, line: &'a str, span: Range<usize>) -> Result<(), Diagnostic> {
        self.end_diff()?;
        self.place = Phase::Outside;
        if line.starts_with("diff --git ") {
            self.require_no_open_header()?;
            self.open_header = Some(span);
        } else if let Some((id, _)) = line.strip_prefix("index ").and_then(|it| it.split_once(".."))
        {
            // Git has no name for a file that it does not track.
            self.current.original = Some(id).filter(|it| it.contains(|digit| digit != '0'));
        }
        if is_stray_change(line) { Err(stray_change()) } else { Ok(()) }
    }

    fn end_diff(&mut self) -> Result<(), Diagnostic> {
        self.require_whole_hunk()?;
        if !self.current.hunks.is_empty() {
            for Hunk { lines, .. } in &mut self.current.hunks {
                // An editor may have dropped these, and Git adds one before the next commit.
                while lines
                    .pop_if(|(side, line)| *side == Side::Both && line.trim().is_empty())
                    .is_some()
                {}
            }
            self.diffs.push(std::mem::take(&mut self.current));
        }
        Ok(())
    }

    /// Only the last hunk of a diff is held to its numbers, since people edit the others by hand.
    fn require_whole_hunk(&self) -> Result<(), Diagnostic> {
        match (self.place, self.current.hunks.last()) {
            (Phase::InHunk(Some(counts)), Some(last)) if !has_all(last, counts) => {
                let help = "get the patch again; if you have shortened it, lower the numbers after the commas";
                Err(fault("the patch is cut short", help).at(last.span.clone()))
            }
            _ => Ok(()),
        }
    }

    fn require_no_open_header(&self) -> Result<(), Diagnostic> {
        let Some(span) = self.open_header.clone() else { return Ok(()) };
        Err(fault("this header has no hunk", "get the patch again, or take this part out").at(span))
    }
}

fn stray_change() -> Diagnostic {
    let help = "start each hunk with `@@` at the very start of a line, as `diff -u` does";
    fault("this line is in no hunk of a unified diff, and would be skipped", help)
}

/// Whether a hunk has the lines that its header promises. An editor may drop blank ones at the end,
/// but not the last change.
fn has_all(hunk: &Hunk<'_>, counts: [usize; 2]) -> bool {
    let spare = usize::from(hunk.lines.last().is_some_and(|(side, _)| *side == Side::Both));
    let found = [Side::Old, Side::New].map(|side| lines_of(&hunk.lines, side).count().plus(spare));
    found.into_iter().zip(counts).all(|(found, promised)| found >= promised)
}

/// A hunk with no lines yet, and how many it promises. After the numbers, where `diff` may have any
/// line of the file, ours have `in NAME` and the `xmlns` of their prefixes.
fn header(line: &str, span: Range<usize>) -> (Hunk<'_>, Option<[usize; 2]>) {
    let line = line.strip_prefix('@').unwrap_or(line);
    let (words, numbers) = numbers(line).map_or((line, None), |(rest, it)| (rest, Some(it)));
    let words = words.trim_start_matches(['@', ' ']);
    let words = words.strip_prefix("unique").unwrap_or(words).trim();
    let (definition, rest) = match words.strip_prefix("in ") {
        Some(rest) => rest.split_once(' ').unwrap_or((rest, "")),
        None => ("", words),
    };
    let imports = Flat::read_fragment(rest, Start::AmongAttributes, &[]);
    let hunk = Hunk {
        span,
        // A side with no lines has the number of the line before it.
        start: numbers.map(|[(first, count), _]| first.saturating_sub(count.min(1))),
        definition: Some(definition).filter(|it| imports.is_some() && is_identifier(it)),
        imports: imports.map(|it| it.imports).unwrap_or_default(),
        lines: Vec::new(),
    };
    (hunk, numbers.map(|sides| sides.map(|(_, count)| count)))
}
