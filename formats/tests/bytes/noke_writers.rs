//! NoKe as a compiler writes it: with calls by convention, and with a beginner's mistakes.

use binspect_formats::Format::Noke;

use super::*;

const HEAD: &str = "format: noke\nversion: 1\ninstructions:\n";

#[test]
fn li_takes_a_label() {
    let expected = bytes("17 0200 0c000000  12 0d000000  2d  13 0200");
    assert_eq!(assemble(Noke, "li $ra, back\nj f\nback: stop\nf: jr $ra"), expected);
    let code = "- {op: li, dest: $ra, value: back}\n- {op: j, target: f}\n- {label: back, op: stop}
- {label: f, op: jr, address: $ra}";
    assert_eq!(build(&format!("{HEAD}{code}")), expected);
    let text = "li $ra, bcak\nback: stop";
    assert_eq!(
        marks(text, &try_assemble(Noke, text).unwrap_err()),
        [("bcak", "did you mean `back`?")]
    );
}

#[test]
fn a_property_of_another_signal_type_gets_a_warning() {
    let yaml = |property| {
        format!(
            "{HEAD}- {{op: snew, signal: $5, type: rectangle}}
- {{op: ssi, signal: $5, property: {property}, value: 640}}\n- op: stop"
        )
    };
    let listing = |property| format!("snew $5, rectangle\nssi $5, {property}, 640\nstop");
    for (property, count) in [("window.width", 1), ("title", 1), ("rectangle.width", 0), ("1", 0)] {
        let mut reports = vec![try_build(&yaml(property)).unwrap().report];
        reports.extend(try_assemble(Noke, &listing(property)).map(|built| built.report));
        assert!(
            reports.iter().all(|report| codes(report) == ["noke-signal"][..count]),
            "{property}"
        );
    }
    let built = try_assemble(Noke, &listing("window.width")).unwrap();
    assert!(built.report.to_string().contains("`window.width` builds `rectangle.y`"));
    assert_eq!(marks(&listing("window.width"), &built.report)[0].0, "ssi $5, window.width, 640");
}

#[test]
fn a_document_takes_the_register_names_that_assembly_does() {
    let code = "- {op: add, dest: $s0, left: $A0, right: $S0}\n- {op: log, value: $5}\n- op: stop";
    assert_eq!(build(&format!("{HEAD}{code}")), bytes("00 0600 0700 0600  19 0500  2d"));
}

#[test]
fn the_first_finding_names_the_mistake() {
    // li $5, 3 / loop: lf $6, 1.5 / lstr $7, "hi" / bgtz $5, loop / stop
    for (file, words) in [
        (
            "17 0005 00000003  16 0006 3fc00000  1b 0007 0002 'hi'  07 0005 00000007  2d",
            "big-endian",
        ),
        (
            "17 0500 0300000000000000  1b 0700 0200 'hi'  07 0500 0b000000  2d",
            "integer in this file has 8",
        ),
        (
            "17 0500 03000000  16 0600 000000000000f83f  07 0500 07000000  2d",
            "float in this file has 8",
        ),
        (
            "17 0500 0300000000000000  16 0600 000000000000f83f  07 0500 0b000000  2d",
            "integer and float",
        ),
        ("17 0500 03000000  1b 0700 02000000 'hi'  07 0500 07000000  2d", "length of each string"),
        ("17 0500 03000000  1b 0700 0200 'hi'  07 0500 01000000  2d", "index of an instruction"),
        ("1b 0700 0200 c3a9c3bc  19 0700  2d", "counts characters"),
        ("1b 0700 0200 'hi' 00  19 0700  2d", "a zero byte after it"),
        ("1b 0700 'hi' 00  19 0700  2d", "has no length"),
        ("17 05 03000000  1b 07 0200 'hi'  19 07  2d", "has 1 byte"),
        ("17 05000000 40000000  2d", "register in this file has 4"),
        ("17 0500 03000000  1b 0700 0200 'hi'  07 0500 f2ffffff  2d", "relative"),
    ] {
        let (file, options) = (bytes(file), Options::default());
        let binary = Binary::open(&file, Noke, &options);
        let first = &binary.report().diagnostics()[0];
        assert!(
            first.code() == "wrong-reading" && first.message().contains(words),
            "{words}: {first}"
        );
    }
    assert_eq!(check(Noke, &bytes("17 0500 03000000  07 0500 05000000  2d")), ["target"]);
}
