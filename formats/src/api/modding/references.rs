//! Finds the URIs by which UIX names a resource or an export that is not there.

use std::ops::ControlFlow;

use foldhash::HashSet;
use nom::Offset as _;

use super::codes::MISSING_RESOURCE;
use super::content::Medium;
use super::stage::Linked;
use crate::api::installation::Modules;
use crate::api::{Binary, Format, Markup, Options};
use crate::diagnostic::{Diagnostic, Shown};
use crate::iris::{Form, Lookup, Module, uri};
use crate::record::{Offset, Value};
use crate::uix::is_markup;

/// What a file asks for in vain.
pub(super) struct Missing {
    pub uri: String,
    pub diagnostic: Diagnostic,
}

/// Each once, in compiled UIX or in markup.
pub(super) fn missing_in(linked: &Linked, bytes: &[u8]) -> Vec<Missing> {
    if is_markup(bytes) {
        return Markup::decode(bytes)
            .map(|it| missing_in_markup(linked, it.text()))
            .unwrap_or_default();
    }
    let mut found = Vec::new();
    Binary::open(bytes, Format::Uix, &Options::default()).walk(|record| {
        for span in record.spans() {
            if let Value::Text(text) = span.value() {
                found.extend(missing(linked, text));
            }
        }
        ControlFlow::Continue(())
    });
    each_once(found)
}

pub(super) fn missing_in_markup(linked: &Linked, markup: &str) -> Vec<Missing> {
    let placed = |text: &str| {
        let Missing { uri, diagnostic } = missing(linked, text)?;
        Some(Missing { diagnostic: diagnostic.at(markup.offset(text).span(uri.len())), uri })
    };
    each_once(markup.split(['"', '\'']).filter_map(placed).collect())
}

fn each_once(mut all: Vec<Missing>) -> Vec<Missing> {
    let mut seen = HashSet::default();
    all.retain(|it| seen.insert(uri::fold(&it.uri)));
    all
}

/// What is missing, if a text is `res://MODULE!FILE` or `res://MODULE!FILE#Export`.
pub(super) fn missing(linked: &Linked, text: &str) -> Option<Missing> {
    // A name with no known extension, or with a place to fill in, is completed by a script.
    if !uri::is_resource(text) || text.contains('{') {
        return None;
    }
    // The text of an image can go on with its nine-grid.
    let text = text.split(',').next()?;
    let diagnostic = fault(linked, text)?.originating(uri::fold(text));
    Some(Missing { uri: text.into(), diagnostic })
}

fn fault(linked: &Linked, text: &str) -> Option<Diagnostic> {
    let (resource, export) = text.split_once('#').unwrap_or((text, ""));
    let (name, medium, module) =
        (uri::file_name(resource), Medium::by_name(resource)?, uri::written_module(resource)?);
    let Some(found) = linked.installation.find(module) else {
        return linked.is_whole.then(|| linked.no_module(MISSING_RESOURCE, module));
    };
    if medium == Medium::Uix {
        match found.set().file(resource, Form::Compiled) {
            Lookup::Found(file) if !export.is_empty() && !file.offers(&export.into()) => {
                let message = format!("{} exports no {}", Shown(resource), Shown(export));
                let diagnostic = MISSING_RESOURCE.says(message).advising("name one of its exports");
                return Some(diagnostic.suggesting(export, file.names()));
            }
            Lookup::Found(_) | Lookup::Faulty | Lookup::Unreadable => return None,
            Lookup::Missing => {}
        }
    }
    let is_there = match found.package() {
        Some(package) => package.find(name).is_some() || found.damage().has_errors(),
        None => found.files().read(name).is_some() || found.files().names().is_none(),
    };
    let place = if found.name() == linked.module.name() { "this DLL" } else { "that module" };
    (!is_there).then(|| MISSING_RESOURCE.says(format!("{} is not in {place}", Shown(resource))))
}

impl Missing {
    /// Its finding, with the file that may be meant. That takes a pass over the whole module.
    pub fn with_guess(self, linked: &Linked) -> Diagnostic {
        let module = uri::written_module(&self.uri).and_then(|it| linked.installation.find(it));
        let names = module.and_then(|it| it.files().names()).filter(|_| !self.uri.contains('#'));
        self.diagnostic
            .suggesting(uri::file_name(&self.uri), names.iter().flatten().map(String::as_str))
    }
}
