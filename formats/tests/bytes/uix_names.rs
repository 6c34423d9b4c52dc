//! Names in place of indices, and what makes two files the same program.

use std::sync::Arc;

use binspect_formats::uix::DataTable;
use binspect_formats::{Binary, Built, Document, Format, Options, Report};

use super::compiler::program;

const TAGS: &[u8] = include_bytes!("../../../corpus/uix/markup/tags.uib");
const CLICKER: &[u8] = include_bytes!("../../../corpus/uix/clicker.uib");
const CLICKER_LISTING: &str = include_str!("../../../corpus/uix/clicker.uixa");
const CLICKER_YAML: &str = include_str!("../../../corpus/uix/clicker.yaml");

fn assemble(text: &str) -> Result<Built, Report> {
    Built::from_assembly(text, Format::Uix, &Options::default())
}

pub fn named(bytes: &[u8]) -> String {
    Binary::open(bytes, Format::Uix, &Options::default())
        .as_uix()
        .unwrap()
        .to_named_assembly()
        .unwrap()
        .to_string()
}

#[track_caller]
fn replaced(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "`{old}` is not in:\n{text}");
    text.replacen(old, new, 1)
}

#[test]
fn each_notation_reads_back_as_it_was_written() {
    let lines = [
        r#"PSHC "a; \"b\" // c""#,
        r#"PSHC "5""#,
        "PSHC Color(#FFFF0000)",
        "PSHC Color.Red",
        r#"PSHC Color("Red")"#,
        r##"PSHC Color.str("#1")"##,
        "PSHC String.str(null)",
        "PSHC String.bin(String null)",
        "PSHC FontStyles(Bold|Italic)",
        "PSHC Inset(1, -2, 3, 4)",
        "PSHC sys:Int32(5)",
        "PSHC sys:DayOfWeek.Monday",
        "TYP sys:String",
        "TYP other:String",
        r#"TYP sys:"List`1[A.B, C]""#,
        r#"TYP builtin:"9""#,
        "MINVT sys:Math.Max(sys:Int32, sys:Int32)",
        "MINVT sys:Math.Max(sys:Int64, sys:Int64)",
        "MINVT me:A.virtual(3)",
        r#"PGETT sys:Math."null""#,
        "PGETT sys:Math.null",
        "COBP Size, Size(Int32, Int32)",
        "LSYM x@Locals",
        "LSYM x@ScopedLocal",
        r#"LSYM "0"@Locals"#,
        r#"LSYM "6"@Locals"#,
        r#"LSYM "6"@ScopedLocal"#,
    ];
    let head = ".namespace sys assembly://mscorlib/System\n.namespace other assembly://B/Other\n.export A 0 Class\nA_locl: RETV\n";
    let listing = named(&assemble(&format!("{head}{}\nRETV", lines.join("\n"))).unwrap().bytes);
    lines
        .iter()
        .for_each(|line| assert!(listing.contains(&format!("    {line}\n")), "{line}:\n{listing}"));
}

#[test]
fn names_build_the_same_program_and_then_the_same_bytes() {
    let once = assemble(&named(TAGS)).unwrap().bytes;
    assert_eq!(program(&once), program(TAGS));
    let options = Options::default();
    let yaml = Binary::open(&once, Format::Uix, &options)
        .as_uix()
        .unwrap()
        .to_named_document()
        .unwrap()
        .to_yaml()
        .unwrap();
    assert!(!yaml.contains("\ntypes:") && yaml.contains("base: me:Page"), "{yaml}");
    assert_eq!(Document::from_yaml(&yaml).unwrap().to_yaml().unwrap(), yaml);
    assert_eq!(Built::from_yaml(&yaml, &options).unwrap().bytes, once);
}

#[test]
fn a_name_can_stand_among_indices() {
    let listing =
        replaced(&replaced(CLICKER_LISTING, "type: 9}", "type: Text}"), "COBJ 9", "COBJ Text");
    assert_eq!(assemble(&listing).unwrap().bytes, CLICKER);
    let yaml = CLICKER_YAML.replace("type: 9\n", "type: Text\n");
    assert_eq!(Built::from_yaml(&yaml, &Options::default()).unwrap().bytes, CLICKER);
    let shared =
        ".dataTable res://A!T.uib\n.export A 0 Class\n.define {name: 0}\nA_locl: COBJ Text\nRETV";
    assert!(assemble(shared).unwrap_err().to_string().contains("takes indices, not names"));
}

