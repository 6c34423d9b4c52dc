//! Finds the clauses that a form has twice.

use binspect_core::{Diagnostic, DiagnosticExt, Lexer, Shown, Token, codes};
use foldhash::HashSet;

/// The bytes have room for one of each of these.
const SINGLE: [&str; 7] = ["extend", "lib", "alias", "result", "quirk", "body", "trailing"];
/// These may come many times, but with another name each time. The compiler repeats names of locals.
const NAMING: [&str; 6] = ["import", "impl", "pair", "param", "opt", "inf"];

/// The clauses of one form so far, each with the name that tells it from its like.
#[derive(Default)]
pub(super) struct Clauses(HashSet<(&'static str, String)>);

impl Clauses {
    /// Notes the clause that starts with `word`, and gives a warning if it is not the first such.
    pub fn note(&mut self, word: &Token<'_>, lexer: &Lexer<'_>) -> Option<Diagnostic> {
        let keyword = *SINGLE.iter().chain(&NAMING).find(|keyword| word.is(keyword))?;
        let (name, message) = if SINGLE.contains(&keyword) {
            (String::new(), format!("`{keyword}` is given twice, and only the last one is built"))
        } else {
            let mut ahead = lexer.ahead();
            _ = ahead.eat_word("byval") || ahead.eat_word("byref");
            let name = ahead.token("").ok()?.text.into_owned();
            let message = format!("`{keyword}` is given twice for {}", Shown(&name));
            (name, message)
        };
        if self.0.insert((keyword, name)) {
            return None;
        }
        Some(codes::MISREAD.says(message).advising("remove one of them").at(word.range.clone()))
    }
}
