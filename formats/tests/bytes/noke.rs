use binspect_core::Explained;
use binspect_formats::Format::Noke;

use super::*;

#[test]
fn each_kind_of_operand_is_little_endian() {
    for (text, expected) in [
        ("lstr $s0, \"hello world\"", "1b 0500 0b00 'hello world'"),
        ("li $300, 0x127", "17 2c01 27010000"),
        ("lf $v0, -1.5", "16 0300 0000c0bf"),
        ("lf $sp nan:0x7fc00001", "16 0000 0100c07f"),
        ("LB $rw TRUE # comment", "15 0400 01"),
        ("stop\nhere: j here", "2d 12 01000000"),
        ("sst $ip, -1, $ra", "2c 0100 ffffffff 0200"),
    ] {
        assert_eq!(assemble(Noke, text), bytes(expected), "{text}");
        round_trip(Noke, &bytes(expected));
    }
}

#[test]
fn documented_opcodes_are_numbered_in_the_order_of_the_document() {
    let names = "add addi beq beqz bge bgez bgt bgtz ble blez blt bltz bne bnez del div divi inst j jr la lb lf li lmem \
        log lst lstr mod modi mul muli sbind scopy sdel sget slaunch smem snew ssb sset ssf ssi sss sst stop sub subi";
    let sizes = [
        7, 9, 9, 7, 9, 7, 9, 7, 9, 7, 9, 7, 9, 7, 7, 7, 9, 5, 5, 3, 5, 4, 7, 7, 9, 3, 9, 5, 7, 9,
        7, 9, 11, 5, 3, 7, 3, 9, 7, 8, 9, 11, 11, 9, 9, 1, 7, 9,
    ];
    for ((number, name), size) in (0..).zip(names.split_whitespace()).zip(sizes) {
        let code = [vec![number], vec![0; size - 1], vec![0x2d]].concat();
        let found = instructions(Noke, &code);
        assert_eq!(
            (found[0].split(' ').next().unwrap(), found[1].as_str(), found.len()),
            (name, "stop", 2)
        );
    }
}

#[test]
fn endiver_numbers_its_branches_differently() {
    for (number, name) in (3..).zip("bge bgt ble blt bne beqz bgez bgtz blez bltz bnez".split(' '))
    {
        let registers = if name.ends_with('z') { "$5" } else { "$5 $6" };
        assert_eq!(
            assemble(Noke, &format!(".dialect endiver\nx: {name} {registers} x"))[0],
            number
        );
    }
}

#[test]
fn the_dialect_is_the_one_that_fits() {
    let jal = bytes("30 05000000 2d");
    assert_eq!((fact(Noke, &jal, "dialect"), check(Noke, &jal)), ("endiver".into(), vec![]));
    let either = bytes("06 0500 0600 09000000 2d");
    assert_eq!(
        (fact(Noke, &either, "dialect"), check(Noke, &either)),
        ("documented".into(), vec!["noke-dialect"])
    );
    assert_eq!(fact(Noke, &bytes("30 05000000 2d ff"), "dialect"), "endiver");
    let cut_short = bytes("07 0500 00000000 1b 0600 0700 'l'");
    assert_eq!(
        (fact(Noke, &cut_short, "dialect"), check(Noke, &cut_short)),
        ("documented".into(), vec!["truncated"])
    );
}

#[test]
fn a_mnemonic_of_endiver_selects_its_dialect() {
    let built = try_assemble(Noke, "x: blt $5, $6, x\njal 0\nstop").unwrap();
    assert_eq!((built.bytes[0], codes(&built.report)), (0x06, vec!["noke-inferred-dialect"]));
    assert!(try_assemble(Noke, ".dialect documented\njal 0").is_err());
}

#[test]
fn named_registers_avoid_those_used_by_number() {
    let built = assemble(Noke, "add $s3, $a0, $S3\nlog $5\nstop");
    assert_eq!(instructions(Noke, &built)[0], "add $6, $7, $6");
}

