//! Long text, which is made in pieces as it is written.

use std::fmt::{self, Display};

use super::pieces::{PIECE, Piece};
use crate::diagnostic::piece_size;
use crate::record::Offset;

/// How much text is gathered before it is passed on.
const CHUNK_SIZE: usize = piece_size(128 << 10, 256);

type Chunk<'a> = Box<dyn Fn(&mut TextSink<'_, '_>) -> fmt::Result + Send + Sync + 'a>;

/// Assembly or YAML, which is made as it is written. Write it, or call `to_string` on it.
#[derive(Default)]
pub struct Listing<'a>(Vec<Batch<'a>>);

/// Parts that are together about as much work as one piece of code.
#[derive(Default)]
struct Batch<'a> {
    parts: Vec<Chunk<'a>>,
    instructions: usize,
}

/// Text on its way to whoever writes a [`Listing`].
pub struct TextSink<'f, 'w> {
    pub text: String,
    out: &'f mut fmt::Formatter<'w>,
}

impl TextSink<'_, '_> {
    /// Passes the text on if there is much of it, so that a piece of any length takes little memory.
    #[inline]
    pub fn spill(&mut self) -> fmt::Result {
        if self.text.len() >= CHUNK_SIZE {
            self.out.write_str(&self.text)?;
            self.text.clear();
        }
        Ok(())
    }
}

impl<'a> Listing<'a> {
    /// Its text in pieces, which threads can make side by side.
    pub fn pieces(&self) -> impl Iterator<Item = &(dyn Display + Sync)> {
        self.0.iter().map(|batch| batch as _)
    }

    pub(super) fn add(&mut self, instructions: usize, part: Chunk<'a>) {
        match self.0.last_mut().filter(|batch| batch.instructions < PIECE) {
            Some(batch) => {
                batch.parts.push(part);
                batch.instructions = batch.instructions.plus(instructions);
            }
            None => self.0.push(Batch { parts: vec![part], instructions }),
        }
    }
}

/// Fills a listing.
#[easy_ext::ext(ListingExt)]
pub impl<'a> Listing<'a> {
    fn add_text(&mut self, text: String) {
        self.add(
            0,
            Box::new(move |page| {
                page.text.push_str(&text);
                page.spill()
            }),
        );
    }

    /// Adds what `print` writes for a piece of code.
    fn add_code(
        &mut self,
        piece: Piece,
        print: impl Fn(Piece, &mut TextSink<'_, '_>) -> fmt::Result + Send + Sync + 'a,
    ) {
        self.add(piece.indices().len(), Box::new(move |page| print(piece, page)));
    }
}

impl Display for Batch<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut page =
            TextSink { text: String::with_capacity(self.instructions.min(PIECE).times(32)), out };
        self.parts.iter().try_for_each(|part| part(&mut page))?;
        page.out.write_str(&page.text)
    }
}

impl Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|batch| batch.fmt(f))
    }
}

impl fmt::Debug for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Listing").finish_non_exhaustive()
    }
}
