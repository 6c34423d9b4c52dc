//! A modded installation as the input of `validate`, `info`, `diff` and `make-patch`.

use super::sharing::{ABOUT, LABEL, NEW_TRIGGER, SHELL, STRINGS, ZUNE, modded, tree};
use super::*;

/// A desk with a mod, its DLLs in `out`, and the whole installation with those in `live`.
fn desk() -> Desk {
    let desk = Desk::new();
    modded(&desk, "mod", LABEL, NEW_TRIGGER);
    modded(&desk, "mod", ABOUT, ("Padding=\"10\"", "Padding=\"20\""));
    desk.write(format!("mod/{STRINGS}"), "100 = \"Hi\"\n120 = \"\"");
    desk.write(format!("mod/{SHELL}/New.uix"), desk.read("corpus/uix/clicker.uix"));
    desk.write(format!("mod/{SHELL}/Notes.dat"), [1, 2, 3]);
    desk.run(&format!("pack --compile {ZUNE} mod -o out")).ends(0);
    for (from, to) in [(ZUNE, "live"), ("out", "live"), ("out/en-US", "live/en-US")] {
        desk.copy(&desk.path(from), to);
    }
    desk
}

#[test]
fn validate_and_info_look_into_its_dlls() {
    let desk = desk();
    assert!(desk.run("validate live").ends(0).out.contains("checked 5 files"));
    assert_eq!(desk.run("info --json live").ends(0).json_lines().len(), 4);
    desk.write(format!("live/{SHELL}.dll"), desk.read(format!("{ZUNE}/{SHELL}.dll")));
    assert!(desk.run("validate live").ends(1).out.contains("uix-stale-subclass"));
}

#[test]
fn diff_shows_its_resources_and_their_markup() {
    let desk = desk();
    let said = desk.run(&format!("diff --markup {ZUNE} live")).ends(1).out;
    let lines = [
        "changed UIXControls.dll!LABEL.UIX",
        "@@ Label @@",
        "<Script>Caption.Color = #Ink#;",
        "added ZuneShellResources.dll!NEW.UIX",
        "100 = \"Hi\"",
    ];
    assert!(lines.iter().all(|it| said.contains(it)) && !said.contains("LINK.UIX"), "{said}");
    assert!(desk.run(&format!("diff --program {ZUNE} live")).ends(1).out.contains("LINK.UIX"));

    let original = format!("{ZUNE}/{SHELL}.dll!ABOUTDIALOG.UIX");
    desk.run(&format!("diff --markup {original} corpus/zune-sources/{ABOUT}")).ends(0);
    let changes =
        desk.run(&format!("diff --markup --json {original} mod/{ABOUT}")).ends(1).json_lines();
    assert!(changes.len() == 2 && changes[1]["text"].as_str().unwrap().contains("Padding=\"20\""));
    desk.run(&format!("diff --markup {original} corpus/noke/countdown.nk")).ends(1).says("not UIX");
}

#[test]
fn make_patch_makes_a_mod_of_its_differences() {
    let desk = desk();
    desk.write("live/Zune.config", "of this machine");
    for (source, output) in [("live", "a"), ("out", "b")] {
        let run = desk.run(&format!("make-patch {ZUNE} {source} -o {output}")).ends(0);
        assert_eq!(run.err.contains("Zune.config"), source == "live");
        let new = ["NEW.UIX", "NOTES.DAT"].map(|it| format!("{SHELL}/{it}"));
        assert_eq!(
            tree(&desk, output),
            [&format!("{LABEL}.patch"), &format!("{ABOUT}.patch"), &new[0], &new[1], STRINGS]
        );
        assert!(
            desk.read(format!("{output}/{STRINGS}")).ends_with(b"00e9\n100 = \"Hi\"\n120 = \"\"\n")
        );
        desk.run(&format!("pack --compile {ZUNE} {output} -o again")).ends(0);
        desk.run("diff --program out again").ends(0);
    }
    desk.run(&format!("make-patch {ZUNE}/UIXControls.dll out/UIXControls.dll -o one")).ends(0);
    assert_eq!(tree(&desk, "one"), ["LABEL.UIX.patch"]);
    desk.run(&format!("make-patch {ZUNE} out/UIXControls.dll -o two")).ends(0);
    assert_eq!(tree(&desk, "two"), [format!("{LABEL}.patch")]);
}

#[test]
fn make_patch_refuses_what_no_mod_can_do_and_never_copies_a_dll() {
    let desk = desk();
    desk.run(&format!("make-patch live {ZUNE} -o none"))
        .ends(1)
        .says("lacks the resource `NEW.UIX`");
    let mut code = desk.read("live/ZuneShell.dll");
    let name = code.windows(10).position(|it| it == b"LoadString").unwrap();
    code[name] = b'R';
    desk.write("live/ZuneShell.dll", code);
    desk.run(&format!("make-patch {ZUNE} live -o none")).ends(1).says("has other code");
    assert!(desk.run(&format!("diff {ZUNE} live")).ends(1).out.contains("changed ZuneShell.dll ("));

    for name in ["UIXControls - Copy.dll", "UIXControls.dll"] {
        desk.write(format!("mod/{name}"), desk.read("out/UIXControls.dll"));
        desk.run(&format!("make-patch {ZUNE} mod -o none")).ends(1).says("error[mod-layout]");
    }
    desk.run(&format!("make-patch {ZUNE}/UIXControls.dll out -o none")).ends(1).says("a whole DLL");
    assert!(!desk.path("none").exists());
}
