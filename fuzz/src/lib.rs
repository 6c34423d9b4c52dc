//! The properties that binspect keeps on any input. Each function panics if one is broken.
//!
//! The fuzzers call them with inputs of their own making, and the tests with seeded ones. An input
//! that is refused shows little, so the functions tell, and the tests demand that no seed is.

mod dotnet;
mod equality;
// A packaged crate does not have the examples of another.
#[cfg(any(test, feature = "targets"))]
pub mod explained;
mod fields;
mod files;
mod inert;
mod markup;
mod patches;
mod programs;
mod running;
#[cfg(test)]
mod seeded;
mod set;

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::{Arc, LazyLock};

use binspect_cli::render;
use binspect_core::{Explained, Inspect, Source};
use binspect_formats::ail::Numbering;
use binspect_formats::pe::{self, Key, Name, Resources};
use binspect_formats::uix::DataTable;
use binspect_formats::{
    Binary, Built, Document, Format, Markup, Neighbours, Options, Report, decode_text,
};
use binspect_pe::read_resources;
use binspect_view::{self as view, Palette, Selection};

pub use self::dotnet::dotnet;
pub use self::files::any_file;
use self::inert::{all_diagnostics, assert_inert};
pub use self::markup::{markup, round_trip};
pub use self::patches::patch;
pub use self::programs::program;
pub use self::running::{run, shrink};

/// That an input went through a whole property, or why it was refused on the way.
pub type Checked = Result<(), Report>;

/// Why UIX that is not broken may still have no markup and no names.
const EXCUSES: [&str; 4] = ["limit", "wrong-kind", "uix-no-data-table", "uix-opaque"];

static TABLE: LazyLock<Vec<u8>> = LazyLock::new(|| sample("uix/shared/_DATATABLE.uib"));
static TABLE_USER: LazyLock<Vec<u8>> = LazyLock::new(|| sample("uix/shared/badge.uib"));
/// It has a zero, a swap, and names that lose their numbers.
const NUMBERING: &str = "opcodes: {add: 0, lookup: 16}\ntypes: {integer: 0, float: 3, string: 2}";
static BASE: LazyLock<Vec<u8>> = LazyLock::new(|| sample("uix/counter.uib"));

/// A file of the corpus. It is not compiled in, since a packaged crate has only its own folder.
fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../corpus/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Any bytes tile and render, and come back exactly from YAML and assembly unless they are broken.
pub fn binary(format: Format, bytes: &[u8]) -> Checked {
    if format == Format::Ail && bytes.len().is_multiple_of(4) {
        static RENUMBERED: LazyLock<Options> = LazyLock::new(|| {
            let mut options = Options::default();
            options.numbering = Some(Numbering::from_yaml(NUMBERING).unwrap());
            options
        });
        // Most files are not of this numbering.
        _ = binary_with(format, bytes, &RENUMBERED);
    }
    let mut options = Options::default();
    options.verify = true;
    binary_with(format, bytes, &options)
}

/// The same holds with a shared table, whichever of the two files is damaged.
pub fn shared_table(bytes: &[u8]) -> Checked {
    static SOUND: LazyLock<Options> = LazyLock::new(|| with_table(&TABLE).unwrap());
    if let Ok(options) = with_table(bytes) {
        // Most tables are not the one that this file was compiled with.
        _ = binary_with(Format::Uix, &TABLE_USER, &options);
    }
    binary_with(Format::Uix, bytes, &SOUND)
}

fn with_table(bytes: &[u8]) -> Result<Options, Report> {
    let mut options = Options::default();
    options.neighbours = Neighbours::default().with_table(Some(Arc::new(DataTable::parse(bytes)?)));
    Ok(options)
}

/// Sound UIX is the same program after a trip through names, and decompiles to well-formed XML.
pub fn decompile(bytes: &[u8]) -> Checked {
    decompile_with(bytes, &Options::default())
}

/// So is a file among others that it imports, whichever of them is damaged.
pub fn set(bytes: &[u8]) -> Checked {
    let (first, options) = set::split(bytes);
    decompile_with(first, &options)
}

