//! From a document to bytes.

use std::fmt::Display;
use std::io::Cursor;

use super::CODE;
use super::blob::{Blob, Inline};
use super::document::{
    Constant, Document, Export, Mapping, MemberImport, Method, MethodImport, Property,
};
use super::entries::Depths;
use super::instruction::{Instruction, Operand, Script};
use super::layout::{
    self, CodeOffset, Definitions, ExportKind, Indexed, LineRecord, LineTable, Mappings, Mode,
    NO_INDEX, Position, StringEntry, StringTable, Text, TypeRef,
};
use super::opcodes::{Kind, Opcode};
use super::scalars::Str;
use super::value::Value;
use crate::codes;
use crate::diagnostic::{Diagnostic, Report};
use crate::labels::Labels;
use crate::opcode::{OpcodeByte, OpcodeTable};
use crate::path::Step;
use crate::pool::Pool;
use crate::text::{Named, Shown};
use crate::wire::{self, At, Bytes, List, Magic};

type Outcome<T> = Result<T, Diagnostic>;

pub(super) fn build(document: &Document, report: &mut Report) -> Outcome<Vec<u8>> {
    let mut indexed = document.without_code();
    let strings = index_strings(&mut indexed)?;
    let mut builder = Builder { labels: Labels::default(), report };
    let (mut code, offsets) = builder.place_code(&document.code);
    let mut tables = builder.tables(&indexed)?;
    let depths = Depths::new(tables.exports.items.iter().map(|definition| &definition.value));
    let lines = builder.link_code(&document.code, &offsets, &depths, &mut code)?;

    let gaps = &document.layout.gaps;
    let mut file = wire::encode(&tables)?;
    let mut append = |gap: &[u8], section: &[u8]| -> Outcome<_> {
        file.extend_from_slice(gap);
        let start = Position(wire::narrow(file.len(), "the size of the file")?);
        file.extend_from_slice(section);
        Ok((start, Position(wire::narrow(file.len(), "the size of the file")?)))
    };
    let header = &mut tables.header;
    if let Some(strings) = strings {
        header.string_table = Some(append(&gaps.strings.0, &wire::encode(&strings)?)?.0);
    }
    (header.code_start, header.code_end) = append(&gaps.code.0, code.get_ref())?;
    (header.lines_start, header.lines_end) = append(&gaps.lines.0, &wire::encode(&lines)?)?;
    append(&gaps.end.0, &[])?;
    let mut file = Cursor::new(file);
    wire::write(&mut file, header)?;
    Ok(file.into_inner())
}

impl Document {
    fn without_code(&self) -> Self {
        Self {
            data_table: self.data_table.clone(),
            dependencies: self.dependencies.clone(),
            exports: self.exports.clone(),
            aliases: self.aliases.clone(),
            types: self.types.clone(),
            constructors: self.constructors.clone(),
            properties: self.properties.clone(),
            methods: self.methods.clone(),
            events: self.events.clone(),
            mappings: self.mappings.clone(),
            constants: self.constants.clone(),
            code: Vec::new(),
            layout: self.layout.clone(),
            ..*self
        }
    }
}

/// Turns every string of `document` into an index, and gives the table unless it is shared.
fn index_strings(document: &mut Document) -> Outcome<Option<StringTable>> {
    if document.data_table.is_some() {
        return check_shared(document).map(|()| None);
    }
    let mut pool =
        Pool::new(std::mem::take(&mut document.layout.strings), &document.layout.repeats);
    document.visit_strings(|string| {
        *string = Str::Index(pool.intern(std::mem::take(string)).try_into().unwrap_or(-1));
    });
    let utf16: foldhash::HashSet<_> = document.layout.utf16.iter().collect();
    let entries = pool.entries().iter().enumerate().map(|(position, string)| match string {
        Str::Index(index) => Err(codes::OPERAND
            .says(format!("the string {index} is an index, but there is no shared table"))),
        _ => Text::new(string.text(), utf16.contains(&position))
            .map(|string| StringEntry { string }.into()),
    });
    Ok(Some(Indexed::new(entries.collect::<Outcome<_>>()?, true)))
}

