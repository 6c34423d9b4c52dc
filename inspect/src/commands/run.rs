//! `binspect run`

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use binspect_command::console::unless_left;
use binspect_command::failure::{Failure, Outcome, Status};
use binspect_command::output::Content;
use binspect_command::paths::is_standard;
use binspect_formats::run::{Click, Config, Definition, Error, Machine, Screen, Streams};
use binspect_formats::{FileKind, Format, Report, Severity, limits};
use binspect_view::diagnostics::Finding;
use binspect_view::{Printed, json_step};

use crate::context::Context;
use crate::input::Input;
use crate::output;

/// Run a program, and explain its failure
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect run fib.bkg\n  binspect run game.nka --click 40,30 --screen game.svg"
)]
pub(crate) struct Args {
    /// The binary, assembly or document: AIL, NoKe or evoBasic
    file: PathBuf,
    /// Print each instruction to standard error, with the values that it reads and writes
    #[arg(long)]
    trace: bool,
    /// Print the trace and the findings as JSON Lines
    #[arg(long)]
    json: bool,
    /// The most instructions to run [default: 536870912, or with --trace 1000000]
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    /// Give an AIL program a number or a text to look up
    #[arg(long, value_name = "NAME=VALUE", value_parser = parsed::<Definition>)]
    define: Vec<Definition>,
    /// Draw the window of a NoKe program as SVG
    #[arg(long, value_name = "OUT")]
    screen: Option<PathBuf>,
    /// Click on a pixel of that window before it is drawn
    #[arg(long, value_name = "X,Y[,right]", value_parser = parsed::<Click>)]
    #[arg(allow_hyphen_values = true)]
    click: Vec<Click>,
}

fn parsed<T: std::str::FromStr<Err = binspect_formats::Diagnostic>>(
    text: &str,
) -> Result<T, String> {
    text.parse().map_err(|fault: T::Err| fault.message().to_owned())
}

impl Args {
    fn config(&self) -> Config {
        let mut config = Config::default();
        config.steps =
            self.steps.or(self.trace.then_some(limits::TRACED_STEPS)).unwrap_or(config.steps);
        (config.definitions, config.clicks) = (self.define.clone(), self.click.clone());
        config
    }

    /// Refuses an option that would do nothing for a program of `format`.
    fn suit(&self, format: Format) -> Outcome<()> {
        let options = [
            ("--define", !self.define.is_empty(), Format::Ail),
            ("--screen", self.screen.is_some(), Format::Noke),
            ("--click", !self.click.is_empty(), Format::Noke),
        ];
        match options.into_iter().find(|&(_, is_given, own)| is_given && own != format) {
            Some((option, _, own)) => {
                Err(Failure::usage(format!("{option} is for {own}, not {format}"), "leave it out"))
            }
            None => Ok(()),
        }
    }

    fn report(&self, context: &Context, findings: &[Finding]) {
        match self.json {
            true => findings.iter().for_each(|finding| context.console.say(&finding.to_json())),
            false => context.console.report(findings),
        }
    }
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    run_file(args, context).or_else(|Failure { status, findings }| {
        args.report(context, &findings);
        Ok(status)
    })
}

fn run_file(args: &Args, context: &Context) -> Outcome {
    let source = context.read(&args.file)?;
    let input = context.build(source.clone())?;
    let binary = input.binary()?;
    let mut machine = binary.machine(&args.config()).map_err(|report| failure(&source, report))?;
    args.suit(binary.format())?;
    args.screen.iter().try_for_each(|path| check_screen(context, path))?;
    // An error matters to this run only if it is reached, and is then its failure.
    let mut remarks = input.findings(binary.report());
    remarks.retain(|finding| finding.severity != Severity::Error);
    args.report(context, &remarks);

    let output = &mut *standard_output();
    let streams = &mut Streams { input: &mut io::stdin().lock(), output };
    let traced = if args.trace { trace(&mut machine, streams, args.json) } else { Ok(()) };
    let ran = traced.and_then(|()| machine.run(streams));
    output.flush()?;
    ran.map_err(|error| match error {
        Error::Failed(report) => failure(&source, report),
        Error::Input(error) => Failure::io("read", Path::new("-"), &error),
        Error::Output(error) => error.into(),
        other => io::Error::other(other).into(),
    })?;
    let Some((path, Screen { svg, has_window })) = args.screen.as_ref().zip(machine.screen())
    else {
        return Ok(Status::Fine);
    };
    if !has_window {
        let message =
            "the program has launched no window, so the picture has the usual size".into();
        let help = "`slaunch $rw` opens the window with its properties";
        let warning =
            Finding::plain(input.name.clone(), Severity::Warning, "no-window", message, help);
        args.report(context, &[warning]);
    }
    output::write(context, path, Content::Text(&svg))
}

fn check_screen(context: &Context, path: &Path) -> Outcome<()> {
    if is_standard(path) {
        let message = "standard output is for what the program prints".into();
        return Err(Failure::usage(message, "name a file after --screen"));
    }
    output::check(context, path).map(drop)
}

/// The findings about a program, at their lines if its `source` is text.
fn failure(source: &Input, report: Report) -> Failure {
    if let Ok(kind @ (FileKind::Assembly(_) | FileKind::Document)) = source.kind
        && let Ok(text) = source.text()
    {
        let report = kind.locate(&text, &source.options, report);
        return Failure::invalid(source.text_origin(&text), &report);
    }
    Failure::invalid(source.origin(), &report)
}

/// Prints each instruction as it runs, until the program ends or nobody reads them.
fn trace(machine: &mut Machine<'_>, streams: &mut Streams<'_>, is_json: bool) -> Result<(), Error> {
    while let Some(executed) = machine.step(streams)? {
        streams.output.flush().map_err(Error::Output)?;
        let line =
            if is_json { json_step(machine.steps(), &executed) } else { format!("{executed}\n") };
        if io::stderr().write_all(line.as_bytes()).is_err() {
            break;
        }
    }
    Ok(())
}

fn standard_output() -> Box<dyn Write> {
    match io::stdout().lock() {
        out if out.is_terminal() => Box::new(Printed::new(out)),
        out => Box::new(BufWriter::new(Pipe(out))),
    }
}

/// Output whose reader may leave, which does not change how the run ends.
struct Pipe<W>(W);

impl<W: Write> Write for Pipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_left(self.0.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_left(self.0.flush())
    }
}
