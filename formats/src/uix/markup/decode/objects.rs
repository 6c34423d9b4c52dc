//! The instructions that make a tag and give it its settings.

use std::ops::Range;

use super::{Decoder, Stack, pop, result_at, script};
use crate::record::Offset;
use crate::uix::document::Referent;
use crate::uix::link;
use crate::uix::markup::tree::{Fault, Kind, Node, Outcome, require};
use crate::uix::opcodes::Opcode;

/// `stack` as a value: one node, or else a script.
pub(super) fn value(mut stack: Stack, span: Range<usize>) -> Outcome<Node> {
    let is_single = stack.len() == 1;
    stack
        .pop_if(|only| is_single && !only.kind.is_statement())
        .map_or_else(|| script(stack, true, span), Ok)
}

fn open_tag(stack: &mut Stack, at: usize) -> Outcome<&mut Node> {
    stack
        .last_mut()
        .filter(|top| matches!(top.kind, Kind::Object(_)))
        .ok_or(Fault { at, cause: "it finds no tag" })
}

fn runtime_type(tag: &Node) -> Option<&Node> {
    tag.children.first().filter(|first| first.kind == Kind::Itself)?.children.first()
}

/// Gives the latest tag a setting of the value that ends at `end`. `at` is its last instruction.
fn set(stack: &mut Stack, kind: Kind, end: usize, at: usize) -> Outcome {
    let below = stack.get(..result_at(stack).unwrap_or(stack.len())).unwrap_or_default();
    let tag = below
        .iter()
        .rposition(|node| matches!(node.kind, Kind::Object(_)))
        .ok_or(Fault { at, cause: "it finds no tag" })?;
    let nodes = stack.split_off(tag.plus(1));
    let start = nodes.first().map_or(end, |first| first.span.start);
    let setting = Node::new(kind, vec![value(nodes, start..end)?], at.span(1)).bounded()?;
    open_tag(stack, at).map(|tag| tag.adopt(setting))
}

impl Decoder<'_> {
    /// Whether a value script can end at `at`.
    pub(super) fn takes_value(&self, at: usize) -> bool {
        use Opcode::*;
        matches!(self.op(at), Some(Return | InitializeProperty | ListAdd | DictionaryAdd))
            || self
                .type_lengths
                .last()
                .is_some_and(|&length| self.op(at.plus(length)) == Some(InitializePropertyIndirect))
    }

    /// Whether the `JMPD` at `at` skips just the default of its own property.
    fn is_guard(&self, at: usize) -> bool {
        let last = self
            .jump(at, Opcode::JumpIfContains)
            .map(|next| next.minus(1))
            .filter(|&last| last > at);
        last.is_some_and(|last| {
            self.op(last) == Some(Opcode::DictionaryAdd)
                && self.operands(at).starts_with(self.operands(last))
        })
    }

    /// Runs the instruction `at` if it is one of these, and gives the next.
    pub(super) fn object(&mut self, stack: &mut Stack, at: usize) -> Outcome<Option<usize>> {
        use Opcode::*;
        let is_at_top = matches!(stack.as_slice(), [Node { kind: Kind::Object(None), .. }]);
        let (here, other_type) = (at.span(1), "it names another type than its tag has");
        match self.op(at) {
            Some(Construct) => {
                stack.push(Node::leaf(Kind::Object(Some(self.r#type(at, 0)?)), here.clone()))
            }
            Some(ConstructIndirect) => {
                let mut r#type = pop(stack, at)?;
                self.type_lengths.push(r#type.span.len());
                r#type.wrap(Kind::Itself);
                stack.push(Node::new(
                    Kind::Object(Some(self.r#type(at, 0)?)),
                    vec![r#type],
                    here.clone(),
                ));
            }
            Some(Initialize) => {
                let (r#type, tag) = (self.r#type(at, 0)?, open_tag(stack, at)?);
                let can_have_it =
                    matches!(r#type.linked, link::Type::Markup(_) | link::Type::Absent);
                require(
                    can_have_it && tag.kind == Kind::Object(Some(r#type)) && tag.span.end == at,
                    at,
                    other_type,
                )?;
                tag.span.end = here.end;
            }
            Some(InitializeIndirect) => {
                let (r#type, tag) = (pop(stack, at)?, open_tag(stack, at)?);
                require(runtime_type(tag) == Some(&r#type), at, other_type)?;
                self.type_lengths.pop();
                tag.span.end = here.end;
            }
            Some(InitializePropertyIndirect) => {
                let r#type = pop(stack, at)?;
                set(
                    stack,
                    Kind::Set(self.member(at, 0, Referent::Property)?),
                    r#type.span.start,
                    at,
                )?;
                require(runtime_type(open_tag(stack, at)?) == Some(&r#type), at, other_type)?;
            }
            Some(InitializeProperty) => {
                set(stack, Kind::Set(self.member(at, 0, Referent::Property)?), at, at)?
            }
            Some(ListAdd) => set(stack, Kind::Item(self.collection(at)?, None), at, at)?,
            Some(DictionaryAdd) => {
                set(stack, Kind::Item(self.collection(at)?, Some(self.key(at)?)), at, at)?
            }
            Some(JumpIfContains) if is_at_top && self.is_guard(at) => {}
            Some(ReserveListeners) if is_at_top && here.end == self.end => {}
            _ => return Ok(None),
        }
        Ok(Some(here.end))
    }
}
