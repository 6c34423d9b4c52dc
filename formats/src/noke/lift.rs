//! From a file to its document.

use std::convert::Infallible;

use super::document::{Document, Instruction, Operand};
use super::layout;
use super::load::{File, Site};
use crate::program::{Piece, Run, labels};
use crate::wire;

pub(super) fn document(file: &File<'_>) -> Document {
    let mut instructions = Vec::with_capacity(file.outline.end.index);
    file.outline.pieces().for_each(|piece| lift_piece(file, piece, &mut instructions));
    Document { instructions, ..skeleton(file) }
}

/// The document without its code.
pub(super) fn skeleton(file: &File<'_>) -> Document {
    let end_labels = file.end_label().into_iter().collect();
    Document { dialect: file.dialect, end_labels, ..Document::default() }
}

pub(super) fn runs<'a>(file: &'a File<'_>) -> Vec<Run<'a>> {
    let lift = move |piece| {
        let mut instructions = Vec::new();
        lift_piece(file, piece, &mut instructions);
        instructions
    };
    file.outline
        .pieces()
        .map(|piece| Run::new(piece.indices().len(), move || lift(piece)))
        .collect()
}

fn lift_piece(file: &File<'_>, piece: Piece, instructions: &mut Vec<Instruction>) {
    let Ok(()) = file.try_sites::<Infallible>(piece, |site| {
        instructions.extend(instruction(&site, file));
        Ok(())
    });
}

fn instruction(site: &Site<'_>, file: &File<'_>) -> Option<Instruction> {
    let operands = site.instruction.operands.iter().map(|operand| match operand {
        layout::Operand::Register(register) => Operand::Register(*register),
        layout::Operand::Int(number) => Operand::Int(*number),
        layout::Operand::Float(number) => Operand::Float(*number),
        layout::Operand::Bool(flag) => Operand::Bool(flag.0 != 0),
        layout::Operand::String(_) => {
            Operand::String(String::from_utf8_lossy(&site.instruction.text).into())
        }
        layout::Operand::Label(address) => {
            Operand::Label(labels::generated(wire::index(address.0)))
        }
    });
    Some(Instruction {
        labels: file
            .is_target(site.offset)
            .then(|| labels::generated(site.offset))
            .into_iter()
            .collect(),
        op: site.instruction.opcode.opcode?,
        operands: operands.collect(),
        note: site.signal.map(|name| name.to_string()),
    })
}
