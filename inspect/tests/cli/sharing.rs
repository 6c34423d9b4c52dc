//! Patches, several mods, and a whole installation as the target.

use super::*;

pub const ZUNE: &str = "corpus/zune";
pub const SHELL: &str = "ZuneShellResources";
pub const ABOUT: &str = "ZuneShellResources/ABOUTDIALOG.UIX";
pub const LABEL: &str = "UIXControls/LABEL.UIX";
pub const STRINGS: &str = "en-US/ZuneResources/strings@1033.txt";
pub const NEW_TRIGGER: (&str, &str) =
    ("</Scripts>", "<Script>Caption.Color = #Ink#;</Script></Scripts>");

/// Gives the mod `name` an edited copy of a source of the installation.
pub fn modded(desk: &Desk, name: &str, file: &str, (old, new): (&str, &str)) {
    desk.write(format!("{name}/{file}"), desk.read(format!("corpus/zune-sources/{file}")));
    desk.edit(&format!("{name}/{file}"), old, new);
}

/// The paths of all files under a folder, with slashes.
pub fn tree(desk: &Desk, folder: &str) -> Vec<String> {
    let walk = walkdir::WalkDir::new(desk.path(folder)).sort_by_file_name().into_iter().flatten();
    let files = walk.filter(|it| it.path().is_file()).map(walkdir::DirEntry::into_path);
    files
        .map(|it| it.strip_prefix(desk.path(folder)).unwrap().to_str().unwrap().replace('\\', "/"))
        .collect()
}

/// The text that a DLL has as a resource.
pub fn resource(desk: &Desk, dll: &str, name: &str) -> String {
    desk.run(&format!("extract '{dll}!{name}' -o taken --force")).ends(0);
    String::from_utf8(desk.read(format!("taken/{name}"))).unwrap()
}

#[test]
fn the_installation_of_the_corpus_is_what_its_sources_build() {
    let run = Desk::new().run(&format!("pack --compile {ZUNE} corpus/zune-sources -o out")).ends(0);
    assert_eq!(
        run.says("the mods change no DLL").out,
        "wrote nothing: 0 files packed, 6 unchanged\n"
    );
}

#[test]
fn only_the_dlls_that_change_are_written_at_their_own_paths() {
    let desk = Desk::new();
    modded(&desk, "theme", ABOUT, ("Padding=\"10\"", "Padding=\"20\""));
    desk.write("theme/EN-us/zuneresources/strings@1033.txt", "ids_website = \"Go\"\n101 = \"Two\"");
    desk.write("theme/README.md", "A theme");
    assert_eq!(desk.run(&format!("pack {ZUNE} theme -o out")).ends(0).err, "");
    assert_eq!(tree(&desk, "out"), ["ZuneShellResources.dll", "en-US/ZuneResources.dll.mui"]);
    let strings = resource(&desk, "out/en-US/ZuneResources.dll.mui", "strings@1033.txt");
    assert!(
        strings.ends_with("100 = \"About this player\"\n101 = \"Two\"\n120 = \"Go\"\n"),
        "{strings}"
    );

    fs::remove_dir_all(desk.path("theme").join(SHELL)).unwrap();
    let earlier = desk.read("out/ZuneShellResources.dll");
    desk.write("out/Mine.dll", &earlier);
    desk.run(&format!("pack {ZUNE} theme -o out")).ends(0).says("warning[backed-up]");
    assert_eq!(
        tree(&desk, "out"),
        ["Mine.dll", "ZuneShellResources.dll.1.bak", "en-US/ZuneResources.dll.mui"]
    );
    assert!(desk.read("out/ZuneShellResources.dll.1.bak") == earlier);

    // A whole installation would not start without that DLL, so it gets the original back.
    desk.copy(&desk.path(ZUNE), "live");
    desk.write("live/ZuneShellResources.dll", &earlier);
    desk.run(&format!("pack {ZUNE} theme -o live")).ends(0);
    assert!(desk.read("live/ZuneShellResources.dll") == desk.read(format!("{ZUNE}/{SHELL}.dll")));
    assert!(desk.read("live/ZuneShellResources.dll.1.bak") == earlier);
}

