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
mod verify;

use self::build::Builder;
pub(crate) use self::codes::CODES;
pub(crate) use self::document::Noke;
pub use self::document::{Document, Instruction, Operand};
pub use self::layout::{Property, Register, Signal};
use self::lift::Labelled;
use self::load::{Addresses, File};
pub use self::opcodes::{Dialect, Kind as OperandKind, Opcode};
use crate::diagnostic::{Diagnostic, Report};
use crate::program::{
    Assembly, Backend, Depth, Excerpt, Lift, Listing, Loaded, Traits, write_yaml,
};
use crate::record::{Emitter, IndirectJump};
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

    fn build(document: &Document, _: &Option<Dialect>, report: &mut Report) -> Vec<u8> {
        Builder::build(document, report)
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

    fn has_names(document: &Document) -> bool {
        let loads_label = |it: &Instruction| {
            matches!((it.op, it.operands.last()), (Opcode::Li, Some(Operand::Label(_))))
        };
        document.instructions.iter().any(loads_label)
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
        Ok(assembly::listing(Labelled::plain(self)))
    }

    fn named_listing(&self) -> Result<Listing<'_>, Diagnostic> {
        Ok(assembly::listing(Labelled::named(self)))
    }

    fn stable_listing(&self) -> Result<Listing<'_>, Diagnostic> {
        Ok(assembly::listing(Labelled::stable(self)))
    }

    fn yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        yaml(Labelled::plain(self))
    }

    fn named_yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        yaml(Labelled::named(self))
    }

    fn excerpt(
        &self,
        Excerpt { instructions, has_names }: Excerpt,
    ) -> Result<Listing<'_>, Diagnostic> {
        let program = if has_names { Labelled::named(self) } else { Labelled::plain(self) };
        Ok(assembly::excerpt(program, Some(instructions)))
    }

    fn states(&self) -> Vec<(usize, String)> {
        verify::states(self)
    }

    fn indirect_jumps(&self) -> Vec<IndirectJump> {
        Addresses::of(self).jumps.into_values().collect()
    }

    fn loaded_addresses(&self) -> Vec<(usize, usize)> {
        Addresses::of(self).loaded.into_iter().collect()
    }

    fn opcode_number(&self, mnemonic: &str) -> Result<Option<u32>, Diagnostic> {
        let op = mnemonic.parse::<Opcode>()?.in_dialect(self.dialect);
        Ok(op.number(self.dialect).map(u32::from))
    }

    fn seams(&self) -> Vec<usize> {
        self.outline.seams.places().map(|seam| seam.offset).collect()
    }
}

fn yaml(program: Labelled<'_>) -> Result<Listing<'_>, Diagnostic> {
    write_yaml::<Noke>(&program.skeleton(), vec![program.into_runs()])
}

impl Lift<Document> for File<'_> {
    fn document(&self) -> Result<Document, Diagnostic> {
        Ok(Labelled::plain(self).document())
    }

    fn named_document(&self) -> Result<Document, Diagnostic> {
        Ok(Labelled::named(self).document())
    }
}
