//! A file as the binder leaves it, with all that its tables and its code need.

use std::ops::Range;
use std::rc::Rc;

use binspect_iris::syntax::Units;
use binspect_iris::{ExportTag, Member, Name, Type, TypeName, Uri};
use foldhash::HashMap;

use super::nodes::{Block, Expr, Setting, Value, Variable};

#[derive(Default)]
pub(crate) struct File {
    pub imports: Vec<Uri>,
    pub aliases: Vec<(Name, TypeName)>,
    pub exports: Vec<Export>,
    pub mappings: Vec<Mapping>,
}

#[derive(Default)]
pub(crate) struct Export {
    pub name: Name,
    pub kind: ExportTag,
    pub base: Option<Type>,
    /// One more than the number of its bases.
    pub depth: usize,
    pub is_shared: bool,
    /// The symbols that it refers to.
    pub used: Vec<Rc<Variable>>,
    /// Its named tags, in the order in which they close.
    pub declared: Vec<Rc<Variable>>,
    /// Each of its properties with its place, and whether it overrides one of a base.
    pub overrides: Vec<(Name, Range<usize>, bool)>,
    /// How many properties and locals it has, with those of its bases.
    pub total_symbols: usize,
    /// How many listeners its bases have, and how many it has itself.
    pub inherited_listeners: usize,
    pub listeners: usize,
    /// There are none, not even an empty unit, if it has no such section.
    pub properties: Option<Vec<Property>>,
    /// Its locals, its input handlers and its own attributes, in the order of their code.
    pub settings: Vec<Setting>,
    pub content: Option<Setting>,
    pub named_content: Vec<(Name, Value)>,
    pub methods: Vec<Routine>,
    pub scripts: Vec<Script>,
    pub effect: Effect,
    /// The provider and the type of the result of a DataQuery.
    pub query: Option<(Name, Type)>,
}

pub(crate) struct Property {
    pub name: Name,
    pub ty: Type,
    /// It has none if it is given as `$Required`.
    pub value: Option<Setting>,
    pub is_required: bool,
    /// The `Constraint` and the `Type` of a TypeConstraint.
    pub constraint: Option<[Type; 2]>,
    pub default: Option<DefaultValue>,
    pub invalidates: bool,
    pub elements: Option<Type>,
}

/// What a data provider gives a property that its source lacks.
#[derive(Clone)]
pub(crate) enum DefaultValue {
    Zero,
    Text(Units),
}

/// A method with its code.
pub(crate) struct Routine {
    pub member: Rc<Member>,
    pub parameter_names: Vec<Name>,
    pub is_override: bool,
    pub body: Block,
}

pub(crate) struct Script {
    pub body: Block,
    pub triggers: Vec<Trigger>,
    pub runs_initially: bool,
    pub runs_finally: bool,
}

pub(crate) struct Trigger {
    pub watched: Expr,
    /// The number that each read in it has in its export, by the place of that read.
    pub listeners: HashMap<usize, usize>,
}

#[derive(Default)]
pub(crate) struct Effect {
    pub techniques: Vec<Value>,
    /// The settings that each instance of the effect makes anew, by element.
    pub assignments: Vec<(Rc<Variable>, Vec<Setting>)>,
    /// Each `Element.Property` that can change, perhaps more than once.
    pub dynamic_elements: Vec<String>,
    pub default_element: Option<Rc<Variable>>,
}

pub(crate) struct Mapping {
    pub target: Type,
    pub provider: Name,
    pub entries: Vec<MappingEntry>,
}

#[derive(Clone)]
pub(crate) struct MappingEntry {
    pub property: Rc<Member>,
    pub source: Option<Name>,
    pub target: Option<Name>,
    pub default: Option<DefaultValue>,
}
