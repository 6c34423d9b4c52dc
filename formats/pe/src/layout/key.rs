//! The type, name and language by which Windows finds a resource.

use std::fmt;
use std::ops::RangeInclusive;

use object::pe;

/// The name or the type of a resource. Names order as Windows searches them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Name {
    /// UTF-16 text, which is untrusted and need not be valid.
    Text(Vec<u16>),
    /// A number.
    Number(u16),
}

impl Name {
    /// The type of raw data, which UIX, images and fonts have.
    pub const RAW_DATA: Self = Self::Number(pe::RT_RCDATA);
    /// The type of string tables.
    pub const STRINGS: Self = Self::Number(pe::RT_STRING);

    /// The name by which Windows finds `text`: it looks for it in capitals.
    pub fn new(text: &str) -> Self {
        Self::Text(text.chars().map(capital).collect::<String>().encode_utf16().collect())
    }
}

/// Windows makes capitals one UTF-16 unit at a time, and only where that can be undone. So `ß` stays.
fn capital(letter: char) -> char {
    /// Unicode gave these capitals long after Windows fixed its table.
    const GEORGIAN: RangeInclusive<char> = '\u{10d0}'..='\u{10ff}';
    let upper = letter.to_uppercase().next().unwrap_or(letter);
    let is_pair = upper.to_lowercase().eq([letter]) && letter.to_uppercase().len() == 1;
    if is_pair && letter.len_utf16() == 1 && !GEORGIAN.contains(&letter) { upper } else { letter }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(units) => String::from_utf16_lossy(units).fmt(f),
            Self::Number(number) => number.fmt(f),
        }
    }
}

/// What tells one resource of a file from all others.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    /// Its type.
    pub kind: Name,
    /// Its name.
    pub name: Name,
    /// Its language identifier, such as 1033 for US English.
    pub language: u16,
}

impl Key {
    /// Its type, as a resource script calls it.
    pub fn type_name(&self) -> String {
        let Name::Number(number) = self.kind else { return self.kind.to_string() };
        let name = match number {
            pe::RT_CURSOR => "CURSOR",
            pe::RT_BITMAP => "BITMAP",
            pe::RT_ICON => "ICON",
            pe::RT_MENU => "MENU",
            pe::RT_DIALOG => "DIALOG",
            pe::RT_STRING => "STRING",
            pe::RT_FONTDIR => "FONTDIR",
            pe::RT_FONT => "FONT",
            pe::RT_ACCELERATOR => "ACCELERATOR",
            pe::RT_RCDATA => "RCDATA",
            pe::RT_MESSAGETABLE => "MESSAGETABLE",
            pe::RT_GROUP_CURSOR => "GROUP_CURSOR",
            pe::RT_GROUP_ICON => "GROUP_ICON",
            pe::RT_VERSION => "VERSION",
            pe::RT_HTML => "HTML",
            pe::RT_MANIFEST => "MANIFEST",
            _ => return number.to_string(),
        };
        name.to_owned()
    }
}
