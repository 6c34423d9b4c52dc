//! The one interface behind which every format sits, and the list of formats.

use std::fmt::{self, Display};
use std::str::FromStr;

use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::diagnostic::{Diagnostic, Report};
use crate::emit::Emitter;
use crate::text::{Named, SourceMap, named_serde};
use crate::{Listing, Options};

/// What a format's folder provides.
pub(crate) trait Backend {
    const FORMAT: Format;
    const TRAITS: Traits;
    const TAKES_BASE: bool = false;

    type Document: Serialize + DeserializeOwned + JsonSchema + Into<Document>;

    /// Decodes and checks as much of `bytes` as it can.
    fn load<'a>(bytes: &'a [u8], options: &'a Options, report: &mut Report)
    -> Box<dyn Loaded + 'a>;

    /// The bytes of a document. They mean nothing if `report` gets an error.
    fn build(document: &Self::Document, report: &mut Report) -> Vec<u8>;

    /// The document of assembly text, less the statements that `report` gets errors for.
    fn parse(
        text: &str,
        options: &Options,
        map: &mut SourceMap,
        report: &mut Report,
    ) -> Self::Document;

    /// Parses and builds. `options` is changed as by [`Self::settle`].
    fn assemble(
        text: &str,
        options: &mut Options,
        map: &mut SourceMap,
        report: &mut Report,
    ) -> Vec<u8> {
        let document = Self::parse(text, options, map, report);
        Self::settle(&document, options);
        Self::build(&document, report)
    }

    /// Settles what the text of a YAML document leaves open until all of it is read.
    fn after_reading(document: Self::Document) -> Self::Document {
        document
    }

    /// Sets the options under which the document's bytes mean what the document does.
    fn settle(_: &Self::Document, _: &mut Options) {}

    /// What to say about text that has the extension of this format's binaries.
    fn explain_text(_text: &str) -> Option<Diagnostic> {
        None
    }
}

/// How a format is named and recognised.
pub(crate) struct Traits {
    pub title: &'static str,
    pub magics: &'static [&'static [u8]],
    pub binary_extensions: &'static [&'static str],
    pub assembly_extension: &'static str,
    pub instruction_width: Option<usize>,
}

/// A binary that its format has decoded.
pub(crate) trait Loaded: Send + Sync {
    /// Emits its records in file order.
    fn walk(&self, out: &mut Emitter<'_>);

    fn facts(&self) -> Vec<(&'static str, String)>;

    /// Its document. This is only asked of a file that is not broken.
    fn document(&self) -> Result<Document, Diagnostic>;

    /// Its assembly. This is only asked of a file that is not broken.
    fn listing(&self) -> Result<Listing<'_>, Diagnostic>;

    /// Offsets inside a section at which a walk can start without reading what comes before.
    fn seams(&self) -> Vec<usize> {
        Vec::new()
    }
}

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
                match self { $(Self::$variant => stringify!($module),)* }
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

        impl Document {
            /// Its format.
            pub fn format(&self) -> Format {
                match self { $(Self::$variant(_) => Format::$variant,)* }
            }

            pub(crate) fn build(&self, options: &mut Options, report: &mut Report) -> Vec<u8> {
                match self {$(
                    Self::$variant(document) => {
                        crate::$module::$variant::settle(document, options);
                        crate::$module::$variant::build(document, report)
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
                    crate::Format::$variant => {
                        type $backend = crate::$module::$variant;
                        $body
                    }
                )*}
            };
        }
        pub(crate) use with_backend;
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
    pub(crate) fn traits(self) -> &'static Traits {
        with_backend!(self, B => &B::TRAITS)
    }

    /// The extension of its assembly files, without the dot.
    pub fn assembly_extension(self) -> &'static str {
        self.traits().assembly_extension
    }

    /// How many bytes nearly all of its instructions fit in, if they are short enough for a row each.
    pub fn instruction_width(self) -> Option<usize> {
        self.traits().instruction_width
    }

    /// Whether its assembly can leave things to an original, given as [`Options::base`].
    pub fn takes_base(self) -> bool {
        with_backend!(self, B => B::TAKES_BASE)
    }

    /// The JSON Schema of its documents.
    pub fn schema(self) -> String {
        let mut schema = with_backend!(self, B => schemars::schema_for!(<B as Backend>::Document));
        schema.insert("title".into(), format!("binspect document: {self}").into());
        format!("{:#}\n", schema.as_value())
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
        f.write_str(self.traits().title)
    }
}

impl FromStr for Format {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        Self::named("format", name)
    }
}
