//! What the author of a VM or a compiler needs of the library.

use std::io::Cursor;
use std::path::Path;

use binspect_formats::binrw::{BinRead, BinWrite};
use binspect_formats::{
    DiagnosticCode, Document, Flow, Instruction, Severity, ail, evo, noke, uix,
};

use super::*;

fn corpus() -> Vec<(Format, Vec<u8>)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus");
    let of_format = |&format: &Format| {
        let paths =
            std::fs::read_dir(root.join(format.name())).unwrap().map(|it| it.unwrap().path());
        let binaries =
            paths.filter(move |path| path.extension().is_some_and(|it| it == format.extension()));
        binaries.map(move |path| (format, std::fs::read(path).unwrap()))
    };
    Format::ALL.iter().flat_map(of_format).collect()
}

#[test]
fn each_instruction_set_is_public_in_the_same_shape() {
    macro_rules! assert_set {
        ($format:ident, $count:literal, $mnemonic:literal, $flow:ident, $kind:ident) => {{
            use $format::{Opcode, OperandKind};
            assert_eq!(Opcode::ALL.len(), $count);
            assert!(Opcode::ALL.iter().all(|op| op.to_string().to_uppercase().parse() == Ok(*op)));
            let op: Opcode = $mnemonic.parse().unwrap();
            assert_eq!(
                (op.flow(), op.operands().last().unwrap().kind),
                (Flow::$flow, OperandKind::$kind)
            );
            op
        }};
    }
    assert_eq!(Some(assert_set!(ail, 16, "lookup", Next, Name)), ail::Opcode::from_number(13));
    assert_eq!(Some(assert_set!(uix, 65, "JMPF", Branch, Target)), uix::Opcode::from_number(0x26));
    assert_eq!(Some(assert_set!(evo, 58, "br", Jump, Label)), evo::Opcode::from_number(0x55));
    let jal = assert_set!(noke, 50, "jal", Call, Label);
    let in_dialect = |dialect| noke::Opcode::from_number(0x30, dialect);
    assert_eq!(
        [noke::Dialect::Endiver, noke::Dialect::Documented].map(in_dialect),
        [Some(jal), None]
    );
}

#[test]
fn nokes_registers_and_signals_are_public() {
    use noke::{Register, Signal};
    let special =
        [Register::SP, Register::IP, Register::RA, Register::V0, Register::RW, Register(5)];
    assert_eq!(special.map(|it| it.to_string()), ["$sp", "$ip", "$ra", "$v0", "$rw", "$5"]);
    assert_eq!("$RA".parse(), Ok(Register(2)));
    let width = "rectangle".parse::<Signal>().unwrap().property(3).unwrap();
    assert_eq!((width.name, width.kind), ("width", noke::OperandKind::Int));
    assert_eq!(Signal::ALL.iter().map(|it| it.properties().len()).collect::<Vec<_>>(), [5, 23]);
}

#[test]
fn each_instruction_comes_with_the_offset_of_its_opcode() {
    let options = Options::default();
    for (format, file) in corpus() {
        let code = Binary::open(&file, format, &options).instructions().unwrap();
        for decoded in &code {
            let first = file[decoded.range.start];
            let is_there = match &decoded.instruction {
                Instruction::Ail(it) => match it.op {
                    ail::Operation::Known(op) => op.number() == u32::from(first),
                    ail::Operation::Unknown(number) => number.to_le_bytes()[0] == first,
                },
                Instruction::Noke(it) => [noke::Dialect::Documented, noke::Dialect::Endiver]
                    .iter()
                    .any(|&dialect| it.op.number(dialect) == Some(first)),
                Instruction::Uix(it) => it.op.number() == first,
                Instruction::Evo(it) => it.op.number() == first,
                _ => false,
            };
            let is_start = |target: &usize| code.iter().any(|other| other.range.start == *target);
            assert!(is_there && decoded.targets.iter().all(is_start), "{decoded:?}");
        }
    }
    let file = assemble(Format::Ail, "not %0, 1 .position 1\nassign %0, 2 .position 0");
    let code = Binary::open(&file, Format::Ail, &options).instructions().unwrap();
    assert_eq!(
        code.iter().map(|it| (it.range.start, file[it.range.start])).collect::<Vec<_>>(),
        [(128, 9), (80, 11)]
    );
}

