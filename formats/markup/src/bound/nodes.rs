//! Expressions, statements and tags.

use std::ops::Range;
use std::rc::Rc;

use binspect_iris::syntax::{Operator, Units};
use binspect_iris::{Member, Name, Type};
use binspect_uix::Origin;

#[derive(Clone)]
pub(crate) struct Node<Kind> {
    pub kind: Kind,
    /// The instructions that it was made of, or the place in the source for its line record.
    pub span: Range<usize>,
    /// How many levels lay under it when it was decoded.
    pub height: usize,
}

impl<Kind> Node<Kind> {
    /// A node that a pass makes, of code that has been decoded or of none.
    pub fn at(kind: Kind, span: Range<usize>) -> Self {
        Self { kind, span, height: 0 }
    }
}

/// Nodes are equal wherever their code is.
impl<Kind: PartialEq> PartialEq for Node<Kind> {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

pub(crate) type Expr = Node<ExprKind>;
pub(crate) type Stmt = Node<StmtKind>;
pub(crate) type Block = Node<Vec<Stmt>>;
pub(crate) type Setting = Node<SettingKind>;

#[derive(Clone, PartialEq)]
pub(crate) struct Variable {
    pub name: Name,
    pub origin: Origin,
    /// Its type, if a table states it.
    pub ty: Option<Type>,
}

impl Variable {
    /// Whether it can neither be assigned to nor be watched.
    pub fn is_read_only(&self) -> bool {
        matches!(self.origin, Origin::Input | Origin::Content | Origin::Reserved)
    }
}

/// How an expression writes a constant.
#[derive(PartialEq)]
pub(crate) enum Literal {
    Token(String),
    String(Units),
    /// The name of an instance of its type.
    Instance(String),
}

#[derive(PartialEq)]
pub(crate) struct Constant {
    pub ty: Type,
    /// A text that its type converts to it.
    pub text: Option<Units>,
    pub literal: Option<Literal>,
}

/// A static member has no `object`.
#[derive(Clone, PartialEq)]
pub(crate) enum ExprKind {
    Constant(Rc<Constant>),
    Null,
    This,
    TypeOf(Type),
    Symbol(Rc<Variable>),
    Get {
        object: Option<Box<Expr>>,
        property: Rc<Member>,
    },
    Call {
        object: Option<Box<Expr>>,
        method: Rc<Member>,
        arguments: Vec<Expr>,
    },
    /// The accessor is `get_Item`, or `set_Item` in the target of an assignment.
    Index {
        object: Box<Expr>,
        accessor: Rc<Member>,
        indices: Vec<Expr>,
    },
    /// The code does not say which event it is, unless it listens to it.
    Event {
        object: Box<Expr>,
        event: Option<Rc<Member>>,
    },
    Assign {
        target: Box<Expr>,
        value: Box<Expr>,
    },
    New {
        ty: Type,
        constructor: Option<Rc<Member>>,
        arguments: Vec<Expr>,
    },
    /// There is a type that it converts `from`, unless the value is only checked.
    Cast {
        value: Box<Expr>,
        to: Type,
        from: Option<Type>,
    },
    Is {
        value: Box<Expr>,
        ty: Type,
    },
    As {
        value: Box<Expr>,
        ty: Type,
    },
    /// The operator is that of `ty`, which is the type of the first operand.
    Unary {
        operator: Operator,
        ty: Type,
        operand: Box<Expr>,
    },
    Binary {
        operator: Operator,
        ty: Type,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    Coalesce {
        value: Box<Expr>,
        fallback: Box<Expr>,
    },
    Conditional {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// `#watched#`.
    Trigger(Box<Expr>),
}

impl ExprKind {
    /// `new T()`.
    pub fn new_default(ty: Type) -> Self {
        Self::New { ty, constructor: None, arguments: Vec::new() }
    }
}

#[derive(Clone)]
pub(crate) enum StmtKind {
    Block(Block),
    Expression(Expr),
    /// The code seldom states `ty`, so a pass finds it.
    Declare {
        local: Rc<Variable>,
        ty: Option<Type>,
        value: Option<Expr>,
    },
    /// An `else if` is one more branch, so that a long chain does not nest.
    If {
        branches: Vec<Branch>,
        otherwise: Option<Block>,
    },
    While {
        condition: Expr,
        body: Block,
    },
    Do {
        body: Block,
        condition: Expr,
    },
    For {
        start: Box<Stmt>,
        condition: Expr,
        step: Box<Stmt>,
        body: Block,
    },
    /// `enumerate` is the `GetEnumerator` that is called on the list.
    ForEach {
        item: Rc<Variable>,
        ty: Type,
        list: Expr,
        enumerate: Rc<Member>,
        body: Block,
    },
    Break,
    Continue,
    Return(Option<Expr>),
    /// Something like `[DeclareTrigger(argument)]`.
    Attribute {
        name: &'static str,
        argument: Expr,
    },
}

#[derive(Clone)]
pub(crate) struct Branch {
    pub condition: Expr,
    pub body: Block,
}

impl StmtKind {
    /// `if (condition) body else otherwise`, which takes over the branches of an `else if`.
    pub fn branching(condition: Expr, body: Block, mut otherwise: Option<Block>) -> Self {
        let mut branches = vec![Branch { condition, body }];
        if let Some([Node { kind: Self::If { branches: more, otherwise: last }, .. }]) =
            otherwise.as_mut().map(|block| &mut block.kind[..])
        {
            branches.append(more);
            otherwise = last.take();
        }
        Self::If { branches, otherwise }
    }
}

impl Stmt {
    /// `block` as a statement, which is no level of its own.
    pub fn of_block(block: Block) -> Self {
        Self { span: block.span.clone(), height: block.height, kind: StmtKind::Block(block) }
    }

    pub fn is_declaration(&self) -> bool {
        matches!(self.kind, StmtKind::Declare { .. })
    }
}

#[derive(Clone)]
pub(crate) struct Tag {
    /// That of the export itself has none.
    pub ty: Option<Type>,
    pub settings: Vec<Setting>,
    pub span: Range<usize>,
    pub height: usize,
}

#[derive(Clone)]
pub(crate) enum SettingKind {
    Name(Name),
    Set {
        property: Rc<Member>,
        value: Value,
    },
    /// An item of a property, or of the tag itself; with a key, of a dictionary.
    Item {
        property: Option<Rc<Member>>,
        key: Option<Name>,
        value: Value,
    },
    /// What the tag stands for.
    Itself(Value),
    /// The type that it makes, which is chosen at run time.
    Dynamic(Value),
    /// `$Required`. The compiler does not flag the property if its type is written as a keyword.
    Required {
        is_flagged: bool,
    },
}

/// What a property or an item is given.
#[derive(Clone)]
pub(crate) enum Value {
    Text(Node<Units>),
    Expr(Expr),
    /// Statements that return it.
    Script(Block),
    Tag(Tag),
}

impl Tag {
    pub fn new(ty: Option<Type>, settings: Vec<Setting>, span: Range<usize>) -> Self {
        Self { ty, settings, span, height: 0 }
    }

    /// `<T T="value"/>`.
    pub fn around(value: Value, ty: Type) -> Self {
        let span = value.span();
        Self::new(Some(ty), vec![Node::at(SettingKind::Itself(value), span.clone())], span)
    }

    pub fn name(&self) -> Option<&Name> {
        self.settings.iter().find_map(|setting| match &setting.kind {
            SettingKind::Name(name) => Some(name),
            _ => None,
        })
    }

    pub fn give_name(&mut self, name: Name) {
        self.settings.insert(0, Node::at(SettingKind::Name(name), 0..0));
    }

    /// The value that it stands for, or the type that it makes, unless it makes one of its own type.
    pub fn itself(&self) -> Option<&Value> {
        match &self.settings.first()?.kind {
            SettingKind::Itself(value) | SettingKind::Dynamic(value) => Some(value),
            _ => None,
        }
    }

    /// Whether it holds nothing but items of its own, as the value of a writable collection does.
    pub fn is_collection(&self) -> bool {
        !self.settings.is_empty() && self.settings.iter().all(Setting::is_own_item)
    }
}

impl Setting {
    pub fn is_own_item(&self) -> bool {
        matches!(self.kind, SettingKind::Item { property: None, .. })
    }

    pub fn value(&self) -> Option<&Value> {
        use SettingKind::*;
        let (Set { value, .. } | Item { value, .. } | Itself(value) | Dynamic(value)) = &self.kind
        else {
            return None;
        };
        Some(value)
    }

    pub fn value_mut(&mut self) -> Option<&mut Value> {
        use SettingKind::*;
        let (Set { value, .. } | Item { value, .. } | Itself(value) | Dynamic(value)) =
            &mut self.kind
        else {
            return None;
        };
        Some(value)
    }
}

impl Value {
    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Text(Node { span, .. })
            | Self::Expr(Node { span, .. })
            | Self::Script(Node { span, .. })
            | Self::Tag(Tag { span, .. }) => span.clone(),
        }
    }

    pub fn as_tag(&self) -> Option<&Tag> {
        if let Self::Tag(tag) = self { Some(tag) } else { None }
    }

    pub fn as_constant(&self) -> Option<&Rc<Constant>> {
        if let Self::Expr(Node { kind: ExprKind::Constant(it), .. }) = self {
            Some(it)
        } else {
            None
        }
    }
}

/// An empty text, which holds the place of a value that is being rewritten.
impl Default for Value {
    fn default() -> Self {
        Self::Text(Node::at(Units::new(), 0..0))
    }
}
