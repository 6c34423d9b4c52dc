//! The names that the manual, the front page and the examples show, with their types. If this no
//! longer compiles, a program that follows them may not either, and the changelog needs a step.
#![allow(dead_code, clippy::all, reason = "it states types, and is never run")]

use std::io::Cursor;
use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::sync::Arc;

use binspect_formats::binrw::{BinRead, BinResult, BinWrite};
use binspect_formats::installation::{Installation, Module, Modules};
use binspect_formats::modding::{Dll, Target};
use binspect_formats::{
    Binary, Built, Decoded, Diagnostic, Document, FileKind, Flow, Format, Instruction, Markup,
    Options, Record, Report, Span, ail, decode_text, evo, limits, noke, pe, run, shrink, uix,
};

fn binaries(bytes: &[u8], mut options: Options) -> Result<(), Report> {
    let _: FileKind = FileKind::detect(bytes, Path::new(""), None)?;
    (options.verify, options.numbering) = (true, Some(ail::Numbering::from_yaml("")?));
    let binary: Binary<'_> = Binary::open(bytes, Format::Ail, &options);
    binary.walk(|record: &Record| {
        let _: (Range<usize>, &str, &str) = (record.range(), record.section(), record.title());
        let _: Vec<Span<'_>> = record.spans().collect();
        ControlFlow::Continue(())
    });
    let found: &[Diagnostic] = binary.report().diagnostics();
    let _: Option<(&str, &str)> = found.first().map(|it| (it.code(), it.help()));
    let _: (Option<uix::Summary>, String) = (binary.summary(), binary.decompile()?.text);
    for Decoded { range, targets, instruction, .. } in binary.instructions()? {
        let _: (Range<usize>, Vec<usize>, Instruction) = (range, targets, instruction);
    }
    let _: (Vec<u8>, u64) = (binary.with_fields(&[("", "")])?, limits::INPUT_SIZE);
    let document: Document = binary.to_document()?;
    let _: (Vec<u8>, String, String) =
        (document.to_bytes()?, document.to_assembly()?, document.to_yaml()?);
    Ok(())
}

fn texts(bytes: &[u8], options: &Options) -> Result<[Vec<u8>; 3], Report> {
    let text = decode_text(bytes)?;
    let markup = Markup::new(&text);
    let _: (Report, uix::Summary) = (markup.check(options), markup.summary());
    let listed = Built::from_assembly(&text, Format::Evo, options)?;
    Ok([Built::from_yaml(&text, options)?.bytes, listed.bytes, markup.compile(options)?.bytes])
}

fn runs(
    binary: &Binary<'_>,
    streams: &mut run::Streams<'_>,
) -> Result<(), Box<dyn std::error::Error>> {
    let mut machine: run::Machine<'_> = binary.machine(&run::Config::default())?;
    let _: Option<Vec<run::Access>> = machine.step(streams)?.map(|it: run::Executed| it.writes);
    let _: Vec<u8> = shrink::program(binary, &mut |_: &[u8]| ControlFlow::Continue(true));
    Ok(machine.run(streams)?)
}

fn opcodes(numbering: ail::Numbering) {
    macro_rules! of_each {
        ($($format:ident)*) => {$(
            for op in $format::Opcode::ALL {
                let _: Result<$format::Opcode, _> = op.to_string().parse();
                let _: Vec<$format::OperandKind> = op.operands().iter().map(|it| it.kind).collect();
                let _: Flow = op.flow();
                let _ = ($format::Opcode::from_number, $format::Opcode::number);
            }
        )*};
    }
    of_each!(ail noke uix evo);
    let _: Option<u32> = numbering.opcode(0).and_then(|op| numbering.opcode_number(op));
    let _ =
        (noke::Register::RA, noke::Signal::Window.properties(), noke::Operand::String("".into()));
}

fn layouts(cursor: &mut Cursor<Vec<u8>>) -> BinResult<()> {
    ail::layout::Header::read_le(cursor)?.write_le(cursor)?;
    noke::layout::Instruction::read_le_args(cursor, (noke::Dialect::Documented,))?
        .write_le(cursor)?;
    evo::layout::Package::read_le(cursor)?.write_le(cursor)?;
    evo::layout::Instruction::read_le(cursor)?.write_le(cursor)?;
    uix::layout::Header::read_le(cursor)?.write_le(cursor)
}

fn mods(dll: &[u8], modules: Arc<dyn Modules>, mut options: Options) -> Result<(), Report> {
    let pe::Resources { uix, report, .. } = pe::Resources::read(dll);
    let _: (Vec<(String, &[u8])>, Report) =
        (uix.into_iter().map(|it| (it.name, it.bytes)).collect(), report);
    let _: (Option<Arc<Module>>, Vec<String>) = (modules.find(""), modules.names());
    options.installation = Some(Arc::new(Installation::new(modules)));
    let dll = Dll::new(Arc::new(Module::of_dll("", dll.into(), None)))?;
    let mut target = Target::new(&options);
    target.add("", &dll, "", [].into());
    let _: Vec<Report> = target.apply().findings.into_iter().map(|it| it.report).collect();
    Ok(())
}

#[cfg(feature = "arbitrary")]
fn generators(input: &mut arbitrary::Unstructured<'_>) -> Result<(), Report> {
    use binspect_formats::generate::{Config, Program};

    let mut config = Config::default();
    config.size = 1;
    let _: Vec<u8> = Program::from_seed(Format::Noke, 0, &config)?.bytes;
    let _: Program = Program::from_unstructured(Format::Uix, input, &config)?;
    let _: arbitrary::Result<Document> = input.arbitrary();
    Ok(())
}
