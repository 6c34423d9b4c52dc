//! NoKe bytecode (`.nk`, assembly `.nka`): register code with no header, in two dialects.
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
    AssemblyText, Backend, Depth, Diagnostic, Emitter, Excerpt, FormatInfo, IndirectJump, Lift,
    Listing, Loaded, Named, Origins, Report, ReportExt, TextForms, write_yaml,
};

use self::build::Builder;
pub use self::codes::CODES;
pub use self::document::{Document, Instruction, Noke, Operand, Pin};
pub use self::layout::{Property, Register, Signal};
use self::lift::Labelled;
pub use self::load::File as Opened;
use self::load::{File, Jump};
pub use self::opcodes::{Dialect, Kind as OperandKind, Opcode};

impl Backend for Noke {
    const INFO: FormatInfo = FormatInfo {
        title: "NoKe",
        magics: &[],
        binary_extensions: &["nk"],
        assembly_extension: "nka",
        instruction_width: Some(11),
    };

    const CODE_KEY: &str = "instructions";

    type Settings = Option<Dialect>;
    type Document = Document;
    type Instruction = Instruction;
    type File<'a> = File<'a>;

    fn text_forms() -> &'static TextForms<Document> {
        static FORMS: TextForms<Document> = TextForms::of::<Noke>();
        &FORMS
    }

    fn load<'a>(
        bytes: &'a [u8],
        dialect: &Option<Dialect>,
        depth: Depth,
        report: &mut Report,
    ) -> File<'a> {
        let file = load::load(bytes, *dialect, depth, report);
        check::check(&file, report);
        if report.is_broken() {
            *report = std::mem::take(report).caused_by(load::mistake(bytes, *dialect));
        } else if depth == Depth::Verified {
            verify::verify(&file, report);
        }
        file
    }

    fn code_of(document: &mut Document) -> Vec<&mut Vec<Instruction>> {
        vec![&mut document.instructions]
    }

    fn build(document: &Document, _: &Option<Dialect>, report: &mut Report) -> (Vec<u8>, Origins) {
        (Builder::build(document, report), Origins::default())
    }

    fn parse(source: &mut AssemblyText<'_>, dialect: &Option<Dialect>) -> Document {
        let (instructions, dialect) = assembly::parse(source, *dialect, |_| Vec::new());
        let end_labels = source.map.dangling().to_vec();
        Document { dialect, instructions, end_labels, ..Document::default() }
    }

    fn assemble(source: &mut AssemblyText<'_>, dialect: &mut Option<Dialect>) -> Option<Vec<u8>> {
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
        Ok(assembly::listing(Labelled::editable(self)))
    }

    fn stable_listing(&self) -> Result<Listing<'_>, Diagnostic> {
        Ok(assembly::listing(Labelled::stable(self)))
    }

    fn yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        let program = Labelled::editable(self);
        write_yaml::<Noke>(&program.skeleton(), vec![program.into_runs()])
    }

    fn excerpt(&self, Excerpt { instructions, .. }: Excerpt) -> Result<Listing<'_>, Diagnostic> {
        Ok(assembly::excerpt(Labelled::editable(self), Some(instructions)))
    }

    fn states(&self) -> Vec<(usize, String)> {
        verify::states(self)
    }

    fn indirect_jumps(&self) -> Vec<IndirectJump> {
        let indirect = |(&offset, jump): (_, &Jump)| IndirectJump {
            offset,
            targets: jump.targets.clone(),
            returns_to: jump.call.map(|call| call.back),
        };
        self.addresses().jumps.iter().map(indirect).collect()
    }

    fn loaded_addresses(&self) -> Vec<(usize, usize)> {
        self.addresses().loaded.iter().map(|(&load, &address)| (load, address)).collect()
    }

    fn interpreter(&self, config: &Config) -> Result<Box<dyn Interpreter + '_>, Diagnostic> {
        Ok(Box::new(run::Run::new(self, config)?))
    }

    fn opcode_number(&self, mnemonic: &str) -> Result<Option<u32>, Diagnostic> {
        let op = mnemonic.parse::<Opcode>()?.in_dialect(self.dialect);
        Ok(op.number(self.dialect).map(u32::from))
    }

    fn seams(&self) -> Vec<usize> {
        self.outline.seams.places().map(|seam| seam.offset).collect()
    }
}

impl Lift<Document> for File<'_> {
    fn document(&self, is_literal: bool) -> Result<Document, Diagnostic> {
        Ok(if is_literal { Labelled::literal(self) } else { Labelled::editable(self) }.document())
    }
}
