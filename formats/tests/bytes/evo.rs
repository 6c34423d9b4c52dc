use binspect_formats::Format::Evo;

use super::*;

/// Bytes in which `#N` is a reference to token N and `=N` a 64-bit number.
fn package(text: &str) -> Vec<u8> {
    let word = |word: &str| match word.split_at(1) {
        ("#", index) => [vec![4], index.parse::<u64>().unwrap().to_le_bytes().to_vec()].concat(),
        ("=", number) => number.parse::<u64>().unwrap().to_le_bytes().to_vec(),
        _ => bytes(word),
    };
    text.split_whitespace().flat_map(word).collect()
}

/// A package with the tokens `a` and `b`, then `rest`.
fn with_names(rest: &str) -> Vec<u8> {
    package(&format!("0c 02 =0 'a' 00 02 =1 'b' 00 {rest} 00"))
}

const NAMES: &str = "(token a) (token b)";

#[test]
fn each_kind_of_member_has_its_layout() {
    for (text, expected) in [
        ("(import b) (mod a (sfld private b a))", "01 #1  0e 07 #0 19 06 #1 #0 00"),
        ("(cls protected a (extend b) (impl a) (fld b a))", "0d 05 #0 #1 09 #0 18 07 #1 #0 00"),
        ("(interface a (vftn b (result a)))", "0f 07 #0 17 07 #1 1f #0 00"),
        ("(record a) (enum b (pair a 258))", "11 07 #0 00  10 07 #1 1a #0 02010000 00"),
        ("(ftn a (param b a) (local a b) ret)", "12 07 #0 1b #1 #0 21 1e #0 #1 22 =1 24 00"),
        ("(vftn a (opt byref b a nop))", "13 07 #0 1c #1 #0 20 22 =1 23 00 22 =0 00"),
        ("(sftn a (inf b a)) (ctor b)", "14 07 #0 1d #1 #0 21 22 =0 00  15 07 #1 22 =0 00"),
        ("(ext a (lib b) (alias a))", "16 07 #0 #1 #0"),
    ] {
        assert_eq!(assemble(Evo, &format!("{NAMES} {text}")), with_names(expected), "{text}");
        round_trip(Evo, &with_names(expected));
    }
}

fn assert_code(text: &str, expected: &str) {
    let expected = with_names(&format!("14 07 #0 22 ={} {expected} 00", package(expected).len()));
    assert_eq!(assemble(Evo, &format!("{NAMES} (sftn a {text})")), expected, "{text}");
    round_trip(Evo, &expected);
}

#[test]
fn each_mnemonic_has_its_number_and_operands() {
    for (first, names, text, operands) in [
        (0x23, "nop ret callvirt callstatic call ldnull and or xor ldloca ldarga - not", "", ""),
        (0x30, "ldftn ldsftn ldvirtftn ldc newobj invoke - ldflda ldsflda", " b", "#1"),
        (0x36, "intrinsic", " MAlloc", "06"),
        (0x2e, "ldelema", ".array b", "68 #1"),
        (
            0x39,
            "ldelem stelem - ldarg load starg store ldloc stloc add sub mul div fdiv EQ ne lt gt le ge neg pop dup",
            ".u8",
            "5d",
        ),
        (0x50, "ldfld ldsfld stfld stsfld", ".record a b", "67 #1 #0"),
        (0x54, "jif br", " 0", "=0"),
        (0x57, "castCls", " a b", "#0 #1"),
        (0x58, "conv", " i8 f64", "59 62"),
        (0x80, "calldlg wrapvftn wrapsftn", "", ""),
        (0x83, "wrapext", " b", "#1"),
        (0x84, "starga", ".ref", "63"),
    ] {
        for (number, name) in (first..).zip(names.split(' ')).filter(|(_, name)| *name != "-") {
            assert_code(&format!("{name}{text}"), &format!("{number:02x} {operands}"));
        }
    }
}

#[test]
fn each_data_type_has_its_number_and_width() {
    let types =
        "i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 ref ftn vftn sftn - - boolean character delegate";
    for (number, name) in (0x59..).zip(types.split(' ')).filter(|(_, name)| *name != "-") {
        assert_code(&format!("pop.{name}"), &format!("4e {number:02x}"));
    }
    assert_code(
        "push.i8 -1 push.i16 -2 push.i32 3 push.i64 4",
        "56 59 ff 56 5a feff 56 5b 03000000 56 5c =4",
    );
    assert_code(
        "push.u8 255 push.u16 2 push.u32 3 push.u64 0xffffffffffffffff",
        "56 5d ff 56 5e 0200 56 5f 03000000 56 60 ffffffffffffffff",
    );
    assert_code(
        "push.f32 1.5 push.f64 -2 push.boolean true",
        "56 61 0000c03f 56 62 00000000000000c0 56 69 01",
    );
}

#[test]
fn a_new_dotted_name_gets_a_path_token() {
    assert_eq!(assemble(Evo, "(sfld a a.b)"), with_names("03 =2 #0 #1 00  19 07 #0 #2"));
}

