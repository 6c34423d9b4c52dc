//! Why a unit of code is not decompiled.

/// Why no markup compiles to the instruction `at`.
pub(super) struct Fault {
    pub at: usize,
    pub cause: &'static str,
}

pub(super) type Outcome<T = ()> = Result<T, Fault>;

/// The cause of a fault that is binspect's limit.
pub(super) const TOO_DEEP: &str = "it nests too deeply";

pub(super) fn fail<T>(at: usize, cause: &'static str) -> Outcome<T> {
    Err(Fault { at, cause })
}

pub(super) fn require(condition: bool, at: usize, cause: &'static str) -> Outcome {
    if condition { Ok(()) } else { fail(at, cause) }
}
