//! Each compiled file that uses a changed one is compiled again.

use super::sharing::{LABEL, NEW_TRIGGER, SHELL, ZUNE, modded, tree};
use super::*;

const BASE: &str = r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix">
  <Class Name="Shared" Shared="true"><Properties><Int32 Name="K" Int32="1"/></Properties></Class>
  <UI Name="Page"/>
  <UI Name="Base">
    <Properties><Int32 Name="N" Int32="1"/><String Name="S" String="s"/><Int32 Name="Over" Int32="1"/></Properties>
    <Locals><Int32 Name="Hidden" Int32="1"/></Locals>
    <Methods>int Get() { return 1; } void Take(object it) { N = 2; }</Methods>
    <Content><Text Name="Cap"/></Content>
  </UI>
</UIX>"#;
const MIDDLE: &str = r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix" xmlns:b="res://UIXControls!Base.uix">
  <UI Name="Middle" Base="b:Base"/>
  <Alias Name="Values" Type="b:Shared"/>
</UIX>"#;
/// It imports only the middle.
const USER: &str = r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix" xmlns:m="res://UIXControls!Middle.uix">
  <UI Name="User" Base="m:Middle">
    <Properties><Int32 Name="X" Int32="0"/><Int32 Name="Over" Int32="2"/></Properties>
    <Locals><Int32 Name="L" Int32="7"/></Locals>
    <Scripts><Script>Cap.Content = S; X = N + Hidden + L + m:Values.K + this.Get(); this.Take("a");</Script></Scripts>
  </UI>
  <UI Name="Host"><Content><m:Middle/></Content></UI>
</UIX>"#;
const LINK: &str = r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix">
  <Class Name="Go"><Properties><String Name="To" String="res://UIXControls!Base.uix#Page"/></Properties></Class>
</UIX>"#;

/// A desk whose installation has those files compiled.
fn desk() -> Desk {
    let desk = Desk::new();
    for (name, text) in [
        ("UIXControls/Base", BASE),
        ("UIXControls/Middle", MIDDLE),
        ("ZuneShellResources/User", USER),
        ("ZuneShellResources/Go", LINK),
    ] {
        desk.write(format!("first/{name}.uix"), text);
    }
    desk.run(&format!("pack --compile {ZUNE} first -o first.out")).ends(0);
    desk.copy(&desk.path("first.out"), ZUNE);
    desk
}

fn change_base(desk: &Desk, old: &str, new: &str) {
    desk.write("mod/UIXControls/Base.uix", BASE);
    desk.edit("mod/UIXControls/Base.uix", old, new);
}

