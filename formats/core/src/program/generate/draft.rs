//! The assembly text of a program that is being generated.

use std::fmt::{Display, Write};

use crate::record::Offset;

/// Adds an instruction to a [`Draft`] for each format string.
#[macro_export]
macro_rules! emit {
    ($draft:expr, $($instruction:literal),+ $(,)?) => {{
        $($draft.instruction(format_args!($instruction));)+
    }};
}
pub use emit;

/// The assembly text of a program that is being generated.
#[derive(Default)]
pub struct Draft {
    /// What must stand before all code, though it is only known along with that code.
    header: String,
    code: String,
    instructions: usize,
    labels: usize,
    /// The places in `code` that lie between two statements, and that a run reaches.
    sites: Vec<usize>,
}

impl Draft {
    /// How many instructions it has.
    pub fn size(&self) -> usize {
        self.instructions
    }

    pub fn declare(&mut self, line: impl Display) {
        _ = writeln!(self.header, "{line}");
    }

    /// Adds a line that is no instruction.
    pub fn line(&mut self, line: impl Display) {
        _ = writeln!(self.code, "{line}");
    }

    pub fn instruction(&mut self, instruction: impl Display) {
        self.line(instruction);
        self.instructions = self.instructions.plus(1);
    }

    /// A label that is not in use yet.
    pub fn new_label(&mut self, prefix: &str) -> String {
        self.labels = self.labels.plus(1);
        format!("{prefix}{}", self.labels)
    }

    /// Puts `label` on the next instruction.
    pub fn place(&mut self, label: &str) {
        self.line(format_args!("{label}:"));
    }

    /// Notes that a mistake can go before the next instruction.
    pub fn mark_site(&mut self) {
        self.sites.push(self.code.len());
    }

    pub fn sites(&self) -> &[usize] {
        &self.sites
    }

    pub fn text(&self) -> String {
        self.text_with(&[], 0)
    }

    /// Its text with `lines` put in at one of its sites.
    pub fn text_with(&self, lines: &[&str], site: usize) -> String {
        let (before, after) = self.code.split_at_checked(site).unwrap_or((&self.code, ""));
        [&self.header, before, &lines.join("\n"), "\n", after].concat()
    }
}
