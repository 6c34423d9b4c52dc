//! Inputs, outputs and exit codes.

use super::*;

#[test]
fn what_cannot_be_read_gets_a_plain_message() {
    let desk = Desk::new();
    desk.write("empty.nk", "");
    desk.write("markup.uix", "\u{feff}<?xml version=\"1.0\"?>\n<UIX/>");
    desk.write("unknown.bin", desk.read("corpus/noke/countdown.nk"));
    desk.run("missing.nk").ends(2).says("cannot read missing.nk");
    desk.run("corpus").ends(2).says("cannot read corpus");
    desk.run("empty.nk").ends(1).says("empty");
    desk.run("markup.uix").ends(1).says("XML");
    desk.run("unknown.bin").ends(1).says("--format noke");
    desk.run("unknown.bin --format NOKE").ends(0);
}

#[test]
fn the_wrong_kind_of_file_is_sent_to_the_right_command() {
    let desk = Desk::new();
    desk.write("binary.yaml", desk.read("corpus/noke/countdown.nk"));
    desk.write("document.nk", desk.read("corpus/noke/countdown.yaml"));
    desk.run("from-yaml corpus/ail/hello.ail -o x").ends(1).says("to-yaml");
    desk.run("from-yaml binary.yaml -o x").ends(1).says("to-yaml");
    desk.run("from-yaml corpus/ail/hello.aila -o x").ends(1).says("binspect asm");
    desk.run("asm corpus/noke/countdown.nk -o x").ends(1).says("disasm");
    desk.run("asm corpus/ail/hello.yaml -o x").ends(1).says("from-yaml");
    desk.run("to-yaml corpus/ail/hello.yaml").ends(1).says("from-yaml");
    desk.run("disasm document.nk").ends(1).says("from-yaml");
    desk.run("disasm corpus/ail/hello.aila").ends(1).says("binspect asm");
}

#[test]
fn detection_goes_by_magic_and_then_by_extension_in_any_case() {
    let desk = Desk::new();
    desk.write("MISNAMED.NK", desk.read("corpus/ail/hello.ail"));
    desk.write("LOUD.NK", desk.read("corpus/noke/countdown.nk"));
    assert!(desk.run("info MISNAMED.NK").ends(0).out.contains("AIL"));
    assert!(desk.run("info LOUD.NK").ends(0).out.contains("NoKe"));
}

#[test]
fn the_size_limit_holds_for_files_and_standard_input() {
    let desk = Desk::new();
    let hello = desk.read("corpus/ail/hello.ail");
    desk.run("corpus/ail/hello.ail --max-size 100").ends(1).says("--max-size");
    desk.pipe(&format!("- --max-size {}", hello.len() - 1), &hello).ends(1).says("--max-size");
    desk.pipe(&format!("- --max-size {}", hello.len()), &hello).ends(0);
    fs::File::create(desk.path("huge.nk")).unwrap().set_len((256 << 20) + 1).unwrap();
    desk.run("huge.nk").ends(1).says("268435456");
}

#[test]
fn a_failed_run_leaves_the_old_output_whole() {
    let desk = Desk::new();
    desk.write("out/old", "precious");
    desk.write("bad.nka", "stop\nnonsense");
    desk.run("asm bad.nka -o out/old").ends(1);
    desk.run("to-yaml corpus/damaged/cut.nk -o out/old").ends(1);
    assert_eq!(
        (desk.read("out/old"), fs::read_dir(desk.path("out")).unwrap().count()),
        (b"precious".into(), 1)
    );
}

#[test]
fn no_input_is_overwritten() {
    let desk = Desk::new();
    fs::hard_link(desk.path("corpus/ail/hello.ail"), desk.path("link")).unwrap();
    for arguments in [
        "to-yaml corpus/ail/hello.ail -o corpus/../corpus/ail/hello.ail",
        "html corpus/ail/hello.ail -o link",
        "asm corpus/uix/greeting.uixa --base corpus/uix/greeting.uib -o corpus/uix/greeting.uib",
        "disasm corpus/uix/shared/badge.uib -o corpus/uix/shared/_DATATABLE.uib",
    ] {
        desk.run(arguments).ends(2).says("also an input");
    }
}

#[test]
fn a_reader_that_stops_early_ends_the_dump_quietly() {
    let desk = Desk::new();
    desk.write("long.nk", vec![0x2d; 100_000]);
    for command in ["dump", "dump --json", "dump --raw", "disasm", "to-yaml", "grep stop"] {
        let mut child = desk
            .command(&format!("{command} long.nk"))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{command}");
    }
}

#[test]
fn output_made_in_pieces_reads_like_one() {
    let desk = Desk::new();
    desk.write(
        "long.nka",
        (0..10_000)
            .map(|number| format!("li $5, {number}\n"))
            .chain(["j 0".into()])
            .collect::<String>(),
    );
    desk.run("asm long.nka -o long.nk").ends(0);
    desk.assert_round_trips("long.nk".as_ref());
    let dump = desk.run("long.nk").ends(0).out;
    let numbers =
        dump.lines().skip(2).map_while(|row| row.split_once("li $5, ")?.1.parse::<u32>().ok());
    assert!(numbers.eq(0..10_000), "{dump}");
    assert_eq!(
        desk.run("long.nk --json --range 63000..63001").json_lines()[0]["path"],
        "instructions[9000].opcode"
    );
}

