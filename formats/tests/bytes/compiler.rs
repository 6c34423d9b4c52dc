//! The compiler of UIX markup, against what Iris has made of the same sources.

use binspect_formats::{Binary, Document, Fact, Format, Markup, Options, Report, Severity, limits};

const ROOT: &str = r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix" xmlns:me="Me">"#;

/// The sources of the corpus that need no .NET, with the files that Iris has compiled from them.
const PAIRS: [(&str, &[u8]); 2] = [
    (
        include_str!("../../../corpus/uix/clicker.uix"),
        include_bytes!("../../../corpus/uix/clicker.uib"),
    ),
    (
        include_str!("../../../corpus/uix/palette.uix"),
        include_bytes!("../../../corpus/uix/palette.uib"),
    ),
];

/// A file of `definitions`, or of a class with the script that follows `S:`.
pub fn file(definitions: &str) -> String {
    let Some(script) = definitions.strip_prefix("S:") else {
        return format!("{ROOT}{definitions}</UIX>");
    };
    file(&format!(
        "<Class Name=\"A\"><Properties><Int32 Name=\"N\"/><String Name=\"S\"/></Properties>\
         <Scripts><Script><![CDATA[{script}]]></Script></Scripts></Class>"
    ))
}

pub fn compiled(text: &str) -> Vec<u8> {
    Markup::new(text)
        .compile(&Options::default())
        .unwrap_or_else(|report| panic!("{report}{text}"))
        .bytes
}

pub fn program(bytes: &[u8]) -> Vec<Fact> {
    Binary::open(bytes, Format::Uix, &Options::default()).essence().unwrap().unwrap()
}

fn check(text: &str) -> Report {
    Markup::new(text).check(&Options::default())
}

/// The code of each finding, and the text that it marks.
fn findings(text: &str) -> Vec<(&'static str, &str)> {
    let report = check(text);
    report
        .diagnostics()
        .iter()
        .map(|it| (it.code(), text.get(it.range().unwrap()).unwrap()))
        .collect()
}

fn code_of(definitions: &str) -> String {
    let facts = program(&compiled(&file(definitions)));
    facts.into_iter().map(|fact| fact.text).collect::<Vec<_>>().join("; ")
}

#[test]
fn each_source_is_the_program_that_iris_makes() {
    for (source, by_iris) in PAIRS {
        assert_eq!(program(&compiled(source)), program(by_iris));
    }
}

#[test]
fn each_mistake_gets_one_finding_with_its_place_and_remedy() {
    for line in include_str!("../../../corpus/uix/markup/mistakes.tsv").lines().skip(1) {
        let [code, marked, words, definitions] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let text = file(definitions);
        assert_eq!(findings(&text), [(code, marked)], "{line}");
        let report = Markup::new(&text).compile(&Options::default()).unwrap_err();
        let said = format!("{report}{}", report.diagnostics()[0].help());
        assert!(said.contains(words), "{line}\n{said}");
    }
}

