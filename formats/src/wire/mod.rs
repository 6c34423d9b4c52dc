//! Reading binrw declarations so that each field reports its own span.
//!
//! The macros of [`declare`] turn a declaration into a binrw type whose fields are read through a
//! [`Trace`]. With no log that is plain binrw. With one, every leaf is logged with its path
//! and bytes, and a fault does not lose what was read: it is noted, and the fields after it take
//! their default values.

mod declare;
mod lists;
mod log;
mod plain;

use std::any::{Any, TypeId};
use std::io::{Cursor, Read, Seek, SeekFrom};

use binrw::{BinRead, BinResult, BinWrite};

pub(crate) use self::declare::{choice, layout, scalars, tags};
pub(crate) use self::lists::{At, Bytes, Count, List, Operand, Operands, Padding, Utf8, take};
use self::log::Log;
pub(crate) use self::log::{Keep, Recorder, Salvaged, fault_of, place, salvage, stream};
use crate::diagnostic::{Diagnostic, Report};
use crate::path::Step;
use crate::record::{Reading, Role, Value};
use crate::{Float32, Float64, codes};

/// A part of a layout.
pub(crate) trait Field: Default + 'static {
    /// What must be known to read it.
    type Args<'a>: Copy;

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        args: Self::Args<'_>,
    ) -> BinResult<Self>;
}

/// A field that is one span.
pub(crate) trait Leaf: for<'a> BinRead<Args<'a> = ()> + Default + 'static {
    const ROLE: Role = Role::Number;

    fn value(&self) -> Value<'_>;
}

impl<T: Leaf> Field for T {
    type Args<'a> = ();

    #[inline(always)]
    fn read<R: Read + Seek>(reader: &mut R, trace: Trace<'_>, (): ()) -> BinResult<Self> {
        let start = position(reader)?;
        let leaf = T::read_options(reader, binrw::Endian::Little, ())?;
        if trace.keeps_spans() {
            trace.span::<T>(start..position(reader)?, T::ROLE, leaf.value(), "");
        }
        Ok(leaf)
    }
}

macro_rules! numbers {
    ($($variant:ident: $($type:ty),*;)*) => {$($(
        impl Leaf for $type {
            fn value(&self) -> Value<'_> {
                Value::$variant((*self).into())
            }
        }
    )*)*};
}
numbers! {
    Unsigned: u8, u16, u32, u64;
    Signed: i8, i16, i32, i64;
    Single: Float32;
    Double: Float64;
}

/// The bytes that mark a format. They are checked apart, so that a wrong one stops nothing.
#[derive(BinRead, BinWrite, Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Magic<const N: usize>(pub [u8; N]);

impl<const N: usize> Default for Magic<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Leaf for Magic<N> {
    const ROLE: Role = Role::Tag;

    fn value(&self) -> Value<'_> {
        str::from_utf8(&self.0).map_or(Value::Bytes, Value::Text)
    }
}

/// The finding that `bytes` do not start with as much of `magic` as they have room for.
pub(crate) fn check_magic(bytes: &[u8], magic: &[u8]) -> Option<Diagnostic> {
    let found = bytes.get(..magic.len()).unwrap_or(bytes);
    (!magic.starts_with(found)).then(|| {
        let [expected, shown] = [magic, found].map(|bytes| format!("\"{}\"", bytes.escape_ascii()));
        codes::MAGIC.at(0..found.len()).in_field("header.magic").versus(expected, shown)
    })
}

tags! {
    /// One byte, 0 or 1.
    pub(crate) enum Bool: u8, Number {
        #[default]
        False = 0 "false",
        True = 1 "true",
    }
}

impl Bool {
    pub fn get(self) -> bool {
        self == Self::True
    }
}

impl From<bool> for Bool {
    fn from(value: bool) -> Self {
        if value { Self::True } else { Self::False }
    }
}

/// A field of no bytes.
impl Field for () {
    type Args<'a> = ();

    fn read<R: Read + Seek>(_: &mut R, _: Trace<'_>, (): ()) -> BinResult<()> {
        Ok(())
    }
}

/// A field that is there under a condition, which binrw's `if` states.
impl<T: Field> Field for Option<T> {
    type Args<'a> = T::Args<'a>;

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        args: Self::Args<'_>,
    ) -> BinResult<Self> {
        T::read(reader, trace, args).map(Some)
    }
}

