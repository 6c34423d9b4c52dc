//! The editable program. Instructions and values have files of their own.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Uix;
use super::instruction::{Instruction, Script};
use super::layout::{ExportKind, Origin};
use super::scalars::{Note, Owner, Str, stated};
use super::value::Value;
use crate::yaml::{Tag, Version, is_default};
use crate::{RawBytes, Repeat};

/// A compiled UIX file. Types, members and constants are referred to by their positions.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Document {
    pub(super) format: Tag<Uix>,
    pub(super) version: Version,
    /// The URI of the shared data table. With one, the file has no dependencies, imports or
    /// constants of its own, and its strings are indices.
    #[serde(default, skip_serializing_if = "is_default")]
    pub data_table: Option<String>,
    /// The assemblies and markup files that types come from.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dependencies: Vec<Dependency>,
    /// What the file defines.
    #[serde(default, skip_serializing_if = "is_default")]
    pub exports: Vec<Export>,
    /// Types of other files that it offers under names of its own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub aliases: Vec<Alias>,
    /// The types that it uses.
    #[serde(default, skip_serializing_if = "is_default")]
    pub types: Vec<TypeImport>,
    /// The constructors that it calls.
    #[serde(default, skip_serializing_if = "is_default")]
    pub constructors: Vec<ConstructorImport>,
    /// The properties that it uses.
    #[serde(default, skip_serializing_if = "is_default")]
    pub properties: Vec<MemberImport>,
    /// The methods that it calls.
    #[serde(default, skip_serializing_if = "is_default")]
    pub methods: Vec<MethodImport>,
    /// The events that it listens to.
    #[serde(default, skip_serializing_if = "is_default")]
    pub events: Vec<MemberImport>,
    /// How data providers fill data types.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mappings: Vec<Mapping>,
    /// The constants.
    #[serde(default, skip_serializing_if = "is_default")]
    pub constants: Vec<Constant>,
    /// The instructions of all exports.
    #[serde(default, skip_serializing_if = "is_default")]
    pub code: Vec<Instruction>,
    /// How the file differs from one that the compiler would write from the rest.
    #[serde(default, skip_serializing_if = "is_default")]
    pub layout: Layout,
}

/// An assembly namespace or a markup file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Dependency {
    /// Where it is.
    pub uri: Str,
    /// Whether it is markup and not an assembly.
    #[serde(default, skip_serializing_if = "is_default")]
    pub markup: bool,
}

/// A UI, class, effect, data type or data query that the file defines.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Export {
    /// Its name.
    pub name: Str,
    /// What it is.
    pub kind: ExportKind,
    /// How many types its chain of inheritance has, itself included.
    #[serde(default = "root_depth")]
    pub depth: u16,
    /// The type that it derives from. It has one exactly if its depth is above 1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub base: Option<u16>,
    /// Where its scripts start.
    #[serde(default, skip_serializing_if = "is_default")]
    pub entries: Entries,
    /// How many listeners its code sets up.
    #[serde(default, skip_serializing_if = "is_default")]
    pub listeners: u32,
    /// The symbols that its code refers to by position.
    #[serde(default, skip_serializing_if = "is_default")]
    pub symbols: Vec<Symbol>,
    /// The symbols that derived types can see.
    #[serde(default, skip_serializing_if = "is_default")]
    pub inheritable: Vec<InheritableSymbol>,
    /// How many properties and locals it has, inherited ones included.
    #[serde(default, skip_serializing_if = "is_default")]
    pub total_symbols: i32,
    /// Content that is made on request. Only a UI has any.
    #[serde(default, skip_serializing_if = "is_default")]
    pub named_content: Vec<NamedContent>,
    /// Whether all users share one instance. A UI is never shared.
    #[serde(default, skip_serializing_if = "is_default")]
    pub shared: bool,
    /// What only an Effect has.
    #[serde(default, skip_serializing_if = "is_default")]
    pub effect: Option<Effect>,
    /// What only a DataQuery has.
    #[serde(default, skip_serializing_if = "is_default")]
    pub query: Option<Query>,
    /// Its properties.
    #[serde(default, skip_serializing_if = "is_default")]
    pub properties: Vec<Property>,
    /// Its methods.
    #[serde(default, skip_serializing_if = "is_default")]
    pub methods: Vec<Method>,
    /// Its virtual methods.
    #[serde(default, skip_serializing_if = "is_default")]
    pub virtual_methods: Vec<Method>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// The labels at which an export's scripts start.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Entries {
    /// Initialises the properties.
    #[serde(default, skip_serializing_if = "is_default")]
    pub properties: Option<String>,
    /// Initialises the locals and the input handlers.
    #[serde(default, skip_serializing_if = "is_default")]
    pub locals: Option<String>,
    /// Makes the content.
    #[serde(default, skip_serializing_if = "is_default")]
    pub content: Option<String>,
    /// Run when an instance is made.
    #[serde(default, skip_serializing_if = "is_default")]
    pub initial_evaluates: Vec<Option<String>>,
    /// Run after those.
    #[serde(default, skip_serializing_if = "is_default")]
    pub final_evaluates: Vec<Option<String>>,
    /// Set up the listeners.
    #[serde(default, skip_serializing_if = "is_default")]
    pub refresh_groups: Vec<Option<String>>,
}

