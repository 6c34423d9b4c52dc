//! Markup as a tree whose nodes have identities, so that the right result of any two edits is known.

use std::fmt::Write;

use fastrand::Rng;

pub type Id = usize;

const TARGETS: [&str; 6] = ["A", "B", "C", "D", "E", "F"];
const ATTRIBUTES: [&str; 3] = ["Padding", "Margins", "FocusOrder"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Panel,
    Text,
    Scripts,
    Script,
    Assignment,
    /// It has one branch, or two.
    If,
    Branch,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub id: Id,
    pub kind: Kind,
    /// Its attributes, or the variable and the number of an assignment or a condition.
    pub values: Vec<(&'static str, usize)>,
    pub children: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub parent: Id,
    pub position: usize,
}

#[derive(Clone, Debug)]
pub enum Edit {
    Set(Id, &'static str, usize),
    Delete(Id),
    Insert(Place, Node),
    Move(Id, Place),
    /// Puts a node into the innermost part of a new panel or `if`.
    Wrap(Id, Node),
    AddElse(Id, Node),
}

/// The scripts and the content of one UI.
#[derive(Clone, Debug)]
pub struct Page(pub [Node; 2]);

pub struct Maker {
    pub rng: Rng,
    last: usize,
    /// Whether rows and statements can be twins, or each has something of its own.
    pub has_twins: bool,
}

impl Node {
    pub fn all(&self) -> Vec<&Node> {
        [self].into_iter().chain(self.children.iter().flat_map(Node::all)).collect()
    }

    fn find(&mut self, id: Id) -> Option<&mut Node> {
        if self.id == id { Some(self) } else { self.children.iter_mut().find_map(|it| it.find(id)) }
    }

    fn write(&self, out: &mut String) {
        let children = |out: &mut String| self.children.iter().for_each(|it| it.write(out));
        let (name, number) = self.values.first().copied().unwrap_or_default();
        match self.kind {
            Kind::Panel | Kind::Text => {
                _ = write!(out, "<{:?}", self.kind);
                let mut values = self.values.clone();
                values.sort_unstable();
                for (name, number) in values {
                    _ = write!(
                        out,
                        " {name}=\"{}{number}\"",
                        if name == "Name" { "N" } else { "" }
                    );
                }
                out.push_str(if self.children.is_empty() { ">" } else { "><Children>\n" });
                children(out);
                out.push_str(if self.children.is_empty() { "" } else { "</Children>" });
                _ = writeln!(out, "</{:?}>", self.kind);
            }
            Kind::Scripts | Kind::Script => {
                _ = writeln!(out, "<{:?}>", self.kind);
                children(out);
                _ = writeln!(out, "</{:?}>", self.kind);
            }
            Kind::Assignment => _ = writeln!(out, "{name} = {number};"),
            Kind::If => {
                _ = writeln!(out, "if ({name} == {number})");
                for (position, branch) in self.children.iter().enumerate() {
                    out.push_str(if position > 0 { "else\n" } else { "" });
                    branch.write(out);
                }
            }
            // Without braces, a merge of tokens would go wrong.
            Kind::Branch if matches!(&*self.children, [it] if it.kind == Kind::Assignment) => {
                children(out)
            }
            Kind::Branch => {
                out.push_str("{\n");
                children(out);
                out.push_str("}\n");
            }
        }
    }
}

impl Page {
    pub fn all(&self) -> Vec<&Node> {
        self.0.iter().flat_map(Node::all).collect()
    }

    pub fn get(&self, id: Id) -> Option<&Node> {
        self.all().into_iter().find(|it| it.id == id)
    }

    pub fn find(&mut self, id: Id) -> Option<&mut Node> {
        self.0.iter_mut().find_map(|it| it.find(id))
    }

    pub fn place_of(&self, id: Id) -> Option<Place> {
        self.all().into_iter().find_map(|it| {
            Some(Place { parent: it.id, position: it.children.iter().position(|it| it.id == id)? })
        })
    }

    fn take(&mut self, id: Id) -> Option<(Place, Node)> {
        let place = self.place_of(id)?;
        Some((place, self.find(place.parent)?.children.remove(place.position)))
    }

    fn put(&mut self, Place { parent, position }: Place, node: Node) -> Option<()> {
        let children = &mut self.find(parent)?.children;
        children.insert(position.min(children.len()), node);
        Some(())
    }

    /// It with `edit`, unless that is about a node which it lacks.
    pub fn with(mut self, edit: &Edit) -> Option<Self> {
        match edit.clone() {
            Edit::Set(id, name, number) => {
                let values = &mut self.find(id)?.values;
                values.retain(|it| it.0 != name);
                values.push((name, number));
            }
            Edit::Delete(id) => _ = self.take(id)?,
            Edit::Insert(place, node) => self.put(place, node)?,
            Edit::Move(id, place) => {
                let (_, node) = self.take(id)?;
                self.put(place, node)?;
            }
            Edit::Wrap(id, mut wrapper) => {
                let (place, node) = self.take(id)?;
                let innermost = wrapper.all().last()?.id;
                wrapper.find(innermost)?.children.push(node);
                self.put(place, wrapper)?;
            }
            Edit::AddElse(id, branch) => {
                self.find(id).filter(|it| it.children.len() == 1)?.children.push(branch)
            }
        }
        // Markup has no script and no list of them that is empty.
        let is_empty =
            |it: &&Node| matches!(it.kind, Kind::Script | Kind::Scripts) && it.children.is_empty();
        (!self.all().iter().any(is_empty)).then_some(self)
    }

    pub fn markup(&self) -> String {
        let mut out =
            r#"<UIX xmlns="http://schemas.microsoft.com/2007/uix"><UI Name="Page"><Properties>"#
                .to_owned();
        TARGETS.iter().for_each(|it| _ = write!(out, r#"<Int32 Name="{it}" Int32="0"/>"#));
        out.push_str("</Properties>\n");
        self.0[0].write(&mut out);
        out.push_str("<Content>\n");
        self.0[1].write(&mut out);
        out + "</Content></UI></UIX>\n"
    }
}

impl Maker {
    pub fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), last: 100, has_twins: seed.is_multiple_of(3) }
    }

    fn fresh(&mut self) -> usize {
        self.last += 1;
        self.last
    }

    fn node(
        &mut self,
        kind: Kind,
        values: Vec<(&'static str, usize)>,
        children: Vec<Node>,
    ) -> Node {
        Node { id: self.fresh(), kind, values, children }
    }

    fn own_number(&mut self) -> usize {
        if self.has_twins { self.rng.usize(1..4) } else { self.fresh() }
    }

    fn several(&mut self, most: usize, make: impl Fn(&mut Self) -> Node) -> Vec<Node> {
        (0..self.rng.usize(1..=most)).map(|_| make(self)).collect()
    }

    fn element(&mut self, depth: usize) -> Node {
        let mut values: Vec<_> = ATTRIBUTES.iter().map(|&it| (it, self.rng.usize(1..3))).collect();
        values.retain(|_| self.rng.u8(..3) == 0);
        if self.rng.u8(..6) == 0 {
            values.push(("Name", self.fresh()));
        }
        if depth == 0 || self.rng.u8(..3) > 0 {
            values.push(("Content", self.own_number()));
            return self.node(Kind::Text, values, Vec::new());
        }
        let children = self.several(4, |it| it.element(depth - 1));
        self.node(Kind::Panel, values, children)
    }

    fn branch(&mut self, depth: usize) -> Node {
        let children = self.several(2, |it| it.statement(depth));
        self.node(Kind::Branch, Vec::new(), children)
    }

    fn statement(&mut self, depth: usize) -> Node {
        let values = vec![(self.rng.choice(TARGETS).unwrap(), self.own_number())];
        if depth == 0 || self.rng.u8(..4) > 0 {
            return self.node(Kind::Assignment, values, Vec::new());
        }
        let branches = self.several(2, |it| it.branch(depth - 1));
        self.node(Kind::If, values, branches)
    }

    fn script(&mut self) -> Node {
        let statements = self.several(4, |it| it.statement(2));
        self.node(Kind::Script, Vec::new(), statements)
    }

    pub fn page(&mut self) -> Page {
        let scripts = (0..self.rng.usize(2..5)).map(|_| self.script()).collect();
        let rows = (0..self.rng.usize(3..6)).map(|_| self.element(2)).collect();
        Page([
            self.node(Kind::Scripts, Vec::new(), scripts),
            self.node(Kind::Panel, Vec::new(), rows),
        ])
    }

    /// A place for a node of this kind.
    fn place(&mut self, page: &Page, kind: Kind) -> Place {
        let holds = |it: &&Node| match kind {
            Kind::Panel | Kind::Text => it.kind == Kind::Panel,
            Kind::Script => it.kind == Kind::Scripts,
            _ => matches!(it.kind, Kind::Script | Kind::Branch),
        };
        let parent = self.rng.choice(Vec::from_iter(page.all().into_iter().filter(holds))).unwrap();
        Place { parent: parent.id, position: self.rng.usize(..=parent.children.len()) }
    }

    /// One that may not be possible, or may change nothing.
    pub fn edit(&mut self, page: &Page) -> Edit {
        let nodes =
            page.all().into_iter().filter(|it| !matches!(it.kind, Kind::Scripts | Kind::Branch));
        let &Node { id, kind, ref values, .. } = self.rng.choice(Vec::from_iter(nodes)).unwrap();
        let is_element = matches!(kind, Kind::Panel | Kind::Text);
        match (self.rng.u8(..10), kind) {
            (0..4, _) if is_element => {
                let names = ATTRIBUTES.into_iter().chain((kind == Kind::Text).then_some("Content"));
                Edit::Set(id, self.rng.choice(Vec::from_iter(names)).unwrap(), self.fresh())
            }
            (0, Kind::If) => Edit::AddElse(id, self.branch(0)),
            (0..4, Kind::Assignment | Kind::If) => Edit::Set(id, values[0].0, self.fresh()),
            (4 | 5, _) => Edit::Delete(id),
            (6, _) => Edit::Move(id, self.place(page, kind)),
            (7, _) if is_element => {
                let values = vec![("Margins", self.fresh())];
                Edit::Wrap(id, self.node(Kind::Panel, values, Vec::new()))
            }
            (7, Kind::Assignment | Kind::If) => {
                let (condition, branch) =
                    (vec![("A", self.fresh())], self.node(Kind::Branch, Vec::new(), Vec::new()));
                Edit::Wrap(id, self.node(Kind::If, condition, vec![branch]))
            }
            _ => {
                let node = match kind {
                    Kind::Panel | Kind::Text => self.element(1),
                    Kind::Script => self.script(),
                    _ => self.statement(1),
                };
                Edit::Insert(self.place(page, kind), node)
            }
        }
    }
}
