//! A file as other files see it: what it declares, with the names of types not yet resolved.

use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::dependencies::Dependencies;
use crate::builtins::{Access, MemberKind};
use crate::name::Name;
use crate::syntax::tree;
use crate::uri::{self, Uri};

/// A position among the [`Interface::imports`] of a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TypeId(pub u16);

/// A position among the [`Interface::exports`] of a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ExportId(pub usize);

/// Where a type comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Home {
    BuiltIn,
    ThisFile,
    Uri(Uri),
}

/// A type as one file names it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TypeName {
    pub home: Home,
    pub name: Name,
}

impl TypeName {
    /// The assembly and the namespace of a .NET type.
    pub fn namespace(&self) -> Option<(&str, &str)> {
        if let Home::Uri(uri) = &self.home { uri::namespace(uri) } else { None }
    }

    /// The name of a .NET type, after its namespace.
    pub fn dotted(&self) -> String {
        match self.namespace() {
            None | Some((_, "")) => self.name.to_string(),
            Some((_, namespace)) => [namespace, ".", &self.name].concat(),
        }
    }

    /// Whether it is the type `name` of .NET's `System`.
    pub fn is_system(&self, name: &str) -> bool {
        self.name == name && matches!(&self.home, Home::Uri(uri) if uri::is_system(uri))
    }
}

/// The tag that declares an export.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum ExportTag {
    Ui,
    #[default]
    Class,
    Effect,
    DataType,
    DataQuery,
}

impl ExportTag {
    pub const ALL: [Self; 5] =
        [Self::Ui, Self::Class, Self::Effect, Self::DataType, Self::DataQuery];

    /// The name of its tag, which is a built-in type that has the sections as its properties.
    pub fn tag(self) -> &'static str {
        match self {
            Self::Ui => "UI",
            Self::Class => "Class",
            Self::Effect => "Effect",
            Self::DataType => "DataType",
            Self::DataQuery => "DataQuery",
        }
    }

    /// The built-in type that all exports of this kind derive from.
    pub(super) fn root(self) -> &'static str {
        match self {
            Self::Ui => "Host",
            Self::Class => "Object",
            Self::Effect => "EffectInstance",
            Self::DataType => "MarkupDataTypeInstance",
            Self::DataQuery => "MarkupDataQueryInstance",
        }
    }
}

/// An export, by its name and tag.
pub struct Declaration {
    pub name: Name,
    pub kind: ExportTag,
    /// There is none if that part of the file cannot be read.
    pub definition: Option<Definition>,
}

/// The base, members and symbols of an export.
#[derive(Default)]
pub struct Definition {
    pub base: Option<TypeId>,
    /// Whether all its users have one instance.
    pub is_shared: bool,
    /// Whether a mistake in its markup may hide some members.
    pub is_partial: bool,
    /// Its properties, its plain methods, and the thunks of the virtual ones that it introduces.
    pub members: Vec<DeclaredMember>,
    pub index: MemberIndex,
    // Markup has the rest only once it is bound.
    /// The virtual methods that it introduces or overrides, by their IDs.
    pub virtual_methods: Vec<(i32, DeclaredMember)>,
    /// The symbols that it and what derives from it can use.
    pub symbols: Vec<Symbol>,
    /// What each property that is a TypeConstraint demands of an override.
    pub constraints: Vec<(Name, TypeId)>,
    /// How many listeners its code makes room for.
    pub listeners: usize,
}

/// A part of an export in which a named tag is a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Properties,
    Locals,
    Input,
    Content,
    Techniques,
}

/// A named tag that a derived type can use.
pub struct Symbol {
    pub name: Name,
    pub section: Section,
    pub ty: TypeId,
}

/// A member as its file states it.
pub struct DeclaredMember {
    pub kind: MemberKind,
    pub name: Name,
    pub parameters: Vec<TypeId>,
    /// The type of a property, or of a method's result.
    pub ty: TypeId,
    pub access: Access,
}

