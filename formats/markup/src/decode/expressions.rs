//! The instructions that compute, call and assign.

use std::ops::Range;
use std::rc::Rc;

use binspect_core::Offset;
use binspect_iris::Member;
use binspect_iris::syntax::Precedence;
use binspect_uix::{Opcode, Operand, Origin, Referent, ValueExt, Watch};

use super::Decoder;
use super::stack::{Item, Stack, expr, pop, pop_boxed, pop_many, stmt};
use crate::bound::{Constant, ExprKind, StmtKind, Variable};
use crate::fault::{Outcome, fail, require};

const NEVER_WRITTEN: &str = "the compiler never writes this instruction here";

impl Decoder<'_> {
    /// Runs the first instruction of `rest`, and gives the next.
    pub(super) fn expression(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<usize> {
        let (at, here) = (rest.start, rest.start.span(1));
        let item = match self.op(at) {
            Some(Opcode::ListenAndRefresh) if self.is_trigger => return Ok(here.end),
            Some(Opcode::LoadSymbol | Opcode::WriteSymbol | Opcode::WriteSymbolPeek)
                if self.is_undeclared(&self.variable(at, 0)?) && !self.is_in_own_value(&rest) =>
            {
                return self.declaration(stack, rest);
            }
            Some(Opcode::Discard) => {
                Item::Statement(stmt(StmtKind::Expression(pop(stack, at)?), here.clone())?)
            }
            Some(op) => {
                let value = expr(self.result_of(op, stack, at)?, here.clone())?;
                if matches!(&value.kind, ExprKind::Call { method, .. } if method.is_void()) {
                    Item::Statement(stmt(StmtKind::Expression(value), here.clone())?)
                } else {
                    Item::Value(value)
                }
            }
            None => return fail(at, NEVER_WRITTEN),
        };
        stack.push(item);
        Ok(here.end)
    }

    /// The value of an instruction, whose operands it pops.
    fn result_of(&self, op: Opcode, stack: &mut Stack, at: usize) -> Outcome<ExprKind> {
        use Opcode::*;
        let ty = || self.ty(at, 0);
        Ok(match op {
            PushConstant => ExprKind::Constant(self.constant(at, 0)?),
            ConstructFromString | ConstructFromBlob => self.converted(at)?,
            PushNull => ExprKind::Null,
            PushThis => ExprKind::This,
            TypeOf => ExprKind::TypeOf(ty()?),
            LoadSymbol => self.symbol(at, 0)?,
            Get | GetStatic => self.property(stack, (at, 0), op == Get)?,
            VerifyCast | Convert => {
                let from = (op == Convert).then(|| self.ty(at, 1)).transpose()?;
                ExprKind::Cast { to: ty()?, from, value: pop_boxed(stack, at)? }
            }
            Is => ExprKind::Is { ty: ty()?, value: pop_boxed(stack, at)? },
            As => ExprKind::As { ty: ty()?, value: pop_boxed(stack, at)? },
            Listen => self.watched(stack, at)?,
            ConstructWith => {
                let constructor = self.member(at, 1, Referent::Constructor)?;
                let arguments = pop_many(stack, constructor.parameters.len(), at)?;
                ExprKind::New { ty: ty()?, constructor: Some(constructor), arguments }
            }
            WriteSymbolPeek | Assign | AssignStatic => {
                let target = match op {
                    WriteSymbolPeek => self.symbol(at, 0)?,
                    _ => self.property(stack, (at, 0), op == Assign)?,
                };
                ExprKind::Assign {
                    target: expr(target, at.span(1))?.into(),
                    value: pop_boxed(stack, at)?,
                }
            }
            Invoke | InvokeStatic => self.call(stack, at, op == Invoke)?,
            InvokeKeepLast => self.index_assignment(stack, at)?,
            _ => self.operation(stack, at)?,
        })
    }

    fn is_undeclared(&self, variable: &Rc<Variable>) -> bool {
        variable.origin == Origin::ScopedLocal
            && !self.is_trigger
            && !self.live.contains_key(&variable.name)
    }

    /// Whether the local that `rest` starts with is in the value that it is about to be declared with.
    fn is_in_own_value(&mut self, rest: &Range<usize>) -> bool {
        let (at, ops) = (rest.start, [Opcode::WriteSymbolPeek, Opcode::Discard].map(Some));
        if self.declaration <= at {
            let next = rest.clone().find(|&next| [self.op(next), self.op(next.plus(1))] == ops);
            self.declaration = next.unwrap_or(at);
        }
        self.op(at) != Some(Opcode::WriteSymbol)
            && self.declaration > at
            && self.operands(self.declaration) == self.operands(at)
    }

    fn symbol(&self, at: usize, slot: usize) -> Outcome<ExprKind> {
        self.variable(at, slot).map(ExprKind::Symbol)
    }

    fn property(
        &self,
        stack: &mut Stack,
        (at, slot): (usize, usize),
        has_object: bool,
    ) -> Outcome<ExprKind> {
        let property = self.member(at, slot, Referent::Property)?;
        Ok(ExprKind::Get {
            object: has_object.then(|| pop_boxed(stack, at)).transpose()?,
            property,
        })
    }

    fn operation(&self, stack: &mut Stack, at: usize) -> Outcome<ExprKind> {
        let Some(operator) = self.operator(at) else { return fail(at, NEVER_WRITTEN) };
        let (ty, last) = (self.ty(at, 0)?, pop_boxed(stack, at)?);
        Ok(match operator.precedence() {
            Precedence::Prefix => ExprKind::Unary { operator, ty, operand: last },
            _ => ExprKind::Binary { operator, ty, left: pop_boxed(stack, at)?, right: last },
        })
    }

    /// The method of a call. One that `base` calls is an ID, which an override of it shares.
    fn method(&self, at: usize) -> Outcome<Rc<Member>> {
        let method = self.member(at, 0, Referent::Method)?;
        require(
            !method.name.is_empty(),
            at,
            "the file that declares this virtual method is not at hand",
        )?;
        Ok(method)
    }

    fn call(&self, stack: &mut Stack, at: usize, has_object: bool) -> Outcome<ExprKind> {
        let method = self.method(at)?;
        let arguments = pop_many(stack, method.parameters.len(), at)?;
        let object = has_object.then(|| pop_boxed(stack, at)).transpose()?;
        let is_on_this = object.as_ref().is_some_and(|object| object.kind == ExprKind::This);
        require(
            method.virtual_id.is_none() || is_on_this,
            at,
            "only `base` calls a method by its ID",
        )?;
        let is_index = method.name == "get_Item" && !arguments.is_empty() && !method.is_void();
        Ok(match object {
            Some(object) if is_index => {
                ExprKind::Index { object, accessor: method, indices: arguments }
            }
            object => ExprKind::Call { object, method, arguments },
        })
    }

    fn index_assignment(&self, stack: &mut Stack, at: usize) -> Outcome<ExprKind> {
        let (accessor, value) = (self.method(at)?, pop_boxed(stack, at)?);
        require(accessor.name == "set_Item" && accessor.parameters.len() > 1, at, NEVER_WRITTEN)?;
        let indices = pop_many(stack, accessor.parameters.len().minus(1), at)?;
        let target = ExprKind::Index { object: pop_boxed(stack, at)?, accessor, indices };
        Ok(ExprKind::Assign { target: expr(target, at.span(1))?.into(), value })
    }

    /// The first write of a local, and the instruction after it.
    fn declaration(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<usize> {
        let (at, local) = (rest.start, self.variable(rest.start, 0)?);
        require(self.op(at) != Some(Opcode::LoadSymbol), at, "a local is used outside its block")?;
        let first = pop(stack, at)?;
        let start = first.span.start;
        let is_discarded = self.op(at.plus(1)) == Some(Opcode::Discard) && rest.len() > 1;
        let (ty, value, end) = match (self.op(at), &first.kind) {
            (Some(Opcode::WriteSymbolPeek), _) if is_discarded => (None, Some(first), at.plus(2)),
            (Some(Opcode::WriteSymbol), ExprKind::Null) => (None, None, at.plus(1)),
            (Some(Opcode::WriteSymbol), ExprKind::New { ty, constructor: None, .. }) => {
                (Some(ty.clone()), None, at.plus(1))
            }
            _ => return fail(at, "a local is first written by something that is no declaration"),
        };
        self.live.insert(local.name.clone(), self.depth);
        stack.push(Item::Statement(stmt(StmtKind::Declare { local, ty, value }, start..end)?));
        Ok(end)
    }

    /// What the last instruction of a refresh group watches.
    fn watched(&self, stack: &mut Stack, at: usize) -> Outcome<ExprKind> {
        require(
            self.is_trigger && at.plus(1) == self.end,
            at,
            "only the end of a trigger listens",
        )?;
        match self.operands(at).get(1) {
            Some(Operand::Watch(Watch::Symbol)) => self.symbol(at, 2),
            Some(Operand::Watch(Watch::Event)) => {
                let event = Some(self.member(at, 2, Referent::Event)?);
                Ok(ExprKind::Event { object: pop_boxed(stack, at)?, event })
            }
            _ => self.property(stack, (at, 2), true),
        }
    }

    fn converted(&self, at: usize) -> Outcome<ExprKind> {
        let ty = self.ty(at, 0)?;
        let text = match self.operands(at).get(1) {
            Some(Operand::Value(value)) => value.to_markup_text(ty.as_built_in()),
            _ => self.constant(at, 1)?.text.clone(),
        };
        Ok(ExprKind::Constant(Rc::new(Constant { ty, text, literal: None })))
    }
}
