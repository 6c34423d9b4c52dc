//! Makes the string table.

use binspect_core::{DiagnosticExt, Pool, Shown, codes};

use super::fields::Outcome;
use crate::document::{Document, Str};
use crate::layout::{Indexed, StringEntry, StringTable, Text};

impl Document {
    pub(crate) fn without_code(&self) -> Self {
        Self {
            data_table: self.data_table.clone(),
            dependencies: self.dependencies.clone(),
            exports: self.exports.clone(),
            aliases: self.aliases.clone(),
            types: self.types.clone(),
            constructors: self.constructors.clone(),
            properties: self.properties.clone(),
            methods: self.methods.clone(),
            events: self.events.clone(),
            mappings: self.mappings.clone(),
            constants: self.constants.clone(),
            code: Vec::new(),
            namespaces: self.namespaces.clone(),
            layout: self.layout.clone(),
            ..*self
        }
    }
}

/// Turns every string of `document` into an index, and gives the table unless it is shared.
pub(super) fn index_strings(document: &mut Document) -> Outcome<Option<StringTable>> {
    if document.data_table.is_some() {
        return check_shared(document).map(|()| None);
    }
    let mut pool =
        Pool::new(std::mem::take(&mut document.layout.strings), &document.layout.repeats);
    document.visit_strings(|string| {
        *string = Str::Index(pool.intern(string).try_into().unwrap_or(-1));
    });
    let utf16: foldhash::HashSet<_> = document.layout.utf16.iter().collect();
    let entries = pool.entries().iter().enumerate().map(|(position, string)| match string {
        Str::Index(index) => Err(codes::OPERAND
            .says(format!("the string {index} is an index, but there is no shared table"))),
        _ => {
            Text::encode(string.text(), utf16.contains(&position), document.layout.lone_surrogates)
                .map(|string| StringEntry { string }.into())
        }
    });
    Ok(Some(Indexed::new(entries.collect::<Outcome<_>>()?, true)))
}

fn check_shared(document: &mut Document) -> Outcome<()> {
    let own = [
        ("dependencies", document.dependencies.len()),
        ("types", document.types.len()),
        ("constructors", document.constructors.len()),
        ("properties", document.properties.len()),
        ("methods", document.methods.len()),
        ("events", document.events.len()),
        ("constants", document.constants.len()),
        ("layout.strings", document.layout.strings.len()),
    ];
    if let Some((table, _)) = own.into_iter().find(|&(_, length)| length > 0) {
        let diagnostic = codes::OPERAND
            .says(format!("a file with a shared data table has no {table} of its own"));
        return Err(diagnostic
            .advising("add them to the data table")
            .in_field(format_args!("{table}[0]")));
    }
    let mut text = None;
    document.visit_strings(|string| {
        if !matches!(string, Str::Index(_)) {
            text.get_or_insert_with(|| string.text().unwrap_or("null").to_owned());
        }
    });
    text.map_or(Ok(()), |text| {
        let message =
            format!("{} is text, but with a shared data table strings are indices", Shown(&text));
        Err(codes::OPERAND
            .says(message)
            .advising("give its position among the strings of the data table"))
    })
}
