//! What the names of a package stand for.

use binspect_core::{
    Diagnostic, DiagnosticExt, Report, Severity, Shown, is_hidden, limits, nearest, wire,
};
use foldhash::HashMap;

use crate::codes::UNDEFINED;
use crate::layout::{DataType, Member, MemberKind, TokenRef};
use crate::load::{BUILT_IN, File, element, local};

/// What a token names.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    StaticField,
    Undefined,
    /// It may be built in or inherited.
    Unknown,
    Declared,
}

pub(super) struct Declarations<'a> {
    file: &'a File<'a>,
    /// Each member by its path, without `global.`.
    members: HashMap<String, &'a Member>,
    meanings: Vec<Meaning>,
}

impl<'a> Declarations<'a> {
    pub fn of(file: &'a File<'a>) -> Self {
        let mut members = HashMap::default();
        file.visit_members(|site| members.extend([(local(site.name).to_owned(), site.member)]));
        let mut declarations = Self { file, members, meanings: Vec::new() };
        let meanings = file.names.iter().map(|name| {
            name.as_deref().map_or(Meaning::Unknown, |name| declarations.meaning(name))
        });
        declarations.meanings = meanings.collect();
        declarations
    }

    fn meaning(&self, name: &str) -> Meaning {
        let name = local(element(name));
        let outer = name.rsplit_once('.').map(|(outer, _)| outer);
        let may_have_more = |outer| match self.members.get(outer) {
            Some(outer) => {
                matches!(outer.kind, MemberKind::Enum)
                    || outer
                        .extends
                        .is_some_and(|base| self.file.name(base).map(local) != Some("object"))
                    || name.contains('#')
            }
            None => DataType::of_built_in(outer).is_some(),
        };
        // The paths of members are kept as they are shown.
        let is_comparable = name.len() < limits::QUOTED_LENGTH && !name.contains(is_hidden);
        match self.members.get(name) {
            Some(member) if member.kind == MemberKind::StaticField => Meaning::StaticField,
            Some(_) => Meaning::Declared,
            None if DataType::of_built_in(name).is_some() => Meaning::Declared,
            None if !self.file.package.dependencies.is_empty() || !self.file.is_whole => {
                Meaning::Unknown
            }
            None if !is_comparable || outer.is_some_and(may_have_more) => Meaning::Unknown,
            None => Meaning::Undefined,
        }
    }

    #[inline]
    fn is(&self, token: TokenRef, meaning: Meaning) -> bool {
        self.meanings.get(wire::index(token.index)) == Some(&meaning)
    }

    pub fn is_static_field(&self, token: TokenRef) -> bool {
        self.is(token, Meaning::StaticField)
    }

    /// The finding that nothing defines what an instruction names.
    #[inline]
    pub fn check(&self, token: TokenRef, report: &Report) -> Option<Diagnostic> {
        let name =
            self.file.name(Some(token).filter(|&token| self.is(token, Meaning::Undefined))?)?;
        let diagnostic = UNDEFINED.says(format!("nothing defines {}", Shown(name)));
        let is_shown = report.count(Severity::Warning) < limits::DIAGNOSTICS;
        Some(match is_shown.then(|| self.nearest(name)).flatten() {
            Some(near) => {
                diagnostic.advising(format!("did you mean {}?", Shown(&format!("global.{near}"))))
            }
            None => diagnostic,
        })
    }

    /// As [`Self::check`]. A type that is near no known name may be one more that is built in.
    pub fn check_type(&self, token: TokenRef, report: &Report) -> Option<Diagnostic> {
        let name = self
            .file
            .name(token)
            .filter(|_| report.count(Severity::Warning) < limits::DIAGNOSTICS)?;
        self.check(token, report)
            .filter(|_| local(element(name)).contains('.') || self.nearest(name).is_some())
    }

    fn nearest(&self, name: &str) -> Option<&str> {
        nearest(
            local(element(name)),
            self.members.keys().map(String::as_str).chain(BUILT_IN.map(|(name, _)| name)),
        )
    }
}
