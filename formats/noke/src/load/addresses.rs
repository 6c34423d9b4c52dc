//! What is known of the addresses that a program keeps in registers and memory.

use std::collections::BTreeMap;

use crate::layout::Register;

/// Each map goes by the offset of an instruction.
#[derive(Default)]
pub(crate) struct Addresses {
    /// The address that each `li` of one loads.
    pub loaded: BTreeMap<usize, usize>,
    /// For each `li` that may load an address or a number, the instruction that it would point to.
    pub ambiguous: BTreeMap<usize, usize>,
    /// The calls, and the jumps through a register.
    pub jumps: BTreeMap<usize, Jump>,
}

/// Where a jump leads, beyond what it states.
#[derive(Default)]
pub(crate) struct Jump {
    pub call: Option<Call>,
    /// Whether it can return from a call.
    pub returns: bool,
    /// The other addresses that reach it.
    pub targets: Vec<usize>,
    /// Whether the result of a calculation can reach it, so that it may lead anywhere.
    pub is_computed: bool,
    pub stray: Option<Stray>,
}

/// A jump that is expected to come back.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Call {
    pub back: usize,
    /// The register that has that address, unless it is handed over in memory.
    pub link: Option<Register>,
}

/// A number that a `jr` jumps to, and that is the offset of no instruction.
#[derive(Clone, Copy)]
pub(crate) struct Stray {
    /// The offset of its `li`.
    pub load: usize,
    pub number: i32,
}
