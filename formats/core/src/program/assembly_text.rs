//! A listing that is being assembled.

use super::origins::Origins;
use crate::diagnostic::{Report, ReportExt};
use crate::text::{SourceMap, review};

/// Assembly text, and what is learnt about it.
pub struct AssemblyText<'a> {
    pub text: &'a str,
    pub map: SourceMap,
    pub origins: Origins,
    pub report: Report,
}

impl<'a> AssemblyText<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            map: SourceMap::default(),
            origins: Origins::default(),
            report: Report::default(),
        }
    }

    /// Its own findings and the `later` ones, each at its place in the text.
    pub fn conclude(&self, later: Report) -> Report {
        let mut report = self.report.clone();
        report.merge(later);
        review(self.text, self.map.locate(self.text, self.origins.trace(report)))
    }
}
