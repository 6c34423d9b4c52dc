//! A tool for PNG images, after the W3C's specification. Lengths and checksums follow an edit.
//!
//! It shows a big-endian format, an enum that is chosen by magic, arguments and a bounded stream.

use std::io::Cursor;

use binrw::helpers::{until, until_eof};
use binrw::io::TakeSeekExt;
use binrw::{BinResult, BinWrite, NullString, binrw};
use binspect_explain::{Tool, explain};
use serde::{Deserialize, Serialize};

/// The chunks that have a variant of their own.
const KNOWN: [&str; 6] = ["IHDR", "PLTE", "gAMA", "pHYs", "tEXt", "IEND"];

/// A whole image.
#[explain]
#[binrw]
#[brw(big, magic = b"\x89PNG\r\n\x1a\n")]
#[derive(Debug, Serialize, Deserialize)]
pub struct Png {
    #[br(parse_with = until(|chunk: &Chunk| matches!(chunk.body, Body::End)))]
    chunks: Vec<Chunk>,
}

#[explain]
#[binrw]
#[br(assert(length == body.length()?, "the length is not that of the chunk's data"))]
#[derive(Debug, Serialize, Deserialize)]
#[serde(transparent)]
struct Chunk {
    #[br(temp)]
    #[bw(calc = body.length()?)]
    length: u32,
    #[br(args(length))]
    body: Body,
    #[br(temp, assert(crc == body.crc()?, "the checksum is not that of the chunk"))]
    #[bw(calc = body.crc()?)]
    crc: u32,
}

/// The type of a chunk, and its data.
#[explain]
#[binrw]
#[br(import(length: u32))]
#[derive(Debug, Serialize, Deserialize)]
enum Body {
    #[brw(magic = b"IHDR")]
    Header {
        width: u32,
        height: u32,
        bit_depth: u8,
        colour: Colour,
        compression: u8,
        filter: u8,
        interlace: u8,
    },
    #[brw(magic = b"PLTE")]
    Palette(#[br(count = length / 3)] Vec<Rgb>),
    /// In units of 1/100,000.
    #[brw(magic = b"gAMA")]
    Gamma(u32),
    #[brw(magic = b"pHYs")]
    PixelsPerUnit { x: u32, y: u32, unit: u8 },
    #[brw(magic = b"tEXt")]
    Text(#[br(map_stream = |stream| stream.take_seek(length.into()))] Text),
    #[brw(magic = b"IEND")]
    End,
    Other {
        #[br(map = |name: [u8; 4]| from_latin1(&name), assert(!KNOWN.contains(&name.as_str())))]
        #[bw(try_map = |name| to_latin1(name))]
        name: String,
        #[br(count = length)]
        #[serde(with = "hex")]
        data: Vec<u8>,
    },
}

#[explain]
#[binrw]
#[brw(repr = u8)]
#[derive(Debug, Serialize, Deserialize)]
enum Colour {
    Grey = 0,
    Rgb = 2,
    Indexed = 3,
    GreyAndAlpha = 4,
    RgbAndAlpha = 6,
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
struct Rgb {
    red: u8,
    green: u8,
    blue: u8,
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
struct Text {
    #[br(map = |keyword: NullString| from_latin1(&keyword))]
    #[bw(try_map = |keyword| to_latin1(keyword).map(NullString))]
    keyword: String,
    #[br(parse_with = until_eof, map = |text: Vec<u8>| from_latin1(&text))]
    #[bw(try_map = |text| to_latin1(text))]
    text: String,
}

impl Body {
    fn encoded(&self) -> BinResult<Vec<u8>> {
        let mut bytes = Cursor::new(Vec::new());
        self.write_be(&mut bytes)?;
        Ok(bytes.into_inner())
    }

    /// That of its data, without the four bytes of its type.
    fn length(&self) -> BinResult<u32> {
        Ok(u32::try_from(self.encoded()?.len().saturating_sub(4)).map_err(std::io::Error::other)?)
    }

    fn crc(&self) -> BinResult<u32> {
        Ok(crc32fast::hash(&self.encoded()?))
    }
}

fn from_latin1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

fn to_latin1(text: &str) -> Result<Vec<u8>, String> {
    let byte = |letter| u8::try_from(letter).map_err(|_| format!("{letter:?} is not in Latin-1"));
    text.chars().map(byte).collect()
}

/// Runs the tool.
pub fn main() -> std::process::ExitCode {
    Tool::<Png>::new().yaml().run()
}
