//! Reads tokens from a whole file, or from some of its lines.

use binspect_core::{Offset, Report, codes};
use nom::Offset as _;
use xmlparser::{ElementEnd, StrSpan, Token as Xml, Tokenizer};

use super::file::{Flat, Import};
use super::token::{Kind, Token};
use crate::syntax::tags::TYPE_PROPERTIES;
use crate::syntax::text::Text;
use crate::syntax::tokens;
use crate::syntax::words::CODE_ELEMENTS;
use crate::syntax::xml::escape::{SECTION_END, SECTION_START};
use crate::syntax::xml::references::{self, Context};
use crate::syntax::xml::{QualifiedName, check_form, is_blank};
use crate::uri::Uri;

/// Where in a file a text starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    BetweenTags,
    AmongAttributes,
    InCode,
}

impl Start {
    pub const ALL: [Self; 3] = [Self::BetweenTags, Self::AmongAttributes, Self::InCode];

    /// Whether a text that starts there can have `first` as its first token.
    pub fn leads_to(self, first: &Token) -> bool {
        match self {
            Self::BetweenTags => !first.is_in_code(),
            Self::AmongAttributes => true,
            Self::InCode => first.is_in_code(),
        }
    }
}

impl Flat {
    /// The tokens of a whole file, if it is well-formed.
    pub fn read(text: &str) -> Result<Self, Report> {
        let report = check_form(text);
        let flat = Self::read_fragment(text, Start::BetweenTags, &[]);
        match flat {
            _ if report.has_errors() => Err(report),
            Some(flat) => Ok(flat),
            None => Err(codes::SYNTAX.says("the markup cannot be split into tokens").into()),
        }
    }

    /// The tokens of some lines, if they can start at `start`. `known` has the imports around them.
    pub fn read_fragment(text: &str, start: Start, known: &[Import]) -> Option<Self> {
        // The tokenizer cannot start in a tag.
        let head = if start == Start::AmongAttributes { "<_ " } else { "" };
        let whole = [head, text].concat();
        let (flat, open, blank, code) = Default::default();
        let (origin, passed) = (head.len(), head.len());
        let mut reader = Reader { text: &whole, origin, passed, known, flat, open, blank, code };
        let mut tokens = match start {
            Start::BetweenTags => reader.resume(end_of_cut_comment(text)),
            Start::AmongAttributes => {
                let mut tokens = Tokenizer::from_fragment(&whole, 0..whole.len());
                tokens.next();
                tokens
            }
            Start::InCode => reader.enter_code(),
        };
        while let Some(token) = tokens.next() {
            let Ok(token) = token else {
                tokens = reader.skip_harmless()?;
                continue;
            };
            if reader.take(token) {
                tokens = reader.enter_code();
            }
        }
        reader.leave_code();
        Some(reader.flat)
    }
}

/// Where the comment ends that the lines start in, if they do.
fn end_of_cut_comment(text: &str) -> usize {
    match text.split_once("-->") {
        Some((before, after)) if !before.contains("<!--") && !text.contains("<UIX") => {
            text.offset(after)
        }
        _ => 0,
    }
}

/// Whether `text` starts with the end tag of a script.
fn ends_code(text: &str) -> bool {
    match Tokenizer::from_fragment(text, 0..text.len()).next() {
        Some(Ok(Xml::ElementEnd { end: ElementEnd::Close(prefix, local), .. })) => {
            QualifiedName::of(prefix, local).holds_code()
        }
        _ => false,
    }
}

