//! `shrink`, mostly with binspect itself as the command.

use super::*;

fn shrink(desk: &Desk, files: &str, arguments: &str) -> Run {
    let program = quoted(&std::path::absolute(env!("CARGO_BIN_EXE_binspect")).unwrap());
    desk.run(&format!("shrink {files} -- {program} {arguments}"))
}

fn instructions(desk: &Desk, file: &str) -> Vec<String> {
    let spans = desk.spans(file.as_ref());
    spans.iter().filter_map(|span| Some(span["instruction"].as_str()?.to_owned())).collect()
}

#[test]
fn two_thousand_instructions_come_down_to_a_few_in_each_format() {
    let desk = Desk::new();
    for (format, extension, word) in [
        ("ail", "ail", "multiply"),
        ("noke", "nk", "bne"),
        ("evo", "bkg", "jif"),
        ("uix", "uib", "JMPF"),
    ] {
        let (big, small) = (format!("big.{extension}"), format!("small.{extension}"));
        desk.run(&format!("generate {format} --size 2000 -o {big}")).ends(0);
        let run = shrink(&desk, &format!("{big} -o {small}"), &format!("grep {word}")).ends(0);
        assert_eq!(run.says(&format!("{small} has ")).out, "");
        let left = instructions(&desk, &small);
        assert!(left.len() <= 5 && left.iter().any(|it| it.contains(word)), "{left:?}");
        desk.run(&format!("disasm {small}")).ends(0);
    }
}

#[test]
fn labels_follow_what_is_removed() {
    let desk = Desk::new();
    desk.write("a.nka", "li $5, 1\nlog $5\nj over\nlog $5\nlog $5\nover: li $6, 77\nlog $6\nstop");
    shrink(&desk, "a.nka -o a.nk", "grep '^j ' {}").ends(0);
    assert_eq!(instructions(&desk, "a.nk"), ["j L0005", "stop"]);
}

#[test]
fn the_command_gets_the_form_that_the_output_has() {
    let desk = Desk::new();
    shrink(&desk, "corpus/noke/collatz.nk -o a.nka", "asm {} -o built.nk").ends(0);
    shrink(&desk, "corpus/evo/factorial.ebil -o a.json", "from-yaml {} -o built.bkg").ends(0);
    assert!(desk.read("a.json").starts_with(b"{"));
    shrink(&desk, "corpus/noke/collatz.nka -o b.nka", "disasm").ends(1).says("it gets text");
    shrink(&desk, "corpus/noke/collatz.nk -o a.ebil", "info").ends(2).says("end it in .nk or .nka");
    shrink(&desk, "corpus/noke/collatz.nk -o a.bkg", "info").ends(2);
    shrink(&desk, "corpus/uix/clicker.uix -o a.uib", "info").ends(2).says("no name for markup");
}

#[test]
fn a_candidate_has_its_imports_beside_it() {
    let desk = Desk::new();
    desk.write("maths.ebil", "(sftn main\nret\n)");
    desk.run("asm maths.ebil -o corpus/maths.bkg").ends(0);
    desk.write("corpus/a.ebil", "(import maths)\n(sftn unused\nret\n)");
    shrink(&desk, "corpus/a.ebil -o a.bkg", "run").ends(0);
    assert_eq!(desk.run("disasm a.bkg").ends(0).out.trim(), "(import maths)");
}

#[test]
fn a_resource_has_its_table_beside_it() {
    let desk = Desk::new();
    shrink(&desk, "corpus/uix/example.dll!BADGE.UIX -o a.uib", "grep Text.Color").ends(0);
}

#[test]
fn noke_is_never_taken_for_the_other_dialect() {
    let desk = Desk::new();
    desk.write("a.nka", ".dialect endiver\nli $5, 1\njal next\nnext: blt $5, $5, next\nstop");
    desk.run("asm a.nka -o a.nk").ends(0);
    shrink(&desk, "a.nk -o b.nk", "grep --dialect endiver blt").ends(0);
    assert!(instructions(&desk, "b.nk").iter().any(|it| it.starts_with("blt")));
}

