//! Compiled UIX (`.uib` or `.uix`, assembly `.uixa`), revision 1012: the markup of Microsoft Iris.
//!
//! A file has its own imports, constants and strings, or shares a [`DataTable`] with others.
//!
//! This crate is internal: use `binspect-formats`.

mod annotate;
mod assembly;
mod build;
mod check;
mod codes;
mod compiled;
mod document;
#[cfg(feature = "arbitrary")]
mod generate;
pub mod layout;
mod lift;
mod link;
mod load;
mod names;
mod opcodes;
mod shrink;

use std::sync::Arc;

use binspect_core::codes::{LIMIT, WRONG_KIND};
use binspect_core::{
    AssemblyText, Backend, Depth, Diagnostic, DiagnosticExt, Emitter, Excerpt, FormatInfo, Lift,
    Listing, Loaded, Origins, Report, TextForms, limits, run, write_yaml,
};

pub use self::assembly::states_everything;
pub use self::codes::{CODES, STALE_SUBCLASS};
pub use self::compiled::Compiled;
pub use self::document::{
    Alias, Constant, Constraint, ConstructorImport, Declaration, Dependency, Document, DocumentExt,
    Effect, Entries, Export, Gaps, InheritableSymbol, Instruction, Layout, Mapping, MappingEntry,
    MemberImport, Method, MethodImport, NamedContent, Note, Opaque, Operand, Owner, Property,
    Query, Reference, Referent, Script, SourceLine, Str, Symbol, TypeImport, Uix, ValueExt,
};
pub use self::layout::{DEEPEST, ExportKind, LONGEST_TEXT, NO_INDEX, Origin, ValueType, Watch};
use self::lift::Standalone;
pub use self::link::{Environment, Exported, Set, SharedTables, Summary, SummaryExt, is_markup};
use self::load::File;
pub use self::load::{Component, DataTable, EnumValue, Value, shares_table};
pub use self::names::{
    CanonicalLine, Differing, Members, Mismatch, OWN_PREFIX, Prefixes, differences, in_one_mode,
    instruction_text, named,
};
pub use self::opcodes::{Kind as OperandKind, Opcode};

/// What a file or a listing does not say itself.
#[derive(Clone)]
pub struct Settings {
    /// Where it finds a table that it shares.
    pub data_tables: SharedTables,
    /// The original from which a listing takes what it does not state.
    pub base: Option<Arc<[u8]>>,
    /// What it can import from.
    pub environment: Environment,
    /// Whether the environment only tells the layouts of defaults.
    pub trusts_imports: bool,
}

/// A file that has been read and checked.
pub struct Opened<'a>(File<'a>, Settings);

impl Opened<'_> {
    fn standalone(&self) -> Result<Standalone, Diagnostic> {
        lift::standalone(&self.0, self.1.environment.name.as_deref())
    }

    /// Its assembly with names in place of indices.
    pub fn named_listing(&self) -> Result<Listing<'_>, Diagnostic> {
        if self.0.is_only_tables() {
            return self.listing();
        }
        assembly::named_listing(&self.0, self.1.environment.name.as_deref())
    }

    /// The same for its YAML.
    pub fn named_yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        if self.0.is_only_tables() {
            return self.yaml();
        }
        let skeleton = lift::named_skeleton(&self.0, self.1.environment.name.as_deref())?;
        let (skeleton, runs) = lift::in_runs(&self.0, skeleton);
        write_yaml::<Uix>(&skeleton, runs)
    }

    /// The same for its document.
    pub fn named_document(&self) -> Result<Document, Diagnostic> {
        if self.0.is_only_tables() {
            return lift::document(&self.0);
        }
        self.standalone().and_then(|whole| names::named(whole.document, whole.budget))
    }

    /// What makes it the program that it is.
    pub fn canonical_form(&self) -> Result<Vec<CanonicalLine>, Diagnostic> {
        self.standalone().and_then(|whole| names::canonical_form(whole.document, whole.budget))
    }

    /// Its exports and imports, unless its shared table is not at hand.
    pub fn summary(&self) -> Option<Summary> {
        let Self(file, Settings { environment: Environment { name, .. }, .. }) = self;
        Summary::of_compiled(file, name.as_deref(), lift::imported_uris(file, name.as_deref()))
    }

    /// What the decompiler needs of it.
    pub fn compiled(&self) -> Result<Compiled<'_>, Diagnostic> {
        let Self(file, Settings { environment, .. }) = self;
        if self.0.is_only_tables() && !file.own.tables.constants.entries.is_empty() {
            let diagnostic =
                WRONG_KIND.says("this is a shared data table, which has no markup of its own");
            return Err(diagnostic.advising("decompile the files that use it"));
        }
        if file.code.outline.starts.count_ones(..) > limits::DECOMPILED {
            let message = format!(
                "it has more than {} instructions, too many to decompile",
                limits::DECOMPILED
            );
            return Err(LIMIT
                .says(message)
                .advising("`binspect disasm --names` has no such limit"));
        }
        let Standalone { document, offsets, budget } = self.standalone()?;
        let world = environment.world_of(file);
        let world = world.ok_or_else(|| codes::NO_TABLE.says(codes::NO_TABLE.summary))?;
        let starts = offsets.into_iter().map(|offset| file.code.absolute(offset));
        Ok(Compiled {
            document,
            world,
            budget,
            offsets: starts.chain([file.code.room.end]).collect(),
        })
    }
}

