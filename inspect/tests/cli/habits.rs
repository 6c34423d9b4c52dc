//! The slips and habits of people at a command line.

use super::*;

#[test]
fn a_misspelt_command_gets_a_suggestion() {
    let desk = Desk::new();
    for arguments in ["valdate x.uib", "valdate", "--color never Validate --strict x.uib"] {
        desk.run(arguments).ends(2).says("did you mean `validate`?");
    }
}

#[test]
fn wildcards_are_expanded() {
    let desk = Desk::new();
    assert!(desk.run("validate corpus/n*/co*.NK").ends(0).out.contains("checked 2 files"));
    assert_eq!(
        desk.run("corpus/noke/countd?wn.nk").ends(0).out,
        desk.run("corpus/noke/countdown.nk").out
    );
    desk.run("disasm corpus/noke/*.nk").ends(2).says("matches 6 files");
    desk.run("validate corpus/*.nk").ends(2).says("no file matches");
}

#[test]
fn offsets_from_the_dump_are_not_taken_for_decimal_in_silence() {
    let desk = Desk::new();
    desk.run("corpus/uix/greeting.uib --range 00000111..00000120")
        .ends(0)
        .says("--range 0x111..0x120");
    desk.run("corpus/uix/greeting.uib --range 0000011a..").ends(2).says("0x11a..");
    assert_eq!(desk.run("corpus/uix/greeting.uib --range 0..120").ends(0).err, "");
}

#[test]
fn a_dll_is_not_written_over() {
    let desk = Desk::new();
    let before = desk.read("corpus/uix/example.dll");
    desk.run("from-yaml corpus/uix/greeting.yaml -o corpus/uix/example.dll")
        .ends(2)
        .says("would destroy it");
    assert!(desk.read("corpus/uix/example.dll") == before);
}

#[test]
fn a_dll_that_is_cut_short_is_named_so() {
    let desk = Desk::new();
    let whole = desk.read("corpus/uix/example.dll");
    desk.write("cut.dll", &whole[..whole.len() - 1]);
    desk.run("extract cut.dll -o out").ends(1).says("cut short");
    desk.write("lfs.dll", "version https://git-lfs.github.com/spec/v1\n");
    desk.run("extract lfs.dll -o out").ends(1).says("Git LFS");
}

#[test]
fn markup_is_known_by_any_name() {
    let desk = Desk::new();
    desk.write(
        "DATA.SCHEMA.XML",
        "<?xml version=\"1.0\"?>\n<UIX xmlns=\"http://schemas.microsoft.com/2007/uix\"/>",
    );
    desk.run("DATA.SCHEMA.XML").ends(1).says("UIX source markup");
}

#[test]
fn the_extension_json_asks_for_json() {
    let desk = Desk::new();
    desk.run("to-yaml corpus/noke/countdown.nk -o out.JSON").ends(0);
    assert_eq!(serde_json::from_slice::<Value>(&desk.read("out.JSON")).unwrap()["format"], "noke");
}

#[test]
fn a_reader_that_leaves_does_not_change_the_status() {
    let desk = Desk::new();
    for arguments in ["dump", "validate corpus/noke", "info", "cfg"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = desk.command(&format!("{arguments} corpus/damaged/jump.uib"));
        assert_eq!(
            command.stdout(writer).stderr(Stdio::null()).status().unwrap().code(),
            Some(1),
            "{arguments}"
        );
    }
}

#[cfg(target_os = "linux")]
fn shell(desk: &Desk, script: &str) {
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_binspect")]).current_dir(desk.path(""));
    assert!(command.status().unwrap().success(), "{script}");
}

#[test]
#[cfg(target_os = "linux")]
fn descriptors_and_links_are_written_through() {
    let desk = Desk::new();
    let listing = desk.run("disasm corpus/noke/countdown.nk").out;
    shell(&desk, "echo first >log; $0 disasm corpus/noke/countdown.nk -o /dev/fd/3 3>>log");
    assert_eq!(desk.read("log"), format!("first\n{listing}").as_bytes());
    shell(&desk, "ln -s target link; $0 disasm corpus/noke/countdown.nk -o link; test -L link");
    assert_eq!(desk.read("target"), listing.as_bytes());
}

#[test]
#[cfg(target_os = "linux")]
fn work_goes_on_without_threads() {
    let desk = Desk::new();
    desk.write("big.nka", "li $5, 7\n".repeat(160_000) + "stop");
    desk.run("asm big.nka -o big.nk").ends(0);
    for arguments in ["disasm big.nk", "validate corpus/noke"] {
        // No thread can have a stack as large as the address space.
        let output = desk
            .command(arguments)
            .env("RUST_MIN_STACK", (1_u64 << 60).to_string())
            .output()
            .unwrap();
        assert!(
            output.status.success() && output.stdout == desk.run(arguments).bytes,
            "{arguments}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn only_the_stream_that_is_a_terminal_gets_colour() {
    let desk = Desk::new();
    for redirection in [">", "2>"] {
        let line = format!("'$0' corpus/damaged/bool.nk {redirection}file; true");
        shell(
            &desk,
            &format!(
                "env -u NO_COLOR TERM=xterm script -qec \"{line}\" /dev/null >terminal </dev/null"
            ),
        );
        let [terminal, file] = ["terminal", "file"].map(|name| desk.read(name));
        assert!(
            terminal.contains(&0x1b) && !file.is_empty() && !file.contains(&0x1b),
            "{redirection}"
        );
    }
}
