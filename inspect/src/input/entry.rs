//! Something that can be read: a file, or a resource of a DLL.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use binspect_command::failure::Outcome;
use binspect_command::input::{read, start_of};
use binspect_command::paths::{folder_of, is_standard};
use binspect_formats::installation::Member;
use bytes::Bytes;

/// What separates a DLL from the name of a resource.
pub(crate) const INSIDE: char = '!';

/// How the resource `name` of a DLL is written.
pub(crate) fn inside_path(dll: &Path, name: &str) -> PathBuf {
    let mut path = dll.as_os_str().to_owned();
    path.push(format!("{INSIDE}{name}"));
    path.into()
}

#[derive(Clone)]
pub(crate) struct Entry {
    /// How it is shown.
    pub path: PathBuf,
    /// Its name, with the folders that lie between it and the one that was asked for.
    pub name: PathBuf,
    /// The folder or DLL that holds it. Standard input has none.
    pub home: Option<PathBuf>,
    /// Its content, if it is in a DLL.
    packed: Option<Arc<[u8]>>,
    /// Whether it is the strings of one language of a DLL.
    pub is_strings: bool,
}

impl Entry {
    pub fn file(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            name: path.file_name().unwrap_or_default().into(),
            home: (!is_standard(path)).then(|| folder_of(path).to_owned()),
            packed: None,
            is_strings: false,
        }
    }

    pub fn member(dll: &Path, member: &Member) -> Self {
        let entry = Self::in_dll(dll, &member.name, Arc::clone(&member.bytes));
        Self { is_strings: member.strings().is_some(), ..entry }
    }

    pub fn in_dll(dll: &Path, name: &str, bytes: Arc<[u8]>) -> Self {
        let (path, home) = (inside_path(dll, name), Some(dll.to_owned()));
        Self { path, name: name.into(), home, packed: Some(bytes), is_strings: false }
    }

    pub fn is_packed(&self) -> bool {
        self.packed.is_some()
    }

    /// Its name without any folder.
    pub fn file_name(&self) -> String {
        let name = self.name.file_name().unwrap_or_default().to_string_lossy();
        // In an installation, a resource is named after its DLL.
        name.rsplit(INSIDE).next().filter(|_| self.is_packed()).unwrap_or(&name).to_owned()
    }

    pub fn read(&self, max_size: u64) -> Outcome<Bytes> {
        self.packed
            .clone()
            .map_or_else(|| read(&self.path, max_size), |bytes| Ok(Bytes::from_owner(bytes)))
    }

    pub fn size(&self) -> u64 {
        match &self.packed {
            Some(bytes) => bytes.len() as u64,
            None => self.path.metadata().map_or(0, |file| file.len()),
        }
    }

    /// Enough of its content for any magic.
    pub fn start(&self) -> Arc<[u8]> {
        self.packed.clone().unwrap_or_else(|| start_of(&self.path).into())
    }
}
