//! The tokens of a file as a tree, so that each knows what it belongs to.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::iter::Peekable;
use std::ops::Range;
use std::vec;

use binspect_core::Offset;
use binspect_core::limits::SOURCE_NESTING;
use binspect_iris::syntax::flat::{Kind, Token, is_header, unit_ranges};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum NodeKind {
    /// An element whose children are its properties.
    Object,
    /// An element whose children are its values. The root is like one.
    Property,
    Script,
    Attribute,
    Text,
    /// One that has no other in it.
    Statement,
    /// The part of a compound that is no statement: `if (…)`, `else`, or the signature of a method.
    Head,
    Block,
    /// An `if` with all its branches, a loop or a method, as its heads and their bodies.
    Compound,
}

/// Stands for a node, or for one side of it, in comparisons.
pub(super) type Digest = u64;

pub(super) fn digest(value: impl Hash) -> Digest {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

pub(super) struct Node<'t> {
    pub shape: NodeKind,
    /// With those of its children.
    pub tokens: &'t [Token],
    pub children: Vec<Self>,
    pub digest: Digest,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.digest == other.digest
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.digest.hash(state);
    }
}

impl<'t> Node<'t> {
    /// The root of a file, unless its tags do not nest, or nest past the limit.
    pub fn parse(tokens: &'t [Token]) -> Option<Self> {
        let units = Vec::from_iter(unit_ranges(tokens)).into_iter().peekable();
        let mut parser = Parser { tokens, units, end: 0 };
        parser.element(0).filter(|_| parser.peek().is_none())
    }

    fn new(shape: NodeKind, tokens: &'t [Token], children: Vec<Self>) -> Self {
        let mut node = Self { shape, tokens, children, digest: 0 };
        node.digest = node.digest_with(node.children.iter().map(|it| it.digest).collect());
        node
    }

    /// The same element or block with nothing in it.
    pub fn emptied(&self) -> Self {
        Self::new(self.shape, self.tokens, Vec::new())
    }

    /// The digest that it would have with other children.
    pub fn digest_with(&self, children: Vec<Digest>) -> Digest {
        digest((self.shape, self.delimiters()[0], children))
    }

    /// Its own tokens before its children, and after them.
    pub fn delimiters(&self) -> [&'t [Token]; 2] {
        let last = self.tokens.len().minus(1);
        match self.shape {
            _ if self.is_leaf() => [self.tokens, &[]],
            NodeKind::Compound => [&[], &[]],
            _ => [0..1, last.span(1)].map(|it| self.tokens.get(it).unwrap_or_default()),
        }
    }

    pub fn is_leaf(&self) -> bool {
        matches!(
            self.shape,
            NodeKind::Attribute | NodeKind::Text | NodeKind::Statement | NodeKind::Head
        )
    }

    pub fn is_code(&self) -> bool {
        matches!(
            self.shape,
            NodeKind::Statement | NodeKind::Head | NodeKind::Block | NodeKind::Compound
        )
    }

    /// What all forms of one node have in common: its shape, and its tag or keyword.
    pub fn kind(&self) -> Digest {
        let has_tag =
            !matches!(self.shape, NodeKind::Text | NodeKind::Statement) && !self.is_method();
        let is_else_if = self.tokens.get(1).is_some_and(|it| it.is(Kind::Code, "if"));
        let tag = self.tokens.first().filter(|_| has_tag && !self.is_signature());
        digest((self.shape, tag, self.shape == NodeKind::Head && is_else_if))
    }

