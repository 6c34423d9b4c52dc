//! Tries ranges of edits, from all at once down to single ones.

use std::ops::{ControlFlow, Range};

use binspect_core::Offset;
use foldhash::HashMap;

/// How many neighbouring instructions are tried together at the end, wherever they start.
const WINDOW: usize = 8;

/// Tells whether a candidate still has the property, or breaks to end the search.
pub type Judge<'a> = &'a mut dyn FnMut(&[u8]) -> ControlFlow<(), bool>;

/// Asks a judge about each candidate only once, and keeps the smallest that it has accepted.
pub(super) struct Trials<'a> {
    judge: Judge<'a>,
    hasher: foldhash::quality::RandomState,
    verdicts: HashMap<u64, bool>,
    pub best: Vec<u8>,
}

impl<'a> Trials<'a> {
    pub fn new(original: &[u8], judge: Judge<'a>) -> Self {
        let (hasher, verdicts) = Default::default();
        let mut trials = Self { judge, hasher, verdicts, best: original.to_vec() };
        trials.verdicts.insert(trials.key(original), true);
        trials
    }

    fn key(&self, bytes: &[u8]) -> u64 {
        std::hash::BuildHasher::hash_one(&self.hasher, bytes)
    }

    /// The verdict on `bytes`, if they have been tried.
    pub fn known(&self, bytes: &[u8]) -> Option<bool> {
        self.verdicts.get(&self.key(bytes)).copied()
    }

    pub fn accepts(&mut self, bytes: &[u8]) -> ControlFlow<(), bool> {
        if let Some(verdict) = self.known(bytes) {
            return ControlFlow::Continue(verdict);
        }
        let verdict = (self.judge)(bytes)?;
        self.verdicts.insert(self.key(bytes), verdict);
        if verdict && bytes.len() <= self.best.len() {
            self.best = bytes.to_vec();
        }
        ControlFlow::Continue(verdict)
    }
}

/// What is being shrunk. A pass is known by its index, and the one that removes neighbours by none.
pub(super) trait Subject {
    fn passes(&self) -> usize;
    fn size(&self) -> usize;
    /// How many edits a pass offers.
    fn count(&self, pass: Option<usize>) -> usize;
    /// Makes some of them, and keeps the result if it is new and accepted.
    fn try_edits(
        &mut self,
        pass: Option<usize>,
        edits: Range<usize>,
        trials: &mut Trials<'_>,
    ) -> ControlFlow<(), bool>;
}

/// Shrinks `subject` until no edit is accepted.
///
/// All passes get their turn at one grain before any goes on to a finer, so that one which makes no
/// headway does not spend a try on each of thousands of edits.
pub(super) fn search(subject: &mut dyn Subject, trials: &mut Trials<'_>) -> ControlFlow<()> {
    let (mut parts, mut size) = (1, subject.size());
    loop {
        let (mut has_changed, mut is_finest) = (false, true);
        for pass in (0..subject.passes()).map(Some) {
            let count = subject.count(pass);
            let length = count.div_ceil(parts);
            is_finest &= length <= 1;
            has_changed |= sweep(subject, (pass, count), (length, length), trials)?;
        }
        if is_finest && !has_changed {
            // The count holds until a sweep changes something, and none follows that one.
            let neighbours = (None, subject.count(None));
            for length in 2..=WINDOW {
                has_changed = has_changed || sweep(subject, neighbours, (length, 1), trials)?;
            }
        }
        if is_finest && !has_changed {
            return ControlFlow::Continue(());
        }
        parts = if is_finest { parts } else { parts.times(2) };
        if subject.size() <= size / 2 {
            (parts, size) = (1, subject.size());
        }
    }
}

/// Tries the `count` edits of a pass, `length` at a time and `stride` apart. It goes backwards, since later code needs earlier.
fn sweep(
    subject: &mut dyn Subject,
    (pass, count): (Option<usize>, usize),
    (length, stride): (usize, usize),
    trials: &mut Trials<'_>,
) -> ControlFlow<(), bool> {
    let (mut end, mut has_changed) = (count, false);
    while end > 0 {
        let start = end.saturating_sub(length);
        end = match subject.try_edits(pass, start..end, trials)? {
            true => {
                has_changed = true;
                start.min(subject.count(pass))
            }
            false => end.saturating_sub(stride.max(1)),
        };
    }
    ControlFlow::Continue(has_changed)
}
