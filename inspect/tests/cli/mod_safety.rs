//! `pack` and `make-patch` write nothing that cannot work, and nothing that is not the mod's.

use super::sharing::{SHELL, STRINGS, ZUNE, resource};
use super::*;

/// Packs a mod of one new file into the installation.
fn pack_markup(desk: &Desk, flags: &str, imports: &str, body: &str) -> Run {
    let markup =
        format!(r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix" {imports}>{body}</UIX>"#);
    desk.write(format!("mod/{SHELL}/New.uix"), markup);
    desk.run(&format!("pack {flags} {ZUNE} mod -o out"))
}

#[test]
fn an_import_that_iris_will_not_find_is_an_error() {
    let desk = Desk::new();
    for (uri, words) in [
        ("file://Link.uix", "import it as `res://ZuneShellResources!Link.uix`"),
        ("res://UIXControl!Link.uix", "did you mean `UIXControls`?"),
        ("assembly://ZuneShel/ZuneUI", "did you mean `ZuneShell`?"),
    ] {
        for flags in ["", "--compile"] {
            let run = pack_markup(
                &desk,
                flags,
                &format!("xmlns:p=\"{uri}\""),
                r#"<UI Name="N" Base="p:Link"/>"#,
            );
            run.ends(1).says("mod-unreachable-import").says(words);
        }
    }
    assert!(!desk.path("out").exists());
    // One DLL says nothing of the others, and .NET is in no installation.
    desk.run(&format!("pack {ZUNE}/{SHELL}.dll mod/{SHELL} -o one.dll")).ends(0);
    pack_markup(
        &desk,
        "",
        r#"xmlns:p="assembly://System.Xml/System.Xml""#,
        r#"<Alias Type="p:XmlNode"/>"#,
    )
    .ends(0);
    let image = r#"<UI Name="N"><Content><Graphic Content="res://ZuneShellResource!Logo.png"/></Content></UI>"#;
    pack_markup(&desk, "", "", image).ends(1).says("has no module `ZuneShellResource`");
}

#[test]
fn markup_that_iris_would_miscompile_is_only_packed_compiled() {
    let desk = Desk::new();
    let body = r#"<Class Name="B" Base="me:A"><Methods>virtual void G() { }</Methods></Class>
        <Class Name="A"><Methods>virtual void F() { }</Methods></Class>"#;
    pack_markup(&desk, "", "xmlns:me=\"Me\"", body).ends(1).says("error[markup-iris-differs]");
    desk.run(&format!("make-patch {ZUNE} mod -o shared")).ends(0);
    pack_markup(&desk, "--compile", "xmlns:me=\"Me\"", body).ends(0);
}

#[test]
fn a_mod_of_which_nothing_is_used_is_an_error_even_beside_another() {
    let desk = Desk::new();
    desk.write(format!("good/{STRINGS}"), "100 = \"Hi\"");
    desk.write(format!("deep/theme/{STRINGS}"), "101 = \"Ho\"");
    for command in ["pack {} good deep", "make-patch {} deep"] {
        desk.run(&format!("{} -o out", command.replace("{}", ZUNE)))
            .ends(1)
            .says("no file for a DLL");
    }
    assert!(!desk.path("out").exists());
}

#[test]
fn a_mui_takes_no_second_language() {
    let desk = Desk::new();
    desk.write("mod/en-US/ZuneResources/strings@1031.txt", "100 = \"\"\n101 = \"Fassung\"");
    let one = format!("pack {ZUNE}/en-US/ZuneResources.dll.mui mod/en-US/ZuneResources -o");
    for command in [format!("pack {ZUNE} mod -o out"), format!("{one} out/EN-us/a.mui")] {
        desk.run(&command).ends(1).says("error[mod-second-language]").says("strings@1033.txt");
    }
    assert!(!desk.path("out").exists());
    desk.run(&format!("{one} a.mui")).ends(0).says("warning[mod-second-language]");
    assert!(resource(&desk, "a.mui", "strings@1031.txt").ends_with("00e9\n101 = \"Fassung\"\n"));
}

#[test]
fn a_file_in_the_folder_of_another_dll_is_told_its_own() {
    let desk = Desk::new();
    desk.write(
        format!("mod/{SHELL}/Label.uix"),
        desk.read("corpus/zune-sources/UIXControls/LABEL.UIX"),
    );
    desk.run(&format!("pack {ZUNE} mod -o out")).ends(0).says("move the file into `UIXControls/`");
    desk.write(format!("patch/{SHELL}/Label.uix.patch"), "@@ @@\n-a\n+b\n");
    desk.run(&format!("pack {ZUNE} patch -o out"))
        .ends(1)
        .says("move the file into `UIXControls/`");
}

#[cfg(unix)]
#[test]
fn a_link_cannot_lead_out_of_a_mod() {
    let desk = Desk::new();
    desk.write("home/diary.txt", "private");
    for (name, link, target, status) in [
        ("a", "UIXControls/NOTE.DAT", "../../home/diary.txt", 1),
        ("b", "README.txt", "../home/diary.txt", 1),
        ("c", SHELL, "../home", 1),
        ("d", "UIXControls/NOTE.DAT", "../.git/config", 1),
        ("e", "UIXControls/NOTE.DAT", "OWN.DAT", 0),
    ] {
        desk.write(format!("{name}/UIXControls/OWN.DAT"), "own");
        desk.write(format!("{name}/.git/config"), "private");
        std::os::unix::fs::symlink(target, desk.path(name).join(link)).unwrap();
        for command in ["pack --force", "make-patch"] {
            let run = desk.run(&format!("{command} {ZUNE} {name} -o out")).ends(status);
            assert_eq!(
                [run.err.contains("mod-link"), !desk.path("out").exists()],
                [status == 1; 2]
            );
        }
    }
}

#[test]
fn files_at_the_top_count_towards_the_limit() {
    let desk = Desk::new();
    desk.write("mod/UIXControls/X.DAT", "x");
    (0..3).for_each(|number| desk.write(format!("mod/{number}.pdf"), [1; 8000]));
    desk.run(&format!("make-patch {ZUNE} mod -o out --max-size 20000"))
        .ends(1)
        .says("add up to 24001");
}

#[test]
fn a_dll_that_loses_its_signature_no_longer_demands_one() {
    let desk = Desk::new();
    let mut dll = desk.read(format!("{ZUNE}/UIXControls.dll"));
    let optional_header = u32::from_le_bytes(dll[60..64].try_into().unwrap()) as usize + 24;
    let (flags, is_pe32) = (optional_header + 70, dll[optional_header + 1] == 1);
    let (entry, end) = (optional_header + if is_pe32 { 128 } else { 144 }, dll.len() as u32);
    let others = dll[flags];
    dll[flags] |= 0x80;
    dll[entry..entry + 8].copy_from_slice(&[end, 8].map(u32::to_le_bytes).concat());
    desk.write("a.dll", [&*dll, &[8, 0, 0, 0, 0, 2, 2, 0]].concat());
    desk.write("mod/A.TXT", "a");
    desk.run("pack a.dll mod -o b.dll").ends(0).says("signature-removed");
    assert_eq!(desk.read("b.dll")[flags], others);
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_all_dlls_or_none() {
    let desk = Desk::new();
    desk.write("mod/UIXControls/X.DAT", "x");
    desk.write(format!("mod/{SHELL}/X.DAT"), vec![1; 4 << 20]);
    // The first sign of a staged file, and then that of a finished one.
    for (signal, awaited) in [("-HUP", "out"), ("-INT", "out"), ("-INT", "out/UIXControls.dll")] {
        _ = fs::remove_dir_all(desk.path("out"));
        let mut child = desk
            .command(&format!("pack {ZUNE} mod -o out"))
            .stdout(std::process::Stdio::null())
            .spawn()
            .unwrap();
        while !desk.path(awaited).exists() && child.try_wait().unwrap().is_none() {}
        _ = std::process::Command::new("sh")
            .args(["-c", &format!("kill {signal} {}", child.id())])
            .output()
            .unwrap();
        child.wait().unwrap();
        let left = super::sharing::tree(&desk, "out");
        assert!(
            left.is_empty() || left == ["UIXControls.dll", "ZuneShellResources.dll"],
            "{left:?}"
        );
    }
}

#[test]
fn a_stray_change_is_told_of_and_not_shared() {
    let desk = Desk::new();
    desk.write("mod/UIXControls/X.DAT", "x");
    for name in ["STYLES.UIX", "theme.patch", "README.md"] {
        desk.write(format!("mod/{name}"), "x");
    }
    let run = desk.run(&format!("make-patch {ZUNE} mod -o out")).ends(0);
    run.says("STYLES.UIX").says("theme.patch");
    assert_eq!(super::sharing::tree(&desk, "out"), ["README.md", "UIXControls/X.DAT"]);
}
