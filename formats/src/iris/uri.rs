//! The URIs by which markup names other files and .NET namespaces.
//!
//! Windows finds modules and resources in any letter case, so all of these compare as [`fold`] does.

use std::hash::{Hash, Hasher};
use std::ops::Deref;

use super::name::Name;

/// A URI as it was written, which equals the same one in another letter case.
#[derive(Clone, Debug)]
pub(crate) struct Uri {
    text: Name,
    folded: Name,
}

impl From<&str> for Uri {
    fn from(text: &str) -> Self {
        Self { text: text.into(), folded: fold(text).as_str().into() }
    }
}

impl Deref for Uri {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl PartialEq for Uri {
    fn eq(&self, other: &Self) -> bool {
        self.folded == other.folded
    }
}

impl Eq for Uri {}

impl Hash for Uri {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.folded.hash(state);
    }
}

/// The one form of all the ways to write a URI, or the name of a module or a file.
pub(crate) fn fold(text: &str) -> String {
    text.to_lowercase()
}

/// Whether it is a namespace of a .NET assembly, and not markup.
pub(crate) fn is_assembly(uri: &str) -> bool {
    uri.starts_with("assembly://")
}

/// Whether it is the .NET namespace that has the twins of the built-in types.
pub(crate) fn is_system(uri: &str) -> bool {
    is_assembly(uri) && uri.ends_with("/System")
}

/// The module of `res://MODULE!NAME`, folded. Windows adds `.dll` where it is missing.
pub(crate) fn module(uri: &str) -> Option<String> {
    let module = fold(uri.split_once("://")?.1.split_once('!')?.0);
    Some(module.strip_suffix(".dll").map(str::to_owned).unwrap_or(module))
}

/// The name of the file or resource that it ends in.
pub(crate) fn file_name(uri: &str) -> &str {
    uri.rsplit(['!', '/', '\\']).next().unwrap_or(uri)
}

/// The names that its file can have: `NAME.uib` stands in for `NAME.uix`, and comes first.
pub(crate) fn file_names(uri: &str) -> [String; 2] {
    let name = file_name(uri);
    [format!("{}.uib", name.rsplit_once('.').map_or(name, |(stem, _)| stem)), name.to_owned()]
}

/// Whether it can mean a file called `name`.
pub(crate) fn names_file(uri: &str, name: &str) -> bool {
    file_names(uri).iter().any(|known| fold(known) == fold(name))
}
