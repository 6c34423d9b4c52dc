//! Gathers the imports and constants of a document, each once.

use binspect_core::diagnostic::Diagnostic;
use binspect_core::wire;
use binspect_iris::uri::is_assembly;
use foldhash::HashMap;

use crate::document::{
    Constant, ConstructorImport, Dependency, Document, MemberImport, MethodImport, Owner,
    Reference, Referent, Str, TypeImport,
};
use crate::load::Table;

/// What makes two entries of a table the same.
#[derive(PartialEq, Eq, Hash)]
enum EntryKey {
    Uri(String),
    Type(Owner, Str),
    Member(Referent, Reference, Str, Vec<Reference>, Option<i32>),
    Constant(Reference, Option<String>, Option<Str>, Option<Str>),
}

#[derive(Default)]
pub(crate) struct Collector {
    /// Holds the tables, and nothing else.
    pub tables: Document,
    positions: HashMap<EntryKey, u16>,
    /// Whether an entry is added even if it is there already, as those that a document lists are.
    pub keeps_copies: bool,
    /// The entries that were added since this was last emptied.
    pub added: Vec<(Table, u16)>,
}

impl Collector {
    fn add<T>(
        &mut self,
        table: Table,
        key: EntryKey,
        list: fn(&mut Document) -> &mut Vec<T>,
        entry: T,
    ) -> Result<u16, Diagnostic> {
        if let Some(&known) = self.positions.get(&key).filter(|_| !self.keeps_copies) {
            return Ok(known);
        }
        let list = list(&mut self.tables);
        let position = wire::narrow(list.len(), "the length of a table")?;
        list.push(entry);
        self.positions.entry(key).or_insert(position);
        self.added.push((table, position));
        Ok(position)
    }

    pub fn dependency(&mut self, dependency: Dependency) -> Result<u16, Diagnostic> {
        let key = EntryKey::Uri(dependency.uri.text().unwrap_or_default().to_owned());
        self.add(Table::Dependencies, key, |tables| &mut tables.dependencies, dependency)
    }

    pub fn uri(&mut self, uri: &str) -> Result<u16, Diagnostic> {
        self.dependency(Dependency { uri: uri.into(), markup: !is_assembly(uri) })
    }

    pub fn r#type(&mut self, owner: Owner, name: Str) -> Result<u16, Diagnostic> {
        let key = EntryKey::Type(owner.clone(), name.clone());
        self.add(
            Table::Types,
            key,
            |tables| &mut tables.types,
            TypeImport { owner, name, ..Default::default() },
        )
    }

    /// Adds a constructor, property, method or event. It has of `import` what its kind has.
    pub fn member(&mut self, kind: Referent, import: MethodImport) -> Result<u16, Diagnostic> {
        let MethodImport { r#type, name, parameters, virtual_id, note } = import.clone();
        let key =
            EntryKey::Member(kind, r#type.clone(), name.clone(), parameters.clone(), virtual_id);
        match kind {
            Referent::Constructor => self.add(
                Table::Constructors,
                key,
                |tables| &mut tables.constructors,
                ConstructorImport { r#type, parameters, note },
            ),
            Referent::Property => self.add(
                Table::Properties,
                key,
                |tables| &mut tables.properties,
                MemberImport { r#type, name, note },
            ),
            Referent::Event => self.add(
                Table::Events,
                key,
                |tables| &mut tables.events,
                MemberImport { r#type, name, note },
            ),
            _ => self.add(Table::Methods, key, |tables| &mut tables.methods, import),
        }
    }

    pub fn constant(&mut self, constant: Constant) -> Result<u16, Diagnostic> {
        let Constant { r#type, value, text, instance, .. } = &constant;
        let key = EntryKey::Constant(
            r#type.clone(),
            value.as_ref().map(ToString::to_string),
            text.clone(),
            instance.clone(),
        );
        self.add(Table::Constants, key, |tables| &mut tables.constants, constant)
    }
}

impl Document {
    /// Exchanges its dependencies, imports and constants for those of `other`.
    pub(crate) fn swap_tables(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.dependencies, &mut other.dependencies);
        std::mem::swap(&mut self.types, &mut other.types);
        std::mem::swap(&mut self.constructors, &mut other.constructors);
        std::mem::swap(&mut self.properties, &mut other.properties);
        std::mem::swap(&mut self.methods, &mut other.methods);
        std::mem::swap(&mut self.events, &mut other.events);
        std::mem::swap(&mut self.constants, &mut other.constants);
    }
}

/// The four tables of members, read alike.
#[easy_ext::ext(Members)]
pub impl Document {
    /// An imported member of any kind, in the form of a method.
    fn member(&self, kind: Referent, index: usize) -> Option<MethodImport> {
        let plain = |import: &MemberImport| MethodImport {
            r#type: import.r#type.clone(),
            name: import.name.clone(),
            ..Default::default()
        };
        match kind {
            Referent::Constructor => self.constructors.get(index).map(|import| MethodImport {
                r#type: import.r#type.clone(),
                parameters: import.parameters.clone(),
                ..Default::default()
            }),
            Referent::Property => self.properties.get(index).map(plain),
            Referent::Event => self.events.get(index).map(plain),
            _ => self.methods.get(index).cloned(),
        }
    }
}
