//! A DLL as a folder: reading from it, converting and comparing it, and `pack`.

use super::dlls::{Node, counted, in_english, linked};
use super::*;

const SKIN: &str = "corpus/uix/skin.dll";

fn resources(desk: &Desk) -> Node {
    let file = |name: &str| in_english(desk.read(format!("corpus/uix/{name}")));
    let logos = vec![
        ("1031", Node::Data(b"\x89PNG de".into())),
        ("1033", Node::Data(b"\x89PNG en".into())),
    ];
    let strings = [counted(""), counted("Play"), counted("Say \"hi\"\n"), vec![0; 26]].concat();
    let raw_data = vec![
        ("BADGE.UIX", file("shared/badge.uib")),
        ("CLICKER.UIX", file("clicker.uib")),
        ("LOGO.PNG", Node::Table(logos)),
        ("_DATATABLE.UIB", file("shared/_DATATABLE.uib")),
    ];
    Node::Table(vec![
        ("6", Node::Table(vec![("2", in_english(strings))])),
        ("10", Node::Table(raw_data)),
        ("24", Node::Table(vec![("2", in_english("<assembly/>"))])),
    ])
}

#[test]
fn a_dll_reads_like_a_folder() {
    let desk = Desk::new();
    assert_stored(&root().join(SKIN), &linked(false, &resources(&desk), ".reloc"));
    desk.write("a!b.dll", linked(true, &resources(&desk), ".reloc"));
    assert!(
        desk.run("validate --strict a!b.dll")
            .ends(0)
            .out
            .starts_with("checked 3 files (3 others skipped)")
    );
    assert!(desk.run("grep Text.Color a!b.dll").ends(0).out.starts_with("a!b.dll!BADGE.UIX:"));
    assert_eq!(
        desk.run("disasm a!b.dll!badge.uix").ends(0).out,
        desk.run("disasm corpus/uix/shared/badge.uib").out
    );
    assert!(desk.run("info a!b.dll!*.uix").ends(0).out.contains("2 files"));
    assert!(
        desk.run("a!b.dll").ends(0).out.contains("  RCDATA           1031         7  LOGO.PNG\n")
    );
    desk.run("disasm a!b.dll!BADGER.UIX").ends(2).says("did you mean `BADGE.UIX`?");
    desk.run("validate corpus/damaged/no-table.uib --data-table a!b.dll!_datatable.uib --strict")
        .ends(0);
    desk.write("a!b.dll!BADGE.UIX", desk.read("corpus/uix/clicker.uib"));
    assert!(desk.run("disasm a!b.dll!BADGE.UIX").ends(0).out.contains(".export Clicker"));
}

#[test]
fn a_dll_converts_to_a_folder_and_back() {
    let desk = Desk::new();
    for (there, back, extension) in [("to-yaml", "from-yaml", "yaml"), ("disasm", "asm", "uixa")] {
        desk.run(&format!("{there} {SKIN} -o {there}")).ends(0).says("wrote 3 files");
        assert!(desk.path(format!("{there}/BADGE.UIX.{extension}")).is_file());
        desk.run(&format!("{back} {there} -o {back}")).ends(0);
        assert_eq!(
            desk.read(format!("{back}/BADGE.UIX")),
            desk.read("corpus/uix/shared/badge.uib")
        );
    }
    desk.run("diff from-yaml asm").ends(0).says("3 the same");
    assert!(
        desk.run(&format!("diff {SKIN} asm")).ends(1).out.contains("removed LOGO.PNG (7 bytes)")
    );
    desk.run("disasm asm").ends(2).says("-o FOLDER");
}

#[test]
fn what_was_extracted_packs_to_the_same_bytes() {
    let desk = Desk::new();
    desk.run(&format!("extract --all {SKIN} -o mod")).ends(0);
    assert_eq!(
        [desk.read("mod/LOGO.PNG"), desk.read("mod/LOGO~1031.PNG")],
        [b"\x89PNG en", b"\x89PNG de"]
    );
    assert!(
        desk.read("mod/strings@1033.txt").ends_with(b"17 = \"Play\"\n18 = \"Say \\\"hi\\\"\\n\"\n")
    );
    for litter in
        ["Thumbs.db", "DESKTOP.INI", ".DS_Store", "BADGE.UIX~", "BADGE.UIX.uixa.bak", ".git/HEAD"]
    {
        desk.write(format!("mod/{litter}"), "x");
    }
    desk.run(&format!("pack {SKIN} mod -o out/a.dll")).ends(0);
    assert_eq!(desk.read("out/a.dll"), desk.read(SKIN));
    desk.run(&format!("pack {SKIN} mod -o {SKIN}")).ends(2).says("also an input");
}

