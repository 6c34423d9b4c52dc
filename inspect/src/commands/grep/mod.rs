//! `binspect grep`

mod plan;

use std::io::Write;
use std::num::Saturating;
use std::path::PathBuf;

use binspect_command::console::count;
use binspect_command::failure::{Failure, Outcome, Status};
use binspect_core::Escaped;
use binspect_formats::{Format, Severity};
use binspect_view as view;
use binspect_view::diagnostics::Finding;
use regex::{Regex, RegexBuilder};

use self::plan::Plan;
use crate::batch::{self, FileFilter};
use crate::context::Context;
use crate::input::Input;
use crate::render::matches::{self, Match};

/// Search resolved instructions, strings and markup with a regular expression
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect grep About Zune\n  binspect grep --markup 255,233,88,10 Zune\n  binspect grep -i '^PINI .*color' BUTTON.UIX"
)]
pub(crate) struct Args {
    /// The regular expression
    pattern: String,
    /// Binaries, folders and DLLs to search for them, or the Zune folder
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Ignore letter case
    #[arg(short, long)]
    ignore_case: bool,
    /// Search compiled UIX as the markup that `decompile` gives, with its line numbers
    #[arg(long)]
    markup: bool,
    /// Print JSON Lines, one match a line
    #[arg(long)]
    json: bool,
}

fn pattern(args: &Args) -> Outcome<Regex> {
    RegexBuilder::new(&args.pattern).case_insensitive(args.ignore_case).build().map_err(|error| {
        let cause = error.to_string();
        let cause = cause.lines().last().unwrap_or_default().trim_start_matches("error: ");
        let message = format!("`{}` is no regular expression: {cause}", Escaped(&args.pattern));
        Failure::usage(message, "put a backslash before a character that should match itself")
    })
}

fn is_colour(pattern: &str) -> bool {
    let parts = || pattern.split(',').map(|part| part.trim().parse::<u8>());
    let is_hex =
        pattern.strip_prefix('#').is_some_and(|it| it.len() >= 6 && hex::decode(it).is_ok());
    is_hex || (matches!(parts().count(), 3 | 4) && parts().all(|part| part.is_ok()))
}

/// What matches in one file, and what may have kept a match from being found.
fn search<'a>(
    input: &'a Input,
    args: &Args,
    plan: &Plan<'_>,
) -> Outcome<(Vec<Match<'a>>, Vec<Finding>)> {
    let (name, query) = (&input.name, plan.query_for(&input.entry));
    if let Some(wording) = plan.wording_in(&input.entry) {
        return Ok((matches::in_strings(name, &input.text()?, &wording, &query), Vec::new()));
    }
    if input.is_markup {
        return Ok((matches::in_markup(name, input.markup()?.text(), &query), Vec::new()));
    }
    let binary = input.binary()?;
    let mut findings = input.origin().findings(binary.report());
    findings.retain(|finding| finding.severity == Severity::Note);
    let mut warn = |message: &str, help| {
        findings.push(Finding::plain(
            name.clone(),
            Severity::Warning,
            "damaged",
            message.into(),
            help,
        ));
    };
    if args.markup && binary.format() == Format::Uix {
        match binary.decompile() {
            Ok(source) => return Ok((matches::in_markup(name, &source.text, &query), findings)),
            // A shared table has nothing that its files do not show.
            Err(report) if report.diagnostics().iter().all(|it| it.code() == "wrong-kind") => {
                return Ok((Vec::new(), findings));
            }
            Err(_) => warn(
                "the file does not decompile, so its instructions were searched",
                "`binspect decompile` shows why",
            ),
        }
    } else if binary.report().is_broken() {
        warn(
            "the file is damaged, and only what decodes was searched",
            "`binspect validate` shows the faults",
        );
    }
    Ok((matches::in_binary(name, &binary, &query), findings))
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let (console, pattern) = (context.console, pattern(args)?);
    let plan = Plan::new(context, &args.paths, &pattern);
    let search = |input: &Input| {
        let (found, findings) = search(input, args, &plan)?;
        let line = |found: &Match<'_>| {
            if args.json { view::json_line(found) } else { found.to_line(&pattern, console.out) }
        };
        Ok((found.iter().map(line).collect::<Vec<_>>(), findings))
    };
    let scope = if args.markup { FileFilter::SearchableAndMarkup } else { FileFilter::Searchable };
    let (mut status, mut matches, mut files) = (Status::Fine, Saturating(0), Saturating(0));
    let tally = batch::run(context, &plan.paths, scope, search, |result| match result {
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
    if matches.0 == 0 && is_colour(&args.pattern) {
        console.say("a colour is #AARRGGBB in instructions, and A,R,G,B with --markup, or in both its name, such as White\n");
    }
    Ok(if status == Status::Trouble { status } else { Status::rejected_if(matches.0 == 0) })
}
