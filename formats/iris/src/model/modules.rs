//! Where the files and assemblies of a world come from, and which file a URI means.

use std::sync::Arc;

use binspect_core::nearest;

use super::assembly::Assembly;
use super::interface::Interface;
use crate::uri::{self, Uri};

/// Each name that is compared nearly costs a pass over all of a file's.
const MOST_COMPARED: usize = 8;

/// What a module has under the name of a file.
#[derive(Clone)]
pub enum Lookup {
    Found(Arc<Interface>),
    /// The file is markup with mistakes in its syntax.
    Faulty,
    /// It is there, and tells no interface for another reason.
    Unreadable,
    Missing,
}

/// Which is wanted, where a module has both `NAME.uix` and `NAME.uib`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Source,
    Compiled,
}

/// The files that lie together, in a folder or a DLL.
pub trait Module {
    /// The name of the folder or the DLL. It is often that of the module, but a copy can have any.
    fn name(&self) -> &str;

    /// The file that `uri` ends in, whatever module it names.
    fn file(&self, uri: &str, preferred: Form) -> Lookup;

    /// The names to suggest for a file that it lacks. A folder that may have only a part of its
    /// module gives none, since the file may then be elsewhere.
    fn candidates(&self) -> Option<Arc<[String]>>;
}

/// The modules of an installation, by their [folded](uri::fold_module) names.
pub trait Modules: Send + Sync {
    fn module(&self, name: &str) -> Option<Arc<dyn Module>>;

    fn assembly(&self, name: &str) -> Option<Arc<Assembly>>;
}

/// Whether `found`, which has the file name of `uri` and lies in `here`, is also of its module.
/// Many modules have a `Styles.uix`, and a folder does not say which one it was.
pub(super) fn is_meant(
    importer: &Interface,
    uri: &Uri,
    found: &Interface,
    here: Option<&str>,
) -> bool {
    let wanted = uri::module(uri);
    if let (Some(wanted), Some(known)) =
        (&wanted, found.module.as_ref().or(importer.module.as_ref()))
    {
        return wanted == known;
    }
    let here = here.map(uri::fold_module);
    let is_here = wanted.is_some() && wanted == here;
    if is_here && (importer.source.is_some() || found.source.is_some()) {
        return true;
    }
    // Only a shared table makes a compiled file name itself.
    let names_it = |file: &Interface| !file.dependencies().names_from(uri).is_empty();
    if importer.is_named_by(uri) || (found.module.is_none() && names_it(found)) {
        return false;
    }
    if is_here {
        return true;
    }
    // The importer has a name of its own for the module that is here, and this is not it.
    let dependencies = importer.dependencies();
    if wanted.is_some() && here.is_some_and(|here| dependencies.has_module(&here)) {
        return false;
    }
    let likeness = Likeness::of(importer, uri, found);
    // Markup that imports from several modules cannot have them all here.
    if importer.source.is_some() && dependencies.has_resource_outside(&wanted) {
        let wanted = dependencies.names_from(uri).iter();
        let mut missing = wanted.filter(|name| !found.offers(name)).take(MOST_COMPARED);
        if missing.any(|name| nearest(name, found.names()).is_none()) {
            return false;
        }
    }
    let rival =
        dependencies.namesakes(uri).iter().find(|&other| other != uri && found.is_named_by(other));
    likeness > Likeness::None
        && rival.is_none_or(|it| Likeness::of(importer, it, found) <= likeness)
}

/// How much a file offers of what is imported from a URI.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    None,
    /// It has a name that is nearly one of them, so that may be misspelt.
    Near,
    Some,
    All,
}

impl Likeness {
    fn of(importer: &Interface, uri: &Uri, file: &Interface) -> Self {
        let wanted = importer.dependencies().names_from(uri).iter();
        if wanted.clone().all(|name| file.offers(name)) {
            Self::All
        } else if wanted.clone().any(|name| file.offers(name)) {
            Self::Some
        } else if wanted.take(MOST_COMPARED).any(|name| nearest(name, file.names()).is_some()) {
            Self::Near
        } else {
            Self::None
        }
    }
}
