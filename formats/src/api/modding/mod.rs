//! A mod as files that go into a DLL.
//!
//! A [`Mod`] takes files under the names that a [`Package`](crate::installation::Package) gives,
//! builds those that are listings or documents, and says what is wrong or doubtful in the result.
//!
//! ```no_run
//! use binspect_formats::Options;
//! use binspect_formats::modding::Mod;
//!
//! let dll = std::fs::read("Skin.dll")?;
//! let mut skin = Mod::new(&dll, "Skin", &Options::default())?;
//! skin.add("strings@1033.txt", b"17 = \"Start\"".as_slice().into());
//! let applied = skin.apply()?;
//! for findings in &applied.findings {
//!     eprintln!("{}", findings.report);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod apply;
mod codes;
mod content;
mod file;
mod linked;
mod litter;
mod merge;
mod near_misses;
mod outcome;
mod references;
mod source;
mod strings;
mod verify;

pub use self::apply::Mod;
pub(super) use self::codes::CODES;
pub use self::outcome::{Applied, Change, Findings, Subject};
