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