#[test]
fn a_change_that_breaks_a_user_is_refused_at_its_line() {
    let desk = desk();
    for (old, new, words) in [
        (r#"Name="Cap""#, r#"Name="Words""#, "no symbol `Cap`"),
        (r#"<Text Name"#, r#"<Panel Name"#, "Cap.Content"),
        (r#"<String Name="S" String="s"/>"#, "", "no symbol `S`"),
        (
            r#"<String Name="S" String="s"/>"#,
            r#"<Int32 Name="S" Int32="1"/>"#,
            "markup-type-mismatch",
        ),
        (r#"String="s""#, r#"String="$Required""#, "markup-required"),
        (r#"Name="Hidden""#, r#"Name="Other""#, "no symbol `Hidden`"),
        ("<Locals>", r#"<Locals><Int32 Name="L" Int32="100"/>"#, "`L`"),
        ("</Properties>\n", r#"<String Name="X" String="x"/></Properties>"#, "`X`"),
        ("</Properties>\n", r#"<Int32 Name="X" Int32="5"/></Properties>"#, "would override"),
        (r#"Name="Over""#, r#"Name="Other""#, "no base has any more"),
        (r#"<Int32 Name="Over" Int32="1"/>"#, "", "no base has any more"),
        ("int Get() { return 1; }", r#"string Get() { return "1"; }"#, "Get()"),
        (r#" Shared="true""#, "", "is not static"),
        (r#"<UI Name="Page"/>"#, "", "exports no `Page`"),
    ] {
        change_base(&desk, old, new);
        let user = if words.contains("Page") { "GO" } else { "USER" };
        for flag in ["", "--compile"] {
            let run = desk.run(&format!("pack {flag} {ZUNE} mod -o out")).ends(1);
            run.says(words).says(&format!("{user}.UIX as markup:"));
        }
        let one_dll = format!("pack --compile {ZUNE}/UIXControls.dll mod/UIXControls -o out");
        desk.run(&one_dll).ends(1).says(words);
    }
    assert!(!desk.path("out").exists());
}

#[test]
fn a_user_that_would_be_another_program_is_rebuilt() {
    let desk = desk();
    change_base(&desk, "</Methods>", "void Take(string it) { N = 3; }</Methods>");
    desk.run(&format!("pack {ZUNE} mod -o out")).ends(1).says("pass --compile").says("Take(");
    let said = desk.run(&format!("pack --compile {ZUNE} mod -o out")).ends(0).out;
    assert!(said.contains("USER.UIX, which") && said.matches("rebuilt").count() == 1, "{said}");
    desk.copy(&desk.path("first").join(SHELL), &format!("mod/{SHELL}"));
    desk.run(&format!("pack --compile {ZUNE} mod -o whole")).ends(0);
    desk.run("diff --program whole out").ends(0);
}

#[test]
fn a_change_that_no_user_sees_rebuilds_nothing() {
    let desk = desk();
    change_base(&desk, "return 1;", "return 2;");
    for flag in ["", "--compile"] {
        desk.run(&format!("pack {flag} {ZUNE} mod -o out")).ends(0);
        assert_eq!(tree(&desk, "out"), ["UIXControls.dll"]);
    }
}

#[test]
fn a_compiled_file_of_one_mod_is_checked_against_another_mod() {
    let desk = desk();
    desk.write("more.uix", USER.replace("Int32=\"7\"", "Int32=\"8\""));
    fs::create_dir_all(desk.path("other").join(SHELL)).unwrap();
    desk.run(&format!("compile more.uix -o other/{SHELL}/USER.UIX --with {ZUNE}")).ends(0);
    change_base(&desk, r#"Name="Cap""#, r#"Name="Words""#);
    desk.run(&format!("pack --compile {ZUNE} other mod -o out")).ends(1).says("no symbol `Cap`");
}

#[test]
fn a_user_is_checked_though_a_module_is_not_at_hand() {
    let desk = Desk::new();
    fs::remove_file(desk.path(ZUNE).join("ZuneShell.dll")).unwrap();
    modded(&desk, "mod", LABEL, NEW_TRIGGER);
    desk.edit(&format!("mod/{LABEL}"), "<UIX ", "<UIX xmlns:z=\"assembly://ZuneShell/ZuneUI\" ");
    desk.edit(&format!("mod/{LABEL}"), "</Scripts>", "<Script>z:Shell.Wake();</Script></Scripts>");
    desk.run(&format!("pack {ZUNE} mod -o out"))
        .ends(1)
        .says("uix-stale-subclass")
        .says("LINK.UIX");
}

#[test]
fn a_subclass_that_has_no_markup_is_not_taken_to_fit() {
    let desk = desk();
    let listing = format!("odd/{SHELL}/USER.UIX.uixa");
    desk.run(&format!("disasm --names {ZUNE}/{SHELL}.dll!USER.UIX -o {listing}")).ends(0);
    desk.edit(
        &listing,
        "    LSYM Cap ",
        "    LSYM Cap\n    LSYM Cap\n    JMP Next\nNext:\n    DIS ",
    );
    desk.run(&format!("pack {ZUNE} odd -o odd.out")).ends(0);
    desk.copy(&desk.path("odd.out"), ZUNE);
    change_base(&desk, "return 1;", "return 2;");
    desk.run(&format!("pack {ZUNE} mod -o out")).ends(1).says("mod-unchecked-user");
}

#[test]
fn an_export_that_a_uri_names_cannot_go() {
    let desk = desk();
    // A literal of .NET, with the flag at its end and the length of the next.
    let literal = "res://UIXControls!Base.uix#Shared".bytes().flat_map(|it| [it, 0]).chain([0, 9]);
    desk.write("code/ZuneShell/CODE.DAT", Vec::from_iter(literal));
    desk.run(&format!("pack {ZUNE} code -o code.out")).ends(0);
    desk.copy(&desk.path("code.out"), ZUNE);
    change_base(&desk, r#"Name="Shared""#, r#"Name="Common""#);
    let run = desk.run(&format!("pack {ZUNE} mod -o out")).ends(1);
    run.says("exports no `Shared`, which the code of this DLL loads").says("ZuneShell.dll");

    change_base(&desk, r#"String="s""#, r#"String="res://UIXControls!Base.uix#Paeg""#);
    let run = desk.run(&format!("pack --compile {ZUNE} mod -o out")).ends(1);
    run.says("did you mean `Page`?").says("Base.uix:5:");
}
