//! Code that leaves one value of a given type.

use binspect_core::Offset;
use binspect_core::generate::emit;

use super::writer::{Function, Scalar, Writer};

const DEEPEST: usize = 2;

impl Writer<'_, '_, '_> {
    pub(super) fn expression(&mut self, ty: Scalar, depth: usize) {
        let inner = depth.plus(1);
        match self.dice.index(if depth < DEEPEST { 10 } else { 2 }) {
            0 => self.constant(ty),
            1 => {
                let (place, _) = self.any_place(Some(ty));
                self.load(place, ty);
            }
            2 => self.choice(inner, |writer| writer.expression(ty, inner)),
            3 => match self.callee().filter(|function| function.result == Some(ty)) {
                Some(function) => self.call(&function, inner),
                None => self.expression(ty, inner),
            },
            _ if ty == Scalar::BOOLEAN => self.condition(inner),
            _ => self.calculation(ty, inner),
        }
    }

    fn calculation(&mut self, ty: Scalar, depth: usize) {
        let op = self.dice.pick(["add", "sub", "mul", "div", "fdiv", "neg", "dup", "conv"]);
        if op == "conv" {
            // VMs differ on a float that an integer cannot hold.
            let from =
                Some(self.any_number_type()).filter(|from| ty.is_float() || !from.is_float());
            let from = from.unwrap_or(Scalar::INTEGER);
            self.expression(from, depth);
            return emit!(self.out, "conv.{from} {ty}");
        }
        self.expression(ty, depth);
        match op {
            "neg" => {}
            "dup" => return emit!(self.out, "dup.{ty}", "add.{ty}"),
            "div" | "fdiv" => {
                let divisor = self.dice.within(1..=9);
                emit!(self.out, "push.{ty} {divisor}");
            }
            _ => self.expression(ty, depth),
        }
        emit!(self.out, "{op}.{ty}");
    }

    pub(super) fn condition(&mut self, depth: usize) {
        let ops = ["eq", "ne", "lt", "gt", "le", "ge", "and", "or", "xor", "not", "range"];
        let (op, ty) = (self.dice.pick(ops), self.any_number_type());
        match op {
            "and" | "or" | "xor" | "not" => {
                for _ in 0..if op == "not" { 1 } else { 2 } {
                    self.expression(Scalar::BOOLEAN, depth);
                }
                emit!(self.out, "{op}");
            }
            "range" => {
                self.expression(Scalar::INTEGER, depth);
                emit!(self.out, "push.i32 0", "push.i32 100", "intrinsic ItNotInRange");
            }
            _ => {
                self.expression(ty, depth);
                self.expression(ty, depth);
                emit!(self.out, "{op}.{ty}");
            }
        }
    }

    /// Writes a condition, and `arm` for each of its outcomes.
    pub(super) fn choice(&mut self, depth: usize, mut arm: impl FnMut(&mut Self)) {
        let (taken, end) = (self.out.new_label(".then"), self.out.new_label(".end"));
        // With a constant, only one arm could run.
        self.condition(depth);
        emit!(self.out, "jif {taken}");
        arm(self);
        emit!(self.out, "br {end}");
        self.out.place(&taken);
        arm(self);
        self.out.place(&end);
    }

    /// A function that the current one may call.
    pub(super) fn callee(&mut self) -> Option<Function> {
        self.dice.choose(&self.leaves).filter(|_| !self.frame.is_leaf).cloned()
    }

    pub(super) fn call(&mut self, Function { name, parameters, .. }: &Function, depth: usize) {
        for &ty in parameters.iter().rev() {
            self.expression(ty, depth);
        }
        self.record_address();
        emit!(self.out, "ldsftn global.{name}", "callstatic");
    }
}
