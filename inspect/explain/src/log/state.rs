//! The state of a log.

use std::rc::Rc;

use binspect_core::{Budget, Diagnostic, DiagnosticExt, codes, limits};
use bytes::Bytes;

use super::frame::{Attempt, Field, Frame};
use crate::declaration::{Directives, Type};
use crate::fault::{Expected, Fault};
use crate::ledger::{Ledger, Place, Rank};
use crate::reader::Watch;
use crate::shape::Shape;

pub struct Log {
    pub(super) file: Bytes,
    pub(super) watch: Rc<Watch>,
    /// The address of the file's own reader.
    pub(super) reader: usize,
    pub ledger: Ledger,
    /// The innermost value that is followed. At first it is one whose only field is the whole file.
    pub(super) top: Frame,
    pub(super) outer: Vec<Frame>,
    /// How many values are being read. Those beyond `top` are a part of its field's one span.
    pub(super) depth: usize,
    /// The attempts whose failure was no error.
    pub dropped: Vec<Attempt>,
    pub(super) budget: Budget,
    /// The limit that has ended the read.
    pub halt: Option<Diagnostic>,
    /// What a count has been cut down to, if one has.
    pub(super) clamped_count: Option<usize>,
    /// Room to compose a meaning in.
    pub(super) meaning: String,
}

impl Log {
    /// One for a read of `file` as the type `ty`, which has this `shape`.
    pub fn new(
        file: Bytes,
        (watch, reader): (Rc<Watch>, usize),
        ty: &'static Type,
        mut shape: Shape,
        is_big: bool,
    ) -> Self {
        let mut ledger = Ledger::default();
        shape.explained = Some(ty);
        let field = Field::new(Place::ROOT, shape, is_big, Rank::Value, 0);
        let top = Frame {
            id: typeid::of::<Self>(),
            ty,
            variant: None,
            item: Place::ROOT,
            place: Place::ROOT,
            start: 0,
            own_start: 0,
            mark: ledger.tape.mark(),
            dropped: 0,
            indices: 0,
            address: reader,
            lead: 0,
            is_big,
            rank: Rank::Value,
            has_guard: true,
            field: Field { declared: Some(Directives::NONE), ..field },
        };
        Self {
            budget: Budget::for_explaining(file.len()),
            file,
            watch,
            reader,
            ledger,
            top,
            outer: Vec::new(),
            depth: 0,
            dropped: Vec::new(),
            halt: None,
            clamped_count: None,
            meaning: String::new(),
        }
    }

    /// Whether the innermost value that is being read has spans of its own.
    #[inline]
    pub(super) fn is_following(&self) -> bool {
        self.outer.len() == self.depth
    }

    /// Makes `parent` the top, which it was before the present one, and gives that.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<Frame> {
        let parent = self.outer.pop()?;
        self.ledger.leave_items(parent.indices);
        Some(std::mem::replace(&mut self.top, parent))
    }

    /// A fault of the current field, of which nothing has been read.
    pub(super) fn fault(&self) -> Fault {
        let here = self.watch.position();
        Fault {
            place: self.top.field.place,
            indices: self.ledger.indices().to_vec(),
            range: here..here,
            expected: Expected::Unknown,
            is_big: self.top.field.is_big,
            ran_out_at: None,
        }
    }

    /// Ends the read, since it is past a limit.
    #[cold]
    pub(super) fn refuse(&mut self, message: String) {
        let help = "look for a pointer that leads round in a circle, or a count that is too large";
        let finding = codes::LIMIT.says(message).advising(help);
        let finding = self.fault().place(finding, &self.ledger, self.file.len());
        self.halt.get_or_insert(finding);
    }

    /// A `count` that binrw can reserve memory for. If that is less, the data runs out all the same.
    pub fn clamp(&mut self, count: usize) -> usize {
        let most = limits::explained_count(self.file.len());
        if count > most {
            self.clamped_count = Some(most);
        }
        count.min(most)
    }
}
