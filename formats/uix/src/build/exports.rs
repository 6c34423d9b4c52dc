//! Builds the definitions of exports.

use std::fmt::Display;

use binspect_core::labels::Labels;
use binspect_core::wire::{self, List};
use binspect_core::{DiagnosticExt, Named, Report, codes};

use super::fields::{Outcome, blob, code_offset, each, index, script, string, r#type, types};
use crate::document::{Effect, Export, Method, Property};
use crate::layout::{self, CodeOffset, ExportKind, NO_INDEX};

/// The default element of an effect that has none.
const NO_ELEMENT: i32 = -1;

pub(super) struct Builder<'a> {
    pub labels: &'a Labels,
    pub report: &'a mut Report,
}

impl Builder<'_> {
    fn offset(&mut self, label: Option<&str>, path: impl Display) -> Outcome<CodeOffset> {
        let Some(label) = label else { return Ok(CodeOffset::NONE) };
        code_offset(self.labels.address(label, path, self.report))
    }

    fn offsets(
        &mut self,
        labels: &[Option<String>],
        path: &str,
        key: &str,
    ) -> Outcome<List<u32, CodeOffset>> {
        each(&format!("{path}.{key}"), labels, |label, path| self.offset(label.as_deref(), path))
    }

    pub fn definition(&mut self, export: &Export, path: &str) -> Outcome<layout::Definition> {
        let Export { kind, depth, entries, .. } = export;
        if export.base.is_some() != (*depth > 1) {
            let diagnostic =
                codes::OPERAND.says("an export has a `base` exactly if its `depth` is above 1");
            return Err(diagnostic
                .advising("make the depth one more than that of the base, or 1 with no base"));
        }
        let is_ui = only_if(
            *kind == ExportKind::Ui,
            !export.named_content.is_empty(),
            "named_content",
            *kind,
        )?;
        only_if(!is_ui, export.shared, "shared", *kind)?;
        let is_effect =
            only_if(*kind == ExportKind::Effect, export.effect.is_some(), "effect", *kind)?;
        if only_if(*kind == ExportKind::DataQuery, export.query.is_some(), "query", *kind)?
            && export.query.is_none()
        {
            return Err(codes::OPERAND.says("a DataQuery needs its `query`").advising(
                "state its provider and result; `asm --base` takes them from the original",
            ));
        }
        let inheritable: List<u32, _> = export
            .inheritable
            .iter()
            .map(|symbol| layout::InheritableSymbol {
                name: string(&symbol.name),
                origin: symbol.origin,
                r#type: r#type(&symbol.r#type),
            })
            .collect();
        let named_content =
            each(&format!("{path}.named_content"), &export.named_content, |content, path| {
                Ok(layout::NamedContent {
                    name: string(&content.name),
                    code: self.offset(content.code.as_deref(), path)?,
                })
            })?;
        let effect = export
            .effect
            .clone()
            .unwrap_or(Effect { default_element: NO_ELEMENT.into(), ..Default::default() });
        let effect = layout::Effect {
            techniques: self.offsets(&effect.techniques, path, "effect.techniques")?,
            instance_assignments: self.offsets(
                &effect.instance_assignments,
                path,
                "effect.instance_assignments",
            )?,
            dynamic_elements: effect.dynamic_elements.iter().map(string).collect(),
            default_element: effect.default_element.index().unwrap_or(NO_ELEMENT),
        };
        Ok(layout::Definition {
            depth: *depth,
            base: export.base.as_ref().map(r#type),
            init_properties: self
                .offset(entries.properties.as_deref(), format_args!("{path}.entries.properties"))?,
            init_locals: self
                .offset(entries.locals.as_deref(), format_args!("{path}.entries.locals"))?,
            init_content: self
                .offset(entries.content.as_deref(), format_args!("{path}.entries.content"))?,
            initial_evaluates: self.offsets(
                &entries.initial_evaluates,
                path,
                "entries.initial_evaluates",
            )?,
            final_evaluates: self.offsets(
                &entries.final_evaluates,
                path,
                "entries.final_evaluates",
            )?,
            refresh_groups: self.offsets(
                &entries.refresh_groups,
                path,
                "entries.refresh_groups",
            )?,
            listeners: export.listeners,
            symbols: export
                .symbols
                .iter()
                .map(|symbol| layout::Symbol { name: string(&symbol.name), origin: symbol.origin })
                .collect(),
            inheritable_size: layout::Size(wire::narrow(
                wire::encode(&inheritable)?.len(),
                "the size of the symbols",
            )?),
            inheritable,
            total_symbols: export.total_symbols,
            named_content: is_ui.then_some(named_content),
            shared: (!is_ui).then_some(export.shared.into()),
            effect: is_effect.then_some(effect),
            query: export.query.as_ref().map(|query| layout::Query {
                provider: string(&query.provider),
                result: r#type(&query.result),
            }),
            properties: each(&format!("{path}.properties"), &export.properties, |item, _| {
                property(item, *kind)
            })?,
            methods: each(&format!("{path}.methods"), &export.methods, |method, path| {
                self.method(method, *depth, path)
            })?,
            virtual_methods: each(
                &format!("{path}.virtual_methods"),
                &export.virtual_methods,
                |method, path| self.method(method, *depth, path),
            )?,
        })
    }

    fn method(&mut self, method: &Method, depth: u16, path: &str) -> Outcome<layout::Method> {
        Ok(layout::Method {
            name: string(&method.name),
            result: r#type(&method.result),
            parameters: types(&method.parameters),
            parameter_names: method.parameter_names.iter().map(string).collect(),
            virtual_id: method.virtual_id,
            thunk: method.thunk.into(),
            code: method.code.as_ref().map_or(Ok(layout::Script::NONE), |code| {
                let offset =
                    self.labels.address(&code.label, format_args!("{path}.code"), self.report);
                script(offset, code.depth.unwrap_or(depth))
            })?,
        })
    }
}

/// Refuses a field that the kind of export has no place for.
fn only_if(applies: bool, is_stated: bool, key: &str, kind: ExportKind) -> Outcome<bool> {
    let message = format!("an export of kind {} has no place for `{key}`", kind.name());
    if is_stated && !applies {
        Err(codes::OPERAND.says(message).advising("remove it, or change the kind"))
    } else {
        Ok(applies)
    }
}

fn property(property: &Property, kind: ExportKind) -> Outcome<layout::Property> {
    let is_query =
        only_if(kind == ExportKind::DataQuery, property.default.is_some(), "default", kind)?;
    only_if(is_query, property.invalidates, "invalidates", kind)?;
    let is_data = only_if(
        is_query || kind == ExportKind::DataType,
        property.elements.is_some(),
        "elements",
        kind,
    )?;
    Ok(layout::Property {
        name: string(&property.name),
        required: property.required.into(),
        constrained: property.constraint.is_some().into(),
        constraint: property.constraint.as_ref().map(|c| layout::Constraint {
            constraint: r#type(&c.constraint),
            r#use: r#type(&c.r#use),
        }),
        r#type: r#type(&property.r#type),
        has_default: is_query.then_some(property.default.is_some().into()),
        default: blob(property.default.as_ref())?,
        invalidates: is_query.then_some(property.invalidates.into()),
        elements: is_data
            .then_some(layout::OptionalType(property.elements.as_ref().map_or(NO_INDEX, index))),
    })
}
