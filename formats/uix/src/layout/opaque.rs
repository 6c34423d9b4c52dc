//! The lists that may have to be kept as bytes from some point on.

use std::io::{Read, Seek};

use binrw::{BinResult, BinWrite};
use binspect_core::wire::{self, At, ByteRun, Count, Field, Opaque, Trace};
use binspect_core::{Diagnostic, DiagnosticExt, Offset};

use super::blob::BlobTypes;
use super::exports::{Declaration, Definition};
use super::fields::{ExportKind, Size};
use super::imports::Mapping;
use super::indexed::offset_entry;
use super::surroundings::Surroundings;
use crate::codes::UNTYPED_BLOB;

/// Whether the next `T` has a blob whose type, and so whose size, is not known.
fn has_untyped_blob<T: Field>(reader: &mut (impl Read + Seek), args: T::Args<'_>) -> bool {
    let error = wire::probe::<T>(reader, args).err();
    error.is_some_and(|error| error.custom_err::<Diagnostic>().is_some_and(|d| d.is(UNTYPED_BLOB)))
}

/// Keeps the bytes up to `end` as the field `opaque` of a list.
fn read_opaque<R: Read + Seek, const LOGS: bool>(
    reader: &mut R,
    trace: Trace<'_, LOGS>,
    end: usize,
) -> BinResult<Option<At<Vec<u8>>>> {
    let length = (wire::position(reader)?..end).len();
    let run: Option<At<ByteRun<Opaque>>> =
        trace.group(false, || trace.field("opaque").read(reader, (length,)))?;
    Ok(run.map(|At { range, value }| At { range, value: value.into() }))
}

/// A definition for each declaration.
#[derive(BinWrite, Clone, Debug, Default, PartialEq)]
pub(crate) struct Definitions {
    pub items: Vec<At<Definition>>,
    /// The other definitions and the mappings, from a default whose type is in a missing table.
    pub opaque: Option<At<Vec<u8>>>,
}

impl Definitions {
    pub fn is_whole(&self) -> bool {
        self.opaque.is_none()
    }
}

impl Field for Definitions {
    type Args<'a> = (&'a [Declaration], &'a BlobTypes, usize);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (declarations, types, end): Self::Args<'_>,
    ) -> BinResult<Self> {
        let mut items = Vec::new();
        for (index, Declaration { kind, .. }) in declarations.iter().enumerate() {
            if trace.has_failed() {
                break;
            }
            let may_lack_type = *kind == ExportKind::DataQuery && types.are_missing();
            if may_lack_type && has_untyped_blob::<Definition>(reader, (*kind, types)) {
                let opaque = read_opaque(reader, trace, end.minus(size_of::<u16>()))?;
                return Ok(Self { items, opaque });
            }
            let definition = trace.item(index).read(reader, (*kind, types))?;
            items.extend(Some(definition).filter(|_| !trace.has_failed()));
        }
        Ok(Self { items, opaque: None })
    }
}

/// A count, then the data mappings.
#[derive(BinWrite, Clone, Debug, Default, PartialEq)]
pub(crate) struct Mappings {
    pub count: u16,
    pub items: Vec<At<Mapping>>,
    /// The other mappings, from one with a default whose type another file declares.
    pub opaque: Option<At<Vec<u8>>>,
}

impl Field for Mappings {
    type Args<'a> = (&'a BlobTypes, &'a Surroundings);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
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
            Some(base.plus(wire::index(wire::probe::<Size>(reader, ()).ok()?.0.0)))
        });
        Some(first? == offset_entry(base, usize::from(count).plus(1)) && last? == outside.end)
    };
    let found = (here..outside.end).find(|&start| starts_at(start) == Some(true));
    wire::seek(reader, here)?;
    Ok(found)
}