#[test]
fn a_document_becomes_assembly_of_the_same_program() {
    let options = Options::default();
    for (format, file) in corpus() {
        let binary = Binary::open(&file, format, &options);
        assert_eq!(assemble(format, &binary.to_document().unwrap().to_assembly().unwrap()), file);
    }
    for (format, text, kept) in [
        (Format::Noke, ".dialect endiver\nblt $5, $6, 0\nstop", "blt $5, $6, L0000"),
        (Format::Noke, "li $ra, back\nj back\nback: stop", "li $ra, L000c"),
        (Format::Ail, ".numbering {opcodes: {not: 1, add: 9}}\nnot %0, 1", "not %0, 1"),
    ] {
        let listing = listed(text, format).to_assembly().unwrap();
        assert!(listing.contains(kept), "{listing}");
        assert_eq!(assemble(format, &listing), assemble(format, text));
    }
}

#[test]
fn an_operand_too_many_or_too_few_is_not_written_as_yaml() {
    let options = Options::default();
    for (format, file) in corpus().into_iter().filter(|(format, _)| *format != Format::Ail) {
        let mut document = Binary::open(&file, format, &options).to_document().unwrap();
        let is_changed = match &mut document {
            Document::Noke(it) => {
                it.instructions.first_mut().map(|it| it.operands.push(noke::Operand::Int(1)))
            }
            Document::Uix(it) => {
                it.code.first_mut().map(|it| it.operands.push(uix::Operand::Number(1)))
            }
            Document::Evo(it) => {
                let mut bodies = it.members.iter_mut().filter_map(|member| member.body.as_mut());
                bodies.find_map(|body| {
                    body.code.iter_mut().find_map(|it| it.operands.pop().map(drop))
                })
            }
            _ => None,
        };
        for written in [document.to_yaml(), document.to_json()] {
            assert_eq!(
                written.err().map(|report| codes(&report)),
                is_changed.map(|()| vec!["operand"])
            );
        }
    }
}

#[test]
fn a_layout_is_not_written_with_a_stale_length() {
    fn assert_refused<T: for<'a> BinWrite<Args<'a> = ()>>(
        mut layout: T,
        edit: impl FnOnce(&mut T),
    ) {
        layout.write_le(&mut Cursor::new(Vec::new())).unwrap();
        edit(&mut layout);
        let error = layout.write_le(&mut Cursor::new(Vec::new())).unwrap_err().to_string();
        assert!(error.contains("length") || error.contains("zero byte"), "{error}");
    }
    let reader = |text| Cursor::new(bytes(text));
    let lstr = noke::layout::Instruction::read_le_args(
        &mut reader("1b 0500 0200 'hi'"),
        (noke::Dialect::Documented,),
    );
    assert_refused(lstr.unwrap(), |it| it.text = "hello".into());
    assert_refused(
        ail::layout::Literal::read_le(&mut reader("0200000000000000 'hi'")).unwrap(),
        |it| it.text.clear(),
    );
    let not = "09000000 18000000  09000000 03000000 'abc' 0000000000";
    let not =
        ail::layout::Instruction::read_le_args(&mut reader(not), (ail::Lengths::Instruction,))
            .unwrap();
    assert_refused(not.clone(), |it| it.arguments.push(it.arguments[0].clone()));
    assert_refused(not, |it| it.arguments[0].payload = ail::layout::Payload::Unknown(vec![1; 4]));
    let text = |text| uix::layout::Text::new(Some(text), false).unwrap();
    assert_refused(text("hi"), |it| it.text = text("hello").text);
    assert_refused(text("hi"), |it| it.text = text("€€").text);
    let definition =
        uix::layout::Definition { inheritable_size: uix::layout::Size(4), ..Default::default() };
    assert_refused(definition, |it| it.inheritable.0.push(Default::default()));
    let body = evo::layout::Body::read_le(&mut reader("22 0100000000000000 24 00")).unwrap();
    assert_refused(body, |it| it.code.bytes.push(0x24));
    assert_refused(evo::layout::Token::default(), |it| it.text = b"a\0b".into());
}

