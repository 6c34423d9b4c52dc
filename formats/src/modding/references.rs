//! Finds the URIs by which UIX names a resource or an export that is not there.

use std::ops::ControlFlow;
use std::sync::Arc;

use binspect_core::{
    Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Shown, Suggest, Value, limits,
};
use binspect_iris::{Form, Lookup, Module, uri};
use binspect_uix::is_markup;
use foldhash::{HashMap, HashSet};
use nom::Offset as _;

use super::codes::{MISSING_EXPORT, MISSING_RESOURCE, UNREACHABLE};
use super::content::Medium;
use super::made::Made;
use super::outcome::{Findings, Subject};
use super::stage::{Linked, Stage, members};
use crate::installation::{self, Modules};
use crate::{Binary, Format, Markup, Options};

/// What a file asks for in vain.
struct Missing {
    uri: String,
    diagnostic: Diagnostic,
}

/// What the changed `resources` name in vain in the installation `after`, unless their DLL did `before`.
pub(super) fn dangling([before, after]: [&Stage<'_>; 2], resources: &[Made<'_>]) -> Vec<Findings> {
    let (mut known, mut guesses) = (HashMap::default(), 0..limits::DIAGNOSTICS);
    let findings = |made: &Made<'_>| {
        let (linked, mut report) = (after.linked(&made.dll.module), Report::default());
        let mut all = missing_in(&linked, &made.bytes);
        if !all.is_empty() {
            // An import has an error of its own.
            let imports = linked.summary(&made.program()).into_iter().flat_map(|it| it.imports);
            let imports: HashSet<_> = imports.map(|it| uri::fold(&it)).collect();
            let known = known.entry(made.dll.name().to_owned());
            let known = known.or_insert_with(|| origins_in(&before.linked(&made.dll.module)));
            all.retain(|it| {
                !known.contains(it.diagnostic.origin()) && !imports.contains(&uri::fold(&it.uri))
            });
        }
        for missing in all {
            report.add(if guesses.next().is_some() {
                missing.with_guess(&linked)
            } else {
                missing.diagnostic
            });
        }
        made.findings(made.is_markup(), report)
    };
    resources.iter().filter(|it| it.is_changed() && it.is_program()).map(findings).collect()
}

/// Those of all that a module misses. Its shared table counts, which an unedited listing takes along.
fn origins_in(linked: &Linked) -> HashSet<String> {
    let programs = members(&linked.module).iter().filter(|it| it.is_uix());
    let missing = programs.flat_map(|it| missing_in(linked, &it.bytes));
    missing.map(|it| it.diagnostic.origin().to_owned()).collect()
}

/// The errors for what `markup` names that was there `before`, and is not `after`.
pub(super) fn lost_in_markup([before, after]: [&Linked; 2], markup: &str) -> Report {
    lost(before, missing_in_markup(after, markup))
}

/// The same for the .NET code of each module, which loads many pages by their URIs.
pub(super) fn lost_in_code([before, after]: [&Stage<'_>; 2]) -> Vec<Findings> {
    let findings = |module: &Arc<installation::Module>| {
        let [before, after] = [before, after].map(|it| it.linked(module));
        let uris = utf16_uris(after.module.image()?);
        let report = lost(&before, each_once(uris.filter_map(|it| missing(&after, &it)).collect()));
        let report = report.map(|it| {
            let message = format!("{}, which the code of this DLL loads", it.message());
            it.saying(message).advising("keep an export of that name")
        });
        Some(Findings {
            subject: Subject::Dll(module.name().into()),
            bytes: Arc::default(),
            is_in_text: false,
            report,
        })
    };
    before.modules_in_use(after).iter().filter_map(findings).collect()
}

fn lost(before: &Linked, missing_now: Vec<Missing>) -> Report {
    let (mut report, all) = (Report::default(), missing_now.into_iter());
    report.extend(all.filter(|it| missing(before, &it.uri).is_none()).map(|it| it.diagnostic));
    report
}

/// A literal of .NET ends with a flag and the length of the next, which together are no ASCII.
fn utf16_uris(image: &[u8]) -> impl Iterator<Item = String> {
    const START: &[u8] = b"r\0e\0s\0:\0";
    let starts = image.windows(START.len()).enumerate().filter(|(_, it)| *it == START);
    let mut end = 0;
    starts.filter_map(move |(start, _)| {
        let (units, _) = image.get(start..).filter(|_| start >= end)?.as_chunks();
        let ascii = units.iter().take_while(|[low, high]| low.is_ascii_graphic() && *high == 0);
        let uri: String = ascii.map(|&[low, _]| char::from(low)).collect();
        end = start.plus(uri.len().times(2));
        Some(uri)
    })
}

/// Each once, in compiled UIX or in markup.
fn missing_in(linked: &Linked, bytes: &[u8]) -> Vec<Missing> {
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

fn missing_in_markup(linked: &Linked, markup: &str) -> Vec<Missing> {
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
fn missing(linked: &Linked, text: &str) -> Option<Missing> {
    // A name with no known extension, or with a place to fill in, is completed by a script.
    if !uri::is_resource(text) || text.contains('{') {
        return None;
    }
    // The text of an image can go on with its nine-grid.
    let text = text.split(',').next()?;
    Some(Missing { uri: text.into(), diagnostic: fault(linked, text)? })
}

fn fault(linked: &Linked, text: &str) -> Option<Diagnostic> {
    let (resource, export) = text.split_once('#').unwrap_or((text, ""));
    let (name, medium, module) =
        (uri::file_name(resource), Medium::by_name(resource)?, uri::written_module(resource)?);
    let Some(found) = linked.installation.find(module) else {
        let diagnostic =
            || linked.no_module(UNREACHABLE, module).originating(uri::fold_module(module));
        return linked.is_whole.then(diagnostic);
    };
    if medium == Medium::Uix {
        match found.neighbours().set.as_ref()?.file(resource, Form::Compiled) {
            Lookup::Found(file) if !export.is_empty() && !file.offers(&export.into()) => {
                let message = format!("{} exports no {}", Shown(resource), Shown(export));
                let diagnostic = MISSING_EXPORT.says(message).originating(uri::fold(text));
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
    let message = || format!("{} is not in {place}", Shown(resource));
    (!is_there).then(|| MISSING_RESOURCE.says(message()).originating(uri::fold(text)))
}

impl Missing {
    /// Its finding, with the file that may be meant. That takes a pass over the whole module.
    fn with_guess(self, linked: &Linked) -> Diagnostic {
        let module = uri::written_module(&self.uri).and_then(|it| linked.installation.find(it));
        let names = module.and_then(|it| it.files().names()).filter(|_| !self.uri.contains('#'));
        self.diagnostic
            .suggesting(uri::file_name(&self.uri), names.iter().flatten().map(String::as_str))
    }
}
