//! Finds and reads the sections of a file.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use binspect_core::wire::{self, At, Field, Salvaged};
use binspect_core::{
    Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Severity, Shown, Step, codes,
};
use binspect_iris::uri::file_name;

use super::catalog::{Catalog, DataTable, DataTables};
use super::code::{Code, within};
use super::entries::{EntryPoint, Labels, entry_points};
use crate::codes::NO_TABLE;
use crate::layout::{
    self, BlobTypes, CODE, Definition, Header, Instruction, LineTable, Signature, StringTable,
    Surroundings, Tables, property_names,
};

pub(crate) const HEADER: Step = Step::field("header");
pub(crate) const STRINGS: Step = Step::field("strings");
pub(crate) const LINES: Step = Step::field("lines");

/// A part of the file that the header locates.
#[derive(Clone, Default)]
pub(crate) struct Section {
    /// The room that it has.
    pub room: Range<usize>,
    /// Where its content ends, if all of it could be read.
    pub end: Option<usize>,
}

#[derive(Default)]
pub(crate) struct File<'a> {
    pub bytes: &'a [u8],
    /// Whether the file has the layout that binspect knows, so that its sections mean something.
    pub is_supported: bool,
    pub own: Arc<Catalog>,
    pub shared: Option<Arc<DataTable>>,
    /// Whether the tables and sections are sound, so that the code is all there.
    pub is_whole: bool,
    pub outside: Surroundings,
    pub tables: Section,
    pub strings: Section,
    pub code: Code,
    pub line_table: Section,
    pub lines: LineTable,
    labels: OnceLock<Labels>,
}

impl<'a> File<'a> {
    pub fn load(bytes: &'a [u8], tables: &dyn DataTables, report: &mut Report) -> Self {
        Self::load_with(bytes, tables, None, report)
    }

    /// `default_types` has the layouts of the defaults in mappings, if more are known than the file tells.
    pub fn load_with(
        bytes: &'a [u8],
        tables: &dyn DataTables,
        default_types: Option<BlobTypes>,
        report: &mut Report,
    ) -> Self {
        let mut file = Self::read_tables(bytes, tables, default_types, report);
        file.is_whole = !report.is_broken();
        let points = entry_points(file.definitions()).into_iter().map(|point| point.offset);
        let known = points.chain(file.lines.iter().map(|line| line.offset()));
        file.code =
            Code::decode(bytes, file.code.room.clone(), &file.own.blob_types, known, report);
        file
    }

    /// The names of its exports and code addresses.
    pub fn labels(&self) -> &Labels {
        self.labels.get_or_init(|| Labels::of(&self.own, self.names()))
    }

    /// The export and the purpose of an entry point, in words.
    pub fn describe(&self, point: &EntryPoint) -> String {
        self.labels().describe(point, &self.own, self.names())
    }

    /// Reads everything but the code.
    pub fn load_tables(bytes: &'a [u8], tables: &dyn DataTables, report: &mut Report) -> Self {
        Self::read_tables(bytes, tables, None, report)
    }

    fn read_tables(
        bytes: &'a [u8],
        tables: &dyn DataTables,
        default_types: Option<BlobTypes>,
        report: &mut Report,
    ) -> Self {
        let mut file = Self { bytes, ..Self::default() };
        report.extend(
            wire::check_magic(bytes, layout::MAGIC)
                .filter(|_| !bytes.starts_with(layout::IRIS_3_MAGIC)),
        );
        if let Some(refusal) = refusal(bytes) {
            report.add(refusal);
            return file;
        }
        file.is_supported = true;
        let (header, section) = file.read::<Header>(0..bytes.len(), HEADER, (), report);
        file.tables.room = 0..bytes.len();
        let Some(header_end) = section.end else { return file };
        if header.data_table.has_lone_surrogate() {
            let diagnostic =
                codes::ENCODING.says("the URI of the shared table has a lone surrogate");
            report.add(wire::place::<Header>(diagnostic, bytes, 0, (HEADER, "data_table"), ()));
        }
        let [strings, code, lines] = file.locate(&header, header_end, report);
        file.tables.room.end = strings.start;
        file.code.room = code;

        let mut table = StringTable::default();
        if header.is_self_contained() {
            (table, file.strings) =
                file.read(strings, STRINGS, (true, &BlobTypes::default()), report);
        }
        let strings = Arc::new(table);
        file.shared = header.data_table.get().and_then(|uri| find_table(uri, tables, report));
        file.outside = Surroundings {
            is_self_contained: header.is_self_contained(),
            end: file.tables.room.end,
            strings: Arc::clone(&strings),
            default_types: default_types.map(OnceLock::from).unwrap_or_default(),
            ..Surroundings::default()
        };
        if let Some(DataTable { catalog, properties }) = file.shared.as_deref() {
            file.outside.strings = Arc::clone(&catalog.strings);
            file.outside.shared_properties = Arc::clone(properties);
            file.outside.blob_types = catalog.blob_types.clone().into();
        }
        let (tables, section) = file.read::<Tables>(
            file.tables.room.clone(),
            Step::default(),
            (&file.outside,),
            report,
        );
        file.tables = section;
        let blob_types = file.outside.blob_types().clone();
        file.own = Arc::new(Catalog::new(tables, strings, blob_types));
        (file.lines, file.line_table) = file.read(lines, LINES, (), report);
        file
    }

