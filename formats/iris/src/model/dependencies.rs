//! The types that a file takes from elsewhere, by the places that they come from.

use foldhash::{HashMap, HashSet};

use crate::name::Name;
use crate::uri::{self, Uri};

#[derive(Default)]
pub(super) struct Dependencies {
    names: HashMap<Uri, Vec<Name>>,
    /// The URIs in the order of their first use, by the [`stem`] of their file.
    by_stem: HashMap<String, Vec<Uri>>,
    modules: HashSet<String>,
    /// The modules of the URIs that name a resource.
    resource_modules: HashSet<Option<String>>,
}

impl Dependencies {
    pub fn add(&mut self, uri: &Uri, name: &Name) {
        let names = self.names.entry(uri.clone()).or_default();
        if names.is_empty() {
            self.by_stem.entry(stem(uri)).or_default().push(uri.clone());
            self.modules.extend(uri::module(uri));
            self.resource_modules.extend(uri::is_resource(uri).then(|| uri::module(uri)));
        }
        names.push(name.clone());
    }

    pub fn names_from(&self, uri: &Uri) -> &[Name] {
        self.names.get(uri).map_or(&[], Vec::as_slice)
    }

    /// The URIs that can mean a file of the same name as `uri` does.
    pub fn namesakes(&self, uri: &Uri) -> &[Uri] {
        self.by_stem.get(&stem(uri)).map_or(&[], Vec::as_slice)
    }

    pub fn has_module(&self, module: &str) -> bool {
        self.modules.contains(module)
    }

    /// Whether any is a resource of another module than this.
    pub fn has_resource_outside(&self, module: &Option<String>) -> bool {
        self.resource_modules.iter().any(|other| other != module)
    }
}

/// What the names of a file as markup and compiled have in common.
fn stem(uri: &Uri) -> String {
    uri::fold(uri::file_name(uri).split('.').next().unwrap_or_default())
}
