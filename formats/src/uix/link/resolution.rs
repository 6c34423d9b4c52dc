//! Resolves the imports and constants of a table, each of which the loader demands.

use std::sync::Arc;

use super::constants::{lacks_blob, lacks_instance, refuses_text};
use super::set::Set;
use crate::diagnostic::{Diagnostic, Escaped, Shown, clip, limits};
use crate::iris::{
    BuiltIn, Interface, Key, Meaning, Member, MemberKind, Name, Reach, Type, TypeName, Unresolved,
    World,
};
use crate::uix::codes::{SIGNATURE, UNKNOWN_MEMBER, UNKNOWN_TYPE, VIRTUAL_ID};
use crate::uix::layout::{Constant, Mode, TypeRef};
use crate::uix::load::{Catalog, File, Import, Reference, Table};
use crate::wire;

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
    /// That of the tables which `file` uses. A shared table is resolved once for its `set`.
    pub fn of(file: &File<'_>, world: &World<'_>, set: Option<&Set>) -> Option<Arc<Self>> {
        let names = file.names()?;
        let resolve = || Resolver { world, names, types: Vec::new(), suggests: true }.all();
        let shared = set.zip(file.shared.as_ref());
        let once = shared.and_then(|(set, table)| set.once_for(&table.catalog, resolve));
        Some(once.unwrap_or_else(|| Arc::new(resolve())))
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
}

/// The finding that `name` is not where it was looked for.
pub(in crate::uix) fn unknown_type(
    world: &World<'_>,
    name: &str,
    Unresolved(file): Unresolved,
) -> Diagnostic {
    let finding =
        |message: &str| UNKNOWN_TYPE.says(format!("{message} {}", Shown(name))).marking(name);
    match &file {
        None => finding("there is no built-in type")
            .suggesting(name, BuiltIn::all().iter().map(|it| it.name)),
        Some(file) => finding(&format!("{} exports no type", shown(world, file)))
            .suggesting(name, file.names()),
    }
}

fn shown(world: &World<'_>, file: &Arc<Interface>) -> String {
    // The findings of a shared table are shown for each of its files.
    let is_own = Arc::ptr_eq(file, world.this()) && file.module.is_none();
    file.file_name
        .as_deref()
        .filter(|_| !is_own)
        .map_or("this file".into(), |name| Escaped(name).to_string())
}

struct Resolver<'a> {
    world: &'a World<'a>,
    names: &'a Catalog,
    types: Vec<Type>,
    /// A search for what was meant is wasted on a fault that will not be shown.
    suggests: bool,
}

