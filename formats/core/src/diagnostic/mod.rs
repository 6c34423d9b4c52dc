//! What is wrong with an input, the limits on it, and quoting it safely.

mod budget;
mod code;
pub mod codes;
mod escape;
mod finding;
pub mod limits;
mod report;

pub use self::budget::{Budget, piece_size};
pub use self::code::{Code, Grade, Severity};
pub use self::escape::{
    Escaped, Quoted, STAND_INS, Shown, clip, is_hidden, push_escaped, push_quoted,
};
pub use self::finding::{Diagnostic, DiagnosticExt};
pub use self::report::{Report, ReportExt};
