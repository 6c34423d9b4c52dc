//! Iris loads what `pack` writes.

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
