//! `binspect extract`

use std::fmt::Write as _;
use std::fs;
use std::io::Write;
use std::path::PathBuf;

use binspect_command::console::count;
use binspect_command::failure::{Failure, Outcome, Status};
use binspect_command::output::{Content, Destination};
use binspect_command::paths::shown;
use binspect_core::Escaped;
use binspect_formats::FileKind;
use binspect_formats::installation::{Member, Package};
use binspect_formats::pe::Resources;
use binspect_pe::read_resources;

use crate::context::Context;
use crate::input::Input;
use crate::output;

/// Take the UIX resources, or all files, out of a Windows DLL or program
#[derive(clap::Args)]
#[command(after_help = "Example:\n  binspect extract ZuneShellResources.dll -o shell")]
pub(crate) struct Args {
    /// The PE32 or PE32+ file
    #[arg(value_name = "DLL")]
    file: PathBuf,
    /// The folder to write into, which is made if need be
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
    /// Replace files that are already there with other content
    #[arg(long)]
    force: bool,
    /// Also write images, fonts, sounds and all else that has a name, and the string tables as text
    #[arg(long)]
    all: bool,
}

/// The members to write, how many resources that leaves, and whether the file is damaged.
fn chosen(args: &Args, context: &Context, input: &Input) -> Outcome<(Vec<Member>, usize, Status)> {
    if let Err(report) = &input.kind
        && report.diagnostics().len() > 1
    {
        // It is known what became of the file.
        return Err(Failure::invalid(input.origin(), report));
    }
    if FileKind::by_magic(&input.bytes) != Some(FileKind::Executable) {
        let help = "name the DLL that holds the UIX files, such as ZuneShellResources.dll";
        return Err(Failure::refused(
            &args.file,
            "wrong-kind",
            "this is not a Windows DLL or program".into(),
            help,
        ));
    }
    let (resources, report) = read_resources(&input.bytes, None);
    let (resources, report, left) = if args.all {
        (resources, report, None)
    } else {
        // Names depend on all resources, but damage to the others is no reason to fail.
        let Resources { uix, others, report: of_uix, .. } = Resources::read(&input.bytes);
        (if report.has_errors() { uix } else { resources }, of_uix, Some(others))
    };
    let is_wanted = |member: &Member| if args.all { member.is_file() } else { member.is_uix() };
    let (files, others): (Vec<_>, Vec<_>) =
        Package::new(&resources).members().iter().cloned().partition(is_wanted);
    if files.is_empty() && report.has_errors() {
        return Err(Failure::invalid(input.origin(), &report));
    }
    context.console.report(&input.origin().findings(&report));
    if files.is_empty() {
        let help = "the Zune software has them in ZuneShellResources.dll and UIXControls.dll";
        return Err(Failure::refused(
            &args.file,
            "wrong-kind",
            "the file has no UIX resources".into(),
            help,
        ));
    }
    Ok((files, left.unwrap_or(others.len()), Status::rejected_if(report.has_errors())))
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    output::refuse_resource(&args.output)?;
    let input = context.read(&args.file)?;
    let package = input
        .entry
        .home
        .as_ref()
        .filter(|_| input.entry.is_packed())
        .and_then(|dll| context.workspace.dll(dll).0);
    let named = package.and_then(|set| set.package()?.find(&input.entry.file_name()).cloned());
    let (members, others, status) = match named {
        Some(member) => (vec![member], None, Status::Fine),
        None => chosen(args, context, &input)
            .map(|(members, left, status)| (members, Some(left), status))?,
    };
    let files: Vec<_> =
        members.iter().map(|member| (args.output.join(&member.name), member)).collect();
    // Nothing is written until it is clear that everything can be.
    let mut writes = Vec::new();
    for (path, member) in &files {
        let content = Content::Binary(&member.bytes);
        if content.is_in(path) {
            continue;
        }
        let destination = Destination::of(context.io(), path, content)?;
        if !args.force && path.symlink_metadata().is_ok() {
            return Err(Failure::usage(
                format!("{} is already there, with other content", shown(path)),
                "extract into another folder, or pass --force to replace it",
            ));
        }
        writes.push((destination, content));
    }
    fs::create_dir_all(&args.output).map_err(|error| Failure::io("make", &args.output, &error))?;
    writes.iter().try_for_each(|(destination, content)| destination.write(*content))?;
    let mut summary = String::new();
    for (path, member) in &files {
        let name = member.key().filter(|_| member.is_file()).map(|key| key.name.to_string());
        if let Some(name) = name.filter(|name| *name != member.name) {
            let _ = writeln!(summary, "the resource \"{}\" is {}", Escaped(&name), shown(path));
        }
    }
    let written = count(files.len(), "file");
    let left = others
        .map(|left| format!(", and left {}", count(left, "other resource")))
        .unwrap_or_default();
    context.console.print(|out| {
        writeln!(out, "{summary}extracted {written} to {}{left}", shown(&args.output))
    })?;
    Ok(status)
}
