//! Describes the tables and each instruction for the dump.

mod stack;

use std::any::Any;

use binspect_core::wire::{self, Field, Focus, Keep, Recorder};
use binspect_core::{
    Emitter, Escaped, Heading, ItemOffset, Named, OpcodeTable, RawSpan, RecordBuilder, Role, Step,
    clip, push_display, push_number, push_separator,
};

pub(super) use self::stack::states;
use super::layout::{
    self, Blob, BlobTypes, Bool, CODE, CodeOffset, Definition, Instruction, LineRecord, LineTable,
    Mapping, NO_INDEX, Operand, Owner, Position, Prefix, Script, Signature, StringTable, Tables,
    TypeRef,
};
use super::load::{File, HEADER, LINES, Labels, STRINGS, Table, TableIndex, Value};
use super::opcodes::Kind;

pub(super) fn facts(file: &File<'_>) -> Vec<(&'static str, String)> {
    let revision =
        wire::read_at::<Signature>(file.bytes, 0, ()).filter(|(s, _)| s.magic == *layout::MAGIC);
    let mut facts: Vec<_> = revision
        .map(|(signature, _)| ("revision", signature.revision.to_string()))
        .into_iter()
        .collect();
    if !file.is_supported {
        return facts;
    }
    facts.push(("exports", file.own.tables.declarations.len().to_string()));
    match file.shared_uri() {
        Some(uri) => {
            let found = if file.names().is_some() { "found" } else { "not found" };
            facts.push(("data table", format!("{} ({found})", Escaped(clip(uri).0))));
        }
        None => {
            facts.extend(Table::ALL.map(|table| (table.name(), file.own.len(table).to_string())))
        }
    }
    facts.push(("line records", file.lines.len().to_string()));
    facts
}

pub(super) fn walk(file: &File<'_>, out: &mut Emitter<'_>) {
    if !file.is_supported {
        if file.bytes.starts_with(layout::MAGIC) {
            Recorder::default()
                .read::<Signature, _>((file.bytes, 0), HEADER, (), |_, record| out.emit(record));
        }
        return;
    }
    let annotator = Annotator::new(file);
    let mut gaps = file.gaps().into_iter();
    let mut gap = |out: &mut Emitter<'_>| {
        if let Some(gap) = gaps.next().filter(|gap| !gap.is_empty()) {
            out.undecodable_until(gap.start);
            out.fill("padding", Role::Padding, gap.end);
        }
    };
    annotator.section::<Tables>(&file.tables.room, Step::default(), (&file.outside,), out);
    gap(out);
    annotator.section::<StringTable>(
        &file.strings.room,
        STRINGS,
        (true, &BlobTypes::default()),
        out,
    );
    gap(out);
    annotator.code(out);
    gap(out);
    annotator.section::<LineTable>(&file.line_table.room, LINES, (), out);
    gap(out);
}

pub(super) struct Annotator<'a> {
    pub file: &'a File<'a>,
    pub labels: &'a Labels,
}

impl<'a> Annotator<'a> {
    pub fn new(file: &'a File<'a>) -> Self {
        Self { file, labels: file.labels() }
    }

    fn section<T: Field>(
        &self,
        room: &std::ops::Range<usize>,
        step: Step,
        args: T::Args<'_>,
        out: &mut Emitter<'_>,
    ) {
        let is_wanted = !room.is_empty() && out.wants(room);
        let emit = |record: &mut RecordBuilder, value: Option<&dyn Any>| {
            if out.wants(&record.range()) {
                (0..record.entries.len()).for_each(|span| self.explain_field(record, span));
                self.entitle(record);
                self.explain_blobs(record, value);
                out.emit(record);
            }
        };
        if is_wanted {
            wire::stream::<T>(
                (self.file.until(room.end), room.start),
                step,
                args,
                (Keep::All, Focus::WHOLE),
                emit,
            );
        }
    }

    /// Where an entry is, if it is in this file.
    fn position(&self, reference: TableIndex) -> Option<usize> {
        Some(self.file.own.extent(reference)?.start)
    }

