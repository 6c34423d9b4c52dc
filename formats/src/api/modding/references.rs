//! Finds the URIs by which UIX names a resource of its own DLL that is not there.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::codes::MISSING_RESOURCE;
use super::content::Medium;
use super::file_names::split_extension;
use super::linked::{Linked, is_markup};
use super::package::Member;
use crate::api::{Binary, Format, Options};
use crate::diagnostic::{Diagnostic, Shown};
use crate::iris::uri;
use crate::record::Value;
use crate::text::{decode_text, suggestion};

const SCHEME: &str = "res://";

/// The names that `member` asks `module` for in vain, in lower case.
pub(super) fn dangling(module: &Linked, member: &Member) -> BTreeSet<String> {
    let (own, package) = (uri::fold(&module.module.name), &module.module.package);
    let mut names = BTreeSet::new();
    let mut note = |text: &str| {
        let text = uri::fold(text);
        let parts = text.strip_prefix(SCHEME).and_then(|rest| rest.split_once('!'));
        // A name with no known extension, or with a place to fill in, is completed by a script.
        if let Some((_, name)) = parts
            && uri::module(&text).as_ref() == Some(&own)
            && !name.contains('{')
            && let Some(medium) = Medium::by_name(name)
        {
            let compiled = format!("{}.uib", split_extension(name).0);
            let is_compiled = medium == Medium::Uix && package.find(&compiled).is_some();
            if package.find(name).is_none() && !is_compiled {
                names.insert(name.to_owned());
            }
        }
    };
    if is_markup(&member.bytes) {
        decode_text(&member.bytes).unwrap_or_default().split(['"', '\'']).for_each(note);
        return names;
    }
    Binary::open(&member.bytes, Format::Uix, &Options::default()).walk(|record| {
        for span in record.spans() {
            if let Value::Text(text) = span.value() {
                note(text);
            }
        }
        ControlFlow::Continue(())
    });
    names
}

/// The finding that `module` has no resource `name`.
pub(super) fn missing(module: &Linked, name: &str) -> Diagnostic {
    let own = &module.module.name;
    let message = format!("{} is not in this DLL", Shown(&format!("{SCHEME}{own}!{name}")));
    let known = module.module.package.members().iter().map(|member| member.name.as_str());
    match suggestion(name, known) {
        Some(help) => MISSING_RESOURCE.says(message).advising(help),
        None => MISSING_RESOURCE.says(message),
    }
}
