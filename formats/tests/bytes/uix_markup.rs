//! Each pass of the decompiler, on files that Microsoft's compiler made of the sources beside them.

use binspect_formats::{Binary, Built, Format, Options, Source};

const FLOW: &[u8] = include_bytes!("../../../corpus/uix/markup/flow.uib");
const TAGS: &[u8] = include_bytes!("../../../corpus/uix/markup/tags.uib");
const CLICKER: &[u8] = include_bytes!("../../../corpus/uix/clicker.uib");

fn decompiled(bytes: &[u8]) -> Source {
    let source = Binary::open(bytes, Format::Uix, &Options::default()).decompile().unwrap();
    let report = binspect_formats::Markup::new(&source.text).check(&Options::default());
    assert!(report.diagnostics().iter().all(|it| it.code() != "syntax"), "{report}{}", source.text);
    assert_eq!(source.lines.len(), source.text.lines().count());
    source
}

/// Checks that the markup of `bytes` has each of `parts`, apart from its layout.
#[track_caller]
fn assert_has(bytes: &[u8], parts: &[&str]) {
    let source = decompiled(bytes);
    // Both sources import from `mscorlib`, which these tests do without.
    let mut codes = source.report.diagnostics().iter().map(|it| it.code());
    assert!(codes.all(|code| code == "uix-markup-unchecked"), "{}", source.report);
    let text = source.text.split_whitespace().collect::<Vec<_>>().join(" ");
    parts
        .iter()
        .for_each(|part| assert!(text.contains(part), "`{part}` is not in:\n{}", source.text));
}

/// `bytes` with the first `old` of its listing replaced.
fn edited(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let options = Options::default();
    let listing = super::uix_names::named(bytes);
    assert!(listing.contains(old), "{listing}");
    Built::from_assembly(&listing.replacen(old, new, 1), Format::Uix, &options).unwrap().bytes
}

#[test]
fn decoding_finds_each_statement_and_operator() {
    assert_has(
        FLOW,
        &[
            "foreach (string item in Items) {",
            "do { while (N > 3) N = N - 1; } while (false);",
            "if (a) return true; else if (b) return false; return a && (b || !a);",
            "if (N > 0) { if (N == 1) N = 2; else { } }",
            "if (n == 1) Bag.Clear(); else Bag.Reverse();",
            "ratio = (float)(-N) - -1.5 * (2.0 - (ratio - 1.0));",
            "return (N > 1 ? text : null) ?? (o as string);",
            "return at > 0 ? -at : -(1);",
        ],
    );
}

#[test]
fn scopes_become_blocks() {
    assert_has(
        FLOW,
        &[
            "{ int inner = 1; N = inner; } { string inner =",
            "{ int skipped = at; N = skipped; continue; }",
        ],
    );
}

#[test]
fn a_counting_loop_is_a_for() {
    assert_has(FLOW, &["for (int i = 0; i < 3; i = i + 1) { int j = i; while (true)"]);
}

#[test]
fn locals_get_the_types_that_their_uses_show() {
    assert_has(
        FLOW,
        &[
            "object kept = 5;",
            "string text; float ratio; long wide = 7L;",
            "sys:String s = sys:Environment.NewLine;",
        ],
    );
}

#[test]
fn triggers_stand_where_they_stood() {
    assert_has(
        FLOW,
        &[
            "#Go.Invoked#; N = #Pick.ChosenIndex# + Find(#Pick.ChosenValue#.ToString());",
            "[DeclareTrigger(N)] if (#((Command)Any).Available#)",
            "me:Flow other = (me:Flow)Any; [DeclareTrigger(other.Any)] N = 1;",
            "[InitialEvaluate(false)] N = 0;",
        ],
    );
}

#[test]
fn values_are_attributes_where_they_can_be() {
    assert_has(
        TAGS,
        &[
            r#"<me:Box Name="Second" Held="{new Command()}" Rows="{First.Rows}">"#,
            r#"<Table> <Color Name="key one" Color="Red"/>"#,
            r#"<string Name="Unflagged" string="$Required"/>"#,
            "</LayoutInput> <Name>Late</Name>",
        ],
    );
}

