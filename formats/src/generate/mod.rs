//! Random programs that run, for fuzzing a loader or a VM.
//!
//! ```
//! use binspect_formats::generate::{Config, Program};
//! use binspect_formats::{Binary, Format, Options};
//!
//! let mut config = Config::default();
//! config.size = 200;
//! let program = Program::from_seed(Format::Evo, 7, &config)?;
//!
//! let mut options = Options::default();
//! options.verify = true;
//! assert!(Binary::open(&program.bytes, Format::Evo, &options).report().diagnostics().is_empty());
//! # Ok::<(), binspect_formats::Report>(())
//! ```

mod damage;
mod documents;

use arbitrary::Unstructured;
use binspect_core::generate::{Dice, Generate};
use binspect_core::{DiagnosticExt, Report, codes, limits};

pub use self::damage::Damage;
use super::convert::Built;
use super::format::{Format, with_backend};
use super::options::{Options, Settings};

/// What kind of program to make.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Config {
    /// About how many instructions it has, and never fewer. The most is [`limits::GENERATED`].
    pub size: usize,
    /// The dialect of NoKe code, which is the documented one unless it is given.
    #[cfg(feature = "noke")]
    pub dialect: Option<binspect_noke::Dialect>,
    /// The numbers of AIL's opcodes and types, which are binspect's unless they are given.
    #[cfg(feature = "ail")]
    pub numbering: Option<binspect_ail::Numbering>,
    /// Whether to make one fault in the program. All else in it stays as it would be.
    pub damage: bool,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            size: 1000,
            #[cfg(feature = "noke")]
            dialect: None,
            #[cfg(feature = "ail")]
            numbering: None,
            damage: false,
        }
    }
}

/// A generated binary.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// Its bytes.
    pub bytes: Vec<u8>,
    /// Its fault, if [`Config::damage`] asked for one. Otherwise the verifier finds nothing in it.
    pub damage: Option<Damage>,
}

impl Program {
    /// The program of `seed`, which is the same on every system.
    ///
    /// # Errors
    /// The size is past the limit.
    pub fn from_seed(format: Format, seed: u64, config: &Config) -> Result<Self, Report> {
        Self::new(format, &mut Dice::seeded(seed), config)
    }

    /// The program that the input of a fuzzer stands for. Any input will do, even an empty one.
    ///
    /// # Errors
    /// As for [`Self::from_seed`].
    pub fn from_unstructured(
        format: Format,
        input: &mut Unstructured<'_>,
        config: &Config,
    ) -> Result<Self, Report> {
        Self::new(format, &mut Dice::Fuzzed(input), config)
    }

    fn new(format: Format, dice: &mut Dice<'_, '_>, config: &Config) -> Result<Self, Report> {
        let &Config { size, damage, .. } = config;
        if size > limits::GENERATED {
            let diagnostic = codes::LIMIT.says("the program would have too many instructions");
            return Err(diagnostic
                .versus(format_args!("at most {}", limits::GENERATED), size)
                .into());
        }
        let options = Options {
            #[cfg(feature = "noke")]
            dialect: config.dialect,
            #[cfg(feature = "ail")]
            numbering: config.numbering,
            ..Options::default()
        };
        let (draft, mistakes) = with_backend!(format, B => (B::draft(dice, size, &Settings::of(&options)), B::MISTAKES));
        if !damage {
            let bytes = Built::from_assembly(&draft.text(), format, &options)?.bytes;
            return Ok(Self { bytes, damage: None });
        }
        let (bytes, damage) = damage::apply(dice, (format, &draft), mistakes, options)?;
        Ok(Self { bytes, damage: Some(damage) })
    }
}
