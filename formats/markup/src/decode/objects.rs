//! The instructions that make a tag and give it its settings.

use std::ops::Range;

use binspect_core::Offset;
use binspect_uix::{Opcode, Referent};

use super::Decoder;
use super::stack::{Item, Stack, pop, result_position, setting};
use crate::bound::{Expr, Setting, SettingKind, Tag, Value};
use crate::fault::{Outcome, fail, require};

const NO_TAG: &str = "it finds no tag";
const OTHER_TYPE: &str = "it names another type than its tag has";

fn open_tag(stack: &mut Stack, at: usize) -> Outcome<&mut Tag> {
    match stack.last_mut() {
        Some(Item::Tag(tag)) => Ok(tag),
        _ => fail(at, NO_TAG),
    }
}

fn add(tag: &mut Tag, setting: Setting) {
    tag.height = tag.height.max(setting.height.plus(1));
    tag.span.end = tag.span.end.max(setting.span.end);
    tag.settings.push(setting);
}

/// Checks that `ty` is the expression that chooses the type of `tag`, whose code is repeated.
fn require_type(tag: &Tag, ty: &Expr, at: usize) -> Outcome {
    require(matches!(tag.itself(), Some(Value::Expr(own)) if own == ty), at, OTHER_TYPE)
}

impl Decoder<'_> {
    /// `stack` as a value: one node, or else a script.
    pub(super) fn value_of(&self, stack: Stack, span: Range<usize>) -> Outcome<Value> {
        let stack = match <[Item; 1]>::try_from(stack) {
            Ok([Item::Value(value)]) => return Ok(Value::Expr(value)),
            Ok([Item::Tag(tag)]) => return Ok(Value::Tag(tag)),
            Ok(statement) => statement.into(),
            Err(stack) => stack,
        };
        self.script_of(stack, true, span).map(Value::Script)
    }

    /// Gives the latest tag a setting of the value that ends at `end`. `at` is its last instruction.
    fn set(
        &self,
        stack: &mut Stack,
        (end, at): (usize, usize),
        kind: impl FnOnce(Value) -> SettingKind,
    ) -> Outcome {
        let below = stack.get(..result_position(stack).unwrap_or(stack.len())).unwrap_or_default();
        let Some(tag) = below.iter().rposition(|item| matches!(item, Item::Tag(_))) else {
            return fail(at, NO_TAG);
        };
        let items = stack.split_off(tag.plus(1));
        let start = items.first().map_or(end, |first| first.span().start);
        let setting = setting(kind(self.value_of(items, start..end)?), at.span(1))?;
        open_tag(stack, at).map(|tag| add(tag, setting))
    }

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
        let (is_at_top, here) =
            (matches!(stack.as_slice(), [Item::Tag(Tag { ty: None, .. })]), at.span(1));
        match self.op(at) {
            Some(Construct) => {
                stack.push(Item::Tag(Tag::new(Some(self.ty(at, 0)?), Vec::new(), here.clone())))
            }
            Some(ConstructIndirect) => {
                let chosen = pop(stack, at)?;
                let span = chosen.span.clone();
                self.type_lengths.push(span.len());
                let mut tag = Tag::new(Some(self.ty(at, 0)?), Vec::new(), span.start..here.end);
                add(&mut tag, setting(SettingKind::Dynamic(Value::Expr(chosen)), span)?);
                stack.push(Item::Tag(tag));
            }
            Some(Initialize) => {
                let (ty, tag) = (self.ty(at, 0)?, open_tag(stack, at)?);
                let can_have_it = ty.as_built_in().is_none() && !ty.is_dotnet();
                require(can_have_it && tag.ty == Some(ty) && tag.span.end == at, at, OTHER_TYPE)?;
                tag.span.end = here.end;
            }
            Some(InitializeIndirect) => {
                let (chosen, tag) = (pop(stack, at)?, open_tag(stack, at)?);
                require_type(tag, &chosen, at)?;
                self.type_lengths.pop();
                tag.span.end = here.end;
            }
            Some(InitializePropertyIndirect) => {
                let (chosen, property) = (pop(stack, at)?, self.member(at, 0, Referent::Property)?);
                self.set(stack, (chosen.span.start, at), |value| SettingKind::Set {
                    property,
                    value,
                })?;
                require_type(open_tag(stack, at)?, &chosen, at)?;
            }
            Some(InitializeProperty) => {
                let property = self.member(at, 0, Referent::Property)?;
                self.set(stack, (at, at), |value| SettingKind::Set { property, value })?;
            }
            Some(op @ (ListAdd | DictionaryAdd)) => {
                let (property, key) = (
                    self.collection(at)?,
                    (op == DictionaryAdd).then(|| self.key(at)).transpose()?,
                );
                self.set(stack, (at, at), |value| SettingKind::Item { property, key, value })?;
            }
            Some(JumpIfContains) if is_at_top && self.is_guard(at) => {}
            Some(ReserveListeners) if is_at_top && here.end == self.end => {}
            _ => return Ok(None),
        }
        Ok(Some(here.end))
    }
}