#[test]
fn nested_symbols_get_their_names() {
    assert_has(
        TAGS,
        &[r#"<Timer Name="Nested" Interval="5"/>"#, r#"<Tone> <Color Name="Ink" Color="Teal"/>"#],
    );
}

#[test]
fn repeaters_get_their_content_back() {
    assert_has(
        TAGS,
        &[
            r#"<Repeater Name="Inner"> <Content> <Panel/>"#,
            r#"<Divider> <Text Content="divider"/>"#,
        ],
    );
    // A name that inlining would not give stays a name.
    let renamed =
        edited(&edited(TAGS, "#InlineDivider0.1", "#Inline9"), "#InlineDivider0.1", "#Inline9");
    assert_has(&renamed, &[r##"<Content Name="#Inline9">"##, r##"DividerName="#Inline9""##]);
}

#[test]
fn effects_keep_text_and_expressions_apart() {
    assert_has(
        TAGS,
        &[r#"<ColorElement Name="Fixed" Color="{Color.Red}"/>"#, r#"<Contrast Contrast="2"/>"#],
    );
}

#[test]
fn text_stays_text() {
    assert_has(
        TAGS,
        &[
            r#""@@home""#,
            r#""@{not code}""#,
            r#""]]\u003E -- \u0022q\u0022 \u0007""#,
            r#"Source="@a\b""#,
        ],
    );
}

#[test]
fn code_that_no_markup_gives_is_shown_as_it_is() {
    let edits = [
        (
            "    PSHC \"1 click\"",
            "    PSHC \"--\"\n    JMP Clicker_mthd_0\n    PSHC \"1 click\"",
            "no construct jumps like this",
        ),
        ("ADD Int32", "ADD Int32\n    DBG 1", "never writes this instruction"),
        ("ADD Int32", "ADD Int32\n    PSHN", "a value is left on the stack"),
        ("{name: \"Caption\"", "{name: \"Caption() {} int X\"", "cannot write its names"),
    ];
    for (old, new, cause) in edits {
        let source = decompiled(&edited(CLICKER, old, new));
        assert!(
            source.report.to_string().contains(cause) && source.report.has_errors(),
            "{new}: {}",
            source.report
        );
        assert!(
            source.text.contains("<!--")
                && source.text.contains("RET")
                && source.text.contains("<Text Name=\"Label\""),
            "{}",
            source.text
        );
    }
}

#[test]
fn nesting_has_a_limit() {
    let source = decompiled(&edited(CLICKER, "ADD Int32", &["NEG Int32"; 100_000].join("\n")));
    assert_eq!(source.report.diagnostics()[0].code(), "limit");
}

#[test]
fn a_property_that_is_set_twice_is_an_error_and_still_xml() {
    let source = decompiled(&edited(CLICKER, "PINI ViewItem.Padding", "PINI Text.Color"));
    let [error] = source.report.diagnostics() else { panic!("{}", source.report) };
    assert_eq!((error.code(), error.message()), ("uix-no-markup", "`Text` has `Color` set twice"));
    assert!(source.text.contains(r#"Color="{Ink}""#) && source.text.contains("<Color>"));
}

#[test]
fn a_name_that_is_written_as_an_element_stays_text() {
    for (name, written) in [(r"a\u{86}b", "a&#x86;b"), ("a]]>b", "a]]&gt;b")] {
        let after_an_element = format!("COBJ Font\nPINI Text.Font\nPSHC \"{name}\"");
        let source = decompiled(&edited(CLICKER, "PSHC \"Label\"", &after_an_element));
        assert!(source.text.contains(&format!("<Name>{written}</Name>")), "{}", source.text);
    }
}

#[test]
fn an_edit_that_markup_cannot_say_is_an_error_that_names_its_unit() {
    let step = r#".property {name: "Step", type: "Int32""#;
    let edits = [
        (step, r#".property {name: "Step", required: true, type: "Int32""#, "`Clicker`"),
        (step, r#".property {name: "Step", type: "Single""#, "`Clicker`"),
        ("ADD Int32", "ADD Single", "a script of `Clicker`"),
        ("PSHC Color(#FF00A7F9)", "CBIN Color, Color #FF00A7F9", "the properties of `Clicker`"),
    ];
    for (old, new, unit) in edits {
        let report = decompiled(&edited(CLICKER, old, new)).report;
        let error = report.diagnostics().first().unwrap_or_else(|| panic!("{new} is dropped"));
        assert!(report.has_errors() && error.message().contains(unit), "{new}: {report}");
    }
}

#[test]
fn a_mistake_that_a_line_of_the_markup_has_twice_is_told_once() {
    let listing = ".export A 0 UI\n.symbol {name: Lost, origin: Locals}\n\
                   A_evali_0:\nLSYM Lost\nLSYM Lost\nADD Int32\nWSYMP Lost\nDIS\nRETV\n";
    let built = Built::from_assembly(listing, Format::Uix, &Options::default()).unwrap();
    let report = decompiled(&built.bytes).report;
    let [only] = report.diagnostics() else { panic!("{report}") };
    assert_eq!(only.code(), "uix-markup-differs");
    assert!(only.message().contains("no symbol `Lost`"), "{report}");
}

#[test]
fn mistakes_of_one_line_that_differ_only_in_their_types_are_each_told() {
    let property = |(name, ty)| {
        format!(
            ".symbol {{name: {name}, origin: Properties}}\n.property {{name: {name}, type: {ty}}}\n\
             .inheritable {{name: {name}, origin: Properties, type: {ty}}}\n"
        )
    };
    let properties = [("I", "Int32"), ("S", "String"), ("R", "Boolean")].map(property).concat();
    let listing = format!(
        ".export A 0 Class\n.define {{depth: 1, total_symbols: 3}}\n{properties}A_evali_0:\n\
         LSYM R\nLSYM I\nREQ Boolean\nLSYM R\nLSYM S\nREQ Boolean\nREQ Boolean\nWSYMP R\nDIS\nRETV\n"
    );
    let built = Built::from_assembly(&listing, Format::Uix, &Options::default()).unwrap();
    let report = decompiled(&built.bytes).report;
    let found: Vec<_> = report.diagnostics().iter().map(|it| it.found()).collect();
    assert_eq!(found, [Some("`int`"), Some("`string`")], "{report}");
}

#[test]
fn the_text_does_not_depend_on_the_order_of_tables() {
    for bytes in [CLICKER, TAGS] {
        // A trip through names numbers everything anew.
        let renumbered = edited(bytes, "RETV", "RETV");
        assert_ne!(renumbered, bytes);
        assert_eq!(decompiled(&renumbered).text, decompiled(bytes).text);
    }
}

#[test]
fn each_instruction_has_a_line_and_each_attribute_its_own_instructions() {
    let options = Options::default();
    let instructions = |bytes| {
        let mut found = Vec::new();
        Binary::open(bytes, Format::Uix, &options).walk(|record| {
            found.extend(record.mnemonic().map(|mnemonic| (record.range().start, mnemonic)));
            std::ops::ControlFlow::Continue(())
        });
        found
    };
    for bytes in [CLICKER, FLOW, TAGS] {
        let source = decompiled(bytes);
        for (offset, mnemonic) in instructions(bytes) {
            assert!(source.lines.iter().flatten().any(|it| it.contains(&offset)), "{mnemonic}");
        }
    }
    let source = decompiled(CLICKER);
    let code_of = |piece: &str| {
        let place = source
            .places
            .iter()
            .find(|it| source.text.get(it.text.clone()) == Some(piece))
            .unwrap();
        let own = instructions(CLICKER).into_iter().filter(|(at, _)| place.bytes.contains(at));
        own.map(|(_, mnemonic)| mnemonic).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(code_of(r#"Color="{Ink}""#), "LSYM PINI");
    assert_eq!(code_of(r#"Padding="8,4,8,4""#), "PSHC PINI");
    assert_eq!(code_of("Count = Count + Step;"), "LSYM LSYM ADD WSYMP DIS");
}

#[test]
fn a_module_that_prevents_the_check_is_named_with_its_flag() {
    let report = decompiled(FLOW).report;
    let [warning] = report.diagnostics() else { panic!("{report}") };
    assert!(
        warning.message().contains("`mscorlib`") && warning.help().contains("--with"),
        "{report}"
    );
    assert!(decompiled(CLICKER).report.diagnostics().is_empty());
}
