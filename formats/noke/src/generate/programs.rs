//! Programs that print and end. They keep to the ten registers of Endiver unless they are for
//! another VM.

use binspect_core::generate::{Dice, Draft, Generate, Mistake, emit};
use binspect_core::{Flow, Offset};

use crate::codes::{DELETED, DIVISION, JUMP, SIGNAL, TYPE, UNWRITTEN};
use crate::document::Noke;
use crate::layout::{Register, Signal};
use crate::opcodes::{Dialect, Kind, Opcode};
use crate::verify::endiver;

/// Counts the rounds of a loop.
const COUNTER: Register = Register(5);
/// Each always holds an integer. `$8` is never written.
const VARIABLES: [Register; 2] = [Register(6), Register(7)];
/// This and those above hold any value, for the length of a statement.
const FIRST_TEMPORARY: u16 = 9;
const DEEPEST: usize = 3;

impl Generate for Noke {
    const MISTAKES: &[Mistake] = &[
        Mistake {
            description: "a register that is read and never written",
            code: UNWRITTEN,
            lines: &["log $8"],
        },
        Mistake {
            description: "a string in a subtraction",
            code: TYPE,
            lines: &["lstr $9, \"one\"", "sub $6, $6, $9"],
        },
        Mistake {
            description: "a division by zero",
            code: DIVISION,
            lines: &["li $9, 0", "div $6, $6, $9"],
        },
        Mistake {
            description: "a jump into the middle of an instruction",
            code: JUMP,
            lines: &["li $9, 1", "jr $9"],
        },
        Mistake {
            description: "a signal that is used after it was deleted",
            code: DELETED,
            lines: &["snew $9, rectangle", "sdel $9", "slaunch $9"],
        },
        Mistake {
            description: "a property that the window does not have",
            code: SIGNAL,
            lines: &["ssi $rw, 99, 1"],
        },
    ];

    fn draft(dice: &mut Dice<'_, '_>, size: usize, dialect: &Option<Dialect>) -> Draft {
        let dialect = dialect.unwrap_or_default();
        let opcodes = Opcode::ALL.iter().copied().filter(|&op| is_usable(op, dialect)).collect();
        let mut writer =
            Writer { dice, out: Draft::default(), dialect, opcodes, subroutines: Vec::new() };
        writer.out.declare(format_args!(".dialect {dialect}"));
        writer.program(size);
        writer.out
    }
}

fn is_usable(op: Opcode, dialect: Dialect) -> bool {
    match dialect {
        _ if op.number(dialect).is_none() => false,
        Dialect::Endiver => op.is_in_endiver() && !endiver::misreads_immediate(op),
        // No signal has a boolean or a float property.
        Dialect::Documented => !matches!(op, Opcode::Ssb | Opcode::Ssf),
    }
}

/// Where a statement stands.
#[derive(Clone, Copy, Default)]
struct Nesting {
    depth: usize,
    /// There is one counter, so loops do not nest.
    is_in_loop: bool,
    /// Nothing saves `$ra` or the counter, so a subroutine has no calls and no loops.
    is_in_subroutine: bool,
}

struct Writer<'a, 'b, 'data> {
    dice: &'a mut Dice<'b, 'data>,
    out: Draft,
    dialect: Dialect,
    opcodes: Vec<Opcode>,
    subroutines: Vec<String>,
}

