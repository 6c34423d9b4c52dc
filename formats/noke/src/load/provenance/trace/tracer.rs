//! What is known of each procedure, and the points that are still to be run.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use binspect_core::Budget;
use fixedbitset::FixedBitSet;
use foldhash::{HashMap, HashSet};
use la_arena::{Arena, Idx};

use super::state::State;
use super::terms::{
    EntryPoint, Inflow, Location, MemoryAccess, Node, Point, PointKind, Term, Value, ValueGraph,
};
use crate::layout::Register;
use crate::load::provenance::code::Code;
use crate::load::provenance::conventions::{Conventions, Stack};
use crate::load::provenance::liveness::Liveness;

/// The procedure that the program starts in.
pub(super) const MAIN: EntryPoint = 0;

pub(super) type PointId = Idx<Visited>;

/// A point that a path has come to.
pub(super) struct Visited {
    pub point: Point,
    pub state: State,
    /// Where a `jr` has been found to lead.
    pub leads_to: Vec<Point>,
}

#[derive(Default)]
pub(super) struct Procedure {
    /// How many were found before it.
    rank: usize,
    /// Whether it is code that nothing was seen to lead to.
    pub is_dead: bool,
    pub points: Vec<PointId>,
    pub calls_to_it: Vec<PointId>,
    pub exits: Vec<PointId>,
    pub return_points: HashSet<usize>,
    /// The locations whose values at its entry matter.
    pub parameters: Vec<Location>,
    /// The slots that it fills itself. The rest of its state are the frames of its callees.
    pub own_slots: HashSet<i32>,
    /// The slots in which its callers leave the return address.
    pub link_slots: HashSet<i32>,
    /// Whether a pointer other than the stack pointer reaches its frame.
    pub is_exposed: bool,
    /// Whether that is read at an unknown offset, which can be among the arguments.
    pub is_indexed: bool,
}

/// Each origin that has reached a `jr`, and whether the `jr` is a return for it.
pub(super) type Arrivals = BTreeMap<Inflow, bool>;

pub(super) struct Tracer<'a> {
    pub code: &'a Code<'a>,
    pub conventions: &'a Conventions,
    pub liveness: &'a Liveness,
    /// Whether a register has turned out to matter across a call, and has not been kept.
    pub has_lost_register: bool,
    /// Without one, the stack is followed like any other memory.
    pub stack: Option<Stack>,
    /// Whether the stack pointer has been used while it was not at a known place in its frame.
    pub has_lost_stack: bool,
    /// What the program has allocated as its stack.
    pub stack_allocation: Option<Node>,
    pub graph: ValueGraph,
    pub procedures: HashMap<EntryPoint, Procedure>,
    pub points: Arena<Visited>,
    ids: HashMap<Point, PointId>,
    /// Callees come before their callers, so that few calls are run more than once.
    pending: BTreeSet<(Reverse<usize>, usize, PointId)>,
    /// The offsets of the blocks that have been run.
    pub reached: FixedBitSet,
    /// The accesses whose addresses may be no more than an index or a null pointer.
    pub deferred: Vec<(MemoryAccess, Inflow)>,
    /// The addresses that a real pointer has reached.
    pub pointers: HashSet<Node>,
    /// What `beq` and `bne` compare.
    pub comparisons: BTreeSet<[Node; 2]>,
    /// By the offset of the `jr`.
    pub arrivals: BTreeMap<usize, Arrivals>,
    /// The offsets of the calls that have come back.
    pub completed_calls: HashSet<usize>,
}

impl<'a> Tracer<'a> {
    pub fn new(
        (code, conventions, liveness): (&'a Code<'a>, &'a Conventions, &'a Liveness),
        stack: Option<Stack>,
        budget: Budget,
    ) -> Self {
        Self {
            code,
            conventions,
            liveness,
            stack,
            has_lost_register: false,
            has_lost_stack: false,
            stack_allocation: None,
            graph: ValueGraph::new(budget),
            procedures: HashMap::default(),
            points: Arena::new(),
            ids: HashMap::default(),
            pending: BTreeSet::new(),
            reached: FixedBitSet::with_capacity(code.end()),
            deferred: Vec::new(),
            pointers: HashSet::default(),
            comparisons: BTreeSet::new(),
            arrivals: BTreeMap::new(),
            completed_calls: HashSet::default(),
        }
    }

