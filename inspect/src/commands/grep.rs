//! `binspect grep`

use std::io::Write;
use std::num::Saturating;
use std::path::PathBuf;

use binspect_formats::{Escaped, Severity};
use regex::RegexBuilder;

use crate::batch::Scope;
use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::Input;
use crate::render::count;
use crate::render::diagnostics::Finding;
use crate::{batch, render};

/// Search resolved instructions and strings with a regular expression
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect grep IDS_DIALOG_OK shell/\n  binspect grep -i '^PINI .*color' BUTTON.UIX"
)]
pub(crate) struct Args {
    /// The regular expression
    pattern: String,
    /// Binaries, or folders and DLLs to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Ignore letter case
    #[arg(short, long)]
    ignore_case: bool,
    /// Print JSON Lines, one match a line
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let console = context.console;
    let pattern = RegexBuilder::new(&args.pattern)
        .case_insensitive(args.ignore_case)
        .build()
        .map_err(|error| {
            let cause = error.to_string();
            let cause = cause.lines().last().unwrap_or_default().trim_start_matches("error: ");
            let message = format!("`{}` is no regular expression: {cause}", Escaped(&args.pattern));
            Failure::usage(message, "put a backslash before a character that should match itself")
        })?;
    let search = |input: &Input| {
        let binary = input.binary()?;
        // What keeps a match from being found is worth a word: missing names, and damage.
        let mut findings = input.origin().findings(binary.report());
        findings.retain(|finding| finding.severity == Severity::Note);
        if binary.report().is_broken() {
            let message = "the file is damaged, and only what decodes was searched".into();
            findings.push(Finding::plain(
                input.name.clone(),
                Severity::Warning,
                "damaged",
                message,
                "`binspect validate` shows the faults",
            ));
        }
        let lines = render::matches(&input.name, &binary, &pattern).into_iter().map(|found| {
            if args.json { render::json_line(&found) } else { found.to_line(&pattern, console.out) }
        });
        Ok((lines.collect::<Vec<_>>(), findings))
    };
    let (mut status, mut matches, mut files) = (Status::Fine, Saturating(0), Saturating(0));
    let tally = batch::run(context, &args.paths, Scope::Binaries, search, |result| match result {
        Ok((lines, findings)) => {
            console.report(&findings);
            matches += lines.len();
            files += usize::from(!lines.is_empty());
            console.print(|out| lines.iter().try_for_each(|line| out.write_all(line.as_bytes())))
        }
        Err(failure) => {
            status = status.max(console.fail(&failure));
            Ok(())
        }
    })?;
    if tally.wants_summary {
        console.say(&format!("{} in {files} of {}\n", count(matches.0, "match"), tally.describe()));
    }
    Ok(if status == Status::Trouble { status } else { Status::rejected_if(matches.0 == 0) })
}
