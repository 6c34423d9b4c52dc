//! Iris loads what `pack` writes.

use rayon::prelude::*;

use super::compiler::listed;
use super::*;

pub fn loads_through_a_packed_dll() {
    let (desk, dlls) = (Desk::new(), dlls());
    desk.copy(&dlls, "dlls");
    let original = quoted(&dlls.join("UIXControls.dll"));
    desk.run(&format!("extract --all {original} -o all")).ends(0);
    desk.run(&format!("pack {original} all -o same.dll")).ends(0);
    assert!(desk.read("same.dll") == desk.read("dlls/UIXControls.dll"));

    desk.write("mod/Clicker.uix.yaml", desk.read("corpus/uix/clicker.yaml"));
    desk.write("mod/large.png", vec![1; 5 << 20]);
    desk.run(&format!("pack {original} mod -o dlls/UIXControls.dll")).ends(0).says("signature");
    desk.write(
        "user/user.uix",
        r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix" xmlns:c="res://UIXControls!Clicker.uix" xmlns:b="res://UIXControls!Button.uix">
             <UI Name="A" Base="c:Clicker"/><UI Name="B" Base="b:Button"/>
           </UIX>"#,
    );
    iris(&desk, "compile user/user.uix -o user").ends(1);
    iris_with(&desk, &desk.path("dlls"), "compile user/user.uix -o user").ends(0);
    assert!(iris_with(&desk, &desk.path("dlls"), "load user/user.uib").ends(0).out.contains('B'));
}

pub fn loads_controls_of_which_half_have_their_own_tables() {
    let desk = Desk::new();
    desk.copy(&samples().join("uix/controls"), "controls");
    let controls = files_in(&desk.path("controls"), &["uix"]);
    for file in controls.iter().step_by(2) {
        let listing = desk.run(&format!("disasm --names {}", quoted(file))).ends(0).bytes;
        desk.pipe(&format!("asm --format uix - -o {}", quoted(file)), &listing).ends(0);
    }
    desk.run("validate --strict controls").ends(0);
    controls.par_iter().for_each(|file| {
        _ = iris(&desk, &format!("load {} --res UIXControls=controls", quoted(file))).ends(0)
    });
}

/// The edit of `docs/modding.md`.
pub fn runs_a_property_that_was_added_by_name() {
    let desk = Desk::new();
    desk.run("disasm --names corpus/uix/skin.dll!CLICKER.UIX -o a.uixa").ends(0);
    desk.edit(
        "a.uixa",
        "    COBJ Text\n",
        "    COBJ Text\n    PSHC Color(#FFF10DA2)\n    PINI ViewItem.Background\n",
    );
    desk.run("asm a.uixa -o a.uib").ends(0);
    iris(&desk, "load a.uib --run").ends(0);
    // Iris shows only the properties and locals of an export, so a local takes the value back.
    desk.edit("a.uixa", "    PASS Text.Content", "    PASS Text.Content\n    DIS\n    LSYM Label\n    PGET ViewItem.Background\n    WSYMP Ink\n ; ");
    desk.run("asm a.uixa -o b.uib").ends(0);
    let [before, after] =
        ["a", "b"].map(|name| iris(&desk, &format!("load {name}.uib --run")).ends(0).out);
    assert!(after.contains("241") && !before.contains("241"), "{before}{after}");
}

/// Makes `Zune/MODULE.dll` of the files in `folder`.
fn make_dll(desk: &Desk, module: &str, folder: &Path) {
    desk.write(format!("empty/{module}.dll"), desk.read("corpus/zune/ZuneShell.dll"));
    desk.run(&format!("pack --force empty/{module}.dll {} -o Zune/{module}.dll", quoted(folder)))
        .ends(0);
}

/// A desk with a compiled base and its subclass in `Zune`, and the folder of their sources.
fn with_family() -> (Desk, PathBuf) {
    let (desk, family) = (Desk::new(), samples().join("markup/Family"));
    for name in ["Base", "Derived"] {
        desk.write(format!("files/{name}.uix"), desk.read(family.join(format!("{name}.uib"))));
    }
    make_dll(&desk, "Family", &desk.path("files"));
    (desk, family)
}

pub fn runs_the_old_subclass_of_a_base_with_more_symbols() {
    let ((desk, family), base) = (with_family(), "mod/Family/Base.uix");
    let added = String::from_iter((0..40).map(|it| format!("<Int32 Name='N{it}' Int32='{it}'/>")));
    desk.write(base, desk.read(family.join("Base.uix")));
    desk.edit(base, "<Properties>", &format!("<Properties>{added}"));
    desk.run("pack Zune mod -o out").ends(0);
    desk.run("extract out/Family.dll -o run").ends(0);
    assert!(desk.read("run/DERIVED.UIX") == desk.read("files/Derived.uix"));
    let values = iris(&desk, "load run/DERIVED.UIX --res Family=run --run").ends(0).out;
    assert!(["N39 = 39", "SawZ = 7", "Got = 100"].iter().all(|it| values.contains(it)), "{values}");
}

