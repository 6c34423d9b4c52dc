//! Where the entries that a builder adds to a document come from.

use std::fmt::Display;

use foldhash::HashMap;

use crate::diagnostic::{DiagnosticExt, Report, ReportExt};
use crate::record::path;

/// For the path of each added entry, that of the name which first asked for it.
#[derive(Default)]
pub struct Origins {
    uses: HashMap<String, String>,
    first: Option<String>,
}

impl Origins {
    pub fn note(&mut self, entry: impl Display, used_at: impl Display) {
        self.first.get_or_insert_with(|| used_at.to_string());
        self.uses.insert(entry.to_string(), used_at.to_string());
    }

    pub fn first(&self) -> Option<&str> {
        self.first.as_deref()
    }

    /// Moves the findings about added entries to what the author wrote.
    pub fn trace(&self, report: Report) -> Report {
        if self.uses.is_empty() {
            return report;
        }
        report.map(|found| {
            let origin = found
                .path()
                .and_then(|entry| path::ancestors(entry).find_map(|entry| self.uses.get(entry)));
            match origin {
                Some(origin) => found.in_field(origin),
                None => found,
            }
        })
    }
}
