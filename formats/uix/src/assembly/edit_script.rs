//! The shortest edit script, within a number of comparisons. A limit on time would make the bytes
//! that are built depend on the machine.

use std::cell::Cell;

use binspect_core::{Diagnostic, DiagnosticExt, codes, limits};
use foldhash::HashMap;
use similar::DiffOp;
use similar::algorithms::{Capture, Compact, DiffHook, Replace, myers};

/// A key as a number. Once the comparisons are used up all are equal, which ends the search.
struct Metered<'a> {
    key: usize,
    left: &'a Cell<usize>,
}

impl PartialEq for Metered<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.left.set(self.left.get().saturating_sub(1));
        self.key == other.key || self.left.get() == 0
    }
}

pub(super) fn edit_script(old: &[String], new: &[String]) -> Result<Vec<DiffOp>, Diagnostic> {
    within(limits::ALIGNMENT, old, new).ok_or_else(|| {
        codes::LIMIT
            .says("the listing differs from the original in too many instructions to align the two")
            .advising("build it in several steps, or edit a listing of `binspect disasm`, which needs no --base")
    })
}

fn within(comparisons: usize, old: &[String], new: &[String]) -> Option<Vec<DiffOp>> {
    let (left, mut numbers) = (&Cell::new(comparisons), HashMap::default());
    let [metered_old, metered_new] = [old, new].map(|keys| {
        let metered = |key| {
            let next = numbers.len();
            Metered { key: *numbers.entry(key).or_insert(next), left }
        };
        keys.iter().map(metered).collect::<Vec<_>>()
    });
    let mut found = Capture::new();
    let Ok(()) = myers::diff(&mut found, &metered_old, 0..old.len(), &metered_new, 0..new.len());
    if left.get() == 0 {
        return None;
    }
    let mut tidy = Compact::new(Replace::new(Capture::new()), old, new);
    let Ok(()) = found.ops().iter().try_for_each(|change| change.apply_to_hook(&mut tidy));
    let Ok(()) = tidy.finish();
    Some(tidy.into_inner().into_inner().into_ops())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_script_is_the_exact_one_or_none() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut outcomes = [0, 0];
        for comparisons in 0..2000 {
            let [old, new] = [(); 2]
                .map(|()| Vec::from_iter((0..random.u8(..60)).map(|_| random.u8(..4).to_string())));
            let found = within(comparisons, &old, &new);
            outcomes[usize::from(found.is_some())] += 1;
            let exact = similar::capture_diff_slices(similar::Algorithm::Myers, &old, &new);
            assert!(found.is_none_or(|found| found == exact), "{old:?} {new:?}");
        }
        assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
    }
}
