//! `dump`, `validate`, `set` and `html`.

use std::fs;

use serde_json::json;

use crate::desk::{Desk, root};
use crate::formats::FIELDS;

pub fn the_manual_shows_what_its_tool_prints() {
    let (desk, page) = (Desk::new(), fs::read_to_string(root().join("docs/explain.md")).unwrap());
    let example = fs::read_to_string(root().join("inspect/explain/examples/save.rs")).unwrap();
    let mut commands = 0..;
    for block in page.split("```") {
        if let Some(code) = block.strip_prefix("rust\n").filter(|code| code.contains("fn main")) {
            assert!(example.replace("/// Runs the tool.\npub ", "").contains(code), "{code}");
        }
        let Some(block) = block.strip_prefix("shell-session") else { continue };
        for (line, expected) in
            block.split("\n$ ").skip(1).map(|it| it.split_once('\n').unwrap_or((it, "")))
        {
            let printed = desk.run(line);
            let status = if printed.status == 0 {
                String::new()
            } else {
                format!("[exit {}]", printed.status)
            };
            let found = format!("{}\n{status}", (printed.out + &printed.err).trim_end());
            assert_eq!(found.trim(), expected.trim(), "{line}");
            commands.next();
        }
    }
    assert!(commands.start > 3);
}

pub fn the_dump_has_the_flags_and_exit_codes_of_binspect() {
    let desk = Desk::new();
    let gold =
        json!({"offset": 11, "length": 4, "path": "slots[0].gold", "role": "number", "value": 300});
    assert_eq!(desk.spans("save dump game.sav --range 0xc"), [gold]);
    assert_eq!(desk.out("save game.sav"), desk.out("save dump g*.SAV"));
    assert!(desk.out("save --raw cut.sav").contains("│SAVE⋄•Ad"));
    assert!(desk.out("save game.sav --color always").contains("\x1b[0;33m"));
    desk.refuses("save cut.sav", 1, &["slots[1].class", "offset 0x14, in slots[1].gold"]);
    desk.refuses("save game.sav --range 99", 2, &["starts past the end"]);
    desk.refuses("save game.sav --max-size 8", 1, &["error[limit]"]);
    desk.refuses("save none.sav", 2, &["cannot read none.sav"]);
    desk.refuses("save valdate game.sav", 2, &["did you mean `validate`?"]);
    desk.write("empty.sav", "");
    desk.refuses("save empty.sav", 1, &["error[empty]"]);
    assert!(
        desk.out("save --help").contains("to-yaml")
            && !desk.out("fields --help").contains("to-yaml")
    );
    desk.refuses("fields to-yaml game.sav", 2, &["this tool has no documents"]);
}

pub fn a_long_dump_is_the_same_in_pieces() {
    const SLOTS: u32 = 20_000;
    let desk = Desk::new();
    let slots = (0..SLOTS).flat_map(|gold| [b"a\0\x01".as_slice(), &gold.to_be_bytes()].concat());
    desk.write("long.sav", b"SAVE\0\x01".iter().copied().chain(slots).collect::<Vec<_>>());
    let dump = desk.out("save long.sav");
    let rows: Vec<_> = dump.lines().skip(4).collect();
    assert_eq!(rows.chunks(3).len(), SLOTS as usize);
    for (index, slot) in rows.chunks(3).enumerate() {
        assert!(
            slot[2]
                .split_whitespace()
                .skip(5)
                .eq([format!("slots[{index}].gold"), index.to_string()])
        );
    }
}

