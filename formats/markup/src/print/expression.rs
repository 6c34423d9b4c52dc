//! Writes expressions, with brackets only where the grammar needs them.

use binspect_iris::syntax::Operator;
use binspect_iris::syntax::Precedence::{self, *};
use binspect_iris::{Home, Member};

use super::names::Names;
use super::text;
use crate::bound::{Constant, Expr, ExprKind, Literal};

pub(super) fn expression(names: &mut Names, expr: &Expr) -> String {
    written(names, expr).0
}

fn bracketed_if(is_needed: bool, text: String) -> String {
    if is_needed { format!("({text})") } else { text }
}

fn at_least(names: &mut Names, expr: &Expr, least: Precedence) -> String {
    let (text, precedence) = written(names, expr);
    bracketed_if(precedence < least, text)
}

/// The right operand of an operator that groups to the left.
fn tighter_than(names: &mut Names, expr: &Expr, outer: Precedence) -> String {
    let (text, precedence) = written(names, expr);
    bracketed_if(precedence <= outer, text)
}

/// The operand of a sign or a cast. A minus there would join the sign, or subtract.
fn after_prefix(names: &mut Names, expr: &Expr, is_minus: bool) -> String {
    let text = at_least(names, expr, Prefix);
    bracketed_if(
        text.starts_with(|first: char| first == '-' || (is_minus && first.is_ascii_digit())),
        text,
    )
}

fn list(names: &mut Names, all: &[Expr]) -> String {
    all.iter().map(|expr| expression(names, expr)).collect::<Vec<_>>().join(", ")
}

fn member_of(names: &mut Names, object: Option<&Expr>, member: &Member) -> String {
    let owner = match object {
        Some(object) => at_least(names, object, Primary),
        None => names.static_owner(&member.owner),
    };
    format!("{owner}.{}", names.word(&member.name))
}

fn callee(names: &mut Names, object: Option<&Expr>, method: &Member) -> String {
    if method.virtual_id.is_some() {
        return format!("base.{}", names.word(&method.name));
    }
    if object.is_some_and(|it| it.kind == ExprKind::This) && *method.owner.home() != Home::BuiltIn {
        return names.word(&method.name).to_owned();
    }
    member_of(names, object, method)
}

fn constant(names: &mut Names, constant: &Constant) -> (String, Precedence) {
    let text = match &constant.literal {
        Some(Literal::Token(number)) if !number.starts_with(char::is_alphabetic) => {
            return (number.clone(), Number);
        }
        Some(Literal::Token(word)) => word.clone(),
        Some(Literal::String(units)) if names.budget.spend(units.len()) => text::literal(units),
        Some(Literal::Instance(name)) => {
            format!("{}.{}", names.plain(&constant.ty), names.word(name))
        }
        _ => String::new(),
    };
    (text, Primary)
}

fn written(names: &mut Names, expr: &Expr) -> (String, Precedence) {
    match &expr.kind {
        ExprKind::Constant(it) => constant(names, it),
        ExprKind::Null | ExprKind::Event { event: None, .. } => ("null".into(), Primary),
        ExprKind::This => ("this".into(), Primary),
        ExprKind::TypeOf(ty) => (format!("typeof({})", names.keyword(ty)), Primary),
        ExprKind::Symbol(variable) => (names.word(&variable.name).into(), Primary),
        ExprKind::Get { object, property } => {
            (member_of(names, object.as_deref(), property), Primary)
        }
        ExprKind::Event { object, event: Some(event) } => {
            (member_of(names, Some(object), event), Primary)
        }
        ExprKind::Call { object, method, arguments } => (
            format!("{}({})", callee(names, object.as_deref(), method), list(names, arguments)),
            Primary,
        ),
        ExprKind::Index { object, indices, .. } => {
            (format!("{}[{}]", at_least(names, object, Primary), list(names, indices)), Primary)
        }
        ExprKind::New { ty, arguments, .. } => {
            (format!("new {}({})", names.plain(ty), list(names, arguments)), Primary)
        }
        ExprKind::Trigger(watched) => (format!("#{}#", expression(names, watched)), Primary),
        ExprKind::Assign { target, value } => (
            format!("{} = {}", expression(names, target), at_least(names, value, Assignment)),
            Assignment,
        ),
        ExprKind::Conditional { condition, then, otherwise } => {
            let condition = tighter_than(names, condition, Conditional);
            let [then, otherwise] = [then, otherwise].map(|arm| at_least(names, arm, Conditional));
            (format!("{condition} ? {then} : {otherwise}"), Conditional)
        }
        ExprKind::Coalesce { value, fallback } => {
            let value = at_least(names, value, Coalescing);
            (format!("{value} ?? {}", tighter_than(names, fallback, Coalescing)), Coalescing)
        }
        ExprKind::Unary { operator, operand, .. } => {
            let operand = after_prefix(names, operand, *operator == Operator::Negate);
            (format!("{}{operand}", operator.sign()), Prefix)
        }
        ExprKind::Binary { operator, left, right, .. } => {
            let (sign, precedence) = (operator.sign(), operator.precedence());
            let left = at_least(names, left, precedence);
            (format!("{left} {sign} {}", tighter_than(names, right, precedence)), precedence)
        }
        ExprKind::Cast { value, to, .. } => {
            (format!("({}){}", names.keyword(to), after_prefix(names, value, false)), Prefix)
        }
        ExprKind::Is { value, ty } => {
            (format!("{} is {}", at_least(names, value, Relation), names.keyword(ty)), Relation)
        }
        ExprKind::As { value, ty } => {
            (format!("{} as {}", at_least(names, value, Prefix), names.keyword(ty)), As)
        }
    }
}
