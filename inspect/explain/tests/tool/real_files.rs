//! The two examples, on files that real programs have written.

use std::process::Command;

use serde_json::{Value, json};

use crate::desk::Desk;

/// The values of the spans whose paths have `part` and end in `ending`.
fn values(spans: &[Value], part: &str, ending: &str) -> Value {
    let is_meant = |span: &&Value| {
        span["path"].as_str().is_some_and(|it| it.contains(part) && it.ends_with(ending))
    };
    spans.iter().filter(is_meant).map(|span| span["value"].clone()).collect()
}

#[track_caller]
fn assert_comes_back(desk: &Desk, tool: &str, file: &str) {
    desk.out(&format!("{tool} validate --strict {file}"));
    desk.out(&format!("{tool} to-yaml {file} -o doc.yaml"));
    desk.out(&format!("{tool} from-yaml doc.yaml -o again"));
    assert_eq!(desk.read("again"), desk.read(file));
}

/// Pillow wrote it: 2 by 2 pixels at 72 dpi, with a title and two colours.
pub fn an_image_has_what_its_writer_was_given() {
    let desk = Desk::new();
    let spans = desk.spans("png flag.png");
    assert_eq!(values(&spans, "", ".tag"), json!(["IHDR", "tEXt", "PLTE", "pHYs", "IEND"]));
    assert_eq!(values(&spans, "Header", ""), json!([2, 2, 1, 3, 0, 0, 0]));
    assert_eq!(values(&spans, "Palette", ""), json!([255, 0, 0, 0, 128, 255]));
    assert_eq!(values(&spans, "Text", ""), json!(["Title", "Café"]));
    assert_eq!(values(&spans, "PixelsPerUnit", ""), json!([2835, 2835, 1]));
    assert_comes_back(&desk, "png", "flag.png");

    desk.write("doc.yaml", desk.out("png to-yaml flag.png").replace("Café", "A longer title"));
    desk.out("png from-yaml doc.yaml -o edited.png");
    let chunk = b"\0\0\0\x14tEXtTitle\0A longer title";
    assert!(desk.read("edited.png")[33..].starts_with(chunk));
    desk.run("png set flag.png chunks[0].body.Header.width=3 -o bad.png");
    desk.refuses(
        "png validate bad.png",
        1,
        &["the checksum is not", "offset 0x1d, in chunks[0].crc"],
    );
}

/// `luac` 5.4 wrote it of `greet.lua`.
pub fn a_compiled_script_has_its_constants() {
    let desk = Desk::new();
    let spans = desk.spans("luac greet.luac");
    assert_eq!(values(&spans, "constants", "Integer"), json!(["9007199254740993"]));
    assert_eq!(values(&spans, "constants", "Float"), json!([2.5]));
    assert_eq!(values(&spans, "constants", "Long.size"), json!([131]));
    assert_eq!(values(&spans, "functions.items[0].constants", ".text"), json!([", ", "!"]));
    assert_eq!(values(&spans, "main.locals", ".text"), json!(["greeting", "limits", "greet"]));
    assert_comes_back(&desk, "luac", "greet.luac");
}

fn output(desk: &Desk, line: &str) -> String {
    let words = shlex::split(line).unwrap();
    let output =
        Command::new(&words[0]).args(&words[1..]).current_dir(desk.path("")).output().unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn what_luac_lists_is_in_the_spans() {
    let desk = Desk::new();
    for flags in ["-s", ""] {
        output(&desk, &format!("luac5.4 {flags} -o new.luac greet.lua"));
        let listed = output(&desk, "luac5.4 -p -l new.luac")
            .lines()
            .filter(|it| it.starts_with('\t'))
            .count();
        let spans = desk.spans("luac new.luac");
        assert_eq!(values(&spans, "code.items[", "]").as_array().unwrap().len(), listed);
        assert_comes_back(&desk, "luac", "new.luac");
    }
    desk.write("doc.yaml", desk.out("luac to-yaml new.luac").replace("Hello", "Good morning"));
    desk.out("luac from-yaml doc.yaml -o edited.luac");
    assert!(output(&desk, "lua5.4 edited.luac").starts_with("Good morning, Ada!\t2.5\n"));
}

pub fn what_graphviz_draws_comes_back() {
    let desk = Desk::new();
    desk.write(
        "graph.dot",
        r#"digraph { size = "2,1!"; ratio = fill; dpi = 50; pad = 0; a -> b }"#,
    );
    output(&desk, "dot -Tpng graph.dot -o graph.png");
    assert_eq!(values(&desk.spans("png graph.png"), "Header", "width"), json!([100]));
    assert_comes_back(&desk, "png", "graph.png");
}