pub fn runs_subclasses_that_have_followed_their_base() {
    let (desk, family) = with_family();
    let edits = files_in(&family.join("edits"), &["uix", "uib"]);
    for (number, edit) in edits.iter().enumerate() {
        desk.write(format!("{number}/Family/Base.uix"), desk.read(edit));
        desk.run(&format!("pack Zune {number} -o out")).ends(1).says("--compile");
        assert!(
            desk.run(&format!("pack --compile Zune {number} -o out"))
                .ends(0)
                .out
                .contains("DERIVED.UIX")
        );
        desk.run("extract --force out/Family.dll -o run").ends(0);
        let values = iris(&desk, "load run/DERIVED.UIX --res Family=run --run").ends(0).out;
        assert!(
            ["SawZ = 7", "Got = 100"].iter().all(|it| values.contains(it)),
            "{edit:?}: {values}"
        );
        assert_eq!(values.contains("SawY = 6"), edit.file_stem().unwrap() == "trigger-added");
    }
    assert_eq!(edits.len(), 6);
}

/// A desk with the real installation in `Zune`, and the flag for the framework.
fn with_installation() -> (Desk, String) {
    let desk = Desk::new();
    desk.copy(&dlls(), "Zune");
    for module in ["ZuneShellResources", "ZuneMarketplaceResources"] {
        make_dll(&desk, module, &samples().join("zune").join(module));
    }
    (desk, with_framework())
}

/// Has Iris load the files of the shell in `out` whose names start with `start`, and gives their folder.
fn assert_shell_loads(desk: &Desk, out: &str, start: &str) -> PathBuf {
    let folder = desk.path(format!("{out}/shell"));
    desk.run(&format!("extract --all {out}/ZuneShellResources.dll -o {out}/shell")).ends(0);
    let controls = Some(format!("{out}/UIXControls.dll")).filter(|it| desk.path(it).exists());
    desk.run(&format!(
        "extract --all {} -o {out}/controls",
        controls.unwrap_or("Zune/UIXControls.dll".into())
    ))
    .ends(0);
    let mut files = files_in(&folder, &["uix"]);
    files.retain(|it| it.file_name().unwrap().to_str().unwrap().starts_with(start));
    let marketplace = quoted(&samples().join("zune/ZuneMarketplaceResources"));
    let modules = format!(
        "--res ZuneShellResources={out}/shell --res UIXControls={out}/controls --res ZuneMarketplaceResources={marketplace}"
    );
    let run = iris(desk, &format!("load {} {modules}", listed(&files))).ends(0);
    assert!(files.len() == 1 || (run.out + &run.err).matches("loaded: ").count() == 241);
    folder
}

pub fn loads_two_patches_of_the_about_dialog() {
    let (desk, with) = with_installation();
    let link = "<linkbuttons:ExternalLink";
    let edits = [
        ("wide", "\"360,0\"", "\"420,0\"".into()),
        ("proud", link, format!("<label:Label Content=\"Modded\"/>{link}")),
    ];
    for (name, old, new) in edits {
        let file = format!("{name}/ZuneShellResources/ABOUTDIALOG.UIX");
        desk.run(&format!(
            "decompile Zune/ZuneShellResources.dll!ABOUTDIALOG.UIX -o {file} {with}"
        ))
        .ends(0);
        desk.edit(&file, old, &new);
        desk.run(&format!("make-patch Zune {name} -o {name}.shared {with}")).ends(0);
    }
    for (flag, out) in [("", "plain"), ("--compile", "compiled")] {
        desk.run(&format!("pack {flag} Zune wide.shared proud.shared -o {out} {with}")).ends(0);
        assert_shell_loads(&desk, out, "ABOUT");
    }
    let markup = desk
        .run(&format!("decompile compiled/shell/ABOUTDIALOG.UIX --with Zune {with}"))
        .ends(0)
        .out;
    assert!(markup.contains("\"420,0\"") && markup.contains("\"Modded\""), "{markup}");
}

pub fn loads_the_whole_shell_in_another_colour() {
    let (desk, with) = with_installation();
    desk.run(&format!("decompile Zune/ZuneShellResources.dll -o theme/ZuneShellResources {with}"))
        .ends(0);
    for file in files_in(&desk.path("theme"), &["uix"]) {
        desk.write(
            &file,
            std::fs::read_to_string(&file).unwrap().replace("255,233,88,10", "255,0,167,249"),
        );
    }
    for (flag, out) in [("", "plain"), ("--compile", "compiled")] {
        desk.run(&format!("pack {flag} Zune theme -o {out} {with}")).ends(0);
        assert_shell_loads(&desk, out, "");
    }
    desk.run("grep '#FFE9580A' compiled/shell/STYLES.UIX").ends(1);
    desk.run("grep '#FFE9580A' Zune/ZuneShellResources.dll!STYLES.UIX").ends(0);
}

pub fn loads_the_shell_after_a_new_trigger_in_the_label() {
    let ((desk, with), file) = (with_installation(), "mod/UIXControls/LABEL.UIX");
    desk.run(&format!("decompile Zune/UIXControls.dll!LABEL.UIX -o {file} {with}")).ends(0);
    desk.edit(file, "</Scripts>", "<Script>Clipped = #AlwaysShowToolTip#;</Script></Scripts>");
    desk.run(&format!("pack --compile Zune mod -o out {with}")).ends(0);
    assert_shell_loads(&desk, "out", "");

    // The subclasses in other files still use the old name.
    let markup = std::fs::read_to_string(desk.path(file)).unwrap();
    let markup = markup.replace("Text Name=\"Label\"", "Text Name=\"Words\"");
    desk.write(file, markup.replace("Label.", "Words.").replace("= Label;", "= Words;"));
    let refusal = desk.run(&format!("pack --compile Zune mod -o none {with}")).ends(1);
    refusal.says("no symbol `Label`").says("CONTENTLIST.UIX as markup");
}