/// A symbol that code refers to.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Symbol {
    /// Its name.
    pub name: Str,
    /// Where it is declared.
    pub origin: Origin,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A symbol that derived types can see.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct InheritableSymbol {
    /// Its name.
    pub name: Str,
    /// Where it is declared.
    pub origin: Origin,
    /// Its type.
    pub r#type: u16,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// Content of a UI that is made on request.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct NamedContent {
    /// Its name.
    pub name: Str,
    /// The label of its script.
    #[serde(default, skip_serializing_if = "is_default")]
    pub code: Option<String>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// What only an Effect has.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Effect {
    /// The label of each technique.
    #[serde(default, skip_serializing_if = "is_default")]
    pub techniques: Vec<Option<String>>,
    /// The label of each instance property assignment.
    #[serde(default, skip_serializing_if = "is_default")]
    pub instance_assignments: Vec<Option<String>>,
    /// The names of its dynamic element assignments.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dynamic_elements: Vec<Str>,
    /// The symbol of its default element, or -1.
    pub default_element: i32,
}

/// What only a DataQuery has.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Query {
    /// The name of its data provider.
    pub provider: Str,
    /// The type of its result.
    pub result: u16,
}

/// A property of an export.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Property {
    /// Its name.
    pub name: Str,
    /// Its type.
    pub r#type: u16,
    /// Whether markup must set it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub required: bool,
    /// What an override must satisfy.
    #[serde(default, skip_serializing_if = "is_default")]
    pub constraint: Option<Constraint>,
    /// Its default, in a DataQuery.
    #[serde(default, skip_serializing_if = "is_default")]
    pub default: Option<Value>,
    /// Whether a change makes the result stale, in a DataQuery.
    #[serde(default, skip_serializing_if = "is_default")]
    pub invalidates: bool,
    /// The type of its elements, in a DataType or DataQuery.
    #[serde(default, skip_serializing_if = "is_default")]
    pub elements: Option<u16>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// What an override of a property must satisfy.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Constraint {
    /// The type that it is constrained to.
    pub constraint: u16,
    /// The type that it is used as.
    pub r#use: u16,
}

