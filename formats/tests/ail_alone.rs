//! The library as it is with the feature `ail` and no other.

#![cfg(all(feature = "ail", not(any(feature = "noke", feature = "evo", feature = "uix"))))]

use binspect_formats::{Binary, Built, FileKind, Format, Options};

#[test]
fn ail_builds_and_converts() {
    let (bytes, options) = (include_bytes!("../../corpus/ail/hello.ail"), Options::default());
    let built = Built::from_yaml(include_str!("../../corpus/ail/hello.yaml"), &options).unwrap();
    assert_eq!(built.bytes, bytes);
    let document = Binary::open(bytes, Format::Ail, &options).to_document().unwrap();
    assert_eq!(document.to_bytes().unwrap(), bytes);
}

#[test]
fn a_file_of_another_format_is_refused_with_the_feature_that_it_needs() {
    let report = Built::from_yaml("format: noke\nversion: 1\n", &Options::default()).unwrap_err();
    assert_eq!(report.diagnostics()[0].help(), "turn on the feature `noke` of binspect-formats");
    let report = FileKind::detect(b"\x19\x05\0", "a.nk".as_ref(), None).unwrap_err();
    assert!(report.diagnostics()[0].help().ends_with("binspect-formats: noke, uix, evo"));
}
