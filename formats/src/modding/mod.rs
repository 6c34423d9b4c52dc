//! Mods, which are files that go into DLLs.
//!
//! A [`Target`] takes the files of any number of mods, under the names that a
//! [`Package`](crate::installation::Package) gives. It builds listings and documents, applies patches,
//! merges what several mods do to one resource, and says what is wrong or doubtful in the result.
//!
//! ```no_run
//! use std::sync::Arc;
//! use binspect_formats::Options;
//! use binspect_formats::installation::Module;
//! use binspect_formats::modding::{Dll, Target};
//!
//! let image = std::fs::read("Skin.dll")?;
//! let skin = Dll::new(Arc::new(Module::of_dll("Skin", image.into(), None)))?;
//! let mut target = Target::new(&Options::default());
//! target.add("wording", &skin, "strings@1033.txt", b"17 = \"Start\"".as_slice().into());
//! target.add("pink", &skin, "CLICKER.UIX.patch", std::fs::read("CLICKER.UIX.patch")?.into());
//! for findings in &target.apply().findings {
//!     eprintln!("{}", findings.report);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod apply;
mod built_text;
mod codes;
mod combine;
mod compile;
mod content;
mod differences;
mod dll;
mod file;
mod ignored;
mod imports;
mod made;
mod make;
mod near_misses;
mod origins;
mod outcome;
mod references;
mod share;
mod stage;
mod strings;
mod target;
mod uix_file;
mod users;
mod verify;
mod views;

pub(super) use self::codes::CODES;
pub use self::differences::Difference;
pub use self::dll::Dll;
pub use self::ignored::passed_over;
pub use self::outcome::{Applied, Change, Findings, Part, Shared, Subject, Way};
pub use self::target::Target;
