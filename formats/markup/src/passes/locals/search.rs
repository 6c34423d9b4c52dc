//! Finds a type for each local, so that all demands are met.

use std::collections::BTreeSet;

use binspect_core::Offset;
use binspect_iris::{Type, World};

use super::candidates;
use super::demand::{Demand, Overload};

/// How many demands a search may test for each one that there is.
const EFFORT: usize = 256;

struct Search<'a> {
    world: &'a World<'a>,
    /// For each local, the demands in which it is the last, with the others that they are about.
    due: Vec<Vec<(&'a Demand, Vec<usize>)>>,
    candidates: Vec<Vec<Type>>,
    chosen: Vec<Type>,
}

/// How far the search has come with one local.
#[derive(Clone, Default)]
struct Progress {
    tried: usize,
    /// The earlier locals that have had a part in ruling out its candidates.
    culprits: BTreeSet<usize>,
}

/// The types of `count` locals. Where none meet the demands, the check of the markup will tell.
pub(super) fn solve(world: &World<'_>, count: usize, demands: &[Demand]) -> Vec<Type> {
    let (mut due, mut links) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for demand in demands {
        let mut others = demand.locals();
        let Some(last) = others.pop() else { continue };
        for (from, to) in others.iter().flat_map(|&other| [(other, last), (last, other)]) {
            links.get_mut(from).into_iter().for_each(|links| links.push(to));
        }
        due.get_mut(last).into_iter().for_each(|due| due.push((demand, others.clone())));
    }
    let candidates = candidates::near(count, demands);
    let mut search = Search { world, due, candidates, chosen: vec![Type::error(); count] };
    for group in groups(&links) {
        if search.run(&group, Overload::First).is_none() {
            candidates::widen(world, &mut search.candidates, &group);
            if search
                .run(&group, Overload::First)
                .or_else(|| search.run(&group, Overload::Any))
                .is_none()
            {
                group.iter().for_each(|&local| _ = search.choose(local, 0));
            }
        }
    }
    search.chosen
}

/// The sets of locals that bear on each other, each in order.
fn groups(links: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut is_taken = vec![false; links.len()];
    let group_of = |first| {
        let (mut group, mut next) = (Vec::new(), vec![first]);
        while let Some(local) = next.pop() {
            if !std::mem::replace(is_taken.get_mut(local)?, true) {
                group.push(local);
                next.extend(links.get(local)?);
            }
        }
        group.sort_unstable();
        Some(group).filter(|group| !group.is_empty())
    };
    (0..links.len()).filter_map(group_of).collect()
}

impl Search<'_> {
    fn choose(&mut self, local: usize, candidate: usize) -> Option<()> {
        *self.chosen.get_mut(local)? = self.candidates.get(local)?.get(candidate)?.clone();
        Some(())
    }

    /// Backtracks, and at a dead end jumps straight back to the latest local that had a part in it.
    fn run(&mut self, group: &[usize], overload: Overload) -> Option<()> {
        let cost = |search: &Self, local| search.due.get(local).map_or(0, Vec::len).plus(1);
        let mut steps =
            group.iter().map(|&local| cost(self, local)).fold(0, usize::plus).times(EFFORT);
        let (mut behind, mut progress) = (Vec::<Progress>::new(), Progress::default());
        while let Some(&local) = group.get(behind.len()) {
            steps = steps.checked_sub(cost(self, local))?;
            if self.choose(local, progress.tried).is_none() {
                let culprit = progress.culprits.pop_last()?;
                behind.truncate(group.binary_search(&culprit).ok()?.plus(1));
                let dead_end = std::mem::replace(&mut progress, behind.pop()?);
                progress.culprits.extend(dead_end.culprits);
                continue;
            }
            progress.tried = progress.tried.plus(1);
            let unmet = self
                .due
                .get(local)?
                .iter()
                .filter(|(it, _)| !it.is_met(self.world, &self.chosen, overload));
            match unmet.map(|(_, others)| others).min_by_key(|others| others.last()) {
                Some(others) => progress.culprits.extend(others),
                None => behind.push(std::mem::take(&mut progress)),
            }
        }
        Some(())
    }
}
