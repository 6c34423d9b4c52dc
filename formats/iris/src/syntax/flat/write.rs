//! Writes tokens as markup. That of the decompiler comes back as it was.

use super::file::Flat;
use super::token::{Kind, Token};
use crate::syntax::tags::NAMESPACE;
use crate::syntax::xml::escape::{self, SECTION_END, SECTION_START};

impl Flat {
    /// Its text, unless the tokens do not nest as those of a file do.
    pub fn write(&self) -> Option<String> {
        let (mut out, mut open, mut rest) = (String::new(), Vec::<&Token>::new(), &*self.tokens);
        let mut is_in_tag = false;
        while let Some((first, after)) = rest.split_first() {
            if open.is_empty() && !(out.is_empty() && first.kind == Kind::Open) {
                return None;
            }
            let is_empty = first.kind == Kind::Close && !first.has_comment();
            let was_in_tag = std::mem::replace(
                &mut is_in_tag,
                matches!(first.kind, Kind::Open | Kind::Attribute),
            );
            if was_in_tag && first.kind != Kind::Attribute {
                out.push_str(if is_empty { "/>" } else { ">" });
            }
            let holds_code = open.last().is_some_and(|it| it.bounds_code());
            rest = match first.kind {
                Kind::Open if !holds_code => {
                    out.extend([&first.blank, "<", &self.spelt(first)]);
                    if open.is_empty() {
                        self.declare_imports(&mut out);
                    }
                    open.push(first);
                    after
                }
                Kind::Attribute if was_in_tag => {
                    let (value, after) = self.run(Kind::Value, after);
                    let blank = if first.blank.is_empty() { " " } else { &first.blank };
                    out.extend([blank, &self.spelt(first), "=", &escape::quoted(&value)]);
                    after
                }
                Kind::Close if was_in_tag && is_empty => {
                    open.pop().filter(|it| is_closed_by(it, first))?;
                    after
                }
                Kind::Close | Kind::Text | Kind::Code => {
                    let (content, end, after) = self.content(rest, holds_code)?;
                    let start = open.pop().filter(|it| is_closed_by(it, end))?;
                    out.extend([&content, "</", &self.spelt(start), ">"]);
                    after
                }
                _ => return None,
            };
        }
        (open.is_empty() && !out.is_empty()).then(|| out + "\n")
    }

    /// The header of a patch's hunk has them in this form too.
    pub fn declarations(&self) -> impl Iterator<Item = String> {
        self.imports.iter().map(|it| format!("xmlns:{}={}", it.prefix, escape::quoted(&it.uri)))
    }

    fn declare_imports(&self, out: &mut String) {
        out.extend([" xmlns=\"", NAMESPACE, "\""]);
        self.declarations().for_each(|it| out.extend(["\n     ", &it]));
    }

    fn spelt(&self, token: &Token) -> String {
        match token.home.as_ref().and_then(|home| self.import_of(home)) {
            Some(import) => format!("{}:{}", import.prefix, token.text),
            None => token.text.clone(),
        }
    }

    /// The text of the first `tokens` that are of this kind, and the others.
    fn run<'t>(&self, kind: Kind, tokens: &'t [Token]) -> (String, &'t [Token]) {
        let (run, rest) = tokens.split_at(tokens.iter().take_while(|it| it.kind == kind).count());
        (run.iter().map(|it| it.blank.clone() + &self.spelt(it)).collect(), rest)
    }

    /// What is written before the end of an element, that end, and the tokens after it.
    fn content<'t>(
        &self,
        tokens: &'t [Token],
        is_code: bool,
    ) -> Option<(String, &'t Token, &'t [Token])> {
        let (mut text, rest) = self.run(if is_code { Kind::Code } else { Kind::Text }, tokens);
        let (end, after) = rest.split_first().filter(|(end, _)| end.kind == Kind::Close)?;
        if is_code {
            text.push_str(&end.blank);
        } else if rest.len() == tokens.len() {
            return Some((end.blank.clone(), end, after));
        }
        let written = if text.contains(SECTION_END) || text.contains('\r') {
            escape::content(&text)
        } else if escape::wants_section(&text) || (!is_code && text.trim().is_empty()) {
            [SECTION_START, &text, SECTION_END].concat()
        } else {
            text
        };
        Some((written, end, after))
    }
}

fn is_closed_by(start: &Token, end: &Token) -> bool {
    end.is(Kind::Close, "") || (start.text == end.text && start.home == end.home)
}
