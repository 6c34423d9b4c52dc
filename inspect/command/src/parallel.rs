//! Runs the jobs of a command on several cores. Without threads they are done on this one.

use std::cmp::Reverse;
use std::sync::{Mutex, mpsc};
use std::{io, thread};

use binspect_view::parallel::{builder, lock, threads_for};

/// Starts the jobs with the highest `priority` first, and delivers each result as soon as those
/// before it have been.
pub fn in_order<J: Send, R: Send>(
    jobs: Vec<J>,
    priority: impl Fn(&J) -> u64,
    work: &(dyn Fn(J) -> R + Sync),
    deliver: &mut dyn FnMut(R) -> io::Result<()>,
) -> io::Result<()> {
    let slots: Vec<_> = jobs.into_iter().map(|job| Mutex::new((Some(job), None))).collect();
    let slot = |index: usize| slots.get(index).map(lock);
    schedule(
        slots.len(),
        &|index| slot(index).and_then(|it| it.0.as_ref().map(&priority)).unwrap_or_default(),
        &|index| {
            if let Some(mut slot) = slot(index) {
                slot.1 = slot.0.take().map(work);
            }
        },
        &mut |index| slot(index).and_then(|mut it| it.1.take()).map_or(Ok(()), &mut *deliver),
    )
}

/// The same by the indices of the jobs, so that its threads and channels are compiled once.
fn schedule(
    count: usize,
    priority: &dyn Fn(usize) -> u64,
    work: &(dyn Fn(usize) + Sync),
    deliver: &mut dyn FnMut(usize) -> io::Result<()>,
) -> io::Result<()> {
    let threads = threads_for(count);
    let mut queue: Vec<_> = (0..count).collect();
    if threads > 0 {
        queue.sort_by_cached_key(|&index| Reverse(priority(index)));
    }
    let (queue, (sender, finished)) = (&Mutex::new(queue.into_iter()), mpsc::channel());
    thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, threads) {
            // When delivery fails the receiver is dropped, and that stops the workers.
            let mut jobs = std::iter::from_fn(|| lock(queue).next());
            let worker = move || {
                jobs.try_for_each(|index| {
                    work(index);
                    sender.send(index)
                })
            };
            drop(builder().spawn_scoped(scope, worker));
        }
        let (mut finished, mut is_done) = (finished.into_iter(), vec![false; count]);
        (0..count).try_for_each(|index| {
            while is_done.get(index) == Some(&false) {
                let alone = || lock(queue).next().inspect(|&next| work(next));
                let Some(done) = finished.next().or_else(alone) else { break };
                is_done.get_mut(done).into_iter().for_each(|it| *it = true);
            }
            deliver(index)
        })
    })
}

/// Runs `work` on such a thread if one starts, since the main thread has only 1 MiB on Windows.
pub fn with_ample_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| match builder().spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => work(),
    })
}
