use binspect_formats::Format::Ail;

use super::*;

fn header(count: u64, offsets: u64, instructions: u64, literals: u64) -> Vec<u8> {
    [
        bytes("'Aise' 01000000"),
        [count, offsets, instructions, literals, 0, 0, 0].map(u64::to_le_bytes).concat(),
    ]
    .concat()
}

/// `lookup %7, "hi"`, whose head and arguments take 40 bytes, and its padding.
fn lookup(length: u8) -> Vec<u8> {
    bytes(&format!(
        "0d000000 {length:02x}000000  04000000 08000000 0700000000000000  03000000 08000000 0000000000000000  0000000000000000"
    ))
}

const HI: &str = "0200000000000000 'hi' 000000000000";

fn file(length: u8) -> Vec<u8> {
    [header(1, 64, 80, 128), vec![0; 16], lookup(length), bytes(HI)].concat()
}

#[test]
fn a_new_file_has_the_usual_layout() {
    assert_eq!(assemble(Ail, "lookup %7, \"hi\""), file(40));
    assert!(!round_trip(Ail, &file(40)).contains("layout"));
}

#[test]
fn each_length_convention_is_found_and_kept() {
    for (length, name) in [(40, "instruction"), (32, "arguments"), (48, "padded")] {
        assert_eq!(fact(Ail, &file(length), "lengths"), name);
        assert_eq!(check(Ail, &file(length)), [""; 0]);
        round_trip(Ail, &file(length));
    }
}

#[test]
fn each_argument_type_has_its_number_and_payload() {
    let code = "10000000 60000000  05000000 10000000 0100000000000000 0200000000000000  04000000 08000000 0300000000000000
        01000000 08000000 feffffffffffffff  02000000 08000000 000000000000f83f  03000000 08000000 0000000000000000";
    let expected = [header(1, 64, 80, 176), vec![0; 16], bytes(code), bytes(HI)].concat();
    assert_eq!(assemble(Ail, "CALL ref(1, 2) %3 -2 1.5 \"hi\""), expected);
}

#[test]
fn opcodes_are_numbered_in_the_order_of_the_document() {
    let names = "add subtract multiply divide pow and or xor not compare assign indexassign lookup fieldlookup index call";
    for (number, name) in (1..).zip(names.split(' ')) {
        let arguments =
            if matches!(name, "not" | "assign" | "lookup") { "%0, \"a\"" } else { "%0, %1, \"a\"" };
        assert_eq!(assemble(Ail, &format!("{name} {arguments}"))[80], number, "{name}");
    }
}

#[test]
fn tables_in_any_order_with_gaps_survive_an_edit() {
    let offsets = bytes("3000000000000000 0000000000000000 'spare'");
    let odd = [
        header(2, 187, 91, 67),
        bytes("'gap'"),
        bytes(HI),
        vec![0; 8],
        lookup(40),
        lookup(40),
        offsets,
    ]
    .concat();
    assert_eq!(check(Ail, &odd), ["stray-bytes"]);
    let edited = build(&round_trip(Ail, &odd).replace("string: hi", "string: a much longer name"));
    assert_eq!(instructions(Ail, &edited), ["lookup %7, \"a much longer name\""; 2]);
    assert_eq!(check(Ail, &edited), ["stray-bytes"]);
}

#[test]
fn the_last_padding_may_be_missing() {
    round_trip(Ail, &file(40)[..138]);
    round_trip(
        Ail,
        &[header(1, 64, 88, 72), vec![0; 8], bytes(HI), lookup(40)[..40].to_vec()].concat(),
    );
}

#[test]
fn names_get_the_free_ids_in_order_of_first_use() {
    let built = assemble(Ail, "add %sum, %0, %x\nnot %x, %sum");
    assert_eq!(instructions(Ail, &built), ["add %1, %0, %2", "not %2, %1"]);
}

#[test]
fn one_run_reports_every_fault() {
    let mut damaged = assemble(Ail, "lookup %0, \"a\"\nlookup %1, \"b\"\nlookup %2, \"c\"");
    damaged[4] = 9;
    damaged[96 + 32] = 0xff;
    damaged[96 + 96] = 1;
    assert_eq!(check(Ail, &damaged), ["version", "ail-literal", "ail-arguments"]);
}

