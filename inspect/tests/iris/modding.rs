//! Iris loads what `pack` writes.

use rayon::prelude::*;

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
