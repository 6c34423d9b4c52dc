//! `binspect extract`

use std::fmt::Write as _;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use binspect_formats::pe::{Resource, Resources};
use binspect_formats::{Escaped, FileKind};
use foldhash::HashSet;

use crate::batch::count;
use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::Input;
use crate::output;
use crate::output::Content;
use crate::paths::{folder_of, shown};
use crate::render::diagnostics::Finding;

/// Well below what file systems allow, with room for a suffix.
const LONGEST_NAME: usize = 120;

/// Take the UIX resources out of a Windows DLL or program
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
}

/// What a PE file holds, what is wrong with it, and whether any of that is an error.
pub(super) fn describe(input: &Input) -> (String, Vec<Finding>, bool) {
    let Resources { uix, others, report, .. } = Resources::read(&input.bytes);
    let (name, found) = (&input.name, count(uix.len(), "UIX resource"));
    let mut text =
        format!("{name}: a Windows DLL or program with {found} and {}\n", count(others, "other"));
    for resource in &uix {
        let _ = writeln!(text, "  {:>9}  {}", resource.bytes.len(), Escaped(&resource.name));
    }
    if !uix.is_empty() {
        let _ = writeln!(text, "To take them out: binspect extract {name} -o FOLDER");
    }
    (text, input.origin().findings(&report), report.has_errors())
}

pub(super) fn list(context: &Context, input: &Input) -> Outcome {
    let (text, findings, has_errors) = describe(input);
    context.console.print(|out| out.write_all(text.as_bytes()))?;
    context.console.report(&findings);
    Ok(Status::rejected_if(has_errors))
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let input = context.read(&args.file)?;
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
    let Resources { uix, others, report, .. } = Resources::read(&input.bytes);
    context.console.report(&input.origin().findings(&report));
    if uix.is_empty() && report.has_errors() {
        return Ok(Status::Rejected);
    }
    if uix.is_empty() {
        let help = "the Zune software has them in ZuneShellResources.dll and UIXControls.dll";
        return Err(Failure::refused(
            &args.file,
            "wrong-kind",
            "the file has no UIX resources".into(),
            help,
        ));
    }
    let mut taken = HashSet::default();
    let files: Vec<_> = uix
        .iter()
        .map(|resource| (args.output.join(file_name(resource, &mut taken)), resource))
        .collect();
    // Nothing is written until it is clear that everything can be.
    for (path, resource) in &files {
        let is_input = same_file::is_same_file(path, &args.file).unwrap_or(false);
        if is_input
            || (!args.force
                && path.symlink_metadata().is_ok()
                && !has_content(path, resource.bytes))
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
        save(path, resource.bytes, args.force)
            .map_err(|error| Failure::io("write", path, &error))?;
        if path.file_name() != Some(resource.name.as_ref()) {
            let _ = writeln!(
                summary,
                "the resource \"{}\" is {}",
                Escaped(&resource.name),
                shown(path)
            );
        }
    }
    let (written, left) = (count(files.len(), "file"), count(others, "other resource"));
    context.console.print(|out| {
        writeln!(out, "{summary}extracted {written} to {}, and left {left}", shown(&args.output))
    })?;
    Ok(Status::rejected_if(report.has_errors()))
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

/// A name for the resource that is one plain file name on every system, and not yet `taken`.
fn file_name(resource: &Resource<'_>, taken: &mut HashSet<String>) -> String {
    let plain = |c: char| if c.is_alphanumeric() || "._-".contains(c) { c } else { '_' };
    let mut name: String = resource.name.chars().map(plain).collect();
    while name.len() > LONGEST_NAME {
        name.remove(0);
    }
    let name = name.trim_matches('.');
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, "uib"));
    let stem =
        if is_device(stem) || stem.is_empty() { format!("_{stem}") } else { stem.to_owned() };
    let name = format!("{stem}.{extension}");
    // No plain name has a tilde, and the count of names only grows.
    let name = if taken.contains(&name.to_lowercase()) {
        format!("{stem}~{}.{extension}", taken.len())
    } else {
        name
    };
    taken.insert(name.to_lowercase());
    name
}

/// Whether Windows takes a file of this stem for a device.
fn is_device(stem: &str) -> bool {
    let word = stem.split('.').next().unwrap_or(stem).to_ascii_uppercase();
    let port = word.strip_suffix(char::is_numeric);
    ["CON", "PRN", "AUX", "NUL"].contains(&word.as_str()) || matches!(port, Some("COM" | "LPT"))
}
