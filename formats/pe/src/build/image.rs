//! Makes room in a PE file for a resource section, and puts its headers right.
//!
//! The section grows where it is if at most the relocations follow it, since nothing refers to those
//! but their directory. Otherwise a new section goes after all others, and no address changes.

use std::ops::Range;

use binspect_core::wire::{index, narrow};
use binspect_core::{Diagnostic, Offset};
use object::pe::{
    self, ImageDataDirectory, ImageDebugDirectory, ImageOptionalHeader64, ImageSectionHeader,
};
use object::read::pe::{ImageNtHeaders, ImageOptionalHeader, PeFile};
use object::{LittleEndian, Pod, U16, U32, bytes_of, bytes_of_slice};

use super::Packed;
use super::directory::word;
use crate::codes::UNUSUAL;
use crate::load::damaged;

const PAGE: usize = 0x1000;
const SECTOR: usize = 0x200;
/// The largest alignment that the format allows in a file.
const MOST_ALIGNED: usize = 0x1_0000;
const NAME: [u8; 8] = *b".rsrc\0\0\0";

fn number(field: U32<LittleEndian>) -> usize {
    index(field.get(LittleEndian))
}

fn stored(section: &ImageSectionHeader) -> Range<usize> {
    number(section.pointer_to_raw_data).span(number(section.size_of_raw_data))
}

fn loaded(section: &ImageSectionHeader) -> Range<usize> {
    let size = Some(number(section.virtual_size)).filter(|&size| size > 0);
    number(section.virtual_address).span(size.unwrap_or(stored(section).len()))
}

fn extent(directory: &ImageDataDirectory) -> Range<usize> {
    number(directory.virtual_address).span(number(directory.size))
}

fn require(condition: bool, otherwise: &str) -> Result<(), Diagnostic> {
    if condition { Ok(()) } else { Err(UNUSUAL.says(format!("{}: {otherwise}", UNUSUAL.summary))) }
}

/// Where `part`, which was read from `file`, lies in it.
fn place_of(part: &[u8], file: &[u8]) -> Range<usize> {
    part.as_ptr().addr().minus(file.as_ptr().addr()).span(part.len())
}

fn field<T: Pod>(file: &mut [u8], offset: usize) -> Result<&mut T, Diagnostic> {
    let found = file.get_mut(offset..).and_then(|rest| object::from_bytes_mut(rest).ok());
    found.map(|(value, _)| value).ok_or_else(|| UNUSUAL.says("a header lies outside the file"))
}

/// The headers of a file, as they are being changed.
struct PeImage {
    sections: Vec<ImageSectionHeader>,
    directories: Vec<ImageDataDirectory>,
    file_alignment: usize,
    section_alignment: usize,
    entry_point: usize,
    /// Where the section table ends.
    headers_end: usize,
    /// Where the first section or the loaded headers end, whichever comes first.
    headers_room: usize,
    /// From where on the bytes of the original have moved, and where they now start.
    moved: (usize, usize),
}

impl PeImage {
    fn directory(&self, kind: usize) -> Range<usize> {
        self.directories.get(kind).map_or(0..0, extent)
    }

    fn set_directory(&mut self, kind: usize, extent: Range<usize>) -> Result<(), Diagnostic> {
        let directory = self
            .directories
            .get_mut(kind)
            .ok_or_else(|| UNUSUAL.says("the file has no place for resources"))?;
        *directory =
            ImageDataDirectory { virtual_address: word(extent.start)?, size: word(extent.len())? };
        Ok(())
    }

    fn stored_end(sections: &[ImageSectionHeader]) -> usize {
        sections
            .iter()
            .map(stored)
            .filter(|bytes| !bytes.is_empty())
            .map(|bytes| bytes.end)
            .max()
            .unwrap_or(0)
    }

    fn loaded_end(&self) -> usize {
        let end = self.sections.last().map_or(self.headers_end, |last| loaded(last).end);
        end.next_multiple_of(self.section_alignment)
    }

    fn check(&self) -> Result<(), Diagnostic> {
        let alignments = [self.file_alignment, self.section_alignment];
        let is_aligned = alignments.iter().all(|alignment| alignment.is_power_of_two());
        require(
            is_aligned && alignments.is_sorted() && self.file_alignment <= MOST_ALIGNED,
            "its alignments are not valid",
        )?;
        require(
            self.sections.is_sorted_by(|a, b| loaded(a).end <= loaded(b).start),
            "its sections overlap in memory",
        )?;
        let starts_late =
            |section| stored(section).is_empty() || stored(section).start >= self.headers_end;
        let is_loaded_late = |section| loaded(section).start >= self.headers_end;
        require(
            self.sections.iter().all(|section| starts_late(section) && is_loaded_late(section)),
            "a section overlaps its headers",
        )
    }

