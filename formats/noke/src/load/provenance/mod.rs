//! Finds the integers that are addresses. The documented dialect has no `jal`, so a call is
//! `li $ra, back` and a jump, and the bytes do not tell that `back` from a number.
//!
//! A number is an address if it can reach a `jr`, and is never calculated with or shown.

mod code;
mod conventions;
mod guesses;
mod liveness;
mod trace;
mod values;

use self::code::{Code, Located};
use self::conventions::Conventions;
use self::guesses::{Guess, guess_calls};
use self::trace::{Frames, trace};
use super::addresses::Addresses;
use super::file::File;
use crate::opcodes::Opcode;

impl File<'_> {
    pub(crate) fn addresses(&self) -> &Addresses {
        self.addresses.get_or_init(|| Addresses::of(self))
    }
}

impl Addresses {
    fn of(file: &File<'_>) -> Self {
        let jumps_to_values = file.uses(Opcode::Jr) || file.uses(Opcode::Sset);
        if !jumps_to_values && !file.uses(Opcode::J) {
            return Self::default();
        }
        let code = Code::of(file);
        let all = guess_calls(&code);
        if !jumps_to_values && all.is_empty() {
            return Self::default();
        }
        let usual: Vec<_> = all.iter().copied().filter(|guess| guess.is_usual).collect();
        // Each reading finds every way that a value can go, so the one with the fewest doubts is best.
        let readings =
            [(&usual, Frames::Followed), (&all, Frames::Followed), (&usual, Frames::Ignored)];
        let mut best = None::<Self>;
        for (position, (guesses, frames)) in readings.into_iter().enumerate() {
            if position == 1 && all.len() == usual.len() {
                continue;
            }
            let found = trace(&code, &Conventions::of(&code, guesses), frames);
            best = best.into_iter().chain(found).min_by_key(Self::ambiguities);
            if best.as_ref().is_some_and(|best| best.ambiguities() == 0) {
                break;
            }
        }
        best.unwrap_or_else(|| Self::untraced(&code, &usual))
    }

    fn ambiguities(&self) -> usize {
        self.jumps
            .values()
            .filter(|jump| jump.is_computed)
            .count()
            .saturating_add(self.ambiguous.len())
    }

    /// What is safe to say of a program that is too tangled to follow: all is in doubt.
    fn untraced(code: &Code<'_>, guesses: &[Guess]) -> Self {
        let mut found = Self::default();
        for &Located { offset, operation } in &code.steps {
            if operation.op == Opcode::Jr {
                found.jumps.entry(offset).or_default().is_computed = true;
            } else if operation.op == Opcode::Li {
                found
                    .ambiguous
                    .extend(code.file.address(operation.number()).map(|it| (offset, it)));
            }
        }
        for guess in guesses {
            found.jumps.entry(guess.jump).or_default().call = Some(guess.call);
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use crate::load::dialect::load;
    use binspect_core::Depth;
    use binspect_core::Report;

    /// A set of offsets that had it would take 512 MiB.
    #[test]
    fn a_handler_outside_the_file_is_no_target() {
        // `sbind $rw, render, 0xffffffff` and `jr $ra`
        let bytes = b"\x20\x04\0\x04\0\0\0\xff\xff\xff\xff\x13\x02\0";
        let file = load(bytes, None, Depth::Verified, &mut Report::default());
        assert!(file.addresses().jumps.values().all(|jump| jump.targets.is_empty()));
    }
}
