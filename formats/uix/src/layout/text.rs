//! Text: a 16-bit prefix, then Latin-1 or UTF-16.

use std::io::{Read, Seek, Write};

use binrw::{BinResult, BinWrite, Endian};
use binspect_core::wire::{self, Field, Trace, layout, scalars};
use binspect_core::{Diagnostic, DiagnosticExt, Role, STAND_INS, Value, codes};

const NULL: u16 = 0xffff;
/// Set in the prefix of Latin-1 text. The other bits count characters or UTF-16 code units.
const LATIN_1: u16 = 0x8000;
/// How many characters a text can have.
pub const LONGEST_TEXT: usize = 32_766;

layout! {
    /// Text, or null.
    #[bw(assert(*length == Prefix::of(text.as_ref()), wire::stale_length("text")))]
    pub struct Text {
        /// How long it is and in which encoding, or that it is null.
        length: Prefix,
        /// Its characters.
        #[br(if(length.0 != NULL), args(length))]
        text: Option<Characters>,
    }
}

scalars! {
    /// All ones for null. Else the top bit is set for Latin-1, and the rest counts code units.
    Prefix(u16): Size;
}

/// An entry of the string table.
#[derive(BinWrite, Clone, Debug, Default, PartialEq)]
pub struct StringEntry {
    /// The string.
    pub string: Text,
}

impl Field for StringEntry {
    type Args<'a> = ();

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (): (),
    ) -> BinResult<Self> {
        trace.group(true, || Ok(Self { string: trace.field("").read(reader, ())? }))
    }
}

impl Prefix {
    /// That of `characters`, of which there are at most [`LONGEST_TEXT`].
    fn of(characters: Option<&Characters>) -> Self {
        Self(match characters {
            None => NULL,
            Some(wide) if wide.is_utf16 => wide.units().len() as u16,
            Some(narrow) => narrow.text.chars().count() as u16 | LATIN_1,
        })
    }

    pub(crate) fn describe(self) -> String {
        match self.0 {
            NULL => "null".into(),
            LATIN_1.. => format!("{} in Latin-1", self.0 & !LATIN_1),
            units => format!("{units} in UTF-16"),
        }
    }
}

/// The content of a [`Text`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Characters {
    text: String,
    is_utf16: bool,
    /// Whether it has a lone surrogate, so that [`STAND_INS`] in it are code units.
    has_stand_ins: bool,
}

/// How far a stand-in is from its surrogate.
const STAND_IN_PLANE: u32 = 0x10_0000;

fn stand_in(unit: u16) -> char {
    char::from_u32(STAND_IN_PLANE | u32::from(unit)).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Text with a stand-in for each lone surrogate, and two for a character that could pass for one.
fn with_stand_ins(units: impl Iterator<Item = u16>) -> String {
    let mut text = String::new();
    for decoded in char::decode_utf16(units) {
        match decoded {
            Ok(real) if STAND_INS.contains(&real) => {
                text.extend(real.encode_utf16(&mut [0; 2]).iter().copied().map(stand_in))
            }
            Ok(character) => text.push(character),
            Err(error) => text.push(stand_in(error.unpaired_surrogate())),
        }
    }
    text
}

impl Characters {
    fn units(&self) -> Vec<u16> {
        let mut units = Vec::with_capacity(self.text.len());
        for character in self.text.chars() {
            match self.has_stand_ins && STAND_INS.contains(&character) {
                true => units.push(character as u16),
                false => units.extend(&*character.encode_utf16(&mut [0; 2])),
            }
        }
        units
    }
}

fn fits_latin_1(text: &str) -> bool {
    text.chars().all(|character| u8::try_from(character).is_ok())
}

impl Field for Characters {
    type Args<'a> = (Prefix,);

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (prefix,): (Prefix,),
    ) -> BinResult<Self> {
        let (count, is_utf16) = (usize::from(prefix.0 & !LATIN_1), prefix.0 & LATIN_1 == 0);
        let (bytes, start) = wire::take(reader, count << u8::from(is_utf16))?;
        let range = start..wire::position(reader)?;
        if count > LONGEST_TEXT {
            let diagnostic = codes::LENGTH.says("a text is too long").at(range);
            return Err(wire::fault(
                diagnostic.versus(format_args!("at most {LONGEST_TEXT}"), count),
            ));
        }
        let mut has_stand_ins = false;
        let text = if is_utf16 {
            let units = bytes.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit));
            char::decode_utf16(units.clone()).collect::<Result<_, _>>().unwrap_or_else(|_| {
                has_stand_ins = true;
                with_stand_ins(units)
            })
        } else if bytes.is_ascii() {
            String::from_utf8(bytes).unwrap_or_default()
        } else {
            bytes.into_iter().map(char::from).collect()
        };
        if count > 0 {
            trace.span::<Self>(
                range,
                Role::Text,
                Value::Text(&text),
                if has_stand_ins { "with a lone surrogate" } else { "" },
            );
        }
        Ok(Self { text, is_utf16, has_stand_ins })
    }
}

