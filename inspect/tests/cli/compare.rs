//! `diff`, `grep` and `cfg`.

use super::*;

/// The lines that differ, without their offsets, once a corpus file's source has been edited.
fn changes(source: &str, binary: &str, old: &str, new: &str) -> Vec<String> {
    let desk = Desk::new();
    desk.edit(source, old, new);
    desk.run(&format!("asm {source} -o edited --format {}", source.split('/').nth(1).unwrap()))
        .ends(0);
    let binary = Path::new(source).with_extension(binary);
    desk.write("edited.nk", desk.read("edited"));
    let out = desk.run(&format!("diff {} edited.nk", quoted(&binary))).ends(1).out;
    let changed = out.lines().skip(2).filter(|line| line.starts_with(['+', '-']));
    changed
        .map(|line| format!("{}{}", line.chars().next().unwrap(), line.split_once("  ").unwrap().1))
        .collect()
}

#[test]
fn an_inserted_instruction_is_one_line() {
    assert_eq!(
        changes("corpus/noke/collatz.nka", "nk", "next:\n", "log $s0\nnext:\n"),
        ["+log $5"]
    );
    assert_eq!(changes("corpus/noke/collatz.nka", "nk", "wrong:\n", "wrong:\nlog $s0\n").len(), 1);
    assert_eq!(
        changes("corpus/ail/geometry.aila", "ail", "    pow", "not %x2, 7\npow"),
        ["+not %3, 7"]
    );
    assert_eq!(
        changes("corpus/uix/counter.uixa", "uib", "    INIT 3", "DBG 9\nINIT 3"),
        ["+DBG 9"]
    );
    assert_eq!(changes("corpus/evo/factorial.ebil", "bkg", "lt.i32", "lt.i32 nop"), ["+nop"]);
}

#[test]
fn an_edited_string_is_a_few_lines() {
    assert_eq!(changes("corpus/noke/window.nka", "nk", "Café", "A longer title").len(), 2);
    assert_eq!(
        changes("corpus/ail/hello.aila", "ail", "\"print\"", "\"print it all out\"").len(),
        4
    );
    assert_eq!(changes("corpus/uix/greeting.uixa", "uib", "Hello, Zune", "Hi").len(), 6);
}

#[test]
fn a_jump_that_leads_elsewhere_is_a_change() {
    assert_eq!(
        changes("corpus/noke/collatz.nka", "nk", "j counted", "j odd"),
        ["-j L0051", "+j L003f"]
    );
}

#[test]
fn another_layout_is_no_change() {
    let desk = Desk::new();
    desk.edit(
        "corpus/ail/hello.aila",
        "    lookup",
        ".lengths padded\n.layout {order: [literals]}\nlookup",
    );
    desk.run("asm corpus/ail/hello.aila -o other.ail").ends(0);
    assert_eq!(desk.run("diff corpus/ail/hello.ail other.ail").ends(0).says("layout").out, "");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_each_graph_with_its_text_as_text() {
    let desk = Desk::new();
    desk.write("corpus/a.nka", r#"lstr $5, "\"]; x -> y; \\N &lt; <b>""#);
    desk.run("asm corpus/a.nka -o corpus/a.nk").ends(0);
    for file in files_in(&desk.path("corpus"), &["ail", "nk", "uib", "bkg"]) {
        desk.run(&format!("cfg {} -o graph.dot", quoted(&file)));
        let drawn = Command::new("dot").arg("-Tsvg").arg(desk.path("graph.dot")).output().unwrap();
        assert!(drawn.status.success() && drawn.stderr.is_empty(), "{}", file.display());
        if file.ends_with("a.nk") {
            let picture = String::from_utf8(drawn.stdout).unwrap();
            assert!(
                picture.contains(r"\\N &amp;lt; &lt;b&gt;")
                    && picture.matches("class=\"node\"").count() == 1,
                "{picture}"
            );
        }
    }
}

#[test]
fn a_return_address_is_compared_by_where_it_leads() {
    let desk = Desk::new();
    let listing = desk.run("disasm corpus/noke/calls.nk").ends(0).out;
    let stale = listing.replace("$ra, L0013", "$ra, 19");
    for (listing, changed_lines) in [(listing, 1), (stale, 3)] {
        let edited = listing.replacen("    li ", "    li $9, 0\n    li ", 1);
        desk.pipe("asm - -o edited.nk", edited.as_bytes()).ends(0);
        let changes = desk.run("diff --json corpus/noke/calls.nk edited.nk").ends(1).json_lines();
        assert_eq!(changes.len(), changed_lines, "{changes:?}");
    }
}

#[test]
fn a_binary_is_read_with_the_numbers_of_the_other_side() {
    let desk = Desk::new();
    for (source, binary, text) in [
        ("a.nka", "a.nk", ".dialect endiver\nli $5, 1\na: blt $5, $5, a\ncopy $6, $5\nstop"),
        ("a.aila", "a.ail", ".numbering {opcodes: {add: 2, subtract: 1}}\nadd %1, 1, 2"),
    ] {
        desk.write(source, text);
        desk.run(&format!("asm {source} -o {binary}")).ends(0);
        desk.run(&format!("to-yaml {source} -o a.yaml")).ends(0);
        for (a, b) in [(source, binary), (binary, source), ("a.yaml", binary)] {
            assert_eq!(desk.run(&format!("diff {a} {b}")).ends(0).out, "");
        }
    }
    assert!(desk.run("diff --dialect documented a.nka a.nk").ends(1).out.contains("bgt"));
    // Only `jal` shows the dialect of this one.
    desk.edit("a.nka", "stop", "jal a\nstop");
    desk.run("asm a.nka -o b.nk").ends(0);
    assert_eq!(desk.run("diff --json a.nk b.nk").ends(1).json_lines().len(), 1);
    // A binary that does not fit the dialect keeps its own.
    desk.write("c.nka", "stop");
    assert!(!desk.run("diff c.nka b.nk").ends(1).err.contains("error"));
}

#[test]
fn a_listing_with_an_address_as_a_number_gets_labels_in_its_document() {
    let desk = Desk::new();
    for (address, label) in [("12", "L000c"), ("back", "back")] {
        desk.write("a.nka", format!("li $ra, {address}\nj f\nback: stop\nf: jr $ra"));
        assert!(desk.run("to-yaml a.nka").ends(0).out.contains(&format!("value: {label}")));
    }
}
