//! What is wrong with the indices, offsets, blobs and code of a file.

use std::any::Any;

use super::blob::{Blob, ValueType};
use super::code::Code;
use super::flow;
use super::layout::{
    self, CodeOffset, Constant, Definition, Instruction, Mapping, Operand, Script, Tables,
};
use super::load::{File, LINES};
use super::names::{Catalog, Reference, Table};
use super::opcodes::Kind;
use crate::diagnostic::{Diagnostic, Report, codes};
use crate::path::{self, Step};
use crate::record::Record;
use crate::text::Named;
use crate::wire::{self, Keep};
use crate::{Options, codes};

codes! {
    OFFSETS = Broken "uix-offsets", "an offset of a table is not where its entry starts",
        "write the expected offset, or correct the entry before it";
    UNTYPED_BLOB = Broken "uix-untyped-blob", "the type of a blob is not known, and so neither is its size",
        "correct the index of its type or property";
    LINE_TABLE = Broken "uix-line-table", "the line table is not sorted by code offset",
        "order the records by their offsets";
    NEEDS_BASE = Broken "uix-needs-base", "a listing needs what neither it nor its original states",
        "pass the file that the listing was made of as --base";
    STRAY_ENTRY = Warning "uix-stray-entry", "a label is nearly that of an entry point",
        "spell the export as `.export` does, or rename the label";
    BLOB = Faulty "uix-blob", "a blob does not fit its type",
        "give a value of that type; docs/uix.md lists their layouts";
    NOT_A_STRING = Faulty "uix-not-a-string", "a constant must be a String here",
        "name a constant of type String";
    RUNS_OFF = Faulty "uix-runs-off-end", "execution runs off the end of the code",
        "end the script with RETV, RET or JMP";
    UNDERFLOW = Faulty "uix-stack-underflow", "an instruction finds too few values on the stack",
        "push the missing value, or remove an instruction that pops one";
    STRAY_LINE = Warning "uix-stray-line", "a line record is not on an instruction",
        "it is kept, at its distance from the instruction before it";
    OPAQUE = Caveat "uix-opaque", "the type of a blob is in another file, so the bytes from it on are kept as they are",
        "indices and offsets in them do not follow an edit; for a shared table, pass --data-table";
    NO_TABLE = Note "uix-no-data-table", "indices stand for names, which are in a shared data table",
        "put that file beside this one, or pass --data-table FILE";
}

const INDEX_HELP: &str = "use an entry that exists, or declare one; `asm --base` takes what a listing lacks from the original";

/// Reads and checks a whole file.
pub(super) fn load<'a>(bytes: &'a [u8], options: &Options, report: &mut Report) -> File<'a> {
    let mut file = File::load(bytes, options, report);
    if !file.is_supported {
        return file;
    }
    // A table that could not be read would put every index beyond it.
    let is_whole = !report.is_broken();
    file.code = Code::decode(&file, report);
    let checker = Checker::new(&file, is_whole);
    let coverage = flow::follow(&file, report, |instruction, offset, export, report| {
        checker.instruction(instruction, offset, Some(export), report);
    });
    file.code.owners = coverage.owners;
    let checker = Checker::new(&file, is_whole);
    checker.unreachable_code(&coverage.unreachable, report);
    checker.tables(report);
    checker.lines(report);
    if !report.is_broken() {
        let gaps = file.gaps().into_iter().filter(|gap| !gap.is_empty());
        report.extend(gaps.map(|gap| {
            let found = format!("{} bytes", gap.len());
            codes::STRAY_BYTES.says("some bytes belong to no section").at(gap).versus("none", found)
        }));
    }
    file
}

struct Checker<'a> {
    file: &'a File<'a>,
    names: Option<&'a Catalog>,
    /// Whether the sections are sound, so that the code is all there.
    is_whole: bool,
}

impl<'a> Checker<'a> {
    fn new(file: &'a File<'a>, is_whole: bool) -> Self {
        Self {
            file,
            names: file.names().filter(|_| is_whole || file.shared_uri().is_some()),
            is_whole,
        }
    }

    #[inline]
    fn index(&self, Reference(table, index): Reference) -> Option<Diagnostic> {
        let length = self.names?.len(table);
        (wire::index(index) >= length).then(|| beyond(table.name(), length, index))
    }

    fn target(&self, offset: usize) -> Option<Diagnostic> {
        let code = &self.file.code;
        let is_outside = offset >= code.room.len();
        (code.misses(offset) && (self.is_whole || !is_outside)).then(|| match is_outside {
            true => codes::TARGET
                .says("a code offset is outside the code")
                .versus(format_args!("an offset below {}", code.room.len()), offset),
            false => codes::TARGET
                .says("a code offset is inside an instruction")
                .versus("the start of an instruction", offset),
        })
    }

