//! The text form, `.uixa`: ZuneDev's syntax, with more directives for what that cannot state.

mod alignment;
mod base;
mod edit_script;
mod imports;
mod listing;
mod parse;
mod print;
mod stated;
mod syntax;

use binspect_core::yaml::is_default;
use binspect_core::{AssemblyText, Report, ReportExt, Sink};

pub(super) use self::listing::{excerpt, listing, named_listing, of_canonical_form};
use self::stated::Stated;
use super::build::{CodeBuilder, build_around, build_named};
use super::document::{Document, Instruction};
use super::load::DataTables;

/// Whether a listing needs no original, as none that `disasm` writes does. One in ZuneDev's style
/// has no way to state aliases, properties or methods.
pub fn states_everything(text: &str) -> bool {
    struct Unwanted;

    impl Sink<Instruction> for Unwanted {
        fn take(&mut self, _: &Instruction) {}
    }

    let Stated { document, exports, has_names, .. } =
        parse::parse(&mut AssemblyText::new(text), &mut Unwanted);
    if has_names && document.types.is_empty() {
        return true;
    }
    match exports.as_slice() {
        [] => {
            !(document.aliases.is_empty()
                && document.mappings.is_empty()
                && is_default(&document.layout))
        }
        exports => exports.iter().all(|export| export.is_defined),
    }
}

/// The document of a listing. What it does not state comes from `original`.
pub(super) fn document(
    source: &mut AssemblyText<'_>,
    original: Option<&[u8]>,
    tables: &dyn DataTables,
) -> Document {
    let mut code = Vec::new();
    let mut stated = parse::parse(source, &mut code);
    stated.document.code = code;
    match original {
        Some(original) => source.report.extend(base::complete(&mut stated, original, tables).err()),
        None => stated.check_stated(&mut source.report),
    }
    settled(stated, &mut source.report)
}

/// Builds a listing that has no original, each instruction as it is parsed. One with names is
/// parsed again for its code, once all else about it is known.
pub(super) fn assemble(source: &mut AssemblyText<'_>, tables: &dyn DataTables) -> Vec<u8> {
    let mut code = UntilNames(Some(CodeBuilder::default()));
    let mut stated = parse::parse(source, &mut code);
    stated.check_stated(&mut source.report);
    let code = code.0.filter(|_| !stated.has_names);
    let document = settled(stated, &mut source.report);
    if let Some(code) = code {
        return build_around(document, code, tables, &mut source.report);
    }
    let named_code =
        |sink: &mut dyn Sink<_>| drop(parse::parse(&mut AssemblyText::new(source.text), sink));
    let (bytes, origins) = build_named(document, named_code, tables, &mut source.report);
    source.origins = origins;
    bytes
}

/// Builds code until an instruction has a name.
struct UntilNames(Option<CodeBuilder>);

impl Sink<Instruction> for UntilNames {
    fn take(&mut self, instruction: &Instruction) {
        match &mut self.0 {
            Some(code) if !instruction.has_names() => code.take(instruction),
            code => *code = None,
        }
    }
}

fn settled(mut stated: Stated, report: &mut Report) -> Document {
    stated.check_entry_labels(report);
    let mut document = stated.document;
    imports::type_constants(&mut document);
    document.read_indices();
    document
}
