//! The tables that indices refer to, and the names that they give.

use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::DataTable;
use super::blob::{Blob, BlobTypes, Part, ValueType};
use super::enums::Enum;
use super::layout::{
    self, Declaration, Definitions, Dependency, ExportKind, MemberImport, Mode, NO_INDEX, Own,
    Owner, Str, StringTable, Tables, TypeImport, TypeRef,
};
use super::opcodes::Kind;
use super::value::Value;
use crate::record::Entry;
use crate::text::{self, Escaped, clip};
use crate::wire::{At, List};

/// How many parameters a signature shows.
const SHOWN_PARAMETERS: usize = 12;

/// The entries of a table that a file may lack.
pub(super) fn items<T>(table: &Option<List<u16, T>>) -> &[T] {
    table.as_deref().unwrap_or_default()
}

fn string(strings: &StringTable, index: Str) -> Option<&str> {
    strings.entries.get(usize::try_from(index.0).ok()?)?.string.get()
}

/// A table that indices refer to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Table {
    Strings,
    Dependencies,
    Types,
    Constructors,
    Properties,
    Methods,
    Events,
    Constants,
}

impl Table {
    pub const ALL: [Self; 8] = [
        Self::Dependencies,
        Self::Types,
        Self::Constructors,
        Self::Properties,
        Self::Methods,
        Self::Events,
        Self::Constants,
        Self::Strings,
    ];

    /// The name of its section.
    pub fn name(self) -> &'static str {
        match self {
            Self::Strings => "strings",
            Self::Dependencies => "dependencies",
            Self::Types => "types",
            Self::Constructors => "constructors",
            Self::Properties => "properties",
            Self::Methods => "methods",
            Self::Events => "events",
            Self::Constants => "constants",
        }
    }
}

/// An index into a table.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reference(pub Table, pub i32);

impl Reference {
    /// What a field of the tables refers to.
    pub fn in_field(field: &Entry) -> Option<Self> {
        if field.role != crate::Role::Reference {
            return None;
        }
        let index: i32 = field.number()?;
        let table = match () {
            () if field.is::<Str>() => Table::Strings,
            () if field.is::<TypeRef>() => Table::Types,
            () if field.is::<layout::OptionalType>() && index != i32::from(NO_INDEX) => {
                Table::Types
            }
            () if field.is::<layout::PropertyRef>() => Table::Properties,
            () if field.is::<Owner>() && Owner(field.number()?).special().is_none() => {
                Table::Dependencies
            }
            () => return None,
        };
        Some(Self(table, index))
    }

    /// What an operand refers to. Symbols are in no table of the file, but in their export.
    #[inline]
    pub fn in_operand(kind: Kind, index: u16) -> Option<Self> {
        let table = match kind {
            Kind::Type => Table::Types,
            Kind::Constructor => Table::Constructors,
            Kind::Property => Table::Properties,
            Kind::Collection if index != NO_INDEX => Table::Properties,
            Kind::Method => Table::Methods,
            Kind::Constant | Kind::Key => Table::Constants,
            Kind::Watched => Table::Events,
            _ => return None,
        };
        Some(Self(table, index.into()))
    }
}

impl From<Str> for Reference {
    fn from(index: Str) -> Self {
        Self(Table::Strings, index.0)
    }
}

impl From<TypeRef> for Reference {
    fn from(index: TypeRef) -> Self {
        Self(Table::Types, index.0.into())
    }
}

impl Owner {
    /// The name of an owner that is not a dependency.
    pub fn special(self) -> Option<&'static str> {
        match self {
            Self::BUILT_IN => Some("builtin"),
            Self::THIS_FILE => Some("self"),
            _ => None,
        }
    }
}

/// The tables of one file.
#[derive(Debug, Default)]
pub(super) struct Catalog {
    pub tables: Tables,
    pub strings: Arc<StringTable>,
    pub blob_types: BlobTypes,
}

impl Catalog {
    pub fn string(&self, index: Str) -> Option<&str> {
        string(&self.strings, index)
    }

    pub fn len(&self, table: Table) -> usize {
        let tables = &self.tables;
        match table {
            Table::Strings => self.strings.entries.len(),
            Table::Dependencies => items(&tables.dependencies).len(),
            Table::Types => items(&tables.types).len(),
            Table::Constructors => items(&tables.constructors).len(),
            Table::Properties => items(&tables.properties).len(),
            Table::Methods => items(&tables.methods).len(),
            Table::Events => items(&tables.events).len(),
            Table::Constants => tables.constants.entries.len(),
        }
    }

