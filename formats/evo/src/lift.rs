//! From a package to its document.

use std::ops::Range;

use binspect_core::yaml::{RawBytes, RawBytesExt};
use binspect_core::{Diagnostic, LazyCode, Report, Usage, labels, map_pieces, wire};
use foldhash::HashMap;

use super::build::TokenTable;
use super::document::{
    Body, Document, Instruction, Layout, Local, Member, Operand, Pair, Parameter, Token,
};
use super::layout::{self, Address, Passing, TokenForm, TokenKind, TokenRef, Use};
use super::load::{File, Quirk, Shape};

pub(super) fn document(file: &File<'_>) -> Result<Document, Diagnostic> {
    Lifter { file, has_code: true }.document()
}

/// The document with every body left empty.
pub(super) fn skeleton(file: &File<'_>) -> Result<Document, Diagnostic> {
    Lifter { file, has_code: false }.document()
}

/// The code of each body, in the order in which a document has them.
pub(super) fn runs<'a>(file: &'a File<'_>) -> Vec<Vec<LazyCode<'a>>> {
    let mut bodies = Vec::new();
    collect_bodies(&file.package.members, &mut bodies);
    let of_shape = |shape: &'a Shape<'_>| {
        shape.outline.pieces().map(move |piece| {
            LazyCode::new(piece.indices().len(), move || code(file, shape, piece.bytes()))
        })
    };
    bodies
        .into_iter()
        .map(|body| file.shape(body.code.range.start).into_iter().flat_map(of_shape).collect())
        .collect()
}

fn collect_bodies<'a>(members: &'a [layout::Member], bodies: &mut Vec<&'a layout::Body>) {
    for member in members {
        collect_bodies(&member.members, bodies);
        let defaults = member.parameters.iter().filter_map(|parameter| parameter.default.as_ref());
        bodies.extend(defaults.chain(member.body.as_ref()));
    }
}

/// Each use of a token, in the order of building.
fn uses(file: &File<'_>) -> Vec<(TokenRef, TokenForm)> {
    let in_code = map_pieces(&file.shapes, file.bytes.len(), |shape| {
        let mut tokens = Vec::new();
        if shape.tokens_needed > 0 {
            shape.each(|_, instruction| tokens.extend(instruction.tokens()));
        }
        (shape.start, tokens)
    });
    let (mut in_code, mut uses) = (HashMap::from_iter(in_code), Vec::new());
    file.package.clone().visit_uses(&mut |used| match used {
        Use::Token(token, form) => uses.push((*token, form)),
        Use::Code(code) => {
            let tokens = in_code.remove(&code.range.start).unwrap_or_default();
            uses.extend(tokens.into_iter().map(|token| (token, TokenForm::Path)));
        }
    });
    uses
}

/// Lists the token table, unless the names alone would make it again.
fn layout(file: &File<'_>) -> Result<Layout, Diagnostic> {
    let (uses, name) = (uses(file), |token| file.name(token).unwrap_or_default());
    let usage = Usage::of(
        uses.iter().map(|&(token, _)| (wire::index(token.index), name(token))),
        file.bytes.len(),
    )?;
    let mut layout =
        Layout { trailing: RawBytes::of(file.bytes, file.rest.clone()), ..Layout::default() };
    let mut usual = TokenTable::new(&layout, &mut Report::default());
    let listed = |tokens: &[layout::Token]| tokens.iter().map(token).collect::<Vec<_>>();
    let tokens = listed(&file.package.tokens);
    if !(uses.iter().all(|&(token, form)| usual.intern(name(token), form) == token)
        && listed(&usual.tokens) == tokens)
    {
        (layout.tokens, layout.repeats) = (tokens, usage.repeats(&file.names));
    }
    Ok(layout)
}

fn token(token: &layout::Token) -> Token {
    match token.kind {
        TokenKind::Text => Token::Text(String::from_utf8_lossy(&token.text).into()),
        TokenKind::Path => Token::Path(each(&token.parts, |part| wire::index(part.index))),
    }
}

