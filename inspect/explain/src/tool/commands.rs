//! The command line, and what each command does with a format.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use binspect_command::Io;
use binspect_command::arguments::{CommandLine, IoArgs};
use binspect_command::batch::{self, Task};
use binspect_command::dump::{self, DumpArgs};
use binspect_command::failure::{Failure, Outcome, Status};
use binspect_command::input::{expand, files_under, only, start_of};
use binspect_command::output::{self, Content, is_backup};
use binspect_command::parallel::with_ample_stack;
use binspect_command::paths::{has_extension, shown};
use binspect_command::set::SetArgs;
use binspect_command::validate::{Totals, ValidateArgs, Verdict};
use binspect_core::{Escaped, Severity, codes, decode_text, is_text};
use binspect_view::diagnostics::Origin;
use binspect_view::{Selection, file_page};
use bytes::Bytes;
use clap::Subcommand;

use super::document::{Converted, Converter, Notation};
use super::edit::Editor;
use super::format::Format;
use crate::tiling::Tiling;
use crate::{fault, hooks};

#[derive(Subcommand)]
enum Command {
    /// Show every byte with its field and meaning (the default command)
    Dump {
        /// The file to dump
        file: PathBuf,
        #[command(flatten)]
        view: DumpArgs,
    },
    /// Find what is wrong with files
    Validate {
        /// Files, or folders to search for them
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        #[command(flatten)]
        args: ValidateArgs,
    },
    /// Write fields by their paths in the dump, and no other byte
    Set(SetArgs),
    /// Write an interactive page of a file, which needs no network or server
    Html {
        /// The file to show
        file: PathBuf,
        /// Where to write the page
        #[arg(short, long, value_name = "PAGE")]
        output: PathBuf,
    },
    /// Turn a file into an editable document
    ToYaml {
        /// The file to convert
        file: PathBuf,
        /// Where to write the document
        #[arg(short, long, value_name = "OUT", default_value = "-")]
        output: PathBuf,
        /// Write JSON, as is done anyway if OUT ends in .json
        #[arg(long)]
        json: bool,
    },
    /// Build a file from a YAML or JSON document
    FromYaml {
        /// The document
        #[arg(value_name = "DOC")]
        document: PathBuf,
        /// Where to write the file
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
    },
}

type Cli = CommandLine<Command, DumpArgs, IoArgs>;

fn grammar(format: &Format, has_yaml: bool) -> clap::Command {
    let program = std::env::args_os().next().map(PathBuf::from).unwrap_or_default();
    let program = program.file_stem().unwrap_or_default().to_string_lossy();
    let about = format!("Explain, check and edit files of the format {}", format.ty.name);
    let help = "With a FILE and no command, it is dumped. `-` is standard input or output.\n\n\
        Exit status: 0 fine; 1 the input has errors; 2 wrong usage or an I/O failure.";
    Cli::grammar(&Escaped(&program).to_string())
        .about(about)
        .after_help(help)
        .mut_subcommand("to-yaml", |command| command.hide(!has_yaml))
        .mut_subcommand("from-yaml", |command| command.hide(!has_yaml))
}

/// Runs the command line of this process.
pub fn run(format: Format, converter: Option<Converter>) -> ExitCode {
    let dump = |file, view| Command::Dump { file, view };
    let (command, args) = Cli::from_process(|| grammar(&format, converter.is_some()), dump);
    let run = Run { io: Io::new(&args), format, converter };
    // A panic of the format's becomes a finding, in which the file's text is escaped.
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if cfg!(panic = "abort") || hooks::note_panic(panic.location()).is_none() {
            usual_hook(panic);
        }
    }));
    with_ample_stack(|| {
        run.command(&command).unwrap_or_else(|failure| run.io.console.fail(&failure))
    })
    .into()
}

struct Run {
    io: Io,
    format: Format,
    converter: Option<Converter>,
}

/// A file that has been read.
struct Input {
    path: PathBuf,
    /// The path as it is safe to print.
    name: String,
    bytes: Bytes,
}

impl Input {
    fn origin(&self) -> Origin<'_> {
        Origin::Bytes { name: &self.name, bytes: &self.bytes }
    }
}

impl Run {
    fn command(&self, command: &Command) -> Outcome {
        match command {
            Command::Dump { file, view } => self.dump(&self.open(file)?, view),
            Command::Validate { paths, args } => self.validate(paths, args),
            Command::Set(args) => self.set(&self.open(&args.file)?, args),
            Command::Html { file, output } => self.html(&self.open(file)?, output),
            Command::ToYaml { file, output, json } => {
                let is_json = *json || has_extension(output, "json");
                let notation = if is_json { Notation::Json } else { Notation::Yaml };
                self.convert_to_text(self.converter()?, &self.open(file)?, notation, output)
            }
            Command::FromYaml { document, output } => {
                self.convert_to_bytes(self.converter()?, &self.open(document)?, output)
            }
        }
    }

