//! The steps from the files of mods to new DLLs.

use binspect_core::{Diagnostic, DiagnosticExt, ReportExt};
use binspect_markup::Impact;
use binspect_uix::is_markup;
use foldhash::HashSet;

use super::compile::{add_followers, compile};
use super::made::{Made, MadeFrom};
use super::make::{self, MadeResources};
use super::outcome::{Applied, Change, Findings, StepResult};
use super::stage::{Stage, insertion};
use super::strings::{self, StringTables};
use super::target::Target;
use super::uix_file::UixFile;
use super::users::{User, Users};
use super::verify::{Checked, new_faults, told};
use super::{combine, imports, references};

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

    fn fill(&self, applied: &mut Applied) -> StepResult<()> {
        let (before, texts) = (Stage::of(self), make::texts(&self.files));
        let MadeResources { resources, strings, has_gaps } =
            make::parts(&before, &texts, &mut applied.findings);
        let tables = strings::tables(&strings, &before.installation, &mut applied.findings);
        let mut resources = combine::resources(&before, resources)?;
        if has_gaps || tables.has_gaps {
            return Ok(());
        }
        let findings = &mut applied.findings;
        let after = Work { before: &before, tables: &tables, resources: &mut resources, findings }
            .finish()?;
        applied.packed = Some(after.packed);
        applied.changes = vec![Change::None; self.files.len()];
        let of_resources = resources
            .iter()
            .flat_map(|made| made.files.iter().map(|it| (it.position, made.change())));
        for (position, change) in of_resources.chain(tables.changes) {
            applied.changes.get_mut(position).into_iter().for_each(|it| *it = change.clone());
        }
        let rebuilt = resources.iter().filter(|it| matches!(it.origin, MadeFrom::Decompiled));
        applied.rebuilt = rebuilt.map(|it| (it.dll.name().to_owned(), it.name())).collect();
        applied.rebuilt.sort();
        Ok(())
    }
}

/// The steps after each resource is known as the mods give it.
struct Work<'w, 'a> {
    before: &'w Stage<'a>,
    tables: &'w StringTables<'a>,
    resources: &'w mut Vec<Made<'a>>,
    findings: &'w mut Vec<Findings>,
}

impl<'a> Work<'_, 'a> {
    /// The installation with the mods in it, and with the files that have had to follow them.
    fn finish(&mut self) -> StepResult<Stage<'a>> {
        let (before, given) = (self.before, self.staged()?);
        let users = Users::of([before, &given], self.resources);
        self.findings.extend(imports::unreachable(&given, self.resources, &users.old_imports));
        self.findings.extend(references::dangling([before, &given], self.resources));
        if users.loses_export {
            self.findings.extend(references::lost_in_code([before, &given]));
        }
        let draft = users.as_markup(&given);
        let mut effects = users.effects([before, &draft]);
        // One mistake makes other programs of many files, and those would only hide it.
        let has_broken_user = effects.iter().any(|(_, it)| matches!(it, Impact::Errors(_)));
        effects.retain(|(_, it)| !has_broken_user || matches!(it, Impact::Errors(_)));
        self.compile(if has_broken_user { &given } else { &draft })?;
        let mut refused = self.follow(effects);
        self.compile(&draft)?;
        let mut after = if before.target.compiles { self.staged()? } else { given };
        let mut checked = new_faults([before, &after], self.resources);
        let is_own_error = |it: &Checked| {
            it.is_own && is_markup(&it.program.bytes) && it.findings.report.has_errors()
        };
        if checked.iter().any(is_own_error) {
            refused.clear();
        }
        let has_errors = has_broken_user
            || checked.iter().any(|it| it.is_own && it.findings.report.has_errors());
        if !has_errors && self.follow_table(&mut checked) {
            self.compile(&draft)?;
            after = self.staged()?;
            checked = new_faults([before, &after], self.resources);
        }
        // The loader would tell of the same fault, and not at its line.
        let places: HashSet<_> = refused.iter().map(|it| it.program.place()).collect();
        checked.retain(|it| !places.contains(&it.program.place()));
        checked.extend(refused);
        self.findings.extend(told(&after, checked));
        Ok(after)
    }

    fn staged(&self) -> StepResult<Stage<'a>> {
        let tables =
            self.tables.resources.iter().map(|(dll, key, bytes)| (*dll, key, bytes.as_slice()));
        self.before.with(self.resources.iter().map(insertion).chain(tables))
    }

    fn compile(&mut self, draft: &Stage<'_>) -> StepResult<()> {
        if self.before.target.compiles {
            self.findings.extend(compile(draft, self.resources)?);
        }
        Ok(())
    }

    /// What it takes to have a compiled file built again, unless this run can do that.
    fn obstacle(&self, file: &UixFile) -> Option<&'static str> {
        let target = self.before.target;
        match (target.dll(file.module.name()), target.compiles) {
            (Some(_), true) => None,
            (Some(_), false) => Some(
                "pass --compile, which compiles the markup, and builds again what depends on it",
            ),
            (None, _) => Some(
                "give the Zune folder as the target, and pass --compile, which then builds this again too",
            ),
        }
    }

    /// Has each user built again that needs that and can be. It gives what is wrong with the others.
    fn follow(&mut self, effects: Vec<(&User, Impact)>) -> Vec<Checked> {
        let (mut followers, mut refused) = (Vec::new(), Vec::new());
        for (User { program, markup, .. }, effect) in effects {
            let text = markup.as_ref().map_or("", |it| &it.text);
            let obstacle = self.obstacle(program);
            let can_follow = obstacle.is_none() && markup.as_ref().is_some_and(|it| it.is_whole);
            let report = match effect {
                Impact::OtherSize | Impact::OtherProgram(_) if can_follow => {
                    followers.push((program, text));
                    continue;
                }
                Impact::None | Impact::OtherSize => continue,
                Impact::Errors(errors) => errors,
                Impact::OtherProgram(stale) => {
                    obstacle.into_iter().fold(stale, Diagnostic::advising).into()
                }
            };
            let findings = program.findings_in(text, report);
            refused.push(Checked { program: program.clone(), is_own: false, findings });
        }
        add_followers(self.before.target, &followers, self.resources);
        refused
    }

    /// A file can fail to load though its markup gives the same program, if the table that it shares
    /// imports what is gone. This has such files built with tables of their own, and tells if there are any.
    fn follow_table(&mut self, checked: &mut [Checked]) -> bool {
        let mut followers = Vec::new();
        let is_stranded = |it: &&mut Checked| {
            !it.is_own && it.findings.report.has_errors() && !is_markup(&it.program.bytes)
        };
        for Checked { program, findings, .. } in checked.iter_mut().filter(is_stranded) {
            if let Some(help) = self.obstacle(program) {
                findings.report = std::mem::take(&mut findings.report).map(|it| it.advising(help));
            } else if let Some(markup) =
                self.before.linked(&program.module).decompiled(program).filter(|it| it.is_whole)
            {
                followers.push((&*program, markup.text));
            }
        }
        add_followers(self.before.target, &followers, self.resources);
        !followers.is_empty()
    }
}
