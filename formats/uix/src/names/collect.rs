//! Gathers the imports and constants of a document, each once.

use binspect_core::{Diagnostic, wire};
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
    /// `push` adds the entry, and gives its position.
    fn add(
        &mut self,
        table: Table,
        key: EntryKey,
        push: impl FnOnce(&mut Document) -> usize,
    ) -> Result<u16, Diagnostic> {
        if let Some(&known) = self.positions.get(&key).filter(|_| !self.keeps_copies) {
            return Ok(known);
        }
        let position = wire::narrow(push(&mut self.tables), "the length of a table")?;
        self.positions.entry(key).or_insert(position);
        self.added.push((table, position));
        Ok(position)
    }

    pub fn dependency(&mut self, dependency: Dependency) -> Result<u16, Diagnostic> {
        let key = EntryKey::Uri(dependency.uri.text().unwrap_or_default().to_owned());
        self.add(Table::Dependencies, key, |tables| push(&mut tables.dependencies, dependency))
    }

    pub fn uri(&mut self, uri: &str) -> Result<u16, Diagnostic> {
        self.dependency(Dependency { uri: uri.into(), markup: !is_assembly(uri) })
    }

    pub fn r#type(&mut self, owner: Owner, name: Str) -> Result<u16, Diagnostic> {
        let key = EntryKey::Type(owner.clone(), name.clone());
        let import = TypeImport { owner, name, ..Default::default() };
        self.add(Table::Types, key, |tables| push(&mut tables.types, import))
    }

    pub fn member(&mut self, kind: Referent, import: MethodImport) -> Result<u16, Diagnostic> {
        let MethodImport { r#type, name, parameters, virtual_id, .. } = import.clone();
        let key = EntryKey::Member(kind, r#type, name, parameters, virtual_id);
        self.add(kind.table(), key, |tables| tables.add_member(kind, import))
    }

    pub fn constant(&mut self, constant: Constant) -> Result<u16, Diagnostic> {
        let Constant { r#type, value, text, instance, .. } = constant.clone();
        let key = EntryKey::Constant(r#type, value.map(|it| it.to_string()), text, instance);
        self.add(Table::Constants, key, |tables| push(&mut tables.constants, constant))
    }
}

fn push<T>(table: &mut Vec<T>, entry: T) -> usize {
    table.push(entry);
    table.len().saturating_sub(1)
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

/// The four tables of members, read and written alike.
#[easy_ext::ext(Members)]
pub impl Document {
    /// Adds what a member of this kind has of `import`, and gives its position.
    fn add_member(&mut self, kind: Referent, import: MethodImport) -> usize {
        let MethodImport { r#type, name, parameters, virtual_id, note } = import;
        match kind {
            Referent::Constructor => {
                push(&mut self.constructors, ConstructorImport { r#type, parameters, note })
            }
            Referent::Property => push(&mut self.properties, MemberImport { r#type, name, note }),
            Referent::Event => push(&mut self.events, MemberImport { r#type, name, note }),
            _ => {
                push(&mut self.methods, MethodImport { r#type, name, parameters, virtual_id, note })
            }
        }
    }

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
