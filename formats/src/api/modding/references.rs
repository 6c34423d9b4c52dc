//! Finds the URIs by which UIX names a resource or an export that is not there.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::codes::MISSING_RESOURCE;
use super::content::Medium;
use super::stage::Linked;
use crate::api::installation::{Member, Modules};
use crate::api::{Binary, Format, Markup, Options};
use crate::diagnostic::{Diagnostic, Shown};
use crate::iris::{Form, Lookup, Module, uri};
use crate::record::Value;
use crate::uix::is_markup;

/// What `member` asks for in vain, by its folded URI.
pub(super) fn dangling(linked: &Linked, member: &Member) -> BTreeMap<String, Diagnostic> {
    let mut found = BTreeMap::new();
    let mut note = |text: &str| found.extend(doubt(linked, text).map(|it| (uri::fold(text), it)));
    if is_markup(&member.bytes) {
        let markup = Markup::decode(&member.bytes);
        markup.iter().flat_map(|it| it.text().split(['"', '\''])).for_each(note);
        return found;
    }
    Binary::open(&member.bytes, Format::Uix, &Options::default()).walk(|record| {
        for span in record.spans() {
            if let Value::Text(text) = span.value() {
                note(text);
            }
        }
        ControlFlow::Continue(())
    });
    found
}

/// The doubt about a text, if it is `res://MODULE!FILE` or `res://MODULE!FILE#Export`.
fn doubt(linked: &Linked, text: &str) -> Option<Diagnostic> {
    // A name with no known extension, or with a place to fill in, is completed by a script.
    if !uri::is_resource(text) || text.contains('{') {
        return None;
    }
    // The text of an image can go on with its nine-grid.
    let text = text.split(',').next()?;
    let (resource, export) = text.split_once('#').unwrap_or((text, ""));
    let (name, medium) = (uri::file_name(resource), Medium::by_name(resource)?);
    let found = linked.installation.find(&uri::module(resource)?)?;
    let module = found.set();
    if medium == Medium::Uix {
        match module.file(resource, Form::Compiled) {
            Lookup::Found(file) if !export.is_empty() && !file.offers(&export.into()) => {
                let message = format!("{} exports no {}", Shown(resource), Shown(export));
                let diagnostic = MISSING_RESOURCE.says(message).advising("name one of its exports");
                return Some(diagnostic.suggesting(export, file.names()));
            }
            Lookup::Found(_) | Lookup::Faulty | Lookup::Unreadable => return None,
            Lookup::Missing => {}
        }
    }
    if found.files().read(name).is_some()
        || found.package().is_some_and(|it| it.find(name).is_some())
    {
        return None;
    }
    let is_own = module.name() == linked.module.name();
    let place = if is_own { "this DLL" } else { "that module" };
    let diagnostic = MISSING_RESOURCE.says(format!("{} is not in {place}", Shown(resource)));
    Some(diagnostic.suggesting(name, module.file_names()?.iter().map(String::as_str)))
}
