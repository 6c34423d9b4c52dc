//! Runs an analysis along all paths through some code, until what it knows no longer changes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use super::blocks::{EdgeKind, Leaders};
use crate::diagnostic::Budget;
use crate::record::{Flow, Offset};

/// What a format knows at a place in its code, and how that changes.
///
/// An instruction is stepped again whenever its state changes. So what the last step finds there
/// holds for all paths, and replaces what earlier ones found.
pub trait Analysis {
    type State: Clone;

    /// Applies the instruction at `offset`, and tells where control goes. It can open `more` paths.
    fn step(
        &mut self,
        offset: usize,
        state: &mut Self::State,
        more: &mut More<Self::State>,
    ) -> Option<Exit>;

    /// Makes `into` hold for the path that `arrives` too, and tells whether that changed it.
    fn join(&mut self, into: &mut Self::State, arrives: Arrival<'_, Self::State>) -> bool;

    /// The steps that it has cost to bring `state` to a block, beyond the first.
    fn take_work(&mut self, _state: &Self::State) -> usize {
        0
    }
}

/// Where control goes after an instruction. The solver follows no detour.
pub struct Exit {
    pub flow: Flow,
    pub target: Option<usize>,
    pub next: usize,
}

/// A path that comes to a block where another has been.
pub struct Arrival<'a, State> {
    pub state: &'a State,
    pub at: usize,
    /// The instructions from which the first path and this one came, unless they start here.
    pub from: [Option<usize>; 2],
}

/// What an instruction adds to the work: paths with states of their own, and steps of the budget.
pub struct More<State> {
    pub paths: Vec<(usize, State)>,
    pub steps: usize,
}

/// What is known at the start of a block.
struct Entered<State> {
    state: State,
    from: Option<usize>,
}

/// Follows an [`Analysis`] along all paths, until nothing changes or its budget is spent.
pub struct Solver<'a, A: Analysis> {
    pub analysis: A,
    leaders: &'a Leaders,
    blocks: Vec<Option<Entered<A::State>>>,
    /// The blocks to run, in sweeps through the code. Those behind the `cursor` wait for the next
    /// sweep, so that a subroutine is not run again for each of its callers.
    sweeps: [BinaryHeap<Reverse<usize>>; 2],
    cursor: usize,
    is_pending: FixedBitSet,
    budget: Budget,
}

impl<'a, A: Analysis> Solver<'a, A> {
    pub fn new(analysis: A, leaders: &'a Leaders, budget: Budget) -> Self {
        let count = leaders.count();
        let blocks = std::iter::repeat_with(|| None).take(count).collect();
        let (sweeps, is_pending) = (Default::default(), FixedBitSet::with_capacity(count));
        Self { analysis, leaders, blocks, sweeps, cursor: 0, is_pending, budget }
    }

    /// Starts a path at a leader.
    pub fn enter(&mut self, offset: usize, state: &A::State) {
        self.arrive(None, offset, state);
    }

    pub fn has_reached(&self, leader: usize) -> bool {
        self.leaders
            .rank(leader)
            .and_then(|rank| self.blocks.get(rank))
            .is_some_and(Option::is_some)
    }

    /// Follows all paths, and tells whether the budget sufficed.
    #[must_use]
    pub fn run(&mut self) -> bool {
        let mut more = More { paths: Vec::new(), steps: 0 };
        while self.budget.holds() {
            let [this, next] = &mut self.sweeps;
            if this.is_empty() {
                std::mem::swap(this, next);
            }
            let Some(Reverse(leader)) = this.pop() else { return true };
            self.cursor = leader;
            self.run_from(leader, &mut more);
            self.budget.spend(std::mem::take(&mut more.steps));
        }
        false
    }

    /// Runs the blocks from `leader` up to the next one.
    #[inline(never)]
    fn run_from(&mut self, leader: usize, more: &mut More<A::State>) -> Option<()> {
        let rank = self.leaders.rank(leader)?;
        self.is_pending.remove(rank);
        let (mut state, mut offset) = (self.blocks.get(rank)?.as_ref()?.state.clone(), leader);
        loop {
            more.steps = more.steps.plus(1);
            let exit = self.analysis.step(offset, &mut state, more);
            while let Some((to, other)) = more.paths.pop() {
                self.arrive(Some(offset), to, &other);
            }
            let Exit { flow, target, next } = exit?;
            if let Some(target) = target.filter(|_| !EdgeKind::to_target(flow, "").is_detour()) {
                self.arrive(Some(offset), target, &state)?;
            }
            EdgeKind::to_next(flow)?;
            if self.leaders.contains(next) {
                return self.arrive(Some(offset), next, &state);
            }
            offset = next;
        }
    }

    /// Brings `state` to a block. There is no result once the budget is spent.
    fn arrive(&mut self, from: Option<usize>, at: usize, state: &A::State) -> Option<()> {
        let Some(rank) = self.leaders.rank(at) else { return Some(()) };
        let has_changed = match self.blocks.get_mut(rank)? {
            Some(first) => self
                .analysis
                .join(&mut first.state, Arrival { state, at, from: [first.from, from] }),
            unreached => {
                *unreached = Some(Entered { state: state.clone(), from });
                true
            }
        };
        if has_changed && !self.is_pending.put(rank) {
            let [this, next] = &mut self.sweeps;
            if at > self.cursor { this } else { next }.push(Reverse(at));
        }
        self.budget.spend(self.analysis.take_work(state).plus(1)).then_some(())
    }
}

/// The values of a stack in brackets, with the top on the right. `has_more` is whether others may
/// lie under them.
pub fn describe_stack(
    values: impl DoubleEndedIterator<Item = String> + ExactSizeIterator,
    has_more: bool,
) -> String {
    const SHOWN: usize = 8;
    let under = (has_more || values.len() > SHOWN).then(|| "…".to_owned());
    let mut words: Vec<_> = values.rev().take(SHOWN).chain(under).collect();
    words.reverse();
    format!("[{}]", words.join(", "))
}
