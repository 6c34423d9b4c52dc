//! Adds instructions to the document, with their labels and their line records.

use std::mem::take;
use std::rc::Rc;

use binspect_core::Offset;
use binspect_iris::{Member, MemberKind, Name, Type};
use binspect_uix::{Instruction, Opcode, Operand, Origin};
use foldhash::HashMap;

use super::lines::Lines;
use super::tables::Tables;
use crate::bound::Variable;

/// The line table has a count of 16 bits. A longer file has records only for its start.
const MOST_RECORDS: usize = u16::MAX as usize;
/// No instruction past so many is sure to have an offset that a record has room for.
const LAST_RECORDED: usize = 1 << 18;

/// A place in the code, which may be named before it is reached.
#[derive(Clone, Copy)]
pub(super) struct Label(usize);

impl Label {
    pub fn name(self) -> String {
        ["L", itoa::Buffer::new().format(self.0)].concat()
    }
}

/// The loop that a `break` or a `continue` leaves.
#[derive(Clone, Copy)]
pub(super) struct Loop {
    pub top: Label,
    pub end: Label,
    /// How many blocks lie outside its body.
    pub outside: usize,
}

pub(super) struct CodeWriter {
    pub tables: Tables,
    /// The position of each symbol of the export whose code this is.
    pub symbols: HashMap<(Name, Origin), u16>,
    /// The locals of each open block of the script, outermost first.
    pub blocks: Vec<Vec<Rc<Variable>>>,
    pub innermost_loop: Option<Loop>,
    /// Where a `return` leads, once one has needed that.
    pub exit: Option<Label>,
    lines: Lines,
    labels: usize,
    records: usize,
    /// What the next instruction gets.
    next_labels: Vec<String>,
    next_place: Option<usize>,
}

impl CodeWriter {
    pub fn new(source: &str) -> Self {
        let (tables, symbols, blocks, innermost_loop, exit, next_labels, next_place) =
            Default::default();
        let lines = Lines::of(source);
        Self {
            tables,
            symbols,
            blocks,
            innermost_loop,
            exit,
            lines,
            labels: 0,
            records: 0,
            next_labels,
            next_place,
        }
    }

    pub fn label(&mut self) -> Label {
        self.labels = self.labels.plus(1);
        Label(self.labels)
    }

    pub fn place(&mut self, label: Label) {
        self.next_labels.push(label.name());
    }

    /// A label for the next instruction.
    pub fn here(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    /// Gives the next instruction a line record, in place of any that it has so far.
    pub fn record(&mut self, offset: usize) {
        self.next_place = Some(offset);
    }

    pub fn push(&mut self, op: Opcode, operands: impl Into<Vec<Operand>>) {
        let code = &mut self.tables.document.code;
        let has_room = self.records < MOST_RECORDS && code.len() < LAST_RECORDED;
        let line =
            self.next_place.take().filter(|_| has_room).and_then(|offset| self.lines.at(offset));
        self.records = self.records.plus(line.is_some().into());
        let mut instruction = Instruction::new(op, operands.into());
        (instruction.labels, instruction.lines) =
            (take(&mut self.next_labels), Vec::from_iter(line));
        code.push(instruction);
    }

    pub fn jump(&mut self, op: Opcode, target: Label) {
        self.push(op, [Operand::Label(target.name())]);
    }

    pub fn with_type(&mut self, op: Opcode, ty: &Type) {
        let ty = self.tables.ty(ty);
        self.push(op, [Operand::Index(ty)]);
    }

    pub fn with_member(&mut self, op: Opcode, kind: MemberKind, member: &Member) {
        let member = self.tables.member(kind, member);
        self.push(op, [Operand::Index(member)]);
    }

    pub fn symbol(&self, symbol: &Variable) -> u16 {
        self.symbols.get(&(symbol.name.clone(), symbol.origin)).copied().unwrap_or_default()
    }

    pub fn with_symbol(&mut self, op: Opcode, symbol: &Variable) {
        self.push(op, [Operand::Index(self.symbol(symbol))]);
    }
}
