//! The instructions of a binary with their places, which is what a VM runs.

use std::ops::{ControlFlow, Range};

use binspect_core::{Record, Report, Role, codes};

use super::binary::Binary;
use super::format::Instruction;

/// An instruction of a binary.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decoded {
    /// Its bytes in the file.
    pub range: Range<usize>,
    /// The export or function that it belongs to. It may be empty.
    pub scope: String,
    /// The offsets in the file of the instructions that its labels name, in the order of its
    /// operands. A label after the last instruction of a NoKe program has none.
    pub targets: Vec<usize>,
    /// Its opcode and operands.
    pub instruction: Instruction,
}

impl Binary<'_> {
    /// Its instructions, in the order in which one follows another.
    ///
    /// ```
    /// use binspect_formats::{Binary, Format, Instruction, Options, noke};
    ///
    /// // log $5 / j 0
    /// let options = Options::default();
    /// let code = Binary::open(b"\x19\x05\0\x12\0\0\0\0", Format::Noke, &options).instructions()?;
    /// assert!(matches!(&code[1].instruction, Instruction::Noke(jump) if jump.op == noke::Opcode::J));
    /// assert_eq!((code[1].range.start, code[1].targets[0]), (3, 0));
    /// # Ok::<(), binspect_formats::Report>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::to_document`].
    pub fn instructions(&self) -> Result<Vec<Decoded>, Report> {
        self.unbroken()?;
        let instructions = self.loaded.document(true)?.into_instructions();
        let mut places = Vec::with_capacity(instructions.len());
        self.walk(|record| {
            places.extend(record.mnemonic().map(|_| Extent::of(record)));
            ControlFlow::Continue(())
        });
        if places.len() != instructions.len() {
            return Err(codes::LOSSY.says(codes::LOSSY.summary).into());
        }
        // Only in AIL can the order of the program differ from that of the file.
        places.sort_by_key(|place| place.top_level_index);
        let decoded = |(Extent { range, scope, targets, .. }, instruction)| Decoded {
            range,
            scope,
            targets,
            instruction,
        };
        Ok(places.into_iter().zip(instructions).map(decoded).collect())
    }
}

struct Extent {
    top_level_index: Option<usize>,
    range: Range<usize>,
    scope: String,
    targets: Vec<usize>,
}

impl Extent {
    fn of(record: &Record) -> Self {
        let labels = record.spans().filter(|span| span.role() == Role::Label);
        Self {
            top_level_index: record.path().first().and_then(|step| step.index()),
            range: record.range(),
            scope: record.scope().to_owned(),
            targets: labels.filter_map(|span| span.target()).collect(),
        }
    }
}
