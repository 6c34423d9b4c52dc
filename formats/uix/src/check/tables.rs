//! What is wrong with the tables and the line records.

use std::any::Any;

use binspect_core::wire::{self, Focus, Keep};
use binspect_core::{
    Diagnostic, DiagnosticExt, Named, Offset, RecordBuilder, Report, ReportExt, Shown, Step, codes,
    path,
};
use binspect_iris::uri::file_name;

use super::checker::{Checker, misfit_part};
use crate::codes::{BLOB, LINE_TABLE, OPAQUE, STRAY_LINE};
use crate::layout::{self, CodeOffset, Constant, Definition, Mapping, Script, Tables, ValueType};
use crate::load::{File, HEADER, LINES, TableIndex};

impl Checker<'_> {
    pub fn tables(&self, report: &mut Report) {
        let check_record = |record: &mut RecordBuilder, value: Option<&dyn Any>| {
            for field in &record.entries {
                let finding = match TableIndex::in_field(field) {
                    Some(reference) => self.index(reference),
                    None if field.is::<CodeOffset>() => {
                        field.number().and_then(|n| self.target(CodeOffset(n).get()?))
                    }
                    None if field.is::<Script>() => {
                        field.number().and_then(|n| self.target(Script(n).offset()?))
                    }
                    None => None,
                };
                report
                    .extend(finding.map(|found| {
                        found.at(field.range.clone()).in_field(record.path_of(field))
                    }));
            }
            if let Some(finding) = value.and_then(|value| self.record(value)) {
                let range = finding.range().unwrap_or(record.range());
                report.add(finding.at(range).in_field(path::join(record.path().iter().copied())));
            }
        };
        let File { tables: section, outside, own, .. } = self.file;
        let start = (self.file.until(section.room.end), 0);
        wire::stream::<Tables>(
            start,
            Step::default(),
            (outside,),
            (Keep::References, Focus::WHOLE),
            check_record,
        );
        for (index, (declaration, definition)) in
            own.tables.declarations.iter().zip(&own.tables.exports.items).enumerate()
        {
            let size = wire::encode(&definition.inheritable).map_or(0, |bytes| bytes.len());
            let stated = definition.inheritable_size.0;
            if wire::index(stated) != size {
                let diagnostic = codes::LENGTH
                    .says("the size of the inheritable symbols is wrong")
                    .versus(size, stated);
                let (step, args) =
                    (Step::item("exports", index), (declaration.kind, &own.blob_types));
                let placed = wire::place::<Definition>(
                    diagnostic,
                    self.file.bytes,
                    definition.range.start,
                    (step, "inheritable_size"),
                    args,
                );
                report.add(placed.in_field(step));
            }
        }
        let opaque = [&own.tables.exports.opaque]
            .into_iter()
            .chain(own.tables.mappings.as_ref().map(|m| &m.opaque));
        report.extend(opaque.flatten().map(|bytes| self.opaque().at(bytes.range.clone())));
    }

    /// The warning about bytes that are kept as they are, with the file that would explain them.
    pub fn opaque(&self) -> Diagnostic {
        let (diagnostic, kept) =
            (OPAQUE.says(OPAQUE.summary), "indices and offsets in them do not follow an edit");
        if self.file.names().is_none() {
            return diagnostic;
        }
        match &self.missing_file {
            Some(uri) => diagnostic
                .advising(format!("{kept}; the type is declared in {}", Shown(file_name(uri)))),
            None => diagnostic.advising(kept),
        }
    }

    fn record(&self, value: &dyn Any) -> Option<Diagnostic> {
        if let Some(Constant { r#type, value: Some(blob), .. }) = value.downcast_ref() {
            let expected = self.file.own.blob_types.get(*r#type)?;
            let size = || wire::encode(blob).map_or(0, |bytes| bytes.len());
            let misfit = || {
                BLOB.says(BLOB.summary).versus(
                    format_args!("a blob of type {}", expected.name()),
                    format_args!("{} bytes", size()),
                )
            };
            return (blob.r#type == ValueType::Bytes).then(misfit).or_else(|| misfit_part(blob));
        }
        if let Some(Mapping { entries, .. }) = value.downcast_ref() {
            return entries.iter().find_map(|entry| misfit_part(entry.default.as_ref()?));
        }
        let Definition { properties, .. } = value.downcast_ref()?;
        properties.iter().find_map(|property| misfit_part(property.default.as_ref()?))
    }

    pub fn lines(&self, report: &mut Report) {
        let File { lines, line_table, code, bytes, .. } = self.file;
        let Some(end) = line_table.end else { return };
        if self.file.is_whole && end != line_table.room.end {
            let diagnostic =
                codes::LENGTH.says("the line table does not end where the header says");
            let diagnostic = diagnostic.versus(end, line_table.room.end);
            report.add(wire::place::<layout::Header>(
                diagnostic,
                bytes,
                0,
                (HEADER, "lines_end"),
                (),
            ));
        }
        let (mut previous, mut start) = (0, line_table.room.start.plus(size_of::<u16>()));
        for (index, offset) in lines.iter().map(|line| line.offset()).enumerate() {
            let range = start.span(size_of::<layout::LineRecord>());
            let finding = match () {
                () if offset < previous => Some(
                    LINE_TABLE
                        .at(range.clone())
                        .versus(format_args!("an offset from {previous}"), offset),
                ),
                () if !self.file.is_whole || !code.outline.misses(offset) => None,
                () if code.room.is_empty() => Some(
                    LINE_TABLE
                        .says("there are line records but no code")
                        .advising("remove them")
                        .at(range.clone()),
                ),
                () => Some(
                    STRAY_LINE
                        .at(range.clone())
                        .versus("the start of an instruction", format_args!("offset {offset}")),
                ),
            };
            report.extend(finding.map(|found| found.in_field(Step::item(LINES.name(), index))));
            (previous, start) = (offset, range.end);
        }
    }
}
