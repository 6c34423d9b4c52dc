//! The editable program.

mod mapping;
mod numbering;
mod program;
mod unusual;

pub use self::program::{Ail, Argument, Document, Instruction, Reference, UnknownArgument};
pub use self::unusual::{Gaps, Layout};
