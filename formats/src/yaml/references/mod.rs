//! Fields that hold a number, and that a document may write as a name.
//!
//! serde gives a field no way to reach its document, which has the names. So such a field announces
//! itself as a newtype with a reserved name, and an adapter around the serializer or deserializer
//! swaps the name and the number. Without an adapter the field is a plain number.

mod read;
mod write;

pub(crate) use self::read::{Numbering, Numbers, read_reference};
pub(crate) use self::write::{Names, Naming, write_reference};

/// How the name of each such newtype starts.
const RESERVED: &str = "$binspect::";
