//! The nodes of XML.

use std::ops::Range;

use xmlparser::StrSpan;

use crate::syntax::text::Text;
use crate::syntax::words::CODE_ELEMENTS;

pub(in crate::syntax) struct QualifiedName<'a> {
    pub prefix: &'a str,
    pub local: &'a str,
    pub span: Range<usize>,
}

impl<'a> QualifiedName<'a> {
    pub fn of(prefix: StrSpan<'a>, local: StrSpan<'a>) -> Self {
        let start = if prefix.is_empty() { local.start() } else { prefix.start() };
        Self { prefix: prefix.as_str(), local: local.as_str(), span: start..local.end() }
    }

    /// Whether it is `name`, with no prefix.
    pub fn is(&self, name: &str) -> bool {
        self.prefix.is_empty() && self.local == name
    }

    /// Whether it is that of an element whose text is code.
    pub fn holds_code(&self) -> bool {
        CODE_ELEMENTS.iter().any(|name| self.is(name))
    }
}

pub(in crate::syntax) struct Attribute<'a> {
    pub name: QualifiedName<'a>,
    pub value: Text,
}

pub(in crate::syntax) struct Element<'a> {
    pub name: QualifiedName<'a>,
    pub attributes: Vec<Attribute<'a>>,
    pub children: Vec<Node<'a>>,
    /// Whether a mistake has left it unclear what belongs to it.
    pub is_damaged: bool,
}

/// White space between the others is no node.
pub(in crate::syntax) enum Node<'a> {
    Element(Element<'a>),
    Text(Text),
    Comment(Range<usize>),
}
