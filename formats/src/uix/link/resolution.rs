//! Resolves the imports and constants of a table, each of which the loader demands.

use std::sync::Arc;

use super::members::Declared;
use super::module::Module;
use super::types::{Linker, Type, Unresolved};
use crate::diagnostic::{Diagnostic, Escaped, Shown, clip, limits};
use crate::uix::builtins::{BuiltIn, MemberKind, Trait};
use crate::uix::codes::{CONSTANT, SIGNATURE, UNKNOWN_MEMBER, UNKNOWN_TYPE, VIRTUAL_ID};
use crate::uix::layout::{Alias, Constant, Mode, Str, TypeRef, items};
use crate::uix::load::{Catalog, Import, Reference, Table};
use crate::{text, wire};

/// What has become of an entry of a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::uix) enum State {
    Sound,
    /// A method without a result.
    Void,
    /// It is from a file that is not at hand.
    Unchecked,
    Faulty,
}

#[derive(Default)]
pub(in crate::uix) struct Resolution {
    states: [Vec<State>; Table::ALL.len()],
    /// The first of the faulty entries, and what is wrong with each.
    pub faults: Vec<(Reference, Diagnostic)>,
}

impl Resolution {
    /// That of the tables which the linker's file uses. A shared table is resolved once a set.
    pub fn of(linker: &Linker<'_>) -> Arc<Self> {
        let Module { own, names, .. } = &*linker.this;
        let set = linker.set.filter(|_| !Arc::ptr_eq(own, names));
        set.and_then(|set| set.once_for(names, || Self::resolve(linker)))
            .unwrap_or_else(|| Arc::new(Self::resolve(linker)))
    }

    #[inline]
    pub fn state(&self, Reference(table, index): Reference) -> State {
        let state =
            self.states.get(table as usize).and_then(|states| states.get(wire::index(index)));
        state.copied().unwrap_or(State::Sound)
    }

    pub fn count(&self, wanted: State) -> usize {
        self.states.iter().flatten().filter(|&&state| state == wanted).count()
    }

    fn resolve(linker: &Linker<'_>) -> Self {
        let (mut resolution, names) = (Self::default(), &linker.this.names);
        let mut resolver = Resolver { linker, names, types: Vec::new() };
        for table in Table::ALL {
            for index in (0..).take(names.len(table)) {
                let (reference, is_shown) =
                    (Reference(table, index), resolution.faults.len() < limits::DIAGNOSTICS);
                let state = resolver.entry(reference, is_shown).unwrap_or_else(|fault| {
                    resolution.faults.extend(is_shown.then_some((reference, fault)));
                    State::Faulty
                });
                resolution
                    .states
                    .get_mut(table as usize)
                    .into_iter()
                    .for_each(|states| states.push(state));
            }
        }
        resolution
    }
}

impl Linker<'_> {
    /// What the target of one of the file's aliases is.
    pub fn alias(&self, alias: &Alias) -> Result<Type, Diagnostic> {
        self.find(&self.this, alias.owner, alias.target)
            .map_err(|owner| self.unknown_type(alias.target, owner, true))
    }

    fn unknown_type(&self, name: Str, Unresolved(owner): Unresolved, suggests: bool) -> Diagnostic {
        let name = self.this.names.string(name).unwrap_or_default();
        let (message, known): (_, Vec<_>) = match &owner {
            None => (
                "there is no built-in type".into(),
                BuiltIn::all().iter().map(|known| known.name).collect(),
            ),
            Some(module) => (
                format!("{} exports no type", self.shown(module)),
                module.offered_names().take_while(|_| suggests).collect(),
            ),
        };
        advise(UNKNOWN_TYPE.says(format!("{message} {}", Shown(name))).marking(name), name, known)
    }

    fn shown(&self, module: &Arc<Module>) -> String {
        let is_own = Arc::ptr_eq(module, &self.this) && Arc::ptr_eq(&module.own, &module.names);
        module
            .name
            .as_deref()
            .filter(|_| !is_own)
            .map_or("this file".into(), |name| Escaped(name).to_string())
    }

    /// A type, and its file if that is another.
    fn whence(&self, r#type: &Type) -> String {
        match r#type {
            Type::Markup(export) => {
                format!("{} of {}", Shown(export.name()), self.shown(&export.module))
            }
            _ => Shown(r#type.name()).to_string(),
        }
    }
}

fn advise(diagnostic: Diagnostic, name: &str, known: Vec<&str>) -> Diagnostic {
    match text::suggestion(name, known.into_iter()) {
        Some(help) => diagnostic.advising(help),
        None => diagnostic,
    }
}

struct Resolver<'a> {
    linker: &'a Linker<'a>,
    names: &'a Catalog,
    types: Vec<Result<Type, ()>>,
}