fn decompile_with(bytes: &[u8], options: &Options) -> Checked {
    let binary = Binary::open(bytes, Format::Uix, options);
    assert_inert(&binary.report().to_string());
    let assert_excused = |refusal: &Report| {
        let is_excused = refusal.diagnostics().iter().all(|found| EXCUSES.contains(&found.code()));
        assert!(is_excused || binary.report().has_errors(), "{refusal}");
    };
    let source = binary.decompile().inspect_err(assert_excused)?;
    assert_inert(&source.text);
    let report = Markup::new(&source.text).check(options);
    assert!(report.diagnostics().iter().all(|it| it.code() != "syntax"), "{report}{}", source.text);
    assert!(source.lines.iter().flatten().all(|range| bytes.get(range.clone()).is_some()));
    // In a new order of constants, a run of blobs that fit no type can read as wrong offsets.
    if binary.report().diagnostics().iter().filter(|found| found.code() == "uix-blob").count() > 1 {
        return Err(binary.report().clone());
    }
    let uix = binary.as_uix().unwrap();
    let listing = uix.to_named_assembly().inspect_err(assert_excused)?.to_string();
    if cfg!(test) || bytes.len().is_multiple_of(8) {
        let whole = uix.to_named_document().unwrap().to_yaml().unwrap();
        assert_eq!(uix.to_named_yaml().unwrap().to_string(), whole);
    }
    let built = Built::from_assembly(&listing, Format::Uix, options)
        .unwrap_or_else(|report| panic!("{report}{listing}"));
    let canonical_form = uix.canonical_form().inspect_err(assert_excused)?;
    assert_eq!(
        Binary::open(&built.bytes, Format::Uix, options)
            .as_uix()
            .unwrap()
            .canonical_form()
            .unwrap(),
        canonical_form
    );
    Ok(())
}

/// Resources lie inside their file, and together stay within the limit on expansion.
pub fn executable(bytes: &[u8]) -> Checked {
    let resources = Resources::read(bytes);
    let file = bytes.as_ptr_range();
    for content in resources.uix.iter().map(|resource| resource.bytes.as_ptr_range()) {
        assert!(file.start <= content.start && content.end <= file.end);
    }
    let total: usize = resources.uix.iter().map(|resource| resource.bytes.len()).sum();
    assert!(total <= binspect_formats::limits::expansion(bytes.len()));
    assert_inert(&all_diagnostics(bytes, None, &resources.report));
    if resources.report.is_broken() { Err(resources.report) } else { Ok(()) }
}

/// Packing is refused, or the result reads back with the old resources and the new ones.
pub fn pack(bytes: &[u8]) -> Checked {
    let (old, _) = read_resources(bytes, None);
    let added = Key { kind: Name::RAW_DATA, name: Name::new("m.uix"), language: 1033 };
    let replaced = old.get(bytes.len() % 8).map(|resource| (resource.key.clone(), &b"odd"[..]));
    let changes: Vec<_> = replaced.into_iter().chain([(added, bytes)]).collect();
    let packed = pe::pack(bytes, &changes).inspect_err(|report| assert!(report.is_broken()))?.bytes;
    let (new, report) = read_resources(&packed, None);
    assert!(!report.has_errors(), "{report}");
    let [old, new] =
        [&old, &new].map(|all| all.iter().map(|resource| (resource.key.clone(), resource.bytes)));
    let expected: BTreeMap<_, _> = old.chain(changes.clone()).collect();
    assert!(new.eq(expected));
    assert_eq!(pe::pack(&packed, &changes).unwrap().bytes, packed);
    Ok(())
}

/// Any assembly text gets diagnostics inside it, or builds a binary that keeps [`binary`].
pub fn assembly(format: Format, bytes: &[u8]) -> Checked {
    let check = |options: &Options| {
        text(bytes, |text| {
            let built = Built::from_assembly(text, format, options)?;
            let document = listed(text, format, options);
            assert_eq!(document.to_bytes().unwrap(), built.bytes);
            Ok(built)
        })
    };
    if format == Format::Uix {
        let mut with_base = Options::default();
        with_base.base = Some(BASE.as_slice().into());
        // Most listings are of another file than this one.
        _ = check(&with_base);
    }
    check(&Options::default())
}

/// So does any text as a document, which reads the same in pieces and whole.
pub fn yaml(bytes: &[u8]) -> Checked {
    text(bytes, |text| {
        let built = Built::from_yaml(text, &Options::default());
        // What looks like an alias keeps a text whole. JSON has no comments, and no pieces.
        if built.is_ok() && !text.trim_start().starts_with('{') {
            let whole = Document::from_yaml(&format!("# &whole *whole\n{text}"));
            assert_eq!(Document::from_yaml(text).unwrap(), whole.unwrap(), "{text}");
        }
        built
    })
}

/// A valid document comes back equal from YAML and JSON, and from bytes and assembly too but for
/// the names of its labels.
pub fn document(document: &Document) {
    for text in [document.to_yaml().unwrap(), document.to_json().unwrap()] {
        assert_inert(&text);
        assert_eq!(
            &Document::from_yaml(&text).unwrap_or_else(|report| panic!("{report}{text}")),
            document
        );
    }
    let (bytes, format) = (document.to_bytes().unwrap(), document.format());
    let mut options = Options::default();
    if let Document::Noke(program) = document {
        options.dialect = Some(program.dialect);
    }
    let opened = Binary::open(&bytes, format, &options);
    // Generated UIX has names that Iris would not find.
    let report = opened.report();
    assert!(!report.is_broken() && (format == Format::Uix || !report.has_errors()), "{report}");
    let listing = opened.to_assembly().unwrap().to_string();
    for again in [opened.to_document().unwrap(), listed(&listing, format, &options)] {
        assert_eq!(equality::canonical_form(&again), equality::canonical_form(document));
        assert_eq!(again.to_bytes().unwrap(), bytes);
    }
}

