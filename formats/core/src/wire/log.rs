//! Collects the spans and faults of a traced read.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Range;

use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt, codes};
use crate::record::{BEYOND, FieldRead, ItemOffset, RecordBuilder, Role, Step, path};

/// Gets each record, with the value that it was read into once that is complete.
type RecordSink<'a> = &'a dyn Fn(&mut RecordBuilder, Option<&dyn Any>);

/// Which spans a read keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    None,
    /// Those that refer to an entry or an instruction.
    References,
    All,
}

/// Where to go on in the list that has this name and starts at this offset.
type Shortcut<'a> = &'a dyn Fn(&'static str, usize) -> Option<ItemOffset>;

/// What a read can leave out.
#[derive(Clone, Copy)]
pub struct Focus<'a> {
    pub shortcut: Option<Shortcut<'a>>,
    /// Nothing is read after the record that reaches this offset.
    pub end: usize,
}

impl Focus<'_> {
    pub const WHOLE: Self = Self { shortcut: None, end: BEYOND };
}

#[derive(Default)]
struct LogState {
    record: RecordBuilder,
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
    state: RefCell<LogState>,
    failed: Cell<bool>,
    keep: Keep,
    sink: Option<RecordSink<'a>>,
    focus: Focus<'a>,
}

impl<'a> Log<'a> {
    pub(super) fn new(keep: Keep, sink: Option<RecordSink<'a>>, focus: Focus<'a>) -> Self {
        Self { state: RefCell::default(), failed: Cell::new(false), keep, sink, focus }
    }

    /// Starts over, for one record whose path is `step`.
    #[inline(always)]
    pub(super) fn restart(&mut self, step: Step) {
        let state = self.state.get_mut();
        state.record.clear();
        state.record.path.push(step);
        state.open.clear();
        state.open.push(step);
        state.records.resize(1, 1);
        state.parents = Some(0..0);
        self.failed.set(false);
    }

    pub(super) fn record(&mut self) -> &mut RecordBuilder {
        &mut self.state.get_mut().record
    }

    pub(super) fn into_report(self) -> Report {
        self.state.into_inner().report
    }

    pub(super) fn shortcut(&self, list: &'static str, start: usize) -> Option<ItemOffset> {
        self.focus.shortcut?(list, start)
    }

    fn flush(&self, state: &mut LogState, value: Option<&dyn Any>) {
        if let Some(sink) = self.sink.filter(|_| !state.record.entries.is_empty()) {
            self.failed.set(self.failed.get() || state.record.range().end >= self.focus.end);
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
    pub(super) fn span(&self, mut reading: FieldRead<'_>) {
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
    fn find_parents(&self, state: &mut LogState, step: Step) -> (Range<usize>, Step) {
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
