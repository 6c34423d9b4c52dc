//! What the indices in the code of a file stand for.

mod constants;
mod members;

use std::ops::Range;
use std::rc::Rc;

use binspect_iris::{Home, Meaning, Member, Name, Type, TypeName, Uri, World};
use binspect_uix::{
    self as uix, Compiled, Document, Instruction, Origin, Owner, Reference, Referent, Str,
};
use foldhash::{HashMap, HashSet};

pub(super) use self::constants::default_text;
use super::bind::Inheritance;
use super::bound::{Constant, Tag, Variable};

pub(super) fn name(string: &Str) -> Name {
    string.text().unwrap_or_default().into()
}

/// A line and a column of the source.
pub(super) type LineColumn = (u32, u32);

pub(super) struct Program<'a> {
    pub file: &'a Compiled<'a>,
    pub world: &'a World<'a>,
    pub document: &'a Document,
    pub code: &'a [Instruction],
    /// The instruction at each label.
    pub labels: HashMap<&'a str, usize>,
    pub uris: Vec<Uri>,
    types: Vec<Type>,
    members: HashMap<(Referent, usize), Rc<Member>>,
    constants: Vec<Option<Rc<Constant>>>,
}

impl<'a> Program<'a> {
    pub fn new(file: &'a Compiled<'a>) -> Self {
        let Compiled { document, world, .. } = file;
        let code = &document.code;
        let labels = code.iter().enumerate().flat_map(|(at, instruction)| {
            instruction.labels.iter().map(move |label| (label.as_str(), at))
        });
        let uris = document.dependencies.iter().map(|it| it.uri.text().unwrap_or_default().into());
        let (labels, uris) = (labels.collect(), uris.collect());
        let (types, members, constants) = Default::default();
        let mut program =
            Self { file, world, document, code, labels, uris, types, members, constants };
        program.types =
            document.types.iter().map(|it| program.resolve(&it.owner, &it.name)).collect();
        program.members = program.imported_members();
        let constant = |constant: &uix::Constant| {
            Some(Rc::new(constants::spelt(
                constant,
                program.referenced(&constant.r#type)?,
                document,
            )))
        };
        program.constants = document.constants.iter().map(constant).collect();
        program
    }

    /// The files that it takes no type from, and may import for the sake of their mappings.
    pub fn uris_for_mappings(&self) -> Vec<Uri> {
        let aliases = self.document.aliases.iter().map(|it| &it.owner);
        let used: HashSet<_> =
            self.document.types.iter().map(|it| &it.owner).chain(aliases).collect();
        let unused = (0..)
            .zip(&self.uris)
            .filter(|(index, _)| !used.contains(&Owner::Dependency(Reference::Index(*index))));
        unused.map(|(_, uri)| uri.clone()).filter(|uri| self.world.may_have_mappings(uri)).collect()
    }

    /// The type that the file calls `text` of `owner`.
    pub fn resolve(&self, owner: &Owner, text: &Str) -> Type {
        let home = match owner {
            Owner::BuiltIn => Home::BuiltIn,
            Owner::ThisFile => Home::ThisFile,
            Owner::Dependency(dependency) => {
                Home::Uri(dependency.entry(&self.uris).cloned().unwrap_or_else(|| "".into()))
            }
        };
        let name = TypeName { home, name: name(text) };
        self.world.resolve(&name).unwrap_or_else(|_| Type::new(name, Meaning::Error))
    }

    pub fn ty(&self, index: u16) -> Option<Type> {
        self.types.get(usize::from(index)).cloned()
    }

    pub fn referenced(&self, r#type: &Reference) -> Option<Type> {
        r#type.entry(&self.types).cloned()
    }

    pub fn member(&self, kind: Referent, index: u16) -> Option<Rc<Member>> {
        self.members.get(&(kind, index.into())).cloned()
    }

    pub fn constant(&self, index: u16) -> Option<Rc<Constant>> {
        self.constants.get(usize::from(index))?.clone()
    }

    /// Whether `ty` is known to have a property called `name`.
    pub fn has_property(&self, ty: &Type, name: &Name) -> bool {
        self.world.property(ty, name).is_some()
    }

    /// Whether a name for `tag` would also set its property of that name, and so change the code.
    pub fn would_set_name(&self, tag: &Tag) -> bool {
        tag.itself().is_none()
            && tag.ty.as_ref().is_some_and(|ty| self.has_property(ty, &"Name".into()))
    }

    /// The symbols that the code of an export refers to. `heritage` has those of it and its bases.
    pub fn variables(export: &uix::Export, inheritance: &Inheritance) -> Vec<Rc<Variable>> {
        let variable = |symbol: &uix::Symbol| {
            let name = name(&symbol.name);
            let ty = match (symbol.origin, &*name) {
                (Origin::Parameter, "RepeatedItem") => Type::built_in("Object"),
                (Origin::Parameter, "RepeatedItemIndex") => Type::built_in("Index"),
                (Origin::ScopedLocal | Origin::Parameter, _) => None,
                (Origin::Reserved, _) => Type::built_in(&format!("{name}State")),
                _ => inheritance.symbol(&name).and_then(|it| it.ty.clone()),
            };
            Rc::new(Variable { name, origin: symbol.origin, ty })
        };
        export.symbols.iter().map(variable).collect()
    }

    /// The first place in the source that the instructions `span` have a record of.
    pub fn place(&self, span: Range<usize>) -> Option<LineColumn> {
        let line = self.code.get(span)?.iter().find_map(|instruction| instruction.lines.first())?;
        Some((line.line, line.column))
    }
}
