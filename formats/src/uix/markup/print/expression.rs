//! Writes expressions, with brackets only where the grammar needs them.

use super::names::Names;
use super::text;
use crate::uix::markup::tree::{Home, Kind, Literal, Node};
use crate::uix::opcodes::Opcode;

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    As,
    Assignment,
    Conditional,
    Coalescing,
    Or,
    And,
    Equality,
    Relation,
    Sum,
    Product,
    Prefix,
    /// A number, after which a dot would be read as part of it.
    Number,
    Primary,
}

/// The sign of an operator, its level, and the level of its right operand.
fn operator(op: Opcode) -> (&'static str, Level, Level) {
    use Level::*;
    match op {
        Opcode::Multiply => ("*", Product, Prefix),
        Opcode::Divide => ("/", Product, Prefix),
        Opcode::Modulo => ("%", Product, Prefix),
        Opcode::Add => ("+", Sum, Product),
        Opcode::Subtract => ("-", Sum, Product),
        Opcode::Less => ("<", Relation, Sum),
        Opcode::Greater => (">", Relation, Sum),
        Opcode::LessOrEqual => ("<=", Relation, Sum),
        Opcode::GreaterOrEqual => (">=", Relation, Sum),
        Opcode::Equal => ("==", Equality, Relation),
        Opcode::NotEqual => ("!=", Equality, Relation),
        Opcode::And => ("&&", And, Equality),
        Opcode::Or => ("||", Or, And),
        Opcode::Not => ("!", Prefix, Prefix),
        _ => ("-", Prefix, Prefix),
    }
}

pub(super) fn expression(names: &mut Names, node: &Node) -> String {
    written(names, node).0
}

fn at_least(names: &mut Names, node: &Node, least: Level) -> String {
    let (text, level) = written(names, node);
    if level < least { format!("({text})") } else { text }
}

/// The operand of a sign or a cast. A minus there would join the sign, or subtract.
fn after_prefix(names: &mut Names, node: &Node, is_minus: bool) -> String {
    let text = at_least(names, node, Level::Prefix);
    if text.starts_with(|first: char| first == '-' || (is_minus && first.is_ascii_digit())) {
        format!("({text})")
    } else {
        text
    }
}

fn list(names: &mut Names, nodes: &[Node]) -> String {
    nodes.iter().map(|node| expression(names, node)).collect::<Vec<_>>().join(", ")
}

fn primary(names: &mut Names, node: &Node) -> String {
    let object = |names: &mut Names, object| at_least(names, object, Level::Primary);
    match (&node.kind, node.children.as_slice()) {
        (Kind::This, _) => "this".into(),
        (Kind::TypeOf(r#type), _) => format!("typeof({})", names.keyword(r#type)),
        (Kind::Symbol(variable), _) => names.word(&variable.name).into(),
        (Kind::Get(property), []) => {
            format!("{}.{}", names.static_owner(&property.owner), names.word(&property.name))
        }
        (Kind::Get(member) | Kind::Event(Some(member)), [owner]) => {
            format!("{}.{}", object(names, owner), names.word(&member.name))
        }
        (Kind::Call(method), [owner, arguments @ ..]) => {
            let owner = match () {
                () if method.virtual_id.is_some() => "base.".into(),
                () if owner.kind == Kind::This && method.owner.home != Home::BuiltIn => {
                    String::new()
                }
                () => format!("{}.", object(names, owner)),
            };
            format!("{owner}{}({})", names.word(&method.name), list(names, arguments))
        }
        (Kind::StaticCall(method), arguments) => format!(
            "{}.{}({})",
            names.static_owner(&method.owner),
            names.word(&method.name),
            list(names, arguments)
        ),
        (Kind::Index(_), [owner, indices @ ..]) => {
            format!("{}[{}]", object(names, owner), list(names, indices))
        }
        (Kind::New(r#type, _), arguments) => {
            format!("new {}({})", names.r#type(r#type), list(names, arguments))
        }
        (Kind::Trigger, watched) => format!("#{}#", list(names, watched)),
        _ => "null".into(),
    }
}

fn written(names: &mut Names, node: &Node) -> (String, Level) {
    use Level::*;
    match (&node.kind, node.children.as_slice()) {
        (Kind::Constant(constant), _) => match &constant.literal {
            Some(Literal::Token(token)) => (
                token.clone(),
                if token.starts_with(char::is_alphabetic) { Primary } else { Number },
            ),
            Some(Literal::String(units)) if names.budget.spend(units.len()) => {
                (text::literal(units), Primary)
            }
            Some(Literal::Instance(name)) => {
                (format!("{}.{}", names.r#type(&constant.r#type), names.word(name)), Primary)
            }
            _ => (String::new(), Primary),
        },
        (Kind::Assign, [target, value]) => (
            format!("{} = {}", expression(names, target), at_least(names, value, Assignment)),
            Assignment,
        ),
        (Kind::Conditional, [test, first, second]) => {
            let [test, first, second] =
                [(test, Coalescing), (first, Conditional), (second, Conditional)]
                    .map(|(part, least)| at_least(names, part, least));
            (format!("{test} ? {first} : {second}"), Conditional)
        }
        (Kind::Coalesce, [first, second]) => (
            format!("{} ?? {}", at_least(names, first, Coalescing), at_least(names, second, Or)),
            Coalescing,
        ),
        (&Kind::Operator(op, _), [only]) => (
            format!("{}{}", operator(op).0, after_prefix(names, only, op == Opcode::Negate)),
            Prefix,
        ),
        (&Kind::Operator(op, _), [left, right]) => {
            let (sign, level, tighter) = operator(op);
            (
                format!(
                    "{} {sign} {}",
                    at_least(names, left, level),
                    at_least(names, right, tighter)
                ),
                level,
            )
        }
        (Kind::Cast(r#type, _), [value]) => {
            (format!("({}){}", names.keyword(r#type), after_prefix(names, value, false)), Prefix)
        }
        (Kind::Is(r#type), [value]) => {
            (format!("{} is {}", at_least(names, value, Relation), names.keyword(r#type)), Relation)
        }
        (Kind::As(r#type), [value]) => {
            (format!("{} as {}", at_least(names, value, Prefix), names.keyword(r#type)), As)
        }
        _ => (primary(names, node), Primary),
    }
}
