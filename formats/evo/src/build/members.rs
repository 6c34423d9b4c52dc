//! Builds the members of a package, and then the package.

use binspect_core::{
    Diagnostic, DiagnosticExt, Named, Offset, Report, ReportExt, codes, limits, wire,
};
use foldhash::HashMap;

use super::body::{BodyBuilder, NamePool, rename};
use super::tokens::TokenTable;
use crate::codes::too_deep;
use crate::document::{Body, Document, Instruction, Member, Parameter};
use crate::layout::{
    self, End, MemberKind, PairTag, ParameterKind, Passing, TokenForm, TokenRef, Use,
};
use crate::load::Quirk;

/// The base of a class that names none, as the compiler has it.
const ROOT_CLASS: &str = "global.object";

#[derive(Default)]
pub(crate) struct Builder {
    names: NamePool,
    /// The bodies that have been built as they were parsed, by path.
    ready: HashMap<String, layout::Body>,
    report: Report,
}

impl Builder {
    pub fn push(&mut self, body: &mut BodyBuilder, instruction: &Instruction) {
        body.push(instruction, &mut self.names, &mut self.report);
    }

    /// Keeps `body`, in place of the code of the document's body at `path`.
    pub fn keep(&mut self, path: String, body: BodyBuilder, quirk: Option<Quirk>) {
        self.ready.insert(path, body.finish(quirk, &mut self.report));
    }

    pub fn finish(mut self, document: &Document, report: &mut Report) -> Vec<u8> {
        let dependencies =
            document.dependencies.iter().enumerate().map(|(index, name)| layout::Dependency {
                name: self.name(name, &format!("dependencies[{index}]")),
                ..Default::default()
            });
        let mut package =
            layout::Package { dependencies: dependencies.collect(), ..Default::default() };
        package.members = self.members(&document.members, "", 0);
        report.merge(self.report);

        let mut table = TokenTable::new(&document.layout, report);
        let mut token = |token, form| table.intern(self.names.get(token), form);
        package.visit_uses(&mut |used| match used {
            Use::Token(name, form) => *name = token(*name, form),
            Use::Code(code) => {
                report.extend(rename(&mut code.bytes, |name| token(name, TokenForm::Path)).err());
            }
        });
        package.tokens = table.tokens;
        let mut bytes =
            wire::encode(&package).map_err(|error| report.add(error)).unwrap_or_default();
        bytes.extend(&document.layout.trailing.0);
        bytes
    }

    fn name(&mut self, name: &str, path: &str) -> TokenRef {
        self.names.token(name, path, &mut self.report)
    }

    fn body(&mut self, body: Option<&Body>, path: &str) -> layout::Body {
        let (code, quirk) = body.map_or((&[][..], None), |body| (&body.code, body.quirk));
        self.has_quirk(quirk, &[Quirk::ShortLength, Quirk::ShortLengthAndBranches], path);
        self.ready.remove(path).unwrap_or_else(|| {
            let mut builder = BodyBuilder::new(path);
            code.iter().for_each(|instruction| self.push(&mut builder, instruction));
            builder.finish(quirk, &mut self.report)
        })
    }

    fn refuse(&mut self, diagnostic: Diagnostic, path: &str) {
        self.report.add(diagnostic.in_field(path));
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

    fn members(&mut self, members: &[Member], outer: &str, depth: usize) -> Vec<layout::Member> {
        if depth >= limits::NESTING && !members.is_empty() {
            self.refuse(too_deep(), outer.trim_end_matches('.'));
            return Vec::new();
        }
        let built = members
            .iter()
            .enumerate()
            .map(|(index, member)| self.member(member, &format!("{outer}members[{index}]"), depth));
        built.collect()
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

    fn member(&mut self, member: &Member, path: &str, depth: usize) -> layout::Member {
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
        let implements = implements.collect();
        let pairs = member.pairs.iter().map(|pair| {
            let tag =
                (!self.has_quirk(pair.quirk, &[Quirk::Untagged], path)).then_some(PairTag::Tag);
            layout::Pair { tag, name: self.name(&pair.name, path), value: pair.value, range: 0..0 }
        });
        let pairs = pairs.collect();
        let parameters = member.parameters.iter().enumerate().map(|(index, parameter)| {
            self.parameter(parameter, &format!("{path}.parameters[{index}]"))
        });
        let parameters = parameters.collect();
        let locals = member.locals.iter().map(|local| layout::Local {
            name: self.name(&local.name, path),
            r#type: self.name(&local.r#type, path),
            ..Default::default()
        });
        let locals = locals.collect();
        layout::Member {
            kind,
            doubled_kind: is_doubled.then_some(kind),
            access: member.access,
            name: self.name(&member.name, path),
            extends: is_class
                .then(|| self.name(member.extends.as_deref().unwrap_or(ROOT_CLASS), path)),
            implements,
            members: self.members(&member.members, &format!("{path}."), depth.plus(1)),
            pairs,
            r#type: member.r#type.as_deref().map(|name| self.name(name, path)),
            parameters,
            result: member.result.as_deref().map(|name| layout::ResultType {
                r#type: self.name(name, path),
                ..Default::default()
            }),
            locals,
            body: kind.has_body().then(|| self.body(member.body.as_ref(), &format!("{path}.body"))),
            library: member.library.as_deref().map(|name| self.name(name, path)),
            alias: (kind == MemberKind::External)
                .then(|| self.name(member.alias.as_deref().unwrap_or(&member.name), path)),
            end: (kind.has_members() || kind == MemberKind::Enum).then_some(End::End),
            range: 0..0,
        }
    }

    fn parameter(&mut self, parameter: &Parameter, path: &str) -> layout::Parameter {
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
}
