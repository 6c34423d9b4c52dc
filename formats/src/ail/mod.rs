//! The Aise Intermediate Language (`.ail`, assembly `.aila`): framed instructions with typed
//! arguments, an offset table and a literal table.

mod annotate;
mod assembly;
mod build;
mod check;
mod document;
#[cfg(feature = "arbitrary")]
mod generate;
mod layout;
mod load;
mod mapping;
mod opcodes;

#[cfg(test)]
pub(crate) use self::check::CODES;
pub use self::document::{
    Argument, Document, Gaps, Instruction, Layout, Operation, Reference, Table, UnknownArgument,
};
pub use self::layout::Lengths;
pub use self::opcodes::Opcode;
use crate::diagnostic::{Diagnostic, Report};
use crate::emit::Emitter;
use crate::format::{Backend, Loaded, Traits};
use crate::text::{Named, SourceMap};
use crate::{Format, Listing, Options};

/// The name of the instruction table, and of the document's list.
const CODE: &str = "instructions";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ail;

impl Backend for Ail {
    const FORMAT: Format = Format::Ail;
    const TRAITS: Traits = Traits {
        title: "AIL",
        magics: &[layout::MAGIC],
        binary_extensions: &["ail"],
        assembly_extension: "aila",
        instruction_width: None,
    };

    type Document = Document;

    fn load<'a>(bytes: &'a [u8], _: &Options, report: &mut Report) -> Box<dyn Loaded + 'a> {
        let file = load::File::load(bytes, report);
        check::check(&file, report);
        Box::new(file)
    }

    fn build(document: &Document, report: &mut Report) -> Vec<u8> {
        build::build(document).unwrap_or_else(|error| {
            report.add(error);
            Vec::new()
        })
    }

    fn parse(text: &str, _: &Options, map: &mut SourceMap, report: &mut Report) -> Document {
        assembly::parse(text, map, report)
    }
}

impl Loaded for load::File<'_> {
    fn walk(&self, out: &mut Emitter<'_>) {
        annotate::walk(self, out);
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        vec![
            ("version", self.header.version.to_string()),
            ("lengths", self.lengths.name().into()),
            ("literals", self.literals.len().to_string()),
        ]
    }

    fn document(&self) -> Result<crate::Document, Diagnostic> {
        Document::of(self).map(Into::into)
    }

    fn listing(&self) -> Result<Listing<'_>, Diagnostic> {
        Ok(Listing::whole(assembly::print(&Document::of(self)?)))
    }
}
