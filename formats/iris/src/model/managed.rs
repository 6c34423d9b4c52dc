//! Finds .NET types, by the names that files store and by the signatures of assemblies.

use std::sync::Arc;

use binspect_core::limits;

use super::assembly::{Assembly, ClassId, Signature, TypeEntry};
use super::interface::{Home, TypeName};
use super::types::{Instance, Meaning, Type};
use super::world::{Unresolved, World};
use crate::uri::{CORE_ASSEMBLY, Uri};

/// What stands for a name that is past the limit.
const OVERLONG: &str = "…";

impl Type {
    /// Whether it has not been looked for, since its name is past the limit.
    pub fn has_overlong_name(&self) -> bool {
        self.is_dotnet() && (*self.name() == OVERLONG || self.name().len() > limits::TYPE_NAME)
    }
}

impl World<'_> {
    /// The type that the loader finds under `name`, which has an assembly for its home.
    pub(super) fn managed(&self, name: &TypeName) -> Result<Meaning, Unresolved> {
        let assembly = name.namespace().and_then(|(assembly, _)| self.assembly(assembly));
        let Some(assembly) = assembly.filter(|_| name.name.len() <= limits::TYPE_NAME) else {
            return Ok(Meaning::Foreign);
        };
        Ok(self.written(&assembly, &name.dotted())?.meaning().clone())
    }

    /// A type of the core assembly, by its name with its namespace.
    pub(super) fn core(&self, dotted: &str) -> Type {
        let found = self.assembly(CORE_ASSEMBLY).and_then(|core| self.class(&core, dotted).ok());
        found.unwrap_or_else(|| foreign(CORE_ASSEMBLY, dotted))
    }

    /// Reads a name such as ``N.List`1[System.String][]``.
    fn written(&self, assembly: &Arc<Assembly>, dotted: &str) -> Result<Type, Unresolved> {
        if let Some(element) = dotted.strip_suffix("[]") {
            return Ok(array_of(self.written(assembly, element)?));
        }
        if dotted.ends_with(['&', '*']) || dotted.ends_with(",]") {
            return Ok(foreign(&assembly.name, dotted));
        }
        let (generic, arguments) = match dotted.strip_suffix(']').and_then(|it| it.split_once('['))
        {
            Some((generic, arguments)) => (generic, split_arguments(arguments)),
            None => (dotted, Vec::new()),
        };
        let found = self.class(assembly, generic)?;
        if found.as_instance().is_some_and(|it| !it.class.is_public) {
            return Err(Unresolved::NotPublic(Arc::clone(assembly), generic.to_owned()));
        }
        if arguments.is_empty() {
            return Ok(found);
        }
        if arity(generic) != arguments.len() {
            return Err(Unresolved::NoClass(Arc::clone(assembly), dotted.to_owned()));
        }
        let arguments = arguments.into_iter().map(|text| self.argument(assembly, text.trim()));
        Ok(instance_of(&found, arguments.collect::<Result<_, _>>()?))
    }

    /// `[Name, Assembly]`, or a bare name, which .NET looks for in `assembly` and then in its core.
    fn argument(&self, assembly: &Arc<Assembly>, text: &str) -> Result<Type, Unresolved> {
        let inner = text.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        let parts = inner.map_or_else(|| vec![text], split_arguments);
        let in_other = |other: &str, name| match self.assembly(other) {
            Some(other) => self.written(&other, name),
            None => Ok(foreign(other, name)),
        };
        let name = parts.first().map_or("", |name| name.trim());
        if let Some(other) = parts.get(1) {
            return in_other(other.trim(), name);
        }
        let outermost = name.split(['[', '+']).next().unwrap_or(name);
        match assembly.entry(outermost).is_none() && name.starts_with("System.") {
            true => in_other(CORE_ASSEMBLY, name),
            false => self.written(assembly, name),
        }
    }

    /// Follows a type to the assembly that it has moved to.
    fn class(&self, first: &Arc<Assembly>, dotted: &str) -> Result<Type, Unresolved> {
        let (mut assembly, outermost) =
            (Arc::clone(first), dotted.split('+').next().unwrap_or(dotted));
        for _ in 0..limits::UIX_CHAIN {
            let home = match (assembly.entry(dotted), assembly.entry(outermost)) {
                (Some(&TypeEntry::Class(id)), _) => return Ok(own_class(&assembly, id)),
                (_, Some(TypeEntry::Forwarded(moved))) => moved.namespace().unwrap_or_default().0,
                _ => break,
            };
            match self.assembly(home) {
                Some(next) => assembly = next,
                None => return Ok(foreign(home, dotted)),
            }
        }
        Err(Unresolved::NoClass(Arc::clone(first), dotted.to_owned()))
    }

    /// The type that `signature` stands for in the class of `context`.
    pub(super) fn stated(&self, context: &Instance, signature: &Signature) -> Type {
        match signature {
            Signature::Own(id) => own_class(&context.assembly, *id),
            Signature::Named(name) => {
                // The assembly at hand can be of another version than the one that was meant.
                let assembly = name.namespace().and_then(|(assembly, _)| self.assembly(assembly));
                let found = assembly.and_then(|it| self.class(&it, &name.dotted()).ok());
                found.unwrap_or_else(|| Type::new(name.clone(), Meaning::Foreign))
            }
            Signature::Array(element) => array_of(self.stated(context, element)),
            Signature::Instance(generic, arguments) => {
                let arguments = arguments.iter().map(|it| self.stated(context, it));
                instance_of(&self.stated(context, generic), arguments.collect())
            }
            Signature::Parameter(position) => {
                context.arguments.get(*position).cloned().unwrap_or_else(type_parameter)
            }
            Signature::MethodParameter(_) => type_parameter(),
            Signature::Unusable(inner, mark) => {
                derived(&self.stated(context, inner), mark, Meaning::Unusable)
            }
        }
    }

    /// The interfaces that a .NET type states, and those that they extend.
    pub fn interfaces(&self, ty: &Type) -> Vec<Type> {
        /// A generic interface can extend an ever larger one.
        const MOST: usize = 256;
        let stated = |ty: &Type| match ty.meaning() {
            Meaning::Managed(it) => {
                it.class.interfaces.iter().take(MOST).map(|one| self.stated(it, one)).collect()
            }
            Meaning::Array(element) => {
                let list = self.core("System.Collections.Generic.IList`1");
                vec![
                    self.core("System.Collections.IList"),
                    instance_of(&list, vec![element.clone()]),
                ]
            }
            _ => Vec::new(),
        };
        let mut found = stated(ty);
        for position in 0..MOST {
            let Some(next) = found.get(position) else { break };
            for extended in stated(next) {
                if found.len() < MOST && !found.iter().any(|known| known.is_same(&extended)) {
                    found.push(extended);
                }
            }
        }
        found
    }
}