#[test]
fn a_file_that_does_not_convert_is_shrunk_as_bytes() {
    let desk = Desk::new();
    let run = shrink(&desk, "corpus/damaged/cut.nk -o -", "dump --raw --range 2").ends(0);
    assert_eq!(run.says("as plain bytes").bytes, [0; 3]);
}

#[test]
fn nothing_is_written_unless_the_input_is_accepted() {
    let desk = Desk::new();
    desk.write("a.nk", b"\x2d");
    shrink(&desk, "corpus/noke/calls.nk -o a.nk", "asm")
        .ends(1)
        .says("not-reproduced")
        .says("--output");
    desk.run("shrink corpus/noke/calls.nk -o a.nk -- no-such-program").ends(2).says("cannot run");
    shrink(&desk, "a.nk -o a.nk", "info").ends(2).says("also an input");
    assert_eq!(desk.read("a.nk"), b"\x2d");
}

#[cfg(unix)]
#[test]
fn a_name_stays_text_and_a_comment_can_be_what_counts() {
    let desk = Desk::new();
    desk.write("a b;$(false).nka", "li $5, 1 # odd\nstop\n");
    desk.run("shrink 'a b;$(false).nka' -o a.nka -- sh -c 'grep odd {}'").ends(0);
    assert_eq!(desk.read("a.nka"), b"odd");
}

#[cfg(unix)]
#[test]
fn a_try_that_hangs_is_stopped_and_counts_as_no() {
    let desk = Desk::new();
    desk.write("a.bin", "ab");
    let command = "sh -c 'grep b {} || sleep 600'";
    desk.run(&format!("shrink a.bin -o b.bin --timeout 2 -- {command}")).ends(0).says("time limit");
    assert_eq!(desk.read("b.bin"), b"b");
    desk.run("shrink a.bin -o c.bin --timeout 0.1 -- sh -c 'sleep 600'").ends(1).says("--timeout");
}

#[cfg(target_os = "linux")]
#[test]
fn what_a_try_has_started_ends_with_it() {
    let desk = Desk::new();
    desk.write("a.bin", "a");
    desk.write("late.sh", "sleep 60; echo left");
    // Each holds the pipe open, so that one which is left is waited for, and heard.
    for (script, status) in [("sh late.sh >&3 & true", 0), ("timeout 600 sh late.sh >&3; true", 1)]
    {
        let line = format!("\"$0\" shrink a.bin -o b.bin --timeout 2 -- sh -c '{script}' 3>&1");
        let mut shell = Command::new("sh");
        shell.args(["-c", &line, env!("CARGO_BIN_EXE_binspect")]).current_dir(desk.path(""));
        assert_eq!(Run::of(shell.output().unwrap()).ends(status).out, "", "{script}");
    }
}

#[cfg(unix)]
#[test]
fn an_interruption_keeps_the_best_and_leaves_nothing_behind() {
    use std::os::unix::process::ExitStatusExt;
    let desk = Desk::new();
    desk.write("a.bin", "abcdefgh");
    fs::create_dir(desk.path("scratch")).unwrap();
    // It accepts the first half, and sends the signal once it gets less than that.
    let script = "case $(cat {}) in abcd*) ;; a|ab|abc) kill $PPID; sleep 600 ;; *) false ;; esac";
    let mut command =
        desk.command(&format!("shrink a.bin -o b.bin --timeout 500 -- sh -c '{script}'"));
    let output = command.env("TMPDIR", desk.path("scratch")).output().unwrap();
    assert_eq!(output.status.signal(), Some(15));
    assert!(String::from_utf8(output.stderr).unwrap().contains("interrupted; b.bin has 4 bytes"));
    assert_eq!(desk.read("b.bin"), b"abcd");
    assert_eq!(fs::read_dir(desk.path("scratch")).unwrap().count(), 0);
}
