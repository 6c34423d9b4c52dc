//! The start of a file.

use binspect_core::wire::layout;

use super::fields::Position;
use super::text::Text;

/// What a file starts with.
pub const MAGIC: &[u8; 4] = b"UIB\x1a";
pub(crate) const IRIS_3_MAGIC: &[u8] = b"UIX2008";
/// The revision of the Zune desktop software, which these layouts describe.
pub const REVISION: u32 = 1012;

layout! {
    /// What every revision starts with.
    pub struct Signature {
        /// [`MAGIC`].
        magic: [u8; 4],
        /// Which layout the rest has.
        revision: u32,
    }

    /// Locates the sections after the tables.
    pub record Header {
        /// [`MAGIC`].
        magic: [u8; 4],
        /// [`REVISION`].
        revision: u32,
        /// Where the code starts.
        code_start: Position,
        /// Where the code ends.
        code_end: Position,
        /// Where the line table starts.
        lines_start: Position,
        /// Where the line table ends.
        lines_end: Position,
        /// The URI of the shared data table, or null.
        data_table: Text,
        /// Where the string table starts, in a self-contained file.
        #[br(if(data_table.get().is_none()))]
        string_table: Option<Position>,
    }
}

impl Header {
    /// Whether the file has its own imports, constants and strings.
    pub fn is_self_contained(&self) -> bool {
        self.data_table.get().is_none()
    }
}