    fn explain_field(&self, record: &mut RecordBuilder, span: usize) {
        let Some(field) = record.entries.get_mut(span) else { return };
        let code = &self.file.code;
        if let Some(reference) = TableIndex::in_field(field) {
            field.target = self.position(reference);
            record.explain(span, |out| self.push_reference(out, reference));
        } else if field.is::<Owner>() {
            field.name(field.number().and_then(|owner| Owner(owner).special()).unwrap_or_default());
        } else if field.is::<layout::OptionalType>() {
            field.name("none");
        } else if field.is::<Position>() {
            field.target = field.number().filter(|&offset| offset < self.file.bytes.len());
        } else if let Some(prefix) = field.number().filter(|_| field.is::<Prefix>()) {
            record.explain(span, |out| out.push_str(&Prefix(prefix).describe()));
        } else if let Some(line) =
            field.number().filter(|_| field.is::<LineRecord>()).map(LineRecord)
        {
            field.target = code.link(Some(line.offset()));
            record.explain(span, |out| {
                push_display(out, format_args!("line {}, column {}", line.line(), line.column()))
            });
        } else if let Some(number) = field.number().filter(|_| field.role == Role::Label) {
            let offset = if field.is::<Script>() {
                Script(number).offset()
            } else {
                CodeOffset(number).get()
            };
            field.target = code.link(offset);
            record.explain(span, |out| self.push_address(out, offset));
        }
    }

    fn push_reference(&self, out: &mut String, reference: impl Into<TableIndex>) {
        if let Some(names) = self.file.names() {
            names.describe_again(out, reference.into());
        }
    }

    fn push_address(&self, out: &mut String, offset: Option<usize>) {
        match offset {
            Some(offset) => self.labels.push_of_offset(out, offset),
            None => out.push_str("none"),
        }
    }

    fn entitle(&self, record: &mut RecordBuilder) {
        let Some((section, index)) =
            record.path.first().and_then(|step| Some((step.name(), step.index()?)))
        else {
            return;
        };
        if let ("exports" | "declarations", Some(declaration)) =
            (section, self.file.own.tables.declarations.get(index))
        {
            record.scope.push_str(self.labels.export(index));
            record.entitle(|record| {
                push_display(
                    &mut record.arena,
                    format_args!("{} {}", declaration.kind.name(), record.scope),
                )
            });
        } else if let Some(table) =
            Table::ALL.into_iter().find(|table| table.name() == section && *table != Table::Strings)
        {
            let reference = TableIndex(table, index.try_into().unwrap_or(-1));
            record.entitle(|RecordBuilder { arena: out, .. }| {
                self.push_reference(out, reference);
                if let Some(ty) = self.file.own.built_in_member_type(reference) {
                    push_display(out, format_args!(": {ty}"));
                }
            });
        }
    }

