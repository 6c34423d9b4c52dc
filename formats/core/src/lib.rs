//! What all formats of binspect stand on. This crate is internal: use `binspect-formats`.
//!
//! Its modules, each of which uses only those before it, are `diagnostic` (findings and limits), `record`
//! (spans, paths and offsets), `text` (decoding and lexing), [`wire`], [`yaml`], [`fields`], [`corruption`],
//! and `program` (what instruction sets share).
#![allow(missing_docs, reason = "most of it is no API, and a member's name can say all")]

pub mod corruption;
mod diagnostic;
pub mod fields;
mod program;
mod record;
mod text;
pub mod wire;
pub mod yaml;

pub use self::diagnostic::*;
pub use self::program::*;
pub use self::record::*;
pub use self::text::*;