impl Resolver<'_> {
    /// The types come first, since the rest refer to them.
    fn all(mut self) -> Resolution {
        let (mut states, mut faults) = (<[Vec<_>; Table::ALL.len()]>::default(), Vec::new());
        for table in Table::ALL {
            for reference in (0..).take(self.names.len(table)).map(|index| Reference(table, index))
            {
                self.suggests = faults.len() < limits::DIAGNOSTICS;
                let state = self.entry(reference).unwrap_or_else(|fault| {
                    faults.extend(self.suggests.then_some((reference, fault)));
                    State::Faulty
                });
                if let Some(states) = states.get_mut(table as usize) {
                    states.push(state);
                }
            }
        }
        Resolution { states, faults }
    }

    fn entry(&mut self, reference: Reference) -> Result<State, Diagnostic> {
        let (world, index) = (self.world, wire::index(reference.1));
        let state = match reference.0 {
            Table::Types => world.this().imports.get(index).map(|name| self.import(name)),
            Table::Constants => self
                .names
                .tables
                .constants
                .entries
                .get(index)
                .and_then(|it| self.constant(it))
                .map(Err),
            _ => self.names.import(reference).and_then(|import| self.member(&import)),
        };
        state.unwrap_or(Ok(State::Sound))
    }

    fn import(&mut self, name: &TypeName) -> Result<State, Diagnostic> {
        match self.world.resolve(name) {
            Ok(ty) => {
                let state =
                    if *ty.meaning() == Meaning::Absent { State::Unchecked } else { State::Sound };
                self.types.push(ty);
                Ok(state)
            }
            Err(place) => {
                self.types.push(Type::new(name.clone(), Meaning::Error));
                Err(if self.suggests {
                    unknown_type(self.world, &name.name, place)
                } else {
                    UNKNOWN_TYPE.says("")
                })
            }
        }
    }

    fn ty(&self, index: TypeRef) -> Option<&Type> {
        self.types.get(usize::from(index.0))
    }

    /// A type, and its file if that is another.
    fn whence(&self, ty: &Type) -> String {
        match ty.as_export() {
            Some(export) => format!(
                "{} of {}",
                Shown(&export.name()),
                shown(self.world, &export.file.interface)
            ),
            None => Shown(ty.name()).to_string(),
        }
    }

    /// There is nothing to say if its type is of .NET, or is itself at fault.
    fn member(&self, import: &Import<'_>) -> Option<Result<State, Diagnostic>> {
        let owner = self
            .ty(import.owner)
            .filter(|it| !matches!(it.meaning(), Meaning::Foreign | Meaning::Error))?;
        let name = import.name.map(|name| self.names.shared_name(name)).unwrap_or_default();
        let key = import.virtual_id.map_or(Key::Named(import.kind, &name), Key::VirtualId);
        let Some(overloads) = self.world.members(owner, key, Reach::Declared) else {
            return Some(Ok(State::Unchecked));
        };
        let takes_them = |member: &&Member| {
            let fits = |(wanted, &given)| {
                self.ty(given).is_none_or(|given| self.world.may_fit(given, wanted))
            };
            let pairs = member.parameters.iter().zip(import.parameters);
            import.virtual_id.is_some()
                || (member.parameters.len() == import.parameters.len()
                    && pairs.into_iter().all(fits))
        };
        let mut fitting = overloads.iter().filter(takes_them).peekable();
        Some(match (fitting.peek(), import.virtual_id) {
            (Some(_), _) if import.kind != MemberKind::Method => Ok(State::Sound),
            (Some(_), _) => {
                Ok(if fitting.all(Member::is_void) { State::Void } else { State::Sound })
            }
            (None, Some(id)) => Err(VIRTUAL_ID
                .says(format!("{} has no virtual method with the ID {id}", self.whence(owner)))),
            (None, None) if overloads.is_empty() => {
                Err(self.unknown_member(owner, import.kind, &name))
            }
            (None, None) => Err(self.no_overload(owner, &name, &overloads, import.parameters)),
        })
    }

    fn no_overload(
        &self,
        owner: &Type,
        name: &str,
        overloads: &[Member],
        given: &[TypeRef],
    ) -> Diagnostic {
        const SHOWN: usize = 16;
        let signature = |member: &Member| {
            let names: Vec<_> =
                member.parameters.iter().take(SHOWN).map(|it| clip(it.name()).0).collect();
            format!("({})", names.join(", "))
        };
        let (known, mut found): (Vec<_>, _) =
            (overloads.iter().map(signature).collect(), String::new());
        self.names.push_parameters(&mut found, given);
        let what =
            if name.is_empty() { "constructor".into() } else { format!("method {}", Shown(name)) };
        let message = format!("no {what} of {} takes these parameters", self.whence(owner));
        SIGNATURE.says(message).versus(known.join(" or "), found)
    }

    fn unknown_member(&self, owner: &Type, kind: MemberKind, name: &Name) -> Diagnostic {
        let whence = self.whence(owner);
        if kind == MemberKind::Constructor {
            let diagnostic = UNKNOWN_MEMBER.says(format!("{whence} has no constructor to import"));
            return diagnostic.advising("make it with COBJ, and set its properties");
        }
        let diagnostic = UNKNOWN_MEMBER
            .says(format!("{whence} declares no {} {}", kind.noun(), Shown(name)))
            .marking(name);
        if !self.suggests {
            return diagnostic;
        }
        let inherited = self.world.members(owner, Key::Named(kind, name), Reach::Inherited);
        if let Some(Member { owner: base, .. }) = inherited.iter().flatten().next() {
            return diagnostic
                .advising(format!("import it from {}, which declares it", Shown(base.name())));
        }
        let lineage = self.world.lineage(owner);
        diagnostic.suggesting(name, lineage.types.iter().flat_map(|it| it.member_names(kind)))
    }

    fn constant(&self, constant: &Constant) -> Option<Diagnostic> {
        let ty = self.ty(constant.r#type)?;
        let text = constant.text.and_then(|text| self.names.string(text)).unwrap_or_default();
        match constant.mode {
            Mode::Blob => lacks_blob(ty),
            Mode::Converted => refuses_text(ty, text),
            Mode::Canonical => lacks_instance(ty, text),
        }
    }
}