impl DeclaredMember {
    pub fn property(name: Name, ty: TypeId, is_required: bool) -> Self {
        let mut access = Access::READ | Access::WRITE | Access::NOTIFIES;
        access.set(Access::REQUIRED, is_required);
        Self { kind: MemberKind::Property, name, parameters: Vec::new(), ty, access }
    }

    /// The property that a DataQuery has for its result.
    pub fn result(ty: TypeId) -> Self {
        Self {
            access: Access::READ | Access::NOTIFIES,
            ..Self::property("Result".into(), ty, false)
        }
    }

    pub fn method(name: Name, parameters: Vec<TypeId>, result: TypeId) -> Self {
        Self { kind: MemberKind::Method, name, parameters, ty: result, access: Access::empty() }
    }
}

/// Where the members of each name are. It is made when the first is looked for.
#[derive(Default)]
pub struct MemberIndex(OnceLock<HashMap<Name, Vec<usize>>>);

impl Definition {
    pub(super) fn members_named(
        &self,
        name: &Name,
    ) -> impl ExactSizeIterator<Item = Option<&DeclaredMember>> {
        let index = self.index.0.get_or_init(|| {
            let mut index = HashMap::<_, Vec<_>>::default();
            for (position, member) in self.members.iter().enumerate() {
                index.entry(member.name.clone()).or_default().push(position);
            }
            index
        });
        index.get(name).map_or(&[][..], Vec::as_slice).iter().map(|&at| self.members.get(at))
    }
}

/// A type of another file under a name of this one.
pub struct Alias {
    pub name: Name,
    pub target: TypeName,
}

/// What a file has under a name.
#[derive(Clone, Copy)]
pub(super) enum Offered {
    Export(ExportId),
    Alias(usize),
}

/// What one file declares and imports.
pub struct Interface {
    /// The name of the file, if that is known.
    pub file_name: Option<String>,
    /// The [module](uri::module) that it is part of. A file only tells that if it shares a table.
    pub module: Option<String>,
    /// Files that share a table share these, which then name each of them by its URI.
    pub imports: Arc<[TypeName]>,
    pub exports: Vec<Declaration>,
    pub aliases: Vec<Alias>,
    pub has_mappings: bool,
    /// The markup that it was read from, unless the file is compiled.
    pub source: Option<SourceFile>,
    items: HashMap<Name, Offered>,
    dependencies: OnceLock<Dependencies>,
}

pub struct SourceFile {
    pub tree: tree::File,
    /// The position of each export among the definitions.
    pub(super) exports: Vec<usize>,
}

impl Interface {
    pub fn new(imports: Arc<[TypeName]>, exports: Vec<Declaration>, aliases: Vec<Alias>) -> Self {
        let export_items =
            (0..).zip(&exports).map(|(at, it)| (&it.name, Offered::Export(ExportId(at))));
        let alias_items = (0..).zip(&aliases).map(|(at, it)| (&it.name, Offered::Alias(at)));
        let mut items = HashMap::default();
        // Of two with one name, the first export counts.
        for (name, item) in export_items.chain(alias_items) {
            items.entry(name.clone()).or_insert(item);
        }
        Self {
            file_name: None,
            module: None,
            imports,
            exports,
            aliases,
            has_mappings: false,
            source: None,
            items,
            dependencies: OnceLock::new(),
        }
    }

    pub(super) fn item(&self, name: &Name) -> Option<Offered> {
        self.items.get(name).copied()
    }

    pub fn offers(&self, name: &Name) -> bool {
        self.items.contains_key(name)
    }

    /// The names of its exports and aliases.
    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.exports.iter().map(|it| &*it.name).chain(self.aliases.iter().map(|it| &*it.name))
    }

    pub(super) fn is_named_by(&self, uri: &str) -> bool {
        self.file_name.as_deref().is_some_and(|name| uri::names_file(uri, name))
    }

    pub(super) fn dependencies(&self) -> &Dependencies {
        self.dependencies.get_or_init(|| {
            let mut dependencies = Dependencies::default();
            for name in self.imports.iter().chain(self.aliases.iter().map(|alias| &alias.target)) {
                if let Home::Uri(uri) = &name.home {
                    dependencies.add(uri, &name.name);
                }
            }
            dependencies
        })
    }
}