    /// Where an entry is in the file of the tables.
    pub fn position(&self, Reference(table, index): Reference) -> Option<usize> {
        fn start<T>(entries: &[At<T>], index: i32) -> Option<usize> {
            let range = &entries.get(usize::try_from(index).ok()?)?.range;
            (!range.is_empty()).then_some(range.start)
        }
        let tables = &self.tables;
        match table {
            Table::Strings => start(&self.strings.entries, index),
            Table::Dependencies => start(items(&tables.dependencies), index),
            Table::Types => start(items(&tables.types), index),
            Table::Constructors => start(items(&tables.constructors), index),
            Table::Properties => start(items(&tables.properties), index),
            Table::Methods => start(items(&tables.methods), index),
            Table::Events => start(items(&tables.events), index),
            Table::Constants => start(&tables.constants.entries, index),
        }
    }

    /// How many arguments a constructor or method pops, if the table says.
    pub fn parameter_count(&self, Reference(table, index): Reference) -> Option<usize> {
        let index = usize::try_from(index).ok()?;
        match table {
            Table::Constructors => {
                Some(items(&self.tables.constructors).get(index)?.parameters.len())
            }
            Table::Methods => {
                Some(items(&self.tables.methods).get(index)?.parameters.as_ref()?.len())
            }
            _ => None,
        }
    }

