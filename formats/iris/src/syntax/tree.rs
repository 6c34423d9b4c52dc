//! Markup as it is written: tags, and the scripts in them. Every range is one of the file's text.

use std::ops::Range;

use super::operator::Operator;
use super::text::{Text, Units};
use crate::name::Name;
use crate::uri::Uri;

#[derive(Default)]
pub struct File {
    pub imports: Vec<Import>,
    /// Each type that it names, once.
    pub paths: Vec<Path>,
    /// The children of `UIX`.
    pub definitions: Vec<Tag>,
    /// Whether the names of some definitions may be lost in ill-formed XML.
    pub has_gaps: bool,
}

impl File {
    pub fn path(&self, ty: &TypeRef) -> Option<&Path> {
        self.paths.get(usize::from(ty.id.0))
    }
}

/// An `xmlns` that names another file or a .NET namespace.
pub struct Import {
    pub uri: Uri,
    pub span: Range<usize>,
}

/// What the prefix of a type stands for.
#[derive(Clone)]
pub enum Namespace {
    BuiltIn,
    ThisFile,
    Uri(Uri),
}

#[derive(Clone)]
pub struct Path {
    pub namespace: Namespace,
    pub name: Name,
}

/// A position among the [`File::paths`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PathId(pub u16);

impl PathId {
    /// That of a name which has been reported.
    pub const INVALID: Self = Self(u16::MAX);
}

/// The name of a type, at one place.
#[derive(Clone)]
pub struct TypeRef {
    pub id: PathId,
    pub span: Range<usize>,
}

#[derive(Clone)]
pub struct Word {
    pub name: Name,
    pub span: Range<usize>,
}

pub struct Tag {
    pub ty: TypeRef,
    /// Its name without the prefix.
    pub word: Name,
    /// Its attributes, and then its elements.
    pub settings: Vec<Setting>,
    pub methods: Vec<Method>,
    /// Whether some of its settings or methods could not be read.
    pub is_damaged: bool,
    /// Whether that is true of it, or of any tag in it.
    pub has_gaps: bool,
}

impl Tag {
    /// The first setting of a property. Named content is none.
    pub fn setting(&self, property: &str) -> Option<&Setting> {
        self.settings.iter().find(|it| it.property.name == property && it.label.is_none())
    }

    pub fn text(&self, property: &str) -> Option<&Text> {
        if let Value::Text(text) = &self.setting(property)?.value { Some(text) } else { None }
    }

    pub fn name(&self) -> Option<Name> {
        Some(self.text("Name")?.plain().into())
    }

    pub fn type_in(&self, property: &str) -> Option<&TypeRef> {
        if let Value::Type(ty) = &self.setting(property)?.value { Some(ty) } else { None }
    }

    pub fn tags(&self, property: &str) -> &[Self] {
        match self.setting(property) {
            Some(Setting { value: Value::Tags(tags), .. }) => tags,
            _ => &[],
        }
    }
}

/// An attribute, or the element of a property.
pub struct Setting {
    pub property: Word,
    /// The name of named content.
    pub label: Option<Name>,
    pub value: Value,
}

pub enum Value {
    Empty,
    Text(Text),
    /// The text of an attribute such as `Base`, or a `typeof` there.
    Type(TypeRef),
    Expr(Expr),
    Tags(Vec<Tag>),
    Scripts(Vec<Block>),
    /// It has been reported.
    Invalid,
}