/// A method of an export.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Method {
    /// Its name.
    pub name: Str,
    /// The type of its result.
    pub result: u16,
    /// The types of its parameters.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parameters: Vec<u16>,
    /// The names of its parameters.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parameter_names: Vec<Str>,
    /// Its virtual ID, or -1.
    pub virtual_id: i32,
    /// Whether it only dispatches to a virtual method.
    #[serde(default, skip_serializing_if = "is_default")]
    pub thunk: bool,
    /// The label of its script.
    #[serde(default, skip_serializing_if = "is_default")]
    pub code: Option<Script>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A type of another file under a name of this one's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Alias {
    /// The new name.
    pub alias: Str,
    /// Where the type comes from.
    #[serde(default, skip_serializing_if = "is_default")]
    pub owner: Owner,
    /// The name of the type.
    pub target: Str,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A type that the file uses.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TypeImport {
    /// Where the type comes from.
    #[serde(default, skip_serializing_if = "is_default")]
    pub owner: Owner,
    /// Its name.
    pub name: Str,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A constructor that the file calls.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ConstructorImport {
    /// The type that it makes.
    pub r#type: u16,
    /// The types of its parameters.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parameters: Vec<u16>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A property or event that the file uses.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MemberImport {
    /// The type that has it.
    pub r#type: u16,
    /// Its name.
    pub name: Str,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A method that the file calls: by name and parameters, or else by virtual ID.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MethodImport {
    /// The type that has it.
    pub r#type: u16,
    /// Its name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: Str,
    /// The types of its parameters.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parameters: Vec<u16>,
    /// Its virtual ID.
    #[serde(default, skip_serializing_if = "is_default")]
    pub virtual_id: Option<i32>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// How a data provider fills a data type.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Mapping {
    /// The data type.
    pub target: u16,
    /// The name of the provider.
    pub provider: Str,
    /// What goes into each property.
    #[serde(default, skip_serializing_if = "is_default")]
    pub entries: Vec<MappingEntry>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// What goes into a property of a data type.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MappingEntry {
    /// Where the provider reads it.
    pub source: Str,
    /// Where the provider writes it.
    pub target: Str,
    /// The imported property.
    pub property: u16,
    /// Its value when the source has none.
    #[serde(default, skip_serializing_if = "is_default")]
    pub default: Option<Value>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// A constant. It has exactly one of `value`, `text` and `instance`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Constant {
    /// Its type.
    pub r#type: u16,
    /// The value itself.
    #[serde(default, skip_serializing_if = "is_default")]
    pub value: Option<Value>,
    /// A string that the type converts.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "stated")]
    pub text: Option<Str>,
    /// The name of a canonical instance of the type.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "stated")]
    pub instance: Option<Str>,
    /// What its indices refer to.
    #[serde(default, skip_serializing_if = "Note::is_empty")]
    pub note: Note,
}

/// How a file differs from one that the compiler would write from the rest of its document.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Layout {
    /// The string table, where it is not each string once in order of first use. New strings
    /// are added after these, so files that share the table keep their meaning.
    #[serde(default, skip_serializing_if = "is_default")]
    pub strings: Vec<Str>,
    /// The positions of strings that are in UTF-16 although Latin-1 would do.
    #[serde(default, skip_serializing_if = "is_default")]
    pub utf16: Vec<usize>,
    /// The same for the URI of the shared table.
    #[serde(default, skip_serializing_if = "is_default")]
    pub data_table_utf16: bool,
    /// The uses of a second copy of a string.
    #[serde(default, skip_serializing_if = "is_default")]
    pub repeats: Vec<Repeat>,
    /// Bytes that belong to no section.
    #[serde(default, skip_serializing_if = "is_default")]
    pub gaps: Gaps,
    /// Tables that could not be read without another file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub opaque: Option<Opaque>,
}

/// Bytes that belong to no section, by what they come before.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Gaps {
    /// Before the string table.
    #[serde(default, skip_serializing_if = "is_default")]
    pub strings: RawBytes,
    /// Before the code.
    #[serde(default, skip_serializing_if = "is_default")]
    pub code: RawBytes,
    /// Before the line table.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lines: RawBytes,
    /// At the end of the file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub end: RawBytes,
}

