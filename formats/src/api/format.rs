//! The list of formats.

use std::fmt::{self, Display};
use std::str::FromStr;

use serde::Serialize;

use super::build::{Output, build};
use super::options::Options;
use crate::diagnostic::Diagnostic;
use crate::program::{Backend, FormatInfo};
use crate::text::Named;
use crate::yaml::{FormatName, named_serde, schema_text};

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident: $module:ident,)*) => {
        /// A bytecode format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// Its name on the command line and in documents.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => crate::$module::$variant::NAME,)* }
            }
        }

        /// An editable program of any format.
        #[derive(Clone, Debug, PartialEq, Serialize)]
        #[serde(untagged)]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "there is one document for a whole file")]
        pub enum Document {
            $($(#[$doc])* $variant(crate::$module::Document),)*
        }

        /// An instruction of any format, as its documents have it.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Instruction {
            $($(#[$doc])* $variant(crate::$module::Instruction),)*
        }

        impl Document {
            /// Its instructions, list after list.
            pub(super) fn into_instructions(self) -> Vec<Instruction> {
                match self {$(
                    Self::$variant(mut document) => {
                        let lists = crate::$module::$variant::code_of(&mut document).into_iter();
                        lists.flat_map(std::mem::take).map(Instruction::$variant).collect()
                    }
                )*}
            }

            pub(super) fn has_names(&self) -> bool {
                match self {
                    $(Self::$variant(document) => crate::$module::$variant::has_names(document),)*
                }
            }

            /// Its format.
            pub fn format(&self) -> Format {
                match self { $(Self::$variant(_) => Format::$variant,)* }
            }

                        pub(super) fn build(&self, options: &Options) -> Output {
                match self {$(
                    Self::$variant(document) => {
                        build::<crate::$module::$variant>(document, options)
                    }
                )*}
            }
        }

        $(impl From<crate::$module::Document> for Document {
            fn from(document: crate::$module::Document) -> Self {
                Self::$variant(document)
            }
        })*

        /// Evaluates `$body` with `$backend` as the [`Backend`] of `$format`.
        macro_rules! with_backend {
            ($format:expr, $backend:ident => $body:expr) => {
                match $format {$(
                    $crate::api::format::Format::$variant => {
                        type $backend = crate::$module::$variant;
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
    Ail: ail,
    /// NoKe bytecode.
    Noke: noke,
    /// Compiled UIX, the markup of Microsoft Iris and the Zune software.
    Uix: uix,
    /// evoBasic IL.
    Evo: evo,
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

    /// How many bytes nearly all of its instructions fit in, if they are short enough for a row each.
    pub fn instruction_width(self) -> Option<usize> {
        self.info().instruction_width
    }

    /// Whether its assembly can leave things to an original, given as [`Options::base`].
    pub fn takes_base(self) -> bool {
        self.info().takes_base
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