#[test]
fn an_unknown_mnemonic_points_to_the_right_one() {
    let function = |code| format!("(sftn public f {code})");
    for (format, text, help) in [
        (Format::Noke, "move $5, $6".to_owned(), "`la`"),
        (Format::Noke, "jmp 0".into(), "`j`"),
        (Format::Ail, "sub %0, 1, 2".into(), "`subtract`"),
        (Format::Ail, "MUL %0, 1, 2".into(), "`multiply`"),
        (Format::Uix, ".section object\nPushNull".into(), "`PSHN`"),
        (Format::Uix, ".section object\nproperty_get 0".into(), "`PGET`"),
        (Format::Evo, function("callvirt global.X"), "`ldvftn <function>`"),
        (Format::Evo, function("callstatic global.X"), "`ldsftn <function>`"),
    ] {
        let report = try_assemble(format, &text).unwrap_err();
        assert!(report.diagnostics().iter().any(|found| found.help().contains(help)), "{report:?}");
    }
}

#[test]
fn no_message_about_a_document_shows_a_rust_type() {
    fn each_pointer(value: &serde_json::Value, at: String, all: &mut Vec<String>) {
        match value {
            serde_json::Value::Object(fields) => {
                fields.iter().for_each(|(key, it)| each_pointer(it, format!("{at}/{key}"), all))
            }
            serde_json::Value::Array(items) => items
                .iter()
                .enumerate()
                .for_each(|(index, it)| each_pointer(it, format!("{at}/{index}"), all)),
            _ => {}
        }
        all.push(at);
    }
    let (options, mut seen, mut wrong) =
        (Options::default(), std::collections::HashSet::new(), Vec::new());
    for (format, file) in corpus() {
        let json = Binary::open(&file, format, &options).to_document().unwrap().to_json().unwrap();
        let (whole, mut pointers) =
            (serde_json::from_str::<serde_json::Value>(&json).unwrap(), Vec::new());
        each_pointer(&whole, String::new(), &mut pointers);
        pointers.retain(|pointer| seen.insert((format, pointer.replace(char::is_numeric, ""))));
        for pointer in pointers {
            for text in ["[[]]", "{\"x\": {}}", "\"x\"", "-70000", "1.5", "99999999999999999999999"]
            {
                let mut changed = whole.clone();
                *changed.pointer_mut(&pointer).unwrap() = "HOLE".into();
                let Err(report) =
                    Document::from_yaml(&changed.to_string().replace("\"HOLE\"", text))
                else {
                    continue;
                };
                let is_rusty = |word: &str| {
                    ["struct", "variant", "untagged", "usize", "u128", "i128", "Vec", "Option"]
                        .contains(&word)
                        || ["u8", "u16", "u32", "u64", "i32", "i64", "f32", "f64"].contains(&word)
                };
                let messages = report.diagnostics().iter().map(|found| found.message().to_owned());
                wrong.extend(messages.filter(|message| {
                    message.contains("expected enum")
                        || message.split([' ', '<', ',']).any(is_rusty)
                }));
            }
        }
    }
    wrong.sort();
    wrong.dedup();
    assert!(seen.len() > 100 && wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_code_is_allowed_or_denied_past_the_limit_too() {
    let file = assemble(Format::Noke, &format!("{}snew $5, 9", "divi $5, $5, 0\n".repeat(150)));
    let found = Binary::open(&file, Format::Noke, &Options::default()).report().clone();
    let code = |name: &str| name.parse::<DiagnosticCode>().unwrap();
    let counts = |report: &Report| [Severity::Error, Severity::Warning].map(|it| report.count(it));
    let (mut allowed, mut denied) = (found.clone(), found.clone());
    code("noke-division-by-zero").allow_in(&mut allowed);
    code("NOKE_SIGNAL").deny_in(&mut denied);
    assert_eq!([&found, &allowed, &denied].map(counts), [[0, 152], [0, 2], [1, 151]]);
    assert!(
        codes(&allowed).contains(&"noke-signal")
            && codes(&denied).contains(&"noke-signal")
            && !denied.is_broken()
    );

    let mut broken = Binary::open(b"\xff", Format::Noke, &Options::default()).report().clone();
    code("unknown-opcode").allow_in(&mut broken);
    assert!(broken.is_broken());
}
