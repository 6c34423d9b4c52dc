//! One token of markup.

use std::hash::{Hash, Hasher};

use crate::syntax::words::CODE_ELEMENTS;
use crate::uri::Uri;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The name that starts a tag.
    Open,
    /// The name of an attribute.
    Attribute,
    /// The text of an attribute, or one token of its expression.
    Value,
    /// The same for an element.
    Text,
    /// A token of a script.
    Code,
    /// The end of an element, in either form. It has no name if the start is outside the fragment.
    Close,
}

/// A piece of markup that compares without its layout.
#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// What the prefix of a name stands for.
    pub home: Option<Uri>,
    /// It has no prefix, and its references are replaced.
    pub text: String,
    /// The blanks and comments before it, which are no part of its identity.
    pub blank: String,
    /// Where it is in the text that it was read from.
    pub offset: usize,
}

impl Token {
    pub fn is(&self, kind: Kind, text: &str) -> bool {
        self.kind == kind && self.home.is_none() && self.text == text
    }

    pub fn has_comment(&self) -> bool {
        !self.blank.trim().is_empty()
    }

    /// Whether it is code, or the end of the element that holds that.
    pub fn is_in_code(&self) -> bool {
        self.kind == Kind::Code || (self.kind == Kind::Close && self.bounds_code())
    }

    /// Whether it opens or closes an element whose text is code.
    pub fn bounds_code(&self) -> bool {
        [Kind::Open, Kind::Close]
            .iter()
            .any(|&it| CODE_ELEMENTS.iter().any(|name| self.is(it, name)))
    }

    /// As `==`, but the end of an element that has no name is that of any.
    pub fn matches(&self, other: &Self) -> bool {
        let is_any_end = |a: &Self, b: &Self| a.is(Kind::Close, "") && b.kind == Kind::Close;
        self == other || is_any_end(self, other) || is_any_end(other, self)
    }
}

impl PartialEq for Token {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.text == other.text && self.home == other.home
    }
}

impl Eq for Token {}

impl Hash for Token {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind, &self.text, &self.home).hash(state);
    }
}
