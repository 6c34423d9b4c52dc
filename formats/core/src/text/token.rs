//! Tokens, and the classes of characters that make them up.

use std::borrow::Cow;
use std::ops::Range;

use crate::diagnostic::{Diagnostic, DiagnosticExt};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CharClass {
    /// Separates tokens. Commas are optional, so they count as blank.
    Blank,
    Punctuation,
    /// Ends a word in some places.
    Mark,
    /// Part of a word in every language.
    Plain,
}

pub(super) fn class(byte: u8) -> CharClass {
    #[allow(clippy::indexing_slicing, reason = "the compiler runs this")]
    const CLASSES: [CharClass; 256] = {
        let (mut classes, mut byte) = ([CharClass::Plain; 256], 0);
        while byte < 0x80 {
            classes[byte] = match byte as u8 {
                b' ' | b'\t' | b',' => CharClass::Blank,
                b'\n' | b'\r' | b';' | b'/' | b'"' | b'(' | b')' | b'{' | b'}' | b'=' => {
                    CharClass::Punctuation
                }
                b':' | b'#' => CharClass::Mark,
                _ => CharClass::Plain,
            };
            byte += 1;
        }
        classes
    };
    CLASSES.get(usize::from(byte)).copied().unwrap_or(CharClass::Plain)
}

/// How a language differs from the others.
#[derive(Clone, Copy, Default)]
pub struct Syntax {
    pub hash_comments: bool,
}

/// A word, or the content of a quoted string.
#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub text: Cow<'a, str>,
    pub quoted: bool,
    pub range: Range<usize>,
}

impl Token<'_> {
    /// Reads the token with `parse`, whose error is placed here.
    pub fn read<T>(
        &self,
        parse: impl FnOnce(&str) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        parse(&self.text).map_err(|error| error.at(self.range.clone()))
    }

    #[inline]
    pub fn is(&self, word: &str) -> bool {
        !self.quoted && self.text.eq_ignore_ascii_case(word)
    }
}
