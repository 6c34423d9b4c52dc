//! The editable program.

mod mapping;
mod numbering;
mod program;
mod unusual;

pub(crate) use self::program::Ail;
pub use self::program::{Argument, Document, Instruction, Reference, UnknownArgument};
pub use self::unusual::{Gaps, Layout};
