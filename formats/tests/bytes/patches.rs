//! Patches and merges of markup, with texts and diffs that are written by hand.

use binspect_formats::installation::Module;
use binspect_formats::modding::{Applied, Dll, Part, Target};
use binspect_pe::read_resources;

use super::*;

const SKIN: &[u8] = include_bytes!("../../../corpus/uix/skin.dll");

pub const PAGE: &str = r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix"
     xmlns:clicker="res://skin!Clicker.uix">

  <UI Name="Page">
    <Properties>
      <Int32 Name="A" Int32="1"/>
      <Int32 Name="B" Int32="2"/>
      <String Name="S" String="one two"/>
    </Properties>
    <Scripts>
      <Script>
        A = 1;
        B = 2;
        this.A = 1;
      </Script>
      <Script>S = "x";</Script>
    </Scripts>
    <Content>
      <Panel Layout="VerticalFlow" Padding="1">
        <Children>
          <Text Content="first" Color="Red"/>
          <Text Content="second" Color="Red"/>
          <Text Content="third" Color="Red"/>
          <clicker:Clicker Step="2"/>
        </Children>
      </Panel>
    </Content>
  </UI>

</UIX>
"#;

pub fn dll(bytes: &[u8]) -> Dll {
    Dll::new(Module::of_dll("skin", bytes.into(), None).into()).unwrap()
}

/// `dll`, with a mod for each of `files`. One that starts with `@@` is a patch.
pub fn target(dll: &Dll, files: &[&str]) -> Target {
    let mut target = Target::new(&Options::default());
    for (mod_name, text) in ["a", "b", "c"].into_iter().zip(files) {
        let name = if text.contains("@@") { "PAGE.UIX.patch" } else { "PAGE.UIX" };
        target.add(mod_name, dll, name, text.as_bytes().into());
    }
    target
}

/// A DLL that has `markup` as its page.
pub fn holding(markup: &str, is_compiled: bool) -> Dll {
    let mut target = target(&dll(SKIN), &[markup]);
    target.compile_markup(is_compiled);
    dll(&target.apply().packed.unwrap()[0].1.bytes)
}

pub fn said(applied: &Applied) -> String {
    applied.findings.iter().map(|it| it.report.to_string()).collect()
}

/// The page after `files`, unless it stays as it is.
#[track_caller]
pub fn page(dll: &Dll, files: &[&str]) -> Option<String> {
    let applied = target(dll, files).apply();
    assert!(applied.findings.iter().all(|it| !it.report.has_errors()), "{}", said(&applied));
    let (_, packed) = applied.packed.unwrap().pop()?;
    let resources = read_resources(&packed.bytes, None).0;
    Some(
        String::from_utf8(resources.iter().find(|it| it.name == "PAGE.UIX")?.bytes.into()).unwrap(),
    )
}

#[track_caller]
pub fn refusal(dll: &Dll, files: &[&str]) -> String {
    let applied = target(dll, files).apply();
    assert!(applied.packed.is_none());
    said(&applied)
}

pub fn edited(edits: &[(&str, &str)]) -> String {
    edits.iter().fold(PAGE.into(), |text: String, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    })
}

pub fn patch_of(dll: &Dll, markup: &str) -> String {
    let shared = target(dll, &[markup]).make_patches();
    match shared.parts.as_deref() {
        Some([Part::Patch { text, .. }]) => text.clone(),
        _ => panic!("{shared:?}"),
    }
}

fn changed_lines(patch: &str) -> Vec<&str> {
    patch.lines().skip(2).filter(|line| line.starts_with(['-', '+'])).collect()
}

/// The same program on one line, with other prefixes, quotes and comments.
fn relaid(markup: &str) -> String {
    let words: Vec<_> = markup.lines().map(str::trim).collect();
    let text = words.join(" ").replace("clicker:", "c:").replace(":clicker", ":c");
    text.replace("\"Red\"", "'Red'")
        .replace("B = 2;", "B=2; /* two */")
        .replace("<Children>", "<Children><!-- all -->")
}

