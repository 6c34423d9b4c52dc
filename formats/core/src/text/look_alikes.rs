//! What people type or paste that looks right and is not: characters from web pages, and the
//! string syntax of other languages.

use std::ops::Range;

use nom::Offset as _;

use super::quoted::string_content;
use crate::diagnostic::{
    Diagnostic, DiagnosticExt, Report, ReportExt, Severity, Shown, codes, is_hidden, limits,
};
use crate::record::Offset;

/// The finding that `character`, at `offset`, is not the plain one that it looks like.
pub(crate) fn look_alike(character: char, offset: usize) -> Option<Diagnostic> {
    let (name, plain) = match character {
        '“' | '”' | '„' | '‟' | '″' | '«' | '»' => ("a curly quote", Some('"')),
        '‘' | '’' | '‚' | '′' | '´' => ("a curly apostrophe", Some('\'')),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => ("a dash", Some('-')),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a no-break space", Some(' ')),
        '\u{1680}' | '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => {
            ("a typographic space", Some(' '))
        }
        '\u{37e}' => ("a Greek question mark", Some(';')),
        '\u{2236}' | '\u{a789}' => ("a sign like a colon", Some(':')),
        '×' => ("a multiplication sign", Some('x')),
        '\u{ff01}'..='\u{ff5e}' => {
            ("a full-width character", char::from_u32(u32::from(character).checked_sub(0xfee0)?))
        }
        '\t' => return None,
        '\u{200c}' | '\u{200d}' | '\u{fe0e}' | '\u{fe0f}' => ("an invisible character", None),
        _ if is_hidden(character) => ("an invisible character", None),
        _ => return None,
    };
    let help = match plain {
        Some(' ') => "type a plain space in its place".into(),
        Some(plain) => format!("type `{plain}` in its place"),
        None => "delete it".into(),
    };
    let diagnostic =
        codes::LOOK_ALIKE.says(format!("this is {name}, U+{:04X}", u32::from(character)));
    Some(diagnostic.advising(help).at(offset.span(character.len_utf8())))
}

/// Adds the doubts about assembly text to its findings. On a line with an error, a doubt is the
/// likely cause, and so lends that error its words.
pub fn review(text: &str, report: Report) -> Report {
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~' | b'\n' | b'\r' | b'\t');
    // Without a branch for each byte, this is many times as fast as `all`.
    let are_plain = text
        .as_bytes()
        .chunks(256)
        .all(|chunk| chunk.iter().fold(true, |all, &byte| all & is_plain(byte)));
    if are_plain && ["\\0", "\\x", "\"\""].iter().all(|mark| !text.contains(mark)) {
        return report;
    }
    let lines = text
        .trim_start_matches('\u{feff}')
        .split(['\n', '\r'])
        .map(|line| (text.offset(line), line));
    let doubts = lines.filter_map(|(start, line)| {
        Some((start.span(line.len().plus(1)), first_doubt(line, start)?))
    });
    let mut doubts: Vec<_> = doubts.take(limits::DIAGNOSTICS).collect();
    let mut report = report.map(|found| {
        let start =
            found.range().filter(|_| found.severity() == Severity::Error).map(|range| range.start);
        let is_cause = |(line, doubt): &(Range<usize>, Diagnostic)| {
            start.is_some_and(|start| line.contains(&start)) && doubt.word().is_none()
        };
        match doubts.iter().position(is_cause) {
            Some(position) => found.explained_by(&doubts.remove(position).1),
            None => found,
        }
    });
    report.extend(doubts.into_iter().map(|(_, doubt)| doubt));
    report.sorted()
}

