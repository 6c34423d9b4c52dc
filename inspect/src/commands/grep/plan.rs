//! Where a search looks, so that words on screen lead to the code that shows them.

use std::path::{Path, PathBuf};

use binspect_formats::installation::{Member, Module, Package};
use foldhash::{HashMap, HashSet};
use regex::Regex;

use crate::context::Context;
use crate::input::{
    Entry, StringNames, Wording, dlls_in_folder, inside_path, is_dll, is_installation, translations,
};
use crate::paths::resolved;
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

impl<'a> Plan<'a> {
    pub fn new(context: &Context, named: &[PathBuf], pattern: &'a Regex) -> Self {
        let (found, tables, names, around) = Default::default();
        let mut plan = Self { paths: Vec::new(), pattern, found, tables, names, around };
        let shelf = &context.shelf;
        let has_uix = |dll: &Path| members(shelf.dll(dll).0.as_deref()).iter().any(Member::is_uix);
        let mut own = Vec::new();
        for path in named {
            own.push(path.clone());
            if is_installation(path) {
                own.extend(translations(path).into_iter().chain(dlls_in_folder(path)));
            }
        }
        let entries: Vec<_> = own.iter().flat_map(|path| shelf.named(path)).flatten().collect();
        let (packed, whole): (Vec<_>, Vec<_>) = entries.iter().partition(|it| it.is_packed());
        let dlls: Vec<_> =
            whole.iter().map(|it| it.path.as_path()).filter(|it| is_dll(it)).collect();
        let mut seen: HashSet<_> = own.iter().map(|it| resolved(it)).collect();
        let with_uix = dlls.iter().filter(|it| has_uix(it)).map(|&it| Some(it));
        let wording = with_uix.chain([None]).flat_map(|dll| shelf.translations_for(dll));
        for dll in wording.filter(|it| seen.insert(resolved(it))).collect::<Vec<_>>() {
            let tables = plan.add_tables(context, &dll, dlls.first().copied());
            plan.paths.extend(tables);
        }
        for dll in &dlls {
            // The code that shows the strings of a `.mui` is elsewhere.
            if !plan.add_tables(context, dll, None).is_empty() && !has_uix(dll) {
                let modules =
                    shelf.modules_around(dll).into_iter().filter(|it| it.is_dir() || has_uix(it));
                plan.around.extend(modules.filter(|it| seen.insert(resolved(it))));
            }
        }
        for home in packed.iter().filter(|it| it.is_strings).filter_map(|it| it.home.as_ref()) {
            plan.add_tables(context, home, None);
        }
        if plan.found.is_empty() {
            plan.around.clear();
        }
        plan.paths.extend(own.into_iter().chain(plan.around.iter().cloned()));
        plan
    }

    /// Notes the strings of `dll`, and gives the paths of its tables in which one matches. Their
    /// names are looked for around it, or else around `user`.
    fn add_tables(&mut self, context: &Context, dll: &Path, user: Option<&Path>) -> Vec<PathBuf> {
        let module = context.shelf.dll(dll).0;
        let tables: Vec<_> =
            members(module.as_deref()).iter().filter(|it| it.strings().is_some()).collect();
        if tables.is_empty() {
            return Vec::new();
        }
        let names = StringNames::of(&context.shelf.installation(Some(user.unwrap_or(dll))));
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
