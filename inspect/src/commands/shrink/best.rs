//! The smallest candidate so far. A file gets each one at once, so that nothing can lose it.

use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use binspect_command::console::count;
use binspect_command::failure::Outcome;
use binspect_command::output::{Content, Destination};
use binspect_command::paths::{is_standard, shown};
use binspect_view::Printed;

use super::subject::{Candidate, Subject};
use crate::context::Context;
use crate::output;

/// The time from one line of progress to the next.
const PAUSE: Duration = Duration::from_secs(1);

pub(super) struct Best<'a> {
    context: &'a Context,
    path: &'a Path,
    is_text: bool,
    /// Whether `path` is a pipe or the like, which gets only the last.
    is_stream: bool,
    candidate: Candidate,
    last_shown: Instant,
}

impl<'a> Best<'a> {
    /// Starts with `subject`, which the command has accepted.
    pub fn start(
        context: &'a Context,
        path: &'a Path,
        is_stream: bool,
        subject: &Subject,
    ) -> Outcome<Self> {
        let manner = if subject.converts() { "" } else { ", as plain bytes" };
        let length = count(subject.file.len(), "byte");
        context.console.say(&format!("shrinking {}: {length}{manner}\n", subject.source.name));
        let (is_text, candidate) = (subject.is_text(), subject.candidate());
        let best =
            Self { context, path, is_text, is_stream, candidate, last_shown: Instant::now() };
        if !is_stream {
            best.with_content(&best.candidate, |content| output::write(context, path, content))?;
        }
        Ok(best)
    }

    pub fn offer(&mut self, candidate: Candidate) -> Outcome<()> {
        if candidate.size <= self.candidate.size {
            if !self.is_stream {
                self.write(&candidate)?;
            }
            self.candidate = candidate;
        }
        Ok(())
    }

    pub fn show_progress(&mut self, tries: usize) {
        if self.last_shown.elapsed() >= PAUSE {
            self.last_shown = Instant::now();
            self.context.console.say(&format!("{}\n", self.state(tries)));
        }
    }

    pub fn finish(&self, tries: usize, timeouts: usize, is_interrupted: bool) -> Outcome<()> {
        if self.is_stream {
            self.write(&self.candidate)?;
        }
        let start = if is_interrupted { "interrupted; " } else { "" };
        let name = if is_standard(self.path) { "the result".into() } else { shown(self.path) };
        let late = if timeouts > 0 {
            format!(", {timeouts} of them stopped at the time limit")
        } else {
            String::new()
        };
        self.context.console.say(&format!("{start}{name} has {}{late}\n", self.state(tries)));
        Ok(())
    }

    fn state(&self, tries: usize) -> String {
        format!("{} after {}", count(self.candidate.file.len(), "byte"), count(tries, "run"))
    }

    fn write(&self, candidate: &Candidate) -> Outcome<()> {
        self.with_content(candidate, |content| {
            Destination::of(self.context.io(), self.path, content)?.write(content)
        })
    }

    fn with_content<T>(
        &self,
        Candidate { file: bytes, .. }: &Candidate,
        write: impl FnOnce(Content<'_>) -> T,
    ) -> T {
        let for_terminal = &|out: &mut dyn Write| Printed::new(out).write_all(bytes);
        write(if self.is_text {
            Content::Verbatim { bytes, for_terminal }
        } else {
            Content::Binary(bytes)
        })
    }
}
