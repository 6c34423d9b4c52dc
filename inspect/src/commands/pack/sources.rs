//! Turns the files of a mod into resources.

use std::collections::BTreeMap;
use std::path::Path;

use binspect_formats::pe::{Key, Name, Resource, Strings};
use binspect_formats::{Built, FileKind, Options, Report, Severity};

use super::Args;
use crate::batch::needs_base;
use crate::context::Context;
use crate::failure::{Failure, Outcome, Status};
use crate::input::{Entry, Input, Member, Package, Part, language_of};
use crate::paths::shown;
use crate::render::count;
use crate::render::diagnostics::Finding;

/// The language of a resource in a DLL that has no other.
const NEUTRAL: u16 = 0;

/// What one file of the mod becomes.
pub(super) struct Item {
    pub source: Entry,
    pub resources: Vec<(Key, Vec<u8>)>,
    /// What it replaces or adds, unless the DLL has it already.
    pub account: Option<String>,
}

/// Whether a file is one that systems and editors leave behind.
fn is_litter(name: &str) -> bool {
    let name = name.to_lowercase();
    let endings = ["~", ".bak", ".orig", ".swp", ".swo", ".tmp", ".old", ".backup", ".save"];
    ["thumbs.db", "ehthumbs.db", "desktop.ini"].contains(&name.as_str())
        || name.starts_with(['.', '~', '#'])
        || endings.iter().any(|ending| name.ends_with(ending))
}

/// Builds a listing or a document. One that does not state everything takes the rest from `original`.
pub(super) fn build(
    input: &Input,
    text: &str,
    mut options: Options,
    original: Option<&Member>,
) -> Result<Built, Report> {
    input.build(text, &options).or_else(|report| {
        let is_partial = report.diagnostics().iter().any(|found| needs_base(found.code()));
        options.base = Some(original.filter(|_| is_partial).ok_or(report)?.bytes.clone());
        input.build(text, &options)
    })
}

/// Whether it is built on its way into the DLL.
pub(super) fn is_source(input: &Input) -> bool {
    let is_json = input
        .entry
        .name
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    match FileKind::by_extension(&input.entry.name) {
        Some(FileKind::Document) if is_json => {
            input.text().is_ok_and(|text| FileKind::looks_like_document(&text))
        }
        kind => matches!(kind, Some(FileKind::Assembly(_) | FileKind::Document)),
    }
}

struct Reader<'a> {
    context: &'a Context,
    dll: &'a Path,
    package: &'a Package,
    language: u16,
}

impl Reader<'_> {
    /// The name that `input` has in the DLL, and whether it is built.
    fn target(&self, input: &Input) -> (String, bool) {
        let name = input.entry.file_name();
        // The DLL can hold a listing or a document as it is.
        let is_built = is_source(input) && self.package.find(&name).is_none();
        let name =
            name.rsplit_once('.').filter(|_| is_built).map_or(name.as_str(), |(stem, _)| stem);
        (self.package.find(name).map_or(name, |member| &member.name).to_owned(), is_built)
    }

    fn strings(&self, input: &Input, language: u16, old: Option<&Member>) -> Outcome<Item> {
        let (text, none) = (input.text()?, Strings::default());
        let old = if let Some(Member { part: Part::Strings(old), .. }) = old { old } else { &none };
        let new = Strings::parse(&text)
            .map_err(|report| Failure::invalid(input.text_origin(&text), &report))?;
        let new = new.changed_from(old);
        let keyed = |(name, bytes)| (Key { kind: Name::STRINGS, name, language }, bytes);
        let changed = Some(new.numbers().len()).filter(|&changed| changed > 0);
        Ok(Item {
            source: input.entry.clone(),
            resources: new.to_resources(old).into_iter().map(keyed).collect(),
            account: changed.map(|changed| {
                format!("replaced {} of language {language}", count(changed, "string"))
            }),
        })
    }

    fn item(&self, input: &Input, (name, is_built): (&str, bool)) -> Outcome<Item> {
        let old = self.package.find(name);
        if let Some(language) = language_of(name) {
            return self.strings(input, language, old);
        }
        let bytes = if is_built {
            let (text, place) = (input.text()?, old.map(|old| Entry::member(self.dll, old)));
            // The shared table may be another in the end, so the check against it comes later.
            let built = build(input, &text, Options::default(), None)
                .or_else(|_| build(input, &text, self.context.options(place.as_ref()), old));
            built.map_err(|report| Failure::invalid(input.text_origin(&text), &report))?.bytes
        } else {
            input.bytes.to_vec()
        };
        let (key, verb) = match old.map(|old| &old.part) {
            Some(Part::Uix(key) | Part::Data(key)) => (key.clone(), "replaced"),
            _ => (
                Key { kind: Name::RAW_DATA, name: Name::new(name), language: self.language },
                "added",
            ),
        };
        let shown_name = shown(old.map_or(key.name.to_string(), |old| old.name.clone()).as_ref());
        let account = old.is_none_or(|old| *old.bytes != *bytes).then(|| {
            format!("{verb} {shown_name} from {} ({})", input.name, count(bytes.len(), "byte"))
        });
        if old.is_none()
            && is_built
            && let Some(meant) = self.package.find(&format!("{name}.uix"))
        {
            let message = format!("this adds {shown_name}, and leaves {} as it is", meant.name);
            let help = format!("to replace that, start the name of the file with {}", meant.name);
            self.context.console.report(&[Finding::plain(
                input.name.clone(),
                Severity::Warning,
                "misread",
                message,
                &help,
            )]);
        }
        Ok(Item { source: input.entry.clone(), resources: vec![(key, bytes)], account })
    }
}

