//! The edits that make a file smaller. With names in place of indices, a table loses an entry with its last use.

use binspect_core::shrink::{Choice, Pass, Shrink, remove};

use crate::document::{Document, Operand};

impl Shrink for Document {
    const PASSES: &[Pass<Self>] = &[
        |document, choice| choice.clear(&mut document.layout),
        |document, choice| choice.thin(&mut document.exports),
        remove_entry_points,
        remove_routines,
        Self::remove_instructions,
        remove_members,
        remove_imports,
        |document, choice| document.code.iter_mut().for_each(|it| choice.clear(&mut it.lines)),
        simplify_operands,
    ];

    fn remove_instructions(&mut self, choice: &mut Choice<'_>) {
        remove(&mut self.code, |it| &mut it.labels, |_| choice.takes());
    }
}

fn remove_entry_points(document: &mut Document, choice: &mut Choice<'_>) {
    for export in &mut document.exports {
        let entries = &mut export.entries;
        for entry in [&mut entries.properties, &mut entries.locals, &mut entries.content] {
            choice.clear(entry);
        }
        choice.thin(&mut entries.initial_evaluates);
        choice.thin(&mut entries.final_evaluates);
        choice.thin(&mut entries.refresh_groups);
        choice.thin(&mut export.named_content);
        choice.thin(&mut export.methods);
        choice.thin(&mut export.virtual_methods);
    }
}

/// Offers each run of instructions up to a return, and so can take a whole script and no half of another.
fn remove_routines(document: &mut Document, choice: &mut Choice<'_>) {
    let routines = document.code.split_inclusive(|it| !it.op.flow().falls_through());
    let unwanted: Vec<_> =
        routines.flat_map(|it| std::iter::repeat_n(choice.takes(), it.len())).collect();
    remove(&mut document.code, |it| &mut it.labels, |index| unwanted.get(index) == Some(&true));
}

fn remove_members(document: &mut Document, choice: &mut Choice<'_>) {
    for export in &mut document.exports {
        choice.clear(&mut export.base);
        choice.thin(&mut export.properties);
        choice.thin(&mut export.inheritable);
        choice.thin(&mut export.symbols);
    }
}

fn remove_imports(document: &mut Document, choice: &mut Choice<'_>) {
    choice.thin(&mut document.dependencies);
    choice.thin(&mut document.aliases);
    choice.thin(&mut document.types);
    choice.thin(&mut document.constructors);
    choice.thin(&mut document.properties);
    choice.thin(&mut document.methods);
    choice.thin(&mut document.events);
    choice.thin(&mut document.mappings);
    choice.thin(&mut document.constants);
}

/// The first entry of a table lets all after it go.
fn simplify_operands(document: &mut Document, choice: &mut Choice<'_>) {
    for operand in document.code.iter_mut().flat_map(|instruction| &mut instruction.operands) {
        match operand {
            Operand::Index(index) => choice.clear(index),
            Operand::Script(script) => choice.clear(script),
            _ => {}
        }
    }
}