    pub fn procedure(&mut self, entry: EntryPoint) -> &mut Procedure {
        let rank = self.procedures.len();
        self.procedures.entry(entry).or_insert_with(|| Procedure { rank, ..Procedure::default() })
    }

    /// What a procedure finds in a location.
    pub fn argument(&mut self, procedure: EntryPoint, location: Location) -> Value {
        match location {
            Location::Register(register) if self.is_stack_pointer(register) => {
                self.graph.value(Term::Frame(procedure))
            }
            _ => self.graph.value(Term::Argument(procedure, location)),
        }
    }

    pub fn is_stack_pointer(&self, register: Register) -> bool {
        self.stack.is_some_and(|stack| stack.pointer == register)
    }

    pub fn get(&mut self, procedure: EntryPoint, state: &State, location: Location) -> Value {
        state.get(location).unwrap_or_else(|| self.argument(procedure, location))
    }

    pub fn set(
        &mut self,
        procedure: EntryPoint,
        state: &mut State,
        location: Location,
        value: Value,
    ) {
        /// So many entries are moved in the time of one step.
        const MOVES_PER_STEP: usize = 64;
        // What is restored is not changed, and so costs the callers nothing.
        let is_restored = value.shift == 0
            && *self.graph.meaning(value.node) == Term::Argument(procedure, location);
        let moved = state.set(location, (!is_restored).then_some(value));
        self.graph.budget.spend(moved / MOVES_PER_STEP);
    }

    /// Goes on at the block that starts at `offset`.
    pub fn go_to(&mut self, procedure: EntryPoint, offset: usize, state: &State) {
        self.arrive(Point { procedure, offset, role: PointKind::Block }, state);
    }

    /// Brings a path to a point, which is then run unless it has nothing new.
    pub fn arrive(&mut self, point: Point, state: &State) -> Option<PointId> {
        self.graph.budget.spend(state.len().saturating_add(1)).then_some(())?;
        let state = self.relevant_part(point, state);
        if let Some(&id) = self.ids.get(&point) {
            self.join(id, &state);
            return Some(id);
        }
        // Each dead end would otherwise follow all the code after it again.
        let is_known = point.role == PointKind::Block && self.reached.contains(point.offset);
        if is_known && self.procedure(point.procedure).is_dead {
            return None;
        }
        self.graph.budget.spend(8);
        let id = self.points.alloc(Visited { point, state, leads_to: Vec::new() });
        self.ids.insert(point, id);
        self.procedure(point.procedure).points.push(id);
        match point.role {
            PointKind::Exit { .. } => self.procedure(point.procedure).exits.push(id),
            PointKind::Call { callee, back } => {
                let callee = self.procedure(callee);
                callee.calls_to_it.push(id);
                callee.return_points.insert(back);
            }
            PointKind::Block | PointKind::Jump { .. } => {}
        }
        self.schedule(id);
        Some(id)
    }

    pub fn schedule(&mut self, id: PointId) {
        self.graph.budget.spend(1);
        let Point { procedure, offset, .. } = self.points[id].point;
        let rank = self.procedure(procedure).rank;
        self.pending.insert((Reverse(rank), offset, id));
    }

    pub fn next_point(&mut self) -> Option<PointId> {
        self.pending.pop_first().map(|(.., id)| id)
    }

    /// What can still be read at `point`.
    fn relevant_part(&self, point: Point, state: &State) -> State {
        let block = self.code.rank(point.offset).filter(|_| point.role == PointKind::Block);
        let procedure = self.procedures.get(&point.procedure);
        state.filtered(|location| match (location, point.role) {
            (Location::Register(register), _) => self.liveness.has(register, block),
            (Location::Slot(slot), PointKind::Exit { .. }) => {
                procedure.is_some_and(|procedure| procedure.own_slots.contains(&slot))
            }
            (Location::Slot(_), _) => true,
        })
    }

    fn join(&mut self, id: PointId, arriving: &State) {
        if self.points[id].state == *arriving {
            return;
        }
        let procedure = self.points[id].point.procedure;
        let mut state = std::mem::take(&mut self.points[id].state);
        self.graph.budget.spend(state.len());
        for location in state.differences(arriving) {
            let [old, new] = [&state, arriving].map(|state| self.get(procedure, state, location));
            let joined = self.graph.joined(old, new, Term::Join(id.into_raw().into(), location));
            if joined != old {
                self.set(procedure, &mut state, location, joined);
                self.schedule(id);
            }
        }
        self.points[id].state = state;
    }
}
