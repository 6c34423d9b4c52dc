//! What to say about ill-formed XML.

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Shown, Suggest, codes, limits};
use xmlparser::{Error, StreamError, TextPos};

use crate::codes::UNKNOWN_PREFIX;

fn fault(message: impl Into<String>, help: &str) -> Diagnostic {
    codes::SYNTAX.says(message).advising(help)
}

pub(super) fn raw_less_than(at: usize) -> Diagnostic {
    let help = "write `&lt;`, or put a script inside <![CDATA[ ]]>";
    fault("XML takes a raw `<` for the start of a tag", help).at(at.span(1))
}

pub(super) fn late_declaration(at: usize) -> Diagnostic {
    let help = "remove all that comes before it, blank lines too";
    fault("the XML declaration is not at the very start", help).at(at.span("<?xml".len()))
}

pub(super) fn outside_root() -> Diagnostic {
    fault("this is outside the `UIX` tag", "move it inside, or remove it")
}

/// The tokenizer counts lines and characters.
fn offset(text: &str, TextPos { row, col }: TextPos) -> usize {
    let [row, column] = [row, col].map(|number| usize::try_from(number).unwrap_or(0).minus(1));
    let start: usize = text.split_inclusive('\n').take(row).map(str::len).sum();
    let rest = text.get(start..).unwrap_or_default();
    start.plus(rest.char_indices().nth(column).map_or(rest.len(), |(at, _)| at))
}

/// The finding for an error of the tokenizer, and where the token starts that has it.
pub(super) fn describe(text: &str, error: Error) -> (Diagnostic, usize) {
    use StreamError::*;
    let start = offset(text, error.pos());
    let token = text.get(start..).unwrap_or_default();
    let within = |part: &str, from: usize| {
        let found = token.get(from..).and_then(|rest| rest.find(part));
        start.plus(found.map_or(0, |at| at.plus(from))).span(part.len())
    };
    let character = |at: usize| {
        at.span(text.get(at..).and_then(|it| it.chars().next()).map_or(0, char::len_utf8))
    };
    let (what, cause) = match error {
        Error::UnknownToken(_) if token.starts_with("<?xml") => {
            return (late_declaration(start), start);
        }
        Error::UnknownToken(_) if token.starts_with("<!") => {
            let help = "write a comment as <!-- … -->, and a section as <![CDATA[ … ]]>";
            return (
                fault("this is no comment and no CDATA section", help).at(within("<!", 0)),
                start,
            );
        }
        Error::UnknownToken(_) => return (outside_root().at(character(start)), start),
        Error::InvalidComment(cause, _) => ("comment", cause),
        Error::InvalidCdata(cause, _) => ("CDATA section", cause),
        Error::InvalidCharData(cause, _) => ("text", cause),
        Error::InvalidElement(cause, _) | Error::InvalidAttribute(cause, _) => ("tag", cause),
        Error::InvalidDeclaration(cause, _)
        | Error::InvalidPI(cause, _)
        | Error::InvalidDoctype(cause, _)
        | Error::InvalidEntity(cause, _) => ("declaration", cause),
    };
    let first = start.plus(token.len().minus(token.trim_start().len()));
    let unexpected = |expected: String, place| {
        let range = character(offset(text, place));
        let found = Shown(text.get(range.clone()).unwrap_or_default());
        fault(format!("this {what} is not well-formed"), &format!("write {expected} here"))
            .versus(&expected, found)
            .at(range)
    };
    let diagnostic = match cause {
        NonXmlChar(found, place) => {
            let number = u32::from(found);
            let help = format!("remove it, or write the escape \\u{number:04X}");
            fault(format!("XML cannot hold the character U+{number:04X}"), &help)
                .at(character(offset(text, place)))
        }
        InvalidChar(b'<', b'"' | b'\'', place) => raw_less_than(offset(text, place))
            .advising("write `&lt;` in an attribute; if this is a tag, close the quotes before it"),
        InvalidName if token.starts_with('<') && !token.starts_with("</") => raw_less_than(start),
        InvalidChar(_, expected, place) => unexpected(format!("`{}`", char::from(expected)), place),
        InvalidQuote(_, place) => unexpected("a value in quotes".into(), place),
        InvalidSpace(_, place) => unexpected("a space".into(), place),
        InvalidCommentData | InvalidCommentEnd => {
            fault("a comment cannot have `--` in it", "write `- -`").at(within("--", "<!--".len()))
        }
        InvalidCharacterData => {
            fault("text cannot have `]]>` in it", "write `]]&gt;`").at(within("]]>", 0))
        }
        InvalidName => {
            fault(format!("a name is missing in this {what}"), "close the tag before it with `>`")
                .at(character(first))
        }
        InvalidString(expected, place) if what == "declaration" => {
            unexpected(format!("`{expected}`"), place)
        }
        _ => fault(format!("this {what} does not end"), "close it").at(character(first)),
    };
    (diagnostic, start)
}

pub(in crate::syntax) fn too_deep() -> Diagnostic {
    let message = format!("the markup nests more than {} levels deep", limits::SOURCE_NESTING);
    codes::LIMIT.says(message).advising("move a part into a class, a method or a local of its own")
}

pub(in crate::syntax) fn unknown_prefix<'a>(
    prefix: &str,
    known: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    let diagnostic = UNKNOWN_PREFIX.says(format!("the prefix {} is not declared", Shown(prefix)));
    diagnostic.suggesting(prefix, known.filter(|it| !it.starts_with("xml")))
}
