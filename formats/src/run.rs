//! Runs AIL, NoKe and evoBasic. A program reaches nothing but its [`Streams`], and keeps to the
//! [limits](crate::limits).
//!
//! ```
//! use binspect_formats::run::{Config, Streams};
//! use binspect_formats::{Binary, Built, Format, Options};
//!
//! let options = Options::default();
//! let built = Built::from_assembly("li $5, 6\nmuli $5, $5, 7\nlog $5\nstop", Format::Noke, &options)?;
//! let binary = Binary::open(&built.bytes, Format::Noke, &options);
//! let mut machine = binary.machine(&Config::default())?;
//!
//! let mut printed = Vec::new();
//! let mut streams = Streams { input: &mut std::io::empty(), output: &mut printed };
//! let first = machine.step(&mut streams)?.ok_or("it has ended")?;
//! assert_eq!(first.writes[0].to_string(), "$5 = 6");
//! machine.run(&mut streams)?;
//! assert_eq!(printed, b"42\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use binspect_core::Report;
use binspect_core::run::machine_for;
pub use binspect_core::run::{
    Access, Button, Click, Config, Datum, Definition, Error, Executed, Machine, Screen, Streams,
};

use crate::binary::Binary;

impl Binary<'_> {
    /// Its program, about to run. evoBasic finds its imports among [`Options::neighbours`](crate::Options::neighbours).
    ///
    /// # Errors
    /// The file [is broken](Report::is_broken) or is UIX, or an import or `main` is missing.
    pub fn machine(&self, config: &Config) -> Result<Machine<'_>, Report> {
        Ok(machine_for(self.unbroken()?.interpreter(config)?, config))
    }
}