#[test]
fn the_installation_is_never_written_to() {
    let desk = Desk::new();
    modded(&desk, "theme", ABOUT, ("Padding=\"10\"", "Padding=\"20\""));
    let before = tree(&desk, ZUNE);
    for command in ["pack", "make-patch"] {
        for output in [ZUNE, "corpus/zune/out", "missing/../corpus/zune"] {
            desk.run(&format!("{command} {ZUNE} theme -o {output}"))
                .ends(2)
                .says("never written to");
        }
        desk.run(&format!("{command} {ZUNE} theme -o -")).ends(2).says("-o FOLDER");
    }
    desk.run(&format!("make-patch {ZUNE} theme -o theme")).ends(2).says("the mod itself");
    assert_eq!(tree(&desk, ZUNE), before);
}

#[test]
fn all_dlls_are_written_or_none() {
    let desk = Desk::new();
    modded(&desk, "theme", ABOUT, ("Padding=\"10\"", "Padding=\"20\""));
    desk.write(format!("theme/{STRINGS}"), "100 = \"Hi\"");
    desk.write("out/ZuneShellResources.dll", [0, 1, 2]);
    desk.write("out/en-US", [0]);
    desk.run(&format!("pack {ZUNE} theme -o out")).ends(2);
    assert_eq!(tree(&desk, "out"), ["ZuneShellResources.dll", "en-US"]);
    assert_eq!(desk.read("out/ZuneShellResources.dll"), [0, 1, 2]);
}

#[test]
fn the_dlls_are_checked_together() {
    let desk = Desk::new();
    modded(&desk, "size", ABOUT, ("<link:Link ", "<link:Link Size=\"2\" "));
    desk.run(&format!("pack {ZUNE} size -o out")).ends(1).says("no property `Size`");
    modded(&desk, "size", LABEL, ("<Properties>", "<Properties><Int32 Name=\"Size\"/>"));
    // The subclass in between still runs, though it would now compile with room for one more symbol.
    assert!(!desk.run(&format!("pack {ZUNE} size -o out")).ends(0).out.contains("rebuilt"));
    assert!(
        desk.run(&format!("pack --compile {ZUNE} size -o out"))
            .ends(0)
            .out
            .contains("LINK.UIX, which")
    );
}

#[test]
fn a_mod_that_is_laid_out_wrongly_is_shown_the_layout() {
    let desk = Desk::new();
    for (file, words) in [
        ("a/UIXControl/LABEL.UIX", "did you mean `UIXControls`?"),
        ("b/ZuneResources/strings@1033.txt", "did you mean `en-US/ZuneResources`?"),
        ("c/STYLES.UIX.patch", "move it into `ZuneShellResources/`"),
        ("d/README", "no file for a DLL"),
    ] {
        desk.write(file, "");
        let run =
            desk.run(&format!("pack {ZUNE} {} -o out", file.split('/').next().unwrap())).ends(1);
        run.says(words).says("UIXControls/, ZuneShellResources/, en-US/ZuneResources/");
    }
    assert!(!desk.path("out").exists());
    desk.run(&format!("pack {ZUNE}/UIXControls.dll a -o a.dll"))
        .ends(1)
        .says("needs the Zune folder");
}

#[test]
fn a_string_can_be_given_by_its_name() {
    let (desk, mui) = (Desk::new(), "corpus/zune/en-US/ZuneResources.dll.mui");
    desk.write("mod/strings@1033.txt", "IDS_WEBSITE = \"Go\"");
    desk.run(&format!("pack {mui} mod -o a.mui")).ends(0);
    assert!(resource(&desk, "a.mui", "strings@1033.txt").contains("120 = \"Go\""));
    desk.run("pack a.mui mod -o b.mui").ends(1).says("--with ZuneShell.dll");
    desk.write("mod/strings@1033.txt", "IDS_WEBSIT = \"Go\"\nIDS_ABOUT_TITLE = \"a\"\n100 = \"b\"");
    desk.run(&format!("pack {mui} mod -o b.mui"))
        .ends(1)
        .says("did you mean `IDS_WEBSITE`?")
        .says("100 is defined twice");
}

