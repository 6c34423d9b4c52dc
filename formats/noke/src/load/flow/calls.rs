//! Subroutines. They have no frames: one sees its caller's registers, and changes them.

use std::collections::BTreeMap;
use std::rc::Rc;

use binspect_core::{More, Offset};
use foldhash::HashMap;

use super::registers::{Merge, Merger, Registers};
use super::types::Types;
use crate::layout::Register;
use crate::load::Call;

/// What is known at a place in the code.
#[derive(Clone)]
pub(super) struct State {
    pub registers: Registers,
    /// Absent where no call is under way.
    callee: Option<Rc<Callee>>,
    /// Whether a path from the start of the program, or from a handler that it binds, leads here.
    pub is_live: bool,
    pub is_in_handler: bool,
    /// Whether a register that was always 0 has been tested on the way, or has gone into another value.
    pub has_tested_zero: bool,
}

#[derive(Clone)]
struct Callee {
    /// The subroutines that can be running, in order. There are several where they share code.
    entries: Vec<usize>,
    /// The registers that may have been written since the call are not empty in this.
    written: Registers,
}

impl State {
    pub fn new(registers: Registers, is_live: bool) -> Self {
        Self { registers, callee: None, is_live, is_in_handler: false, has_tested_zero: false }
    }

    #[inline(always)]
    pub fn write(&mut self, register: Register, types: Types) {
        self.registers.set(register, types);
        if let Some(callee) = self.callee.as_mut().filter(|it| it.written.get(register).is_empty())
        {
            Rc::make_mut(callee).written.set(register, Types::all());
        }
    }

    #[inline]
    pub fn join(&mut self, other: &Self, merger: &mut Merger) -> bool {
        let flags = (self.is_live, self.is_in_handler, self.has_tested_zero);
        self.is_live |= other.is_live;
        self.is_in_handler |= other.is_in_handler;
        self.has_tested_zero |= other.has_tested_zero;
        let has_new_callee = match (&mut self.callee, &other.callee) {
            (Some(own), Some(other)) => {
                !Rc::ptr_eq(own, other) && Rc::make_mut(own).join(other, merger)
            }
            (own, other) => other.as_ref().map(|other| own.replace(Rc::clone(other))).is_some(),
        };
        self.registers.merge(Merge::Union, &other.registers, merger)
            | has_new_callee
            | (flags != (self.is_live, self.is_in_handler, self.has_tested_zero))
    }
}

impl Callee {
    fn join(&mut self, other: &Self, merger: &mut Merger) -> bool {
        let count = self.entries.len();
        merger.work = merger.work.plus(count).plus(other.entries.len());
        if self.entries != other.entries {
            self.entries.extend(&other.entries);
            self.entries.sort_unstable();
            self.entries.dedup();
        }
        self.written.merge(Merge::Union, &other.written, merger) | (self.entries.len() > count)
    }
}

/// The subroutines by their entries.
#[derive(Default)]
pub(super) struct Subroutines(HashMap<usize, Subroutine>);

#[derive(Default)]
struct Subroutine {
    /// The state at each call, by the offsets of that call and of the place that it comes back to.
    callers: BTreeMap<(usize, usize), State>,
    /// The register in which it gets its return address, if it gets that in one.
    link: Option<Register>,
    /// The registers that it may write, as they are when it returns. The rest are empty.
    results: Option<Registers>,
}

impl Subroutines {
    /// Enters the subroutine at `entry`, and goes on after the call if it is known to return.
    pub fn call(
        &mut self,
        (site, entry, Call { back, link }): (usize, usize, Call),
        caller: &State,
        more: &mut More<State>,
        merger: &mut Merger,
    ) {
        let mut written = Registers::all(Types::empty());
        link.into_iter().for_each(|link| written.set(link, Types::all()));
        let callee = Some(Rc::new(Callee { entries: vec![entry], written }));
        more.paths.push((entry, State { callee, ..caller.clone() }));
        let subroutine = self.0.entry(entry).or_default();
        subroutine.link = subroutine.link.or(link);
        subroutine.callers.insert((site, back), caller.clone());
        more.paths.extend(
            subroutine.results.iter().map(|results| (back, resumed(caller, results, merger))),
        );
    }

    /// Returns from whichever subroutines can be running, by the address in `register`.
    pub fn leave(
        &mut self,
        state: &State,
        register: Register,
        more: &mut More<State>,
        merger: &mut Merger,
    ) {
        let Some(callee) = &state.callee else { return };
        let mut written = state.registers.clone();
        written.merge(Merge::Mask, &callee.written, merger);
        for entry in &callee.entries {
            let Subroutine { callers, link, results: known } = self.0.entry(*entry).or_default();
            let mut results = written.clone();
            if let Some(link) = link.filter(|&it| it == register || results.get(it) == Types::LINK)
            {
                results.set(link, Types::SPENT_LINK);
            }
            let is_first = known.is_none();
            let known = known.get_or_insert_with(|| results.clone());
            more.steps = more.steps.plus(1);
            if known.merge(Merge::Union, &results, merger) || is_first {
                let resume = |(&(_, back), caller)| (back, resumed(caller, known, merger));
                more.paths.extend(callers.iter().map(resume));
            }
        }
    }
}

/// A register that the subroutine never writes keeps the type that it had at this call, whatever
/// other callers have in it.
fn resumed(caller: &State, results: &Registers, merger: &mut Merger) -> State {
    let mut state = caller.clone();
    state.registers.merge(Merge::Overlay, results, merger);
    if let Some(callee) = &mut state.callee {
        Rc::make_mut(callee).written.merge(Merge::Union, results, merger);
    }
    state
}