fn check_shared(document: &mut Document) -> Outcome<()> {
    let own = [
        ("dependencies", document.dependencies.len()),
        ("types", document.types.len()),
        ("constructors", document.constructors.len()),
        ("properties", document.properties.len()),
        ("methods", document.methods.len()),
        ("events", document.events.len()),
        ("constants", document.constants.len()),
        ("layout.strings", document.layout.strings.len()),
    ];
    if let Some((table, _)) = own.into_iter().find(|&(_, length)| length > 0) {
        let diagnostic = codes::OPERAND
            .says(format!("a file with a shared data table has no {table} of its own"));
        return Err(diagnostic
            .advising("add them to the data table")
            .in_field(format_args!("{table}[0]")));
    }
    let mut text = None;
    document.visit_strings(|string| {
        if !matches!(string, Str::Index(_)) {
            text.get_or_insert_with(|| string.text().unwrap_or("null").to_owned());
        }
    });
    text.map_or(Ok(()), |text| {
        let message =
            format!("{} is text, but with a shared data table strings are indices", Shown(&text));
        Err(codes::OPERAND
            .says(message)
            .advising("give its position among the strings of the data table"))
    })
}

fn string(string: &Str) -> layout::Str {
    layout::Str(if let Str::Index(index) = string { *index } else { -1 })
}

fn types<N>(indices: &[u16]) -> List<N, TypeRef> {
    indices.iter().copied().map(TypeRef).collect()
}

fn blob(value: Option<&Value>) -> Outcome<Option<Blob>> {
    value.map(Value::encode).transpose()
}

/// Encodes each item of the list `name`, and gives an error the path of its item.
fn each<T, U, C: FromIterator<U>>(
    name: &str,
    items: &[T],
    mut encode: impl FnMut(&T, &str) -> Outcome<U>,
) -> Outcome<C> {
    let encode = |(index, item)| {
        let path = format!("{name}[{index}]");
        encode(item, &path)
            .map_err(|error| if error.path().is_none() { error.in_field(path) } else { error })
    };
    items.iter().enumerate().map(encode).collect()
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

struct Builder<'a> {
    labels: Labels,
    report: &'a mut Report,
}

