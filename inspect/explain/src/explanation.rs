//! The value, spans and findings of a file.

use std::fmt::{self, Debug};
use std::ops::Range;

use binrw::meta::ReadEndian;
use binrw::{BinRead, Endian};
use binspect_core::{Report, Role, Value, limits, path};
use bytes::Bytes;

use crate::declaration::Explain;
use crate::read::read;
use crate::tiling::Tiling;

/// Reads `bytes` as a `T`, as [`BinRead::read`] does, and explains them.
///
/// This cannot fail: what is wrong with the bytes is in [`Explanation::report`].
pub fn explain<T>(bytes: &[u8]) -> Explanation<T>
where
    T: Explain + ReadEndian + for<'a> BinRead<Args<'a>: Default>,
{
    explain_with(bytes, declared_endian::<T>(), Default::default())
}

/// As [`explain()`], for a type that is given its byte order or arguments.
pub fn explain_with<T: Explain + BinRead>(
    bytes: &[u8],
    endian: Endian,
    args: T::Args<'_>,
) -> Explanation<T> {
    let (value, tiling) =
        read(Bytes::copy_from_slice(bytes), endian, args, limits::EXPLAINED_STACK);
    Explanation { value, tiling }
}

/// The byte order that binrw's `read` passes on.
pub(crate) fn declared_endian<T: ReadEndian>() -> Endian {
    T::ENDIAN.endian().unwrap_or(Endian::Little)
}

/// A file that has been read as a `T`, as far as it goes.
pub struct Explanation<T> {
    value: Option<T>,
    tiling: Tiling,
}

impl<T> Explanation<T> {
    /// What binrw has read, unless it has failed. A list that has dropped its last item is here
    /// all the same, with an error in the report.
    pub fn value(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// The same, to keep.
    pub fn into_value(self) -> Option<T> {
        self.value
    }

    /// What is wrong with the file, in its order.
    pub fn report(&self) -> &Report {
        &self.tiling.report
    }

    /// The spans in the order of the file, which they cover with no gap and no overlap.
    pub fn spans(&self) -> impl Iterator<Item = Span<'_>> {
        let mut tiles = self.tiling.tiles(0);
        std::iter::from_fn(move || {
            let tile = tiles.next()?;
            let mut meaning = tile.kind.meaning.0.to_owned();
            if let Some(write) = tile.own_meaning() {
                write(&mut meaning);
            }
            Some(Span {
                path: path::join(self.tiling.path(&tile, tiles.indices())),
                role: tile.kind.role,
                value: tile.value(),
                meaning,
                target: tile.target(),
                range: tile.range,
            })
        })
    }
}

impl<T: Debug> Debug for Explanation<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Explanation");
        fields.field("value", &self.value).field("report", self.report()).finish_non_exhaustive()
    }
}

/// Bytes that hold one value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Span<'a> {
    /// Its bytes, of which there is at least one.
    pub range: Range<usize>,
    /// Its field, such as `slots[0].name`.
    pub path: String,
    /// What the bytes are for.
    pub role: Role,
    /// What they hold. A text is as the file has it, so escape it before it is shown.
    pub value: Value<'a>,
    /// What the value stands for, such as a variant or the result of a `map`. It is escaped, and may be empty.
    pub meaning: String,
    /// The offset that a pointer leads to.
    pub target: Option<usize>,
}
