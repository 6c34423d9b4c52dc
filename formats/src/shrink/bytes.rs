//! The edits of bytes that have no known meaning.

use std::ops::{ControlFlow, Range};

use binspect_core::is_text;

use super::search::{Subject, Trials};

/// The first pass removes bytes. The second removes the lines of a text, and clears other bytes.
pub(super) struct Bytes {
    bytes: Vec<u8>,
    is_text: bool,
}

impl Bytes {
    pub fn new(bytes: &[u8]) -> Self {
        Self { bytes: bytes.to_vec(), is_text: is_text(bytes) }
    }

    fn lines(&self) -> impl Iterator<Item = &[u8]> {
        self.bytes.split_inclusive(|&byte| byte == b'\n')
    }
}

impl Subject for Bytes {
    fn passes(&self) -> usize {
        2
    }

    fn size(&self) -> usize {
        self.bytes.len()
    }

    fn count(&self, pass: Option<usize>) -> usize {
        if pass == Some(1) && self.is_text { self.lines().count() } else { self.bytes.len() }
    }

    fn try_edits(
        &mut self,
        pass: Option<usize>,
        edits: Range<usize>,
        trials: &mut Trials<'_>,
    ) -> ControlFlow<(), bool> {
        let mut bytes = self.bytes.clone();
        match pass {
            Some(1) if self.is_text => {
                let [start, end] = [edits.start, edits.end]
                    .map(|count| self.lines().take(count).map(<[u8]>::len).sum::<usize>());
                bytes.drain(start..end);
            }
            Some(1) => bytes.get_mut(edits).unwrap_or_default().fill(0),
            _ => drop(bytes.drain(edits)),
        }
        let is_accepted = bytes != self.bytes && trials.accepts(&bytes)?;
        if is_accepted {
            self.bytes = bytes;
        }
        ControlFlow::Continue(is_accepted)
    }
}
