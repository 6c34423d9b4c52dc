//! From a file to its document.

use std::cell::Cell;

use super::annotate::Annotator;
use super::document::{
    Alias, Constant, Constraint, ConstructorImport, Declaration, Dependency, Document, Effect,
    Entries, Export, InheritableSymbol, Layout, Mapping, MappingEntry, MemberImport, Method,
    MethodImport, NamedContent, Opaque, Property, Query, Symbol, TypeImport,
};
use super::entries::{Depths, Labels, Purpose};
use super::instruction::{Instruction, Operand, Script, SourceLine};
use super::layout::{self, CodeOffset, Mode, NO_INDEX, TypeRef};
use super::load::File;
use super::names::{Reference, Table, items};
use super::scalars::{Note, Str};
use super::value::Value;
use crate::diagnostic::Diagnostic;
use crate::pool::Usage;
use crate::wire::{self, At, Bool};
use crate::{RawBytes, limits};

pub(super) fn document(file: &File<'_>) -> Result<Document, Diagnostic> {
    let budget = Cell::new(Some(limits::expansion(file.bytes.len())));
    let lifter = Lifter { file, annotator: Annotator { file, labels: Labels::of(file) }, budget };
    let mut document = lifter.document();
    if file.shared_uri().is_none() {
        put_strings_in_place(&mut document, file)?;
    }
    Ok(document)
}

/// Replaces each index by its text, and lists the table only if that does not rebuild it.
fn put_strings_in_place(document: &mut Document, file: &File<'_>) -> Result<(), Diagnostic> {
    let entries = &file.own.strings.entries;
    let table: Vec<_> =
        entries.iter().map(|entry| entry.string.get().map_or(Str::Null, Str::from)).collect();
    let mut uses = Vec::new();
    document.visit_strings(|string| {
        if let Str::Index(index) = *string {
            uses.push((
                wire::index(index),
                file.own.string(layout::Str(index)).unwrap_or_default(),
            ));
        }
    });
    let usage = Usage::of(uses.into_iter(), file.bytes.len())?;
    document.visit_strings(|string| {
        if let Str::Index(index) = *string {
            *string = table.get(wire::index(index)).cloned().unwrap_or_default();
        }
    });
    let Layout { strings, utf16, repeats, opaque, .. } = &mut document.layout;
    *repeats = usage.repeats(&table);
    utf16.extend(
        (0..)
            .zip(entries)
            .filter(|(_, entry)| entry.string.is_needlessly_wide())
            .map(|(index, _)| index),
    );
    if !(usage.is_in_order(table.len())
        && repeats.is_empty()
        && utf16.is_empty()
        && opaque.is_none())
    {
        *strings = table;
    }
    Ok(())
}

fn index(string: layout::Str) -> Str {
    Str::Index(string.0)
}

fn types(list: &[TypeRef]) -> Vec<u16> {
    list.iter().map(|r#type| r#type.0).collect()
}

struct Lifter<'a> {
    file: &'a File<'a>,
    annotator: Annotator<'a>,
    /// How many more bytes the notes may take. Past that they are left out.
    budget: Cell<Option<usize>>,
}

