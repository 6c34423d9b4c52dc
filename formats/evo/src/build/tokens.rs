//! Makes a token table.

use binspect_core::{DiagnosticExt, Pool, Report, ReportExt, wire};

use crate::document::{self, Layout};
use crate::layout::{Token, TokenForm, TokenKind, TokenNumber, TokenRef};
use crate::load::expand;

/// A token table that is being built.
pub(crate) struct TokenTable {
    pub tokens: Vec<Token>,
    names: Pool<String>,
}

impl TokenTable {
    /// Starts from the tokens that a document lists.
    pub fn new(layout: &Layout, report: &mut Report) -> Self {
        let tokens = layout.tokens.iter().enumerate().map(|(index, listed)| token(index, listed));
        let tokens: Vec<_> = tokens.collect();
        let size = wire::encode(&tokens).map_or(0, |bytes| bytes.len());
        let mut faults = Report::default();
        let names = expand(&tokens, size, &mut faults);
        report.merge(faults.map(|fault| {
            let path = format!("layout.{}", fault.path().unwrap_or_default());
            fault.without_range().in_field(path)
        }));
        Self {
            tokens,
            names: Pool::new(names.into_iter().map(Option::unwrap_or_default), &layout.repeats),
        }
    }

    /// The token for the next use of a name, which is added if it is new.
    pub fn intern(&mut self, name: &str, form: TokenForm) -> TokenRef {
        self.ensure(name, form);
        TokenRef::new(self.names.intern(name))
    }

    fn ensure(&mut self, name: &str, form: TokenForm) -> usize {
        self.names.position(name).unwrap_or_else(|| {
            let listed = match form == TokenForm::Path && name.contains('.') {
                true => document::Token::Path(
                    name.split('.').map(|part| self.ensure(part, TokenForm::Text)).collect(),
                ),
                false => document::Token::Text(name.to_owned()),
            };
            self.tokens.push(token(self.tokens.len(), &listed));
            self.names.push(name.to_owned())
        })
    }
}

fn token(index: usize, listed: &document::Token) -> Token {
    let (kind, text, parts) = match listed {
        document::Token::Text(text) => (TokenKind::Text, text.as_str().into(), Vec::new()),
        document::Token::Path(parts) => {
            (TokenKind::Path, Vec::new(), parts.iter().copied().map(TokenRef::new).collect())
        }
    };
    Token { kind, index: TokenNumber(index as u64), text, parts, ..Token::default() }
}
