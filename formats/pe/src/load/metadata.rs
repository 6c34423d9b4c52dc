//! Finds the streams of .NET metadata, and reads rows, texts and blobs from them.

use std::cell::Cell;
use std::io::Cursor;
use std::ops::Range;

use binrw::BinRead;
use binspect_core::{Budget, Diagnostic, Offset, limits, wire};
use object::pe::{self, ImageCor20Header};
use object::read::pe::{ImageNtHeaders, PeFile};
use object::{FileKind, LittleEndian};

use crate::codes::METADATA;
use crate::layout::signatures::Compressed;
use crate::layout::streams::{Root, TablesHeader};
use crate::layout::tables::{self, EventPtr, FieldPtr, MethodPtr, PropertyPtr};
use crate::layout::{Blob, Index, Row, Text};

pub(super) type Result<T> = std::result::Result<T, Diagnostic>;

pub(super) fn damaged(cause: impl std::fmt::Display) -> Diagnostic {
    METADATA
        .says(format!("the .NET metadata cannot be read, so its types are not at hand: {cause}"))
}

pub(super) struct Metadata<'a> {
    header: TablesHeader,
    /// The rows of each table, and the size of one.
    tables: Vec<(&'a [u8], usize)>,
    texts: &'a [u8],
    blobs: &'a [u8],
    /// Many rows can share one text or blob, so a small file can describe a huge assembly.
    budget: Cell<Budget>,
}

/// The metadata of a PE file. A file without a CLI header has none.
fn locate<Headers: ImageNtHeaders>(bytes: &[u8]) -> Result<Option<&[u8]>> {
    let file = PeFile::<Headers>::parse(bytes).map_err(damaged)?;
    let Some(directory) = file.data_directory(pe::IMAGE_DIRECTORY_ENTRY_COM_DESCRIPTOR) else {
        return Ok(None);
    };
    let sections = file.section_table();
    let header = sections.pe_data_at(bytes, directory.virtual_address.get(LittleEndian));
    let (header, _) = header
        .and_then(|header| object::from_bytes::<ImageCor20Header>(header).ok())
        .ok_or_else(|| damaged("the CLI header lies outside the file"))?;
    let metadata = header.meta_data.data(bytes, &sections);
    metadata.map(Some).map_err(|_| damaged("it lies outside the file"))
}

impl<'a> Metadata<'a> {
    pub fn of(file: &'a [u8]) -> Result<Option<Self>> {
        let found = match FileKind::parse(file) {
            Ok(FileKind::Pe32) => locate::<pe::ImageNtHeaders32>(file)?,
            Ok(FileKind::Pe64) => locate::<pe::ImageNtHeaders64>(file)?,
            _ => return Err(damaged("the file has no PE32 or PE32+ header")),
        };
        found.map(Self::read).transpose()
    }

    fn read(bytes: &'a [u8]) -> Result<Self> {
        let root = Root::read(&mut Cursor::new(bytes))
            .map_err(|_| damaged("it does not start with `BSJB` and a list of streams"))?;
        let stream = |names: &[&str]| {
            let mut headers = root.streams.iter();
            let found = headers.find(|it| names.iter().any(|name| *it.name == name.as_bytes()));
            let Some(header) = found else { return Ok(&[][..]) };
            let range = wire::index(header.offset).span(wire::index(header.size));
            bytes
                .get(range)
                .ok_or_else(|| damaged(format!("the stream {} lies outside it", header.name)))
        };
        let mut reader = Cursor::new(stream(&["#~", "#-"])?);
        let header = TablesHeader::read(&mut reader).map_err(|_| damaged("it has no tables"))?;
        // Only a file that was edited while it ran reaches its members through these.
        let pointers = [FieldPtr::count, MethodPtr::count, EventPtr::count, PropertyPtr::count];
        if pointers.iter().any(|count| count(&header) > 0) {
            return Err(damaged("its tables are not in the order of their types"));
        }
        let mut end = wire::index(reader.position());
        let table = |(size, &count): (usize, &u32)| {
            let range = end.span(size.times(wire::index(count)));
            end = range.end;
            let rows = reader.get_ref().get(range);
            Ok((rows.ok_or_else(|| damaged("its tables have more rows than bytes"))?, size))
        };
        let tables = tables::row_sizes(&header).into_iter().zip(&header.rows).map(table);
        Ok(Self {
            tables: tables.collect::<Result<_>>()?,
            header,
            texts: stream(&["#Strings"])?,
            blobs: stream(&["#Blob"])?,
            budget: Budget::for_input(bytes.len()).into(),
        })
    }

    /// Counts `size` bytes that are made of it.
    pub fn spend(&self, size: usize) -> Result<()> {
        let mut budget = self.budget.get();
        budget.spend(size);
        self.budget.set(budget);
        if budget.holds() { Ok(()) } else { Err(damaged("it expands past the limit")) }
    }

    pub fn row<R: Row>(&self, index: Index<R>) -> Result<R> {
        let row = self.tables.get(R::TABLE).and_then(|&(rows, size)| {
            let bytes = rows.get(wire::index(index.0).minus(1).times(size).span(size))?;
            R::read_le_args(&mut Cursor::new(bytes), (&self.header,)).ok()
        });
        row.ok_or_else(|| damaged(format!("the table {} has no row {}", R::NAME, index.0)))
    }

    pub fn rows<R: Row>(&self) -> Result<Vec<R>> {
        (1..=R::count(&self.header)).map(|number| self.row(Index::at(number))).collect()
    }

    /// The numbers of the rows of `R` that each of `owners` has, from its `first` to the next one's.
    pub fn runs<Owner, R: Row>(
        &self,
        owners: &[Owner],
        first: impl Fn(&Owner) -> Index<R>,
    ) -> Result<Vec<Range<u32>>> {
        let starts = owners.iter().map(|owner| first(owner).0);
        let ends = starts.clone().skip(1).chain([R::count(&self.header).saturating_add(1)]);
        let run = |(start, end)| match start <= end {
            true => Ok(start..end),
            false => Err(damaged(format!("the rows of the table {} are out of order", R::NAME))),
        };
        starts.zip(ends).map(run).collect()
    }

    pub fn text(&self, text: Text) -> Result<&'a str> {
        let rest = self.texts.get(text.0..).unwrap_or_default();
        let length = rest.iter().take(limits::PATH_LENGTH).position(|&byte| byte == 0);
        let found = length.and_then(|length| str::from_utf8(rest.get(..length)?).ok());
        let found = found.ok_or_else(|| damaged(format!("#Strings has no name at {}", text.0)))?;
        self.spend(found.len())?;
        Ok(found)
    }

    pub fn blob(&self, blob: Blob) -> Result<&'a [u8]> {
        let mut reader = Cursor::new(self.blobs.get(blob.0..).unwrap_or_default());
        let found = Compressed::read(&mut reader).ok().and_then(|size| {
            reader.get_ref().get(wire::index(reader.position()).span(wire::index(size.number)))
        });
        found.ok_or_else(|| damaged(format!("#Blob has nothing at {}", blob.0)))
    }

    pub fn signature<T: BinRead>(&self, blob: Blob, args: T::Args<'_>) -> Result<T> {
        /// One byte can be a whole type, which takes about so many in memory.
        const GROWTH: usize = 16;
        let bytes = self.blob(blob)?;
        self.spend(bytes.len().times(GROWTH))?;
        T::read_le_args(&mut Cursor::new(bytes), args)
            .map_err(|_| damaged(format!("#Blob has no signature at {}", blob.0)))
    }
}
