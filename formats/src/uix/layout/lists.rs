//! The lists that need more than a count: those with an offset table, and those that may have to
//! be kept as bytes from some point on.

use std::io::{Read, Seek, Write};
use std::marker::PhantomData;

use binrw::{BinResult, BinWrite, Endian};

use super::{Constant, Declaration, Definition, ExportKind, Mapping, Size, StringEntry};
use crate::diagnostic::Diagnostic;
use crate::uix::blob::BlobTypes;
use crate::uix::check::{OFFSETS, UNTYPED_BLOB};
use crate::uix::names::Surroundings;
use crate::wire::{self, At, Bytes, Count, Field, Leaf, Trace};
use crate::{codes, limits};

/// Whether the next `T` has a blob whose type, and so whose size, is not known.
fn has_untyped_blob<T: Field>(reader: &mut (impl Read + Seek), args: T::Args<'_>) -> bool {
    let error = wire::probe::<T>(reader, args).err();
    error.is_some_and(|error| error.custom_err::<Diagnostic>().is_some_and(|d| d.is(UNTYPED_BLOB)))
}

/// Keeps the bytes up to `end` as the field `opaque` of a list.
fn read_opaque<R: Read + Seek>(
    reader: &mut R,
    trace: Trace<'_>,
    end: usize,
) -> BinResult<Option<At<Bytes>>> {
    let length = end.saturating_sub(wire::position(reader)?);
    trace.group(false, || trace.field("opaque").read(reader, (length,)))
}

/// A definition for each declaration.
#[derive(BinWrite, Clone, Debug, Default)]
pub(crate) struct Definitions {
    pub items: Vec<At<Definition>>,
    /// The other definitions and the mappings, from a default whose type is in a missing table.
    pub opaque: Option<At<Bytes>>,
}

impl Definitions {
    pub fn is_whole(&self) -> bool {
        self.opaque.is_none()
    }
}

impl Field for Definitions {
    type Args<'a> = (&'a [Declaration], &'a BlobTypes, usize);

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        (declarations, types, end): Self::Args<'_>,
    ) -> BinResult<Self> {
        let mut items = Vec::new();
        for (index, Declaration { kind, .. }) in declarations.iter().enumerate() {
            if trace.has_failed() {
                break;
            }
            let may_lack_type = *kind == ExportKind::DataQuery && types.are_missing();
            if may_lack_type && has_untyped_blob::<Definition>(reader, (*kind, types)) {
                let opaque = read_opaque(reader, trace, end.saturating_sub(size_of::<u16>()))?;
                return Ok(Self { items, opaque });
            }
            let definition = trace.item(index).read(reader, (*kind, types))?;
            items.extend(Some(definition).filter(|_| !trace.has_failed()));
        }
        Ok(Self { items, opaque: None })
    }
}

/// A count, then the data mappings.
#[derive(BinWrite, Clone, Debug, Default)]
pub(crate) struct Mappings {
    pub count: u16,
    pub items: Vec<Mapping>,
    /// The other mappings, from one with a default whose type another file declares.
    pub opaque: Option<At<Bytes>>,
}

impl Field for Mappings {
    type Args<'a> = (&'a BlobTypes, &'a Surroundings);

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        (defaults, outside): Self::Args<'_>,
    ) -> BinResult<Self> {
        let count = Count::<u16>::of_list(reader, trace)?;
        let mut mappings = Self { count: count as u16, ..Self::default() };
        while mappings.items.len() < count && !trace.has_failed() {
            if has_untyped_blob::<Mapping>(reader, (defaults,))
                && let Some(end) = find_constants(reader, outside)?
            {
                mappings.opaque = read_opaque(reader, trace, end)?;
                break;
            }
            mappings.items.push(trace.item(mappings.items.len()).read(reader, (defaults,))?);
        }
        Ok(mappings)
    }
}