    /// The file up to `end`, so that a read cannot pass it.
    pub fn until(&self, end: usize) -> &'a [u8] {
        self.bytes.get(..end).unwrap_or(self.bytes)
    }

    fn read<T: Field>(
        &self,
        room: Range<usize>,
        step: Step,
        args: T::Args<'_>,
        report: &mut Report,
    ) -> (T, Section) {
        // A section that has no room because of another fault has been reported already.
        if room.is_empty() && report.is_broken() {
            return (T::default(), Section { room, end: None });
        }
        let Salvaged { value, end, faults } =
            wire::salvage(self.until(room.end), room.start, step, args);
        report.merge(within(self.bytes, &room, faults));
        (value, Section { room, end })
    }

    /// The room of the string table, the code and the line table. An offset that is out of bounds
    /// or out of order is reported, and replaced by the next sound one.
    fn locate(&self, header: &Header, header_end: usize, report: &mut Report) -> [Range<usize>; 3] {
        let size = self.bytes.len();
        let stated = [
            ("string_table", header.string_table),
            ("code_start", Some(header.code_start)),
            ("code_end", Some(header.code_end)),
            ("lines_start", Some(header.lines_start)),
            ("lines_end", Some(header.lines_end)),
        ];
        let mut least = header_end;
        let mut offsets = stated.map(|(field, offset)| {
            let offset = wire::index(offset?.0);
            let diagnostic = match offset {
                _ if offset > size => {
                    codes::BOUNDS.says("a section reaches past the end of the file")
                }
                _ if offset < least => codes::OVERLAP.says("the sections are out of order"),
                _ => {
                    least = offset;
                    return Some(offset);
                }
            };
            let diagnostic =
                diagnostic.versus(format_args!("an offset from {least} to {size}"), offset);
            report.add(wire::place::<Header>(diagnostic, self.bytes, 0, (HEADER, field), ()));
            None
        });
        let mut next = size;
        for offset in offsets.iter_mut().rev() {
            next = *offset.get_or_insert(next);
        }
        let [strings, code_start, code_end, lines_start, lines_end] =
            offsets.map(|offset| offset.unwrap_or(size));
        [strings..code_start, code_start..code_end, lines_start..lines_end]
    }

    /// The mappings from the first one on that has a default of an unknown type.
    pub fn opaque_mappings(&self) -> Option<&At<Vec<u8>>> {
        self.own.tables.mappings.as_ref()?.opaque.as_ref()
    }

    pub fn has_mappings(&self) -> bool {
        self.own.tables.mappings.as_ref().is_some_and(|mappings| mappings.count > 0)
    }

    pub fn shared_uri(&self) -> Option<&str> {
        self.own.tables.header.data_table.get()
    }

    /// Whether it defines nothing. A shared table does not, and other files count on its indices.
    pub fn is_only_tables(&self) -> bool {
        let tables = &self.own.tables;
        tables.declarations.is_empty()
            && tables.aliases.is_empty()
            && !self.has_mappings()
            && self.shared_uri().is_none()
    }

    /// The tables that the file's indices refer to, unless they are in a file that was not found.
    pub fn names(&self) -> Option<&Catalog> {
        match &self.shared {
            Some(shared) => Some(&shared.catalog),
            None => self.outside.is_self_contained.then_some(&*self.own),
        }
    }

    /// The bytes that belong to no section: before the strings, the code, the lines and the end.
    pub fn gaps(&self) -> [Range<usize>; 4] {
        let after = |section: &Section, next| section.end.map_or(0..0, |end| end..next);
        let has_strings = self.outside.is_self_contained;
        [
            if has_strings { after(&self.tables, self.strings.room.start) } else { 0..0 },
            after(if has_strings { &self.strings } else { &self.tables }, self.code.room.start),
            self.line_table.end.map_or(0..0, |_| self.code.room.end..self.line_table.room.start),
            after(&self.line_table, self.bytes.len()),
        ]
    }
}

