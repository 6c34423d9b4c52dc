//! Puts a listing together from its head and the pieces of its code.

use std::convert::Infallible;
use std::sync::Arc;

use super::print::Printer;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::limits::Budget;
use crate::program::{Listing, Piece, Sink};
use crate::uix::codes::names_too_long;
use crate::uix::document::{Instruction, Owners, Ownership};
use crate::uix::lift::{self, Standalone, StandaloneCode};
use crate::uix::load::File;
use crate::uix::names::{self, CodeNames};

pub(in crate::uix) fn listing<'a>(file: &'a File<'_>) -> Result<Listing<'a>, Diagnostic> {
    let (document, code) = lift::skeleton(file)?;
    let (code, mut printer) = (Arc::new(code), Printer::default());
    printer.head(&document, file);
    let mut listing = Listing::default();
    listing.add_text(printer.out);
    for piece in file.code.outline.pieces() {
        let code = Arc::clone(&code);
        listing.add_code(piece, move |piece, page| {
            let mut printer = Printer::default();
            code.try_each(piece, |offset, instruction| {
                printer.add_to(page, instruction, offset, file)
            })
        });
    }
    Ok(listing)
}

/// The code of a listing with names.
struct NamedCode<'a> {
    code: StandaloneCode<'a>,
    names: CodeNames,
    owners: Owners,
}

impl NamedCode<'_> {
    fn try_each<E>(
        &self,
        piece: Piece,
        budget: &mut Budget,
        mut visit: impl FnMut(usize, &Instruction) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut indices = piece.indices();
        self.code.try_each(piece, &mut |offset, instruction| {
            self.names.put(instruction, self.owners.of(indices.next().unwrap_or_default()), budget);
            visit(offset, instruction)
        })
    }
}

/// The listing with names of `file`, which is called `name`.
pub(in crate::uix) fn named_listing<'a>(
    file: &'a File<'_>,
    name: Option<&str>,
) -> Result<Listing<'a>, Diagnostic> {
    let (Standalone { mut document, mut budget, .. }, code) = lift::standalone_apart(file, name)?;
    let mut ownership = Ownership::new(&document.exports);
    code.each(|_, instruction| ownership.take(instruction));
    let names = names::name(&mut document, &mut budget)?;
    let code = Arc::new(NamedCode { code, names, owners: ownership.finish() });

    let (mut listing, mut printer) = (Listing::default(), Printer::named());
    document.mentions.clone().lend(|| printer.head(&document, file));
    listing.add_text(printer.out);
    for piece in file.code.outline.pieces() {
        // Writing cannot be refused, so the names are counted before it starts.
        let (code, left) = (Arc::clone(&code), budget);
        let Ok(()) = code.try_each::<Infallible>(piece, &mut budget, |_, _| Ok(()));
        listing.add_code(piece, move |piece, page| {
            let mut printer = Printer::named();
            code.try_each(piece, &mut { left }, |offset, instruction| {
                printer.add_to(page, instruction, offset, file)
            })
        });
    }
    budget.holds().then_some(listing).ok_or_else(names_too_long)
}
