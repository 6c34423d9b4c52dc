//! Asks the command about each candidate.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use binspect_command::failure::{Failure, Outcome};
use binspect_command::output::Hold;
use binspect_view::Printed;

use super::process;
use super::scratch::Scratch;
use super::subject::Subject;

const PLACEHOLDER: &str = "{}";
const FIRST_LIMIT: Duration = Duration::from_secs(10);
const LEAST_LIMIT: Duration = Duration::from_secs(1);
/// How many times as long as the first a later try may take.
const SLACK: u32 = 10;
/// How many bytes are shown of what the command says about the input.
const SHOWN_OUTPUT: u64 = 4096;

pub(super) struct Judge<'a> {
    words: Vec<OsString>,
    limit: Option<Duration>,
    scratch: Scratch,
    hold: &'a Hold,
    pub tries: usize,
    /// How many of them were stopped at the limit.
    pub timeouts: usize,
}

impl<'a> Judge<'a> {
    pub fn new(
        command: &[OsString],
        limit: Option<Duration>,
        scratch: Scratch,
        hold: &'a Hold,
    ) -> Self {
        let path = scratch.candidate();
        let mut words: Vec<_> = command.iter().map(|word| with_path(word, &path)).collect();
        if words == command {
            words.push(path.into());
        }
        Self { words, limit, scratch, hold, tries: 0, timeouts: 0 }
    }

    /// Fails unless the command accepts `subject` as it is. Its time sets the limit, if none is given.
    pub fn check(&mut self, subject: &Subject) -> Outcome<()> {
        let failed = |error| Failure::io("write", &std::env::temp_dir(), &error);
        let mut said = tempfile::tempfile().map_err(failed)?;
        let start = Instant::now();
        let (message, help) = match self
            .run(&subject.file, said.try_clone().map_err(failed)?.into())?
        {
            Some(status) if status.success() => {
                self.limit.get_or_insert(start.elapsed().saturating_mul(SLACK).max(LEAST_LIMIT));
                return Ok(());
            }
            Some(status) => (
                format!("the command does not accept the input ({status})"),
                "it must exit with 0 for as long as the program shows what you look for",
            ),
            None => (
                format!(
                    "the command has not ended on the input after {:?}",
                    self.limit.unwrap_or(FIRST_LIMIT)
                ),
                "raise --timeout",
            ),
        };
        let shown = &mut Printed::new(io::stderr());
        _ = said.rewind().and_then(|()| io::copy(&mut said.take(SHOWN_OUTPUT), shown));
        let form =
            if subject.is_text() { "; it gets text, unless OUT is named as a binary" } else { "" };
        Err(Failure::refused(
            &subject.source.entry.path,
            "not-reproduced",
            message,
            &format!("{help}{form}"),
        ))
    }

    pub fn accepts(&mut self, file: &[u8]) -> Outcome<bool> {
        Ok(self.run(file, Stdio::null())?.is_some_and(|status| status.success()))
    }

    /// How the command ends for `file`, unless it is stopped at the limit.
    fn run(&mut self, file: &[u8], errors: Stdio) -> Outcome<Option<ExitStatus>> {
        let path = self.scratch.candidate();
        // The command may have made it a link, or read-only.
        _ = fs::remove_file(&path);
        fs::write(&path, file).map_err(|error| Failure::io("write", &path, &error))?;
        let program = Path::new(self.words.first().map_or(OsStr::new(""), OsString::as_os_str));
        let mut command = Command::new(program);
        command
            .args(self.words.iter().skip(1))
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(errors);
        let failed = |error| {
            let help = "name a program and its arguments as separate words, or use `sh -c '…'`";
            Failure::io("run", program, &error).advising(help.into())
        };
        let limit = self.limit.unwrap_or(FIRST_LIMIT);
        let status = process::run(&mut command, limit, self.hold).map_err(failed)?;
        self.hold.check()?;
        self.tries = self.tries.saturating_add(1);
        self.timeouts = self.timeouts.saturating_add(status.is_none().into());
        Ok(status)
    }
}

fn with_path(word: &OsStr, path: &Path) -> OsString {
    let Some(text) = word.to_str() else { return word.to_owned() };
    text.split(PLACEHOLDER).map(OsStr::new).collect::<Vec<_>>().join(path.as_os_str())
}
