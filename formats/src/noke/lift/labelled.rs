//! Which instructions of a file have labels, and which operands are written as one.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use crate::noke::layout::Operand;
use crate::noke::load::{Addresses, File, Site};
use crate::program::labels::Naming;
use crate::wire;

/// A file with the labels of one of its text forms.
pub(in crate::noke) struct Labelled<'a> {
    pub file: &'a File<'a>,
    pub naming: Naming,
    /// The address of each `li` that is written with a label, by the offset of the `li`.
    loaded: BTreeMap<usize, usize>,
    /// The instructions that those name.
    loaded_targets: FixedBitSet,
}

impl<'a> Labelled<'a> {
    /// Labels for what jumps name.
    pub fn plain(file: &'a File<'a>) -> Self {
        Self {
            file,
            naming: Naming::ByOffset,
            loaded: BTreeMap::new(),
            loaded_targets: FixedBitSet::new(),
        }
    }

    /// Labels also for the addresses that go into registers.
    pub fn named(file: &'a File<'a>) -> Self {
        let Addresses { loaded, .. } = Addresses::of(file);
        Self { loaded_targets: loaded.values().copied().collect(), loaded, ..Self::plain(file) }
    }

    /// The same, under names that stay when the instructions move.
    pub fn stable(file: &'a File<'a>) -> Self {
        let named = Self::named(file);
        let end = file.outline.leads_to_end.then_some(file.bytes.len());
        let all = file.outline.targets.ones().chain(named.loaded_targets.ones()).chain(end);
        Self { naming: Naming::by_rank(all), ..named }
    }

    #[inline]
    pub fn has_label(&self, offset: usize) -> bool {
        self.file.is_target(offset) || self.loaded_targets.contains(offset)
    }

    /// The address that an operand is written as, if any.
    #[inline]
    pub fn address(&self, operand: &Operand, site: &Site<'_>) -> Option<usize> {
        match operand {
            Operand::Label(address) => Some(wire::index(address.0)),
            Operand::Int(_) => self.loaded.get(&site.offset).copied(),
            _ => None,
        }
    }

    pub fn label(&self, address: usize) -> String {
        let mut label = String::new();
        self.naming.push(&mut label, address);
        label
    }

    /// The label of the place after the last instruction, if a jump leads there.
    pub fn end_label(&self) -> Option<String> {
        self.file.outline.leads_to_end.then(|| self.label(self.file.bytes.len()))
    }
}
