//! Writes a resource section: three levels of tables, then the leaves, the names and the data.

use std::collections::BTreeMap;

use binspect_core::wire::narrow;
use binspect_core::{Diagnostic, Offset};
use object::pe::{
    self, ImageResourceDataEntry, ImageResourceDirectory, ImageResourceDirectoryEntry,
};
use object::{LittleEndian, U16, U32, bytes_of};

use crate::layout::{Key, Name};

const DATA_ALIGNMENT: usize = 8;

#[derive(Clone, Copy, Default)]
pub(super) struct ResourceData<'a> {
    pub bytes: &'a [u8],
    pub code_page: u32,
}

pub(super) fn word(number: usize) -> Result<U32<LittleEndian>, Diagnostic> {
    // The top bit of an offset is a flag, and Windows loads no larger image either.
    let number: i32 = narrow(number, "the size of the file")?;
    Ok(U32::new(LittleEndian, number.cast_unsigned()))
}

fn flagged(offset: usize, flag: u32) -> Result<U32<LittleEndian>, Diagnostic> {
    Ok(U32::new(LittleEndian, word(offset)?.get(LittleEndian) | flag))
}

fn table_size(entries: usize) -> usize {
    size_of::<ImageResourceDirectory>()
        .plus(entries.times(size_of::<ImageResourceDirectoryEntry>()))
}

/// The section that holds `leaves`, when it is loaded at `address`.
pub(super) fn write(
    leaves: &BTreeMap<&Key, ResourceData<'_>>,
    address: usize,
) -> Result<Vec<u8>, Diagnostic> {
    let keys: Vec<&Key> = leaves.keys().copied().collect();
    let types: Vec<_> = keys.chunk_by(|a, b| a.kind == b.kind).collect();
    let names = |keys| <[&Key]>::chunk_by(keys, |a, b| a.name == b.name);
    let first = |keys: &[&Key], part: fn(&Key) -> &Name| keys.first().map(|key| part(key).clone());
    // Breadth first, the entries of all tables lead to the later tables and then the leaves, in order.
    let mut tables: Vec<Vec<Name>> =
        vec![types.iter().filter_map(|keys| first(keys, |key| &key.kind)).collect()];
    tables.extend(
        types
            .iter()
            .map(|keys| names(keys).filter_map(|keys| first(keys, |key| &key.name)).collect()),
    );
    let languages = |keys: &[&Key]| keys.iter().map(|key| Name::Number(key.language)).collect();
    tables.extend(types.iter().flat_map(|keys| names(keys)).map(languages));

    let table_sizes =
        tables.iter().map(|table| (table_size(table.len()), pe::IMAGE_RESOURCE_DATA_IS_DIRECTORY));
    let leaf_sizes = keys.iter().map(|_| (size_of::<ImageResourceDataEntry>(), 0));
    let (mut targets, mut rest_at) = (Vec::new(), 0);
    for (size, flag) in table_sizes.chain(leaf_sizes) {
        targets.push(flagged(rest_at, flag)?);
        rest_at = rest_at.plus(size);
    }
    let (mut section, mut rest, mut targets) =
        (Vec::new(), Vec::new(), targets.into_iter().skip(1));
    for table in &tables {
        section.extend(bytes_of(&header(table)?));
        for (name, offset_to_data_or_directory) in table.iter().zip(&mut targets) {
            let name_or_id = match name {
                Name::Number(number) => word((*number).into())?,
                Name::Text(units) => {
                    let offset = rest_at.plus(rest.len());
                    let length: u16 = narrow(units.len(), "the length of a name")?;
                    rest.extend([length].iter().chain(units).flat_map(|unit| unit.to_le_bytes()));
                    flagged(offset, pe::IMAGE_RESOURCE_NAME_IS_STRING)?
                }
            };
            section.extend(bytes_of(&ImageResourceDirectoryEntry {
                name_or_id,
                offset_to_data_or_directory,
            }));
        }
    }
    for leaf in leaves.values() {
        rest.resize(rest.len().next_multiple_of(DATA_ALIGNMENT), 0);
        section.extend(bytes_of(&ImageResourceDataEntry {
            offset_to_data: word(address.plus(rest_at).plus(rest.len()))?,
            size: word(leaf.bytes.len())?,
            code_page: U32::new(LittleEndian, leaf.code_page),
            reserved: U32::default(),
        }));
        rest.extend(leaf.bytes);
    }
    section.append(&mut rest);
    Ok(section)
}

fn header(table: &[Name]) -> Result<ImageResourceDirectory, Diagnostic> {
    let named = table.iter().filter(|name| matches!(name, Name::Text(_))).count();
    let count =
        |count| narrow(count, "the number of resources").map(|count| U16::new(LittleEndian, count));
    Ok(ImageResourceDirectory {
        characteristics: U32::default(),
        time_date_stamp: U32::default(),
        major_version: U16::default(),
        minor_version: U16::default(),
        number_of_named_entries: count(named)?,
        number_of_id_entries: count(table.len().minus(named))?,
    })
}
