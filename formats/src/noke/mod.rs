//! NoKe bytecode (`.nk`, assembly `.nka`): register code with no header, in two dialects.

mod annotate;
mod assembly;
mod build;
mod check;
mod document;
#[cfg(feature = "arbitrary")]
mod generate;
mod layout;
mod opcodes;
mod scan;
mod signals;

#[cfg(test)]
pub(crate) use self::check::CODES;
pub use self::document::{Document, Instruction, Operand};
pub use self::layout::Register;
pub use self::opcodes::{Dialect, Opcode};
use crate::binary::pieces;
use crate::diagnostic::{Diagnostic, Report};
use crate::emit::Emitter;
use crate::format::{Backend, Loaded, Traits};
use crate::text::{Named, SourceMap};
use crate::{Format, Listing, Options};

/// The name of the file's one section, and of the document's list.
const CODE: &str = "instructions";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Noke;

impl Backend for Noke {
    const FORMAT: Format = Format::Noke;
    const TRAITS: Traits = Traits {
        title: "NoKe",
        magics: &[],
        binary_extensions: &["nk"],
        assembly_extension: "nka",
        instruction_width: Some(11),
    };

    type Document = Document;

    fn load<'a>(bytes: &'a [u8], options: &Options, report: &mut Report) -> Box<dyn Loaded + 'a> {
        Box::new(check::load(bytes, options.dialect, report))
    }

    fn build(document: &Document, report: &mut Report) -> Vec<u8> {
        let mut builder = build::Builder::new(document.dialect);
        document.instructions.iter().for_each(|instruction| builder.push(instruction));
        builder.finish(report)
    }

    fn parse(text: &str, options: &Options, map: &mut SourceMap, report: &mut Report) -> Document {
        assembly::parse(text, options.dialect, map, report)
    }

    /// Builds each instruction as it is parsed, so that no document is held in memory.
    fn assemble(
        text: &str,
        options: &mut Options,
        map: &mut SourceMap,
        report: &mut Report,
    ) -> Vec<u8> {
        let builder: build::Builder = assembly::parse(text, options.dialect, map, report);
        options.dialect = Some(builder.dialect());
        builder.finish(report)
    }

    fn settle(document: &Document, options: &mut Options) {
        options.dialect = Some(document.dialect);
    }
}

impl Loaded for check::File<'_> {
    fn walk(&self, out: &mut Emitter<'_>) {
        annotate::walk(self, out);
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        vec![("dialect", self.dialect.name().into()), ("labels", self.label_count().to_string())]
    }

    fn document(&self) -> Result<crate::Document, Diagnostic> {
        Ok(Document::of(self).into())
    }

    fn listing(&self) -> Result<Listing<'_>, Diagnostic> {
        let pieces = pieces(self.seams(), self.bytes.len());
        Ok(Listing(pieces.map(|range| Box::new(assembly::Piece(self, range)) as _).collect()))
    }

    fn seams(&self) -> Vec<usize> {
        self.seams.iter().map(|seam| seam.offset).collect()
    }
}
