//! Standard output and standard error.

use std::io;
use std::io::{BufWriter, IsTerminal, StdoutLock, Write};

use binspect_formats::Severity;
use clap::ColorChoice;

use crate::failure::{Failure, Status};
use crate::render::Palette;
use crate::render::diagnostics::Finding;

const BUFFER_SIZE: usize = 64 << 10;

/// The colours of the two streams.
#[derive(Clone, Copy)]
pub(crate) struct Console {
    pub out: Palette,
    pub err: Palette,
}

impl Console {
    pub fn new(choice: ColorChoice) -> Self {
        let can_colour = anstyle_query::windows::enable_ansi_colors()
            .unwrap_or_else(anstyle_query::term_supports_color);
        let palette = |is_terminal| {
            Palette::new(match choice {
                ColorChoice::Always => true,
                ColorChoice::Never => false,
                ColorChoice::Auto => is_terminal && can_colour && !anstyle_query::no_color(),
            })
        };
        Self { out: palette(io::stdout().is_terminal()), err: palette(io::stderr().is_terminal()) }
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
pub(crate) fn unless_left(written: io::Result<()>) -> io::Result<()> {
    written.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// The findings in an input that was converted all the same, so that its errors are only warnings.
pub(crate) fn as_warnings(mut findings: Vec<Finding>) -> Vec<Finding> {
    for finding in findings.iter_mut().filter(|finding| finding.severity == Severity::Error) {
        finding.severity = Severity::Warning;
        finding.message.push_str(" (converted as it is; `validate` rejects it)");
    }
    findings
}
