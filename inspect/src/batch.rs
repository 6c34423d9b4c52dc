//! Runs a command over files and folders: in parallel, with output in a stable order.

use std::cmp::Reverse;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use binspect_formats::{FileKind, Format};
use indicatif::{ProgressBar, ProgressDrawTarget};
use rayon::iter::{ParallelBridge, ParallelIterator};
use walkdir::WalkDir;

use crate::failure::{Failure, Outcome};
use crate::input::{Context, Input};
use crate::render::diagnostics::Finding;

/// How long a run may take before it shows a progress bar.
const PATIENCE: Duration = Duration::from_millis(400);
/// Enough of a file for any magic.
const MAGIC_SIZE: u64 = 16;
const LARGE_FILE: u64 = 256 << 10;

/// Which files of a folder a command takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Binaries,
    /// Binaries, assembly and documents.
    Programs,
}

enum Job {
    Named(PathBuf),
    /// A file in a folder, which is skipped unless it is in scope.
    Found(PathBuf),
    Failed(Failure),
}

impl Job {
    fn size(&self) -> u64 {
        match self {
            Self::Named(path) | Self::Found(path) => path.metadata().map_or(0, |file| file.len()),
            Self::Failed(_) => 0,
        }
    }
}

/// What a run went through.
#[derive(Default)]
pub(crate) struct Tally {
    pub files: usize,
    pub skipped: usize,
    /// Whether there was more to it than one named file.
    pub wants_summary: bool,
}

impl Tally {
    /// The start of a summary, such as `3 files (1 other skipped)`.
    pub fn describe(&self) -> String {
        let skipped = if self.skipped > 0 {
            format!(" ({} skipped)", count(self.skipped, "other"))
        } else {
            String::new()
        };
        format!("{}{skipped}", count(self.files, "file"))
    }
}

/// A number with its noun.
pub(crate) fn count(number: usize, noun: &str) -> String {
    let plural = if noun.ends_with("ch") { "es" } else { "s" };
    format!("{number} {noun}{}", if number == 1 { "" } else { plural })
}

/// Calls `work` on each file, and `take` on the results in the order of the paths.
pub(crate) fn run<T: Send>(
    context: &Context,
    paths: &[PathBuf],
    scope: Scope,
    work: impl Fn(&Input) -> Outcome<T> + Sync,
    mut take: impl FnMut(Outcome<T>) -> io::Result<()>,
) -> io::Result<Tally> {
    let jobs: Vec<_> = paths.iter().flat_map(|path| jobs(path)).collect();
    let mut tally =
        Tally { wants_summary: !matches!(jobs.as_slice(), [Job::Named(_)]), ..Tally::default() };
    let perform = |job| match job {
        Job::Failed(failure) => Some(Err(failure)),
        Job::Named(path) => Some(context.read(&path).and_then(|input| work(&input))),
        Job::Found(path) if !is_candidate(&path, scope, context.common.format) => None,
        Job::Found(path) => match context.read(&path) {
            Ok(input) if is_foreign_document(&input) => None,
            input => Some(input.and_then(|input| work(&input))).filter(|result| {
                !result.as_ref().is_err_and(|failure| is_bystander(&failure.findings))
            }),
        },
    };
    let (bar, start) = (
        ProgressBar::with_draw_target(Some(jobs.len() as u64), ProgressDrawTarget::hidden()),
        Instant::now(),
    );
    let mut deliver = |result: Option<Outcome<T>>| {
        if bar.is_hidden() && start.elapsed() > PATIENCE {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.inc(1);
        let counter = if result.is_some() { &mut tally.files } else { &mut tally.skipped };
        *counter = counter.saturating_add(1);
        result.map_or(Ok(()), |result| bar.suspend(|| take(result)))
    };
    let delivered = match jobs.len() {
        0 | 1 => jobs.into_iter().map(perform).try_for_each(deliver),
        _ => in_order(jobs, perform, &mut deliver),
    };
    bar.finish_and_clear();
    delivered.map(|()| tally)
}

/// Works in parallel, and delivers each result as soon as those before it have been.
fn in_order<R: Send>(
    jobs: Vec<Job>,
    work: impl Fn(Job) -> R + Sync,
    deliver: impl FnMut(R) -> io::Result<()>,
) -> io::Result<()> {
    let (senders, receivers): (Vec<_>, Vec<_>) = jobs.iter().map(|_| mpsc::sync_channel(1)).unzip();
    let mut queue: Vec<_> = jobs.into_iter().zip(senders).collect();
    // Large files start first, so that none of them is left to run alone at the end.
    queue.sort_by_cached_key(|(job, _)| Reverse(job.size() / LARGE_FILE));
    std::thread::scope(|scope| {
        // When delivery fails the receivers are dropped, and that stops the workers.
        scope.spawn(|| {
            queue.into_iter().par_bridge().try_for_each(|(job, to)| to.send(work(job)).ok())
        });
        receivers.into_iter().map_while(|from| from.recv().ok()).try_for_each(deliver)
    })
}

fn jobs(path: &Path) -> Vec<Job> {
    if !path.is_dir() {
        return vec![Job::Named(path.to_owned())];
    }
    let job = |entry: walkdir::Result<walkdir::DirEntry>| match entry {
        Ok(entry) if entry.file_type().is_dir() => None,
        // A dangling link is a file that cannot be read. A pipe or device is not for us.
        Ok(entry) => (entry.path().is_file() || !entry.path().exists())
            .then(|| Job::Found(entry.into_path())),
        Err(error) => {
            let path = error.path().unwrap_or(path).to_owned();
            Some(Job::Failed(Failure::io("read", &path, &error.into())))
        }
    };
    WalkDir::new(path).sort_by_file_name().into_iter().filter_map(job).collect()
}

fn is_candidate(path: &Path, scope: Scope, format: Option<Format>) -> bool {
    let by_magic = || {
        let mut start = Vec::new();
        File::open(path).ok()?.take(MAGIC_SIZE).read_to_end(&mut start).ok()?;
        FileKind::by_magic(&start)
    };
    let is_wanted = |found| format.is_none_or(|format| format == found);
    match FileKind::by_extension(path).or_else(by_magic) {
        Some(FileKind::Binary(found)) => is_wanted(found),
        Some(FileKind::Assembly(found)) => scope == Scope::Programs && is_wanted(found),
        Some(FileKind::Document) => scope == Scope::Programs,
        Some(_) => false,
        None => format.is_some(),
    }
}

/// Whether a file is somebody else's YAML or JSON.
fn is_foreign_document(input: &Input) -> bool {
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
