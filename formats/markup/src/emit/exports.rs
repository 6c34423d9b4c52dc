//! The units of an export in their order, and its definition.

use binspect_iris::{ExportTag, Type};
use binspect_uix::Opcode::*;
use binspect_uix::{
    self as uix, Constraint, Effect, Entries, Export, InheritableSymbol, Method, NamedContent,
    Operand, Property, Query, Script, Symbol, ValueExt,
};
use foldhash::HashSet;

use super::code::{CodeWriter, Label};
use crate::bound::{self, DefaultValue, Routine, Value};
use crate::fill::fill;

/// The virtual ID of a plain method, and the default element of an effect that has none.
const NONE: i32 = -1;

pub(super) fn default_value(value: &DefaultValue, ty: &Type) -> Option<uix::Value> {
    match value {
        DefaultValue::Zero => Some(uix::Value::zero(ty)),
        DefaultValue::Text(units) => uix::Value::of_markup_text(ty, units),
    }
}

impl CodeWriter {
    pub fn export(&mut self, export: &bound::Export) -> Export {
        let positions = export.used.iter().enumerate();
        self.symbols = positions
            .map(|(at, it)| ((it.name.clone(), it.origin), self.tables.narrow(at)))
            .collect();
        let mut made = self.definition(export);
        made.entries = self.scripts(export);
        export.methods.iter().for_each(|method| self.method(method, &mut made));
        made.entries.properties = export.properties.as_ref().map(|all| {
            self.unit(|this| {
                all.iter().flat_map(|it| &it.value).for_each(|it| this.default_of_property(it))
            })
        });
        made.entries.content =
            export.content.as_ref().map(|content| self.unit(|this| this.setting(content, None)));
        made.effect = (export.kind == ExportTag::Effect).then(|| self.effect(&export.effect));
        made.entries.locals = Some(self.unit(|this| {
            export.settings.iter().for_each(|setting| this.setting(setting, None));
            if export.listeners > 0 {
                let count = this.tables.narrow::<u16>(export.listeners);
                this.push(ReserveListeners, [Operand::Number(count.into())]);
            }
        }));
        for (name, value) in &export.named_content {
            let (name, code) = (self.tables.string(name), Some(self.value_unit(value)));
            made.named_content.push(fill!(NamedContent { name, code }));
        }
        made
    }

    /// A unit that returns nothing, and its label.
    fn unit(&mut self, write: impl FnOnce(&mut Self)) -> String {
        let start = self.here();
        write(self);
        self.push(ReturnVoid, []);
        start.name()
    }

    fn value_unit(&mut self, value: &Value) -> String {
        let start = self.here();
        self.value(value, None);
        self.push(Return, []);
        start.name()
    }

    /// All of a definition that has no label.
    fn definition(&mut self, export: &bound::Export) -> Export {
        let tables = &mut self.tables;
        let symbols = export
            .used
            .iter()
            .map(|it| fill!(Symbol { name: (*it.name).into(), origin: it.origin }));
        let inheritable = export.declared.iter().map(|it| {
            fill!(InheritableSymbol {
                name: (*it.name).into(),
                origin: it.origin,
                r#type: it.ty.as_ref().map_or(0.into(), |ty| tables.reference(ty))
            })
        });
        let inheritable = inheritable.collect();
        let property = |it: &bound::Property| {
            fill!(Property {
                name: (*it.name).into(),
                r#type: tables.reference(&it.ty),
                required: it.is_required,
                constraint: it.constraint.as_ref().map(|[constraint, used]| fill!(Constraint {
                    constraint: tables.reference(constraint),
                    r#use: tables.reference(used)
                })),
                default: it.default.as_ref().and_then(|value| default_value(value, &it.ty)),
                invalidates: it.invalidates,
                elements: it.elements.as_ref().map(|ty| tables.reference(ty))
            })
        };
        fill!(Export {
            properties: export.properties.iter().flatten().map(property).collect(),
            name: (*export.name).into(),
            kind: export.kind.into(),
            depth: tables.narrow(export.depth),
            base: export.base.as_ref().map(|base| tables.reference(base)),
            listeners: tables.narrow(export.listeners),
            symbols: symbols.collect(),
            inheritable,
            total_symbols: tables.narrow(export.total_symbols),
            shared: export.is_shared,
            query: export.query.as_ref().map(|(provider, result)| fill!(Query {
                provider: tables.string(provider),
                result: tables.reference(result)
            }))
        })
    }

    fn scripts(&mut self, export: &bound::Export) -> Entries {
        let (mut entries, mut starts) = (Entries::default(), Vec::<Label>::new());
        for script in &export.scripts {
            let start = self.here();
            self.body(&script.body);
            self.push(ReturnVoid, []);
            entries.initial_evaluates.extend(script.runs_initially.then(|| Some(start.name())));
            entries.final_evaluates.extend(script.runs_finally.then(|| Some(start.name())));
            starts.push(start);
        }
        for (script, start) in export.scripts.iter().zip(starts) {
            for trigger in &script.triggers {
                entries.refresh_groups.push(Some(
                    self.refresh_group(trigger, export.inherited_listeners, start).name(),
                ));
            }
        }
        entries
    }

    /// A virtual method is called through a thunk, which an override shares.
    fn method(
        &mut self,
        Routine { member, parameter_names, is_override, body }: &Routine,
        export: &mut Export,
    ) {
        let start = self.here();
        self.body(body);
        self.push(
            if member.ty.as_ref().is_some_and(|ty| ty.is_like("Void")) {
                ReturnVoid
            } else {
                Return
            },
            [],
        );
        let method = fill!(Method {
            name: (*member.name).into(),
            result: member.ty.as_ref().map_or(0.into(), |ty| self.tables.reference(ty)),
            parameters: self.tables.types(&member.parameters),
            parameter_names: parameter_names.iter().map(|name| (**name).into()).collect(),
            virtual_id: member.virtual_id.unwrap_or(NONE),
            code: Some(Script { label: start.name(), depth: None })
        });
        if member.virtual_id.is_none() {
            return export.methods.push(method);
        }
        if !is_override {
            let mut thunk = method.clone();
            (thunk.thunk, thunk.code) = (true, None);
            export.methods.push(thunk);
        }
        export.virtual_methods.push(method);
    }

    fn effect(&mut self, effect: &bound::Effect) -> Effect {
        let techniques: Vec<_> =
            effect.techniques.iter().map(|it| Some(self.value_unit(it))).collect();
        let assign = |this: &mut Self| {
            for (element, settings) in &effect.assignments {
                this.with_symbol(LoadSymbol, element);
                settings.iter().for_each(|setting| this.setting(setting, None));
                this.push(Discard, []);
            }
        };
        // All techniques share one unit.
        let assignments = (!effect.assignments.is_empty())
            .then(|| vec![Some(self.unit(assign)); techniques.len()]);
        let mut seen = HashSet::default();
        fill!(Effect {
            techniques,
            instance_assignments: assignments.unwrap_or_default(),
            dynamic_elements: effect
                .dynamic_elements
                .iter()
                .filter(|it| seen.insert(*it))
                .map(|it| it.as_str().into())
                .collect(),
            default_element: effect
                .default_element
                .as_ref()
                .map_or(NONE, |it| self.symbol(it).into())
                .into()
        })
    }
}
