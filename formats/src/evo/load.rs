//! Reads a package, and works out what its names and branches mean.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::document::Quirk;
use super::layout::{Body, Member, Members, Package, PackageTag, TokenRef};
use super::tokens;
use crate::diagnostic::Report;
use crate::path::{self, Step};
use crate::text::{Escaped, clip};
use crate::wire::{self, At, Salvaged};
use crate::{codes, limits};

pub(super) struct File<'a> {
    pub bytes: &'a [u8],
    pub package: Package,
    /// Whether the package was read to its end.
    pub is_whole: bool,
    /// The bytes after it.
    pub rest: Range<usize>,
    pub names: Vec<Option<String>>,
}

/// A member and its place in the tree.
pub(super) struct Site<'a> {
    pub member: &'a At<Member>,
    pub path: &'a [Step],
    /// Its name after those of the members around it, fit for display.
    pub name: &'a str,
}

impl Site<'_> {
    /// Its path, with `more` at the end.
    pub fn path_to(&self, more: &[Step]) -> String {
        path::join(self.path.iter().chain(more).copied())
    }

    /// Its bodies, each with the steps to it: the defaults of parameters, then its own.
    pub fn bodies(&self) -> impl Iterator<Item = (Vec<Step>, &Body)> {
        let parameters = self.member.parameters.iter().flat_map(|all| all.iter().enumerate());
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
        let Salvaged::<Package> { value: package, end, faults } =
            wire::salvage(bytes, 0, Step::default(), ());
        match wire::check_magic(bytes, &[PackageTag::Tag.number()]) {
            None => report.merge(faults),
            Some(diagnostic) => report.add(diagnostic.in_field("package").advising(
                "it may be from evoBasic's 2023 rewrite, whose .bkg files are Protocol Buffers with \
                 other opcodes; binspect reads the packages of the C++ compiler",
            )),
        }
        let names = tokens::expand(&package.tokens, limits::expansion(bytes.len()), report);
        let rest = end.map_or(0..0, |end| end..bytes.len());
        if !rest.is_empty() {
            let diagnostic =
                codes::STRAY_BYTES.says("some bytes follow the package").at(rest.clone());
            report.add(diagnostic.versus("none", format_args!("{} bytes", rest.len())));
        }
        Self { bytes, package, is_whole: end.is_some(), rest, names }
    }

    pub fn name(&self, token: TokenRef) -> Option<&str> {
        self.names.get(wire::index(token.index))?.as_deref()
    }

    /// Visits each member before those inside it.
    pub fn visit_members(&self, mut visit: impl FnMut(&Site<'_>)) {
        self.descend(&self.package.members, &mut Vec::new(), "", &mut visit);
    }

    fn descend(
        &self,
        members: &Members,
        path: &mut Vec<Step>,
        outer: &str,
        visit: &mut impl FnMut(&Site<'_>),
    ) {
        for (index, member) in members.0.iter().enumerate() {
            let own = Escaped(clip(self.name(member.name).unwrap_or("?")).0);
            let name =
                if outer.is_empty() { own.to_string() } else { format!("{}.{own}", clip(outer).0) };
            path.push(Step::item("members", index));
            visit(&Site { member, path, name: &name });
            if let Some(inner) = &member.members {
                self.descend(inner, path, &name, visit);
            }
            path.pop();
        }
    }
}

/// What the length and the branches of a body mean.
pub(super) struct Shape {
    pub quirk: Option<Quirk>,
    /// For each address that a branch names, the instruction's true offset in the body.
    destinations: BTreeMap<usize, usize>,
    /// Those true offsets.
    pub targets: BTreeSet<usize>,
}

impl Shape {
    /// The compiler gets the length short by miscounting instructions, and it gets the addresses of
    /// blocks from the same count. So with a short length, branches are read that way if they can be.
    pub fn of(body: &Body) -> Self {
        let instructions = &body.code.instructions;
        let (mut exact, mut short, mut uncounted) = (BTreeMap::new(), BTreeMap::new(), 0_usize);
        for instruction in instructions {
            let offset = instruction.range.start.saturating_sub(body.code.range.start);
            exact.insert(offset, offset);
            short.insert(offset.saturating_sub(uncounted), offset);
            uncounted = uncounted.saturating_add(instruction.uncounted());
        }
        let is_short = uncounted > 0
            && wire::index(body.length.0).saturating_add(uncounted) == body.code.range.len();
        let addresses = instructions.iter().filter_map(|instruction| instruction.address());
        let has_short_branches = is_short
            && addresses.clone().all(|address| short.contains_key(&address))
            && addresses.clone().any(|address| short.get(&address) != Some(&address));
        let (quirk, starts) = match (is_short, has_short_branches) {
            (_, true) => (Some(Quirk::ShortLengthAndBranches), short),
            (true, false) => (Some(Quirk::ShortLength), exact),
            (false, false) => (None, exact),
        };
        let destinations: BTreeMap<_, _> =
            addresses.filter_map(|address| Some((address, *starts.get(&address)?))).collect();
        Self { quirk, targets: destinations.values().copied().collect(), destinations }
    }

    pub fn destination(&self, address: usize) -> Option<usize> {
        self.destinations.get(&address).copied()
    }
}
