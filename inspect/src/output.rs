//! What writing must know of DLLs and mods.

use std::path::{Path, PathBuf};

use binspect_command::failure::{Failure, Outcome};
use binspect_command::input::is_dll;
use binspect_command::output::{self, Content, Destination};
use binspect_command::paths::shown;
use binspect_formats::Severity;
use binspect_formats::modding::passed_over;
use binspect_view::diagnostics::Finding;
use foldhash::HashSet;
use walkdir::WalkDir;

use crate::context::Context;
use crate::input::INSIDE;

/// Writes `content` to a path that the user has named.
pub(crate) fn write(context: &Context, path: &Path, content: Content<'_>) -> Outcome {
    refuse_resource(path)?;
    output::write(context.io(), path, content)
}

/// Checks a path that the user has named, before the work that makes its content.
pub(crate) fn check<'a>(context: &Context, path: &'a Path) -> Outcome<Destination<'a>> {
    refuse_resource(path)?;
    Destination::of(context.io(), path, Content::Text(""))
}

/// Refuses an output such as `X.dll!NAME`, which would make a file that hides that resource.
pub(crate) fn refuse_resource(path: &Path) -> Outcome<()> {
    let text = path.to_string_lossy();
    let is_named_so = |dll: &Path| {
        let extension = dll.extension().unwrap_or_default();
        ["dll", "exe", "mui"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    };
    let dlls = text.match_indices(INSIDE).filter_map(|(at, _)| text.get(..at).map(Path::new));
    // A folder with such a mark in its name is just a folder.
    let is_real = |dll: &Path| {
        path.ancestors().any(|real| real.as_os_str().len() > dll.as_os_str().len() && real.exists())
    };
    let mut dlls = dlls.filter(|dll| (is_dll(dll) || is_named_so(dll)) && !is_real(dll));
    let Some(dll) = dlls.next() else { return Ok(()) };
    let message = format!("{} is inside a DLL, where no output can go", shown(path));
    let help =
        format!("write it into a folder, and run `binspect pack {} FOLDER -o OUT`", shown(dll));
    Err(Failure::usage(message, &help))
}

/// A warning for each file in `folder` that would be taken for a part of this result.
pub(crate) fn leftovers(folder: &Path, files: &[(PathBuf, Content<'_>)]) -> Vec<Finding> {
    /// Nothing is written deeper, and a folder that is used for much else needs no more than a hint.
    const DEPTH: usize = 4;
    const SHOWN: usize = 8;
    let folded =
        |path: &Path| path.iter().map(|it| it.to_string_lossy().to_lowercase()).collect::<Vec<_>>();
    let written: HashSet<_> = files.iter().map(|(path, _)| folded(path)).collect();
    let walk = WalkDir::new(folder).min_depth(1).max_depth(DEPTH).sort_by_file_name().into_iter();
    let all =
        walk.filter_entry(|it| passed_over(&it.file_name().to_string_lossy()).is_none()).flatten();
    let left = all.filter(|it| it.path().is_file() && !written.contains(&folded(it.path())));
    let warning = |found: walkdir::DirEntry| {
        let message =
            "this file was there before, and is no part of what this run has written".into();
        Finding::plain(
            shown(found.path()),
            Severity::Warning,
            "leftover",
            message,
            "if an earlier run wrote it, delete it",
        )
    };
    left.take(SHOWN).map(warning).collect()
}
