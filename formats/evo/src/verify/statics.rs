//! The static fields at the top level of all packages. The VM has one block for them, and puts each
//! its own size too far.

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Shown};

use super::scope::{Declaration, Scope};
use crate::codes::UNSUPPORTED;
use crate::layout::MemberKind;

/// The fields that this harms, each with how.
pub(super) fn misplaced<'a>(scope: &'a Scope<'a>) -> Vec<(&'a Declaration<'a>, Diagnostic)> {
    let statics = scope
        .declarations()
        .filter(|it| it.owner.is_none() && it.member.kind == MemberKind::StaticField);
    let sized: Vec<_> = statics.filter_map(|field| Some((field, scope.size(field.ty?)))).collect();
    let mut found = Vec::new();
    for (&(wider, before), &(field, size)) in sized.iter().zip(sized.iter().skip(1)) {
        if size < before {
            found.push((field, format!("overlaps the wider {} before it", Shown(wider.name))));
        }
    }
    let total = sized.iter().map(|&(_, size)| size).fold(0, usize::plus);
    if let Some(&(last, _)) = sized.last().filter(|&&(_, size)| total.plus(size) > room(total)) {
        found.push((last, "lies past the end of its memory".into()));
    }
    let finding = |(field, fault): (&'a Declaration<'a>, String)| {
        let message = format!("the static field {} {fault} in the evoBasic VM", Shown(field.name));
        (field, UNSUPPORTED.says(message).advising("put the static fields in a module"))
    };
    found.into_iter().map(finding).collect()
}

/// What glibc's `malloc` really gives for `size` bytes. A last field that stays within this does no harm.
fn room(size: usize) -> usize {
    (size.plus(7) & !15).plus(8).max(24)
}
