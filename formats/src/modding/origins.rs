//! One change can break hundreds of files that the mod does not touch. That is one finding.

use binspect_core::{Diagnostic, DiagnosticExt, Escaped, ReportExt};
use foldhash::HashMap;

use super::outcome::Findings;

/// How many of the other users a finding names.
const NAMED: usize = 3;

/// The files that have a finding of one origin, by their positions.
#[derive(Default)]
struct AffectedFiles {
    users: Vec<usize>,
    /// Those that only share a table with a user.
    bystanders: Vec<usize>,
}

/// Keeps the findings of each origin in the first of the named `files` that has them, and there
/// tells of the others.
pub(super) fn by_origin(files: Vec<(String, Findings)>) -> Vec<Findings> {
    let key = |found: &Diagnostic| found.origin().to_owned();
    let mut origins = HashMap::<_, AffectedFiles>::default();
    for (position, (_, findings)) in files.iter().enumerate() {
        for found in findings.report.diagnostics() {
            let AffectedFiles { users, bystanders } = origins.entry(key(found)).or_default();
            let list = if found.is_direct() { users } else { bystanders };
            if list.last() != Some(&position) {
                list.push(position);
            }
        }
    }
    let (names, files): (Vec<_>, Vec<_>) = files.into_iter().unzip();
    let mut merged = Vec::new();
    for (position, findings) in files.into_iter().enumerate() {
        let report = findings.report.filter_map(|found| {
            let sufferers = origins.get(&key(&found))?;
            if sufferers.users.first().or(sufferers.bystanders.first()) != Some(&position) {
                return None;
            }
            let message = found.message().to_owned() + &origins.remove(&key(&found))?.told(&names);
            Some(found.saying(message))
        });
        merged.push(Findings { report, ..findings });
    }
    merged
}

impl AffectedFiles {
    /// What to add to the message of the first.
    fn told(&self, names: &[String]) -> String {
        let others = self.users.iter().chain(&self.bystanders).skip(1);
        let named = others.clone().filter_map(|&at| names.get(at)).take(NAMED);
        let named = named.map(|name| Escaped(name).to_string()).collect::<Vec<_>>().join(", ");
        match others.count() {
            0 => String::new(),
            1 => format!("; this also breaks {named}"),
            count @ ..=NAMED => format!("; this also breaks {count} more files: {named}"),
            count => format!("; this also breaks {count} more files, such as {named}"),
        }
    }
}