    /// Whether the directory of `kind` starts `section`, and nothing else leads into it.
    fn is_only_for(&self, section: &ImageSectionHeader, kind: usize, name: &[u8]) -> bool {
        let others = (0..self.directories.len())
            .filter(|&other| other != kind && other != pe::IMAGE_DIRECTORY_ENTRY_SECURITY);
        let mut addresses =
            others.map(|other| self.directory(other).start).chain([self.entry_point]);
        section.name.starts_with(name)
            && !stored(section).is_empty()
            && self.directory(kind).start == loaded(section).start
            && !addresses.any(|address| loaded(section).contains(&address))
    }

    /// The position of the resource section, if it can grow where it is.
    fn growable(&self) -> Option<usize> {
        let is_resources =
            |section| self.is_only_for(section, pe::IMAGE_DIRECTORY_ENTRY_RESOURCE, b".rsrc");
        let position = self.sections.iter().position(is_resources)?;
        let (before, [own, after @ ..]) = self.sections.split_at_checked(position)? else {
            return None;
        };
        let can_move = |section| {
            self.is_only_for(section, pe::IMAGE_DIRECTORY_ENTRY_BASERELOC, b".reloc")
                && stored(own).end <= stored(section).start
        };
        (Self::stored_end(before) <= stored(own).start && after.iter().all(can_move))
            .then_some(position)
    }

    /// Adds an empty resource section after all others, and gives its position.
    fn append(&mut self, original: &[u8]) -> Result<usize, Diagnostic> {
        let slot = self.headers_end.span(size_of::<ImageSectionHeader>());
        let is_free =
            original.get(slot.clone()).is_some_and(|slot| slot.iter().all(|&byte| byte == 0));
        require(
            is_free && slot.end <= self.headers_room,
            "its resources cannot grow, and its headers have no room for another section",
        )?;
        self.sections.push(ImageSectionHeader {
            name: NAME,
            virtual_address: word(self.loaded_end())?,
            pointer_to_raw_data: word(Self::stored_end(&self.sections).max(self.headers_room))?,
            characteristics: U32::new(
                LittleEndian,
                pe::IMAGE_SCN_CNT_INITIALIZED_DATA | pe::IMAGE_SCN_MEM_READ,
            ),
            ..ImageSectionHeader::default()
        });
        Ok(self.sections.len().minus(1))
    }

    /// Where the byte that `offset` meant is now.
    fn follow(&self, offset: &mut U32<LittleEndian>) -> Result<(), Diagnostic> {
        if let Some(distance) = number(*offset).checked_sub(self.moved.0) {
            *offset = word(self.moved.1.plus(distance))?;
        }
        Ok(())
    }

    /// `original` with `content` in the section at `position`. Its headers are still the old ones.
    fn fill(
        &mut self,
        original: &[u8],
        position: usize,
        content: impl FnOnce(usize) -> Result<Vec<u8>, Diagnostic>,
    ) -> Result<Vec<u8>, Diagnostic> {
        let missing = || UNUSUAL.says("its signature overlaps its sections");
        let mut later = self.sections.split_off(position);
        let (own, later) = later.split_first_mut().ok_or_else(missing)?;
        let (old, address) = (stored(own), loaded(own).start);
        let content = content(address)?;
        let mut file = original.get(..old.start).ok_or_else(missing)?.to_vec();
        file.resize(file.len().next_multiple_of(self.file_alignment), 0);
        let start = file.len();
        file.extend(&content);
        file.resize(file.len().next_multiple_of(self.file_alignment), 0);
        own.pointer_to_raw_data = word(start)?;
        own.size_of_raw_data = word(file.len().minus(start))?;
        own.virtual_size = word(content.len())?;
        self.moved = (old.end, file.len());
        file.extend(original.get(old.end..).ok_or_else(missing)?);
        self.set_directory(pe::IMAGE_DIRECTORY_ENTRY_RESOURCE, loaded(own))?;
        self.sections.push(*own);
        for relocations in later {
            let size = self.directory(pe::IMAGE_DIRECTORY_ENTRY_BASERELOC).len();
            self.set_directory(pe::IMAGE_DIRECTORY_ENTRY_BASERELOC, self.loaded_end().span(size))?;
            relocations.virtual_address = word(self.loaded_end())?;
            self.follow(&mut relocations.pointer_to_raw_data)?;
            self.sections.push(*relocations);
        }
        let is_flat = |section| stored(section).start == loaded(section).start;
        require(
            self.section_alignment >= PAGE || self.sections.iter().all(is_flat),
            "its sections are aligned to less than a page",
        )?;
        Ok(file)
    }

    /// `original` without its signature.
    fn unsigned<'a>(&mut self, original: &'a [u8]) -> Result<&'a [u8], Diagnostic> {
        /// A signature is padded to this.
        const ALIGNMENT: usize = 8;
        let signature = self.directory(pe::IMAGE_DIRECTORY_ENTRY_SECURITY);
        if signature.is_empty() {
            return Ok(original);
        }
        require(
            signature.start >= Self::stored_end(&self.sections),
            "its signature overlaps its sections",
        )?;
        require(
            signature.end.next_multiple_of(ALIGNMENT) >= original.len(),
            "data follows its signature",
        )?;
        self.set_directory(pe::IMAGE_DIRECTORY_ENTRY_SECURITY, 0..0)?;
        Ok(original.get(..signature.start).unwrap_or(original))
    }
}

