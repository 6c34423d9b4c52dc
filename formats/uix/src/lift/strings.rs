//! Puts the strings of a self-contained file where they are used.

use binspect_core::{Diagnostic, Usage, wire};

use crate::document::{Document, Layout, Str};
use crate::layout::{self, Text};
use crate::load::File;

/// Replaces each index by its text, and lists the table only if that does not rebuild it.
pub(super) fn put_strings_in_place(
    document: &mut Document,
    file: &File<'_>,
) -> Result<(), Diagnostic> {
    let entries = &file.own.strings.entries;
    document.layout.lone_surrogates = file.own.has_lone_surrogates();
    let table: Vec<_> = entries
        .iter()
        .map(|entry| in_place(&entry.string, document.layout.lone_surrogates))
        .collect();
    let mut uses = Vec::new();
    document.visit_strings(|string| {
        if let Str::Index(index) = *string {
            uses.push((
                wire::index(index),
                file.own.string(layout::Str(index)).unwrap_or_default(),
            ));
        }
    });
    let usage = Usage::of(uses.into_iter(), file.bytes.len())?;
    document.visit_strings(|string| {
        if let Str::Index(index) = *string {
            *string = table.get(wire::index(index)).cloned().unwrap_or_default();
        }
    });
    let Layout { strings, utf16, repeats, opaque, .. } = &mut document.layout;
    *repeats = usage.repeats(&table);
    utf16.extend(
        (0..)
            .zip(entries)
            .filter(|(_, entry)| entry.string.is_needlessly_wide())
            .map(|(index, _)| index),
    );
    if !(usage.is_in_order(table.len())
        && repeats.is_empty()
        && utf16.is_empty()
        && opaque.is_none())
    {
        *strings = table;
    }
    Ok(())
}

pub(super) fn in_place(string: &Text, lone_surrogates: bool) -> Str {
    let text =
        if lone_surrogates { string.among_stand_ins() } else { string.get().map(str::to_owned) };
    text.map_or(Str::Null, Str::Text)
}
