//! What a program prints, made safe for a terminal.

use std::io::{self, Write};

use binspect_core::Escaped;
use encoding_rs::{Decoder, UTF_8};

/// Writes text that arrives in pieces, with every control character escaped but tabs and line ends.
pub struct Printed<W> {
    terminal: W,
    /// It keeps a character of which only the first bytes have come.
    decoder: Decoder,
}

impl<W> Printed<W> {
    pub fn new(terminal: W) -> Self {
        Self { terminal, decoder: UTF_8.new_decoder_without_bom_handling() }
    }
}

impl<W: Write> Write for Printed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const LAYOUT: [char; 3] = ['\n', '\r', '\t'];
        let room = self.decoder.max_utf8_buffer_length(bytes.len());
        let mut text = String::with_capacity(room.unwrap_or(bytes.len()));
        let (_, taken, _) = self.decoder.decode_to_string(bytes, &mut text, false);
        for piece in text.split_inclusive(LAYOUT) {
            let words = piece.trim_end_matches(LAYOUT);
            let end = piece.strip_prefix(words).unwrap_or_default();
            write!(self.terminal, "{}{end}", Escaped(words))?;
        }
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.terminal.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_escape_stays_text_and_a_character_may_come_byte_by_byte() -> io::Result<()> {
        let mut printed = Printed::new(Vec::new());
        "é\t\x1b[2J\u{9b}\r\n".bytes().try_for_each(|byte| printed.write_all(&[byte]))?;
        assert_eq!(printed.terminal, "é\t\\u{1b}[2J\\u{9b}\r\n".as_bytes());
        Ok(())
    }
}
