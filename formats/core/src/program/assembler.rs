//! Builds code one instruction at a time, so that no program need be held in memory.

use std::io::Cursor;

use binrw::BinWrite;
use binrw::io::NoSeek;

use super::labels::{Label, Labels};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt};
use crate::record::{Offset, Step};
use crate::wire;

/// Takes instructions in order, from a parser or a document.
pub trait Sink<Instruction> {
    fn take(&mut self, instruction: &Instruction);
}

impl<Instruction: Clone> Sink<Instruction> for Vec<Instruction> {
    fn take(&mut self, instruction: &Instruction) {
        self.push(instruction.clone());
    }
}

/// A field that is written again once its label is known.
struct Fixup<Field> {
    index: usize,
    offset: usize,
    name: &'static str,
    label: Label,
    field: Field,
}

/// Code that is being built. `Field` is what the format must remember about a jump.
pub struct Assembler<Field = ()> {
    /// The path of the instructions in the document.
    list: String,
    out: Vec<u8>,
    count: usize,
    pub labels: Labels,
    jumps: Vec<Fixup<Field>>,
    report: Report,
}

impl<Field> Assembler<Field> {
    pub fn new(list: impl Into<String>) -> Self {
        let (out, count, labels, jumps, report) = Default::default();
        Self { list: list.into(), out, count, labels, jumps, report }
    }

    /// Where the next instruction goes.
    #[inline]
    pub fn offset(&self) -> usize {
        self.out.len()
    }

    /// Makes `names` stand for `address`, on behalf of the next instruction.
    #[inline]
    pub fn define(&mut self, names: &[String], address: usize) {
        if !names.is_empty() {
            self.labels.define(
                names,
                address,
                format_args!("{}[{}]", self.list, self.count),
                &mut self.report,
            );
        }
    }

    /// Adds an instruction, or reports why it has no layout. It tells whether it was added.
    #[inline]
    pub fn push<T>(&mut self, encoded: Result<&T, &Diagnostic>) -> bool
    where
        T: for<'a> BinWrite<Args<'a> = ()>,
    {
        self.count = self.count.plus(1);
        let written = encoded
            .map_err(Clone::clone)
            .and_then(|it| wire::write(&mut NoSeek::new(&mut self.out), it));
        written.map_err(|error| self.refuse(error)).is_ok()
    }

    /// Adds bytes that are no instruction.
    pub fn pad(&mut self, bytes: &[u8]) {
        self.out.extend_from_slice(bytes);
    }

    /// Reports a fault of the last instruction.
    #[cold]
    pub fn refuse(&mut self, error: Diagnostic) {
        self.report.add(error.in_field(self.last_path()));
    }

    #[cold]
    pub fn refuse_field(&mut self, field: Step, error: Diagnostic) {
        self.report.add(error.in_field(format_args!("{}.{field}", self.last_path())));
    }

    pub fn last_path(&self) -> String {
        format!("{}[{}]", self.list, self.count.minus(1))
    }

    /// Notes that the operand `name` of the last instruction, at `offset`, refers to `label`.
    pub fn refer(&mut self, (name, offset): (&'static str, usize), label: &str, field: Field) {
        self.jumps.push(Fixup {
            index: self.count.minus(1),
            offset,
            name,
            label: self.labels.mention(label),
            field,
        });
    }

    /// The code, with what `encode` makes of the address of each label in its place.
    pub fn finish<T>(
        self,
        report: &mut Report,
        encode: impl Fn(usize, Field) -> Result<T, Diagnostic>,
    ) -> Vec<u8>
    where
        T: for<'a> BinWrite<Args<'a> = ()>,
    {
        report.merge(self.report);
        let mut out = Cursor::new(self.out);
        for Fixup { index, offset, name, label, field } in self.jumps {
            let address = self.labels.address_of(
                label,
                format_args!("{}[{index}].{name}", self.list),
                report,
            );
            out.set_position(offset as u64);
            if let Err(error) = encode(address, field).and_then(|it| wire::write(&mut out, &it)) {
                report.add(error.in_field(format_args!("{}[{index}].{name}", self.list)));
            }
        }
        out.into_inner()
    }
}
