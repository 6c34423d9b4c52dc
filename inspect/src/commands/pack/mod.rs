//! `binspect pack`

mod earlier;
mod summary;

use std::io::Write;
use std::path::{Path, PathBuf};

use binspect_command::failure::{Outcome, Status};
use binspect_command::output::{Content, Edits, make_folder_of, require_folder, write_together};
use binspect_command::paths::{is_standard, resolved, shown};
use binspect_formats::Severity;
use binspect_formats::modding::Applied;
use binspect_formats::pe::Packed;
use binspect_view::diagnostics::{Finding, has_errors};
use foldhash::HashSet;

use self::earlier::Earlier;
use self::summary::summary;
use crate::context::Context;
use crate::mods::{self, Host, Mods};
use crate::output;

/// Put mods into a copy of a DLL, or of the DLLs of an installation
#[derive(clap::Args)]
#[command(
    after_help = "NAME.uixa and NAME.yaml are built on the way to NAME, and NAME.patch is applied to it.\n\n\
        Examples:\n  binspect pack UIXControls.dll mod -o out/UIXControls.dll\n  binspect pack --compile Zune theme about -o out"
)]
pub(crate) struct Args {
    /// A DLL, or the Zune folder; it is not changed
    target: PathBuf,
    /// The folders of the mods; for the Zune folder, each has a folder for each DLL
    #[arg(required = true, value_name = "MOD")]
    mods: Vec<PathBuf>,
    /// Where to write the new DLL, or the folder for those that change
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Store markup compiled, and rebuild the compiled files that would no longer fit it
    #[arg(long)]
    compile: bool,
    /// Write it even if the mods bring in errors
    #[arg(long)]
    force: bool,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let (console, host) = (context.console, Host::open(context, &args.target, Some(&args.output))?);
    output::refuse_resource(&args.output)?;
    if host.is_installation() {
        require_folder(&args.target, &args.output)?;
        host.guard(&args.output)?;
    }
    let mut seen = HashSet::default();
    let folders = args.mods.iter().map(PathBuf::as_path).filter(|it| seen.insert(resolved(it)));
    let folders: Vec<_> = folders.collect();
    let mut mods = Mods::read(context, host, &folders, &args.output)?;
    mods.target.compile_markup(args.compile);
    let applied = mods.target.apply();
    let languages = mods.second_languages(&applied.changes, &args.output);
    console.report(&languages);
    let errors =
        mods.report(context, &applied.findings).saturating_add(has_errors(&languages).into());
    let Some(packed) = &applied.packed else { return Ok(Status::Rejected) };
    if errors > 0 && !args.force {
        return Err(mods::refusal(
            &folders,
            errors,
            "correct what is shown above, or pass --force",
        ));
    }
    let written = match mods.host.is_installation() {
        true => write_installation(context, &mods, packed, &args.output)?,
        false => write_dll(context, &mods, packed, &args.output)?,
    };
    tell_of_signatures(context, &written, &applied);
    let summary = summary(context, &mods, &applied, &written);
    match is_standard(&args.output) {
        true => console.say(&summary),
        false => console.print(|out| out.write_all(summary.as_bytes()))?,
    }
    Ok(Status::Fine)
}

/// The copy of one DLL is written even if nothing in it has changed.
fn write_dll(
    context: &Context,
    mods: &Mods,
    packed: &[(String, Packed)],
    path: &Path,
) -> Outcome<Vec<PathBuf>> {
    let unchanged = mods.host.only_dll().map(|dll| dll.bytes()).unwrap_or_default();
    make_folder_of(path)?;
    output::write(
        context,
        path,
        Content::Binary(packed.first().map_or(unchanged, |(_, it)| &it.bytes)),
    )?;
    Ok(vec![path.to_owned()])
}

fn write_installation(
    context: &Context,
    mods: &Mods,
    packed: &[(String, Packed)],
    folder: &Path,
) -> Outcome<Vec<PathBuf>> {
    let (host, mut files) = (&mods.host, Vec::new());
    for (module, dll) in packed {
        let path = folder.join(host.relative(host.path_of(module).unwrap_or(module.as_ref())));
        host.guard(&path)?;
        files.push((path, Content::Binary(&dll.bytes)));
    }
    let written: Vec<_> = files.iter().map(|(path, _)| path.clone()).collect();
    let Earlier { stale, is_whole_copy } = Earlier::in_folder(context, host, folder, &written)?;
    let retired: Vec<_> = stale.iter().map(|(path, _)| path.as_path()).collect();
    if is_whole_copy {
        files
            .extend(stale.iter().map(|(path, original)| (path.clone(), Content::Binary(original))));
    }
    write_together(context.io(), &files, &retired, Edits::Unlikely)?;
    if packed.is_empty() && !mods.files.is_empty() {
        let message = "the mods change no DLL, since the target has all their files already".into();
        context.console.report(&[Finding::plain(
            shown(&host.path),
            Severity::Warning,
            "mod-layout",
            message,
            "to start from the original, name that as the target",
        )]);
    }
    Ok(written)
}

fn tell_of_signatures(context: &Context, written: &[PathBuf], applied: &Applied) {
    for (path, _) in
        written.iter().zip(applied.packed.iter().flatten()).filter(|(_, (_, it))| it.lost_signature)
    {
        context.console.report(&[Finding::plain(
            shown(path),
            Severity::Note,
            "signature-removed",
            "the Authenticode signature no longer fits, and was removed".into(),
            "sign the new file if it needs one",
        )]);
    }
}
