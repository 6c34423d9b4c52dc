//! Collects the spans and faults of a traced read.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Range;

use super::{Field, Trace, cursor, index};
use crate::codes;
use crate::diagnostic::{Diagnostic, Report};
use crate::path::{self, Step};
use crate::record::{Reading, Record, Role};

/// Gets each record, with the value that it was read into once that is complete.
type Sink<'a> = &'a dyn Fn(&mut Record, Option<&dyn Any>);

/// Which spans a read keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    None,
    /// Those that refer to an entry or an instruction.
    References,
    All,
}

#[derive(Default)]
struct State {
    record: Record,
    /// The groups that are open, outermost first.
    open: Vec<Step>,
    /// For each open record, how many of the open groups make up its path.
    records: Vec<usize>,
    /// The open groups inside the record as the record stores them, once a span has needed that.
    parents: Option<Range<usize>>,
    report: Report,
}

/// Follows a read.
pub(crate) struct Log<'a> {
    state: RefCell<State>,
    failed: Cell<bool>,
    keep: Keep,
    sink: Option<Sink<'a>>,
}

impl<'a> Log<'a> {
    fn new(keep: Keep, sink: Option<Sink<'a>>) -> Self {
        Self { state: RefCell::default(), failed: Cell::new(false), keep, sink }
    }

    #[inline(always)]
    fn read<T: Field>(
        &self,
        bytes: &[u8],
        offset: usize,
        step: Step,
        args: T::Args<'_>,
    ) -> (T, usize) {
        let mut reader = cursor(bytes, offset);
        let value = Trace { log: Some(self), step }.read(&mut reader, args).unwrap_or_default();
        (value, index(reader.position()))
    }

    fn flush(&self, state: &mut State, value: Option<&dyn Any>) {
        if let Some(sink) = self.sink.filter(|_| !state.record.entries.is_empty()) {
            sink(&mut state.record, value);
            state.record.clear();
            state.parents = None;
        }
    }

    pub(super) fn enter(&self, step: Step, record: bool) {
        let state = &mut *self.state.borrow_mut();
        state.open.push(step);
        state.parents = None;
        if record {
            self.flush(state, None);
            state.records.push(state.open.len());
        }
    }

    /// Closes the last group. A record passes the value that it was read into.
    pub(super) fn leave(&self, record: Option<&dyn Any>) {
        let state = &mut *self.state.borrow_mut();
        if record.is_some() {
            self.flush(state, record.filter(|_| !self.failed.get()));
            state.records.pop();
        }
        state.open.pop();
        state.parents = None;
    }

    #[inline(always)]
    pub(super) fn keeps(&self, role: Role) -> bool {
        self.keep == Keep::All
            || (self.keep == Keep::References && matches!(role, Role::Reference | Role::Label))
    }

    pub(super) fn keeps_spans(&self) -> bool {
        self.keep != Keep::None
    }

    #[inline(always)]
    pub(super) fn span(&self, mut reading: Reading<'_>) {
        let state = &mut *self.state.borrow_mut();
        let parents = match state.parents.clone() {
            Some(parents) => parents,
            None => {
                let (parents, step) = self.find_parents(state, reading.step);
                reading.step = step;
                parents
            }
        };
        state.record.push(parents, reading);
    }

    /// Settles which record a span of the field `step` is in, and its path from there.
    fn find_parents(&self, state: &mut State, step: Step) -> (Range<usize>, Step) {
        // Outside any record, each top-level field is one.
        let Some(depth) = state.records.last().copied().or((!state.open.is_empty()).then_some(1))
        else {
            self.flush(state, None);
            state.record.path = vec![step];
            return (0..0, Step::default());
        };
        if state.records.is_empty() && state.record.path.first() != state.open.first() {
            self.flush(state, None);
        }
        let (path, parents) = state.open.split_at_checked(depth).unwrap_or_default();
        if state.record.path.is_empty() {
            state.record.path.extend_from_slice(path);
        }
        (state.parents.insert(state.record.store_parents(parents)).clone(), step)
    }

    /// Notes a fault in the field `step`, after which `rest` of the bytes are left.
    pub(super) fn fail(&self, step: Step, rest: Range<usize>, error: &binrw::Error) {
        if self.failed.replace(true) {
            return;
        }
        let state = &mut *self.state.borrow_mut();
        let diagnostic = error.custom_err::<Diagnostic>().cloned().unwrap_or_else(|| {
            let found = format!("{} of its bytes", rest.len());
            codes::TRUNCATED.at(rest).versus("the whole field", found)
        });
        state.report.add(diagnostic.in_field(path::join(state.open.iter().copied().chain([step]))));
    }

    #[inline(always)]
    pub(super) fn has_failed(&self) -> bool {
        self.failed.get()
    }

    pub(super) fn resume(&self) {
        self.flush(&mut self.state.borrow_mut(), None);
        self.failed.set(false);
    }
}

/// What could be read of a structure.
pub(crate) struct Salvaged<T> {
    pub value: T,
    /// Where it ends, if reading got there.
    pub end: Option<usize>,
    pub faults: Report,
}

/// Reads a `T` at `offset` as far as it goes.
pub(crate) fn salvage<T: Field>(
    bytes: &[u8],
    offset: usize,
    step: Step,
    args: T::Args<'_>,
) -> Salvaged<T> {
    let log = Log::new(Keep::None, None);
    let (value, end) = log.read(bytes, offset, step, args);
    Salvaged {
        value,
        end: (!log.has_failed()).then_some(end),
        faults: log.state.into_inner().report,
    }
}

/// Reads a `T` at `offset`, and passes on each record with the value that it was read into.
///
/// A record that has others inside it comes in pieces, and only the last has the value.
pub(crate) fn stream<T: Field>(
    (bytes, offset): (&[u8], usize),
    step: Step,
    args: T::Args<'_>,
    keep: Keep,
    sink: impl FnMut(&mut Record, Option<&dyn Any>),
) {
    let sink = RefCell::new(sink);
    let sink = |record: &mut Record, value: Option<&dyn Any>| sink.borrow_mut()(record, value);
    let log = Log::new(keep, Some(&sink));
    log.read::<T>(bytes, offset, step, args);
    log.flush(&mut log.state.borrow_mut(), None);
}

/// Reads one record at a time, for a caller that steps through a file itself.
pub(crate) struct Recorder(Log<'static>);

impl Default for Recorder {
    fn default() -> Self {
        let mut log = Log::new(Keep::All, None);
        log.state.get_mut().records.push(1);
        Self(log)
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
        inspect: impl FnOnce(Option<&T>, &mut Record) -> U,
    ) -> U {
        let state = self.0.state.get_mut();
        state.record.clear();
        state.record.path.push(step);
        state.open.clear();
        state.open.push(step);
        state.parents = Some(0..0);
        self.0.failed.set(false);
        let trace = Trace { log: Some(&self.0), step: Step::default() };
        let result = T::read(&mut cursor(bytes, offset), trace, args);
        inspect(
            result.as_ref().ok().filter(|_| !self.0.has_failed()),
            &mut self.0.state.get_mut().record,
        )
    }
}

/// Puts `diagnostic` on a field of the `T` at `offset`.
///
/// Checks run on plain values, and read again with spans only when they have something to say.
#[cold]
pub(crate) fn place<T: Field>(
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
pub(crate) fn fault_of<T: Field>(
    bytes: &[u8],
    offset: usize,
    step: Step,
    args: T::Args<'_>,
) -> Report {
    salvage::<T>(bytes, offset, step, args).faults
}
