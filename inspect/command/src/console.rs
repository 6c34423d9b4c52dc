//! Standard output and standard error.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use binspect_core::Severity;
use binspect_view::Palette;
use binspect_view::diagnostics::Finding;
use clap::ColorChoice;

use crate::failure::{Failure, Status};

const BUFFER_SIZE: usize = 64 << 10;

/// The colours of the two streams.
#[derive(Clone, Copy)]
pub struct Console {
    pub out: Palette,
    pub err: Palette,
}

#[derive(Clone, Copy)]
enum Stream {
    Out,
    Err,
}

/// An old Windows console shows escapes as text until a program asks it not to, for each stream.
#[cfg(windows)]
fn takes_colour(stream: Stream) -> bool {
    use winapi_util::console::Console;
    let console = match stream {
        Stream::Out => Console::stdout(),
        Stream::Err => Console::stderr(),
    };
    match console {
        Ok(mut console) => console.set_virtual_terminal_processing(true).is_ok(),
        Err(_) => std::env::var_os("TERM").is_some_and(|name| name != "dumb"),
    }
}

#[cfg(not(windows))]
fn takes_colour(_: Stream) -> bool {
    anstyle_query::term_supports_color()
}

impl Console {
    pub fn new(choice: ColorChoice) -> Self {
        let palette = |is_terminal, stream| {
            // This also switches colour on, so it is asked even if the choice is made.
            let can_colour = is_terminal && choice != ColorChoice::Never && takes_colour(stream);
            Palette::new(match choice {
                ColorChoice::Always => true,
                ColorChoice::Never => false,
                ColorChoice::Auto => can_colour && !anstyle_query::no_color(),
            })
        };
        Self {
            out: palette(io::stdout().is_terminal(), Stream::Out),
            err: palette(io::stderr().is_terminal(), Stream::Err),
        }
    }

    /// Lets `write` write results, buffered. A reader that has left is no failure, and so does not
    /// change how the command ends.
    pub fn print(
        self,
        write: impl FnOnce(&mut BufWriter<StdoutLock<'static>>) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(BUFFER_SIZE, io::stdout().lock());
        unless_left(write(&mut out).and_then(|()| out.flush()))
    }

    /// Writes to standard error. If that fails there is nobody left to tell.
    pub fn say(self, text: &str) {
        let _ = io::stderr().write_all(text.as_bytes());
    }

    pub fn report(self, findings: &[Finding]) {
        findings.iter().for_each(|finding| self.say(&finding.render(self.err)));
    }

    pub fn fail(self, failure: &Failure) -> Status {
        self.report(&failure.findings);
        failure.status
    }
}

/// The result of writing, with no error if the reader has only stopped reading.
pub fn unless_left(written: io::Result<()>) -> io::Result<()> {
    written.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// The findings in an input that was converted all the same, so that its errors are only warnings.
pub fn as_warnings(mut findings: Vec<Finding>) -> Vec<Finding> {
    for finding in findings.iter_mut().filter(|finding| finding.severity == Severity::Error) {
        finding.severity = Severity::Warning;
        finding.message.push_str(" (converted as it is; `validate` rejects it)");
    }
    findings
}

/// A number with its noun.
pub fn count<N: std::fmt::Display + PartialEq + From<u8>>(number: N, noun: &str) -> String {
    let plural = if noun.ends_with("ch") { "es" } else { "s" };
    format!("{number} {noun}{}", if number == N::from(1) { "" } else { plural })
}
