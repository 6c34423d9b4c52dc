//! Names for addresses in code.

use std::fmt::Display;

use foldhash::HashMap;

use crate::diagnostic::{Report, Shown, codes};
use crate::record::Offset;
use crate::text::{integer, suggestion};

/// Writes the label that a listing gives to an address that has no better name.
#[inline]
pub(crate) fn push_generated(out: &mut String, address: usize) {
    out.push('L');
    let digits = (address | 0x1000).ilog2() / 4;
    out.extend(
        (0..=digits as usize)
            .rev()
            .filter_map(|place| char::from_digit((address >> place.times(4)) as u32 & 0xf, 16)),
    );
}

pub(crate) fn is_generated(label: &str) -> bool {
    label.strip_prefix('L').is_some_and(|digits| {
        digits.len() >= 4 && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
    })
}

pub(crate) fn generated(address: usize) -> String {
    let mut label = String::with_capacity(8);
    push_generated(&mut label, address);
    label
}

/// The labels of a piece of code that is being built.
#[derive(Default)]
pub(crate) struct Labels(HashMap<Box<str>, usize>);

impl Labels {
    #[inline]
    pub fn define(&mut self, names: &[String], at: usize, path: impl Display, report: &mut Report) {
        for name in names {
            if self.0.insert(name.as_str().into(), at).is_some() {
                let message = format!("the label {} is defined twice", Shown(name));
                let diagnostic = codes::DUPLICATE.says(message).marking(name);
                report.add(diagnostic.in_field(format_args!("{path}.label")));
            }
        }
    }

    /// Moves each label to what `address` makes of its place.
    pub fn relocate(&mut self, address: impl Fn(usize) -> usize) {
        self.0.values_mut().for_each(|at| *at = address(*at));
    }

    fn get(&self, name: &str) -> Option<usize> {
        self.0.get(name).copied()
    }

    /// Where `name` is. A number that is not a label is a byte offset, as in hand-written listings.
    pub fn address(&self, name: &str, path: impl Display, report: &mut Report) -> usize {
        let known = self.get(name).or_else(|| integer(name).ok());
        known.unwrap_or_else(|| self.resolve(name, path, report))
    }

    /// If `name` is nowhere, that is reported and any place will do.
    fn resolve(&self, name: &str, path: impl Display, report: &mut Report) -> usize {
        self.get(name).unwrap_or_else(|| {
            let message = format!("the label {} is not defined", Shown(name));
            let mut diagnostic = codes::UNDEFINED_LABEL.says(message).marking(name).in_field(path);
            if !report.is_full()
                && let Some(help) = suggestion(name, self.0.keys().map(AsRef::as_ref))
            {
                diagnostic = diagnostic.advising(help);
            }
            report.add(diagnostic);
            0
        })
    }
}
