//! What a listing states, and the entry points that its labels imply.

use binspect_core::{
    DiagnosticExt, OpcodeTable, Report, ReportExt, Shown, Step, labels, limits, nearest,
};
use foldhash::{HashMap, HashSet};

use super::syntax::entry_of;
use crate::codes::{NEEDS_BASE, STRAY_ENTRY};
use crate::document::{Document, Entries, Instruction, Operand, Str};
use crate::layout::CODE;
use crate::load::Purpose;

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
    /// Whether it has a name anywhere in place of an index.
    pub has_names: bool,
    /// The labels that could be meant as entry points.
    labels: Vec<Candidate>,
    /// The labels that instructions refer to.
    referred: HashSet<String>,
    /// Whether the latest instruction leads to the next.
    falls_through: bool,
}

struct Candidate {
    label: String,
    /// The index of its instruction.
    index: usize,
    /// Whether that is the only way to the instruction.
    is_only_way: bool,
}

impl Stated {
    /// Takes the labels of the instruction at `index`.
    #[inline]
    pub fn note_labels(&mut self, index: usize, instruction: &mut Instruction) {
        // Leaving out the labels that `disasm` makes up keeps this small for a long listing.
        let is_chosen = |label: &str| !labels::is_generated(label);
        let is_only_way = !self.falls_through && instruction.labels.len() == 1;
        let labels = instruction.labels.drain(..).filter(|label| is_chosen(label));
        let labels = labels.filter(|label| is_only_way || label.contains('_'));
        self.labels.extend(labels.map(|label| Candidate { label, index, is_only_way }));
        for label in instruction.operands.iter().filter_map(Operand::label) {
            if is_chosen(label) && !self.referred.contains(label) {
                self.referred.insert(label.to_owned());
            }
        }
        self.falls_through = instruction.op.facts().flow.falls_through();
    }

    /// Gives each export the entry points that the names of labels stand for.
    pub fn find_entries(&mut self) {
        let unstated = self
            .exports
            .iter()
            .zip(&mut self.document.exports)
            .filter(|(listed, _)| !listed.has_entries);
        let mut exports: HashMap<_, _> =
            unstated.map(|(listed, export)| (listed.word.as_str(), &mut export.entries)).collect();
        let labels = self.labels.iter().map(|candidate| &candidate.label);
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
    pub fn check_entry_labels(&mut self, report: &mut Report) {
        for export in &mut self.document.exports {
            export.visit_labels(|label| self.referred.extend([label.clone()]));
        }
        let unstated = self
            .exports
            .iter()
            .zip(&self.document.exports)
            .filter(|(listed, _)| !listed.has_entries);
        let lacking: Vec<_> = unstated
            .flat_map(|(listed, export)| lacking_entries(&listed.word, &export.entries))
            .collect();
        let unused =
            self.labels.iter().filter(|candidate| !self.referred.contains(&candidate.label));
        for Candidate { label, index, is_only_way } in unused.take(limits::DIAGNOSTICS) {
            let stray = entry_of(label)
                .filter(|(export, ..)| !self.exports.iter().any(|listed| listed.word == *export));
            let near = nearest(label, lacking.iter().map(|(label, _)| label.as_str()));
            let meant = lacking.iter().find(|(known, purpose)| match stray {
                Some((_, stray, _)) if near.is_none() => stray == *purpose,
                _ => Some(known.as_str()) == near,
            });
            let message = match (stray, meant) {
                (Some((export, purpose, _)), _) => format!(
                    "the label is no entry point ({}), since no export is called {}",
                    purpose.words(),
                    Shown(export)
                ),
                (None, Some((_, purpose))) => format!(
                    "the label {} is no entry point ({}), so nothing leads here",
                    Shown(label),
                    purpose.words()
                ),
                (None, None) if *is_only_way && !self.exports.is_empty() => {
                    format!("the label {} is no entry point, so nothing leads here", Shown(label))
                }
                (None, None) => continue,
            };
            let help = match meant {
            Some((label, _)) => format!("did you mean {}?", Shown(label)),
            None => "an entry point is the name of its export and `_prop`, `_locl`, `_cont`, `_evali_N`, `_evalf_N` or `_rfsh_N`".into(),
        };
            report.add(STRAY_ENTRY.says(message).advising(help).in_field(Step::item(CODE, *index)));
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

/// The labels that would give the export `word` one more entry point.
fn lacking_entries(word: &str, entries: &Entries) -> impl Iterator<Item = (String, Purpose)> {
    let single = [
        (Purpose::Properties, &entries.properties),
        (Purpose::Locals, &entries.locals),
        (Purpose::Content, &entries.content),
    ];
    let single =
        single.into_iter().filter(|(_, label)| label.is_none()).map(|(purpose, _)| (purpose, None));
    let lists = [
        (Purpose::InitialEvaluate, &entries.initial_evaluates),
        (Purpose::FinalEvaluate, &entries.final_evaluates),
        (Purpose::Refresh, &entries.refresh_groups),
    ];
    let next = lists.into_iter().map(move |(purpose, list)| {
        let is_free = |&position: &usize| {
            list.get(position) != Some(&Some(purpose.label(word, Some(position))))
        };
        (purpose, (0..).find(is_free))
    });
    single.chain(next).map(move |(purpose, position)| (purpose.label(word, position), purpose))
}
