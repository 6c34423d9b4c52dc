//! The UIX resources of a Windows DLL or program.

use object::pe::{self, ImageResourceDirectoryEntry};
use object::read::pe::{
    ImageNtHeaders, PeFile, ResourceDirectory, ResourceDirectoryEntryData, ResourceNameOrId,
};
use object::{FileKind, LittleEndian};

use super::codes::DAMAGED;
use crate::diagnostic::limits::Budget;
use crate::diagnostic::{Diagnostic, Report, Shown, codes};
use crate::record::Offset;
use crate::wire;

/// A compiled UIX file or UIX markup inside a PE file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resource<'a> {
    /// Its name or number. This is untrusted text, and not fit for use as a path.
    pub name: String,
    /// Its language identifier. One name can occur in several languages.
    pub language: u16,
    /// Its content.
    pub bytes: &'a [u8],
}

/// What a PE file holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Resources<'a> {
    /// The UIX resources.
    pub uix: Vec<Resource<'a>>,
    /// How many other raw-data resources there are, such as images and fonts.
    pub others: usize,
    /// What could not be read.
    pub report: Report,
}

pub(crate) fn is_executable(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MZ")
}

impl<'a> Resources<'a> {
    /// Reads a file as far as it goes, and takes all raw data for UIX.
    pub(crate) fn read_raw_data(bytes: &'a [u8]) -> Self {
        let mut resources = Self::default();
        let result = match FileKind::parse(bytes) {
            Ok(FileKind::Pe32) => resources.collect::<pe::ImageNtHeaders32>(bytes),
            Ok(FileKind::Pe64) => resources.collect::<pe::ImageNtHeaders64>(bytes),
            _ => Err(DAMAGED.says("the file has no PE32 or PE32+ header")),
        };
        if let Err(diagnostic) = result {
            resources.report.add(diagnostic);
        }
        resources
    }

    fn collect<Headers: ImageNtHeaders>(&mut self, bytes: &'a [u8]) -> Result<(), Diagnostic> {
        let file = PeFile::<Headers>::parse(bytes).map_err(damaged)?;
        let sections = file.section_table();
        let signature = file
            .data_directory(pe::IMAGE_DIRECTORY_ENTRY_SECURITY)
            .map(|entry| entry.address_range());
        let stored = sections.iter().map(|section| {
            (
                section.pointer_to_raw_data.get(LittleEndian),
                section.size_of_raw_data.get(LittleEndian),
            )
        });
        let ends = stored
            .chain(signature)
            .filter(|&(_, size)| size > 0)
            .map(|(start, size)| wire::index(start).plus(wire::index(size)));
        if let Some(end) = ends.max().filter(|&end| end > bytes.len()) {
            let diagnostic =
                DAMAGED.says("the file has been cut short").advising("copy or download it again");
            self.report.add(diagnostic.versus(format_args!("{end} bytes"), bytes.len()));
        }
        let directory = file.data_directories().resource_directory(bytes, &sections);
        let Some(directory) = directory.map_err(damaged)? else { return Ok(()) };
        let types = directory.root().map_err(damaged)?.entries;
        let Some(raw_data) =
            types.iter().find(|entry| entry.name_or_id().id() == Some(pe::RT_RCDATA))
        else {
            return Ok(());
        };
        // Entries can share their tables and their data, so a small file can describe a huge one.
        let mut budget = Budget::for_input(bytes.len());
        let mut spend = |size: usize| match budget.spend(size.plus(size_of::<Resource<'_>>())) {
            true => Ok(()),
            false => Err(codes::LIMIT.says("the resources overlap, and expand past the limit")),
        };
        for entry in children(raw_data, directory)? {
            let name = match entry.name_or_id() {
                ResourceNameOrId::Name(name) => name.to_string_lossy(directory).map_err(damaged)?,
                ResourceNameOrId::Id(number) => number.to_string(),
            };
            spend(name.len())?;
            for language in children(entry, directory)? {
                let data = language.data(directory).ok().and_then(ResourceDirectoryEntryData::data);
                let content = data.and_then(|data| {
                    let start =
                        sections.pe_data_at(bytes, data.offset_to_data.get(LittleEndian))?;
                    start.get(..wire::index(data.size.get(LittleEndian)))
                });
                spend(name.len().plus(content.map_or(0, <[u8]>::len)))?;
                let language = language.name_or_id().id().unwrap_or_default();
                self.add(&name, language, content);
            }
        }
        Ok(())
    }

    fn add(&mut self, name: &str, language: u16, content: Option<&'a [u8]>) {
        match content {
            Some(bytes) => {
                self.uix.push(Resource { name: name.to_owned(), language, bytes });
            }

            None => {
                let message = format!("the resource {} lies outside the file", Shown(name));
                self.report.add(DAMAGED.says(message));
            }
        }
    }
}

fn children<'a>(
    entry: &ImageResourceDirectoryEntry,
    directory: ResourceDirectory<'a>,
) -> Result<&'a [ImageResourceDirectoryEntry], Diagnostic> {
    let table = entry.data(directory).map_err(damaged)?.table();
    table.map(|table| table.entries).ok_or_else(|| DAMAGED.says("a resource directory is missing"))
}

fn damaged(error: object::Error) -> Diagnostic {
    DAMAGED.says(format!("{}: {error}", DAMAGED.summary))
}
