//! Which numbers are addresses, in programs that are written by hand.

use binspect_formats::Instruction;

use super::*;

/// What the text forms make of each `li` that loads a label in `source`: `address`, `number` or
/// `doubt`. A `jr` with a pin adds `computed`.
fn verdicts(source: &str) -> String {
    let (source, options) = (source.replace(" / ", "\n"), Options::default());
    let file = assemble(Noke, &source);
    round_trip(Noke, &file);
    let written = listed(&source, Noke);
    let lifted = Binary::open(&file, Noke, &options).to_document().unwrap();
    let (Document::Noke(written), Document::Noke(lifted)) = (written, lifted) else { panic!() };
    let is_label = |it: &noke::Instruction| {
        it.op == noke::Opcode::Li && matches!(it.operands[1], noke::Operand::Label(_))
    };
    let pairs = written.instructions.iter().zip(&lifted.instructions);
    let verdicts = pairs.filter_map(|(written, lifted)| match lifted.pin {
        Some(noke::Pin::Offsets(_)) => Some("computed"),
        Some(_) => Some("doubt"),
        None if is_label(lifted) => Some("address"),
        None => is_label(written).then_some("number"),
    });
    verdicts.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_verdicts(cases: &[(&str, &str)]) {
    let found = cases.iter().map(|&(source, expected)| (source, expected, verdicts(source)));
    let wrong: Vec<_> = found.filter(|(_, expected, found)| expected != found).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn what_reaches_a_jump_is_an_address() {
    assert_verdicts(&[
        ("li $ra, b / j f / b: stop / f: jr $ra", "address"),
        ("li $5, b / la $6, $5 / addi $7, $6, 0 / jr $7 / b: stop", "address"),
        ("li $6, f / li $ra, b / jr $6 / b: stop / f: jr $ra", "address address"),
        ("li $7, b / j f / b: stop / f: sst $7, 0, $sp / lst $7, 0, $sp / jr $7", "address"),
        ("li $5, b / sst $5, 0, $sp / j f / b: stop / f: lst $6, 0, $sp / jr $6", "address"),
        ("li $70, b / j f / b: stop / f: sst $70, 0, $sp / lst $71, 0, $sp / jr $71", "address"),
        (
            "li $70, b / li $ra, c / j f / c: log $sp / b: stop / f: sst $70, 0, $sp / lst $71, 0, $sp / jr $71",
            "address address",
        ),
        ("li $ra, b / bnez $sp, f / b: stop / f: jr $ra", "address"),
        ("b: li $ra, b / j f / stop / f: jr $ra", "address"),
        ("li $ra, end / j f / f: jr $ra / end:", "address"),
        // The return address is kept at a fixed place, or in a frame that is allocated.
        (
            "li $ra, b / j f / b: stop / f: li $5, 90 / sst $ra, 1, $5 / lst $6, 91, $9 / jr $6",
            "address",
        ),
        (
            "li $7, b / j f / b: stop / f: inst 2 / smem $7, 1, $v0 / lmem $6, 1, $v0 / jr $6",
            "address",
        ),
        // A procedure fills a slot of its caller through a pointer.
        (
            "addi $5, $sp, 3 / li $ra, b / j f / b: lst $6, 3, $sp / jr $6 / log $5 / g: stop \
             / f: li $6, g / sst $6, 0, $5 / jr $ra",
            "address address",
        ),
        // It leaves its result on the stack.
        (
            "addi $sp, $sp, 1 / li $ra, b / j f / b: lst $6, -1, $sp / jr $6 / log $5 / g: stop \
             / f: li $6, g / sst $6, 0, $sp / addi $sp, $sp, 1 / jr $ra",
            "address address",
        ),
        // A jump out of several calls at once.
        (
            "li $9, out / li $ra, b / j f / b: log $sp / out: jr $8 / f: li $8, e / jr $9 / log $5 / e: stop",
            "address address address",
        ),
    ]);
}

#[test]
fn a_pointer_is_followed_whatever_is_done_to_it() {
    for detour in [
        "muli $6, $v0, 2 / addi $6, $6, 1 / divi $6, $6, 2",
        "li $8, 4 / div $6, $v0, $8 / mul $6, $8, $6",
        "snew $8, rectangle / sset $8, width, $v0 / sget $8, width / la $6, $v0",
    ] {
        let loaded = format!("inst 1 / li $5, f / smem $5, 0, $v0 / {detour} / lmem $7, 0, $6");
        assert_verdicts(&[
            (&format!("{loaded} / bnez $7, f / jr $7 / f: stop"), "address"),
            (&format!("{loaded} / log $7 / stop / f: jr $ra"), "number"),
        ]);
    }
}

#[test]
fn one_instruction_can_index_both_a_fixed_array_and_an_allocated_one() {
    for start in [0, 1000] {
        let source = format!(
            "li $5, g / li $6, {start} / smem $5, 1, $6 / li $6, {start} / bnez $9, get / inst 2 / la $6, $v0 \
             / get: mul $7, $9, $9 / add $7, $6, $7 / lmem $7, 1, $7 / jr $7 / log $9 / g: stop"
        );
        let element = source.replace(" / bnez", " / mul $7, $9, $9 / add $6, $7, $6 / bnez");
        assert_verdicts(&[(&source, "address"), (&element, "address")]);
    }
}

#[test]
fn an_array_in_a_frame_does_not_cover_the_return_address() {
    let index = "li $5, b / log $5 / mul $6, $9, $9 / add $6, $sp, $6";
    assert_verdicts(&[
        (
            &format!(
                "li $ra, b / sst $ra, 0, $sp / addi $sp, $sp, 1 / j f / b: stop \
                 / f: {index} / sst $5, 0, $6 / lst $ra, -1, $sp / jr $ra"
            ),
            "address number",
        ),
        (
            &format!(
                "li $ra, b / j f / b: stop / f: smem $ra, 0, $sp / {index} / addi $6, $6, 1 \
                 / smem $5, 0, $6 / smem $5, 1, $6 / smem $5, 2, $6 / lmem $ra, 0, $sp / jr $ra"
            ),
            "address number",
        ),
    ]);
}

#[test]
fn what_reaches_an_event_is_an_address() {
    assert_verdicts(&[
        (
            "sbind $rw, render, h / li $5, g / slaunch $rw / li $5, 1 / g: stop / h: jr $5",
            "address",
        ),
        ("li $5, h / sset $rw, render, $5 / h: stop", "address"),
        ("li $5, h / snew $6, rectangle / sset $6, width, $5 / h: stop", "number"),
        ("li $5, g / sbind $rw, render, h / g: stop / h: jr $5", "address"),
        (
            "sbind $rw, render, h / sbind $rw, closed, c / g: stop / h: li $5, g / jr $ra / c: jr $5",
            "address",
        ),
    ]);
}

#[test]
fn what_an_edit_could_make_use_of_is_an_address() {
    assert_verdicts(&[
        ("li $ra, b / j f / b: stop / f: stop", "address"),
        ("li $5, f / stop / f: jr $ra", "address"),
        ("stop / dead: li $7, b / j f / b: stop / f: jr $7", "address"),
    ]);
}

#[test]
fn a_number_that_only_looks_like_an_offset_stays_one() {
    assert_verdicts(&[
        ("li $5, b / log $5 / li $5, b / jr $5 / b: stop", "number address"),
        ("li $5, b / j b / b: log $5 / jr $ra", "number"),
        ("li $ra, b / j b / b: log $ra / stop", "number"),
        (
            "li $5, b / sst $5, 0, $sp / li $ra, b / j f / b: lst $5, 0, $sp / log $5 / stop \
             / f: sst $ra, 1, $sp / lst $ra, 1, $sp / jr $ra",
            "number address",
        ),
        // One function hands back a number and an address.
        (
            "li $5, g / li $ra, b / j f / b: log $v0 / li $5, g / li $ra, c / j f / c: jr $v0 / g: stop \
             / f: la $v0, $5 / jr $ra",
            "number address address address",
        ),
        // A closure has its code and its data side by side.
        (
            "inst 2 / li $5, g / smem $5, 0, $v0 / li $5, g / smem $5, 1, $v0 / lmem $6, 0, $v0 / jr $6 \
             / g: lmem $6, 1, $v0 / log $6 / stop",
            "address number",
        ),
        // An array in a frame does not cover the return address.
        (
            "li $ra, b / j f / b: stop / f: sst $ra, 0, $sp / mul $5, $9, $9 / add $5, $5, $sp / li $6, b \
             / sst $6, 1, $5 / lst $6, 1, $5 / log $6 / lst $ra, 0, $sp / jr $ra",
            "address number",
        ),
        ("s: li $5, s / beqz $5, e / jr $5 / e: stop", "number"),
    ]);
}

#[test]
fn addresses_that_are_compared_move_together() {
    assert_verdicts(&[
        ("li $5, e / li $6, e / bne $5, $6, e / jr $5 / e: stop", "address address"),
        ("li $5, e / beqz $5, e / jr $5 / e: stop", "address"),
        ("li $5, e / mul $6, $9, $9 / bne $5, $6, e / jr $5 / e: stop", "doubt"),
    ]);
}

#[test]
fn what_cannot_be_told_is_in_doubt() {
    assert_verdicts(&[
        ("li $5, b / log $5 / jr $5 / b: stop", "doubt"),
        ("li $5, b / addi $5, $5, 1 / jr $5 / b: stop / stop", "doubt computed"),
        ("muli $5, $9, 5 / li $6, t / add $5, $6, $5 / jr $5 / t: stop", "doubt computed"),
        ("muli $5, $9, 5 / addi $5, $5, 21 / jr $5 / stop", "computed"),
        (".dialect endiver / jal n / n: addi $ra, $ra, 9 / jr $ra / stop", "computed"),
        // Numbers and addresses are in one array.
        (
            "inst 2 / li $5, g / smem $5, 0, $v0 / li $5, g / smem $5, 1, $v0 / mul $6, $9, $9 \
             / add $6, $6, $v0 / lmem $7, 1, $6 / log $7 / lmem $7, 0, $6 / jr $7 / g: stop",
            "doubt doubt",
        ),
        // A loop pushes, so no slot of the stack is known.
        (
            "li $5, g / l: sst $5, 0, $sp / addi $sp, $sp, 1 / bnez $9, l / lst $6, -1, $sp / log $6 \
             / lst $6, -1, $sp / jr $6 / g: stop",
            "doubt",
        ),
    ]);
}

#[test]
fn a_doubt_builds_until_its_instruction_moves_and_can_then_be_settled() {
    // lstr $6, "a" / li $5, 19 / log $5 / jr $5 / stop
    let file = bytes("1b 0600 0100 'a'  17 0500 13000000  19 0500  13 0500  2d");
    let moved =
        |number| bytes(&format!("1b 0600 0200 'aa'  17 0500 {number}000000  19 0500  13 0500  2d"));
    let options = Options::default();
    let binary = Binary::open(&file, Noke, &options);
    let listing = binary.to_assembly().unwrap().to_string().replace("\"a\"", "\"aa\"");
    let refusal = try_assemble(Noke, &listing).unwrap_err();
    let help = "if it is the address, write `L0013` in place of 19; if it is a number, remove `or` and its label";
    assert_eq!(marks(&listing, &refusal), [("li $5, 19 .or L0013", help)]);
    assert_eq!(assemble(Noke, &listing.replace("19 .or ", "")), moved("14"));
    assert_eq!(assemble(Noke, &listing.replace("19", "L0013")), moved("14"));
    assert_eq!(assemble(Noke, &listing.replace(" .or L0013", "")), moved("13"));

    let yaml = binary.to_yaml().unwrap().to_string();
    assert_eq!(build(&format!("{yaml}- op: stop\n")), [&file[..], b"\x2d"].concat());
    let yaml = yaml.replace("value: a", "value: aa");
    assert_eq!(codes(&try_build(&yaml).unwrap_err()), ["noke-moved-address"]);
    assert_eq!(build(&yaml.replace("value: 19", "value: L0013")), moved("14"));
    assert_eq!(build(&yaml.replace("  or: L0013\n", "")), moved("13"));
}

#[test]
fn a_computed_jump_builds_while_no_instruction_moves() {
    let (file, options) =
        (assemble(Noke, "lstr $6, \"a\"\naddi $5, $5, 18\njr $5\nstop"), Options::default());
    let listing = Binary::open(&file, Noke, &options).to_assembly().unwrap().to_string();
    let checksum =
        [0, 6, 15, 18].iter().fold(0x811c_9dc5_u32, |sum, it| (sum ^ it).wrapping_mul(16_777_619));
    let pin = format!(" .pinned {checksum}");
    assert!(listing.contains(&format!("jr $5{pin}\n")), "{listing}");
    assert!(try_assemble(Noke, &listing.replace("\"a\"", "\"b\"")).is_ok());
    let longer = listing.replace("\"a\"", "\"aa\"");
    assert_eq!(codes(&try_assemble(Noke, &longer).unwrap_err()), ["noke-moved-address"]);
    assert!(try_assemble(Noke, &longer.replace(&pin, "")).is_ok());
}

#[test]
fn a_pin_needs_its_instruction_and_its_label() {
    for (text, code) in [
        ("log $5 .or a\na: stop", "operand"),
        ("stop .pinned 1", "operand"),
        ("li $5, 7 .or a\nstop", "undefined-label"),
    ] {
        assert_eq!(codes(&try_assemble(Noke, text).unwrap_err()), [code], "{text}");
    }
}

#[test]
fn a_vm_still_gets_the_number() {
    let (file, options) = (assemble(Noke, "li $5, b\njr $5\nb: stop"), Options::default());
    let code = Binary::open(&file, Noke, &options).instructions().unwrap();
    assert!(
        matches!(&code[0].instruction, Instruction::Noke(load) if load.operands[1] == noke::Operand::Int(10))
    );
}
