//! Puts a listing together from its head and the pieces of its code.

use std::sync::Arc;

use binspect_core::{Diagnostic, Excerpt, Listing, ListingExt};
use fixedbitset::FixedBitSet;

use super::print::Printer;
use crate::document::Document;
use crate::lift::{self, Lifted};
use crate::load::File;
use crate::names::CanonicalLine;

pub(crate) fn listing<'a>(file: &'a File<'_>) -> Result<Listing<'a>, Diagnostic> {
    Ok(join(file, lift::skeleton(file)?, Printer::default, None))
}

/// The listing with names of `file`, which is called `name`.
pub(crate) fn named_listing<'a>(
    file: &'a File<'_>,
    name: Option<&str>,
) -> Result<Listing<'a>, Diagnostic> {
    Ok(join(file, lift::named_skeleton(file, name)?, Printer::named, None))
}

/// The lines of either listing for some instructions, and for the exports that own them.
pub(crate) fn excerpt<'a>(
    file: &'a File<'_>,
    name: Option<&str>,
    Excerpt { instructions, has_names }: Excerpt,
) -> Result<Listing<'a>, Diagnostic> {
    let only = Some(Arc::new(instructions));
    Ok(match has_names {
        true => join(file, lift::named_skeleton(file, name)?, Printer::named, only),
        false => join(file, lift::skeleton(file)?, Printer::default, only),
    })
}

/// The facts of a program, each run of them under its scope.
pub(crate) fn of_canonical_form(facts: &[CanonicalLine]) -> Listing<'static> {
    let (mut text, mut scope) = (String::new(), None);
    for fact in facts {
        if scope.replace(&fact.scope) != Some(&fact.scope) {
            text.extend([&fact.scope, ":\n"]);
        }
        text.extend(["    ", &fact.text, "\n"]);
    }
    let mut listing = Listing::default();
    listing.add_text(text);
    listing
}

fn join<'a>(
    file: &'a File<'_>,
    (document, code): (Document, impl Lifted + 'a),
    printer: fn() -> Printer,
    only: Option<Arc<FixedBitSet>>,
) -> Listing<'a> {
    let (code, mut listing, mut head) = (Arc::new(code), Listing::default(), printer());
    match &only {
        Some(only) => {
            let owners =
                only.ones().filter_map(|at| file.code.owner(at.checked_sub(file.code.room.start)?));
            head.exports(&document, file, &owners.collect());
        }
        None => head.head(&document, file),
    }
    listing.add_text(head.out);
    for piece in file.code.outline.pieces() {
        let (code, only) = (Arc::clone(&code), only.clone());
        listing.add_code(piece, move |piece, page| {
            let mut printer = printer();
            code.try_each(piece, |offset, instruction| {
                if only.as_ref().is_some_and(|only| !only.contains(file.code.absolute(offset))) {
                    return Ok(());
                }
                printer.add_to(page, instruction, offset, file)
            })
        });
    }
    listing
}
