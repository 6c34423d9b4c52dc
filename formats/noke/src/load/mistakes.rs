//! Tries a broken file under the ways in which a writer can misread the format.

use binspect_core::{Diagnostic, DiagnosticExt, Float32, Named, Offset, codes, wire};
use fixedbitset::FixedBitSet;

use crate::layout::{Address, Flag, Register, TextLength};
use crate::opcodes::{Dialect, Kind, Opcode};

/// Damage can happen to decode in another way, but hardly with only registers as low as these.
const PLAUSIBLE_REGISTERS: u64 = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mistake {
    BigEndian,
    WideIntegers,
    WideFloats,
    WideNumbers,
    WideLengths,
    LengthsInCharacters,
    ZeroAfterText,
    ZeroForLength,
    NarrowRegisters,
    WideRegisters,
    LabelsAsIndices,
    RelativeLabels,
}

/// Each mistake, with what is said of it and its remedy.
const MISTAKES: [(Mistake, &str, &str); 12] = [
    (
        Mistake::BigEndian,
        "the numbers in this file are big-endian",
        "write each with its lowest byte first; NoKe's documentation says big-endian by mistake",
    ),
    (Mistake::WideIntegers, "each integer in this file has 8 bytes", "write 4 bytes for each"),
    (Mistake::WideFloats, "each float in this file has 8 bytes", "write 4 bytes for each"),
    (
        Mistake::WideNumbers,
        "each integer and float in this file has 8 bytes",
        "write 4 bytes for each",
    ),
    (Mistake::WideLengths, "the length of each string has 4 bytes", "write 2 bytes for each"),
    (
        Mistake::LengthsInCharacters,
        "the length of each string counts characters",
        "count the bytes of its UTF-8",
    ),
    (
        Mistake::ZeroAfterText,
        "each string has a zero byte after it",
        "leave that out: the length ends it",
    ),
    (
        Mistake::ZeroForLength,
        "each string ends at a zero byte and has no length",
        "write a u16 length before it, and no zero",
    ),
    (Mistake::NarrowRegisters, "each register in this file has 1 byte", "write 2 bytes for each"),
    (Mistake::WideRegisters, "each register in this file has 4 bytes", "write 2 bytes for each"),
    (
        Mistake::LabelsAsIndices,
        "each label is the index of an instruction, not its offset",
        "write the offset in bytes from the start of the file",
    ),
    (
        Mistake::RelativeLabels,
        "each label is relative to its jump",
        "write the offset in bytes from the start of the file",
    ),
];

/// The finding that `bytes`, which are broken, are a sound program under a wrong reading.
pub(crate) fn mistake(bytes: &[u8], dialect: Option<Dialect>) -> Option<Diagnostic> {
    let dialects = if dialect.is_some() { dialect.as_slice() } else { Dialect::ALL };
    let is_sound = |mistake, dialect| {
        Trial::new(bytes, mistake).run(dialect).is_some_and(|trial| trial.labels_fit())
    };
    let (_, message, help) = MISTAKES
        .into_iter()
        .find(|&(mistake, ..)| dialects.iter().any(|&dialect| is_sound(mistake, dialect)))?;
    Some(codes::WRONG_READING.says(message).advising(help))
}

struct Trial<'a> {
    mistake: Mistake,
    bytes: &'a [u8],
    offset: usize,
    /// The offsets at which instructions start.
    starts: FixedBitSet,
    jumps: Vec<LabelUse>,
}

/// A label, and where its instruction starts and ends.
struct LabelUse {
    label: u32,
    start: usize,
    end: usize,
}

impl<'a> Trial<'a> {
    fn new(bytes: &'a [u8], mistake: Mistake) -> Self {
        let starts = FixedBitSet::with_capacity(bytes.len());
        Self { mistake, bytes, offset: 0, starts, jumps: Vec::new() }
    }

    /// Reads all instructions. Zeros read as `add` in any reading, so the last must end the program.
    fn run(mut self, dialect: Dialect) -> Option<Self> {
        let mut runs_on = true;
        while let Some(&number) = self.bytes.get(self.offset) {
            let (op, start) = (Opcode::from_number(number, dialect)?, self.offset);
            self.starts.insert(start);
            self.offset = start.plus(1);
            op.operands().iter().try_for_each(|slot| self.operand(slot.kind, start))?;
            runs_on = op.flow().falls_through();
        }
        (!runs_on).then_some(self)
    }

