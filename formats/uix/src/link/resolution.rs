//! Resolves the imports and constants of a table, each of which the loader demands.

use std::collections::BTreeSet;
use std::sync::Arc;

use binspect_core::{Diagnostic, DiagnosticExt, Shown, Suggest, limits, wire};
use binspect_iris::codes::UNKNOWN_TYPE;
use binspect_iris::{
    Home, Meaning, Member, MemberKind, Name, Reach, Sought, Type, TypeName, Unresolved, World,
    unresolved, whence,
};

use super::constants::{lacks_blob, lacks_instance, refuses_text};
use super::environment::Environment;
use crate::codes::{SIGNATURE, UNKNOWN_MEMBER, VIRTUAL_ID};
use crate::layout::{Constant, Mode, Owner, TypeRef};
use crate::load::{Catalog, File, Import, Table, TableIndex};

/// What has become of an entry of a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Sound,
    /// A method without a result.
    Void,
    /// It is from a file or an assembly that is not at hand.
    Unchecked,
    Faulty,
}

#[derive(Default)]
pub(crate) struct Resolution {
    states: [Vec<Status>; Table::ALL.len()],
    /// The first of the faulty entries, and what is wrong with each.
    pub faults: Vec<(TableIndex, Diagnostic)>,
    pub absent_imports: BTreeSet<String>,
}

impl Resolution {
    /// That of the tables which `file` uses. A shared table is resolved once for its set.
    pub fn of(file: &File<'_>, world: &World<'_>, environment: &Environment) -> Option<Arc<Self>> {
        let (names, is_shared) = (file.names()?, file.shared.is_some());
        let resolve =
            || Resolver { world, names, is_shared, types: Vec::new(), suggests: true }.all();
        let shared = environment.set.as_ref().zip(file.shared.as_ref());
        let once = shared.and_then(|(set, table)| {
            set.once_for(&table.catalog, environment.modules.as_ref(), resolve)
        });
        Some(once.unwrap_or_else(|| Arc::new(resolve())))
    }

    #[inline]
    pub fn state(&self, TableIndex(table, index): TableIndex) -> Status {
        let state =
            self.states.get(table as usize).and_then(|states| states.get(wire::index(index)));
        state.copied().unwrap_or(Status::Sound)
    }

    pub fn count(&self, wanted: Status) -> usize {
        self.states.iter().flatten().filter(|&&state| state == wanted).count()
    }
}

struct Resolver<'a> {
    world: &'a World<'a>,
    names: &'a Catalog,
    is_shared: bool,
    types: Vec<Type>,
    /// A search for what was meant is wasted on a fault that will not be shown.
    suggests: bool,
}

