//! A DLL or a folder, as the files and the .NET types that UIX imports from it.

use std::fmt;
use std::sync::{Arc, OnceLock};

use binspect_core::{Diagnostic, DiagnosticExt, Files, Grade, Report, ReportExt};
use binspect_iris::Assembly;
use binspect_pe as pe;
use binspect_uix::{DataTable, Set};
use foldhash::HashMap;

use super::package::{Member, Package};
use crate::neighbours::Neighbours;

/// A DLL, or a folder that has the resources of one.
pub struct Module {
    files: Arc<dyn Files>,
    neighbours: Neighbours,
    dll: Option<Arc<DllParts>>,
}

struct DllParts {
    image: Arc<[u8]>,
    resources: Arc<RawData>,
    damage: Report,
    /// Whether its files have been asked for as those of a whole module.
    is_imported: OnceLock<()>,
    assembly: OnceLock<Result<Option<Arc<Assembly>>, Diagnostic>>,
}

impl Module {
    /// A PE file, as far as it can be read. UIX imports it by `name`, which is that of the file
    /// without its extension. `table` stands in for the shared tables that it has.
    pub fn of_dll(name: &str, image: Arc<[u8]>, table: Option<Arc<DataTable>>) -> Self {
        let (resources, damage) = pe::read_resources(&image, None);
        let resources = Arc::new(RawData {
            name: name.to_owned(),
            package: Package::new(&resources),
            is_whole: !damage.has_errors(),
        });
        let (module, (is_imported, assembly)) =
            (Self::of_files(Arc::clone(&resources) as _, table), Default::default());
        Self {
            dll: Some(DllParts { image, resources, damage, is_imported, assembly }.into()),
            ..module
        }
    }

    /// The module whose resources `files` reads. It has no .NET types.
    pub fn of_files(files: Arc<dyn Files>, table: Option<Arc<DataTable>>) -> Self {
        Self { neighbours: Neighbours::new(Arc::clone(&files)).with_table(table), files, dll: None }
    }

    /// The same module, in which UIX finds these texts in place of the files of their names.
    pub(crate) fn with_stand_ins(&self, texts: HashMap<String, String>) -> Self {
        let files = Arc::new(StandIns { others: Arc::clone(&self.files), texts });
        let neighbours = Neighbours::sharing(Some(files.clone()), self.neighbours.tables.clone());
        Self { files, neighbours, dll: self.dll.clone() }
    }

    /// The name by which UIX imports it.
    pub fn name(&self) -> &str {
        self.files.name()
    }

    /// Its files.
    pub fn files(&self) -> &Arc<dyn Files> {
        &self.files
    }

    /// Its files as the neighbours of one of them.
    pub fn neighbours(&self) -> &Neighbours {
        &self.neighbours
    }

    /// The resources of a DLL.
    pub fn package(&self) -> Option<&Package> {
        Some(&self.dll.as_ref()?.resources.package)
    }

    /// What keeps the resources of a DLL from being read whole.
    pub fn damage(&self) -> Report {
        self.dll.as_ref().map(|dll| dll.damage.clone()).unwrap_or_default()
    }

    /// A warning for each part of it that was needed so far, and is damaged and so not at hand.
    pub fn unread_parts(&self) -> Report {
        let Some(dll) = &self.dll else { return Report::default() };
        let metadata = dll.assembly.get().and_then(|read| read.as_ref().err());
        let resources = dll.is_imported.get().and(dll.damage.diagnostics().first());
        let mut report = Report::default();
        report.extend(resources.or(metadata).map(|it| it.clone().graded(Grade::Warning)));
        report
    }

    /// The resources that files have so far wanted for their shared table, and that are none.
    pub fn false_tables(&self) -> Vec<&Member> {
        let members = self.package().into_iter().flat_map(Package::members);
        members.filter(|it| self.is_false_table(it)).collect()
    }

    pub(crate) fn is_false_table(&self, member: &Member) -> bool {
        self.neighbours.tables.was_table(&member.name) == Some(false)
    }

    /// Whether `member` is a data table that no file has wanted so far.
    pub(crate) fn is_unused_table(&self, member: &Member) -> bool {
        self.neighbours.tables.was_table(&member.name).is_none()
            && DataTable::is_all_of(&member.bytes)
    }

    /// Its public .NET types and their members as text, or none if it is no .NET assembly.
    ///
    /// # Errors
    /// Its metadata is damaged.
    pub fn describe_types(&self) -> Result<Option<String>, Report> {
        let Some(dll) = &self.dll else { return Ok(None) };
        let assembly = pe::read_assembly(&dll.image).map_err(Diagnostic::refusing)?;
        Ok(assembly.map(|assembly| assembly.to_string()))
    }

    pub(crate) fn image(&self) -> Option<&Arc<[u8]>> {
        Some(&self.dll.as_ref()?.image)
    }

    pub(super) fn whole_set(&self) -> Option<Arc<Set>> {
        let is_damaged = self.dll.as_ref().is_some_and(|dll| {
            dll.is_imported.get_or_init(|| ());
            dll.damage.has_errors()
        });
        self.neighbours.set.clone().filter(|_| !is_damaged)
    }

    pub(super) fn assembly(&self) -> Result<Option<Arc<Assembly>>, Diagnostic> {
        let Some(dll) = &self.dll else { return Ok(None) };
        dll.assembly.get_or_init(|| Ok(pe::read_assembly(&dll.image)?.map(Arc::new))).clone()
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Module").field(&self.name()).finish()
    }
}

/// The raw data of a DLL, which is all that Iris looks at.
#[derive(Debug)]
struct RawData {
    name: String,
    package: Package,
    is_whole: bool,
}

impl Files for RawData {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        let member = self.package.find_raw_data(name)?;
        Some((member.name.clone(), member.bytes.to_vec()))
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn names(&self) -> Option<Vec<String>> {
        let files = self.package.members().iter().filter(|member| member.is_file());
        self.is_whole.then(|| files.map(|member| member.name.clone()).collect())
    }
}

#[derive(Debug)]
struct StandIns {
    others: Arc<dyn Files>,
    texts: HashMap<String, String>,
}

impl Files for StandIns {
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)> {
        let (name, bytes) = self.others.read(name)?;
        let bytes = self.texts.get(&name).map_or(bytes, |text| text.as_bytes().into());
        Some((name, bytes))
    }

    fn name(&self) -> &str {
        self.others.name()
    }

    fn names(&self) -> Option<Vec<String>> {
        self.others.names()
    }
}
