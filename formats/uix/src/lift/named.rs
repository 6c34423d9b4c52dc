//! Lifts a file with names in place of indices, its code a piece at a time.

use std::convert::Infallible;

use binspect_core::{Budget, Diagnostic, Piece, Sink};

use super::code::Lifted;
use super::standalone::{Standalone, StandaloneCode, standalone_apart};
use crate::codes::names_too_long;
use crate::document::{Document, Instruction, Owners, Ownership};
use crate::load::File;
use crate::names::{self, CodeNames};

pub(crate) struct NamedCode<'a> {
    code: StandaloneCode<'a>,
    names: CodeNames,
    owners: Owners,
    /// Enough for all of the code, and so for any piece.
    budget: Budget,
}

/// The document of `file`, which is called `name`, without its code; and what gives the code.
pub(crate) fn named_skeleton<'a>(
    file: &'a File<'_>,
    name: Option<&str>,
) -> Result<(Document, NamedCode<'a>), Diagnostic> {
    let (Standalone { mut document, mut budget, .. }, code) = standalone_apart(file, name)?;
    let mut ownership = Ownership::new(&document.exports);
    code.each(|_, instruction| ownership.take(instruction));
    let names = names::name(&mut document, &mut budget)?;
    let code = NamedCode { code, names, owners: ownership.finish(), budget };
    // Writing cannot be refused, so the names are counted before it starts.
    for piece in file.code.outline.pieces() {
        let Ok(()) = code.spend::<Infallible>(piece, &mut budget, |_, _| Ok(()));
    }
    budget.holds().then_some((document, code)).ok_or_else(names_too_long)
}

impl NamedCode<'_> {
    fn spend<E>(
        &self,
        piece: Piece,
        budget: &mut Budget,
        mut visit: impl FnMut(usize, &mut Instruction) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut indices = piece.indices();
        self.code.try_each(piece, &mut |offset, instruction| {
            self.names.put(instruction, self.owners.of(indices.next().unwrap_or_default()), budget);
            visit(offset, instruction)
        })
    }
}

impl Lifted for NamedCode<'_> {
    fn try_each<E>(
        &self,
        piece: Piece,
        visit: impl FnMut(usize, &mut Instruction) -> Result<(), E>,
    ) -> Result<(), E> {
        self.spend(piece, &mut { self.budget }, visit)
    }
}
