//! Builds everything before the string table.

use binspect_core::wire::{self, At, List};
use binspect_core::{DiagnosticExt, Offset, Step, codes};

use super::exports::Builder;
use super::fields::{Outcome, blob, each, index, string, r#type, types};
use crate::document::{Constant, Document, Mapping, MemberImport, MethodImport, Str};
use crate::layout::{self, Definitions, Indexed, Mappings, Mode, Position, Text};

impl Builder<'_> {
    pub fn tables(&mut self, document: &Document) -> Outcome<layout::Tables> {
        fn own<T, U>(
            is_own: bool,
            items: &[T],
            encode: impl Fn(&T) -> U,
        ) -> Option<List<u16, At<U>>> {
            is_own.then(|| items.iter().map(|item| encode(item).into()).collect())
        }
        let is_own = document.data_table.is_none();
        let member = |import: &MemberImport| layout::MemberImport {
            r#type: r#type(&import.r#type),
            name: string(&import.name),
        };
        let opaque = document.layout.opaque.clone().unwrap_or_default();
        let opaque_bytes =
            || document.layout.opaque.as_ref().map(|opaque| opaque.bytes.0.clone().into());
        let declared = document.exports.iter().map(|export| (&export.name, export.kind));
        let declared =
            declared.chain(opaque.exports.iter().map(|export| (&export.name, export.kind)));
        let mapping_count = document.mappings.len().plus(opaque.mappings.into());
        let mappings = Mappings {
            count: wire::narrow(mapping_count, "the number of mappings")?,
            items: each("mappings", &document.mappings, |item, _| mapping(item).map(At::from))?,
            opaque: opaque_bytes(),
        };
        if !opaque.exports.is_empty() && mapping_count > 0 {
            return Err(codes::OPERAND
                .says("the mappings of this file are among its opaque bytes")
                .in_field("mappings[0]"));
        }
        if let Some(index) = document.methods.iter().position(|m| {
            m.virtual_id.is_some() && (m.name != Str::Null || !m.parameters.is_empty())
        }) {
            return Err(codes::OPERAND
                .says("a method imported by `virtual_id` has no name or parameters")
                .in_field(Step::item("methods", index)));
        }
        Ok(layout::Tables {
            header: layout::Header {
                magic: *layout::MAGIC,
                revision: layout::REVISION,
                data_table: Text::new(
                    document.data_table.as_deref(),
                    document.layout.data_table_utf16,
                )?,
                string_table: is_own.then(Position::default),
                ..layout::Header::default()
            },
            dependencies: own(is_own, &document.dependencies, |d| layout::Dependency {
                markup: d.markup.into(),
                uri: string(&d.uri),
            }),
            declarations: declared
                .map(|(name, kind)| layout::Declaration { name: string(name), kind })
                .collect(),
            aliases: document
                .aliases
                .iter()
                .map(|alias| {
                    layout::Alias {
                        alias: string(&alias.alias),
                        owner: alias.owner.encode(),
                        target: string(&alias.target),
                    }
                    .into()
                })
                .collect(),
            types: own(is_own, &document.types, |import| layout::TypeImport {
                owner: import.owner.encode(),
                name: string(&import.name),
            }),
            exports: Definitions {
                items: each("exports", &document.exports, |export, path| {
                    self.definition(export, path).map(At::from)
                })?,
                opaque: opaque_bytes().filter(|_| !opaque.exports.is_empty()),
            },
            constructors: own(is_own, &document.constructors, |import| layout::ConstructorImport {
                r#type: r#type(&import.r#type),
                parameters: types(&import.parameters),
            }),
            properties: own(is_own, &document.properties, member),
            methods: own(is_own, &document.methods, method_import),
            events: own(is_own, &document.events, member),
            mappings: opaque.exports.is_empty().then_some(mappings),
            constants: Indexed::new(
                each("constants", &document.constants, |item, _| constant(item).map(At::from))?,
                is_own,
            ),
        })
    }
}

fn method_import(import: &MethodImport) -> layout::MethodImport {
    let by_name = import.virtual_id.is_none();
    layout::MethodImport {
        r#type: r#type(&import.r#type),
        by_id: (!by_name).into(),
        virtual_id: import.virtual_id,
        name: by_name.then(|| string(&import.name)),
        parameters: by_name.then(|| types(&import.parameters)),
    }
}

fn mapping(mapping: &Mapping) -> Outcome<layout::Mapping> {
    let entries = mapping.entries.iter().map(|entry| {
        Ok(layout::MappingEntry {
            source: string(&entry.source),
            target: string(&entry.target),
            property: layout::PropertyRef(index(&entry.property)),
            has_default: entry.default.is_some().into(),
            default: blob(entry.default.as_ref())?,
        })
    });
    Ok(layout::Mapping {
        target: r#type(&mapping.target),
        provider: string(&mapping.provider),
        entries: entries.collect::<Outcome<_>>()?,
    })
}

fn constant(constant: &Constant) -> Outcome<layout::Constant> {
    let (mode, text) = match (&constant.value, &constant.text, &constant.instance) {
        (Some(_), None, None) => (Mode::Blob, None),
        (None, Some(text), None) => (Mode::Converted, Some(string(text))),
        (None, None, Some(name)) => (Mode::Canonical, Some(string(name))),
        _ => {
            return Err(
                codes::OPERAND.says("a constant has exactly one of `value`, `text` and `instance`")
            );
        }
    };
    Ok(layout::Constant {
        r#type: r#type(&constant.r#type),
        mode,
        value: blob(constant.value.as_ref())?,
        text,
    })
}
