//! evoBasic IL (`.bkg` packages, assembly `.ebil`): a tree of members with stack code in its
//! functions, and a table of tokens that holds all names.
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

use std::sync::{Arc, OnceLock};

use binspect_core::labels::LabelStyle;
use binspect_core::run::{Config, Interpreter};
use binspect_core::{
    AssemblyText, Backend, Depth, Diagnostic, Emitter, Excerpt, Files, FormatInfo, Lift, Listing,
    Loaded, Offset, Origins, Report, TextForms, write_yaml,
};

use self::build::Builder;
pub use self::codes::CODES;
pub use self::document::{
    Body, Document, Evo, Instruction, Layout, Local, Member, Operand, Pair, Parameter, Token,
};
pub use self::layout::{Access, DataType, MemberKind, ParameterKind};
use self::load::File;
pub use self::load::Quirk;
pub use self::opcodes::{INTRINSICS, Kind as OperandKind, Opcode};
use self::verify::Imports;

/// A package, and what its dump and its run need once there is one.
pub struct Opened<'a> {
    file: File<'a>,
    index: OnceLock<annotate::TreeIndex>,
    packages: Settings,
    imports: OnceLock<Imports>,
}

type Settings = Option<Arc<dyn Files>>;

impl Backend for Evo {
    const INFO: FormatInfo = FormatInfo {
        title: "evoBasic IL",
        // The tag of a package is too short to tell by, so this includes its first text token.
        magics: &[b"\x0c\x02\0\0\0\0\0\0\0\0"],
        binary_extensions: &[layout::EXTENSION],
        assembly_extension: "ebil",
        instruction_width: Some(11),
    };

    const CODE_KEY: &str = layout::CODE;

    type Settings = Settings;
    type Document = Document;
    type Instruction = Instruction;
    type File<'a> = Opened<'a>;

    fn text_forms() -> &'static TextForms<Document> {
        static FORMS: TextForms<Document> = TextForms::of::<Evo>();
        &FORMS
    }

    fn load<'a>(
        bytes: &'a [u8],
        packages: &Settings,
        depth: Depth,
        report: &mut Report,
    ) -> Opened<'a> {
        let file = File::load(bytes, report);
        check::check(&file, report);
        if depth == Depth::Verified && !report.is_broken() {
            verify::verify(&file, packages.as_deref(), report);
        }
        Opened {
            file,
            index: OnceLock::new(),
            packages: packages.clone(),
            imports: OnceLock::new(),
        }
    }

    fn code_of(document: &mut Document) -> Vec<&mut Vec<Instruction>> {
        let mut lists = Vec::new();
        Member::collect_code(&mut document.members, &mut lists);
        lists
    }

    fn build(document: &Document, _: &Settings, report: &mut Report) -> (Vec<u8>, Origins) {
        (Builder::default().finish(document, report), Origins::default())
    }

    fn parse(source: &mut AssemblyText<'_>, _: &Settings) -> Document {
        assembly::parse(source, &mut assembly::InPlace)
    }

    fn assemble(source: &mut AssemblyText<'_>, _: &mut Settings) -> Option<Vec<u8>> {
        let mut builder = Builder::default();
        let document = assembly::parse(source, &mut builder);
        Some(builder.finish(&document, &mut source.report))
    }
}

impl Loaded for Opened<'_> {
    fn walk(&self, out: &mut Emitter<'_>) {
        annotate::walk(
            &self.file,
            self.index.get_or_init(|| annotate::TreeIndex::of(&self.file)),
            out,
        );
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let mut members = 0_usize;
        self.file.visit_members(|_| members = members.plus(1));
        let package = &self.file.package;
        let counts = [
            ("tokens", package.tokens.len()),
            ("dependencies", package.dependencies.len()),
            ("members", members),
        ];
        counts.map(|(name, count)| (name, count.to_string())).into()
    }

    fn listing(&self) -> Result<Listing<'_>, Diagnostic> {
        assembly::listing(&self.file, |_| LabelStyle::ByOffset)
    }

    fn stable_listing(&self) -> Result<Listing<'_>, Diagnostic> {
        assembly::listing(&self.file, |shape| LabelStyle::by_rank(shape.outline.targets.ones()))
    }

    fn excerpt(&self, Excerpt { instructions, .. }: Excerpt) -> Result<Listing<'_>, Diagnostic> {
        assembly::functions(&self.file, &instructions)
    }

    fn states(&self) -> Vec<(usize, String)> {
        verify::states(&self.file, self.packages.as_deref())
    }

    fn interpreter(&self, _: &Config) -> Result<Box<dyn Interpreter + '_>, Diagnostic> {
        let read = || Imports::of(&self.file, self.packages.as_deref(), &mut Report::default());
        Ok(Box::new(run::Run::new(&self.file, self.imports.get_or_init(read))?))
    }

    fn opcode_number(&self, mnemonic: &str) -> Result<Option<u32>, Diagnostic> {
        Ok(Some(mnemonic.parse::<Opcode>()?.number().into()))
    }

    fn yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        write_yaml::<Evo>(&lift::skeleton(&self.file)?, lift::runs(&self.file))
    }

    fn seams(&self) -> Vec<usize> {
        annotate::seams(&self.file)
    }
}

impl Lift<Document> for Opened<'_> {
    fn document(&self, _: bool) -> Result<Document, Diagnostic> {
        lift::document(&self.file)
    }
}
