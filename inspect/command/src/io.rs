//! What a run reads and writes through.

use std::path::Path;
use std::sync::Arc;

use bytes::Bytes;

use crate::arguments::IoArgs;
use crate::console::Console;
use crate::failure::Outcome;
use crate::input::{self, Inputs};

#[derive(Clone)]
pub struct Io {
    pub console: Console,
    /// The files that the run has been given, or has found that it needs.
    pub inputs: Arc<Inputs>,
    pub max_size: u64,
}

impl Io {
    pub fn new(args: &IoArgs) -> Self {
        Self { console: Console::new(args.color), inputs: Arc::default(), max_size: args.max_size }
    }

    /// Reads a file, which the run will then not write over.
    pub fn read(&self, path: &Path) -> Outcome<Bytes> {
        self.inputs.add(path);
        input::read(path, self.max_size)
    }
}
