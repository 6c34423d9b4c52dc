//! The code of expressions, and of the refresh groups that listen to them.

use binspect_core::Offset;
use binspect_iris::syntax::Operator;
use binspect_iris::{Member, MemberKind, Type};
use binspect_uix::Opcode::{self, *};
use binspect_uix::{Operand, Script, Watch};

use super::code::{CodeWriter, Label};
use crate::bound::{Constant, Expr, ExprKind, Literal, Trigger};

/// A refresh group that is being written.
#[derive(Clone, Copy)]
struct RefreshGroup<'a> {
    trigger: &'a Trigger,
    first_listener: usize,
    /// The script that a change along the way runs. There is none if an event is watched.
    handler: Option<Label>,
    start: Label,
}

fn script(label: Option<Label>) -> Operand {
    Operand::Script(label.map(|label| Script { label: label.name(), depth: None }))
}

/// Whether a statement must discard its value.
pub(super) fn has_value(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Call { method, .. } | ExprKind::Index { accessor: method, .. } => {
            !method.is_void()
        }
        ExprKind::Conditional { then: inner, .. } | ExprKind::Trigger(inner) => has_value(inner),
        ExprKind::Symbol(symbol) => !symbol.ty.as_ref().is_some_and(|ty| ty.is("Void")),
        // Iris takes an event for void, and so leaves its object on the stack.
        ExprKind::Event { .. } => false,
        _ => true,
    }
}

impl CodeWriter {
    pub fn expression(&mut self, expr: &Expr) {
        self.along(expr, None);
    }

    /// The group that makes `trigger` run `handler`. It gives its start.
    pub fn refresh_group(
        &mut self,
        trigger: &Trigger,
        first_listener: usize,
        handler: Label,
    ) -> Label {
        let (watched, start) = (&trigger.watched, self.here());
        let is_event = matches!(watched.kind, ExprKind::Event { .. });
        let group = RefreshGroup {
            trigger,
            first_listener,
            handler: Some(handler).filter(|_| !is_event),
            start,
        };
        self.record(watched.span.start);
        if let ExprKind::Get { object: Some(object), .. } | ExprKind::Event { object, .. } =
            &watched.kind
        {
            self.along(object, Some(group));
        }
        if let Some(head) = self.listener(watched, group) {
            self.push(Listen, [&head[..], &[script(Some(handler))]].concat());
        }
        self.push(ReturnVoid, []);
        start
    }

    /// The operands that say which listener watches `read`, if one does.
    fn listener(&mut self, read: &Expr, group: RefreshGroup<'_>) -> Option<[Operand; 3]> {
        let number = group.first_listener.plus(*group.trigger.listeners.get(&read.span.start)?);
        let (watch, index) = match &read.kind {
            ExprKind::Symbol(symbol) => (Watch::Symbol, self.symbol(symbol)),
            ExprKind::Get { property, .. } => {
                (Watch::Property, self.tables.member(MemberKind::Property, property))
            }
            ExprKind::Event { event, .. } => {
                (Watch::Event, self.tables.member(MemberKind::Event, event.as_ref()?))
            }
            _ => return None,
        };
        Some([
            Operand::Number(self.tables.narrow::<u16>(number).into()),
            Operand::Watch(watch),
            Operand::Index(index),
        ])
    }

    /// A change of what is read on the way to the watched value makes the group listen anew.
    fn listen_anew(&mut self, read: &Expr, group: Option<RefreshGroup<'_>>) {
        if let Some((head, group)) =
            group.and_then(|group| Some((self.listener(read, group)?, group)))
        {
            self.push(
                ListenAndRefresh,
                [&head[..], &[script(group.handler), script(Some(group.start))]].concat(),
            );
        }
    }

