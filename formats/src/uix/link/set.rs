//! The files that lie together, in a folder or a DLL.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock};

use foldhash::HashMap;

use super::interface::interface;
use crate::diagnostic::Report;
use crate::iris::{Interface, Modules, uri};
use crate::uix::load::{Catalog, DataTables, File};

/// Reads the neighbours of a file, since the library opens no files itself.
pub trait Files: DataTables {
    /// The true name and the bytes of the file called `name`, which is untrusted text in any letter case.
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)>;

    /// The name of the folder, or of the DLL without its extension.
    fn name(&self) -> &str;
}

type Known = Arc<dyn Any + Send + Sync>;
type Once<T> = Arc<OnceLock<T>>;

/// Compiled UIX files that can import each other. Each is read once, when it is first needed.
pub struct Set {
    files: Arc<dyn Files>,
    interfaces: Mutex<HashMap<String, Once<Option<Arc<Interface>>>>>,
    /// What is known about each shared table, which is kept alive so that its address stays its own.
    tables: Mutex<Vec<(Arc<Catalog>, Once<Known>)>>,
}

impl Set {
    /// The set that `files` reads.
    pub fn new(files: Arc<dyn Files>) -> Self {
        Self { files, interfaces: Mutex::default(), tables: Mutex::default() }
    }

    /// What `work` makes of a shared table, done once for the whole set.
    pub(super) fn once_for<T: Any + Send + Sync>(
        &self,
        table: &Arc<Catalog>,
        work: impl FnOnce() -> T,
    ) -> Option<Arc<T>> {
        let mut tables = self.tables.lock().ok()?;
        if !tables.iter().any(|(known, _)| Arc::ptr_eq(known, table)) {
            tables.push((Arc::clone(table), Arc::default()));
        }
        let slot = Arc::clone(&tables.iter().find(|(known, _)| Arc::ptr_eq(known, table))?.1);
        drop(tables);
        Arc::clone(slot.get_or_init(|| Arc::new(work()))).downcast().ok()
    }
}

impl Modules for Set {
    fn name(&self) -> &str {
        self.files.name()
    }

    fn file(&self, uri: &str) -> Option<Arc<Interface>> {
        let key = uri::fold(uri::file_name(uri));
        let slot = Arc::clone(self.interfaces.lock().ok()?.entry(key).or_default());
        let load = |name: &String| {
            let ((name, bytes), mut report) = (self.files.read(name)?, Report::default());
            let file = File::load_tables(&bytes, Some(&*self.files), &mut report);
            interface(&file, Some(&name)).filter(|_| !report.is_broken())
        };
        slot.get_or_init(|| uri::file_names(uri).iter().find_map(load)).clone()
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.files.fmt(f)
    }
}
