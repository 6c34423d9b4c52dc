//! Work on several cores, with the results in order. Without threads it is done on this one.

use std::io::Write;
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::{io, thread};

use binspect_core::limits::STACK_SIZE;

/// More would only wait for the writer, and each holds a few pieces in memory.
const MOST_WRITERS: usize = 4;

/// How many threads to start, which is none where one would do.
pub fn threads_for(jobs: usize) -> usize {
    Some(thread::available_parallelism().map_or(1, usize::from).min(jobs))
        .filter(|&count| count > 1)
        .unwrap_or(0)
}

/// Locks a mutex whose content stays sound if a thread panics.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Writes what `make` writes for each piece, which it gets with its position.
pub fn write_pieces<P: Sync>(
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

/// A thread with room for the deepest input.
pub fn builder() -> thread::Builder {
    thread::Builder::new().stack_size(STACK_SIZE)
}
