//! The UIX of a DLL, linked and checked as Iris would load it.

use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;

use super::codes::NOT_UIX;
use super::package::{Member, Package};
use crate::api::{Binary, FileKind, Format, Options};
use crate::diagnostic::Report;
use crate::text::{decode_text, is_text};
use crate::uix::{self, DataTable, DataTables, Files};

/// A package as the files that its UIX imports.
#[derive(Debug)]
pub(super) struct Module {
    pub package: Package,
    pub name: String,
    /// The tables that stand in for its own.
    given_tables: Option<Arc<dyn DataTables>>,
    /// What has been asked for as a shared table, by the name of its member.
    tables: Mutex<HashMap<String, Option<Arc<DataTable>>>>,
}

impl DataTables for Module {
    fn find(&self, name: &str) -> Option<Arc<DataTable>> {
        let own = self.package.find_raw_data(name).and_then(|member| {
            let mut tables = self.tables.lock().unwrap_or_else(PoisonError::into_inner);
            let parse = || DataTable::parse(&member.bytes).ok().map(Arc::new);
            tables.entry(member.name.clone()).or_insert_with(parse).clone()
        });
        self.given_tables.as_ref().and_then(|given| given.find(name)).or(own)
    }
}

impl Files for Module {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        let member = self.package.find_raw_data(name)?;
        Some((member.name.clone(), member.bytes.to_vec()))
    }

    fn name(&self) -> &str {
        &self.name
    }
}

/// A module, and what has been learnt of its imports.
#[derive(Debug)]
pub(super) struct Linked {
    pub module: Arc<Module>,
    set: Arc<uix::Set>,
}

impl Linked {
    pub fn new(package: Package, name: &str, given_tables: Option<Arc<dyn DataTables>>) -> Self {
        let (name, tables) = (name.to_owned(), Mutex::default());
        let module = Arc::new(Module { package, name, given_tables, tables });
        Self { set: Arc::new(uix::Set::new(Arc::clone(&module) as _)), module }
    }

    /// The same module with other resources.
    pub fn with(&self, package: Package) -> Self {
        Self::new(package, &self.module.name, self.module.given_tables.clone())
    }

    /// The options for a file called `name` in it.
    pub fn options(&self, name: &str) -> Options {
        Options {
            data_tables: Some(Arc::clone(&self.module) as _),
            set: Some(Arc::clone(&self.set)),
            name: Some(name.to_owned()),
            ..Options::default()
        }
    }

    /// Whether a file that has been checked shares `member` as its table, and that is none.
    pub fn is_false_table(&self, member: &Member) -> bool {
        let tables = self.module.tables.lock().unwrap_or_else(PoisonError::into_inner);
        tables.get(&member.name).is_some_and(Option::is_none)
    }

    /// What is wrong with a member as UIX.
    pub fn check(&self, member: &Member) -> Report {
        let bytes = &*member.bytes;
        if is_markup(bytes) {
            // Markup goes in as it is, and Iris compiles it.
            return decode_text(bytes)
                .map_or_else(|report| report, |text| uix::check_markup(&text));
        }
        match FileKind::by_magic(bytes) {
            Some(FileKind::Binary(format)) if format != Format::Uix => not_uix(format),
            _ => Binary::open(bytes, Format::Uix, &self.options(&member.name)).report().clone(),
        }
    }
}

/// Whether Iris takes a resource for markup.
pub(super) fn is_markup(bytes: &[u8]) -> bool {
    !bytes.is_empty() && FileKind::by_magic(bytes).is_none() && is_text(bytes)
}

pub(super) fn not_uix(format: Format) -> Report {
    NOT_UIX.says(format!("this is {format}, and Iris would load it as UIX")).into()
}
