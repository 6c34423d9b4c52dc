//! The editable package.

mod instruction;
mod package;

pub use self::instruction::{Instruction, Operand};
pub(crate) use self::package::Evo;
pub use self::package::{Body, Document, Layout, Local, Member, Pair, Parameter, Token};
