//! The grammar of strings, and of the bracketed parts that can hold them.

use std::borrow::Cow;
use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till1, take_while_m_n};
use nom::character::complete::{char, one_of};
use nom::combinator::{map_opt, recognize, value};
use nom::multi::{fold_many0, many0_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Offset as _, Parser};

use crate::diagnostic::{Diagnostic, DiagnosticExt, codes};
use crate::record::Offset;

type Parsed<'a, T> = IResult<&'a str, T>;

/// What follows the backslash of an escape.
fn escape(input: &str) -> Parsed<'_, char> {
    let hex = |least, most| take_while_m_n(least, most, |digit: char| digit.is_ascii_hexdigit());
    let code = alt((
        delimited(tag("u{"), hex(1, 6), char('}')),
        preceded(char('u'), hex(4, 4)),
        preceded(char('x'), hex(2, 2)),
    ));
    alt((
        one_of("\\\"'"),
        value('\n', char('n')),
        value('\r', char('r')),
        value('\t', char('t')),
        value('\0', char('0')),
        map_opt(code, |digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)),
    ))
    .parse(input)
}

/// Characters of a string that stand for themselves.
fn unescaped(input: &str) -> Parsed<'_, &str> {
    // `is_not` would search its list for each character, which takes seconds on a huge string.
    take_till1(|character| matches!(character, '"' | '\\' | '\r' | '\n'))(input)
}

/// The inside of a string, up to whatever ends it.
pub(super) fn string_content(input: &str) -> Parsed<'_, Cow<'_, str>> {
    let piece = alt((
        unescaped.map(Cow::Borrowed),
        preceded(char('\\'), escape).map(|character| Cow::Owned(character.to_string())),
    ));
    fold_many0(piece, Cow::default, std::ops::Add::add).parse(input)
}

/// The error of the backslash at `offset`, in a language that has these `others` for escapes.
pub fn unknown_escape(offset: usize, others: &str) -> Diagnostic {
    let help = format!(r"write \\ for a backslash; the other escapes are {others}");
    codes::SYNTAX.says("unknown escape in a string").at(offset.span(1)).advising(help)
}

/// The error that a string does not end on its line.
pub fn unclosed_string(range: Range<usize>) -> Diagnostic {
    codes::SYNTAX
        .says("this string has no closing quote")
        .at(range)
        .advising(r"close it on the same line, and write a line break as \n")
}

/// A `{…}` or `[…]` on one line, with the brackets inside it balanced.
pub(super) fn bracketed(input: &str) -> Option<&str> {
    let string = recognize((
        char('"'),
        many0_count(alt((
            unescaped,
            recognize((char('\\'), nom::character::complete::none_of("\r\n"))),
        ))),
        char('"'),
    ));
    let mut piece = alt((string, is_not("\"{}[]\r\n"), recognize(one_of("{}[]"))));
    let (mut rest, mut depth) = (input, 0_usize);
    loop {
        let parsed: Parsed<'_, _> = piece.parse(rest);
        let (after, text) = parsed.ok()?;
        rest = after;
        match text {
            "{" | "[" => depth = depth.plus(1),
            "}" | "]" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 {
            return input.get(..input.offset(rest));
        }
    }
}
