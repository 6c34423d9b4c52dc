//! From a document to bytes.

use super::document::{Body, Document, Member, Parameter, Quirk};
use super::instruction::Operand;
use super::layout::{
    self, Address, Code, Doubled, End, Length, Maybe, MemberKind, Members, PairTag, ParameterKind,
    Passing, TokenRef, While,
};
use super::tokens::Table;
use crate::diagnostic::{Diagnostic, Report};
use crate::labels::Labels;
use crate::text::{Named, Shown};
use crate::{codes, limits, wire};

/// The base of a class that names none, as the compiler has it.
const ROOT_CLASS: &str = "global.object";

pub(super) fn build(document: &Document, report: &mut Report) -> Vec<u8> {
    let mut builder = Builder { names: Vec::new(), report };
    let dependencies =
        document.dependencies.iter().enumerate().map(|(index, name)| layout::Dependency {
            name: builder.name(name, &format!("dependencies[{index}]")),
            ..Default::default()
        });
    let mut package =
        layout::Package { dependencies: While(dependencies.collect()), ..Default::default() };
    package.members = builder.members(&document.members, "", 0);

    let Builder { names, .. } = builder;
    let mut table = Table::new(&document.layout, report);
    package.visit_tokens(&mut |token, form| {
        *token = table.intern(names.get(wire::index(token.index)).unwrap_or(&""), form);
    });
    package.tokens = While(table.tokens);
    let mut bytes = wire::encode(&package).map_err(|error| report.add(error)).unwrap_or_default();
    bytes.extend(&document.layout.trailing.0);
    bytes
}

struct Builder<'a, 'r> {
    /// Each use of a name. Tokens are positions in this until the table is made.
    names: Vec<&'a str>,
    report: &'r mut Report,
}