#[test]
fn signal_types_follow_copies_and_end_where_paths_differ() {
    let text = "snew $5, rectangle\nla $6, $5\nssi $6, width, 640\nbeqz $7, join\nsnew $6, window\njoin: ssi $6, 9, 1\nssi $5, 3, 1\nstop";
    let built = assemble(Noke, text);
    let lines = instructions(Noke, &built);
    assert_eq!(
        [&lines[2], &lines[5], &lines[6]],
        ["ssi $6, 3, 640 ; rectangle.width", "ssi $6, 9, 1", "ssi $5, 3, 1 ; rectangle.width"]
    );
    assert_eq!(check(Noke, &built), [""; 0]);
}

#[test]
fn decoding_resumes_at_a_label() {
    let damaged = bytes("12 07000000 ff ff 15 0500 02 2d");
    assert_eq!(check(Noke, &damaged), ["unknown-opcode", "bad-value"]);
    assert_eq!(instructions(Noke, &damaged), ["j L0007", "lb $5, 2", "stop"]);
}

#[test]
fn a_string_holds_65535_bytes() {
    let load = |length| try_assemble(Noke, &format!("lstr $5, \"{}\"\nstop", "a".repeat(length)));
    assert_eq!(load(65_535).unwrap().bytes[3..5], [0xff, 0xff]);
    assert_eq!(codes(&load(65_536).unwrap_err()), ["operand"]);
}

#[test]
fn jumps_follow_an_inserted_instruction() {
    let yaml = round_trip(Noke, &bytes("19 0500 19 0600 12 03000000"));
    let edited = yaml.replace("instructions:\n", "instructions:\n- {op: li, dest: $5, value: 1}\n");
    assert_eq!(build(&edited), bytes("17 0500 01000000 19 0500 19 0600 12 0a000000"));
}

/// More than a mebibyte of `li`, which is read in two halves, with `middle` between those.
fn large(middle: &[u8], end: &str) -> Vec<u8> {
    let half = bytes("17 0500 01000000").repeat(80_000);
    [&half, middle, &half, &bytes(end)].concat()
}

#[test]
fn a_large_file_counts_its_instructions_from_the_start() {
    let log = bytes("19 0500");
    // From the middle of this string on, its text reads as code that ends where the string does.
    let decoy = [bytes("1b 0500 b80b"), log.repeat(1000)].concat();
    for middle in [log, decoy] {
        for (end, code, path) in [
            ("19 0500", "noke-runs-off-end", "instructions[160001]"),
            ("15 0500 02 ff", "bad-value", "instructions[160001].value"),
            ("07 0500 01000000", "target", "instructions[160001].target"),
        ] {
            let (file, options) = (large(&middle, end), Options::default());
            let binary = Binary::open(&file, Noke, &options);
            let mut found = binary.report().diagnostics().iter();
            assert!(
                found.any(|found| (found.code(), found.path()) == (code, Some(path))),
                "{code}"
            );
        }
    }
}

#[test]
fn a_range_in_the_second_half_of_a_large_file_has_its_own_index() {
    let (file, mut paths) = (large(&[], "19 0500"), Vec::new());
    Binary::open(&file, Noke, &Options::default()).walk_range(
        7 * 150_000..7 * 150_001,
        &mut |record| {
            paths.extend(record.path().iter().map(ToString::to_string));
            ControlFlow::Continue(())
        },
    );
    assert_eq!(paths, ["instructions[150000]"]);
}

#[test]
fn a_jump_to_the_end_converts_and_follows_an_edit() {
    let file = bytes("12 06000000 2d");
    assert_eq!(check(Noke, &file), ["noke-runs-off-end"]);
    assert_eq!(assemble(Noke, "j done\nstop\ndone:"), file);
    let edited =
        round_trip(Noke, &file).replace("- op: stop", "- {op: log, value: $5}\n- op: stop");
    assert_eq!(build(&edited), bytes("12 09000000 19 0500 2d"));
    assert_eq!(check(Noke, &bytes("12 07000000 2d")), ["target"]);
}