/// `original` with the resource section that `content` makes for an address.
pub(super) fn rewrite<Headers: ImageNtHeaders>(
    original: &[u8],
    content: impl FnOnce(usize) -> Result<Vec<u8>, Diagnostic>,
) -> Result<Packed, Diagnostic> {
    let parsed = PeFile::<Headers>::parse(original).map_err(damaged)?;
    let (headers, table) = (parsed.nt_headers(), parsed.section_table());
    let (optional, sections) = (headers.optional_header(), table.iter().as_slice());
    let (optional_at, table_at) =
        (place_of(bytes_of(optional), original), place_of(bytes_of_slice(sections), original));
    require(!sections.is_empty(), "it has no sections")?;
    let or = |stated, usual| if stated == 0 { usual } else { index(stated) };
    let first_section = sections
        .iter()
        .map(stored)
        .filter(|bytes| !bytes.is_empty())
        .map(|bytes| bytes.start)
        .min();
    let mut image = PeImage {
        sections: sections.to_vec(),
        directories: parsed.data_directories().iter().copied().collect(),
        file_alignment: or(optional.file_alignment(), SECTOR),
        section_alignment: or(optional.section_alignment(), PAGE),
        entry_point: index(optional.address_of_entry_point()),
        headers_end: table_at.end,
        headers_room: or(optional.size_of_headers(), SECTOR)
            .min(first_section.unwrap_or(original.len())),
        moved: (usize::MAX, 0),
    };
    image.check()?;
    let lost_signature = !image.directory(pe::IMAGE_DIRECTORY_ENTRY_SECURITY).is_empty();
    let unsigned = image.unsigned(original)?;
    let position = image.growable().map_or_else(|| image.append(unsigned), Ok)?;
    let old_size = image.sections.get(position).map_or(0, |section| stored(section).len());
    let mut file = image.fill(unsigned, position, content)?;
    let new_size = image.sections.get(position).map_or(0, |section| stored(section).len());

    let debug = parsed
        .data_directory(pe::IMAGE_DIRECTORY_ENTRY_DEBUG)
        .and_then(|debug| debug.data(original, &table).ok());
    for entry in debug.unwrap_or_default().chunks_exact(size_of::<ImageDebugDirectory>()) {
        let entry: &mut ImageDebugDirectory = field(&mut file, place_of(entry, original).start)?;
        image.follow(&mut entry.pointer_to_raw_data)?;
    }
    for (start, bytes) in [
        (table_at.start, bytes_of_slice(&image.sections)),
        (optional_at.end, bytes_of_slice(&image.directories)),
    ] {
        file.iter_mut().skip(start).zip(bytes).for_each(|(old, new)| *old = *new);
    }
    let header: &mut pe::ImageFileHeader =
        field(&mut file, place_of(bytes_of(headers.file_header()), original).start)?;
    header.number_of_sections =
        U16::new(LittleEndian, narrow(image.sections.len(), "the number of sections")?);
    image.follow(&mut header.pointer_to_symbol_table)?;
    // The fields that change lie at the same offsets in PE32 and PE32+.
    let header: &mut ImageOptionalHeader64 = field(&mut file, optional_at.start)?;
    header.size_of_initialized_data =
        word(number(header.size_of_initialized_data).saturating_sub(old_size).plus(new_size))?;
    header.size_of_image = word(image.loaded_end())?;
    header.size_of_headers = word(or(optional.size_of_headers(), image.headers_room))?;
    header.file_alignment = word(image.file_alignment)?;
    header.section_alignment = word(image.section_alignment)?;
    if lost_signature {
        // Windows loads a file with this flag only if it is signed.
        let flags = optional.dll_characteristics() & !pe::IMAGE_DLLCHARACTERISTICS_FORCE_INTEGRITY;
        header.dll_characteristics = U16::new(LittleEndian, flags);
    }
    header.check_sum = U32::default();
    let sum = checksum(&file)?;
    field::<ImageOptionalHeader64>(&mut file, optional_at.start)?.check_sum = sum;
    Ok(Packed { bytes: file, lost_signature })
}

/// The sum of the 16-bit words with end-around carry, plus the size.
fn checksum(file: &[u8]) -> Result<U32<LittleEndian>, Diagnostic> {
    let sum = file.chunks(2).fold(0_u16, |sum, pair| {
        let word = pair.iter().rfold(0, |word, &byte| word << 8 | u16::from(byte));
        let (sum, carry) = sum.overflowing_add(word);
        sum.wrapping_add(carry.into())
    });
    word(usize::from(sum).plus(file.len()))
}
