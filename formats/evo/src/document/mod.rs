//! The editable package.

mod instruction;
mod package;

pub use self::instruction::{Instruction, Operand};
pub use self::package::{Body, Document, Evo, Layout, Local, Member, Pair, Parameter, Token};
