//! The token table: the name that each token stands for, and the making of a new table.

use super::check::TOKEN;
use super::document::{self, Layout};
use super::layout::{
    End, Member, Name, Operand, Package, Token, TokenKind, TokenNumber, TokenRef, While,
};
use crate::diagnostic::{Diagnostic, Report};
use crate::path::Step;
use crate::pool::Pool;
use crate::wire::{self, At};
use crate::{codes, limits};

#[derive(Clone, Copy)]
enum State {
    Unvisited,
    Open,
    /// How long its name is, and how deep it nests.
    Measured {
        length: usize,
        height: usize,
    },
    Faulty,
}

/// The name of each token. One that is part of a cycle or past a limit has none.
///
/// All names are measured before any is made, so a refusal costs no memory. Those of the paths may
/// take `budget` bytes together.
pub(super) fn expand(
    tokens: &[At<Token>],
    budget: usize,
    report: &mut Report,
) -> Vec<Option<String>> {
    let mut ruler = Ruler { tokens, states: vec![State::Unvisited; tokens.len()] };
    let mut left = Some(budget);
    for (index, token) in tokens.iter().enumerate() {
        let fault = match ruler.measure(index, 0) {
            Ok(State::Measured { length, .. }) if token.parts.is_some() && left.is_some() => {
                left = left.and_then(|left| left.checked_sub(length));
                let message =
                    || format!("together, the path tokens expand past the limit of {budget} bytes");
                left.is_none().then(|| codes::LIMIT.says(message()))
            }
            measured => measured.err(),
        };
        report.extend(
            fault.map(|fault| fault.at(token.range.clone()).in_field(Step::item("tokens", index))),
        );
    }
    let name = |(token, state): (&At<Token>, State)| match state {
        State::Measured { length, .. } if token.parts.is_none() || left.is_some() => {
            let mut name = String::with_capacity(length);
            push_name(&mut name, token, tokens);
            Some(name)
        }
        _ => None,
    };
    tokens.iter().zip(ruler.states).map(name).collect()
}

fn push_name(name: &mut String, token: &Token, tokens: &[At<Token>]) {
    name.extend(token.text.iter().map(|text| text.0.lossy()));
    let parts = token.parts.iter().flat_map(|parts| parts.iter());
    for (position, part) in parts.filter_map(|part| tokens.get(wire::index(part.index))).enumerate()
    {
        name.push_str(if position > 0 { "." } else { "" });
        push_name(name, part, tokens);
    }
}

struct Ruler<'a> {
    tokens: &'a [At<Token>],
    states: Vec<State>,
}

impl Ruler<'_> {
    fn measure(&mut self, index: usize, depth: usize) -> Result<State, Diagnostic> {
        let Some((token, state)) = self.tokens.get(index).zip(self.states.get_mut(index)) else {
            return Ok(State::Faulty);
        };
        match *state {
            State::Unvisited => *state = State::Open,
            State::Open => return Err(TOKEN.says("a path token contains itself")),
            settled => return Ok(settled),
        }
        let measured = match &token.parts {
            Some(parts) => self.measure_path(parts, depth),
            None => Ok(State::Measured {
                length: token.text.as_ref().map_or(0, |text| text.0.0.len()),
                height: 0,
            }),
        };
        if let Some(state) = self.states.get_mut(index) {
            *state = measured.as_ref().map_or(State::Faulty, |measured| *measured);
        }
        measured
    }

    fn measure_path(&mut self, parts: &[TokenRef], depth: usize) -> Result<State, Diagnostic> {
        let too_deep = || {
            codes::LIMIT.says(format!(
                "path tokens nest deeper than the limit of {} levels",
                limits::NESTING
            ))
        };
        if depth >= limits::NESTING {
            return Err(too_deep());
        }
        let (mut length, mut height) = (parts.len().saturating_sub(1), 1);
        for part in parts {
            let State::Measured { length: more, height: below } =
                self.measure(wire::index(part.index), depth.saturating_add(1))?
            else {
                return Ok(State::Faulty);
            };
            (length, height) = (length.saturating_add(more), below.saturating_add(1).max(height));
        }
        if length > limits::PATH_LENGTH {
            return Err(codes::LIMIT.says(format!(
                "a path token expands past the limit of {} bytes",
                limits::PATH_LENGTH
            )));
        }
        if height > limits::NESTING {
            Err(too_deep())
        } else {
            Ok(State::Measured { length, height })
        }
    }
}

