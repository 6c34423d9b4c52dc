//! Documents and assembly as people write and save them.

use binspect_formats::Format::Noke;
use binspect_formats::decode_text;

use super::*;

const HEAD: &str = "format: noke\nversion: 1\ninstructions:\n";
const PROGRAM: &str = "1b 0500 0200 c3a9  12 00000000";

fn encodings(text: &str) -> [Vec<u8>; 4] {
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let crlf = text.replace('\n', "\r\n");
    [
        marked.clone().into(),
        crlf.into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
    ]
}

#[test]
fn every_spelling_of_a_document_builds_the_same_bytes() {
    for text in [
        format!("{HEAD}- label: top\n  op: lstr\n  dest: $5\n  value: é\n- op: j\n  target: top\n"),
        "# A comment\n---\ninstructions:\n  - {value: é, dest: 0x5, op: LSTR, label: top}\n  - {target: top, op: J} # back\nversion: 1\nformat: NoKe\n...\n".into(),
        "{\"format\":\"noke\",\n\t\"version\":1,\"instructions\":[{\"label\":[\"a\",\"b\"],\"op\":\"lstr\",\"dest\":5,\"value\":\"\\u00e9\"},{\"op\":\"j\",\"target\":\"b\"}]}".into(),
        format!("{HEAD}- {{label: &top x, op: lstr, dest: $5, value: é}}\n- {{op: j, target: *top}}"),
    ] {
        for saved in encodings(&text) {
            assert_eq!(build(&decode_text(&saved).unwrap()), bytes(PROGRAM), "{text}");
        }
    }
}

#[test]
fn every_spelling_of_assembly_builds_the_same_bytes() {
    for saved in encodings("; one\n// two\ntop:\tLSTR\t$5 \"\\u{e9}\" # three\n\n  j top") {
        assert_eq!(assemble(Noke, &decode_text(&saved).unwrap()), bytes(PROGRAM));
    }
}

#[test]
fn text_that_does_not_decode_is_refused_with_its_line() {
    for (bytes, message) in [
        (&b"a\r\n\xef\xbf\xbd\r\nb\xe9\r\n"[..], "line 3 is not UTF-8"),
        (b"\xef\xbb\xbf\xe9", "line 1 is not UTF-8"),
        (b"\xff\xfea\0\n\0\0\xd8b\0", "line 2 is not UTF-16LE"),
        (b"\xfe\xff\0a\0\n\0", "line 2 is not UTF-16BE"),
        (b"s\0t\0o\0p\0", "line 1 is in UTF-16 with no byte-order mark"),
        (b"\0s\0t\0o\0p", "line 1 is in UTF-16 with no byte-order mark"),
    ] {
        let report = decode_text(bytes).unwrap_err();
        let found = &report.diagnostics()[0];
        assert!(found.message().starts_with(message), "{report}");
        assert_eq!(found.help(), "save the file as UTF-8");
    }
}

fn lstr(text: &str) -> Vec<u8> {
    [bytes("1b 0500"), vec![text.len() as u8, 0], text.into()].concat()
}

#[test]
fn strings_that_look_like_something_else_stay_strings() {
    for text in ["no", "null", "1e3", "0x10", "~", "true", "1.50", "1:30", "2001-01-01", "010"] {
        assert!(
            round_trip(Noke, &lstr(text)).contains(&format!("value: \"{text}\"")),
            "{text} needs quotes for YAML 1.1"
        );
        assert_eq!(build(&format!("{HEAD}- {{value: {text} , op: lstr, dest: 5}}")), lstr(text));
    }
    for text in ["", " a ", "a\r\n", "\0\u{1}\u{1b}\u{7f}\u{85}", "\u{202e}", " \"\\x01"] {
        assert!(round_trip(Noke, &lstr(text)).is_ascii());
    }
}

#[test]
fn json_may_have_surrogate_pairs_and_bare_controls() {
    let json = "{\"format\": \"noke\", \"version\": 1, \"instructions\": [{\"op\": \"lstr\", \"dest\": 5, \"value\": \"\\ud83c\\udfb5\u{85}\\\\ud83c\"}]}";
    assert_eq!(build(json), lstr("🎵\u{85}\\ud83c"));
}

#[test]
fn an_error_in_a_document_marks_its_place() {
    for (instruction, mark, help) in [
        ("op: stpo", "stpo", "did you mean `stop`?"),
        ("{op: log, valeu: $5}", "valeu", "did you mean `value`?"),
        (
            "{op: li, dest: $5, value: 2147483648}",
            "2147483648",
            "use a number from -2147483648 to 2147483647",
        ),
        ("{op: log, value: $65536}", "$65536", "use a number from 0 to 65535"),
        ("{label: again, op: j, target: agian}", "agian", "did you mean `again`?"),
        ("op: log", "op", "the form is `log value`"),
    ] {
        let text = format!("{HEAD}- op: stop\n- {instruction}\n");
        assert_eq!(marks(&text, &try_build(&text).unwrap_err()), [(mark, help)]);
    }
}

#[test]
fn a_later_version_of_a_document_is_refused() {
    assert!(
        try_build("format: noke\nversion: 2\ninstructions: []")
            .unwrap_err()
            .to_string()
            .contains("version 2")
    );
}

#[test]
fn one_run_reports_many_errors_in_assembly() {
    let text = "again: lgo $5\nli $5\nj agian\nlstr $5, \"open";
    let expected = [
        ("lgo", "did you mean `log`?"),
        ("", "the form is `li dest, value`"),
        ("agian", "did you mean `again`?"),
        ("\"open", "close it on the same line, and write a line break as \\n"),
    ];
    assert_eq!(marks(text, &try_assemble(Noke, text).unwrap_err()), expected);
    let text = "(sftn f br .end\n.end:)";
    let report = try_assemble(Format::Evo, text).unwrap_err();
    assert_eq!(marks(text, &report), [("end", "put an instruction after the label")]);
}

#[test]
fn a_label_with_a_control_character_is_refused() {
    let text = "a\u{202e}b: stop";
    assert_eq!(marks(text, &try_assemble(Noke, text).unwrap_err()), [("\u{202e}", "delete it")]);
}