impl Builder<'_> {
    fn offset(&mut self, label: Option<&str>, path: impl Display) -> Outcome<CodeOffset> {
        let Some(label) = label else { return Ok(CodeOffset::NONE) };
        wire::narrow(self.labels.address(label, path, self.report), "a code offset").map(CodeOffset)
    }

    fn offsets(
        &mut self,
        labels: &[Option<String>],
        path: &str,
        key: &str,
    ) -> Outcome<List<u32, CodeOffset>> {
        each(&format!("{path}.{key}"), labels, |label, path| self.offset(label.as_deref(), path))
    }

    fn script(
        &mut self,
        script: Option<&Script>,
        usual_depth: u16,
        path: impl Display,
    ) -> Outcome<layout::Script> {
        let Some(Script { label, depth }) = script else { return Ok(layout::Script::NONE) };
        let script = layout::Script::new(
            self.labels.address(label, path, self.report),
            depth.unwrap_or(usual_depth),
        );
        script.ok_or_else(|| {
            codes::OPERAND.says("a script has room for a depth up to 31 and an offset of 27 bits")
        })
    }

    /// Writes the code with no addresses yet, and learns where each instruction and label is.
    fn place_code(&mut self, code: &[Instruction]) -> (Cursor<Vec<u8>>, Vec<usize>) {
        let (mut out, mut offsets) = (Cursor::new(Vec::new()), Vec::with_capacity(code.len()));
        for (index, instruction) in code.iter().enumerate() {
            let (step, offset) = (Step::item(CODE, index), out.get_ref().len());
            self.labels.define(&instruction.labels, offset, step, self.report);
            offsets.push(offset);
            let encoded = encode(instruction).and_then(|encoded| wire::write(&mut out, &encoded));
            self.report.extend(encoded.err().map(|error| error.in_field(step)));
        }
        (out, offsets)
    }

    /// Writes the instructions that have addresses again, and makes the line table.
    fn link_code(
        &mut self,
        code: &[Instruction],
        offsets: &[usize],
        depths: &Depths,
        out: &mut Cursor<Vec<u8>>,
    ) -> Outcome<LineTable> {
        let mut lines = Vec::new();
        for (index, (instruction, &offset)) in code.iter().zip(offsets).enumerate() {
            let step = Step::item(CODE, index);
            for line in &instruction.lines {
                let record =
                    LineRecord::new(offset.saturating_add(line.skip), line.line, line.column);
                let problem = "a line record has room for an offset of 22 bits, and a line and a column of 21";
                lines.push(record.ok_or_else(|| codes::OPERAND.says(problem).in_field(step))?);
            }
            let has_address = instruction.operands.iter().any(|operand| operand.label().is_some());
            let Some(mut encoded) = has_address.then(|| encode(instruction).ok()).flatten() else {
                continue;
            };
            for ((slot, operand), field) in instruction
                .op
                .slots()
                .iter()
                .zip(&instruction.operands)
                .zip(encoded.operands.iter_mut())
            {
                let path = format_args!("{step}.{}", slot.name);
                *field = match operand {
                    Operand::Label(label) => {
                        self.offset(Some(label), path).map(layout::Operand::Target)
                    }
                    Operand::Script(script) => self
                        .script(script.as_ref(), depths.at(offset), path)
                        .map(layout::Operand::Script),
                    _ => continue,
                }
                .map_err(|error| error.in_field(step))?;
            }
            out.set_position(offset as u64);
            wire::write(out, &encoded)?;
        }
        lines.sort_by_key(|line| line.offset());
        Ok(lines.into_iter().collect())
    }

    fn tables(&mut self, document: &Document) -> Outcome<layout::Tables> {
        fn own<T, U>(
            is_own: bool,
            items: &[T],
            encode: impl Fn(&T) -> U,
        ) -> Option<List<u16, At<U>>> {
            is_own.then(|| items.iter().map(|item| encode(item).into()).collect())
        }
        let is_own = document.data_table.is_none();
        let member = |import: &MemberImport| layout::MemberImport {
            r#type: TypeRef(import.r#type),
            name: string(&import.name),
        };
        let opaque = document.layout.opaque.clone().unwrap_or_default();
        let opaque_bytes =
            || document.layout.opaque.as_ref().map(|opaque| Bytes(opaque.bytes.0.clone()).into());
        let declared = document.exports.iter().map(|export| (&export.name, export.kind));
        let declared =
            declared.chain(opaque.exports.iter().map(|export| (&export.name, export.kind)));
        let mapping_count = document.mappings.len().saturating_add(opaque.mappings.into());
        let mappings = Mappings {
            count: wire::narrow(mapping_count, "the number of mappings")?,
            items: each("mappings", &document.mappings, |item, _| mapping(item))?,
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
                magic: Magic(*layout::MAGIC),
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
                .map(|alias| layout::Alias {
                    alias: string(&alias.alias),
                    owner: alias.owner.encode(),
                    target: string(&alias.target),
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
                r#type: TypeRef(import.r#type),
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

    fn definition(&mut self, export: &Export, path: &str) -> Outcome<layout::Definition> {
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
                r#type: TypeRef(symbol.r#type),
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
            .unwrap_or(super::Effect { default_element: -1, ..Default::default() });
        let effect = layout::Effect {
            techniques: self.offsets(&effect.techniques, path, "effect.techniques")?,
            instance_assignments: self.offsets(
                &effect.instance_assignments,
                path,
                "effect.instance_assignments",
            )?,
            dynamic_elements: effect.dynamic_elements.iter().map(string).collect(),
            default_element: effect.default_element,
        };
        Ok(layout::Definition {
            depth: *depth,
            base: export.base.map(TypeRef),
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
            )?)
            .into(),
            inheritable: inheritable.into(),
            total_symbols: export.total_symbols,
            named_content: is_ui.then_some(named_content),
            shared: (!is_ui).then_some(export.shared.into()),
            effect: is_effect.then_some(effect),
            query: export.query.as_ref().map(|query| layout::Query {
                provider: string(&query.provider),
                result: TypeRef(query.result),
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
            result: TypeRef(method.result),
            parameters: types(&method.parameters),
            parameter_names: method.parameter_names.iter().map(string).collect(),
            virtual_id: method.virtual_id,
            thunk: method.thunk.into(),
            code: self.script(method.code.as_ref(), depth, format_args!("{path}.code"))?,
        })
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
            constraint: TypeRef(c.constraint),
            r#use: TypeRef(c.r#use),
        }),
        r#type: TypeRef(property.r#type),
        has_default: is_query.then_some(property.default.is_some().into()),
        default: blob(property.default.as_ref())?,
        invalidates: is_query.then_some(property.invalidates.into()),
        elements: is_data.then_some(layout::OptionalType(property.elements.unwrap_or(NO_INDEX))),
    })
}

