//! The grammar of expressions. Operators are read by their [`Precedence`].

use binspect_core::{DiagnosticExt, Offset, codes};
use nom::Parser as _;
use nom::combinator::cut;
use nom::multi::separated_list1;
use nom::sequence::delimited;

use super::operator::{Operator, Precedence};
use super::parser::{Parsed, Parser, Wanted, fail, path, sign};
use super::tokens::{self, ARM_COLON, Kind, Token};
use super::tree::{Expr, ExprKind};
use crate::codes::INCREMENT;

/// How tightly `token` binds, if it can follow an operand.
fn precedence(token: Token<'_>) -> Option<Precedence> {
    Some(match Some(token.text).filter(|_| token.kind == Kind::Sign)? {
        "as" => Precedence::As,
        "=" => Precedence::Assignment,
        "?" => Precedence::Conditional,
        "??" => Precedence::Coalescing,
        "is" => Precedence::Relation,
        "." | "[" | "++" | "--" => Precedence::Primary,
        other => Operator::binary(other)?.precedence(),
    })
}

/// Whether `token` makes the brackets before it a cast. A minus there subtracts.
fn starts_operand(token: Token<'_>) -> bool {
    let signs = ["(", "!", "#", "this", "base", "new", "typeof", "true", "false", "null"];
    matches!(token.kind, Kind::Name | Kind::Number(_) | Kind::String)
        || signs.iter().any(|it| token.is(it))
}

impl<'a> Parser<'a> {
    /// The expression between the braces of a value, unless it has a mistake.
    pub fn value(&self, inside: &'a str) -> Option<Expr> {
        let parsed =
            self.expression(inside).and_then(|(rest, expr)| match tokens::next(rest).1.kind {
                Kind::End if self.is_closed(rest) => Ok((rest, expr)),
                Kind::End => fail(rest, Wanted::ClosedComment),
                _ => fail(rest, Wanted::Sign("}")),
            });
        parsed.map(|(_, expr)| expr).map_err(|error| self.report(error)).ok()
    }

    /// Whether the brace of a value follows `rest`, and is not taken by a comment there.
    fn is_closed(&self, rest: &str) -> bool {
        tokens::next(self.text.value.get(self.offset(rest)..).unwrap_or_default()).1.is("}")
    }

    pub fn expression(&self, input: &'a str) -> Parsed<'a, Expr> {
        self.operation(input, Precedence::As)
    }

    /// Expressions with commas between them, and the `closing` sign after them.
    pub fn arguments(&self, input: &'a str, closing: &'static str) -> Parsed<'a, Vec<Expr>> {
        if let Ok((rest, _)) = sign(closing)(input) {
            return Ok((rest, Vec::new()));
        }
        let (rest, all) = separated_list1(sign(","), cut(|it| self.expression(it))).parse(input)?;
        Ok((sign(closing)(rest)?.0, all))
    }