impl Type {
    /// It under the name that a compiled file imports it by, whatever alias has led to it.
    pub fn canonical(&self) -> Self {
        match self.meaning() {
            Meaning::BuiltIn(known) => (*known).into(),
            Meaning::Markup(export) => export.clone().into(),
            Meaning::Array(element) => array_of(element.canonical()),
            Meaning::Managed(instance) => {
                let open = Self::new(instance.class.name.clone(), self.meaning().clone());
                if instance.arguments.is_empty() {
                    return open;
                }
                let names: Vec<_> =
                    instance.arguments.iter().map(|it| as_argument(it, instance)).collect();
                derived(&open, &format!("[{}]", names.join(",")), self.meaning().clone())
            }
            _ => self.clone(),
        }
    }
}

/// Iris leaves out the assembly of an argument, and then cannot load one that is from a third.
fn as_argument(argument: &Type, generic: &Instance) -> String {
    let name = argument.canonical().written().clone();
    match name.namespace() {
        Some((assembly, _)) if assembly != CORE_ASSEMBLY && assembly != generic.assembly.name => {
            format!("[{}, {assembly}]", name.dotted())
        }
        _ => name.dotted(),
    }
}

fn own_class(assembly: &Arc<Assembly>, id: ClassId) -> Type {
    let Some(class) = assembly.classes.get(id.0).cloned() else { return type_parameter() };
    let (name, assembly) = (class.name.clone(), Arc::clone(assembly));
    Type::new(name, Meaning::Managed(Instance { assembly, class, arguments: Vec::new() }))
}

fn foreign(assembly: &str, dotted: &str) -> Type {
    let outermost = dotted.split(['[', '+']).next().unwrap_or(dotted);
    let namespace = outermost.rsplit_once('.').map_or("", |(namespace, _)| namespace);
    let name = dotted.strip_prefix(namespace).unwrap_or(dotted).trim_start_matches('.').into();
    let home = Home::Uri(Uri::of_namespace(assembly, namespace));
    Type::new(TypeName { home, name }, Meaning::Foreign)
}

fn type_parameter() -> Type {
    Type::new(TypeName { home: Home::BuiltIn, name: "T".into() }, Meaning::Unusable)
}

/// A type that is named as `first` is, with `suffix` after that.
fn derived(first: &Type, suffix: &str, meaning: Meaning) -> Type {
    let (TypeName { home, name }, suffix_size) = (first.declared_name().clone(), suffix.len());
    match name.len().saturating_add(suffix_size) <= limits::TYPE_NAME {
        true => {
            Type::new(TypeName { home, name: [&name, suffix].concat().as_str().into() }, meaning)
        }
        false => Type::new(TypeName { home, name: OVERLONG.into() }, Meaning::Foreign),
    }
}

fn array_of(element: Type) -> Type {
    derived(&element.clone(), "[]", Meaning::Array(element))
}

fn instance_of(generic: &Type, arguments: Vec<Type>) -> Type {
    let names: Vec<_> = arguments.iter().map(|it| it.declared_name().dotted()).collect();
    let meaning = match generic.as_instance() {
        Some(open) => Meaning::Managed(Instance { arguments, ..open.clone() }),
        None => Meaning::Foreign,
    };
    derived(generic, &format!("[{}]", names.join(",")), meaning)
}

/// How many arguments a type takes. It has those of the types around it too.
fn arity(dotted: &str) -> usize {
    let counts = dotted.split('+').filter_map(|part| part.rsplit_once('`')?.1.parse().ok());
    counts.fold(0, usize::saturating_add)
}

/// Splits at the commas that are in no brackets.
fn split_arguments(text: &str) -> Vec<&str> {
    let mut depth = 0_usize;
    let is_separator = |character| {
        match character {
            '[' => depth = depth.saturating_add(1),
            ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == ',' && depth == 0
    };
    text.split(is_separator).collect()
}
