//! Mods as folders, and the DLL or the installation that they are for.

mod gather;
mod host;
mod languages;
mod modded;

use std::path::Path;

use binspect_command::console::count;
use binspect_command::failure::{Failure, Outcome};
use binspect_command::paths::shown;
use binspect_core::Escaped;
use binspect_formats::modding::{Findings, Subject, Target};
use binspect_formats::{Markup, Severity};
use binspect_view::diagnostics::Origin;

pub(crate) use self::gather::ModFile;
use self::gather::{gathered, is_patch};
pub(crate) use self::host::Host;
use crate::context::Context;

/// A target that has the files of some mods.
pub(crate) struct Mods {
    pub host: Host,
    pub target: Target,
    /// In the order in which the target has them.
    pub files: Vec<ModFile>,
    /// What lies at the top of a mod of an installation, such as a README.
    pub others: Vec<ModFile>,
}

impl Mods {
    fn new(host: Host) -> Self {
        Self { target: host.target(), host, files: Vec::new(), others: Vec::new() }
    }

    /// Reads the mods in `folders`, for a run that writes to `output`.
    pub fn read(
        context: &Context,
        mut host: Host,
        folders: &[&Path],
        output: &Path,
    ) -> Outcome<Self> {
        let mut found = Vec::new();
        for folder in folders {
            found.extend(
                gathered(context, &mut host, folder, output)?.into_iter().map(|it| (folder, it)),
            );
        }
        let limit = context.io().max_size;
        let total = found.iter().map(|(_, file)| file.entry.size()).fold(0, u64::saturating_add);
        if let Some(first) = folders.first().filter(|_| total > limit) {
            let message = format!("the files add up to {total} bytes, and the limit is {limit}");
            let help = "check that this is the folder of the mod, or raise the limit, as with --max-size 1G";
            return Err(Failure::refused(first, "limit", message, help));
        }
        let mut mods = Self::new(host);
        for (folder, file) in found {
            let Some(dll) = &file.dll else {
                mods.others.push(file);
                continue;
            };
            let bytes = (*file.entry.read(limit)?).into();
            mods.target.add(&folder.to_string_lossy(), dll, &file.entry.file_name(), bytes);
            mods.files.push(file);
        }
        Ok(mods)
    }

    /// Shows `findings`, and gives how many errors they have.
    pub fn report(&self, context: &Context, findings: &[Findings]) -> usize {
        for found in findings {
            let name = &self.name_of(context, &found.subject);
            let is_patch = matches!(found.subject, Subject::File(_)) && is_patch(name);
            let decoded = found.is_in_text.then(|| Markup::decode(&found.bytes).ok()).flatten();
            let origin = match decoded.as_ref().map(Markup::text) {
                Some(text) if is_patch => Origin::Lines { name, text },
                Some(text) => Origin::Text { name, text },
                None => Origin::Bytes { name, bytes: &found.bytes },
            };
            context.console.report(&origin.findings(&found.report));
        }
        findings.iter().map(|found| found.report.count(Severity::Error)).sum()
    }

    fn name_of(&self, context: &Context, subject: &Subject) -> String {
        let file = |position: &usize| self.files.get(*position).map(|it| shown(&it.entry.path));
        match subject {
            Subject::File(position) => file(position).unwrap_or_default(),
            Subject::Dll(name) => {
                self.host.path_of(name).map_or_else(|| Escaped(name).to_string(), shown)
            }
            Subject::Resource { module, name, .. } => {
                shown(&self.host.resource_path(context, module, name))
            }
            Subject::Markup { module, name, files, .. } => {
                let resource = shown(&self.host.resource_path(context, module, name));
                match files.iter().filter_map(file).collect::<Vec<_>>() {
                    files if files.is_empty() => format!("{resource} as markup"),
                    files => format!("{resource} with {}", files.join(" and ")),
                }
            }
            _ => String::new(),
        }
    }
}

/// The failure that ends a run in which the mods have `errors`.
pub(crate) fn refusal(folders: &[&Path], errors: usize, help: &str) -> Failure {
    let (what, place) = match folders {
        [only] => ("the folder brings", *only),
        _ => ("the mods bring", Path::new("")),
    };
    let message = format!("{what} in {}, so nothing was written", count(errors, "error"));
    Failure::refused(place, "mod-refused", message, help)
}
