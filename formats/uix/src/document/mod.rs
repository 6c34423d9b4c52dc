//! The editable program.

mod export;
mod file;
mod imports;
mod instruction;
mod markup_text;
mod ownership;
mod reference;
mod referents;
mod scalars;
mod strings;
mod unusual;
mod value;

pub(super) use self::export::root_depth;
pub use self::export::{
    Constraint, Effect, Entries, Export, InheritableSymbol, Method, NamedContent, Property, Query,
    Symbol,
};
pub use self::file::{Document, Uix};
pub use self::imports::{
    Alias, Constant, ConstructorImport, Dependency, Mapping, MappingEntry, MemberImport,
    MethodImport, TypeImport,
};
pub use self::instruction::{Instruction, Operand, Script, SourceLine};
pub use self::markup_text::{DocumentExt, ValueExt};
pub(super) use self::ownership::{Owners, Ownership};
pub use self::reference::Reference;
pub(super) use self::reference::is_number;
pub use self::referents::Referent;
pub(super) use self::scalars::stated;
pub use self::scalars::{Note, Owner, Str};
pub use self::unusual::{Declaration, Gaps, Layout, Opaque};
pub(super) use self::value::colour_lint;
