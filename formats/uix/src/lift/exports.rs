//! Lifts the exports.

use super::lifter::{Lifter, index, types};
use crate::document::{
    Constraint, Effect, Entries, Export, InheritableSymbol, Method, NamedContent, Property, Query,
    Script, Symbol,
};
use crate::layout::{self, Bool, CodeOffset, NO_INDEX};
use crate::load::Purpose;

impl Lifter<'_> {
    pub fn export(
        &self,
        position: usize,
        declaration: &layout::Declaration,
        definition: &layout::Definition,
    ) -> Export {
        let name = self.annotator.labels.export(position);
        let label = |purpose: Purpose, position, offset: Option<usize>| {
            offset.map(|_| purpose.label(name, position))
        };
        let labels = |purpose, offsets: &[CodeOffset]| {
            (0..).zip(offsets).map(|(at, offset)| label(purpose, Some(at), offset.get())).collect()
        };
        let methods = |purpose, methods: &[layout::Method]| {
            let lift = |(at, method): (usize, &layout::Method)| {
                let depth = Some(method.code.depth()).filter(|&depth| depth != definition.depth);
                self.method(
                    method,
                    label(purpose, Some(at), method.code.offset())
                        .map(|label| Script { label, depth }),
                )
            };
            methods.iter().enumerate().map(lift).collect()
        };
        Export {
            name: index(declaration.name),
            kind: declaration.kind,
            depth: definition.depth,
            base: definition.base.map(|base| base.0.into()),
            entries: Entries {
                properties: label(Purpose::Properties, None, definition.init_properties.get()),
                locals: label(Purpose::Locals, None, definition.init_locals.get()),
                content: label(Purpose::Content, None, definition.init_content.get()),
                initial_evaluates: labels(Purpose::InitialEvaluate, &definition.initial_evaluates),
                final_evaluates: labels(Purpose::FinalEvaluate, &definition.final_evaluates),
                refresh_groups: labels(Purpose::Refresh, &definition.refresh_groups),
            },
            listeners: definition.listeners,
            symbols: definition
                .symbols
                .iter()
                .map(|symbol| Symbol {
                    name: index(symbol.name),
                    origin: symbol.origin,
                    note: self.note_on([symbol.name.into()]),
                })
                .collect(),
            inheritable: definition
                .inheritable
                .iter()
                .map(|symbol| InheritableSymbol {
                    name: index(symbol.name),
                    origin: symbol.origin,
                    r#type: symbol.r#type.0.into(),
                    note: self.note_on([symbol.name.into(), symbol.r#type.into()]),
                })
                .collect(),
            total_symbols: definition.total_symbols,
            named_content: (0..)
                .zip(definition.named_content.as_deref().unwrap_or_default())
                .map(|(at, content)| NamedContent {
                    name: index(content.name),
                    code: label(Purpose::NamedContent, Some(at), content.code.get()),
                    note: self.note_on([content.name.into()]),
                })
                .collect(),
            shared: definition.shared == Some(Bool::True),
            effect: definition.effect.as_ref().map(|effect| Effect {
                techniques: labels(Purpose::Technique, &effect.techniques),
                instance_assignments: labels(
                    Purpose::InstanceAssignment,
                    &effect.instance_assignments,
                ),
                dynamic_elements: effect.dynamic_elements.iter().copied().map(index).collect(),
                default_element: effect.default_element.into(),
            }),
            query: definition.query.as_ref().map(|query| Query {
                provider: index(query.provider),
                result: query.result.0.into(),
            }),
            properties: definition
                .properties
                .iter()
                .map(|property| self.property(property))
                .collect(),
            methods: methods(Purpose::Method, &definition.methods),
            virtual_methods: methods(Purpose::VirtualMethod, &definition.virtual_methods),
            note: self.note_on(
                [declaration.name.into()].into_iter().chain(definition.base.map(Into::into)),
            ),
        }
    }

    fn property(&self, property: &layout::Property) -> Property {
        Property {
            name: index(property.name),
            r#type: property.r#type.0.into(),
            required: property.required.get(),
            constraint: property
                .constraint
                .as_ref()
                .map(|c| Constraint { constraint: c.constraint.0.into(), r#use: c.r#use.0.into() }),
            default: property
                .default
                .as_ref()
                .map(|blob| self.annotator.value(blob, property.r#type)),
            invalidates: property.invalidates == Some(Bool::True),
            elements: property
                .elements
                .map(|elements| elements.0)
                .filter(|&elements| elements != NO_INDEX)
                .map(Into::into),
            note: self.note_on([property.name.into(), property.r#type.into()]),
        }
    }

    fn method(&self, method: &layout::Method, code: Option<Script>) -> Method {
        Method {
            name: index(method.name),
            result: method.result.0.into(),
            parameters: types(&method.parameters),
            parameter_names: method.parameter_names.iter().copied().map(index).collect(),
            virtual_id: method.virtual_id,
            thunk: method.thunk.get(),
            code,
            note: self
                .file
                .names()
                .map(|names| {
                    self.note(|out| {
                        names.push_name(out, method.name);
                        names.push_parameters(out, &method.parameters);
                        out.push_str(": ");
                        names.describe(out, method.result);
                    })
                })
                .unwrap_or_default(),
        }
    }
}
