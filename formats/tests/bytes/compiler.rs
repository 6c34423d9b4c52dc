//! The compiler of UIX markup, against what Iris has made of the same sources.

use binspect_formats::uix::CanonicalLine;
use binspect_formats::{Binary, Document, Format, Markup, Options, Report, Severity, limits};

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

pub fn program(bytes: &[u8]) -> Vec<CanonicalLine> {
    Binary::open(bytes, Format::Uix, &Options::default())
        .as_uix()
        .unwrap()
        .canonical_form()
        .unwrap()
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
fn a_code_page_is_read_only_if_it_is_declared() {
    let body = b"\n<UIX>\n<!-- \xcf\xf3\xf1\xea --></UIX>";
    let declaring =
        |name| [format!("<?xml version='1.0' encoding='{name}'?>").as_bytes(), body].concat();
    assert!(Markup::decode(&declaring("windows-1251")).unwrap().text().contains("Пуск"));
    for bytes in [body.to_vec(), declaring("utf-8"), declaring("no-such-page")] {
        assert!(Markup::is_in(&bytes));
        assert!(Markup::decode(&bytes).unwrap_err().to_string().contains("line 3 is not UTF-8"));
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
        (wide(&declaring("utf-8")), "markup-declared-encoding"),
        (declaring("utf-16").into_bytes(), "markup-declared-encoding"),
        (declaring("us-ascii").into_bytes(), "markup-declared-encoding"),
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
fn markup_that_its_declaration_would_garble_is_refused() {
    for (label, content, message) in [
        ("windows-1250", "żółć".as_bytes(), "line 2 is one text in UTF-8, and another in"),
        ("Shift_JIS", "設定".as_bytes(), "line 2 is not Shift_JIS"),
        ("US-ASCII", b"\xcf\xf0\xe8", "line 2 is not UTF-8"),
        ("ANSI", b"\xcf\xf0\xe8", "line 2 is not UTF-8"),
    ] {
        let head = format!("<?xml version=\"1.0\" encoding=\"{label}\"?>\n<UIX><!--");
        let bytes = [head.as_bytes(), content, b"--></UIX>"].concat();
        let Err(report) = Markup::decode(&bytes) else { panic!("{label} is not refused") };
        let found = &report.diagnostics()[0];
        assert!(found.message().starts_with(message), "{report}");
        assert!(found.help().ends_with(&format!("declare `utf-8` in place of `{label}`")));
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

#[test]
fn what_is_no_xml_with_namespaces_is_an_error() {
    let sound = file("<Class Name=\"A\"/>").replace(" xmlns:me=\"Me\"", "");
    let codes = |text: &str| {
        let report = Markup::decode(text.as_bytes()).unwrap().check(&Options::default());
        report.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>()
    };
    for start in ["<?a?>", "<?a\tb:c?>", "\u{feff}<?xml\nversion=\"1.0\"?>", "<?xml-model a?>"] {
        assert_eq!(codes(&format!("{start}{sound}")), [""; 0], "{start}");
    }
    for start in [
        "<?a:b c?>",
        "<?a?b?>",
        "<?xml?>",
        "<?xml\tjunk?>",
        "<?xml\nversion=\"1.1\"?>",
        "<?xml version=\"1.0\" encoding=\"\"?>",
        "\u{feff}\u{feff}",
    ] {
        assert_eq!(codes(&format!("{start}{sound}")), ["syntax"], "{start}");
    }
    for (old, new) in [(" Name", " :Name"), ("<Class", "<:Class"), ("</UIX", "</:UIX")] {
        assert_eq!(codes(&sound.replace(old, new)), ["syntax"], "{new}");
    }
    for prefix in ["xml", "xmlns"] {
        assert!(
            codes(&sound.replace("<UIX", &format!("<UIX xmlns:{prefix}=\"Me\"")))
                .contains(&"syntax")
        );
    }
    assert_eq!(codes(&format!("{sound}\r\n\u{1a}")), ["markup-end-mark"]);
}

#[test]
fn any_white_space_may_follow_the_start_of_a_declaration() {
    let text = file(
        "<Class Name=\"A\"><Properties><String Name=\"S\" String=\"ř\"/></Properties></Class>",
    );
    let (before, after) = text.split_once('ř').unwrap();
    for space in [" ", "\t", "\n", "\r\n"] {
        let start = format!("<?xml{space}version=\"1.0\" encoding=\"iso-8859-2\"?>{before}");
        let bytes = [start.as_bytes(), b"\xf8", after.as_bytes()].concat();
        let built = Markup::decode(&bytes).unwrap().compile(&Options::default()).unwrap();
        assert_eq!(program(&built.bytes), program(&compiled(&text)));
    }
}

/// The verdicts are those of Iris.
#[test]
fn blanks_comments_and_typeof_count_where_iris_takes_them() {
    let class =
        |property: &str| format!("<Class Name=\"A\"><Properties>{property}</Properties></Class>");
    let value = |ty: &str, text: &str| class(&format!("<{ty} Name=\"P\" {ty}=\"{text}\"/>"));
    let content = |text: &str| {
        format!("<UI Name=\"A\"><Content><Text><Content>{text}</Content></Text></Content></UI>")
    };
    for (definitions, is_sound) in [
        (value("Int32", " 1\\t"), true),
        (value("Int32", "1\u{a0}"), false),
        (value("Single", "\u{2003}1.5"), false),
        (value("Single", "NaN\u{a0}"), true),
        (value("Inset", "1\u{a0}"), false),
        (value("Inset", "1,2,3,\u{a0}4"), true),
        (value("Interpolation", "Sine, 1"), true),
        (value("Interpolation", "Sine ,1"), false),
        (value("Single", "{0.5 /* half */}"), true),
        (value("Single", "{0.5 // half&#10;}"), true),
        (value("Single", "{0.5 // half&#13;}"), false),
        (value("Single", "{0.5 // half}"), false),
        (value("String", "{&quot;a&#13;b&quot;}"), true),
        (value("Single", "{0.5 /* half}"), false),
        (content("<![CDATA[ ]]>"), true),
        (content("&#32;<![CDATA[a]]>"), true),
        (content("&#32;"), false),
        ("<Alias Name=\"B\" Type=\"{typeof(Text)}\"/>".into(), false),
        ("<Class Name=\"A\"/><Class Name=\"B\" Base=\"{typeof(me:A)}\"/>".into(), false),
        (class("<TypeConstraint Name=\"P\" Type=\"{typeof(me:A)}\"/>"), true),
    ] {
        assert_eq!(!check(&file(&definitions)).has_errors(), is_sound, "{definitions}");
    }
}

#[test]
fn past_a_limit_the_error_says_so() {
    let each = |count, part: fn(usize) -> String| (0..count).map(part).collect::<String>();
    let aliases = |count, last: &str| {
        let chain = each(count, |it| format!("<Alias Name=\"C{it}\" Type=\"me:C{}\"/>", it + 1));
        file(&format!("{chain}<{last} Name=\"C{count}\"/>"))
    };
    let overloads = |count| {
        let classes = each(count, |it| format!("<Class Name=\"C{it}\"/>"));
        let methods = each(count, |it| format!("void F(me:C{it} a) {{ F(a); }}"));
        file(&format!("{classes}<Class Name=\"A\"><Methods>{methods}</Methods></Class>"))
    };
    let codes = |text: &str| {
        let mut codes: Vec<_> = findings(text).into_iter().map(|(code, _)| code).collect();
        codes.dedup();
        codes
    };
    compiled(&aliases(limits::UIX_CHAIN, "Class"));
    assert_eq!(codes(&aliases(limits::UIX_CHAIN + 6, "Class")), ["limit"]);
    assert_eq!(codes(&aliases(3, "Alias Type=\"me:C0\"")), ["markup-alias"]);
    compiled(&overloads(limits::UIX_OVERLOADS));
    assert_eq!(codes(&overloads(limits::UIX_OVERLOADS + 1)), ["limit"]);
}

#[test]
fn a_tag_that_lacks_many_properties_names_the_first() {
    let properties: String =
        (0..40).map(|it| format!("<Int32 Name=\"P{it}\" Int32=\"$Required\"/>")).collect();
    let report = check(&file(&format!(
        "<UI Name=\"A\"><Properties>{properties}</Properties></UI><UI Name=\"B\"><Content><me:A/></Content></UI>"
    )));
    assert!(report.diagnostics()[0].message().ends_with("`P10`, `P11` and more"), "{report}");
}
