//! Finds the dialect of a file, and what is wrong with it.

use std::cmp::Reverse;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::CODE;
use super::layout::{Flag, Instruction, Operand};
use super::opcodes::{Dialect, Kind, Opcode};
use super::scan::{Place, Scan};
use super::signals::{Signal, SignalName, Tracker};
use crate::codes;
use crate::diagnostic::{Diagnostic, Report, Severity, codes};
use crate::opcode::OpcodeTable;
use crate::path::Step;
use crate::text::Named;
use crate::wire;

codes! {
    AMBIGUOUS = Note "noke-dialect",
        "the file fits both dialects, and its branches differ between them; reading it as `documented`",
        "pass --dialect endiver if it was written for the Endiver VM";
    INFERRED = Note "noke-inferred-dialect",
        "only the Endiver VM has this mnemonic, so the whole text is assembled in its dialect",
        "say `.dialect endiver` or `.dialect documented` at the top";
    RUNS_OFF = Warning "noke-runs-off-end", "execution can run off the end of the file",
        "end the program with `stop` or a jump";
    SIGNAL = Warning "noke-signal", "a signal type or property does not exist or has another type",
        "docs/noke.md lists the signals and their properties";
    DIVISION = Warning "noke-division-by-zero", "division by an immediate zero",
        "divide by another number";
}

/// A file whose instructions have been found.
pub(super) struct File<'a> {
    pub bytes: &'a [u8],
    pub dialect: Dialect,
    pub starts: FixedBitSet,
    pub targets: FixedBitSet,
    /// Instructions at intervals, if they can be read without those before them.
    pub seams: Vec<Place>,
    /// Where an instruction fails to decode.
    pub faults: Vec<usize>,
    /// Absent from a program that uses no signals.
    pub signals: Option<Tracker>,
}

/// An instruction of a file, with what is known about it there.
pub(super) struct Site<'a> {
    pub offset: usize,
    pub instruction: &'a Instruction,
    pub signal: Option<SignalName>,
}

pub(super) fn load<'a>(bytes: &'a [u8], dialect: Option<Dialect>, report: &mut Report) -> File<'a> {
    let Scan { mut file, report: found, used, .. } = match dialect {
        Some(dialect) => Scan::of(bytes, dialect),
        None => detect(bytes),
    };
    report.merge(found);
    let names_signals = |op: Opcode| {
        op.slots().iter().any(|slot| matches!(slot.kind, Kind::Property | Kind::SignalType))
    };
    let decoder = file.dialect.decoder();
    if numbers(used).filter_map(|number| decoder.get(number)).any(names_signals) {
        let code =
            file.instructions().map(|(offset, instruction)| (instruction, file.is_target(offset)));
        file.signals = Some(Tracker::survey(code));
        file.check_signals(report);
    }
    if file.signals.is_some() || !file.faults.is_empty() {
        file.seams.clear();
    }
    file
}

fn numbers(used: [bool; 256]) -> impl Iterator<Item = u8> {
    (0..=u8::MAX).zip(used).filter_map(|(number, used)| used.then_some(number))
}

fn detect(bytes: &[u8]) -> Scan<'_> {
    let mut documented = Scan::of(bytes, Dialect::Documented);
    let meanings = |number| {
        let [first, second] =
            [Dialect::Documented, Dialect::Endiver].map(|d| d.decoder().get(number));
        (first, second.map(|op| op.in_dialect(Dialect::Documented)))
    };
    if numbers(documented.used).map(meanings).all(|(first, second)| first == second) {
        return documented;
    }
    let endiver = Scan::of(bytes, Dialect::Endiver);
    if documented.fits && endiver.fits {
        documented.report.add(AMBIGUOUS.says(AMBIGUOUS.summary));
    }
    // A file that is cut short was read to its end, wherever its last instruction starts.
    let merit = |scan: &Scan<'_>| {
        let is_cut = |fault: &Diagnostic| fault.is(codes::TRUNCATED);
        let only_cut = scan.file.faults.len() == 1 && scan.report.diagnostics().iter().any(is_cut);
        let progress = scan.file.faults.first().filter(|_| !only_cut).map_or(usize::MAX, |&at| at);
        (scan.fits, progress, Reverse(scan.report.count(Severity::Error)))
    };
    if merit(&endiver) > merit(&documented) { endiver } else { documented }
}

