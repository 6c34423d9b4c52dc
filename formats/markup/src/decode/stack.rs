//! What the decoder has read of a block so far: values, open tags and finished statements.

use std::ops::Range;
use std::rc::Rc;

use binspect_core::{Offset, limits};

use crate::bound::{
    Block, Expr, ExprKind, Node, Part, Setting, SettingKind, Stmt, StmtKind, Tag, Variable,
};
use crate::fault::{Outcome, TOO_DEEP, fail, require};

pub(super) enum Item {
    Value(Expr),
    Tag(Tag),
    Statement(Stmt),
    /// The `CSYM` that ends a local. Blocks are made of these.
    Clear {
        local: Rc<Variable>,
        at: usize,
    },
}

pub(super) type Stack = Vec<Item>;

impl Item {
    pub fn is_value(&self) -> bool {
        matches!(self, Self::Value(_) | Self::Tag(_))
    }

    pub fn part(&self) -> Option<Part<'_>> {
        match self {
            Self::Value(value) => Some(Part::Expr(value)),
            Self::Tag(tag) => Some(Part::Tag(tag)),
            Self::Statement(statement) => Some(Part::Stmt(statement)),
            Self::Clear { .. } => None,
        }
    }

    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Value(Node { span, .. })
            | Self::Statement(Node { span, .. })
            | Self::Tag(Tag { span, .. }) => span.clone(),
            Self::Clear { at, .. } => at.span(1),
        }
    }

    /// A tag without settings is also what `new` makes.
    pub fn into_expr(self) -> Outcome<Expr> {
        match self {
            Self::Value(value) => Ok(value),
            Self::Tag(Tag { ty: Some(ty), settings, span, .. }) if settings.is_empty() => {
                Ok(Node::at(ExprKind::new_default(ty), span))
            }
            other => fail(other.span().start, "a tag is used in an expression"),
        }
    }
}

pub(super) fn pop(stack: &mut Stack, at: usize) -> Outcome<Expr> {
    match stack.pop_if(|top| top.is_value()) {
        Some(top) => top.into_expr(),
        None => fail(at, "it finds no value"),
    }
}

pub(super) fn pop_boxed(stack: &mut Stack, at: usize) -> Outcome<Box<Expr>> {
    pop(stack, at).map(Box::new)
}

pub(super) fn pop_many(stack: &mut Stack, count: usize, at: usize) -> Outcome<Vec<Expr>> {
    let mut values = (0..count).map(|_| pop(stack, at)).collect::<Outcome<Vec<_>>>()?;
    values.reverse();
    Ok(values)
}

/// The one value of `stack`, which ends before the instruction `at`.
pub(super) fn only(mut stack: Stack, at: usize) -> Outcome<Item> {
    match stack.pop() {
        Some(top) if stack.is_empty() && top.is_value() => Ok(top),
        _ => fail(at, "one value was expected before this"),
    }
}

/// The position of the value that `stack` ends in, but for the ends of locals.
pub(super) fn result_position(stack: &Stack) -> Option<usize> {
    let last = stack.iter().rposition(|item| !matches!(item, Item::Clear { .. }))?;
    stack.get(last)?.is_value().then_some(last)
}

/// A node of the instructions `span` and of those of its children, unless it is too deep for the
/// passes, which all recurse.
fn measured<Kind>(
    kind: Kind,
    span: Range<usize>,
    as_part: fn(&Node<Kind>) -> Part<'_>,
) -> Outcome<Node<Kind>> {
    let (node, mut start, mut height) = (Node::at(kind, span.clone()), span.start, 0);
    as_part(&node).each_child(|child| {
        let (span, below) = child.extent();
        (start, height) = (span.start.min(start), below.plus(1).max(height));
    });
    require(height <= limits::MARKUP_NESTING, start, TOO_DEEP)?;
    Ok(Node { span: start..span.end, height, ..node })
}

pub(super) fn expr(kind: ExprKind, span: Range<usize>) -> Outcome<Expr> {
    measured(kind, span, |it| Part::Expr(it))
}

pub(super) fn stmt(kind: StmtKind, span: Range<usize>) -> Outcome<Stmt> {
    measured(kind, span, |it| Part::Stmt(it))
}

pub(super) fn block_of(statements: Vec<Stmt>, span: Range<usize>) -> Outcome<Block> {
    measured(statements, span, |it| Part::Block(it))
}

pub(super) fn setting(kind: SettingKind, span: Range<usize>) -> Outcome<Setting> {
    measured(kind, span, |it| Part::Setting(it))
}