#[test]
fn colour_only_adds_escape_sequences() {
    let desk = Desk::new();
    let escapes = regex::Regex::new("\u{1b}\\[[0-9;]*m").unwrap();
    for file in ["corpus/uix/values.uib", "corpus/damaged/opcode.nk"] {
        let (plain, coloured) =
            (desk.run(file).out, desk.run(&format!("--color always {file}")).out);
        assert!(plain != coloured && plain == escapes.replace_all(&coloured, ""));
    }
}

#[test]
fn a_folder_is_checked_in_order_and_to_its_end() {
    let desk = Desk::new();
    let findings = desk.run("validate --json corpus missing.nk").ends(2).json_lines();
    let mut files: Vec<_> =
        findings.iter().map(|finding| PathBuf::from(finding["file"].as_str().unwrap())).collect();
    files.dedup();
    assert!(files.is_sorted() && files.len() > 60);
    desk.run("validate corpus/evo corpus/uix/shared").ends(0);
    desk.run("validate --strict corpus/evo").ends(1);
}

#[cfg(target_os = "linux")]
#[test]
fn devices_stay_devices_and_a_full_one_is_an_error() {
    let desk = Desk::new();
    desk.run("from-yaml corpus/ail/hello.yaml -o /dev/null").ends(0);
    assert_eq!(
        desk.run("from-yaml corpus/ail/hello.yaml -o /dev/stdout").ends(0).bytes,
        desk.read("corpus/ail/hello.ail")
    );
    desk.run("to-yaml corpus/ail/hello.ail -o /dev/full").ends(2).says("No space left");
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    assert_eq!(
        desk.command("corpus/ail/hello.ail").stdout(full).output().unwrap().status.code(),
        Some(2)
    );
}

#[cfg(target_os = "linux")]
#[test]
fn binary_is_not_written_to_a_terminal() {
    Desk::new().run("from-yaml corpus/ail/hello.yaml -o /dev/ptmx").ends(2).says("terminal");
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let desk = Desk::new();
    desk.write("real", "old");
    fs::set_permissions(desk.path("real"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real", desk.path("link")).unwrap();
    desk.run("from-yaml corpus/ail/hello.yaml -o link").ends(0);
    assert_eq!(desk.read("real"), desk.read("corpus/ail/hello.ail"));
    assert_eq!(desk.path("real").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn text_from_a_file_or_its_name_cannot_act_on_the_terminal() {
    let desk = Desk::new();
    let name = "\u{1b}[2J\u{202e}.nk";
    desk.write(
        name,
        desk.pipe("asm --format noke - -o -", b"lstr $5, \"\\x1b[2J\\u{202e}\\u{9b}\"")
            .ends(0)
            .bytes,
    );
    for command in [
        "",
        "dump --json",
        "info",
        "validate",
        "validate --json",
        "to-yaml",
        "to-yaml --json",
        "disasm",
        "cfg",
        "grep J",
        "diff corpus/noke/window.nk",
        "from-yaml -o x",
        "dump x",
    ] {
        let run = desk.run(&format!("{command} '{name}'"));
        assert!(
            !format!("{}{}", run.out, run.err).contains(['\u{1b}', '\u{202e}', '\u{9b}']),
            "{command}"
        );
    }
}

/// The main thread of a Windows program has 1 MiB of stack.
#[test]
fn the_deepest_markup_fits_a_small_stack() {
    let (desk, depth) = (Desk::new(), binspect_formats::limits::MARKUP_NESTING - 4);
    let (tests, ends): (String, Vec<_>) = (0..depth / 2)
        .map(|level| (format!("PSHC Boolean(true)\nJMPF end{level}\n"), format!("end{level}:\n")))
        .unzip();
    let ends: String = ends.into_iter().rev().collect();
    let [negations, opens, closes] =
        ["NEG Int32\n", "COBJ Panel\n", "PLAD Panel.Children\n"].map(|line| line.repeat(depth / 2));
    let scripts = format!(
        "A_evali_0:\n{tests}{ends}RETV\nA_evali_1: PSHC Int32(1)\n{negations}{negations}DIS\nRETV\n"
    );
    desk.write("a.uixa", format!(".export A 0 UI\n{scripts}A_cont: COBJ Panel\n{opens}{closes}PINI UI.Content\nRETV\nA_locl: RETV"));
    desk.run("asm a.uixa -o a.uib").ends(0);
    let mut command = desk.command("decompile a.uib");
    if cfg!(unix) {
        command = Command::new("sh");
        command
            .args([
                "-c",
                "ulimit -s 1024 && exec \"$0\" decompile a.uib",
                env!("CARGO_BIN_EXE_binspect"),
            ])
            .current_dir(desk.path(""));
    }
    assert_eq!(
        Run::of(command.output().unwrap()).ends(0).out.matches("<Panel").count(),
        depth / 2 + 1
    );
}
