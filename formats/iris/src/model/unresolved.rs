//! What to say about a name that leads nowhere.

use std::sync::Arc;

use binspect_core::{Diagnostic, DiagnosticExt, Escaped, Grade, Shown, Suggest, codes, limits};

use super::assembly::Assembly;
use super::interface::Interface;
use super::types::Type;
use super::world::{Unresolved, World};
use crate::builtins::BuiltIn;
use crate::codes::{UNKNOWN_FILE, UNKNOWN_TYPE};
use crate::uri;

/// The finding that the type `name` is not where it was looked for.
pub fn unresolved(world: &World<'_>, name: &str, why: Unresolved) -> Diagnostic {
    let finding =
        |message: &str| UNKNOWN_TYPE.says(format!("{message} {}", Shown(name))).marking(name);
    match why {
        Unresolved::NotBuiltIn => finding("there is no built-in type")
            .suggesting(name, BuiltIn::all().iter().map(|it| it.name)),
        Unresolved::NotExported(file) => {
            finding(&format!("{} exports no type", shown(world, &file)))
                .suggesting(name, file.names())
        }
        Unresolved::NoFile(uri, names) => {
            let (module, file) = (uri::written_module(&uri).unwrap_or(""), uri::file_name(&uri));
            let message = format!("the module {} has no file {}", Shown(module), Shown(file));
            let diagnostic = UNKNOWN_FILE.says(message).originating(uri::fold(&uri));
            diagnostic.marking(&uri).suggesting(file, names.iter().map(String::as_str))
        }
        Unresolved::NoNamespace(uri) => UNKNOWN_FILE
            .says(format!("{} names no namespace", Shown(&uri)))
            .advising("write `assembly://ASSEMBLY/NAMESPACE`; the global namespace is empty"),
        Unresolved::NoScheme(uri) => UNKNOWN_FILE
            .says(format!("{} is no URI", Shown(&uri)))
            .advising("write `res://MODULE!FILE` or `file://FILE`"),
        Unresolved::TooManyAliases => codes::LIMIT
            .says(format!(
                "more than {} aliases lie between {} and its type",
                limits::UIX_CHAIN,
                Shown(name)
            ))
            .advising("let an alias name the type itself")
            .graded(Grade::Faulty)
            .marking(name),
        Unresolved::NoClass(assembly, dotted) => no_class(&assembly, &dotted).marking(name),
        Unresolved::NotPublic(assembly, dotted) => UNKNOWN_TYPE
            .says(format!(
                "{} of the assembly {} is not public",
                Shown(&dotted),
                Shown(&assembly.name)
            ))
            .advising("use a public type; `binspect info --types` lists those of a DLL")
            .marking(name),
    }
}

/// Suggests the type of that name in another namespace, or else the nearest name in this one.
fn no_class(assembly: &Assembly, dotted: &str) -> Diagnostic {
    let message = format!("the assembly {} has no type {}", Shown(&assembly.name), Shown(dotted));
    let diagnostic = UNKNOWN_TYPE.says(message).advising(
        "correct the name or the namespace; `binspect info --types` lists the types of a DLL",
    );
    let (namespace, name) = dotted.rsplit_once('.').unwrap_or(("", dotted));
    let names = assembly.public_classes().map(|class| &class.name);
    if let Some(other) = names.clone().find(|it| it.name == name) {
        return diagnostic.advising(format!("did you mean {}?", Shown(&other.dotted())));
    }
    let beside = names.filter(|it| it.namespace().is_some_and(|(_, own)| own == namespace));
    diagnostic.suggesting(name, beside.map(|it| &*it.name))
}

fn shown(world: &World<'_>, file: &Arc<Interface>) -> String {
    // The findings of a shared table are shown for each of its files.
    let is_own = Arc::ptr_eq(file, world.this()) && file.module.is_none();
    file.file_name
        .as_deref()
        .filter(|_| !is_own)
        .map_or("this file".into(), |name| Escaped(name).to_string())
}

/// A type, and its file if it is one of markup.
pub fn whence(world: &World<'_>, ty: &Type) -> String {
    match ty.as_export() {
        Some(export) => {
            format!("{} of {}", Shown(&export.name()), shown(world, &export.file.interface))
        }
        None => Shown(ty.name()).to_string(),
    }
}
