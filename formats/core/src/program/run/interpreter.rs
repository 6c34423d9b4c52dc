//! What a format provides for running its programs.

use std::ops::Range;

use super::access::Access;
use super::halt::{Position, Ran};
use super::host::Host;
use crate::record::Flow;

/// A program, and the state of its run.
///
/// An instruction that halts changes nothing, and is still the next.
pub trait Interpreter {
    /// The next instruction, unless the program has ended.
    fn next(&self) -> Option<Position>;

    /// Runs until the program ends, or `host` has no steps left.
    fn run(&mut self, host: &mut Host<'_, '_>) -> Ran;

    /// Runs the next instruction, which costs `host` no step, and gives what it has written.
    fn step(&mut self, host: &mut Host<'_, '_>) -> Ran<Vec<Access>>;

    /// What the next instruction reads, as far as that exists.
    fn reads(&self) -> Vec<Access>;

    fn site(&self, position: Position) -> Site;

    /// How many calls have not returned.
    fn depth(&self) -> usize {
        0
    }

    /// Those calls, the latest first.
    fn calls(&self) -> Vec<Position> {
        Vec::new()
    }

    fn screen(&self) -> Option<Screen> {
        None
    }
}

/// An instruction as people see it.
#[derive(Default)]
pub struct Site {
    /// The import that has it, unless the file itself does.
    pub package: Option<String>,
    /// Its bytes in that file.
    pub range: Range<usize>,
    pub path: String,
    /// The function or the handler that it is in. It may be empty.
    pub scope: String,
    pub text: String,
    pub flow: Option<Flow>,
}

/// The last frame of a NoKe program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen {
    /// The picture.
    pub svg: String,
    /// Whether the program has launched a window. If not, the picture has the usual size.
    pub has_window: bool,
}
