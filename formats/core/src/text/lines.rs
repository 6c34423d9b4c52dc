//! The frame of the line-based assembly languages: labels, directives and instructions.

use super::lexer::Lexer;
use super::source_map::SourceMap;
use super::token::{Syntax, Token};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt, Shown, codes, is_hidden};

/// The first word of a line, after any labels.
pub enum Statement<'a, 'l> {
    /// A directive, in lower case and with its dot.
    Directive(Token<'a>),
    /// A mnemonic, and the labels before it for the instruction to take.
    Instruction(Token<'a>, &'l mut Vec<String>),
}

/// Calls `parse` for the rest of each statement. An error costs only its own line, but parsing
/// stops once there are more than are shown.
///
/// `map` learns where each instruction is, as an item of the document's list `code`.
#[inline]
pub fn statements<'a>(
    (text, syntax): (&'a str, Syntax),
    (map, code): (&mut SourceMap, &str),
    mut parse: impl FnMut(Statement<'a, '_>, &mut Lexer<'a>, &mut SourceMap) -> Result<(), Diagnostic>,
) -> Report {
    let mut lexer = Lexer::new(text, syntax);
    let mut report = Report::default();
    let (mut labels, mut starts) = (Vec::new(), Vec::new());
    while lexer.peek_past_lines().is_some() && report.omitted() == 0 {
        let parsed = match lexer.word_until(b':') {
            None => Err(lexer.expected("a label, directive or mnemonic")),
            Some(word) if lexer.eat(':') => {
                if word.text.contains(is_hidden) {
                    let message =
                        format!("the label {} has a control character", Shown(&word.text));
                    report.add(codes::SYNTAX.says(message).advising("remove it").at(word.range));
                }
                labels.push(word.text.into_owned());
                continue;
            }
            Some(mut word) if word.text.starts_with('.') => {
                word.text.to_mut().make_ascii_lowercase();
                parse(Statement::Directive(word), &mut lexer, map)
            }
            Some(word) => {
                let start = word.range.start;
                let statement = Statement::Instruction(word, &mut labels);
                parse(statement, &mut lexer, map).map(|()| starts.push(start))
            }
        };
        if let Err(error) = parsed.and_then(|()| lexer.end_line()) {
            report.add(error);
            lexer.skip_line();
        }
    }
    report.extend(lexer.findings);
    map.set_list(code, starts);
    map.note_dangling(labels);
    report
}
