//! Formats that have what the examples do not.
#![allow(dead_code, reason = "the fields are there to be explained")]

use binrw::helpers::read_u24;
use binrw::{BinRead, BinResult, NullString, NullWideString, binread, binrw};
use binspect_explain::explain;
use serde::{Deserialize, Serialize};

/// It has neither `BinWrite`, serde nor `Debug`.
#[explain]
#[binread]
pub struct Fields {
    zero: u16,
    #[br(little)]
    small: i16,
    float: f32,
    #[br(map = |byte: u8| byte != 0)]
    flag: bool,
    #[br(parse_with = read_u24)]
    odd: u32,
    #[br(parse_with = seven_bits)]
    packed: u32,
    name: NullString,
    wide: NullWideString,
    #[br(map = |it: [u8; 4]| String::from_utf8_lossy(&it).trim_end_matches('\0').to_owned())]
    fixed: String,
    list: [u16; 2],
    #[br(count = Some(zero).filter(|&it| it < 0x8000).expect("\x1b[2J"))]
    blob: Vec<u8>,
}

pub const FIELDS: &[u8] = b"\0\0\0\0\0\0\0\0\0\0\0\0\0ab\0\0c\0\0de\0\0\0\0\0\0";

#[binrw::parser(reader)]
fn seven_bits() -> BinResult<u32> {
    Ok(u32::from(u8::read(reader)? & 0x7f))
}

#[explain]
#[binrw]
#[brw(big)]
#[derive(Serialize, Deserialize)]
pub struct Lossy {
    #[brw(pad_after = 1)]
    count: u8,
    #[br(count = count)]
    items: Vec<u8>,
    #[br(map = |byte: u8| byte != 0)]
    #[bw(map = |&flag| u8::from(flag))]
    flag: bool,
    #[br(map = |byte: u8| byte.into())]
    #[bw(map = |&wide| wide as u8)]
    wide: u32,
    #[br(if(flag))]
    extra: Option<u8>,
}

#[explain]
#[binrw]
#[brw(big)]
#[derive(Serialize, Deserialize)]
pub struct Shapes {
    large: u64,
    float: f32,
    variants: [Shape; 4],
}

#[explain]
#[binrw]
#[derive(Serialize, Deserialize)]
enum Shape {
    #[brw(magic = 0_u8)]
    No,
    #[brw(magic = 1_u8)]
    One(u8),
    #[brw(magic = 2_u8)]
    Two(u8, (u8, i8)),
    #[brw(magic = 3_u8)]
    Named { float: f32 },
}

/// Its fields do not have the byte order of their struct.
#[explain]
#[binread]
#[br(little)]
pub struct Orders {
    #[br(big)]
    wide: i128,
    #[br(map = u16::from_be_bytes)]
    mapped: u16,
    either: Either,
}

#[explain]
#[binread]
enum Either {
    #[br(magic = 1_u16)]
    Little(u8),
    #[br(big, magic = 2_u16)]
    Big(u8),
}