    /// Reads an operand, if it is a plausible one.
    fn operand(&mut self, kind: Kind, start: usize) -> Option<()> {
        use Mistake::{WideFloats, WideIntegers, WideNumbers};
        let is_plausible = match (kind, self.mistake) {
            (Kind::Register | Kind::Destination, Mistake::NarrowRegisters) => {
                self.number::<u8>().is_some()
            }
            (Kind::Register | Kind::Destination, Mistake::WideRegisters) => {
                self.number::<u32>()? < PLAUSIBLE_REGISTERS
            }
            (Kind::Register | Kind::Destination, _) => {
                self.number::<Register>()? < PLAUSIBLE_REGISTERS
            }
            (Kind::Bool, _) => self.number::<Flag>()? <= 1,
            (Kind::Label, _) => {
                let label = self.number::<Address>()?.try_into().ok()?;
                self.jumps.push(LabelUse { label, start, end: self.offset });
                true
            }
            (Kind::String, _) => str::from_utf8(self.text()?).is_ok(),
            (Kind::Float, WideFloats | WideNumbers) => self.number::<f64>().is_some(),
            (Kind::Float, _) => self.number::<Float32>().is_some(),
            (_, WideIntegers | WideNumbers) => {
                i32::try_from(self.number::<i64>()?.cast_signed()).is_ok()
            }
            _ => self.number::<i32>().is_some(),
        };
        is_plausible.then_some(())
    }

    fn text(&mut self) -> Option<&'a [u8]> {
        let stated = match self.mistake {
            Mistake::ZeroForLength => 0,
            Mistake::WideLengths => wire::index(self.number::<u32>()?),
            _ => wire::index(self.number::<TextLength>()?),
        };
        let rest = self.bytes.get(self.offset..)?;
        let text = self.take(match self.mistake {
            Mistake::ZeroForLength => rest.iter().position(|&byte| byte == 0)?,
            Mistake::LengthsInCharacters => {
                let starts_character = |(_, byte): &(usize, &u8)| byte.leading_ones() != 1;
                rest.iter().enumerate().filter(starts_character).nth(stated)?.0
            }
            _ => stated,
        })?;
        let has_zero = matches!(self.mistake, Mistake::ZeroAfterText | Mistake::ZeroForLength);
        (!has_zero || self.number::<u8>()? == 0).then_some(text)
    }

    fn take(&mut self, size: usize) -> Option<&'a [u8]> {
        let taken = self.bytes.get(self.offset.span(size))?;
        self.offset = self.offset.plus(size);
        Some(taken)
    }

    /// Reads as many bytes as a `T` has, as an unsigned number.
    fn number<T>(&mut self) -> Option<u64> {
        let digits = self.take(size_of::<T>())?.iter();
        let append = |number: u64, &byte| number << u8::BITS | u64::from(byte);
        Some(match self.mistake {
            Mistake::BigEndian => digits.fold(0, append),
            _ => digits.rev().fold(0, append),
        })
    }

    fn labels_fit(&self) -> bool {
        let is_start = |offset| offset == self.bytes.len() || self.starts.contains(offset);
        let all_lead_to_starts = |origin: fn(&LabelUse) -> usize| {
            self.jumps.iter().all(|jump| {
                let distance = isize::try_from(jump.label.cast_signed()).ok();
                distance.and_then(|by| origin(jump).checked_add_signed(by)).is_some_and(is_start)
            })
        };
        match self.mistake {
            Mistake::LabelsAsIndices => {
                let count = self.starts.count_ones(..);
                !self.jumps.is_empty()
                    && self.jumps.iter().all(|jump| wire::index(jump.label) < count)
            }
            // Only a jump backwards tells this from a label that is merely wrong.
            Mistake::RelativeLabels => {
                self.jumps.iter().any(|jump| jump.label.cast_signed() < 0)
                    && (all_lead_to_starts(|jump| jump.start)
                        || all_lead_to_starts(|jump| jump.end))
            }
            _ => all_lead_to_starts(|_| 0),
        }
    }
}