impl Resolver<'_> {
    /// The types come first, since the rest refer to them.
    fn all(mut self) -> Resolution {
        let (mut states, mut faults) = (<[Vec<_>; Table::ALL.len()]>::default(), Vec::new());
        for table in Table::ALL {
            for reference in (0..).take(self.names.len(table)).map(|index| TableIndex(table, index))
            {
                self.suggests = faults.len() < limits::DIAGNOSTICS;
                let state = self.entry(reference).unwrap_or_else(|fault| {
                    faults.extend(self.suggests.then_some((reference, fault)));
                    Status::Faulty
                });
                if let Some(states) = states.get_mut(table as usize) {
                    states.push(state);
                }
            }
        }
        Resolution { states, faults, absent_imports: self.world.absent_imports() }
    }

    fn entry(&mut self, reference: TableIndex) -> Result<Status, Diagnostic> {
        let (world, index) = (self.world, wire::index(reference.1));
        let state = match reference.0 {
            Table::Dependencies => self.dependency(index).map(Err),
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
        state.unwrap_or(Ok(Status::Sound))
    }

    /// The loader opens each dependency, whether or not a type comes from it.
    fn dependency(&self, index: usize) -> Option<Diagnostic> {
        let owner = Owner(index.try_into().ok()?);
        let Home::Uri(uri) = self.names.home(owner) else { return None };
        Some(self.unresolved("", self.world.depend_on(&uri).err()?))
    }

    fn import(&mut self, name: &TypeName) -> Result<Status, Diagnostic> {
        let found = self.world.resolve(name);
        self.types.push(found.clone().unwrap_or_else(|_| Type::new(name.clone(), Meaning::Error)));
        match found {
            Ok(ty) if ty.is_known() || ty.twin().is_some() => Ok(Status::Sound),
            Ok(_) => Ok(Status::Unchecked),
            // Its dependency has the finding. In a shared table, it is the type that a file uses.
            Err(Unresolved::NoFile(..) | Unresolved::NoNamespace(_)) if !self.is_shared => {
                Ok(Status::Sound)
            }
            Err(why) => Err(self.unresolved(&name.name, why)),
        }
    }

    fn unresolved(&self, name: &str, why: Unresolved) -> Diagnostic {
        if self.suggests { unresolved(self.world, name, why) } else { UNKNOWN_TYPE.says("") }
    }

    fn ty(&self, index: TypeRef) -> Option<&Type> {
        self.types.get(usize::from(index.0))
    }

    /// There is nothing to say if its type is itself at fault.
    fn member(&self, import: &Import<'_>) -> Option<Result<Status, Diagnostic>> {
        let owner = self.ty(import.owner).filter(|it| *it.meaning() != Meaning::Error)?;
        let name = import.name.map(|name| self.names.shared_name(name)).unwrap_or_default();
        let key = import.virtual_id.map_or(Sought::Named(import.kind, &name), Sought::VirtualId);
        let Some(overloads) = self.world.members(owner, key, Reach::Declared) else {
            return Some(Ok(Status::Unchecked));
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
            (Some(_), _) if import.kind != MemberKind::Method => Ok(Status::Sound),
            (Some(_), _) => {
                Ok(if fitting.all(Member::is_void) { Status::Void } else { Status::Sound })
            }
            (None, _) if self.world.may_have_more(owner, key) => Ok(Status::Unchecked),
            (None, Some(_)) if owner.is_source() => Err(self.needs_compiled(owner)),
            (None, Some(id)) => Err(VIRTUAL_ID.says(format!(
                "{} has no virtual method with the ID {id}",
                whence(self.world, owner)
            ))),
            (None, None) if overloads.is_empty() => {
                Err(self.unknown_member(owner, import.kind, &name))
            }
            (None, None) => Err(self.no_overload(owner, &name, &overloads, import.parameters)),
        })
    }

    /// Iris gives a method of markup its ID too late for the imports of a compiled file.
    fn needs_compiled(&self, owner: &Type) -> Diagnostic {
        let whence = whence(self.world, owner);
        let message =
            format!("a virtual method of {whence} is imported by its ID, which markup lacks");
        VIRTUAL_ID.says(message).advising("compile that file too; `pack --compile` does")
    }

    fn no_overload(
        &self,
        owner: &Type,
        name: &str,
        overloads: &[Member],
        given: &[TypeRef],
    ) -> Diagnostic {
        const SHOWN: usize = 24;
        let (known, mut found): (Vec<_>, _) =
            (overloads.iter().take(SHOWN).map(Member::parameter_list).collect(), String::new());
        self.names.push_parameters(&mut found, given);
        let what =
            if name.is_empty() { "constructor".into() } else { format!("method {}", Shown(name)) };
        let message = format!("no {what} of {} takes these parameters", whence(self.world, owner));
        SIGNATURE.says(message).versus(known.join(" or "), found)
    }

    fn unknown_member(&self, owner: &Type, kind: MemberKind, name: &Name) -> Diagnostic {
        let whence = whence(self.world, owner);
        if kind == MemberKind::Constructor && owner.is_dotnet() {
            let diagnostic = UNKNOWN_MEMBER.says(format!("{whence} has no public constructor"));
            return diagnostic.advising("get an instance from a property or a method");
        } else if kind == MemberKind::Constructor {
            let diagnostic = UNKNOWN_MEMBER.says(format!("{whence} has no constructor to import"));
            return diagnostic.advising("make it with COBJ, and set its properties");
        }
        let diagnostic = UNKNOWN_MEMBER
            .says(format!("{whence} declares no {} {}", kind.noun(), Shown(name)))
            .marking(name);
        if !self.suggests {
            return diagnostic;
        }
        let inherited = self.world.members(owner, Sought::Named(kind, name), Reach::Inherited);
        let extended = || {
            let interfaces = self.world.interfaces(owner).into_iter();
            interfaces
                .flat_map(|it| self.world.members(&it, Sought::Named(kind, name), Reach::Declared))
                .flatten()
                .next()
        };
        if let Some(Member { owner: base, .. }) =
            inherited.into_iter().flatten().next().or_else(extended)
        {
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
