//! A cursor over assembly text, which all languages share. It is built on nom.

use std::fmt::Display;

use nom::bytes::complete::{tag, take_till, take_till1, take_while};
use nom::character::complete::{char, one_of};
use nom::sequence::preceded;
use nom::{Offset as _, Parser};

use super::quoted::{bracketed, string_content, unclosed_string, unknown_escape};
use super::token::{CharClass, Syntax, Token, class};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Shown, codes};
use crate::record::Offset;

/// A position in assembly text. It moves past the end of a line only when told to.
pub struct Lexer<'a> {
    source: &'a str,
    rest: &'a str,
    syntax: Syntax,
    /// What has been found besides the errors that parsing stops at.
    pub findings: Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str, syntax: Syntax) -> Self {
        Self {
            source,
            rest: source.strip_prefix('\u{feff}').unwrap_or(source),
            syntax,
            findings: Vec::new(),
        }
    }

    /// A lexer that reads on from here, and leaves this one where it is.
    #[inline]
    pub fn ahead(&self) -> Self {
        Self { findings: Vec::new(), ..*self }
    }

    #[inline]
    pub fn offset(&self) -> usize {
        self.source.offset(self.rest)
    }

    fn run<T>(
        &mut self,
        mut parser: impl Parser<&'a str, Output = T, Error = nom::error::Error<&'a str>>,
    ) -> Option<T> {
        let (rest, output) = parser.parse(self.rest).ok()?;
        self.rest = rest;
        Some(output)
    }

    /// Takes the bytes that `belongs` accepts. It must accept all that are not ASCII, or none.
    fn take(&mut self, belongs: impl Fn(u8) -> bool) -> &'a str {
        let length = self.rest.bytes().position(|byte| !belongs(byte)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at_checked(length).unwrap_or(("", self.rest));
        self.rest = rest;
        taken
    }

    /// Skips spaces, commas and a comment, and gives the next character of the line.
    #[inline]
    pub fn peek(&mut self) -> Option<char> {
        self.take(|byte| class(byte) == CharClass::Blank);
        match *self.rest.as_bytes().first()? {
            b'\n' | b'\r' => None,
            b';' | b'#' | b'/' | 0x80.. => self.peek_slowly(),
            other => Some(other.into()),
        }
    }

    fn peek_slowly(&mut self) -> Option<char> {
        // Text pasted from a web page can be indented with no-break spaces.
        self.run(take_while(|c| matches!(c, ' ' | '\t' | ',' | '\u{a0}')));
        match self.rest.chars().next()? {
            '\n' | '\r' | ';' => {}
            '#' if self.syntax.hash_comments => {}
            '/' if self.rest.starts_with("//") => {}
            other => return Some(other),
        }
        self.skip_line();
        None
    }

    /// Skips to the end of the line.
    pub fn skip_line(&mut self) {
        self.take(|byte| byte != b'\n' && byte != b'\r');
    }

    /// Skips blank lines and comments, and gives the next character of the text.
    #[inline]
    pub fn peek_past_lines(&mut self) -> Option<char> {
        loop {
            if let Some(next) = self.peek() {
                return Some(next);
            }
            if self.take(|byte| byte == b'\n' || byte == b'\r').is_empty() {
                return None;
            }
        }
    }

    /// Takes `punctuation` if it is next.
    pub fn eat(&mut self, punctuation: char) -> bool {
        self.peek() == Some(punctuation) && self.run(char(punctuation)).is_some()
    }

    /// Skips whatever is next on the line: a word, a string or one character.
    pub fn skip_token(&mut self) {
        let start = self.offset();
        if self.token("").is_err() && self.offset() == start {
            self.run(nom::character::complete::anychar);
        }
    }

    /// Takes `word` if it is next, in any letter case.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let mut ahead = self.ahead();
        let is_next = ahead.word_until(b' ').is_some_and(|next| next.is(word));
        if is_next {
            self.rest = ahead.rest;
        }
        is_next
    }

    /// Takes the text, as it stands, up to the `)` that ends the statement.
    pub fn raw_argument(&mut self) -> Result<&'a str, Diagnostic> {
        let line = self.ahead().run(take_till(|c| c == '\n' || c == '\r')).unwrap_or_default();
        let mut depth = 0_usize;
        let closings = line.match_indices(['(', ')']).filter_map(|(at, bracket)| {
            let is_balanced = depth == 0;
            depth = if bracket == "(" { depth.plus(1) } else { depth.max(1).minus(1) };
            let (text, rest) = line.split_at_checked(at)?;
            let after = rest.strip_prefix(')')?.trim_start_matches([' ', '\t']);
            (after.is_empty() || after.starts_with(';') || after.starts_with("//"))
                .then_some((!is_balanced, text))
        });
        // The first that closes no `(` of the text is best, and any other will do.
        let argument = closings
            .min_by_key(|&(is_inner, _)| is_inner)
            .and_then(|(_, text)| self.run(tag(text)));
        argument.ok_or_else(|| self.expected("text with a `)` at the end of the line"))
    }

    pub fn expect(&mut self, punctuation: char) -> Result<(), Diagnostic> {
        if self.eat(punctuation) {
            Ok(())
        } else {
            Err(self.expected(format_args!("`{punctuation}`")))
        }
    }

    /// Takes the characters before the first that `ends`, if there are any.
    pub fn until(&mut self, ends: impl Fn(char) -> bool) -> Option<Token<'a>> {
        let start = self.offset();
        let text = self.run(take_till1(|c| c == '\n' || c == '\r' || ends(c)))?;
        Some(Token { text: text.into(), quoted: false, range: start..self.offset() })
    }

    /// Takes a word if one is next. `also_ends` is a further character that ends it.
    #[inline]
    pub fn word_until(&mut self, also_ends: u8) -> Option<Token<'a>> {
        self.peek()?;
        let start = self.offset();
        let text = self.take_word(also_ends);
        (!text.is_empty()).then(|| Token {
            text: text.into(),
            quoted: false,
            range: start..self.offset(),
        })
    }

    #[inline]
    fn take_word(&mut self, also_ends: u8) -> &'a str {
        let hash = if self.syntax.hash_comments { b'#' } else { also_ends };
        // One comparison settles nearly every byte.
        self.take(|byte| {
            class(byte) == CharClass::Plain
                || (class(byte) == CharClass::Mark && byte != also_ends && byte != hash)
        })
    }

    /// Takes a word, which cannot be quoted, and reads it with `parse`.
    pub fn read_word<T>(
        &mut self,
        what: impl Display,
        parse: impl FnOnce(&str) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let (before, word) = (self.rest, self.peek().map_or("", |_| self.take_word(b' ')));
        if word.is_empty() {
            self.rest = before;
            return Err(self.expected(what));
        }
        parse(word).map_err(|error| error.at(self.source.offset(word)..self.offset()))
    }

    /// Takes a word or a quoted string. `what` says in the error what was expected.
    pub fn token(&mut self, what: impl Display) -> Result<Token<'a>, Diagnostic> {
        match self.word_until(b' ') {
            Some(word) => Ok(word),
            None if self.rest.starts_with('"') => self.string(),
            None => Err(self.expected(what)),
        }
    }

    /// Takes a token and reads it with `parse`.
    pub fn read<T>(
        &mut self,
        what: impl Display,
        parse: impl FnOnce(&str) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        self.token(what)?.read(parse)
    }

    /// Checks that nothing is left on the line.
    pub fn end_line(&mut self) -> Result<(), Diagnostic> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the line")))
    }

    /// Takes a quoted string.
    pub fn string(&mut self) -> Result<Token<'a>, Diagnostic> {
        if self.peek() != Some('"') {
            return Err(self.expected("a string in double quotes"));
        }
        let start = self.offset();
        let text = self.run(preceded(char('"'), string_content)).unwrap_or_default();
        let end = self.offset();
        match self.run(one_of("\"\\")) {
            Some('"') => Ok(Token { text, quoted: true, range: start..self.offset() }),
            Some(_) => Err(unknown_escape(end, r#"\" \n \r \t \0 \x41 and \u{20ac}"#)),
            None => Err(unclosed_string(start..end)),
        }
    }

    /// Takes, as it stands, all up to a blank or comment that is outside quotes and brackets.
    pub fn compound(&mut self) -> Option<Token<'a>> {
        self.peek()?;
        let (start, before, mut depth) = (self.offset(), self.rest, 0_usize);
        while let Some(next) = self.rest.chars().next() {
            match next {
                '\n' | '\r' | ';' => break,
                ' ' | '\t' | ',' | '/' if depth == 0 => break,
                '"' => {
                    // Whoever reads the token finds what is wrong with the string.
                    _ = self.string();
                    continue;
                }
                '(' => depth = depth.plus(1),
                ')' => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.run(nom::character::complete::anychar);
            self.take(|byte| class(byte) == CharClass::Plain);
        }
        let text = before.get(..self.offset().minus(start))?;
        Some(Token { text: text.into(), quoted: false, range: start..self.offset() })
    }

    /// Takes a `{…}` or `[…]` that closes on the same line.
    pub fn bracketed(&mut self) -> Result<Token<'a>, Diagnostic> {
        let opens = matches!(self.peek(), Some('{' | '['));
        let Some(text) = bracketed(self.rest).filter(|_| opens) else {
            return Err(self.expected("`{key: value, …}`, closed on the same line"));
        };
        let start = self.offset();
        self.run(tag(text));
        Ok(Token { text: text.into(), quoted: false, range: start..self.offset() })
    }

    /// The error that the next thing is not `what`.
    #[cold]
    pub fn expected(&mut self, what: impl Display) -> Diagnostic {
        let (before, next) = (self.offset(), self.peek());
        let start = self.offset();
        let (found, range) = match (self.ahead().word_until(b' '), next) {
            (Some(word), _) => (Shown(&word.text).to_string(), word.range),
            (_, Some(next)) => {
                let range = start..start.plus(next.len_utf8());
                (Shown(&next.to_string()).to_string(), range)
            }
            _ => ("the end of the line".to_owned(), before..before),
        };
        codes::SYNTAX.says(format!("expected {what}, found {found}")).at(range)
    }
}
