//! From what is on screen to its markup: `grep`, `info`, `diff` and `decompile` on DLLs, modded or not.

use super::*;

const SHELL: &str = "corpus/zune/ZuneShellResources.dll";
const WORDING: &str = "corpus/zune/en-US/ZuneResources.dll.mui";

/// The name of the resource, the line and the scope of each match.
fn found(desk: &Desk, arguments: &str) -> Vec<String> {
    let describe = |it: Value| {
        let name = it["file"].as_str().unwrap().rsplit(['!', '/', '\\']).next().unwrap().to_owned();
        format!("{name} {} {}", it["line"], it["scope"].as_str().unwrap())
    };
    desk.run(&format!("grep --json {arguments}")).json_lines().into_iter().map(describe).collect()
}

/// A desk whose `out/ZuneShellResources.dll` has the About dialog as markup, with `edit` made.
fn modded((old, new): (&str, &str)) -> Desk {
    let desk = Desk::new();
    desk.write(
        "mod/ABOUTDIALOG.UIX",
        desk.read("corpus/zune-sources/ZuneShellResources/ABOUTDIALOG.UIX"),
    );
    desk.edit("mod/ABOUTDIALOG.UIX", old, new);
    desk.run(&format!("pack {SHELL} mod -o out/ZuneShellResources.dll")).ends(0);
    desk
}

#[test]
fn words_on_screen_lead_to_the_string_its_name_and_its_users() {
    let desk = Desk::new();
    let wanted = ["strings@1033.txt 4 IDS_WEBSITE", "ABOUTDIALOG.UIX null AboutDialog"];
    for path in ["corpus/zune", SHELL, WORDING, &format!("{SHELL} {WORDING}")] {
        let mut found = found(&desk, &format!("'Visit the' {path}"));
        found.sort_by_key(|it| !it.starts_with("strings"));
        assert_eq!(found, wanted, "{path}");
    }
    desk.run(&format!("extract {SHELL} -o loose")).ends(0);
    assert_eq!(found(&desk, "'Visit the' loose --with corpus/zune"), wanted);
    assert_eq!(
        found(&desk, "--markup 'Visit the' corpus/zune")[1],
        "ABOUTDIALOG.UIX 14 AboutDialog"
    );
    // The modules around the wording were not named, so nothing else of them is shown.
    assert_eq!(found(&desk, &format!("'Visit|COBJ' {WORDING}")), wanted);
}

#[test]
fn the_strings_of_a_lone_dll_are_searched_by_their_text() {
    let desk = Desk::new();
    desk.write("lone.dll", desk.read(WORDING));
    assert_eq!(
        desk.run("grep '^Version 1' lone.dll").ends(0).out,
        "lone.dll!strings@1033.txt:3: strings: 101 = \"Version 1.0\"\n"
    );
    assert_eq!(found(&desk, "Version lone.dll!strings@1033.txt").len(), 1);
    desk.run("grep Escapes lone.dll").ends(1);
}

#[test]
fn markup_is_searched_with_the_lines_that_decompile_gives() {
    let desk = Desk::new();
    assert_eq!(found(&desk, &format!("--markup 255,233,88,10 {SHELL}")), ["STYLES.UIX 5 Styles"]);
    assert_eq!(found(&desk, &format!("--markup 'UI Name=\"Link\"' {SHELL}")), ["LINK.UIX 5 Link"]);
    // Markup in a folder is searched only on request, and that in a DLL always.
    assert_eq!(found(&desk, "255,233,88,10 corpus/zune-sources"), [""; 0]);
    assert_eq!(found(&desk, "--markup 255,233,88,10 corpus/zune-sources"), ["STYLES.UIX 5 Styles"]);
    let desk = modded(("</Children>", "<!-- mine \u{202e} --></Children>"));
    let line = desk.run("grep mine out/ZuneShellResources.dll").ends(0).out;
    assert!(
        line.ends_with("ABOUTDIALOG.UIX:15: AboutDialog: <!-- mine \\u{202e} --></Children>\n"),
        "{line}"
    );
}