impl Writer<'_, '_, '_> {
    fn program(&mut self, size: usize) {
        for variable in VARIABLES {
            self.load(Opcode::Li, variable);
        }
        // An instruction that only this dialect has tells a reader which one it is.
        match self.dialect {
            Dialect::Documented => self.load(Opcode::Lb, Register(FIRST_TEMPORARY)),
            Dialect::Endiver => self.call(Nesting { depth: DEEPEST, ..Nesting::default() }),
        }
        loop {
            self.out.mark_site();
            if self.out.size() >= size {
                break;
            }
            self.statement(Nesting::default());
        }
        let [first, second] = VARIABLES;
        emit!(self.out, "log {first}", "log {second}", "stop");
    }

    fn block(&mut self, outer: Nesting) {
        for _ in 0..self.dice.within(1..=3) {
            self.statement(Nesting { depth: outer.depth.plus(1), ..outer });
        }
    }

    /// Writes an opcode, with what it needs before and after it.
    fn statement(&mut self, nesting: Nesting) {
        use Opcode::*;
        let Some(&op) = self.dice.choose(&self.opcodes) else { return };
        let (to, from, temporary) = (self.variable(), self.variable(), self.temporary());
        let (positive, may_nest) = (self.dice.within(1..=9), nesting.depth < DEEPEST);
        match op {
            Add | Sub | Mul => self.arithmetic(op),
            Div | Mod => {
                emit!(self.out, "li {temporary}, {positive}", "{op} {to}, {from}, {temporary}");
            }
            Addi | Subi | Muli | Divi | Modi => emit!(self.out, "{op} {to}, {from}, {positive}"),
            La | Copy => emit!(self.out, "{op} {to}, {from}"),
            Li => self.load(op, to),
            Lb | Lf | Lstr => {
                self.load(op, temporary);
                emit!(self.out, "log {temporary}");
            }
            Sst | Lst => {
                emit!(self.out, "sst {from}, {positive}, $sp");
                if op == Lst {
                    emit!(self.out, "lst {to}, {positive}, $sp");
                }
            }
            Inst | Smem | Lmem | Del => emit!(
                self.out,
                "inst 10",
                "smem {from}, {positive}, $v0",
                "lmem {to}, {positive}, $v0",
                "del $v0, 9",
            ),
            Snew | Scopy | Sdel | Sget | Sset | Ssi | Sbind | Slaunch => self.rectangle(op),
            Sss => {
                let title = self.dice.quoted();
                emit!(self.out, "sss $rw, title, {title}");
            }
            Jr | Jal if may_nest && !nesting.is_in_subroutine => self.call(nesting),
            J if may_nest && !nesting.is_in_subroutine && !nesting.is_in_loop => {
                self.repeat(nesting);
            }
            _ if may_nest && op.flow() == Flow::Branch => self.choice(op, nesting),
            _ => emit!(self.out, "log {from}"),
        }
    }

    fn load(&mut self, op: Opcode, to: Register) {
        let value = match op {
            Opcode::Lb => self.dice.one_in(2).to_string(),
            Opcode::Lf => self.dice.fraction(-100..=100),
            Opcode::Lstr => self.dice.quoted(),
            _ => self.dice.within(-1000..=1000).to_string(),
        };
        emit!(self.out, "{op} {to}, {value}");
    }

    fn arithmetic(&mut self, op: Opcode) {
        let (to, left, right) = (self.variable(), self.variable(), self.variable());
        let temporary = self.temporary();
        let (load, right) = match self.dice.index(4) {
            0 => (Opcode::Lf, right),
            1 if op == Opcode::Add => (Opcode::Lstr, temporary),
            _ => return emit!(self.out, "{op} {to}, {left}, {right}"),
        };
        self.load(load, temporary);
        emit!(self.out, "{op} {temporary}, {temporary}, {right}", "log {temporary}");
    }

    fn choice(&mut self, branch: Opcode, nesting: Nesting) {
        let (otherwise, end) = (self.out.new_label("else"), self.out.new_label("end"));
        let (left, right) = (self.variable(), self.variable());
        match branch.operands() {
            [_, _] => emit!(self.out, "{branch} {left}, {otherwise}"),
            _ => emit!(self.out, "{branch} {left}, {right}, {otherwise}"),
        }
        self.block(nesting);
        if self.dice.one_in(3) {
            emit!(self.out, "j {end}");
            self.out.place(&otherwise);
            self.block(nesting);
            self.out.place(&end);
        } else {
            self.out.place(&otherwise);
        }
    }

    fn repeat(&mut self, nesting: Nesting) {
        let (top, rounds) = (self.out.new_label("loop"), self.dice.within(1..=5));
        emit!(self.out, "li {COUNTER}, {rounds}");
        self.out.place(&top);
        self.block(Nesting { is_in_loop: true, ..nesting });
        emit!(self.out, "addi {COUNTER}, {COUNTER}, -1", "bgtz {COUNTER}, {top}");
    }

    fn call(&mut self, nesting: Nesting) {
        let latest = self.subroutines.last().cloned().filter(|_| !self.dice.one_in(3));
        let callee = latest.unwrap_or_else(|| {
            let inside = Nesting { is_in_subroutine: true, ..nesting };
            let name = self.subroutine("subroutine", |writer| writer.block(inside));
            self.subroutines.push(name.clone());
            name
        });
        match self.dialect {
            Dialect::Endiver => emit!(self.out, "jal {callee}"),
            Dialect::Documented => {
                let back = self.out.new_label("back");
                emit!(self.out, "li $ra, {back}", "j {callee}");
                self.out.place(&back);
            }
        }
    }

    /// Writes a subroutine here, with a jump over it, and gives its label.
    fn subroutine(&mut self, prefix: &str, body: impl FnOnce(&mut Self)) -> String {
        let (name, after) = (self.out.new_label(prefix), self.out.new_label("after"));
        emit!(self.out, "j {after}");
        self.out.place(&name);
        body(self);
        emit!(self.out, "jr $ra");
        self.out.place(&after);
        name
    }

    /// Makes a rectangle, uses `op` on it, and deletes it.
    fn rectangle(&mut self, op: Opcode) {
        let (signal, variable) = (self.temporary(), self.variable());
        let wanted = if op == Opcode::Sbind { Kind::Label } else { Kind::Int };
        let properties = Signal::Rectangle.properties().iter();
        let names: Vec<_> = properties.filter(|it| it.kind == wanted).map(|it| it.name).collect();
        let Some(&name) = self.dice.choose(&names) else { return };
        let value = self.dice.within(0..=255);
        emit!(self.out, "snew {signal}, rectangle");
        match op {
            Opcode::Sbind => {
                let handler =
                    self.subroutine("handler", |writer| emit!(writer.out, "log {variable}"));
                emit!(self.out, "sbind {signal}, rectangle.{name}, {handler}");
            }
            Opcode::Sset => emit!(self.out, "sset {signal}, rectangle.{name}, {variable}"),
            _ => emit!(self.out, "ssi {signal}, rectangle.{name}, {value}"),
        }
        match op {
            Opcode::Sget => emit!(self.out, "sget {signal}, rectangle.{name}", "log $v0"),
            Opcode::Scopy => emit!(self.out, "scopy $v0, {signal}", "slaunch $v0", "sdel $v0"),
            _ => emit!(self.out, "slaunch {signal}"),
        }
        emit!(self.out, "sdel {signal}");
    }

    fn variable(&mut self) -> Register {
        self.dice.pick(VARIABLES)
    }

    fn temporary(&mut self) -> Register {
        let above = match self.dialect {
            Dialect::Endiver => 0,
            Dialect::Documented => self.dice.pick([0, 1, 2, 7, 22]),
        };
        Register(FIRST_TEMPORARY.saturating_add(above))
    }
}
