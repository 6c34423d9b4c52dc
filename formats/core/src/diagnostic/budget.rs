//! Keeps count of what the limits allow.

use super::limits::{expansion, explaining, tracing, verification};

/// A size at which work is cut into pieces. The inputs of a fuzzer would never reach the real one.
pub const fn piece_size(real: usize, fuzzed: usize) -> usize {
    if cfg!(fuzzing) { fuzzed } else { real }
}

/// What is left of the [`expansion`], [`verification`], [`tracing`] or [`explaining`] that an input is allowed.
#[derive(Clone, Copy, Debug)]
pub struct Budget(Option<usize>);

impl Budget {
    /// One in which nothing fits.
    pub const SPENT: Self = Self(None);

    pub const UNLIMITED: Self = Self(Some(usize::MAX));

    pub fn for_input(size: usize) -> Self {
        Self(Some(expansion(size)))
    }

    pub fn for_verifying(size: usize) -> Self {
        Self(Some(verification(size)))
    }

    pub fn for_tracing(size: usize) -> Self {
        Self(Some(tracing(size)))
    }

    pub fn for_explaining(size: usize) -> Self {
        Self(Some(explaining(size)))
    }

    /// Whether `size` more bytes fit. After the first refusal nothing does.
    #[inline]
    pub fn spend(&mut self, size: usize) -> bool {
        self.0 = self.0.and_then(|left| left.checked_sub(size));
        self.holds()
    }

    /// What falls to a `part` of the `whole`.
    pub fn share(self, part: usize, whole: usize) -> Self {
        Self(self.0.map(|left| left.checked_div(whole).unwrap_or(0).saturating_mul(part)))
    }

    #[inline]
    pub fn holds(self) -> bool {
        self.0.is_some()
    }
}
