//! The grammar of statements and methods. A mistake costs only the statement that has it.

use binspect_core::{DiagnosticExt, Offset, codes};
use nom::Parser as _;
use nom::combinator::{cut, opt};
use nom::multi::separated_list0;
use nom::sequence::{delimited, preceded};

use super::parser::{Parsed, Parser, Wanted, fail, name, path, sign};
use super::tokens::{self, Kind};
use super::tree::{Block, Branch, Expr, Method, Modifier, Stmt, StmtKind, Variable};
use crate::codes::MODIFIER;

/// What follows the statement or the method that starts `input`, which has a mistake.
fn skip(mut input: &str) -> &str {
    // The head of a `for` has two semicolons of its own.
    let mut inner = if sign("for")(input).is_ok() { 2_usize } else { 0 };
    let mut depth = 0_usize;
    loop {
        let (rest, token) = tokens::next(input);
        let is_last = match (token.kind, token.text) {
            (Kind::End, _) => return input,
            (Kind::Sign, "}") if depth == 0 => return input,
            (Kind::Sign, "{") => {
                depth = depth.plus(1);
                false
            }
            (Kind::Sign, "}") => {
                depth = depth.minus(1);
                depth == 0
            }
            (Kind::Sign, ";") if depth == 0 && inner > 0 => {
                inner = inner.minus(1);
                false
            }
            (Kind::Sign, ";") | (Kind::OpenString, _) => depth == 0,
            _ => false,
        };
        input = rest;
        if is_last && sign("else")(input).is_err() {
            return opt(sign(";")).parse(input).map_or(input, |(rest, _)| rest);
        }
    }
}

impl<'a> Parser<'a> {
    pub fn script(&self) -> Vec<Stmt> {
        let (mut rest, mut all) = self.statements(&self.text.value);
        while let Ok((after, brace)) = sign("}")(rest) {
            let diagnostic = codes::SYNTAX.says("this brace closes nothing");
            self.add(diagnostic.advising("remove it, or open its block").at(self.span(brace)));
            let (after, more) = self.statements(after);
            all.extend(more);
            rest = after;
        }
        all
    }

    /// The methods that can be read, and whether that is all of them.
    pub fn methods(&self) -> (Vec<Method>, bool) {
        let (mut input, mut all, mut are_whole) = (self.text.value.as_str(), Vec::new(), true);
        while tokens::next(input).1.kind != Kind::End && !self.has_enough_errors() {
            input = match self.method(input) {
                Ok((rest, method)) => {
                    all.push(method);
                    rest
                }
                Err(error) => {
                    self.report(error);
                    are_whole = false;
                    sign("}")(input).map_or_else(|_| skip(input), |(rest, _)| rest)
                }
            };
        }
        (all, are_whole)
    }