impl Scan<'_> {
    #[inline(always)]
    pub fn check(&mut self, instruction: &Instruction, range: Range<usize>, index: usize) {
        // Every operand that can be wrong on its own is the last of its instruction.
        let finding = match (instruction.operands.last(), instruction.opcode.opcode) {
            (Some(Operand::Label(address)), _) => {
                match wire::index(address.0) {
                    inside if inside < self.file.bytes.len() => self.file.targets.insert(inside),
                    _ => self.fits = false,
                }
                return;
            }
            (Some(Operand::String(_)), _) => {
                if let Err(error) = instruction.text.decode(range.end) {
                    self.report.add(error.in_field(format_args!("{CODE}[{index}].value")));
                }
                return;
            }
            (Some(Operand::Bool(Flag(value @ 2..))), _) => (
                codes::BAD_VALUE.says("a boolean is neither 0 nor 1").versus("0 or 1", value),
                "value",
            ),
            (Some(Operand::Int(0)), Some(Opcode::Divi | Opcode::Modi)) => {
                (DIVISION.says(DIVISION.summary).versus("a divisor other than 0", 0), "right")
            }
            _ => return,
        };
        self.report.add(self.file.place(finding, range.start, index));
    }

    pub fn check_targets(&mut self) {
        let file = &self.file;
        // Each stretch that could not be decoded, where a label can be neither right nor wrong.
        let mut unknown = FixedBitSet::with_capacity(file.bytes.len());
        for &fault in &file.faults {
            if !unknown.contains(fault) {
                unknown.insert_range(fault..file.next_start(fault));
            }
        }
        for (index, (offset, instruction)) in file.instructions().enumerate() {
            let Some(Operand::Label(address)) = instruction.operands.last() else { continue };
            let target = wire::index(address.0);
            let diagnostic = if target >= file.bytes.len() {
                let expected = format!("an offset below {:#x}", file.bytes.len());
                codes::TARGET
                    .says("a label is outside the file")
                    .versus(expected, format_args!("{target:#x}"))
            } else if !file.starts.contains(target) && !unknown.contains(target) {
                let found = format_args!("{target:#x}");
                codes::TARGET
                    .says("a label is inside an instruction")
                    .versus("the start of an instruction", found)
            } else {
                continue;
            };
            self.fits = false;
            self.report.add(file.place((diagnostic, "target"), offset, index));
        }
    }
}

impl File<'_> {
    #[inline]
    pub fn is_target(&self, offset: usize) -> bool {
        self.targets.contains(offset)
    }

    pub fn label_count(&self) -> usize {
        self.targets.intersection_count(&self.starts)
    }

    #[inline]
    fn instructions(&self) -> impl Iterator<Item = (usize, Instruction)> {
        let decoder = self.dialect.decoder();
        let read = move |offset| Some((offset, wire::read_at(self.bytes, offset, (decoder,))?.0));
        self.starts.ones().filter_map(read)
    }

    /// Visits the instructions from one seam to another of a file that has no faults.
    #[inline]
    pub fn try_sites<E>(
        &self,
        range: Range<usize>,
        mut visit: impl FnMut(Site<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut tracker, decoder) = (self.tracker(), self.dialect.decoder());
        let mut offset = range.start;
        while offset < range.end {
            let visited = wire::inspect_at(self.bytes, offset, (decoder,), |instruction, end| {
                let signal =
                    tracker.as_mut().and_then(|tracker| self.follow(tracker, offset, instruction));
                visit(Site { offset, instruction, signal }).map(|()| end)
            });
            offset = visited.unwrap_or(Ok(range.end))?;
        }
        Ok(())
    }

    /// The first instruction from `offset` on, or the end of the file.
    #[inline]
    pub fn next_start(&self, offset: usize) -> usize {
        (offset..self.bytes.len()).find(|&at| self.starts.contains(at)).unwrap_or(self.bytes.len())
    }

    pub fn tracker(&self) -> Option<Tracker> {
        self.signals.clone()
    }

    /// Takes `tracker` past an instruction, and names the signal or property that it mentions.
    pub fn follow(
        &self,
        tracker: &mut Tracker,
        offset: usize,
        instruction: &Instruction,
    ) -> Option<SignalName> {
        tracker.arrive(self.is_target(offset));
        let name = SignalName::of(instruction, tracker);
        tracker.step(instruction);
        name
    }

    fn check_signals(&self, report: &mut Report) {
        let Some(mut tracker) = self.tracker() else { return };
        for (index, (offset, instruction)) in self.instructions().enumerate() {
            tracker.arrive(self.is_target(offset));
            if let Some(finding) = signal_finding(&instruction, &tracker) {
                report.add(self.place(finding, offset, index));
            }
            tracker.step(&instruction);
        }
    }

    fn place(
        &self,
        (diagnostic, field): (Diagnostic, &str),
        offset: usize,
        index: usize,
    ) -> Diagnostic {
        let at = (Step::item(CODE, index), field);
        wire::place::<Instruction>(diagnostic, self.bytes, offset, at, (self.dialect.decoder(),))
    }
}

fn signal_finding(
    instruction: &Instruction,
    tracker: &Tracker,
) -> Option<(Diagnostic, &'static str)> {
    if let (Some(Opcode::Snew), &[_, Operand::Int(number)]) =
        (instruction.opcode.opcode, &*instruction.operands)
    {
        let unknown =
            || SIGNAL.says("no such signal type").versus("0 (window) or 1 (rectangle)", number);
        return Signal::from_number(number).is_none().then(|| (unknown(), "type"));
    }
    let (signal, number) = tracker.property_of(instruction)?;
    let Some((name, expected)) = signal.property(number) else {
        let message = format!("a {} has no such property", signal.name());
        let expected = format!("a property below {}", signal.properties().len());
        return Some((SIGNAL.says(message).versus(expected, number), "property"));
    };
    let found = instruction.opcode.slots().get(2)?.kind;
    let message = format!("{}.{name} has another type", signal.name());
    (found != Kind::Register && found != expected)
        .then(|| (SIGNAL.says(message).versus(expected.noun(), found.noun()), "property"))
}
