//! `binspect pack`

use std::fmt::Write as _;
use std::io::Write;
use std::path::{Path, PathBuf};

use binspect_formats::modding::{Applied, Change, Findings, Mod, Subject};
use binspect_formats::{Escaped, FileKind, Markup, Severity};

use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::{Entry, inside_path, is_dll};
use crate::output::{self, Content};
use crate::paths::{is_standard, shown};
use crate::render::count;
use crate::render::diagnostics::{Finding, Origin};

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
    /// Store markup compiled, and not as it is
    #[arg(long)]
    compile: bool,
    /// Write it even if the folder brings in errors
    #[arg(long)]
    force: bool,
}

pub(crate) fn run(args: &Args, context: &Context) -> Outcome {
    let (console, input) = (context.console, context.read(&args.dll)?);
    if !matches!(input.kind, Ok(FileKind::Executable)) {
        return Err(input.wrong_kind("a Windows DLL or program"));
    }
    output::refuse_resource(&args.output)?;
    let invalid = |report| Failure::invalid(input.origin(), &report);
    let mut options = context.options(None);
    options.installation =
        Some(context.shelf.installation_without(&input.entry.path, &args.output));
    let module = module_name(&input.entry.name, &args.output);
    let mut the_mod = Mod::new(&input.bytes, &module, &options).map_err(invalid)?;
    the_mod.compile_markup(args.compile);
    let files = files(context, args, &the_mod)?;
    read_into(&mut the_mod, context, args, &files)?;
    let Applied { packed, changes, findings, .. } = the_mod.apply().map_err(invalid)?;

    for found in &findings {
        console.report(&placed(context, found, &input.entry.path, &files));
    }
    let errors: usize = findings.iter().map(|found| found.report.count(Severity::Error)).sum();
    let Some(packed) = packed else { return Ok(Status::Rejected) };
    if errors > 0 && !args.force {
        let message =
            format!("the folder brings in {}, so nothing was written", count(errors, "error"));
        let help = "correct what is shown above, or pass --force";
        return Err(Failure::refused(&args.folder, "mod-refused", message, help));
    }
    output::make_folder_of(&args.output)?;
    output::write(context, &args.output, Content::Binary(&packed.bytes))?;
    if packed.lost_signature {
        console.report(&[Finding::plain(
            shown(&args.output),
            Severity::Note,
            "signature-removed",
            "the Authenticode signature no longer fits, and was removed".into(),
            "sign the new file if it needs one",
        )]);
    }
    let summary = summary(&files, &changes, &args.output);
    match is_standard(&args.output) {
        true => console.say(&summary),
        false => console.print(|out| out.write_all(summary.as_bytes()))?,
    }
    Ok(Status::Fine)
}

/// The name by which the new DLL will be imported. People keep the original as `NAME.orig.dll` or
/// `NAME - Copy.dll`, and pack that to `NAME.dll`.
fn module_name(dll: &Path, output: &Path) -> String {
    let [own, new] =
        [dll, output].map(|path| path.file_stem().unwrap_or_default().to_string_lossy());
    let mark =
        own.to_lowercase().strip_prefix(&new.to_lowercase()).and_then(|rest| rest.chars().next());
    if mark.is_some_and(|mark| !mark.is_alphanumeric()) { new } else { own }.into_owned()
}

