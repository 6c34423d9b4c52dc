//! What is different on Windows. `.ci/windows` runs these under Wine.

use super::*;

#[test]
fn devices_take_output() {
    let desk = Desk::new();
    for device in ["NUL", "nul", r"corpus\NUL"] {
        desk.run(&format!("from-yaml corpus/ail/hello.yaml -o '{device}'")).ends(0);
    }
    // There is a console to write to, or there is none, but never a file of that name.
    desk.run("disasm corpus/ail/hello.ail -o CON");
    assert_eq!(fs::read_dir(desk.path("")).unwrap().count(), 1);
}

#[test]
fn a_file_that_is_held_open_stays_as_it_is() {
    use std::os::windows::fs::OpenOptionsExt;
    const SHARE_READ: u32 = 1;
    let desk = Desk::new();
    desk.write("out/a.ail", [0, 1, 2]);
    let _held =
        fs::File::options().read(true).share_mode(SHARE_READ).open(desk.path("out/a.ail")).unwrap();
    desk.run("from-yaml corpus/ail/hello.yaml -o out/a.ail")
        .ends(2)
        .says("close the program that has it open");
    assert_eq!(
        (desk.read("out/a.ail"), fs::read_dir(desk.path("out")).unwrap().count()),
        (vec![0, 1, 2], 1)
    );
}

#[test]
fn paths_have_drives_backslashes_and_wildcards() {
    let desk = Desk::new();
    assert!(desk.run(r"validate 'corpus\noke\co*.NK'").ends(0).out.contains("checked 2 files"));
    let dll = desk.path(r"corpus\uix\skin.dll").display().to_string();
    assert!(dll.contains(r":\"));
    assert!(
        desk.run(&format!("disasm --names '{dll}!badge.uix'"))
            .ends(0)
            .out
            .contains("PINI Text.Color")
    );
}

#[test]
fn colour_is_switched_on_in_an_old_console() {
    use std::os::windows::process::CommandExt;

    use winapi_util::console::{mode, set_mode};
    const NEW_HIDDEN_CONSOLE: u32 = 0x0800_0000;
    const TAKES_ESCAPES: u32 = 4;
    const INSIDE: &str = "BINSPECT_TEST_HAS_CONSOLE";
    if std::env::var_os(INSIDE).is_none() {
        let mut again = std::process::Command::new(std::env::current_exe().unwrap());
        again.arg("colour_is_switched_on").env(INSIDE, "yes").creation_flags(NEW_HIDDEN_CONSOLE);
        return assert!(Run::of(again.output().unwrap()).ends(0).out.contains("1 passed"));
    }
    let desk = Desk::new();
    let screen = fs::File::options().read(true).write(true).open("CONOUT$").unwrap();
    for (choice, expected) in [("never", 0), ("auto", TAKES_ESCAPES)] {
        set_mode(&screen, mode(&screen).unwrap() & !TAKES_ESCAPES).unwrap();
        let mut command = desk.command(&format!("--color {choice} corpus/damaged/bool.nk"));
        let run = Run::of(command.stderr(screen.try_clone().unwrap()).output().unwrap());
        assert_eq!(mode(&screen).unwrap() & TAKES_ESCAPES, expected);
        assert!(run.out.contains("stop") && !run.out.contains('\x1b'), "{}", run.out);
    }
}