    fn tables(&self, report: &mut Report) {
        let check_record = |record: &mut Record, value: Option<&dyn Any>| {
            for field in &record.entries {
                let finding = match Reference::in_field(field) {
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
        wire::stream::<Tables>(start, Step::default(), (outside,), Keep::References, check_record);
        let opaque = [&own.tables.exports.opaque]
            .into_iter()
            .chain(own.tables.mappings.as_ref().map(|m| &m.opaque));
        report.extend(opaque.flatten().map(|bytes| OPAQUE.at(bytes.range.clone())));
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
        let Definition { inheritable_size: stated, inheritable, properties, .. } =
            value.downcast_ref()?;
        if wire::index(stated.0) != inheritable.range.len() {
            let diagnostic = codes::LENGTH.says("the size of the inheritable symbols is wrong");
            return Some(
                diagnostic.at(stated.range.clone()).versus(inheritable.range.len(), stated.0),
            );
        }
        properties.iter().find_map(|property| misfit_part(property.default.as_ref()?))
    }

    fn unreachable_code(&self, offsets: &[usize], report: &mut Report) {
        let code = &self.file.code;
        for &offset in offsets {
            self.file.inspect_instruction(offset, |instruction, _| {
                self.instruction(instruction, offset, code.owner(offset), report)
            });
        }
        if let Some(first) = code.opaque.first() {
            self.file.on_operand(OPAQUE.says(OPAQUE.summary), first.start, "value", report);
        }
    }

    #[inline]
    fn instruction(
        &self,
        instruction: &Instruction,
        offset: usize,
        export: Option<usize>,
        report: &mut Report,
    ) {
        for (name, kind, operand) in instruction.typed_operands() {
            let finding = match (kind, operand) {
                (Kind::Symbol, Operand::Index(index)) => self.symbol(index.0, export),
                (Kind::Key, Operand::Index(index)) => self.key(index.0),
                (_, Operand::Index(index)) => {
                    Reference::in_operand(kind, index.0).and_then(|to| self.index(to))
                }

                (_, Operand::Operation(operation)) => {
                    Some(codes::BAD_VALUE.says("no such operation").versus("1 to 18", operation.0))
                }
                (_, Operand::Blob(())) => {
                    instruction.blob().and_then(|(blob, _)| misfit_part(blob))
                }
                _ => operand.offset().and_then(|target| self.target(target)),
            };
            if let Some(finding) = finding {
                self.file.on_operand(finding, offset, name, report);
            }
        }
    }

    fn symbol(&self, index: u16, export: Option<usize>) -> Option<Diagnostic> {
        let count = match export.and_then(|export| self.file.definition(export)) {
            Some(owner) => owner.symbols.len(),
            None if self.is_whole && self.file.own.tables.declarations.is_empty() => 0,
            None => return None,
        };
        (usize::from(index) >= count).then(|| beyond("the export's symbols", count, index.into()))
    }

    fn key(&self, index: u16) -> Option<Diagnostic> {
        let names = self.names?;
        let Some(constant) = names.tables.constants.entries.get(usize::from(index)) else {
            return self.index(Reference(Table::Constants, index.into()));
        };
        (names.blob_types.get(constant.r#type)? != ValueType::String).then(|| {
            NOT_A_STRING.says(NOT_A_STRING.summary).versus("String", names.name(constant.r#type))
        })
    }

    fn lines(&self, report: &mut Report) {
        let File { lines, line_table, code, bytes, .. } = self.file;
        let Some(end) = line_table.end else { return };
        if self.is_whole && end != line_table.room.end {
            let diagnostic =
                codes::LENGTH.says("the line table does not end where the header says");
            let diagnostic = diagnostic.versus(end, line_table.room.end);
            report.add(wire::place::<layout::Header>(
                diagnostic,
                bytes,
                0,
                (super::load::HEADER, "lines_end"),
                (),
            ));
        }
        let (mut previous, mut start) = (0, line_table.room.start.saturating_add(size_of::<u16>()));
        for (index, offset) in lines.iter().map(|line| line.offset()).enumerate() {
            let range = start..start.saturating_add(size_of::<layout::LineRecord>());
            let finding = match () {
                () if offset < previous => Some(
                    LINE_TABLE
                        .at(range.clone())
                        .versus(format_args!("an offset from {previous}"), offset),
                ),
                () if !self.is_whole || !code.misses(offset) => None,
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

#[cold]
fn beyond(table: &str, length: usize, index: i32) -> Diagnostic {
    let diagnostic = codes::INDEX.says(format!("an index is beyond the table of {table}"));
    diagnostic.advising(INDEX_HELP).versus(format_args!("an index below {length}"), index)
}

fn misfit_part(blob: &Blob) -> Option<Diagnostic> {
    let (part, names, found) = blob.misfit()?;
    let diagnostic = BLOB.says(format!("`{part}` is out of range for {}", blob.r#type.name()));
    Some(diagnostic.versus(format_args!("a number below {}", names.len()), found))
}
