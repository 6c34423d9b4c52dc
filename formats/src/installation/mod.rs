//! The DLLs and folders that UIX imports from.
//!
//! A [`Module`] is one of them, and a [`Package`] gives each resource of a DLL the name of a file.
//! An [`Installation`] asks your [`Modules`] for a module when something first imports from it.
//!
//! ```no_run
//! use std::sync::Arc;
//! use binspect_formats::installation::{Installation, Module, Modules};
//! use binspect_formats::{Binary, Format};
//!
//! #[derive(Debug)]
//! struct Zune;
//!
//! impl Modules for Zune {
//!     fn find(&self, name: &str) -> Option<Arc<Module>> {
//!         let name = self.names().into_iter().find(|known| known.eq_ignore_ascii_case(name))?;
//!         let dll = std::fs::read(format!("Zune/{name}.dll")).ok()?;
//!         Some(Arc::new(Module::of_dll(&name, dll.into(), None)))
//!     }
//!
//!     fn names(&self) -> Vec<String> {
//!         ["UIX", "UIXControls", "ZuneShell"].map(String::from).into()
//!     }
//! }
//!
//! let mut options = binspect_formats::Options::default();
//! options.installation = Some(Arc::new(Installation::new(Arc::new(Zune))));
//! let bytes = std::fs::read("dialog.uib")?;
//! eprintln!("{}", Binary::open(&bytes, Format::Uix, &options).report());
//! # Ok::<(), std::io::Error>(())
//! ```

pub(super) mod file_names;
mod image;
mod module;
mod modules;
mod package;

pub use self::image::Image;
pub use self::module::Module;
pub(super) use self::modules::STRING_NAMES;
pub use self::modules::{Installation, Modules};
pub use self::package::{Member, Package};
