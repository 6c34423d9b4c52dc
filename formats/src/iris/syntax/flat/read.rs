//! Reads tokens from a whole file, or from some of its lines.
//!
//! The strict reader cannot start in the middle of a tag or a script, as the lines of a patch do.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while1};
use nom::character::complete::{char, multispace0, multispace1};
use nom::combinator::{recognize, rest};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use nom::{IResult, Offset as _, Parser as _};
use xmlparser::XmlCharExt;

use super::file::{Flat, Import};
use super::token::{Kind, Token};
use crate::diagnostic::{Diagnostic, Report, codes};
use crate::iris::syntax::tags::TYPE_PROPERTIES;
use crate::iris::syntax::text::Text;
use crate::iris::syntax::tokens;
use crate::iris::syntax::words::CODE_ELEMENTS;
use crate::iris::syntax::xml::check_markup;
use crate::iris::syntax::xml::escape::{SECTION_END, SECTION_START};
use crate::iris::syntax::xml::references::{self, Place};
use crate::iris::uri::Uri;
use crate::record::Offset;

type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// Where in a file a text starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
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
        let report = check_markup(text);
        let flat = Self::read_fragment(text, Start::BetweenTags, &[]);
        match flat {
            _ if report.has_errors() => Err(report),
            Some(flat) => Ok(flat),
            None => Err(codes::SYNTAX.says("the markup cannot be split into tokens").into()),
        }
    }

    /// The tokens of some lines, if they can start at `start`. `known` has the imports around them.
    pub fn read_fragment(text: &str, start: Start, known: &[Import]) -> Option<Self> {
        let (flat, open, blank) = Default::default();
        let mut reader = Reader { text, rest: text, known, flat, open, blank };
        // The lines may start inside a comment.
        let comment = text.split_once("-->").filter(|(before, _)| !before.contains("<!--"));
        if let Some((_, after)) =
            comment.filter(|_| start == Start::BetweenTags && !text.contains("<UIX"))
        {
            reader.rest = after;
        }
        let mut place = start;
        while !reader.rest.is_empty() {
            place = match place {
                Start::BetweenTags => reader.content()?,
                Start::AmongAttributes => reader.tag()?,
                Start::InCode => reader.code()?,
            };
        }
        Some(reader.flat)
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    known: &'a [Import],
    flat: Flat,
    /// The names of the elements that have been opened, and not yet closed.
    open: Vec<&'a str>,
    /// What has been passed since the last token.
    blank: String,
}

fn name(input: &str) -> Lexed<'_, &str> {
    take_while1(|it: char| it.is_xml_name()).parse(input)
}

fn attribute(input: &str) -> Lexed<'_, (&str, &str)> {
    let quoted = |quote| delimited(char(quote), take_till(move |it| it == quote), char(quote));
    separated_pair(name, (multispace0, char('='), multispace0), alt((quoted('"'), quoted('\''))))
        .parse(input)
}

fn end_tag(input: &str) -> Lexed<'_, &str> {
    delimited(tag("</"), name, (multispace0, char('>'))).parse(input)
}

/// Its content. The lines may end before it does.
fn enclosed<'a>(input: &'a str, start: &str, end: &str) -> Lexed<'a, &'a str> {
    preceded(tag(start), alt((terminated(take_until(end), tag(end)), rest))).parse(input)
}

fn blanks(input: &str) -> Lexed<'_, &str> {
    recognize(many0_count(alt((multispace1, |it| enclosed(it, "<!--", "-->"))))).parse(input)
}

fn decoded(raw: &str, place: Place) -> String {
    references::text(raw, 0..raw.len(), place).0.value
}

