//! The URIs by which markup names other files and .NET namespaces.
//!
//! Windows finds modules and resources in any letter case, so all of these compare as [`fold`] does.

use std::hash::{Hash, Hasher};
use std::ops::Deref;

use super::name::Name;

/// A URI as it was written, which equals the same one in another letter case.
#[derive(Clone, Debug)]
pub struct Uri {
    text: Name,
    folded: Name,
}

/// The assembly that has the primitive types of .NET.
pub const CORE_ASSEMBLY: &str = "mscorlib";
const ASSEMBLY_SCHEME: &str = "assembly://";
const RESOURCE_SCHEME: &str = "res://";
const MARKUP_EXTENSIONS: [&str; 2] = ["uix", "xml"];

impl Uri {
    /// The URI that imports a namespace of an assembly.
    pub fn of_namespace(assembly: &str, namespace: &str) -> Self {
        format!("{ASSEMBLY_SCHEME}{assembly}/{namespace}").as_str().into()
    }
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
pub fn fold(text: &str) -> String {
    text.to_lowercase()
}

/// Whether a URI names a resource of a module.
pub fn is_resource(uri: &str) -> bool {
    uri.get(..RESOURCE_SCHEME.len()).is_some_and(|it| it.eq_ignore_ascii_case(RESOURCE_SCHEME))
}

/// Whether a URI names a file on disk.
pub fn is_file(uri: &str) -> bool {
    fold(uri).starts_with("file://")
}

/// Whether it has a form that an `xmlns` can import.
pub(crate) fn is_importable(uri: &str) -> bool {
    is_assembly(uri) || is_file(uri) || (is_resource(uri) && written_module(uri).is_some())
}

/// Whether it is a namespace of a .NET assembly, and not markup.
pub fn is_assembly(uri: &str) -> bool {
    uri.starts_with(ASSEMBLY_SCHEME)
}

/// The assembly and the namespace of `assembly://A/N`, less any version that follows A.
pub fn namespace(uri: &str) -> Option<(&str, &str)> {
    let (assembly, namespace) = uri.strip_prefix(ASSEMBLY_SCHEME)?.rsplit_once('/')?;
    Some((assembly.split(',').next()?.trim(), namespace))
}

/// Whether it is the .NET namespace that has the twins of the built-in types.
pub fn is_system(uri: &str) -> bool {
    is_assembly(uri) && uri.ends_with("/System")
}

/// The module of `res://MODULE!NAME`.
pub fn written_module(uri: &str) -> Option<&str> {
    Some(uri.split_once("://")?.1.split_once('!')?.0)
}

/// That module, [folded](fold_module).
pub fn module(uri: &str) -> Option<String> {
    written_module(uri).map(fold_module)
}

/// The one form of the name of a module. Windows adds `.dll` where it is missing.
pub fn fold_module(name: &str) -> String {
    let name = fold(name);
    name.strip_suffix(".dll").map(str::to_owned).unwrap_or(name)
}

/// The name of the file or resource that it ends in.
pub fn file_name(uri: &str) -> &str {
    uri.rsplit(['!', '/', '\\']).next().unwrap_or(uri)
}

/// The names that its file can have: `NAME.uib` stands in for `NAME.uix`, and comes first.
pub fn file_names(uri: &str) -> Vec<String> {
    let name = file_name(uri);
    let stem = match name.rsplit_once('.') {
        None => name,
        Some((stem, end)) if MARKUP_EXTENSIONS.iter().any(|it| it.eq_ignore_ascii_case(end)) => {
            stem
        }
        Some(_) => return vec![name.to_owned()],
    };
    vec![[stem, ".uib"].concat(), name.to_owned()]
}

/// Whether it can mean a file called `name`.
pub fn names_file(uri: &str, name: &str) -> bool {
    let name = fold(name);
    file_names(uri).iter().any(|known| fold(known) == name)
}
