//! What a file exports and imports, for a reader.

use binspect_core::Report;
use binspect_iris::{Declaration, Home, Interface, syntax};

use super::interface::interface;
use super::own_dependency::own_dependency;
use crate::layout::ExportKind;
use crate::load::File;

/// What a UIX file offers to others, and which it needs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// In the order of the file.
    pub exports: Vec<Exported>,
    /// The URIs of the files and .NET namespaces that it imports, in the order of the alphabet.
    pub imports: Vec<String>,
}

/// A type that a file defines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exported {
    /// Its name.
    pub name: String,
    /// The tag that defines it.
    pub kind: ExportKind,
    /// The name of its base, if it has one.
    pub base: Option<String>,
    /// The URI of the file that has that base, unless it is this one.
    pub base_file: Option<String>,
}

impl Summary {
    /// That of a compiled file called `name`, unless its shared table is not at hand.
    pub(crate) fn of_compiled(
        file: &File<'_>,
        name: Option<&str>,
        imports: Vec<String>,
    ) -> Option<Self> {
        let own = own_dependency(file, name).and_then(|owner| Some(file.names()?.home(owner)));
        Some(Self::new(&*interface(file, name)?, own.as_ref(), imports))
    }

    /// `own` is how a shared table names the file itself.
    fn new(file: &Interface, own: Option<&Home>, mut imports: Vec<String>) -> Self {
        let export = |Declaration { name, kind, definition }: &Declaration| {
            let base = definition.as_ref().and_then(|it| file.imports.get(usize::from(it.base?.0)));
            let base_file = match base.map(|it| &it.home).filter(|&home| Some(home) != own) {
                Some(Home::Uri(uri)) => Some(uri.to_string()),
                _ => None,
            };
            Exported {
                name: name.to_string(),
                kind: (*kind).into(),
                base: base.map(|it| it.name.to_string()),
                base_file,
            }
        };
        imports.sort_by_cached_key(|uri| uri.to_lowercase());
        imports.dedup();
        Self { exports: file.exports.iter().map(export).collect(), imports }
    }
}

/// The summary of what is not compiled.
#[easy_ext::ext(SummaryExt)]
pub impl Summary {
    /// That of markup, as far as it can be read.
    fn of_source(text: &str) -> Self {
        let tree = syntax::parse(text, &mut Report::default());
        let imports = tree.imports.iter().map(|it| it.uri.to_string()).collect();
        Self::new(&Interface::of_source(tree, None), None, imports)
    }
}
