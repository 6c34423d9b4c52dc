//! The names of the types that an assembly defines and refers to.

use std::cell::RefCell;

use binspect_core::{Offset, limits, wire};
use binspect_iris::{ClassId, Home, Signature, TypeName, Uri, uri};
use foldhash::HashMap;

use super::metadata::{Metadata, Result, damaged};
use crate::layout::signatures::Type;
use crate::layout::tables::{AssemblyRef, NestedClass, TypeDef, TypeDefOrRef, TypeRef, TypeSpec};
use crate::layout::{Index, Text};

pub(super) struct Types<'a> {
    pub metadata: &'a Metadata<'a>,
    /// The name of the assembly.
    pub assembly: &'a str,
    pub definitions: Vec<TypeDef>,
    /// The row of the type that each nested one lies in.
    enclosing: HashMap<u32, Index<TypeDef>>,
    references: Vec<TypeName>,
    /// The URI of each assembly and namespace, and the name of each primitive type.
    homes: RefCell<HashMap<(&'a str, &'a str), Uri>>,
    primitives: RefCell<HashMap<&'static str, TypeName>>,
}

fn too_deep() -> binspect_core::Diagnostic {
    damaged("types nest too deep")
}

impl<'a> Types<'a> {
    pub fn read(metadata: &'a Metadata<'a>, assembly: &'a str) -> Result<Self> {
        let nestings = metadata.rows::<NestedClass>()?.into_iter();
        let mut types = Self {
            metadata,
            assembly,
            definitions: metadata.rows()?,
            enclosing: nestings.map(|it| (it.nested.0, it.enclosing)).collect(),
            references: Vec::new(),
            homes: RefCell::default(),
            primitives: RefCell::default(),
        };
        let references = metadata.rows()?.into_iter().map(|row| types.referred_to(row));
        types.references = references.collect::<Result<_>>()?;
        Ok(types)
    }

    /// The name of a type that lies within others. `path` has their names, from the inside out.
    pub fn name(&self, assembly: &'a str, namespace: Text, path: &[Text]) -> Result<TypeName> {
        let names = path.iter().rev().map(|&name| self.metadata.text(name));
        let name = names.collect::<Result<Vec<_>>>()?.join("+");
        self.metadata.spend(assembly.len())?;
        Ok(self.in_namespace(assembly, self.metadata.text(namespace)?, &name))
    }

    fn in_namespace(&self, assembly: &'a str, namespace: &'a str, name: &str) -> TypeName {
        let mut homes = self.homes.borrow_mut();
        let home = homes.entry((assembly, namespace));
        let home = home.or_insert_with(|| Uri::of_namespace(assembly, namespace));
        TypeName { home: Home::Uri(home.clone()), name: name.into() }
    }

    /// The name of the type in a row, and whether it and all around it are public.
    pub fn defined(&self, mut index: Index<TypeDef>) -> Result<(TypeName, bool)> {
        let (mut path, mut is_public) = (Vec::new(), true);
        for _ in 0..limits::NESTING {
            let row = self.metadata.row(index)?;
            path.push(row.name);
            is_public &= row.is_public();
            match self.enclosing.get(&index.0) {
                Some(&outer) => index = outer,
                None => return Ok((self.name(self.assembly, row.namespace, &path)?, is_public)),
            }
        }
        Err(too_deep())
    }

    fn referred_to(&self, mut row: TypeRef) -> Result<TypeName> {
        let mut path = Vec::new();
        for _ in 0..limits::NESTING {
            path.push(row.name);
            if let Some(outer) = row.scope.get() {
                row = self.metadata.row(outer)?;
                continue;
            }
            let assembly = match row.scope.get::<AssemblyRef>() {
                Some(index) => self.metadata.text(self.metadata.row(index)?.name)?,
                None => self.assembly,
            };
            return self.name(assembly, row.namespace, &path);
        }
        Err(too_deep())
    }

    /// The type that a row names as its base or as an interface.
    pub fn in_row(&self, index: TypeDefOrRef) -> Result<Signature> {
        match index.get::<TypeSpec>() {
            Some(index) => {
                self.in_blob(&self.metadata.signature(self.metadata.row(index)?.signature, (0,))?)
            }
            None => self.named(index),
        }
    }

    fn named(&self, index: TypeDefOrRef) -> Result<Signature> {
        let position = |number: u32| wire::index(number).minus(1);
        let own = index.get::<TypeDef>().map(|row| position(row.0));
        if let Some(own) = own.filter(|&own| own < self.definitions.len()) {
            return Ok(Signature::Own(ClassId(own)));
        }
        let other = index.get::<TypeRef>().and_then(|row| self.references.get(position(row.0)));
        other.cloned().map(Signature::Named).ok_or_else(|| damaged("a type is in no table"))
    }

    pub fn in_blob(&self, ty: &Type) -> Result<Signature> {
        let unusable =
            |inner: &Type, mark| Ok(Signature::Unusable(self.in_blob(inner)?.into(), mark));
        Ok(match ty {
            Type::Primitive(name) => {
                let mut known = self.primitives.borrow_mut();
                let make = || self.in_namespace(uri::CORE_ASSEMBLY, "System", name);
                Signature::Named(known.entry(name).or_insert_with(make).clone())
            }
            Type::Named(index) => self.named(*index)?,
            Type::Array(element) => Signature::Array(self.in_blob(element)?.into()),
            Type::Instance(instance) => Signature::Instance(
                self.in_blob(&instance.generic)?.into(),
                self.all_in_blob(&instance.arguments)?,
            ),
            Type::Parameter(position) => Signature::Parameter(wire::index(*position)),
            Type::MethodParameter(position) => Signature::MethodParameter(wire::index(*position)),
            Type::Matrix(matrix) => unusable(&matrix.element, "[,]")?,
            Type::Pointer(target) => unusable(target, "*")?,
            Type::Reference(target) => unusable(target, "&")?,
        })
    }

    pub fn all_in_blob(&self, types: &[Type]) -> Result<Vec<Signature>> {
        types.iter().map(|ty| self.in_blob(ty)).collect()
    }
}
