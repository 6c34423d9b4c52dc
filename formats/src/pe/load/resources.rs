//! Finds the resources of a Windows DLL or program.

use object::pe::{self, ImageResourceDirectoryEntry};
use object::read::pe::{
    ImageNtHeaders, PeFile, PeFile32, PeFile64, ResourceDirectory, ResourceDirectoryEntryData,
    ResourceNameOrId,
};
use object::{FileKind, LittleEndian};

use crate::diagnostic::limits::Budget;
use crate::diagnostic::{Diagnostic, Report, Shown, codes};
use crate::pe::codes::DAMAGED;
use crate::pe::layout::{Key, Name};
use crate::record::Offset;
use crate::wire;

/// A resource of a PE file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resource<'a> {
    /// Its name or number. This is untrusted text, and not fit for use as a path.
    pub name: String,
    /// Its language identifier. One name can occur in several languages.
    pub language: u16,
    /// Its content.
    pub bytes: &'a [u8],
    /// Its type, name and language as they are stored.
    pub key: Key,
    pub(in crate::pe) code_page: u32,
}

/// Every resource of a PE file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Contents<'a> {
    /// The resources, in the order of the file's directory.
    pub resources: Vec<Resource<'a>>,
    /// What could not be read.
    pub report: Report,
}

/// The UIX that a PE file holds.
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

impl<'a> Contents<'a> {
    /// Reads the resources of the type `only`, or all, as far as the file goes.
    pub(crate) fn load(bytes: &'a [u8], only: Option<&Name>) -> Self {
        let mut resources = Self::default();
        let result = match FileKind::parse(bytes) {
            Ok(FileKind::Pe32) => resources.collect::<pe::ImageNtHeaders32>(bytes, only),
            Ok(FileKind::Pe64) => resources.collect::<pe::ImageNtHeaders64>(bytes, only),
            _ => Err(DAMAGED.says("the file has no PE32 or PE32+ header")),
        };
        if let Err(diagnostic) = result {
            resources.report.add(diagnostic);
        }
        resources
    }

    fn collect<Headers: ImageNtHeaders>(
        &mut self,
        bytes: &'a [u8],
        only: Option<&Name>,
    ) -> Result<(), Diagnostic> {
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
        // Entries can share their tables and their data, so a small file can describe a huge one.
        let mut budget = Budget::for_input(bytes.len());
        let mut spend = |size: usize| match budget.spend(size.plus(size_of::<Resource<'_>>())) {
            true => Ok(()),
            false => Err(codes::LIMIT.says("the resources overlap, and expand past the limit")),
        };
        for group in directory.root().map_err(damaged)?.entries {
            if only.is_some_and(|only| {
                group.name_or_id().id().map(Name::Number).as_ref() != Some(only)
            }) {
                continue;
            }
            let kind = name_of(group, directory)?;
            spend(kind.to_string().len())?;
            for entry in children(group, directory)? {
                let name = name_of(entry, directory)?;
                let (text, kind_size) = (name.to_string(), kind.to_string().len());
                spend(text.len().plus(kind_size))?;
                for leaf in children(entry, directory)? {
                    let data = leaf.data(directory).ok().and_then(ResourceDirectoryEntryData::data);
                    let content =
                        data.and_then(|data| match wire::index(data.size.get(LittleEndian)) {
                            // An empty one can lie at the very end of its section.
                            0 => bytes.get(..0),
                            size => sections
                                .pe_data_at(bytes, data.offset_to_data.get(LittleEndian))?
                                .get(..size),
                        });
                    spend(text.len().plus(kind_size).plus(content.map_or(0, <[u8]>::len)))?;
                    let Some((data, bytes)) = data.zip(content) else {
                        let message =
                            format!("the resource {} lies outside the file", Shown(&text));
                        self.report.add(DAMAGED.says(message));
                        continue;
                    };
                    let language = leaf.name_or_id().id().unwrap_or_default();
                    let key = Key { kind: kind.clone(), name: name.clone(), language };
                    let code_page = data.code_page.get(LittleEndian);
                    self.resources.push(Resource {
                        name: text.clone(),
                        language,
                        bytes,
                        key,
                        code_page,
                    });
                }
            }
        }
        Ok(())
    }
}

fn name_of(
    entry: &ImageResourceDirectoryEntry,
    directory: ResourceDirectory<'_>,
) -> Result<Name, Diagnostic> {
    Ok(match entry.name_or_id() {
        ResourceNameOrId::Id(number) => Name::Number(number),
        ResourceNameOrId::Name(name) => {
            let units = name.data(directory).map_err(damaged)?;
            Name::Text(units.iter().map(|unit| unit.get(LittleEndian)).collect())
        }
    })
}

fn children<'a>(
    entry: &ImageResourceDirectoryEntry,
    directory: ResourceDirectory<'a>,
) -> Result<&'a [ImageResourceDirectoryEntry], Diagnostic> {
    let table = entry.data(directory).map_err(damaged)?.table();
    table.map(|table| table.entries).ok_or_else(|| DAMAGED.says("a resource directory is missing"))
}

pub(in crate::pe) fn damaged(error: object::Error) -> Diagnostic {
    DAMAGED.says(format!("{}: {error}", DAMAGED.summary))
}

/// Whether two PE files have the same content in all sections but those of their resources.
pub fn has_same_code(a: &[u8], b: &[u8]) -> bool {
    code_sections(a) == code_sections(b)
}

fn code_sections(bytes: &[u8]) -> Vec<&[u8]> {
    let sections = match FileKind::parse(bytes) {
        Ok(FileKind::Pe64) => PeFile64::parse(bytes).map(|it| it.section_table()),
        _ => PeFile32::parse(bytes).map(|it| it.section_table()),
    };
    let others = sections.iter().flat_map(|it| it.iter()).filter(|it| it.raw_name() != b".rsrc");
    others.filter_map(|it| it.pe_data(bytes).ok()).collect()
}
