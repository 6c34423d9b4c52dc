//! Runs a program within its limits, whole or an instruction at a time.

use std::fmt::{self, Display};
use std::io;

use super::access::{Access, Listed};
use super::config::Config;
use super::failure;
use super::halt::{Halt, Ran};
use super::host::{Host, Streams};
use super::interpreter::{Interpreter, Screen, Site};
use crate::diagnostic::{Diagnostic, DiagnosticExt, Escaped, Report, codes, limits};

/// A program that is being run.
pub struct Machine<'a> {
    interpreter: Box<dyn Interpreter + 'a>,
    limit: u64,
    steps_left: u64,
    work_left: u64,
    failure: Option<Report>,
}

/// Why a run has stopped before its end.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The program has failed or passed a limit. The report has one finding.
    Failed(Report),
    /// Its input could not be read.
    Input(io::Error),
    /// Its output could not be written.
    Output(io::Error),
}

/// An instruction that has run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Executed {
    /// The import that has it, unless the file itself does.
    pub package: Option<String>,
    /// Where it is in that file.
    pub offset: usize,
    /// The function or the handler that it is in. It may be empty.
    pub scope: String,
    /// How many calls had not returned.
    pub depth: usize,
    /// Its text, as the dump has it.
    pub instruction: String,
    /// The values that it has read.
    pub reads: Vec<Access>,
    /// Those that it has written.
    pub writes: Vec<Access>,
}

/// The machine round `interpreter`. This is not a method, which would be public.
pub fn machine_for<'a>(
    interpreter: Box<dyn Interpreter + 'a>,
    &Config { steps, .. }: &Config,
) -> Machine<'a> {
    let work_left = steps.max(limits::RUN_STEPS);
    Machine { interpreter, limit: steps, steps_left: steps, work_left, failure: None }
}

impl Machine<'_> {
    /// Runs the rest of the program.
    ///
    /// # Errors
    /// The program fails or passes a limit, or a stream does. A failed program stays so.
    pub fn run(&mut self, streams: &mut Streams<'_>) -> Result<(), Error> {
        self.lend(streams, |interpreter, host| {
            interpreter.run(host)?;
            interpreter.next().map_or(Ok(()), |_| Err(Halt::OutOfSteps.into()))
        })
    }

    /// Runs the next instruction. There is none once the program has ended.
    ///
    /// # Errors
    /// As for [`Self::run`].
    pub fn step(&mut self, streams: &mut Streams<'_>) -> Result<Option<Executed>, Error> {
        self.lend(streams, |interpreter, host| {
            let Some(position) = interpreter.next() else { return Ok(None) };
            let steps = host.steps.checked_sub(1).ok_or(Halt::OutOfSteps)?;
            let Site { package, range, scope, text: instruction, .. } = interpreter.site(position);
            let (offset, depth, reads) = (range.start, interpreter.depth(), interpreter.reads());
            let writes = interpreter.step(host)?;
            host.steps = steps;
            Ok(Some(Executed { package, offset, scope, depth, instruction, reads, writes }))
        })
    }

    /// How many instructions have run.
    pub fn steps(&self) -> u64 {
        self.limit.saturating_sub(self.steps_left)
    }

    /// What a NoKe program has drawn, once it has ended.
    pub fn screen(&self) -> Option<Screen> {
        self.interpreter.screen().filter(|_| self.failure.is_none())
    }

    fn lend<T>(
        &mut self,
        streams: &mut Streams<'_>,
        run: impl FnOnce(&mut dyn Interpreter, &mut Host<'_, '_>) -> Ran<T>,
    ) -> Result<T, Error> {
        if let Some(failure) = &self.failure {
            return Err(Error::Failed(failure.clone()));
        }
        let mut host = Host { streams, steps: self.steps_left, work: self.work_left };
        let ran = run(&mut *self.interpreter, &mut host);
        (self.steps_left, self.work_left) = (host.steps, host.work);
        ran.map_err(|halt| self.explain(*halt))
    }

    fn explain(&mut self, halt: Halt) -> Error {
        let finding = match halt {
            Halt::Input(error) => return Error::Input(error),
            Halt::Output(error) => return Error::Output(error),
            Halt::Fault(fault, origin) => failure::of_fault(&*self.interpreter, fault, origin),
            Halt::OutOfSteps => {
                self.at_limit(format!("the program has not ended after {} steps", self.limit))
            }
            Halt::OutOfWork(deed) => self.at_limit(format!("the program has {deed} too much")),
        };
        Error::Failed(self.failure.insert(finding.into()).clone())
    }

    fn at_limit(&mut self, message: String) -> Diagnostic {
        let help = "if it is meant to run for so long, raise --steps";
        failure::of_limit(&mut *self.interpreter, codes::LIMIT.says(message).advising(help))
    }
}

impl fmt::Debug for Machine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine").field("steps", &self.steps()).finish_non_exhaustive()
    }
}

/// Shows it as a line of `binspect run --trace`.
impl Display for Executed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Most instructions fit in so many characters, with their scope.
        const WIDTH: usize = 36;
        let Self { package, offset, scope, instruction, reads, writes, .. } = self;
        if let Some(package) = package {
            write!(f, "{}:", Escaped(package))?;
        }
        let colon = if scope.is_empty() { "" } else { ": " };
        let text = format!("{scope}{colon}{instruction}");
        write!(f, "{offset:08x}  ")?;
        match (Listed(reads), Listed(writes)) {
            (Listed([]), Listed([])) => f.write_str(&text),
            (reads, Listed([])) => write!(f, "{text:WIDTH$}  {reads}"),
            (Listed([]), writes) => write!(f, "{text:WIDTH$}  → {writes}"),
            (reads, writes) => write!(f, "{text:WIDTH$}  {reads} → {writes}"),
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Failed(report) => report.fmt(f),
            Self::Input(error) => write!(f, "cannot read the input: {error}"),
            Self::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

impl std::error::Error for Error {}
