//! Listings that leave things to their original.

use binspect_formats::Format::Uix;

use super::*;

/// A file in full, with room for more code at the start of the entry point and of the method.
fn original(at_entry: &str, at_method: &str) -> Vec<u8> {
    assemble(
        Uix,
        &format!(
            ".export E 1 UI
            .define {{depth: 1, total_symbols: 1}}
            .symbol {{name: Count, origin: Locals}}
            .method {{name: Get, result: 0, virtual_id: -1, code: get}}
        .import-type Int32
        E_cont: {at_entry}
            LSYM 0                 .line 3:4
            JMPF done
            LIS 0, symbol, 0, get
        done: RETV                 .line 5:1
        get: {at_method}
            LSYM 0                 .line 9:2
            RET"
        ),
    )
}

/// The same as ZuneDev's disassembler has it.
fn listing(at_entry: &str, at_method: &str) -> String {
    format!(
        ".export E 1 UI\n.import-type Int32\n.section object\nE_cont:\n{at_entry}\nLSYM 0\nJMPF 18\nLIS 0, 2, 0, 134217747\nRETV\n{at_method}\nLSYM 0\nRET"
    )
}

fn with_base(text: &str) -> Result<Built, Report> {
    let mut options = Options::default();
    options.base = Some(original("", "").into());
    Built::from_assembly(text, Uix, &options)
}

#[test]
fn an_unchanged_listing_builds_its_original() {
    assert_eq!(with_base(&listing("", "")).unwrap().bytes, original("", ""));
}

#[test]
fn offsets_methods_and_lines_follow_inserted_code() {
    let (first, second) = ("PSHN\nDIS", "DBG 1");
    assert_eq!(with_base(&listing(first, second)).unwrap().bytes, original(first, second));
}

#[test]
fn without_its_original_a_listing_that_needs_it_says_so() {
    let report = try_assemble(Uix, &listing("", "")).unwrap_err();
    assert!(
        report.diagnostics().iter().filter(|found| found.help().contains("--base")).count() == 3,
        "{report}"
    );
}

#[test]
fn types_that_the_original_refers_to_cannot_move() {
    let moved = listing("", "").replace(".import-type", ".import-type Text\n.import-type");
    assert_eq!(codes(&with_base(&moved).unwrap_err()), ["uix-needs-base"]);
}

#[test]
fn each_form_of_constant_is_read() {
    let text = ".import-type Color\n.constant a = Color.bin(0x0000A7F9)\n.constant b = Color.bin(0xF9, 0xA7, 0, 0)
        .constant c = Color.str(a (b); c) ; d)\n.constant d = Color.can(Red)\n.constant e = Color.bin(Color #123456)
        PSHC @a\nPSHC @b\nPSHC @c\nPSHC @d\nPSHC @e";
    let shown = [
        "Color #0000A7F9",
        "Color #0000A7F9",
        "Color \"a (b); c\"",
        "Color.Red",
        "Color #FF123456",
    ];
    let expected: Vec<_> =
        (0..).zip(shown).map(|(index, shown)| format!("PSHC {index} ; {shown}")).collect();
    assert_eq!(instructions(Uix, &assemble(Uix, text)), expected);
}