#[test]
fn taking_out_a_quirks_marker_repairs_it() {
    let field = "51 67 #0 #0";
    for (quirky, sound, warnings) in [
        (
            "10 10 07 #0 #1 01000000 00".into(),
            "10 07 #0 1a #1 01000000 00".into(),
            &["evo-quirk-doubled-tag", "evo-quirk-untagged-pair"][..],
        ),
        (
            format!("14 07 #0 22 =21 {field} 55 =29 24 00"),
            format!("14 07 #0 22 =30 {field} 55 =29 24 00"),
            &["evo-quirk-short-length"],
        ),
        (
            format!("14 07 #0 22 =21 {field} 55 =20 24 00"),
            format!("14 07 #0 22 =30 {field} 55 =29 24 00"),
            &["evo-quirk-short-length"],
        ),
    ] {
        assert_eq!(check(Evo, &with_names(&quirky)), warnings);
        let yaml = round_trip(Evo, &with_names(&quirky));
        let repaired: Vec<_> = yaml.lines().filter(|line| !line.contains("quirk")).collect();
        assert_eq!(build(&repaired.join("\n")), with_names(&sound));
        assert_eq!(check(Evo, &with_names(&sound)), [""; 0]);
    }
}

#[test]
fn decoding_resumes_after_a_bodys_length() {
    let damaged = with_names("14 07 #0 22 =2 ff 24 00  14 07 #1 22 =1 24 00");
    assert_eq!(
        (check(Evo, &damaged), instructions(Evo, &damaged)),
        (vec!["unknown-opcode"], vec!["ret".to_owned()])
    );
}

#[test]
fn each_line_in_the_style_of_the_draft_gets_its_own_error() {
    let text =
        "(sftn f\n ldarg.u16 2\n ldc.i8 a.b\n NE\n InstBr\n ret\n call a.b\n conv.i8 boolean\n)";
    let expected = [
        ("2", "the form is `ldarg.<type>`, after `push.u16 <index>`"),
        ("ldc.i8", "the form is `ldc <constant>`"),
        ("NE", "the form is `ne.<type>`"),
        ("InstBr", "the form is `br .<target>`"),
        ("a.b", "`call` takes its function from the stack: write `ldftn <function>` before it"),
    ];
    assert_eq!(marks(text, &try_assemble(Evo, text).unwrap_err()), expected);
}

#[test]
fn a_clause_that_is_given_twice_gets_a_warning() {
    for (text, marked) in [
        ("(sftn f (result global.integer) (RESULT global.double) ret)", "RESULT"),
        ("(cls c (extend global.object) (Extend global.object))", "Extend"),
        ("(ext f (lib a) (alias b) (Lib c))", "Lib"),
        ("(ext f (lib a) (alias b) (Alias c))", "Alias"),
        ("(import a) (import b) (Import a)", "Import"),
        ("(enum e (pair a 1) (pair b 1) (Pair a 2))", "Pair"),
        ("(sftn f (param a global.byte) (Param byref a global.byte) ret)", "Param"),
        ("(trailing 00) (Trailing 00)", "Trailing"),
    ] {
        let report = try_assemble(Evo, text).unwrap().report;
        let twice = report.diagnostics().iter().filter(|found| found.code() == "misread");
        let words = twice.map(|found| text.get(found.range().unwrap()).unwrap());
        assert_eq!(words.collect::<Vec<_>>(), [marked]);
    }
    let apart =
        "(sftn f (result global.byte) push.i8 1 ret) (sftn g (result global.byte) push.i8 1 ret)";
    assert_eq!(codes(&try_assemble(Evo, apart).unwrap().report), [""; 0]);
}

#[test]
fn the_drafts_element_types_build() {
    let program = |line: &str| format!("(sftn f\n{line}\nret) (mod m (record r)) (enum e)");
    for (draft, plain) in [
        ("stelem.i32 global.integer", "stelem.i32"),
        ("ldelem.ref global.object", "ldelem.ref"),
        ("ldelema global.double", "ldelema.f64"),
        ("ldelema global.e", "ldelema.u32"),
        ("ldelema global.m.r", "ldelema.record global.m.r"),
        ("ldelema array.2.global.byte", "ldelema.array array.2.global.byte"),
        ("ldelema u8", "ldelema.u8"),
    ] {
        let built = try_assemble(Evo, &program(draft)).unwrap();
        assert_eq!((built.bytes, codes(&built.report)), (assemble(Evo, &program(plain)), vec![]));
    }
    let other = try_assemble(Evo, &program("ldelem.i32 global.double")).unwrap();
    assert_eq!(codes(&other.report), ["misread"]);
    assert!(try_assemble(Evo, &program("ldelem.i32 rett")).is_err());
}

#[test]
fn a_record_has_its_own_name_in_the_library() {
    use binspect_formats::evo::{DataType, MemberKind};
    let (kind, r#type) = (serde_yaml::from_str("record"), serde_yaml::from_str("record"));
    assert_eq!((kind.ok(), r#type.ok()), (Some(MemberKind::Record), Some(DataType::Record)));
}
