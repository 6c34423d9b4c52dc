//! Follows each integer of a program through registers, frames, memory and calls, to all its uses.

mod calls;
mod instructions;
mod memory;
mod state;
mod terms;
mod tracer;
mod verdicts;

use binspect_core::Budget;

use self::state::State;
use self::terms::{PointKind, Term, Watcher};
use self::tracer::{MAIN, PointId, Tracer};
use super::code::Code;
use super::conventions::Conventions;
use super::liveness::Liveness;
use super::values::Event;
use crate::load::addresses::Addresses;

/// What is made of the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Frames {
    /// Each slot is followed on its own, for which the stack pointer must be known wherever it is used.
    Followed,
    /// It is memory like any other.
    Ignored,
}

/// There is no result if the budget runs out, or if frames cannot be followed.
pub(super) fn trace(
    code: &Code<'_>,
    conventions: &Conventions,
    frames: Frames,
) -> Option<Addresses> {
    let mut budget = Budget::for_tracing(code.end());
    let mut liveness = Liveness::of(code, conventions, &mut budget)?;
    let stack = (frames == Frames::Followed).then_some(conventions.stack);
    loop {
        let mut tracer = Tracer::new((code, conventions, &liveness), stack, budget);
        let found = follow(&mut tracer);
        if !tracer.has_lost_register {
            return found;
        }
        liveness.keep_stored();
    }
}

fn follow(tracer: &mut Tracer<'_>) -> Option<Addresses> {
    tracer.go_to(MAIN, MAIN, &State::default());
    while tracer.advance() {
        if tracer.has_lost_stack || tracer.has_lost_register {
            return None;
        }
    }
    // An edit can bring dead code to life, so its addresses must follow too.
    let live = tracer.reached.clone();
    for block in &tracer.code.blocks {
        if !tracer.reached.contains(block.offset) {
            tracer.procedure(block.offset).is_dead = true;
            tracer.go_to(block.offset, block.offset, &State::default());
            while tracer.advance() {}
        }
    }
    let mut addresses = tracer.jumped_to();
    if tracer.watch_comparisons(&addresses) {
        while tracer.advance() {}
        tracer.add_compared(&mut addresses);
        while tracer.advance() {}
    }
    tracer.graph.budget.holds().then(|| tracer.verdicts(&addresses, &live))
}

impl Tracer<'_> {
    /// Does one piece of work, and tells whether there was any that the budget allows.
    fn advance(&mut self) -> bool {
        if let Some(event) = self.graph.next_event() {
            self.act_on(event);
        } else if !self.graph.budget.holds() {
            return false;
        } else if let Some(id) = self.next_point() {
            self.run(id);
        } else {
            return self.graph.settle_sums() || self.access_deferred();
        }
        true
    }

    fn act_on(&mut self, event: Event<Term>) {
        match event {
            Event::Needed(node) => {
                if let Term::Argument(procedure, location) = *self.graph.meaning(node) {
                    self.add_parameter(procedure, location);
                }
            }
            Event::Reached(Watcher::Jump(id), origin) => {
                self.jump_to(PointId::from_raw(id.into()), origin)
            }
            Event::Reached(Watcher::Access(access), origin) => self.access(access, origin),
            Event::Reached(Watcher::Property { number, value }, origin) => {
                self.set_property(number, value, origin)
            }
        }
    }

    fn run(&mut self, id: PointId) {
        let (point, state) = (self.points[id].point, self.points[id].state.clone());
        match point.role {
            PointKind::Block => self.run_block(point.procedure, point.offset, state),
            PointKind::Jump { .. } => {
                for next in self.points[id].leads_to.clone() {
                    self.arrive(next, &state);
                }
            }
            PointKind::Call { callee, back } => self.run_call(id, callee, back),
            PointKind::Exit { .. } => {
                let calls = self.procedure(point.procedure).calls_to_it.clone();
                calls.into_iter().for_each(|call| self.schedule(call));
            }
        }
    }
}
