//! Nothing that somebody has written is lost, and no damage goes unsaid.

use super::extract::listing;
use super::*;

const SKIN: &str = "corpus/uix/skin.dll";

#[test]
fn a_run_into_a_folder_keeps_what_differs_as_a_numbered_backup() {
    let desk = Desk::new();
    // No markup compiles to the badge of this DLL, which was written by hand.
    for (command, name, status) in [
        ("decompile", "CLICKER.UIX", 1),
        ("disasm", "CLICKER.UIX.uixa", 0),
        ("to-yaml", "CLICKER.UIX.yaml", 0),
    ] {
        let (run, file) = (format!("{command} {SKIN} -o {command}"), format!("{command}/{name}"));
        desk.run(&run).ends(status);
        let (names, fresh) = (listing(&desk.path(command)), desk.read(&file));
        assert!(!desk.run(&run).ends(status).err.contains("backed-up"));
        assert_eq!(listing(&desk.path(command)), names);
        // One edit is longer than the result, and the other is a part of it.
        let edits = [[&fresh[..], b"\n"].concat(), fresh[..9].to_vec()];
        for (number, edit) in (1..).zip(&edits) {
            desk.write(&file, edit);
            desk.run(&run).ends(status).says(&format!("{name}.{number}.bak"));
        }
        assert_eq!([1, 2].map(|number| desk.read(format!("{file}.{number}.bak"))), edits);
        assert_eq!(desk.read(&file), fresh);
    }
    let packed = desk.run(&format!("pack {SKIN} disasm -o a.dll")).ends(0).says("is a backup");
    assert!(packed.out.contains("0 files packed"), "{}", packed.out);
    desk.run("asm --format uix disasm -o built").ends(0).says("wrote 3 files");
}

#[test]
fn the_authors_source_beside_its_binary_is_kept() {
    let desk = Desk::new();
    let source = desk.read("corpus/uix/clicker.uix");
    desk.write("own/clicker.uix", &source);
    desk.write("own/clicker.uib", desk.read("corpus/uix/clicker.uib"));
    desk.run("decompile own -o own").ends(0).says("clicker.uix.1.bak");
    assert_eq!(desk.read("own/clicker.uix.1.bak"), source);

    desk.write("built/clicker.uix", &source);
    desk.write("built/clicker.uix.uixa", desk.read("corpus/uix/clicker.uixa"));
    desk.run("asm built -o built").ends(0).says("clicker.uix.1.bak");
    assert_eq!(desk.read("built/clicker.uix.1.bak"), source);
    desk.edit("built/clicker.uix.uixa", "1 click", "one click");
    assert!(!desk.run("asm built -o built").ends(0).err.contains("backed-up"));
}

#[test]
fn no_result_replaces_another_input_of_its_run() {
    let desk = Desk::new();
    let compiled = desk.read("corpus/uix/palette.uib");
    desk.write("both/a.uib", desk.read("corpus/uix/clicker.uib"));
    desk.write("both/a.uix", &compiled);
    desk.run("decompile both -o both").ends(2).says("also an input");
    assert_eq!((desk.read("both/a.uix"), listing(&desk.path("both")).len()), (compiled, 2));

    let document = desk.read("corpus/noke/countdown.yaml");
    desk.write("texts/a.nk.yaml", &document);
    desk.write("texts/a.nk.yaml.yaml", &document);
    desk.run("from-yaml texts -o texts").ends(2).says("also an input");
    assert_eq!(desk.read("texts/a.nk.yaml"), document);

    desk.run("decompile corpus/uix/set/panel.uib -o corpus/uix/set/button.uib")
        .ends(2)
        .says("also an input");
}