pub struct Method {
    pub modifier: Option<Modifier>,
    pub result: TypeRef,
    pub name: Word,
    pub parameters: Vec<Variable>,
    pub body: Block,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Modifier {
    Virtual,
    Override,
}

/// A parameter or a local, as it is declared.
pub struct Variable {
    pub ty: TypeRef,
    pub name: Word,
}

pub struct Block {
    pub statements: Vec<Stmt>,
    /// Its opening brace, or the name of its `Script`.
    pub span: Range<usize>,
}

impl Block {
    /// Whether its last statement returns a value.
    pub fn ends_in_value(&self) -> bool {
        self.statements.last().is_some_and(|it| matches!(it.kind, StmtKind::Return(Some(_))))
    }
}

pub struct Stmt {
    pub kind: StmtKind,
    /// Its first token.
    pub span: Range<usize>,
}

pub enum StmtKind {
    Block(Block),
    Expression(Expr),
    Declare {
        local: Variable,
        value: Option<Expr>,
    },
    /// An `else if` is one more branch, so that a long chain does not nest.
    If {
        branches: Vec<Branch>,
        otherwise: Option<Box<Stmt>>,
    },
    While {
        condition: Expr,
        body: Box<Stmt>,
    },
    Do {
        body: Box<Stmt>,
        condition: Expr,
    },
    For {
        start: Vec<Stmt>,
        condition: Expr,
        steps: Vec<Stmt>,
        body: Box<Stmt>,
    },
    ForEach {
        item: Variable,
        list: Expr,
        body: Box<Stmt>,
    },
    Break,
    Continue,
    Return(Option<Expr>),
    Attribute {
        name: Word,
        arguments: Vec<Expr>,
    },
    /// It has been reported. It may have been meant to declare a local.
    Invalid {
        local: Option<Word>,
    },
}

pub struct Branch {
    pub condition: Expr,
    pub body: Stmt,
}

pub struct Expr {
    pub kind: Box<ExprKind>,
    pub span: Range<usize>,
    /// How many levels lie under it.
    pub(super) height: usize,
}

/// A `sign` is the place of an operator or an opening bracket.
pub enum ExprKind {
    /// The digits of a literal of the built-in type `ty`, or `true` or `false`.
    Token {
        ty: &'static str,
        text: Name,
    },
    String(Units),
    Null,
    This,
    Base,
    /// A symbol, or before a dot perhaps a built-in type.
    Name(Name),
    /// A type with a prefix, before a dot.
    Type(TypeRef),
    TypeOf(TypeRef),
    New {
        ty: TypeRef,
        arguments: Vec<Expr>,
    },
    Member {
        object: Expr,
        member: Word,
    },
    Call {
        object: Option<Expr>,
        method: Word,
        arguments: Vec<Expr>,
    },
    Index {
        object: Expr,
        sign: usize,
        indices: Vec<Expr>,
    },
    Assign {
        target: Expr,
        sign: usize,
        value: Expr,
    },
    Cast {
        ty: TypeRef,
        value: Expr,
    },
    Is {
        value: Expr,
        sign: usize,
        ty: TypeRef,
    },
    As {
        value: Expr,
        sign: usize,
        ty: TypeRef,
    },
    Unary {
        operator: Operator,
        operand: Expr,
    },
    Binary {
        left: Expr,
        sign: usize,
        operator: Operator,
        right: Expr,
    },
    Coalesce {
        value: Expr,
        sign: usize,
        fallback: Expr,
    },
    Conditional {
        condition: Expr,
        sign: usize,
        then: Expr,
        otherwise: Expr,
    },
    /// `#watched#`.
    Trigger(Expr),
    /// It has been reported.
    Invalid,
}

impl ExprKind {
    /// The height of its tallest operand.
    pub(super) fn height(&self) -> usize {
        use ExprKind::*;
        let tallest =
            |all: &mut dyn Iterator<Item = &Expr>| all.map(|it| it.height).max().unwrap_or(0);
        match self {
            Token { .. }
            | String(_)
            | Null
            | This
            | Base
            | Name(_)
            | Type(_)
            | TypeOf(_)
            | Invalid => 0,
            New { arguments, .. } => tallest(&mut arguments.iter()),
            Call { object, arguments, .. } => tallest(&mut object.iter().chain(arguments)),
            Index { object, indices, .. } => object.height.max(tallest(&mut indices.iter())),
            Member { object: only, .. }
            | Cast { value: only, .. }
            | Is { value: only, .. }
            | As { value: only, .. }
            | Unary { operand: only, .. }
            | Trigger(only) => only.height,
            Assign { target: first, value: second, .. }
            | Binary { left: first, right: second, .. }
            | Coalesce { value: first, fallback: second, .. } => first.height.max(second.height),
            Conditional { condition, then, otherwise, .. } => {
                tallest(&mut [condition, then, otherwise].into_iter())
            }
        }
    }
}
