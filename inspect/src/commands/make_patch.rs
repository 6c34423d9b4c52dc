//! `binspect make-patch`

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::{Path, PathBuf};

use binspect_command::console::count;
use binspect_command::failure::{Failure, Outcome, Status};
use binspect_command::input::is_dll;
use binspect_command::output::{Content, Edits, require_folder, write_together};
use binspect_command::paths::{resolved, shown};
use binspect_formats::modding::Part;
use foldhash::HashSet;

use crate::context::Context;
use crate::mods::{self, Host, ModFile, Mods};
use crate::output;

/// Write a mod again with patches in place of its markup, so that it can be shared
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  binspect make-patch Zune theme -o theme-to-share\n  binspect make-patch Zune Modded -o mod"
)]
pub(crate) struct Args {
    /// The DLL or the Zune folder that the mod was made of
    target: PathBuf,
    /// The folder of the mod, as `pack` takes it, or a modded DLL or installation
    #[arg(value_name = "MOD")]
    folder: PathBuf,
    /// The folder for the new mod
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let host = Host::open(context, &args.target, None)?;
    output::refuse_resource(&args.output)?;
    require_folder(&args.folder, &args.output)?;
    host.guard(&args.output)?;
    if resolved(&args.output) == resolved(&args.folder) {
        let message = format!("the output {} is the mod itself", shown(&args.output));
        return Err(Failure::usage(message, "name another folder, and keep this one to work on"));
    }
    let mods = Mods::leading_to(context, host, &args.folder, &args.output)?;
    let shared = mods.target.make_patches();
    let errors = mods.report(context, &shared.findings);
    let Some(parts) = &shared.parts else {
        return Err(mods::refusal(&[&args.folder], errors, "correct what is shown above"));
    };
    let (mut files, mut summary) = (Vec::new(), String::new());
    let others = mods.others.iter().map(|file| (file, &Part::Copy));
    for (ModFile { entry, place, .. }, part) in mods.files.iter().zip(parts).chain(others) {
        let (path, source) = (args.output.join(place), shown(&entry.path));
        match part {
            Part::Patch { name, text, .. } => {
                let hunks = text.lines().filter(|line| line.starts_with("@@")).count();
                let path = path.with_file_name(name);
                _ = writeln!(
                    summary,
                    "made {} from {source} ({})",
                    shown(&path),
                    count(hunks, "hunk")
                );
                files.push((path, text.as_bytes().to_vec()));
            }
            Part::None => _ = writeln!(summary, "left out {source}, which changes nothing"),
            _ if is_dll(&entry.path) && mods.host.has_namesake(&entry.file_name()) => {
                let message = "this is a whole DLL of the target, which is not to be shared".into();
                let help = "move it out of the mod; to make a mod of its differences, name it in place of the folder";
                return Err(Failure::refused(&entry.path, "mod-layout", message, help));
            }
            _ => files.push((path, entry.read(context.io().max_size)?.to_vec())),
        }
    }
    files.iter().try_for_each(|(path, _)| mods.host.guard(path))?;
    let contents: Vec<_> =
        files.iter().map(|(path, bytes)| (path.clone(), Content::Binary(bytes))).collect();
    let stale = stale_patches(&mods, &args.output, &files);
    let stale: Vec<_> = stale.iter().map(PathBuf::as_path).collect();
    write_together(context.io(), &contents, &stale, Edits::Likely)?;
    context.console.report(&output::leftovers(&args.output, &contents));
    _ = writeln!(summary, "wrote {} to {}", count(files.len(), "file"), shown(&args.output));
    context.console.print(|out| out.write_all(summary.as_bytes()))?;
    Ok(Status::Fine)
}

/// The patches of an earlier run in `output`, which would bring back what the mod no longer does.
fn stale_patches(mods: &Mods, output: &Path, files: &[(PathBuf, Vec<u8>)]) -> Vec<PathBuf> {
    let written: HashSet<_> = files.iter().map(|(path, _)| resolved(path)).collect();
    let mut stale = Vec::new();
    for dll in mods.host.dlls() {
        let folder = output.join(mods.host.folder_of_dll(dll));
        let patches =
            dll.package().members().iter().map(|it| folder.join(format!("{}.patch", it.name)));
        stale.extend(patches.filter(|it| it.is_file() && !written.contains(&resolved(it))));
    }
    stale
}
