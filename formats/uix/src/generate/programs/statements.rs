//! Code that leaves the stack as it was.

use binspect_core::Offset;
use binspect_core::generate::emit;

use super::writer::{Scalar, Writer};

const DEEPEST: usize = 2;

impl Writer<'_, '_, '_> {
    pub(super) fn statement(&mut self, depth: usize) {
        let inner = depth.plus(1);
        let is_in_loop = self.scope.is_in_loop;
        match self.dice.index(if depth < DEEPEST { 14 } else { 11 }) {
            0..=2 => self.construction(),
            3 => {
                self.expression(Scalar::Int32, 1);
                emit!(self.out, "PASST me:Shared.Value", "DIS");
            }
            // A list must not change while a loop runs through it, and a method may be in a loop.
            4 if !is_in_loop && self.scope.parameter.is_none() => {
                emit!(self.out, "LSYM Items", "PSHC Int32(1)");
                self.expression(Scalar::Int32, 1);
                emit!(self.out, "MINVA List.set_Item(Int32, Object)", "DIS");
            }
            5 | 6 => self.rarity(),
            11 => self.choice(1, |writer| writer.statement(inner)),
            12 if !is_in_loop => self.repeat(inner),
            13 if !is_in_loop => self.for_each(inner),
            _ => {
                let ty = self.any_type();
                self.expression(ty, 0);
                let variable = self.variable(ty);
                emit!(self.out, "WSYMP {variable}", "DIS");
            }
        }
    }

    /// Makes an object in one of the ways that there are, and drops it.
    fn construction(&mut self) {
        match self.dice.index(4) {
            0 => emit!(self.out, "CSTR AnchorEdge, \"Parent,0\""),
            1 => {
                self.expression(Scalar::Int32, 1);
                self.expression(Scalar::Int32, 1);
                emit!(self.out, "COBP Size, Size(Int32, Int32)");
            }
            2 => {
                self.expression(Scalar::Int32, 1);
                emit!(self.out, "COBJ me:Cell", "INIT me:Cell", "PASS me:Cell.Value");
            }
            _ => {
                emit!(self.out, "TYP me:Cell", "COBJI me:Cell");
                self.expression(Scalar::Int32, 1);
                emit!(self.out, "TYP me:Cell", "PINII me:Cell.Value", "TYP me:Cell", "INITI");
            }
        }
        emit!(self.out, "DIS");
    }

    /// Uses an instruction that Iris runs, and that its compiler writes seldom or never.
    fn rarity(&mut self) {
        let number = self.dice.within(0..=99);
        match self.dice.pick(["PSHN", "CBIN", "MINVAT", "RIS", "INC", "DEC", "DBG"]) {
            "PSHN" => emit!(self.out, "PSHN"),
            "CBIN" => emit!(self.out, "CBIN Int32, Int32({number})"),
            "DBG" => return emit!(self.out, "DBG {number}"),
            "MINVAT" => emit!(self.out, "PSHC Int32({number})", "MINVAT Math.Abs(Int32)"),
            "RIS" => emit!(self.out, "LSYM MyInt32", "PSHC Int32({number})", "RIS Int32"),
            step => emit!(self.out, "LSYM MyInt32", "{step} Int32"),
        }
        emit!(self.out, "DIS");
    }

    fn repeat(&mut self, depth: usize) {
        let rounds = self.dice.within(1..=4);
        emit!(self.out, "PSHC Int32({rounds})", "WSYM counter");
        self.loop_of(|writer, end| {
            emit!(writer.out, "LSYM counter", "PSHC Int32(0)", "RGT Int32", "JMPF {end}");
            writer.statement(depth);
            emit!(writer.out, "LSYM counter", "PSHC Int32(1)", "SUB Int32", "WSYMP counter", "DIS");
        });
        emit!(self.out, "CSYM counter");
    }

    fn for_each(&mut self, depth: usize) {
        emit!(self.out, "LSYM Items", "MINV List.GetEnumerator()");
        self.loop_of(|writer, end| {
            emit!(writer.out, "MINVP Enumerator.MoveNext()", "JMPF {end}");
            emit!(writer.out, "PGETP Enumerator.Current", "VTC Int32", "WSYM item");
            writer.statement(depth);
        });
        emit!(self.out, "DIS", "CSYM item");
    }

    /// Writes a loop, which `round` leaves by the label that it is given.
    fn loop_of(&mut self, round: impl FnOnce(&mut Self, &str)) {
        let (top, end) = (self.out.new_label("loop"), self.out.new_label("end"));
        self.out.place(&top);
        self.scope.is_in_loop = true;
        round(self, &end);
        self.scope.is_in_loop = false;
        emit!(self.out, "JMP {top}");
        self.out.place(&end);
    }
}
