//! Which instructions of a file have labels, and which operands are written as one.

use std::sync::OnceLock;

use binspect_core::labels::LabelStyle;
use binspect_core::wire;
use fixedbitset::FixedBitSet;

use crate::document::Pin;
use crate::layout::Operand;
use crate::load::{Addresses, File, InstructionSite};
use crate::opcodes::Opcode;

/// A file with the labels of one of its text forms.
pub(crate) struct Labelled<'a> {
    pub file: &'a File<'a>,
    pub naming: LabelStyle,
    /// Absent where every `li` is written with its number.
    addresses: Option<&'a Addresses>,
    /// The offsets that those name.
    loaded_targets: FixedBitSet,
    /// The checksum for the pins of computed jumps, unless the text has no pins.
    checksum: Option<OnceLock<u32>>,
}

impl<'a> Labelled<'a> {
    /// Labels only for what the bytes mark as an address.
    pub fn literal(file: &'a File<'a>) -> Self {
        let (naming, loaded_targets) = Default::default();
        Self { file, naming, addresses: None, loaded_targets, checksum: None }
    }

    /// Labels also for the addresses that go into registers, and pins where those are in doubt.
    pub fn editable(file: &'a File<'a>) -> Self {
        let addresses = file.addresses();
        let targets = addresses.loaded.values().chain(addresses.ambiguous.values());
        Self {
            addresses: Some(addresses),
            loaded_targets: targets.copied().collect(),
            checksum: Some(OnceLock::new()),
            ..Self::literal(file)
        }
    }

    /// The same labels without pins, under names that stay when the instructions move.
    pub fn stable(file: &'a File<'a>) -> Self {
        let addresses = file.addresses();
        let loaded_targets: FixedBitSet = addresses.loaded.values().copied().collect();
        let end = file.outline.leads_to_end.then_some(file.bytes.len());
        let all = file.outline.targets.ones().chain(loaded_targets.ones()).chain(end);
        Self {
            naming: LabelStyle::by_rank(all),
            addresses: Some(addresses),
            loaded_targets,
            ..Self::literal(file)
        }
    }

    #[inline]
    pub fn has_label(&self, offset: usize) -> bool {
        self.file.is_target(offset) || self.loaded_targets.contains(offset)
    }

    /// The address that an operand is written as, if any.
    #[inline]
    pub fn address(&self, operand: &Operand, site: &InstructionSite<'_>) -> Option<usize> {
        match operand {
            Operand::Label(address) => Some(wire::index(address.0)),
            Operand::Int(_) => self.addresses?.loaded.get(&site.offset).copied(),
            _ => None,
        }
    }

    #[inline]
    pub fn pin(&self, site: &InstructionSite<'_>) -> Option<Pin> {
        let (addresses, checksum) = self.addresses.zip(self.checksum.as_ref())?;
        let sum = || self.file.outline.starts.ones().fold(Pin::EMPTY_CHECKSUM, Pin::checksum);
        match site.instruction.opcode.get()? {
            Opcode::Li => Some(Pin::Label(self.label(*addresses.ambiguous.get(&site.offset)?))),
            Opcode::Jr => addresses
                .jumps
                .get(&site.offset)?
                .is_computed
                .then(|| Pin::Offsets(*checksum.get_or_init(sum))),
            _ => None,
        }
    }

    pub fn label(&self, address: usize) -> String {
        let mut label = String::new();
        self.naming.push(&mut label, address);
        label
    }

    /// The label of the place after the last instruction, if anything names that.
    pub fn end_label(&self) -> Option<String> {
        let end = self.file.bytes.len();
        (self.file.outline.leads_to_end || self.loaded_targets.contains(end))
            .then(|| self.label(end))
    }
}
