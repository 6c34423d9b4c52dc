//! What `binspect` shares with the tools of other formats: the command line, inputs, safe writing,
//! exit codes, and the commands that need no more of a file than its spans and findings.
//!
//! It names no format. This crate is internal to binspect.
#![allow(missing_docs, reason = "it is no API, and a member's name can say all")]

pub mod arguments;
pub mod batch;
pub mod console;
pub mod dump;
pub mod failure;
pub mod input;
mod io;
pub mod output;
pub mod parallel;
pub mod paths;
pub mod set;
pub mod validate;

pub use self::io::Io;