#[test]
fn pack_writes_over_its_own_output_and_no_other_file_of_the_mod() {
    let desk = Desk::new();
    for name in ["LOGO.PNG", "notes.txt", "CLICKER.UIX.1.bak"] {
        desk.write(format!("mod/{name}"), "mine");
        desk.run(&format!("pack {SKIN} mod -o mod/{name}")).ends(2).says("also an input");
        assert_eq!(desk.read(format!("mod/{name}")), b"mine");
    }
    let [first, second] = [(); 2].map(|()| {
        desk.run(&format!("pack {SKIN} mod -o mod/out.dll")).ends(0);
        desk.read("mod/out.dll")
    });
    assert!(first == second);
}

#[test]
fn no_output_hides_a_resource() {
    let desk = Desk::new();
    let before = listing(&desk.path("corpus/uix"));
    for command in [
        "asm corpus/uix/clicker.uixa",
        "disasm corpus/uix/set",
        "html corpus/uix/clicker.uib",
        &format!("extract {SKIN}"),
        &format!("pack {SKIN} corpus/uix/set"),
    ] {
        desk.run(&format!("{command} -o {SKIN}!CLICKER.UIX")).ends(2).says("binspect pack");
    }
    desk.run("asm corpus/uix/clicker.uixa -o corpus/uix/later.DLL!A.UIX").ends(2);
    assert_eq!(listing(&desk.path("corpus/uix")), before);
    desk.run("asm corpus/uix/clicker.uixa -o wow!.uib").ends(0);
}

#[test]
fn force_does_not_lift_the_rules_for_output() {
    let desk = Desk::new();
    desk.write("out/CLICKER.UIX", desk.read(SKIN));
    desk.run(&format!("extract {SKIN} -o out --force")).ends(2).says("would destroy it");
    assert_eq!(listing(&desk.path("out")), ["CLICKER.UIX"]);

    desk.write("out/CLICKER.UIX", "kept");
    let mut permissions = desk.path("out/CLICKER.UIX").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(desk.path("out/CLICKER.UIX"), permissions).unwrap();
    desk.run(&format!("extract {SKIN} -o out --force")).ends(2).says("read-only");
    assert_eq!(desk.read("out/CLICKER.UIX"), b"kept");
}