#[test]
fn words_are_found_as_they_look_on_screen() {
    let desk = modded(("</Children>", "<Text Content='Rock &amp; &quot;Roll&quot;'/></Children>"));
    assert_eq!(found(&desk, "'Rock & \"Roll\"' out"), ["ABOUTDIALOG.UIX 15 AboutDialog"]);
    desk.write("words/strings@1033.txt", r#"7 = "two\r\nlines\u00a0here""#);
    desk.run(&format!("pack {WORDING} words -o words.dll")).ends(0);
    assert_eq!(found(&desk, "'two lines here' words.dll"), ["strings@1033.txt 2 strings"]);
    desk.run(&format!("grep 255,233,88,10 {SHELL}")).ends(1).says("A,R,G,B with --markup");
}

#[test]
fn lines_are_counted_with_any_line_end() {
    let desk = modded(("Padding=\"10\"", "Padding=\"11\""));
    let text =
        String::from_utf8(desk.read("mod/ABOUTDIALOG.UIX")).unwrap().replace("Padding", "Paddin");
    for line_end in ["\n", "\r\n", "\r"] {
        desk.write("a.uix", text.replace('\n', line_end));
        assert_eq!(found(&desk, "Paddin a.uix"), ["a.uix 9 AboutDialog"]);
        assert_eq!(desk.run("validate --json a.uix").ends(1).json_lines()[0]["line"], 9);
    }
}

#[test]
fn info_lists_exports_with_their_bases_and_the_imports() {
    let desk = Desk::new();
    for file in [&format!("{SHELL}!LINK.UIX"), "corpus/zune-sources/ZuneShellResources/LINK.UIX"] {
        let info = &desk.run(&format!("info --json {file}")).ends(0).json_lines()[0];
        let link = serde_json::json!([{"name": "Link", "kind": "UI", "base": "Label", "base_file": "res://UIXControls!Label.uix"}]);
        assert_eq!(info["exports"], link);
        assert_eq!(
            info["imports"],
            serde_json::json!([
                "res://UIXControls!Label.uix",
                "res://ZuneShellResources!Styles.uix"
            ])
        );
        assert!(
            desk.run(&format!("info {file}"))
                .out
                .contains("Link  Label of res://UIXControls!Label.uix\n")
        );
    }
}

#[test]
fn diff_shows_changed_strings_and_the_sizes_of_an_image() {
    let desk = Desk::new();
    let mut logo = desk.read("corpus/zune-sources/ZuneShellResources/LOGO.PNG");
    // The low byte of the width, in the header.
    logo[19] = 64;
    desk.write("mod/ZuneShellResources/LOGO.PNG", logo);
    desk.write("mod/en-US/ZuneResources/strings@1033.txt", "101 = \"Two\"");
    desk.run("pack corpus/zune mod -o out").ends(0);
    let images = desk.run(&format!("diff {SHELL} out/ZuneShellResources.dll")).ends(1).out;
    assert!(images.ends_with("; 48x48 to 64x48 pixels)\n"), "{images}");
    let strings = format!("diff {WORDING} out/en-US/ZuneResources.dll.mui");
    let text = desk.run(&strings).ends(1).out;
    assert!(
        text.contains("@@ IDS_ABOUT_VERSION @@")
            && text.contains("- 101 = \"Version 1.0\"\n+ 101 = \"Two\"\n"),
        "{text}"
    );
    assert_eq!(desk.run(&format!("{strings} --json")).json_lines()[2]["text"], "101 = \"Two\"");
}

#[test]
fn diff_compares_markup_with_a_compiled_file_as_programs() {
    let diff = format!("diff --program {SHELL} out/ZuneShellResources.dll");
    let desk = modded(("Padding=\"10\"", "Padding = '10,10,10,10'"));
    desk.run(&diff).ends(0);
    desk.run(&format!("diff --program mod/ABOUTDIALOG.UIX {SHELL}!ABOUTDIALOG.UIX")).ends(0);
    desk.run(&format!("diff mod/ABOUTDIALOG.UIX {SHELL}!ABOUTDIALOG.UIX"))
        .ends(1)
        .says("--program");
    let desk = modded(("Padding=\"10\"", "Padding=\"7\""));
    assert!(desk.run(&diff).ends(1).out.contains("+ PSHC Inset(7, 7, 7, 7)"));
    // What cannot be compiled never counts as the same.
    fs::remove_file(desk.path("corpus/zune/UIXControls.dll")).unwrap();
    assert!(
        desk.run(&diff)
            .ends(1)
            .says("--with UIXControls.dll")
            .out
            .starts_with("changed ABOUTDIALOG.UIX")
    );
}

#[test]
fn decompile_passes_the_markup_of_a_dll_through() {
    let desk = modded(("</Children>", "<!-- mine --></Children>\r"));
    desk.run("decompile out/ZuneShellResources.dll -o again --with corpus/zune")
        .ends(0)
        .says("wrote 3 files");
    assert_eq!(desk.read("again/ABOUTDIALOG.UIX"), desk.read("mod/ABOUTDIALOG.UIX"));
    let one = desk.run("decompile out/ZuneShellResources.dll!ABOUTDIALOG.UIX").ends(0);
    assert_eq!(one.bytes, desk.read("mod/ABOUTDIALOG.UIX"));
    desk.write("again/ABOUTDIALOG.UIX", "an edit");
    desk.run("decompile out/ZuneShellResources.dll -o again --with corpus/zune")
        .ends(0)
        .says("ABOUTDIALOG.UIX.1.bak");
}

#[test]
fn decompile_keeps_an_edit_whatever_its_input() {
    let desk = Desk::new();
    desk.write("mine.uix", "an edit");
    desk.run("decompile corpus/uix/clicker.uib -o mine.uix").ends(0).says("mine.uix.1.bak");
    assert_eq!(desk.read("mine.uix.1.bak"), b"an edit");
}

#[test]
fn markup_has_a_page_and_a_missing_folder_is_told_as_such() {
    let desk = modded(("</Children>", "<!-- mine --></Children>"));
    assert!(
        desk.run("html out/ZuneShellResources.dll!ABOUTDIALOG.UIX -o -")
            .ends(0)
            .out
            .contains("-- mine --")
    );
    desk.run("diff corpus/zune nowhere").ends(2).says("cannot read nowhere");
}