    /// Its tag, or the name of an attribute.
    pub fn tag(&self) -> &'t str {
        self.tokens.first().map_or("", |it| &it.text)
    }

    fn is_signature(&self) -> bool {
        self.shape == NodeKind::Head && !is_header(self.tokens)
    }

    pub fn is_method(&self) -> bool {
        self.shape == NodeKind::Compound && self.children.first().is_some_and(Self::is_signature)
    }

    /// The first token of the value of its attribute `name`.
    pub fn attribute(&self, name: &str) -> Option<&'t str> {
        let mut attributes = self.children.iter().take_while(|it| it.shape == NodeKind::Attribute);
        Some(&attributes.find(|it| it.tag() == name)?.tokens.get(1)?.text)
    }

    /// The `Name` of an element, or the name of a method.
    pub fn name(&self) -> Option<&'t str> {
        if self.is_method() {
            return self.tokens.iter().take_while(|it| it.text != "(").last().map(|it| &*it.text);
        }
        self.attribute("Name")
    }

    /// What no sibling can have as well. A property is the same as an attribute and as an element.
    pub fn key(&self) -> Option<Digest> {
        match self.shape {
            NodeKind::Attribute | NodeKind::Property => Some(digest((self.tag(), self.name()))),
            NodeKind::Text => Some(digest(NodeKind::Text)),
            _ => self.name().map(digest),
        }
    }

    /// Each child with the positions of its tokens, if its own start at `start`.
    pub fn placed_children(&self, start: usize) -> impl Iterator<Item = (&Self, Range<usize>)> {
        self.children.iter().scan(start.plus(self.delimiters()[0].len()), |start, child| {
            let place = start.span(child.tokens.len());
            *start = place.end;
            Some((child, place))
        })
    }

    /// It and all nodes in it.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|it| pending.extend(&it.children)))
    }
}

struct Parser<'t> {
    tokens: &'t [Token],
    units: Peekable<vec::IntoIter<Range<usize>>>,
    /// Where the last unit that was taken ends.
    end: usize,
}

impl<'t> Parser<'t> {
    fn peek(&mut self) -> Option<&'t [Token]> {
        self.tokens.get(self.units.peek()?.clone())
    }

    fn next_token(&mut self) -> Option<&'t Token> {
        self.peek()?.first()
    }

    fn is_at(&mut self, word: &str) -> bool {
        self.next_token().is_some_and(|it| it.is(Kind::Code, word))
    }

    fn is_at_statement(&mut self) -> bool {
        self.next_token().is_some_and(|it| it.kind == Kind::Code) && !self.is_at("}")
    }

    fn take(&mut self) -> Option<&'t [Token]> {
        let unit = self.units.next()?;
        self.end = unit.end;
        self.tokens.get(unit)
    }

    fn leaf(&mut self, shape: NodeKind) -> Option<Node<'t>> {
        Some(Node::new(shape, self.take()?, Vec::new()))
    }

    fn since(&self, start: usize, shape: NodeKind, children: Vec<Node<'t>>) -> Option<Node<'t>> {
        Some(Node::new(shape, self.tokens.get(start..self.end)?, children))
    }

    fn element(&mut self, depth: usize) -> Option<Node<'t>> {
        let (start, mut children) = (self.end, Vec::new());
        let open = self.take()?.first().filter(|it| it.kind == Kind::Open)?;
        let inner = deeper(depth)?;
        loop {
            children.push(match self.next_token()?.kind {
                Kind::Close => break,
                Kind::Open => self.element(inner)?,
                Kind::Attribute => self.leaf(NodeKind::Attribute)?,
                Kind::Text | Kind::Value => self.leaf(NodeKind::Text)?,
                Kind::Code => self.statement(inner)?,
            });
        }
        self.take();
        let shape = match depth % 2 {
            0 => NodeKind::Property,
            _ if open.bounds_code() => NodeKind::Script,
            _ => NodeKind::Object,
        };
        self.since(start, shape, children)
    }

    fn statement(&mut self, depth: usize) -> Option<Node<'t>> {
        let (start, inner, mut children) = (self.end, deeper(depth)?, Vec::new());
        if self.is_at("{") {
            self.take();
            while self.is_at_statement() {
                children.push(self.statement(inner)?);
            }
            self.take()?.first().filter(|it| it.is(Kind::Code, "}"))?;
            return self.since(start, NodeKind::Block, children);
        }
        let mut head = self.take()?;
        let is_signature = head.last().is_some_and(|it| it.text == ")") && self.is_at("{");
        if !is_header(head) && !is_signature {
            return self.since(start, NodeKind::Statement, children);
        }
        loop {
            children.push(Node::new(NodeKind::Head, head, Vec::new()));
            if self.is_at_statement() {
                children.push(self.statement(inner)?);
            }
            let has_word = |word| head.iter().take(2).any(|it| it.is(Kind::Code, word));
            if has_word("do") && self.is_at("while") {
                children.push(self.leaf(NodeKind::Head)?);
            }
            if !has_word("if") || !self.is_at("else") {
                return self.since(start, NodeKind::Compound, children);
            }
            head = self.take()?;
        }
    }
}

fn deeper(depth: usize) -> Option<usize> {
    (depth <= SOURCE_NESTING).then(|| depth.plus(1))
}
