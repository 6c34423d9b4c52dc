//! The one tree that all passes work on. Everything in it has its name, and nothing an index.

use std::ops::Range;
use std::rc::Rc;

use crate::diagnostic::{Escaped, limits};
use crate::record::Offset;
use crate::uix::layout::Origin;
use crate::uix::link;
use crate::uix::opcodes::Opcode;

/// Where a type comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Home {
    BuiltIn,
    ThisFile,
    Uri(String),
}

pub(super) struct TypeName {
    pub home: Home,
    pub name: String,
    /// What is known about it.
    pub linked: link::Type,
}

pub(super) type Type = Rc<TypeName>;

impl PartialEq for TypeName {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
            && match (&self.home, &other.home) {
                (Home::Uri(a), Home::Uri(b)) => a.eq_ignore_ascii_case(b),
                (a, b) => a == b,
            }
    }
}

impl TypeName {
    pub fn is(&self, built_in: &str) -> bool {
        self.home == Home::BuiltIn && self.name == built_in
    }

    /// Whether it is the built-in type of that name, or its twin in .NET.
    pub fn is_like(&self, built_in: &str) -> bool {
        self.name == built_in
            && (self.home == Home::BuiltIn
                || matches!(&self.home, Home::Uri(uri) if uri.ends_with("/System")))
    }

    /// Its other name, such as `int`.
    pub fn keyword(&self) -> Option<&'static str> {
        if let (link::Type::BuiltIn(known), Home::BuiltIn) = (&self.linked, &self.home) {
            known.alias
        } else {
            None
        }
    }

    pub fn is_foreign(&self) -> bool {
        self.linked == link::Type::Foreign
    }
}

/// A property, method, constructor or event.
#[derive(PartialEq)]
pub(super) struct Member {
    pub owner: Type,
    pub name: String,
    pub parameters: Vec<Type>,
    /// The type of a property or of a result, and that of a list's items, where they are known.
    pub r#type: Option<Type>,
    pub items: Option<Type>,
    pub virtual_id: Option<i32>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Variable {
    pub name: String,
    pub origin: Origin,
    /// Its type, if a table states it.
    pub r#type: Option<Type>,
}

/// Text as UTF-16, since it can have half of a surrogate pair.
pub(super) type Units = Vec<u16>;

/// How an expression writes a constant.
#[derive(PartialEq)]
pub(super) enum Literal {
    Token(String),
    String(Units),
    /// The name of an instance of its type.
    Instance(String),
}

#[derive(PartialEq)]
pub(super) struct Constant {
    pub r#type: Type,
    /// A text that its type converts to it.
    pub text: Option<Units>,
    pub literal: Option<Literal>,
}

/// What a jump out of a block does on its way.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Leaving {
    pub clears: Vec<Rc<Variable>>,
    pub target: usize,
}

/// What a node is. The docs give its children, which are in the order in which they are written.
#[derive(Clone, Default, PartialEq)]
pub(super) enum Kind {
    Constant(Rc<Constant>),
    #[default]
    Null,
    This,
    TypeOf(Type),
    Symbol(Rc<Variable>),
    /// The object, unless the property is static.
    Get(Rc<Member>),
    /// The object and the arguments.
    Call(Rc<Member>),
    /// The arguments.
    StaticCall(Rc<Member>),
    /// The object and the indices.
    Index(Rc<Member>),
    /// The target and the value.
    Assign,
    /// The arguments.
    New(Type, Option<Rc<Member>>),
    /// The value. There is a type that it is converted from, unless it is only checked.
    Cast(Type, Option<Type>),
    Is(Type),
    As(Type),
    /// One or two operands, of which the first has this type.
    Operator(Opcode, Type),
    Coalesce,
    /// The condition and two values.
    Conditional,
    /// The object. The code does not say which event it is, unless it listens to it.
    Event(Option<Rc<Member>>),
    /// What is watched.
    Trigger,

