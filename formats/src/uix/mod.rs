//! Compiled UIX (`.uib` or `.uix`, assembly `.uixa`), revision 1012: the markup of Microsoft Iris.
//!
//! A file has its own imports, constants and strings, or shares a [`DataTable`] with others.

mod annotate;
mod assembly;
mod blob;
mod build;
mod check;
mod code;
mod document;
mod entries;
mod enums;
mod flow;
#[cfg(feature = "arbitrary")]
mod generate;
mod instruction;
mod layout;
mod lift;
mod load;
mod names;
mod opcodes;
mod scalars;
mod value;

use std::fmt::Debug;
use std::sync::Arc;

pub use self::blob::ValueType;
#[cfg(test)]
pub(crate) use self::check::CODES;
pub use self::document::*;
pub use self::instruction::{Instruction, Operand, Script, SourceLine};
pub use self::layout::{ExportKind, Origin, Watch};
pub use self::opcodes::Opcode;
pub use self::scalars::{Note, Owner, Str};
pub use self::value::{Component, EnumValue, Value};
use crate::diagnostic::{Diagnostic, Report};
use crate::emit::Emitter;
use crate::format::{Backend, Loaded, Traits};
use crate::text::SourceMap;
use crate::{Format, Listing, Options, codes};

/// The name of the code section, and of the document's list of instructions.
const CODE: &str = "code";

/// The imports, constants and strings that several files share.
#[derive(Debug)]
pub struct DataTable(names::Catalog);

impl DataTable {
    /// Reads the file that holds a shared table.
    ///
    /// # Errors
    /// Its tables do not decode, or it has none of its own.
    pub fn parse(bytes: &[u8]) -> Result<Self, Report> {
        let mut report = Report::default();
        let file = load::File::load(bytes, &Options::default(), &mut report);
        if file.shared_uri().is_some() {
            let diagnostic = codes::WRONG_KIND.says("this is no data table: it uses one itself");
            return Err(diagnostic
                .advising("name the file that it shares, often _DATATABLE.UIB")
                .into());
        }
        if report.is_broken() { Err(report) } else { Ok(Self(file.own)) }
    }
}

/// Finds shared data tables, since the library opens no files itself.
pub trait DataTables: Debug + Send + Sync {
    /// The table in the file called `name`, which is untrusted text in any letter case.
    fn find(&self, name: &str) -> Option<Arc<DataTable>>;
}

/// One table, whatever name is asked for.
impl DataTables for Arc<DataTable> {
    fn find(&self, _: &str) -> Option<Arc<DataTable>> {
        Some(Arc::clone(self))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Uix;

impl Backend for Uix {
    const FORMAT: Format = Format::Uix;
    const TRAITS: Traits = Traits {
        title: "compiled UIX",
        magics: &[layout::MAGIC, layout::IRIS_3_MAGIC],
        binary_extensions: &["uib", "uix"],
        assembly_extension: "uixa",
        instruction_width: Some(9),
    };

    const TAKES_BASE: bool = true;

    type Document = Document;

    fn load<'a>(bytes: &'a [u8], options: &Options, report: &mut Report) -> Box<dyn Loaded + 'a> {
        Box::new(check::load(bytes, options, report))
    }

    fn build(document: &Document, report: &mut Report) -> Vec<u8> {
        build::build(document, report).unwrap_or_else(|error| {
            report.add(error);
            Vec::new()
        })
    }

    fn parse(text: &str, options: &Options, map: &mut SourceMap, report: &mut Report) -> Document {
        assembly::parse(text, options, map, report)
    }

    fn after_reading(mut document: Document) -> Document {
        document.read_indices();
        document
    }

    fn explain_text(text: &str) -> Option<Diagnostic> {
        text.trim_start().starts_with('<').then(|| {
            codes::WRONG_KIND.says("this is UIX source markup (XML), not compiled UIX").advising(
                "open it in a text editor; binspect reads what the UIX compiler makes of it",
            )
        })
    }
}

impl Loaded for load::File<'_> {
    fn walk(&self, out: &mut Emitter<'_>) {
        annotate::walk(self, out);
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        annotate::facts(self)
    }

    fn document(&self) -> Result<crate::Document, Diagnostic> {
        lift::document(self).map(Into::into)
    }

    fn listing(&self) -> Result<Listing<'_>, Diagnostic> {
        Ok(Listing::whole(assembly::print(&lift::document(self)?, self)))
    }
}
