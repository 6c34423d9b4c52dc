//! Runs a candidate, to learn the values of its instructions and whether it ends.

use std::io;

use binspect_core::run::{Config, Error, Executed, Streams};
use binspect_core::shrink::{Observation, Round};
use binspect_core::{ReportExt, codes};
use foldhash::HashMap;

use crate::binary::Binary;

/// The values are those of so many steps.
const OBSERVED_STEPS: usize = 50_000;

struct Rounds {
    first: Observation,
    last: Observation,
    is_constant: bool,
}

/// What has been seen of each instruction, by its rank in the document.
#[derive(Default)]
pub(super) struct Observations(HashMap<usize, Rounds>);

impl Observations {
    /// There are none of a program that does not run.
    pub fn of(binary: &Binary<'_>) -> Option<Self> {
        let mut machine = binary.machine(&Config::default()).ok()?;
        let offsets = binary.instructions().ok()?.into_iter().map(|decoded| decoded.range.start);
        let ranks: HashMap<_, _> = offsets.zip(0..).collect();
        let streams = &mut Streams { input: &mut io::empty(), output: &mut io::sink() };
        let steps =
            std::iter::from_fn(|| machine.step(streams).ok().flatten()).take(OBSERVED_STEPS);
        // A call is done when the next instruction at its depth starts, and has the result of the one before.
        let (mut seen, mut open, mut latest) =
            (Self::default(), Vec::<Executed>::new(), Vec::new());
        for step in steps.map(Some).chain([None]) {
            let depth = step.as_ref().map_or(0, |step| step.depth);
            while let Some(Executed { package, offset, reads, .. }) =
                open.pop_if(|it| it.depth >= depth)
            {
                if let (None, Some(&rank)) = (package, ranks.get(&offset)) {
                    seen.add(rank, Observation { reads, writes: latest.clone() });
                }
            }
            latest = step.as_ref().map(|step| step.writes.clone()).unwrap_or_default();
            open.extend(step);
        }
        Some(seen)
    }

    fn add(&mut self, rank: usize, observation: Observation) {
        let new =
            || Rounds { first: observation.clone(), last: observation.clone(), is_constant: true };
        let rounds = self.0.entry(rank).or_insert_with(new);
        rounds.is_constant &= rounds.first.writes == observation.writes;
        rounds.last = observation;
    }

    pub fn get(&self, rank: usize, round: Round) -> Option<Observation> {
        let Rounds { first, last, is_constant } = self.0.get(&rank)?;
        match round {
            Round::Every => is_constant.then(|| first.clone()),
            Round::First => Some(first.clone()),
            Round::Last => Some(last.clone()),
        }
    }
}

/// How many steps a program runs before it ends or fails, unless that is more than `most`.
pub(super) fn length_of_run(binary: &Binary<'_>, most: u64) -> Option<u64> {
    let mut config = Config::default();
    config.steps = most;
    let Ok(mut machine) = binary.machine(&config) else { return Some(0) };
    match machine.run(&mut Streams { input: &mut io::empty(), output: &mut io::sink() }) {
        Err(Error::Failed(report)) if report.has(codes::LIMIT) => None,
        _ => Some(machine.steps()),
    }
}
