//! What the parsers of expressions and statements share: their state, their smallest parts, and
//! what to say where they fail.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Shown, codes, limits};
use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Offset as _};

use super::paths::Paths;
use super::text::Text;
use super::tokens::{self, ARM_COLON, Kind, Token};
use super::tree::{TypeRef, Word};
use super::xml::too_deep;

pub(super) type Parsed<'a, T> = IResult<&'a str, T, Fault<'a>>;

/// Why the text after the last good token is not what the grammar wants.
pub(super) struct Fault<'a> {
    pub rest: &'a str,
    pub wanted: Wanted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Sign(&'static str),
    /// A part of the grammar, in words.
    Part(&'static str),
    LessNesting,
    /// The end of a comment, before the brace that ends a value.
    ClosedComment,
}

impl<'a> ParseError<&'a str> for Fault<'a> {
    fn from_error_kind(rest: &'a str, _: ErrorKind) -> Self {
        Self { rest, wanted: Wanted::Part("something else") }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) fn fail<T>(rest: &str, wanted: Wanted) -> Parsed<'_, T> {
    Err(nom::Err::Error(Fault { rest, wanted }))
}

/// A keyword, an operator or a bracket.
pub(super) fn sign<'a>(wanted: &'static str) -> impl Fn(&'a str) -> Parsed<'a, &'a str> {
    move |input| match tokens::next(input) {
        (rest, token) if token.is(wanted) => Ok((rest, token.text)),
        _ => fail(input, Wanted::Sign(wanted)),
    }
}

pub(super) fn name(input: &str) -> Parsed<'_, &str> {
    match tokens::next(input) {
        (rest, Token { kind: Kind::Name, text }) => Ok((rest, text)),
        _ => fail(input, Wanted::Part("a name")),
    }
}

/// The prefix of a type, which may be empty, and its name.
pub(super) fn path(input: &str) -> Parsed<'_, [&str; 2]> {
    let (rest, first) = name(input).or_else(|_| fail(input, Wanted::Part("a type")))?;
    match sign(":")(rest) {
        Ok((rest, _)) => name(rest).map(|(rest, second)| (rest, [first, second])),
        Err(_) => Ok((rest, ["", first])),
    }
}

/// Parses the code of one text.
pub(super) struct Parser<'a> {
    pub text: &'a Text,
    paths: RefCell<&'a mut Paths>,
    report: RefCell<&'a mut Report>,
    depth: Cell<usize>,
}

impl<'a> Parser<'a> {
    /// `depth` is that of the element which has the text.
    pub fn new(text: &'a Text, paths: &'a mut Paths, report: &'a mut Report, depth: usize) -> Self {
        Self { text, paths: paths.into(), report: report.into(), depth: depth.into() }
    }

    /// Where a part of the text starts in it.
    pub fn offset(&self, part: &str) -> usize {
        self.text.value.offset(part)
    }

    /// Where a part of the text is in the file.
    pub fn span(&self, part: &str) -> Range<usize> {
        self.text.locate(self.offset(part).span(part.len()))
    }

    /// Where the text from `first` up to `rest` is in the file.
    pub fn span_between(&self, first: &str, rest: &str) -> Range<usize> {
        self.text.locate(self.offset(first)..self.offset(rest))
    }

