//! Finds the compiled files that use what the mods change, and what the change does to each.

use std::sync::LazyLock;

use binspect_core::ReportExt;
use binspect_iris::uri;
use binspect_markup::{Decompiled, Impact, UNCHECKED};
use binspect_uix::{Summary, is_markup};
use foldhash::{HashMap, HashSet};

use super::codes::UNCHECKED_USER;
use super::made::Made;
use super::references;
use super::stage::{Linked, Stage};
use super::uix_file::UixFile;
use crate::{Binary, Format};

/// A compiled file that imports a changed one, itself or through others.
pub(super) struct User {
    pub program: UixFile,
    pub markup: Option<Decompiled>,
    /// Whether it derives from such a file, and so has symbols of that which no import shows.
    is_subclass: bool,
}

#[derive(Default)]
pub(super) struct Users {
    pub all: Vec<User>,
    /// The resources that the mods replace, as they were.
    replaced: Vec<UixFile>,
    /// All that the installation imported before the mods.
    pub old_imports: HashSet<String>,
    /// Whether a replaced file lacks an export that it had.
    pub loses_export: bool,
}

/// The files that a URI can mean, in any module. One too many only costs its check.
fn meant_by(uri: &str) -> impl Iterator<Item = String> {
    uri::file_names(uri).into_iter().map(|it| uri::fold(&it))
}

impl Users {
    /// Those of `resources`, which `draft` has in it.
    pub fn of([before, draft]: [&Stage<'_>; 2], resources: &[Made<'_>]) -> Self {
        let changed: Vec<_> = resources
            .iter()
            .filter(|it| it.is_changed() && it.is_program())
            .map(Made::program)
            .collect();
        if changed.is_empty() {
            return Self::default();
        }
        let surveyed = |stage: &Stage<'_>, programs: Vec<UixFile>| {
            let summary = |it: &UixFile| stage.linked(&it.module).summary(it);
            let summaries = UixFile::in_parallel(&programs, |it| it, summary);
            Vec::from_iter(
                programs
                    .into_iter()
                    .zip(summaries)
                    .filter_map(|(it, summary)| Some((it, summary?))),
            )
        };
        let old = surveyed(
            before,
            before.modules_in_use(draft).iter().flat_map(UixFile::all_of).collect(),
        );
        let new = surveyed(draft, changed.clone());
        let old_imports =
            old.iter().flat_map(|(_, it)| &it.imports).map(|it| uri::fold(it)).collect();
        let places: HashSet<_> = changed.iter().map(UixFile::place).collect();
        let (replaced, kept): (Vec<_>, Vec<_>) =
            old.into_iter().partition(|(it, _)| places.contains(&it.place()));
        let exports = new.iter().flat_map(|(it, summary)| {
            summary.exports.iter().map(|export| (it.place(), &export.name))
        });
        let exports: HashSet<_> = exports.collect();
        // Any text can name an export as `res://MODULE!FILE#Export`, with no import.
        let loses_export = replaced.iter().any(|(it, old)| {
            old.exports.iter().any(|export| !exports.contains(&(it.place(), &export.name)))
        });
        let affected = affected(&changed, kept.iter().chain(&new));
        let is_affected = |uri: &String| meant_by(uri).any(|it| affected.contains(&it));
        let is_user = |(it, summary): &&(UixFile, Summary)| {
            !is_markup(&it.bytes) && (loses_export || summary.imports.iter().any(is_affected))
        };
        let own = new
            .iter()
            .filter(is_user)
            .filter(|(it, _)| is_made_for(&before.linked(&it.module), it));
        let users: Vec<_> = kept.iter().filter(is_user).chain(own).collect();
        let all = UixFile::in_parallel(
            &users,
            |(it, _)| it,
            |(program, summary)| User {
                markup: before.linked(&program.module).decompiled(program),
                program: program.clone(),
                is_subclass: summary.exports.iter().flat_map(|it| &it.base_file).any(is_affected),
            },
        );
        Self {
            all,
            replaced: replaced.into_iter().map(|(it, _)| it).collect(),
            old_imports,
            loses_export,
        }
    }

    /// `stage` with the markup of each user in its place, so that a change reaches the users of users.
    pub fn as_markup<'t>(&self, stage: &Stage<'t>) -> Stage<'t> {
        let whole = self
            .all
            .iter()
            .filter_map(|it| Some((&it.program, it.markup.as_ref().filter(|it| it.is_whole)?)));
        stage.with_stand_ins(whole.map(|(program, markup)| (program, &*markup.text)))
    }

    /// The effect on each of them. `draft` is what [`Self::as_markup`] gives for the mods.
    pub fn effects<'t>(&self, [before, draft]: [&Stage<'t>; 2]) -> Vec<(&User, Impact)> {
        let baseline = LazyLock::new(|| self.baseline([before, draft]));
        let effect = |user: &User| user.effect([before, draft], || &baseline);
        self.all.iter().zip(UixFile::in_parallel(&self.all, |it| &it.program, effect)).collect()
    }

    /// `before` with markup wherever `draft` has that. Like is compared with like, since markup and
    /// compiled files leave different things open.
    fn baseline<'t>(&self, [before, draft]: [&Stage<'t>; 2]) -> Stage<'t> {
        let is_markup_now = |it: &&UixFile| {
            let now = draft.linked(&it.module).module.files().read(&it.name);
            now.is_some_and(|(_, it)| is_markup(&it))
        };
        let markup = self.replaced.iter().filter(is_markup_now).filter_map(|it| {
            Some((it, before.linked(&it.module).decompiled(it).filter(|it| it.is_whole)?.text))
        });
        let markup = Vec::from_iter(markup);
        self.as_markup(before).with_stand_ins(markup.iter().map(|(it, text)| (*it, &**text)))
    }
}

