//! The files that lie together, in a folder or a DLL.

use std::any::Any;
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, Weak};

use binspect_core::{Files, Report, ReportExt, is_text};
use binspect_iris::{Form, Interface, Lookup, Module, Modules, syntax, uri};
use foldhash::HashMap;

use super::interface::interface;
use super::shared_tables::SharedTables;
use crate::layout::{IRIS_3_MAGIC, MAGIC};
use crate::load::{Catalog, File};

/// Whether Iris takes a file for markup, whatever its name.
pub fn is_markup(bytes: &[u8]) -> bool {
    // A control character near the start is a mistake in markup, and does not make it a binary.
    let is_text = (!bytes.is_empty() && is_text(bytes)) || bytes.starts_with(b"<");
    is_text && ![MAGIC, IRIS_3_MAGIC].iter().any(|it| bytes.starts_with(it))
}

type Erased = Arc<dyn Any + Send + Sync>;
type Once<T> = Arc<OnceLock<T>>;

/// UIX files, compiled or markup, that can import each other. Each is read once, when it is first needed.
pub struct Set {
    files: Arc<dyn Files>,
    shared: SharedTables,
    interfaces: Mutex<HashMap<String, Once<Lookup>>>,
    tables: Mutex<Vec<CachedTable>>,
    names: OnceLock<Option<Arc<[String]>>>,
    candidates_given: AtomicUsize,
}

/// What is known about a shared table among some modules. The weak pointers keep their addresses
/// from being used again.
struct CachedTable {
    table: Weak<Catalog>,
    modules: Option<Weak<dyn Modules>>,
    result: Once<Erased>,
}

impl Set {
    /// The set that `files` reads.
    pub fn new(files: Arc<dyn Files>, shared: SharedTables) -> Self {
        let (interfaces, tables, names, candidates_given) = Default::default();
        Self { files, shared, interfaces, tables, names, candidates_given }
    }

    /// That of the file which has just this name.
    fn interface(&self, name: &str) -> Lookup {
        let Ok(mut interfaces) = self.interfaces.lock() else { return Lookup::Unreadable };
        let slot = Arc::clone(interfaces.entry(uri::fold(name)).or_default());
        drop(interfaces);
        let load = || match self.files.read(name) {
            Some((name, bytes)) => self.read(&name, &bytes),
            None => Lookup::Missing,
        };
        slot.get_or_init(load).clone()
    }

    fn read(&self, name: &str, bytes: &[u8]) -> Lookup {
        let mut report = Report::default();
        if is_markup(bytes) {
            let Ok((text, lint)) = syntax::decode(bytes) else { return Lookup::Faulty };
            report.extend(lint);
            let tree = syntax::parse(&text, &mut report);
            if report.has_errors() {
                return Lookup::Faulty;
            }
            return Lookup::Found(Interface::of_source(tree, Some(name)).into());
        }
        let file = File::load_tables(bytes, &self.shared, &mut report);
        interface(&file, Some(name))
            .filter(|_| !report.is_broken())
            .map_or(Lookup::Unreadable, Lookup::Found)
    }

    /// What `work` makes of a shared table, done once for the whole set.
    pub(super) fn once_for<T: Any + Send + Sync>(
        &self,
        table: &Arc<Catalog>,
        modules: Option<&Arc<dyn Modules>>,
        work: impl FnOnce() -> T,
    ) -> Option<Arc<T>> {
        let (table, modules) = (Arc::downgrade(table), modules.map(Arc::downgrade));
        let address =
            |modules: &Option<Weak<dyn Modules>>| modules.as_ref().map(|it| it.as_ptr().addr());
        let mut tables = self.tables.lock().ok()?;
        let known = tables
            .iter()
            .find(|it| it.table.ptr_eq(&table) && address(&it.modules) == address(&modules));
        let slot = known.map(|it| Arc::clone(&it.result)).unwrap_or_else(|| {
            let result = Arc::default();
            tables.push(CachedTable { table, modules, result: Arc::clone(&result) });
            result
        });
        drop(tables);
        Arc::clone(slot.get_or_init(|| Arc::new(work()))).downcast().ok()
    }
}

impl Module for Set {
    fn name(&self) -> &str {
        self.files.name()
    }

    fn file(&self, uri: &str, preferred: Form) -> Lookup {
        let mut names = uri::file_names(uri);
        if preferred == Form::Source {
            names.reverse();
        }
        let mut lookup = Lookup::Missing;
        for name in &names {
            match self.interface(name) {
                Lookup::Missing => {}
                // Where markup is wanted, what was compiled from it earlier would hide its mistake.
                unusable @ (Lookup::Faulty | Lookup::Unreadable) if preferred == Form::Compiled => {
                    lookup = unusable
                }
                found => return found,
            }
        }
        lookup
    }

    fn candidates(&self) -> Option<Arc<[String]>> {
        /// How many names may be compared in all, so that many mistakes in a large module stay quick.
        const BUDGET: usize = 1 << 20;
        let names = self.names.get_or_init(|| self.files.names().map(Into::into)).clone()?;
        let spent = self.candidates_given.fetch_add(names.len(), Ordering::Relaxed);
        Some(if spent < BUDGET { names } else { Arc::default() })
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.files.fmt(f)
    }
}
