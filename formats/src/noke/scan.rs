//! Finds the instructions of a file, which nothing but reading them from the start can do.

use std::thread;

use fixedbitset::FixedBitSet;

use super::CODE;
use super::check::{File, RUNS_OFF};
use super::layout::Instruction;
use super::opcodes::Dialect;
use crate::diagnostic::Report;
use crate::opcode::OpcodeTable;
use crate::path::Step;
use crate::wire;

/// How many instructions lie between two seams, as a rule.
const PIECE: usize = 2048;
/// The size from which a second thread reads the second half.
const LARGE: usize = 1 << 20;
/// A reading from a wrong offset has nearly always failed or fallen into step after this many.
const RUN_UP: usize = 64;
/// How many offsets are tried as the start of such a reading.
const GUESSES: usize = 2048;

/// Where an instruction is, in bytes and in instructions.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub offset: usize,
    pub index: usize,
}

/// One reading of a file.
pub(super) struct Scan<'a> {
    pub file: File<'a>,
    pub report: Report,
    /// Which opcode numbers occur.
    pub used: [bool; 256],
    /// Whether everything decodes and each label is on an instruction.
    pub fits: bool,
    next: Place,
    /// The instruction before `next`, if it decodes.
    last: Option<Place>,
}

impl<'a> Scan<'a> {
    pub fn of(bytes: &'a [u8], dialect: Dialect) -> Self {
        let mut scan = Self::starting_at(0, bytes, dialect);
        if let Some(middle) = scan.guess_middle() {
            scan.read_halves(middle);
        }
        scan.read_to(bytes.len());
        let runs_on = |last: &Place| {
            let opcode = bytes.get(last.offset).and_then(|&number| dialect.decoder().get(number));
            opcode.is_some_and(|opcode| opcode.facts().flow.falls_through())
        };
        if let Some(Place { offset, index }) = scan.last.filter(runs_on) {
            scan.report.add(RUNS_OFF.at(offset..bytes.len()).in_field(Step::item(CODE, index)));
        }
        if !scan.fits || !scan.file.targets.is_subset(&scan.file.starts) {
            scan.check_targets();
        }
        scan
    }

    fn starting_at(offset: usize, bytes: &'a [u8], dialect: Dialect) -> Self {
        let [starts, targets] = [(); 2].map(|()| FixedBitSet::with_capacity(bytes.len()));
        let (seams, faults) = Default::default();
        Self {
            file: File { bytes, dialect, starts, targets, seams, faults, signals: None },
            report: Report::default(),
            used: [false; 256],
            fits: true,
            next: Place { offset, index: 0 },
            last: None,
        }
    }

    fn read_to(&mut self, limit: usize) {
        let (bytes, decoder) = (self.file.bytes, self.file.dialect.decoder());
        let (Place { mut offset, mut index }, mut last) = (self.next, self.last);
        while let Some(&number) = bytes.get(offset).filter(|_| offset < limit) {
            if let Some(used) = self.used.get_mut(usize::from(number)) {
                *used = true;
            }
            let end = wire::inspect_at(bytes, offset, (decoder,), |instruction, end| {
                self.check(instruction, offset..end, index);
                end
            });
            let Some(end) = end else {
                (offset, last) = (self.skip_fault(offset, index), None);
                continue;
            };
            self.file.starts.insert(offset);
            last = Some(Place { offset, index });
            if index > 0 && index.is_multiple_of(PIECE) {
                self.file.seams.extend(last);
            }
            (offset, index) = (end, index.saturating_add(1));
        }
        (self.next, self.last) = (Place { offset, index }, last);
    }

    /// Reports an instruction that does not decode, and gives the next place that a label names.
    #[cold]
    fn skip_fault(&mut self, offset: usize, index: usize) -> usize {
        let File { bytes, dialect, targets, faults, .. } = &mut self.file;
        let step = Step::item(CODE, index);
        self.report.merge(wire::fault_of::<Instruction>(bytes, offset, step, (dialect.decoder(),)));
        faults.push(offset);
        self.fits = false;
        (offset..bytes.len()).skip(1).find(|&next| targets.contains(next)).unwrap_or(bytes.len())
    }

    /// An offset near the middle of a large file at which an instruction probably starts.
    fn guess_middle(&self) -> Option<usize> {
        let (bytes, decoder) = (self.file.bytes, self.file.dialect.decoder());
        if bytes.len() < LARGE {
            return None;
        }
        let step = |at, _| wire::inspect_at(bytes, at, (decoder,), |_: &Instruction, end| end);
        (bytes.len() / 2..).take(GUESSES).find_map(|start| (0..RUN_UP).try_fold(start, step))
    }

    /// Reads up to `middle` while a thread reads on from there. Its work counts only if the guess
    /// proves right and it has no findings, whose paths would count from the wrong instruction.
    fn read_halves(&mut self, middle: usize) {
        let File { bytes, dialect, .. } = self.file;
        let read_rest = || {
            let mut rest = Self::starting_at(middle, bytes, dialect);
            rest.read_to(bytes.len());
            rest
        };
        let rest = thread::scope(|scope| {
            let rest = thread::Builder::new().spawn_scoped(scope, read_rest);
            self.read_to(middle);
            rest.ok()?.join().ok()
        });
        let is_clean = |rest: &Self| rest.fits && rest.report.diagnostics().is_empty();
        if let Some(rest) = rest.filter(|rest| self.next.offset == middle && is_clean(rest)) {
            self.append(rest);
        }
    }

    fn append(&mut self, rest: Self) {
        let before = self.next.index;
        let shift = |place: Place| Place { index: place.index.saturating_add(before), ..place };
        self.file.starts.union_with(&rest.file.starts);
        self.file.targets.union_with(&rest.file.targets);
        self.file.seams.extend(rest.file.seams.into_iter().map(shift));
        self.used.iter_mut().zip(rest.used).for_each(|(used, in_rest)| *used |= in_rest);
        (self.next, self.last) = (shift(rest.next), rest.last.map(shift).or(self.last));
    }
}