/// The field that is about to be read, and who wants to know.
#[derive(Clone, Copy, Default)]
pub(crate) struct Trace<'a> {
    log: Option<&'a Log<'a>>,
    step: Step,
}

impl Trace<'_> {
    #[inline(always)]
    pub fn field(self, name: &'static str) -> Self {
        Self { step: Step::field(name), ..self }
    }

    #[inline(always)]
    pub fn item(self, index: usize) -> Self {
        Self { step: Step::item(self.step.name(), index), ..self }
    }

    /// Whether spans are wanted, and not only faults.
    #[inline(always)]
    pub fn keeps_spans(self) -> bool {
        self.log.is_some_and(Log::keeps_spans)
    }

    /// Whether a fault has been noted, so that nothing more is read.
    #[inline(always)]
    pub fn has_failed(self) -> bool {
        self.log.is_some_and(Log::has_failed)
    }

    /// Reads on after a fault, from a place that a table or length gives.
    pub fn resume(self) {
        self.log.into_iter().for_each(Log::resume);
    }

    #[inline(always)]
    pub fn read<T: Field, R: Read + Seek>(self, reader: &mut R, args: T::Args<'_>) -> BinResult<T> {
        if self.has_failed() {
            return Ok(T::default());
        }
        let start = position(reader)?;
        match T::read(reader, self, args) {
            Err(error) => {
                // Passed as a whole, the trace would be put in memory for every field that is read.
                Self::fail_at(self.log, self.step.name(), self.step.index(), reader, start, error)?;
                Ok(T::default())
            }
            read => read,
        }
    }

    #[cold]
    #[inline(never)]
    fn fail_at<R: Seek>(
        log: Option<&Log<'_>>,
        name: &'static str,
        index: Option<usize>,
        reader: &mut R,
        start: usize,
        error: binrw::Error,
    ) -> BinResult<()> {
        seek(reader, start)?;
        Trace { log, step: index.map_or(Step::field(name), |index| Step::item(name, index)) }
            .fail(reader, error)
    }

    /// Notes a fault at the reader's position, or returns it when nobody follows the read.
    #[cold]
    #[inline(never)]
    pub fn fail<R: Seek>(self, reader: &mut R, error: binrw::Error) -> BinResult<()> {
        let Some(log) = self.log else { return Err(error) };
        let start = position(reader)?;
        log.fail(self.step, start..start.saturating_add(remaining(reader)?), &error);
        Ok(())
    }

    /// Notes a fault that does not keep the read from going on.
    pub fn note<R: Seek>(self, reader: &mut R, diagnostic: Diagnostic) -> BinResult<()> {
        self.fail(reader, fault(diagnostic)).map(|()| self.resume())
    }

    /// Runs `read` with this field, if it has a name, as the parent of what it reads.
    #[inline(always)]
    pub fn group<T: Any>(self, record: bool, read: impl FnOnce() -> BinResult<T>) -> BinResult<T> {
        let Some(log) = self.log.filter(|_| !self.step.name().is_empty()) else { return read() };
        log.enter(self.step, record);
        let result = read();
        log.leave(record.then(|| result.as_ref().map_or(&() as &dyn Any, |value| value)));
        result
    }

    /// Logs this field as one span, read as a `T`.
    #[inline(always)]
    pub fn span<T: Any>(
        self,
        range: std::ops::Range<usize>,
        role: Role,
        value: Value<'_>,
        meaning: &'static str,
    ) {
        if let Some(log) = self.log.filter(|log| log.keeps(role)) {
            log.span(Reading {
                range,
                step: self.step,
                role,
                kind: TypeId::of::<T>,
                value,
                meaning,
            });
        }
    }
}

/// Lets a field's parser carry `#[inline]`, which a closure can only do as an argument.
#[inline(always)]
pub(crate) fn inlined<R, A, T, F: FnOnce(&mut R, binrw::Endian, A) -> BinResult<T>>(
    parser: F,
) -> F {
    parser
}

/// A reader of `bytes` that stands at `offset`.
#[inline(always)]
pub(crate) fn cursor(bytes: &[u8], offset: usize) -> Cursor<&[u8]> {
    let mut cursor = Cursor::new(bytes);
    cursor.set_position(offset as u64);
    cursor
}