/// The language that most raw data of a DLL has, or else most of its other resources.
fn usual_language(resources: &[Resource<'_>]) -> u16 {
    let mut votes = BTreeMap::<_, usize>::new();
    for resource in resources {
        let votes =
            votes.entry((resource.key.kind == Name::RAW_DATA, resource.language)).or_default();
        *votes = votes.saturating_add(1);
    }
    votes
        .into_iter()
        .max_by_key(|&((is_raw_data, _), votes)| (is_raw_data, votes))
        .map_or(NEUTRAL, |((_, language), _)| language)
}

/// The files directly in the folder, but for litter and the two DLLs.
fn files(context: &Context, args: &Args, package: &Package) -> Outcome<Vec<Entry>> {
    let failed = |error| {
        Failure::io("read", &args.folder, &error)
            .advising("name the folder that holds the files of the mod".into())
    };
    let listing = args.folder.read_dir().map_err(failed)?;
    let mut paths = listing
        .map(|found| found.map(|found| found.path()))
        .collect::<Result<Vec<_>, _>>()
        .map_err(failed)?;
    paths.sort();
    let is_dll = |entry: &Entry| {
        [&args.dll, &args.output]
            .iter()
            .any(|dll| dll.is_file() && same_file::is_same_file(dll, &entry.path).unwrap_or(false))
    };
    let wanted = paths.iter().map(|path| Entry::file(path)).filter(|entry| {
        !is_litter(&entry.file_name()) || package.find(&entry.file_name()).is_some()
    });
    let (files, others): (Vec<_>, Vec<_>) =
        wanted.partition(|entry| entry.path.is_file() || !entry.path.exists());
    for other in others {
        let (message, help) = (
            "this is no plain file, and is left out".into(),
            "resources have no folders; move its files up if they belong in the DLL",
        );
        context.console.report(&[Finding::plain(
            shown(&other.path),
            Severity::Note,
            "wrong-kind",
            message,
            help,
        )]);
    }
    Ok(files.into_iter().filter(|entry| !is_dll(entry)).collect())
}

/// What the files of the mod become, or what is wrong with any of them.
pub(super) fn read(
    context: &Context,
    args: &Args,
    package: &Package,
    resources: &[Resource<'_>],
) -> Outcome<Vec<Item>> {
    let reader = Reader { context, dll: &args.dll, package, language: usual_language(resources) };
    let (mut sources, mut items) = (BTreeMap::new(), Vec::new());
    let mut faults = Failure { status: Status::Fine, findings: Vec::new() };
    for entry in files(context, args, package)? {
        let item = context.open(entry).and_then(|input| {
            let (name, is_built) = reader.target(&input);
            let Some(other) = sources.insert(name.to_uppercase(), input.name.clone()) else {
                return reader.item(&input, (&name, is_built));
            };
            let message =
                format!("{other} and {} are both sources of {}", input.name, shown(name.as_ref()));
            Err(Failure::refused(
                &input.entry.path,
                "duplicate",
                message,
                "remove one of them from the folder",
            ))
        });
        match item {
            Ok(item) => items.push(item),
            Err(failure) => {
                faults.status = faults.status.max(failure.status);
                faults.findings.extend(failure.findings);
            }
        }
    }
    if faults.findings.is_empty() { Ok(items) } else { Err(faults) }
}
