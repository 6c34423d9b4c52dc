//! NoKe bytecode (`.nk`, assembly `.nka`): register code with no header, in two dialects.

mod annotate;
mod assembly;
mod build;
mod check;
mod codes;
mod document;
#[cfg(feature = "arbitrary")]
mod generate;
pub mod layout;
mod lift;
mod load;
mod opcodes;

use self::build::Builder;
#[cfg(test)]
pub(crate) use self::codes::CODES;
pub(crate) use self::document::Noke;
pub use self::document::{Document, Instruction, Operand};
pub use self::layout::Register;
use self::load::File;
pub use self::opcodes::{Dialect, Opcode};
use crate::diagnostic::{Diagnostic, Report};
use crate::program::{Assembly, Backend, Lift, Listing, Loaded, Sink, Traits, write_yaml};
use crate::record::Emitter;
use crate::text::Named;

impl Backend for Noke {
    const TRAITS: Traits = Traits {
        title: "NoKe",
        magics: &[],
        binary_extensions: &["nk"],
        assembly_extension: "nka",
        instruction_width: Some(11),
        takes_base: false,
    };

    const CODE_KEY: &str = "instructions";

    type Settings = Option<Dialect>;
    type Document = Document;
    type Instruction = Instruction;
    type File<'a> = File<'a>;

    fn load<'a>(bytes: &'a [u8], dialect: &Option<Dialect>, report: &mut Report) -> File<'a> {
        let file = load::load(bytes, *dialect, report);
        check::check(&file, report);
        file
    }

    fn code_of(document: &mut Document) -> Vec<&mut Vec<Instruction>> {
        vec![&mut document.instructions]
    }

    fn build(document: &Document, _: &Option<Dialect>, report: &mut Report) -> Vec<u8> {
        let mut builder = Builder::new(document.dialect);
        document.instructions.iter().for_each(|instruction| builder.take(instruction));
        builder.finish(&document.end_labels, report)
    }

    fn parse(source: &mut Assembly<'_>, dialect: &Option<Dialect>) -> Document {
        let (instructions, dialect) = assembly::parse(source, *dialect, |_| Vec::new());
        let end_labels = source.map.dangling().to_vec();
        Document { dialect, instructions, end_labels, ..Document::default() }
    }

    fn assemble(source: &mut Assembly<'_>, dialect: &mut Option<Dialect>) -> Option<Vec<u8>> {
        let (builder, settled) = assembly::parse(source, *dialect, Builder::new);
        *dialect = Some(settled);
        Some(builder.finish(source.map.dangling(), &mut source.report))
    }

    fn settle(document: &Document, dialect: &mut Option<Dialect>) {
        *dialect = Some(document.dialect);
    }
}

impl Loaded for File<'_> {
    fn walk(&self, out: &mut Emitter<'_>) {
        annotate::walk(self, out);
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let labels = self.outline.targets.intersection_count(&self.outline.starts);
        vec![("dialect", self.dialect.name().into()), ("labels", labels.to_string())]
    }

    fn listing(&self) -> Result<Listing<'_>, Diagnostic> {
        Ok(assembly::listing(self))
    }

    fn yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        write_yaml::<Noke>(&lift::skeleton(self), vec![lift::runs(self)])
    }

    fn seams(&self) -> Vec<usize> {
        self.outline.seams.places().map(|seam| seam.offset).collect()
    }
}

impl Lift<Document> for File<'_> {
    fn document(&self) -> Result<Document, Diagnostic> {
        Ok(lift::document(self))
    }
}
