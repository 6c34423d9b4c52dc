//! How an instruction is reached, and where it leads.

/// Where control goes after an instruction.
///
/// The addresses are the targets of the instruction's [`Role::Label`](crate::Role::Label) spans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flow {
    /// To the next instruction. Any address is a handler that runs later.
    Next,
    /// To the address or to the next instruction.
    Branch,
    /// To the address.
    Jump,
    /// To the address, and later back to the next instruction.
    Call,
    /// Nowhere that the file states.
    Stop,
}

impl Flow {
    /// Whether the next instruction can follow this one.
    pub fn falls_through(self) -> bool {
        !matches!(self, Self::Jump | Self::Stop)
    }
}

/// A name for the address of an instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heading {
    /// The label.
    pub label: String,
    /// What starts here, if this is an entry point and not only the target of a jump.
    pub entry: Option<String>,
}

/// A call or jump whose way the instruction does not state, since an address is in a register.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndirectJump {
    /// Where the instruction is in the file.
    pub offset: usize,
    /// The instructions that it is known to lead to, besides any that it names.
    pub targets: Vec<usize>,
    /// If it is a call, the instruction that control comes back to.
    pub returns_to: Option<usize>,
}
