//! How a command ends.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use binspect_core::{Report, Severity};
use binspect_view::diagnostics::{Finding, Origin};

use crate::paths::{is_standard, shown};

/// What Windows says on replacing a file that is open: access denied, a sharing violation, a mapped section.
const IN_USE: [i32; 3] = [5, 32, 1224];

/// The exit status. A worse one is greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Fine = 0,
    /// The input has errors, or the answer is no.
    Rejected = 1,
    /// Wrong usage, or an I/O failure.
    Trouble = 2,
}

impl Status {
    pub fn rejected_if(condition: bool) -> Self {
        if condition { Self::Rejected } else { Self::Fine }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

pub type Outcome<T = Status> = Result<T, Failure>;

/// Why a command, or its work on one file, stopped.
#[derive(Debug, Clone)]
pub struct Failure {
    pub status: Status,
    pub findings: Vec<Finding>,
}

impl Failure {
    fn of(
        status: Status,
        code: &'static str,
        file: Option<&Path>,
        message: String,
        help: &str,
    ) -> Self {
        let file = file.map(shown).unwrap_or_default();
        Self { status, findings: vec![Finding::plain(file, Severity::Error, code, message, help)] }
    }

    pub fn usage(message: String, help: &str) -> Self {
        Self::of(Status::Trouble, "usage", None, message, help)
    }

    /// An input that the command does not take.
    pub fn refused(file: &Path, code: &'static str, message: String, help: &str) -> Self {
        Self::of(Status::Rejected, code, Some(file), message, help)
    }

    /// `action` is what could not be done to `file`, such as `read`.
    pub fn io(action: &str, file: &Path, error: &io::Error) -> Self {
        let help = match error.kind() {
            _ if action == "read" && file.to_string_lossy().contains(['*', '?']) => {
                "no file matches the wildcard"
            }
            _ if cfg!(windows)
                && action == "write"
                && error.raw_os_error().is_some_and(|code| IN_USE.contains(&code)) =>
            {
                "close the program that has it open, such as Zune, and check that you may write there"
            }
            io::ErrorKind::NotFound if action == "read" => {
                "check the path; `--help` lists the commands"
            }
            io::ErrorKind::NotFound => "make its folder first",
            io::ErrorKind::PermissionDenied => "check the permissions of the file and its folder",
            io::ErrorKind::IsADirectory => "name a file; this command takes no folder here",
            io::ErrorKind::StorageFull => "free some space, or write somewhere else",
            _ => "",
        };
        let name = if action == "write" && is_standard(file) {
            "standard output".into()
        } else {
            shown(file)
        };
        let mut failure = Self::of(
            Status::Trouble,
            "io",
            Some(file),
            format!("cannot {action} {name}: {error}"),
            help,
        );
        failure.findings.iter_mut().for_each(|finding| finding.names_file = true);
        failure
    }

    pub fn advising(mut self, help: String) -> Self {
        self.findings.iter_mut().for_each(|finding| finding.help.clone_from(&help));
        self
    }

    pub fn invalid(origin: Origin<'_>, report: &Report) -> Self {
        Self { status: Status::Rejected, findings: origin.findings(report) }
    }
}

/// The only I/O whose errors carry no path is that of standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::io("write", "-".as_ref(), &error)
    }
}
