//! Collects the spans and faults of a traced read.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Range;

use super::{Field, Trace, Tracer, cursor, index};
use crate::codes;
use crate::diagnostic::{Diagnostic, Report};
use crate::path::{self, Step};
use crate::record::{Reading, Record};

/// Gets each record, with the value that it was read into once that is complete.
type Sink<'a> = &'a mut dyn FnMut(&mut Record, Option<&dyn Any>);

#[derive(Default)]
struct State {
    record: Record,
    /// The groups that are open, outermost first.
    open: Vec<Step>,
    /// For each open record, how many of the open groups make up its path.
    records: Vec<usize>,
    report: Report,
}

impl State {
    fn record_depth(&self) -> usize {
        self.records.last().copied().unwrap_or_default()
    }
}

/// Follows the read of a whole structure, and passes on its records as they are completed.
pub(crate) struct Log<'a> {
    state: RefCell<State>,
    failed: Cell<bool>,
    keeps_spans: bool,
    sink: RefCell<Option<Sink<'a>>>,
}

impl<'a> Log<'a> {
    /// A log of faults only.
    pub fn quiet() -> Self {
        let (state, failed, sink) = Default::default();
        Self { state, failed, keeps_spans: false, sink }
    }

    pub fn new(sink: Sink<'a>) -> Self {
        Self { keeps_spans: true, sink: RefCell::new(Some(sink)), ..Self::quiet() }
    }

    /// Reads a `T` at `offset` as far as it goes, and tells where that is.
    pub fn read<T: Field>(
        &self,
        bytes: &[u8],
        offset: usize,
        step: Step,
        args: T::Args<'_>,
    ) -> (T, usize) {
        self.failed.set(false);
        let mut reader = cursor(bytes, offset);
        let value = Trace { tracer: Some(self), step }.read(&mut reader, args).unwrap_or_default();
        self.flush(&mut self.state.borrow_mut(), None);
        (value, index(reader.position()))
    }

    /// Whether the last read reached its end.
    pub fn is_complete(&self) -> bool {
        !self.failed.get()
    }

    pub fn into_report(self) -> Report {
        self.state.into_inner().report
    }

    fn flush(&self, state: &mut State, value: Option<&dyn Any>) {
        if let Some(sink) = self.sink.borrow_mut().as_mut() {
            if !state.record.entries.is_empty() {
                sink(&mut state.record, value);
            }
            state.record.clear();
        }
    }
}

impl Tracer for Log<'_> {
    fn enter(&self, step: Step, record: bool) {
        let state = &mut *self.state.borrow_mut();
        state.open.push(step);
        if record {
            self.flush(state, None);
            state.records.push(state.open.len());
        }
    }

    fn leave(&self, record: Option<&dyn Any>) {
        let state = &mut *self.state.borrow_mut();
        if record.is_some() {
            self.flush(state, record.filter(|_| !self.failed.get()));
            state.records.pop();
        }
        state.open.pop();
    }

    fn span(&self, reading: &Reading<'_>) {
        if !self.keeps_spans {
            return;
        }
        let state = &mut *self.state.borrow_mut();
        let depth = state.record_depth();
        let (path, parents) = state.open.split_at_checked(depth).unwrap_or_default();
        let named = |step: &&Step| !step.name().is_empty();
        if path.iter().any(|step| named(&step)) {
            if state.record.path.is_empty() {
                state.record.path.extend(path.iter().filter(named));
            }
            let unnamed = parents.iter().take_while(|step| !named(step)).count();
            return state.record.push(parents.get(unnamed..).unwrap_or_default(), reading);
        }
        // Outside any record, each top-level field is one.
        let mut steps = parents.iter().filter(named).copied().collect::<Vec<_>>();
        let (top, step) = if steps.is_empty() {
            (reading.step, Step::default())
        } else {
            (steps.remove(0), reading.step)
        };
        if state.record.path != [top] {
            self.flush(state, None);
            state.record.path = vec![top];
        }
        state.record.push(&steps, &Reading { step, range: reading.range.clone(), ..*reading });
    }

    fn fail(&self, step: Step, rest: Range<usize>, error: &binrw::Error) {
        if self.failed.replace(true) {
            return;
        }
        let state = &mut *self.state.borrow_mut();
        let diagnostic = error.custom_err::<Diagnostic>().cloned().unwrap_or_else(|| {
            let found = format!("only {} more bytes", rest.len());
            codes::TRUNCATED.at(rest).versus("the whole field", found)
        });
        state.report.add(diagnostic.in_field(path::join(state.open.iter().copied().chain([step]))));
    }

    fn has_failed(&self) -> bool {
        self.failed.get()
    }

    fn keeps_spans(&self) -> bool {
        self.keeps_spans
    }

    fn resume(&self) {
        self.flush(&mut self.state.borrow_mut(), None);
        self.failed.set(false);
    }
}

/// Reads one record at a time, for a caller that steps through a file itself.
pub(crate) struct Recorder(Log<'static>);

impl Default for Recorder {
    fn default() -> Self {
        Self(Log { keeps_spans: true, ..Log::quiet() })
    }
}

impl Recorder {
    /// Reads a `T` at `offset`. After a fault the record has the spans that came before it.
    #[inline]
    pub fn read<T: Field>(
        &mut self,
        bytes: &[u8],
        offset: usize,
        step: Step,
        args: T::Args<'_>,
    ) -> (Result<T, Report>, &mut Record) {
        let state = self.0.state.get_mut();
        state.record.clear();
        state.open.clear();
        state.open.push(step);
        state.records.clear();
        state.records.push(1);
        let (value, _) = self.0.read(bytes, offset, Step::default(), args);
        let state = self.0.state.get_mut();
        let result =
            if self.0.failed.get() { Err(std::mem::take(&mut state.report)) } else { Ok(value) };
        (result, &mut state.record)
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
    let mut recorder = Recorder::default();
    let (_, record) = recorder.read::<T>(bytes, offset, step, args);
    match record.find(field) {
        Some(entry) => diagnostic.at(entry.range.clone()).in_field(record.path_of(entry)),
        None => diagnostic.at(record.range()).in_field(step),
    }
}

/// Why the `T` at `offset` does not read.
#[cold]
pub(crate) fn fault_of<T: Field>(
    bytes: &[u8],
    offset: usize,
    step: Step,
    args: T::Args<'_>,
) -> Report {
    Recorder::default().read::<T>(bytes, offset, step, args).0.err().unwrap_or_default()
}
