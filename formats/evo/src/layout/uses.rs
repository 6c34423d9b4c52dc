//! The order in which the compiler makes tokens.

use super::code::Code;
use super::package::{Member, Package};
use super::token::TokenRef;

/// What kind of token a new name gets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenForm {
    /// A text token, dots or not: the name of a declaration or a library.
    Text,
    /// A path token if it has dots: a reference to a declaration.
    Path,
}

/// Something that names tokens.
pub(crate) enum Use<'a> {
    Token(&'a mut TokenRef, TokenForm),
    /// Its tokens are all of [`TokenForm::Path`].
    Code(&'a mut Code),
}

impl Package {
    /// Visits each use of a token outside the table, in the order in which the compiler makes
    /// tokens as a rule: the content of a member before its name.
    pub(crate) fn visit_uses(&mut self, visit: &mut impl FnMut(Use<'_>)) {
        self.members.iter_mut().for_each(|member| member.visit_uses(visit));
        for dependency in &mut self.dependencies {
            visit(Use::Token(&mut dependency.name, TokenForm::Text));
        }
    }
}

impl Member {
    fn visit_uses(&mut self, visit: &mut impl FnMut(Use<'_>)) {
        let text = |token| Use::Token(token, TokenForm::Text);
        let path = |token| Use::Token(token, TokenForm::Path);
        self.members.iter_mut().for_each(|member| member.visit_uses(visit));
        self.pairs.iter_mut().for_each(|pair| visit(text(&mut pair.name)));
        self.body.iter_mut().for_each(|body| visit(Use::Code(&mut body.code)));
        for parameter in &mut self.parameters {
            parameter.default.iter_mut().for_each(|body| visit(Use::Code(&mut body.code)));
            visit(text(&mut parameter.name));
            visit(path(&mut parameter.r#type));
        }
        self.result.iter_mut().for_each(|result| visit(path(&mut result.r#type)));
        for local in &mut self.locals {
            visit(text(&mut local.name));
            visit(path(&mut local.r#type));
        }
        let names = self.library.iter_mut().chain(&mut self.alias).chain([&mut self.name]);
        names.map(text).for_each(&mut *visit);
        let interfaces = self.implements.iter_mut().map(|one| &mut one.interface);
        self.r#type.iter_mut().chain(&mut self.extends).chain(interfaces).map(path).for_each(visit);
    }
}