impl Resolver<'_> {
    /// The types come first, since the rest refer to them.
    fn entry(&mut self, reference: Reference, suggests: bool) -> Result<State, Diagnostic> {
        let (linker, index) = (self.linker, wire::index(reference.1));
        if let (Table::Types, Some(import)) =
            (reference.0, items(&self.names.tables.types).get(index))
        {
            let found = linker.find(&linker.this, import.owner, import.name);
            self.types.push(found.as_ref().cloned().map_err(drop));
            let found = found.map_err(|owner| linker.unknown_type(import.name, owner, suggests))?;
            return Ok(if found == Type::Absent { State::Unchecked } else { State::Sound });
        }
        if let (Table::Constants, Some(constant)) =
            (reference.0, self.names.tables.constants.entries.get(index))
        {
            return self.constant(constant).map_or(Ok(State::Sound), Err);
        }
        self.names
            .import(reference)
            .map_or(Ok(State::Sound), |import| self.member(&import, suggests))
    }

    /// There is none if the import is itself at fault.
    fn r#type(&self, index: TypeRef) -> Option<&Type> {
        self.types.get(usize::from(index.0))?.as_ref().ok()
    }

    fn member(&self, import: &Import<'_>, suggests: bool) -> Result<State, Diagnostic> {
        let (linker, kind) = (self.linker, import.kind);
        let Some(owner) = self.r#type(import.owner).filter(|owner| **owner != Type::Foreign) else {
            return Ok(State::Sound);
        };
        let name = import.name.and_then(|name| self.names.string(name)).unwrap_or_default();
        let Some(candidates) = linker.declared(owner, kind, name) else {
            return Ok(State::Unchecked);
        };
        let state = |is_void| if is_void { State::Void } else { State::Sound };
        if let Some(id) = import.virtual_id {
            let found = if let Type::Markup(export) = owner {
                linker.virtual_method(export, id)
            } else {
                None
            };
            let missing = || {
                VIRTUAL_ID.says(format!(
                    "{} has no virtual method with the ID {id}",
                    linker.whence(owner)
                ))
            };
            return found.map(|method| state(method.is_void())).ok_or_else(missing);
        }
        let arguments: Vec<_> = import
            .parameters
            .iter()
            .map(|&index| self.r#type(index).cloned().unwrap_or(Type::Absent))
            .collect();
        let mut fitting =
            candidates.iter().filter(|member| linker.takes(member, &arguments)).peekable();
        match fitting.peek() {
            Some(_) => Ok(state(kind == MemberKind::Method && fitting.all(Declared::is_void))),
            None if candidates.is_empty() => Err(self.unknown_member(owner, kind, name, suggests)),
            None => {
                let signature = |types: &[Type]| {
                    format!(
                        "({})",
                        types
                            .iter()
                            .map(|known| clip(known.name()).0)
                            .take(16)
                            .collect::<Vec<_>>()
                            .join(", ")
                    )
                };
                let known: Vec<_> =
                    candidates.iter().map(|member| signature(&member.parameters)).collect();
                let what = if name.is_empty() {
                    "constructor".into()
                } else {
                    format!("method {}", Shown(name))
                };
                let mut given = String::new();
                self.names.push_parameters(&mut given, import.parameters);
                let diagnostic = SIGNATURE
                    .says(format!("no {what} of {} takes these parameters", linker.whence(owner)));
                Err(diagnostic.versus(known.join(" or "), given))
            }
        }
    }

    fn unknown_member(
        &self,
        owner: &Type,
        kind: MemberKind,
        name: &str,
        suggests: bool,
    ) -> Diagnostic {
        let (linker, noun) = (self.linker, kind.noun());
        if kind == MemberKind::Constructor {
            let diagnostic = UNKNOWN_MEMBER
                .says(format!("{} has no constructor to import", linker.whence(owner)));
            return diagnostic.advising("make it with COBJ, and set its properties");
        }
        let diagnostic = UNKNOWN_MEMBER
            .says(format!("{} declares no {noun} {}", linker.whence(owner), Shown(name)))
            .marking(name);
        let lineage = if suggests { linker.lineage(owner).0 } else { Vec::new() };
        match lineage.iter().find(|base| base.member_names(kind).contains(&name)) {
            Some(base) => diagnostic
                .advising(format!("import it from {}, which declares it", Shown(base.name()))),
            None => advise(
                diagnostic,
                name,
                lineage.iter().flat_map(|known| known.member_names(kind)).collect(),
            ),
        }
    }

    fn constant(&self, constant: &Constant) -> Option<Diagnostic> {
        let r#type = self.r#type(constant.r#type)?;
        let text = constant.text.and_then(|text| self.names.string(text));
        match constant.mode {
            Mode::Blob => r#type.lacks(Trait::Binary),
            Mode::Converted => r#type.refuses(text),
            Mode::Canonical => {
                let (name, known) = (
                    text.unwrap_or_default(),
                    match r#type {
                        Type::BuiltIn(known) => Some(*known),
                        Type::Markup(_) => None,
                        Type::Foreign | Type::Absent => return None,
                    },
                );
                let diagnostic = || {
                    CONSTANT
                        .says(format!("{} has no instance {}", Shown(r#type.name()), Shown(name)))
                        .marking(name)
                };
                let names = || {
                    known
                        .iter()
                        .flat_map(|known| known.instances())
                        .map(|(name, _)| *name)
                        .collect()
                };
                known
                    .and_then(|known| known.instance(name))
                    .is_none()
                    .then(|| advise(diagnostic(), name, names()))
            }
        }
    }
}

impl Type {
    /// The finding that it is known not to be made from a blob, or from a text.
    pub fn lacks(&self, source: Trait) -> Option<Diagnostic> {
        let has_it = match self {
            Self::BuiltIn(known) => known.is(source),
            Self::Markup(_) => false,
            Self::Foreign | Self::Absent => true,
        };
        let problem = if matches!(source, Trait::Binary) {
            "has no binary form"
        } else {
            "does not convert from a text"
        };
        (!has_it).then(|| CONSTANT.says(format!("{} {problem}", Shown(self.name()))))
    }

    /// The finding that `text` is known not to convert to it.
    pub fn refuses(&self, text: Option<&str>) -> Option<Diagnostic> {
        self.lacks(Trait::Text).or_else(|| {
            let Self::BuiltIn(known) = self else { return None };
            let text = text.unwrap_or_default();
            let help = format!("write {}", known.refuses(text)?);
            let diagnostic = CONSTANT
                .says(format!("{} does not convert to {}", Shown(text), known.name))
                .advising(help);
            Some(advise(
                diagnostic,
                text,
                known.instances().iter().map(|(name, _)| *name).collect(),
            ))
        })
    }
}
