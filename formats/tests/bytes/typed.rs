//! What people type and paste gives what they meant, or a message that says why not.

use binspect_formats::{Severity, decode_text};

use super::*;

const NOKE: &str = "format: noke\nversion: 1\ninstructions:\n";

fn uix_constant(r#type: &str, entry: &str) -> String {
    format!(
        "format: uix\nversion: 1\ntypes:\n- name: {type}   # 0\nconstants:\n- type: 0\n  {entry}\n"
    )
}

fn noke_string(value: &str) -> String {
    format!("{NOKE}- op: lstr\n  dest: $5\n  value: {value}\n- op: stop # the end\n")
}

/// The text that the one warning about a document marks, and its remedy.
#[track_caller]
fn only_warning(text: &str, built: Result<Built, Report>) -> (String, String) {
    let report = built.unwrap().report;
    assert_eq!((report.count(Severity::Warning), report.has_errors()), (1, false), "{report}");
    let (marked, help) = marks(text, &report)[0];
    (marked.into(), help.into())
}

#[test]
fn words_that_yaml_eats_get_their_quoted_form() {
    for written in [
        "#1 fan",
        "&Open file",
        "!Hello there",
        "!!Low fuel",
        "Track #1",
        "Press # to dial",
        "&Open",
        "!Stop",
    ] {
        for text in [uix_constant("String", &format!("text: {written}")), noke_string(written)] {
            let (marked, help) = only_warning(&text, try_build(&text));
            assert_eq!(marked, written);
            assert!(help.ends_with(&format!("\"{written}\"")), "{help}");
        }
    }
    assert_eq!(build(&noke_string("Track #1")), bytes("1b 0500 0500 'Track' 2d"));
}

#[test]
fn comments_anchors_and_tags_that_are_meant_do_not_warn() {
    let twice = format!(
        "{NOKE}- {{op: lstr, dest: $5, value: &a hi}}\n- {{op: lstr, dest: $6, value: *a}}\n- op: stop\n"
    );
    for text in ["hi   # a comment", "\"#1\" # quoted", "!!str 5", "C#"]
        .map(noke_string)
        .into_iter()
        .chain([twice])
    {
        assert_eq!(codes(&try_build(&text).unwrap().report), [""; 0], "{text}");
    }
}

