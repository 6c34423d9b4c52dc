//! What a compiler's build and CI need: its numbering, JSON, levels of findings, and text as input.

use serde_json::json;

use super::*;

const HELLO: &str = "corpus/ail/hello.ail";

#[test]
fn a_numbering_reaches_each_command() {
    let desk = Desk::new();
    desk.write(
        "vm.yaml",
        "\u{feff}opcodes:\r\n  LOOKUP: 40\r\n  call: 41\r\ntypes: {value: 0}\r\n",
    );
    desk.run("asm corpus/ail/hello.aila --numbering vm.yaml -o a.ail").ends(0);
    assert_eq!(
        desk.run("from-yaml corpus/ail/hello.yaml --numbering vm.yaml -o -").bytes,
        desk.read("a.ail")
    );
    assert!(desk.run("validate a.ail").out.contains("--numbering"));
    for command in
        ["", "dump", "info", "grep lookup", "cfg", "disasm", "to-yaml", "textconv", "html -o -"]
    {
        let run = desk.run(&format!("{command} a.ail --numbering vm.yaml")).ends(0);
        assert!(run.out.contains("lookup") && run.err.is_empty(), "{command}: {}", run.err);
    }
    desk.run("validate --strict a.ail --numbering vm.yaml").ends(0);
    desk.run("set a.ail instructions[0].opcode=call -o b.ail --numbering vm.yaml").ends(0);
    assert!(
        desk.spans("b.ail".as_ref())
            .iter()
            .any(|span| span["path"] == "instructions[0].opcode" && span["value"] == 41)
    );
    // A text brings its own numbering, so the two sides need not share one.
    desk.run("to-yaml a.ail --numbering vm.yaml -o a.yaml").ends(0);
    desk.run(&format!("diff a.yaml {HELLO}")).ends(0);

    desk.run(&format!("disasm {HELLO} --numbering vm.yaml -o vm.yaml"))
        .ends(2)
        .says("also an input");
    desk.run(&format!("validate --numbering {HELLO} vm.yaml")).ends(2).says("no numbering file");
    desk.write("bad.yaml", "opcodes:\n  sub: 1\n");
    desk.run(&format!("{HELLO} --numbering bad.yaml")).ends(1).says("bad.yaml:2:3");
}

#[test]
fn the_printed_numbering_is_the_usual_one_and_fits_its_schema() {
    let desk = Desk::new();
    let schema = desk.run("schema numbering").ends(0).bytes;
    assert_stored(&root().join("schemas/numbering.schema.json"), &schema);
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.add_resource("urn:schema", serde_json::from_slice(&schema).unwrap()).unwrap();
    let index = compiler.compile("urn:schema", &mut schemas).unwrap();
    let mut numbering: Value =
        serde_yaml::from_slice(&desk.run("numbering").ends(0).bytes).unwrap();
    assert_eq!(
        (&numbering["opcodes"]["call"], &numbering["types"]["reference"]),
        (&json!(16), &json!(5))
    );
    assert!(schemas.validate(&numbering, index).is_ok());
    numbering["opcodes"]["sub"] = 20.into();
    assert!(schemas.validate(&numbering, index).is_err());
}

#[test]
fn info_grep_and_diff_print_nothing_but_json() {
    let desk = Desk::new();
    let lines =
        desk.run("info --json corpus/noke/countdown.nk corpus/uix/skin.dll").ends(0).json_lines();
    assert_eq!(
        (&lines[0]["facts"], &lines[0]["opcodes"]["log"]),
        (&json!({"dialect": "documented", "labels": 1}), &json!(2))
    );
    assert!(
        lines[1]["resources"]
            .as_array()
            .unwrap()
            .iter()
            .any(|it| it["name"] == "CLICKER.UIX" && it["uix"] == true)
    );

    let found = desk
        .run("grep --json --color always liftoff corpus/noke/countdown.nk")
        .ends(0)
        .json_lines();
    let file = "corpus/noke/countdown.nk";
    assert_eq!(
        found,
        [
            json!({"file": file, "offset": 26, "scope": "instructions[4]", "text": "lstr $6, \"liftoff\""})
        ]
    );

    desk.write("a/x.nk", b"\x19\x05\0\x2d");
    desk.write("b/x.nk", b"\x19\x06\0\x2d");
    desk.write("b/new.txt", "hi");
    let lines = desk.run("diff --json --color always a b").ends(1).json_lines();
    let brief = |line: &Value| {
        format!("{} {} {}", line["kind"], line["change"], line.get("text").unwrap_or(&line["name"]))
            .replace('"', "")
    };
    let expected = [
        "entry added new.txt",
        "entry changed x.nk",
        "line removed L0000: log $5",
        "line added L0000: log $6",
    ];
    assert_eq!(lines.iter().map(brief).collect::<Vec<_>>(), expected);
    assert_eq!(desk.run("diff --json a/x.nk a/x.nk").ends(0).out, "");
}