pub fn validate_takes_folders_and_levels() {
    let desk = Desk::new();
    assert_eq!(desk.out("save validate game.sav"), "checked 1 file: 0 errors, 0 warnings\n");
    desk.refuses("save validate .", 1, &["cut.sav", "checked 2 files (3 others skipped): 1 error"]);
    desk.refuses(
        "save validate --json cut.sav",
        1,
        &[r#""offset":20,"length":2"#, r#""path":"slots[1].gold""#],
    );
    desk.write("long.png", [desk.read("flag.png"), b"more".into()].concat());
    assert!(desk.out("png validate long.png").contains("warning[stray-bytes]"));
    desk.refuses("png validate long.png --strict", 1, &["1 warning"]);
    desk.refuses("png validate long.png --deny stray-bytes", 1, &["1 error"]);
    desk.out("png validate long.png --strict --allow STRAY_BYTES");
    desk.refuses("png validate long.png --allow truncated", 2, &["cannot be allowed"]);
}

pub fn text_from_a_file_stays_text() {
    let desk = Desk::new();
    desk.write("odd.sav", "SAVE\0\x01\x1b[2J\u{202e}</script>\0\x01\0\0\0\0");
    for command in ["dump odd.sav", "dump --json odd.sav", "to-yaml odd.sav", "html odd.sav -o -"] {
        let out = desk.out(&format!("save {command}"));
        assert!(out.contains("[2J") && !out.contains(['\x1b', '\u{202e}']), "{out}");
    }
    assert_eq!(desk.out("save html odd.sav -o -").matches("</script").count(), 2);
}

pub fn outputs_are_written_safely() {
    let desk = Desk::new();
    let game = desk.read("game.sav");
    for command in ["set game.sav version=2", "html game.sav", "to-yaml game.sav"] {
        desk.refuses(&format!("save {command} -o ./game.sav"), 2, &["is also an input"]);
    }
    assert_eq!(desk.read("game.sav"), game);
    desk.write("notes.txt", "my notes");
    desk.out("save set game.sav version=2 -o notes.txt");
    assert_eq!(desk.read("notes.txt.1.bak"), b"my notes");
}

pub fn set_writes_each_kind_of_field() {
    let desk = Desk::new();
    desk.write("in", FIELDS);
    desk.out("fields set in small=-2 float=1.5 flag=true odd=0x010203 packed=5 name=xy wide=é fixed=four LIST[1]=258 -o out");
    assert_eq!(
        desk.read("out"),
        b"\0\0\xfe\xff\x3f\xc0\0\0\x01\x01\x02\x03\x05xy\0\0\xe9\0\0four\0\0\x01\x02"
    );
    // The old bytes are the same in both orders, and a later change can name what an earlier one makes.
    desk.write("in", [FIELDS, b"?"].concat());
    desk.out("fields set in zero=1 blob=ff fixed=d -o out");
    assert!(
        desk.read("out").starts_with(b"\0\x01")
            && desk.read("out").ends_with(b"d\0\0\0\0\0\0\0\xff")
    );
    desk.out("save set game.sav slots[0].class=knight slots[1].class=2 -o out");
    assert_eq!(desk.read("out"), b"SAVE\0\x01Ada\0\x01\0\0\x01\x2cBob\0\x02\0\0\0\x07");
}

pub fn set_finds_the_byte_order_of_each_field() {
    let desk = Desk::new();
    desk.write("in", [[0; 18].as_slice(), b"\x01\0\x09"].concat());
    desk.out("orders set in wide=-10000000000000000000000000000000 mapped=3 either.tag=Big -o out");
    assert_eq!(
        desk.read("out"),
        [(-10_i128).pow(31).to_be_bytes().as_slice(), b"\0\x03\0\x02\x09"].concat()
    );
}

pub fn set_refuses_what_would_read_as_something_else() {
    let desk = Desk::new();
    desk.write("in", FIELDS);
    for change in ["packed=200", "name=x", "name=xyz", "wide=cd", "fixed=fives"] {
        desk.refuses(&format!("fields set in {change} -o out"), 1, &["cannot be made to read as"]);
    }
    desk.refuses("fields set in odd=0x1000000 -o out", 1, &["from 0 to 16777215"]);
    desk.refuses("fields set in flaot=1 -o out", 1, &["did you mean `float`?"]);
    desk.refuses("save set game.sav slots[0].class=Maeg -o out", 1, &["did you mean `Mage`?"]);
}

pub fn set_mends_a_field_that_has_failed() {
    let desk = Desk::new();
    assert!(
        desk.run("save set game.sav slots[1].class=9 magic=EVAS -o bad.sav")
            .err
            .contains("note[damaged]")
    );
    desk.out("save set bad.sav magic=SAVE slots[1].class=Knight -o good.sav");
    assert_eq!(desk.read("good.sav"), desk.read("game.sav"));
}

pub fn a_panic_is_a_finding_with_its_place() {
    let desk = Desk::new();
    desk.write("in", [b"\xff", &FIELDS[1..]].concat());
    desk.refuses(
        "fields in",
        1,
        &["list[1]", "error[panic]", "formats.rs:", "\\u{1b}[2J", "in blob"],
    );
    assert!(!desk.run("fields in").err.contains('\x1b'));
}
