//! A tool for the bytecode of Lua 5.4, as `luac` writes it on a little-endian machine.
//!
//! It shows a recursive format, a generic list, a parser of one's own and a type made by a `map`.

use binrw::{BinRead, BinResult, BinWrite, binrw};
use binspect_explain::{Tool, explain};
use serde::{Deserialize, Serialize};

/// A compiled source file.
#[explain]
#[binrw]
#[brw(little, magic = b"\x1bLua")]
#[derive(Debug, Serialize, Deserialize)]
pub struct Chunk {
    header: Header,
    upvalues: u8,
    main: Function,
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
struct Header {
    #[br(assert(version == 0x54, "this is not Lua 5.4"))]
    version: u8,
    format: u8,
    /// The magic has the bytes that a copy in text mode would change.
    #[brw(magic = b"\x19\x93\r\n\x1a\n")]
    #[br(assert(sizes == (4, 8, 8), "instructions, integers or floats have unusual sizes"))]
    sizes: (u8, u8, u8),
    #[br(assert(sample_integer == 0x5678, "this is not little-endian"))]
    sample_integer: i64,
    sample_float: f64,
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
struct Function {
    source: Name,
    first_line: Size,
    last_line: Size,
    parameters: u8,
    is_vararg: u8,
    registers: u8,
    code: List<Instruction>,
    constants: List<Constant>,
    upvalues: List<Upvalue>,
    functions: List<Function>,
    /// How far the line of each instruction is from that of the one before.
    line_steps: List<i8>,
    lines: List<Line>,
    locals: List<Local>,
    upvalue_names: List<Name>,
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
#[serde(transparent)]
struct List<T>
where
    T: for<'a> BinRead<Args<'a> = ()> + for<'a> BinWrite<Args<'a> = ()> + 'static,
{
    #[br(temp)]
    #[bw(calc = Size(items.len()))]
    count: Size,
    #[br(count = count.0)]
    items: Vec<T>,
}

/// The fields of most instructions. The others join some of them into one.
#[explain]
#[binrw]
#[br(map = Self::unpack)]
#[bw(map = Self::pack)]
#[derive(Debug, Serialize, Deserialize)]
struct Instruction {
    op: u8,
    a: u8,
    k: bool,
    b: u8,
    c: u8,
}

impl Instruction {
    fn unpack(word: u32) -> Self {
        let [.., b, c] = word.to_le_bytes();
        Self { op: word as u8 & 0x7f, a: (word >> 7) as u8, k: word & 0x8000 != 0, b, c }
    }

    fn pack(&self) -> u32 {
        u32::from_le_bytes([self.op & 0x7f, u8::from(self.k) << 7, self.b, self.c])
            | u32::from(self.a) << 7
    }
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
enum Constant {
    #[brw(magic = 0x00_u8)]
    Nil,
    #[brw(magic = 0x01_u8)]
    False,
    #[brw(magic = 0x11_u8)]
    True,
    #[brw(magic = 0x03_u8)]
    Integer(i64),
    #[brw(magic = 0x13_u8)]
    Float(f64),
    #[brw(magic = 0x04_u8)]
    Short(Name),
    #[brw(magic = 0x14_u8)]
    Long(Name),
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
struct Upvalue {
    is_in_stack: u8,
    index: u8,
    kind: u8,
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
struct Line {
    instruction: Size,
    line: Size,
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
struct Local {
    name: Name,
    start: Size,
    end: Size,
}

/// A string, or none. Its size is one more than its length, which leaves 0 for none.
#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
#[serde(transparent)]
struct Name {
    #[br(temp)]
    #[bw(calc = Size(text.as_ref().map_or(0, |text| text.chars().count().saturating_add(1))))]
    size: Size,
    /// A string of Lua's is bytes, and here each is one character.
    #[br(if(size.0 > 0), count = size.0.saturating_sub(1))]
    #[br(map = |bytes: Vec<u8>| Some(bytes.into_iter().map(char::from).collect()))]
    #[bw(try_map = |text| text.iter().flat_map(|text| text.chars()).map(u8::try_from).collect::<Result<Vec<_>, _>>())]
    text: Option<String>,
}

/// Seven bits a byte, the highest first. The last byte has its top bit set.
#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
struct Size(
    #[br(parse_with = read_size)]
    #[bw(write_with = write_size)]
    usize,
);

#[binrw::parser(reader)]
fn read_size() -> BinResult<usize> {
    let mut size = 0_usize;
    loop {
        let byte = u8::read(reader)?;
        let shifted =
            size.checked_mul(0x80).ok_or_else(|| std::io::Error::other("a size is too large"))?;
        size = shifted | usize::from(byte & 0x7f);
        if byte & 0x80 != 0 {
            return Ok(size);
        }
    }
}

#[binrw::writer(writer)]
fn write_size(size: &usize) -> BinResult<()> {
    let higher =
        std::iter::successors(Some(size >> 7), |rest| Some(rest >> 7)).take_while(|&rest| rest > 0);
    let mut bytes: Vec<_> =
        [*size as u8 | 0x80].into_iter().chain(higher.map(|rest| rest as u8 & 0x7f)).collect();
    bytes.reverse();
    bytes.write(writer)
}

/// Runs the tool.
pub fn main() -> std::process::ExitCode {
    Tool::<Chunk>::new().yaml().run()
}