#[test]
fn strings_are_merged_by_number_and_images_must_agree() {
    let desk = Desk::new();
    // A copy of the whole table changes only the lines that differ.
    modded(&desk, "a", STRINGS, ("Version 1.0", "Version 2.0"));
    desk.write(format!("b/{STRINGS}"), "120 = \"Go\"\n101 = \"Version 2.0\"");
    desk.run(&format!("pack {ZUNE} a b -o out")).ends(0);
    let strings = resource(&desk, "out/en-US/ZuneResources.dll.mui", "strings@1033.txt");
    assert!(strings.ends_with("101 = \"Version 2.0\"\n120 = \"Go\"\n"), "{strings}");
    desk.write(format!("c/{STRINGS}"), "\nIDS_WEBSITE = \"Leave\"");
    let run = desk.run(&format!("pack --force {ZUNE} a b c -o none")).ends(1);
    run.says("the mods `b` and `c` give the string 120 different texts")
        .says("strings@1033.txt:2:1");

    let logo = desk.read("corpus/zune-sources/ZuneShellResources/LOGO.PNG");
    for (name, last) in [("same", &[][..]), ("d", b"1"), ("e", b"1"), ("f", b"2")] {
        desk.write(format!("{name}/{SHELL}/logo.png"), [&logo, last].concat());
    }
    desk.run(&format!("pack {ZUNE} same d e -o images")).ends(0);
    desk.run(&format!("pack {ZUNE} d f -o none"))
        .ends(1)
        .says("the mods `d` and `f` give `LOGO.PNG` different");
    assert!(!desk.path("none").exists());
}

#[test]
fn a_listing_is_merged_with_markup_and_a_conflict_shows_its_place() {
    let desk = Desk::new();
    desk.run(&format!("disasm --names {ZUNE}/{SHELL}.dll!ABOUTDIALOG.UIX -o a/{ABOUT}.uixa"))
        .ends(0);
    desk.edit(&format!("a/{ABOUT}.uixa"), "Inset(10, 10, 10, 10)", "Inset(7, 7, 7, 7)");
    modded(&desk, "b", ABOUT, ("VerticalFlow", "HorizontalFlow"));
    assert!(
        desk.run(&format!("pack {ZUNE} a b -o out"))
            .ends(0)
            .out
            .starts_with("merged ABOUTDIALOG.UIX")
    );
    let merged = resource(&desk, "out/ZuneShellResources.dll", "ABOUTDIALOG.UIX");
    assert!(merged.contains("HorizontalFlow") && merged.contains("Padding=\"7\""), "{merged}");

    modded(&desk, "c", ABOUT, ("Padding=\"10\"", "Padding=\"8\""));
    desk.run(&format!("pack {ZUNE} a b c -o none"))
        .ends(1)
        .says("the mods `a` and `c`")
        .says("as markup:9:")
        .says("Padding=\"10\"");
    modded(&desk, "c", ABOUT, ("</Children>", ""));
    desk.run(&format!("pack {ZUNE} b c -o none")).ends(1).says("is not closed");
}

#[test]
fn make_patch_writes_the_mod_again_and_keeps_an_edited_patch() {
    let desk = Desk::new();
    desk.run(&format!("decompile {ZUNE}/{SHELL}.dll -o theme/{SHELL}")).ends(0);
    desk.edit(&format!("theme/{SHELL}/STYLES.UIX"), "255,233,88,10", "255,0,167,249");
    desk.write(format!("theme/{SHELL}/New.uix"), desk.read("corpus/uix/clicker.uix"));
    desk.write(format!("theme/{STRINGS}"), "IDS_WEBSITE = \"Go\"");
    desk.write("theme/README.md", "A theme");
    desk.run(&format!("make-patch {ZUNE} theme -o shared")).ends(0);
    let patch = format!("{SHELL}/STYLES.UIX.patch");
    assert_eq!(tree(&desk, "shared"), ["README.md", &format!("{SHELL}/New.uix"), &patch, STRINGS]);
    for (name, output) in [("theme", "whole"), ("shared", "patched")] {
        desk.run(&format!("pack --compile {ZUNE} {name} -o {output}")).ends(0);
    }
    desk.run(&format!("diff --program whole/{SHELL}.dll patched/{SHELL}.dll")).ends(0);

    desk.edit(&format!("shared/{patch}"), "255,0,167,249", "Blue");
    desk.run(&format!("make-patch {ZUNE} theme -o shared")).ends(0).says("STYLES.UIX.patch.1.bak");
    desk.edit(&format!("theme/{SHELL}/STYLES.UIX"), "255,0,167,249", "255,233,88,10");
    desk.run(&format!("make-patch {ZUNE} theme -o shared")).ends(0).says("STYLES.UIX.patch.2.bak");
    assert!(!desk.path("shared").join(&patch).exists());
    desk.edit(&format!("theme/{SHELL}/STYLES.UIX"), "255,233,88,10", "Blew");
    desk.run(&format!("make-patch {ZUNE} theme -o none")).ends(1).says("did you mean `Blue`?");
    assert!(!desk.path("none").exists());
}