#[test]
fn one_run_finds_all_independent_mistakes() {
    let text = file(
        "<UI Name=\"A\"><Locals><Int32 Name=\"N\" Int32=\"x\"/></Locals>
        <Methods>F() {} void G() { int a = (1; a = M; }</Methods>
        <Scripts><Script>N = 1
        N = \"s\"; for (;;) { N = 2; } F(); N = N &lt;</Script></Scripts>
        <Content><Pannel><Children><Text Colour=\"Red\"/></Children></Pannel></Content></UI>",
    );
    let marked: Vec<_> = findings(&text).into_iter().map(|(_, marked)| marked).collect();
    assert_eq!(marked, ["x", "F", ";", "M", "", "\"s\"", ";", "", "Pannel", "Colour"]);
}

#[test]
fn xml_is_read_strictly_outside_the_root_too() {
    for (before, after, marked) in [
        ("\n<?xml version=\"1.0\"?>", "", "<?xml"),
        ("x", "", "x"),
        ("<!DOCTYPE UIX>", "", "UIX"),
        ("<!-- \u{1} -->", "", "\u{1}"),
        ("", "<UIX/>", "<"),
    ] {
        assert_eq!(
            findings(&format!("{before}{}{after}", file(""))),
            [("syntax", marked)],
            "{before}"
        );
    }
}

#[test]
fn a_file_reads_the_same_however_it_is_saved() {
    let text = file(
        "<Class Name=\"A\">\n<Locals><String Name=\"S\"><String>é\n€</String></String></Locals></Class>",
    );
    let declaring = |encoding| format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>{text}");
    let wide = |text: &str| -> Vec<_> {
        "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
    };
    let legacy = |text: &str| -> Vec<_> {
        text.chars().map(|it| if it == '€' { 0x80 } else { it as u8 }).collect()
    };
    for (bytes, warning) in [
        (format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(), ""),
        (wide(&declaring("utf-16")), ""),
        (legacy(&declaring("windows-1252")), ""),
        (legacy(&text), "markup-undeclared-encoding"),
        (wide(&declaring("utf-8")), "markup-declared-encoding"),
        (declaring("utf-16").into_bytes(), "markup-declared-encoding"),
    ] {
        assert!(Markup::is_in(&bytes));
        let built = Markup::decode(&bytes).unwrap().compile(&Options::default()).unwrap();
        assert_eq!(program(&built.bytes), program(&compiled(&text)));
        assert_eq!(
            built.report.diagnostics().iter().map(|it| it.code()).collect::<String>(),
            warning
        );
    }
}

#[test]
fn line_records_give_true_positions() {
    let text = file(
        "<Class Name=\"A\"><Locals><String Name=\"S\"/></Locals><Scripts>\r\n<Script>S = \"é&lt;\" + S;</Script></Scripts></Class>",
    );
    let document = Binary::open(&compiled(&text), Format::Uix, &Options::default()).to_document();
    let Ok(Document::Uix(document)) = document else { panic!() };
    let places: Vec<_> =
        document.code.iter().flat_map(|it| &it.lines).map(|it| (it.line, it.column)).collect();
    // The string, `S`, the plus, and the target.
    assert_eq!(places, [(2, 13), (2, 23), (2, 21), (2, 9)]);
}

#[test]
fn where_iris_writes_a_wrong_file_this_one_is_right_and_says_so() {
    for (definitions, right) in [
        ("S:while (N > 0) int i;", "WSYM i; CSYM i; JMP"),
        (
            "<Class Name=\"A\"><Locals><Timer Name=\"T\" Timer=\"{typeof(Timer)}\"/></Locals></Class>",
            "COBJI Timer; PDAD",
        ),
        (
            "<Class Name=\"B\" Base=\"me:A\"><Methods>virtual void G() {}</Methods></Class>\
             <Class Name=\"A\"><Methods>virtual void F() {}</Methods></Class>",
            "{name: \"G\", result: \"Void\", virtual_id: 1",
        ),
    ] {
        assert!(code_of(definitions).contains(right), "{}", code_of(definitions));
        assert_eq!(findings(&file(definitions))[0].0, "markup-iris-differs");
    }
}

#[test]
fn a_property_that_is_assigned_inside_a_trigger_takes_a_number() {
    assert!(
        code_of("S:N = #(new Choice().Options = new List()).Count#;")
            .contains("LIS 1, property, List.Count")
    );
}

#[test]
fn the_own_value_of_an_alias_is_ignored_as_iris_does() {
    let [with, without] = [r#" Alias="B""#, ""]
        .map(|own| program(&compiled(&file(&format!(r#"<Alias{own} Name="A" Type="Color"/>"#)))));
    assert_eq!(with, without);
}

#[test]
fn what_is_not_at_hand_is_counted_and_keeps_a_file_from_compiling() {
    let text = file("<UI Name=\"A\" Base=\"c:Button\"><Scripts><Script>Model.Invoke(); int i = INDEX;</Script></Scripts></UI>")
        .replace("xmlns:me=\"Me\"", "xmlns:c=\"res://Controls!Button.uix\"");
    let report = check(&text.replace("INDEX", "1.5"));
    assert_eq!((report.count(Severity::Error), report.unchecked() > 0), (1, true));
    let refusal =
        Markup::new(&text.replace("INDEX", "1")).compile(&Options::default()).unwrap_err();
    let [only] = refusal.diagnostics() else { panic!("{refusal}") };
    assert_eq!((only.code(), only.help()), ("markup-needs-module", "add --with Controls.dll"));
}

#[test]
fn null_may_fit_a_type_that_is_not_at_hand() {
    let text = file("S:s:Version v = null; if (v == null) v = v ?? null;")
        .replace("xmlns:me=\"Me\"", "xmlns:s=\"assembly://mscorlib/System\"");
    let report = check(&text);
    assert!(!report.has_errors() && report.unchecked() > 0, "{report}");
}

#[test]
fn not_a_number_has_the_bits_that_dotnet_gives_it() {
    let code = code_of(
        r#"<Class Name="A"><Locals><Single Name="S" Single="NaN"/><Double Name="D" Double="NaN"/></Locals></Class>"#,
    );
    assert!(code.contains("nan:0xffc00000") && code.contains("nan:0xfff8000000000000"), "{code}");
}

#[test]
fn nesting_has_a_limit_and_a_chain_of_branches_has_none() {
    let shapes: [fn(usize) -> String; 6] = [
        |n| format!("S:N = {}1{};", "(".repeat(n), ")".repeat(n)),
        |n| format!("S:N = 1{};", " + 1".repeat(n)),
        |n| format!("S:N = {}1{};", "Math.Abs(".repeat(n), ")".repeat(n)),
        |n| format!("S:{}{}", "{".repeat(n), "}".repeat(n)),
        |n| format!("S:{} N = 1;", "for (N = 1; true; N = 2)".repeat(n)),
        |n| {
            let [open, close] =
                ["<Panel><Children>", "</Children></Panel>"].map(|it| it.repeat(n / 2));
            format!("<UI Name=\"A\"><Content>{open}{close}</Content></UI>")
        },
    ];
    let run = move || {
        for shape in shapes {
            compiled(&file(&shape(limits::SOURCE_NESTING - 12)));
            assert_eq!(findings(&file(&shape(limits::SOURCE_NESTING * 20)))[0].0, "limit");
        }
        compiled(&file(&format!("S:{} N = 1;", "if (N == 0) N = 2; else ".repeat(5000))));
    };
    // This is the stack that the command has, on Windows too.
    std::thread::Builder::new().stack_size(8 << 20).spawn(run).unwrap().join().unwrap();
}