    /// The expression from the token `first` up to `rest`.
    fn node(&self, first: &str, rest: &'a str, kind: ExprKind) -> Parsed<'a, Expr> {
        let (span, height) = (self.span_between(first, rest), kind.height().plus(1));
        self.room_for(height, rest)?;
        Ok((rest, Expr { kind: kind.into(), span, height }))
    }

    /// An operand, and all operators after it that bind at least as tightly as `least`.
    fn operation(&self, input: &'a str, least: Precedence) -> Parsed<'a, Expr> {
        self.nested(input, || {
            let first = tokens::next(input).1.text;
            let (mut input, mut left) = self.operand(input)?;
            loop {
                let (rest, token) = tokens::next(input);
                let Some(own) = precedence(token).filter(|&own| own >= least) else {
                    return Ok((input, left));
                };
                let (rest, kind) = match own {
                    Precedence::Primary => self.postfix(left, token, rest)?,
                    _ => self.infix(left, token, rest, own)?,
                };
                (input, left) = self.node(first, rest, kind)?;
            }
        })
    }

    fn infix(
        &self,
        left: Expr,
        token: Token<'a>,
        input: &'a str,
        own: Precedence,
    ) -> Parsed<'a, ExprKind> {
        let at = self.span(token.text).start;
        if token.is("as") || token.is("is") {
            let (rest, ty) = self.ty(input)?;
            return Ok(match token.is("as") {
                true => (rest, ExprKind::As { value: left, sign: at, ty }),
                false => (rest, ExprKind::Is { value: left, sign: at, ty }),
            });
        }
        if token.is("?") {
            let (rest, then) = self.expression(input)?;
            let (rest, otherwise) = self.operation(sign(ARM_COLON)(rest)?.0, own)?;
            return Ok((
                rest,
                ExprKind::Conditional { condition: left, sign: at, then, otherwise },
            ));
        }
        let (rest, right) =
            self.operation(input, if token.is("=") { own } else { own.tighter() })?;
        let kind = match Operator::binary(token.text) {
            Some(operator) => ExprKind::Binary { left, sign: at, operator, right },
            None if token.is("=") => ExprKind::Assign { target: left, sign: at, value: right },
            None => ExprKind::Coalesce { value: left, sign: at, fallback: right },
        };
        Ok((rest, kind))
    }

    fn postfix(&self, object: Expr, token: Token<'a>, input: &'a str) -> Parsed<'a, ExprKind> {
        if token.is("[") {
            let (rest, indices) = self.arguments(input, "]")?;
            return Ok((
                rest,
                ExprKind::Index { object, sign: self.span(token.text).start, indices },
            ));
        }
        if !token.is(".") {
            return Ok((input, self.increment(token, &object)));
        }
        let (rest, member) = self.word(input)?;
        let Ok((rest, _)) = sign("(")(rest) else {
            return Ok((rest, ExprKind::Member { object, member }));
        };
        let (rest, arguments) = self.arguments(rest, ")")?;
        Ok((rest, ExprKind::Call { object: Some(object), method: member, arguments }))
    }

    fn increment(&self, token: Token<'a>, operand: &Expr) -> ExprKind {
        let name = if let ExprKind::Name(name) = &*operand.kind { name } else { "x" };
        let help = format!("write `{name} = {name} {} 1`", if token.is("++") { '+' } else { '-' });
        let diagnostic = INCREMENT.says(format!("scripts have no `{}`", token.text));
        self.add(diagnostic.advising(help).at(self.span(token.text)));
        ExprKind::Invalid
    }

