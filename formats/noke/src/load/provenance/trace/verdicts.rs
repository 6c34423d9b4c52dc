//! Tells from the uses of each number whether it is an address.

use fixedbitset::FixedBitSet;
use foldhash::HashSet;

use super::terms::{Inflow, Node, Term};
use super::tracer::{Arrivals, Tracer};
use crate::layout::Register;
use crate::load::addresses::{Addresses, Jump, Stray};
use crate::load::provenance::code::Located;
use crate::load::provenance::values::Uses;
use crate::opcodes::Opcode;

impl Tracer<'_> {
    /// The sources whose values can reach a `jr`, changed or not.
    pub(super) fn jumped_to(&self) -> HashSet<Node> {
        let origins = self.arrivals.values().flat_map(Arrivals::keys);
        origins.map(|&(source, _)| source).collect()
    }

    /// Finds out what is compared if any of the `addresses` is, and tells whether one is.
    pub(super) fn watch_comparisons(&mut self, addresses: &HashSet<Node>) -> bool {
        let is_compared =
            |&it: &Node| self.graph.uses(it).contains(Uses::TESTED) && self.can_move((it, Some(0)));
        if !addresses.iter().any(is_compared) {
            return false;
        }
        self.comparisons.iter().flatten().for_each(|&side| self.graph.watch(side));
        true
    }

    /// A constant that an address is compared with must move with it. If anything else is, it cannot
    /// move at all.
    pub(super) fn add_compared(&mut self, addresses: &mut HashSet<Node>) {
        let mut open = Vec::from_iter(std::mem::take(&mut self.comparisons));
        loop {
            let count = open.len();
            open.retain(|sides| {
                let origins: Vec<_> =
                    sides.iter().flat_map(|&side| self.graph.origins(side)).collect();
                let has_address =
                    origins.iter().any(|&it| addresses.contains(&it.0) && self.can_move(it));
                if !self.graph.budget.spend(origins.len().saturating_add(1)) || !has_address {
                    return self.graph.budget.holds();
                }
                if origins.iter().any(|&origin| self.is_computed(origin)) {
                    sides.iter().for_each(|&side| self.graph.mark(side, Uses::NUMBER));
                }
                addresses.extend(origins.iter().filter(|&&it| self.can_move(it)).map(|it| it.0));
                false
            });
            if open.len() == count {
                return;
            }
        }
    }

    /// `addresses` are the sources that are used as one, and `live` the blocks that can run.
    pub(super) fn verdicts(&self, addresses: &HashSet<Node>, live: &FixedBitSet) -> Addresses {
        let mut found = Addresses::default();
        for &Located { offset: load, operation } in &self.code.steps {
            let number = operation.number();
            let Some(target) =
                self.code.file.address(number).filter(|_| operation.op == Opcode::Li)
            else {
                continue;
            };
            let Some(node) = self.graph.find(&Term::Constant { load, number }) else { continue };
            let uses = self.graph.uses(node);
            // A 0 that is tested stands for no address at all.
            if number == 0 && uses.contains(Uses::TESTED) {
                continue;
            }
            if addresses.contains(&node) && uses.contains(Uses::NUMBER) {
                found.ambiguous.insert(load, target);
            } else if addresses.contains(&node) {
                found.loaded.insert(load, target);
            } else if uses.is_empty() {
                // Nothing depends on it yet: a function is never called, or a call never comes back.
                let is_link =
                    operation.first == Register::RA && self.conventions.link_loads.contains(&load);
                let is_dead = self
                    .code
                    .block(target)
                    .is_some_and(|it| !it.is_run_into && !live.contains(target));
                found.loaded.extend((is_link || is_dead).then_some((load, target)));
            }
        }
        for (&offset, call) in &self.conventions.calls {
            if call.link == Some(Register::RA) || self.completed_calls.contains(&offset) {
                found.jumps.entry(offset).or_default().call = Some(*call);
            }
        }
        let return_points = found.jumps.values().filter_map(|jump| Some(jump.call?.back)).collect();
        for (&offset, arrivals) in &self.arrivals {
            self.describe(found.jumps.entry(offset).or_default(), arrivals, &return_points);
        }
        found
    }

    fn describe(&self, jump: &mut Jump, arrivals: &Arrivals, return_points: &HashSet<usize>) {
        let (mut strays, mut has_good_origin) = (Vec::new(), false);
        for (&origin, &is_return) in arrivals {
            match (self.address(origin), self.graph.meaning(origin.0)) {
                (Some(address), _)
                    if is_return
                        && (return_points.contains(&address) || address == self.code.end()) =>
                {
                    jump.returns = true
                }
                (Some(address), _) => jump.targets.push(address),
                _ if self.is_computed(origin) => jump.is_computed = true,
                (None, &Term::Constant { load, number }) => {
                    strays.push(Stray { load, number });
                    continue;
                }
                (None, _) => {}
            }
            has_good_origin = true;
        }
        jump.targets.sort_unstable();
        jump.targets.dedup();
        // Beside good addresses, another number may stand for none, unless it is to be returned to.
        let is_link = |stray: &Stray| {
            self.code.file.operation(stray.load).is_some_and(|(load, _)| load.first == Register::RA)
        };
        jump.stray = strays.into_iter().find(|stray| !has_good_origin || is_link(stray));
    }

    /// Whether a value is the address of an instruction that an edit can move.
    fn can_move(&self, origin: Inflow) -> bool {
        self.address(origin).is_some_and(|address| address != 0)
    }

    /// Whether an integer has been calculated.
    fn is_computed(&self, (source, shift): Inflow) -> bool {
        shift != Some(0) || *self.graph.meaning(source) == Term::Computed
    }
}
