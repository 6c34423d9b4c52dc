//! What the loader of Iris demands, one rule at a time.

use std::sync::Arc;

use binspect_formats::{Files, Neighbours};

use super::*;

const SOUND: &str = "format: uix
version: 1
exports:
- name: Shape
  kind: Class
  entries: {locals: locals}
  properties: [{name: Side, type: 2}]
  methods:
  - {name: Grow, result: 2, parameters: [2], parameter_names: [by], virtual_id: -1, code: grow}
  - {name: Area, result: 2, virtual_id: 0, thunk: true}
  virtual_methods: [{name: Area, result: 2, virtual_id: 0, code: area}]
- {name: Square, kind: Class, depth: 2, base: 0, entries: {refresh_groups: [listen]}}
- {name: Track, kind: DataType}
types:
- {owner: self, name: Shape}
- {owner: self, name: Square}
- {name: Int32}
- {name: Text}
- {name: Void}
- {name: Color}
- {owner: self, name: Track}
- {name: Command}
properties: [{type: 0, name: Side}, {type: 3, name: Color}]
methods: [{type: 0, name: Grow, parameters: [2]}, {type: 0, virtual_id: 0}]
mappings: [{target: 6, provider: Library}]
constants: [{type: 2, text: '7'}, {type: 5, instance: White}, {type: 2, value: {int32: 1}}]
code:
- {label: grow, op: PSHT}
- {op: PSHC, constant: 0}
- {op: MINV, method: 0}
- {op: RET}
- {label: area, op: PSHC, constant: 2}
- {op: RET}
- {label: locals, op: CLIS, count: 1}
- {op: RETV}
- {label: listen, op: LIS, listener: 0, kind: property, watched: 0, handler: script}
- {label: script, op: RETV}
";

#[test]
fn each_rule_has_its_error_and_the_file_still_builds() {
    assert_eq!(check(Format::Uix, &build(SOUND)), [""; 0]);
    for (old, new, code, words) in [
        ("self, name: Square", "self, name: Sqare", "uix-unknown-type", "did you mean `Square`?"),
        ("{name: Command}", "{name: Comand}", "uix-unknown-type", "did you mean `Command`?"),
        ("3, name: Color", "3, name: Colour", "uix-unknown-member", "did you mean `Color`?"),
        ("3, name: Color", "3, name: Padding", "uix-unknown-member", "`ViewItem`"),
        ("type: 0, name: Side", "type: 1, name: Side", "uix-unknown-member", "`Shape`"),
        ("Grow, parameters: [2]", "Grow, parameters: [5]", "uix-signature", "parameters"),
        ("type: 0, virtual_id: 0", "type: 1, virtual_id: 0", "uix-virtual-id", "ID"),
        ("base: 0", "base: 3", "uix-base", "derive"),
        ("base: 0", "base: 1", "uix-base", "derive"),
        ("target: 6", "target: 0", "uix-mapping", "DataType"),
        (
            "types:",
            "dependencies: [{uri: A.uix, markup: true}]\ntypes:",
            "uix-unknown-file",
            "res://MODULE!FILE",
        ),
        (
            "DataType}",
            "DataType, methods: [{name: M, result: 4, virtual_id: -1, code: area}]}",
            "uix-data-method",
            "Class",
        ),
        ("{type: 5, instance: White}", "{type: 7, value: {enum: 1}}", "uix-constant", "value"),
        ("{type: 5, instance: White}", "{type: 7, text: a}", "uix-constant", "value"),
        ("depth: 2", "depth: 3", "uix-depth", "bases"),
        ("listener: 0", "listener: 1", "uix-listener", "CLIS"),
        ("parameter_names: [by], ", "", "uix-method", "parameter_names"),
        (", thunk: true", "", "uix-method", "thunk"),
        ("Grow, result: 2", "Grow, result: 4", "uix-void-result", "result"),
        ("'7'", "seven", "uix-constant", "whole number"),
        ("White", "Whyte", "uix-constant", "did you mean `White`?"),
    ] {
        assert!(SOUND.contains(old), "{old}");
        let text = SOUND.replacen(old, new, 1);
        let built = try_build(&text).unwrap_or_else(|report| panic!("{report}"));
        assert_eq!(codes(&built.report), [code], "{new}: {}", built.report);
        assert!(
            built.report.has_errors() && marks(&text, &built.report)[0].1.contains(words),
            "{new}"
        );
    }
}