    fn operand(&self, input: &'a str) -> Parsed<'a, Expr> {
        let (rest, token) = tokens::next(input);
        let (rest, kind) = match (token.kind, token.text) {
            (Kind::Sign, "(") => return self.bracketed(token.text, rest),
            (Kind::Sign, "!" | "-" | "++" | "--") => {
                let (rest, operand) = self.operation(rest, Precedence::Prefix)?;
                match token.text {
                    "!" => (rest, ExprKind::Unary { operator: Operator::Not, operand }),
                    "-" => (rest, ExprKind::Unary { operator: Operator::Negate, operand }),
                    _ => (rest, self.increment(token, &operand)),
                }
            }
            (Kind::Sign, "#") => {
                let (rest, watched) = self.expression(rest)?;
                (sign("#")(rest)?.0, ExprKind::Trigger(watched))
            }
            (Kind::Sign, "new") => {
                let (rest, (ty, _)) = (|it| self.ty(it), sign("(")).parse(rest)?;
                let (rest, arguments) = self.arguments(rest, ")")?;
                (rest, ExprKind::New { ty, arguments })
            }
            (Kind::Name, _) => self.named(input)?,
            _ => self.atom(input)?,
        };
        self.node(token.text, rest, kind)
    }

    /// An operand that has no other in it.
    fn atom(&self, input: &'a str) -> Parsed<'a, ExprKind> {
        let (rest, Token { kind, text }) = tokens::next(input);
        let kind = match (kind, text) {
            (Kind::Sign, "typeof") => {
                return delimited(sign("("), |it| self.ty(it), sign(")"))
                    .map(ExprKind::TypeOf)
                    .parse(rest);
            }
            (Kind::Sign, "this") => ExprKind::This,
            (Kind::Sign, "base") => ExprKind::Base,
            (Kind::Sign, "null") => ExprKind::Null,
            (Kind::Sign, "true" | "false") => ExprKind::Token { ty: "Boolean", text: text.into() },
            (Kind::Number(ty), _) => {
                ExprKind::Token { ty, text: text.trim_end_matches('L').into() }
            }
            (Kind::String, _) => self.string(text),
            _ => return fail(input, Wanted::Part("an expression")),
        };
        Ok((rest, kind))
    }

    fn string(&self, token: &'a str) -> ExprKind {
        let inside = token.split('"').nth(1).unwrap_or(token);
        if token.starts_with('@') {
            return ExprKind::String(inside.encode_utf16().collect());
        }
        let units = self.text.expand(self.offset(inside).span(inside.len()));
        units.map(ExprKind::String).unwrap_or_else(|fault| {
            let ends_early = inside.ends_with('\\') && !inside.ends_with("\\\\");
            self.add(if ends_early {
                fault.advising("write \\u0022 for a quote in a string")
            } else {
                fault
            });
            ExprKind::Invalid
        })
    }

    /// A symbol, a call of an own method, or a type before its member.
    fn named(&self, input: &'a str) -> Parsed<'a, ExprKind> {
        let (rest, word) = self.word(input)?;
        match tokens::next(rest) {
            (rest, token) if token.is("(") => {
                let (rest, arguments) = self.arguments(rest, ")")?;
                Ok((rest, ExprKind::Call { object: None, method: word, arguments }))
            }
            (_, token) if token.is(":") => {
                // Without the dot, this is more likely to be the arms of a `?` than a type.
                sign(".")(path(input)?.0).or_else(|_| fail(rest, Wanted::Sign(ARM_COLON)))?;
                self.ty(input).map(|(rest, ty)| (rest, ExprKind::Type(ty)))
            }
            _ => Ok((rest, ExprKind::Name(word.name))),
        }
    }

    /// A cast or an expression in brackets, after its `opening` one.
    fn bracketed(&self, opening: &'a str, input: &'a str) -> Parsed<'a, Expr> {
        if let Ok((after, ([prefix, _], _))) = (path, sign(")")).parse(input)
            && (starts_operand(tokens::next(after).1) || !prefix.is_empty())
        {
            // `#(name)#` ends a trigger by mistake, unless an operand follows to start another.
            if sign("#")(after).is_ok_and(|(rest, _)| !starts_operand(tokens::next(rest).1)) {
                return self.false_cast(opening, after);
            }
            if tokens::next(after).1.is("-") {
                return fail(after, Wanted::Part("the operand of the cast in brackets"));
            }
            let (ty, (rest, value)) =
                (self.ty(input)?.1, self.operation(after, Precedence::Prefix)?);
            return self.node(opening, rest, ExprKind::Cast { ty, value });
        }
        let (rest, inner) = self.expression(input)?;
        let (rest, _) = sign(")")(rest)?;
        let next = tokens::next(rest).1;
        // On a new line, it is rather a semicolon that is missing.
        if !starts_operand(next) || rest.trim_start_matches([' ', '\t']).starts_with('\n') {
            return Ok((rest, inner));
        }
        self.false_cast(opening, rest)
    }

    /// Reports the brackets from `opening` up to `rest`, which Iris takes for a cast.
    fn false_cast(&self, opening: &'a str, rest: &'a str) -> Parsed<'a, Expr> {
        let next = tokens::next(rest).1;
        let diagnostic = codes::SYNTAX
            .says("brackets before an operand or a `#` are a cast, and these hold no type");
        let help =
            if next.is("#") { "remove the brackets" } else { "name a type, or add an operator" };
        self.add(diagnostic.advising(help).at(self.span_between(opening, rest)));
        let rest = if next.is("#") { rest } else { self.operation(rest, Precedence::Prefix)?.0 };
        self.node(opening, rest, ExprKind::Invalid)
    }
}
