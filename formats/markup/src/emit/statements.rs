//! The code of statements. Each block clears its locals, and so does each jump out of it.

use std::rc::Rc;

use binspect_iris::{Member, MemberKind, Type};
use binspect_uix::Opcode::*;

use super::code::{CodeWriter, Label, Loop};
use super::expressions::has_value;
use crate::bound::{Block, Branch, Expr, Node, Stmt, StmtKind, Variable};

impl CodeWriter {
    /// A script or the body of a method. It leaves the value that it returns on the stack.
    pub fn body(&mut self, body: &Block) {
        self.record(body.span.start);
        self.blocks.push(Vec::new());
        match body.kind.split_last() {
            // A `return` that comes last has no need to jump.
            Some((Node { kind: StmtKind::Return(value), .. }, before)) => {
                before.iter().for_each(|statement| self.statement(statement));
                value.iter().for_each(|value| self.expression(value));
            }
            _ => body.kind.iter().for_each(|statement| self.statement(statement)),
        }
        self.end_block();
        if let Some(exit) = self.exit.take() {
            self.place(exit);
        }
    }

    fn block(&mut self, block: &Block) {
        self.blocks.push(Vec::new());
        block.kind.iter().for_each(|statement| self.statement(statement));
        self.end_block();
    }

    fn end_block(&mut self) {
        for local in self.blocks.pop().unwrap_or_default() {
            self.with_symbol(ClearSymbol, &local);
        }
    }

    /// Jumps to `target`, out of all blocks but the `outside` ones.
    fn leave(&mut self, outside: usize, target: Label) {
        let locals: Vec<_> = self.blocks.iter().skip(outside).rev().flatten().cloned().collect();
        locals.iter().for_each(|local| self.with_symbol(ClearSymbol, local));
        self.jump(Jump, target);
    }

    fn statement(&mut self, statement: &Stmt) {
        if !matches!(statement.kind, StmtKind::Block(_)) {
            self.record(statement.span.start);
        }
        match &statement.kind {
            StmtKind::Block(block) => self.block(block),
            StmtKind::Expression(expr) => {
                self.expression(expr);
                if has_value(expr) {
                    self.push(Discard, []);
                }
            }
            StmtKind::Declare { local, ty, value } => {
                self.declaration(local, ty.as_ref(), value.as_ref())
            }
            StmtKind::If { branches, otherwise } => self.branches(branches, otherwise.as_ref()),
            StmtKind::While { condition, body } => self.repeat(|this, end| {
                this.test(condition, end);
                this.block(body);
            }),
            StmtKind::Do { body, condition } => self.repeat(|this, end| {
                this.block(body);
                this.test(condition, end);
            }),
            StmtKind::ForEach { item, ty, list, enumerate, body } => {
                self.expression(list);
                self.with_member(Invoke, MemberKind::Method, enumerate);
                self.enumeration(item, ty, body);
            }
            StmtKind::Break => {
                self.innermost_loop.into_iter().for_each(|it| self.leave(it.outside, it.end))
            }
            StmtKind::Continue => {
                self.innermost_loop.into_iter().for_each(|it| self.leave(it.outside, it.top))
            }
            StmtKind::Return(value) => {
                value.iter().for_each(|value| self.expression(value));
                let exit = self.exit.unwrap_or_else(|| self.label());
                self.exit = Some(exit);
                self.leave(0, exit);
            }
            // Only the decompiler makes these.
            StmtKind::For { .. } | StmtKind::Attribute { .. } => {}
        }
    }

    fn declaration(&mut self, local: &Rc<Variable>, ty: Option<&Type>, value: Option<&Expr>) {
        if let Some(block) = self.blocks.last_mut() {
            block.push(Rc::clone(local));
        }
        if let Some(value) = value {
            self.expression(value);
            self.with_symbol(WriteSymbolPeek, local);
            return self.push(Discard, []);
        }
        match ty.filter(|ty| !ty.may_be_null()) {
            Some(value_type) => self.with_type(Construct, value_type),
            None => self.push(PushNull, []),
        }
        self.with_symbol(WriteSymbol, local);
    }

    fn test(&mut self, condition: &Expr, if_false: Label) {
        self.expression(condition);
        self.jump(JumpIfFalse, if_false);
    }

    fn branches(&mut self, branches: &[Branch], otherwise: Option<&Block>) {
        let (end, mut rest) = (self.label(), branches.iter());
        while let Some(Branch { condition, body }) = rest.next() {
            let next = self.label();
            self.test(condition, next);
            self.block(body);
            if rest.len() > 0 || otherwise.is_some() {
                self.jump(Jump, end);
            }
            self.place(next);
        }
        otherwise.into_iter().for_each(|block| self.block(block));
        self.place(end);
    }

    /// A loop around what `inside` writes, which gets the label of its end.
    fn repeat(&mut self, inside: impl FnOnce(&mut Self, Label)) {
        let (top, end) = (self.here(), self.label());
        let outer = self.innermost_loop.replace(Loop { top, end, outside: self.blocks.len() });
        inside(self, end);
        self.innermost_loop = outer;
        self.jump(Jump, top);
        self.place(end);
    }

    /// The loop of a `foreach`, over the enumerator on the stack.
    fn enumeration(&mut self, item: &Rc<Variable>, ty: &Type, body: &Block) {
        let member = |name: &str| Member::named(Type::of("Enumerator"), name.into());
        self.blocks.push(vec![Rc::clone(item)]);
        self.repeat(|this, end| {
            this.with_member(InvokePeek, MemberKind::Method, &member("MoveNext"));
            this.jump(JumpIfFalse, end);
            this.with_member(GetPeek, MemberKind::Property, &member("Current"));
            this.with_type(VerifyCast, ty);
            this.with_symbol(WriteSymbol, item);
            this.block(body);
        });
        self.push(Discard, []);
        self.end_block();
    }
}
