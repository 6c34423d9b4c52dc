//! The Aise Intermediate Language (`.ail`, assembly `.aila`): framed instructions with typed
//! arguments, an offset table and a literal table.
//!
//! This crate is internal: use `binspect-formats`.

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
mod run;
mod shrink;
mod verify;

use binspect_core::run::{Config, Interpreter};
use binspect_core::{
    AssemblyText, Backend, Depth, Diagnostic, Emitter, FormatInfo, Lift, Listing, Loaded, Origins,
    Report, ReportExt, Sink, TextForms, write_yaml,
};

use self::build::Builder;
pub use self::codes::CODES;
pub use self::document::{
    Ail, Argument, Document, Gaps, Instruction, Layout, Reference, UnknownArgument,
};
pub use self::layout::{
    Alignment, ArgumentLengths, Lengths, LiteralForm, Numbering, Table, TableStart,
};
pub use self::load::File as Opened;
use self::load::File;
pub use self::opcodes::{Kind as OperandKind, Opcode, Operation};

impl Backend for Ail {
    const INFO: FormatInfo = FormatInfo {
        title: "AIL",
        magics: &[layout::MAGIC],
        binary_extensions: &["ail"],
        assembly_extension: "aila",
        instruction_width: None,
    };

    const CODE_KEY: &str = "instructions";

    type Settings = Option<Numbering>;
    type Document = Document;
    type Instruction = Instruction;
    type File<'a> = File<'a>;

    fn text_forms() -> &'static TextForms<Document> {
        static FORMS: TextForms<Document> = TextForms::of::<Ail>();
        &FORMS
    }

    fn load<'a>(
        bytes: &'a [u8],
        numbering: &Option<Numbering>,
        depth: Depth,
        report: &mut Report,
    ) -> File<'a> {
        let (file, found) = check::open(bytes, numbering.unwrap_or_default(), depth);
        report.merge(found);
        // In another numbering than it was read in, its values are not known.
        if depth == Depth::Verified && !report.is_broken() && !report.has(codes::NUMBERING) {
            verify::verify(&file, report);
        }
        file
    }

    fn code_of(document: &mut Document) -> Vec<&mut Vec<Instruction>> {
        vec![&mut document.instructions]
    }

    fn build(
        document: &Document,
        numbering: &Option<Numbering>,
        report: &mut Report,
    ) -> (Vec<u8>, Origins) {
        let mut builder = Builder::new(&document.layout, *numbering);
        document.instructions.iter().for_each(|instruction| builder.take(instruction));
        (builder.finish(report), Origins::default())
    }

    fn parse(source: &mut AssemblyText<'_>, numbering: &Option<Numbering>) -> Document {
        let (instructions, skeleton) = assembly::parse(source, *numbering, |_| Vec::new());
        Document { instructions, ..skeleton }
    }

    fn assemble(
        source: &mut AssemblyText<'_>,
        numbering: &mut Option<Numbering>,
    ) -> Option<Vec<u8>> {
        let start = |skeleton: &Document| Builder::new(&skeleton.layout, skeleton.numbering);
        let (builder, skeleton) = assembly::parse(source, *numbering, start);
        Self::settle(&skeleton, numbering);
        Some(builder.finish(&mut source.report))
    }

    fn settle(document: &Document, numbering: &mut Option<Numbering>) {
        *numbering = numbering.or(document.numbering);
    }
}

impl Loaded for File<'_> {
    fn walk(&self, out: &mut Emitter<'_>) {
        annotate::walk(self, out);
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        annotate::facts(self)
    }

    fn listing(&self) -> Result<Listing<'_>, Diagnostic> {
        assembly::listing(self)
    }

    fn yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        let (skeleton, runs) = lift::in_runs(self)?;
        write_yaml::<Ail>(&skeleton, vec![runs])
    }

    fn interpreter(&self, config: &Config) -> Result<Box<dyn Interpreter + '_>, Diagnostic> {
        Ok(Box::new(run::Run::new(self, config)?))
    }

    fn opcode_number(&self, mnemonic: &str) -> Result<Option<u32>, Diagnostic> {
        Ok(self.numbering.opcode_number(mnemonic.parse()?))
    }

    fn seams(&self) -> Vec<usize> {
        annotate::seams(self)
    }
}

impl Lift<Document> for File<'_> {
    fn document(&self, _: bool) -> Result<Document, Diagnostic> {
        lift::document(self)
    }
}
