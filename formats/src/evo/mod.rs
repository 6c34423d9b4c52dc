//! evoBasic IL (`.bkg` packages, assembly `.ebil`): a tree of members with stack code in its
//! functions, and a table of tokens that holds all names.

mod annotate;
mod assembly;
mod build;
mod check;
mod document;
#[cfg(feature = "arbitrary")]
mod generate;
mod instruction;
mod layout;
mod lift;
mod load;
mod opcodes;
mod tokens;

#[cfg(test)]
pub(crate) use self::check::CODES;
pub use self::document::{Body, Document, Layout, Local, Member, Pair, Parameter, Quirk, Token};
pub use self::instruction::{Instruction, Operand};
pub use self::layout::{Access, DataType, MemberKind, ParameterKind};
pub use self::opcodes::Opcode;
use crate::diagnostic::{Diagnostic, Report};
use crate::emit::Emitter;
use crate::format::{Backend, Loaded, Traits};
use crate::text::SourceMap;
use crate::{Format, Listing, Options};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Evo;

impl Backend for Evo {
    const FORMAT: Format = Format::Evo;
    const TRAITS: Traits = Traits {
        title: "evoBasic IL",
        // The tag of a package is too short to tell by, so this includes its first text token.
        magics: &[b"\x0c\x02\0\0\0\0\0\0\0\0"],
        binary_extensions: &["bkg"],
        assembly_extension: "ebil",
        instruction_width: Some(11),
    };

    type Document = Document;

    fn load<'a>(bytes: &'a [u8], _: &Options, report: &mut Report) -> Box<dyn Loaded + 'a> {
        let file = load::File::load(bytes, report);
        check::check(&file, report);
        Box::new(file)
    }

    fn build(document: &Document, report: &mut Report) -> Vec<u8> {
        build::build(document, report)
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
        let mut members = 0_usize;
        self.visit_members(|_| members = members.saturating_add(1));
        let package = &self.package;
        let counts = [
            ("tokens", package.tokens.len()),
            ("dependencies", package.dependencies.len()),
            ("members", members),
        ];
        counts.map(|(name, count)| (name, count.to_string())).into()
    }

    fn document(&self) -> Result<crate::Document, Diagnostic> {
        lift::document(self).map(Into::into)
    }

    fn listing(&self) -> Result<Listing<'_>, Diagnostic> {
        Ok(Listing::whole(assembly::print(&lift::document(self)?)))
    }
}
