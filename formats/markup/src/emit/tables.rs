//! The imports and the constants of the document, each once, in the order of their first use.

use binspect_iris::uri::is_assembly;
use binspect_iris::{Home, Identity, Member, MemberKind, Name, Trait, Type, TypeName, Uri};
use binspect_uix::{
    Constant, Dependency, Document, DocumentExt, Members, MethodImport, NO_INDEX, Owner, Reference,
    Str, TypeImport, Value, ValueExt,
};
use foldhash::HashMap;

use crate::fill::fill;

/// An imported member: its kind, its owner, its name, its parameters, and its virtual ID.
type MemberKey = (MemberKind, Reference, Name, Vec<Reference>, Option<i32>);

#[derive(Default)]
pub(super) struct Tables {
    pub document: Document,
    /// Whether something has more entries than an index has room for.
    pub is_too_large: bool,
    dependencies: HashMap<Uri, u16>,
    types: HashMap<TypeName, u16>,
    members: HashMap<MemberKey, u16>,
    constants: HashMap<(u16, Identity), u16>,
}

/// A position as an index. One that is too high is noted.
fn index(position: usize, is_too_large: &mut bool) -> u16 {
    let index = u16::try_from(position).unwrap_or(NO_INDEX);
    *is_too_large |= index == NO_INDEX;
    index
}

/// Adds `entry`, and gives its index.
fn push<T>(list: &mut Vec<T>, entry: T, is_too_large: &mut bool) -> u16 {
    let index = index(list.len(), is_too_large);
    list.push(entry);
    index
}

impl Tables {
    /// `count` as a field of any width.
    pub fn narrow<T: TryFrom<usize> + Default>(&mut self, count: usize) -> T {
        count.try_into().inspect_err(|_| self.is_too_large = true).unwrap_or_default()
    }

    pub fn string(&mut self, text: &str) -> Str {
        if text.is_ascii() {
            text.into()
        } else {
            self.document.string(&Vec::from_iter(text.encode_utf16()))
        }
    }

    pub fn owner(&mut self, home: &Home) -> Owner {
        match home {
            Home::BuiltIn => Owner::BuiltIn,
            Home::ThisFile => Owner::ThisFile,
            Home::Uri(uri) => Owner::Dependency(
                self.dependencies
                    .get(uri)
                    .copied()
                    .unwrap_or_else(|| {
                        let dependency =
                            fill!(Dependency { uri: self.string(uri), markup: !is_assembly(uri) });
                        let index = push(
                            &mut self.document.dependencies,
                            dependency,
                            &mut self.is_too_large,
                        );
                        *self.dependencies.entry(uri.clone()).or_insert(index)
                    })
                    .into(),
            ),
        }
    }

    pub fn ty(&mut self, ty: &Type) -> u16 {
        if let Some(index) = self.types.get(ty.written()).copied() {
            return index;
        }
        let name = ty.canonical().written().clone();
        let index = self.types.get(&name).copied().unwrap_or_else(|| {
            let import =
                fill!(TypeImport { owner: self.owner(&name.home), name: self.string(&name.name) });
            push(&mut self.document.types, import, &mut self.is_too_large)
        });
        self.types.extend([(name, index), (ty.written().clone(), index)]);
        index
    }

    pub fn reference(&mut self, ty: &Type) -> Reference {
        self.ty(ty).into()
    }

    pub fn types(&mut self, all: &[Type]) -> Vec<Reference> {
        all.iter().map(|ty| self.reference(ty)).collect()
    }

    pub fn member(&mut self, kind: MemberKind, member: &Member) -> u16 {
        let key = match (self.reference(&member.owner), member.virtual_id) {
            (owner, id @ Some(_)) => (kind, owner, Name::default(), Vec::new(), id),
            (owner, None) => {
                (kind, owner, member.name.clone(), self.types(&member.parameters), None)
            }
        };
        if let Some(index) = self.members.get(&key).copied() {
            return index;
        }
        let (_, r#type, _, parameters, virtual_id) = key.clone();
        let name = if virtual_id.is_some() { Str::Null } else { self.string(&member.name) };
        let import = fill!(MethodImport { r#type, name, parameters, virtual_id });
        let index = index(self.document.add_member(kind.into(), import), &mut self.is_too_large);
        *self.members.entry(key).or_insert(index)
    }

    /// The constant that a text converts to. The built-in String is never stored as a blob.
    pub fn text(&mut self, ty: &Type, units: &[u16]) -> u16 {
        let identity = ty.twin().and_then(|known| known.identity(units));
        let is_blob = ty.twin().is_some_and(|known| known.is(Trait::Binary)) && !ty.is("String");
        self.constant(ty, identity, |document| match is_blob {
            true => fill!(Constant { value: Value::of_markup_text(ty, units) }),
            false => fill!(Constant { text: Some(document.string(units)) }),
        })
    }

    /// The constant `T.Name`, which keeps its spelling.
    pub fn instance(&mut self, ty: &Type, name: &str) -> u16 {
        let identity = match ty.as_enumeration() {
            Some(it) => it.number_of(&name.into()).map(|number| Identity::Whole(vec![number])),
            None => ty
                .as_built_in()
                .and_then(|known| known.identity(&Vec::from_iter(name.encode_utf16()))),
        };
        self.constant(ty, identity, |_| fill!(Constant { instance: Some(name.into()) }))
    }

    fn constant(
        &mut self,
        ty: &Type,
        identity: Option<Identity>,
        make: impl FnOnce(&mut Document) -> Constant,
    ) -> u16 {
        let r#type = self.ty(ty);
        let key = identity.map(|identity| (r#type, identity));
        if let Some(index) = key.as_ref().and_then(|key| self.constants.get(key).copied()) {
            return index;
        }
        let mut constant = make(&mut self.document);
        constant.r#type = r#type.into();
        let index = push(&mut self.document.constants, constant, &mut self.is_too_large);
        self.constants.extend(key.map(|key| (key, index)));
        index
    }
}