    /// The value of a blob of a type.
    pub fn value(&self, blob: &Blob, r#type: TypeRef) -> Value {
        let is_enum = blob.r#type == ValueType::Enum;
        Value::of(blob, is_enum.then(|| self.built_in_enum(r#type)).flatten())
    }

    /// Writes a string without quotes, as the name of something.
    pub fn push_name(&self, out: &mut String, name: Str) {
        let (name, ellipsis) = clip(self.string(name).unwrap_or("?"));
        text::push_display(out, format_args!("{}{ellipsis}", Escaped(name)));
    }

    pub fn push_value(&self, out: &mut String, blob: &Blob, r#type: TypeRef) {
        match blob.parts.as_slice() {
            [Part::Text(text)] if text.get().is_some() => {
                text::push_clipped(out, text.get().unwrap_or_default())
            }
            [Part::Bytes(bytes)] => {
                text::push_display(out, format_args!("{} opaque bytes", bytes.0.len()))
            }
            [Part::Int32(number)]
                if blob.r#type == ValueType::Enum && self.built_in_enum(r#type).is_none() =>
            {
                self.describe(out, r#type);
                text::push_display(out, format_args!("({number})"));
            }
            _ => text::push_display(out, self.value(blob, r#type)),
        }
    }

    fn built_in_enum(&self, r#type: TypeRef) -> Option<&'static Enum> {
        let import = items(&self.tables.types).get(usize::from(r#type.0));
        Enum::named(self.string(import.filter(|import| import.owner == Owner::BUILT_IN)?.name)?)
    }

    /// What an index refers to, in a few words. It is empty if the index is beyond its table.
    pub fn name(&self, reference: impl Into<Reference>) -> String {
        let mut name = String::new();
        self.describe(&mut name, reference);
        name
    }

    pub fn describe(&self, out: &mut String, reference: impl Into<Reference>) -> Option<()> {
        let Reference(table, index) = reference.into();
        let (tables, index) = (&self.tables, usize::try_from(index).ok()?);
        match table {
            Table::Strings => match self.strings.entries.get(index)?.string.get() {
                Some(string) => text::push_clipped(out, string),
                None => out.push_str("null"),
            },
            Table::Dependencies => self.push_name(out, items(&tables.dependencies).get(index)?.uri),
            Table::Types => self.push_name(out, items(&tables.types).get(index)?.name),
            Table::Properties | Table::Events => {
                let members =
                    if table == Table::Events { &tables.events } else { &tables.properties };
                let member = items(members).get(index)?;
                self.push_member(out, member.r#type, member.name);
            }
            Table::Constructors => {
                let constructor = items(&tables.constructors).get(index)?;
                self.describe(out, constructor.r#type);
                self.push_parameters(out, &constructor.parameters);
            }
            Table::Methods => {
                let method = items(&tables.methods).get(index)?;
                if let (Some(name), Some(parameters)) = (method.name, &method.parameters) {
                    self.push_member(out, method.r#type, name);
                    self.push_parameters(out, parameters);
                } else {
                    self.describe(out, method.r#type);
                    text::push_display(out, format_args!(".virtual#{}", method.virtual_id?));
                }
            }
            Table::Constants => self.push_constant(out, tables.constants.entries.get(index)?)?,
        }
        Some(())
    }

    fn push_member(&self, out: &mut String, r#type: TypeRef, name: Str) {
        self.describe(out, r#type);
        out.push('.');
        self.push_name(out, name);
    }

    pub fn push_parameters(&self, out: &mut String, parameters: &[TypeRef]) {
        out.push('(');
        for (position, parameter) in parameters.iter().take(SHOWN_PARAMETERS).enumerate() {
            out.push_str(if position > 0 { ", " } else { "" });
            self.describe(out, *parameter);
        }
        out.push_str(if parameters.len() > SHOWN_PARAMETERS { ", …)" } else { ")" });
    }

    fn push_constant(&self, out: &mut String, constant: &layout::Constant) -> Option<()> {
        match constant.mode {
            Mode::Blob => self.push_value(out, constant.value.as_ref()?, constant.r#type),
            Mode::Canonical => self.push_member(out, constant.r#type, constant.text?),
            Mode::Converted => {
                if self.blob_types.get(constant.r#type) != Some(ValueType::String) {
                    self.describe(out, constant.r#type);
                    out.push(' ');
                }
                self.describe(out, constant.text?);
            }
        }
        Some(())
    }
}

/// What reading the tables needs from beyond them: the layout of a blob follows from the name of
/// its type, which is a string further on in the file or in the shared table.
#[derive(Default)]
pub(crate) struct Surroundings {
    pub is_self_contained: bool,
    /// Where the tables must end.
    pub end: usize,
    pub(super) strings: Arc<StringTable>,
    pub shared: Option<Arc<DataTable>>,
    pub blob_types: OnceLock<BlobTypes>,
    pub default_types: OnceLock<BlobTypes>,
}

impl Surroundings {
    /// Works out the layouts of the file's types, once its own imports have been read.
    pub fn learn_types(
        &self,
        dependencies: &Own<Dependency>,
        types: &Own<TypeImport>,
    ) -> &BlobTypes {
        self.blob_types.get_or_init(|| {
            if let Some(shared) = &self.shared {
                return shared.0.blob_types.clone();
            }
            let layout = |import: &At<TypeImport>| {
                let dependency = items(dependencies).get(usize::from(import.owner.0));
                let uri = dependency.and_then(|dependency| string(&self.strings, dependency.uri));
                let name = string(&self.strings, import.name)?;
                Some(ValueType::of(name, import.owner == Owner::BUILT_IN, uri.unwrap_or_default()))
            };
            BlobTypes(types.as_ref().map(|types| types.iter().map(layout).collect()))
        })
    }

    pub fn blob_types(&self) -> &BlobTypes {
        self.learn_types(&None, &None)
    }

    /// The layout of each imported property that a DataType of this file declares.
    pub fn default_types(
        &self,
        declarations: &[Declaration],
        exports: &Definitions,
        types: &Own<TypeImport>,
        properties: &Own<MemberImport>,
    ) -> &BlobTypes {
        let (strings, types, properties) = match &self.shared {
            Some(shared) => {
                (&shared.0.strings, &shared.0.tables.types, &shared.0.tables.properties)
            }
            None => (&self.strings, types, properties),
        };
        let declared = declared_properties(declarations, exports, strings);
        let layout = |import: &At<MemberImport>| {
            let owner = items(types).get(usize::from(import.r#type.0))?;
            // A shared table names every file as a dependency, this one too.
            let is_here = owner.owner == Owner::THIS_FILE || !self.is_self_contained;
            let key = (string(strings, owner.name)?, string(strings, import.name)?);
            self.blob_types().get(*declared.get(&key).filter(|_| is_here)?)
        };
        let layouts = || items(properties).iter().map(layout).collect();
        self.default_types.get_or_init(|| BlobTypes((!declared.is_empty()).then(layouts)))
    }
}

/// The type of each property of each DataType export, by the names of both.
fn declared_properties<'a>(
    declarations: &[Declaration],
    exports: &Definitions,
    strings: &'a StringTable,
) -> HashMap<(&'a str, &'a str), TypeRef> {
    let data_types =
        declarations.iter().zip(&exports.items).filter(|(d, _)| d.kind == ExportKind::DataType);
    let properties = data_types.flat_map(|(declaration, definition)| {
        definition.properties.iter().filter_map(|property| {
            Some((
                (string(strings, declaration.name)?, string(strings, property.name)?),
                property.r#type,
            ))
        })
    });
    properties.collect()
}
