//! Where the parts of a document are in the assembly text that it was parsed from.

use std::ops::Range;

use foldhash::HashMap;

use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt, Shown, codes};
use crate::record::{Offset, path};

/// The start of the statement for each item of a document's lists.
#[derive(Default)]
pub struct SourceMap {
    lists: HashMap<String, Vec<usize>>,
    /// Labels that no instruction follows.
    dangling: Vec<String>,
}

impl SourceMap {
    /// Notes that the next item of `list` is the statement at `start`.
    pub fn add(&mut self, list: &str, start: usize) {
        self.lists.entry(list.to_owned()).or_default().push(start);
    }

    pub fn set_list(&mut self, list: &str, starts: Vec<usize>) {
        self.lists.insert(list.to_owned(), starts);
    }

    pub fn note_dangling(&mut self, labels: Vec<String>) {
        self.dangling.extend(labels);
    }

    pub fn dangling(&self) -> &[String] {
        &self.dangling
    }

    /// Moves findings that name a path to their place in `text`.
    pub fn locate(&self, text: &str, report: Report) -> Report {
        report.map(|diagnostic| match diagnostic.path() {
            None => diagnostic,
            Some(path) => {
                let range = self.start_of(path).and_then(|start| mark(text, start, &diagnostic));
                self.explain_dangling(diagnostic).at(range.unwrap_or(0..0))
            }
        })
    }

    fn start_of(&self, path: &str) -> Option<usize> {
        path::ancestors(path).find_map(|path| {
            let (list, index) = path.strip_suffix(']')?.rsplit_once('[')?;
            self.lists.get(list)?.get(index.parse::<usize>().ok()?).copied()
        })
    }

    fn explain_dangling(&self, diagnostic: Diagnostic) -> Diagnostic {
        let is_dangling = |word: &&str| self.dangling.iter().any(|label| label == word);
        match diagnostic.word().filter(is_dangling) {
            Some(label) if diagnostic.is(codes::UNDEFINED_LABEL) => {
                let message = format!("no instruction follows the label {}", Shown(label));
                diagnostic.saying(message).advising("put an instruction after the label")
            }
            _ => diagnostic,
        }
    }
}

/// The finding's word in the statement at `start`, or else the statement.
fn mark(text: &str, start: usize, diagnostic: &Diagnostic) -> Option<Range<usize>> {
    let (before, rest) = text.split_at_checked(start)?;
    let statement = rest.split(['\n', '\r', ';']).next()?.trim_end();
    let word = diagnostic.word().and_then(|word| {
        let found = match diagnostic.is(codes::DUPLICATE) {
            true => before.rfind(&format!("{word}:"))?,
            false => start.plus(statement.rfind(word)?),
        };
        Some(found..found.plus(word.len()))
    });
    word.or(Some(start..start.plus(statement.len())))
}
