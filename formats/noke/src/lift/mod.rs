//! From a file to its document.

mod labelled;

use std::convert::Infallible;
use std::sync::Arc;

use binspect_core::{LazyCode, Piece};

pub(super) use self::labelled::Labelled;
use super::document::{Document, Instruction, Operand};
use super::layout;
use super::load::InstructionSite;

impl<'a> Labelled<'a> {
    pub fn document(&self) -> Document {
        let mut instructions = Vec::with_capacity(self.file.outline.end.index);
        self.file.outline.pieces().for_each(|piece| self.lift_piece(piece, &mut instructions));
        Document { instructions, ..self.skeleton() }
    }

    /// The document without its code.
    pub fn skeleton(&self) -> Document {
        let end_labels = self.end_label().into_iter().collect();
        Document { dialect: self.file.dialect, end_labels, ..Document::default() }
    }

    pub fn into_runs(self) -> Vec<LazyCode<'a>> {
        let (file, shared) = (self.file, Arc::new(self));
        let run = |piece: Piece| {
            let shared = Arc::clone(&shared);
            LazyCode::new(piece.indices().len(), move || {
                let mut instructions = Vec::new();
                shared.lift_piece(piece, &mut instructions);
                instructions
            })
        };
        file.outline.pieces().map(run).collect()
    }

    fn lift_piece(&self, piece: Piece, instructions: &mut Vec<Instruction>) {
        let Ok(()) = self.file.try_sites::<Infallible>(piece, |site| {
            instructions.extend(self.instruction(&site));
            Ok(())
        });
    }

    fn instruction(&self, site: &InstructionSite<'_>) -> Option<Instruction> {
        let operands = site.instruction.operands.iter().map(|operand| self.operand(operand, site));
        Some(Instruction {
            labels: Vec::from_iter(self.has_label(site.offset).then(|| self.label(site.offset))),
            pin: self.pin(site),
            note: site.signal.map(|name| name.to_string()),
            ..Instruction::new(site.instruction.opcode.get()?, operands.collect())
        })
    }

    fn operand(&self, operand: &layout::Operand, site: &InstructionSite<'_>) -> Operand {
        let label = self.address(operand, site).map(|address| self.label(address));
        match operand {
            layout::Operand::Register(register) => Operand::Register(*register),
            layout::Operand::Int(number) => label.map_or(Operand::Int(*number), Operand::Label),
            layout::Operand::Float(number) => Operand::Float(*number),
            layout::Operand::Bool(flag) => Operand::Bool(flag.0 != 0),
            layout::Operand::String(_) => {
                Operand::String(String::from_utf8_lossy(&site.instruction.text).into())
            }
            layout::Operand::Label(_) => Operand::Label(label.unwrap_or_default()),
        }
    }
}
