//! The ways to read with a log: for faults, for all records, or for one.

use std::any::Any;
use std::cell::RefCell;

use super::cursor::{cursor, index};
use super::log::{Focus, Keep, Log};
use super::trace::{Field, Trace};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Report};
use crate::record::{RecordBuilder, Step};

impl Log<'_> {
    #[inline(always)]
    fn read<T: Field>(
        &self,
        bytes: &[u8],
        offset: usize,
        step: Step,
        args: T::Args<'_>,
    ) -> (T, usize) {
        let mut reader = cursor(bytes, offset);
        let value =
            Trace::<true> { log: Some(self), step }.read(&mut reader, args).unwrap_or_default();
        (value, index(reader.position()))
    }
}

/// What could be read of a structure.
pub struct Salvaged<T> {
    pub value: T,
    /// Where it ends, if reading got there.
    pub end: Option<usize>,
    pub faults: Report,
}

/// Reads a `T` at `offset` as far as it goes.
pub fn salvage<T: Field>(
    bytes: &[u8],
    offset: usize,
    step: Step,
    args: T::Args<'_>,
) -> Salvaged<T> {
    salvage_with((bytes, offset), step, args, Focus::WHOLE)
}

/// The same, less what `focus` leaves out.
pub fn salvage_with<T: Field>(
    (bytes, offset): (&[u8], usize),
    step: Step,
    args: T::Args<'_>,
    focus: Focus<'_>,
) -> Salvaged<T> {
    let log = Log::new(Keep::None, None, focus);
    let (value, end) = log.read(bytes, offset, step, args);
    Salvaged { value, end: (!log.has_failed()).then_some(end), faults: log.into_report() }
}

/// Reads a `T` at `offset`, and passes on each record with the value that it was read into.
///
/// A record that has others inside it comes in pieces, and only the last has the value.
pub fn stream<T: Field>(
    (bytes, offset): (&[u8], usize),
    step: Step,
    args: T::Args<'_>,
    (keep, focus): (Keep, Focus<'_>),
    sink: impl FnMut(&mut RecordBuilder, Option<&dyn Any>),
) {
    let sink = RefCell::new(sink);
    let sink =
        |record: &mut RecordBuilder, value: Option<&dyn Any>| sink.borrow_mut()(record, value);
    let log = Log::new(keep, Some(&sink), focus);
    log.read::<T>(bytes, offset, step, args);
    log.resume();
}

/// Reads one record at a time, for a caller that steps through a file itself.
pub struct Recorder(Log<'static>);

impl Default for Recorder {
    fn default() -> Self {
        Self(Log::new(Keep::All, None, Focus::WHOLE))
    }
}

impl Recorder {
    /// Reads a `T` at `offset`, and lends it and its record to `inspect`. After a fault there is
    /// no value, and the record has the spans that came before.
    #[inline(always)]
    pub fn read<T: Field, U>(
        &mut self,
        (bytes, offset): (&[u8], usize),
        step: Step,
        args: T::Args<'_>,
        inspect: impl FnOnce(Option<&T>, &mut RecordBuilder) -> U,
    ) -> U {
        self.0.restart(step);
        let trace = Trace::<true> { log: Some(&self.0), step: Step::default() };
        let result = T::read(&mut cursor(bytes, offset), trace, args);
        inspect(result.as_ref().ok().filter(|_| !self.0.has_failed()), self.0.record())
    }
}

/// Puts `diagnostic` on a field of the `T` at `offset`.
///
/// Checks run on plain values, and read again with spans only when they have something to say.
#[cold]
pub fn place<T: Field>(
    diagnostic: Diagnostic,
    bytes: &[u8],
    offset: usize,
    (step, field): (Step, &str),
    args: T::Args<'_>,
) -> Diagnostic {
    Recorder::default().read::<T, _>((bytes, offset), step, args, |_, record| {
        match record.find(field) {
            Some(entry) => diagnostic.at(entry.range.clone()).in_field(record.path_of(entry)),
            None => diagnostic.at(record.range()).in_field(step),
        }
    })
}

/// Why the `T` at `offset` does not read.
#[cold]
pub fn fault_of<T: Field>(bytes: &[u8], offset: usize, step: Step, args: T::Args<'_>) -> Report {
    salvage::<T>(bytes, offset, step, args).faults
}
