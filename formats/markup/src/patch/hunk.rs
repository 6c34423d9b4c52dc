//! One hunk of a patch, as lines and as tokens.

use std::ops::Range;

use binspect_iris::syntax::flat::{Flat, Import, Start};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Both,
    Old,
    New,
}

impl Side {
    pub const ALL: [Self; 3] = [Self::Both, Self::Old, Self::New];

    /// What starts its lines.
    pub fn mark(self) -> char {
        match self {
            Self::Both => ' ',
            Self::Old => '-',
            Self::New => '+',
        }
    }
}

/// A line without its mark and its end.
pub(super) type Line<'a> = (Side, &'a str);

/// Those of `lines` that one side has.
pub(super) fn lines_of<'a>(lines: &[Line<'a>], side: Side) -> impl Iterator<Item = &'a str> {
    lines.iter().filter(move |(own, _)| [Side::Both, side].contains(own)).map(|&(_, line)| line)
}

#[derive(Default)]
pub(super) struct Hunk<'a> {
    /// Where it is in the text of the patch.
    pub span: Range<usize>,
    /// How many lines of the original come before it, if it says.
    pub start: Option<usize>,
    /// The name of the definition that it is for, if it says.
    pub definition: Option<&'a str>,
    pub imports: Vec<Import>,
    pub lines: Vec<Line<'a>>,
}

impl<'a> Hunk<'a> {
    /// Its lines before the first change, from there to the last, and after that.
    pub fn parts(&self) -> [&[Line<'a>]; 3] {
        let is_context = |(side, _): &&Line<'_>| *side == Side::Both;
        let (before, rest) = self.lines.split_at(self.lines.iter().take_while(is_context).count());
        let after = rest.iter().rev().take_while(is_context).count();
        let (changes, after) = rest.split_at(rest.len().saturating_sub(after));
        [before, changes, after]
    }

    /// The tokens of some of its `lines`. `known` has the prefixes that its header does not.
    ///
    /// Lines do not say whether they start in a tag or a script, so each is tried.
    pub fn readings(&self, lines: &[Line<'_>], known: &[Import]) -> Vec<Reading> {
        let known = [&self.imports, known].concat();
        // Each line starts with the end of the one before, which is its layout.
        let [old, new] = [Side::Old, Side::New]
            .map(|side| lines_of(lines, side).flat_map(|line| ["\n", line]).collect::<String>());
        let read = |start| {
            let [old, new] = [&old, &new].map(|text| Flat::read_fragment(text, start, &known));
            Some(Reading { start, old: old?, new: new? })
        };
        Start::ALL.into_iter().filter_map(read).collect()
    }
}

/// The tokens of the two sides of some lines, if those start at `start`.
pub(super) struct Reading {
    pub start: Start,
    pub old: Flat,
    pub new: Flat,
}

impl Reading {
    /// How many tokens both sides start with.
    pub fn lead(&self) -> usize {
        self.old.tokens.iter().zip(&self.new.tokens).take_while(|(a, b)| a.matches(b)).count()
    }

    pub fn changes_tokens(&self) -> bool {
        self.lead() < self.old.tokens.len().max(self.new.tokens.len())
    }
}