/// The document of a listing that builds.
fn listed(text: &str, format: Format, options: &Options) -> Document {
    let mut options = options.clone();
    options.keep_document = true;
    Built::from_assembly(text, format, &options).unwrap().document.unwrap()
}

fn text(bytes: &[u8], build: impl Fn(&str) -> Result<Built, Report>) -> Checked {
    let text = decode_text(bytes)?;
    let built = build(&text);
    let report = built.as_ref().map_or_else(|report| report, |built| &built.report);
    assert_points_into(&text, report);
    assert_eq!(report.is_broken(), built.is_err());
    let built = built?;
    binary(built.format, &built.bytes)
}

fn binary_with(format: Format, bytes: &[u8], options: &Options) -> Checked {
    let binary = Binary::open(bytes, format, options);
    assert_tiles(&binary);
    // Converting costs ten times what loading does and rendering more, so few inputs get those.
    let sum = bytes.iter().fold(0_u8, |sum, &byte| sum.wrapping_add(byte));
    let is_one_in = |count| cfg!(test) || sum.is_multiple_of(count);
    if is_one_in(64) {
        assert_renders(&binary);
        fields::assert_one_is_set_alone(&binary, sum.into());
    }
    if binary.report().is_broken() {
        assert!(binary.to_document().is_err() && binary.to_assembly().is_err());
        return Err(binary.report().clone());
    }
    if !is_one_in(16) {
        return Ok(());
    }
    let document = binary.to_document().inspect_err(|report| {
        assert!(report.diagnostics().iter().all(|found| found.code() == "limit"), "{report}");
    })?;
    let (yaml, listing) = (document.to_yaml().unwrap(), binary.to_assembly().unwrap().to_string());
    assert_eq!(binary.to_yaml().unwrap().to_string(), yaml);
    for (text, built) in [
        (&yaml, Built::from_yaml(&yaml, options)),
        (&listing, Built::from_assembly(&listing, format, options)),
    ] {
        assert_inert(text);
        assert_eq!(built.unwrap_or_else(|report| panic!("{report}{text}")).bytes, bytes, "{text}");
    }
    binary.instructions().unwrap();
    Ok(())
}

fn assert_points_into(text: &str, report: &Report) {
    for range in report.diagnostics().iter().filter_map(|diagnostic| diagnostic.range()) {
        assert!(text.get(range.clone()).is_some(), "{range:?} is not in the text: {report}");
    }
    assert_inert(&report.to_string());
    assert_inert(&all_diagnostics(text.as_bytes(), Some(text), report));
}

fn assert_tiles(binary: &dyn Explained) {
    let (size, mut covered) = (binary.bytes().len(), 0);
    binary.walk_range(0..size, &mut |record| {
        for span in record.spans() {
            assert_eq!(span.range().start, covered);
            assert!(!span.range().is_empty() && span.target().is_none_or(|target| target < size));
            assert!(
                record.section() != "undecodable" || binary.report().is_broken(),
                "at {covered}"
            );
            covered = span.range().end;
        }
        ControlFlow::Continue(())
    });
    assert_eq!(covered, size);
    for range in binary.report().diagnostics().iter().filter_map(|diagnostic| diagnostic.range()) {
        assert!(range.start <= range.end && range.end <= size, "{range:?}: {}", binary.report());
    }
}

fn assert_renders(binary: &Binary<'_>) {
    let (size, plain) = (binary.bytes().len(), Palette::new(false));
    let mut out = Vec::new();
    view::dump(
        &mut out,
        binary,
        &Selection { states: binary.states().into(), ..Selection::of(0..size) },
        plain,
    )
    .unwrap();
    let mut rows = str::from_utf8(&out).unwrap().lines();
    assert_eq!(rows.find(|row| row.is_ascii() && row.len() > 100), None);
    view::json_lines(&mut out, binary, &Selection::of(size / 3..size / 2)).unwrap();
    assert_inert(str::from_utf8(&out).unwrap());
    let summary = render::Overview::of(binary);
    assert_inert(&(summary.to_text("", plain) + &summary.to_json("")));
    let mut stable = Vec::new();
    render::stable::program(&mut stable, binary).unwrap();
    assert_inert(str::from_utf8(&stable).unwrap());
    assert_inert(&all_diagnostics(binary.bytes(), None, binary.report()));
    assert_inert(&view::dot(binary, &binary.graph()));
    assert!(view::diff(binary, binary).is_empty());
    assert_page_is_inert(binary, binary.decompile().ok().as_ref());
}

fn assert_page_is_inert(file: &dyn Explained, source: Option<&Source>) {
    let mut page = Vec::new();
    view::file_page(&mut page, "", file, source).unwrap();
    assert_eq!(str::from_utf8(&page).unwrap().matches("</script").count(), 2);
}
