//! A document that is read in pieces means what it would as a whole.

use binspect_formats::{Binary, Built, Format, Options};

const COUNT: usize = 60_000;

fn document(middle: &str) -> String {
    let half = "- op: log\n  value: $5\n".repeat(COUNT / 2);
    format!("format: noke\nversion: 1\ninstructions:\n{half}{middle}{half}dialect: documented\n")
}

fn built(text: &str) -> Vec<u8> {
    Built::from_yaml(text, &Options::default()).unwrap().bytes
}

#[test]
fn every_style_reads_the_same() {
    let logs = |count| b"\x19\x05\x00".repeat(count);
    assert_eq!(built(&document("")), logs(COUNT));
    assert_eq!(built(&document("").replace('\n', "\r\n")), logs(COUNT));
    assert_eq!(built(&document("\n# - op: log\n- {op: log,\n   value: $5}\n")), logs(COUNT + 1));
    assert_eq!(
        built(&(document("- &a {op: log, value: $5}\n").replace("dialect:", "- *a\ndialect:"))),
        logs(COUNT + 2)
    );
    assert_eq!(
        built(&document("- op: log\n  value: $5\n  note: |\n    instructions:\n    - op: log\n")),
        logs(COUNT + 1)
    );
}

#[test]
fn an_error_keeps_its_place() {
    let text = document("- op: lgo\n");
    let report = Built::from_yaml(&text, &Options::default()).unwrap_err();
    assert_eq!(report.diagnostics()[0].range().unwrap().start, text.find("lgo").unwrap());
}

#[test]
fn pieces_are_written_as_the_whole_is() {
    let (bytes, options) = (built(&document("")), Options::default());
    let binary = Binary::open(&bytes, Format::Noke, &options);
    assert!(
        binary.to_yaml().unwrap().to_string() == binary.to_document().unwrap().to_yaml().unwrap()
    );
}