#[test]
fn a_patch_that_is_wrong_is_shown() {
    let desk = Desk::new();
    let hunk = "@@ -1,2 +1,2 @@\n <Properties>\n-<Color Name=\"Accent\" Color=\"Red\"/>\n+<Color Name=\"Accent\" Color=\"Blew\"/>\n";
    desk.write("mod/STYLES.UIX.patch", hunk);
    let pack = format!("pack {ZUNE}/{SHELL}.dll mod -o out.dll");
    desk.run(&format!("{pack} --force"))
        .ends(1)
        .says("fits nowhere")
        .says("+<Color Name=\"Accent\" Color=\"Blew\"/>");
    desk.edit("mod/STYLES.UIX.patch", "Red", "255,233,88,10");
    desk.run(&pack).ends(1).says("STYLES.UIX with mod").says("did you mean `Blue`?");
    fs::rename(desk.path("mod/STYLES.UIX.patch"), desk.path("mod/Styles.patch")).unwrap();
    desk.run(&pack).ends(1).says("did you mean `STYLES.UIX.patch`?");
    desk.write("other/STYLES.UIX.diff", hunk);
    desk.run(&pack.replace(" mod ", " other ")).ends(1).says("fits nowhere");
    // `git format-patch` calls its files after their commits.
    desk.write("git/0001-accent.patch", format!("--- a/x/Styles.uix\n+++ b/x/Styles.uix\n{hunk}"));
    desk.run(&pack.replace(" mod ", " git ")).ends(1).says("did you mean `STYLES.UIX.patch`?");
    // A mod could always have such a file as plain data.
    fs::rename(desk.path("mod/Styles.patch"), desk.path("mod/notes.patch")).unwrap();
    assert!(desk.run(&pack).ends(0).out.starts_with("added NOTES.PATCH"));
}

#[test]
fn subclasses_follow_their_base_only_with_compile() {
    let desk = Desk::new();
    modded(&desk, "markup", LABEL, NEW_TRIGGER);
    fs::create_dir_all(desk.path("binary/UIXControls")).unwrap();
    desk.run(&format!("compile markup/{LABEL} -o binary/{LABEL}")).ends(0);
    desk.run("disasm --names binary -o listing").ends(0);
    desk.run(&format!("make-patch {ZUNE} markup -o patch")).ends(0);
    for name in ["markup", "binary", "listing", "patch"] {
        desk.run(&format!("pack {ZUNE} {name} -o none"))
            .ends(1)
            .says("uix-stale-subclass")
            .says("pass --compile");
        let run = desk.run(&format!("pack --compile {ZUNE} {name} -o {name}.out")).ends(0);
        assert!(
            run.out.contains("ZuneShellResources.dll!LINK.UIX, which depends")
                && run.out.matches("rebuilt").count() == 1,
            "{}",
            run.out
        );
        let link = desk.run(&format!("disasm --names {name}.out/{SHELL}.dll!LINK.UIX")).ends(0).out;
        assert!(link.contains("LIS 2, "), "{link}");
    }
    // It is no different if the DLL of the subclass changes too.
    modded(&desk, "markup", ABOUT, ("Padding=\"10\"", "Padding=\"20\""));
    desk.run(&format!("pack {ZUNE} markup -o none")).ends(1).says("LINK.UIX");
    let one_dll = format!("pack --compile {ZUNE}/UIXControls.dll markup/UIXControls -o none");
    desk.run(&one_dll).ends(1).says("give the Zune folder as the target");
    assert!(!desk.path("none").exists());
}

