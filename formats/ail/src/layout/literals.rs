//! The forms of the literal table. The format's document gives none, so each writer has its own.

use binspect_core::wire::{self, ByteRun, UntilZero, Utf8, choice, layout, tags};
use binspect_core::yaml::named_serde;
use binspect_core::{Diagnostic, Named};

use super::{Count, Length, Literal, WORD};

/// How an entry of the literal table tells where its text ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LiteralForm {
    /// A u64 length comes before the text.
    #[default]
    Counted,
    /// A u32 length comes before the text.
    Counted32,
    /// A u64 length comes before the text, and a zero that it does not count comes after.
    CountedTerminated,
    /// A zero comes after the text.
    Terminated,
}

impl Named for LiteralForm {
    const ALL: &'static [Self] =
        &[Self::Counted, Self::Counted32, Self::CountedTerminated, Self::Terminated];

    fn name(self) -> &'static str {
        match self {
            Self::Counted => "counted",
            Self::Counted32 => "counted_32",
            Self::CountedTerminated => "counted_terminated",
            Self::Terminated => "terminated",
        }
    }
}
named_serde!(LiteralForm "form of literals");

/// How the entries of a literal table are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LiteralStyle {
    pub form: LiteralForm,
    /// Each entry is padded to a multiple of this.
    pub alignment: usize,
}

impl Default for LiteralStyle {
    fn default() -> Self {
        Self { form: LiteralForm::default(), alignment: WORD }
    }
}

impl LiteralStyle {
    pub const ALIGNMENTS: [usize; 3] = [WORD, 4, 1];

    /// Every style, from the usual one on.
    pub fn all() -> impl Iterator<Item = Self> {
        let aligned = |&form| Self::ALIGNMENTS.map(|alignment| Self { form, alignment });
        LiteralForm::ALL.iter().flat_map(aligned)
    }
}

choice! {
    /// An entry of the literal table without the padding after it.
    enum AnyLiteral(form: LiteralForm) {
        Counted(Literal) if LiteralForm::Counted,
        Counted32(Counted32) if LiteralForm::Counted32,
        CountedTerminated(CountedTerminated) if LiteralForm::CountedTerminated,
        Terminated(Terminated) if LiteralForm::Terminated,
    }
}

layout! {
    /// A literal with a short length.
    pub struct Counted32 {
        /// The size of the text.
        length: Length,
        /// The text, in UTF-8.
        #[br(args(wire::index(length.0)))]
        text: Vec<u8> as ByteRun<Utf8>,
    }

    /// A literal that C can use in place, with a length too.
    pub struct CountedTerminated {
        /// The size of the text.
        length: Count,
        /// The text, in UTF-8.
        #[br(args(wire::index(length.0)))]
        text: Vec<u8> as ByteRun<Utf8>,
        /// Ends the text.
        end: End,
    }

    /// A literal as C has it.
    pub struct Terminated {
        /// The text, in UTF-8.
        text: Vec<u8> as UntilZero,
        /// Ends the text.
        end: End,
    }
}

tags! {
    /// The zero after a text.
    pub enum End: u8, Tag {
        #[default]
        End = 0 "end",
    }
}

impl AnyLiteral {
    pub fn new(form: LiteralForm, text: &str) -> Result<Self, Diagnostic> {
        let (size, text, end) = (text.len(), Vec::from(text), End::End);
        Ok(match form {
            LiteralForm::Counted => Self::Counted(Literal { length: Count(size as u64), text }),
            LiteralForm::Counted32 => {
                let length = Length(wire::narrow(size, "the length of a string")?);
                Self::Counted32(Counted32 { length, text })
            }
            LiteralForm::CountedTerminated => {
                Self::CountedTerminated(CountedTerminated { length: Count(size as u64), text, end })
            }
            LiteralForm::Terminated => Self::Terminated(Terminated { text, end }),
        })
    }

    pub fn text(&self) -> &[u8] {
        match self {
            Self::Counted(Literal { text, .. })
            | Self::Counted32(Counted32 { text, .. })
            | Self::CountedTerminated(CountedTerminated { text, .. })
            | Self::Terminated(Terminated { text, .. }) => text,
        }
    }
}
