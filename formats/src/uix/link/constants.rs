//! Whether the loader can make a constant into its type.

use crate::diagnostic::{Diagnostic, Shown};
use crate::iris::{BuiltIn, Trait, Type};
use crate::uix::codes::CONSTANT;

fn instance_names(ty: &Type) -> impl Iterator<Item = &'static str> + Clone {
    ty.as_built_in().into_iter().flat_map(BuiltIn::instances).map(|(name, _)| *name)
}

fn lacks(ty: &Type, has_it: impl FnOnce(&BuiltIn) -> bool, problem: &str) -> Option<Diagnostic> {
    let is_lacking = ty.is_known() && !ty.as_built_in().is_some_and(has_it);
    is_lacking.then(|| CONSTANT.says(format!("{} {problem}", Shown(ty.name()))))
}

/// The finding that `ty` is known not to be made from a blob.
pub(in crate::uix) fn lacks_blob(ty: &Type) -> Option<Diagnostic> {
    lacks(ty, |known| known.is(Trait::Binary), "has no binary form")
}

/// The finding that `text` is known not to convert to `ty`.
pub(in crate::uix) fn refuses_text(ty: &Type, text: &str) -> Option<Diagnostic> {
    let converts = |known: &BuiltIn| known.converts_from("String");
    if let Some(fault) = lacks(ty, converts, "does not convert from a text") {
        return Some(fault);
    }
    let known = ty.as_built_in()?;
    let form = known.convert(text).err()?;
    let diagnostic = CONSTANT.says(format!("{} does not convert to {}", Shown(text), known.name));
    Some(diagnostic.advising(format!("write {form}")).suggesting(text, instance_names(ty)))
}

/// The finding that `ty` is known to have no canonical instance called `name`.
pub(super) fn lacks_instance(ty: &Type, name: &str) -> Option<Diagnostic> {
    let problem = format!("has no instance {}", Shown(name));
    let diagnostic = lacks(ty, |known| known.instance(name).is_some(), &problem)?;
    Some(diagnostic.marking(name).suggesting(name, instance_names(ty)))
}