    /// `expr`, which is on the chain of receivers of `group`. Only casts and calls pass that on.
    fn along(&mut self, expr: &Expr, group: Option<RefreshGroup<'_>>) {
        let at = expr.span.start;
        self.record(at);
        match &expr.kind {
            ExprKind::Constant(constant) => self.constant(constant),
            ExprKind::Null => self.push(PushNull, []),
            ExprKind::This => self.push(PushThis, []),
            ExprKind::TypeOf(ty) => self.with_type(TypeOf, ty),
            ExprKind::Symbol(symbol) => {
                self.listen_anew(expr, group);
                self.with_symbol(LoadSymbol, symbol);
            }
            ExprKind::Get { object, property } => {
                object.iter().for_each(|object| self.along(object, group));
                self.listen_anew(expr, group);
                self.record(at);
                self.with_member(
                    if object.is_some() { Get } else { GetStatic },
                    MemberKind::Property,
                    property,
                );
            }
            ExprKind::Call { object, method, arguments } => {
                object.iter().for_each(|object| self.along(object, group));
                self.invoke(
                    if object.is_some() { Invoke } else { InvokeStatic },
                    method,
                    arguments.iter(),
                    at,
                );
            }
            ExprKind::Index { object, accessor, indices } => {
                self.expression(object);
                self.invoke(Invoke, accessor, indices.iter(), at);
            }
            ExprKind::Event { object: inner, .. } | ExprKind::Trigger(inner) => {
                self.expression(inner)
            }
            ExprKind::Assign { target, value } => self.assignment(target, value),
            ExprKind::New { ty, constructor, arguments } => {
                self.construction(ty, constructor.as_deref(), arguments, at)
            }
            ExprKind::Cast { value, to, from } => {
                self.along(value, group);
                self.record(at);
                let types: Vec<_> = [to]
                    .into_iter()
                    .chain(from)
                    .map(|ty| Operand::Index(self.tables.ty(ty)))
                    .collect();
                self.push(if from.is_some() { Convert } else { VerifyCast }, types);
            }
            ExprKind::Is { value, ty } => self.applied(Is, ty, value, at),
            ExprKind::As { value, ty } => self.applied(As, ty, value, at),
            ExprKind::Unary { operator, ty, operand } => {
                self.applied(opcode(*operator), ty, operand, at)
            }
            ExprKind::Binary { operator, ty, left, right } => {
                self.binary(*operator, ty, [left, right], at)
            }
            ExprKind::Coalesce { value, fallback } => self.coalesce(value, fallback),
            ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional(condition, [then, otherwise])
            }
        }
    }

    fn constant(&mut self, Constant { ty, text, literal }: &Constant) {
        let index = match literal {
            Some(Literal::Instance(name)) => self.tables.instance(ty, name),
            _ => self.tables.text(ty, text.as_deref().unwrap_or_default()),
        };
        self.push(PushConstant, [Operand::Index(index)]);
    }

    /// `operand`, and then an instruction of the type `ty` on it.
    fn applied(&mut self, op: Opcode, ty: &Type, operand: &Expr, at: usize) {
        self.expression(operand);
        self.record(at);
        self.with_type(op, ty);
    }

    fn invoke<'e>(
        &mut self,
        op: Opcode,
        method: &Member,
        arguments: impl Iterator<Item = &'e Expr>,
        at: usize,
    ) {
        arguments.for_each(|argument| self.expression(argument));
        self.record(at);
        self.with_member(op, MemberKind::Method, method);
    }

    fn assignment(&mut self, target: &Expr, value: &Expr) {
        if let ExprKind::Index { object, accessor, indices } = &target.kind {
            self.expression(object);
            return self.invoke(
                InvokeKeepLast,
                accessor,
                indices.iter().chain([value]),
                target.span.start,
            );
        }
        self.expression(value);
        match &target.kind {
            ExprKind::Symbol(symbol) => {
                self.record(target.span.start);
                self.with_symbol(WriteSymbolPeek, symbol);
            }
            ExprKind::Get { object, property } => {
                object.iter().for_each(|object| self.expression(object));
                self.record(target.span.start);
                self.with_member(
                    if object.is_some() { Assign } else { AssignStatic },
                    MemberKind::Property,
                    property,
                );
            }
            _ => {}
        }
    }

    fn construction(
        &mut self,
        ty: &Type,
        constructor: Option<&Member>,
        arguments: &[Expr],
        at: usize,
    ) {
        let Some(constructor) = constructor else {
            self.with_type(Construct, ty);
            return self.initialize(ty);
        };
        arguments.iter().for_each(|argument| self.expression(argument));
        self.record(at);
        let indices =
            [self.tables.ty(ty), self.tables.member(MemberKind::Constructor, constructor)];
        self.push(ConstructWith, indices.map(Operand::Index));
    }

    pub fn initialize(&mut self, ty: &Type) {
        if ty.needs_initializing() {
            self.with_type(Initialize, ty);
        }
    }

    fn binary(&mut self, operator: Operator, ty: &Type, [left, right]: [&Expr; 2], at: usize) {
        self.expression(left);
        let jump = match operator {
            // With a System.Boolean on the left, Iris computes both sides.
            Operator::And if ty.is("Boolean") => JumpIfFalsePeek,
            Operator::Or if ty.is("Boolean") => JumpIfTruePeek,
            _ => return self.applied(opcode(operator), ty, right, at),
        };
        let end = self.label();
        self.record(at);
        self.jump(jump, end);
        self.applied(opcode(operator), ty, right, at);
        self.place(end);
    }

    fn coalesce(&mut self, value: &Expr, fallback: &Expr) {
        let (is_null, end) = (self.label(), self.label());
        self.expression(value);
        self.jump(JumpIfNullPeek, is_null);
        self.jump(Jump, end);
        self.place(is_null);
        self.push(Discard, []);
        self.expression(fallback);
        self.place(end);
    }

    fn conditional(&mut self, condition: &Expr, [then, otherwise]: [&Expr; 2]) {
        let (is_false, end) = (self.label(), self.label());
        self.expression(condition);
        self.jump(JumpIfFalse, is_false);
        self.expression(then);
        self.jump(Jump, end);
        self.place(is_false);
        self.expression(otherwise);
        self.place(end);
    }
}

fn opcode(operator: Operator) -> Opcode {
    Opcode::operator(operator.number()).unwrap_or(Operation)
}