/// Two lookups, of the literal at 0 and of the one at `second` in `table`.
fn with_literals(table: &str, second: u8) -> Vec<u8> {
    let mut later = lookup(40);
    later[32] = second;
    let offsets = bytes("0000000000000000 3000000000000000");
    [header(2, 64, 80, 176), offsets, lookup(40), later, bytes(table)].concat()
}

#[test]
fn each_form_of_literals_is_text_and_survives_an_edit() {
    for (table, second, form) in [
        ("'print' 00 'x' 00", 6, "terminated, aligned to 1"),
        ("'print' 000000 'x' 00000000000000", 8, "terminated, aligned to 8"),
        ("0500000000000000 'print' 0100000000000000 'x'", 13, "counted, aligned to 1"),
        ("05000000 'print' 01000000 'x'", 9, "counted_32, aligned to 1"),
        ("05000000 'print' 000000 01000000 'x' 000000", 12, "counted_32, aligned to 4"),
        (
            "0500000000000000 'print' 00 0100000000000000 'x' 00",
            14,
            "counted_terminated, aligned to 1",
        ),
    ] {
        let file = with_literals(table, second);
        assert_eq!((check(Ail, &file), fact(Ail, &file, "literal form")), (vec![], form.into()));
        assert_eq!(instructions(Ail, &file), ["lookup %7, \"print\"", "lookup %7, \"x\""]);
        let edited = build(&round_trip(Ail, &file).replace("print", "much longer"));
        assert_eq!(instructions(Ail, &edited), ["lookup %7, \"much longer\"", "lookup %7, \"x\""]);
    }
    let zero =
        round_trip(Ail, &with_literals("'print' 00 'x' 00", 6)).replace("print", r#""a\0b""#);
    assert_eq!(codes(&try_build(&zero).unwrap_err()), ["operand"]);
}

#[test]
fn a_damaged_table_is_not_taken_for_one_of_another_form() {
    for table in ["4000000000000000 'print' 000000", "05000000", "0500000000000000 'pri'"] {
        assert_eq!(check(Ail, &with_literals(table, 0)), ["truncated"], "{table}");
    }
    // The second argument names the text of the entry, and not its length.
    assert_eq!(check(Ail, &with_literals("0500000000000000 'print' 000000", 8)), ["ail-literal"]);
}

#[test]
fn an_empty_table_may_start_at_zero() {
    let not =
        "09000000 28000000  04000000 08000000 0000000000000000  01000000 08000000 0500000000000000";
    let file = [header(1, 64, 80, 0), vec![0; 16], bytes(not), vec![0; 8]].concat();
    assert_eq!(check(Ail, &file), [""; 0]);
    let edited = build(&round_trip(Ail, &file).replace("integer: 5", "string: hi"));
    assert_eq!(instructions(Ail, &edited), ["not %0, \"hi\""]);
    round_trip(Ail, &header(0, 0, 0, 0));
    assert_eq!(check(Ail, &[header(1, 64, 80, 0), vec![0; 16], lookup(40)].concat()), ["overlap"]);
}

#[test]
fn a_count_that_is_too_low_is_named() {
    let whole = assemble(Ail, "not %0, 1\nnot %1, 2\nnot %2, 3");
    for count in 0..3 {
        let (mut file, options) = (whole.clone(), Options::default());
        file[8] = count;
        let binary = Binary::open(&file, Ail, &options);
        let [only] = binary.report().diagnostics() else { panic!("{}", binary.report()) };
        assert_eq!(
            (only.code(), only.path(), only.expected()),
            ("ail-uncounted", Some("header.instructions"), Some("3"))
        );
        round_trip(Ail, &file);
    }
}

#[test]
fn an_argument_with_the_length_of_its_text_is_named() {
    for text in ["hi", "a much longer name"] {
        let counted = assemble(Ail, &format!("lookup %7, \"{text}\""));
        for mut file in [[&counted[..128], text.as_bytes()].concat(), counted] {
            file[108] = text.len() as u8;
            let report = Binary::open(&file, Ail, &Options::default()).report().to_string();
            assert!(
                report.contains("is that of its text") && report.lines().count() == 1,
                "{report}"
            );
        }
    }
}
