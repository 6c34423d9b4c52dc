//! A format in which each byte picks another way to read, and no count is large.

use std::io::{Cursor, SeekFrom};

use binrw::helpers::until_eof;
use binrw::io::{BufReader, TakeSeekExt};
use binrw::{BinRead, BinResult, FilePtr8, NullString, binread};
use binspect_explain::explain;
use serde::{Serialize, Serializer};

use super::xor::Xor;

#[explain]
#[binread]
#[derive(Serialize)]
pub struct All {
    #[br(parse_with = until_eof, args(0))]
    parts: Vec<Part>,
}

#[explain]
#[binread]
#[br(import(depth: u8), pre_assert(depth < 4))]
#[derive(Serialize)]
enum Part {
    #[br(magic = 0_u8)]
    Nothing,
    #[br(magic = 1_u8)]
    Numbers {
        size: u8,
        #[br(count = size % 4, is_little = size > 8)]
        list: Vec<u16>,
        #[br(if(size % 2 == 1), magic = 7_u8)]
        extra: Option<i8>,
    },
    #[br(magic = 2_u8)]
    Padded(#[br(pad_before = 1, align_after = 4)] Point, #[br(pad_size_to = self_0.x % 4)] u8),
    #[br(magic = 3_u8)]
    Pointer(#[br(parse_with = FilePtr8::parse, args { inner: (depth + 1,) })] Box<Part>),
    #[br(magic = 4_u8)]
    Table(
        #[serde(serialize_with = "targets")] [FilePtr8<Point>; 2],
        #[serde(serialize_with = "targets")] [FilePtr8<u16>; 2],
    ),
    #[br(magic = 5_u8)]
    Peek {
        #[br(restore_position)]
        ahead: [u16; 2],
        offset: u8,
        #[br(seek_before = SeekFrom::Start(offset.into()), restore_position)]
        far: Choice,
    },
    #[br(magic = 6_u8)]
    Bounded {
        size: u8,
        #[br(map_stream = |it| it.take_seek((size % 8).into()), parse_with = until_eof, pad_size_to = size % 8)]
        choices: Vec<Choice>,
    },
    #[br(magic = 7_u8)]
    Optional(#[br(try, args(depth + 1))] Option<Box<Part>>, u8),
    #[br(magic = 8_u8)]
    Keyed(u8, #[br(map_stream = |it| Xor(it, self_0 % 2))] [Choice; 2]),
    #[br(magic = 9_u8)]
    Buffered(#[br(map_stream = |it| BufReader::new(it.take_seek(3)))] Choice, u8),
    #[br(magic = 10_u8)]
    Unpacked(#[br(parse_with = reversed)] [Choice; 2], u8),
    #[br(magic = 11_u8)]
    Grid(u8, #[br(count = self_0 % 3)] Vec<[Point; 2]>),
    #[br(magic = 12_u8)]
    Text(#[br(map = |it: NullString| it.to_string())] String, Halves),
    #[br(magic = b"SAVE")]
    Long([u8; 3], Lenient),
    Other(#[br(assert(self_0 > 0x20))] u8),
}

#[explain]
#[binread]
#[derive(Serialize)]
struct Point {
    x: u8,
    #[br(assert(y != 0xff))]
    y: u8,
}

#[explain]
#[binread]
#[br(magic = 0_u8)]
#[derive(Serialize)]
enum Choice {
    #[br(magic = 0_u8)]
    Unit,
    #[br(magic = 0x0101_u16)]
    Wide(u8),
    #[br(assert(self_0.x == self_0.y))]
    Same(Point),
    Any(i8),
}

#[explain]
#[binread]
#[derive(Serialize)]
enum Lenient {
    #[br(magic = 1_u8)]
    One,
    Other,
}

#[explain]
#[binread]
#[br(map = |byte: u8| Self(byte >> 4, byte & 15))]
#[derive(Debug, Serialize)]
struct Halves(u8, u8);

fn targets<T: Serialize, S: Serializer>(
    table: &[FilePtr8<T>; 2],
    out: S,
) -> Result<S::Ok, S::Error> {
    out.collect_seq(table.iter().map(|pointer| &pointer.value))
}

#[binrw::parser(reader)]
fn reversed() -> BinResult<[Choice; 2]> {
    let mut bytes = <[u8; 5]>::read(reader)?;
    bytes.reverse();
    BinRead::read_be(&mut Cursor::new(bytes))
}
