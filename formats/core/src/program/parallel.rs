//! Work on large code, shared among the cores.

use std::sync::{LazyLock, OnceLock};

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

/// Does two things at once. They are `dyn`, like the work below, since rayon is slow to compile.
pub(crate) fn join(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    match pool() {
        Some(pool) => pool.join(first, second),
        None => (first(), second()),
    };
}

fn each_index(pool: &ThreadPool, count: usize, work: &(dyn Fn(usize) + Sync)) {
    pool.install(|| (0..count).into_par_iter().for_each(work));
}

/// Does `work` on each of `items`, which stand for `size` bytes of code, and keeps their order.
pub fn map_pieces<T: Sync, U: Send + Sync>(
    items: &[T],
    size: usize,
    work: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    let results: Vec<OnceLock<U>> = items.iter().map(|_| OnceLock::new()).collect();
    let work = |index: usize| {
        if let Some((item, result)) = items.get(index).zip(results.get(index)) {
            _ = result.set(work(item));
        }
    };
    match (size >= LARGE).then(pool).flatten() {
        Some(pool) => each_index(pool, items.len(), &work),
        None => (0..items.len()).for_each(work),
    }
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}
