//! Code that leaves the stack as it was.

use binspect_core::Offset;
use binspect_core::generate::emit;

use super::writer::{COUNTER, Function, POINTER, Place, Scalar, Writer};

const DEEPEST: usize = 2;

impl Writer<'_, '_, '_> {
    pub(super) fn statement(&mut self, depth: usize) {
        let inner = depth.plus(1);
        match self.dice.index(if depth < DEEPEST { 13 } else { 11 }) {
            0 => emit!(self.out, "nop"),
            1 => {
                let character = self.dice.within(0x20..=0x7e);
                emit!(self.out, "push.u8 {character}", "intrinsic PutChar");
            }
            2 | 3 => {
                let ty = self.any_type();
                self.expression(ty, 0);
                self.print(ty);
            }
            4 => {
                let ty = self.any_type();
                self.expression(ty, 1);
                emit!(self.out, "pop.{ty}");
            }
            5 => self.allocation(),
            6 => {
                if let Some(function) = self.callee() {
                    self.call_and_print(&function);
                }
            }
            11 => self.choice(1, |writer| writer.statement(inner)),
            12 if !self.frame.is_in_loop => self.repeat(inner),
            _ => {
                let (place, ty) = self.any_place(None);
                self.expression(ty, 0);
                self.store(place, ty);
            }
        }
    }

    pub(super) fn call_and_print(&mut self, function: &Function) {
        self.call(function, 1);
        if let Some(ty) = function.result {
            self.print(ty);
        }
    }

    /// Pops a value and prints it, or its sign if it is a float.
    fn print(&mut self, ty: Scalar) {
        match ty {
            Scalar::BOOLEAN => emit!(self.out, "intrinsic DebugBool"),
            Scalar::INTEGER => emit!(self.out, "intrinsic DebugInt"),
            _ if ty.is_float() => emit!(self.out, "push.{ty} 0", "lt.{ty}", "intrinsic DebugBool"),
            _ => emit!(self.out, "conv.{ty} i32", "intrinsic DebugInt"),
        }
    }

    fn allocation(&mut self) {
        let ty = self.any_type();
        emit!(self.out, "push.u32 8", "intrinsic MAlloc", "push.u16 {POINTER}", "stloc.ref");
        self.expression(ty, 1);
        emit!(self.out, "push.u16 {POINTER}", "ldloc.ref", "store.{ty}");
        emit!(self.out, "push.u16 {POINTER}", "ldloc.ref", "load.{ty}");
        self.print(ty);
        emit!(self.out, "push.u16 {POINTER}", "ldloc.ref", "intrinsic Free");
    }

    fn repeat(&mut self, depth: usize) {
        let (top, rounds) = (self.out.new_label(".loop"), self.dice.within(1..=4));
        let counter = Place::Local(COUNTER);
        emit!(self.out, "push.i32 {rounds}");
        self.store(counter, Scalar::INTEGER);
        self.out.place(&top);
        self.frame.is_in_loop = true;
        self.statement(depth);
        self.frame.is_in_loop = false;
        self.load(counter, Scalar::INTEGER);
        emit!(self.out, "push.i32 1", "sub.i32", "dup.i32");
        self.store(counter, Scalar::INTEGER);
        emit!(self.out, "push.i32 0", "gt.i32", "jif {top}");
    }
}