fn method_import(import: &MethodImport) -> layout::MethodImport {
    let by_name = import.virtual_id.is_none();
    layout::MethodImport {
        r#type: TypeRef(import.r#type),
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
            property: layout::PropertyRef(entry.property),
            has_default: entry.default.is_some().into(),
            default: blob(entry.default.as_ref())?,
        })
    });
    Ok(layout::Mapping {
        target: TypeRef(mapping.target),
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
        r#type: TypeRef(constant.r#type),
        mode,
        value: blob(constant.value.as_ref())?,
        text,
    })
}

/// An instruction with no addresses yet.
fn encode(Instruction { op, operands, .. }: &Instruction) -> Outcome<layout::Instruction> {
    if operands.len() != op.slots().len() {
        return Err(op.misused());
    }
    let fields = op.slots().iter().zip(operands).map(|(slot, operand)| {
        let too_large = |_| op.misused();
        Ok(match (slot.kind, operand) {
            (Kind::Count | Kind::Listener, Operand::Number(n)) => {
                layout::Operand::Number((*n).try_into().map_err(too_large)?)
            }
            (Kind::Operation, Operand::Number(n)) => {
                layout::Operand::Operation(layout::Operation((*n).try_into().map_err(too_large)?))
            }
            (Kind::Breakpoint, Operand::Number(number)) => layout::Operand::Breakpoint(*number),
            (Kind::Watch, Operand::Watch(watch)) => layout::Operand::Watch(*watch),
            (Kind::Target, Operand::Label(_)) => layout::Operand::Target(CodeOffset::NONE),
            (Kind::Script, Operand::Script(_)) => layout::Operand::Script(layout::Script::NONE),
            (Kind::Blob, Operand::Value(_)) => layout::Operand::Blob(()),
            (kind, Operand::Index(index)) if kind.is_index() => {
                layout::Operand::Index(layout::Index(*index))
            }
            _ => return Err(op.misused()),
        })
    });
    let implied = op
        .facts()
        .operation
        .map(|operation| Ok(layout::Operand::Operation(layout::Operation(operation))));
    let opcode = OpcodeByte::<Opcode>::new(op.number(), *op);
    let value = match operands.last() {
        Some(Operand::Value(value)) => Some(Inline(Box::new(value.encode()?))),
        _ => None,
    };
    Ok(layout::Instruction {
        opcode,
        operands: fields.chain(implied).collect::<Outcome<_>>()?,
        value,
    })
}
