//! What stops an instruction.

use std::io;

use crate::diagnostic::Diagnostic;

/// The rank of an instruction in all the code of a run.
pub type Position = usize;

/// The result of running some code. The error is boxed, since each instruction returns one of these.
pub type Ran<T = ()> = Result<T, Box<Halt>>;

/// Why an instruction does not run.
pub enum Halt {
    /// Its fault, and perhaps a note on an earlier instruction that has a part in it.
    Fault(Diagnostic, Option<(Position, &'static str)>),
    OutOfSteps,
    /// The host has no work left for it. The words say what it has done too much of.
    OutOfWork(&'static str),
    Input(io::Error),
    Output(io::Error),
}

impl From<Diagnostic> for Box<Halt> {
    #[cold]
    fn from(fault: Diagnostic) -> Self {
        Self::new(Halt::Fault(fault, None))
    }
}
