//! Finds the member that a name and some arguments mean, as Iris's compiler does.

use std::rc::Rc;

use binspect_core::{Diagnostic, DiagnosticExt, Shown, Suggest, codes, limits};
use binspect_iris::syntax::tree::Word;
use binspect_iris::{End, Fit, Home, Meaning, Member, MemberKind, Name, Reach, Sought, Type};

use super::context::{Context, Span, shown};
use crate::codes::{IRIS_FAILS, NO_OVERLOAD, UNKNOWN_MEMBER};

/// What a search has come to.
pub(super) enum Found {
    Member(Rc<Member>),
    Nothing,
    /// The type is not at hand, or has a mistake.
    Unknown,
}

impl Context<'_> {
    /// Notes that not all members of `owner` are known, which may be for want of a base.
    fn unknown(&mut self, owner: &Type, name: &Name, span: &Span) -> Found {
        let lineage = self.world.lineage(owner);
        if let Some(ty) = lineage.types.iter().find(|ty| ty.has_too_many(name)) {
            let message = format!(
                "{} has more than {} members called {}",
                shown(ty),
                limits::UIX_OVERLOADS,
                Shown(name)
            );
            self.add(codes::LIMIT.says(message).advising("give some of them another name"), span);
            return Found::Unknown;
        }
        match lineage.end {
            // A class of this file has that finding at its `Base`.
            End::TooLong if *owner.home() != Home::ThisFile => {
                let message = format!("{} has more than {} bases", shown(owner), limits::UIX_CHAIN);
                self.add(codes::LIMIT.says(message).advising("derive it from a nearer base"), span);
            }
            End::Unknown(base) if base != *owner => self.leave_unchecked(&base, span),
            _ => _ = self.allows(Fit::Unknown, owner, span),
        }
        Found::Unknown
    }

    /// The nearest property or event of this name.
    pub fn member(&mut self, owner: &Type, kind: MemberKind, name: &Name, span: &Span) -> Found {
        match self.world.overloads(owner, kind, name) {
            Some(all) => all.first().cloned().map_or(Found::Nothing, Found::Member),
            None => self.unknown(owner, name, span),
        }
    }

    /// A member of a built-in type that the code names, and so is known to be one.
    pub fn built_in(&mut self, owner: &'static str, kind: MemberKind, name: &str) -> Rc<Member> {
        let (owner, name) = (Type::of(owner), Name::from(name));
        let found = self.world.overloads(&owner, kind, &name).and_then(|all| all.first().cloned());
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
        let (Word { name, span }, key) = (word, Sought::Named(kind, &word.name));
        let Some(all) = self.world.overloads(owner, kind, name) else {
            self.unknown(owner, name, span);
            return None;
        };
        let Some(position) = all.iter().position(|it| self.takes(it, arguments, span)) else {
            if self.world.may_have_more(owner, key)
                || (!owner.is_dotnet() && !self.world.lineage(owner).is_whole())
            {
                self.unknown(owner, name, span);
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
                .members(owner, Sought::Named(kind, name), Reach::Inherited)
                .is_some_and(|it| !it.is_empty())
        };
        match kind {
            _ if !self.suggests() => diagnostic,
            MemberKind::Property if has(MemberKind::Method) => diagnostic
                .advising(format!("it is a method: write {}", Shown(&format!("{name}()")))),
            MemberKind::Method if has(MemberKind::Property) => {
                diagnostic.advising("it is a property: remove the brackets")
            }
            MemberKind::Method if has(MemberKind::Method) => {
                diagnostic.advising("it is a generic method, which markup cannot call")
            }
            MemberKind::Method
                if matches!(owner.meaning(), Meaning::Array(_)) && name.ends_with("_Item") =>
            {
                diagnostic
                    .advising("an array has no index in markup: call `GetValue` or `SetValue`")
            }
            MemberKind::Property if owner.is_dotnet() => {
                let help = "correct the name; markup cannot use the fields and constants of .NET";
                self.suggest_member(diagnostic.advising(help), owner, kind, name)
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