fn each<T, U>(items: &[T], lift: impl FnMut(&T) -> U) -> Vec<U> {
    items.iter().map(lift).collect()
}

struct Lifter<'a> {
    file: &'a File<'a>,
    has_code: bool,
}

impl Lifter<'_> {
    fn document(&self) -> Result<Document, Diagnostic> {
        let package = &self.file.package;
        Ok(Document {
            layout: layout(self.file)?,
            dependencies: each(&package.dependencies, |dependency| self.name(dependency.name)),
            members: self.members(&package.members),
            ..Document::default()
        })
    }

    fn name(&self, token: TokenRef) -> String {
        self.file.name(token).unwrap_or_default().to_owned()
    }

    fn members(&self, members: &[layout::Member]) -> Vec<Member> {
        each(members, |member| self.member(member))
    }

    fn member(&self, member: &layout::Member) -> Member {
        let name = |token| self.name(token);
        Member {
            kind: member.kind,
            access: member.access,
            name: name(member.name),
            quirk: member.doubled_kind.map(|_| Quirk::DoubledTag),
            extends: member.extends.map(name),
            implements: each(&member.implements, |implements| name(implements.interface)),
            members: self.members(&member.members),
            pairs: each(&member.pairs, |pair| Pair {
                name: name(pair.name),
                value: pair.value,
                quirk: pair.tag.is_none().then_some(Quirk::Untagged),
            }),
            r#type: member.r#type.map(name),
            parameters: each(&member.parameters, |parameter| Parameter {
                name: name(parameter.name),
                r#type: name(parameter.r#type),
                kind: parameter.kind,
                by_reference: parameter.passing == Passing::ByReference,
                default: parameter.default.as_ref().map(|body| self.body(body)),
            }),
            result: member.result.as_ref().map(|result| name(result.r#type)),
            locals: each(&member.locals, |local| Local {
                name: name(local.name),
                r#type: name(local.r#type),
            }),
            body: member.body.as_ref().map(|body| self.body(body)),
            library: member.library.map(name),
            alias: member.alias.map(name),
        }
    }

    fn body(&self, body: &layout::Body) -> Body {
        let Some(shape) = self.file.shape(body.code.range.start) else { return Body::default() };
        let range = 0..if self.has_code { shape.len() } else { 0 };
        Body { code: code(self.file, shape, range), quirk: shape.quirk }
    }
}

/// The instructions in a range of a body.
fn code(file: &File<'_>, shape: &Shape<'_>, range: Range<usize>) -> Vec<Instruction> {
    let mut code = Vec::new();
    shape.each_in(range, |Range { start, .. }, read| {
        let labels = Vec::from_iter(shape.is_target(start).then(|| labels::generated(start)));
        let lifted =
            instruction(read, shape, |token| file.name(token).unwrap_or_default().to_owned());
        code.extend(lifted.map(|lifted| Instruction { labels, ..lifted }));
    });
    code
}

fn instruction(
    instruction: &layout::Instruction,
    shape: &Shape<'_>,
    mut name: impl FnMut(TokenRef) -> String,
) -> Option<Instruction> {
    let mut lifted = Instruction::new(instruction.opcode.get()?, Vec::new());
    for operand in instruction.operands.iter() {
        lifted.operands.push(match operand {
            layout::Operand::Name(token) => Operand::Name(name(*token)),
            layout::Operand::BareType(r#type) => Operand::Type(*r#type),
            layout::Operand::Literal(literal) => Operand::of_literal(lifted.data_type()?, literal),
            layout::Operand::Intrinsic(number) => Operand::Unsigned((*number).into()),
            layout::Operand::Type(r#type) => {
                lifted.of = r#type.of.map(&mut name);
                Operand::Type(r#type.r#type)
            }
            layout::Operand::Label(Address(address)) => {
                let address = wire::index(*address);
                Operand::Label(labels::generated(shape.destination(address).unwrap_or(address)))
            }
        });
    }
    Some(lifted)
}
