//! A graph of where values go. It is lazy: what a node holds is only worked out if someone watches it.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::hash::Hash;

use binspect_core::Budget;
use bitflags::bitflags;
use foldhash::{HashMap, HashSet};
use la_arena::{Arena, Idx};

/// So many inputs of a node are searched in turn, which is quicker than a look into a large set.
const FIRST_INPUTS: usize = 8;

/// What the nodes of a graph stand for.
pub(super) trait NodeKey: Clone + Eq + Hash {
    /// What can wait for the origins of a node.
    type Watcher: Copy + Eq + Hash;

    /// Whether values start here, and do not only pass through.
    fn is_source(&self) -> bool;

    /// Whether values from here point to memory, as a number only may.
    fn is_pointer(&self) -> bool;

    /// Whether a value from `source` is passed on from here.
    fn admits(&self, source: &Self) -> bool;
}

pub(super) type Node<M> = Idx<Vertex<M>>;

/// What has been added to a value on its way, if that is one known number.
pub(super) type Shift = Option<i32>;

/// A source whose value can be in a node.
pub(super) type Inflow<M> = (Node<M>, Shift);

bitflags! {
    /// What the program does with a value, other than to jump to it.
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub(super) struct Uses: u8 {
        /// It is calculated with, put in order or shown.
        const NUMBER = 1;
        /// It is compared with 0, or for equality, as an address can be too.
        const TESTED = 1 << 1;
        /// It is a pointer, and no index that is added to one.
        const BASE = 1 << 2;
    }
}

pub(super) struct Vertex<M: NodeKey> {
    meaning: M,
    inputs: Vec<Inflow<M>>,
    uses: Uses,
    watch: Option<Box<Subscription<M>>>,
}

struct Subscription<M: NodeKey> {
    origins: BTreeMap<Node<M>, Shift>,
    /// The watched nodes that it leads into.
    outputs: Vec<Inflow<M>>,
    watchers: Vec<M::Watcher>,
}

/// What the owner of a graph has to act on.
pub(super) enum Event<M: NodeKey> {
    /// Something depends on this node for the first time, so it needs its inputs.
    Needed(Node<M>),
    Reached(M::Watcher, Inflow<M>),
}

/// Work that waits in a queue, since chains of nodes are too long to recurse on.
enum Task<M: NodeKey> {
    /// Hands the uses of a node on to one of its inputs.
    Use(Inflow<M>, Node<M>, Uses),
    /// Lets the origins of one node flow into another.
    Feed(Inflow<M>, Node<M>),
    Hold(Node<M>, Inflow<M>),
    Tell(Event<M>),
}

pub(super) struct ValueGraph<M: NodeKey> {
    vertices: Arena<Vertex<M>>,
    by_meaning: HashMap<M, Node<M>>,
    later_edges: HashSet<(Inflow<M>, Node<M>)>,
    watchers: HashSet<(Node<M>, M::Watcher)>,
    tasks: VecDeque<Task<M>>,
    /// The sums that are a [base](Uses::BASE), while it is open which of their inputs is.
    open_sums: BTreeSet<Node<M>>,
    pub budget: Budget,
}

impl<M: NodeKey> ValueGraph<M> {
    pub fn new(budget: Budget) -> Self {
        let (vertices, by_meaning, later_edges, watchers, tasks, open_sums) = Default::default();
        Self { vertices, by_meaning, later_edges, watchers, tasks, open_sums, budget }
    }

    pub fn find(&self, meaning: &M) -> Option<Node<M>> {
        self.by_meaning.get(meaning).copied()
    }

    /// The one node that has this meaning.
    pub fn node(&mut self, meaning: M) -> Node<M> {
        *self.by_meaning.entry(meaning).or_insert_with_key(|meaning| {
            self.budget.spend(2);
            let (meaning, uses) = (meaning.clone(), Uses::empty());
            self.vertices.alloc(Vertex { meaning, inputs: Vec::new(), uses, watch: None })
        })
    }

    pub fn meaning(&self, node: Node<M>) -> &M {
        &self.vertices[node].meaning
    }

    pub fn uses(&self, node: Node<M>) -> Uses {
        self.vertices[node].uses
    }

    /// What a node is known to hold, if it is watched.
    pub fn origins(&self, node: Node<M>) -> impl Iterator<Item = Inflow<M>> {
        let origins = self.vertices[node].watch.iter().flat_map(|watch| &watch.origins);
        origins.map(|(&source, &shift)| (source, shift))
    }

    /// Notes that what is in one node goes into another.
    pub fn connect(&mut self, from: Inflow<M>, to: Node<M>) {
        self.budget.spend(1);
        let Vertex { inputs, uses, watch, .. } = &mut self.vertices[to];
        let is_known = inputs.iter().take(FIRST_INPUTS).any(|&input| input == from)
            || (inputs.len() >= FIRST_INPUTS && !self.later_edges.insert((from, to)));
        if from == (to, Some(0)) || is_known {
            return;
        }
        inputs.push(from);
        self.tasks.extend((!uses.is_empty()).then_some(Task::Use(from, to, *uses)));
        self.tasks.extend(watch.is_some().then_some(Task::Feed(from, to)));
    }

