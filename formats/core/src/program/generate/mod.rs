//! What the formats' generators share.
//!
//! A generator of programs rolls [`Dice`] and writes a [`Draft`] of assembly text, so what it
//! knows of the bytes is only what the assembler does.

mod dice;
pub mod documents;
mod draft;

pub use self::dice::Dice;
pub use self::draft::{Draft, emit};
use super::backend::Backend;
use crate::diagnostic::Code;

/// A format for which there are random programs.
pub trait Generate: Backend {
    /// The mistakes that can be put between any two statements of such a program.
    const MISTAKES: &[Mistake];

    /// A program with at least `size` instructions, in which the verifier finds nothing.
    fn draft(dice: &mut Dice<'_, '_>, size: usize, settings: &Self::Settings) -> Draft;
}

/// A few instructions that assemble, and that `validate` objects to.
pub struct Mistake {
    pub description: &'static str,
    pub code: &'static Code,
    pub lines: &'static [&'static str],
}
