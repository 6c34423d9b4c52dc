//! What the names of a package and of its imports stand for. They all share one `global`.

use binspect_core::{Named, Offset, clip, limits, wire};
use foldhash::{HashMap, HashSet};

use super::imports::Imports;
use super::types::{CompositeId, Declared, Parameter, Signature, SignatureId, Type};
use crate::layout::{DataType, Member, MemberKind, Passing, TokenRef};
use crate::load::{File, local};

/// A member of any of the packages.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct MemberId(usize);

pub(crate) struct Declaration<'a> {
    pub id: MemberId,
    pub member: &'a Member,
    /// Its position among the members beside it.
    pub index: usize,
    pub name: &'a str,
    pub owner: Option<MemberId>,
    /// The position of its package: 0 for the file itself, and then its imports.
    pub package: usize,
    /// The type of a field, or the type that a record is.
    pub ty: Declared,
    pub signature: Option<SignatureId>,
    /// Whether a local is a record or an array of them, which the VM can only make for its first call.
    pub has_record_local: bool,
}

/// What a token stands for.
#[derive(Clone, Copy)]
pub(crate) enum Meaning {
    /// A type that needs no declaration.
    Plain(Type),
    Member(MemberId),
    /// A value of an enum.
    Pair,
    Undefined,
    /// It may be inherited, or be in a package that is not at hand.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Composite {
    Record(MemberId),
    Array { count: usize, element: Declared },
}

pub(crate) struct Scope<'a> {
    declarations: Vec<Declaration<'a>>,
    by_name: HashMap<(Option<MemberId>, &'a str), MemberId>,
    /// The names at the top level that stand for something else than a member that has them.
    hidden: HashSet<&'a str>,
    /// The members of the file itself, by where they start.
    by_offset: HashMap<usize, MemberId>,
    /// The text of the tokens of each package.
    names: Vec<&'a [Option<String>]>,
    /// What those stand for.
    meanings: Vec<Vec<Meaning>>,
    composites: Interned<Composite>,
    record_sizes: HashMap<MemberId, usize>,
    signatures: Interned<Signature>,
    has_all_imports: bool,
}

/// Values that each have one number.
struct Interned<T> {
    items: Vec<T>,
    numbers: HashMap<T, u32>,
}

impl<T: Clone + Eq + std::hash::Hash> Interned<T> {
    fn new() -> Self {
        Self { items: Vec::new(), numbers: HashMap::default() }
    }

    fn intern(&mut self, item: T) -> Option<u32> {
        let next = self.items.len().try_into().ok()?;
        Some(*self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            next
        }))
    }

    fn get(&self, number: u32) -> Option<&T> {
        self.items.get(wire::index(number))
    }
}

impl Declaration<'_> {
    /// Whether it has the name of the function at which a program starts.
    pub fn is_main(&self) -> bool {
        self.owner.is_none() && self.name == "main"
    }
}

impl<'a> Scope<'a> {
    pub fn new(file: &'a File<'_>, imports: &'a Imports) -> Self {
        let imported = imports.loaded.iter().map(|import| (&import.package, &import.names));
        let packages: Vec<_> = [(&file.package, &file.names)].into_iter().chain(imported).collect();
        let (declarations, by_name, hidden, by_offset, meanings, record_sizes) = Default::default();
        let (composites, signatures, has_all_imports) =
            (Interned::new(), Interned::new(), imports.missing.is_empty());
        let mut scope = Self {
            declarations,
            by_name,
            hidden,
            by_offset,
            names: packages.iter().map(|(_, names)| names.as_slice()).collect(),
            meanings,
            composites,
            record_sizes,
            signatures,
            has_all_imports,
        };
        for (position, (package, names)) in packages.iter().enumerate() {
            scope.declare(&package.members, None, (position, names));
        }
        for (_, names) in packages {
            let meanings = names.iter().map(|name| {
                name.as_deref().map_or(Meaning::Unknown, |name| scope.resolve(name, 0))
            });
            let meanings = meanings.collect();
            scope.meanings.push(meanings);
        }
        // Backwards, a record finds the sizes of those inside it just where the VM does.
        (0..scope.declarations.len()).rev().for_each(|id| scope.complete(MemberId(id)));
        scope
    }