impl Backend for Uix {
    const INFO: FormatInfo = FormatInfo {
        title: "compiled UIX",
        magics: &[layout::MAGIC, layout::IRIS_3_MAGIC],
        binary_extensions: &["uib", "uix"],
        assembly_extension: "uixa",
        instruction_width: Some(9),
    };

    const CODE_KEY: &str = "code";

    type Settings = Settings;
    type Document = Document;
    type Instruction = Instruction;
    type File<'a> = Opened<'a>;

    fn text_forms() -> &'static TextForms<Document> {
        static FORMS: TextForms<Document> = TextForms::of::<Uix>();
        &FORMS
    }

    fn load<'a>(bytes: &'a [u8], settings: &Settings, _: Depth, report: &mut Report) -> Opened<'a> {
        let Settings { data_tables, environment, trusts_imports, .. } = settings;
        let mut file = link::load(bytes, data_tables, environment, report);
        let alone = trusts_imports.then(|| environment.alone());
        check::check(&mut file, [alone.as_ref().unwrap_or(environment), environment], report);
        Opened(file, settings.clone())
    }

    fn code_of(document: &mut Document) -> Vec<&mut Vec<Instruction>> {
        vec![&mut document.code]
    }

    fn build(document: &Document, settings: &Settings, report: &mut Report) -> (Vec<u8>, Origins) {
        build::build(document, &settings.data_tables, report)
    }

    fn parse(source: &mut AssemblyText<'_>, settings: &Settings) -> Document {
        assembly::document(source, settings.base.as_deref(), &settings.data_tables)
    }

    fn assemble(source: &mut AssemblyText<'_>, settings: &mut Settings) -> Option<Vec<u8>> {
        // Aligning the code with an original's takes all of it at once.
        settings.base.is_none().then(|| assembly::assemble(source, &settings.data_tables))
    }

    fn lint(key: &str, text: &str) -> Option<Diagnostic> {
        document::colour_lint(key, text)
    }

    fn after_reading(mut document: Document) -> Document {
        document.read_indices();
        document
    }

    fn explain_text(text: &str, has_extension: bool) -> Option<Diagnostic> {
        let is_page = || {
            text.trim_start()
                .get(.."<!doctype html".len())
                .is_some_and(|start| start.to_lowercase().contains("html"))
        };
        let is_markup = text.trim_start().starts_with('<')
            && (text.contains("<UIX") || (has_extension && !is_page()));
        is_markup.then(|| {
            WRONG_KIND.says("this is UIX source markup (XML), not compiled UIX").advising(
                "`binspect validate` checks it, and `binspect compile` makes compiled UIX of it",
            )
        })
    }
}

impl Loaded for Opened<'_> {
    fn walk(&self, out: &mut Emitter<'_>) {
        annotate::walk(&self.0, out);
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        annotate::facts(&self.0)
    }

    fn listing(&self) -> Result<Listing<'_>, Diagnostic> {
        assembly::listing(&self.0)
    }

    fn excerpt(&self, excerpt: Excerpt) -> Result<Listing<'_>, Diagnostic> {
        assembly::excerpt(&self.0, self.1.environment.name.as_deref(), excerpt)
    }

    fn states(&self) -> Vec<(usize, String)> {
        annotate::states(&self.0, &self.1.environment)
    }

    fn stable_listing(&self) -> Result<Listing<'_>, Diagnostic> {
        if self.0.is_only_tables() {
            return self.listing();
        }
        Ok(assembly::of_canonical_form(&self.canonical_form()?))
    }

    fn interpreter(&self, _: &run::Config) -> Result<Box<dyn run::Interpreter + '_>, Diagnostic> {
        let reason = "compiled UIX does not run alone: its code builds and calls the objects of Microsoft's Iris runtime and of .NET";
        let help = "`binspect validate` checks what the loader demands, and `binspect decompile` shows what it does";
        Err(run::codes::UNSUPPORTED.says(reason).advising(help))
    }

    fn opcode_number(&self, mnemonic: &str) -> Result<Option<u32>, Diagnostic> {
        // An operator is `OPR` and an operand, which is more than the one field.
        let op = mnemonic.parse::<Opcode>()?;
        Ok((Opcode::from_number(op.number()) == Some(op)).then(|| op.number().into()))
    }

    fn yaml(&self) -> Result<Listing<'_>, Diagnostic> {
        let (skeleton, runs) = lift::in_runs(&self.0, lift::skeleton(&self.0)?);
        write_yaml::<Uix>(&skeleton, runs)
    }

    fn seams(&self) -> Vec<usize> {
        let code = &self.0.code;
        code.outline.seams.places().map(|seam| code.absolute(seam.offset)).collect()
    }
}

impl Lift<Document> for Opened<'_> {
    fn document(&self, _: bool) -> Result<Document, Diagnostic> {
        lift::document(&self.0)
    }
}
