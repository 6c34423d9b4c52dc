//! Finds the file that a URI means, and the type that a name does.

use std::cell::RefCell;
use std::sync::Arc;

use foldhash::HashMap;

use super::interface::{ExportId, Home, Interface, Item, TypeId, TypeName};
use super::types::{Export, File, Meaning, Type};
use crate::diagnostic::limits;
use crate::iris::builtins::BuiltIn;
use crate::iris::uri::{self, Uri};
use crate::text;

/// The files that lie together, in a folder or a DLL.
pub(crate) trait Modules {
    /// The name of the folder or the DLL. It is often that of the module, but a copy can have any.
    fn name(&self) -> &str;

    /// The file that `uri` ends in, whatever module it names.
    fn file(&self, uri: &str) -> Option<Arc<Interface>>;
}

/// A name that leads nowhere, and the file in which it was looked for unless it is to be built in.
pub(crate) struct Unresolved(pub Option<Arc<Interface>>);

/// The address of an importer, which the world or its modules keep alive, and what it imports.
type Dependency = (usize, Uri);

/// All types, as one file sees and names them.
pub(crate) struct World<'a> {
    this: File,
    modules: Option<&'a dyn Modules>,
    reached: RefCell<HashMap<Dependency, Option<File>>>,
}

impl<'a> World<'a> {
    pub fn new(this: Arc<Interface>, modules: Option<&'a dyn Modules>) -> Self {
        let this = File { interface: this, home: Home::ThisFile };
        Self { this, modules, reached: RefCell::default() }
    }

    /// The file at its centre.
    pub fn this(&self) -> &Arc<Interface> {
        &self.this.interface
    }

    pub fn own_type(&self, id: ExportId) -> Type {
        Export { file: self.this.clone(), id }.into()
    }

    /// The type that the file at the centre means by `name`.
    pub fn resolve(&self, name: &TypeName) -> Result<Type, Unresolved> {
        Ok(self.named(&self.this, name, self.follow(&self.this, name)?))
    }

    /// The type that the file at the centre imports as `id`.
    pub fn import(&self, id: TypeId) -> Type {
        self.import_of(&self.this, id)
    }

    /// The type that `file` imports as `id`.
    pub fn import_of(&self, file: &File, id: TypeId) -> Type {
        match file.interface.imports.get(usize::from(id.0)) {
            Some(name) => self.named(file, name, self.follow(file, name).unwrap_or(Meaning::Error)),
            None => Type::new(TypeName { home: Home::BuiltIn, name: "?".into() }, Meaning::Error),
        }
    }

    /// What `file` calls `name`, under the name that the file at the centre would give it.
    fn named(&self, file: &File, TypeName { home, name }: &TypeName, meaning: Meaning) -> Type {
        let home = match (home, &meaning) {
            (_, Meaning::Markup(export))
                if export.file.home == Home::ThisFile && export.name() == *name =>
            {
                Home::ThisFile
            }
            (Home::ThisFile, _) => file.home.clone(),
            _ => home.clone(),
        };
        Type::new(TypeName { home, name: name.clone() }, meaning)
    }

    /// Follows `name` through any aliases.
    fn follow(&self, importer: &File, name: &TypeName) -> Result<Meaning, Unresolved> {
        let (mut file, mut wanted) = (importer.clone(), name.clone());
        for hops in 0..limits::UIX_CHAIN {
            // An alias that leads nowhere is the fault of its own file.
            let missing =
                |file| if hops == 0 { Err(Unresolved(file)) } else { Ok(Meaning::Absent) };
            match &wanted.home {
                Home::BuiltIn => {
                    return BuiltIn::spelt(&wanted.name)
                        .map_or_else(|| missing(None), |it| Ok(Meaning::BuiltIn(it)));
                }
                Home::ThisFile => {}
                Home::Uri(uri) if uri::is_assembly(uri) => return Ok(Meaning::Foreign),
                Home::Uri(uri) => match self.reach(&file.interface, uri) {
                    Some(found) => file = found,
                    None => return Ok(Meaning::Absent),
                },
            }
            let alias = match file.interface.item(&wanted.name) {
                Some(Item::Export(id)) => return Ok(Meaning::Markup(Export { file, id })),
                Some(Item::Alias(position)) => file.interface.aliases.get(position),
                None => None,
            };
            let Some(alias) = alias else { return missing(Some(file.interface)) };
            wanted = alias.target.clone();
        }
        Err(Unresolved(Some(file.interface)))
    }

    /// The file that `importer` means by `uri`, if it is at hand.
    fn reach(&self, importer: &Arc<Interface>, uri: &Uri) -> Option<File> {
        let find = || {
            let found = if self.this().is_named_by(uri) {
                self.this.clone()
            } else {
                File { interface: self.modules?.file(uri)?, home: Home::Uri(uri.clone()) }
            };
            self.is_meant(importer, uri, &found.interface).then_some(found)
        };
        let dependency = (Arc::as_ptr(importer).addr(), uri.clone());
        self.reached.borrow_mut().entry(dependency).or_insert_with(find).clone()
    }

    /// Whether `found`, which has the file name of `uri`, is also of its module. Many modules have
    /// a `Styles.uix`, and a folder does not say which one it was.
    fn is_meant(&self, importer: &Interface, uri: &Uri, found: &Interface) -> bool {
        let wanted = uri::module(uri);
        if let (Some(wanted), Some(known)) =
            (&wanted, found.module.as_ref().or(importer.module.as_ref()))
        {
            return wanted == known;
        }
        // Only a shared table makes a file name itself.
        let names_it = |file: &Interface| file.dependencies().any(|(other, _)| other == uri);
        if importer.is_named_by(uri) || (found.module.is_none() && names_it(found)) {
            return false;
        }
        let here = self.modules.map(|modules| uri::fold(modules.name()));
        if wanted.is_some() && wanted == here {
            return true;
        }
        // The importer has a name of its own for the module that is here, and this is not it.
        let mut others =
            importer.dependencies().map(|(other, _)| other).filter(|&other| other != uri);
        if wanted.is_some()
            && here.is_some()
            && others.clone().any(|other| uri::module(other) == here)
        {
            return false;
        }
        let likeness = Likeness::of(importer, uri, found);
        let rival = others.find(|other| found.is_named_by(other));
        likeness > Likeness::None
            && rival.is_none_or(|it| Likeness::of(importer, it, found) <= likeness)
    }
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
        /// Each name that is compared nearly costs a pass over all of the file's.
        const MOST_COMPARED: usize = 8;
        let wanted = importer.dependencies().filter(|(from, _)| *from == uri).map(|(_, name)| name);
        if wanted.clone().all(|name| file.offers(name)) {
            Self::All
        } else if wanted.clone().any(|name| file.offers(name)) {
            Self::Some
        } else if wanted.take(MOST_COMPARED).any(|name| text::nearest(name, file.names()).is_some())
        {
            Self::Near
        } else {
            Self::None
        }
    }
}
