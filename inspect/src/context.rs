//! What all commands share.

use std::path::Path;
use std::sync::Arc;

use binspect_command::Io;
use binspect_command::console::Console;
use binspect_command::failure::{Failure, Outcome};
use binspect_command::paths::shown;
use binspect_formats::ail::Numbering;
use binspect_formats::{FileKind, Neighbours, Options};

use crate::common::Common;
use crate::input::{Entry, Input, Packages, Workspace, is_markup};

/// How far a command checks its inputs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Checks {
    Alone,
    /// Imports are followed into the neighbours of a file, and into other modules.
    Linked,
    /// The verifier runs too.
    Verified,
}

pub(crate) struct Context {
    pub common: Common,
    pub console: Console,
    pub workspace: Workspace,
    depth: Checks,
    numbering: Option<Numbering>,
}

impl Context {
    pub fn new(common: Common, io: Io, depth: Checks) -> Outcome<Self> {
        let (console, workspace) = (io.console, Workspace::new(&common, io)?);
        let depth = if common.with.is_empty() { depth } else { depth.max(Checks::Linked) };
        let mut context = Self { common, console, workspace, depth, numbering: None };
        if let Some(path) = &context.common.numbering {
            context.numbering = Some(context.read_numbering(path)?);
        }
        Ok(context)
    }

    pub fn io(&self) -> &Io {
        self.workspace.io()
    }

    fn read_numbering(&self, path: &Path) -> Outcome<Numbering> {
        let input = self.read(path)?;
        if !input.bytes.is_empty() && !input.is_text() {
            let help = "name the numbering file after --numbering, and then the program";
            return Err(Failure::usage(format!("{} is no numbering file", input.name), help));
        }
        let text = input.text()?;
        Numbering::from_yaml(&text)
            .map_err(|report| Failure::invalid(input.text_origin(&text), &report))
    }

    /// The options of the command line, for something that lies where `entry` does.
    pub fn options(&self, entry: Option<&Entry>) -> Options {
        let mut options = Options::default();
        options.dialect = self.common.dialect;
        options.numbering = self.numbering;
        let home = entry.and_then(|entry| self.workspace.home(entry));
        options.neighbours = match home {
            Some(home) => home.module.neighbours().clone(),
            None => Neighbours::default().with_table(self.workspace.given_table()),
        };
        options.verify = self.depth == Checks::Verified;
        let dll = entry.filter(|entry| entry.is_packed()).and_then(|entry| entry.home.as_deref());
        options.installation = Some(self.workspace.installation(dll));
        options.trust_imports = self.depth == Checks::Alone;
        options.name = entry.map(Entry::file_name).filter(|name| name != "-");
        options
    }

    pub fn read(&self, path: &Path) -> Outcome<Input> {
        self.open(self.workspace.only(path)?)
    }

    /// As [`Self::open`], but assembly or a document is built, and then stands for its binary.
    pub fn open_program(&self, entry: Entry) -> Outcome<Input> {
        self.build(self.open(entry)?)
    }

    /// The binary that assembly or a document stands for. Any other input stays as it is.
    pub fn build(&self, mut input: Input) -> Outcome<Input> {
        if !matches!(input.kind, Ok(FileKind::Assembly(_) | FileKind::Document)) || !input.is_text()
        {
            return Ok(input);
        }
        let (mut options, text) = (self.options(Some(&input.entry)), input.text()?);
        // Its own name is not the one by which a shared table knows its binary.
        options.name = None;
        let origin = input.text_origin(&text);
        let built =
            input.build(&text, &options).map_err(|report| Failure::invalid(origin, &report))?;
        let findings = origin.findings(&built.report);
        input.text_findings = Some(findings);
        (input.kind, input.options) = (Ok(FileKind::Binary(built.format)), built.options(&options));
        input.bytes = built.bytes.into();
        Ok(input)
    }

    pub fn open(&self, entry: Entry) -> Outcome<Input> {
        let bytes = entry.read(self.io().max_size)?;
        let kind = FileKind::detect(&bytes, &entry.path, self.common.format);
        let mut options = self.options(Some(&entry));
        let is_markup = is_markup(&bytes, &kind);
        if !matches!(kind, Ok(FileKind::Binary(_))) && !is_markup {
            // Other text finds the packages that it imports beside it, but no shared table or UIX.
            options = self.options(None);
            if let Some(folder) = self.workspace.home(&entry).and_then(|home| home.folder) {
                let packages = Neighbours::new(Arc::new(Packages(folder)));
                options.neighbours = packages.with_table(self.workspace.given_table());
            }
        }
        Ok(Input {
            name: shown(&entry.path),
            entry,
            bytes,
            kind,
            is_markup,
            options,
            text_findings: None,
        })
    }
}
