//! Text: a 16-bit prefix, then Latin-1 or UTF-16.

use std::io::{Read, Seek, Write};

use binrw::{BinResult, BinWrite, Endian};

use crate::diagnostic::{Diagnostic, codes};
use crate::record::{Role, Value};
use crate::wire;
use crate::wire::{Field, Trace, layout, scalars};

const NULL: u16 = 0xffff;
/// Set in the prefix of Latin-1 text. The other bits count characters or UTF-16 code units.
const LATIN_1: u16 = 0x8000;
const LONGEST: usize = 32_766;

layout! {
    /// Text, or null.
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

    fn read<R: Read + Seek>(reader: &mut R, trace: Trace<'_>, (): ()) -> BinResult<Self> {
        trace.group(true, || Ok(Self { string: trace.field("").read(reader, ())? }))
    }
}

impl Prefix {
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
}

fn fits_latin_1(text: &str) -> bool {
    text.chars().all(|character| u8::try_from(character).is_ok())
}

impl Field for Characters {
    type Args<'a> = (Prefix,);

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        (prefix,): (Prefix,),
    ) -> BinResult<Self> {
        let (count, is_utf16) = (usize::from(prefix.0 & !LATIN_1), prefix.0 & LATIN_1 == 0);
        let (bytes, start) = wire::take(reader, count << u8::from(is_utf16))?;
        let range = start..wire::position(reader)?;
        if count > LONGEST {
            let diagnostic = codes::LENGTH.says("a text is too long").at(range);
            return Err(wire::fault(diagnostic.versus(format_args!("at most {LONGEST}"), count)));
        }
        let text = if is_utf16 {
            let units = bytes.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit));
            char::decode_utf16(units).collect::<Result<_, _>>().map_err(|error| {
                let found = format!("the lone surrogate {:#06x}", error.unpaired_surrogate());
                wire::fault(codes::ENCODING.at(range.clone()).versus("UTF-16", found))
            })?
        } else if bytes.is_ascii() {
            String::from_utf8(bytes).unwrap_or_default()
        } else {
            bytes.into_iter().map(char::from).collect()
        };
        if count > 0 {
            trace.span::<Self>(range, Role::Text, Value::Text(&text), "");
        }
        Ok(Self { text, is_utf16 })
    }
}

impl BinWrite for Characters {
    type Args<'a> = ();

    fn write_options<W: Write + Seek>(&self, out: &mut W, endian: Endian, (): ()) -> BinResult<()> {
        match self.is_utf16 {
            true => self.text.encode_utf16().collect::<Vec<_>>().write_options(out, endian, ()),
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
        let Some(text) = text else { return Ok(Self { length: Prefix(NULL), text: None }) };
        let is_utf16 = utf16 || !fits_latin_1(text);
        let count = text.encode_utf16().count();
        if count > LONGEST {
            let message = format!("a text has {count} characters, and at most {LONGEST} fit");
            return Err(codes::OPERAND.says(message).advising("shorten the text"));
        }
        let length = Prefix(count as u16 | if is_utf16 { 0 } else { LATIN_1 });
        Ok(Self { length, text: Some(Characters { text: text.to_owned(), is_utf16 }) })
    }

    /// The text, unless it is null.
    pub fn get(&self) -> Option<&str> {
        self.text.as_ref().map(|characters| characters.text.as_str())
    }

    /// Whether it is in UTF-16 although Latin-1 would do.
    pub(crate) fn is_needlessly_wide(&self) -> bool {
        self.text
            .as_ref()
            .is_some_and(|characters| characters.is_utf16 && fits_latin_1(&characters.text))
    }
}
