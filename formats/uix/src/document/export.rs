//! What a file defines.

use binspect_core::yaml::is_default;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::instruction::Script;
use super::reference::Reference;
use super::scalars::{Note, Str};
use crate::layout::{ExportKind, Origin};
use crate::load::Value;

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
    pub base: Option<Reference>,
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
    pub r#type: Reference,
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
    pub default_element: Reference<i32>,
}

/// What only a DataQuery has.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Query {
    /// The name of its data provider.
    pub provider: Str,
    /// The type of its result.
    pub result: Reference,
}

/// A property of an export.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Property {
    /// Its name.
    pub name: Str,
    /// Its type.
    pub r#type: Reference,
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
    pub elements: Option<Reference>,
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
    pub constraint: Reference,
    /// The type that it is used as.
    pub r#use: Reference,
}

/// A method of an export.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Method {
    /// Its name.
    pub name: Str,
    /// The type of its result.
    pub result: Reference,
    /// The types of its parameters.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parameters: Vec<Reference>,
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

pub(crate) fn root_depth() -> u16 {
    1
}

impl Export {
    /// Visits each label that it refers to.
    pub(crate) fn visit_labels(&mut self, visit: impl FnMut(&mut String)) {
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
