//! The shape of an opcode table.

use std::io::{Read, Seek};

use binrw::{BinRead, BinResult};

use crate::diagnostic::{Diagnostic, DiagnosticExt, codes};
use crate::record::{Offset, Role, Value};
use crate::text::{Named, unknown};
use crate::wire::{self, Field, Slot, Trace};

/// An instruction set. Its [`Named`] names are the mnemonics.
pub trait OpcodeTable: Named {
    type Kind: Copy + 'static;
    /// What the format knows about an opcode besides its operands.
    type Facts: 'static;

    /// What other instruction sets and tools call its instructions. An error points from these to
    /// the mnemonic.
    const OTHER_NAMES: &'static [(&'static str, Self)];

    fn slots(self) -> &'static [Slot<Self::Kind>];
    fn facts(self) -> &'static Self::Facts;
    fn from_exact_mnemonic(text: &str) -> Option<Self>;

    /// The opcode that `text` names, in any letter case.
    #[inline]
    fn parse(text: &str) -> Result<Self, Diagnostic> {
        Self::from_exact_mnemonic(text)
            .or_else(|| Self::from_name(text))
            .ok_or_else(|| Self::unknown(text))
    }

    /// The error that `text` is no mnemonic, with the one that it probably stands for.
    #[cold]
    fn unknown(text: &str) -> Diagnostic {
        /// A shorter word starts too many others.
        const SHORTEST_ABBREVIATION: usize = 3;
        let (error, word) =
            (unknown("mnemonic", text, Self::names()), text.replace(['_', '-'], ""));
        let known = Self::OTHER_NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(&word));
        let abbreviated = Self::ALL.iter().filter(|op| {
            let start = op.name().get(..word.len().max(SHORTEST_ABBREVIATION));
            start.is_some_and(|start| start.eq_ignore_ascii_case(&word))
        });
        match known.map(|(_, op)| op).or_else(|| abbreviated.min_by_key(|op| op.name().len())) {
            Some(op) => error.advising(format!("did you mean `{}`?", op.name())),
            None => error,
        }
    }

    /// The instruction with the names of its operands, to show the right form in an error.
    fn form(self) -> String {
        let names: Vec<_> = self.slots().iter().map(|slot| slot.name).collect();
        format!("{} {}", self.name(), names.join(", ")).trim_end().to_owned()
    }

    /// The error that an instruction has other operands than its row lists.
    #[cold]
    fn misused(self) -> Diagnostic {
        self.with_form(codes::OPERAND.says(format!("`{}` has the wrong operands", self.name())))
    }

    /// Makes the right form the remedy of an error that has no better one.
    #[cold]
    fn with_form(self, error: Diagnostic) -> Diagnostic {
        error.advising_by_default(format!("the form is `{}`", self.form()))
    }
}