/// The tables from a default of unknown type up to the constants, as bytes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Opaque {
    /// The exports whose definitions are in the bytes, followed there by all mappings.
    #[serde(default, skip_serializing_if = "is_default")]
    pub exports: Vec<Declaration>,
    /// How many mappings are in the bytes, if no export is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mappings: u16,
    /// The bytes.
    pub bytes: RawBytes,
}

/// An export without its definition.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Declaration {
    /// Its name.
    pub name: Str,
    /// What it is.
    pub kind: ExportKind,
}

pub(super) fn root_depth() -> u16 {
    1
}

impl Document {
    /// Visits each use of a string, in the order in which a file has them.
    pub(super) fn visit_strings(&mut self, mut visit: impl FnMut(&mut Str)) {
        self.dependencies.iter_mut().for_each(|dependency| visit(&mut dependency.uri));
        self.exports.iter_mut().for_each(|export| visit(&mut export.name));
        let opaque = self.layout.opaque.iter_mut().flat_map(|opaque| &mut opaque.exports);
        opaque.for_each(|declaration| visit(&mut declaration.name));
        self.aliases
            .iter_mut()
            .flat_map(|alias| [&mut alias.alias, &mut alias.target])
            .for_each(&mut visit);
        self.types.iter_mut().for_each(|import| visit(&mut import.name));
        for export in &mut self.exports {
            export.symbols.iter_mut().for_each(|symbol| visit(&mut symbol.name));
            export.inheritable.iter_mut().for_each(|symbol| visit(&mut symbol.name));
            export.named_content.iter_mut().for_each(|content| visit(&mut content.name));
            export
                .effect
                .iter_mut()
                .flat_map(|effect| &mut effect.dynamic_elements)
                .for_each(&mut visit);
            export.query.iter_mut().for_each(|query| visit(&mut query.provider));
            export.properties.iter_mut().for_each(|property| visit(&mut property.name));
            for method in export.methods.iter_mut().chain(&mut export.virtual_methods) {
                visit(&mut method.name);
                method.parameter_names.iter_mut().for_each(&mut visit);
            }
        }
        self.properties.iter_mut().for_each(|import| visit(&mut import.name));
        let by_name = self.methods.iter_mut().filter(|import| import.virtual_id.is_none());
        by_name.for_each(|import| visit(&mut import.name));
        self.events.iter_mut().for_each(|import| visit(&mut import.name));
        for mapping in &mut self.mappings {
            visit(&mut mapping.provider);
            mapping
                .entries
                .iter_mut()
                .flat_map(|entry| [&mut entry.source, &mut entry.target])
                .for_each(&mut visit);
        }
        let constants = self.constants.iter_mut();
        constants
            .flat_map(|constant| constant.text.iter_mut().chain(&mut constant.instance))
            .for_each(visit);
    }

    /// Takes strings that are numbers for indices, if the file has a shared table.
    pub(super) fn read_indices(&mut self) {
        if self.data_table.is_some() {
            self.visit_strings(|string| {
                if let Some(index) = string.text().and_then(|text| crate::text::integer(text).ok())
                {
                    *string = Str::Index(index);
                }
            });
        }
    }
}

impl Export {
    /// Visits each label that it refers to.
    pub(super) fn visit_labels(&mut self, visit: impl FnMut(&mut String)) {
        let Entries {
            properties,
            locals,
            content,
            initial_evaluates,
            final_evaluates,
            refresh_groups,
        } = &mut self.entries;
        let lists = [initial_evaluates, final_evaluates, refresh_groups].into_iter();
        let effect =
            self.effect.iter_mut().flat_map(|e| [&mut e.techniques, &mut e.instance_assignments]);
        let named = self.named_content.iter_mut().map(|content| &mut content.code);
        let methods = self.methods.iter_mut().chain(&mut self.virtual_methods);
        let scripts = methods.filter_map(|method| Some(&mut method.code.as_mut()?.label));
        let plain = [properties, locals, content]
            .into_iter()
            .chain(lists.chain(effect).flatten())
            .chain(named);
        plain.flatten().chain(scripts).for_each(visit);
    }
}