/// Why a file of another revision is not read.
fn refusal(bytes: &[u8]) -> Option<Diagnostic> {
    let help = "only revision 1012, that of the Zune desktop software, has a known layout";
    if bytes.starts_with(layout::IRIS_3_MAGIC) {
        let diagnostic = codes::VERSION.says("this is compiled UIX of Iris 3 (magic `UIX2008`)");
        return Some(diagnostic.at(0..layout::IRIS_3_MAGIC.len()).advising(help));
    }
    let (Signature { revision, magic }, _) = wire::read_at(bytes, 0, ())?;
    let origin = match revision {
        layout::REVISION => return None,
        _ if magic != *layout::MAGIC => "if it is compiled UIX at all",
        1133 | 1169 => "from Windows Phone 7",
        1292 => "from Windows 10 Mobile",
        _ => "which is not known",
    };
    let diagnostic =
        codes::VERSION.says(format!("this is compiled UIX of revision {revision}, {origin}"));
    let diagnostic = diagnostic.advising(help).versus(layout::REVISION, revision);
    Some(wire::place::<Signature>(diagnostic, bytes, 0, (HEADER, "revision"), ()))
}

fn find_table(uri: &str, tables: &dyn DataTables, report: &mut Report) -> Option<Arc<DataTable>> {
    let name = file_name(uri);
    let table = tables.find(name);
    if table.is_none() {
        report.add(NO_TABLE.says(format!(
            "indices stand for names, which are in the shared data table {}",
            Shown(name)
        )));
    }
    table
}

struct NoTables;

impl DataTables for NoTables {
    fn find(&self, _: &str) -> Option<Arc<DataTable>> {
        None
    }
}

impl DataTable {
    /// Reads the file that holds a shared table.
    ///
    /// # Errors
    /// Its tables do not decode, or it has none of its own.
    pub fn parse(bytes: &[u8]) -> Result<Self, Report> {
        let mut report = Report::default();
        let file = File::load_tables(bytes, &NoTables, &mut report);
        if file.shared_uri().is_some() {
            let diagnostic = codes::WRONG_KIND.says("this is no data table: it uses one itself");
            return Err(diagnostic
                .advising("name the file that it shares, often _DATATABLE.UIB")
                .into());
        }
        let properties = property_names(&file.own.tables.types, &file.own.tables.properties);
        if report.is_broken() { Err(report) } else { Ok(Self { catalog: file.own, properties }) }
    }

    /// Whether `bytes` are a table and nothing else. Any file with tables of its own can be parsed as one.
    pub fn is_all_of(bytes: &[u8]) -> bool {
        let mut report = Report::default();
        File::load_tables(bytes, &NoTables, &mut report).is_only_tables() && !report.is_broken()
    }
}

/// Whether `bytes` are a compiled file that uses a shared table.
pub fn shares_table(bytes: &[u8]) -> bool {
    File::load_tables(bytes, &NoTables, &mut Report::default()).shared_uri().is_some()
}

impl File<'_> {
    pub fn definitions(&self) -> impl Iterator<Item = &Definition> + Clone {
        self.own.tables.exports.items.iter().map(|definition| &definition.value)
    }

    /// The definition of an export. With some of them unknown, so is who owns which code.
    pub fn definition(&self, export: usize) -> Option<&Definition> {
        let exports = &self.own.tables.exports.items;
        let are_all_known = exports.len() == self.own.tables.declarations.len();
        exports.get(export).filter(|_| are_all_known).map(|definition| &definition.value)
    }

    /// Lends the instruction at `offset` to `inspect`, with the offset after it.
    #[inline(always)]
    pub fn inspect_instruction<T>(
        &self,
        offset: usize,
        inspect: impl FnOnce(&Instruction, usize) -> T,
    ) -> Option<T> {
        let (code, args) = (&self.code, (self.code.opaque_end(offset), &self.own.blob_types));
        wire::inspect_at(
            self.until(code.room.end),
            code.absolute(offset),
            args,
            |instruction, end| inspect(instruction, end.minus(code.room.start)),
        )
    }

    /// Visits the instructions in `range`, which starts at one, each with its offsets.
    #[inline]
    pub fn try_each<E>(
        &self,
        range: Range<usize>,
        mut visit: impl FnMut(Range<usize>, &Instruction) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut offset = range.start;
        while offset < range.end {
            let visited = self.inspect_instruction(offset, |instruction, end| {
                visit(offset..end, instruction).map(|()| end)
            });
            offset = visited.unwrap_or(Ok(range.end))?;
        }
        Ok(())
    }

    /// Puts a finding on an operand of the instruction at `offset`.
    pub fn on_operand(
        &self,
        diagnostic: Diagnostic,
        offset: usize,
        operand: &str,
        report: &mut Report,
    ) {
        if report.is_full() && diagnostic.severity() == Severity::Error {
            return report.add(diagnostic);
        }
        let step = Step::item(CODE, self.code.outline.index_of(offset));
        let args = (self.code.opaque_end(offset), &self.own.blob_types);
        report.add(wire::place::<Instruction>(
            diagnostic,
            self.bytes,
            self.code.absolute(offset),
            (step, operand),
            args,
        ));
    }
}
