//! What the verifier finds in programs that are written by hand, and what it must let pass.

use std::sync::Arc;

use binspect_formats::{Files, Neighbours};

use super::*;

fn verifying() -> Options {
    let mut options = Options::default();
    options.verify = true;
    options
}

/// The code of each finding, with the text that it marks.
fn findings_with(format: Format, text: &str, options: &Options) -> Vec<String> {
    let report = Built::from_assembly(text, format, options).unwrap().report;
    let marked = marks(text, &report).into_iter().zip(codes(&report));
    marked.map(|((marked, _), code)| format!("{code}: {marked}")).collect()
}

/// Each case has its instructions with ` / ` between them, and its only finding if it has one.
#[track_caller]
fn assert_cases(format: Format, frame: &str, cases: &[(&str, &str)]) {
    let found = cases.iter().map(|&(code, _)| {
        let text = frame.replace('@', code).replace(" / ", "\n");
        (code, findings_with(format, &text, &verifying()).join(" | "))
    });
    let wrong: Vec<_> = found.zip(cases).filter(|(found, case)| found.1 != case.1).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

const PACKAGE: &str = "(record point (fld x global.integer) (fld y global.double))
(mod state (sfld total global.long))
(sftn scale (param by global.double) (param byref what global.point) (result global.integer)
    push.i32 1 / ret)
(sftn main (local n global.integer) (local p global.point) (local three array.3.global.integer)
@ / ret)";

#[test]
fn the_stack_of_evo_is_followed_along_every_path() {
    assert_cases(
        Format::Evo,
        PACKAGE,
        &[
            ("push.i32 1 / add.i32 / pop.i32", "evo-stack: add.i32"),
            ("push.i16 1 / push.i32 1 / add.i32 / pop.i32", "evo-stack: add.i32"),
            ("push.u32 1 / push.i32 1 / add.i32 / pop.i32", ""),
            ("push.i32 1 / jif .a / .a:", "evo-stack: jif .a"),
            ("push.i32 1 / intrinsic PutChar", "evo-stack: intrinsic PutChar"),
            ("push.u32 4 / intrinsic MAlloc / stsfld.i64 global.state.total", ""),
            ("intrinsic GetChar / jif .a / push.i32 1 / .a: / nop", "evo-join: nop"),
            (".a: / push.i32 1 / intrinsic GetChar / jif .a", "evo-join: push.i32 1"),
            ("br .b / .a: / pop.i32 / ret / .b: / push.i32 1 / br .a", ""),
            ("ret / add.i32", ""),
            (".a: / push.boolean true / jif .a / add.i32", ""),
            ("push.i32 1 / push.i32 0 / div.i32 / pop.i32", "evo-value: div.i32"),
            ("push.i64 1 / push.i32 0 / conv.i32 i64 / div.i64 / pop.i64", "evo-value: div.i64"),
            ("push.i32 -2147483648 / push.i32 -1 / div.i32 / pop.i32", "evo-value: div.i32"),
            (
                "push.i64 -0x8000000000000000 / push.i64 1 / neg.i64 / fdiv.i64 / pop.i64",
                "evo-value: fdiv.i64",
            ),
            ("push.i16 -32768 / push.i16 -1 / div.i16 / pop.i16", ""),
            ("push.i64 -2147483648 / push.i64 -1 / div.i64 / pop.i64", ""),
            ("push.ref 5 / conv.u64 i32 / pop.i32", ""),
            ("push.u16 2 / ldloca / push.i32 0 / ldelema.i32 / pop.ref", ""),
            (
                "push.u32 8 / intrinsic MAlloc / push.i32 0 / ldelema.character / pop.ref",
                "evo-vm-unsupported: ldelema.character",
            ),
            ("ldsftn global.main / callstatic", "evo-vm-unsupported: ldsftn global.main"),
            ("push.f64 1 / push.i32 0 / conv.i32 f64 / div.f64 / pop.f64", ""),
            (
                "push.u16 2 / ldloca / push.i32 1 / neg.i32 / ldelem.i32 / pop.i32",
                "evo-value: ldelem.i32",
            ),
            ("ldsflda global.state.total / push.i64 1 / store.i64", "evo-value: store.i64"),
            ("push.u16 65535 / ldarg.ref / pop.ref", "evo-frame-index: ldarg.ref"),
            ("ldnull / pop.ref", "evo-vm-unsupported: ldnull"),
        ],
    );
}

#[test]
fn evo_places_and_calls_have_their_declared_types() {
    let call = "ldsftn global.scale / callstatic";
    assert_cases(
        Format::Evo,
        PACKAGE,
        &[
            ("push.u16 0 / ldloc.f32 / pop.f32", "evo-declared-type: ldloc.f32"),
            ("push.u16 0 / ldloca / load.i64 / pop.i64", "evo-declared-type: load.i64"),
            ("push.u16 1 / ldloca / ldfld.f64 global.point.y / pop.f64", ""),
            (
                "push.u16 1 / ldloca / ldfld.i32 global.point.y / pop.i32",
                "evo-declared-type: ldfld.i32 global.point.y",
            ),
            ("ldsfld.i32 global.point.x / pop.i32", "evo-name-kind: ldsfld.i32 global.point.x"),
            ("push.u16 2 / ldloca / push.i32 2 / ldelem.i32 / pop.i32", ""),
            ("push.u16 2 / ldloca / push.i32 3 / ldelem.i32 / pop.i32", "evo-value: ldelem.i32"),
            (&format!("push.u16 1 / ldloca / push.f64 2 / {call} / pop.i32"), ""),
            (
                &format!("push.f64 2 / push.u16 1 / ldloca / {call} / pop.i32"),
                "evo-stack: callstatic",
            ),
            (
                &format!("push.u16 0 / ldloca / push.f64 2 / {call} / pop.i32"),
                "evo-declared-type: callstatic",
            ),
            (&format!("push.u16 1 / ldloca / push.f64 2 / {call}"), "evo-unused-value: callstatic"),
        ],
    );
}

#[test]
fn a_finding_names_its_function_both_stacks_and_both_paths() {
    let text = "(sftn pick (result global.integer) intrinsic GetChar jif .a
        push.i32 1 br .b
        .a: push.f32 1
        .b: ret)";
    let report = Built::from_assembly(text, Format::Evo, &verifying()).unwrap().report;
    let [join] = report.diagnostics() else { panic!("{report}") };
    assert!(join.message().contains("`pick`"), "{report}");
    assert_eq!((join.expected(), join.found()), (Some("[i32]"), Some("[f32]")));
    let paths: Vec<_> = join.related().iter().map(|it| text.get(it.range().unwrap())).collect();
    assert_eq!(paths, [Some("br .b"), Some("push.f32 1")]);
    // It builds all the same, and nothing else pays for the verifier.
    assert_eq!(check(Format::Evo, &assemble(Format::Evo, text)), [""; 0]);
}

