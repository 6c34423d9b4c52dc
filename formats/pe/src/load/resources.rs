//! Finds the resources of a Windows DLL or program.

use binspect_core::{
    Budget, Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Shown, codes, corruption, wire,
};
use object::pe::{self, ImageResourceDirectoryEntry};
use object::read::pe::{
    ImageNtHeaders, PeFile, PeFile32, PeFile64, ResourceDirectory, ResourceDirectoryEntryData,
    ResourceNameOrId,
};
use object::{FileKind, LittleEndian};

use crate::codes::DAMAGED;
use crate::layout::{Key, Name};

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
    pub(crate) code_page: u32,
}

/// The resources of the type `only`, or all, in the order of the directory; and what could not be read.
pub fn read_resources<'a>(bytes: &'a [u8], only: Option<&Name>) -> (Vec<Resource<'a>>, Report) {
    let (resources, report) = read(bytes, only);
    let is_sound = |restored: &[u8]| !read(restored, only).1.is_broken();
    let cause = report.is_broken().then(|| corruption::cause(bytes, is_sound));
    (resources, report.caused_by(cause.flatten()))
}

fn read<'a>(bytes: &'a [u8], only: Option<&Name>) -> (Vec<Resource<'a>>, Report) {
    let (mut resources, mut report) = Default::default();
    let result = match FileKind::parse(bytes) {
        Ok(FileKind::Pe32) => {
            collect::<pe::ImageNtHeaders32>(bytes, only, &mut resources, &mut report)
        }
        Ok(FileKind::Pe64) => {
            collect::<pe::ImageNtHeaders64>(bytes, only, &mut resources, &mut report)
        }
        _ => Err(DAMAGED.says("the file has no PE32 or PE32+ header")),
    };
    report.extend(result.err());
    (resources, report)
}

fn collect<'a, Headers: ImageNtHeaders>(
    bytes: &'a [u8],
    only: Option<&Name>,
    resources: &mut Vec<Resource<'a>>,
    report: &mut Report,
) -> Result<(), Diagnostic> {
    let file = PeFile::<Headers>::parse(bytes).map_err(damaged)?;
    let sections = file.section_table();
    let signature =
        file.data_directory(pe::IMAGE_DIRECTORY_ENTRY_SECURITY).map(|entry| entry.address_range());
    let stored = sections.iter().map(|section| {
        (section.pointer_to_raw_data.get(LittleEndian), section.size_of_raw_data.get(LittleEndian))
    });
    let ends = stored
        .chain(signature)
        .filter(|&(_, size)| size > 0)
        .map(|(start, size)| wire::index(start).plus(wire::index(size)));
    if let Some(end) = ends.max().filter(|&end| end > bytes.len()) {
        let diagnostic =
            DAMAGED.says("the file has been cut short").advising("copy or download it again");
        report.add(diagnostic.versus(format_args!("{end} bytes"), bytes.len()));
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
        if only.is_some_and(|only| group.name_or_id().id().map(Name::Number).as_ref() != Some(only))
        {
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
                    let message = format!("the resource {} lies outside the file", Shown(&text));
                    report.add(DAMAGED.says(message));
                    continue;
                };
                let language = leaf.name_or_id().id().unwrap_or_default();
                let key = Key { kind: kind.clone(), name: name.clone(), language };
                let code_page = data.code_page.get(LittleEndian);
                resources.push(Resource { name: text.clone(), language, bytes, key, code_page });
            }
        }
    }
    Ok(())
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

pub(crate) fn damaged(error: object::Error) -> Diagnostic {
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
