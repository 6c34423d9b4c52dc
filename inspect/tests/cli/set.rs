//! `set` writes the fields that it is asked to, and no other byte.

use super::*;

/// The offsets of the bytes that `changes` alter in `file`, with their new values.
fn changed(desk: &Desk, file: &str, changes: &str) -> Vec<(usize, u8)> {
    desk.run(&format!("set {file} {changes} -o out")).ends(0);
    let (old, new) = (desk.read(file), desk.read("out"));
    assert_eq!(old.len(), new.len());
    new.into_iter().enumerate().filter(|&(at, byte)| old[at] != byte).collect()
}

#[test]
fn each_kind_of_value_goes_into_its_bytes() {
    let desk = Desk::new();
    let (ail, noke) = ("corpus/ail/hello.ail", "corpus/noke/countdown.nk");
    for (file, changes, expected) in [
        (ail, "header.version=2 HEADER.Magic=Aisy", &[(3, b'y'), (4, 2)][..]),
        (ail, &format!("header.reserved=ff{}", "00".repeat(23)), &[(40, 0xff)]),
        (noke, "instructions[0].value=-2", &[(3, 0xfe), (4, 0xff), (5, 0xff), (6, 0xff)]),
        (noke, "instructions[1].value=$258", &[(8, 2), (9, 1)]),
        (
            noke,
            "instructions[3].opcode=bltz instructions[3].target=0x0a",
            &[(0x13, 0x0b), (0x16, 10)],
        ),
        (noke, "instructions[1].value=$ra", &[(8, 2)]),
        (
            noke,
            "instructions[0].opcode=lf instructions[0].value=2",
            &[(0, 0x16), (3, 0), (6, 0x40)],
        ),
        (noke, "instructions[4].text=lift=ff", &[(0x23, b'=')]),
        ("corpus/uix/greeting.uib", "header.revision=1133", &[(4, 0x6d), (5, 4)]),
    ] {
        assert_eq!(changed(&desk, file, changes), expected, "{changes}");
    }
}

#[test]
fn each_span_of_the_corpus_has_a_path_that_set_takes() {
    let desk = Desk::new();
    for file in ["ail/foreign.ail", "noke/window.nk", "uix/values.uib", "evo/quirks.bkg"] {
        let file = format!("corpus/{file}");
        let spans = desk.spans(file.as_ref());
        for some in spans.chunks(100) {
            let mut command = desk.command(&format!("set {file} -o -"));
            for span in some {
                let value = span["value"].as_str().map_or(span["value"].to_string(), Into::into);
                let change =
                    format!("{}@{}={value}", span["path"].as_str().unwrap(), span["offset"]);
                command.args(Some(change).filter(|change| !change.contains('\0')));
            }
            assert!(Run::of(command.output().unwrap()).ends(0).bytes == desk.read(&file), "{file}");
        }
    }
}

#[test]
fn a_file_that_does_not_convert_is_repaired_by_the_path_of_its_finding() {
    let desk = Desk::new();
    for (damaged, sound) in [
        ("opcode.nk", "noke/collatz.nk"),
        ("label-inside.nk", "noke/countdown.nk"),
        ("version.ail", "ail/hello.ail"),
        ("opcode.uib", "uix/greeting.uib"),
        ("opcode.bkg", "evo/factorial.bkg"),
    ] {
        let (damaged, sound) = (format!("corpus/damaged/{damaged}"), format!("corpus/{sound}"));
        let findings = desk.run(&format!("validate --json {damaged}")).ends(1).json_lines();
        let path = findings.iter().find_map(|found| found["path"].as_str()).unwrap();
        let spans = desk.spans(sound.as_ref());
        let value = &spans.iter().find(|span| span["path"] == path).expect(path)["value"];
        let run = desk.run(&format!("set {damaged} {path}={value} -o -")).ends(0);
        assert!(run.bytes == desk.read(&sound) && run.err.is_empty(), "{damaged}: {}", run.err);
    }
}

#[test]
fn a_change_can_uncover_the_next_field_or_hide_it() {
    let desk = Desk::new();
    let hiding = "instructions[1].opcode=255 instructions[2].right=9";
    assert_eq!(changed(&desk, "corpus/noke/countdown.nk", hiding), [(7, 255), (15, 9)]);
    desk.write("hidden.nk", desk.read("out"));
    let uncovering = "instructions[1].opcode=log instructions[2].right=1";
    assert_eq!(changed(&desk, "hidden.nk", uncovering), [(7, 0x19), (15, 1)]);
    desk.run("set corpus/ail/hello.ail header.version=2 -o b.ail").ends(0).says("has 1 error");
}

#[test]
fn a_wrong_change_gets_a_suggestion_and_nothing_is_written() {
    let desk = Desk::new();
    for (changes, words) in [
        ("header.verison=2", "did you mean `header.version`?"),
        ("version=2", "did you mean `header.version`?"),
        ("header=2", "such as `header.magic`"),
        ("instructions[99].opcode=1", "the last one that decodes is `instructions["),
        ("header.version=4294967296", "from 0 to 4294967295"),
        ("header.version=-1", "from 0 to 4294967295"),
        ("header.version=two", "give the number"),
        ("header.magic=Ais", "expected 4 bytes, found 3"),
        ("header.reserved=00", "expected 24 bytes"),
        ("instructions[0].opcode=sub", "`subtract`"),
        ("header.version=2 header.version=3", "already been set"),
    ] {
        desk.run(&format!("set corpus/ail/hello.ail offsets[0]=1 {changes} -o out"))
            .ends(1)
            .says(words);
        assert!(!desk.path("out").exists());
    }
    desk.run("set corpus/ail/hello.ail header.version -o out").ends(2).says("header.version=2");
    desk.run("set corpus/ail/hello.ail header.version=2 -o corpus/ail/hello.ail").ends(2);
}