    /// A tag, with its settings. That of the export itself has no type.
    Object(Option<Type>),
    /// The setting that names a tag.
    Name(String),
    /// The value of a property.
    Set(Rc<Member>),
    /// An item of a property, or of the object itself; with a key, of a dictionary.
    Item(Option<Rc<Member>>, Option<String>),
    /// What a tag stands for, or the type that it makes.
    Itself,
    /// The setting of a property that has no default. The compiler does not flag it as required if
    /// its type is written as a keyword.
    Required {
        is_flagged: bool,
    },
    /// A value that is written as text.
    Text(Units),

    /// Statements, at the top of a unit or as a value.
    Script,
    Block,
    Expression,
    /// The value, if it has one.
    Declare(Rc<Variable>, Option<Type>),
    /// The condition, a block, and perhaps another.
    If,
    /// The condition and a block.
    While,
    /// A block and the condition.
    Do,
    /// A declaration, the condition, the step and a block.
    For,
    /// The call that enumerates the list, and a block.
    ForEach(Rc<Variable>, Type),
    Break(Leaving),
    Continue(Leaving),
    /// The value, if there is one. The last statement of a script needs no jump.
    Return(Option<Leaving>),
    /// The end of a local, until blocks have been made of those.
    Clear(Rc<Variable>),
    /// The argument of something like `[DeclareTrigger(…)]`.
    Marker(&'static str),
}

impl Kind {
    pub fn is_statement(&self) -> bool {
        use Kind::*;
        matches!(
            self,
            Block
                | Expression
                | Declare(..)
                | If
                | While
                | Do
                | For
                | ForEach(..)
                | Break(_)
                | Continue(_)
                | Return(_)
                | Clear(_)
                | Marker(_)
        )
    }
}

#[derive(Clone, Default)]
pub(super) struct Node {
    pub kind: Kind,
    pub children: Vec<Node>,
    /// The instructions that it was made of.
    pub span: Range<usize>,
    height: usize,
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.children == other.children
    }
}

/// Why no markup compiles to the instruction `at`.
pub(super) struct Fault {
    pub at: usize,
    pub cause: &'static str,
}

pub(super) type Outcome<T = ()> = Result<T, Fault>;

/// The cause of a fault that is binspect's limit.
pub(super) const TOO_DEEP: &str = "it nests too deeply";

pub(super) fn require(condition: bool, at: usize, cause: &'static str) -> Outcome {
    if condition { Ok(()) } else { Err(Fault { at, cause }) }
}

impl Node {
    /// A node of the instructions `span` and of those of its children.
    pub fn new(kind: Kind, children: Vec<Self>, span: Range<usize>) -> Self {
        let start = children.iter().map(|child| child.span.start).fold(span.start, usize::min);
        let height = children.iter().map(|child| child.height.plus(1)).max().unwrap_or(0);
        Self { kind, children, span: start..span.end, height }
    }

    pub fn leaf(kind: Kind, span: Range<usize>) -> Self {
        Self::new(kind, Vec::new(), span)
    }

    /// Itself, unless it is too deep for the passes, which all recurse.
    pub fn bounded(self) -> Outcome<Self> {
        require(self.height <= limits::MARKUP_NESTING, self.span.start, TOO_DEEP).map(|()| self)
    }

    pub fn spanning(self, span: Range<usize>) -> Self {
        Self { span, ..self }
    }

    pub fn adopt(&mut self, child: Self) {
        (self.height, self.span.end) =
            (self.height.max(child.height.plus(1)), self.span.end.max(child.span.end));
        self.children.push(child);
    }

    /// How many levels it has, counted anew.
    pub fn depth(&self) -> usize {
        self.children.iter().map(Self::depth).max().unwrap_or(0).plus(1)
    }

    /// Puts it inside a new node.
    pub fn wrap(&mut self, kind: Kind) {
        let span = self.span.clone();
        *self = Self::new(kind, vec![std::mem::take(self)], span);
    }

    pub fn fault(&self, cause: &'static str) -> Fault {
        Fault { at: self.span.start, cause }
    }