impl BinWrite for Characters {
    type Args<'a> = ();

    fn write_options<W: Write + Seek>(&self, out: &mut W, endian: Endian, (): ()) -> BinResult<()> {
        match self.is_utf16 {
            true => self.units().write_options(out, endian, ()),
            false => self.text.chars().map(|c| c as u8).collect::<Vec<_>>().write_options(
                out,
                endian,
                (),
            ),
        }
    }
}

impl Text {
    /// Text in Latin-1 if it fits, as the compiler writes it, unless `utf16` is asked for.
    ///
    /// # Errors
    /// The text is too long.
    pub fn new(text: Option<&str>, utf16: bool) -> Result<Self, Diagnostic> {
        Self::encode(text, utf16, false)
    }

    /// The UTF-16 units of `text`, as [`Self::encode`] reads it.
    pub(crate) fn units(text: &str, has_stand_ins: bool) -> Vec<u16> {
        Characters { text: text.to_owned(), is_utf16: true, has_stand_ins }.units()
    }

    /// The inverse of [`Self::units`], with stand-ins.
    pub(crate) fn of_units(units: &[u16]) -> String {
        with_stand_ins(units.iter().copied())
    }

    /// As [`Self::new`]. With `has_stand_ins`, each of [`STAND_INS`] is written as its surrogate.
    pub(crate) fn encode(
        text: Option<&str>,
        utf16: bool,
        has_stand_ins: bool,
    ) -> Result<Self, Diagnostic> {
        let Some(text) = text else { return Ok(Self { length: Prefix(NULL), text: None }) };
        let is_utf16 = utf16 || !fits_latin_1(text);
        let characters = Characters { text: text.to_owned(), is_utf16, has_stand_ins };
        let count = characters.units().len();
        if count > LONGEST_TEXT {
            let message = format!("a text has {count} characters, and at most {LONGEST_TEXT} fit");
            return Err(codes::OPERAND.says(message).advising("shorten the text"));
        }
        Ok(Self { length: Prefix::of(Some(&characters)), text: Some(characters) })
    }

    /// The text, unless it is null. A lone surrogate such as D83C reads as U+10D83C.
    pub fn get(&self) -> Option<&str> {
        self.text.as_ref().map(|characters| characters.text.as_str())
    }

    pub(crate) fn has_lone_surrogate(&self) -> bool {
        self.text.as_ref().is_some_and(|characters| characters.has_stand_ins)
    }

    /// The text as it is written where [`STAND_INS`] are surrogates.
    pub(crate) fn among_stand_ins(&self) -> Option<String> {
        Some(with_stand_ins(self.text.as_ref()?.units().into_iter()))
    }

    /// Whether it is in UTF-16 although Latin-1 would do.
    pub(crate) fn is_needlessly_wide(&self) -> bool {
        self.text
            .as_ref()
            .is_some_and(|characters| characters.is_utf16 && fits_latin_1(&characters.text))
    }
}
