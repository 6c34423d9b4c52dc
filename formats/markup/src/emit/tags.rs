//! The code of tags and of their values.

use binspect_iris::{Member, MemberKind, Name, Trait, Type};
use binspect_uix::Opcode::*;
use binspect_uix::{NO_INDEX, Operand};

use super::code::CodeWriter;
use crate::bound::{Node, Setting, SettingKind, Tag, Value};

impl CodeWriter {
    /// `ty` is what the value converts to, if it is text.
    pub fn value(&mut self, value: &Value, ty: Option<&Type>) {
        match value {
            Value::Text(text) => ty.into_iter().for_each(|ty| self.text(ty, &text.kind)),
            Value::Expr(expr) => self.expression(expr),
            Value::Script(script) => self.body(script),
            Value::Tag(tag) => self.tag(tag),
        }
    }

    /// A value that can change is made anew each time, and cannot be a constant.
    fn text(&mut self, ty: &Type, units: &[u16]) {
        if ty.twin().is_some_and(|known| known.is(Trait::Immutable)) {
            let constant = self.tables.text(ty, units);
            return self.push(PushConstant, [Operand::Index(constant)]);
        }
        let indices = [self.tables.ty(ty), self.tables.text(&Type::of("String"), units)];
        self.push(ConstructFromString, indices.map(Operand::Index));
    }

    fn tag(&mut self, tag: &Tag) {
        let Some(ty) = &tag.ty else { return };
        match &tag.settings[..] {
            [Node { kind: SettingKind::Itself(value), .. }, ..] => self.value(value, Some(ty)),
            [Node { kind: SettingKind::Dynamic(chosen), .. }, settings @ ..] => {
                self.value(chosen, None);
                self.with_type(ConstructIndirect, ty);
                settings.iter().for_each(|setting| self.setting(setting, Some(chosen)));
                // Iris pushes the type even where nothing takes it, and the file then crashes.
                if ty.needs_initializing() {
                    self.value(chosen, None);
                    self.push(InitializeIndirect, []);
                }
            }
            settings => {
                self.with_type(Construct, ty);
                settings.iter().for_each(|setting| self.setting(setting, None));
                self.initialize(ty);
            }
        }
    }

    /// `chosen` gives the type of the tag, if that is chosen at run time.
    pub fn setting(&mut self, setting: &Setting, chosen: Option<&Value>) {
        match &setting.kind {
            SettingKind::Set { property, value } => {
                self.value(value, property.ty.as_ref());
                chosen.into_iter().for_each(|chosen| self.value(chosen, None));
                self.record(setting.span.start);
                let op =
                    if chosen.is_some() { InitializePropertyIndirect } else { InitializeProperty };
                self.with_member(op, MemberKind::Property, property);
            }
            SettingKind::Item { property, key, value } => {
                self.value(value, None);
                let operands = self.item_operands(property.as_deref(), key.as_ref());
                self.push(if key.is_some() { DictionaryAdd } else { ListAdd }, operands);
            }
            _ => {}
        }
    }

    fn item_operands(&mut self, collection: Option<&Member>, key: Option<&Name>) -> Vec<Operand> {
        let collection =
            collection.map_or(NO_INDEX, |it| self.tables.member(MemberKind::Property, it));
        let key = key
            .map(|key| self.tables.text(&Type::of("String"), &Vec::from_iter(key.encode_utf16())));
        [collection].into_iter().chain(key).map(Operand::Index).collect()
    }

    /// The default of a property, which is skipped if whoever made the instance has given a value.
    pub fn default_of_property(&mut self, setting: &Setting) {
        let SettingKind::Item { property, key, .. } = &setting.kind else { return };
        let (next, mut operands) =
            (self.label(), self.item_operands(property.as_deref(), key.as_ref()));
        operands.push(Operand::Label(next.name()));
        self.push(JumpIfContains, operands);
        self.setting(setting, None);
        self.place(next);
    }
}
