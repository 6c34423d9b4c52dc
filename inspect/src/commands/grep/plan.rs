//! Where a search looks, so that words on screen lead to the code that shows them.

use std::path::{Path, PathBuf};

use binspect_command::input::is_dll;
use binspect_command::paths::resolved;
use binspect_formats::installation::{Member, Module, Package};
use foldhash::{HashMap, HashSet};
use regex::Regex;

use crate::context::Context;
use crate::input::{Entry, StringNames, Wording, inside_path, with_dlls};
use crate::render::matches::Query;

pub(super) struct Plan<'a> {
    /// All that is searched: the wording around what was named, that itself, and the users of its strings.
    pub paths: Vec<PathBuf>,
    pattern: &'a Regex,
    /// The names of the strings that match.
    found: HashSet<String>,
    /// Each table of strings among the paths, by the path of its entry.
    tables: HashMap<PathBuf, (Member, usize)>,
    /// The names that go with the tables.
    names: Vec<StringNames>,
    /// The modules that were not named, and are searched only for the users of strings.
    around: Vec<PathBuf>,
}

fn members(module: Option<&Module>) -> &[Member] {
    module.and_then(Module::package).map_or(&[], Package::members)
}

fn has_uix(context: &Context, dll: &Path) -> bool {
    members(context.workspace.dll(dll).0.as_deref()).iter().any(Member::is_uix)
}

impl<'a> Plan<'a> {
    pub fn new(context: &Context, named: &[PathBuf], pattern: &'a Regex) -> Self {
        let (found, tables, names, around) = Default::default();
        let mut plan = Self { paths: Vec::new(), pattern, found, tables, names, around };
        let (workspace, own) = (&context.workspace, with_dlls(named));
        let entries: Vec<_> = own.iter().flat_map(|path| workspace.named(path)).flatten().collect();
        let dlls = entries.iter().map(|it| it.path.as_path()).filter(|it| is_dll(it));
        let (with_uix, others): (Vec<_>, Vec<_>) = dlls.partition(|it| has_uix(context, it));
        let mut seen: HashSet<_> = own.iter().map(|it| resolved(it)).collect();

        // The wording of a UI lies beside its DLL, or in an installation of `--with`.
        for user in with_uix.iter().copied().map(Some).chain([None]) {
            for dll in
                workspace.translations_for(user).iter().filter(|it| seen.insert(resolved(it)))
            {
                let tables = plan.add_tables(context, dll, user);
                plan.paths.extend(tables);
            }
        }
        let homes = entries.iter().filter(|it| it.is_strings).filter_map(|it| it.home.as_deref());
        for dll in with_uix.iter().copied().chain(homes) {
            plan.add_tables(context, dll, None);
        }
        // And the code that shows the strings of a `.mui` lies around that.
        for dll in others {
            if !plan.add_tables(context, dll, None).is_empty() && !plan.found.is_empty() {
                let modules = workspace
                    .modules_around(dll)
                    .into_iter()
                    .filter(|it| it.is_dir() || has_uix(context, it));
                plan.around.extend(modules.filter(|it| seen.insert(resolved(it))));
            }
        }
        plan.paths.extend(own.into_iter().chain(plan.around.iter().cloned()));
        plan
    }

    /// Notes the strings of `dll`, and gives the paths of its tables in which one matches. Their
    /// names are looked for around it, or else around `user`.
    fn add_tables(&mut self, context: &Context, dll: &Path, user: Option<&Path>) -> Vec<PathBuf> {
        let module = context.workspace.dll(dll).0;
        let tables: Vec<_> =
            members(module.as_deref()).iter().filter(|it| it.strings().is_some()).collect();
        if tables.is_empty() {
            return Vec::new();
        }
        let names = StringNames::of(&context.workspace.installation(Some(user.unwrap_or(dll))));
        let mut paths = Vec::new();
        for table in tables {
            let query = Query { pattern: Some(self.pattern), names: &HashSet::default() };
            let matching: Vec<_> =
                names.wording(table).filter(|it| query.finds_string(it)).collect();
            let path = inside_path(dll, &table.name);
            paths.extend((!matching.is_empty()).then(|| path.clone()));
            self.found.extend(matching.iter().flat_map(|it| it.names).cloned());
            self.tables.insert(path, (table.clone(), self.names.len()));
        }
        self.names.push(names);
        paths
    }

    pub fn query_for(&self, entry: &Entry) -> Query<'_> {
        let is_named = !self
            .around
            .iter()
            .any(|it| entry.home.as_ref().is_some_and(|home| home.starts_with(it)));
        Query { pattern: is_named.then_some(self.pattern), names: &self.found }
    }

    /// The strings of `entry`, if it is a table of them.
    pub fn wording_in(&self, entry: &Entry) -> Option<Vec<Wording<'_>>> {
        let (table, names) = self.tables.get(&entry.path)?;
        Some(self.names.get(*names)?.wording(table).collect())
    }
}
