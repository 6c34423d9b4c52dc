//! Finds the changes to properties that the loader lets pass, and compiled users cannot follow.

use super::codes::PROPERTY_CHANGED;
use super::stage::Linked;
use crate::diagnostic::{Diagnostic, Shown};
use crate::iris::{
    Access, Declaration, DeclaredMember, Form, Interface, Lookup, MemberKind, Module, Name,
};

fn properties(export: &Declaration) -> impl Iterator<Item = &DeclaredMember> {
    export.definition.iter().flat_map(|it| &it.members).filter(|it| it.kind == MemberKind::Property)
}

fn type_name<'a>(file: &'a Interface, property: &DeclaredMember) -> Option<&'a Name> {
    file.imports.get(usize::from(property.ty.0)).map(|it| &it.name)
}

/// A warning for each property of the file `name` that has another type now, or has become required.
pub(super) fn doubts([before, after]: [&Linked; 2], name: &str) -> Vec<Diagnostic> {
    let found = [before, after].map(|it| it.module.set().file(name, Form::Compiled));
    let [Lookup::Found(old), Lookup::Found(new)] = &found else { return Vec::new() };
    // Markup can name one type in several ways.
    if old.source.is_some() || new.source.is_some() {
        return Vec::new();
    }
    let old_exports: foldhash::HashMap<_, _> =
        old.exports.iter().map(|it| (&it.name, it)).collect();
    let mut doubts = Vec::new();
    for export in &new.exports {
        let Some(old_export) = old_exports.get(&export.name) else { continue };
        let known: foldhash::HashMap<_, _> =
            properties(old_export).map(|it| (&it.name, it)).collect();
        for property in properties(export) {
            let (was, subject) = (
                known.get(&property.name),
                format!("{} of {}", Shown(&property.name), Shown(&export.name)),
            );
            let is_required = |it: &DeclaredMember| it.access.contains(Access::REQUIRED);
            if let Some((from, to)) = was
                .and_then(|it| type_name(old, it))
                .zip(type_name(new, property))
                .filter(|(from, to)| from != to)
            {
                doubts.push(PROPERTY_CHANGED.says(format!(
                    "{subject} had the type {}, and now has {}",
                    Shown(from),
                    Shown(to)
                )));
            } else if is_required(property) && !was.is_some_and(|it| is_required(it)) {
                doubts.push(PROPERTY_CHANGED.says(format!("{subject} is now required")));
            }
        }
    }
    doubts
}
