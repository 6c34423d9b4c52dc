//! The instructions of a binary with their places, which is what a VM runs.

use std::ops::{ControlFlow, Range};

use binspect_core::{Report, Role, codes};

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
            if record.mnemonic().is_some() {
                let index = record.path().first().and_then(|step| step.index());
                let labels = record.spans().filter(|span| span.role() == Role::Label);
                let targets = labels.filter_map(|span| span.target()).collect();
                places.push((index, record.range(), record.scope().to_owned(), targets));
            }
            ControlFlow::Continue(())
        });
        if places.len() != instructions.len() {
            return Err(codes::LOSSY.says(codes::LOSSY.summary).into());
        }
        // Only in AIL can the order of the program differ from that of the file.
        places.sort_by_key(|&(index, ..)| index);
        let decoded = |((_, range, scope, targets), instruction)| Decoded {
            range,
            scope,
            targets,
            instruction,
        };
        Ok(places.into_iter().zip(instructions).map(decoded).collect())
    }
}
