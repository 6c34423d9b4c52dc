//! `binspect pack`

mod sources;
mod verify;

use std::io::Write;
use std::path::PathBuf;

use binspect_formats::pe::{self, Contents};
use binspect_formats::{FileKind, Severity};

use crate::context::Context;
use crate::convert::make_folder_of;
use crate::failure::{Failure, Outcome, Status};
use crate::input::Package;
use crate::output::{self, Content};
use crate::paths::{is_standard, shown};
use crate::render::count;
use crate::render::diagnostics::Finding;

/// Put the files of a folder into a copy of a DLL, and keep its other resources
#[derive(clap::Args)]
#[command(
    after_help = "NAME.uixa and NAME.yaml are built on the way to NAME.\n\nExample:\n  binspect pack UIXControls.dll mod -o out/UIXControls.dll"
)]
pub(crate) struct Args {
    /// The PE32 or PE32+ file, which is not changed
    dll: PathBuf,
    /// The files that replace its resources or are added to them
    folder: PathBuf,
    /// Where to write the new DLL
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Write it even if the folder brings in errors
    #[arg(long)]
    force: bool,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let (console, input) = (context.console, context.read(&args.dll)?);
    let not_a_dll = || input.wrong_kind("a Windows DLL or program");
    if !matches!(input.kind, Ok(FileKind::Executable)) {
        return Err(not_a_dll());
    }
    let invalid = |report| Failure::invalid(input.origin(), &report);
    let Contents { resources, report, .. } = Contents::read(&input.bytes);
    if report.has_errors() {
        return Err(invalid(report));
    }
    let dll = input.entry.path.as_path();
    let set = context.shelf.shelve(dll, Some(Package::of(&resources))).files;
    let package = set.package.as_ref().ok_or_else(not_a_dll)?;
    let items = sources::read(context, args, package, &resources)?;
    let changes: Vec<_> = items
        .iter()
        .flat_map(|item| &item.resources)
        .map(|(key, bytes)| (key.clone(), bytes.as_slice()))
        .collect();
    let packed = pe::pack(&input.bytes, &changes).map_err(invalid)?;

    let findings = verify::new_findings(context, dll, &packed.bytes, &items);
    let errors = findings.iter().filter(|finding| finding.severity == Severity::Error).count();
    console.report(&findings);
    if errors > 0 && !args.force {
        let message =
            format!("the folder brings in {}, so nothing was written", count(errors, "error"));
        return Err(Failure::refused(
            &args.folder,
            "mod-refused",
            message,
            "correct what is shown above, or pass --force",
        ));
    }
    make_folder_of(&args.output)?;
    let inputs: Vec<_> = items.iter().map(|item| item.source.path.as_path()).chain([dll]).collect();
    output::write(context, &args.output, Content::Binary(&packed.bytes), &inputs)?;
    if packed.lost_signature {
        let message = "the Authenticode signature no longer fits, and was removed".into();
        console.report(&[Finding::plain(
            shown(&args.output),
            Severity::Note,
            "signature-removed",
            message,
            "sign the new file if it needs one",
        )]);
    }
    let done: Vec<_> = items.iter().filter_map(|item| item.account.as_deref()).collect();
    let unchanged = items.len().saturating_sub(done.len());
    let lines: String = done.iter().flat_map(|line| [line, "\n"]).collect();
    let summary = format!(
        "{lines}wrote {}: {} packed, {unchanged} unchanged\n",
        shown(&args.output),
        count(done.len(), "file")
    );
    match is_standard(&args.output) {
        true => console.say(&summary),
        false => console.print(|out| out.write_all(summary.as_bytes()))?,
    }
    Ok(Status::Fine)
}