impl Lifter<'_> {
    fn note(&self, write: impl FnOnce(&mut String)) -> Note {
        let mut text = String::new();
        if let Some(budget) = self.budget.get() {
            write(&mut text);
            self.budget.set(budget.checked_sub(text.len()));
        }
        Note(text)
    }

    /// A note of what `references` refer to. Strings that stand in place need none.
    fn note_on(&self, references: impl IntoIterator<Item = Reference>) -> Note {
        let Some(names) = self.file.names() else { return Note::default() };
        self.note(|out| {
            let needs_note =
                |to: &Reference| to.0 != Table::Strings || self.file.shared_uri().is_some();
            for reference in references.into_iter().filter(needs_note) {
                out.push_str(if out.is_empty() { "" } else { ": " });
                match reference {
                    Reference(Table::Strings, string) => names.push_name(out, layout::Str(string)),
                    _ => out.push_str(&names.name(reference)),
                }
            }
        })
    }

    /// The entries of one of the file's own tables, each noted with its position and meaning.
    fn table<T, U>(&self, table: Table, entries: &[At<T>], lift: impl Fn(&T, Note) -> U) -> Vec<U> {
        let note = |position| {
            self.note(|out| {
                crate::text::push_display(out, format_args!("{position} is "));
                self.file.own.describe(out, Reference(table, position));
            })
        };
        (0..).zip(entries).map(|(position, entry)| lift(entry, note(position))).collect()
    }

    fn document(&self) -> Document {
        let tables = &self.file.own.tables;
        let member = |import: &layout::MemberImport, note| MemberImport {
            r#type: import.r#type.0,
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
                    r#type: import.r#type.0,
                    parameters: types(&import.parameters),
                    note,
                },
            ),
            properties: self.table(Table::Properties, items(&tables.properties), member),
            methods: self.table(Table::Methods, items(&tables.methods), |import, note| {
                MethodImport {
                    r#type: import.r#type.0,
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
                    r#type: constant.r#type.0,
                    value: constant
                        .value
                        .as_ref()
                        .map(|blob| self.annotator.value(blob, constant.r#type)),
                    text: constant.text.filter(|_| constant.mode == Mode::Converted).map(index),
                    instance: constant.text.filter(|_| constant.mode == Mode::Canonical).map(index),
                    note,
                }
            }),
            code: self.code(),
            layout: self.layout(),
            ..Document::default()
        }
    }

    fn export(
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
            base: definition.base.map(|base| base.0),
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
                    r#type: symbol.r#type.0,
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
                default_element: effect.default_element,
            }),
            query: definition
                .query
                .as_ref()
                .map(|query| Query { provider: index(query.provider), result: query.result.0 }),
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
            r#type: property.r#type.0,
            required: property.required.get(),
            constraint: property
                .constraint
                .as_ref()
                .map(|c| Constraint { constraint: c.constraint.0, r#use: c.r#use.0 }),
            default: property
                .default
                .as_ref()
                .map(|blob| self.annotator.value(blob, property.r#type)),
            invalidates: property.invalidates == Some(Bool::True),
            elements: property
                .elements
                .map(|elements| elements.0)
                .filter(|&elements| elements != NO_INDEX),
            note: self.note_on([property.name.into(), property.r#type.into()]),
        }
    }

    fn method(&self, method: &layout::Method, code: Option<Script>) -> Method {
        Method {
            name: index(method.name),
            result: method.result.0,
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

    fn mapping(&self, mapping: &layout::Mapping) -> Mapping {
        let entries = mapping.entries.iter().map(|entry| MappingEntry {
            source: index(entry.source),
            target: index(entry.target),
            property: entry.property.0,
            default: entry
                .default
                .as_ref()
                .map(|blob| self.annotator.value(blob, TypeRef(NO_INDEX))),
            note: self.note_on([
                entry.source.into(),
                Reference(Table::Properties, entry.property.0.into()),
            ]),
        });
        let note = self.note_on([mapping.provider.into(), mapping.target.into()]);
        Mapping {
            target: mapping.target.0,
            provider: index(mapping.provider),
            entries: entries.collect(),
            note,
        }
    }

    fn code(&self) -> Vec<Instruction> {
        let depths = Depths::new(self.file.definitions());
        let mut lines = self.file.lines.iter().peekable();
        let mut lift = |range: std::ops::Range<usize>, instruction: &layout::Instruction| {
            let is_here = |line: &&layout::LineRecord| {
                line.offset() < range.end || range.end == self.file.code.room.len()
            };
            let lines = std::iter::from_fn(|| lines.next_if(is_here)).map(|line| SourceLine {
                line: line.line(),
                column: line.column(),
                skip: line.offset().saturating_sub(range.start),
            });
            let (op, operands) = instruction.written();
            let depth = depths.at(range.start);
            Instruction {
                labels: self.annotator.headings(range.start).map(|heading| heading.label).collect(),
                op,
                operands: operands
                    .iter()
                    .map(|operand| self.operand(operand, instruction, depth))
                    .collect(),
                lines: lines.collect(),
                note: self.note(|out| self.annotator.push_indices(out, instruction, range.start)),
            }
        };
        let lift_at = |start| {
            self.file.inspect_instruction(start, |instruction, end| lift(start..end, instruction))
        };
        self.file.code.starts.ones().filter_map(lift_at).collect()
    }

    fn operand(
        &self,
        operand: &layout::Operand,
        instruction: &layout::Instruction,
        usual_depth: u16,
    ) -> Operand {
        let label = operand.offset().map(|offset| self.annotator.labels.of_offset(offset));
        match operand {
            layout::Operand::Index(index) => Operand::Index(index.0),
            layout::Operand::Number(number) => Operand::Number((*number).into()),
            layout::Operand::Operation(operation) => Operand::Number(operation.0.into()),
            layout::Operand::Breakpoint(number) => Operand::Number(*number),
            layout::Operand::Watch(watch) => Operand::Watch(*watch),
            layout::Operand::Target(_) => Operand::Label(label.unwrap_or_default()),
            layout::Operand::Blob(()) => {
                let value =
                    instruction.blob().map(|(blob, r#type)| self.annotator.value(blob, r#type));
                Operand::Value(value.unwrap_or_else(|| Value::bytes(Vec::new())))
            }
            layout::Operand::Script(script) => {
                let depth = Some(script.depth()).filter(|&depth| depth != usual_depth);
                Operand::Script(label.map(|label| Script { label, depth }))
            }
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
            gaps: super::document::Gaps { strings, code, lines, end },
            opaque: opaque.map(|bytes| Opaque {
                exports: undefined
                    .map(|d| Declaration { name: index(d.name), kind: d.kind })
                    .collect(),
                mappings: mappings
                    .map_or(0, |all| all.count.saturating_sub(all.items.len() as u16)),
                bytes: RawBytes(bytes.0.clone()),
            }),
            ..Layout::default()
        }
    }
}
