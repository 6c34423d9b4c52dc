//! The public entry points: the only code that knows all the formats.

mod binary;
mod build;
mod codes;
mod convert;
mod corruption;
mod detect;
mod fields;
mod format;
#[cfg(feature = "arbitrary")]
pub mod generate;
pub mod installation;
mod instructions;
#[cfg(test)]
mod manual;
mod markup;
pub mod modding;
mod neighbours;
mod options;
mod resources;
mod unchecked;

pub use self::binary::Binary;
pub use self::codes::DiagnosticCode;
pub use self::convert::Built;
pub use self::detect::FileKind;
pub use self::format::{Document, Format, Instruction};
pub use self::instructions::Decoded;
pub use self::markup::Markup;
pub use self::neighbours::Neighbours;
pub use self::options::Options;