impl<'a> Builder<'a, '_> {
    fn refuse(&mut self, diagnostic: Diagnostic, path: &str) {
        self.report.add(diagnostic.in_field(path));
    }

    fn name(&mut self, name: &'a str, path: &str) -> TokenRef {
        if name.contains('\0') {
            self.refuse(
                codes::OPERAND
                    .says(format!("the name {} has a zero byte, which would end it", Shown(name))),
                path,
            );
        }
        self.names.push(name);
        TokenRef::new(self.names.len().saturating_sub(1))
    }

    /// Whether the marker is there. It must be one of `allowed`.
    fn has_quirk(&mut self, quirk: Option<Quirk>, allowed: &[Quirk], path: &str) -> bool {
        if let Some(quirk) = quirk.filter(|quirk| !allowed.contains(quirk)) {
            self.refuse(
                codes::OPERAND
                    .says(format!("the quirk `{}` does not apply here", quirk.name()))
                    .advising("remove it"),
                path,
            );
        }
        quirk.is_some()
    }

    fn members(&mut self, members: &'a [Member], outer: &str, depth: usize) -> Members {
        if depth >= limits::NESTING && !members.is_empty() {
            self.refuse(layout::too_deep(), outer.trim_end_matches('.'));
            return Members::default();
        }
        let built = members.iter().enumerate().map(|(index, member)| {
            self.member(member, &format!("{outer}members[{index}]"), depth).into()
        });
        Members(built.collect())
    }

    /// Refuses each field that the kind of member has no place for, or cannot do without.
    fn check_fields(&mut self, member: &Member, path: &str) {
        let kind = member.kind;
        let (is_class, is_external) = (kind == MemberKind::Class, kind == MemberKind::External);
        for (key, is_stated, applies, is_needed) in [
            ("extends", member.extends.is_some(), is_class, false),
            ("implements", !member.implements.is_empty(), is_class, false),
            ("members", !member.members.is_empty(), kind.has_members(), false),
            ("pairs", !member.pairs.is_empty(), kind == MemberKind::Enum, false),
            ("type", member.r#type.is_some(), kind.is_field(), true),
            ("parameters", !member.parameters.is_empty(), kind.has_signature(), false),
            ("result", member.result.is_some(), kind.has_signature(), false),
            ("locals", !member.locals.is_empty(), kind.has_body(), false),
            ("body", member.body.is_some(), kind.has_body(), false),
            ("library", member.library.is_some(), is_external, true),
            ("alias", member.alias.is_some(), is_external, false),
        ] {
            if is_stated != applies && (is_stated || is_needed) {
                let problem = if is_stated { "has no place for" } else { "needs its" };
                self.refuse(
                    codes::OPERAND
                        .says(format!("a member of kind {} {problem} `{key}`", kind.name())),
                    path,
                );
            }
        }
    }

    fn member(&mut self, member: &'a Member, path: &str, depth: usize) -> layout::Member {
        self.check_fields(member, path);
        let kind = member.kind;
        let is_class = kind == MemberKind::Class;
        let is_doubled = self.has_quirk(
            member.quirk,
            if kind.may_be_doubled() { &[Quirk::DoubledTag] } else { &[] },
            path,
        );
        let implements = member.implements.iter().map(|name| layout::Implements {
            interface: self.name(name, path),
            ..Default::default()
        });
        let implements = While(implements.collect());
        let pairs = member.pairs.iter().map(|pair| {
            let tag = Maybe(
                (!self.has_quirk(pair.quirk, &[Quirk::Untagged], path)).then_some(PairTag::Tag),
            );
            layout::Pair { tag, name: self.name(&pair.name, path), value: pair.value }.into()
        });
        let pairs = While(pairs.collect());
        let parameters = member.parameters.iter().enumerate().map(|(index, parameter)| {
            self.parameter(parameter, &format!("{path}.parameters[{index}]"))
        });
        let parameters = While(parameters.collect());
        let locals = member.locals.iter().map(|local| layout::Local {
            name: self.name(&local.name, path),
            r#type: self.name(&local.r#type, path),
            ..Default::default()
        });
        let locals = While(locals.collect());
        layout::Member {
            kind,
            doubled_kind: Some(Doubled(is_doubled.then_some(kind))),
            access: member.access,
            name: self.name(&member.name, path),
            extends: is_class
                .then(|| self.name(member.extends.as_deref().unwrap_or(ROOT_CLASS), path)),
            implements: Some(implements),
            members: Some(self.members(
                &member.members,
                &format!("{path}."),
                depth.saturating_add(1),
            )),
            pairs: Some(pairs),
            r#type: member.r#type.as_deref().map(|name| self.name(name, path)),
            parameters: Some(parameters),
            result: Some(Maybe(member.result.as_deref().map(|name| layout::ResultType {
                r#type: self.name(name, path),
                ..Default::default()
            }))),
            locals: Some(locals),
            body: kind.has_body().then(|| self.body(member.body.as_ref(), &format!("{path}.body"))),
            library: member.library.as_deref().map(|name| self.name(name, path)),
            alias: (kind == MemberKind::External)
                .then(|| self.name(member.alias.as_deref().unwrap_or(&member.name), path)),
            end: (kind.has_members() || kind == MemberKind::Enum).then_some(End::End),
        }
    }

    fn parameter(&mut self, parameter: &'a Parameter, path: &str) -> layout::Parameter {
        let is_optional = parameter.kind == ParameterKind::Optional;
        if parameter.default.is_some() && !is_optional {
            self.refuse(
                codes::OPERAND
                    .says("only an optional parameter has a default")
                    .advising("add `kind: optional`"),
                path,
            );
        }
        layout::Parameter {
            kind: parameter.kind,
            name: self.name(&parameter.name, path),
            r#type: self.name(&parameter.r#type, path),
            passing: if parameter.by_reference { Passing::ByReference } else { Passing::ByValue },
            default: is_optional
                .then(|| self.body(parameter.default.as_ref(), &format!("{path}.default"))),
        }
    }

    fn body(&mut self, body: Option<&'a Body>, path: &str) -> layout::Body {
        let (code, quirk) = body.map_or((&[][..], None), |body| (&body.code, body.quirk));
        let is_short =
            self.has_quirk(quirk, &[Quirk::ShortLength, Quirk::ShortLengthAndBranches], path);
        let (mut labels, mut instructions) = (Labels::default(), Vec::with_capacity(code.len()));
        let (mut exact, mut short) = (0_usize, 0_usize);
        for (index, instruction) in code.iter().enumerate() {
            let here = format_args!("{path}.code[{index}]");
            let address = if quirk == Some(Quirk::ShortLengthAndBranches) { short } else { exact };
            labels.define(&instruction.labels, address, here, self.report);
            let encoded = instruction.encode(&mut |name| self.name(name, path));
            let encoded =
                encoded.map_err(|error| self.report.add(error.in_field(here))).unwrap_or_default();
            let size = wire::encode(&encoded).map_or(0, |bytes| bytes.len());
            exact = exact.saturating_add(size);
            short = short.saturating_add(size.saturating_sub(encoded.uncounted()));
            instructions.push(wire::At::from(encoded));
        }
        for (index, (instruction, encoded)) in code.iter().zip(&mut instructions).enumerate() {
            if let ([Operand::Label(label)], [field]) =
                (instruction.operands.as_slice(), &mut *encoded.value.operands)
            {
                let address =
                    labels.address(label, format_args!("{path}.code[{index}].target"), self.report);
                *field = layout::Operand::Label(Address(address as u64));
            }
        }
        let length = Length(if is_short { short } else { exact } as u64).into();
        layout::Body {
            length,
            code: Code { instructions, is_whole: true }.into(),
            ..Default::default()
        }
    }
}
