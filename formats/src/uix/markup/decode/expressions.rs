//! The instructions that compute, call and assign.

use std::ops::Range;
use std::rc::Rc;

use super::{Decoder, Stack, pop, pop_many};
use crate::diagnostic::limits;
use crate::program::OpcodeTable;
use crate::record::Offset;
use crate::uix::document::{Operand, Referent};
use crate::uix::layout::{Origin, Watch};
use crate::uix::markup::program::value_of;
use crate::uix::markup::tree::{
    Constant, Fault, Kind, Member, Node, Outcome, TOO_DEEP, Variable, require,
};
use crate::uix::opcodes::Opcode;

impl Decoder<'_> {
    fn is_undeclared(&self, variable: &Rc<Variable>) -> bool {
        variable.origin == Origin::ScopedLocal && !self.is_trigger && !self.live.contains(variable)
    }

    fn symbol(&self, at: usize, slot: usize) -> Outcome<Kind> {
        let variable = self.variable(at, slot)?;
        require(!self.is_undeclared(&variable), at, "a local is used outside its block")
            .map(|()| Kind::Symbol(variable))
    }

    /// The method of a call. One that `base` calls is an ID, which an override of it shares.
    fn method(&self, at: usize) -> Outcome<Rc<Member>> {
        let method = self.member(at, 0, Referent::Method)?;
        require(
            !method.name.is_empty(),
            at,
            "the file that declares this virtual method is not at hand",
        )
        .map(|()| method)
    }

    fn call(&self, stack: &mut Stack, at: usize, has_object: bool) -> Outcome<Node> {
        let method = self.method(at)?;
        let operands = pop_many(stack, method.parameters.len().plus(has_object.into()), at)?;
        let is_void = method.r#type.as_ref().is_some_and(|result| result.is("Void"));
        let is_on_this = operands.first().is_some_and(|object| object.kind == Kind::This);
        require(
            method.virtual_id.is_none() || (has_object && is_on_this),
            at,
            "only `base` calls a method by its ID",
        )?;
        let kind = match has_object {
            true if method.name == "get_Item" && operands.len() > 1 && !is_void => {
                Kind::Index(method)
            }
            true => Kind::Call(method),
            false => Kind::StaticCall(method),
        };
        let mut call = Node::new(kind, operands, at.span(1));
        if is_void {
            call.wrap(Kind::Expression);
        }
        Ok(call)
    }

    /// The first write of a local, and the instruction after it.
    fn declaration(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<usize> {
        let (at, variable) = (rest.start, self.variable(rest.start, 0)?);
        let value = pop(stack, at)?;
        let is_discarded = self.op(at.plus(1)) == Some(Opcode::Discard) && rest.len() > 1;
        let (r#type, values, end) = match (self.op(at), &value.kind) {
            (Some(Opcode::WriteSymbolPeek), _) if is_discarded => {
                (None, vec![value.clone()], at.plus(2))
            }
            (Some(Opcode::WriteSymbol), Kind::Null) => (None, Vec::new(), at.plus(1)),
            (Some(Opcode::WriteSymbol), Kind::New(r#type, None)) => {
                (Some(r#type.clone()), Vec::new(), at.plus(1))
            }
            _ => {
                return Err(Fault {
                    at,
                    cause: "a local is first written by something that is no declaration",
                });
            }
        };
        require(self.live.len() < limits::MARKUP_NESTING.times(4), at, TOO_DEEP)?;
        self.live.push(Rc::clone(&variable));
        stack.push(Node::new(Kind::Declare(variable, r#type), values, value.span.start..end));
        Ok(end)
    }

    /// What the last instruction of a refresh group watches, and how many values that takes.
    fn watched(&self, at: usize) -> Outcome<(Kind, usize)> {
        require(
            self.is_trigger && at.plus(1) == self.end,
            at,
            "only the end of a trigger listens",
        )?;
        Ok(match self.operands(at).get(1) {
            Some(Operand::Watch(Watch::Symbol)) => (self.symbol(at, 2)?, 0),
            Some(Operand::Watch(Watch::Event)) => {
                (Kind::Event(Some(self.member(at, 2, Referent::Event)?)), 1)
            }
            _ => (Kind::Get(self.member(at, 2, Referent::Property)?), 1),
        })
    }

    fn converted(&self, at: usize) -> Outcome<Kind> {
        let r#type = self.r#type(at, 0)?;
        let text = match self.operands(at).get(1) {
            Some(Operand::Value(value)) => value_of(value, &r#type),
            _ => self.constant(at, 1)?.text.clone(),
        };
        Ok(Kind::Constant(Rc::new(Constant { r#type, text, literal: None })))
    }

    /// Runs the first instruction of `rest`, and gives the next.
    pub(super) fn expression(&mut self, stack: &mut Stack, rest: Range<usize>) -> Outcome<usize> {
        use Opcode::*;
        let (at, here) = (rest.start, rest.start.span(1));
        let unknown = Fault { at, cause: "the compiler never writes this instruction here" };
        let property = || self.member(at, 0, Referent::Property).map(Kind::Get);
        let assign =
            |target: Node, value: Node| Node::new(Kind::Assign, vec![target, value], at.span(1));
        let mut plain = |kind, count| {
            pop_many(stack, count, at).map(|operands| Node::new(kind, operands, at.span(1)))
        };
        let node = match self.op(at).ok_or(Fault { ..unknown })? {
            PushConstant => plain(Kind::Constant(self.constant(at, 0)?), 0)?,
            ConstructFromString | ConstructFromBlob => plain(self.converted(at)?, 0)?,
            PushNull => plain(Kind::Null, 0)?,
            PushThis => plain(Kind::This, 0)?,
            TypeOf => plain(Kind::TypeOf(self.r#type(at, 0)?), 0)?,
            LoadSymbol => plain(self.symbol(at, 0)?, 0)?,
            Get => plain(property()?, 1)?,
            GetStatic => plain(property()?, 0)?,
            VerifyCast => plain(Kind::Cast(self.r#type(at, 0)?, None), 1)?,
            Convert => plain(Kind::Cast(self.r#type(at, 0)?, Some(self.r#type(at, 1)?)), 1)?,
            Is => plain(Kind::Is(self.r#type(at, 0)?), 1)?,
            As => plain(Kind::As(self.r#type(at, 0)?), 1)?,
            Discard => plain(Kind::Expression, 1)?,
            Listen => self.watched(at).and_then(|(kind, count)| plain(kind, count))?,
            ListenAndRefresh if self.is_trigger => return Ok(here.end),
            ConstructWith => {
                let constructor = self.member(at, 1, Referent::Constructor)?;
                let count = constructor.parameters.len();
                plain(Kind::New(self.r#type(at, 0)?, Some(constructor)), count)?
            }
            op @ (Add | Subtract | Multiply | Divide | Modulo | And | Or | Equal | NotEqual
            | Less | Greater | LessOrEqual | GreaterOrEqual | Not | Negate) => {
                plain(Kind::Operator(op, self.r#type(at, 0)?), op.facts().takes.into())?
            }
            WriteSymbol | WriteSymbolPeek if self.is_undeclared(&self.variable(at, 0)?) => {
                return self.declaration(stack, rest);
            }
            WriteSymbolPeek => assign(plain(self.symbol(at, 0)?, 0)?, pop(stack, at)?),
            Assign => assign(plain(property()?, 1)?, pop(stack, at)?),
            AssignStatic => assign(plain(property()?, 0)?, pop(stack, at)?),
            Invoke => self.call(stack, at, true)?,
            InvokeStatic => self.call(stack, at, false)?,
            InvokeKeepLast => {
                let (setter, value) = (self.method(at)?, pop(stack, at)?);
                require(
                    setter.name == "set_Item" && setter.parameters.len() > 1,
                    at,
                    unknown.cause,
                )?;
                let operands = pop_many(stack, setter.parameters.len(), at)?;
                assign(Node::new(Kind::Index(setter), operands, at.span(1)), value)
            }
            _ => return Err(unknown),
        };
        stack.push(node.bounded()?);
        Ok(here.end)
    }
}
