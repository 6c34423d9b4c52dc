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

#[derive(Clone)]
enum State {
    Unvisited,
    Open,
    /// The name, and how deep the token nests.
    Named(String, usize),
    Faulty,
}

/// The name of each token. One that is part of a cycle or past a limit has none.
pub(super) fn expand(
    tokens: &[At<Token>],
    budget: usize,
    report: &mut Report,
) -> Vec<Option<String>> {
    let mut expander = Expander { tokens, states: vec![State::Unvisited; tokens.len()], budget };
    for (index, token) in tokens.iter().enumerate() {
        if let Err(diagnostic) = expander.visit(index, 0) {
            report.add(diagnostic.at(token.range.clone()).in_field(Step::item("tokens", index)));
            if expander.budget == 0 {
                break;
            }
        }
    }
    expander
        .states
        .into_iter()
        .map(|state| if let State::Named(name, _) = state { Some(name) } else { None })
        .collect()
}

struct Expander<'a> {
    tokens: &'a [At<Token>],
    states: Vec<State>,
    /// How many more bytes the names of all path tokens may take.
    budget: usize,
}

impl Expander<'_> {
    fn visit(&mut self, index: usize, depth: usize) -> Result<(), Diagnostic> {
        let (Some(token), Some(state)) = (self.tokens.get(index), self.states.get_mut(index))
        else {
            return Ok(());
        };
        match state {
            State::Unvisited => *state = State::Open,
            State::Open => return Err(TOKEN.says("a path token contains itself")),
            State::Named(..) | State::Faulty => return Ok(()),
        }
        let result = match &token.parts {
            Some(parts) => self.join(parts, depth),
            None => Ok(State::Named(
                token.text.as_ref().map(|text| text.0.lossy().into()).unwrap_or_default(),
                0,
            )),
        };
        let (state, result) =
            result.map_or_else(|error| (State::Faulty, Err(error)), |state| (state, Ok(())));
        self.states.splice(index..=index, [state]);
        result
    }

    fn join(&mut self, parts: &[TokenRef], depth: usize) -> Result<State, Diagnostic> {
        let too_deep = || {
            codes::LIMIT.says(format!(
                "path tokens nest deeper than the limit of {} levels",
                limits::NESTING
            ))
        };
        let (mut name, mut height) = (String::new(), 1_usize);
        for (position, part) in parts.iter().enumerate() {
            if depth >= limits::NESTING {
                return Err(too_deep());
            }
            self.visit(wire::index(part.index), depth.saturating_add(1))?;
            let Some(State::Named(text, below)) = self.states.get(wire::index(part.index)) else {
                return Ok(State::Faulty);
            };
            name.push_str(if position > 0 { "." } else { "" });
            if name.len().saturating_add(text.len()) > limits::PATH_LENGTH {
                return Err(codes::LIMIT.says(format!(
                    "a path token expands past the limit of {} bytes",
                    limits::PATH_LENGTH
                )));
            }
            name.push_str(text);
            height = height.max(below.saturating_add(1));
        }
        self.budget = self.budget.saturating_sub(name.len());
        match () {
            () if self.budget == 0 => Err(codes::LIMIT
                .says("together, the path tokens expand past the limit for a file of this size")),
            () if height > limits::NESTING => Err(too_deep()),
            () => Ok(State::Named(name, height)),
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