impl User {
    fn effect<'b, 't: 'b>(
        &self,
        [before, draft]: [&Stage<'t>; 2],
        baseline: impl FnOnce() -> &'b Stage<'t>,
    ) -> Impact {
        let UixFile { module, name, .. } = &self.program;
        let markup = match &self.markup {
            Some(markup) if markup.is_whole || !self.is_subclass => markup,
            None if !self.is_subclass => return Impact::None,
            _ => return Impact::Errors(UNCHECKED_USER.says(UNCHECKED_USER.summary).into()),
        };
        let [old, new] = [before, draft].map(|it| it.linked(module));
        let broken = references::lost_in_markup([&old, &new], &markup.text);
        if broken.has_errors() {
            return Impact::Errors(broken);
        }
        markup.effect(
            &new.environment(name),
            || baseline().linked(module).environment(name),
            self.is_subclass,
        )
    }
}

/// The folded names of the `changed` files, and of all `files` that lead to one.
fn affected<'f>(
    changed: &[UixFile],
    files: impl Iterator<Item = &'f (UixFile, Summary)>,
) -> HashSet<String> {
    let mut importers = HashMap::<_, Vec<_>>::default();
    for (program, summary) in files {
        for name in summary.imports.iter().flat_map(|uri| meant_by(uri)) {
            importers.entry(name).or_default().push(uri::fold(&program.name));
        }
    }
    let (mut pending, mut affected) =
        (Vec::from_iter(changed.iter().map(|it| uri::fold(&it.name))), HashSet::default());
    while let Some(name) = pending.pop() {
        pending.extend(importers.remove(&name).unwrap_or_default());
        affected.insert(name);
    }
    affected
}

/// Whether a mod's own compiled file is known to be made for `module` as that was. If it is made for
/// the mod's other files, or by hand, the loader's checks are all that it can get.
fn is_made_for(module: &Linked, program: &UixFile) -> bool {
    let options = module.options(&program.name);
    let source = Binary::open(&program.bytes, Format::Uix, &options).decompile();
    source.is_ok_and(|it| !it.report.has_errors() && !it.report.has(UNCHECKED))
}
