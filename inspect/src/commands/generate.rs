//! `binspect generate`

use std::io;
use std::path::{Path, PathBuf};

use binspect_command::console::count;
use binspect_command::failure::{Failure, Outcome, Status};
use binspect_command::input::start_of;
use binspect_command::output::{Content, Destination, make_folder_of};
use binspect_command::paths::{has_extension, is_standard, shown};
use binspect_core::is_text;
use binspect_formats::generate::{Config, Damage, Program};
use binspect_formats::noke::Dialect;
use binspect_formats::{Binary, Format, limits, run};
use binspect_view::diagnostics::Origin;
use clap::builder::RangedU64ValueParser;

use crate::common::format_parser;
use crate::context::Context;
use crate::output;

/// The extension of what a program is expected to print.
const EXPECTED: &str = "out";

/// Write a random program that runs, to fuzz a loader or a VM with
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect generate noke --seed 7 --expect -o random.nk\n  binspect generate evo --damage --count 500 -o corpus"
)]
pub(crate) struct Args {
    /// The format of the program
    #[arg(value_name = "FORMAT", ignore_case = true, value_parser = format_parser())]
    of: Format,
    /// The number that decides all else
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The least number of instructions
    #[arg(long, value_name = "N", default_value_t = Config::default().size)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(0..=limits::GENERATED as u64))]
    size: usize,
    /// Make one fault that `validate --strict` finds, and say which
    #[arg(long)]
    damage: bool,
    /// Write what each program prints beside it, as NAME.out
    #[arg(long, conflicts_with = "damage")]
    expect: bool,
    /// Fill the folder OUT with this many programs, of the seeds from --seed on
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    count: Option<usize>,
    /// Where to write the binary, or the folder for them
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    if args.expect {
        refuse_expectation(args)?;
    }
    let (mut options, mut config) = (context.options(None), Config::default());
    // A short program may decode in both dialects.
    options.dialect.get_or_insert(Dialect::Documented);
    (config.size, config.damage) = (args.size, args.damage);
    (config.dialect, config.numbering) = (options.dialect, options.numbering);
    let write = |seed, path: &Path| {
        let program = Program::from_seed(args.of, seed, &config).map_err(|report| {
            let cause = report.diagnostics().first();
            let (message, help) = cause.map(|it| (it.message(), it.help())).unwrap_or_default();
            Failure::usage(message.to_owned(), help)
        })?;
        output::write(context, path, Content::Binary(&program.bytes))?;
        if args.expect {
            write_expected(context, path, &Binary::open(&program.bytes, args.of, &options))?;
        }
        if let Some(damage) = &program.damage {
            tell(context, path, damage)?;
        }
        Ok(Status::Fine)
    };
    let Some(wanted) = args.count else { return write(args.seed, &args.output) };
    if is_standard(&args.output) || args.output.is_file() {
        return Err(Failure::usage("--count fills a folder".into(), "name it with -o FOLDER"));
    }
    output::refuse_resource(&args.output)?;
    let Some(last) = args.seed.checked_add(wanted.saturating_sub(1) as u64) else {
        return Err(Failure::usage("the seeds would not fit in 64 bits".into(), "lower --seed"));
    };
    for seed in args.seed..=last {
        let mark = if args.damage { "-damaged" } else { "" };
        let path = args.output.join(format!("seed-{seed}{mark}.{}", args.of.extension()));
        make_folder_of(&path)?;
        write(seed, &path)?;
    }
    context.console.say(&format!("wrote {} to {}\n", count(wanted, "file"), shown(&args.output)));
    Ok(Status::Fine)
}

fn refuse_expectation(args: &Args) -> Outcome<()> {
    if args.of == Format::Uix {
        let message = "UIX is not run, so it has no output to expect".into();
        return Err(Failure::usage(message, "leave --expect out"));
    }
    let path = &args.output;
    let is_stream = is_standard(path) || (path.exists() && !path.is_file());
    if args.count.is_none() && (is_stream || has_extension(path, EXPECTED)) {
        let message = format!("--expect writes NAME.{EXPECTED} beside the program");
        return Err(Failure::usage(
            message,
            &format!("name a file such as random.{}", args.of.extension()),
        ));
    }
    Ok(())
}

/// Runs the program that is at `path`, and writes its output beside it.
fn write_expected(context: &Context, path: &Path, program: &Binary<'_>) -> Outcome<()> {
    let origin = Origin::Bytes { name: &shown(path), bytes: program.bytes() };
    let machine = program.machine(&run::Config::default());
    let mut machine = machine.map_err(|report| Failure::invalid(origin, &report))?;
    let mut printed = Vec::new();
    machine.run(&mut run::Streams { input: &mut io::empty(), output: &mut printed }).map_err(
        |error| match error {
            run::Error::Failed(report) => Failure::invalid(origin, &report),
            other => io::Error::other(other).into(),
        },
    )?;
    let (path, content) = (path.with_extension(EXPECTED), Content::Binary(&printed));
    let destination = Destination::of(context.io(), &path, content)?;
    // An `a.out` is no earlier output.
    if destination.is_taken() && !is_text(&start_of(&path)) {
        context.console.report(&[destination.back_up()?]);
    }
    destination.write(content)
}

/// Says which fault the file at `path` has: on standard output, unless the file went there.
fn tell(context: &Context, path: &Path, damage: &Damage) -> Outcome {
    let Damage { description, finding, .. } = damage;
    let place = finding.range().map(|it| format!(" at {:#x}", it.start)).unwrap_or_default();
    let line = format!("{description} ({}{place})\n", finding.code());
    if is_standard(path) {
        context.console.say(&line);
        return Ok(Status::Fine);
    }
    output::write(context, Path::new("-"), Content::Text(&format!("{}: {line}", shown(path))))
}
