//! The tables whose entries are found by offsets: constants and strings.

use std::io::{Read, Seek, Write};
use std::marker::PhantomData;

use binrw::{BinRead, BinResult, BinWrite, Endian};
use binspect_core::wire::{self, At, Count, Field, Leaf, Trace};
use binspect_core::{DiagnosticExt, Offset, codes, limits};

use super::blob::BlobTypes;
use super::fields::Size;
use super::imports::Constant;
use super::text::StringEntry;
use crate::codes::OFFSETS;

pub(super) fn offset_entry(base: usize, index: usize) -> usize {
    base.plus(index.times(size_of::<Size>()))
}

/// An entry of an [`Indexed`] table.
trait Entry: Field {
    /// `misfit_end` is where the offsets say that the entry ends, once it has not ended there.
    fn args(types: &BlobTypes, misfit_end: Option<usize>) -> Self::Args<'_>;
}

impl Entry for Constant {
    fn args(types: &BlobTypes, misfit_end: Option<usize>) -> Self::Args<'_> {
        (misfit_end, types)
    }
}

impl Entry for StringEntry {
    fn args(_: &BlobTypes, _: Option<usize>) {}
}

/// A count of type `N`; an offset for each entry and one for the end, counted from the first
/// offset; then the entries.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Indexed<N, T> {
    pub(crate) entries: Vec<At<T>>,
    /// A file with a shared table has only a count of zero.
    has_offsets: bool,
    count: PhantomData<N>,
}

impl<N, T> Indexed<N, T> {
    /// Its entries.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &T> {
        self.entries.iter().map(|entry| &entry.value)
    }

    pub(crate) fn new(entries: Vec<At<T>>, has_offsets: bool) -> Self {
        Self { entries, has_offsets, count: PhantomData }
    }
}

impl<N, T> FromIterator<T> for Indexed<N, T> {
    fn from_iter<I: IntoIterator<Item = T>>(entries: I) -> Self {
        Self::new(entries.into_iter().map(At::from).collect(), true)
    }
}

/// The strings of a self-contained file.
pub type StringTable = Indexed<i32, StringEntry>;
/// The constants of a self-contained file.
pub type ConstantTable = Indexed<u16, Constant>;

impl BinRead for StringTable {
    type Args<'a> = ();

    fn read_options<R: Read + Seek>(reader: &mut R, _: Endian, (): ()) -> BinResult<Self> {
        Field::read(reader, Trace::SILENT, (true, &BlobTypes::default()))
    }
}

impl BinRead for ConstantTable {
    type Args<'a> = (&'a BlobTypes,);

    fn read_options<R: Read + Seek>(
        reader: &mut R,
        _: Endian,
        (types,): Self::Args<'_>,
    ) -> BinResult<Self> {
        Field::read(reader, Trace::SILENT, (true, types))
    }
}

impl<N: Leaf + Copy + TryInto<usize>, T: Entry> Field for Indexed<N, T> {
    type Args<'a> = (bool, &'a BlobTypes);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (has_offsets, types): Self::Args<'_>,
    ) -> BinResult<Self> {
        let start = wire::position(reader)?;
        let count = Count::<N>::of_list(reader, trace)?;
        let base = wire::position(reader)?;
        let mut table = Self::new(Vec::new(), has_offsets);
        if !has_offsets {
            if count > 0 {
                let diagnostic =
                    codes::BAD_VALUE.says("a file with a shared table has constants of its own");
                trace.note(reader, diagnostic.at(start..base).versus(0, count))?;
            }
            return Ok(table);
        }
        let offsets: Vec<Size> =
            trace.group(false, || trace.field("offsets").read(reader, (count.plus(1), ())))?;
        let stated =
            |index: usize| offsets.get(index).map(|offset| base.plus(wire::index(offset.0)));
        table.entries.reserve(offsets.len());
        let mut faults = 0_usize;
        for index in 0..offsets.len() {
            if trace.has_failed() || faults > limits::DIAGNOSTICS {
                break;
            }
            let here = wire::position(reader)?;
            if stated(index) != Some(here) {
                let range = offset_entry(base, index)..offset_entry(base, index.plus(1));
                let found = stated(index).unwrap_or(base).minus(base);
                trace
                    .item(index)
                    .note(reader, OFFSETS.at(range).versus(here.minus(base), found))?;
                faults = faults.plus(1);
            }
            if let Some(end) = stated(index.plus(1)) {
                let after_next = stated(index.plus(2));
                let (entry, is_sound) =
                    read_entry(reader, trace.item(index), types, end, after_next)?;
                faults = faults.plus((!is_sound).into());
                table.entries.push(entry);
            }
        }
        Ok(table)
    }
}

