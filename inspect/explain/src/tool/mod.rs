//! A command-line program for one format.

mod commands;
#[allow(missing_docs, reason = "it is public only for the fuzzers")]
mod document;
#[allow(missing_docs, reason = "it is public only for the fuzzers")]
mod edit;
#[allow(missing_docs, reason = "it is public only for the fuzzers")]
mod format;

use std::marker::PhantomData;
use std::process::ExitCode;

use binrw::meta::ReadEndian;
use binrw::{BinRead, BinWrite, Endian};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use self::document::{Converter, Notation};
pub use self::edit::Editor;
pub use self::format::Format;
use crate::declaration::Explain;
use crate::explanation::declared_endian;

/// A program with binspect's `dump`, `validate`, `set` and `html`, for files that are a `T`.
///
/// ```no_run
/// use binrw::binrw;
/// use binspect_explain::{Tool, explain};
/// use serde::{Deserialize, Serialize};
///
/// #[explain]
/// #[binrw]
/// #[brw(big, magic = b"SAVE")]
/// #[derive(Serialize, Deserialize)]
/// struct Save {
///     version: u16,
/// }
///
/// fn main() -> std::process::ExitCode {
///     Tool::<Save>::new().yaml().run()
/// }
/// ```
#[must_use = "call `run`"]
pub struct Tool<T> {
    format: Format,
    converter: Option<Converter>,
    value: PhantomData<fn() -> T>,
}

impl<T: Explain + for<'a> BinRead<Args<'a>: Default>> Tool<T> {
    /// One for a type that states its byte order.
    pub fn new() -> Self
    where
        T: ReadEndian,
    {
        Self::with_endian(declared_endian::<T>())
    }

    /// One for a type that is given its byte order.
    pub fn with_endian(endian: Endian) -> Self {
        Self { format: Format::of::<T>(endian), converter: None, value: PhantomData }
    }

    /// Adds `to-yaml` and `from-yaml`.
    pub fn yaml(self) -> Self
    where
        T: Serialize + DeserializeOwned + for<'a> BinWrite<Args<'a>: Default>,
    {
        Self { converter: Some(Converter::of::<T>()), ..self }
    }

    /// Runs the command line of this process, and gives what `main` should return.
    pub fn run(self) -> ExitCode {
        commands::run(self.format, self.converter)
    }
}

impl<T: Explain + ReadEndian + for<'a> BinRead<Args<'a>: Default>> Default for Tool<T> {
    fn default() -> Self {
        Self::new()
    }
}