#[test]
fn a_patch_holds_only_the_change_however_the_file_is_laid_out() {
    let markup = edited(&[("\"second\"", "\"2nd\""), ("Step=\"2\"", "Step=\"3\"")]);
    for original in [holding(PAGE, true), holding(PAGE, false)] {
        let patch = patch_of(&original, &markup);
        assert_eq!(
            changed_lines(&patch),
            [
                r#"-          <Text Content="second" Color="Red"/>"#,
                r#"+          <Text Content="2nd" Color="Red"/>"#,
                r#"-          <clicker:Clicker Step="2"/>"#,
                r#"+          <clicker:Clicker Step="3"/>"#,
            ]
        );
        assert_eq!(patch_of(&original, &relaid(&markup)), patch);
        // Another way to write the same value is no change either.
        assert_eq!(patch_of(&original, &markup.replace("Int32=\"2\"", "Int32=\"{2}\"")), patch);
        assert_eq!(page(&original, &[&patch]).unwrap(), markup);
        let unchanged = target(&original, &[&relaid(PAGE)]).make_patches();
        assert_eq!(unchanged.parts.unwrap(), [Part::None]);
    }
}

#[test]
fn each_kind_of_edit_comes_back_from_its_patch_and_is_then_told_to_be_applied() {
    let original = holding(PAGE, true);
    let multi_line = "<Script>\n        S = \"x\";\n        A = 3;\n      </Script>";
    let edits: [&[(&str, &str)]; 9] = [
        &[("one two", "one  two")],
        &[("        B = 2;\n", "")],
        &[("        B = 2;\n", "        B = 2;\n        B = 2;\n")],
        &[("<Script>S = \"x\";</Script>", multi_line)],
        &[("<Script>S = \"x\";</Script>", "<Script><![CDATA[S = \"&amp;</b>\";]]></Script>")],
        &[
            ("<Script>\n", "<Script><![CDATA[\n"),
            ("B = 2;", "B = A < 2 ? 1 : -1;"),
            ("      </Script>", "      ]]></Script>"),
        ],
        &[("          <Text Content=\"first\" Color=\"Red\"/>\n", "")],
        &[
            ("\n     xmlns:clicker=\"res://skin!Clicker.uix\"", ""),
            ("<clicker:Clicker Step=\"2\"/>", "<Panel/>"),
        ],
        &[("  </UI>\n", "  </UI>\n\n  <Class Name=\"Extra\"/>\n")],
    ];
    for markup in edits.map(edited) {
        let patch = patch_of(&original, &markup);
        assert_eq!(page(&original, &[&patch]).unwrap(), markup, "{patch}");
        for modded in [holding(&markup, true), holding(&markup, false)] {
            assert_eq!(page(&modded, &[&patch]), None, "{patch}");
            assert!(
                said(&target(&modded, &[&patch]).apply()).contains("already applied"),
                "{patch}"
            );
        }
    }
}

const STEP: &str = "--- a/x\n+++ b/x\n@@ -900,2 +7,2 @@ xmlns:k=\"res://SKIN!CLICKER.UIX\"\n <Text Content=\"third\"\n   Color='Red' />\n-<k:Clicker Step=\"2\"></k:Clicker>\n+<k:Clicker Step=\"5\"/>\n";

#[test]
fn a_hunk_is_matched_on_tokens() {
    let wanted = edited(&[("Step=\"2\"", "Step=\"5\"")]);
    for patch in [
        STEP.into(),
        STEP.replace('\n', "\r"),
        format!("{STEP}-- \n2.47\n"),
        format!("\u{feff}{}", STEP.replace('\n', "\r\n")),
    ] {
        assert_eq!(page(&holding(PAGE, true), &[&patch]).unwrap(), wanted);
        let kept = page(&holding(&relaid(PAGE), false), &[&patch]).unwrap();
        assert!(
            kept.contains("<c:Clicker Step=\"5\"/>")
                && kept.contains("<!-- all -->")
                && kept.contains("/* two */"),
            "{kept}"
        );
    }
    // This is written as the decompiler writes it, and the resource in another way.
    let other_way = holding(&edited(&[("Step=\"2\"", "Step=\"{2}\"")]), false);
    assert_eq!(page(&other_way, &[STEP]).unwrap(), wanted);
    let statement = page(&holding(PAGE, false), &["@@ -1 +1 @@\n-A = 1;\n+A = 7;\n"]);
    assert_eq!(statement.unwrap(), edited(&[("A = 1;", "A = 7;")]));
}

