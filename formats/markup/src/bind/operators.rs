//! Binds operators and casts. Nothing converts unasked.

use binspect_core::{DiagnosticExt, Offset};
use binspect_iris::Type;
use binspect_iris::syntax::Operator;
use binspect_iris::syntax::tree::{self, TypeRef};

use super::binder::{Binder, Typed};
use super::context::{Span, shown};
use crate::bound::{Expr, ExprKind};
use crate::codes::{BAD_CAST, OPERATOR, TYPE_MISMATCH};

impl Binder<'_, '_> {
    /// An expression that must have a value, of any type.
    pub fn operand(&mut self, expr: &tree::Expr) -> Typed {
        let typed = self.expression(expr);
        if !typed.ty.is("Void") {
            return typed;
        }
        let diagnostic =
            TYPE_MISMATCH.says("this gives no value").advising("make it a statement of its own");
        self.cx.add(diagnostic.versus("a value", "`Void`"), &expr.span);
        Typed::invalid()
    }

    pub fn condition(&mut self, expr: &tree::Expr) -> Expr {
        let (Typed { expr: bound, ty }, boolean) = (self.expression(expr), Type::of("Boolean"));
        if !self.cx.fits(&ty, &boolean, &expr.span) {
            let help = match bound.kind {
                ExprKind::Assign { .. } => "write `==` to compare",
                _ if ty.may_be_null() => "compare it, as in `value != null`",
                _ => "compare it, as in `value != 0`",
            };
            let diagnostic = TYPE_MISMATCH.says("a condition must be a Boolean").advising(help);
            self.cx.add(diagnostic.versus(shown(&boolean), shown(&ty)), &expr.span);
        }
        bound
    }

    pub(super) fn cast(&mut self, written: &TypeRef, value: &tree::Expr, span: &Span) -> Typed {
        let (to, Typed { expr, ty }) = (self.cx.ty(written), self.operand(value));
        let is_checked =
            ty.casts_unconverted(&to, |given, wanted| self.cx.fits(given, wanted, span));
        if !is_checked && !self.cx.allows(self.cx.world.converts(&ty, &to), &ty, span) {
            self.cx.add(
                BAD_CAST.says(format!("{} cannot be cast to {}", shown(&ty), shown(&to))),
                span,
            );
        }
        let from = (!is_checked).then_some(ty);
        Typed::new(ExprKind::Cast { value: expr.into(), to: to.clone(), from }, span.start, to)
    }

    pub(super) fn type_test(&mut self, value: &tree::Expr, at: usize, ty: &TypeRef) -> Typed {
        let (value, ty) = (self.operand(value).expr.into(), self.cx.ty(ty));
        Typed::new(ExprKind::Is { value, ty }, at, Type::of("Boolean"))
    }

    pub(super) fn tentative_cast(
        &mut self,
        value: &tree::Expr,
        at: usize,
        written: &TypeRef,
    ) -> Typed {
        let (value, ty) = (self.operand(value).expr.into(), self.cx.ty(written));
        if !ty.may_be_null() {
            let diagnostic =
                BAD_CAST.says(format!("`as` may give null, which {} cannot be", shown(&ty)));
            self.cx.add(diagnostic.advising("test with `is`, and then cast"), &written.span);
        }
        Typed::new(ExprKind::As { value, ty: ty.clone() }, at, ty)
    }

    /// Whether `ty` may have `operator`. It is reported otherwise.
    fn has_operator(&mut self, ty: &Type, operator: Operator, span: &Span) -> bool {
        if self.cx.allows(self.cx.world.has_operator(ty, operator), ty, span) {
            return true;
        }
        let mut diagnostic =
            OPERATOR.says(format!("{} has no operator `{}`", shown(ty), operator.sign()));
        if matches!(operator, Operator::Equal | Operator::NotEqual) {
            diagnostic =
                diagnostic.advising("it is no Object; to test for null, write `null == value`");
        }
        self.cx.add(diagnostic, span);
        false
    }

    pub(super) fn unary(&mut self, operator: Operator, operand: &tree::Expr, span: &Span) -> Typed {
        let Typed { expr, ty } = self.operand(operand);
        if !self.has_operator(&ty, operator, span) {
            return Typed::invalid();
        }
        let result = ty.after(operator);
        Typed::new(ExprKind::Unary { operator, ty, operand: expr.into() }, span.start, result)
    }

    pub(super) fn binary(
        &mut self,
        [first, second]: [&tree::Expr; 2],
        operator: Operator,
        at: usize,
    ) -> Typed {
        let (left, right, sign) = (self.operand(first), self.operand(second), at.span(1));
        if !self.has_operator(&left.ty, operator, &sign) {
            return Typed::invalid();
        }
        let is_null_test = left.ty.is("Null") && right.ty.may_be_null();
        if !is_null_test && !self.cx.fits(&right.ty, &left.ty, &second.span) {
            let message = format!("the right side of `{}` does not fit the left", operator.sign());
            self.cx.add(
                self.cx.explain_mismatch(OPERATOR.says(message), &right.ty, &left.ty),
                &second.span,
            );
            return Typed::invalid();
        }
        let result = left.ty.after(operator);
        let kind = ExprKind::Binary {
            operator,
            ty: left.ty,
            left: left.expr.into(),
            right: right.expr.into(),
        };
        Typed::new(kind, at, result)
    }

    pub(super) fn coalesce(&mut self, [first, second]: [&tree::Expr; 2], at: usize) -> Typed {
        let (value, fallback) = (self.operand(first), self.operand(second));
        if !value.ty.may_be_null() || value.ty.is("Null") {
            let diagnostic =
                OPERATOR.says(format!("`??` cannot have {} on its left", shown(&value.ty)));
            self.cx.add(diagnostic.advising("keep only the side that is used"), &first.span);
            return Typed::invalid();
        }
        if !self.cx.fits(&fallback.ty, &value.ty, &second.span) {
            let diagnostic = OPERATOR.says("the right side of `??` does not fit the left");
            self.cx
                .add(self.cx.explain_mismatch(diagnostic, &fallback.ty, &value.ty), &second.span);
        }
        Typed::new(
            ExprKind::Coalesce { value: value.expr.into(), fallback: fallback.expr.into() },
            at,
            value.ty,
        )
    }

    pub(super) fn conditional(
        &mut self,
        condition: &tree::Expr,
        [first, second]: [&tree::Expr; 2],
        at: usize,
    ) -> Typed {
        let (condition, then, otherwise) =
            (self.condition(condition).into(), self.expression(first), self.expression(second));
        let ty = self.wider(&then.ty, &otherwise.ty, &second.span).unwrap_or_else(|| {
            let diagnostic = OPERATOR.says("neither arm of `? :` fits the other");
            self.cx
                .add(self.cx.explain_mismatch(diagnostic, &otherwise.ty, &then.ty), &second.span);
            Type::error()
        });
        Typed::new(
            ExprKind::Conditional {
                condition,
                then: then.expr.into(),
                otherwise: otherwise.expr.into(),
            },
            at,
            ty,
        )
    }

    /// The one of two types that the other fits.
    pub fn wider(&mut self, first: &Type, second: &Type, span: &Span) -> Option<Type> {
        let wider = self.cx.world.wider(first, second);
        wider.filter(|wider| [first, second].iter().all(|it| self.cx.fits(it, wider, span)))
    }
}