#[test]
fn dump_quotes_an_integer_that_javascript_would_round() {
    let desk = Desk::new();
    for (integer, written) in
        [("9007199254740992", "9007199254740992"), ("-9007199254740993", "\"-9007199254740993\"")]
    {
        desk.write("a.aila", format!("assign %0, {integer}"));
        let run = desk.run("dump --json a.aila").ends(0);
        assert!(
            run.out.contains(&format!("\"value\":{written}")) && run.err.is_empty(),
            "{}",
            run.out
        );
    }
}

#[test]
fn a_code_is_allowed_or_denied() {
    let desk = Desk::new();
    desk.write("a.nka", "divi $5, $sp, 0");
    let codes = |flags: &str, status| {
        let findings =
            desk.run(&format!("validate --json a.nka {flags}")).ends(status).json_lines();
        findings
            .iter()
            .map(|found| format!("{} {}", found["severity"], found["code"]).replace('"', ""))
            .collect::<Vec<_>>()
    };
    assert_eq!(codes("--strict --allow noke-runs-off-end", 1), ["warning noke-division-by-zero"]);
    assert_eq!(codes("--strict --allow noke-runs-off-end,noke-division-by-zero", 0), [""; 0]);
    assert_eq!(
        codes("--deny noke-runs-off-end --allow noke-division-by-zero", 1),
        ["error noke-runs-off-end"]
    );
    desk.run("validate corpus/damaged/argument-count.ail --allow ail-arguments").ends(0);
    desk.run("validate a.nka --deny noke-run-off-end").ends(2).says("`noke-runs-off-end`");
    desk.run("validate a.nka --allow truncated").ends(2).says("cannot be allowed");
    desk.run("validate a.nka --allow misread --deny misread").ends(2).says("both");
}

#[test]
fn a_run_that_checks_no_file_gets_a_warning() {
    let desk = Desk::new();
    desk.write("build/out.bin", b"\xff");
    for (flags, status) in
        [("", 0), ("--strict", 1), ("--json --strict", 1), ("--deny nothing-checked", 1)]
    {
        assert!(
            desk.run(&format!("validate build {flags}"))
                .ends(status)
                .out
                .contains("nothing-checked")
        );
    }
    desk.run("validate build --strict --allow nothing-checked").ends(0);
}

#[test]
fn dump_cfg_and_diff_take_text_for_its_binary() {
    let desk = Desk::new();
    for binary in [
        "ail/hello.ail",
        "noke/subroutine.nk",
        "uix/clicker.uib",
        "uix/shared/badge.uib",
        "evo/factorial.bkg",
    ] {
        let binary = Path::new("corpus").join(binary);
        let texts = ["aila", "nka", "uixa", "ebil", "yaml"].map(|end| binary.with_extension(end));
        for text in texts.iter().filter(|text| desk.path(text).exists()) {
            let (text, binary) = (quoted(text), quoted(&binary));
            for command in ["dump", "cfg"] {
                let out = |file| desk.run(&format!("{command} {file}")).ends(0).out;
                assert_eq!(out(&text), out(&binary), "{command} {text}");
            }
            desk.run(&format!("diff {text} {binary}")).ends(0);
        }
    }
    // These bytes fit both dialects, and only the text tells which is meant.
    desk.write("a.nka", ".dialect endiver\nblt $5, $6, 0\nlog $5");
    assert!(desk.run("a.nka").ends(0).says("a.nka:3:1").out.contains("blt $5"));
    assert!(desk.run("a.nka --raw").ends(0).out.contains(".dialect"));
    desk.write("b.nka", "jmp 0");
    desk.run("cfg b.nka").ends(1).says("b.nka:1:1");
}

#[test]
fn a_range_has_a_length_or_is_one_offset() {
    let desk = Desk::new();
    let dump = |range: &str| desk.run(&format!("corpus/noke/countdown.nk --json --range {range}"));
    let offsets = |range| {
        dump(range)
            .ends(0)
            .json_lines()
            .iter()
            .map(|span| span["offset"].as_u64().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        [offsets("7+4"), offsets("0x7+0x3"), offsets("9")],
        [vec![7, 8, 10], vec![7, 8], vec![8]]
    );
    dump("7+0").ends(2);
    dump("1a+2").ends(2).says("write 0x1a+0x2");
    dump("00000010").ends(0).says("--range 0x10");
}

#[test]
fn cfg_draws_a_call_by_convention_and_its_return() {
    let desk = Desk::new();
    let edges = |source: &str| {
        desk.write("a.nka", source);
        let dot = desk.run("cfg a.nka --entry L0000").ends(0).out;
        let edges = dot.lines().filter(|line| line.contains("->"));
        edges
            .map(|line| {
                line.trim()
                    .split([',', ']'])
                    .next()
                    .unwrap()
                    .replace("[label=", "")
                    .replace('"', "")
            })
            .collect::<Vec<_>>()
    };
    assert_eq!(
        edges("li $ra, back\nj f\nback: stop\nf: jr $ra"),
        ["b0 -> bd call", "b0 -> bc return"]
    );
    assert_eq!(
        edges("li $6, f\nli $ra, back\njr $6\nback: stop\nf: jr $ra"),
        ["b0 -> b12 call", "b0 -> b11 return"]
    );
    assert_eq!(edges("li $6, far\njr $6\nstop\nfar: stop"), ["b0 -> bb jump"]);
}