#[derive(Debug)]
struct Folder(Vec<u8>);

impl Files for Folder {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        name.eq_ignore_ascii_case("shapes.uix").then(|| ("SHAPES.UIX".into(), self.0.clone()))
    }

    fn name(&self) -> &str {
        "mod"
    }
}

fn beside_shapes(uri: &str, imports: &str) -> Report {
    let bytes = assemble(Format::Uix, &format!(".import-ns {uri} as s\n{imports}"));
    let mut options = Options::default();
    options.neighbours = Neighbours::new(Arc::new(Folder(build(SOUND))));
    Binary::open(&bytes, Format::Uix, &options).report().clone()
}

#[test]
fn imports_are_resolved_across_a_set() {
    let report = beside_shapes(
        "res://App!Shapes.uix",
        ".import-type s:Shape\n.import-mbrs s:Shape{Sid}\n.import-type s:Circle",
    );
    assert_eq!(codes(&report), ["uix-unknown-type", "uix-unknown-member"]);
    assert!(report.diagnostics().iter().all(|found| found.message().contains("SHAPES.UIX")));
    assert!(beside_shapes("res://Mod!Shapes.uix", ".import-type s:Unrelated").has_errors());
}

#[test]
fn a_module_is_found_in_any_letter_case_with_or_without_its_extension() {
    for module in ["mod", "MOD", "mod.dll", "mod.DLL"] {
        let report = beside_shapes(&format!("res://{module}!Shapes.uix"), ".import-type s:Other");
        assert_eq!(codes(&report), ["uix-unknown-type"], "{module}");
    }
}

#[test]
fn a_long_chain_of_bases_is_told_from_one_that_does_not_end() {
    let chain = |length: usize, first_base: &str| {
        let classes = (1..length)
            .map(|at| format!("- {{name: C{at}, kind: Class, depth: 2, base: me:C{}}}\n", at - 1));
        let first = format!("- {{name: C0, kind: Class{first_base}}}\n");
        let text =
            format!("format: uix\nversion: 1\nexports:\n{first}{}", classes.collect::<String>());
        try_build(&text).map_or_else(|report| report, |built| built.report).to_string()
    };
    assert!(chain(3, ", depth: 2, base: me:C2").contains("does not end"));
    let long = chain(70, "");
    assert!(long.contains("more than 64 bases") && !long.contains("not end"), "{long}");
}

#[test]
fn an_index_is_never_taken_for_a_name() {
    for properties in [
        "{name: A, type: Int32}, {name: B, type: 65520}",
        "{name: B, type: 65520}, {name: A, type: Int32}",
    ] {
        let text = format!(
            "format: uix\nversion: 1\nexports: [{{name: C, kind: Class, properties: [{properties}]}}]"
        );
        assert!(try_build(&text).unwrap_err().to_string().contains("65520"), "{properties}");
    }
    let listing = ".export C 0 Class\n.property {name: A, type: Int32}\n.import-mbrs 65520{Length}";
    assert!(try_assemble(Format::Uix, listing).unwrap_err().to_string().contains("65520"));
}

#[test]
fn what_is_not_at_hand_is_only_counted() {
    for (uri, unchecked) in
        [("res://App!Other.uix", 2), ("res://Another!Shapes.uix", 2), ("assembly://Any/Thing", 2)]
    {
        let report = beside_shapes(uri, ".import-type s:Unrelated\n.import-mbrs s:Unrelated{Any}");
        assert_eq!((codes(&report), report.unchecked()), (vec![], unchecked), "{uri}");
    }
}

#[test]
fn a_lone_surrogate_has_a_spelling() {
    let head = "format: uix\nversion: 1\ntypes: [{name: String}]\nconstants:\n";
    let in_table = build(&format!(
        "{head}- {{type: 0, text: \"a\\U0010D83C\"}}\nlayout: {{lone_surrogates: true}}\n"
    ));
    let in_blob =
        build(&format!("{head}- {{type: 0, value: {{surrogate_string: \"a\\U0010D83C\"}}}}\n"));
    let literal = build(&format!("{head}- {{type: 0, text: \"a\\U0010D83C\"}}\n"));
    for (file, units) in [
        (in_table, "0200 6100 3cd8"),
        (in_blob, "0200 6100 3cd8"),
        (literal, "0300 6100 f6db 3cdc"),
    ] {
        assert!(hex::encode(&file).contains(&hex::encode(bytes(units))));
        round_trip(Format::Uix, &file);
    }
}