#[test]
fn a_hunk_without_just_one_place_is_refused() {
    let original = holding(PAGE, true);
    for (patch, words) in [
        ("@@ @@\n-<Text Content=\"fourth\"/>\n+<Panel/>\n", "fits nowhere"),
        ("@@ @@\n B = 3;\n-this.A = 1;\n", "fits nowhere"),
        ("@@ @@\n-Color=\"Red\"/>\n+Color=\"Blue\"/>\n", "fits in 3 places"),
        ("@@ @@\n-B = 2;\n+B = 3;\n@@ @@\n-B = 2;\n+B = 4;\n", "same place as another"),
        ("@@ @@\n <Children>\n+<Panel>\n", "would not nest"),
        ("@@ -1,3 +1,3 @@\n A = 1;\n-B = 2;\n", "cut short"),
        ("@@ @@\nA = 1;\n", "has no mark"),
        ("@@ -3,0 +4 @@\n+A = 2;\n", "has no context"),
        ("@@ @@\n-B = 2;\n--- a/y\n+++ b/y\n", "second file"),
        ("no hunk, though it has @@", "has no hunk"),
    ] {
        let refusal = refusal(&original, &[patch]);
        assert!(refusal.contains(words), "{patch}{refusal}");
    }
}

#[test]
fn a_patch_fits_among_lines_that_another_mod_has_changed_but_not_on_a_twin() {
    let original = holding(PAGE, true);
    let first = ("Int32=\"1\"", "Int32=\"10\"");
    let patch = patch_of(&original, &edited(&[("Int32=\"2\"", "Int32=\"20\"")]));
    let both = edited(&[first, ("Int32=\"2\"", "Int32=\"20\"")]);
    assert_eq!(page(&holding(&edited(&[first]), true), &[&patch]).unwrap(), both);

    // With the line that it was made for gone, its twin must not take its place.
    let twins = edited(&[("\"third\"", "\"first\"")]);
    let patch =
        patch_of(&holding(&twins, true), &twins.replacen("Color=\"Red\"", "Color=\"Blue\"", 1));
    let modded = holding(&twins.replacen("Color=\"Red\"", "Color=\"Green\"", 1), true);
    assert!(refusal(&modded, &[&patch]).contains("another change at the place"));
}

#[test]
fn a_hunk_stays_in_its_definition() {
    let patch = patch_of(&holding(PAGE, true), &edited(&[("Padding=\"1\"", "Padding=\"2\"")]));
    let page = PAGE.split_once("  <UI").unwrap().1.split_once("</UI>").unwrap().0;
    let copy = format!("<UI{}</UI></UIX>", page.replace("\"Page\"", "\"Copy\""));
    let modded = edited(&[("Padding=\"1\"", "Padding=\"9\""), ("</UIX>", &copy)]);
    assert!(refusal(&holding(&modded, true), &[&patch]).contains("another change"));
}

#[test]
fn a_removal_is_not_taken_for_applied_while_its_lines_are_there() {
    let other = "<UI Name=\"Other\"><Scripts><Script>1;</Script></Scripts></UI></UIX>";
    let doomed = "<Script>B = 5;</Script>";
    let with =
        |scripts: &str| edited(&[("<Scripts>", &format!("<Scripts>{scripts}")), ("</UIX>", other)]);
    let patch = patch_of(&holding(&with(doomed), true), &with(""));
    let modded = holding(&with(&format!("<Script>B = 4;</Script>{doomed}")), true);
    let result = page(&modded, &[&patch]).unwrap();
    assert!(result.contains("B = 4;") && !result.contains("B = 5;"), "{result}");
    assert!(
        refusal(&holding(&with("<Script>B = 6;</Script>"), true), &[&patch])
            .contains("another change")
    );
}

#[test]
fn two_mods_can_each_add_a_section_and_methods() {
    let with = |methods: &str| {
        edited(&[("    <Scripts>", &format!("<Methods>{methods}</Methods><Scripts>"))])
    };
    let [f, g] = ["int F() { return 1; }", "int G() { if (A > 1) B = 3; return 2; }"];
    let merged = page(&holding(PAGE, true), &[&with(f), &with(g)]).unwrap();
    assert!(
        merged.matches("<Methods>").count() == 1 && merged.find("int F(") < merged.find("int G("),
        "{merged}"
    );
    let edits = [g.replace('3', "4"), g.replace('2', "5") + f].map(|it| with(&it));
    let merged = page(&holding(&with(g), true), &[&edits[0], &edits[1]]).unwrap();
    assert!(["B = 4;", "return 5;", "int F("].iter().all(|it| merged.contains(it)), "{merged}");
    assert!(
        refusal(&holding(PAGE, true), &[&with(f), &with(&f.replace('1', "2"))])
            .contains("the same place")
    );
}

