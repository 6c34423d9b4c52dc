//! What a register or a slot holds, in terms of where that came from.

use std::rc::Rc;

use crate::layout::{Register, Signal};
use crate::load::addresses::Call;
use crate::load::provenance::conventions::Space;
use crate::load::provenance::values::{self, NodeKey, Shift};

pub(super) type ValueGraph = values::ValueGraph<Term>;
pub(super) type Node = values::Node<Term>;
pub(super) type Inflow = values::Inflow<Term>;

/// How many values a place keeps apart. More of them become one [`Term::Join`].
const CHOICES: usize = 4;

/// A procedure, by the offset at which it is entered.
pub(super) type EntryPoint = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Location {
    Register(Register),
    /// A cell of the stack, counted from where the stack pointer was when the procedure was entered.
    Slot(i32),
}

/// What is in a node, plus a number.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Value {
    pub node: Node,
    pub shift: i32,
}

/// A place in a procedure at which paths meet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Point {
    pub procedure: EntryPoint,
    pub offset: usize,
    pub role: PointKind,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum PointKind {
    /// The start of a block.
    Block,
    /// A `jr`, on the paths that bring it this value.
    Jump {
        to: Value,
        call: Option<Call>,
    },
    Call {
        callee: EntryPoint,
        back: usize,
    },
    /// The return to an address that the caller has handed over in this location, or else in memory.
    Exit {
        link: Option<Location>,
    },
}

/// A part of memory.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Object {
    /// What pointers from this source reach.
    Pointee(Space, Node),
    /// A frame, as its own procedure fills it through the stack pointer.
    Slots(EntryPoint),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    /// The number that the `li` at this offset loads.
    Constant {
        load: usize,
        number: i32,
    },
    /// An address that the bytes mark as one, such as that which `jal` leaves.
    Label(usize),
    /// The 0 that each register starts with.
    Zero,
    /// An integer that nothing more is known of.
    Computed,
    /// What the `inst` at this offset gives.
    Allocation(usize),
    /// The stack pointer at the entry of a procedure.
    Frame(EntryPoint),
    Signal(Option<Signal>),
    /// A string, a float or a boolean, which can be no address.
    NoInteger,
    /// What the callers of a procedure have in a location.
    Argument(EntryPoint, Location),
    /// One of these, which are in order.
    Choice(Rc<[Value]>),
    /// What the paths to the point of this number have in a location.
    Join(u32, Location),
    /// What the instruction at this offset of a procedure makes of two integers.
    Sum(EntryPoint, usize),
    /// The same for any other arithmetic, which can still tag a pointer or align it.
    Scaled(EntryPoint, usize),
    /// What the properties of signals hold.
    Properties,
    /// What is at an address.
    Loaded(Space, Value),
    /// What is stored at one offset of an object, or else at an unknown one.
    Cell(Object, Shift),
    /// What is stored anywhere in it.
    Contents(Object),
    /// The addresses that events lead to.
    Handlers,
}

/// What waits to learn where a value comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Watcher {
    /// The `jr` at the point of this number, for its target.
    Jump(u32),
    /// A load or a store, for its address.
    Access(MemoryAccess),
    /// An `sset`, for the type of its signal.
    Property { number: i32, value: Value },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct MemoryAccess {
    pub space: Space,
    pub address: Value,
    /// What a store puts there. A load has none.
    pub stored: Option<Value>,
}

impl NodeKey for Term {
    type Watcher = Watcher;

    fn is_source(&self) -> bool {
        use Term::*;
        matches!(
            self,
            Constant { .. } | Label(_) | Zero | Computed | Allocation(_) | Frame(_) | Signal(_)
        )
    }

    fn is_pointer(&self) -> bool {
        matches!(self, Self::Allocation(_) | Self::Frame(_))
    }

    fn admits(&self, source: &Self) -> bool {
        !self.keeps_only_pointers() || source.is_pointer() || *source == Self::Computed
    }
}

impl Term {
    /// Whether nothing is known of it but which pointers have gone into it.
    pub fn keeps_only_pointers(&self) -> bool {
        matches!(self, Self::Scaled(..) | Self::Properties)
    }
}

impl Value {
    pub fn of(node: Node) -> Self {
        Self { node, shift: 0 }
    }

    pub fn plus(self, number: i32) -> Self {
        Self { shift: self.shift.wrapping_add(number), ..self }
    }
}

impl ValueGraph {
    pub(super) fn value(&mut self, term: Term) -> Value {
        Value::of(self.node(term))
    }

    pub(super) fn pour(&mut self, value: Value, into: Node) {
        self.connect((value.node, Some(value.shift)), into);
    }

    /// The number that `value` is, if an `li` has loaded it.
    pub(super) fn number(&self, value: Value) -> Option<i32> {
        match self.meaning(value.node) {
            Term::Constant { number, .. } => Some(number.wrapping_add(value.shift)),
            _ => None,
        }
    }

    /// The values that `value` is one of.
    pub(super) fn choices(&self, value: Value) -> Vec<Value> {
        match self.meaning(value.node) {
            Term::Choice(all) if all.len() <= CHOICES => {
                all.iter().map(|choice| choice.plus(value.shift)).collect()
            }
            _ => vec![value],
        }
    }

    pub(super) fn one_of(&mut self, values: impl IntoIterator<Item = Value>) -> Value {
        let all = self.flattened(values);
        if let [only] = *all {
            return only;
        }
        let node = self.node(Term::Choice(all.as_slice().into()));
        all.into_iter().for_each(|choice| self.pour(choice, node));
        Value::of(node)
    }

    /// A value that can be both `old` and `new`. It is the node `join` if there are too many to keep
    /// apart, or if one is counted up or down, so that every loop settles.
    pub(super) fn joined(&mut self, old: Value, new: Value, join: Term) -> Value {
        if *self.meaning(old.node) != join {
            let all = self.flattened([old, new]);
            if all.len() <= CHOICES && all.is_sorted_by(|a, b| a.node < b.node) {
                return self.one_of(all);
            }
        }
        let node = self.node(join);
        self.pour(old, node);
        self.pour(new, node);
        Value::of(node)
    }

    fn flattened(&self, values: impl IntoIterator<Item = Value>) -> Vec<Value> {
        let mut all: Vec<_> = values.into_iter().flat_map(|value| self.choices(value)).collect();
        all.sort_unstable();
        all.dedup();
        all
    }
}