#[test]
fn the_default_of_a_dotnet_struct_has_no_bytes() {
    let file = build(
        "format: uix\nversion: 1\ndependencies: [{uri: 'assembly://App/Data'}]\ntypes: [{owner: 0, name: Span}]
exports:
- name: Q
  kind: DataQuery
  query: {provider: P, result: 0}
  properties: [{name: A, type: 0, default: {bytes: ''}, invalidates: true}, {name: B, type: 0, default: {enum: -255}}]",
    );
    assert_eq!(check(Format::Uix, &file), [""; 0]);
    let yaml = round_trip(Format::Uix, &file);
    assert!(yaml.contains("bytes: \"\"") && yaml.contains("enum: -255"), "{yaml}");
}

/// Iris crashes on loading each of these.
#[test]
fn a_mapping_and_a_default_must_fit_their_types() {
    let document = |query_type: &str, entry: &str| {
        let text = format!(
            "format: uix
version: 1
exports:
- {{name: A, kind: DataType, properties: [{{name: Year, type: Int32}}, {{name: All, type: List}}]}}
- {{name: B, kind: DataType, properties: [{{name: Month, type: Int32}}]}}
- name: Q
  kind: DataQuery
  query: {{provider: P, result: 'me:A'}}
  properties: [{{name: Skip, type: {query_type}, default: {{enum: 1}}}}]
mappings: [{{target: 'me:A', provider: P, entries: [{{source: s, target: t, {entry}}}]}}]"
        );
        codes(&binspect_formats::Built::from_yaml(&text, &Default::default()).unwrap().report)
    };
    assert_eq!(document("Orientation", "property: 'me:A.Year'"), [""; 0]);
    assert_eq!(document("Orientation", "property: 'me:B.Month'"), ["uix-mapping"]);
    assert_eq!(
        document("Orientation", "property: 'me:A.All', default: {int32: 1}"),
        ["uix-mapping"]
    );
    assert_eq!(document("Timer", "property: 'me:A.Year'"), ["uix-constant"]);
    assert!(
        document("Orientation", "property: Class.Properties, default: {int32: 1}")
            .contains(&"uix-mapping")
    );
}

#[test]
fn texts_that_the_compiler_takes_convert() {
    let codes_of = |ty: &str, text: &str| {
        let yaml = format!(
            "format: uix\nversion: 1\ntypes: [{{name: {ty}}}]\nconstants: [{{type: 0, text: '{text}'}}]"
        );
        check(Format::Uix, &build(&yaml))
    };
    for (ty, text) in
        [("RelativeTo", "3,Alpha"), ("ItemAlignment", "-,Near"), ("Rotation", "x;0,0,1")]
    {
        assert_eq!(codes_of(ty, text), [""; 0], "{text}");
    }
    for (ty, text) in [("RelativeTo", "Alpha,3"), ("Font", "Arial,-3")] {
        assert_eq!(codes_of(ty, text), ["uix-constant"], "{text}");
    }
}

#[test]
fn a_script_that_never_runs_is_that_of_the_export_after_it() {
    let with_symbols = |a: &str, b: &str| {
        let yaml = format!(
            "format: uix\nversion: 1\nexports:
- {{name: A, kind: Class, entries: {{locals: a}}, symbols: [{a}]}}
- {{name: B, kind: Class, entries: {{locals: b}}, symbols: [{b}]}}
code: [{{label: a, op: RETV}}, {{op: LSYM, symbol: 0}}, {{op: RET}}, {{label: b, op: RETV}}]"
        );
        try_build(&yaml).map(|built| instructions(Format::Uix, &built.bytes).remove(1))
    };
    let (m, n) = ("{name: M, origin: Locals}", "{name: N, origin: Locals}");
    assert!(with_symbols("", n).unwrap().starts_with("LSYM 0 ; N"));
    assert!(with_symbols(m, n).unwrap().starts_with("LSYM 0 ; N"));
    // A document may have dead code at the end of an export.
    assert!(with_symbols(m, "").is_ok());
    assert_eq!(codes(&with_symbols("", "").unwrap_err()), ["index"]);
}