/// Reads a `T` at `offset` with nobody following, and tells where it ends.
#[inline(always)]
pub(crate) fn read_at<T: Field>(
    bytes: &[u8],
    offset: usize,
    args: T::Args<'_>,
) -> Option<(T, usize)> {
    let mut reader = cursor(bytes, offset);
    let value = T::read(&mut reader, Trace::default(), args).ok()?;
    Some((value, index(reader.position())))
}

/// As [`read_at`], but lends the value to `inspect`. In a hot loop that saves a costly move.
#[inline(always)]
pub(crate) fn inspect_at<T: Field, U>(
    bytes: &[u8],
    offset: usize,
    args: T::Args<'_>,
    inspect: impl FnOnce(&T, usize) -> U,
) -> Option<U> {
    let mut reader = plain::Plain(cursor(bytes, offset));
    let result = T::read(&mut reader, Trace::default(), args);
    result.as_ref().ok().map(|value| inspect(value, index(reader.0.position())))
}

/// Writes `value` at the writer's position.
#[inline]
pub(crate) fn write<T>(writer: &mut Cursor<Vec<u8>>, value: &T) -> Result<(), Diagnostic>
where
    T: for<'a> BinWrite<Args<'a> = ()>,
{
    value.write_le(writer).map_err(|error| match error.custom_err::<Diagnostic>() {
        Some(diagnostic) => diagnostic.clone(),
        None => codes::OPERAND.says(error.root_cause().to_string()),
    })
}

/// The bytes of `value`.
pub(crate) fn encode<T>(value: &T) -> Result<Vec<u8>, Diagnostic>
where
    T: for<'a> BinWrite<Args<'a> = ()>,
{
    let mut writer = Cursor::new(Vec::new());
    write(&mut writer, value)?;
    Ok(writer.into_inner())
}

/// A number from a file as a position or size. One too large for memory stays too large.
#[inline(always)]
pub(crate) fn index(number: impl TryInto<usize>) -> usize {
    number.try_into().unwrap_or(usize::MAX)
}

/// A count or size as the integer type of its field.
pub(crate) fn narrow<N: TryFrom<usize>>(number: usize, what: &str) -> Result<N, Diagnostic> {
    N::try_from(number).map_err(|_| {
        let bits = size_of::<N>().saturating_mul(8);
        codes::OPERAND.says(format!("{what} is {number}, too large for its field of {bits} bits"))
    })
}

#[inline(always)]
pub(crate) fn position(reader: &mut impl Seek) -> BinResult<usize> {
    Ok(index(reader.stream_position()?))
}

pub(crate) fn seek(reader: &mut impl Seek, offset: usize) -> BinResult<()> {
    reader.seek(SeekFrom::Start(offset as u64))?;
    Ok(())
}

#[inline]
pub(crate) fn remaining(reader: &mut impl Seek) -> BinResult<usize> {
    let here = position(reader)?;
    let end = index(reader.seek(SeekFrom::End(0))?);
    seek(reader, here)?;
    Ok(end.saturating_sub(here))
}

/// The next `T` and where it ends, read with nobody following and left unread.
pub(crate) fn probe<T: Field>(
    reader: &mut (impl Read + Seek),
    args: T::Args<'_>,
) -> BinResult<(T, usize)> {
    let here = position(reader)?;
    let result = T::read(reader, Trace::default(), args);
    let end = position(reader)?;
    seek(reader, here)?;
    Ok((result?, end))
}

/// A read that was cut short by the start of `next` has not met the end of the file.
pub(crate) fn overrun(report: Report, next: &str) -> Report {
    report.map(|diagnostic| match diagnostic.range() {
        Some(range) if diagnostic.is(codes::TRUNCATED) => codes::OVERLAP
            .says(format!("a field runs into {next}"))
            .advising("correct a count or length before it, or the offset of what follows")
            .in_field(diagnostic.path().unwrap_or_default())
            .versus(
                diagnostic.expected().unwrap_or_default(),
                diagnostic.found().unwrap_or_default(),
            )
            .at(range),
        _ => diagnostic,
    })
}

/// A diagnostic as binrw's error.
#[cold]
pub(crate) fn fault(diagnostic: Diagnostic) -> binrw::Error {
    let pos = diagnostic.range().map_or(0, |range| range.start as u64);
    binrw::Error::Custom { pos, err: Box::new(diagnostic) }
}
