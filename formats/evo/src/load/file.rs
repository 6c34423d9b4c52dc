//! A package that has been read.

use std::ops::Range;

use binspect_core::wire::{self, Focus, Salvaged};
use binspect_core::{
    DiagnosticExt, Escaped, ItemOffset, Offset, Report, ReportExt, Step, clip, codes, map_pieces,
    path,
};

use super::names::expand;
use super::shape::Shape;
use crate::layout::{Body, CODE, End, Length, Member, Package, PackageTag, TokenRef};

pub(crate) struct File<'a> {
    pub bytes: &'a [u8],
    pub package: Package,
    /// Whether the package was read to its end.
    pub is_whole: bool,
    /// The bytes after it.
    pub rest: Range<usize>,
    pub names: Vec<Option<String>>,
    /// The code of each body, in file order.
    pub shapes: Vec<Shape<'a>>,
}

/// A member and its place in the tree.
pub(crate) struct MemberSite<'a, 's> {
    pub member: &'a Member,
    pub path: &'s [Step],
    /// Its name after those of the members around it, fit for display.
    pub name: &'s str,
}

impl<'a> MemberSite<'a, '_> {
    /// Its path, with `more` at the end.
    pub fn path_to(&self, more: &[Step]) -> String {
        path::join(self.path.iter().chain(more).copied())
    }

    /// Its bodies, each with the steps to it: the defaults of parameters, then its own.
    pub fn bodies(&self) -> impl Iterator<Item = (Vec<Step>, &'a Body)> + use<'a> {
        let parameters = self.member.parameters.iter().enumerate();
        let defaults = parameters.filter_map(|(index, parameter)| {
            Some((
                vec![Step::item("parameters", index), Step::field("default")],
                parameter.default.as_ref()?,
            ))
        });
        defaults.chain(self.member.body.iter().map(|body| (vec![Step::field("body")], body)))
    }
}

impl<'a> File<'a> {
    pub fn load(bytes: &'a [u8], report: &mut Report) -> Self {
        let (Salvaged { value: package, end, faults }, shapes) =
            read_by_lengths(bytes).unwrap_or_else(|| read(bytes, Focus::WHOLE));
        match wire::check_magic(bytes, &[PackageTag::Tag.number()]) {
            None => report.merge(faults),
            Some(diagnostic) => report.add(diagnostic.in_field("package").advising(
                "it may be from evoBasic's 2023 rewrite, whose .bkg files are Protocol Buffers with \
                 other opcodes; binspect reads the packages of the C++ compiler",
            )),
        }
        let names = expand(&package.tokens, bytes.len(), report);
        let rest = end.map_or(0..0, |end| end..bytes.len());
        if !rest.is_empty() {
            let diagnostic =
                codes::STRAY_BYTES.says("some bytes follow the package").at(rest.clone());
            report.add(diagnostic.versus("none", format_args!("{} bytes", rest.len())));
        }

        Self { bytes, package, is_whole: end.is_some(), rest, names, shapes }
    }

    /// The code that starts at `start`.
    pub fn shape(&self, start: usize) -> Option<&Shape<'a>> {
        self.shapes.get(self.shapes.binary_search_by_key(&start, |shape| shape.start).ok()?)
    }

    pub fn name(&self, token: TokenRef) -> Option<&str> {
        self.names.get(wire::index(token.index))?.as_deref()
    }

    /// Visits each member before those inside it.
    pub(crate) fn visit_members<'f>(&'f self, mut visit: impl FnMut(&MemberSite<'f, '_>)) {
        self.descend(&self.package.members, &mut Vec::new(), "", &mut visit);
    }

    fn descend<'f>(
        &self,
        members: &'f [Member],
        path: &mut Vec<Step>,
        outer: &str,
        visit: &mut impl FnMut(&MemberSite<'f, '_>),
    ) {
        for (index, member) in members.iter().enumerate() {
            let own = Escaped(clip(self.name(member.name).unwrap_or("?")).0);
            let name =
                if outer.is_empty() { own.to_string() } else { format!("{}.{own}", clip(outer).0) };
            path.push(Step::item("members", index));
            visit(&MemberSite { member, path, name: &name });
            self.descend(&member.members, path, &name, visit);
            path.pop();
        }
    }
}

fn read<'a>(bytes: &'a [u8], focus: Focus<'_>) -> (Salvaged<Package>, Vec<Shape<'a>>) {
    let read = wire::salvage_with::<Package>((bytes, 0), Step::default(), (), focus);
    let mut bodies = Vec::new();
    gather_bodies(&read.value.members, &mut bodies);
    bodies.retain(|body| body.code.range.start > 0);
    let shapes = map_pieces(&bodies, bytes.len(), |body| Shape::of(body, bytes));
    (read, shapes)
}

/// Steps over each body by its length, so that its code is first read side by side with the others.
/// There is no result if anything is amiss, since then a length may have been wrong.
fn read_by_lengths(bytes: &[u8]) -> Option<(Salvaged<Package>, Vec<Shape<'_>>)> {
    let stated_end = |list, start: usize| {
        let field = (list == CODE).then(|| start.minus(size_of::<Length>()))?;
        let offset = start.plus(wire::index(wire::read_at::<Length>(bytes, field, ())?.0.0));
        (bytes.get(offset) == Some(&End::End.number())).then_some(ItemOffset { offset, index: 0 })
    };
    let (read, shapes) = read(bytes, Focus { shortcut: Some(&stated_end), ..Focus::WHOLE });
    let is_sound = read.faults.diagnostics().is_empty()
        && shapes.iter().all(|shape| shape.outline.faults.is_empty());
    is_sound.then_some((read, shapes))
}

fn gather_bodies<'a>(members: &'a [Member], bodies: &mut Vec<&'a Body>) {
    for member in members {
        gather_bodies(&member.members, bodies);
        bodies.extend(member.parameters.iter().flat_map(|parameter| &parameter.default));
        bodies.extend(&member.body);
    }
}
