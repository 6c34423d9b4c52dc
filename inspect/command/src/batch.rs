//! Runs a command over many files: in parallel, with output in a stable order.

use std::io;
use std::num::Saturating;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget};

use crate::console::count;
use crate::failure::{Failure, Outcome};
use crate::parallel::in_order;

/// How long a run may take before it shows a progress bar.
const PATIENCE: Duration = Duration::from_millis(400);
const LARGE_FILE: u64 = 256 << 10;

/// A file to work on.
pub enum Task<File> {
    Named(File),
    /// One in a folder, which is skipped unless it is of a kind that the command takes.
    Found(File),
    Failed(Failure),
}

/// What a run went through.
#[derive(Default)]
pub struct Tally {
    pub files: Saturating<usize>,
    pub skipped: Saturating<usize>,
    /// Whether there was more to it than one named file.
    pub wants_summary: bool,
}

impl Tally {
    /// The start of a summary, such as `3 files (1 other skipped)`.
    pub fn describe(&self) -> String {
        let skipped = if self.skipped.0 > 0 {
            format!(" ({} skipped)", count(self.skipped.0, "other"))
        } else {
            String::new()
        };
        format!("{}{skipped}", count(self.files.0, "file"))
    }
}

/// Calls `perform` on each task, and `take` on the results in their order. A task with none is skipped.
pub fn run<File: Send, T: Send>(
    tasks: Vec<Task<File>>,
    size: fn(&File) -> u64,
    perform: &(dyn Fn(Task<File>) -> Option<Outcome<T>> + Sync),
    mut take: impl FnMut(Outcome<T>) -> io::Result<()>,
) -> io::Result<Tally> {
    let mut tally =
        Tally { wants_summary: !matches!(tasks.as_slice(), [Task::Named(_)]), ..Tally::default() };
    let (bar, start) = (
        ProgressBar::with_draw_target(Some(tasks.len() as u64), ProgressDrawTarget::hidden()),
        Instant::now(),
    );
    let mut deliver = |result: Option<Outcome<T>>| {
        if bar.is_hidden() && start.elapsed() > PATIENCE {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.inc(1);
        let counter = if result.is_some() { &mut tally.files } else { &mut tally.skipped };
        *counter += 1;
        result.map_or(Ok(()), |result| bar.suspend(|| take(result)))
    };
    // Large files start first, so that none of them is left to run alone at the end.
    let priority = |task: &Task<File>| match task {
        Task::Named(file) | Task::Found(file) => size(file) / LARGE_FILE,
        Task::Failed(_) => 0,
    };
    let delivered = in_order(tasks, priority, perform, &mut deliver);
    bar.finish_and_clear();
    delivered.map(|()| tally)
}
