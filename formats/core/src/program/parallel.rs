//! Work on large code, shared among the cores.

use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::diagnostic::limits::STACK_SIZE;
use crate::diagnostic::piece_size;

/// The size of code from which a second thread pays.
pub(crate) const LARGE: usize = piece_size(1 << 20, 512);

/// The threads, unless the work is to stay on this one. rayon's own have too small a stack for markup.
fn pool() -> Option<&'static ThreadPool> {
    static POOL: LazyLock<Option<ThreadPool>> =
        LazyLock::new(|| ThreadPoolBuilder::new().stack_size(STACK_SIZE).build().ok());
    // A fuzzer needs the same input to take the same way. A worker that waits takes up other work,
    // which could need a cache that it is filling.
    if cfg!(fuzzing) || rayon::current_thread_index().is_some() { None } else { POOL.as_ref() }
}

/// Does two things at once.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    match pool() {
        Some(pool) => pool.join(first, second),
        None => (first(), second()),
    }
}

/// Does `work` on each of `items`, which stand for `size` bytes of code, and keeps their order.
pub fn map_pieces<T: Sync, U: Send>(
    items: &[T],
    size: usize,
    work: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    match (size >= LARGE).then(pool).flatten() {
        Some(pool) => pool.install(|| items.par_iter().map(&work).collect()),
        None => items.iter().map(work).collect(),
    }
}