/// Looks ahead for the constants, which nothing points to but which end where the tables do.
fn find_constants<R: Read + Seek>(
    reader: &mut R,
    outside: &Surroundings,
) -> BinResult<Option<usize>> {
    if !outside.is_self_contained {
        return Ok(outside.end.checked_sub(size_of::<u16>()));
    }
    let here = wire::position(reader)?;
    let mut starts_at = |start: usize| {
        wire::seek(reader, start).ok()?;
        let (count, base) = wire::probe::<u16>(reader, ()).ok()?;
        let [first, last] = [0, count.into()].map(|index| {
            wire::seek(reader, offset_entry(base, index)).ok()?;
            Some(base.saturating_add(wire::index(wire::probe::<Size>(reader, ()).ok()?.0.0)))
        });
        Some(
            first? == offset_entry(base, usize::from(count).saturating_add(1))
                && last? == outside.end,
        )
    };
    let found = (here..outside.end).find(|&start| starts_at(start) == Some(true));
    wire::seek(reader, here)?;
    Ok(found)
}

fn offset_entry(base: usize, index: usize) -> usize {
    base.saturating_add(index.saturating_mul(size_of::<Size>()))
}

/// An entry of an [`Indexed`] table.
pub(crate) trait Entry: Field {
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
/// offset; then the entries. A file with a shared table has only a count of zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Indexed<N, T> {
    pub entries: Vec<At<T>>,
    has_offsets: bool,
    count: PhantomData<N>,
}

impl<N, T> Indexed<N, T> {
    pub fn new(entries: Vec<At<T>>, has_offsets: bool) -> Self {
        Self { entries, has_offsets, count: PhantomData }
    }
}

impl<N: Leaf + Copy + TryInto<usize>, T: Entry> Field for Indexed<N, T> {
    type Args<'a> = (bool, &'a BlobTypes);

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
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
        let offsets: Vec<Size> = trace
            .group(false, || trace.field("offsets").read(reader, (count.saturating_add(1), ())))?;
        let stated = |index: usize| {
            offsets.get(index).map(|offset| base.saturating_add(wire::index(offset.0)))
        };
        table.entries.reserve(offsets.len());
        let mut faults = 0_usize;
        for index in 0..offsets.len() {
            if trace.has_failed() || faults > limits::DIAGNOSTICS {
                break;
            }
            let here = wire::position(reader)?;
            if stated(index) != Some(here) {
                let range = offset_entry(base, index)..offset_entry(base, index.saturating_add(1));
                let found = stated(index).unwrap_or(base).saturating_sub(base);
                trace
                    .item(index)
                    .note(reader, OFFSETS.at(range).versus(here.saturating_sub(base), found))?;
                faults = faults.saturating_add(1);
            }
            if let Some(end) = stated(index.saturating_add(1)) {
                let after_next = stated(index.saturating_add(2));
                let (entry, is_sound) =
                    read_entry(reader, trace.item(index), types, end, after_next)?;
                faults = faults.saturating_add((!is_sound).into());
                table.entries.push(entry);
            }
        }
        Ok(table)
    }
}

/// Reads an entry that should end at `end`. If it does not, either it or that offset is wrong, and
/// the entry after it tells which.
fn read_entry<T: Entry, R: Read + Seek>(
    reader: &mut R,
    trace: Trace<'_>,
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
    let is_possible = end > start && end.saturating_sub(start) <= wire::remaining(reader)?;
    let mut next_fits = |own_end| {
        wire::seek(reader, own_end).is_ok()
            && wire::probe::<T>(reader, T::args(types, None)).ok().map(|(_, end)| end) == after_next
    };
    let trusts_entry = own_end == Some(end)
        || !is_possible
        || (after_next.is_some() && own_end.is_some_and(&mut next_fits));
    wire::seek(reader, start)?;
    if trusts_entry {
        return Ok((trace.read(reader, T::args(types, None))?, true));
    }
    let as_misfit = T::args(types, Some(end));
    let error = match wire::probe::<T>(reader, as_misfit) {
        Ok((_, own_end)) if own_end == end => return Ok((trace.read(reader, as_misfit)?, true)),
        Ok((_, own_end)) => {
            let [expected, found] =
                [end, own_end].map(|end| format!("{} bytes", end.saturating_sub(start)));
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
        let first = offset_entry(0, self.entries.len().saturating_add(1));
        let mut content = std::io::Cursor::new(Vec::new());
        for entry in self.entries.iter().map(Some).chain([None]) {
            let offset = first.saturating_add(content.get_ref().len());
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