    fn method(&self, mut input: &'a str) -> Parsed<'a, Method> {
        let mut modifier = None;
        while let Ok((rest, word)) = sign("virtual").or(sign("override")).parse(input) {
            let own = if word == "virtual" { Modifier::Virtual } else { Modifier::Override };
            if modifier.is_some() {
                self.add(MODIFIER.at(self.span(word)));
            }
            (modifier, input) = (modifier.or(Some(own)), rest);
        }
        if (name, sign("(")).parse(input).is_ok() {
            return fail(input, Wanted::Part("the type of the result, such as `void`"));
        }
        let (rest, Variable { ty: result, name }) = self.variable(input)?;
        let parameters = separated_list0(sign(","), |it| {
            path(it).and_then(|_| cut(|it| self.variable(it)).parse(it))
        });
        let (rest, parameters) = delimited(sign("("), parameters, sign(")")).parse(rest)?;
        let (rest, body) = self.block(rest)?;
        Ok((rest, Method { modifier, result, name, parameters, body }))
    }

    /// All statements up to a closing brace or the end.
    fn statements(&self, mut input: &'a str) -> (&'a str, Vec<Stmt>) {
        let mut all = Vec::new();
        loop {
            let (_, token) = tokens::next(input);
            if token.kind == Kind::End || token.is("}") {
                return (input, all);
            }
            if self.has_enough_errors() {
                return (input.split_at(input.len()).1, all);
            }
            let (rest, statement) = self.statement(input);
            all.push(statement);
            input = rest;
        }
    }

    fn block(&self, input: &'a str) -> Parsed<'a, Block> {
        let (rest, brace) = sign("{")(input)?;
        let (rest, statements) = self.statements(rest);
        let rest = sign("}")(rest).map_or_else(
            |_| {
                let diagnostic =
                    codes::SYNTAX.says("a block is not closed").advising("write `}` here");
                self.add(diagnostic.versus("`}`", "the end").at(self.span_between(rest, rest)));
                rest
            },
            |(rest, _)| rest,
        );
        Ok((rest, Block { statements, span: self.span(brace) }))
    }

    fn statement(&self, input: &'a str) -> (&'a str, Stmt) {
        let span = self.span(tokens::next(input).1.text);
        let (rest, kind) =
            self.nested(input, || self.statement_kind(input)).unwrap_or_else(|error| {
                self.report(error);
                let local =
                    preceded(path, |it| self.word(it)).parse(input).ok().map(|(_, name)| name);
                (skip(input), StmtKind::Invalid { local })
            });
        (rest, Stmt { kind, span })
    }

    fn body(&self, input: &'a str) -> (&'a str, Box<Stmt>) {
        let (rest, statement) = self.statement(input);
        (rest, statement.into())
    }

    fn statement_kind(&self, input: &'a str) -> Parsed<'a, StmtKind> {
        let (rest, token) = tokens::next(input);
        match (token.kind, token.text) {
            (Kind::Sign, "{") => {
                self.block(input).map(|(rest, block)| (rest, StmtKind::Block(block)))
            }
            (Kind::Sign, "if") => self.branches(rest),
            (Kind::Sign, "while") => self.while_loop(rest),
            (Kind::Sign, "do") => self.do_loop(rest),
            (Kind::Sign, "for") => self.for_loop(rest),
            (Kind::Sign, "foreach") => self.foreach_loop(rest),
            (Kind::Sign, "[") => self.attribute(rest),
            (Kind::Sign, ";" | "}" | "else") | (Kind::End, _) => {
                fail(input, Wanted::Part("a statement"))
            }
            _ => self.simple_statement(input),
        }
    }

    /// One that ends in a semicolon, and has no other in it.
    fn simple_statement(&self, input: &'a str) -> Parsed<'a, StmtKind> {
        let (rest, kind) = match tokens::next(input) {
            (rest, token) if token.is("break") => (rest, StmtKind::Break),
            (rest, token) if token.is("continue") => (rest, StmtKind::Continue),
            (rest, token) if token.is("return") && sign(";")(rest).is_ok() => {
                (rest, StmtKind::Return(None))
            }
            (rest, token) if token.is("return") => {
                self.expression(rest).map(|(rest, value)| (rest, StmtKind::Return(Some(value))))?
            }
            _ if is_declaration(input) => self.declaration(input)?,
            _ => self.expression(input).map(|(rest, expr)| (rest, StmtKind::Expression(expr)))?,
        };
        Ok((self.semicolon(rest)?.0, kind))
    }

    /// One that is missing at the end of a line is reported, and then taken as read.
    fn semicolon(&self, input: &'a str) -> Parsed<'a, ()> {
        let (_, next) = tokens::next(input);
        let gap = input.get(..self.offset(next.text).minus(self.offset(input))).unwrap_or_default();
        match sign(";")(input) {
            Err(error) if gap.contains('\n') || next.kind == Kind::End || next.is("}") => {
                self.report(error);
                Ok((input, ()))
            }
            parsed => parsed.map(|(rest, _)| (rest, ())),
        }
    }

    fn variable(&self, input: &'a str) -> Parsed<'a, Variable> {
        (|it| self.ty(it), |it| self.word(it)).map(|(ty, name)| Variable { ty, name }).parse(input)
    }

    fn declaration(&self, input: &'a str) -> Parsed<'a, StmtKind> {
        let value = opt(preceded(sign("="), cut(|it| self.expression(it))));
        (|it| self.variable(it), value)
            .map(|(local, value)| StmtKind::Declare { local, value })
            .parse(input)
    }

    fn condition(&self, input: &'a str) -> Parsed<'a, Expr> {
        delimited(sign("("), |it| self.expression(it), sign(")")).parse(input)
    }

    fn branches(&self, mut input: &'a str) -> Parsed<'a, StmtKind> {
        let mut branches = Vec::new();
        loop {
            let (rest, condition) = self.condition(input)?;
            let (rest, body) = self.statement(rest);
            branches.push(Branch { condition, body });
            let Ok((rest, _)) = sign("else")(rest) else {
                return Ok((rest, StmtKind::If { branches, otherwise: None }));
            };
            let Ok((rest, _)) = sign("if")(rest) else {
                let (rest, otherwise) = self.body(rest);
                return Ok((rest, StmtKind::If { branches, otherwise: Some(otherwise) }));
            };
            input = rest;
        }
    }

    fn while_loop(&self, input: &'a str) -> Parsed<'a, StmtKind> {
        let (rest, condition) = self.condition(input)?;
        let (rest, body) = self.body(rest);
        Ok((rest, StmtKind::While { condition, body }))
    }

    fn do_loop(&self, input: &'a str) -> Parsed<'a, StmtKind> {
        let (rest, body) = self.body(input);
        let (rest, condition) = self.condition(sign("while")(rest)?.0)?;
        Ok((self.semicolon(rest)?.0, StmtKind::Do { body, condition }))
    }

    fn for_loop(&self, input: &'a str) -> Parsed<'a, StmtKind> {
        let as_statements = |all: Vec<Expr>| {
            let statement =
                |expr: Expr| Stmt { span: expr.span.clone(), kind: StmtKind::Expression(expr) };
            all.into_iter().map(statement).collect()
        };
        let (input, _) = sign("(")(input)?;
        let (rest, start) = if is_declaration(input) {
            let (rest, kind) = self.declaration(input)?;
            (sign(";")(rest)?.0, vec![Stmt { kind, span: self.span(tokens::next(input).1.text) }])
        } else {
            self.arguments(input, ";").map(|(rest, all)| (rest, as_statements(all)))?
        };
        let (rest, condition) = self.expression(rest)?;
        let (rest, steps) = self.arguments(sign(";")(rest)?.0, ")")?;
        let (rest, body) = self.body(rest);
        Ok((rest, StmtKind::For { start, condition, steps: as_statements(steps), body }))
    }

    fn foreach_loop(&self, input: &'a str) -> Parsed<'a, StmtKind> {
        let (rest, item) = delimited(sign("("), |it| self.variable(it), sign("in")).parse(input)?;
        let (rest, list) = self.expression(rest)?;
        let (rest, body) = self.body(sign(")")(rest)?.0);
        Ok((rest, StmtKind::ForEach { item, list, body }))
    }

    fn attribute(&self, input: &'a str) -> Parsed<'a, StmtKind> {
        let (rest, name) = self.word(input)?;
        let (rest, arguments) = self.arguments(sign("(")(rest)?.0, ")")?;
        Ok((sign("]")(rest)?.0, StmtKind::Attribute { name, arguments }))
    }
}

/// Whether a type and another word start `input`. That word may be a keyword by mistake.
fn is_declaration(input: &str) -> bool {
    path(input).is_ok_and(|(rest, _)| {
        let (after, next) = tokens::next(rest);
        next.kind == Kind::Name
            || (next.text.starts_with(char::is_alphabetic) && sign("=")(after).is_ok())
    })
}
