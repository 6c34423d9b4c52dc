//! A shared table names each of its files as a dependency, and does not say which is which.

use binspect_iris::uri;
use foldhash::{HashMap, HashSet};

use crate::layout::{Owner, items};
use crate::load::File;

/// The dependency by which the shared table of `file`, which may be called `name`, means that file.
pub(crate) fn own_dependency(file: &File<'_>, name: Option<&str>) -> Option<Owner> {
    let (module, names) = (uri::module(file.shared_uri()?), file.names()?);
    let own = &file.own.tables;
    let offered = own
        .declarations
        .iter()
        .map(|export| export.name)
        .chain(own.aliases.iter().map(|alias| alias.alias));
    let offered: HashSet<_> = offered.map(|name| names.string(name)).collect();
    let is_in_module = |uri: &str| !uri::is_assembly(uri) && uri::module(uri) == module;
    // For each dependency, whether the file offers all that is imported from it.
    let mut fits = HashMap::default();
    for import in items(&names.tables.types) {
        let fits = fits.entry(import.owner.0).or_insert(true);
        *fits = *fits && offered.contains(&names.string(import.name));
    }
    let candidates = fits.into_iter().filter(|&(_, fits)| fits).map(|(owner, _)| Owner(owner));
    let candidates: Vec<_> = candidates
        .filter_map(|owner| Some((owner, names.uri_of(owner).filter(|uri| is_in_module(uri))?)))
        .collect();
    let is_named = |(_, uri): &&(Owner, &str)| name.is_some_and(|name| uri::names_file(uri, name));
    let by_name = candidates.iter().filter(is_named).min_by_key(|(owner, _)| owner.0);
    // A copy under another name is still the same file, unless it derives from its namesake.
    let extends_namesake =
        own.declarations.iter().zip(file.definitions()).any(|(export, definition)| {
            let base = definition
                .base
                .and_then(|base| items(&names.tables.types).get(usize::from(base.0)));
            base.is_some_and(|base| names.string(base.name) == names.string(export.name))
        });
    by_name
        .or(candidates.first().filter(|_| candidates.len() == 1 && !extends_namesake))
        .map(|&(owner, _)| owner)
}
