//! Whether the loader can make a constant into its type.

use std::fmt::Display;

use binspect_core::{Diagnostic, DiagnosticExt, Shown, Suggest};
use binspect_iris::Type;

use crate::codes::CONSTANT;

fn lacks(ty: &Type, has_it: bool, problem: impl Display) -> Option<Diagnostic> {
    (ty.is_known() && !has_it).then(|| CONSTANT.says(format!("{} {problem}", Shown(ty.name()))))
}

/// The finding that `ty` is known not to be made from a blob.
pub(crate) fn lacks_blob(ty: &Type) -> Option<Diagnostic> {
    lacks(ty, ty.has_blob(), "has no binary form")
}

/// As [`lacks_blob`], for the default of a property. That of a .NET struct has no bytes.
pub(crate) fn lacks_default(ty: &Type) -> Option<Diagnostic> {
    lacks_blob(ty).filter(|_| !ty.is_dotnet() || ty.may_be_null())
}

/// The finding that `text` is known not to convert to `ty`.
pub(crate) fn refuses_text(ty: &Type, text: &str) -> Option<Diagnostic> {
    // Most constants are strings, and any text is one.
    if ty.is_like("String") {
        return None;
    }
    let converts = ty.twin().is_some_and(|known| known.converts_from("String"));
    if let Some(fault) = lacks(ty, converts, "does not convert from a text") {
        return Some(fault);
    }
    let known = ty.twin().filter(|_| converts)?;
    let form = known.convert(text).err()?;
    let diagnostic = CONSTANT.says(format!("{} does not convert to {}", Shown(text), known.name));
    Some(diagnostic.advising(format!("write {form}")).suggesting(text, ty.instance_names()))
}

/// The finding that `ty` is known to have no canonical instance called `name`.
pub(super) fn lacks_instance(ty: &Type, name: &str) -> Option<Diagnostic> {
    let has = |name: &str| ty.has_instance(&name.into());
    let (has_it, noun) = match ty.as_enumeration() {
        // .NET parses the member of an enum, and so also takes a number or a list.
        Some(_) => {
            (name.split(',').map(str::trim).all(has) || name.parse::<i64>().is_ok(), "member")
        }
        None => (has(name), "instance"),
    };
    let diagnostic = lacks(ty, has_it, format_args!("has no {noun} {}", Shown(name)))?;
    Some(diagnostic.marking(name).suggesting(name, ty.instance_names()))
}