#[test]
fn null_is_only_a_string_in_uix() {
    let json =
        |format: &str, rest: &str| format!(r#"{{"format": "{format}", "version": 1, {rest}}}"#);
    for text in [
        json("noke", r#""instructions": [{"op": "lstr", "dest": "$5", "value": null}]"#),
        json(
            "ail",
            r#""instructions": [{"op": "not", "result": {"value": 0}, "rval": {"string": null}}]"#,
        ),
        json("evo", r#""members": [{"kind": "module", "name": null}]"#),
    ] {
        assert_eq!(marks(&text, &try_build(&text).unwrap_err())[0].0, "null");
    }
    let uix = json(
        "uix",
        r#""types": [{"name": "String"}], "constants": [{"type": 0, "value": {"string": null}}]"#,
    );
    assert_eq!(codes(&try_build(&uix).unwrap().report), [""; 0]);
    for text in [
        noke_string(""),
        noke_string("null"),
        uix_constant("String", "text:"),
        "format: evo\nversion: 1\nmembers:\n- kind: module\n  name:\n".into(),
    ] {
        assert_eq!(codes(&try_build(&text).unwrap().report), ["misread"], "{text}");
    }
}

#[test]
fn tabs_and_merge_keys_are_named() {
    for (rest, words) in [
        ("- op: li\n\tdest: $5\n", "a tab"),
        ("\t- op: stop\n", "a tab"),
        ("- &a {op: stop}\n- <<: *a\n", "merge keys"),
        ("- op: li\n\u{a0} dest: $5\n", "U+00A0"),
    ] {
        let report = try_build(&format!("{NOKE}{rest}")).unwrap_err();
        assert!(report.to_string().contains(words), "{report}");
    }
}

#[test]
fn one_run_reports_each_error_of_shape() {
    let block = format!(
        "{NOKE}- op: lii\n  dest: $5\n- op: stop\n- op: li\n  dset: $5\n  value: 1.5\n- op: log\n- {{op: log, value: $q}}\ndialekt: endiver\n"
    );
    let report = try_build(&block).unwrap_err();
    let found: Vec<_> =
        report.diagnostics().iter().map(|found| found.path().unwrap_or_default()).collect();
    assert_eq!(
        found,
        [
            "instructions[0].op",
            "instructions[2]",
            "instructions[2].value",
            "instructions[3]",
            "instructions[4].value",
            ""
        ],
        "{report}"
    );
    let json = r#"{"format": "noke", "version": 1, "instructions": [{"op": "stpo"}, {"op": "stop", "lable": "a"}]}"#;
    let marked: Vec<_> =
        marks(json, &try_build(json).unwrap_err()).iter().map(|mark| mark.0.to_owned()).collect();
    assert_eq!(marked, ["\"stpo\"", "\"lable\""]);
}

#[test]
fn the_survey_refuses_nothing_that_the_reader_takes() {
    let stops = r#", {"op": "stop"}"#.repeat(70);
    let json = format!(
        r#"{{"format": "noke", "version": 1, "instructions": [{{"op": "lstr", "dest": "$5", "value": "\ud83d\ude00"}}{stops}]}}"#
    );
    assert_eq!(build(&json)[..9], bytes("1b 0500 0400 f09f9880"));
    // The parser of the survey wants flow collections indented.
    let unindented =
        format!("format: noke\nversion: 1\ninstructions: [\n{}]\n", "{op: stop},\n".repeat(70));
    assert_eq!(build(&unindented), [0x2d; 70]);
}

#[test]
fn a_colour_that_is_not_aarrggbb_warns() {
    for (entry, meant) in [
        ("{color: 0xFF0000}", "\"#FFFF0000\""),
        ("{color: 11223344}", "\"#11223344\""),
        ("{int32: 5}", "{color: "),
    ] {
        let text = uix_constant("Color", &format!("value: {entry}"));
        assert!(only_warning(&text, try_build(&text)).1.contains(meant));
    }
    let text = ".import-type Color\n.constant red = Color.bin(Color 0xFF0000)\n";
    assert_eq!(only_warning(text, try_assemble(Format::Uix, text)).0, "0xFF0000");
    assert!(
        try_build(&uix_constant("Color", "value: {color: 0xFFFF0000}"))
            .unwrap()
            .report
            .diagnostics()
            .is_empty()
    );
}

#[test]
fn json_survives_a_reader_that_has_only_floats() {
    fn round(value: &mut serde_json::Value) {
        match value {
            serde_json::Value::Number(it) => {
                *it = format!("{}", it.as_f64().unwrap()).parse().unwrap()
            }
            serde_json::Value::Array(items) => items.iter_mut().for_each(round),
            serde_json::Value::Object(fields) => fields.values_mut().for_each(round),
            _ => {}
        }
    }
    let (odd, least, most) = ((1_i64 << 53) + 1, i64::MIN + 1, u64::MAX - 2);
    let files = [
        (
            Format::Ail,
            assemble(
                Format::Ail,
                &format!(
                    "call %{most}, ref({odd}, {most}), {least}, 9007199254740992, \"a {odd}\""
                ),
            ),
        ),
        (
            Format::Evo,
            assemble(
                Format::Evo,
                &format!("(sftn f push.i64 {least} push.u64 {most} push.ref {odd} ret)"),
            ),
        ),
        (Format::Uix, build(&uix_constant("Int64", &format!("value: {{int64: {odd}}}")))),
    ];
    for (format, file) in files {
        let json = Binary::open(&file, format, &Options::default())
            .to_document()
            .unwrap()
            .to_json()
            .unwrap();
        assert!(
            json.contains(&format!(": \"{odd}\"")) && !json.contains("\"9007199254740992"),
            "{json}"
        );
        let mut value = serde_json::from_str(&json).unwrap();
        round(&mut value);
        assert_eq!(build(&value.to_string()), file, "{json}");
    }
}

#[test]
fn an_alias_means_the_latest_anchor_of_its_name() {
    let code = "- &a {op: li, dest: $5, value: 1} # &b\n- *a\n- &a\n  op: li\n  dest: &r $5\n  value: 2
- &b {op: lstr, dest: *r, value: \"&a *b\"}\n- {op: lstr, dest: &r $6, value: x &a}\n- *a\n- *b
- op: lstr\n  note: |\n    &b\n  dest: *r\n  value: &a é\n- {op: lstr, dest: *r, value: *a}\n- op: stop";
    let listing = "li $5, 1\nli $5, 1\nli $5, 2\nlstr $5, \"&a *b\"\nlstr $6, \"x &a\"\nli $5, 2
lstr $5, \"&a *b\"\nlstr $6, \"é\"\nlstr $6, \"é\"\nstop";
    for line_end in ["\n", "\r\n"] {
        let text = format!("\u{feff}{NOKE}{code}").replace('\n', line_end);
        assert_eq!(build(&text), assemble(Format::Noke, listing));
        let text = text.replace("stop", "stpo");
        assert_eq!(marks(&text, &try_build(&text).unwrap_err())[0].0, "stpo");
    }
}

#[test]
fn a_warning_quotes_an_anchor_by_its_own_name() {
    let line = |value| format!("- op: lstr\n  dest: $5\n  value: {value}\n");
    let text =
        format!("{NOKE}{}- op: stop", ["&Open file", "&Open it", "*Open"].map(line).concat());
    let (marked, help) = only_warning(&text, try_build(&text));
    assert_eq!(marked, "&Open file");
    assert!(help.ends_with("\"&Open file\""), "{help}");
}

#[test]
fn base64_is_refused_and_not_taken_for_text() {
    for tag in ["!!binary", "!binary", "!<tag:yaml.org,2002:binary>"] {
        for value in ["aGk=", "\"aGk=\"", "|\n    aGk="] {
            let text = noke_string(&format!("{tag} {value}"));
            assert_eq!(marks(&text, &try_build(&text).unwrap_err())[0].0, tag);
        }
    }
    assert_eq!(
        build(&noke_string("a !!binary  # !!binary")),
        bytes("1b 0500 0a00 'a !!binary' 2d")
    );
}

#[test]
fn strings_of_other_languages_are_named() {
    let text = "lstr $5, \"\\033[1m\"\nstop";
    let (marked, help) = only_warning(text, try_assemble(Format::Noke, text));
    assert!(marked == r"\033" && help.contains(r"\x1b"));
    for (format, text) in
        [(Format::Noke, r#"lstr $5, "say ""hi""""#), (Format::Ail, r#"lookup %0, "say ""hi""""#)]
    {
        assert!(marks(text, &try_assemble(format, text).unwrap_err())[0].1.contains(r#"\""#));
    }
}

#[test]
fn hex_floats_are_read() {
    assert_eq!(assemble(Format::Noke, "lf $5, 0x1.8p1"), bytes("16 0500 00004040"));
    assert_eq!(assemble(Format::Ail, "not %0, -0x1.8P1"), assemble(Format::Ail, "not %0, -3.0"));
    assert!(try_assemble(Format::Noke, "lf $5, 0x1p200").is_err());
}

#[test]
fn look_alikes_are_named_with_their_code_points() {
    for (format, text, point) in [
        (Format::Noke, "lstr $5, “hi”", "U+201C"),
        (Format::Noke, "li\u{a0}$5, 1", "U+00A0"),
        (Format::Ail, "not %0, \u{2212}1", "U+2212"),
        (Format::Uix, "RE\u{200b}TV", "U+200B"),
        (Format::Evo, "(import “console”)", "U+201C"),
    ] {
        let report = try_assemble(format, text).map_or_else(|report| report, |built| built.report);
        assert!(report.diagnostics()[0].message().contains(point), "{report}");
    }
    let clean = try_assemble(Format::Noke, "\u{a0}lstr $5, \"“hi”\" ; “so”\nstop").unwrap();
    assert_eq!(codes(&clean.report), [""; 0]);
}

#[test]
fn a_final_ctrl_z_is_dropped() {
    for saved in [&b"stop\r\n\x1a"[..], b"stop\r\n\x1a\r\n", b"\xff\xfes\0t\0o\0p\0\r\0\n\0\x1a\0"]
    {
        assert_eq!(decode_text(saved).unwrap(), "stop\r\n");
    }
}

#[test]
fn a_lost_entry_point_is_named() {
    for (export, label) in [
        ("Zebra", "Greeting_cont"),
        ("Zebra", "Zebra_cnot"),
        ("Zebra", "zebra_cont"),
        ("Zebra", "Zebracont"),
    ] {
        let text = format!(".export {export} 0 UI\n{label}: RETV\n");
        assert_eq!(
            only_warning(&text, try_assemble(Format::Uix, &text)).1,
            "did you mean `Zebra_cont`?"
        );
    }
    let jumped_to =
        try_assemble(Format::Uix, ".export A 0 UI\nA_cont: JMP loop_cont\nloop_cont: RETV\n");
    assert_eq!(codes(&jumped_to.unwrap().report), [""; 0]);
}

#[test]
fn damage_on_the_way_is_named_first() {
    for (format, sound) in [
        (Format::Noke, assemble(Format::Noke, "li $10, -1\nlstr $5, \"a\"\nstop")),
        (Format::Ail, assemble(Format::Ail, "compare %0, -1, 2")),
        (
            Format::Uix,
            assemble(Format::Uix, ".import-type String\n.constant a = String(\"0123456789\")"),
        ),
        (Format::Evo, assemble(Format::Evo, "(sftn f push.i32 10 push.i8 -1 ret)")),
    ] {
        let wide =
            [0xff, 0xfe].into_iter().chain(sound.iter().flat_map(|&byte| [byte, 0])).collect();
        let crlf = sound
            .iter()
            .flat_map(|&byte| if byte == b'\n' { vec![b'\r', byte] } else { vec![byte] })
            .collect();
        let edited = String::from_utf8_lossy(&sound).as_bytes().to_vec();
        let pointer =
            b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 7\n".to_vec();
        for (damaged, words) in
            [(wide, "PowerShell"), (crlf, "CRLF"), (edited, "U+FFFD"), (pointer, "Git LFS")]
        {
            let options = Options::default();
            let binary = Binary::open(&damaged, format, &options);
            assert!(
                binary.report().diagnostics()[0].message().contains(words),
                "{format}: {}",
                binary.report()
            );
        }
    }
}

#[test]
fn what_the_real_vms_cannot_run_warns() {
    for (text, code) in [
        ("(interface i (vftn f))", "evo-vm-unsupported"),
        ("(interface i) (cls c (impl global.i))", "evo-vm-unsupported"),
        ("(record r (sftn f ret))", "evo-vm-unsupported"),
        ("(record r) (sftn f pop.record global.r ret)", "evo-vm-unsupported"),
        ("(sfld n global.integer) (sftn f ldflda global.n ret)", "evo-quirk-static-address"),
        ("(sftn draw ldsftn global.darw ret)", "evo-undefined-name"),
        ("(sfld n global.intger)", "evo-undefined-name"),
        ("(sftn f nop)", "evo-runs-off-end"),
    ] {
        assert_eq!(check(Format::Evo, &assemble(Format::Evo, text)), [code], "{text}");
    }
    assert!(
        check(
            Format::Evo,
            &assemble(Format::Evo, "(import x) (sftn f lt.ref ldsftn global.g ret)")
        )
        .is_empty()
    );
    let report =
        try_assemble(Format::Noke, ".dialect endiver\nlst $6, 0, $sp\nstop").unwrap().report;
    assert_eq!(codes(&report), ["noke-unimplemented"]);
}

#[test]
fn ail_with_another_numbering_converts() {
    let mut binary = assemble(Format::Ail, "not %0, 1\nlookup %1, \"a\"");
    (binary[80], binary[128]) = (8, 12);
    assert_eq!(check(Format::Ail, &binary), ["ail-numbering", "ail-arguments", "ail-arguments"]);
    assert!(round_trip(Format::Ail, &binary).contains("op: op8"));
    assert!(try_assemble(Format::Ail, "lookup %0, 5").is_err());
}

#[test]
fn a_key_in_the_place_of_a_finding_stays_text() {
    let report = try_build(&noke_string("a\n  note: {\"a\\e[2J\": !Hello there}"))
        .unwrap()
        .report
        .to_string();
    assert!(report.contains(r"note.a\u{1b}[2J"), "{report}");
}

#[test]
fn utf8_that_is_written_as_bytes_gets_a_warning() {
    let (yaml, listing) = (noke_string(r#""caf\xc3\xa9""#), "lstr $5, \"caf\\xC3\\xA9\"\nstop");
    let (marked, help) = only_warning(&yaml, try_build(&yaml));
    assert_eq!((marked.as_str(), help.ends_with(r"\u00e9")), (r"\xc3\xa9", true));
    assert_eq!(only_warning(listing, try_assemble(Format::Noke, listing)).0, r"\xC3\xA9");
    for plain in [r"caf\xe9", r"\\xc3\\xa9", r"\x41\x42", r"\xc3x\xa9"] {
        let built = try_assemble(Format::Noke, &format!("lstr $5, \"{plain}\"\nstop")).unwrap();
        assert_eq!(codes(&built.report), [""; 0], "{plain}");
    }
}

#[test]
fn a_nan_keeps_its_sign() {
    assert_eq!(assemble(Format::Noke, "lf $5, -nan\nstop"), bytes("16 0500 0000c0ff 2d"));
    assert_eq!(assemble(Format::Noke, "lf $5, +NaN\nstop"), bytes("16 0500 0000c07f 2d"));
    let yaml = format!("{NOKE}- {{op: lf, dest: $5, value: -.nan}}\n- op: stop");
    assert_eq!(build(&yaml), bytes("16 0500 0000c0ff 2d"));
    assert!(
        assemble(Format::Ail, "not %0, -nan")
            .ends_with(&bytes("000000000000f8ff 0000000000000000"))
    );
}

#[test]
fn a_colour_reads_as_markup_writes_it() {
    let pushing = |constant: &str| format!(".export A 0 UI\nA_locl: PSHC {constant}\nDIS\nRETV");
    for (markup, hex) in [
        ("255,0,167,249", "#FF00A7F9"),
        ("0, 167, 249", "#FF00A7F9"),
        ("1,0,0", "#FFFF0000"),
        ("0.5,0,0,1", "#7F0000FF"),
    ] {
        let [found, expected] = [markup, hex].map(|text| pushing(&format!("Color({text})")));
        assert_eq!(assemble(Format::Uix, &found), assemble(Format::Uix, &expected));
        let [found, expected] = [markup, hex]
            .map(|text| uix_constant("Color", &format!("value: {{color: \"{text}\"}}")));
        assert_eq!(build(&found), build(&expected));
    }
    assert!(try_assemble(Format::Uix, &pushing("Color(256,0,0)")).is_err());
    let listed = ".import-type Color\n.constant c = Color(255,0,167,249)";
    let report = try_assemble(Format::Uix, listed).unwrap_err();
    assert_eq!(report.diagnostics()[0].help(), "write `Color(\"255,0,167,249\")`");
}

#[test]
fn a_prefix_that_is_a_boolean_to_other_readers_has_quotes() {
    let listing = ".namespace on res://A!B.uix\n.export A 0 UI\nA_locl: TYP on:B\nDIS\nRETV";
    let document = listed(listing, Format::Uix);
    let yaml = document.to_yaml().unwrap();
    assert!(yaml.contains("\n  \"on\": res://A!B.uix\n"), "{yaml}");
    assert_eq!(build(&yaml), assemble(Format::Uix, listing));
}

#[test]
fn json_may_have_a_line_break_before_a_colon() {
    let json = r#"{"format" : "noke", "version" : 1, "instructions" : [
        {"op" : "lstr", "dest" : 5, "value" : "a\\\" : b\\"}, {"op" : "stop"}]}"#;
    let broken = json.replace("\" : \"", "\"\r\n\t:\"").replace("\" : [", "\"\n:\n[");
    assert_eq!(build(&broken), bytes(r#"1b 0500 0800 'a\" : b\' 2d"#));
}
