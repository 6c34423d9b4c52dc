//! The steps from the files of mods to new DLLs.

use super::codes::PROPERTY_CHANGED;
use super::combine;
use super::compile::{add_followers, compile, is_stale, other_markup};
use super::made::{Made, Origin};
use super::make::{self, Parts};
use super::outcome::{Applied, Change, Findings, Step};
use super::stage::{Stage, insertion};
use super::strings::{self, Tables};
use super::target::Target;
use super::verify::{Checked, new_faults, told};
use crate::diagnostic::Diagnostic;

impl Target {
    /// Builds the new DLLs, and checks them together with the rest of the installation.
    pub fn apply(&self) -> Applied {
        let mut applied = Applied::default();
        if let Err(findings) = self.fill(&mut applied) {
            applied.findings.extend(findings);
        }
        applied.findings.retain(|it| !it.report.diagnostics().is_empty());
        applied
    }

    fn fill(&self, applied: &mut Applied) -> Step<()> {
        let (before, texts) = (Stage::of(self), make::texts(&self.files));
        let Parts { resources, strings, has_gaps } =
            make::parts(&before, &texts, &mut applied.findings);
        let tables = strings::tables(&strings, &before.installation, &mut applied.findings);
        let mut resources = combine::resources(&before, resources)?;
        if has_gaps || tables.has_gaps {
            return Ok(());
        }
        let work = Work { before: &before, tables: &tables };
        let (after, findings) = match self.compiles {
            true => work.compiled(&mut resources)?,
            false => work.as_given(&mut resources)?,
        };
        applied.findings.extend(findings);
        applied.packed = Some(after.packed);
        applied.changes = vec![Change::None; self.files.len()];
        let of_resources = resources
            .iter()
            .flat_map(|made| made.files.iter().map(|it| (it.position, made.change())));
        for (position, change) in of_resources.chain(tables.changes) {
            applied.changes.get_mut(position).into_iter().for_each(|it| *it = change.clone());
        }
        let rebuilt = resources.iter().filter(|it| matches!(it.origin, Origin::Decompiled));
        applied.rebuilt = rebuilt.map(|it| (it.dll.name().to_owned(), it.name())).collect();
        applied.rebuilt.sort();
        Ok(())
    }
}

struct Work<'w, 'a> {
    before: &'w Stage<'a>,
    tables: &'w Tables<'a>,
}

impl<'a> Work<'_, 'a> {
    fn checked(&self, resources: &[Made<'a>]) -> Step<(Stage<'a>, Vec<Checked>)> {
        let tables =
            self.tables.resources.iter().map(|(dll, key, bytes)| (*dll, key, bytes.as_slice()));
        let after = self.before.with(resources.iter().map(insertion).chain(tables))?;
        let checked = new_faults([self.before, &after], resources);
        Ok((after, checked))
    }

    /// Also finds what breaks once all markup of the target has its numbers. Markup states none, and
    /// gets them when it is compiled, here as in Iris.
    fn checked_as_loaded(&self, resources: &mut Vec<Made<'a>>) -> Step<(Stage<'a>, Vec<Checked>)> {
        let (after, mut checked) = self.checked(resources)?;
        let is_sound = checked.iter().all(|it| !it.findings.report.has_errors());
        if !is_sound || !checked.iter().any(|it| it.is_own) {
            return Ok((after, checked));
        }
        let stored: Vec<_> = resources.iter().map(|it| it.compiled.clone()).collect();
        resources.extend(other_markup(self.before.target, resources));
        let has_markup = resources.iter().any(|it| it.is_markup() && it.compiled.is_none());
        let trial = has_markup
            .then(|| compile(self.before, resources).and_then(|_| self.checked(resources)));
        resources.truncate(stored.len());
        resources.iter_mut().zip(stored).for_each(|(made, compiled)| made.compiled = compiled);

        let known: Vec<_> =
            checked.iter().flat_map(|it| it.findings.report.diagnostics()).cloned().collect();
        let is_news = |found: &Diagnostic| {
            is_stale(found) || (found.is(PROPERTY_CHANGED) && !known.contains(found))
        };
        let trial = trial.transpose()?.into_iter().flat_map(|(_, all)| all);
        checked.extend(trial.map(|it| it.keeping(|found| is_news(&found).then_some(found))));
        Ok((after, checked))
    }

    /// A subclass that is compiled again can break its own in turn, so this goes on until none does.
    fn compiled(&self, resources: &mut Vec<Made<'a>>) -> Step<(Stage<'a>, Vec<Findings>)> {
        loop {
            let mut findings = compile(self.before, resources)?;
            if findings.iter().any(|it| it.report.has_errors()) {
                return Err(findings);
            }
            let (after, checked) = self.checked_as_loaded(resources)?;
            if !add_followers(self.before, &checked, resources) {
                findings.extend(told(&after, self.advised(checked)));
                return Ok((after, findings));
            }
        }
    }

    fn as_given(&self, resources: &mut Vec<Made<'a>>) -> Step<(Stage<'a>, Vec<Findings>)> {
        let (after, checked) = self.checked_as_loaded(resources)?;
        let findings = told(&after, self.advised(checked));
        Ok((after, findings))
    }

    /// `checked`, with the way to have a stale subclass compiled again.
    fn advised(&self, checked: Vec<Checked>) -> Vec<Checked> {
        let target = self.before.target;
        let advised = |one: Checked| {
            let help = match (target.dll(&one.module), target.compiles) {
                (Some(_), true) => return one,
                // It may be the file's own mistake.
                _ if one.is_own => return one,
                (Some(_), false) => {
                    "pass --compile, which compiles the markup, and builds again what depends on it"
                }
                (None, _) => {
                    "give the Zune folder as the target, and pass --compile, which then builds this again too"
                }
            };
            one.keeping(|found: Diagnostic| {
                Some(if is_stale(&found) { found.advising(help) } else { found })
            })
        };
        checked.into_iter().map(advised).collect()
    }
}