/// Reads an entry that should end at `end`. If it does not, either it or that offset is wrong, and
/// the entry after it tells which. If that reads from both places, the offset is believed.
fn read_entry<T: Entry, R: Read + Seek, const LOGS: bool>(
    reader: &mut R,
    trace: Trace<'_, LOGS>,
    types: &BlobTypes,
    end: usize,
    after_next: Option<usize>,
) -> BinResult<(At<T>, bool)> {
    let start = wire::position(reader)?;
    let own_end = match wire::probe::<At<T>>(reader, T::args(types, None)) {
        Ok((entry, own_end)) if own_end == end && !trace.keeps_spans() => {
            return wire::seek(reader, end).map(|()| (entry, true));
        }
        probed => probed.ok().map(|(_, own_end)| own_end),
    };
    let is_possible = end > start && (start..end).len() <= wire::remaining(reader)?;
    let mut next_fits = |own_end| {
        wire::seek(reader, own_end).is_ok()
            && wire::probe::<T>(reader, T::args(types, None)).ok().map(|(_, end)| end) == after_next
    };
    let trusts_entry = own_end == Some(end)
        || !is_possible
        || (after_next.is_some() && own_end.is_some_and(&mut next_fits) && !next_fits(end));
    wire::seek(reader, start)?;
    if trusts_entry {
        return Ok((trace.read(reader, T::args(types, None))?, true));
    }
    let as_misfit = T::args(types, Some(end));
    let error = match wire::probe::<T>(reader, as_misfit) {
        Ok((_, own_end)) if own_end == end => return Ok((trace.read(reader, as_misfit)?, true)),
        Ok((_, own_end)) => {
            let [expected, found] =
                [end, own_end].map(|end| format!("{} bytes", (start..end).len()));
            wire::fault(
                OFFSETS
                    .says("an entry does not fill the space that the offsets give it")
                    .at(start..end)
                    .versus(expected, found),
            )
        }
        Err(error) => error,
    };
    trace.fail(reader, error)?;
    trace.resume();
    wire::seek(reader, end).map(|()| (At::default(), false))
}

impl<N, T> BinWrite for Indexed<N, T>
where
    N: TryFrom<usize> + for<'a> BinWrite<Args<'a> = ()>,
    T: for<'a> BinWrite<Args<'a> = ()>,
{
    type Args<'a> = ();

    fn write_options<W: Write + Seek>(&self, out: &mut W, endian: Endian, (): ()) -> BinResult<()> {
        let count: N =
            wire::narrow(self.entries.len(), "the length of a table").map_err(wire::fault)?;
        count.write_options(out, endian, ())?;
        if !self.has_offsets {
            return Ok(());
        }
        let first = offset_entry(0, self.entries.len().plus(1));
        let mut content = std::io::Cursor::new(Vec::new());
        for entry in self.entries.iter().map(Some).chain([None]) {
            let offset = first.plus(content.get_ref().len());
            Size(wire::narrow(offset, "the size of a table").map_err(wire::fault)?).write_options(
                out,
                endian,
                (),
            )?;
            entry.map_or(Ok(()), |entry| entry.write_options(&mut content, endian, ()))?;
        }
        content.into_inner().write_options(out, endian, ())
    }
}