impl<'a> Reader<'a> {
    fn take<T>(&mut self, parser: impl FnOnce(&'a str) -> Lexed<'a, T>) -> Option<T> {
        let (rest, found) = parser(self.rest).ok()?;
        // Positions are taken from addresses, and an empty `rest` of nom's need not lie at the end.
        self.rest = self.text.get(self.text.len().minus(rest.len())..)?;
        Some(found)
    }

    fn offset(&self) -> usize {
        self.text.offset(self.rest)
    }

    fn home(&self, prefix: &str) -> Option<Uri> {
        let mut imports = self.flat.imports.iter().chain(self.known);
        imports.find(|it| it.prefix == prefix).map(|it| it.uri.clone())
    }

    fn push(&mut self, kind: Kind, text: &str, offset: usize) {
        let blank = std::mem::take(&mut self.blank);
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

    fn content(&mut self) -> Option<Start> {
        let (before, offset) = (self.rest, self.offset());
        let blank = self.take(blanks)?;
        if !self.rest.is_empty() && !self.rest.starts_with('<') {
            // The blanks after the last comment are a part of the text.
            let start = blank.rfind("-->").map_or(0, |at| at.plus("-->".len()));
            self.rest = before.get(start..)?;
            let raw = self.take(|it| take_till(|it| it == '<').parse(it))?;
            self.push_text(&decoded(raw, Place::Content), offset);
            return Some(Start::BetweenTags);
        }
        self.blank.push_str(&decoded(blank, Place::Section));
        let offset = self.offset();
        if let Some(raw) = self.take(|it| enclosed(it, SECTION_START, SECTION_END)) {
            self.push_text(&decoded(raw, Place::Section), offset);
        } else if self.take(|it| enclosed(it, "<?", "?>")).is_some() {
            self.blank.clear();
        } else if let Some(name) = self.take(end_tag) {
            self.open.pop();
            self.push_name(Kind::Close, name, offset);
        } else if !self.rest.is_empty() {
            let name = self.take(|it| preceded(char('<'), name).parse(it))?;
            self.open.push(name);
            self.push_name(Kind::Open, name, offset);
            return Some(Start::AmongAttributes);
        }
        Some(Start::BetweenTags)
    }

    fn push_text(&mut self, text: &str, offset: usize) {
        self.push_value(Kind::Text, self.open.last().copied().unwrap_or_default(), text, offset);
    }

    fn tag(&mut self) -> Option<Start> {
        let (blank, offset) = (self.take(multispace0)?, self.offset());
        if self.take(|it| tag("/>").parse(it)).is_some() {
            let name = self.open.pop().unwrap_or_default();
            self.push_name(Kind::Close, name, offset);
            return Some(Start::BetweenTags);
        }
        if self.take(|it| char('>').parse(it)).is_some() {
            let holds_code = self.open.last().is_some_and(|name| CODE_ELEMENTS.contains(name));
            return Some(if holds_code { Start::InCode } else { Start::BetweenTags });
        }
        if !self.rest.is_empty() {
            let (name, raw) = self.take(attribute)?;
            let value = decoded(raw, Place::Attribute);
            if let Some(prefix) = name.strip_prefix("xmlns:") {
                self.flat
                    .imports
                    .push(Import { prefix: prefix.into(), uri: value.as_str().into() });
            } else if name != "xmlns" {
                self.blank = decoded(blank, Place::Section);
                self.push_name(Kind::Attribute, name, offset);
                self.push_value(Kind::Value, name, &value, offset);
            }
        }
        Some(Start::AmongAttributes)
    }

    /// Reads a script, and its end tag if the lines reach that.
    fn code(&mut self) -> Option<Start> {
        let mut code = Text::default();
        let is_end =
            |text: &str| end_tag(text).is_ok_and(|(_, name)| CODE_ELEMENTS.contains(&name));
        while !self.rest.is_empty() && !is_end(self.rest) {
            if let Some(raw) = self.take(|it| enclosed(it, SECTION_START, SECTION_END)) {
                code.append(self.part(raw, Place::Section).0);
                continue;
            }
            let is_next = |&(at, _): &(usize, &str)| {
                self.rest.get(at..).is_some_and(|it| it.starts_with(SECTION_START) || is_end(it))
            };
            let end =
                self.rest.match_indices('<').find(is_next).map_or(self.rest.len(), |(at, _)| at);
            let (raw, rest) = self.rest.split_at_checked(end)?;
            self.rest = rest;
            code.append(self.outside_a_known_section(raw));
        }
        self.push_code(Kind::Code, &code.value, |at| code.locate(at..at).start);
        let offset = self.offset();
        if let Some(name) = self.take(end_tag) {
            self.open.pop();
            self.push_name(Kind::Close, name, offset);
        }
        Some(Start::BetweenTags)
    }

    /// What `raw`, which is a part of the text, stands for.
    fn part(&self, raw: &str, place: Place) -> (Text, Option<Diagnostic>) {
        let start = if raw.is_empty() { self.offset() } else { self.text.offset(raw) };
        references::text(self.text, start.span(raw.len()), place)
    }

    /// Code with no start of a section before it. Where the lines start inside one, that shows in
    /// its end, or in characters that are allowed only there.
    fn outside_a_known_section(&self, raw: &str) -> Text {
        if let Some(inside) = raw.trim_end().strip_suffix(SECTION_END) {
            return self.part(inside, Place::Section).0;
        }
        match self.part(raw, Place::Content) {
            (text, None) if !raw.contains('<') => text,
            _ => self.part(raw, Place::Section).0,
        }
    }
}
