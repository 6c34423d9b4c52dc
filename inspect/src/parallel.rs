//! Makes the pieces of one long output on several cores, and writes them in order.

use std::io::{self, Write};
use std::sync::mpsc;
use std::thread;

/// More would only wait for the writer, and each holds a few pieces in memory.
const MOST_THREADS: usize = 4;

/// Writes what `make` writes for each piece, which it gets with its position.
pub(crate) fn write_pieces<P: Sync>(
    out: &mut dyn Write,
    pieces: &[P],
    make: impl Fn(usize, &P, &mut dyn Write) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let threads =
        thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS).min(pieces.len());
    if threads <= 1 {
        return pieces
            .iter()
            .enumerate()
            .try_for_each(|(position, piece)| make(position, piece, out));
    }
    thread::scope(|scope| {
        let spawn = |first| {
            let ((sender, receiver), make) = (mpsc::sync_channel(1), &make);
            scope.spawn(move || {
                let mut capacity = 0;
                pieces.iter().enumerate().skip(first).step_by(threads).try_for_each(
                    |(position, piece)| {
                        let mut buffer = Vec::with_capacity(capacity);
                        let made = make(position, piece, &mut buffer);
                        capacity = buffer.capacity();
                        sender.send(made.map(|()| buffer)).ok()
                    },
                )
            });
            receiver
        };
        // When writing fails the receivers are dropped, and that stops the threads.
        let receivers: Vec<_> = (0..threads).map(spawn).collect();
        let made = receivers.iter().cycle().map_while(|receiver| receiver.recv().ok());
        made.into_iter().try_for_each(|buffer| out.write_all(&buffer?))
    })
}
