//! Binds statements, and the bodies that are made of them.

use std::mem::take;

use binspect_core::{DiagnosticExt, Offset};
use binspect_iris::syntax::tree::{self, StmtKind as Syntax};
use binspect_iris::{MemberKind, Type};
use binspect_uix::Origin;

use super::binder::{Binder, BodyState, CodeKind, Typed};
use super::context::{Span, shown};
use crate::bound::{Block, Branch, Node, Script, Stmt, StmtKind};
use crate::codes::{IRIS_DIFFERS, NO_LOOP, RETURN};

impl Binder<'_, '_> {
    /// A script that its triggers run.
    pub fn script(&mut self, script: &tree::Block) -> Script {
        let (body, seen) = self.body_of(script, CodeKind::Script, false);
        let is_plain = !seen.declares_trigger && !seen.runs_finally;
        let runs_initially = seen.runs_initially.unwrap_or(is_plain);
        Script { body, triggers: seen.triggers, runs_initially, runs_finally: seen.runs_finally }
    }

    /// A body that gives a value, with the type of that and a place that returns one of this type.
    pub fn function(&mut self, block: &tree::Block, place: CodeKind) -> (Block, Type, Span) {
        let (body, seen) = self.body_of(block, place, true);
        let last = block.statements.last();
        if !last.is_some_and(|it| matches!(it.kind, Syntax::Return(_) | Syntax::Invalid { .. })) {
            self.cx.add(
                RETURN.says("the last statement of this body must be a `return`"),
                last.map_or(&block.span, |it| &it.span),
            );
        }
        let (ty, span) = seen.returned.unwrap_or_else(|| (Type::error(), block.span.clone()));
        (body, ty, span)
    }

    pub fn body_of(
        &mut self,
        block: &tree::Block,
        place: CodeKind,
        returns_value: bool,
    ) -> (Block, BodyState) {
        self.body = BodyState { place, returns_value, ..BodyState::default() };
        (self.block(&block.statements, &block.span), take(&mut self.body))
    }

    fn block(&mut self, statements: &[tree::Stmt], span: &Span) -> Block {
        self.scoped(|this| Node::at(this.statements(statements), span.clone()))
    }

    fn statements(&mut self, all: &[tree::Stmt]) -> Vec<Stmt> {
        all.iter().filter_map(|it| Some(Node::at(self.statement(it)?, it.span.clone()))).collect()
    }

    /// The body of a branch or a loop, which is a block with or without its braces.
    fn clause(&mut self, statement: &tree::Stmt) -> Block {
        match &statement.kind {
            Syntax::Block(block) => self.block(&block.statements, &block.span),
            _ => self.block(std::slice::from_ref(statement), &statement.span),
        }
    }

    fn loop_body(&mut self, statement: &tree::Stmt) -> Block {
        self.body.loops = self.body.loops.plus(1);
        let body = self.clause(statement);
        self.body.loops = self.body.loops.minus(1);
        body
    }

    /// That of a `while` or a `do`, of which Iris makes no block.
    fn bare_loop_body(&mut self, statement: &tree::Stmt) -> Block {
        if let Syntax::Declare { .. } = statement.kind {
            let diagnostic =
                IRIS_DIFFERS.says("Iris never clears a local that is all the body of this loop");
            self.cx.add(diagnostic.advising("put braces around it"), &statement.span);
        }
        self.loop_body(statement)
    }

    /// There is none for a statement that has no code.
    fn statement(&mut self, statement: &tree::Stmt) -> Option<StmtKind> {
        let span = &statement.span;
        Some(match &statement.kind {
            Syntax::Block(block) => StmtKind::Block(self.block(&block.statements, &block.span)),
            Syntax::Expression(expr) => StmtKind::Expression(self.expression(expr).expr),
            Syntax::Declare { local, value } => self.declaration(local, value.as_ref()),
            Syntax::If { branches, otherwise } => self.branches(branches, otherwise.as_deref()),
            Syntax::While { condition, body } => StmtKind::While {
                condition: self.condition(condition),
                body: self.bare_loop_body(body),
            },
            // The triggers of its test take their numbers before those of its body.
            Syntax::Do { body, condition } => StmtKind::Do {
                condition: self.condition(condition),
                body: self.bare_loop_body(body),
            },
            Syntax::For { start, condition, steps, body } => {
                self.for_loop([start, steps], condition, body, span)
            }
            Syntax::ForEach { item, list, body } => self.foreach_loop(item, list, body),
            Syntax::Break | Syntax::Continue if self.body.loops == 0 => {
                self.cx.add(NO_LOOP.says("there is no loop to leave here"), span);
                return None;
            }
            Syntax::Break => StmtKind::Break,
            Syntax::Continue => StmtKind::Continue,
            Syntax::Return(value) => self.return_statement(value.as_ref(), span),
            Syntax::Attribute { name, arguments } => {
                self.attribute(name, arguments);
                return None;
            }
            Syntax::Invalid { local } => {
                if let Some(local) = local.as_ref().filter(|it| self.lookup(&it.name).is_none()) {
                    self.enter(local.name.clone(), Origin::ScopedLocal, Type::error());
                }
                return None;
            }
        })
    }