/// The first doubt about a line that starts at `start`.
fn first_doubt(line: &str, start: usize) -> Option<Diagnostic> {
    let mut rest = line;
    loop {
        let (before, at) = (line.get(..line.offset(rest))?, start.plus(line.offset(rest)));
        let mut characters = rest.chars();
        match characters.next()? {
            ';' | '#' => return None,
            '/' if rest.starts_with("//") && !before.ends_with(':') => return None,
            // What follows is text as it stands.
            '(' if before.ends_with(".str") => return None,
            '"' => {
                let (after, _) = string_content(characters.as_str()).ok()?;
                let string = rest.get(..rest.offset(after))?;
                if let Some(doubt) = octal_escape(string, at).or_else(|| escaped_utf8(string, at)) {
                    return Some(doubt);
                }
                rest = after.strip_prefix('"')?;
                if rest.starts_with('"') {
                    let diagnostic =
                        codes::MISREAD.says(r#"`""` ends one string and starts another"#);
                    let range = start.plus(line.offset(after)).span(2);
                    return Some(
                        diagnostic.advising(r#"for a quote inside a string, write \""#).at(range),
                    );
                }
                continue;
            }
            // The lexer takes this for the blank that it looks like.
            '\u{a0}'
                if before
                    .chars()
                    .next_back()
                    .is_none_or(|last| last.is_whitespace() || last == ',') => {}
            character if !character.is_ascii_graphic() && character != ' ' => {
                if let Some(doubt) = look_alike(character, at) {
                    return Some(doubt);
                }
            }
            _ => {}
        }
        rest = characters.as_str();
    }
}

/// The doubt about an escape such as `\033` in a string that starts at `start`.
fn octal_escape(string: &str, start: usize) -> Option<Diagnostic> {
    let mut bytes = string.bytes().enumerate();
    while let Some((at, _)) = bytes.find(|&(_, byte)| byte == b'\\') {
        bytes.next();
        let digits = string.get(at.plus(1)..)?;
        let digits = digits
            .get(..digits.bytes().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count())?;
        if let Some(rest) = digits.strip_prefix('0').filter(|rest| !rest.is_empty()) {
            let meant = u8::from_str_radix(digits, 8).ok()?;
            let diagnostic = codes::MISREAD.says(format!(
                r"`\{digits}` is a NUL and then `{rest}`, since there are no octal escapes"
            ));
            let help = format!(
                r"write \x{meant:02x} for that character, or \x00{rest} for what is built now"
            );
            return Some(
                diagnostic
                    .advising(help)
                    .marking(digits)
                    .at(start.plus(at).span(digits.len().plus(1))),
            );
        }
    }
    None
}

/// The doubt about UTF-8 that is written as bytes, such as `\xc3\xa9`, in a string that starts at
/// `start`. Assembly and YAML both take each of those escapes for a character.
pub(crate) fn escaped_utf8(string: &str, start: usize) -> Option<Diagnostic> {
    const ESCAPE_SIZE: usize = r"\xff".len();
    const LONGEST_CHARACTER: usize = 4;
    let mut bytes = string.bytes().enumerate();
    while let Some((at, _)) = bytes.find(|&(_, byte)| byte == b'\\') {
        bytes.next();
        let escaped = (at..).step_by(ESCAPE_SIZE).take(LONGEST_CHARACTER).map_while(|at| {
            u8::from_str_radix(string.get(at.span(ESCAPE_SIZE))?.strip_prefix(r"\x")?, 16).ok()
        });
        let escaped: Vec<_> = escaped.collect();
        let first = escaped.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        let Some(meant) = first.filter(|first| !first.is_ascii()) else { continue };
        let range = at.span(meant.len_utf8().times(ESCAPE_SIZE));
        let written = string.get(range.clone())?;
        let diagnostic = codes::MISREAD.says(format!(
            "`{written}` is {} characters, and not the UTF-8 of {}",
            meant.len_utf8(),
            Shown(&meant.to_string())
        ));
        let help = match u32::from(meant) {
            code @ ..=0xffff => format!(r"write the character itself, or \u{code:04x}"),
            _ => "write the character itself".into(),
        };
        return Some(
            diagnostic.advising(help).marking(written).at(start.plus(at).span(range.len())),
        );
    }
    None
}
