//! The instruction set. The numbers are binspect's: the format's document gives none.

use std::fmt::{self, Display};

use binspect_core::wire::Slot;
use binspect_core::{
    BEYOND, Diagnostic, DiagnosticExt, Flow, Named, Offset, OpcodeTable, Step, opcodes,
};

use super::codes::ARGUMENTS;

/// What an argument may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A value or a reference, which gets the result.
    Place,
    /// A string.
    Name,
    /// One argument of any type.
    Any,
    /// Any number of arguments.
    Many,
}

opcodes! {
    /// An AIL instruction.
    enum Opcode: Kind, u32 {
        /// Sets `result` to `lval` plus `rval`.
        Add "add" (result: Place, lval: Any, rval: Any) = 1,
        /// Sets `result` to `lval` minus `rval`.
        Subtract "subtract" (result: Place, lval: Any, rval: Any) = 2,
        /// Sets `result` to `lval` times `rval`.
        Multiply "multiply" (result: Place, lval: Any, rval: Any) = 3,
        /// Sets `result` to `lval` divided by `rval`.
        Divide "divide" (result: Place, lval: Any, rval: Any) = 4,
        /// Sets `result` to `lval` to the power of `rval`.
        Pow "pow" (result: Place, lval: Any, rval: Any) = 5,
        /// Logical or bitwise and.
        And "and" (result: Place, lval: Any, rval: Any) = 6,
        /// Logical or bitwise or.
        Or "or" (result: Place, lval: Any, rval: Any) = 7,
        /// Logical or bitwise exclusive or.
        Xor "xor" (result: Place, lval: Any, rval: Any) = 8,
        /// Logical or bitwise negation.
        Not "not" (result: Place, rval: Any) = 9,
        /// Sets `result` to the ordering of `lval` and `rval`.
        Compare "compare" (result: Place, lval: Any, rval: Any) = 10,
        /// Makes `destination` refer to `rval`.
        Assign "assign" (destination: Place, rval: Any) = 11,
        /// Stores `rval` in `root` under the index `arguments`.
        IndexAssign "indexassign" (destination: Place, root: Any, arguments: Many, rval: Any) = 12,
        /// Finds `name` in the current contexts.
        Lookup "lookup" (result: Place, name: Name) = 13,
        /// Finds the field `name` of `root`.
        FieldLookup "fieldlookup" (result: Place, root: Any, name: Name) = 14,
        /// Reads `root` under the index `arguments`.
        Index "index" (result: Place, root: Any, arguments: Many) = 15,
        /// Calls `root` with `arguments`.
        Call "call" (result: Place, root: Any, arguments: Many) = 16,
    }
    also known as {
        "plus" => Add, "minus" => Subtract, "times" => Multiply, "power" | "exp" => Pow,
        "neg" | "negate" => Not, "cmp" | "eq" => Compare, "mov" | "move" | "set" | "store" => Assign,
        "setindex" => IndexAssign, "load" | "get" => Lookup, "getfield" => FieldLookup,
        "getindex" => Index, "invoke" => Call,
    }
}

impl Opcode {
    /// binspect's number for it. A [`Numbering`](super::Numbering) gives another's.
    pub fn number(self) -> u32 {
        *self.facts()
    }

    /// The opcode that binspect gives `number`.
    pub fn from_number(number: u32) -> Option<Self> {
        Self::ALL.iter().copied().find(|op| op.number() == number)
    }

    /// Where control goes after it. Nothing jumps in AIL.
    pub fn flow(self) -> Flow {
        Flow::Next
    }

    /// How many arguments it needs, and whether it takes more.
    pub(super) fn arity(self) -> (usize, bool) {
        let takes_more = self.many().is_some();
        (self.slots().len().minus(takes_more.into()), takes_more)
    }

    /// The position of its `Many` slot.
    fn many(self) -> Option<usize> {
        self.slots().iter().position(|slot| slot.kind == Kind::Many)
    }

    pub(super) fn takes(self, count: usize) -> bool {
        let (fixed, takes_more) = self.arity();
        count == fixed || (takes_more && count > fixed)
    }

    /// The finding that it does not take `count` arguments.
    #[cold]
    pub(super) fn wrong_count(self, count: usize) -> Diagnostic {
        let (fixed, takes_more) = self.arity();
        let expected = format!("{}{fixed} arguments", if takes_more { "at least " } else { "" });
        self.with_form(
            ARGUMENTS.says(format!("`{}` has the wrong number of arguments", self.name())),
        )
        .versus(expected, count)
    }

    /// How many of `count` arguments go to its `Many` slot.
    pub(super) fn further(self, count: usize) -> usize {
        (self.arity().0..count).len()
    }

    /// The slot of each of `count` arguments, with its position among those of a `Many` slot.
    pub(super) fn slots_for(
        self,
        count: usize,
    ) -> impl Iterator<Item = (&'static Slot<Kind>, usize)> {
        let (slots, many) = (self.slots(), self.many().unwrap_or(BEYOND).span(self.further(count)));
        (0..).map_while(move |position| match position {
            _ if position < many.start => Some((slots.get(position)?, 0)),
            _ if position < many.end => Some((slots.get(many.start)?, position.minus(many.start))),
            _ => Some((slots.get(position.minus(many.len()).plus(1))?, 0)),
        })
    }
}

/// The name in a path of an argument that [`Opcode::slots_for`] gives.
pub(super) fn step_of((slot, position): (&Slot<Kind>, usize)) -> Step {
    if slot.kind == Kind::Many { Step::item(slot.name, position) } else { Step::field(slot.name) }
}

/// An opcode, known or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// One of the instruction set.
    Known(Opcode),
    /// Any other number, or one whose arguments are not those of the instruction set.
    Unknown(u32),
}

impl From<Opcode> for Operation {
    fn from(op: Opcode) -> Self {
        Self::Known(op)
    }
}

/// Shows the mnemonic, which for an unknown opcode is `op` and the number.
impl Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Known(op) => f.write_str(op.mnemonic()),
            Self::Unknown(number) => write!(f, "op{number}"),
        }
    }
}
