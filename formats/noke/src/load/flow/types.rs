//! What a register may hold.

use std::fmt::{self, Display};

use bitflags::bitflags;

use crate::layout::Signal;
use crate::opcodes::Kind;

bitflags! {
    /// All that the paths to a place can have left in a register.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Types: u16 {
        const UNWRITTEN = 1;
        const ZERO = 1 << 1;
        /// Another integer that `li` has loaded.
        const LOADED = 1 << 2;
        const COMPUTED = 1 << 3;
        /// The address that the running subroutine returns to.
        const LINK = 1 << 4;
        /// The address that a call has already come back to.
        const SPENT_LINK = 1 << 5;
        const FLOAT = 1 << 6;
        const BOOL = 1 << 7;
        const STRING = 1 << 8;
        const WINDOW = 1 << 9;
        const RECTANGLE = 1 << 10;
        const DELETED = 1 << 11;
        /// The result of an instruction that has a finding. Alone it fits anything, so that one
        /// mistake is told once. Beside other types it is ignored, so that a loop cannot hide one.
        const FAULTY = 1 << 12;
    }
}

impl Types {
    pub const INTEGER: Self = Self::ZERO
        .union(Self::LOADED)
        .union(Self::COMPUTED)
        .union(Self::LINK)
        .union(Self::SPENT_LINK);
    pub const NUMBER: Self = Self::INTEGER.union(Self::FLOAT);
    pub const SIGNAL: Self = Self::WINDOW.union(Self::RECTANGLE);
    /// Any value at all.
    pub const UNKNOWN: Self =
        Self::NUMBER.union(Self::BOOL).union(Self::STRING).union(Self::SIGNAL);

    pub fn of_signal(signal: Option<Signal>) -> Self {
        match signal {
            Some(Signal::Window) => Self::WINDOW,
            Some(Signal::Rectangle) => Self::RECTANGLE,
            None => Self::SIGNAL,
        }
    }

    /// The values that a property of this kind takes.
    pub fn of_property(kind: Option<Kind>) -> Self {
        match kind {
            Some(Kind::String) => Self::STRING,
            Some(_) => Self::INTEGER,
            None => Self::UNKNOWN,
        }
    }

    /// A word for each type that is among them.
    pub fn words(self) -> impl Iterator<Item = &'static str> {
        let is_address = (Self::LINK | Self::SPENT_LINK).contains(self & Self::INTEGER);
        let words = [
            (Self::INTEGER, if is_address { "address" } else { "integer" }),
            (Self::FLOAT, "float"),
            (Self::BOOL, "boolean"),
            (Self::STRING, "string"),
            (Self::WINDOW, "window"),
            (Self::RECTANGLE, "rectangle"),
            (Self::DELETED, "deleted signal"),
            (Self::UNWRITTEN, "unwritten"),
        ];
        words.into_iter().filter(move |&(types, _)| self.intersects(types)).map(|(_, word)| word)
    }

    /// The type of the signal, if it can only be one where it is a signal at all.
    pub fn signal(self) -> Option<Signal> {
        Signal::ALL
            .iter()
            .copied()
            .find(|&signal| self & Self::SIGNAL == Self::of_signal(Some(signal)))
    }
}

impl Display for Types {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let known = self.difference(Self::FAULTY);
        if known.is_empty() || known.contains(Self::UNKNOWN.difference(Self::SIGNAL)) {
            return f.write_str("unknown");
        }
        f.write_str(&known.words().collect::<Vec<_>>().join(" or "))
    }
}
