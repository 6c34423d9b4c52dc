//! The differences between two programs, for the terminal and as JSON.

use std::fmt::Write;

use serde::Serialize;
use similar::DiffOp;

use super::palette::{Palette, Style};
use crate::json_line;

/// How many unchanged lines are shown around a change.
const CONTEXT: usize = 2;

/// Runs of changed lines, each with the lines around it.
pub struct Hunks(Vec<Vec<Line>>);

#[derive(Serialize)]
struct Line {
    change: Change,
    scope: String,
    offset: Option<usize>,
    text: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Change {
    None,
    Removed,
    Added,
}

impl Hunks {
    /// `show` gives the scope, the offset and the text of a line.
    pub(super) fn of<T>(
        changes: Vec<DiffOp>,
        [old, new]: [&[T]; 2],
        show: impl Fn(&T) -> (&str, Option<usize>, &str),
    ) -> Self {
        let hunk = |changes: Vec<DiffOp>| {
            let mut lines = Vec::new();
            let mut add = |change, items: Option<&[T]>| {
                for (scope, offset, text) in items.unwrap_or_default().iter().map(&show) {
                    lines.push(Line { change, scope: scope.into(), offset, text: text.into() });
                }
            };
            for change in changes {
                if let DiffOp::Equal { .. } = change {
                    add(Change::None, new.get(change.new_range()));
                } else {
                    add(Change::Removed, old.get(change.old_range()));
                    add(Change::Added, new.get(change.new_range()));
                }
            }
            lines
        };
        Self(similar::group_diff_ops(changes, CONTEXT).into_iter().map(hunk).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn to_text(&self, palette: Palette) -> String {
        let mut out = String::new();
        for hunk in &self.0 {
            let scope =
                hunk.iter().find(|line| line.change != Change::None).map_or("", |line| &line.scope);
            let _ = writeln!(out, "{}", palette.paint(Style::CYAN, &format!("@@ {scope} @@")));
            for Line { change, offset, text, .. } in hunk {
                let (sign, style) = match change {
                    Change::None => (' ', Style::PLAIN),
                    Change::Removed => ('-', Style::RED),
                    Change::Added => ('+', Style::GREEN),
                };
                let offset = offset.map(|offset| format!("{offset:08x} ")).unwrap_or_default();
                let _ =
                    writeln!(out, "{}", palette.paint(style, &format!("{sign}{offset} {text}")));
            }
        }
        out
    }

    /// A line of JSON for each removed and added line, with the name of the file that has it.
    pub fn to_json(&self, [old, new]: [&str; 2]) -> String {
        #[derive(Serialize)]
        struct InFile<'a> {
            kind: &'static str,
            file: &'a str,
            #[serde(flatten)]
            line: &'a Line,
        }
        let changed = self.0.iter().flatten().filter(|line| line.change != Change::None);
        let file = |line: &Line| if line.change == Change::Removed { old } else { new };
        changed.map(|line| json_line(&InFile { kind: "line", file: file(line), line })).collect()
    }
}