#[derive(Debug)]
struct Folder(&'static [(&'static str, &'static str)]);

impl Files for Folder {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        let (_, text) = self.0.iter().find(|it| format!("{}.bkg", it.0) == name)?;
        Some((name.into(), assemble(Format::Evo, text)))
    }

    fn name(&self) -> &str {
        "packages"
    }
}

#[test]
fn signatures_come_from_the_imports_that_are_at_hand() {
    let text = "(import near)\n(sftn main push.f32 1 ldsftn global.show callstatic\nret)";
    let with = |packages| {
        let mut options = verifying();
        options.neighbours = Neighbours::new(Arc::new(Folder(packages)));
        findings_with(Format::Evo, text, &options)
    };
    assert_eq!(with(&[]), [""; 0]);
    assert_eq!(with(&[("near", "(sftn show (param n global.single) ret)")]), [""; 0]);
    assert_eq!(
        with(&[("near", "(import far)"), ("far", "(sftn show (param n global.integer) ret)")]),
        ["evo-stack: callstatic"]
    );
    assert_eq!(
        with(&[("near", "(import near) (sftn show (param n global.single) ret)")]),
        ["evo-vm-unsupported: import near)"]
    );
}

/// The codes of the findings about a package, whose imports are in `folder`.
fn codes_among(folder: &'static [(&str, &str)], text: &str) -> Vec<&'static str> {
    let mut options = verifying();
    options.neighbours = Neighbours::new(Arc::new(Folder(folder)));
    codes(&Built::from_assembly(text, Format::Evo, &options).unwrap().report)
}

const UNSUPPORTED: [&str; 1] = ["evo-vm-unsupported"];
const NONE: [&str; 0] = [];

#[test]
fn a_name_goes_to_the_member_that_the_vm_gives_it_to() {
    const FOLDER: &[(&str, &str)] = &[
        ("a", "(import c)"),
        ("b", "(import c) (sftn f (result global.integer) push.i32 7 ret)"),
        ("c", "(sftn f ret)"),
    ];
    let main = "(sftn main ldsftn global.f callstatic intrinsic DebugInt ret)";
    assert_eq!(codes_among(FOLDER, &format!("(import a) (import b) {main}")), NONE);
    assert_eq!(codes_among(FOLDER, &format!("(import c) (import b) {main}")), ["evo-stack"]);
    let field = "(sfld f global.integer) (sftn main ldsfld.i32 global.f pop.i32 ret)";
    assert_eq!(codes_among(FOLDER, field), NONE);
    assert_eq!(codes_among(FOLDER, &format!("(import c) {field}")), ["evo-name-kind"]);
    for (name, found) in
        [("double", &["evo-name-kind"][..]), ("u8", &["evo-name-kind"]), ("object", &[])]
    {
        let text = format!("(sftn {name} ret) (sftn main ldsftn global.{name} callstatic ret)");
        assert_eq!(codes_among(FOLDER, &text), found, "{name}");
    }
}

#[test]
fn what_an_import_does_to_the_vm_is_told() {
    const FOLDER: &[(&str, &str)] = &[
        ("class", "(mod m (cls c (extend global.object)))"),
        ("far", "(import class)"),
        ("sizeless", "(record r (fld a global.u16))"),
        ("narrow", "(sfld n global.integer)"),
        ("framed", "(record r (fld a global.integer)) (sftn f (local x global.r) ret)"),
    ];
    for text in [
        "(import class)",
        "(import far)",
        "(import sizeless)",
        "(import narrow) (sfld w global.long)",
        "(import framed) (sftn main ldsftn global.f callstatic ret)",
    ] {
        assert_eq!(codes_among(FOLDER, text), UNSUPPORTED, "{text}");
    }
    assert_eq!(codes_among(FOLDER, "(import narrow) (import framed) (sfld b global.byte)"), NONE);
}

#[test]
fn the_last_static_field_must_fit_what_its_block_has_to_spare() {
    for (count, found) in [(1, &NONE[..]), (3, &NONE), (4, &UNSUPPORTED), (16, &UNSUPPORTED)] {
        let field = format!("(sfld t array.{count}.global.integer)");
        assert_eq!(codes_among(&[], &field), found, "{count}");
        assert_eq!(codes_among(&[], &format!("(mod m {field})")), NONE);
    }
}

#[test]
fn the_vm_resolves_the_type_of_each_parameter_and_local() {
    for (declaration, found) in [
        ("param byref x global.e", &NONE[..]),
        ("param byref x array.2.global.integer", &NONE),
        ("param byref x array.2.global.e", &UNSUPPORTED),
        ("param byref x array.2.array.2.global.integer", &UNSUPPORTED),
        ("param byref x global.i", &UNSUPPORTED),
        ("param byref x global.nothing", &UNSUPPORTED),
        ("local x global.i", &UNSUPPORTED),
        ("local x global.object", &UNSUPPORTED),
    ] {
        let text = format!("(enum e (pair a 1)) (interface i) (sftn f ({declaration}) ret)");
        assert_eq!(codes_among(&[], &text), found, "{declaration}");
    }
}

#[test]
fn noke_warns_of_what_is_wrong_on_every_path() {
    assert_cases(
        Format::Noke,
        "@ / stop",
        &[
            ("log $5 / log $5", "noke-unwritten: log $5"),
            ("beqz $sp, a / li $5, 1 / a: / log $5", ""),
            ("lstr $5, \"a\" / sub $6, $sp, $5", "noke-type: sub $6, $sp, $5"),
            ("lstr $5, \"a\" / beqz $sp, a / li $5, 1 / a: / sub $6, $sp, $5", ""),
            ("li $5, 0 / div $6, $sp, $5", "noke-division-by-zero: div $6, $sp, $5"),
            ("li $5, 1 / slaunch $5", "noke-type: slaunch $5"),
            ("snew $5, rectangle / sdel $5 / slaunch $5", "noke-deleted-signal: slaunch $5"),
            ("snew $5, rectangle / lstr $6, \"a\" / sset $5, x, $6", "noke-type: sset $5, x, $6"),
            ("sbind $rw, closed, a / stop / a: / log $9 / jr $ra", ""),
            ("li $5, 0 / beqz $5, a / div $6, $sp, $5 / a: / log $5", ""),
            (
                "li $5, 0 / bnez $5, a / div $6, $sp, $5 / a: / log $5",
                "noke-division-by-zero: div $6, $sp, $5",
            ),
            ("li $5, 0 / beqz $5, a / slaunch $5 / a: / snew $5, rectangle", ""),
            ("jr $ra", "noke-unwritten: jr $ra"),
            ("li $5, 1 / jr $5", "noke-jump: jr $5"),
            ("li $5, 900 / jr $5", "noke-jump: jr $5"),
            ("li $5, 10 / jr $5", ""),
        ],
    );
}

#[test]
fn a_noke_test_for_zero_guards_the_code_behind_it() {
    let found = "noke-division-by-zero: div $6, $sp, $5";
    assert_cases(
        Format::Noke,
        "li $5, 0 / li $7, 1 / @ / div $6, $sp, $5 / skip: / stop",
        &[
            ("beqz $5, a / log $5 / a: / beqz $5, skip", ""),
            ("blt $5, $7, skip", ""),
            ("bgt $7, $5, skip", ""),
            ("bge $5, $7, a / j skip / a:", ""),
            ("bne $5, $7, skip", ""),
            ("blez $5, skip", ""),
            ("la $8, $5 / beqz $8, skip", ""),
            ("bnez $5, a / li $7, 0 / a: / beqz $7, skip", ""),
            ("li $8, 0 / beq $5, $8, a / li $8, 1 / a: / beqz $8, skip", ""),
            ("sst $5, 0, $sp / lst $8, 0, $sp / beqz $8, skip", ""),
            ("subi $8, $5, 1 / bltz $8, skip", ""),
            ("li $ra, a / j f / f: beqz $5, skip / jr $ra / a:", ""),
            ("sst $5, 0, $sp / subi $8, $5, 1", found),
            ("beqz $5, a / log $5 / a:", found),
            ("beqz $5, a / log $5 / a: / bnez $5, skip", found),
            ("beq $5, $7, skip", found),
            ("beqz $7, skip", found),
        ],
    );
}

#[test]
fn a_noke_register_that_is_only_saved_need_not_be_written() {
    assert_cases(
        Format::Noke,
        "li $ra, back / j f / back: / stop / f: / @ / jr $ra",
        &[
            ("sst $9, 0, $sp / li $9, 1 / lst $9, 0, $sp", ""),
            ("smem $9, 0, $ip / li $9, 1 / lmem $9, 0, $ip", ""),
            ("la $8, $9 / li $9, 1 / la $9, $8", ""),
            ("sst $9, 0, $sp / log $9 / lst $9, 0, $sp", "noke-unwritten: log $9"),
            ("sst $9, 0, $sp", "noke-unwritten: sst $9, 0, $sp"),
            ("sst $sp, 0, $9 / lst $9, 0, $sp", "noke-unwritten: sst $sp, 0, $9"),
            ("la $8, $9", "noke-unwritten: la $8, $9"),
        ],
    );
}

#[test]
fn a_noke_link_that_is_not_saved_is_found_behind_a_shared_exit() {
    let (save, restore) = ("la $9, $ra", "la $ra, $9");
    let call = "li $ra, back / j g / back:";
    assert_cases(
        Format::Noke,
        "li $ra, done / j f / done: / stop / g: / jr $ra / f: / beqz $sp, out / @ / out: / jr $ra ",
        &[
            (call, "noke-jump: jr $ra"),
            (&format!("{call} / beqz $ip, out / log $sp"), "noke-jump: jr $ra"),
            (&format!("{save} / {call} / {restore}"), ""),
            (&format!("{save} / {call} / beqz $sp, out / {restore}"), ""),
            (&format!("{call} / stop"), ""),
            ("li $7, back / j h / h: / jr $7 / back:", ""),
            ("li $7, back / j h / back: / j out / h: / jr $7", ""),
        ],
    );
    let nested =
        "li $7, done / j f / done: / stop / f: / li $7, back / j g / back: / jr $7 / g: / jr $7";
    assert_cases(Format::Noke, "@", &[(nested, "noke-jump: jr $7")]);
}

#[test]
fn a_noke_subroutine_leaves_each_caller_its_own_types() {
    assert_cases(
        Format::Noke,
        ".dialect endiver / @ / stop / f: / li $6, 1 / jr $ra",
        &[
            ("li $5, 1 / jal f / sub $5, $5, $6 / lstr $5, \"a\" / jal f / add $5, $5, $5", ""),
            (
                "li $5, 1 / jal f / lstr $5, \"a\" / jal f / sub $7, $5, $6",
                "noke-type: sub $7, $5, $6",
            ),
            ("jal g / stop / g: / jal f / jr $ra", "noke-jump: jr $ra"),
            ("jal g / stop / g: / copy $7, $ra / jal f / jr $7", ""),
            ("sst $sp, -10, $sp / sst $sp, 9, $sp", ""),
            ("sst $sp, -11, $sp", "noke-endiver: sst $sp, -11, $sp"),
            ("sst $sp, 10, $sp", "noke-endiver: sst $sp, 10, $sp"),
            ("li $10, 1", "noke-endiver: li $10, 1"),
            ("addi $5, $sp, 10", "noke-endiver: addi $5, $sp, 10"),
        ],
    );
}

#[test]
fn ail_reads_a_value_only_after_it_was_written() {
    assert_cases(
        Format::Ail,
        "@",
        &[
            ("add %1, %0, %0 / not %2, %0", "ail-unwritten: add %1, %0, %0"),
            ("add %0, %0, 1", "ail-unwritten: add %0, %0, 1"),
            ("assign %0, ref(1, 2) / add %0, %0, 1", ""),
            // It runs in the order of the offset table, wherever an instruction lies.
            ("assign %0, 1 .position 1 / not %1, %0 .position 0", ""),
            (
                "not %1, %0 .position 1 / assign %0, 1 .position 0",
                "ail-unwritten: not %1, %0 .position 1",
            ),
            (
                "assign raw(9, \"00\"), 1 / not %1, %9",
                "ail-unknown-type: assign raw(9, \"00\"), 1 | ail-unwritten: not %1, %9",
            ),
            ("assign raw(9, \"00\"), 1 / not %1, %0", "ail-unknown-type: assign raw(9, \"00\"), 1"),
        ],
    );
}