/// Makes a mod that changes a program and a string, and adds megabytes.
fn make_mod(desk: &Desk) {
    desk.run(&format!("disasm {SKIN}!BADGE.UIX -o mod/badge.uix.uixa")).ends(0);
    desk.edit("mod/badge.uix.uixa", "#FF00A7F9", "#FFF10DA2");
    let strings = "\u{feff}17 = \"Lecture é\"\r\n40000=\"\\ud800\"\r\n";
    desk.write(
        "mod/STRINGS@1033.TXT",
        strings.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    desk.write("mod/art.png", vec![7; 3 << 20 | 1]);
}

#[test]
fn a_mod_replaces_and_adds_and_keeps_the_rest() {
    let desk = Desk::new();
    make_mod(&desk);
    let said = desk.run(&format!("pack {SKIN} mod -o a.dll")).ends(0).says("signature").out;
    assert!(
        said.contains("replaced BADGE.UIX from") && said.contains("added ART.PNG from"),
        "{said}"
    );
    let changes = desk
        .run(&format!("diff {SKIN} a.dll"))
        .ends(1)
        .says("1 added, 0 removed, 2 changed, 5 the same")
        .out;
    assert!(changes.contains("CBIN 2, Color #FFF10DA2"), "{changes}");
    desk.run("extract --all a.dll -o again").ends(0);
    let strings = String::from_utf8(desk.read("again/strings@1033.txt")).unwrap();
    assert!(
        strings.ends_with("17 = \"Lecture é\"\n18 = \"Say \\\"hi\\\"\\n\"\n40000 = \"\\ud800\"\n"),
        "{strings}"
    );
}

#[test]
fn a_mod_that_iris_would_refuse_is_not_written() {
    let desk = Desk::new();
    let listing = String::from_utf8(desk.read("corpus/uix/clicker.uixa")).unwrap();
    let table = desk.run(&format!("to-yaml {SKIN}!_DATATABLE.UIB")).out;
    let mods = [
        ("clicker.uix.uixa", listing.replace("Text{Color", "Text{Colour"), "did you mean `Color`?"),
        ("_DATATABLE.UIB.yaml", table.replace("name: Text", "name: Panel"), "`Panel`"),
        ("NEW.UIX", "<UIX><UI Name='A'></UIX>".into(), "`UI` is not closed"),
    ];
    for (folder, (name, content, words)) in mods.into_iter().enumerate() {
        desk.write(format!("{folder}/{name}"), content);
        desk.run(&format!("pack {SKIN} {folder} -o a.dll")).ends(1).says(words);
        assert!(!desk.path("a.dll").exists());
        desk.run(&format!("pack {SKIN} {folder} -o forced.dll --force")).ends(0);
    }
    // What the DLL had wrong already is not the fault of the next mod.
    desk.write("next/LOGO.PNG", "new");
    desk.run("pack forced.dll next -o b.dll").ends(0);
    desk.write("0/CLICKER.UIX", "");
    desk.run(&format!("pack {SKIN} 0 -o a.dll --force"))
        .ends(1)
        .says("both sources of CLICKER.UIX");
    desk.write("next/strings@1033.txt", "17 = Play");
    desk.run(&format!("pack {SKIN} next -o a.dll")).ends(1).says("strings@1033.txt:1:1");
}

#[test]
fn a_dll_that_cannot_be_rewritten_is_refused_with_the_reason() {
    let desk = Desk::new();
    desk.write("mod/A.PNG", "new");
    let whole = linked(true, &resources(&desk), ".data");
    let patched = |offset: usize, byte| [&whole[..offset], &[byte], &whole[offset + 1..]].concat();
    let cases = [
        (whole[..whole.len() - 600].to_vec(), "cut short"),
        ([&whole[..], &[1; 99]].concat(), "data follows its signature"),
        (patched(0x58 + 36, 3), "alignments"),
        (patched(0x58 + 240 + 120, 1), "no room for another section"),
    ];
    for (bytes, reason) in cases {
        desk.write("a.dll", bytes);
        desk.run("pack a.dll mod -o b.dll").ends(1).says(reason);
        assert!(!desk.path("b.dll").exists());
    }
}

/// Has pefile compare a packed DLL with its original, and gives the resources that it finds.
fn as_pefile_reads(desk: &Desk, original: &str, packed: &str) -> String {
    let mut python = Command::new("python3");
    python
        .arg(root().join("inspect/tests/cli/read_packed.py"))
        .args([desk.path(original), desk.path(packed)]);
    Run::of(python.output().unwrap()).ends(0).out
}

#[test]
#[ignore = "needs Python with pefile"]
fn an_independent_reader_finds_the_packed_file_sound() {
    let desk = Desk::new();
    make_mod(&desk);
    let shapes =
        [false, true].into_iter().flat_map(|wide| [".reloc", ".data"].map(|last| (wide, last)));
    for (is_64_bit, last) in shapes {
        desk.write("a.dll", linked(is_64_bit, &resources(&desk), last));
        desk.run("pack a.dll mod -o b.dll").ends(0);
        let found = as_pefile_reads(&desk, "a.dll", "b.dll");
        assert!(
            found.contains("10 ART.PNG 1033 3145729\n") && found.contains("6 2501 1033 34\n"),
            "{found}"
        );
        assert_eq!(found.lines().count(), 9);
        // It shrinks, too.
        desk.write("small/ART.PNG", "");
        desk.run("pack b.dll small -o c.dll").ends(0);
        assert!(
            as_pefile_reads(&desk, "b.dll", "c.dll").contains("ART.PNG 1033 0\n")
                && desk.read("c.dll").len() < 9000
        );
    }
}
