//! Code that leaves one value of a given type.

use binspect_core::Offset;
use binspect_core::generate::emit;

use super::writer::{Scalar, Writer};

const DEEPEST: usize = 2;

impl Writer<'_, '_, '_> {
    pub(super) fn expression(&mut self, ty: Scalar, depth: usize) {
        let inner = depth.plus(1);
        match (self.dice.index(if depth < DEEPEST { 11 } else { 2 }), ty) {
            (0, _) => self.constant(ty),
            (1, _) => {
                let variable = self.variable(ty);
                emit!(self.out, "LSYM {variable}");
            }
            (2, _) => self.choice(inner, |writer| writer.expression(ty, inner)),
            (3, _) => self.call(ty, inner),
            (4 | 5, Scalar::Int32) => self.member(inner),
            (4, _) => {
                // No conversion from an integer can fail.
                self.expression(Scalar::Int32, inner);
                emit!(self.out, "CON {ty}, Int32");
            }
            (_, Scalar::Boolean) => self.condition(inner),
            (_, Scalar::String) => self.text(inner),
            _ => self.calculation(ty, inner),
        }
    }

    fn calculation(&mut self, ty: Scalar, depth: usize) {
        let op = self.dice.pick(["ADD", "SUB", "MUL", "DIV", "MOD", "NEG"]);
        self.expression(ty, depth);
        match op {
            "NEG" => {}
            "DIV" | "MOD" => {
                let divisor = self.dice.within(1..=9);
                emit!(self.out, "PSHC {ty}({divisor})");
            }
            _ => self.expression(ty, depth),
        }
        emit!(self.out, "{op} {ty}");
    }

    /// An integer that comes from a property or a method.
    fn member(&mut self, depth: usize) {
        match self.dice.index(5) {
            0 => emit!(self.out, "PGETT me:Shared.Value"),
            1 => emit!(self.out, "LSYM Items", "PGET List.Count"),
            2 => emit!(
                self.out,
                "LSYM Items",
                "PSHC Int32(0)",
                "MINV List.get_Item(Int32)",
                "VTC Int32"
            ),
            3 => {
                self.expression(Scalar::String, depth);
                emit!(self.out, "PGET String.Length");
            }
            _ => {
                self.expression(Scalar::Int32, depth);
                self.expression(Scalar::Int32, depth);
                let method = self.dice.pick(["Min", "Max"]);
                emit!(self.out, "MINVT Math.{method}(Int32, Int32)");
            }
        }
    }

    pub(super) fn condition(&mut self, depth: usize) {
        let ops = ["REQ", "RNE", "RLT", "RGT", "RLE", "RGE", "AND", "ORR", "NOT", "ISC"];
        let op = self.dice.pick(ops);
        let ty = match op {
            "AND" | "ORR" | "NOT" => Scalar::Boolean,
            "REQ" | "RNE" | "ISC" => self.any_type(),
            _ => self.dice.pick(Scalar::NUMBERS),
        };
        self.expression(ty, depth);
        match op {
            "NOT" | "ISC" => emit!(self.out, "{op} {ty}"),
            "AND" | "ORR" => {
                let end = self.out.new_label("end");
                let short_cut = if op == "AND" { "JMPFP" } else { "JMPTP" };
                emit!(self.out, "{short_cut} {end}");
                self.expression(ty, depth);
                emit!(self.out, "{op} {ty}");
                self.out.place(&end);
            }
            _ => {
                self.expression(ty, depth);
                emit!(self.out, "{op} {ty}");
            }
        }
    }

    fn text(&mut self, depth: usize) {
        if self.dice.one_in(2) {
            // With two variables, a string could double in each statement.
            self.expression(Scalar::String, depth);
            self.constant(Scalar::String);
            return emit!(self.out, "ADD String");
        }
        let (is_null, end) = (self.out.new_label("null"), self.out.new_label("end"));
        let ty = self.any_type();
        self.expression(ty, depth);
        emit!(self.out, "ASC String", "JMPNP {is_null}", "JMP {end}");
        self.out.place(&is_null);
        emit!(self.out, "DIS");
        self.constant(Scalar::String);
        self.out.place(&end);
    }

    /// Writes a condition, and `arm` for each of its outcomes.
    pub(super) fn choice(&mut self, depth: usize, mut arm: impl FnMut(&mut Self)) {
        let (otherwise, end) = (self.out.new_label("else"), self.out.new_label("end"));
        self.condition(depth);
        emit!(self.out, "JMPF {otherwise}");
        arm(self);
        emit!(self.out, "JMP {end}");
        self.out.place(&otherwise);
        arm(self);
        self.out.place(&end);
    }

    fn call(&mut self, result: Scalar, depth: usize) {
        let Some(method) = self.scope.methods.iter().find(|it| it.result == result).cloned() else {
            return self.expression(result, depth);
        };
        emit!(self.out, "PSHT");
        self.expression(method.parameter, depth);
        self.out.instruction(format_args!("MINV {}", method.name));
    }
}
