//! Work on several cores, with the results in order. Without threads it is done on this one.

use std::io::Write;
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::{io, thread};

use binspect_formats::limits::STACK_SIZE;

/// More would only wait for the writer, and each holds a few pieces in memory.
const MOST_WRITERS: usize = 4;

fn threads_for(jobs: usize) -> usize {
    Some(thread::available_parallelism().map_or(1, usize::from).min(jobs))
        .filter(|&count| count > 1)
        .unwrap_or(0)
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Writes what `make` writes for each piece, which it gets with its position.
pub(crate) fn write_pieces<P: Sync>(
    out: &mut dyn Write,
    pieces: &[P],
    make: impl Fn(usize, &P, &mut dyn Write) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let (threads, make) = (threads_for(pieces.len()).min(MOST_WRITERS), &make);
    // A buffer that has been written is used again, since the system clears each new one.
    let spare = &Mutex::new(Vec::new());
    thread::scope(|scope| {
        let spawn = |first| {
            let (sender, receiver) = mpsc::sync_channel(1);
            let mut share = pieces.iter().enumerate().skip(first).step_by(threads);
            let work = move || {
                share.try_for_each(|(position, piece)| {
                    let mut buffer: Vec<u8> = lock(spare).pop().unwrap_or_default();
                    buffer.clear();
                    let made = make(position, piece, &mut buffer);

                    sender.send(made.map(|()| buffer)).ok()
                })
            };
            // A thread that does not start drops its sender, and leaves its share to this one.
            drop(builder().spawn_scoped(scope, work));
            receiver
        };
        // When writing fails the receivers are dropped, and that stops the threads.
        let receivers: Vec<_> = (0..threads).map(spawn).collect();
        let mut turns = receivers.iter().cycle();
        pieces.iter().enumerate().try_for_each(|(position, piece)| {
            match turns.next().and_then(|receiver| receiver.recv().ok()) {
                Some(made) => made
                    .and_then(|buffer| out.write_all(&buffer).map(|()| lock(spare).push(buffer))),
                None => make(position, piece, out),
            }
        })
    })
}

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

fn builder() -> thread::Builder {
    thread::Builder::new().stack_size(STACK_SIZE)
}

/// Runs `work` on such a thread if one starts, since the main thread has only 1 MiB on Windows.
pub(crate) fn with_ample_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| match builder().spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => work(),
    })
}
