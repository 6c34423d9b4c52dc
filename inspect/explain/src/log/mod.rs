//! Follows a read, and gives each byte that is read to a field.
//!
//! The attribute's markers tell where a type and each of its fields begin and end, and the reader
//! tells which bytes were read in between. Whatever cannot be proved to have parts is one span.

mod anomalies;
mod content;
mod failure;
mod fields;
mod frame;
mod scopes;
mod state;

pub use self::frame::Stream;
pub use self::scopes::Entrance;
pub use self::state::Log;
