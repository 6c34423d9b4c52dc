//! What a listing states, and the entry points that its labels imply.

use foldhash::{HashMap, HashSet};

use super::syntax::entry_of;
use crate::diagnostic::{Report, Shown, limits};
use crate::record::Step;
use crate::text;
use crate::uix::codes::{NEEDS_BASE, STRAY_ENTRY};
use crate::uix::document::{Document, Str};
use crate::uix::layout::CODE;
use crate::uix::load::Purpose;

/// What a listing says about an export, besides its fields.
pub(super) struct Listed {
    /// The word after `.export`, with which its labels start.
    pub word: String,
    /// Whether it has a `.define`, and so is stated in full.
    pub is_defined: bool,
    pub has_entries: bool,
}

#[derive(Default)]
pub(super) struct Stated {
    /// It has no code while the listing is parsed.
    pub document: Document,
    pub exports: Vec<Listed>,
    /// The labels that look like those of entry points, each with the index of its instruction.
    pub entry_labels: Vec<(usize, String)>,
}

impl Stated {
    /// Gives each export the entry points that the names of labels stand for.
    pub fn find_entries(&mut self) {
        let unstated = self
            .exports
            .iter()
            .zip(&mut self.document.exports)
            .filter(|(listed, _)| !listed.has_entries);
        let mut exports: HashMap<_, _> =
            unstated.map(|(listed, export)| (listed.word.as_str(), &mut export.entries)).collect();
        let labels = self.entry_labels.iter().map(|(_, label)| label);
        let mut points: Vec<_> =
            labels.filter_map(|label| Some((entry_of(label)?, label))).collect();
        points.sort_by_key(|&((_, _, position), _)| position);
        for ((export, purpose, _), label) in points {
            let Some(entries) = exports.get_mut(export) else { continue };
            let label = Some(label.clone());
            match purpose {
                Purpose::Properties => entries.properties = label,
                Purpose::Locals => entries.locals = label,
                Purpose::Content => entries.content = label,
                Purpose::InitialEvaluate => entries.initial_evaluates.push(label),
                Purpose::FinalEvaluate => entries.final_evaluates.push(label),
                _ => entries.refresh_groups.push(label),
            }
        }
    }

    /// Nothing refers to the label of an entry point, so a misspelt one is no undefined label.
    pub fn check_entry_labels(&self, report: &mut Report) {
        let words: HashSet<_> = self.exports.iter().map(|listed| listed.word.as_str()).collect();
        let unstated = self.exports.iter().filter(|listed| !listed.has_entries);
        let labels = self
            .entry_labels
            .iter()
            .filter_map(|(index, label)| Some((*index, entry_of(label)?.0)));
        for (index, export) in
            labels.filter(|(_, export)| !words.contains(export)).take(limits::DIAGNOSTICS)
        {
            if let Some(help) =
                text::suggestion(export, unstated.clone().map(|listed| &*listed.word))
            {
                let message = format!(
                    "the label is no entry point, since no export is called {}",
                    Shown(export)
                );
                report.add(
                    STRAY_ENTRY.says(message).advising(help).in_field(Step::item(CODE, index)),
                );
            }
        }
    }

    /// Without an original, a listing with a shared table must define its exports itself.
    pub fn check_stated(&mut self, report: &mut Report) {
        let exports = self.exports.iter().zip(&mut self.document.exports).enumerate();
        for (index, (listed, export)) in exports
            .filter(|(_, (listed, _))| self.document.data_table.is_some() && !listed.is_defined)
        {
            let message = format!(
                "the listing does not state the symbols, properties and methods of {}",
                Shown(&listed.word)
            );
            report.add(NEEDS_BASE.says(message).in_field(Step::item("exports", index)));
            export.name = Str::Index(0);
        }
    }
}
