//! Finds the file that a URI means, and the type that a name does.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use binspect_core::{clip, limits};
use foldhash::{HashMap, HashSet};

use super::assembly::Assembly;
use super::interface::{ExportId, Home, Interface, Offered, TypeId, TypeName};
use super::member::Overloads;
use super::modules::{Form, Lookup, Module, Modules, is_meant};
use super::types::{Export, File, Meaning, Type};
use crate::builtins::{BuiltIn, MemberKind};
use crate::name::Name;
use crate::uri::{self, Uri};

/// Why a name leads nowhere.
#[derive(Clone)]
pub enum Unresolved {
    NotBuiltIn,
    NotExported(Arc<Interface>),
    /// Its module is at hand, and one of these files of that may be meant.
    NoFile(Uri, Arc<[String]>),
    /// The assembly has no type of this name, which has its namespace.
    NoClass(Arc<Assembly>, String),
    NotPublic(Arc<Assembly>, String),
    /// The URI of an assembly does not end in a namespace.
    NoNamespace(Uri),
    NoScheme(Uri),
    /// More than [`limits::UIX_CHAIN`] aliases lead on from it.
    TooManyAliases,
}

/// The address of an importer, which the world or its modules keep alive, and what it imports.
type Dependency = (usize, Uri);

/// The file that a URI means, which may not be at hand.
type Reached = Result<Option<File>, Unresolved>;

/// All types, as one file sees and names them.
pub struct World<'a> {
    this: File,
    /// The files that lie with it.
    here: Option<&'a dyn Module>,
    modules: Option<&'a dyn Modules>,
    reached: RefCell<HashMap<Dependency, Reached>>,
    assemblies: RefCell<HashMap<String, Option<Arc<Assembly>>>>,
    absent: RefCell<BTreeSet<String>>,
    /// The other files in which a mistake has been met.
    faulty: RefCell<HashSet<Uri>>,
    /// Which of the two it takes, where a file lies both as markup and compiled.
    form: Form,
    pub(super) overloads: RefCell<HashMap<(TypeName, MemberKind, Name), Overloads>>,
    pub(super) required: RefCell<HashMap<TypeName, Rc<[Name]>>>,
}

impl<'a> World<'a> {
    pub fn new(
        this: Arc<Interface>,
        here: Option<&'a dyn Module>,
        modules: Option<&'a dyn Modules>,
    ) -> Self {
        // Markup goes with the markup around it, which is newer than what was compiled from that.
        let form = if this.source.is_some() { Form::Source } else { Form::Compiled };
        let this = File { interface: this, home: Home::ThisFile, module: None };
        let (reached, assemblies, absent, faulty, overloads, required) = Default::default();
        Self { this, here, modules, reached, assemblies, absent, faulty, form, overloads, required }
    }

    /// The same surroundings, with the markup `source` in the place of the file at the centre.
    pub fn with_source(&self, mut source: Interface) -> Self {
        source.file_name.clone_from(&self.this().file_name);
        source.module.clone_from(&self.this().module);
        Self { form: self.form, ..Self::new(source.into(), self.here, self.modules) }
    }

    /// The file at its centre.
    pub fn this(&self) -> &Arc<Interface> {
        &self.this.interface
    }

    pub fn centre(&self) -> &File {
        &self.this
    }

    pub fn own_type(&self, id: ExportId) -> Type {
        Export { file: self.this.clone(), id }.into()
    }

    /// The type that the file at the centre means by `name`.
    pub fn resolve(&self, name: &TypeName) -> Result<Type, Unresolved> {
        self.resolve_in(&self.this, name)
    }

    /// The type that `file` means by `name`.
    pub fn resolve_in(&self, file: &File, name: &TypeName) -> Result<Type, Unresolved> {
        Ok(self.named(file, name, self.follow(file, name)?))
    }

    /// The type that the file at the centre imports as `id`.
    pub fn import(&self, id: TypeId) -> Type {
        self.import_of(&self.this, id)
    }

