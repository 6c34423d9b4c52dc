//! The tokens of scripts.

use binspect_core::Offset;
use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_until, take_while};
use nom::character::complete::{anychar, char, digit0, digit1};
use nom::combinator::{opt, rest, value};
use nom::sequence::preceded;
use nom::{IResult, Parser as _};

use super::words::KEYWORDS;

type Lexed<'a, T> = IResult<&'a str, T, ()>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// A keyword, an operator or a bracket.
    Sign,
    /// A literal of this built-in type.
    Number(&'static str),
    String,
    /// A string whose line ends first.
    OpenString,
    /// A character that starts no token.
    Stray,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

impl Token<'_> {
    pub fn is(self, sign: &str) -> bool {
        self.kind == Kind::Sign && self.text == sign
    }
}

/// The colon of `?:`. Only its space tells it from that of a prefix.
pub(super) const ARM_COLON: &str = ": ";

/// The next token after any blanks and comments, and what follows it.
pub(super) fn next(input: &str) -> (&str, Token<'_>) {
    let (_, input) = split(input, after_blanks(input));
    let (rest, kind) = kind(input).unwrap_or((input, Kind::End));
    let (text, rest) = split(input, rest);
    let is_keyword = kind == Kind::Name && KEYWORDS.contains(&text);
    (rest, Token { kind: if is_keyword { Kind::Sign } else { kind }, text })
}

/// Positions are taken from addresses, and an empty `rest` of nom's need not lie at the end.
fn split<'a>(input: &'a str, rest: &str) -> (&'a str, &'a str) {
    input.split_at_checked(input.len().minus(rest.len())).unwrap_or((input, input))
}

/// XML turns every line end into this. A carriage return that is left was written as `&#13;`.
const LINE_END: char = '\n';

fn after_blanks(mut input: &str) -> &str {
    loop {
        input = input.trim_start_matches([' ', '\t', '\r', '\n']);
        match input.starts_with('/').then(|| comment(input)) {
            Some(Ok((rest, _))) => input = rest,
            _ => return input,
        }
    }
}

fn comment(input: &str) -> Lexed<'_, &str> {
    let line = preceded(tag("//"), take_till(|it| it == LINE_END));
    // Iris lets a comment run to the end of the script.
    let block = preceded(tag("/*"), alt((preceded(take_until("*/"), tag("*/")), rest)));
    alt((line, block)).parse(input)
}

/// The parser looks at most tokens several times, so the first character picks what is tried.
fn kind(input: &str) -> Lexed<'_, Kind> {
    let word = take_while(|it: char| it.is_ascii_alphanumeric() || it == '_');
    match input.as_bytes().first() {
        Some(b'a'..=b'z' | b'A'..=b'Z' | b'_') => value(Kind::Name, word).parse(input),
        Some(b'0'..=b'9' | b'-' | b'.') => alt((number, sign)).parse(input),
        Some(b'"' | b'@') => alt((string, stray)).parse(input),
        _ => alt((sign, stray)).parse(input),
    }
}

/// A minus before a digit is part of the number, so `a -1` is two operands.
fn number(input: &str) -> Lexed<'_, Kind> {
    let (input, _) = opt(char('-')).parse(input)?;
    alt((
        value(Kind::Number("Single"), (digit0, char('.'), digit1)),
        value(Kind::Number("Int64"), (digit1, char('L'))),
        value(Kind::Number("Int32"), digit1),
    ))
    .parse(input)
}

/// A quote ends a string even after a backslash.
fn string(input: &str) -> Lexed<'_, Kind> {
    let (input, _) =
        (opt(char('@')), char('"'), take_till(|it| it == '"' || it == LINE_END)).parse(input)?;
    let (input, closing) = opt(char('"')).parse(input)?;
    Ok((input, if closing.is_some() { Kind::String } else { Kind::OpenString }))
}

fn sign(input: &str) -> Lexed<'_, Kind> {
    let length = match input.as_bytes() {
        [b'=' | b'!' | b'<' | b'>', b'=', ..] => 2,
        [first @ (b'&' | b'|' | b'?' | b'+' | b'-'), second, ..] if first == second => 2,
        _ if input.starts_with(ARM_COLON) => ARM_COLON.len(),
        [first, ..] if b"(){}[]<>=!?:;,.#+-*/%".contains(first) => 1,
        _ => return Err(nom::Err::Error(())),
    };
    value(Kind::Sign, take(length)).parse(input)
}

fn stray(input: &str) -> Lexed<'_, Kind> {
    value(Kind::Stray, anychar).parse(input)
}
