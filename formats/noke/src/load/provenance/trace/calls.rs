//! Calls, returns and events. A procedure is followed once, in terms of its arguments, and each call
//! puts its own values in their place. So what one caller saves or passes never comes back to another.

use super::state::State;
use super::terms::{EntryPoint, Inflow, Location, Object, Point, PointKind, Term, Value, Watcher};
use super::tracer::{MAIN, PointId, Tracer};
use crate::layout::{Register, Signal};
use crate::load::addresses::Call;
use crate::load::provenance::conventions::Space;
use crate::load::provenance::values::{Uses, shifted};
use crate::opcodes::{Kind, Opcode};

/// How far from its frame a procedure is taken to find something that no caller has put there.
/// A recursion that reads an empty slot would otherwise ask for ever deeper ones.
const REACH: u32 = 256;

/// A call, as its caller sees it.
struct CallSite {
    caller: EntryPoint,
    callee: EntryPoint,
    state: State,
    /// The address of the callee's frame, if frames are followed.
    frame: Option<(Space, Value)>,
}

impl Tracer<'_> {
    /// Brings a path to the `jr` at `offset`.
    pub(super) fn jump(
        &mut self,
        (procedure, offset): (EntryPoint, usize),
        target: Value,
        call: Option<Call>,
        state: &State,
    ) {
        for to in self.graph.choices(target) {
            if let Some(id) =
                self.arrive(Point { procedure, offset, role: PointKind::Jump { to, call } }, state)
            {
                self.graph.observe(to.node, Watcher::Jump(id.into_raw().into()));
            }
        }
    }

    /// Follows a `jr` whose target comes from `origin`.
    pub(super) fn jump_to(&mut self, id: PointId, (source, shift): Inflow) {
        let Point { procedure, offset, role: PointKind::Jump { to, call } } = self.points[id].point
        else {
            return;
        };
        let origin = (source, shifted(shift, Some(to.shift)));
        let address = self.address(origin);
        let link = match self.graph.meaning(to.node) {
            Term::Argument(_, location) => Some(*location),
            _ => None,
        };
        // An address from an outer call is a return too, where a tail call has passed for a call.
        let is_return = call.is_none_or(|call| call.link.is_none())
            && address.is_some_and(|address| {
                self.procedure(procedure).return_points.contains(&address)
                    || (call.is_none()
                        && link.is_some()
                        && self.conventions.return_points.contains(&address))
            });
        self.arrivals.entry(offset).or_default().insert(origin, is_return);
        let Some(address) = address else { return };
        let next = match call {
            _ if is_return => {
                Point { procedure, offset: self.code.end(), role: PointKind::Exit { link } }
            }
            Some(Call { back, .. }) => {
                Point { procedure, offset, role: PointKind::Call { callee: address, back } }
            }
            None => Point { procedure, offset: address, role: PointKind::Block },
        };
        // The return addresses of all callers lead to one exit.
        if self.points[id].leads_to.last() != Some(&next) {
            self.points[id].leads_to.push(next);
            self.arrive(next, &self.points[id].state.clone());
        }
    }

    /// The instruction that a value from `origin` is the address of.
    pub(super) fn address(&self, (source, shift): Inflow) -> Option<usize> {
        match (self.graph.meaning(source), shift) {
            (Term::Constant { number, .. }, Some(0)) => self.code.file.address(*number),
            // That of a handler can be anything, in a damaged file.
            (Term::Label(address), Some(0)) => Some(*address).filter(|&it| it <= self.code.end()),
            _ => None,
        }
    }

    pub(super) fn run_call(&mut self, id: PointId, callee: EntryPoint, back: usize) {
        let site = self.site(id, callee);
        let link_slot = self.link_slot(&site, back);
        self.procedure(callee).link_slots.extend(link_slot);
        self.go_to(callee, callee, &State::default());
        for location in self.procedure(callee).parameters.clone() {
            self.pass(&site, location);
        }
        if self.procedure(callee).is_indexed {
            self.expose(site.caller);
            let outer = self.graph.value(Term::Contents(Object::Slots(site.caller)));
            let own = self.graph.node(Term::Contents(Object::Slots(callee)));
            self.graph.pour(outer, own);
        }
        let offset = self.points[id].point.offset;
        for exit in self.procedure(callee).exits.clone() {
            let PointKind::Exit { link } = self.points[exit].point.role else { continue };
            let target = link.map(|location| self.passed(&site, location));
            let elsewhere =
                target.filter(|it| self.address((it.node, Some(it.shift))) != Some(back));
            let state = self.state_after(&site, exit, elsewhere.is_none());
            match elsewhere {
                Some(target) => self.jump((site.caller, offset), target, None, &state),
                None => {
                    self.completed_calls.insert(offset);
                    self.go_to(site.caller, back, &state);
                }
            }
        }
    }

    /// Has every caller of a procedure, now and later, hand over what it has in a location.
    pub(super) fn add_parameter(&mut self, procedure: EntryPoint, location: Location) {
        if let Location::Register(register) = location {
            self.has_lost_register |= self.liveness.is_dropped(register);
        }
        self.procedure(procedure).parameters.push(location);
        for id in self.procedure(procedure).calls_to_it.clone() {
            let site = self.site(id, procedure);
            self.pass(&site, location);
        }
        if let (MAIN, Location::Register(register)) = (procedure, location) {
            let term = if register == Register::RW {
                Term::Signal(Some(Signal::Window))
            } else {
                Term::Zero
            };
            let (initial, argument) = (self.graph.value(term), self.argument(MAIN, location));
            self.graph.pour(initial, argument.node);
        }
    }

    /// Follows a program that has stopped. Its handlers are called from a loop, which stands as a
    /// procedure at the end of the code.
    pub(super) fn wait_for_events(&mut self, procedure: EntryPoint, mut state: State) {
        if !(self.code.file.uses(Opcode::Sbind) || self.code.file.uses(Opcode::Sset)) {
            return;
        }
        let end = self.code.end();
        if procedure != end {
            let role = PointKind::Call { callee: end, back: end };
            self.arrive(Point { procedure, offset: end, role }, &state);
            return;
        }
        let [link, handlers] = [Term::Label(end), Term::Handlers].map(|it| self.graph.value(it));
        state.set(Location::Register(Register::RA), Some(link));
        self.jump((end, end), handlers, Some(Call { back: end, link: Some(Register::RA) }), &state);
    }

    pub(super) fn add_handler(&mut self, handler: Value) {
        let handlers = self.graph.node(Term::Handlers);
        self.graph.pour(handler, handlers);
    }

    /// Follows an `sset` whose signal comes from `origin`.
    pub(super) fn set_property(&mut self, number: i32, value: Value, (source, _): Inflow) {
        let Term::Signal(signal) = *self.graph.meaning(source) else { return };
        match signal.and_then(|signal| signal.property(number)) {
            Some(property) if property.kind == Kind::Label => self.add_handler(value),
            _ => {
                self.graph.mark(value.node, Uses::NUMBER);
                self.computed(Term::Properties, [Some(value), None]);
            }
        }
    }

    fn site(&mut self, id: PointId, callee: EntryPoint) -> CallSite {
        let (caller, state) = (self.points[id].point.procedure, self.points[id].state.clone());
        self.graph.budget.spend(state.len());
        let frame = self.stack.map(|stack| {
            let pointer = self.get(caller, &state, Location::Register(stack.pointer));
            // Handlers have no business with the frame in which the program has stopped.
            if callee != self.code.end() {
                self.check_stack_pointer(caller, stack.pointer, pointer);
            }
            (stack.space, pointer)
        });
        CallSite { caller, callee, state, frame }
    }

    /// The slot of the callee into which a call has pushed `back`. One further off is a leftover.
    fn link_slot(&self, site: &CallSite, back: usize) -> Option<i32> {
        let (_, frame) = site.frame?;
        let slots = site.state.iter().filter_map(|(location, value)| match location {
            Location::Slot(slot) if self.address((value.node, Some(value.shift))) == Some(back) => {
                Some(slot.wrapping_sub(frame.shift))
            }
            _ => None,
        });
        slots.min_by_key(|slot| slot.unsigned_abs())
    }

    fn pass(&mut self, site: &CallSite, location: Location) {
        let value = self.passed(site, location);
        if let (Location::Slot(own), Term::Argument(_, Location::Slot(outer))) =
            (location, self.graph.meaning(value.node))
            && outer.unsigned_abs() > own.unsigned_abs().max(REACH)
        {
            return;
        }
        let argument = self.argument(site.callee, location);
        self.graph.pour(value, argument.node);
    }

    /// What a call has in a location of its callee.
    fn passed(&mut self, site: &CallSite, location: Location) -> Value {
        match (location, site.frame) {
            (Location::Slot(slot), Some((space, frame))) => {
                self.load(site.caller, &site.state, (space, frame.plus(slot)))
            }
            _ => self.get(site.caller, &site.state, location),
        }
    }

    /// A value of the callee, in the terms of the caller.
    fn returned(&mut self, site: &CallSite, value: Value) -> Value {
        let mut choices = self.graph.choices(value);
        for choice in &mut choices {
            let own = match (self.graph.meaning(choice.node), site.frame) {
                (&Term::Argument(procedure, location), _) if procedure == site.callee => {
                    self.passed(site, location)
                }
                (&Term::Frame(procedure), Some((_, frame))) if procedure == site.callee => frame,
                _ => continue,
            };
            *choice = own.plus(choice.shift);
        }
        self.graph.one_of(choices)
    }

    fn state_after(&mut self, site: &CallSite, exit: PointId, comes_back: bool) -> State {
        let (mut state, changes) = (site.state.clone(), self.points[exit].state.clone());
        self.graph.budget.spend(changes.len());
        for (location, value) in changes.iter() {
            let value = self.returned(site, value);
            let (Location::Slot(slot), Some((space, frame))) = (location, site.frame) else {
                self.set(site.caller, &mut state, location, value);
                continue;
            };
            let at = (space, frame.plus(slot));
            match self.slot(site.caller, at) {
                // The caller can read a result there, but its own callers cannot. Otherwise a
                // recursion would leave ever more slots behind.
                Some(slot) if comes_back && frame.shift != 0 => {
                    self.set(site.caller, &mut state, Location::Slot(slot), value)
                }
                _ => self.store(site.caller, &mut state, at, value),
            }
        }
        state
    }
}
