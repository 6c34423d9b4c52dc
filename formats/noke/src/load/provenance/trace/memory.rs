//! Loads and stores. A slot of the running procedure's frame is followed like a register. Any other
//! cell holds all that is ever stored in it.

use super::state::State;
use super::terms::{
    EntryPoint, Inflow, Location, MemoryAccess, Node, Object, Term, Value, Watcher,
};
use super::tracer::{MAIN, Tracer};
use crate::layout::Register;
use crate::load::provenance::conventions::Space;
use crate::load::provenance::values::{Shift, Uses, shifted};

impl Tracer<'_> {
    pub(super) fn load(
        &mut self,
        procedure: EntryPoint,
        state: &State,
        at: (Space, Value),
    ) -> Value {
        let (space, address) = at;
        let Some(slot) = self.slot(procedure, at) else {
            self.graph.observe(
                address.node,
                Watcher::Access(MemoryAccess { space, address, stored: None }),
            );
            return self.graph.value(Term::Loaded(space, address));
        };
        let own = self.get(procedure, state, Location::Slot(slot));
        if !self.procedure(procedure).is_exposed || self.is_linkage(own) {
            return own;
        }
        let frame = Object::Pointee(space, address.node);
        let cells = [Some(slot), None].map(|offset| self.graph.value(Term::Cell(frame, offset)));
        self.graph.one_of(cells.into_iter().chain([own]))
    }

    pub(super) fn store(
        &mut self,
        procedure: EntryPoint,
        state: &mut State,
        at: (Space, Value),
        value: Value,
    ) {
        let (space, address) = at;
        let Some(slot) = self.slot(procedure, at) else {
            let access = MemoryAccess { space, address, stored: Some(value) };
            return self.graph.observe(address.node, Watcher::Access(access));
        };
        self.procedure(procedure).own_slots.insert(slot);
        self.set(procedure, state, Location::Slot(slot), value);
        if self.procedure(procedure).is_exposed {
            self.fill(Object::Slots(procedure), Some(slot), value);
        }
    }

    /// Notes if a register is the stack pointer, and is used while nobody knows where it points.
    pub(super) fn check_stack_pointer(
        &mut self,
        procedure: EntryPoint,
        register: Register,
        held: Value,
    ) {
        self.has_lost_stack |= self.is_stack_pointer(register)
            && *self.graph.meaning(held.node) != Term::Frame(procedure);
    }

    /// Follows an access whose address comes from `origin`.
    pub(super) fn access(&mut self, access: MemoryAccess, origin @ (source, shift): Inflow) {
        let offset = shifted(shift, Some(access.address.shift));
        let is_on_stack = self.is_stack(access.space);
        match *self.graph.meaning(source) {
            Term::Allocation(_) if is_on_stack && self.stack_allocation == Some(source) => {
                self.access_frame(access, MAIN, offset);
            }
            Term::Allocation(_) => {
                self.access_object(access, Object::Pointee(access.space, source), offset)
            }
            Term::Frame(procedure) if is_on_stack => self.access_frame(access, procedure, offset),
            Term::Constant { number, .. } if number != 0 && shift.is_some() => {
                return self.access_absolute(access, origin);
            }
            _ => return self.deferred.push((access, origin)),
        }
        self.pointers.insert(access.address.node);
        self.graph.mark(access.address.node, Uses::BASE);
    }

    /// Follows the accesses that no pointer has reached, or where a number stands in the place of
    /// one. It tells whether there were any to look at.
    pub(super) fn access_deferred(&mut self) -> bool {
        let deferred = std::mem::take(&mut self.deferred);
        for &(access, origin) in &deferred {
            if !self.pointers.contains(&access.address.node) || self.is_fixed_array(origin) {
                self.access_absolute(access, origin);
            }
        }
        !deferred.is_empty()
    }

    /// Whether a value is a constant with an index added. Without one, it would be a null pointer.
    fn is_fixed_array(&self, (source, shift): Inflow) -> bool {
        matches!(self.graph.meaning(source), Term::Constant { .. })
            && shift.is_none()
            && self.graph.uses(source).contains(Uses::BASE)
    }

    /// Lets pointers see what a procedure puts in its frame, and the procedure what they put there.
    pub(super) fn expose(&mut self, procedure: EntryPoint) {
        if !std::mem::replace(&mut self.procedure(procedure).is_exposed, true) {
            self.procedure(procedure).points.clone().into_iter().for_each(|id| self.schedule(id));
        }
    }

    fn access_absolute(&mut self, access: MemoryAccess, (source, shift): Inflow) {
        let start = match *self.graph.meaning(source) {
            Term::Constant { number, .. } => Some(number),
            Term::Zero => Some(0),
            _ => None,
        };
        let offset = shifted(shifted(start, shift), Some(access.address.shift));
        if self.is_stack(access.space) {
            return self.access_frame(access, MAIN, offset);
        }
        let memory = Object::Pointee(access.space, self.graph.node(Term::Zero));
        self.access_object(access, memory, offset);
    }

    fn access_frame(&mut self, access: MemoryAccess, procedure: EntryPoint, offset: Shift) {
        self.expose(procedure);
        let frame = self.graph.node(Term::Frame(procedure));
        self.access_object(access, Object::Pointee(access.space, frame), offset);
        if access.stored.is_some() {
            return;
        }
        self.access_object(access, Object::Slots(procedure), offset);
        if let Some(slot) = offset {
            let (argument, loaded) =
                (self.argument(procedure, Location::Slot(slot)), self.loaded(access));
            self.graph.pour(argument, loaded);
        } else if !std::mem::replace(&mut self.procedure(procedure).is_indexed, true) {
            self.procedure(procedure)
                .calls_to_it
                .clone()
                .into_iter()
                .for_each(|id| self.schedule(id));
        }
    }

    fn access_object(&mut self, access: MemoryAccess, object: Object, offset: Shift) {
        if let Some(value) = access.stored {
            return self.fill(object, offset, value);
        }
        let loaded = self.loaded(access);
        let parts = match offset {
            Some(_) => vec![Term::Cell(object, offset), Term::Cell(object, None)],
            None => vec![Term::Contents(object)],
        };
        for part in parts {
            let held = self.graph.value(part);
            self.graph.pour(held, loaded);
        }
    }

    fn loaded(&mut self, access: MemoryAccess) -> Node {
        self.graph.node(Term::Loaded(access.space, access.address))
    }

    fn fill(&mut self, object: Object, offset: Shift, value: Value) {
        let cell = self.graph.node(Term::Cell(object, offset));
        self.graph.pour(value, cell);
        if !matches!(object, Object::Slots(_)) || !self.is_linkage(value) {
            let contents = self.graph.node(Term::Contents(object));
            self.graph.pour(value, contents);
        }
    }

    /// Whether a value in a frame is what its procedure returns by. No array in that frame covers it.
    fn is_linkage(&self, value: Value) -> bool {
        match self.graph.meaning(value.node) {
            Term::Argument(_, Location::Register(register)) => {
                self.conventions.linkage.contains(register)
            }
            Term::Argument(procedure, Location::Slot(slot)) => {
                self.procedures.get(procedure).is_some_and(|it| it.link_slots.contains(slot))
            }
            Term::Constant { load, .. } => self.conventions.link_loads.contains(load),
            Term::Frame(_) | Term::Label(_) => true,
            _ => false,
        }
    }

    fn is_stack(&self, space: Space) -> bool {
        self.stack.is_some_and(|stack| stack.space == space)
    }

    pub(super) fn slot(
        &self,
        procedure: EntryPoint,
        (space, address): (Space, Value),
    ) -> Option<i32> {
        let is_in_frame = *self.graph.meaning(address.node) == Term::Frame(procedure);
        (is_in_frame && self.is_stack(space)).then_some(address.shift)
    }
}
