//! The root of the metadata, and the header of its tables (II.24.2).

use binrw::{NullString, binread};

/// The start of the metadata, to which the CLI header points.
#[binread]
#[br(little, magic = b"BSJB")]
pub(crate) struct Root {
    /// Its major and minor version, and a reserved word.
    #[br(temp)]
    _version: (u16, u16, u32),
    /// The size of the name of the runtime, which follows.
    #[br(temp)]
    runtime_size: u32,
    #[br(temp, pad_before = runtime_size)]
    _flags: u16,
    #[br(temp)]
    count: u16,
    #[br(count = count)]
    pub streams: Vec<StreamHeader>,
}

#[binread]
#[br(little)]
pub(crate) struct StreamHeader {
    /// Where the stream is, counted from the root.
    pub offset: u32,
    pub size: u32,
    /// `#~` for the tables, `#Strings` or `#Blob` for those heaps.
    #[br(align_after = 4)]
    pub name: NullString,
}

bitflags::bitflags! {
    /// Which heaps have indices of four bytes.
    #[derive(Clone, Copy)]
    pub(crate) struct HeapFlags: u8 {
        const WIDE_STRINGS = 0x01;
        const WIDE_GUIDS = 0x02;
        const WIDE_BLOBS = 0x04;
        /// Not in the standard: a word follows the counts of rows.
        const EXTRA_DATA = 0x40;
    }
}

/// The start of the stream of tables. The rows follow, table after table.
#[binread]
#[br(little)]
pub(crate) struct TablesHeader {
    /// A reserved word, and the major and minor version.
    #[br(temp)]
    _version: (u32, u8, u8),
    #[br(map = HeapFlags::from_bits_retain, pad_after = 1)]
    pub heaps: HeapFlags,
    /// A bit for each table that is there.
    #[br(temp)]
    present: u64,
    #[br(temp)]
    _sorted: u64,
    #[br(temp, count = present.count_ones())]
    stated: Vec<u32>,
    /// How many rows each table has, by its number.
    #[br(calc = by_number(present, &stated))]
    pub rows: [u32; 64],
    #[br(temp, if(heaps.contains(HeapFlags::EXTRA_DATA)))]
    _extra: u32,
}

fn by_number(present: u64, stated: &[u32]) -> [u32; 64] {
    let mut stated = stated.iter().copied();
    std::array::from_fn(|table| match (present >> table) & 1 {
        1 => stated.next().unwrap_or(0),
        _ => 0,
    })
}
