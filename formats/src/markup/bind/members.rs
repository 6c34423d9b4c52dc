//! Finds the member that a name and some arguments mean, as Iris's compiler does.

use std::rc::Rc;

use super::context::{Context, Overloads, Span, shown};
use crate::diagnostic::{Diagnostic, Shown};
use crate::iris::syntax::tree::Word;
use crate::iris::{Access, End, Fit, Key, Member, MemberKind, Name, Reach, Type};
use crate::markup::codes::{IRIS_FAILS, NO_OVERLOAD, UNKNOWN_MEMBER};

/// What a search has come to.
pub(super) enum Found {
    Member(Rc<Member>),
    Nothing,
    /// The type is not at hand, or has a mistake.
    Unknown,
}

impl Context<'_> {
    /// All members of this name, in the order in which Iris tries them.
    fn overloads(&mut self, owner: &Type, kind: MemberKind, name: &Name) -> Overloads {
        let world = self.world;
        let search = || {
            let key = Key::Named(kind, name);
            let mut all = match kind {
                MemberKind::Constructor => world.members(owner, key, Reach::Declared)?,
                MemberKind::Method if !owner.is_dotnet() => {
                    let (lineage, mut all) = (world.lineage(owner), Vec::new());
                    for ty in lineage
                        .types
                        .iter()
                        .filter(|it| lineage.is_whole() || it.as_export().is_some())
                    {
                        let own = world.members(ty, key, Reach::Declared)?;
                        match ty.as_export() {
                            Some(_) => all.extend(own.into_iter().rev()),
                            None => all.extend(own),
                        }
                    }
                    Some(all).filter(|all| lineage.is_whole() || !all.is_empty())?
                }
                _ => world.members(owner, key, Reach::Inherited)?,
            };
            all.retain(|it| !it.access.contains(Access::GENERIC));
            Some(all.into_iter().map(Rc::new).collect())
        };
        self.members
            .entry((owner.written().clone(), kind, name.clone()))
            .or_insert_with(search)
            .clone()
    }

    /// Notes that not all members of `owner` are known, which may be for want of a base.
    fn unknown(&mut self, owner: &Type, span: &Span) -> Found {
        match self.world.lineage(owner).end {
            End::Unknown(base) if base != *owner => self.leave_unchecked(&base, span),
            _ => _ = self.allows(Fit::Unknown, owner, span),
        }
        Found::Unknown
    }

    /// The nearest property or event of this name.
    pub fn member(&mut self, owner: &Type, kind: MemberKind, name: &Name, span: &Span) -> Found {
        match self.overloads(owner, kind, name) {
            Some(all) => all.first().cloned().map_or(Found::Nothing, Found::Member),
            None => self.unknown(owner, span),
        }
    }

    /// As [`Self::member`], for a question whose answer changes nothing if it is not known.
    pub fn known_property(&mut self, owner: &Type, name: &Name) -> Option<Rc<Member>> {
        self.overloads(owner, MemberKind::Property, name)?.first().cloned()
    }

    /// A member of a built-in type that the code names, and so is known to be one.
    pub fn built_in(&mut self, owner: &'static str, kind: MemberKind, name: &str) -> Rc<Member> {
        let (owner, name) = (Type::of(owner), Name::from(name));
        let found = self.overloads(&owner, kind, &name).and_then(|all| all.first().cloned());
        found.unwrap_or_else(|| Member::named(owner, name).into())
    }

    pub fn takes(&mut self, member: &Member, arguments: &[Type], span: &Span) -> bool {
        member.parameters.len() == arguments.len()
            && arguments
                .iter()
                .zip(&member.parameters)
                .all(|(given, wanted)| self.fits(given, wanted, span))
    }

    /// The method or constructor that takes `arguments`. There is no best match: the first wins.
    pub fn callee(
        &mut self,
        owner: &Type,
        kind: MemberKind,
        word: &Word,
        arguments: &[Type],
    ) -> Option<Rc<Member>> {
        let (Word { name, span }, key) = (word, Key::Named(kind, &word.name));
        let Some(all) = self.overloads(owner, kind, name) else {
            self.unknown(owner, span);
            return None;
        };
        let Some(position) = all.iter().position(|it| self.takes(it, arguments, span)) else {
            if self.world.may_have_more(owner, key)
                || (!owner.is_dotnet() && !self.world.lineage(owner).is_whole())
            {
                self.unknown(owner, span);
            } else if all.is_empty() && kind == MemberKind::Method {
                self.add(self.unknown_member(owner, kind, name), span);
            } else {
                self.add(no_overload(owner, name, &all, arguments), span);
            }
            return None;
        };
        let (passed, first) = (all.get(..position)?, all.get(position)?);
        if arguments.iter().any(|it| !it.is_known() && it.twin().is_none()) && all.len() > 1 {
            // Another overload may be meant, with another result.
            return None;
        }
        if first.owner.is_dotnet() {
            return Some(self.remembered(first, arguments, span));
        }
        if first.owner.as_export().is_some() {
            self.check_hidden(first, passed, span);
        }
        Some(Rc::clone(first))
    }

    /// Each .NET type takes the latest overload that it has found before, if that will do.
    fn remembered(&mut self, first: &Rc<Member>, arguments: &[Type], span: &Span) -> Rc<Member> {
        let key = (first.owner.canonical().written().clone(), first.name.clone());
        let mut known = self.chosen.remove(&key).unwrap_or_default();
        let earlier = known.iter().rev().find(|it| self.takes(it, arguments, span)).cloned();
        known.extend(earlier.is_none().then(|| Rc::clone(first)));
        self.chosen.insert(key, known);
        earlier.unwrap_or_else(|| Rc::clone(first))
    }

    /// A method of markup takes the place of an earlier one whose parameters its own all fit, in
    /// the loader too. So no file can call the earlier one.
    fn check_hidden(&mut self, method: &Member, later: &[Rc<Member>], span: &Span) {
        let mut siblings = later.iter().filter(|it| it.owner == method.owner);
        if let Some(other) = siblings.find(|it| self.takes(method, &it.parameters, span)) {
            let [meant, called] = [method, other]
                .map(|it| Shown(&format!("{}{}", it.name, it.parameter_list())).to_string());
            let diagnostic =
                IRIS_FAILS.says(format!("Iris would call {called} in place of {meant}"));
            self.add(diagnostic.advising("rename one of the two methods"), span);
        }
    }

    pub fn unknown_member(&self, owner: &Type, kind: MemberKind, name: &Name) -> Diagnostic {
        let diagnostic =
            UNKNOWN_MEMBER.says(format!("{} has no {} {}", shown(owner), kind.noun(), Shown(name)));
        let has = |kind| {
            self.world
                .members(owner, Key::Named(kind, name), Reach::Inherited)
                .is_some_and(|it| !it.is_empty())
        };
        match kind {
            _ if !self.suggests() => diagnostic,
            MemberKind::Property if has(MemberKind::Method) => diagnostic
                .advising(format!("it is a method: write {}", Shown(&format!("{name}()")))),
            MemberKind::Method if has(MemberKind::Property) => {
                diagnostic.advising("it is a property: remove the brackets")
            }
            _ => self.suggest_member(diagnostic, owner, kind, name),
        }
    }

    pub fn suggest_member(
        &self,
        diagnostic: Diagnostic,
        owner: &Type,
        kind: MemberKind,
        name: &str,
    ) -> Diagnostic {
        let lineage = self.world.lineage(owner);
        let kinds =
            if kind == MemberKind::Property { &[kind, MemberKind::Event][..] } else { &[kind] };
        let members = lineage
            .types
            .iter()
            .flat_map(|ty| kinds.iter().flat_map(|&kind| ty.member_names(kind)));
        diagnostic.suggesting(name, members.chain(owner.instance_names()))
    }

    /// The properties that a tag of `ty` must set. The nearest declaration of each decides.
    pub fn required_properties(&mut self, ty: &Type) -> Rc<[Name]> {
        if let Some(known) = self.required.get(ty.written()) {
            return Rc::clone(known);
        }
        let lineage = self.world.lineage(ty);
        let declared =
            lineage.exports().filter_map(|it| it.definition()).flat_map(|it| &it.members);
        let mut names: Vec<_> = declared
            .filter(|it| it.access.contains(Access::REQUIRED))
            .map(|it| it.name.clone())
            .collect();
        let mut seen = foldhash::HashSet::default();
        names.retain(|name| {
            let nearest = self.known_property(ty, name);
            seen.insert(name.clone())
                && nearest.is_some_and(|it| it.access.contains(Access::REQUIRED))
        });
        Rc::clone(self.required.entry(ty.written().clone()).or_insert(names.into()))
    }
}

fn no_overload(
    owner: &Type,
    name: &Name,
    overloads: &[Rc<Member>],
    arguments: &[Type],
) -> Diagnostic {
    const SHOWN: usize = 12;
    let what =
        if name.is_empty() { "constructor".into() } else { format!("method {}", Shown(name)) };
    let diagnostic =
        NO_OVERLOAD.says(format!("no {what} of {} takes these arguments", shown(owner)));
    let given =
        Member { parameters: arguments.to_vec(), ..Member::named(owner.clone(), name.clone()) };
    let known: Vec<_> = overloads.iter().take(SHOWN).map(|it| it.parameter_list()).collect();
    let expected = if known.is_empty() { "()".into() } else { known.join(" or ") };
    diagnostic.versus(expected, given.parameter_list())
}