    /// The type that `file` imports as `id`.
    pub fn import_of(&self, file: &File, id: TypeId) -> Type {
        match file.interface.imports.get(usize::from(id.0)) {
            Some(name) => self.named(
                file,
                name,
                self.follow(file, name).unwrap_or_else(|_| {
                    self.note_faulty(file);
                    Meaning::Error
                }),
            ),
            None => Type::error(),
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
        let mut passed = Vec::new();
        for hops in 0..=limits::UIX_CHAIN {
            let alias_file = (hops > 0).then(|| file.clone());
            // An alias that leads nowhere is the fault of its own file.
            let missing = |why| {
                self.note_faulty(alias_file.as_ref().ok_or(why)?);
                Ok(Meaning::Absent)
            };
            match &wanted.home {
                Home::BuiltIn => {
                    return BuiltIn::spelt(&wanted.name).map_or_else(
                        || missing(Unresolved::NotBuiltIn),
                        |it| Ok(Meaning::BuiltIn(it)),
                    );
                }
                Home::ThisFile => {}
                Home::Uri(uri) if uri::is_assembly(uri) => {
                    self.depend_on(uri)?;
                    return self.managed(&wanted).or_else(missing);
                }
                Home::Uri(uri) => match self.reach(&file, uri) {
                    Ok(Some(found)) => file = found,
                    Ok(None) => return Ok(Meaning::Absent),
                    Err(why) => return missing(why),
                },
            }
            let alias = match file.interface.item(&wanted.name) {
                Some(Offered::Export(id)) => return Ok(Meaning::Markup(Export { file, id })),
                Some(Offered::Alias(position)) => file.interface.aliases.get(position),
                None => None,
            };
            let Some(alias) = alias else {
                return missing(Unresolved::NotExported(file.interface));
            };
            if passed.contains(&std::ptr::from_ref(alias)) {
                return Err(Unresolved::NotExported(file.interface));
            }
            passed.push(alias);
            wanted = alias.target.clone();
        }
        Err(Unresolved::TooManyAliases)
    }

    /// Whether the file of `uri` has mappings, or is not at hand. Merely loading one has an effect.
    pub fn may_have_mappings(&self, uri: &Uri) -> bool {
        !uri::is_assembly(uri)
            && self.reach(&self.this, uri).ok().flatten().is_none_or(|it| it.interface.has_mappings)
    }

    /// Fails if the file at the centre is known not to find `uri`.
    pub fn depend_on(&self, uri: &Uri) -> Result<(), Unresolved> {
        match (uri::is_assembly(uri), uri::namespace(uri)) {
            (true, Some(_)) => Ok(()),
            (true, None) => Err(Unresolved::NoNamespace(uri.clone())),
            (false, _) if !uri.contains("://") => Err(Unresolved::NoScheme(uri.clone())),
            (false, _) => self.reach(&self.this, uri).map(drop),
        }
    }

    pub(super) fn assembly(&self, name: &str) -> Option<Arc<Assembly>> {
        let mut known = self.assemblies.borrow_mut();
        if let Some(found) = known.get(name) {
            return found.clone();
        }
        let found = self.modules.and_then(|modules| modules.assembly(&uri::fold(name)));
        if found.is_none() {
            self.note_absent(name);
        }
        known.entry(name.to_owned()).or_insert(found).clone()
    }

    /// The modules and assemblies that have been looked for in vain.
    pub fn absent_imports(&self) -> BTreeSet<String> {
        self.absent.borrow().clone()
    }

    /// The files other than the one at the centre that have been seen to have errors, in order.
    pub fn faulty_files(&self) -> Vec<Uri> {
        let mut all = Vec::from_iter(self.faulty.borrow().iter().cloned());
        all.sort_by(|a, b| str::cmp(a, b));
        all
    }

    /// Notes that Iris would refuse `file`, if that is other markup.
    pub fn note_faulty(&self, file: &File) {
        if let Home::Uri(uri) = &file.home
            && file.interface.source.is_some()
        {
            self.faulty.borrow_mut().insert(uri.clone());
        }
    }

    /// What a module has for `uri`.
    fn look_up(&self, module: &dyn Module, uri: &Uri) -> Lookup {
        let found = module.file(uri, self.form);
        if let Lookup::Faulty = found {
            self.faulty.borrow_mut().insert(uri.clone());
        }
        found
    }

    fn note_absent(&self, module: &str) {
        let mut absent = self.absent.borrow_mut();
        if absent.len() < limits::DIAGNOSTICS && !module.is_empty() {
            absent.insert(clip(module).0.to_owned());
        }
    }

    fn reach(&self, importer: &File, uri: &Uri) -> Reached {
        let dependency = (Arc::as_ptr(&importer.interface).addr(), uri.clone());
        let mut reached = self.reached.borrow_mut();
        reached.entry(dependency).or_insert_with(|| self.find(importer, uri)).clone()
    }

    /// Looks among the files here if they are sure to be of the module that `uri` names, then in
    /// the installation, and last for a file here that seems to be meant.
    fn find(&self, importer: &File, uri: &Uri) -> Reached {
        let wanted = uri::module(uri);
        let names_here =
            [self.this().module.clone(), self.here.map(|it| uri::fold_module(it.name()))];
        let is_here = wanted.is_some() && names_here.contains(&wanted);
        if is_here {
            match (self.nearby(importer, uri), self.here.and_then(|it| self.lacking(it, uri))) {
                (Ok(found), _) => return Ok(found),
                (Err(NotHere), Some(missing)) => return Err(missing),
                (Err(NotHere), None) => {}
            }
        }
        let is_resource = uri::is_resource(uri);
        let name = wanted.filter(|_| is_resource);
        let Some((module, name)) = name.and_then(|it| Some((self.modules?.module(&it)?, it)))
        else {
            let may_guess = !is_here && importer.module.is_none();
            let guess = may_guess.then(|| self.nearby(importer, uri).ok()).flatten();
            if guess.is_none() && is_resource {
                self.note_absent(uri::written_module(uri).unwrap_or_default());
            }
            return Ok(guess.flatten());
        };
        match self.look_up(&*module, uri) {
            Lookup::Found(interface) => {
                let module = Some(Name::from(name.as_str()));
                Ok(Some(File { interface, home: Home::Uri(uri.clone()), module }))
            }
            _ => self.lacking(&*module, uri).map_or(Ok(None), Err),
        }
    }

    /// The file of that name which lies here, unless it cannot be read or is of another module.
    fn nearby(&self, importer: &File, uri: &Uri) -> Result<Option<File>, NotHere> {
        let others = self.here.filter(|_| !self.this().is_named_by(uri));
        let found = match others.map(|it| self.look_up(it, uri)) {
            None if self.this().is_named_by(uri) => self.this.clone(),
            Some(Lookup::Found(interface)) => {
                File { interface, home: Home::Uri(uri.clone()), module: None }
            }
            Some(Lookup::Faulty | Lookup::Unreadable) => return Ok(None),
            Some(Lookup::Missing) | None => return Err(NotHere),
        };
        // A file of another module has named this one in full.
        let is_meant = importer.module.is_some()
            || is_meant(&importer.interface, uri, &found.interface, self.here.map(Module::name));
        if is_meant { Ok(Some(found)) } else { Err(NotHere) }
    }

    /// That `module` lacks the file of `uri`, if it is known to.
    fn lacking(&self, module: &dyn Module, uri: &Uri) -> Option<Unresolved> {
        let Lookup::Missing = module.file(uri, self.form) else { return None };
        Some(Unresolved::NoFile(uri.clone(), module.candidates()?))
    }
}

struct NotHere;
