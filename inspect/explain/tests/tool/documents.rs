//! `to-yaml` and `from-yaml`.

use crate::desk::Desk;

pub fn each_shape_of_serde_comes_back() {
    let desk = Desk::new();
    let bytes = b"\xff\xff\xff\xff\xff\xff\xff\xff\x3d\xcc\xcc\xcd\0\x01\x05\x02\x06\x07\xff\x03\x3d\xcc\xcc\xcd";
    desk.write("in", bytes);
    let yaml = "large: 18446744073709551615\nfloat: 0.1\nvariants:\n- \"No\"\n- One: 5\n- Two:\n  - 6\n  - - 7\n    - -1\n- Named:\n    float: 0.1\n";
    assert_eq!(desk.out("shapes to-yaml in"), yaml);
    assert!(desk.out("shapes to-yaml in --json").contains(r#""large": "18446744073709551615""#));
    for document in ["doc.yaml", "doc.JSON"] {
        desk.out(&format!("shapes to-yaml in -o {document}"));
        desk.out(&format!("shapes from-yaml {document} -o out"));
        assert_eq!(desk.read("out"), bytes);
    }
}

pub fn a_file_that_would_change_has_no_document() {
    let desk = Desk::new();
    let refuses = |bytes: &[u8], words: &[&str]| {
        desk.write("in", bytes);
        desk.refuses("lossy to-yaml in -o out", 1, words);
    };
    refuses(b"\0\0\x02\0\0", &["error[lossy]", "offset 0x2, in flag", "expected 02, found 01"]);
    refuses(b"\0\x07\x02\0\0", &["offset 0x1, in padding", "expected 07, found 00"]);
    refuses(b"\0\0\0\0\0", &["offset 0x4, in unread", "expected 00, found the end of the file"]);
    desk.refuses("save to-yaml cut.sav -o out", 1, &["error[truncated]"]);
    // A NaN loses its payload in YAML.
    desk.write("in", b"\0\0\0\0\0\0\0\0\x7f\xc0\0\x01\0\0\0\0");
    desk.refuses("shapes to-yaml in -o out", 1, &["in float"]);
    desk.refuses("shapes to-yaml in --json -o out", 1, &["JSON has no infinity", "in float"]);
}

pub fn a_document_that_would_read_differently_is_refused() {
    let desk = Desk::new();
    let refuses = |text: &str, words: &[&str]| {
        desk.write("doc.yaml", text);
        desk.refuses("lossy from-yaml doc.yaml -o out", 1, words);
    };
    refuses(
        "count: 1\nitems: [1, 0]\nflag: false\nwide: 0\n",
        &["doc.yaml:2:8", "expected a list of 2, found a list of 1"],
    );
    refuses(
        "count: 9\nitems: []\nflag: false\nwide: 0\n",
        &["in the file that this builds, the data ends"],
    );
    refuses(
        "count: 0\nitems: []\nflag: false\nwide: 257\n",
        &["doc.yaml:4:7", "expected 257, found 1"],
    );
    refuses(
        "count: 0\nitems: []\nflag: false\nwide: 0\nextra: 1\n",
        &["doc.yaml:5:8", "expected 1, found null"],
    );
    refuses(
        "count: 0\nitems: []\nflag: false\nwide: 0\nexrta: 1\n",
        &["unknown key `exrta`", "doc.yaml:5"],
    );
    refuses(
        "count: 256\nitems: [x]\nflag: false\nwide: 0\n",
        &["from 0 to 255", "doc.yaml:1:8", "doc.yaml:2:9"],
    );
    for float in ["1e40", "-1e-60"] {
        desk.write("doc.yaml", format!("large: 1\nfloat: {float}\nvariants: [No, No, No, No]\n"));
        desk.refuses(
            "shapes from-yaml doc.yaml -o out",
            1,
            &["is not a 32-bit float", "doc.yaml:2:8"],
        );
    }
    desk.refuses("save from-yaml game.sav -o out", 1, &["this is a binary, not a document"]);
    desk.write("doc.yaml", "version: 1\nslots:\n- {name: \"a\\0b\", class: Mage, gold: 1}\n");
    desk.refuses("save from-yaml doc.yaml -o out", 1, &["in the file that this builds"]);
}

pub fn a_document_reads_however_it_was_saved() {
    let desk = Desk::new();
    let text = desk.out("save to-yaml game.sav");
    let wide: Vec<_> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(), wide] {
        desk.write("doc.yaml", saved);
        desk.out("save from-yaml doc.yaml -o out");
        assert_eq!(desk.read("out"), desk.read("game.sav"));
    }
    desk.write("doc.yaml", text.replace("Ada", "Ada #1"));
    assert!(desk.run("save from-yaml doc.yaml -o out").err.contains("`#` starts a comment"));
    desk.write("doc.json", desk.out("png to-yaml flag.png --json").replace("\"Café\"", "null"));
    desk.refuses("png from-yaml doc.json -o out", 1, &["expected a string, found null"]);
}