    /// Notes a use of all that can be in a node.
    pub fn mark(&mut self, node: Node<M>, uses: Uses) {
        if self.uses(node).contains(uses) {
            return;
        }
        self.input(node);
        let vertex = &mut self.vertices[node];
        vertex.uses |= uses;
        self.tasks.extend(vertex.inputs.iter().map(|&input| Task::Use(input, node, uses)));
    }

    /// Takes the input that holds a pointer for the base of each open sum, or else all of them. It
    /// tells whether there was such a sum.
    pub fn settle_sums(&mut self) -> bool {
        let sums = std::mem::take(&mut self.open_sums);
        for &sum in &sums {
            let inputs = self.vertices[sum].inputs.iter().map(|&(input, _)| input);
            let (pointers, others): (Vec<_>, _) = inputs.partition(|&input| {
                self.origins(input).any(|(source, _)| self.meaning(source).is_pointer())
            });
            let bases = if pointers.is_empty() { others } else { pointers };
            bases.into_iter().for_each(|base| self.mark(base, Uses::BASE));
        }
        !sums.is_empty()
    }

    /// Has `watcher` told of each origin of a node, now and later.
    pub fn observe(&mut self, node: Node<M>, watcher: M::Watcher) {
        if self.watchers.insert((node, watcher)) {
            self.watch(node);
            self.with_watch(node, |watch, tasks| {
                watch.watchers.push(watcher);
                let tell = |(&source, &shift)| Task::Tell(Event::Reached(watcher, (source, shift)));
                tasks.extend(watch.origins.iter().map(tell));
            });
        }
    }

    /// Has the origins of a node worked out.
    pub fn watch(&mut self, node: Node<M>) {
        if self.vertices[node].watch.is_some() {
            return;
        }
        self.input(node);
        let Vertex { meaning, inputs, watch, .. } = &mut self.vertices[node];
        let origins = meaning.is_source().then_some((node, Some(0))).into_iter().collect();
        *watch =
            Some(Box::new(Subscription { origins, outputs: Vec::new(), watchers: Vec::new() }));
        self.tasks.extend(inputs.iter().map(|&input| Task::Feed(input, node)));
    }

    /// Works until there is an event. There is none once all is done, or the budget is spent.
    pub fn next_event(&mut self) -> Option<Event<M>> {
        while self.budget.holds() {
            match self.tasks.pop_front()? {
                Task::Use((input, Some(_)), _, uses) => self.mark(input, uses),
                Task::Use((input, None), sum, uses) => {
                    self.open_sums.extend(uses.contains(Uses::BASE).then_some(sum));
                    self.mark(input, uses.difference(Uses::BASE));
                }
                Task::Feed(from, to) => self.feed(from, to),
                Task::Hold(node, origin) => self.hold(node, origin),
                Task::Tell(event) => return Some(event),
            }
        }
        None
    }

    fn input(&mut self, node: Node<M>) {
        let vertex = &self.vertices[node];
        if vertex.uses.is_empty() && vertex.watch.is_none() {
            self.tasks.push_back(Task::Tell(Event::Needed(node)));
        }
    }

    fn feed(&mut self, (from, added): Inflow<M>, to: Node<M>) {
        self.watch(from);
        self.with_watch(from, |watch, tasks| {
            watch.outputs.push((to, added));
            let hold = |(&source, &shift)| Task::Hold(to, (source, shifted(shift, added)));
            tasks.extend(watch.origins.iter().map(hold));
        });
    }

    fn hold(&mut self, node: Node<M>, (source, shift): Inflow<M>) {
        if !self.meaning(node).admits(self.meaning(source)) {
            return;
        }
        self.with_watch(node, |watch, tasks| {
            // A source that comes with two shifts may come with any, as a counter in a loop does.
            let shift = match watch.origins.get(&source) {
                Some(&known) if known.is_none() || known == shift => return,
                Some(_) => None,
                None => shift,
            };
            watch.origins.insert(source, shift);
            let hold = |&(to, added)| Task::Hold(to, (source, shifted(shift, added)));
            tasks.extend(watch.outputs.iter().map(hold));
            let tell = |&watcher| Task::Tell(Event::Reached(watcher, (source, shift)));
            tasks.extend(watch.watchers.iter().map(tell));
        });
    }

    /// Works on a watched node, and pays for the tasks that come of it.
    fn with_watch(
        &mut self,
        node: Node<M>,
        work: impl FnOnce(&mut Subscription<M>, &mut VecDeque<Task<M>>),
    ) {
        let before = self.tasks.len();
        if let Some(watch) = &mut self.vertices[node].watch {
            work(watch, &mut self.tasks);
        }
        self.budget.spend(self.tasks.len().saturating_sub(before));
    }
}

pub(super) fn shifted(first: Shift, second: Shift) -> Shift {
    Some(first?.wrapping_add(second?))
}
