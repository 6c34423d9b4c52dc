//! What a field is read through, so that a log can follow the read.

use std::any::{Any, TypeId};
use std::io::{Read, Seek};

use binrw::BinResult;

use super::cursor::{fault, position, remaining, seek};
use super::log::Log;
use crate::diagnostic::Diagnostic;
use crate::record::{FieldRead, Offset, Role, Step, Value};

/// A part of a layout.
pub trait Field: Default + 'static {
    /// What must be known to read it.
    type Args<'a>: Copy;

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        args: Self::Args<'_>,
    ) -> BinResult<Self>;
}

/// The field that is about to be read, and who wants to know.
///
/// Without `LOGS` nobody does. Such a read is compiled with no code for a log, and so inlines well.
#[derive(Clone, Copy)]
pub struct Trace<'a, const LOGS: bool> {
    pub(super) log: Option<&'a Log<'a>>,
    pub(super) step: Step,
}

impl Trace<'_, false> {
    /// That of a read which nobody follows.
    pub const SILENT: Self = Self { log: None, step: Step::field("") };
}

impl<'a, const LOGS: bool> Trace<'a, LOGS> {
    #[inline(always)]
    fn log(self) -> Option<&'a Log<'a>> {
        if LOGS { self.log } else { None }
    }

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
        self.log().is_some_and(Log::keeps_spans)
    }

    /// Whether a fault has been noted, so that nothing more is read.
    #[inline(always)]
    pub fn has_failed(self) -> bool {
        self.log().is_some_and(Log::has_failed)
    }

    /// Whether a log follows the read. Then the bytes are in memory, and need not be copied.
    pub fn is_followed(self) -> bool {
        self.log().is_some()
    }

    /// Skips the items at the start of this list that nobody wants, and tells how many they are.
    pub fn skip_ahead(self, reader: &mut impl Seek) -> BinResult<usize> {
        let start = position(reader)?;
        let place = self.log().and_then(|log| log.shortcut(self.step.name(), start));
        place.map_or(Ok(0), |place| seek(reader, place.offset).map(|()| place.index))
    }

    /// Reads on after a fault, from a place that a table or length gives.
    pub fn resume(self) {
        self.log().into_iter().for_each(Log::resume);
    }

    #[inline(always)]
    pub fn read<T: Field, R: Read + Seek>(self, reader: &mut R, args: T::Args<'_>) -> BinResult<T> {
        if !LOGS {
            return T::read(reader, self, args);
        }
        if self.has_failed() {
            return Ok(T::default());
        }
        let start = position(reader)?;
        match T::read(reader, self, args) {
            Err(error) => {
                // Passed as a whole, the trace would be put in memory for every field that is read.
                Self::fail_at(
                    self.log(),
                    self.step.name(),
                    self.step.index(),
                    reader,
                    start,
                    error,
                )?;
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
        Trace::<LOGS> {
            log,
            step: index.map_or(Step::field(name), |index| Step::item(name, index)),
        }
        .fail(reader, error)
    }

    /// Notes a fault at the reader's position, or returns it when nobody follows the read.
    #[cold]
    #[inline(never)]
    pub fn fail<R: Seek>(self, reader: &mut R, error: binrw::Error) -> BinResult<()> {
        let Some(log) = self.log() else { return Err(error) };
        let start = position(reader)?;
        log.fail(self.step, start..start.plus(remaining(reader)?), &error);
        Ok(())
    }

    /// Notes a fault that does not keep the read from going on.
    pub fn note<R: Seek>(self, reader: &mut R, diagnostic: Diagnostic) -> BinResult<()> {
        self.fail(reader, fault(diagnostic)).map(|()| self.resume())
    }

    /// Runs `read` with this field, if it has a name, as the parent of what it reads.
    #[inline(always)]
    pub fn group<T: Any>(self, record: bool, read: impl FnOnce() -> BinResult<T>) -> BinResult<T> {
        let Some(log) = self.log().filter(|_| !self.step.name().is_empty()) else { return read() };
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
        if let Some(log) = self.log().filter(|log| log.keeps(role)) {
            log.span(FieldRead {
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
pub fn inlined<R, A, T, F: FnOnce(&mut R, binrw::Endian, A) -> BinResult<T>>(parser: F) -> F {
    parser
}