    fn open(&self, path: &Path) -> Outcome<Input> {
        let path = only(path, expand(path))?;
        Ok(Input { name: shown(&path), bytes: self.io.read(&path)?, path })
    }

    /// Reports on a file that has been shown whatever its faults, and gives the exit status.
    fn conclude(&self, input: &Input, tiling: &Tiling) -> Status {
        self.io.console.report(&input.origin().findings(&tiling.report));
        Status::rejected_if(tiling.report.has_errors())
    }

    fn dump(&self, input: &Input, view: &DumpArgs) -> Outcome {
        let range = view.range(self.io.console, &input.name, input.bytes.len())?;
        if view.raw && !input.bytes.is_empty() {
            return dump::raw(self.io.console, &input.bytes, range);
        }
        let tiling = self.format.read_last(input.bytes.clone());
        view.show(self.io.console, &tiling, &Selection::of(range))?;
        Ok(self.conclude(input, &tiling))
    }

    fn validate(&self, paths: &[PathBuf], args: &ValidateArgs) -> Outcome {
        let levels = args.levels(&[codes::CODES, fault::CODES].concat())?;
        let mut tasks = Vec::new();
        for path in paths.iter().flat_map(|path| expand(path)) {
            if path.is_dir() {
                tasks.extend(
                    files_under(&path).map(|file| file.map_or_else(Task::Failed, Task::Found)),
                );
            } else {
                tasks.push(Task::Named(path));
            }
        }
        let check = |task: Task<PathBuf>| match task {
            Task::Failed(failure) => Some(Err(failure)),
            Task::Found(path)
                if is_backup(&path) || !self.format.may_start_with(&start_of(&path)) =>
            {
                None
            }
            Task::Named(path) | Task::Found(path) => Some(self.io.read(&path).map(|bytes| {
                let Tiling { file, report, .. } = self.format.read(bytes);
                Verdict::of(Origin::Bytes { name: &shown(&path), bytes: &file }, report, &levels)
            })),
        };
        let size = |path: &PathBuf| path.metadata().map_or(0, |file| file.len());
        let (console, mut totals) = (self.io.console, Totals::default());
        let tally = batch::run(tasks, size, &check, |result| totals.take(result, args, console))?;
        let hint = "in a folder, a file that does not start with the magic is skipped";
        totals.conclude(&tally, args, &levels, console, hint)
    }

    fn set(&self, input: &Input, args: &SetArgs) -> Outcome {
        let editor =
            Editor { format: &self.format, tiling: &self.format.read(input.bytes.clone()) };
        args.run(&self.io, &input.name, &editor, &|bytes| {
            self.format.read(Bytes::copy_from_slice(bytes)).report.count(Severity::Error)
        })
    }

    fn html(&self, input: &Input, output: &Path) -> Outcome {
        let tiling = self.format.read(input.bytes.clone());
        // The page may be shared, so it has the file's name and not the folders above it.
        let name = shown(input.path.file_name().unwrap_or_default().as_ref());
        output::write(
            &self.io,
            output,
            Content::Written(&|out| file_page(out, &name, &tiling, None)),
        )?;
        Ok(self.conclude(input, &tiling))
    }

    fn converter(&self) -> Outcome<Converter> {
        let help = "it has them once its `main` calls `yaml()` on the `Tool`";
        self.converter.ok_or_else(|| Failure::usage("this tool has no documents".into(), help))
    }

    /// The result of a conversion, once its warnings are shown.
    fn accept<T>(&self, origin: Origin<'_>, converted: Converted<T>) -> Outcome<T> {
        let (result, warnings) = converted.map_err(|report| Failure::invalid(origin, &report))?;
        self.io.console.report(&origin.findings(&warnings));
        Ok(result)
    }

    fn convert_to_text(
        &self,
        converter: Converter,
        input: &Input,
        notation: Notation,
        output: &Path,
    ) -> Outcome {
        let text = (converter.to_text)(input.bytes.clone(), self.format.endian, notation);
        output::write(&self.io, output, Content::Text(&self.accept(input.origin(), text)?))
    }

    fn convert_to_bytes(&self, converter: Converter, input: &Input, output: &Path) -> Outcome {
        if !is_text(&input.bytes) {
            let (message, help) =
                ("this is a binary, not a document", "`to-yaml` turns a binary into text");
            return Err(Failure::refused(&input.path, "wrong-kind", message.into(), help));
        }
        let text = decode_text(&input.bytes)
            .map_err(|report| Failure::invalid(input.origin(), &report))?;
        let bytes = (converter.to_bytes)(&text, self.format.endian);
        let bytes = self.accept(Origin::Text { name: &input.name, text: &text }, bytes)?;
        output::write(&self.io, output, Content::Binary(&bytes))
    }
}
