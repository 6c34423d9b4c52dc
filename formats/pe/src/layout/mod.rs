//! The keys of resources, and the .NET metadata of ECMA-335, partition II.

mod columns;
mod key;
pub(super) mod signatures;
pub(super) mod streams;
pub(super) mod tables;

pub(super) use self::columns::{Blob, Index, Row, Text};
pub use self::key::{Key, Name};