/// Declares `Opcode` from a table with a row for each: meaning, mnemonic, operands and facts.
///
/// The names of the variants, and those that follow the table, are its `OTHER_NAMES`.
#[macro_export]
macro_rules! opcodes {
    (
        $(#[$attribute:meta])*
        enum Opcode: $kind:ident, $facts:ty {$(
            #[doc = $meaning:literal]
            $variant:ident $mnemonic:literal $(| $alias:literal)?
                ($($slot:ident: $slot_kind:ident),*) = $row_facts:expr,
        )*}
        also known as {$($($other:literal)|+ => $meant:ident,)*}
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Opcode {
            $(#[doc = $meaning] $variant,)*
        }

        impl Opcode {
            /// Every opcode.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// Its operands, in the order of its assembly form.
            #[inline]
            pub fn operands(self) -> &'static [$crate::wire::Slot<$kind>] {
                $crate::OpcodeTable::slots(self)
            }

            /// The name of the instruction in assembly and YAML.
            #[inline]
            pub fn mnemonic(self) -> &'static str {
                const MNEMONICS: &[&str] = &[$($mnemonic),*];
                MNEMONICS.get(self as usize).copied().unwrap_or_default()
            }

            /// What the instruction does, in one line.
            pub fn meaning(self) -> &'static str {
                match self { $(Self::$variant => $meaning,)* }.trim_start()
            }
        }

        /// Shows the mnemonic.
        impl std::fmt::Display for Opcode {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.mnemonic())
            }
        }

        /// Reads a mnemonic, in any letter case.
        impl std::str::FromStr for Opcode {
            type Err = $crate::Diagnostic;

            fn from_str(mnemonic: &str) -> Result<Self, Self::Err> {
                $crate::OpcodeTable::parse(mnemonic)
            }
        }

        impl $crate::Named for Opcode {
            const ALL: &'static [Self] = Self::ALL;

            fn name(self) -> &'static str {
                self.mnemonic()
            }
        }

        impl $crate::OpcodeTable for Opcode {
            type Kind = $kind;
            type Facts = $facts;

            const OTHER_NAMES: &'static [(&'static str, Self)] =
                &[$($(($other, Self::$meant),)+)* $((stringify!($variant), Self::$variant),)*];

            #[inline]
            fn slots(self) -> &'static [$crate::wire::Slot<$kind>] {
                const SLOTS: &[&[$crate::wire::Slot<$kind>]] = &[$(&[$($crate::wire::Slot {
                    name: $crate::wire::unraw(stringify!($slot)),
                    kind: $kind::$slot_kind,
                }),*]),*];
                SLOTS.get(self as usize).copied().unwrap_or_default()
            }

            #[inline]
            #[allow(clippy::indexing_slicing, reason = "each variant is made from a row")]
            fn facts(self) -> &'static $facts {
                const FACTS: &[$facts] = &[$($row_facts),*];
                &FACTS[self as usize]
            }

            #[inline]
            fn from_exact_mnemonic(text: &str) -> Option<Self> {
                match text {
                    $($mnemonic => Some(Self::$variant),)*
                    $($(_ if text.eq_ignore_ascii_case($alias) => Some(Self::$variant),)?)*
                    _ => None,
                }
            }
        }
    };
}

/// The opcodes of a one-byte instruction set by number.
pub struct Decoder<Opcode>([Option<Opcode>; 256]);

impl<Opcode: OpcodeTable> Decoder<Opcode> {
    /// Where rows share a number, the first is the one that is read.
    pub fn new(number: impl Fn(Opcode) -> Option<u8>) -> Self {
        let mut opcodes = [None; 256];
        for &op in Opcode::ALL {
            if let Some(place) = number(op).and_then(|number| opcodes.get_mut(usize::from(number)))
            {
                place.get_or_insert(op);
            }
        }
        Self(opcodes)
    }

    #[inline(always)]
    pub fn get(&self, number: u8) -> Option<Opcode> {
        self.0.get(usize::from(number)).copied().flatten()
    }
}

/// An opcode and the byte that stands for it.
#[derive(binrw::BinWrite, Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpcodeByte<Opcode> {
    number: u8,
    #[bw(ignore)]
    opcode: Option<Opcode>,
}

impl<Opcode: Copy> OpcodeByte<Opcode> {
    /// `opcode`, to be written as `number`.
    pub fn new(number: u8, opcode: Opcode) -> Self {
        Self { number, opcode: Some(opcode) }
    }

    /// The byte.
    #[inline]
    pub fn number(self) -> u8 {
        self.number
    }

    /// The opcode. Only the default value has none.
    #[inline]
    pub fn get(self) -> Option<Opcode> {
        self.opcode
    }

    /// The operands of the opcode.
    #[inline]
    pub fn slots(self) -> &'static [Slot<Opcode::Kind>]
    where
        Opcode: OpcodeTable,
    {
        self.opcode.map_or(&[], Opcode::slots)
    }
}

impl<Opcode> Default for OpcodeByte<Opcode> {
    fn default() -> Self {
        Self { number: 0, opcode: None }
    }
}

impl<Opcode: OpcodeTable> Field for OpcodeByte<Opcode> {
    type Args<'a> = (&'a Decoder<Opcode>,);

    #[inline(always)]
    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (decoder,): Self::Args<'_>,
    ) -> BinResult<Self> {
        let start = wire::position(reader)?;
        let number = u8::read_le(reader)?;
        let range = start..start.plus(1);
        let Some(opcode) = decoder.get(number) else {
            return Err(unknown_opcode(number, range));
        };
        trace.span::<Self>(range, Role::Opcode, Value::Unsigned(number.into()), opcode.name());
        Ok(Self::new(number, opcode))
    }
}

#[cold]
fn unknown_opcode(number: u8, range: std::ops::Range<usize>) -> binrw::Error {
    let found = format!("{number:#04x}");
    wire::fault(codes::UNKNOWN_OPCODE.at(range).versus("an opcode of the instruction set", found))
}