/// The files of the mod. It tells of the others in its folder.
fn files(context: &Context, args: &Args, the_mod: &Mod<'_>) -> Outcome<Vec<Entry>> {
    let failed = |error| {
        Failure::io("read", &args.folder, &error)
            .advising("name the folder that holds the files of the mod".into())
    };
    let listing = args.folder.read_dir().map_err(failed)?;
    let paths = listing.map(|found| found.map(|found| found.path()));
    let mut paths = paths.collect::<Result<Vec<_>, _>>().map_err(failed)?;
    paths.sort();
    let mut files = Vec::new();
    for entry in paths.iter().map(|path| Entry::file(path)) {
        let is_same = |other: &Path| {
            other.is_file() && same_file::is_same_file(other, &entry.path).unwrap_or(false)
        };
        // The two DLLs may lie in the folder. Any other file there is somebody's work.
        let is_own_dll = is_dll(&entry.path)
            && (is_same(&args.dll)
                || (is_same(&args.output) && the_mod.package().find(&entry.file_name()).is_none()));
        if is_own_dll {
            continue;
        }
        context.shelf.inputs().add(&entry.path);
        let name = shown(&entry.path);
        if let Some(report) = the_mod.passes_over(&entry.file_name()) {
            context.console.report(&Origin::Bytes { name: &name, bytes: &[] }.findings(&report));
        } else if entry.path.is_file() || !entry.path.exists() {
            files.push(entry);
        } else {
            context.console.report(&[Finding::plain(
                name,
                Severity::Note,
                "wrong-kind",
                "this is no plain file, and is left out".into(),
                "resources have no folders; move its files up if they belong in the DLL",
            )]);
        }
    }
    Ok(files)
}

fn read_into(
    the_mod: &mut Mod<'_>,
    context: &Context,
    args: &Args,
    files: &[Entry],
) -> Outcome<()> {
    let limit = context.common.max_size;
    let total = files.iter().map(Entry::size).fold(0, u64::saturating_add);
    if total > limit {
        let message = format!("the files add up to {total} bytes, and the limit is {limit}");
        let help =
            "check that this is the folder of the mod, or raise the limit, as with --max-size 1G";
        return Err(Failure::refused(&args.folder, "limit", message, help));
    }
    for entry in files {
        the_mod.add(&entry.file_name(), (*entry.read(limit)?).into());
    }
    Ok(())
}

fn placed(context: &Context, found: &Findings, dll: &Path, files: &[Entry]) -> Vec<Finding> {
    let name = match &found.subject {
        Subject::File(position) => files.get(*position).map(|file| shown(&file.path)),
        Subject::Resource(name) => Some(shown(&inside_path(dll, name))),
        Subject::Importer { module, name } => {
            context.shelf.path_in_module(dll, module, name).map(|path| shown(&path))
        }
        _ => None,
    };
    let name = &name.unwrap_or_default();
    match found.is_in_text.then(|| Markup::decode(&found.bytes).ok()).flatten() {
        Some(decoded) => Origin::Text { name, text: decoded.text() }.findings(&found.report),
        None => Origin::Bytes { name, bytes: &found.bytes }.findings(&found.report),
    }
}

fn summary(files: &[Entry], changes: &[Change], output: &Path) -> String {
    let mut text = String::new();
    for (file, change) in files.iter().zip(changes) {
        match change {
            Change::Resource { name, is_new, language, size, pixels, .. } => {
                let verb = if *is_new { "added" } else { "replaced" };
                let mut facts = vec![count(*size, "byte")];
                facts.extend(language.map(|language| format!("language {language}")));
                facts.extend(pixels.map(|[old, new]| {
                    format!("was {}x{} pixels, is now {}x{}", old.0, old.1, new.0, new.1)
                }));
                let (name, path) = (Escaped(name), shown(&file.path));
                _ = writeln!(text, "{verb} {name} from {path} ({})", facts.join("; "));
            }
            &Change::Strings { language, replaced, added, .. } => {
                for (verb, strings) in [("replaced", replaced), ("added", added)] {
                    if strings > 0 {
                        _ = writeln!(
                            text,
                            "{verb} {} of language {language}",
                            count(strings, "string")
                        );
                    }
                }
            }
            _ => {}
        }
    }
    let unchanged = changes.iter().filter(|change| **change == Change::None).count();
    let packed = count(changes.len().saturating_sub(unchanged), "file");
    format!("{text}wrote {}: {packed} packed, {unchanged} unchanged\n", shown(output))
}
