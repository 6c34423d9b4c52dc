//! Runs a conversion on one file, or on each of a folder or DLL.

use std::num::Saturating;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use binspect_command::console::{as_warnings, count};
use binspect_command::failure::{Failure, Outcome, Status};
use binspect_command::input::is_text_file;
use binspect_command::output::{Content, Destination, make_folder_of, require_folder};
use binspect_command::paths::{is_standard, shown};
use binspect_formats::{Binary, Format, Report};
use binspect_view::diagnostics::{Finding, Origin};
use binspect_view::parallel::lock;
use foldhash::HashSet;

use crate::batch::{self, FileFilter};
use crate::context::Context;
use crate::input::{Input, is_collection};
use crate::output;

/// How the name of an output in a folder follows from that of its input.
#[derive(Clone, Copy)]
pub(crate) enum OutputName {
    /// With this extension added.
    Adding(&'static str),
    /// Without its last extension, as a binary of this format.
    Built(Format),
    /// The name by which other markup imports it.
    Markup,
    /// The name under which markup finds it compiled.
    Compiled,
}

impl OutputName {
    pub fn apply(self, name: &Path) -> PathBuf {
        let adding = |name: PathBuf, extension| {
            let mut name = name.into_os_string();
            name.push(format!(".{extension}"));
            PathBuf::from(name)
        };
        match (self, name.with_extension("")) {
            (Self::Adding(extension), _) => adding(name.to_owned(), extension),
            (Self::Built(_), stem) if stem.extension().is_some() => stem,
            (Self::Markup, stem)
                if name.extension().is_some_and(|last| last.eq_ignore_ascii_case("uib")) =>
            {
                adding(stem, "uix")
            }
            (Self::Compiled, stem) => adding(stem, Format::Uix.extension()),
            (Self::Markup, _) => name.to_owned(),
            (Self::Built(format), stem) => adding(stem, format.extension()),
        }
    }
}

/// The conversion of one input: what it has to say, and where its result goes.
pub(crate) struct Job<'a> {
    context: &'a Context,
    input: &'a Input,
    output: &'a Path,
    /// If the output is a folder, the names in it that this run has used, in lower case.
    taken: Option<&'a Mutex<HashSet<String>>>,
    pub findings: Vec<Finding>,
}

impl Job<'_> {
    /// The result of a step. What its input has wrong, but not broken, is shown as warnings.
    pub fn accept<T>(
        &mut self,
        origin: Origin<'_>,
        result: Result<T, Report>,
        findings: impl FnOnce(&T) -> &Report,
    ) -> Outcome<T> {
        let value = result.map_err(|report| Failure::invalid(origin, &report))?;
        self.findings.extend(as_warnings(origin.findings(findings(&value))));
        Ok(value)
    }

    /// The result of converting a binary, reported likewise.
    pub fn accept_from<T>(&mut self, binary: &Binary<'_>, result: Result<T, Report>) -> Outcome<T> {
        let both = result.map(|value| (value, binary.report()));
        Ok(self.accept(self.input.origin(), both, |(_, report)| report)?.0)
    }

    /// Writes the result.
    pub fn write(&mut self, naming: OutputName, content: Content<'_>) -> Outcome {
        let entry = &self.input.entry;
        let Some(taken) = self.taken else {
            self.context.console.report(&std::mem::take(&mut self.findings));
            if !entry.is_packed() && !matches!(naming, OutputName::Markup) {
                return output::write(self.context, self.output, content);
            }
            // This is how a mod starts, so what is there now is likely to be the mod.
            return self.write_keeping_edits(self.output, content);
        };
        let path = self.output.join(naming.apply(&entry.name));
        if !lock(taken).insert(path.to_string_lossy().to_lowercase()) {
            let message = format!("another file also converts to {}", shown(&path));
            let help = "remove or rename one of them";
            return Err(Failure::refused(&entry.path, "duplicate", message, help));
        }
        self.write_keeping_edits(&path, content)
    }

    /// Writes a file, and keeps what it holds if somebody may have written that.
    fn write_keeping_edits(&mut self, path: &Path, content: Content<'_>) -> Outcome {
        make_folder_of(path)?;
        let destination = Destination::of(self.context.io(), path, content)?;
        if destination.is_taken() {
            if content.is_in(path) {
                return Ok(Status::Fine);
            }
            let is_earlier_build = matches!(content, Content::Binary(_)) && !is_text_file(path);
            if !is_earlier_build {
                self.findings.push(destination.back_up()?);
            }
        }
        destination.write(content).map(|()| Status::Fine)
    }
}

/// Calls `convert` on the file `path`, or on what the folder or DLL `path` has in `scope`.
pub(crate) fn run(
    context: &Context,
    (path, output): (&Path, &Path),
    scope: FileFilter,
    convert: &(dyn Fn(&Input, &mut Job<'_>) -> Outcome + Sync),
) -> Outcome {
    let (console, names) = (context.console, Mutex::default());
    let perform = |input: &Input, taken| {
        let mut job = Job { context, input, output, taken, findings: Vec::new() };
        match convert(input, &mut job) {
            Ok(status) => Ok((status, job.findings)),
            Err(Failure { status, findings }) => Err(Failure {
                status,
                findings: job.findings.into_iter().chain(findings).collect(),
            }),
        }
    };
    output::refuse_resource(output)?;
    let entry = context.workspace.only(path)?;
    let takes_dlls =
        matches!(scope, FileFilter::Binaries | FileFilter::Decompilable | FileFilter::Markup)
            && !is_standard(output)
            && !output.is_file();
    if !(entry.path.is_dir() || (takes_dlls && is_collection(&entry.path))) {
        let (status, findings) = perform(&context.open(entry)?, None)?;
        console.report(&findings);
        return Ok(status);
    }
    require_folder(path, output)?;
    if entry.path.is_dir() {
        batch::protect(context, &entry.path, scope);
    }
    let (mut worst, mut written) = (Status::Fine, Saturating(0));
    let tally = batch::run(
        context,
        &[entry.path],
        scope,
        |input| perform(input, Some(&names)),
        |result| {
            written += usize::from(result.is_ok());
            let (status, findings) =
                result.unwrap_or_else(|failure| (failure.status, failure.findings));
            console.report(&findings);
            worst = worst.max(status);
            Ok(())
        },
    )?;
    console.say(&format!(
        "wrote {} to {}, from {}\n",
        count(written.0, "file"),
        shown(output),
        tally.describe()
    ));
    Ok(worst.max(Status::rejected_if(written.0 == 0)))
}