#[test]
fn a_wrong_name_is_reported_at_its_line() {
    let edits = [
        ("Text.Color", "Text.Colour", "did you mean `Color`?"),
        ("COBJ Text", "COBJ Txet", "did you mean `Text`?"),
        ("LSYM Ink", "LSYM Inc", "did you mean `Ink`?"),
        ("COBJ Text", "COBJ mee:Text", "did you mean `me`?"),
        ("Inset(8, 4, 8, 4)", "Color.Rde", "did you mean `Red`?"),
    ];
    for (old, new, help) in edits {
        let text = replaced(&named(CLICKER), old, new);
        let report = assemble(&text).map_or_else(|report| report, |built| built.report);
        let found = &report.diagnostics()[0];
        assert_eq!(found.help(), help, "{report}");
        let line_of = |offset| text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        assert_eq!(
            line_of(found.range().unwrap().start),
            line_of(text.find(new).unwrap()),
            "{report}"
        );
    }
}

#[test]
fn the_canonical_form_has_each_part_of_a_program() {
    let listing =
        replaced(&named(TAGS), "\n.mapping", "\n.alias {alias: A, target: Timer}\n.mapping");
    let differs = |old, new| {
        program(&assemble(&replaced(&listing, old, new)).unwrap().bytes)
            != program(&assemble(&listing).unwrap().bytes)
    };
    let changes = [
        ("Int32(5)", "Int32(6)"),
        ("Int32(5)", "sys:Int32(5)"),
        ("    RETV\n", "    RETV\n    RETV\n"),
        ("mscorlib/System.Text", "other/System.Text"),
        (".export Box 0", ".export Box 1"),
        ("total_symbols: 6", "total_symbols: 7"),
        ("required: true", "required: false"),
        (
            "\"Nested\", origin: \"Locals\", type: \"Timer",
            "\"Nested\", origin: \"Locals\", type: \"Command",
        ),
        (".symbol {name: \"At\", origin: \"Properties", ".symbol {name: \"At\", origin: \"Locals"),
        ("{name: \"Other\"", "{name: \"Another\""),
        ("\"Plain.Color\"", "\"Plain.Colour\""),
        ("target: Timer", "target: Command"),
        ("provider: \"Shop\"", "provider: \"Store\""),
        ("{boolean: true}", "{boolean: false}"),
    ];
    changes.into_iter().for_each(|(old, new)| assert!(differs(old, new), "{new}"));
    let liberties = [
        ("Color(#FFFF0000)", "Color.Red"),
        ("Color(#FFFF0000)", "Color(\"Red\")"),
        ("PSHC \"divider\"", "PSHC String.bin(String \"divider\")"),
        ("mscorlib/System.Text", "MSCORLIB/System.Text"),
        (".line ", ".line 1"),
        (".export Box", ".namespace unused res://A!B.uix\n.import-type Panel\n.export Box"),
        ("\"Plain.Color\", \"Fixed.Color\"", "\"Fixed.Color\", \"Plain.Color\""),
    ];
    liberties.into_iter().for_each(|(old, new)| assert!(!differs(old, new), "{new}"));
}

#[test]
fn the_elements_of_an_effect_can_come_in_any_order() {
    let effect = |runs: [&str; 2]| {
        let runs = runs.map(|name| {
            format!(
                "LSYM {name}@Techniques\nPSHC Color.Red\nPINI ColorElementInstance.Color\nDIS\n"
            )
        });
        let head = ".export E 0 Effect\n.define {effect: {instance_assignments: [start], default_element: -1}}\nstart:\n";
        program(&assemble(&format!("{head}{}RETV", runs.concat())).unwrap().bytes)
    };
    assert_eq!(effect(["A", "B"]), effect(["B", "A"]));
    assert_ne!(effect(["A", "B"]), effect(["A", "C"]));
}

#[test]
fn without_its_table_a_file_has_no_names() {
    let options = Options::default();
    let badge =
        Binary::open(include_bytes!("../../../corpus/uix/shared/badge.uib"), Format::Uix, &options);
    let refusal = badge.as_uix().unwrap().to_named_document().unwrap_err();
    assert!(
        refusal.has_errors() && refusal.to_string().to_lowercase().contains("_datatable.uib"),
        "{refusal}"
    );
}

#[test]
fn an_index_of_the_shared_table_that_leads_nowhere_is_an_error() {
    let user = include_bytes!("../../../corpus/uix/shared/badge.uib");
    // The owner and the name of the imported type `String`.
    for field in [0x38, 0x3a] {
        let mut table = *include_bytes!("../../../corpus/uix/shared/_DATATABLE.uib");
        table[field..][..2].copy_from_slice(&[99, 0]);
        let mut options = Options::default();
        let table = Some(Arc::new(DataTable::parse(&table).unwrap()));
        options.neighbours = binspect_formats::Neighbours::default().with_table(table);
        let report = Binary::open(user, Format::Uix, &options)
            .as_uix()
            .unwrap()
            .to_named_assembly()
            .unwrap_err();
        assert!(report.to_string().contains("the shared table has an index"), "{report}");
    }
}
