//! What is being written.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::Path;

use binspect_core::Listing;
use binspect_view::parallel::write_pieces;

type Writer<'a> = dyn Fn(&mut dyn Write) -> io::Result<()> + 'a;

#[derive(Clone, Copy)]
pub enum Content<'a> {
    Text(&'a str),
    Listing(&'a Listing<'a>),
    Binary(&'a [u8]),
    /// Text from a file, in its own encoding, and what writes it so that nothing acts on a terminal.
    Verbatim {
        bytes: &'a [u8],
        for_terminal: &'a Writer<'a>,
    },
    /// Text that this writes in small pieces.
    Written(&'a Writer<'a>),
}

impl Content<'_> {
    pub(super) fn write_to(self, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Text(text) => out.write_all(text.as_bytes()),
            Self::Listing(listing) => {
                let pieces: Vec<_> = listing.pieces().collect();
                write_pieces(out, &pieces, |_, piece, out| write!(out, "{piece}"))
            }
            Self::Binary(bytes) | Self::Verbatim { bytes, .. } => out.write_all(bytes),
            Self::Written(write) => {
                let mut out = BufWriter::new(out);
                write(&mut out)?;
                out.flush()
            }
        }
    }

    /// Whether `path` is a plain file with just this content.
    pub fn is_in(self, path: &Path) -> bool {
        let compare = || {
            let mut rest = Comparer(BufReader::new(File::open(path)?));
            self.write_to(&mut rest)?;
            rest.0.fill_buf().map(<[u8]>::is_empty)
        };
        path.is_file() && compare().unwrap_or(false)
    }
}

/// Takes only the bytes that come next in a file.
struct Comparer(BufReader<File>);

impl Write for Comparer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let next = self.0.fill_buf()?;
        let count = next.len().min(bytes.len());
        if next.get(..count) != bytes.get(..count) {
            return Err(io::ErrorKind::InvalidData.into());
        }
        self.0.consume(count);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
