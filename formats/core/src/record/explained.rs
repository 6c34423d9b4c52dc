//! What the views need of a file.

use std::ops::{ControlFlow, Range};

use super::spans::Record;
use crate::diagnostic::Report;

/// A file whose bytes have been explained.
pub trait Explained: Sync {
    /// The bytes.
    fn bytes(&self) -> &[u8];

    /// The full name of their format.
    fn title(&self) -> &str;

    /// What is wrong with them.
    fn report(&self) -> &Report;

    /// Named facts about the whole file.
    fn facts(&self) -> Vec<(&'static str, String)>;

    /// Visits the records that have bytes in `range`, in file order, until `visit` breaks.
    fn walk_range(&self, range: Range<usize>, visit: &mut dyn FnMut(&Record) -> ControlFlow<()>);

    /// Offsets of records in the middle of sections, from which threads can walk side by side.
    fn seams(&self) -> Vec<usize>;

    /// How many bytes nearly all instructions fit in, if they are short enough for a row each.
    fn instruction_width(&self) -> Option<usize>;

    /// The offset of each instruction that loads the address of another as a plain number, with that address.
    fn loaded_addresses(&self) -> Vec<(usize, usize)>;
}
