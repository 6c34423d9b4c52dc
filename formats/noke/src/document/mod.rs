//! The editable program.

mod mapping;
mod program;
mod registers;

pub(super) use self::program::MeantFor;
pub use self::program::{Document, Instruction, Noke, Operand, Pin};
pub(super) use self::registers::{RegisterNames, is_register_name};
