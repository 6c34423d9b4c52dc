//! Finds the loop that a program is in, by running it a little further with no input or output.

use std::cmp::Reverse;
use std::io;

use foldhash::HashMap;

use super::access::Access;
use super::halt::Position;
use super::host::{Host, Streams};
use super::interpreter::Interpreter;
use crate::diagnostic::limits;
use crate::record::Offset;

/// Enough for two rounds of a long loop.
const PROBED_STEPS: usize = if cfg!(fuzzing) { 1 << 8 } else { 1 << 16 };

/// An instruction that has run.
pub(super) struct Visit {
    pub position: Position,
    pub reads: Vec<Access>,
    pub depth: usize,
    /// The index of the visit with which its call began.
    call: usize,
}

/// One round of the outermost loop, without what it calls. The last instruction leads back to the first.
pub(super) fn one_round(interpreter: &mut dyn Interpreter) -> Option<Vec<Visit>> {
    let trail = probe(interpreter);
    // For each call, its latest visit; and for each of its jumps back, the visit that it last led to.
    let (mut latest, mut arrivals) = (HashMap::default(), HashMap::default());
    let mut rounds = Vec::new();
    for (index, &Visit { position, depth, call, .. }) in trail.iter().enumerate() {
        if let Some(from) = latest.insert(call, position).filter(|&from| from >= position)
            && let Some(start) = arrivals.insert((call, from, position), index)
        {
            rounds.push(((Reverse(depth), from.minus(position)), call, start..index));
        }
    }
    // Of equals the first, whose values are nearest to those at the limit.
    let (_, call, round) = rounds.into_iter().rev().max_by_key(|(reach, ..)| *reach)?;
    let visits = trail.into_iter().take(round.end).skip(round.start);
    Some(visits.filter(|visit| visit.call == call).collect())
}

fn probe(interpreter: &mut dyn Interpreter) -> Vec<Visit> {
    let streams = &mut Streams { input: &mut io::empty(), output: &mut io::sink() };
    let mut host = Host { streams, steps: 0, work: limits::RUN_STEPS };
    let (mut trail, mut calls) = (Vec::new(), Vec::<(usize, usize)>::new());
    while let Some(position) = interpreter.next().filter(|_| trail.len() < PROBED_STEPS) {
        let depth = interpreter.depth();
        calls.truncate(calls.partition_point(|&(own, _)| own <= depth));
        let running = calls.last().filter(|&&(own, _)| own == depth).map(|&(_, call)| call);
        let call = running.unwrap_or(trail.len());
        calls.extend(running.is_none().then_some((depth, call)));
        trail.push(Visit { position, reads: interpreter.reads(), depth, call });
        if interpreter.step(&mut host).is_err() {
            break;
        }
    }
    trail
}
