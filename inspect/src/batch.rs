//! Runs a command over those files of folders and DLLs that are of its kind.

use std::io;
use std::path::{Path, PathBuf};

use binspect_command::batch::{self, Tally, Task};
use binspect_command::failure::Outcome;
use binspect_command::input::is_text_file;
use binspect_command::output::is_backup;
use binspect_formats::{FileKind, Format};
use binspect_view::diagnostics::Finding;

use crate::context::Context;
use crate::input::{Entry, Input, is_collection, may_be_markup};

/// Which files of a folder a command takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileFilter {
    Binaries,
    /// Binaries, and a DLL that is named as itself and not for what it holds.
    BinariesAndDlls,
    Assembly,
    Documents,
    /// Binaries, assembly and documents.
    Programs,
    Markup,
    ProgramsAndMarkup,
    /// Binaries, and the markup that a DLL has.
    Decompilable,
    /// Those, and the strings of a DLL.
    Searchable,
    /// Those, and markup in folders too.
    SearchableAndMarkup,
}

impl FileFilter {
    fn takes_markup(self, entry: &Entry) -> bool {
        match self {
            Self::Markup | Self::ProgramsAndMarkup | Self::SearchableAndMarkup => true,
            Self::Decompilable | Self::Searchable => entry.is_packed(),
            _ => false,
        }
    }

    fn takes_strings(self, entry: &Entry) -> bool {
        entry.is_strings && matches!(self, Self::Searchable | Self::SearchableAndMarkup)
    }

    /// What it takes besides markup and strings.
    fn rest(self) -> Option<Self> {
        match self {
            Self::Markup => None,
            Self::ProgramsAndMarkup => Some(Self::Programs),
            Self::Decompilable | Self::Searchable | Self::SearchableAndMarkup => {
                Some(Self::Binaries)
            }
            other => Some(other),
        }
    }

    /// Whether it takes a file of a folder that has been read. Markup can have any name.
    fn takes(self, input: &Input, format: Option<Format>) -> bool {
        if input.is_markup {
            return self.takes_markup(&input.entry);
        }
        self.takes_strings(&input.entry)
            || (!is_foreign_document(input)
                && self.rest().is_some_and(|rest| is_of_kind(&input.entry, rest, format)))
    }
}

fn jobs(context: &Context, path: &Path, opens_dlls: bool) -> Vec<Task<Entry>> {
    let within = |named| match named {
        Ok::<Entry, _>(Entry { path, .. })
            if path.is_dir() || (opens_dlls && is_collection(&path)) =>
        {
            context
                .workspace
                .entries(&path)
                .into_iter()
                .map(|entry| entry.map_or_else(Task::Failed, Task::Found))
                .collect()
        }
        named => vec![named.map_or_else(Task::Failed, Task::Named)],
    };
    context.workspace.named(path).into_iter().flat_map(within).collect()
}

/// Calls `work` on each file, and `take` on the results in the order of the paths.
pub(crate) fn run<T: Send>(
    context: &Context,
    paths: &[PathBuf],
    scope: FileFilter,
    work: impl Fn(&Input) -> Outcome<T> + Sync,
    take: impl FnMut(Outcome<T>) -> io::Result<()>,
) -> io::Result<Tally> {
    let jobs: Vec<_> = paths
        .iter()
        .flat_map(|path| jobs(context, path, scope != FileFilter::BinariesAndDlls))
        .collect();
    let perform = |job| match job {
        Task::Failed(failure) => Some(Err(failure)),
        Task::Named(entry) => Some(context.open(entry).and_then(|input| work(&input))),
        Task::Found(entry) if !is_candidate(&entry, scope, context.common.format) => None,
        Task::Found(entry) => match context.open(entry) {
            Ok(input) if !scope.takes(&input, context.common.format) => None,
            input => Some(input.and_then(|input| work(&input))).filter(|result| {
                !result.as_ref().is_err_and(|failure| is_bystander(&failure.findings))
            }),
        },
    };
    batch::run(jobs, Entry::size, &perform, take)
}

/// Notes the files of a folder that a run will take, so that no result replaces one of them.
pub(crate) fn protect(context: &Context, folder: &Path, scope: FileFilter) {
    for entry in context.workspace.entries(folder).into_iter().flatten() {
        // Markup shares an extension with compiled UIX, and is skipped once it is read.
        if is_candidate(&entry, scope, context.common.format)
            && !(scope.rest() == Some(FileFilter::Binaries) && is_text_file(&entry.path))
        {
            context.io().inputs.add(&entry.path);
        }
    }
}

fn is_candidate(entry: &Entry, scope: FileFilter, format: Option<Format>) -> bool {
    if !entry.is_packed() && is_backup(&entry.path) {
        return false;
    }
    let is_for_uix = format.is_none_or(|format| format == Format::Uix);
    (is_for_uix
        && (scope.takes_strings(entry)
            || (scope.takes_markup(entry) && may_be_markup(&entry.start()))))
        || scope.rest().is_some_and(|rest| is_of_kind(entry, rest, format))
}

/// Whether the name or the magic of a file is in `scope`.
fn is_of_kind(entry: &Entry, scope: FileFilter, format: Option<Format>) -> bool {
    let is_wanted = |found| format.is_none_or(|format| format == found);
    match FileKind::by_extension(&entry.path).or_else(|| FileKind::by_magic(&entry.start())) {
        Some(FileKind::Binary(found)) => {
            !matches!(scope, FileFilter::Assembly | FileFilter::Documents) && is_wanted(found)
        }
        Some(FileKind::Assembly(found)) => {
            matches!(scope, FileFilter::Assembly | FileFilter::Programs) && is_wanted(found)
        }
        Some(FileKind::Document) => matches!(scope, FileFilter::Documents | FileFilter::Programs),
        Some(_) => false,
        None => format.is_some() && scope != FileFilter::Documents,
    }
}

/// Whether a file is somebody else's YAML or JSON.
pub(crate) fn is_foreign_document(input: &Input) -> bool {
    matches!(input.kind, Ok(FileKind::Document))
        && input.text().is_ok_and(|text| !FileKind::looks_like_document(&text))
}

/// Whether a file is not at fault but cannot be judged: it only shares an extension with ours, or
/// is a listing that goes with an original.
pub(crate) fn is_bystander(findings: &[Finding]) -> bool {
    findings
        .iter()
        .all(|finding| finding.code == "wrong-kind" || finding.code.ends_with("needs-base"))
}
