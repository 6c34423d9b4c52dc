//! The shortest edit script, within a number of steps. A limit on time would make the bytes that
//! are built depend on the machine.

use std::iter::zip;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, codes, limits};
use foldhash::HashMap;
use similar::{Algorithm, DiffOp, capture_diff_slices};

pub(super) fn edit_script(old: &[String], new: &[String]) -> Result<Vec<DiffOp>, Diagnostic> {
    let mut numbers = HashMap::default();
    let mut number = |key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    };
    let [old, new] = [old, new].map(|keys| Vec::from_iter(keys.iter().map(&mut number)));
    if !aligns_within(limits::ALIGNMENT, &old, &new) {
        return Err(codes::LIMIT
            .says("the listing differs from the original in too many instructions to align the two")
            .advising("build it in several steps, or edit a listing of `binspect disasm`, which needs no --base"));
    }
    Ok(capture_diff_slices(Algorithm::Myers, &old, &new))
}

/// Whether Myers's search ends within `limit` steps. That of `similar` can only be stopped by a clock.
fn aligns_within(limit: usize, old: &[usize], new: &[usize]) -> bool {
    let same = |(old, new): &(&usize, &usize)| old == new;
    let run = |x, y| zip(old.iter().skip(x), new.iter().skip(y)).take_while(same).count();
    let same_end = zip(old.iter().rev(), new.iter().rev()).take_while(same).count();
    // One block that is added or removed needs no search.
    if run(0, 0).plus(same_end) >= old.len().min(new.len()) {
        return true;
    }
    // The most instructions that a script of this many edits keeps, by how many it adds.
    let (mut most_kept, mut steps) = (Vec::new(), 0_usize);
    loop {
        let (edits, mut with_one_less) = (most_kept.len(), 0_usize);
        most_kept.push(0);
        for (added, kept) in most_kept.iter_mut().enumerate() {
            let start = std::mem::replace(&mut with_one_less, *kept).max(*kept);
            let [x, y] = [edits.minus(added), added].map(|by| start.plus(by));
            let more = run(x, y);
            *kept = start.plus(more);
            steps = steps.plus(more).plus(1);
            let is_done = x.plus(more) >= old.len() && y.plus(more) >= new.len();
            if is_done || steps > limit {
                return steps <= limit;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_that_compare_nothing_count_too() {
        // Nine edits are tried in 1 + 2 + … + 9 steps, and two more reach the one that is added.
        assert!(aligns_within(47, &[0; 8], &[1]) && !aligns_within(46, &[0; 8], &[1]));
        // The two that are kept are a step each, beside the 1 + 2 + 2 of two edits.
        assert!(
            aligns_within(7, &[0, 1, 2], &[1, 2, 3]) && !aligns_within(6, &[0, 1, 2], &[1, 2, 3])
        );
    }

    #[test]
    fn one_block_of_any_size_takes_no_step() {
        assert!(aligns_within(0, &[0, 1, 2, 3], &[0, 3]) && aligns_within(0, &[], &[0, 1]));
    }
}