#[test]
fn a_subclass_follows_through_markup_that_an_earlier_mod_has_left() {
    let desk = Desk::new();
    let link =
        String::from_utf8(desk.read("corpus/zune-sources/ZuneShellResources/LINK.UIX")).unwrap();
    let leaf = link
        .replace("UIXControls!Label", "ZuneShellResources!Link")
        .replace("\"Link\"", "\"Leaf\"");
    desk.write(format!("first/{SHELL}/LEAF.UIX"), leaf.replace("label:Label", "label:Link"));
    desk.write(format!("second/{SHELL}/LINK.UIX"), link);
    for arguments in ["first --compile", "second"] {
        desk.run(&format!("pack {ZUNE} {arguments} -o earlier")).ends(0);
        desk.copy(&desk.path("earlier"), ZUNE);
    }
    modded(&desk, "mod", LABEL, NEW_TRIGGER);
    desk.run(&format!("pack {ZUNE} mod -o out")).ends(1).says("LEAF.UIX");
    let run = desk.run(&format!("pack --compile {ZUNE} mod -o out")).ends(0);
    assert!(
        run.out.contains("LEAF.UIX, which depends") && !run.out.contains("LINK.UIX"),
        "{}",
        run.out
    );
}

#[test]
fn a_backup_in_the_installation_is_not_rebuilt() {
    let desk = Desk::new();
    desk.write(format!("{ZUNE}/{SHELL} - Copy.dll"), desk.read(format!("{ZUNE}/{SHELL}.dll")));
    modded(&desk, "mod", LABEL, NEW_TRIGGER);
    desk.run(&format!("pack --compile {ZUNE} mod -o out")).ends(0);
    assert_eq!(tree(&desk, "out"), ["UIXControls.dll", "ZuneShellResources.dll"]);
}

#[test]
fn stored_patches_give_the_stored_markup() {
    let (desk, stored) = (Desk::new(), root().join("inspect/tests/stored/patches"));
    let [first, second] = ["theme", "about"].map(|name| quoted(&stored.join(name)));
    desk.run(&format!("pack --compile {ZUNE} {first} {second} -o patched")).ends(0);
    desk.run(&format!("pack --compile {ZUNE} {} -o whole", quoted(&stored.join("result")))).ends(0);
    for dll in ["UIXControls", SHELL] {
        desk.run(&format!("diff --program whole/{dll}.dll patched/{dll}.dll")).ends(0);
    }
}

#[test]
fn a_stored_outline_lets_its_patch_follow_another_mod() {
    let (desk, stored) = (Desk::new(), root().join("inspect/tests/stored"));
    desk.run(&format!("pack --compile {ZUNE} {} -o whole", quoted(&stored.join("patches/result"))))
        .ends(0);
    for name in ["patches/about", "outlines"] {
        desk.run(&format!("pack --compile {ZUNE} {} -o next", quoted(&stored.join(name)))).ends(0);
        desk.copy(&desk.path("next"), ZUNE);
    }
    desk.run("diff --program whole next").ends(0);
}

mod samples {
    use super::*;
    use crate::dlls::{Node, linked};

    fn empty_dll() -> Vec<u8> {
        linked(false, &Node::Table(Vec::new()), ".reloc")
    }

    fn samples() -> PathBuf {
        std::path::absolute(std::env::var_os("BINSPECT_SAMPLES").unwrap()).unwrap()
    }