    /// A local is visible even in its own first value.
    fn declaration(&mut self, variable: &tree::Variable, value: Option<&tree::Expr>) -> StmtKind {
        let ty = self.cx.ty(&variable.ty);
        let local = self.declare_local(&variable.name, Origin::ScopedLocal, ty.clone());
        StmtKind::Declare {
            local,
            value: value.map(|value| self.assigned(value, &ty)),
            ty: Some(ty),
        }
    }

    fn branches(&mut self, all: &[tree::Branch], otherwise: Option<&tree::Stmt>) -> StmtKind {
        let branch = |it: &tree::Branch| Branch {
            condition: self.condition(&it.condition),
            body: self.clause(&it.body),
        };
        StmtKind::If {
            branches: all.iter().map(branch).collect(),
            otherwise: otherwise.map(|it| self.clause(it)),
        }
    }

    /// It is `{ start; while (condition) { body steps; } }`, so `continue` skips the steps.
    fn for_loop(
        &mut self,
        [start, steps]: [&[tree::Stmt]; 2],
        condition: &tree::Expr,
        body: &tree::Stmt,
        span: &Span,
    ) -> StmtKind {
        self.scoped(|this| {
            let (mut outer, condition) = (this.statements(start), this.condition(condition));
            let mut inner = vec![Stmt::of_block(this.loop_body(body))];
            inner.extend(this.statements(steps));
            outer.push(Node::at(
                StmtKind::While { condition, body: Node::at(inner, span.clone()) },
                span.clone(),
            ));
            StmtKind::Block(Node::at(outer, span.clone()))
        })
    }

    fn foreach_loop(
        &mut self,
        item: &tree::Variable,
        list: &tree::Expr,
        body: &tree::Stmt,
    ) -> StmtKind {
        self.scoped(|this| {
            let ty = this.cx.ty(&item.ty);
            let item = this.declare_local(&item.name, Origin::ScopedLocal, ty.clone());
            let list =
                this.expecting(list, &Type::of("List"), &|| "the list of `foreach`".into()).expr;
            let enumerate = this.cx.built_in("List", MemberKind::Method, "GetEnumerator");
            StmtKind::ForEach { item, ty, list, enumerate, body: this.loop_body(body) }
        })
    }

    fn return_statement(&mut self, value: Option<&tree::Expr>, span: &Span) -> StmtKind {
        let Some(value) = value else {
            if self.body.returns_value {
                self.cx.add(
                    RETURN.says("this body must return a value").advising("add the value"),
                    span,
                );
            }
            return StmtKind::Return(None);
        };
        if !self.body.returns_value {
            self.cx
                .add(RETURN.says("this body returns no value").advising("write `return;`"), span);
            return StmtKind::Return(Some(self.expression(value).expr));
        }
        let (object, span) = (Type::of("Object"), &value.span);
        let Typed { expr, mut ty } =
            self.expecting(value, &object, &|| "the returned value".into());
        if !self.cx.world.may_fit(&ty, &object) {
            ty = Type::error();
        }
        if let Some((known, place)) = self.body.returned.replace((ty.clone(), span.clone())) {
            let wider = self.wider(&known, &ty, span).unwrap_or_else(|| {
                let diagnostic = RETURN
                    .says("this value and one that is returned earlier do not fit each other");
                self.cx.add(
                    diagnostic
                        .versus(shown(&known), shown(&ty))
                        .advising("cast both to the type of the result"),
                    span,
                );
                Type::error()
            });
            let place = if wider == known { place } else { span.clone() };
            self.body.returned = Some((wider, place));
        }
        StmtKind::Return(Some(expr))
    }
}
