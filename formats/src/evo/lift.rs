//! From a package to its document.

use super::document::{Body, Document, Layout, Local, Member, Pair, Parameter, Quirk, Token};
use super::instruction::Instruction;
use super::layout::{self, Doubled, Members, Passing, TokenRef};
use super::load::{File, Shape};
use crate::diagnostic::{Diagnostic, Report};
use crate::pool::Usage;
use crate::{RawBytes, labels, wire};

pub(super) fn document(file: &File<'_>) -> Result<Document, Diagnostic> {
    let mut uses = Vec::new();
    file.package.clone().visit_tokens(&mut |token, _| {
        uses.push((wire::index(token.index), file.name(*token).unwrap_or_default()));
    });
    let repeats = Usage::of(uses.into_iter(), file.bytes.len())?.repeats(&file.names);
    let lifter = Lifter(file);
    let mut document = Document {
        dependencies: file
            .package
            .dependencies
            .iter()
            .map(|dependency| lifter.name(dependency.name))
            .collect(),
        members: lifter.members(&file.package.members),
        layout: Layout {
            trailing: RawBytes::of(file.bytes, file.rest.clone()),
            ..Layout::default()
        },
        ..Document::default()
    };
    if super::build::build(&document, &mut Report::default()) != file.bytes {
        let tokens = file.package.tokens.iter().map(|token| match (&token.text, &token.parts) {
            (Some(text), _) => Token::Text(text.0.lossy().into()),
            (None, parts) => Token::Path(
                parts
                    .iter()
                    .flat_map(|parts| parts.iter())
                    .map(|part| wire::index(part.index))
                    .collect(),
            ),
        });
        document.layout = Layout { tokens: tokens.collect(), repeats, ..document.layout };
    }
    Ok(document)
}

fn each<T, U>(items: Option<&[T]>, lift: impl FnMut(&T) -> U) -> Vec<U> {
    items.unwrap_or_default().iter().map(lift).collect()
}

struct Lifter<'a>(&'a File<'a>);

impl Lifter<'_> {
    fn name(&self, token: TokenRef) -> String {
        self.0.name(token).unwrap_or_default().to_owned()
    }

    fn members(&self, members: &Members) -> Vec<Member> {
        members.0.iter().map(|member| self.member(member)).collect()
    }

    fn member(&self, member: &layout::Member) -> Member {
        let name = |token| self.name(token);
        Member {
            kind: member.kind,
            access: member.access,
            name: name(member.name),
            quirk: matches!(member.doubled_kind, Some(Doubled(Some(_))))
                .then_some(Quirk::DoubledTag),
            extends: member.extends.map(name),
            implements: each(member.implements.as_deref(), |implements| name(implements.interface)),
            members: member
                .members
                .as_ref()
                .map(|members| self.members(members))
                .unwrap_or_default(),
            pairs: each(member.pairs.as_deref(), |pair| Pair {
                name: name(pair.name),
                value: pair.value.value,
                quirk: pair.tag.0.is_none().then_some(Quirk::Untagged),
            }),
            r#type: member.r#type.map(name),
            parameters: each(member.parameters.as_deref(), |parameter| Parameter {
                name: name(parameter.name),
                r#type: name(parameter.r#type),
                kind: parameter.kind,
                by_reference: parameter.passing == Passing::ByReference,
                default: parameter.default.as_ref().map(|body| self.body(body)),
            }),
            result: member
                .result
                .as_ref()
                .and_then(|result| result.0.as_ref())
                .map(|result| name(result.r#type)),
            locals: each(member.locals.as_deref(), |local| Local {
                name: name(local.name),
                r#type: name(local.r#type),
            }),
            body: member.body.as_ref().map(|body| self.body(body)),
            library: member.library.map(name),
            alias: member.alias.map(name),
        }
    }

    fn body(&self, body: &layout::Body) -> Body {
        let shape = Shape::of(body);
        let code = body.code.instructions.iter().filter_map(|instruction| {
            let offset = instruction.range.start.saturating_sub(body.code.range.start);
            let labels = shape
                .targets
                .contains(&offset)
                .then(|| labels::generated(offset))
                .into_iter()
                .collect();
            Some(Instruction {
                labels,
                ..Instruction::of(instruction, &shape, |token| self.name(token))?
            })
        });
        Body { code: code.collect(), quirk: shape.quirk }
    }
}
