//! Writes and reads the code of a YAML document in pieces, so that no step holds all of it.

use std::fmt;

use serde::Serialize;

use super::backend::{Backend, Reading, TextForms};
use super::listing::Listing;
use super::parallel::{LARGE, map_pieces};
use crate::diagnostic::{Diagnostic, codes};
use crate::program::ListingExt;
use crate::record::{Offset, push_spaces};
use crate::yaml::{self, DocumentText};

/// Some instructions, which are lifted when they are written.
pub struct LazyCode<'a> {
    count: usize,
    yaml: Box<dyn Fn() -> Result<String, Diagnostic> + Send + Sync + 'a>,
}

impl<'a> LazyCode<'a> {
    pub fn new<T: Serialize>(count: usize, lift: impl Fn() -> Vec<T> + Send + Sync + 'a) -> Self {
        Self { count, yaml: Box::new(move || yaml::to_yaml(&lift())) }
    }
}

/// The YAML of `skeleton`, with `code` in the place of its lists of instructions.
pub fn write_yaml<'a, B: Backend>(
    skeleton: &B::Document,
    code: Vec<Vec<LazyCode<'a>>>,
) -> Result<Listing<'a>, Diagnostic> {
    let (text, mut listing, mut done) = (yaml::to_yaml(skeleton)?, Listing::default(), 0);
    let lists = yaml::lists(&text, B::CODE_KEY);
    if lists.len() != code.len() {
        return Err(codes::LOSSY.says(codes::LOSSY.summary));
    }
    for (list, mut runs) in lists.into_iter().zip(code) {
        runs.retain(|run| run.count > 0);
        if !runs.is_empty() {
            listing.add_text(format!("{}\n", text.get(done..list.place.start).unwrap_or_default()));
            done = list.place.end;
        }
        for LazyCode { count, yaml } in runs {
            listing.add(
                count,
                Box::new(move |page| {
                    for line in yaml().map_err(|_| fmt::Error)?.split_inclusive('\n') {
                        push_spaces(&mut page.text, list.indent);
                        page.text.push_str(line);
                    }
                    page.spill()
                }),
            );
        }
    }
    listing.add_text(text.get(done..).unwrap_or_default().to_owned());
    Ok(listing)
}

/// There is none if anything is wrong or unusual, which reading the whole text then explains.
fn read_in_pieces<B: Backend>(source: &DocumentText<'_>) -> Option<B::Document> {
    /// How many pieces are read before they join their list.
    const AT_ONCE: usize = 32;
    let (mut document, lists) = source.read_abridged::<B::Document>(B::CODE_KEY)?;
    let mut code = B::code_of(&mut document);
    code.retain(|list| !list.is_empty());
    (code.len() == lists.len()).then_some(())?;
    let pieces: Vec<_> = lists
        .iter()
        .enumerate()
        .flat_map(|(list, found)| {
            found.pieces.iter().enumerate().map(move |(position, piece)| (list, position, piece))
        })
        .collect();
    for batch in pieces.chunks(AT_ONCE) {
        let size = batch
            .iter()
            .fold(0, |size: usize, (_, _, piece)| size.plus(piece.len().times(AT_ONCE)));
        let read = map_pieces(batch, size, |&(_, _, piece)| {
            source.read_piece::<B::Instruction>(piece.clone())
        });
        for (&(list, position, _), items) in batch.iter().zip(read) {
            let (list, mut items) = (code.get_mut(list)?, items?);
            // The first item shows that the text which was cut out is really this list.
            match position {
                0 => (**list == items).then_some(())?,
                _ => list.append(&mut items),
            }
        }
    }
    code.into_iter().for_each(Vec::shrink_to_fit);
    Some(document)
}

/// Reads `source`, whose text has `size` bytes.
fn read_yaml<B: Backend>(source: &DocumentText<'_>, size: usize) -> Reading<B::Document> {
    match (size >= LARGE).then(|| read_in_pieces::<B>(source)).flatten() {
        Some(document) => source.with_lints(document, B::lint),
        None => source.read(B::lint),
    }
}

impl<D: Serialize> TextForms<D> {
    pub const fn of<B: Backend<Document = D>>() -> Self {
        Self { read: read_yaml::<B>, to_yaml: yaml::to_yaml, to_json: yaml::to_json }
    }
}
