//! Several compiled UIX files in one input.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use binspect_formats::uix::DataTable;
use binspect_formats::uix::layout::MAGIC;
use binspect_formats::{Files, Neighbours, Options};

/// Every name leads to a file, since a fuzzer would seldom find the same name twice by chance.
#[derive(Debug)]
struct Carousel {
    files: Vec<Vec<u8>>,
    reads: AtomicUsize,
}

impl Files for Carousel {
    /// The files take turns, so that imports also go round in circles.
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        let turn = self.reads.fetch_add(1, Ordering::Relaxed) + 1;
        Some((name.to_owned(), self.files[turn % self.files.len()].clone()))
    }

    fn name(&self) -> &str {
        "Example"
    }
}

/// The first of the files that lie back to back in `bytes`, and the options that give it the
/// others to import. The last one is also the shared table.
pub fn split(bytes: &[u8]) -> (&[u8], Options) {
    let later = (1..bytes.len()).filter(|&at| bytes[at..].starts_with(MAGIC));
    let bounds: Vec<_> = [0].into_iter().chain(later).chain([bytes.len()]).collect();
    let files: Vec<_> = bounds.windows(2).map(|pair| bytes[pair[0]..pair[1]].to_vec()).collect();
    let table = files.last().and_then(|last| DataTable::parse(last).ok()).map(Arc::new);
    let carousel = Arc::new(Carousel { files, reads: AtomicUsize::new(0) });
    let mut options = Options::default();
    options.neighbours = Neighbours::new(carousel).with_table(table);
    (&bytes[..bounds[1]], options)
}
