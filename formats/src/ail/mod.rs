//! The Aise Intermediate Language (`.ail`, assembly `.aila`): framed instructions with typed
//! arguments, an offset table and a literal table.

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
pub(crate) use self::document::Ail;
pub use self::document::{
    Argument, Document, Gaps, Instruction, Layout, Reference, UnknownArgument,
};
use self::layout::LiteralStyle;
pub use self::layout::{Lengths, LiteralForm, Table};
use self::load::File;
pub use self::opcodes::{Opcode, Operation};
use crate::diagnostic::{Diagnostic, Report};
use crate::program::{Assembly, Backend, Lift, Listing, Loaded, Sink, Traits, write_yaml};
use crate::record::Emitter;
use crate::text::Named;

impl Backend for Ail {
    const TRAITS: Traits = Traits {
        title: "AIL",
        magics: &[layout::MAGIC],
        binary_extensions: &["ail"],
        assembly_extension: "aila",
        instruction_width: None,
        takes_base: false,
    };

    const CODE_KEY: &str = "instructions";

    type Settings = ();
    type Document = Document;
    type Instruction = Instruction;
    type File<'a> = File<'a>;

    fn load<'a>(bytes: &'a [u8], (): &(), report: &mut Report) -> File<'a> {
        let mut file = File::load(bytes, report);
        let mut found = Report::default();
        file.find_literals(&mut found);
        check::check(&mut file, report.is_broken(), &mut found);
        // Another writer's literals are only looked for when they would explain a fault.
        if found.is_broken() && file.restyle_literals() {
            found = Report::default();
            check::check(&mut file, report.is_broken(), &mut found);
        }
        report.merge(found);
        file
    }

    fn code_of(document: &mut Document) -> Vec<&mut Vec<Instruction>> {
        vec![&mut document.instructions]
    }

    fn build(document: &Document, (): &(), report: &mut Report) -> Vec<u8> {
        let mut builder = Builder::new(&document.layout);
        document.instructions.iter().for_each(|instruction| builder.take(instruction));
        builder.finish(report)
    }

    fn parse(source: &mut Assembly<'_>, (): &()) -> Document {
        let (instructions, layout) = assembly::parse(source, |_| Vec::new());
        Document { layout, instructions, ..Document::default() }
    }

    fn assemble(source: &mut Assembly<'_>, (): &mut ()) -> Option<Vec<u8>> {
        Some(assembly::parse(source, Builder::new).0.finish(&mut source.report))
    }
}

impl Loaded for File<'_> {
    fn walk(&self, out: &mut Emitter<'_>) {
        annotate::walk(self, out);
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let mut facts = vec![
            ("version", self.header.version.to_string()),
            ("lengths", self.lengths.name().into()),
            ("literals", self.literals.len().to_string()),
        ];
        let LiteralStyle { form, alignment } = self.literal_style;
        if self.literal_style != LiteralStyle::default() {
            facts.push(("literal form", format!("{}, aligned to {alignment}", form.name())));
        }
        facts
    }

    fn listing(&self) -> Result<Listing<'_>, Diagnostic> {
        assembly::listing(self)
    }

    fn yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        let (skeleton, runs) = lift::in_runs(self)?;
        write_yaml::<Ail>(&skeleton, vec![runs])
    }

    fn seams(&self) -> Vec<usize> {
        annotate::seams(self)
    }
}

impl Lift<Document> for File<'_> {
    fn document(&self) -> Result<Document, Diagnostic> {
        lift::document(self)
    }
}