#[cfg(unix)]
#[test]
fn a_link_stays_one_even_if_it_loops() {
    use std::os::unix::fs::symlink;
    let desk = Desk::new();
    desk.write("out/real", "old");
    symlink("real", desk.path("out/CLICKER.UIX")).unwrap();
    desk.run(&format!("extract {SKIN} -o out --force")).ends(0);
    assert_eq!(desk.read("out/real"), desk.read("corpus/uix/clicker.uib"));

    symlink("there", desk.path("here")).unwrap();
    symlink("here", desk.path("there")).unwrap();
    desk.run("disasm corpus/ail/hello.ail -o here").ends(2).says("loop");
    assert!(desk.path("here").is_symlink() && desk.path("there").is_symlink());
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_leaves_nothing_behind() {
    use std::os::unix::process::ExitStatusExt;
    let desk = Desk::new();
    desk.write("long.nk", vec![0x2d; 4 << 20]);
    desk.write("out/long.yaml", "old");
    let kill = |words: String| Command::new("sh").args(["-c", &format!("kill {words}")]).status();
    // A job in the background ignores Ctrl-C, and one under `nohup` a hang-up, and so does binspect then.
    let is_heeded = |(name, _): &(&str, _)| !kill(format!("{name} $$")).unwrap().success();
    for (name, number) in [("-INT", 2), ("-TERM", 15), ("-HUP", 1)].into_iter().filter(is_heeded) {
        let mut child = desk.command("to-yaml long.nk -o out/long.yaml").spawn().unwrap();
        while listing(&desk.path("out")).len() == 1 {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::yield_now();
        }
        kill(format!("{name} {}", child.id())).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(
            (listing(&desk.path("out")).len(), desk.read("out/long.yaml")),
            (1, b"old".into())
        );
    }
}

#[test]
fn a_path_of_over_260_characters_is_written_replaced_and_backed_up() {
    let (desk, folder) =
        (Desk::new(), ["a".repeat(100), "b".repeat(100), "c".repeat(100)].join("/"));
    desk.run(&format!("extract {SKIN} -o {folder}")).ends(0);
    desk.run(&format!("disasm {folder}/CLICKER.UIX -o {folder}/BADGE.UIX.uixa")).ends(0);
    desk.run(&format!("disasm {folder} -o {folder}")).ends(0).says("BADGE.UIX.uixa.1.bak");
    assert_eq!(
        desk.read(format!("{folder}/BADGE.UIX.uixa.1.bak")),
        desk.read(format!("{folder}/CLICKER.UIX.uixa"))
    );
}

#[test]
fn a_damaged_file_in_a_folder_is_not_the_same() {
    let desk = Desk::new();
    let (sound, damaged) =
        (desk.read("corpus/ail/hello.ail"), desk.read("corpus/damaged/same-offset.ail"));
    let mut cut = desk.read("corpus/uix/greeting.uib");
    cut.pop();
    let sound_uix = desk.read("corpus/uix/greeting.uib");
    for (old, new) in [(&sound_uix, &cut), (&sound, &damaged), (&damaged, &damaged)] {
        desk.write("a/x.bin", old);
        desk.write("b/x.bin", new);
        let of_files = desk.run("diff a/x.bin b/x.bin").ends(1).err;
        let first_error = of_files.lines().find(|line| line.starts_with("error[")).unwrap();
        desk.run("diff a b").ends(1).says(first_error).says(" 0 the same");
    }
    desk.write("mod/CLICKER.UIX", &desk.read("corpus/uix/clicker.uib")[..1271]);
    desk.run(&format!("pack {SKIN} mod -o cut.dll --force")).ends(0);
    desk.run(&format!("diff {SKIN} cut.dll"))
        .ends(1)
        .says("cut.dll!CLICKER.UIX")
        .says("6 the same");
}

#[test]
fn the_manual_has_each_code_of_the_command() {
    let manual = fs::read_to_string(root().join("docs/diagnostics.md")).unwrap();
    let code = regex::Regex::new(r#"(?:Severity::\w+|Status::\w+|refused\([^,]+),\s*"([a-z-]+)""#)
        .unwrap();
    let folders = ["inspect/src", "inspect/command/src", "inspect/explain/src"];
    let sources = folders.map(|folder| files_in(&root().join(folder), &["rs"])).concat();
    let source: String = sources.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let codes: Vec<_> = code.captures_iter(&source).map(|found| found[1].to_owned()).collect();
    assert!(codes.contains(&"mod-refused".into()) && codes.contains(&"backed-up".into()));
    for code in codes {
        assert!(manual.contains(&format!("| `{code}` |")), "{code}");
    }
}

#[test]
fn a_named_output_is_backed_up_if_it_is_likely_an_edit() {
    let desk = Desk::new();
    for command in [&format!("disasm {SKIN}!CLICKER.UIX"), "asm corpus/uix/clicker.uixa"] {
        desk.write("mod/a", "an edit");
        desk.run(&format!("{command} -o mod/a")).ends(0).says("a.1.bak");
        assert_eq!(desk.read("mod/a.1.bak"), b"an edit");
        fs::remove_file(desk.path("mod/a.1.bak")).unwrap();
        assert_eq!(desk.run(&format!("{command} -o mod/a")).ends(0).err, "");
    }
}

#[test]
fn diff_tells_of_bytes_that_are_no_part_of_a_program() {
    let desk = Desk::new();
    let program = desk.read("corpus/uix/greeting.uib");
    desk.write("a/x.uib", &program);
    desk.write("b/x.uib", [&program[..], b"junk"].concat());
    desk.run("diff a b").ends(0).says("stray-bytes");

    let mut dll = desk.read(SKIN);
    assert!(!desk.run(&format!("diff {SKIN} {SKIN}")).ends(0).err.contains("differ"));
    dll[2] ^= 1;
    desk.write("other.dll", dll);
    desk.run(&format!("diff {SKIN} other.dll")).ends(0).says("outside the resources");
}
