//! The public entry points: the only code that knows all the formats.

mod binary;
mod build;
mod convert;
mod detect;
mod format;
#[cfg(feature = "arbitrary")]
mod generate;
#[cfg(test)]
mod manual;
pub mod modding;
mod options;
mod resources;
mod transit;

pub use self::binary::Binary;
pub use self::convert::Built;
pub use self::detect::FileKind;
pub use self::format::{Document, Format};
pub use self::options::Options;
