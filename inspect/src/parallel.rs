//! Runs the jobs of a command on several cores. Without threads they are done on this one.

use std::sync::{Mutex, mpsc};
use std::{io, thread};

use binspect_view::parallel::{builder, lock, threads_for};

/// Starts the jobs in the order of `priority`, and delivers each result as soon as those before
/// it have been.
pub(crate) fn in_order<J: Send, R: Send, K: Ord>(
    jobs: Vec<J>,
    priority: impl Fn(&J) -> K,
    work: impl Fn(J) -> R + Sync,
    deliver: impl FnMut(R) -> io::Result<()>,
) -> io::Result<()> {
    let threads = threads_for(jobs.len());
    let (senders, receivers): (Vec<_>, Vec<_>) = jobs.iter().map(|_| mpsc::sync_channel(1)).unzip();
    let mut queue: Vec<_> = jobs.into_iter().zip(senders).collect();
    if threads > 0 {
        queue.sort_by_cached_key(|(job, _)| priority(job));
    }
    let queue = Mutex::new(queue.into_iter());
    // When delivery fails the receivers are dropped, and that stops the workers.
    let work_once = || {
        let (job, sender) = lock(&queue).next()?;
        sender.send(work(job)).ok()
    };
    thread::scope(|scope| {
        let spawn = |_| builder().spawn_scoped(scope, || while work_once().is_some() {}).ok();
        let is_alone = (0..threads).filter_map(spawn).count() == 0;
        let wait = |receiver: mpsc::Receiver<R>| loop {
            match receiver.try_recv() {
                Err(_) if is_alone && work_once().is_some() => {}
                result => return result.or_else(|_| receiver.recv()).ok(),
            }
        };
        receivers.into_iter().map_while(wait).try_for_each(deliver)
    })
}

/// Runs `work` on such a thread if one starts, since the main thread has only 1 MiB on Windows.
pub(crate) fn with_ample_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| match builder().spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => work(),
    })
}
