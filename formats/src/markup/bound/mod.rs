//! The tree of a program whose names are all bound: it has types and members, and no indices.

mod definition;
mod nodes;
mod parts;

pub(super) use self::definition::{Attribute, Attributes, Definition, Leftover, Markup, Method};
pub(super) use self::nodes::{
    Block, Constant, Expr, ExprKind, Literal, Node, Setting, SettingKind, Stmt, StmtKind, Tag,
    Units, Value, Variable,
};
pub(super) use self::parts::{Part, PartMut};
