//! Finds what a mod brings in that its DLL did not have wrong before.

use std::path::Path;

use binspect_formats::Severity;

use super::sources::{Item, build, is_source};
use crate::context::Context;
use crate::input::{Entry, Member, Package, Part};
use crate::render::diagnostics::Finding;

fn findings(context: &Context, entry: Entry) -> Vec<Finding> {
    let checked = context.open(entry).and_then(|input| {
        // Markup goes in as it is, and Iris compiles it.
        Ok(if input.is_text() {
            input.markup_findings()?
        } else {
            input.origin().findings(input.binary()?.report())
        })
    });
    checked.unwrap_or_else(|failure| failure.findings)
}

/// The findings in a listing or document, at its lines, when it stands where `place` does.
fn in_source(
    context: &Context,
    source: &Entry,
    place: &Entry,
    original: Option<&Member>,
) -> Option<Vec<Finding>> {
    let input = context.open(source.clone()).ok().filter(is_source)?;
    let text = input.text().ok()?;
    let built = build(&input, &text, context.options(Some(place)), original);
    Some(
        input
            .text_origin(&text)
            .findings(&built.map_or_else(|report| report, |built| built.report)),
    )
}

/// The findings in the UIX of `packed` that `dll` does not have.
pub(super) fn new_findings(
    before: &Context,
    dll: &Path,
    packed: &[u8],
    items: &[Item],
) -> Vec<Finding> {
    if items.iter().all(|item| item.account.is_none()) {
        return Vec::new();
    }
    let after = before.afresh();
    let (old_set, new_set) = (
        before.shelf.shelve(dll, None).files,
        after.shelf.shelve(dll, Some(Package::read(packed))).files,
    );
    let mut all = Vec::new();
    for member in new_set.package.iter().flat_map(|package| &package.members) {
        let Part::Uix(key) = &member.part else { continue };
        let item =
            items.iter().find(|item| item.resources.iter().any(|(changed, _)| changed == key));
        let original = old_set.package.as_ref().and_then(|package| package.find(&member.name));
        let mut place = Entry::member(dll, member);
        let from_source = item.and_then(|item| in_source(&after, &item.source, &place, original));
        place.path = item.map_or(place.path, |item| item.source.path.clone());
        let mut found = from_source.unwrap_or_else(|| findings(&after, place));
        found.retain(|finding| finding.severity != Severity::Note);
        if let Some(original) = original.filter(|_| !found.is_empty()) {
            for old in findings(before, Entry::member(dll, original)) {
                let same = found
                    .iter()
                    .position(|new| (new.code, &new.message) == (old.code, &old.message));
                same.map(|position| found.remove(position));
            }
        }
        all.append(&mut found);
    }
    all
}