    pub fn word(&self, input: &'a str) -> Parsed<'a, Word> {
        name(input).map(|(rest, name)| (rest, Word { name: name.into(), span: self.span(name) }))
    }

    pub fn ty(&self, input: &'a str) -> Parsed<'a, TypeRef> {
        let (rest, path) = path(input)?;
        let span = self.span_between(tokens::next(input).1.text, rest);
        Ok((rest, self.paths.borrow_mut().refer(path, span, &mut self.report.borrow_mut())))
    }

    pub fn add(&self, diagnostic: Diagnostic) {
        self.report.borrow_mut().add(diagnostic);
    }

    pub fn has_enough_errors(&self) -> bool {
        self.report.borrow().is_full()
    }

    /// Fails unless there is room for `levels` more.
    pub fn room_for(&self, levels: usize, input: &'a str) -> Parsed<'a, ()> {
        if self.depth.get().plus(levels) > limits::SOURCE_NESTING {
            return Err(nom::Err::Failure(Fault { rest: input, wanted: Wanted::LessNesting }));
        }
        Ok((input, ()))
    }

    /// Runs `parse` one level deeper.
    pub fn nested<T>(
        &self,
        input: &'a str,
        parse: impl FnOnce() -> Parsed<'a, T>,
    ) -> Parsed<'a, T> {
        self.room_for(1, input)?;
        let outer = self.depth.replace(self.depth.get().plus(1));
        let parsed = parse();
        self.depth.set(outer);
        parsed
    }

    pub fn report(&self, error: nom::Err<Fault<'a>>) {
        let (nom::Err::Error(fault) | nom::Err::Failure(fault)) = error else { return };
        let (after, token) = tokens::next(fault.rest);
        let expected = match fault.wanted {
            Wanted::LessNesting => return self.add(too_deep().at(self.span(token.text))),
            Wanted::ClosedComment => {
                let diagnostic =
                    codes::SYNTAX.says("this comment takes the closing brace of the value");
                return self.add(
                    diagnostic.advising("write it as `/* … */`").at(self.span(fault.rest.trim())),
                );
            }
            Wanted::Sign(sign) => Shown(sign).to_string(),
            Wanted::Part(part) => part.to_owned(),
        };
        // What is missing at the end of a line belongs to that line, and not to the next.
        let gap = fault.rest.get(..fault.rest.offset(token.text)).unwrap_or_default();
        let is_missing = token.kind == Kind::End
            || (gap.contains('\n') && matches!(fault.wanted, Wanted::Sign(_)));
        let span = if is_missing {
            self.span_between(fault.rest, fault.rest)
        } else {
            self.span(token.text)
        };
        let found =
            if token.kind == Kind::End { "the end".into() } else { Shown(token.text).to_string() };
        let before = self.text.value.get(..self.offset(fault.rest)).unwrap_or_default();
        let (message, help) = match explanation([before, after], token, fault.wanted) {
            Some((message, help)) => (message.to_owned(), help.to_owned()),
            None => {
                (format!("expected {expected}, found {found}"), format!("write {expected} here"))
            }
        };
        self.add(codes::SYNTAX.says(message).advising(help).versus(expected, found).at(span));
    }
}

/// The habit from another language that `token` shows, and its remedy.
fn explanation(
    [before, after]: [&str; 2],
    token: Token<'_>,
    wanted: Wanted,
) -> Option<(&'static str, &'static str)> {
    let follows_digit = before.ends_with(|it: char| it.is_ascii_digit());
    Some(match (token.kind, token.text) {
        (Kind::OpenString, _) if before.ends_with(|it: char| it.is_alphanumeric() || it == '"') => {
            (
                "a string ends at each quote, even after a backslash",
                "write \\u0022 for a quote in a string",
            )
        }
        (Kind::OpenString, _) => ("this string is not closed on its line", "end it with a quote"),
        (Kind::Stray, "'") => ("scripts have no single quotes", "write a string in double quotes"),
        (Kind::Stray, "&" | "|") => ("scripts have no `&` and no `|`", "write `&&` or `||`"),
        (Kind::Stray, _) => {
            ("no token starts with this character", "remove it, or put it in a string")
        }
        (Kind::Number(_), text) if text.starts_with('-') && wanted != Wanted::Part("a name") => (
            "a minus before a digit is part of the number",
            "put a space after the minus to subtract",
        ),
        (Kind::Sign, "=") if before.ends_with(['+', '-', '*', '/', '%']) => {
            ("scripts have no operators such as `+=`", "write `x = x + 1`")
        }
        (Kind::Sign, ":") if wanted == Wanted::Sign(ARM_COLON) => {
            ("the colon of `? :` needs a space after it", "write `a ? b : c`")
        }
        (Kind::Sign, ";") if wanted == Wanted::Part("a statement") => {
            ("a semicolon alone is no statement", "remove it, or write `{}`")
        }
        (Kind::Sign, text)
            if wanted == Wanted::Part("a name") && text.starts_with(char::is_alphabetic) =>
        {
            ("this is a keyword, and cannot be a name", "choose another name")
        }
        (Kind::Name, _) if follows_digit && before.offset(token.text) == before.len() => (
            "a number has no letters, but for the `L` of a long",
            "write it as `16`, `16L` or `1.5`",
        ),
        _ if before.ends_with(':') && wanted == Wanted::Part("a name") && !after.is_empty() => {
            ("a colon without a space after it makes a prefix", "write `a ? b : c`")
        }
        _ => return None,
    })
}
