//! `binspect extract`

use std::fmt::Write as _;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use binspect_formats::pe::{Contents, Resources};
use binspect_formats::{Escaped, FileKind};

use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::{Input, Member, Package};
use crate::output;
use crate::output::Content;
use crate::paths::{folder_of, shown};
use crate::render::count;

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
    /// Also write images, fonts and other raw data, and the string tables as text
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
    let (resources, report, left) = if args.all {
        let Contents { resources, report, .. } = Contents::read(&input.bytes);
        (resources, report, 0)
    } else {
        let Resources { uix, others, report, .. } = Resources::read(&input.bytes);
        (uix, report, others)
    };
    let (files, others): (Vec<_>, Vec<_>) =
        Package::of(&resources).members.into_iter().partition(Member::is_file);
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
    Ok((files, left.max(others.len()), Status::rejected_if(report.has_errors())))
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let input = context.read(&args.file)?;
    let package = input
        .entry
        .home
        .as_ref()
        .filter(|_| input.entry.is_packed())
        .and_then(|dll| context.shelf.dll(dll).0);
    let named =
        package.and_then(|set| set.package.as_ref()?.find(&input.entry.file_name()).cloned());
    let (members, others, status) = match named {
        Some(member) => (vec![member], None, Status::Fine),
        None => chosen(args, context, &input)
            .map(|(members, left, status)| (members, Some(left), status))?,
    };
    let files: Vec<_> =
        members.iter().map(|member| (args.output.join(&member.name), member)).collect();
    // Nothing is written until it is clear that everything can be.
    for (path, resource) in &files {
        let is_input = same_file::is_same_file(path, &args.file).unwrap_or(false);
        if is_input
            || (!args.force
                && path.symlink_metadata().is_ok()
                && !has_content(path, &resource.bytes))
        {
            let help = if is_input {
                "extract into another folder"
            } else {
                "extract into another folder, or pass --force to replace it"
            };
            return Err(Failure::usage(
                format!("{} is already there, with other content", shown(path)),
                help,
            ));
        }
    }
    fs::create_dir_all(&args.output).map_err(|error| Failure::io("make", &args.output, &error))?;
    let mut summary = String::new();
    for (path, resource) in &files {
        save(path, &resource.bytes, args.force)
            .map_err(|error| Failure::io("write", path, &error))?;
        if let Some(name) = resource.resource_name().filter(|name| *name != resource.name) {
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

fn has_content(path: &Path, bytes: &[u8]) -> bool {
    let is_same_size = path
        .symlink_metadata()
        .is_ok_and(|file| file.is_file() && file.len() == bytes.len() as u64);
    is_same_size && fs::read(path).is_ok_and(|content| content == bytes)
}

fn save(path: &Path, bytes: &[u8], replace: bool) -> io::Result<()> {
    if has_content(path, bytes) {
        return Ok(());
    }
    let staged = output::stage(folder_of(path), Content::Binary(bytes))?;
    let saved = if replace { staged.persist(path) } else { staged.persist_noclobber(path) };
    saved.map(drop).map_err(|failed| failed.error)
}