#[test]
fn what_one_mod_moves_another_cannot_remove_or_move_elsewhere() {
    let first = "<Text Content=\"first\" Color=\"Red\"/>";
    let before = |other: &str| edited(&[(first, ""), (other, &format!("{first}{other}"))]);
    let (original, moved) = (holding(PAGE, true), before("</Children>"));
    for other in [edited(&[(first, "")]), before("<clicker:Clicker")] {
        assert!(refusal(&original, &[&moved, &other]).contains("the same place"));
    }
    let merged = page(&original, &[&moved, &moved.replace("B = 2;", "B = 3;")]).unwrap();
    assert_eq!(merged.matches("\"first\"").count(), 1);
}

#[test]
fn a_patch_can_point_a_prefix_elsewhere() {
    let patch = "@@ @@\n-xmlns:clicker=\"res://skin!Clicker.uix\">\n+xmlns:clicker=\"res://Other!Clicker.uix\">\n";
    assert_eq!(page(&holding(PAGE, true), &[patch]).unwrap(), edited(&[("//skin!", "//Other!")]));
}

#[test]
fn changes_to_different_places_are_merged() {
    let (second, third) =
        ("          <Text Content=\"second\" Color=\"Red\"/>\n", "\"third\" Color=\"Red\"");
    let pairs = [
        (("VerticalFlow", "HorizontalFlow"), ("Padding=\"1\"", "Padding=\"2\"")),
        (("        A = 1;", "        A = 5;"), ("B = 2;", "B = 6;")),
        ((second, ""), (third, "\"third\" Color=\"Red\" Padding=\"3\"")),
        (("Int32=\"1\"", "Int32=\"3\""), ("  </UI>\n", "  </UI>\n\n  <Class Name=\"Extra\"/>\n")),
    ];
    for original in [holding(PAGE, true), holding(PAGE, false)] {
        for (first, second) in pairs {
            let ([a, b], both) =
                ([first, second].map(|it| edited(&[it])), edited(&[first, second]));
            let patch = patch_of(&original, &b);
            for mods in [[&a, &b], [&b, &a], [&a, &patch]] {
                assert_eq!(page(&original, &mods.map(String::as_str)).unwrap(), both);
            }
            // A change that two mods share is made once, and a file that changes nothing is no change.
            assert_eq!(page(&original, &[&both, &a, &relaid(PAGE)]).unwrap(), both);
        }
    }
}

#[test]
fn what_two_mods_add_at_one_place_is_kept_in_their_order() {
    let adding =
        |line: &str| edited(&[("        </Children>", &format!("{line}        </Children>"))]);
    let [a, b] = ["a", "b"].map(|it| format!("          <Text Content=\"{it}\"/>\n"));
    assert_eq!(page(&holding(PAGE, true), &[&adding(&a), &adding(&b)]).unwrap(), adding(&(a + &b)));
}

#[test]
fn changes_to_one_place_conflict() {
    let second = "<Text Content=\"second\" Color=\"Red\"/>";
    let property = "<String Name=\"S\" String=\"one two\"/>";
    let pairs = [
        [("Padding=\"1\"", "Padding=\"2\""), ("Padding=\"1\"", "Padding=\"3\"")],
        [("B = 2;", "B = 3;"), ("B = 2;", "A = 2;")],
        [("B = 2;", "B = 2; A = 8;"), ("B = 2;", "B = 2; A = 9;")],
        [(second, ""), ("\"second\"", "\"second\" Padding=\"3\"")],
        [(second, "<Panel/>"), (second, "<Clip/>")],
        [("<Panel ", "<Panel Alpha=\"0.5\" "), ("Padding=\"1\"", "Padding=\"1\" Alpha=\"0.7\"")],
        [
            ("<Properties>", "<Properties><Int32 Name=\"N\"/>"),
            (property, &format!("{property}<Single Name=\"N\"/>")),
        ],
    ];
    for pair in pairs {
        let [a, b] = pair.map(|it| edited(&[it]));
        let refusal = refusal(&holding(PAGE, true), &[&a, &b]);
        assert!(
            refusal.contains("the mods `a` and `b` change the same place")
                && refusal.contains("in `Page"),
            "{pair:?}: {refusal}"
        );
    }
}
