//! What all formats of binspect stand on. This crate is internal: use `binspect-formats`.
//!
//! | module | job | uses |
//! |---|---|---|
//! | [`diagnostic`] | findings and limits | |
//! | [`record`] | spans, paths and offsets | `diagnostic` |
//! | [`text`] | decoding and lexing | the two above |
//! | [`wire`], [`yaml`], [`corruption`] | traced binrw; documents; damage on the way | the three above |
//! | [`program`] | what instruction sets share | all others |

pub mod corruption;
pub mod diagnostic;
pub mod program;
pub mod record;
pub mod text;
pub mod wire;
pub mod yaml;
