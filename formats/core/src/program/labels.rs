//! Names for addresses in code.

use std::fmt::Display;

use string_interner::StringInterner;
use string_interner::backend::StringBackend;
use string_interner::symbol::{Symbol, SymbolUsize};

use crate::diagnostic::{DiagnosticExt, Report, ReportExt, Shown, codes};
use crate::record::{Offset, push_number};
use crate::text::{integer, suggestion};

/// Writes the label that a listing gives to an address that has no better name.
#[inline]
pub fn push_generated(out: &mut String, address: usize) {
    out.push('L');
    let digits = (address | 0x1000).ilog2() / 4;
    out.extend(
        (0..=digits as usize)
            .rev()
            .filter_map(|place| char::from_digit((address >> place.times(4)) as u32 & 0xf, 16)),
    );
}

/// How a listing names the addresses in some code.
#[derive(Default)]
pub enum LabelStyle {
    #[default]
    ByOffset,
    /// By their ranks among these, so that a name stays when its instruction moves.
    ByRank(Vec<usize>),
}

impl LabelStyle {
    pub fn by_rank(addresses: impl Iterator<Item = usize>) -> Self {
        let mut addresses: Vec<_> = addresses.collect();
        addresses.sort_unstable();
        addresses.dedup();
        Self::ByRank(addresses)
    }

    #[inline]
    pub fn push(&self, out: &mut String, address: usize) {
        match self {
            Self::ByOffset => push_generated(out, address),
            Self::ByRank(addresses) => {
                out.push('L');
                push_number(out, addresses.partition_point(|&earlier| earlier <= address));
            }
        }
    }
}

/// Whether a label is one that a listing makes of an address.
pub fn is_generated(label: &str) -> bool {
    label.strip_prefix('L').is_some_and(|digits| {
        digits.len() >= 4 && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
    })
}

/// The label that a listing gives an address.
pub fn generated(address: usize) -> String {
    let mut label = String::with_capacity(8);
    push_generated(&mut label, address);
    label
}

/// A label that has been mentioned, and may be defined later.
pub type Label = SymbolUsize;

/// The labels of a piece of code that is being built.
pub struct Labels {
    names: StringInterner<StringBackend<Label>>,
    places: Vec<Option<usize>>,
}

impl Default for Labels {
    fn default() -> Self {
        Self { names: StringInterner::new(), places: Vec::new() }
    }
}

impl Labels {
    pub fn mention(&mut self, name: &str) -> Label {
        let label = self.names.get_or_intern(name);
        self.places.resize(self.names.len(), None);
        label
    }

    #[inline]
    pub fn define(&mut self, names: &[String], at: usize, path: impl Display, report: &mut Report) {
        for name in names {
            let label = self.mention(name);
            if self.places.get_mut(label.to_usize()).and_then(|place| place.replace(at)).is_some() {
                let message = format!("the label {} is defined twice", Shown(name));
                let diagnostic = codes::DUPLICATE.says(message).marking(name);
                report.add(diagnostic.in_field(format_args!("{path}.label")));
            }
        }
    }

    /// Gives `label` a place, unless it has one.
    pub fn claim(&mut self, label: Label, at: usize) {
        self.places
            .get_mut(label.to_usize())
            .into_iter()
            .for_each(|place| _ = place.get_or_insert(at));
    }

    /// Moves each label to what `address` makes of its place.
    pub fn relocate(&mut self, address: impl Fn(usize) -> usize) {
        self.places.iter_mut().flatten().for_each(|at| *at = address(*at));
    }

    pub fn place(&self, label: Label) -> Option<usize> {
        *self.places.get(label.to_usize())?
    }

    /// As [`Self::address`].
    pub(super) fn address_of(
        &self,
        label: Label,
        path: impl Display,
        report: &mut Report,
    ) -> usize {
        let name = || self.names.resolve(label).unwrap_or_default();
        self.place(label).unwrap_or_else(|| self.address(name(), path, report))
    }

    /// As [`Self::find`]. For a name that is nowhere, any place will do.
    pub fn address(&self, name: &str, path: impl Display, report: &mut Report) -> usize {
        self.find(name, path, report).unwrap_or_default()
    }

    /// Where `name` is. A number that is not a label is a byte offset, as in hand-written listings.
    /// If it is nowhere, that is reported.
    pub fn find(&self, name: &str, path: impl Display, report: &mut Report) -> Option<usize> {
        let known = self.names.get(name).and_then(|label| self.place(label));
        known.or_else(|| integer(name).ok()).or_else(|| {
            let defined = self.names.iter().filter(|&(label, _)| self.place(label).is_some());
            let message = format!("the label {} is not defined", Shown(name));
            let mut diagnostic = codes::UNDEFINED_LABEL.says(message).marking(name).in_field(path);
            if !report.is_full()
                && let Some(help) = suggestion(name, defined.map(|(_, name)| name))
            {
                diagnostic = diagnostic.advising(help);
            }
            report.add(diagnostic);
            None
        })
    }
}
