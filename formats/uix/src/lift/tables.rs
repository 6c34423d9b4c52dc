//! Lifts everything but the exports and the code.

use binspect_core::push_display;
use binspect_core::wire::At;
use binspect_core::yaml::{RawBytes, RawBytesExt};

use super::lifter::{Lifter, index, types};
use crate::document::{
    Alias, Constant, ConstructorImport, Declaration, Dependency, Document, Gaps, Layout, Mapping,
    MappingEntry, MemberImport, MethodImport, Note, Opaque, TypeImport,
};
use crate::layout::{self, Mode, NO_INDEX, TypeRef, items};
use crate::load::{Table, TableIndex};

impl Lifter<'_> {
    /// The entries of one of the file's own tables, each noted with its position and meaning.
    fn table<T, U>(&self, table: Table, entries: &[At<T>], lift: impl Fn(&T, Note) -> U) -> Vec<U> {
        let note = |position| {
            self.note(|out| {
                push_display(out, format_args!("{position} is "));
                self.file.own.describe(out, TableIndex(table, position));
            })
        };
        (0..).zip(entries).map(|(position, entry)| lift(entry, note(position))).collect()
    }

    /// The document without its code, and with an index for each string.
    pub fn document(&self) -> Document {
        let tables = &self.file.own.tables;
        let member = |import: &layout::MemberImport, note| MemberImport {
            r#type: import.r#type.0.into(),
            name: index(import.name),
            note,
        };
        let definitions = tables.declarations.iter().zip(self.file.definitions()).enumerate();
        Document {
            data_table: self.file.shared_uri().map(str::to_owned),
            dependencies: items(&tables.dependencies)
                .iter()
                .map(|d| Dependency { uri: index(d.uri), markup: d.markup.get() })
                .collect(),
            exports: definitions
                .map(|(position, (declaration, definition))| {
                    self.export(position, declaration, definition)
                })
                .collect(),
            aliases: tables
                .aliases
                .iter()
                .map(|alias| Alias {
                    alias: index(alias.alias),
                    owner: alias.owner.into(),
                    target: index(alias.target),
                    note: self.note_on([alias.alias.into(), alias.target.into()]),
                })
                .collect(),
            types: self.table(Table::Types, items(&tables.types), |import, note| TypeImport {
                owner: import.owner.into(),
                name: index(import.name),
                note,
            }),
            constructors: self.table(
                Table::Constructors,
                items(&tables.constructors),
                |import, note| ConstructorImport {
                    r#type: import.r#type.0.into(),
                    parameters: types(&import.parameters),
                    note,
                },
            ),
            properties: self.table(Table::Properties, items(&tables.properties), member),
            methods: self.table(Table::Methods, items(&tables.methods), |import, note| {
                MethodImport {
                    r#type: import.r#type.0.into(),
                    name: import.name.map(index).unwrap_or_default(),
                    parameters: types(import.parameters.as_deref().unwrap_or_default()),
                    virtual_id: import.virtual_id,
                    note,
                }
            }),
            events: self.table(Table::Events, items(&tables.events), member),
            mappings: tables
                .mappings
                .iter()
                .flat_map(|all| &all.items)
                .map(|mapping| self.mapping(mapping))
                .collect(),
            constants: self.table(Table::Constants, &tables.constants.entries, |constant, note| {
                Constant {
                    r#type: constant.r#type.0.into(),
                    value: constant
                        .value
                        .as_ref()
                        .map(|blob| self.annotator.value(blob, constant.r#type)),
                    text: constant.text.filter(|_| constant.mode == Mode::Converted).map(index),
                    instance: constant.text.filter(|_| constant.mode == Mode::Canonical).map(index),
                    note,
                }
            }),

            layout: self.layout(),
            ..Document::default()
        }
    }

    fn mapping(&self, mapping: &layout::Mapping) -> Mapping {
        let entries = mapping.entries.iter().map(|entry| MappingEntry {
            source: index(entry.source),
            target: index(entry.target),
            property: entry.property.0.into(),
            default: entry
                .default
                .as_ref()
                .map(|blob| self.annotator.value(blob, TypeRef(NO_INDEX))),
            note: self.note_on([
                entry.source.into(),
                TableIndex(Table::Properties, entry.property.0.into()),
            ]),
        });
        let note = self.note_on([mapping.provider.into(), mapping.target.into()]);
        Mapping {
            target: mapping.target.0.into(),
            provider: index(mapping.provider),
            entries: entries.collect(),
            note,
        }
    }

    fn layout(&self) -> Layout {
        let tables = &self.file.own.tables;
        let mappings = tables.mappings.as_ref();
        let opaque = tables
            .exports
            .opaque
            .as_ref()
            .or(mappings.and_then(|mappings| mappings.opaque.as_ref()));
        let undefined = tables.declarations.iter().skip(tables.exports.items.len());
        let [strings, code, lines, end] =
            self.file.gaps().map(|gap| RawBytes::of(self.file.bytes, gap));
        Layout {
            data_table_utf16: tables.header.data_table.is_needlessly_wide(),
            gaps: Gaps { strings, code, lines, end },
            opaque: opaque.map(|bytes| Opaque {
                exports: undefined
                    .map(|d| Declaration { name: index(d.name), kind: d.kind })
                    .collect(),
                mappings: mappings
                    .map_or(0, |all| (all.items.len()..all.count.into()).len() as u16),
                bytes: RawBytes(bytes.value.clone()),
            }),
            ..Layout::default()
        }
    }
}
