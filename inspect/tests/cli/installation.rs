//! UIX is checked against the other modules of its installation, and against their .NET types.

use super::dlls::{Node, in_english, linked};
use super::*;

/// Writes a DLL that has these files as its raw data.
fn write_dll(desk: &Desk, path: &str, files: &[(&'static str, Vec<u8>)]) {
    let files = files.iter().map(|(name, bytes)| (*name, in_english(bytes.clone())));
    let resources = Node::Table(vec![("10", Node::Table(files.collect()))]);
    desk.write(path, linked(false, &resources, ".reloc"));
}

fn built(desk: &Desk, yaml: &str) -> Vec<u8> {
    let document = format!("format: uix\nversion: 1\n{yaml}");
    desk.pipe("from-yaml - -o -", document.as_bytes()).ends(0).bytes
}

/// A file with a subclass of `Button` from `uri`.
fn subclass(desk: &Desk, uri: &str) -> Vec<u8> {
    let exports = "exports: [{name: Toggle, kind: Class, depth: 2, base: b:Button}]";
    built(desk, &format!("namespaces: {{b: \"{uri}\"}}\n{exports}"))
}

/// A desk with `zune/Controls.dll`, and `zune/Shell.dll` whose files derive from its button.
fn zune() -> Desk {
    let desk = Desk::new();
    write_dll(
        &desk,
        "zune/Controls.dll",
        &[("BUTTON.UIX", desk.read("corpus/uix/set/button.uib"))],
    );
    let user = subclass(&desk, "res://Controls!Button.uix");
    let users = ["A.UIX", "B.UIX", "C.UIX", "D.UIX", "E.UIX"].map(|name| (name, user.clone()));
    write_dll(&desk, "zune/Shell.dll", &users);
    desk
}

#[test]
fn each_import_of_a_dotnet_type_gets_its_verdict() {
    let desk = Desk::new();
    for ImportCase { listing, code, words } in import_cases() {
        let run = desk.pipe("validate --format uix - --with corpus/dotnet", &{
            desk.pipe("asm --format uix - -o -", listing.as_bytes()).ends(0).bytes
        });
        let found: Vec<_> =
            run.out.split("error[").skip(1).map(|it| it.split(']').next().unwrap()).collect();
        assert_eq!(found.join(" "), code, "{listing}{}", run.out);
        assert!(run.out.contains(&words), "{listing}{}", run.out);
    }
}

#[test]
fn what_is_not_at_hand_is_counted_and_named() {
    let desk = Desk::new();
    desk.write("a.uixa", &import_cases()[1].listing);
    let alone = desk.run("validate --strict a.uixa").ends(0).says("not at hand: Garden;");
    assert!(alone.out.contains("2 imports"), "{}", alone.out);
    // The property is that of a base in the other assembly.
    let half =
        desk.run("validate a.uixa --with corpus/dotnet/Garden.dll").says("not at hand: Soil;");
    assert!(half.out.contains("1 import "), "{}", half.out);
    desk.write("elsewhere.bin", desk.read("corpus/dotnet/Soil.dll"));
    let whole =
        desk.run("validate a.uixa --with corpus/dotnet/Garden.dll --with SOIL=elsewhere.bin");
    assert_eq!((&*whole.out, &*whole.err), ("checked 1 file: 0 errors, 0 warnings\n", ""));
    desk.run("validate a.uixa --with nowhere").ends(2).says("give --with a DLL");
    desk.run("validate a.uixa --with a.uixa").ends(2).says("it is no DLL");
}

#[test]
fn a_listing_that_built_still_builds() {
    let desk = Desk::new();
    desk.write("a.uixa", &import_cases()[3].listing);
    desk.run("asm a.uixa -o a.uib --with corpus/dotnet")
        .ends(0)
        .says("warning[uix-unknown-member]");
    assert_eq!(desk.run("asm a.uixa -o -").ends(0).bytes, desk.read("a.uib"));
}

#[test]
fn damaged_metadata_is_told_once_and_counts_as_not_at_hand() {
    let desk = Desk::new();
    let mut dll = desk.read("corpus/dotnet/Garden.dll");
    let root = dll.windows(4).position(|it| it == b"BSJB").unwrap();
    dll[root] = 0;
    desk.write("zune/Garden.dll", dll);
    for name in ["a", "b"] {
        desk.write(format!("in/{name}.uixa"), &import_cases()[3].listing);
    }
    let out = desk.run("validate in --with zune").ends(0).out;
    assert!(
        out.contains("warning[pe-metadata]") && out.contains("0 errors, 1 warning; 4 imports"),
        "{out}"
    );
    desk.run("validate in --with zune --strict").ends(1);
    desk.run("validate in --with zune --strict --allow pe-metadata").ends(0);
    desk.run("validate corpus/uix/clicker.uib --with zune --strict").ends(0);
    desk.run("info --types zune/Garden.dll").ends(1).says("error[pe-metadata]");
    desk.run("info --types corpus/uix/skin.dll").ends(1).says("no .NET assembly");
}

#[test]
fn the_types_of_an_assembly_are_those_of_its_source() {
    let types = Desk::new().run("info --types corpus/dotnet/Garden.dll").ends(0).out;
    for expected in [
        "enum Garden.Season: System.Int32\n  Spring = 0\n  Summer = 5\n  Winter = -1\n",
        "enum Garden.Depth: System.UInt64\n  Shallow = 1\n  Bottomless = 18446744073709551615\n",
        "struct Garden.Spot: System.ValueType\n",
        "interface Garden.ITree: Soil.INamed\n",
        "class Garden.Plant: Soil.Living, Soil.INamed\n  new()\n  new(System.String)\n",
        "  static Graft(Soil.INamed, System.Collections.IList): Garden.Plant\n",
        "  Tags: System.Collections.Generic.List`1[System.String] get\n",
        "  Blooms: Garden.Season get set\n",
        "  event Wilted\nclass Garden.Plant+Leaf",
        "class Garden.Gardener: Soil.Single`1[Garden.Gardener]\n",
    ] {
        assert!(types.contains(expected), "{expected}");
    }
    assert!(["Shed", "Secret", "Field"].iter().all(|hidden| !types.contains(hidden)));
}

#[test]
fn a_dll_finds_those_beside_it_and_a_module_has_only_its_own_files() {
    let desk = zune();
    assert_eq!(desk.run("validate zune/Shell.dll").out, "checked 5 files: 0 errors, 0 warnings\n");
    desk.write("loose/typo.uib", subclass(&desk, "res://controls.DLL!Buttons.uix"));
    assert!(desk.run("validate loose").ends(0).out.contains("unchecked"));
    desk.write("Controls/button.uib", desk.read("corpus/uix/set/button.uib"));
    for with in ["zune", "zune/Controls.dll", "Controls", "Controls=corpus/uix/set"] {
        let out = desk.run(&format!("validate loose --with {with}")).ends(1).out.to_lowercase();
        assert!(out.contains("[uix-unknown-file]") && out.contains("mean `button.ui"), "{out}");
        assert!(out.contains(": 1 error, 0 warnings\n"), "{out}");
    }
}

#[test]
fn a_compiled_file_stands_in_for_markup_and_for_no_other_extension() {
    let desk = zune();
    desk.write("Controls/button.uib", desk.read("corpus/uix/set/button.uib"));
    desk.write("right.uib", subclass(&desk, "res://Controls!Button.UIX"));
    desk.run("validate right.uib --with Controls").ends(0);
    desk.write("typo.uib", subclass(&desk, "res://Controls!Button.uixx"));
    let out = desk.run("validate typo.uib --with Controls").ends(1).out;
    assert!(out.contains("[uix-unknown-file]"), "{out}");
}

#[test]
fn a_mod_that_breaks_other_dlls_gets_one_finding() {
    let desk = zune();
    desk.write("mod/BUTTON.UIX", built(&desk, "exports: [{name: Knob, kind: Class}]"));
    desk.write("zune/Controls.orig.dll", desk.read("zune/Controls.dll"));
    for (from, to) in [("Controls.dll", "out.dll"), ("Controls.orig.dll", "zune/Controls.dll")] {
        let err = desk.run(&format!("pack zune/{from} mod -o {to}")).ends(1).err;
        assert_eq!(err.matches("error[uix-").count(), 1, "{err}");
        assert!(
            err.contains("Shell.dll!A.UIX") && err.contains("4 more files, such as Shell!B.UIX"),
            "{err}"
        );
    }
    desk.run("pack zune/Controls.orig.dll mod -o zune/Controls.dll --force").ends(0);
    // What was broken before is not the fault of the next mod.
    desk.write("other/NEW.UIX", desk.read("corpus/uix/clicker.uib"));
    desk.run("pack zune/Controls.dll other -o out.dll").ends(0);
}

#[test]
fn a_mod_is_checked_against_the_installation() {
    let desk = zune();
    desk.copy(&desk.path("corpus/dotnet"), "zune");
    desk.write("mod/A.UIX.uixa", &import_cases()[3].listing);
    desk.run("pack zune/Shell.dll mod -o out.dll").ends(1).says("did you mean `Name`?");
    for (text, doubt) in [
        ("res://Controls!Button.uix#Button", ""),
        ("res://Elsewhere!Backdrap.png", ""),
        ("res://Controls!Button.uix#Buton", "did you mean `Button`?"),
        ("res://Controls!Backdrap.png", "is not in that module"),
        ("res://Shell!B.uix#Toggl", "did you mean `Toggle`?"),
    ] {
        desk.write(
            "mod/A.UIX.uixa",
            import_cases()[0].listing.replace("PGET g:Plant.Name", &format!("PSHC \"{text}\"")),
        );
        let status = doubt.starts_with("did you").into();
        let err = desk.run("pack zune/Shell.dll mod -o out.dll").ends(status).says(doubt).err;
        assert_eq!(err.contains("mod-missing-"), !doubt.is_empty(), "{err}");
    }
}

#[test]
fn a_default_is_read_by_its_type_in_another_module() {
    let desk = Desk::new();
    let base = "exports: [{name: Song, kind: DataType, properties: [{name: Plays, type: Int32}]}]";
    write_dll(&desk, "zune/Data.dll", &[("SONG.UIX", built(&desk, base))]);
    let mapping = "namespaces: {d: \"res://Data!Song.uix\"}\n\
        mappings: [{target: d:Song, provider: Library, entries: [{property: d:Song.Plays, default: {int32: 77}}]}]";
    write_dll(&desk, "zune/Shell.dll", &[("MAP.UIX", built(&desk, mapping))]);
    let run = desk.run("to-yaml zune/Shell.dll!MAP.UIX").ends(0);
    assert!(run.out.contains("int32: 77") && run.err.is_empty(), "{}{}", run.out, run.err);
    fs::remove_file(desk.path("zune/Data.dll")).unwrap();
    desk.run("to-yaml zune/Shell.dll!MAP.UIX").ends(0).says("uix-opaque");
}

#[test]
fn a_subclass_must_still_fit_its_base() {
    let desk = Desk::new();
    let method =
        |name: &str, id| format!("{{name: {name}, result: Void, virtual_id: {id}, code: end}}");
    let class = |head: &str, methods: &str, code: &str| {
        let export = format!("{{{head}, kind: Class, entries: {{locals: start}}, {methods}}}");
        built(
            &desk,
            &format!(
                "namespaces: {{b: \"res://Family!Base.uix\"}}\nexports: [{export}]\n\
            code: [{code}, {{label: end, op: RETV}}]"
            ),
        )
    };
    let base = |listeners, name| {
        let methods = format!("virtual_methods: [{}]", method(name, 0));
        class("name: Base", &methods, &format!("{{label: start, op: CLIS, count: {listeners}}}"))
    };
    let code = "{label: start, op: CLIS, count: 1}, {op: PSHN}, \
        {op: LIS, listener: 1, kind: Property, watched: Text.Content}, {op: DIS}";
    let overrides = format!("virtual_methods: [{}]", method("One", 0));
    desk.write(
        "Family/Derived.uib",
        class("name: Derived, depth: 2, base: b:Base", &overrides, code),
    );
    for (listeners, name, words) in [
        (1, "One", "0 errors"),
        (2, "One", "`Base` of Base.uib may have gained a trigger"),
        (0, "One", "`Base` of Base.uib may have lost a trigger"),
        (1, "Two", "`One` has the ID 0, which in `Base` of Base.uib is that of `Two()`"),
    ] {
        desk.write("Family/Base.uib", base(listeners, name));
        let out = desk.run("validate Family").out;
        assert!(out.contains(words), "{out}");
    }
}
