//! The numbers of opcodes and argument types. The format's document gives none.

use std::marker::PhantomData;

use binspect_core::{Diagnostic, DiagnosticExt, Named, codes, wire};

use super::Type;
use crate::opcodes::{Opcode, Operation};

/// The numbers that one compiler or VM gives to opcodes and argument types.
///
/// The default is binspect's own.
///
/// ```
/// use binspect_formats::ail::{Numbering, Opcode};
///
/// let theirs = Numbering::from_yaml("opcodes: {add: 0, subtract: 1}")?;
/// assert_eq!(theirs.opcode(1), Some(Opcode::Subtract));
/// assert_eq!(theirs.opcode_number(Opcode::Multiply), Some(Opcode::Multiply.number()));
/// # Ok::<(), binspect_formats::Report>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Numbering {
    pub(crate) opcodes: Opcodes,
    pub(crate) types: Types,
}

impl Numbering {
    /// Gives no number a meaning, so that a file is read by its framing alone.
    pub(crate) const NONE: Self = Self { opcodes: Numbers::NONE, types: Numbers::NONE };

    /// The opcode that has `number`.
    #[inline]
    pub fn opcode(&self, number: u32) -> Option<Opcode> {
        self.opcodes.get(number)
    }

    /// The number of an opcode. It has none if it was left out and another took its usual number.
    pub fn opcode_number(&self, op: Opcode) -> Option<u32> {
        self.opcodes.number(op)
    }

    /// The argument type that has `number`.
    #[inline]
    pub fn argument_type(&self, number: u32) -> Option<Type> {
        self.types.get(number)
    }

    pub(crate) fn operation(&self, number: u32) -> Operation {
        self.opcode(number).map_or(Operation::Unknown(number), Operation::Known)
    }
}

/// What a numbering has numbers for.
pub trait Numbered: Named + PartialEq {
    const NOUN: &str;

    /// The number that binspect gives it.
    fn usual_number(self) -> u32;

    fn parse(name: &str) -> Result<Self, Diagnostic> {
        Self::named(Self::NOUN, name)
    }
}

impl Numbered for Opcode {
    const NOUN: &str = "opcode";

    fn parse(name: &str) -> Result<Self, Diagnostic> {
        name.parse()
    }

    fn usual_number(self) -> u32 {
        self.number()
    }
}

impl Numbered for Type {
    const NOUN: &str = "type";

    fn usual_number(self) -> u32 {
        self.number()
    }
}

pub(crate) type Opcodes = Numbers<Opcode, { Opcode::ALL.len() }>;
pub(crate) type Types = Numbers<Type, { Type::ALL.len() }>;

/// A number for each of the `COUNT` values of `T`, in their order. No two are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numbers<T, const COUNT: usize>([Option<u32>; COUNT], PhantomData<T>);

impl<T: Numbered, const COUNT: usize> Default for Numbers<T, COUNT> {
    fn default() -> Self {
        Self::shifted(0)
    }
}

impl<T: Numbered, const COUNT: usize> Numbers<T, COUNT> {
    const NONE: Self = Self([None; COUNT], PhantomData);

    fn from_fn(number: impl Fn(T) -> Option<u32>) -> Self {
        Self(std::array::from_fn(|position| number(*T::ALL.get(position)?)), PhantomData)
    }

    /// The usual numbers, each with `shift` added.
    pub fn shifted(shift: i64) -> Self {
        Self::from_fn(|item| shift.checked_add(item.usual_number().into())?.try_into().ok())
    }

    /// The `stated` numbers, which all differ. The rest stay as usual, unless they are taken.
    pub fn completing(stated: &[(T, u32)]) -> Self {
        let is_free = |number: &u32| stated.iter().all(|(_, taken)| taken != number);
        Self::from_fn(|item| match stated.iter().find(|(named, _)| *named == item) {
            Some(&(_, number)) => Some(number),
            None => Some(item.usual_number()).filter(is_free),
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = (T, u32)> {
        T::ALL.iter().zip(&self.0).filter_map(|(&item, &number)| Some((item, number?)))
    }

    #[inline]
    pub fn get(&self, number: u32) -> Option<T> {
        // Most numberings count up from their first number, and so need no search.
        let usual = self.0.first().copied().flatten().and_then(|first| number.checked_sub(first));
        let usual = usual.map(wire::index).filter(|&at| self.0.get(at) == Some(&Some(number)));
        let position = usual.or_else(|| self.0.iter().position(|&known| known == Some(number)));
        T::ALL.get(position?).copied()
    }

    #[inline]
    pub fn number(&self, item: T) -> Option<u32> {
        *self.0.get(T::ALL.iter().position(|&known| known == item)?)?
    }

    /// The number to write for `item`.
    #[inline]
    pub fn encode(&self, item: T) -> Result<u32, Diagnostic> {
        self.number(item).ok_or_else(|| {
            let message =
                format!("the numbering has no number for the {} `{}`", T::NOUN, item.name());
            codes::OPERAND.says(message).advising("give it one there")
        })
    }

    /// The numbers in words, such as `1 to 16`.
    pub fn describe(&self) -> String {
        let mut numbers: Vec<_> = self.0.iter().flatten().collect();
        numbers.sort_unstable();
        let runs = numbers.chunk_by(|a, b| a.abs_diff(**b) == 1).map(|run| match run {
            [first, .., last] => format!("{first} to {last}"),
            _ => run.iter().map(ToString::to_string).collect(),
        });
        runs.collect::<Vec<_>>().join(", ")
    }
}
