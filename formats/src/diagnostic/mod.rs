//! What is wrong with an input, the limits on it, and quoting it safely.

mod code;
pub(crate) mod codes;
mod escape;
mod finding;
pub mod limits;
mod report;

pub use self::code::Severity;
pub(crate) use self::code::{Code, Grade, declare_codes};
pub use self::escape::Escaped;
pub(crate) use self::escape::{Quoted, STAND_INS, Shown, clip, is_hidden, push_escaped};
pub use self::finding::Diagnostic;
pub use self::report::Report;