    fn declare(
        &mut self,
        members: &'a [Member],
        owner: Option<MemberId>,
        (package, names): (usize, &'a [Option<String>]),
    ) {
        for (index, member) in members.iter().enumerate() {
            let id = MemberId(self.declarations.len());
            let name = names
                .get(wire::index(member.name.index))
                .and_then(Option::as_deref)
                .unwrap_or_default();
            let ty = (member.kind == MemberKind::Record)
                .then(|| self.composite(DataType::Record, Composite::Record(id)));
            self.declarations.push(Declaration {
                id,
                member,
                index,
                name,
                owner,
                package,
                ty,
                signature: None,
                has_record_local: false,
            });
            self.enter((owner, clip_long(name)), id);
            self.by_offset.extend((package == 0).then_some((member.range.start, id)));
            self.declare(&member.members, Some(id), (package, names));
        }
    }

    /// The first member of a name wins, but the VM enters static fields last, and interfaces never.
    fn enter(&mut self, key @ (owner, name): (Option<MemberId>, &'a str), id: MemberId) {
        let turn = |id| match self.get(id).map(|it| it.member.kind) {
            Some(MemberKind::Interface) => 2,
            Some(MemberKind::StaticField) => 1,
            _ => 0,
        };
        let rival = self.by_name.get(&key).copied();
        if rival.is_none_or(|rival| turn(id) < turn(rival)) {
            self.by_name.insert(key, id);
        }
        if owner.is_none() && (rival.is_some() || DataType::of_vm(name).is_some()) {
            self.hidden.insert(name);
        }
    }

    fn composite(&mut self, data: DataType, composite: Composite) -> Type {
        Type { data, of: self.composites.intern(composite).map(CompositeId) }
    }

    fn resolve(&mut self, name: &str, depth: usize) -> Meaning {
        if let Some(rest) = name.strip_prefix("array.") {
            let parts = rest.split_once('.').filter(|_| depth < limits::NESTING);
            let array = parts.and_then(|(count, element)| {
                let element = self.resolve(element, depth.plus(1));
                Some(Composite::Array {
                    count: count.parse().ok()?,
                    element: Some(self.type_of(element)?),
                })
            });
            return Meaning::Plain(
                array
                    .map_or(DataType::Array.into(), |array| self.composite(DataType::Array, array)),
            );
        }
        self.find_any(name)
    }

    /// What a name that is not that of an array stands for.
    pub fn find_any(&self, name: &str) -> Meaning {
        if let Some(data) = DataType::of_vm(top_level(name)) {
            return Meaning::Plain(data.into());
        }
        // A hand-written package may have a module of its own that is called `global`.
        match [local(name), name].map(|path| self.find(path)) {
            [Meaning::Undefined, Meaning::Undefined] => match DataType::of_built_in(name) {
                Some(data) => Meaning::Plain(data.into()),
                None if self.has_all_imports => Meaning::Undefined,
                None => Meaning::Unknown,
            },
            [Meaning::Undefined, found] | [found, _] => found,
        }
    }

    fn find(&self, path: &str) -> Meaning {
        let mut owner = None;
        for name in path.split('.') {
            let outer = owner.and_then(|owner| self.get(owner)).map(|outer| outer.member.kind);
            owner = match (self.by_name.get(&(owner, name)), outer) {
                (Some(&id), _) => Some(id),
                (None, Some(MemberKind::Enum)) => return Meaning::Pair,
                (None, Some(MemberKind::Class | MemberKind::Interface)) => return Meaning::Unknown,
                (None, _) => return Meaning::Undefined,
            };
        }
        owner.map_or(Meaning::Undefined, Meaning::Member)
    }

    /// Gives a member its type, its signature or its size.
    fn complete(&mut self, id: MemberId) {
        let Some(&Declaration { member, package, ty, .. }) = self.get(id) else { return };
        let declared = |token| self.type_of(self.meaning_in(package, token));
        let signature = member.kind.has_signature().then(|| {
            let parameters = member.parameters.iter().map(|parameter| Parameter {
                ty: declared(parameter.r#type),
                is_by_reference: parameter.passing == Passing::ByReference,
            });
            Signature {
                parameters: parameters.collect(),
                result: member.result.as_ref().map(|result| declared(result.r#type)),
            }
        });
        let ty = ty.or_else(|| declared(member.r#type?));
        let mut locals = member.locals.iter().filter_map(|local| declared(local.r#type));
        let has_record_local = locals.any(|ty| self.record_in(ty).is_some());
        if member.kind == MemberKind::Record {
            let fields = member.members.iter().filter_map(|field| declared(field.r#type?));
            self.record_sizes.insert(id, fields.map(|ty| self.size(ty)).fold(0, usize::plus));
        }
        let signature =
            signature.and_then(|signature| self.signatures.intern(signature)).map(SignatureId);
        if let Some(declaration) = self.declarations.get_mut(id.0) {
            (declaration.ty, declaration.signature) = (ty, signature);
            declaration.has_record_local = has_record_local;
        }
    }

    #[inline]
    pub fn get(&self, id: MemberId) -> Option<&Declaration<'a>> {
        self.declarations.get(id.0)
    }

    /// The members of all packages, in the order in which they are loaded.
    pub fn declarations(&self) -> impl Iterator<Item = &Declaration<'a>> {
        self.declarations.iter()
    }

    /// The members that are directly in `owner`.
    pub fn members_of(&self, owner: MemberId) -> impl Iterator<Item = &Declaration<'a>> {
        let count = self.get(owner).map_or(0, |it| it.member.members.len());
        self.declarations.iter().skip(owner.0).filter(move |it| it.owner == Some(owner)).take(count)
    }

    /// Whether a member has the first part of this name, and has lost it to something else.
    pub fn is_hidden(&self, name: &str) -> bool {
        self.hidden.contains(top_level(name))
    }

    pub fn name_in(&self, package: usize, token: TokenRef) -> Option<&'a str> {
        self.names.get(package)?.get(wire::index(token.index))?.as_deref()
    }

    /// The record that a type is, or is an array of.
    pub fn record_in(&self, ty: Type) -> Option<MemberId> {
        match self.composite_of(ty)? {
            Composite::Record(id) => Some(id),
            Composite::Array { element, .. } => self.record_in(element?),
        }
    }

    /// That of a member of the file itself.
    pub fn declaration_of(&self, member: &Member) -> Option<&Declaration<'a>> {
        self.get(*self.by_offset.get(&member.range.start)?)
    }

    /// What a token of the file itself stands for.
    #[inline]
    pub fn meaning(&self, token: TokenRef) -> Meaning {
        self.meaning_in(0, token)
    }

    #[inline]
    pub fn meaning_in(&self, package: usize, token: TokenRef) -> Meaning {
        let meanings = self.meanings.get(package);
        meanings
            .and_then(|all| all.get(wire::index(token.index)))
            .copied()
            .unwrap_or(Meaning::Unknown)
    }

    /// The type that a name stands for, if it is that of one.
    #[inline]
    pub fn type_of(&self, meaning: Meaning) -> Declared {
        match meaning {
            Meaning::Plain(ty) => Some(ty),
            Meaning::Member(id) => match self.get(id)? {
                record if record.member.kind == MemberKind::Record => record.ty,
                other => DataType::of_declared(other.member.kind).map(Type::from),
            },
            Meaning::Pair | Meaning::Undefined | Meaning::Unknown => None,
        }
    }

    #[inline]
    pub fn signature(&self, id: SignatureId) -> Option<&Signature> {
        self.signatures.get(id.0)
    }

    pub fn composite_of(&self, ty: Type) -> Option<Composite> {
        self.composites.get(ty.of?.0).copied()
    }

    /// The type of what comes first in a record or an array, and so has its address.
    pub fn first_part(&self, ty: Type) -> Option<Declared> {
        Some(match self.composite_of(ty)? {
            Composite::Array { element, .. } => element,
            Composite::Record(id) => {
                let record = self.get(id)?;
                self.type_of(self.meaning_in(
                    record.package,
                    record.member.members.iter().find_map(|field| field.r#type)?,
                ))
            }
        })
    }

    /// The bytes that the VM gives a value.
    pub fn size(&self, ty: Type) -> usize {
        match self.composite_of(ty) {
            Some(Composite::Record(id)) => self.record_sizes.get(&id).copied().unwrap_or_default(),
            Some(Composite::Array { count, element }) => {
                count.times(element.map_or(0, |it| self.size(it)))
            }
            None if ty.data.is_composite() => 0,
            None => ty.data.size(),
        }
    }

    /// A type in a few words.
    pub fn describe(&self, ty: Declared) -> String {
        let Some(ty) = ty else { return "unknown".into() };
        match self.composite_of(ty) {
            Some(Composite::Record(id)) => {
                format!("record {}", clip(self.get(id).map_or("", |it| it.name)).0)
            }
            Some(Composite::Array { count, element }) => {
                format!("array of {count} {}", self.describe(element))
            }
            None => ty.data.name().into(),
        }
    }
}

fn top_level(name: &str) -> &str {
    local(name).split('.').next().unwrap_or_default()
}

/// No path can name a member with a longer name, so it need not be hashed whole for each use.
fn clip_long(name: &str) -> &str {
    if name.len() > limits::PATH_LENGTH { "" } else { name }
}