struct Reader<'a> {
    text: &'a str,
    /// Where in `text` the lines start.
    origin: usize,
    /// Where the last token of XML ends.
    passed: usize,
    known: &'a [Import],
    flat: Flat,
    /// The names of the elements that have been opened, and not yet closed.
    open: Vec<&'a str>,
    /// What has been passed since the last token.
    blank: String,
    /// The script so far, inside one.
    code: Option<Text>,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        self.text.get(self.passed..).unwrap_or_default()
    }

    fn resume(&mut self, at: usize) -> Tokenizer<'a> {
        self.passed = at;
        Tokenizer::from_fragment(self.text, at..self.text.len())
    }

    /// Goes on after an error that is none in some lines: a declaration, or their end in a tag, a comment or a section.
    fn skip_harmless(&mut self) -> Option<Tokenizer<'a>> {
        let rest = self.rest();
        if rest.starts_with("<?xml ") {
            self.blank.clear();
            let after = rest.split_once("?>").map_or("", |(_, after)| after);
            return Some(self.resume(self.text.len().minus(after.len())));
        }
        let is_cut = |start, end| rest.starts_with(start) && !rest.contains(end);
        if is_cut(SECTION_START, SECTION_END) {
            let inside = self.passed.plus(SECTION_START.len())..self.text.len();
            self.push_text(references::text(self.text, inside, Context::Section).0, self.passed);
        } else if !is_blank(rest) && !is_cut("<!--", "-->") {
            return None;
        }
        Some(self.resume(self.text.len()))
    }

    fn written(&self, prefix: StrSpan<'_>, local: StrSpan<'_>) -> &'a str {
        self.text.get(QualifiedName::of(prefix, local).span).unwrap_or_default()
    }

    /// Takes a token of XML, and tells whether a script follows it.
    fn take(&mut self, token: Xml<'a>) -> bool {
        let (span, text) = (token.span(), self.text);
        let before = std::mem::replace(&mut self.passed, span.end())..span.start();
        let (at, decoded) = (span.start(), |span, place| references::text(text, span, place).0);
        match token {
            Xml::ElementStart { prefix, local, .. } => {
                let name = self.written(prefix, local);
                self.open.push(name);
                self.push_name(Kind::Open, name, at);
            }
            Xml::Attribute { prefix, local, value, .. } => {
                let (name, value) =
                    (self.written(prefix, local), decoded(value.range(), Context::Attribute).value);
                if let Some(prefix) = name.strip_prefix("xmlns:") {
                    self.flat
                        .imports
                        .push(Import { prefix: prefix.into(), uri: value.as_str().into() });
                } else if name != "xmlns" {
                    self.blank = decoded(before, Context::Section).value;
                    self.push_name(Kind::Attribute, name, at);
                    self.push_value(Kind::Value, name, &value, at);
                }
            }
            Xml::ElementEnd { end: ElementEnd::Open, .. } => {
                return self.open.last().is_some_and(|name| CODE_ELEMENTS.contains(name));
            }
            Xml::ElementEnd { end: ElementEnd::Empty, .. } => {
                let name = self.open.pop().unwrap_or_default();
                self.push_name(Kind::Close, name, at);
            }
            Xml::ElementEnd { end: ElementEnd::Close(prefix, local), .. } => {
                self.leave_code();
                self.open.pop();
                self.push_name(Kind::Close, self.written(prefix, local), at);
            }
            Xml::Text { text } if self.code.is_some() || !is_blank(&text) => {
                self.push_text(decoded(text.range(), Context::Content), at)
            }
            Xml::Cdata { text, .. } => self.push_text(decoded(text.range(), Context::Section), at),
            Xml::Text { .. } | Xml::Comment { .. } if self.code.is_none() => {
                self.blank.push_str(&decoded(span.range(), Context::Section).value)
            }
            _ => self.blank.clear(),
        }
        false
    }

    fn push_text(&mut self, text: Text, offset: usize) {
        match &mut self.code {
            Some(code) => code.append(text),
            None => {
                let name = self.open.last().copied().unwrap_or_default();
                self.push_value(Kind::Text, name, &text.value, offset)
            }
        }
    }

    /// Takes a script up to its first section or its end. Where the lines start inside a section,
    /// that shows in its end, or in characters that are allowed only there.
    fn enter_code(&mut self) -> Tokenizer<'a> {
        let rest = self.rest();
        let mut marks = rest.match_indices('<').filter_map(|(at, _)| rest.split_at_checked(at));
        let next = marks.find(|(_, after)| after.starts_with(SECTION_START) || ends_code(after));
        let raw = next.map_or(rest, |(before, _)| before);
        let part =
            |raw: &str, place| references::text(self.text, self.passed.span(raw.len()), place);
        self.code =
            Some(match (raw.trim_end().strip_suffix(SECTION_END), part(raw, Context::Content)) {
                (None, (text, None)) if !raw.contains('<') => text,
                (inside, _) => part(inside.unwrap_or(raw), Context::Section).0,
            });
        self.resume(self.passed.plus(raw.len()))
    }

    fn leave_code(&mut self) {
        if let Some(code) = self.code.take() {
            self.push_code(Kind::Code, &code.value, |at| code.locate(at..at).start);
        }
    }

    fn home(&self, prefix: &str) -> Option<Uri> {
        let mut imports = self.flat.imports.iter().chain(self.known);
        imports.find(|it| it.prefix == prefix).map(|it| it.uri.clone())
    }

    fn push(&mut self, kind: Kind, text: &str, offset: usize) {
        let (blank, offset) = (std::mem::take(&mut self.blank), offset.minus(self.origin));
        self.flat.tokens.push(Token { kind, home: None, text: text.into(), blank, offset });
    }

    /// Adds a name that may have a prefix.
    fn push_name(&mut self, kind: Kind, name: &str, offset: usize) {
        let parts =
            name.split_once(':').and_then(|(prefix, local)| Some((self.home(prefix)?, local)));
        self.push(kind, parts.as_ref().map_or(name, |(_, local)| local), offset);
        if let Some(token) = self.flat.tokens.last_mut() {
            token.home = parts.map(|(home, _)| home);
        }
    }

    /// Adds the tokens of a script or an expression. `locate` turns an offset in it into one in the text.
    fn push_code(&mut self, kind: Kind, mut code: &str, locate: impl Fn(usize) -> usize) {
        let whole = code;
        loop {
            let (mut rest, token) = tokens::next(code);
            let start = code.offset(token.text);
            self.blank.push_str(code.get(..start).unwrap_or_default());
            let at = locate(whole.offset(token.text));
            let local = rest.strip_prefix(':').map(tokens::next);
            match local {
                _ if token.kind == tokens::Kind::End => return,
                Some((after, local))
                    if token.kind == tokens::Kind::Name
                        && local.kind == tokens::Kind::Name
                        && !rest.starts_with(tokens::ARM_COLON) =>
                {
                    self.push_name(kind, &[token.text, local.text].join(":"), at);
                    rest = after;
                }
                _ => self.push(kind, token.text, at),
            }
            code = rest;
        }
    }

    /// Adds the value of the property `name`.
    fn push_value(&mut self, kind: Kind, name: &str, value: &str, offset: usize) {
        self.blank.clear();
        if let Some(inside) = value.strip_prefix('{').and_then(|it| it.strip_suffix('}')) {
            self.push(kind, "{", offset);
            self.push_code(kind, inside, |_| offset);
            self.push(kind, "}", offset);
        } else if TYPE_PROPERTIES.contains(&name) {
            self.push_name(kind, value, offset);
        } else {
            self.push(kind, value, offset);
        }
    }
}
