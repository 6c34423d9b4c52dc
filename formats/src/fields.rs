//! Writes single fields of a binary, with the words that its format has for numbers.

use binspect_core::fields::{self, Editable, Field};
use binspect_core::{Diagnostic, DiagnosticExt, Explained, Report, Role, Shown, codes};

use super::binary::Binary;

impl Binary<'_> {
    /// Its bytes, with each field of `changes` set to the value beside its path. No other byte
    /// changes, so the file can be damaged before and after.
    ///
    /// A path is looked for in the file as it is, and then as the changes before it have left it.
    /// A field whose type those have changed takes a value of the new one.
    /// Where several fields have one path, `@` and an offset after it tell which is meant.
    ///
    /// ```
    /// use binspect_formats::{Binary, Format, Options};
    ///
    /// let options = Options::default();
    /// let log = Binary::open(b"\x19\x05\0", Format::Noke, &options);
    /// assert_eq!(log.with_fields(&[("instructions[0].value", "$7")])?, b"\x19\x07\0");
    /// # Ok::<(), binspect_formats::Report>(())
    /// ```
    ///
    /// # Errors
    /// A path is unknown, a value does not fit its field, or two changes are to the same bytes.
    pub fn with_fields(&self, changes: &[(&str, &str)]) -> Result<Vec<u8>, Report> {
        fields::with_fields(self, changes)
    }

    /// The number that `word` stands for, if it is one of those that need no table of the file.
    fn digits(&self, role: Role, word: &str) -> Result<String, Diagnostic> {
        match role {
            Role::Opcode if word.starts_with(char::is_alphabetic) => {
                let Some(number) = self.opcode_number(word)? else {
                    let message = format!("{} has no opcode of its own in this file", Shown(word));
                    return Err(codes::OPERAND.says(message).advising("give a number"));
                };
                Ok(number.to_string())
            }
            #[cfg(feature = "noke")]
            Role::Register if self.format() == crate::Format::Noke => {
                Ok(word.parse::<binspect_noke::Register>()?.0.to_string())
            }
            Role::Register => Ok(word.trim_start_matches('%').to_owned()),
            _ => Ok(word.to_owned()),
        }
    }
}

impl Editable for Binary<'_> {
    fn file(&self) -> &dyn Explained {
        self
    }

    fn undecoded(&self, fault: &Diagnostic) -> Option<Field> {
        let role = match () {
            () if fault.is(codes::UNKNOWN_OPCODE) => Role::Opcode,
            () if fault.is(codes::BAD_VALUE) => Role::Tag,
            () => return None,
        };
        Field::at_fault(fault, role)
    }

    fn find_in(&self, bytes: &[u8], path: &str) -> Result<Field, Diagnostic> {
        fields::find(&self.reopen(bytes), path)
    }

    fn encode(&self, _: &[u8], field: &Field, text: &str) -> Result<Vec<u8>, Diagnostic> {
        field.encode(text, |word| self.digits(field.role, word))
    }
}