/// What kind of token a new name gets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// A text token, dots or not: the name of a declaration or a library.
    Text,
    /// A path token if it has dots: a reference to a declaration.
    Path,
}

impl Package {
    /// Visits each use of a token outside the table, in the order in which the compiler makes
    /// tokens as a rule: the content of a member before its name.
    pub fn visit_tokens(&mut self, visit: &mut impl FnMut(&mut TokenRef, Form)) {
        self.members.0.iter_mut().for_each(|member| member.value.visit_tokens(visit));
        self.dependencies
            .0
            .iter_mut()
            .for_each(|dependency| visit(&mut dependency.name, Form::Text));
    }
}

impl Member {
    fn visit_tokens(&mut self, visit: &mut impl FnMut(&mut TokenRef, Form)) {
        fn code(
            body: &mut Option<super::layout::Body>,
            visit: &mut impl FnMut(&mut TokenRef, Form),
        ) {
            let instructions = body.iter_mut().flat_map(|body| &mut body.code.value.instructions);
            for operand in
                instructions.flat_map(|instruction| instruction.value.operands.iter_mut())
            {
                match operand {
                    Operand::Name(token) => visit(token, Form::Path),
                    Operand::Type(r#type) => {
                        r#type.of.iter_mut().for_each(|token| visit(token, Form::Path))
                    }
                    _ => {}
                }
            }
        }
        self.members
            .iter_mut()
            .flat_map(|members| &mut members.0)
            .for_each(|member| member.value.visit_tokens(visit));
        self.pairs
            .iter_mut()
            .flat_map(|pairs| &mut pairs.0)
            .for_each(|pair| visit(&mut pair.value.name, Form::Text));
        code(&mut self.body, visit);
        for parameter in self.parameters.iter_mut().flat_map(|parameters| &mut parameters.0) {
            code(&mut parameter.default, visit);
            visit(&mut parameter.name, Form::Text);
            visit(&mut parameter.r#type, Form::Path);
        }
        self.result
            .iter_mut()
            .flat_map(|result| &mut result.0)
            .for_each(|result| visit(&mut result.r#type, Form::Path));
        for local in self.locals.iter_mut().flat_map(|locals| &mut locals.0) {
            visit(&mut local.name, Form::Text);
            visit(&mut local.r#type, Form::Path);
        }
        self.library
            .iter_mut()
            .chain(&mut self.alias)
            .chain([&mut self.name])
            .for_each(|token| visit(token, Form::Text));
        let interfaces =
            self.implements.iter_mut().flat_map(|all| &mut all.0).map(|one| &mut one.interface);
        self.r#type
            .iter_mut()
            .chain(&mut self.extends)
            .chain(interfaces)
            .for_each(|token| visit(token, Form::Path));
    }
}

/// A token table that is being built.
pub(super) struct Table {
    pub tokens: Vec<At<Token>>,
    names: Pool<String>,
}

impl Table {
    /// Starts from the tokens that a document lists.
    pub fn new(layout: &Layout, report: &mut Report) -> Self {
        let tokens = layout.tokens.iter().enumerate().map(|(index, listed)| token(index, listed));
        let tokens: Vec<_> = tokens.collect();
        let size = wire::encode(&tokens).map_or(0, |bytes| bytes.len());
        let mut faults = Report::default();
        let names = expand(&tokens, limits::expansion(size), &mut faults);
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
    pub fn intern(&mut self, name: &str, form: Form) -> TokenRef {
        self.ensure(name, form);
        TokenRef::new(self.names.intern(name.to_owned()))
    }

    fn ensure(&mut self, name: &str, form: Form) -> usize {
        let name = name.to_owned();
        self.names.position(&name).unwrap_or_else(|| {
            let listed = match form == Form::Path && name.contains('.') {
                true => document::Token::Path(
                    name.split('.').map(|part| self.ensure(part, Form::Text)).collect(),
                ),
                false => document::Token::Text(name.clone()),
            };
            self.tokens.push(token(self.tokens.len(), &listed));
            self.names.push(name)
        })
    }
}

fn token(index: usize, listed: &document::Token) -> At<Token> {
    let (kind, text, parts) = match listed {
        document::Token::Text(text) => (TokenKind::Text, Some(Name(text.as_str().into())), None),
        document::Token::Path(parts) => {
            (TokenKind::Path, None, Some(While(parts.iter().copied().map(TokenRef::new).collect())))
        }
    };
    Token { kind, index: TokenNumber(index as u64), text, parts, end: End::End }.into()
}
