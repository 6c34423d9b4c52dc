//! The state of a log.

use std::rc::Rc;

use binspect_core::{Budget, Diagnostic, DiagnosticExt, codes, limits};
use bytes::Bytes;

use super::frame::Frame;
use crate::anomaly::Anomaly;
use crate::fault::{Expected, Fault};
use crate::ledger::Ledger;
use crate::reader::Watch;
use crate::shape::Shape;

#[allow(clippy::vec_box, reason = "a frame is large, and each value pushes and pops one")]
type Frames = Vec<Box<Frame>>;

pub struct Log {
    pub(super) file: Bytes,
    pub(super) watch: Rc<Watch>,
    /// The address of the file's own reader.
    pub(super) reader: usize,
    pub ledger: Ledger,
    /// The innermost value that is followed. At first it is one whose only field is the whole file.
    pub(super) top: Box<Frame>,
    pub(super) outer: Frames,
    /// Those that have been popped, the last one last.
    spare: Frames,
    /// How many values are being read. Those beyond `top` are a part of its field's one span.
    pub(super) depth: usize,
    pub anomalies: Vec<Anomaly>,
    /// The padding in which the file ends, and the offset that it leads to.
    pub(super) short_padding: Option<(Fault, usize)>,
    /// How far from the reader, which is on the stack, that may grow.
    pub(super) stack: usize,
    pub(super) budget: Budget,
    /// The limit that has ended the read.
    pub halt: Option<Diagnostic>,
    /// Where in the source the read has panicked, if that has been told.
    pub panicked_at: Option<String>,
    /// What a count has been cut down to, if one has.
    pub(super) clamped_count: Option<usize>,
    /// Room to compose a meaning in.
    pub(super) meaning: String,
}

impl Log {
    /// One for a read of `file` as a type of this `shape`, by the reader at the address `reader`.
    pub fn new(
        file: Bytes,
        watch: Rc<Watch>,
        reader: usize,
        shape: fn() -> Shape,
        is_big: bool,
        stack: usize,
    ) -> Self {
        Self {
            budget: Budget::for_explaining(file.len()),
            file,
            watch,
            reader,
            ledger: Ledger::default(),
            top: Box::new(Frame::of_file(shape, is_big, reader)),
            outer: Vec::new(),
            spare: Vec::new(),
            depth: 0,
            anomalies: Vec::new(),
            short_padding: None,
            stack,
            halt: None,
            panicked_at: None,
            clamped_count: None,
            meaning: String::new(),
        }
    }

    /// Whether the innermost value that is being read has spans of its own.
    #[inline]
    pub(super) fn is_following(&self) -> bool {
        self.outer.len() == self.depth
    }

    /// Puts a frame on top, and gives it to be filled in.
    #[inline(always)]
    pub(super) fn push(&mut self) -> &mut Frame {
        let new =
            self.spare.pop().unwrap_or_else(|| Box::new(Frame::of_file(Shape::of::<()>, false, 0)));
        self.outer.push(std::mem::replace(&mut self.top, new));
        &mut self.top
    }

    /// Takes the top frame off, unless it is that of the file, and gives what it was.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<&Frame> {
        let parent = self.outer.pop()?;
        self.ledger.leave_items(parent.indices);
        let popped = std::mem::replace(&mut self.top, parent);
        self.spare.push(popped);
        self.spare.last().map(|popped| &**popped)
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
        let help = "look for a pointer that leads round in a circle; if the file is sound, read long chains and shared tables in a loop, and once";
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
