//! The tool of the manual's page "Your own format": a game's saved slots.

use binrw::helpers::until_eof;
use binrw::{NullString, binrw};
use binspect_explain::{Tool, explain};
use serde::{Deserialize, Serialize};

#[explain]
#[binrw]
#[brw(big, magic = b"SAVE")]
#[derive(Debug, Serialize, Deserialize)]
struct Save {
    version: u16,
    #[br(parse_with = until_eof)]
    slots: Vec<Slot>,
}

#[explain]
#[binrw]
#[derive(Debug, Serialize, Deserialize)]
struct Slot {
    #[br(try_map = |name: NullString| name.try_into())]
    #[bw(map = |name| NullString::from(name.as_str()))]
    name: String,
    class: Class,
    gold: u32,
}

#[explain]
#[binrw]
#[brw(repr = u8)]
#[derive(Debug, Serialize, Deserialize)]
enum Class {
    Knight = 1,
    Mage = 2,
}

/// Runs the tool.
pub fn main() -> std::process::ExitCode {
    Tool::<Save>::new().yaml().run()
}
