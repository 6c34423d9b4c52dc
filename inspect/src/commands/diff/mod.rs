//! `binspect diff`

mod collections;
mod markup;
mod pair;
mod resources;

use std::io::Write;
use std::path::PathBuf;

use binspect_command::failure::{Failure, Outcome, Status};
use binspect_view::diagnostics::has_errors;

use crate::context::Context;
use crate::input::is_collection;

/// Compare two programs, folders or DLLs, apart from the offsets and generated labels that an edit moves
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect diff original/BUTTON.UIX mod/BUTTON.UIX\n  binspect diff UIXControls.dll out/UIXControls.dll\n  binspect diff --markup Zune Modded"
)]
pub(crate) struct Args {
    /// The old binary, assembly, document, folder, DLL or installation
    a: PathBuf,
    /// The new one
    b: PathBuf,
    /// In compiled UIX, also ignore indices, the order and sharing of tables, and line records; markup is compiled first
    #[arg(long)]
    program: bool,
    /// Show how UIX differs as markup, whether it is stored compiled or not
    #[arg(long, conflicts_with = "program")]
    markup: bool,
    /// Print JSON Lines, one for each line or entry that differs
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let (console, a, b) =
        (context.console, context.workspace.only(&args.a)?, context.workspace.only(&args.b)?);
    match [&a, &b].map(|entry| is_collection(&entry.path)) {
        [true, true] => return collections::compare(args, context, &a.path, &b.path),
        [true, _] | [_, true] if a.path.is_dir() || b.path.is_dir() => {
            // A folder that is misspelt is no file either.
            context.open(if a.path.is_dir() { b } else { a })?;
            return Err(Failure::usage(
                "a folder cannot be compared with a file".into(),
                "name two files, or two folders or DLLs",
            ));
        }
        _ => {}
    }
    let (mut a, mut b) = (context.open_program(a)?, context.open_program(b)?);
    if args.markup {
        if let Some(other) = [&a, &b].into_iter().find(|it| !markup::is_uix(it)) {
            return Err(other.wrong_kind("UIX").advising("leave --markup out".into()));
        }
        let (hunks, findings) = markup::compare(&mut a, &mut b)?;
        let changes = pair::written(&hunks, [&a, &b], args, context);
        console.print(|out| out.write_all(changes.as_bytes()))?;
        console.report(&findings);
        return Ok(Status::rejected_if(!hunks.is_empty() || has_errors(&findings)));
    }
    if args.program {
        pair::compile(&mut a, &b)?;
        pair::compile(&mut b, &a)?;
    } else if let Some(markup) = [&a, &b].into_iter().find(|it| it.is_markup) {
        return Err(markup.wrong_kind("bytecode").advising(
            "pass --markup to compare it as markup, or --program to compare what it compiles to"
                .into(),
        ));
    }
    let pair = pair::compare(args, context, a, b)?;
    if !pair.changes.is_empty() {
        console.print(|out| out.write_all(pair.changes.as_bytes()))?;
    } else if !pair.has_same_bytes {
        console.say("the programs are the same; the files differ only in layout\n");
    }
    console.report(&pair.findings);
    Ok(Status::rejected_if(!pair.changes.is_empty() || pair.has_errors))
}
