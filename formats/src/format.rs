//! The list of formats.

use std::fmt::{self, Display};
use std::str::FromStr;

use binspect_core::shrink::{Choice, Shrink};
use binspect_core::yaml::{FormatName, named_serde, schema_text};
use binspect_core::{
    Backend, Diagnostic, DiagnosticExt, FormatInfo, Lift, Loaded, Named, Report, unknown,
};
use serde::Serialize;

use super::build::{Output, build, open};
use super::options::Options;

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident: $module:ident if $feature:literal,)*) => {
        /// A bytecode format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* #[cfg(feature = $feature)] $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &'static [Self] = &[$(#[cfg(feature = $feature)] Self::$variant),*];

            /// The names of those that this build lacks, which are also their features.
            pub(crate) const TURNED_OFF: &[&str] = &[$(#[cfg(not(feature = $feature))] $feature),*];

            /// Its name on the command line and in documents.
            pub fn name(self) -> &'static str {
                match self { $(#[cfg(feature = $feature)] Self::$variant => $module::$variant::NAME,)* }
            }
        }

        /// An editable program of any format.
        #[derive(Clone, Debug, PartialEq, Serialize)]
        #[serde(untagged)]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "there is one document for a whole file")]
        pub enum Document {
            $($(#[$doc])* #[cfg(feature = $feature)] $variant($module::Document),)*
        }

        /// An instruction of any format, as its documents have it.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Instruction {
            $($(#[$doc])* #[cfg(feature = $feature)] $variant($module::Instruction),)*
        }

        impl Document {
            /// Its instructions, list after list.
            pub(super) fn into_instructions(self) -> Vec<Instruction> {
                match self {$(
                    #[cfg(feature = $feature)]
                    Self::$variant(mut document) => {
                        let lists = $module::$variant::code_of(&mut document).into_iter();
                        lists.flat_map(std::mem::take).map(Instruction::$variant).collect()
                    }
                )*}
            }

            pub(super) fn to_text(&self, is_json: bool) -> Result<String, Diagnostic> {
                match self {$(
                    #[cfg(feature = $feature)]
                    Self::$variant(document) => {
                        let forms = $module::$variant::text_forms();
                        (if is_json { forms.to_json } else { forms.to_yaml })(document)
                    }
                )*}
            }

            /// How many passes it has for shrinking.
            pub(super) fn passes(&self) -> usize {
                match self { $(#[cfg(feature = $feature)] Self::$variant(_) => $module::Document::PASSES.len(),)* }
            }

            /// Applies the pass that has this index, or else removes instructions.
            pub(super) fn shrink(&mut self, pass: Option<usize>, choice: &mut Choice<'_>) {
                match self {$(
                    #[cfg(feature = $feature)]
                    Self::$variant(document) => match pass.and_then(|pass| $module::Document::PASSES.get(pass)) {
                        Some(pass) => pass(document, choice),
                        None => document.remove_instructions(choice),
                    },
                )*}
            }

            /// Its format.
            pub fn format(&self) -> Format {
                match self { $(#[cfg(feature = $feature)] Self::$variant(_) => Format::$variant,)* }
            }

            pub(super) fn build(&self, options: &Options) -> Output {
                match self {$(
                    #[cfg(feature = $feature)]
                    Self::$variant(document) => build::<$module::$variant>(document, options),
                )*}
            }
        }

        $(#[cfg(feature = $feature)] impl From<$module::Document> for Document {
            fn from(document: $module::Document) -> Self {
                Self::$variant(document)
            }
        })*

        /// A decoded file of any format.
        pub(super) enum Opened<'a> {
            $(#[cfg(feature = $feature)] $variant(Box<$module::Opened<'a>>),)*
        }

        impl<'a> Opened<'a> {
            pub fn new(bytes: &'a [u8], format: Format, options: &Options) -> (Self, Report) {
                match format {$(
                    #[cfg(feature = $feature)]
                    Format::$variant => {
                        let (file, report) = open::<$module::$variant>(bytes, options);
                        (Self::$variant(file.into()), report)
                    }
                )*}
            }

            pub fn file(&self) -> &dyn Loaded {
                match self { $(#[cfg(feature = $feature)] Self::$variant(file) => &**file,)* }
            }

            pub fn document(&self, is_literal: bool) -> Result<Document, Diagnostic> {
                match self { $(#[cfg(feature = $feature)] Self::$variant(file) => file.document(is_literal).map(Into::into),)* }
            }
        }

        /// Evaluates `$body` with `$backend` as the [`Backend`] of `$format`.
        macro_rules! with_backend {
            ($format:expr, $backend:ident => $body:expr) => {
                match $format {$(
                    #[cfg(feature = $feature)]
                    $crate::format::Format::$variant => {
                        type $backend = $module::$variant;
                        $body
                    }
                )*}
            };
        }
        pub(super) use with_backend;
    };
}

formats! {
    /// The Aise Intermediate Language.
    Ail: binspect_ail if "ail",
    /// NoKe bytecode.
    Noke: binspect_noke if "noke",
    /// Compiled UIX, the markup of Microsoft Iris and the Zune software.
    Uix: binspect_uix if "uix",
    /// evoBasic IL.
    Evo: binspect_evo if "evo",
}

impl Format {
    pub(crate) fn info(self) -> &'static FormatInfo {
        with_backend!(self, B => &B::INFO)
    }

    /// The usual extension of its binaries, without the dot.
    pub fn extension(self) -> &'static str {
        self.info().binary_extensions.first().copied().unwrap_or_default()
    }

    /// The extension of its assembly files, without the dot.
    pub fn assembly_extension(self) -> &'static str {
        self.info().assembly_extension
    }

    /// The JSON Schema of its documents.
    pub fn schema(self) -> String {
        let title = format!("binspect document: {self}");
        with_backend!(self, B => schema_text::<<B as Backend>::Document>(&title))
    }
}

impl Named for Format {
    const ALL: &'static [Self] = Self::ALL;

    fn name(self) -> &'static str {
        Self::name(self)
    }

    fn named(what: &str, name: &str) -> Result<Self, Diagnostic> {
        let fault = || unknown(what, name, Self::names());
        if let Some(off) = Self::TURNED_OFF.iter().find(|it| it.eq_ignore_ascii_case(name)) {
            return Err(
                fault().advising(format!("turn on the feature `{off}` of binspect-formats"))
            );
        }
        Self::from_name(name).ok_or_else(fault)
    }
}
named_serde!(Format "format");

/// Shows the format's full name.
impl Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.info().title)
    }
}

impl FromStr for Format {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        Self::named("format", name)
    }
}