    /// Visits each node after its children.
    pub fn each_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        self.children.iter_mut().for_each(|child| child.each_mut(visit));
        visit(self);
    }

    /// The first node that `is_wanted`, from the top.
    pub fn find(&self, is_wanted: &impl Fn(&Self) -> bool) -> Option<&Self> {
        Some(self)
            .filter(|node| is_wanted(node))
            .or_else(|| self.children.iter().find_map(|child| child.find(is_wanted)))
    }

    /// The name that a tag has.
    pub fn name(&self) -> Option<&str> {
        self.children.iter().find_map(|setting| {
            if let Kind::Name(name) = &setting.kind { Some(name.as_str()) } else { None }
        })
    }
}

pub(super) struct Method {
    pub modifier: Option<&'static str>,
    pub result: Type,
    pub name: String,
    pub parameters: Vec<(Type, String)>,
    pub body: Node,
}

/// A unit that no markup compiles to.
pub(super) struct Leftover {
    pub title: String,
    pub assembly: Vec<(usize, String)>,
}

/// The value of an attribute of a definition.
pub(super) enum Plain {
    Word(String),
    Text(Units),
    Type(Type),
}

pub(super) type Attributes = Vec<(&'static str, Plain)>;

/// A child of `UIX`.
#[derive(Default)]
pub(super) struct Definition {
    pub tag: &'static str,
    pub attributes: Attributes,
    /// The settings of the export itself, such as `Flippable`.
    pub settings: Vec<Node>,
    pub properties: Option<Vec<(Node, Attributes)>>,
    pub locals: Vec<Node>,
    pub input: Vec<Node>,
    pub methods: Vec<Method>,
    pub scripts: Vec<Node>,
    pub content: Option<Node>,
    pub named_content: Vec<(String, Node)>,
    pub techniques: Vec<Node>,
    pub mappings: Vec<Attributes>,
    pub leftovers: Vec<Leftover>,
}

impl Definition {
    /// The tags that can be symbols, in the order in which the compiler meets them.
    pub fn tags_mut(&mut self) -> impl Iterator<Item = (Origin, &mut Node)> {
        let properties =
            self.properties.iter_mut().flatten().map(|(tag, _)| (Origin::Properties, tag));
        properties
            .chain(self.locals.iter_mut().map(|tag| (Origin::Locals, tag)))
            .chain(self.input.iter_mut().map(|tag| (Origin::Input, tag)))
            .chain(self.content.iter_mut().map(|tag| (Origin::Content, tag)))
            .chain(self.techniques.iter_mut().map(|tag| (Origin::Techniques, tag)))
    }
}

/// A whole file.
pub(super) struct Markup {
    /// What it depends on, whether or not it names a type from there.
    pub uris: Vec<String>,
    pub aliases: Vec<(String, Type)>,
    pub definitions: Vec<Definition>,
}

pub(super) const KEYWORDS: &[&str] = &[
    "virtual", "override", "if", "else", "while", "do", "for", "foreach", "in", "break",
    "continue", "return", "this", "base", "new", "typeof", "is", "as", "true", "false", "null",
    "and", "AND", "or", "OR",
];

/// Whether a name can stand in a script or be that of a tag.
pub(super) fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Whether a tag holds nothing but items of its own, as the value of a writable collection does.
pub(super) fn is_collection(tag: &Node) -> bool {
    matches!(tag.kind, Kind::Object(_))
        && !tag.children.is_empty()
        && tag.children.iter().all(|item| matches!(item.kind, Kind::Item(None, _)))
}

/// Whether XML can hold a character, which also does nothing to a terminal.
pub(super) fn is_plain(character: char) -> bool {
    !Escaped::is_hidden(character) && !matches!(character, '\u{fffe}' | '\u{ffff}')
}

/// Whether a name, which has no escapes, can be written.
pub(super) fn is_plain_text(name: &str) -> bool {
    name.chars()
        .all(|character| matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..))
}