    #[test]
    #[ignore = "needs BINSPECT_SAMPLES"]
    fn markup_that_cannot_stand_in_for_its_file_is_refused_until_it_is_compiled() {
        let (desk, town) = (Desk::new(), samples().join("markup/Town"));
        for (from, to) in
            [("Bells.uib", "Bells.uix"), ("Tower.uib", "Tower.uix"), ("TABLE.UIB", "TABLE.UIB")]
        {
            desk.write(format!("files/{to}"), desk.read(town.join(from)));
        }
        desk.write("empty/Town.dll", empty_dll());
        desk.run("pack empty/Town.dll files -o Town.dll").ends(0);
        desk.write("mod/Bells.uix", desk.read(town.join("Bells.uix")));
        desk.run("pack Town.dll mod -o out/Town.dll").ends(1).says("--compile");
        assert!(
            !desk
                .run("pack --compile Town.dll mod -o out/Town.dll")
                .ends(0)
                .out
                .contains("rebuilt")
        );
        // The table then imports an ID that is gone, so no file can go on sharing it.
        desk.edit("mod/Bells.uix", "virtual int Ring", "int Ring");
        desk.edit(
            "mod/Bells.uix",
            "override int Ring() { return base.Ring() + 1; }",
            "int Peal() { return 2; }",
        );
        assert!(
            desk.run("pack --compile Town.dll mod -o out/Town.dll")
                .ends(0)
                .out
                .contains("rebuilt Town.dll!TOWER.UIX")
        );
    }

    fn with_controls() -> Desk {
        let desk = Desk::new();
        desk.write("empty/UIXControls.dll", empty_dll());
        let controls = quoted(&samples().join("uix/controls"));
        desk.run(&format!("pack empty/UIXControls.dll {controls} -o UIXControls.dll")).ends(0);
        desk
    }

    #[test]
    #[ignore = "needs BINSPECT_SAMPLES"]
    fn the_line_of_a_plain_diff_tells_twins_apart_only_in_a_file_that_no_mod_has_changed() {
        let (desk, old) = (with_controls(), "input.RespectMenuDropAlignment = false;");
        let markup = desk.run("decompile UIXControls.dll!LABEL.UIX").ends(0).out;
        let twins = markup.lines().zip(1..).filter(|(line, _)| line.trim() == old);
        let [_, (line, number)] = Vec::from_iter(twins)[..] else { panic!("{markup}") };
        let new = line.replace("false", "true");
        desk.write("mod/LABEL.UIX.patch", format!("@@ -{number} +{number} @@\n-{line}\n+{new}\n"));
        desk.run("pack UIXControls.dll mod -o out/UIXControls.dll").ends(0);
        let result = resource(&desk, "out/UIXControls.dll", "LABEL.UIX");
        assert_eq!(result.lines().nth(number - 1), Some(&*new));

        desk.write("other/LABEL.UIX", markup.replace("</UIX>", "<Class Name=\"More\"/></UIX>"));
        desk.run("pack UIXControls.dll other -o out/UIXControls.dll").ends(0);
        desk.run("pack out/UIXControls.dll mod -o none.dll").ends(1).says("fits in 2 places");
    }

    #[test]
    #[ignore = "needs BINSPECT_SAMPLES"]
    fn edits_all_over_the_controls_come_back_from_their_patches() {
        let desk = with_controls();
        desk.run("decompile UIXControls.dll -o mod").ends(0);
        let files = files_in(&desk.path("mod"), &["uix"]);
        for file in &files {
            let text = fs::read_to_string(file).unwrap();
            let edits = [
                ("= true;", "= !false;"),
                ("Boolean=\"false\"", "Boolean=\"true\""),
                ("<Panel>", "<Panel Alpha=\"0.5\">"),
            ];
            desk.write(file, edits.iter().fold(text, |text, (old, new)| text.replace(old, new)));
        }
        desk.run("make-patch UIXControls.dll mod -o shared").ends(0);
        desk.run("pack --force UIXControls.dll shared -o out/UIXControls.dll").ends(0);
        desk.run("extract out/UIXControls.dll -o again").ends(0);
        let patches = files_in(&desk.path("shared"), &["patch"]);
        for name in patches.iter().map(|it| it.file_stem().unwrap()) {
            assert!(
                desk.read(Path::new("again").join(name)) == desk.read(Path::new("mod").join(name)),
                "{name:?}"
            );
        }
        assert!(patches.len() > 15);
    }
}
