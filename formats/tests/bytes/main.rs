//! Each format against bytes that are built by hand, from its specification.
#![allow(
    clippy::arithmetic_side_effects,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod ail;
mod ail_writers;
mod compiler;
mod diffs;
mod evo;
mod for_vms;
mod generated;
mod limits;
mod long_documents;
mod manual;
mod merges;
mod mod_edits;
mod noke;
mod noke_edits;
mod noke_writers;
mod own_serde;
mod patches;
mod text;
mod typed;
mod uix;
mod uix_base;
mod uix_loader;
mod uix_markup;
mod uix_names;
mod verifier;

use std::ops::ControlFlow;

use binspect_formats::{Binary, Built, Format, Options, Report};

/// Bytes from hex digits, with any spaces between them, and from `'text'`.
fn bytes(text: &str) -> Vec<u8> {
    let piece = |(position, piece): (usize, &str)| match position % 2 {
        0 => hex::decode(piece.split_whitespace().collect::<String>()).unwrap(),
        _ => piece.as_bytes().to_vec(),
    };
    text.split('\'').enumerate().flat_map(piece).collect()
}

fn try_assemble(format: Format, text: &str) -> Result<Built, Report> {
    Built::from_assembly(text, format, &Options::default())
}

fn assemble(format: Format, text: &str) -> Vec<u8> {
    try_assemble(format, text).unwrap_or_else(|report| panic!("{report}")).bytes
}

fn try_build(yaml: &str) -> Result<Built, Report> {
    Built::from_yaml(yaml, &Options::default())
}

fn build(yaml: &str) -> Vec<u8> {
    try_build(yaml).unwrap_or_else(|report| panic!("{report}")).bytes
}

fn codes(report: &Report) -> Vec<&'static str> {
    report.diagnostics().iter().map(|diagnostic| diagnostic.code()).collect()
}

fn check(format: Format, bytes: &[u8]) -> Vec<&'static str> {
    codes(Binary::open(bytes, format, &Options::default()).report())
}

fn fact(format: Format, bytes: &[u8], name: &str) -> String {
    let facts = Binary::open(bytes, format, &Options::default()).facts();
    facts.into_iter().find(|fact| fact.0 == name).unwrap().1
}

/// Each instruction with its comment.
fn instructions(format: Format, bytes: &[u8]) -> Vec<String> {
    let mut lines = Vec::new();
    Binary::open(bytes, format, &Options::default()).walk(|record| {
        let line = format!("{} ; {}", record.title(), record.comment());
        lines.extend(record.mnemonic().map(|_| line.trim_end_matches(" ; ").to_owned()));
        ControlFlow::Continue(())
    });
    lines
}

/// The YAML of a file, once it is seen that both it and the assembly build the file again.
fn round_trip(format: Format, bytes: &[u8]) -> String {
    let options = Options::default();
    let binary = Binary::open(bytes, format, &options);
    let yaml = binary.to_document().unwrap_or_else(|report| panic!("{report}")).to_yaml().unwrap();
    assert_eq!(build(&yaml), bytes, "{yaml}");
    assert_eq!(assemble(format, &binary.to_assembly().unwrap().to_string()), bytes);
    yaml
}

/// The text that each diagnostic marks, with its remedy.
fn marks<'a>(text: &'a str, report: &'a Report) -> Vec<(&'a str, &'a str)> {
    report
        .diagnostics()
        .iter()
        .map(|found| (text.get(found.range().unwrap()).unwrap(), found.help()))
        .collect()
}

/// The document of a listing, with its own labels.
fn listed(text: &str, format: Format) -> binspect_formats::Document {
    let mut options = Options::default();
    options.keep_document = true;
    Built::from_assembly(text, format, &options).unwrap().document.unwrap()
}
