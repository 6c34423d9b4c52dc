//! The tree of a program whose names are all bound: it has types and members, and no indices.

mod definition;
mod export;
mod nodes;
mod parts;

pub(super) use self::definition::{
    Attribute, Attributes, Definition, Leftover, Markup, Method, cover,
};
pub(super) use self::export::{
    DefaultValue, Effect, Export, File, Mapping, MappingEntry, Property, Routine, Script, Trigger,
};
pub(super) use self::nodes::{
    Block, Branch, Constant, Expr, ExprKind, Literal, Node, Setting, SettingKind, Stmt, StmtKind,
    Tag, Value, Variable,
};
pub(super) use self::parts::{Part, PartMut};
