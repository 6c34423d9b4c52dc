//! What is shrunk, and the form in which the command gets it.

use std::ops::ControlFlow;
use std::path::Path;

use binspect_command::failure::{Failure, Outcome};
use binspect_command::paths::{has_extension, shown};
use binspect_formats::{Binary, FileKind, Report, shrink};

use crate::context::Context;
use crate::input::Input;

/// How a program is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Binary,
    Assembly,
    Yaml,
    Json,
}

impl Form {
    fn of(kind: FileKind, path: &Path) -> Self {
        match kind {
            FileKind::Assembly(_) => Self::Assembly,
            FileKind::Document if has_extension(path, "json") => Self::Json,
            FileKind::Document => Self::Yaml,
            _ => Self::Binary,
        }
    }

    fn write(self, binary: &Binary<'_>) -> Result<Vec<u8>, Report> {
        Ok(match self {
            Self::Binary => binary.bytes().to_vec(),
            Self::Assembly => binary.to_assembly()?.to_string().into(),
            Self::Yaml => binary.to_yaml()?.to_string().into(),
            Self::Json => binary.to_document()?.to_json()?.into(),
        })
    }
}

/// A file for the command.
pub(super) struct Candidate {
    pub file: Vec<u8>,
    /// The bytes of the binary that it stands for, or else its own.
    pub size: usize,
}

pub(super) struct Subject {
    pub source: Input,
    /// The binary that it is or builds. Without one, it is shrunk as bytes.
    pub program: Option<Input>,
    form: Form,
    /// It in that form.
    pub file: Vec<u8>,
    /// The name of that file.
    pub name: String,
}

impl Subject {
    /// The file at `path`, in the form that the extension of `output` asks for, or else in its own.
    pub fn open(context: &Context, path: &Path, output: &Path) -> Outcome<Self> {
        let source = context.read(path)?;
        let own = source.kind.as_ref().map_or(Form::Binary, |&kind| Form::of(kind, path));
        let form = FileKind::by_extension(output).map_or(own, |kind| Form::of(kind, output));
        let (program, name) = (context.build(source.clone()), source.entry.file_name());
        refuse_other_format(program.as_ref().unwrap_or(&source), output)?;
        if form == own {
            let converts = |it: &Input| it.binary().is_ok_and(|it| it.to_document().is_ok());
            let program = program.ok().filter(converts);
            return Ok(Self { file: source.bytes.to_vec(), source, program, form, name });
        }
        let program = program?;
        let binary = program.binary()?;
        let file =
            form.write(&binary).map_err(|report| Failure::invalid(program.origin(), &report))?;
        let name = shown(&Path::new(&name).with_extension(output.extension().unwrap_or_default()));
        drop(binary);
        Ok(Self { source, program: Some(program), form, file, name })
    }

    /// The program as each candidate is written, unless that is the file already.
    pub fn rewritten(&self) -> Option<Vec<u8>> {
        let file = self.form.write(&self.program.as_ref()?.binary().ok()?).ok()?;
        (file != self.file).then_some(file)
    }

    pub fn is_text(&self) -> bool {
        self.form != Form::Binary || self.source.is_markup
    }

    /// Whether it is shrunk as a program, and not as plain bytes.
    pub fn converts(&self) -> bool {
        self.program.is_some()
    }

    /// It as it is.
    pub fn candidate(&self) -> Candidate {
        let size = self.program.as_ref().map_or(self.file.len(), |program| program.bytes.len());
        Candidate { file: self.file.clone(), size }
    }

    pub fn shrink(&self, mut judge: impl FnMut(Candidate) -> ControlFlow<(), bool>) {
        let mut ask = |file, binary: &[u8]| judge(Candidate { file, size: binary.len() });
        match self
            .program
            .as_ref()
            .and_then(|program| Some((program.binary().ok()?, &program.options)))
        {
            None => shrink::bytes(&self.file, &mut |bytes| ask(bytes.to_vec(), bytes)),
            Some((binary, _)) if self.form == Form::Binary => {
                shrink::program(&binary, &mut |bytes| ask(bytes.to_vec(), bytes))
            }
            Some((binary, options)) => shrink::program(&binary, &mut |bytes| {
                let file = self.form.write(&Binary::open(bytes, binary.format(), options));
                file.map_or(ControlFlow::Continue(false), |file| ask(file, bytes))
            }),
        };
    }
}

/// Refuses an `output` whose extension would be untrue of `input`.
fn refuse_other_format(input: &Input, output: &Path) -> Outcome<()> {
    let format_of = |kind| match kind {
        Some(FileKind::Binary(format) | FileKind::Assembly(format)) => Some(format),
        _ => None,
    };
    let named = format_of(FileKind::by_extension(output));
    let (what, help) = match format_of(input.kind.clone().ok()) {
        _ if input.is_markup && named.is_some() && !has_extension(output, "uix") => {
            ("markup".into(), "end it in .uix, or compile the markup first".into())
        }
        Some(own) if named.is_some_and(|named| named != own) => (
            own.to_string(),
            format!("end it in .{} or .{}", own.extension(), own.assembly_extension()),
        ),
        _ => return Ok(()),
    };
    Err(Failure::usage(format!("{} is no name for {what}", shown(output)), &help))
}
