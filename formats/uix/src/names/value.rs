//! Parses a value.

use binspect_core::{Diagnostic, DiagnosticExt, Lexer, Named, Token};

use crate::document::colour_lint;
use crate::layout::{PartKind, ValueType};
use crate::load::{Component, Value};

impl Value {
    /// Reads the form that `Display` writes. The parentheses are optional.
    pub(crate) fn parse(lexer: &mut Lexer<'_>) -> Result<Self, Diagnostic> {
        let head = lexer.token("a value such as `Size(4, 3)`")?;
        if head.text.contains('.') {
            let member = head.read(|text| Component::parse(PartKind::Enum, text))?;
            return Ok(Self { r#type: ValueType::Enum, components: vec![member] });
        }
        let r#type = head.read(|name| ValueType::named("type of value", name))?;
        let has_parentheses = lexer.eat('(');
        let value = Self::parse_parts(r#type, lexer)?;
        if has_parentheses {
            lexer.expect(')')?;
        }
        Ok(value)
    }

    pub(super) fn parse_parts(
        r#type: ValueType,
        lexer: &mut Lexer<'_>,
    ) -> Result<Self, Diagnostic> {
        let components = r#type.parts().iter().map(|slot| match lexer.token(slot.name)? {
            token if slot.kind == PartKind::Text && token.is("null") => Ok(Component::Text(None)),
            token if slot.kind == PartKind::Color && is_number_next(lexer) => {
                channels(token, lexer).read(|text| Component::parse(slot.kind, text))
            }
            token => {
                let lint = colour_lint(r#type.key(), &token.text);
                lexer.findings.extend(lint.map(|lint| lint.at(token.range.clone())));
                token.read(|text| Component::parse(slot.kind, text))
            }
        });
        Ok(Self { r#type, components: components.collect::<Result<_, _>>()? })
    }
}

fn is_number_next(lexer: &Lexer<'_>) -> bool {
    lexer.ahead().peek().is_some_and(|next| next.is_ascii_digit())
}

/// A colour as markup writes it, as one token. The lexer takes its commas for blanks.
fn channels<'a>(mut color: Token<'a>, lexer: &mut Lexer<'a>) -> Token<'a> {
    while is_number_next(lexer)
        && let Some(next) = lexer.word_until(b' ')
    {
        color.text.to_mut().extend([",", &next.text]);
        color.range.end = next.range.end;
    }
    color
}
