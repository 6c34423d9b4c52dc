//! Finds and reads the sections of a file.

use std::ops::Range;
use std::sync::Arc;

use super::DataTable;
use super::blob::BlobTypes;
use super::check::NO_TABLE;
use super::code::Code;
use super::layout::{self, Header, LineTable, Signature, StringTable, Tables};
use super::names::{Catalog, Surroundings};
use crate::diagnostic::{Diagnostic, Report};
use crate::path::Step;
use crate::text::Shown;
use crate::wire::{self, Field, Salvaged};
use crate::{Options, codes};

pub(super) const HEADER: Step = Step::field("header");
pub(super) const STRINGS: Step = Step::field("strings");
pub(super) const LINES: Step = Step::field("lines");

/// A part of the file that the header locates.
#[derive(Clone, Default)]
pub(super) struct Section {
    /// The room that it has.
    pub room: Range<usize>,
    /// Where its content ends, if all of it could be read.
    pub end: Option<usize>,
}

#[derive(Default)]
pub(super) struct File<'a> {
    pub bytes: &'a [u8],
    /// Whether the file has the layout that binspect knows, so that its sections mean something.
    pub is_supported: bool,
    pub own: Catalog,
    pub outside: Surroundings,
    pub tables: Section,
    pub strings: Section,
    pub code: Code,
    pub line_table: Section,
    pub lines: LineTable,
}

impl<'a> File<'a> {
    /// Reads everything but the code.
    pub fn load(bytes: &'a [u8], options: &Options, report: &mut Report) -> Self {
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
        let [strings, code, lines] = file.locate(&header, header_end, report);
        file.tables.room.end = strings.start;
        file.code.room = code;

        let mut table = StringTable::default();
        if header.is_self_contained() {
            (table, file.strings) =
                file.read(strings, STRINGS, (true, &BlobTypes::default()), report);
        }
        file.outside = Surroundings {
            is_self_contained: header.is_self_contained(),
            end: file.tables.room.end,
            strings: Arc::new(table),
            shared: header.data_table.get().and_then(|uri| find_table(uri, options, report)),
            ..Surroundings::default()
        };
        let (tables, section) = file.read::<Tables>(
            file.tables.room.clone(),
            Step::default(),
            (&file.outside,),
            report,
        );
        file.tables = section;
        let (strings, blob_types) =
            (Arc::clone(&file.outside.strings), file.outside.blob_types().clone());
        file.own = Catalog { tables, strings, blob_types };
        (file.lines, file.line_table) = file.read(lines, LINES, (), report);
        file
    }

    /// The file up to `end`, so that a read cannot pass it.
    pub fn until(&self, end: usize) -> &'a [u8] {
        self.bytes.get(..end).unwrap_or(self.bytes)
    }

    /// The faults of a read in `room`, whose end is that of the data only for the last section.
    pub fn within(&self, room: &Range<usize>, faults: Report) -> Report {
        if room.end < self.bytes.len() { wire::overrun(faults, "the next section") } else { faults }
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
        report.merge(self.within(&room, faults));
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

    pub fn shared_uri(&self) -> Option<&str> {
        self.own.tables.header.data_table.get()
    }

    /// The tables that the file's indices refer to, unless they are in a file that was not found.
    pub fn names(&self) -> Option<&Catalog> {
        match &self.outside.shared {
            Some(shared) => Some(&shared.0),
            None => self.outside.is_self_contained.then_some(&self.own),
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
        _ if magic.0 != *layout::MAGIC => "if it is compiled UIX at all",
        1133 | 1169 => "from Windows Phone 7",
        1292 => "from Windows 10 Mobile",
        _ => "which is not known",
    };
    let diagnostic =
        codes::VERSION.says(format!("this is compiled UIX of revision {revision}, {origin}"));
    let diagnostic = diagnostic.advising(help).versus(layout::REVISION, revision);
    Some(wire::place::<Signature>(diagnostic, bytes, 0, (HEADER, "revision"), ()))
}

fn find_table(uri: &str, options: &Options, report: &mut Report) -> Option<Arc<DataTable>> {
    let name = uri.rsplit(['!', '/', '\\']).next().unwrap_or(uri);
    let table = options.data_tables.as_ref().and_then(|tables| tables.find(name));
    if table.is_none() {
        report.add(NO_TABLE.says(format!(
            "indices stand for names, which are in the shared data table {}",
            Shown(name)
        )));
    }
    table
}
