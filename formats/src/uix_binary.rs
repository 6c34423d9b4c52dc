//! What only a binary of compiled UIX has.

use binspect_core::{Diagnostic, DiagnosticExt, Listing, Report, Source, codes};
use binspect_uix::{self as uix, CanonicalLine, Summary};

use super::binary::Binary;
use super::format::{Document, Opened};

/// A [`Binary`] of compiled UIX, which can be shown with names in place of the indices into its tables.
///
/// Each method fails as [`Binary::to_document`] does, or if a file that the names are in is not at hand.
#[derive(Clone, Copy)]
pub struct UixBinary<'a> {
    binary: &'a Binary<'a>,
    file: &'a uix::Opened<'a>,
}

impl Binary<'_> {
    /// It as compiled UIX, if that is its format.
    pub fn as_uix(&self) -> Option<UixBinary<'_>> {
        #[allow(irrefutable_let_patterns, reason = "UIX can be the only format")]
        let Opened::Uix(file) = &self.loaded else { return None };
        Some(UixBinary { binary: self, file })
    }

    /// The exports and imports of compiled UIX, unless it is broken or its shared table is not at hand.
    pub fn summary(&self) -> Option<Summary> {
        self.unbroken().ok()?;
        self.as_uix()?.file.summary()
    }

    /// The markup of compiled UIX. It is compiled again and compared, if the [options](crate::Options)
    /// have all that the file imports.
    ///
    /// # Errors
    /// As for the methods of [`UixBinary`], or the file is of another format.
    pub fn decompile(&self) -> Result<Source, Report> {
        self.unbroken()?;
        let uix = self.as_uix().ok_or_else(|| {
            codes::WRONG_KIND
                .says(format!("this is {}, which has no source to go back to", self.format()))
                .advising("`binspect disasm` gives its assembly")
        })?;
        uix.convert(|file| file.compiled().and_then(binspect_markup::decompile))
    }
}

impl<'a> UixBinary<'a> {
    /// The same program with names. It builds a file that needs no shared table.
    pub fn to_named_document(self) -> Result<Document, Report> {
        self.convert(uix::Opened::named_document).map(Into::into)
    }

    /// The YAML of that document, which is made as it is written.
    pub fn to_named_yaml(self) -> Result<Listing<'a>, Report> {
        self.convert(uix::Opened::named_yaml)
    }

    /// The assembly text of that document.
    pub fn to_named_assembly(self) -> Result<Listing<'a>, Report> {
        self.convert(uix::Opened::named_listing)
    }

    /// Lines that are equal for two files exactly if they are the same program, whatever their
    /// indices, the order of their tables and their line records.
    pub fn canonical_form(self) -> Result<Vec<CanonicalLine>, Report> {
        self.convert(uix::Opened::canonical_form)
    }

    fn convert<T>(
        self,
        convert: impl FnOnce(&'a uix::Opened<'a>) -> Result<T, Diagnostic>,
    ) -> Result<T, Report> {
        self.binary.unbroken()?;
        convert(self.file).map_err(|cause| self.binary.refusal(cause))
    }
}