    /// Gives the first span of each blob the whole value as its meaning.
    fn explain_blobs(&self, record: &mut RecordBuilder, value: Option<&dyn Any>) {
        let Some((value, names)) = value.zip(self.file.names()) else { return };
        let untyped = TypeRef(NO_INDEX);
        let blobs: Vec<(&Blob, TypeRef)> = if let Some(Definition { properties, .. }) =
            value.downcast_ref()
        {
            properties
                .iter()
                .filter_map(|property| Some((property.default.as_ref()?, property.r#type)))
                .collect()
        } else if let Some(Mapping { entries, .. }) = value.downcast_ref() {
            entries.iter().filter_map(|entry| Some((entry.default.as_ref()?, untyped))).collect()
        } else if let Some(layout::Constant { r#type, value: Some(blob), .. }) =
            value.downcast_ref()
        {
            vec![(blob, *r#type)]
        } else {
            return;
        };
        let is_before_blob = |entry: &RawSpan| match entry.step.name() {
            "has_default" => entry.number() == Some(1_u8),
            name => name == "mode",
        };
        let spans: Vec<_> = (1..)
            .zip(&record.entries)
            .filter(|(_, entry)| is_before_blob(entry))
            .map(|(next, _)| next)
            .collect();
        for (span, (blob, r#type)) in spans.into_iter().zip(blobs) {
            if record
                .entries
                .get(span)
                .is_some_and(|entry| !entry.is::<Prefix>() && !entry.is::<Bool>())
            {
                record.explain(span, |out| names.push_value(out, blob, r#type));
            }
        }
    }

    fn code(&self, out: &mut Emitter<'_>) {
        let File { code, own, lines, .. } = self.file;
        let (mut recorder, bytes) = (Recorder::default(), self.file.until(code.room.end));
        let passed = (code.room.start..out.window().start).len();
        let mut starts = code.outline.places_from(passed).peekable();
        while let Some(ItemOffset { offset, index }) =
            starts.next().filter(|next| !out.is_past(code.absolute(next.offset)))
        {
            let bound = starts.peek().map_or(code.room.len(), |next| next.offset);
            if !out.wants(&(code.absolute(offset)..code.absolute(bound))) {
                continue;
            }
            let args = (code.opaque_end(offset), &own.blob_types);
            recorder.read(
                (bytes, code.absolute(offset)),
                Step::item(CODE, index),
                args,
                |instruction, record| {
                    let Some(instruction) = instruction else { return };
                    self.describe(record, instruction, offset);
                    record.scope.push_str(
                        code.owner(offset).map_or("", |export| self.labels.export(export)),
                    );
                    let line = lines
                        .binary_search_by_key(&offset, |line| line.offset())
                        .ok()
                        .and_then(|at| lines.get(at));
                    record.source_line = line.map(|line| (line.line(), line.column()));
                    record.headings.extend(self.headings(offset));
                    out.emit(record);
                },
            );
        }
    }

    /// The labels of the instruction at `offset`.
    pub fn headings(&self, offset: usize) -> impl Iterator<Item = Heading> {
        let points = self.labels.points_at(offset);
        let is_plain_target = points.is_empty() && self.file.code.outline.targets.contains(offset);
        let entries = points.iter().map(|point| Heading {
            label: self.labels.of_point(point),
            entry: Some(self.file.describe(point)),
        });
        entries.chain(
            is_plain_target.then(|| Heading { label: self.labels.of_offset(offset), entry: None }),
        )
    }

    fn describe(&self, record: &mut RecordBuilder, instruction: &Instruction, offset: usize) {
        let (op, operands) = instruction.written();
        record.operation = Some((op.mnemonic(), op.facts().flow));
        record.entitle(|RecordBuilder { arena: out, .. }| {
            out.push_str(op.mnemonic());
            for (position, operand) in operands.iter().enumerate() {
                push_separator(out, position);
                match operand {
                    Operand::Index(layout::Index(number)) | Operand::Number(number) => {
                        push_number(out, *number)
                    }
                    Operand::Operation(operation) => push_number(out, operation.0),
                    Operand::Breakpoint(number) => push_number(out, *number),
                    Operand::Watch(watch) => push_number(out, watch.number()),
                    Operand::Target(_) | Operand::Script(_) => {
                        self.push_address(out, operand.offset())
                    }
                    Operand::Blob(()) => self.push_blob(out, instruction),
                }
            }
        });
        for (span, (_, kind, operand)) in (1..).zip(instruction.typed_operands()) {
            match operand {
                Operand::Index(index) => {
                    record.explain(span, |out| self.push_index(out, kind, index.0, offset));
                    record.link(
                        span,
                        TableIndex::in_operand(kind, index.0).and_then(|to| self.position(to)),
                    );
                    record.comment_on(span);
                }
                Operand::Target(_) | Operand::Script(_) => {
                    record.explain(span, |out| self.push_address(out, operand.offset()));
                    record.link(span, self.file.code.link(operand.offset()));
                }
                Operand::Blob(()) => record.explain(span, |out| self.push_blob(out, instruction)),
                _ => {}
            }
        }
        if let Some(operation) =
            record.entries.get_mut(2).filter(|_| op.facts().operation.is_some())
        {
            operation.name(op.mnemonic());
        }
    }

    fn push_blob(&self, out: &mut String, instruction: &Instruction) {
        if let Some((blob, r#type)) = instruction.blob() {
            self.file.names().unwrap_or(&*self.file.own).push_value(out, blob, r#type);
        }
    }

    /// Writes what the index operands of the instruction at `offset` refer to.
    pub fn push_indices(&self, out: &mut String, instruction: &Instruction, offset: usize) {
        for (_, kind, operand) in instruction.typed_operands() {
            if let (Operand::Index(index), Some(_)) = (operand, self.file.names()) {
                out.push_str(if out.is_empty() { "" } else { ", " });
                self.push_index(out, kind, index.0, offset);
            }
        }
    }

    fn push_index(&self, out: &mut String, kind: Kind, index: u16, offset: usize) {
        let symbol = || {
            self.file
                .definition(self.file.code.owner(offset)?)?
                .symbols
                .get(usize::from(index))
                .zip(self.file.names())
        };
        match TableIndex::in_operand(kind, index) {
            Some(reference) => self.push_reference(out, reference),
            None if kind == Kind::Collection => out.push_str("itself"),
            None => {
                symbol().into_iter().for_each(|(symbol, names)| names.push_name(out, symbol.name))
            }
        }
    }

    pub fn value(&self, blob: &Blob, r#type: TypeRef) -> Value {
        self.file.names().unwrap_or(&*self.file.own).value(blob, r#type)
    }
}
