//! Puts the files of a mod into a DLL.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::codes::NO_STRINGS;
use super::content::Medium;
use super::file::{File, Made};
use super::linked::Linked;
use super::near_misses::NearMisses;
use super::outcome::{Applied, Change, Findings};
use super::source::Source;
use super::verify::new_faults;
use super::{content, litter, source, strings};
use crate::api::installation::file_names::language_of;
use crate::api::installation::{Member, Package};
use crate::api::{Built, Markup, Options};
use crate::diagnostic::{Report, Shown, codes};
use crate::markup::IRIS_DIFFERS;
use crate::pe::{self, Key, Name, Packed, Strings};
use crate::text::decode_text;
use crate::uix::is_markup;

/// Files that are to go into a DLL.
#[derive(Debug)]
pub struct Mod<'a> {
    dll: &'a [u8],
    options: Options,
    before: Linked,
    package: Package,
    files: Vec<File>,
    compiles: bool,
}

/// What a file becomes.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Target {
    Strings(u16),
    /// The member of the DLL at this position.
    Member(usize),
    New(Name),
}

impl<'a> Mod<'a> {
    /// An empty mod of a DLL that UIX imports as `module`, which is its name without the
    /// extension. Of `options`, it takes the installation, and the data tables in place of those of
    /// the DLL.
    ///
    /// # Errors
    /// The DLL is damaged.
    pub fn new(dll: &'a [u8], module: &str, options: &Options) -> Result<Self, Report> {
        let before = Linked::new(module, dll, options);
        let damage = before.module.damage();
        let package =
            before.module.package().filter(|_| !damage.has_errors()).ok_or(damage)?.clone();
        Ok(Self {
            dll,
            options: options.clone(),
            before,
            package,
            files: Vec::new(),
            compiles: false,
        })
    }

    /// The resources of the DLL as it is.
    pub fn package(&self) -> &Package {
        &self.package
    }

    /// If a file of this name is no part of a mod, such as a backup, what there is to say about it.
    pub fn passes_over(&self, name: &str) -> Option<Report> {
        litter::verdict(name).filter(|_| self.package().find(name).is_none())
    }

    /// Adds a file by its name, without any folder.
    pub fn add(&mut self, name: &str, bytes: Arc<[u8]>) {
        // The DLL can hold a listing or a document as it is.
        let is_built = self.package().find(name).is_none() && source::is_source(name, &bytes);
        self.files.push(File { name: name.to_owned(), bytes, is_built });
    }

    /// Whether its markup is to be stored compiled. By default it goes in as it is, for Iris to compile.
    pub fn compile_markup(&mut self, compiles: bool) {
        self.compiles = compiles;
    }

    /// Builds the new DLL, and checks it.
    ///
    /// # Errors
    /// The DLL cannot be rewritten safely.
    pub fn apply(&self) -> Result<Applied, Report> {
        let targets = self.targets();
        let near_misses = LazyCell::new(|| NearMisses::of(self.package()));
        let texts: Vec<_> =
            self.files.iter().map(|file| file.is_built.then(|| decode_text(&file.bytes))).collect();
        let (mut made, mut findings) = (Vec::new(), Vec::new());
        let mut sources = HashMap::default();
        let files = self.files.iter().zip(&targets).zip(&texts);
        for (position, ((file, target), text)) in files.enumerate() {
            let outcome = match sources.insert(target, file) {
                Some(other) => Err(self.duplicate(other, file, target)),
                None => self.make(file, target, text.as_ref()),
            };
            let report = match outcome {
                Ok(one) => {
                    let doubts = self.doubts(file, target, &one, || &near_misses);
                    made.push(one);
                    doubts
                }
                Err(faults) => faults,
            };
            findings.push(file.findings(position, true, report));
        }
        let mut applied = Applied { packed: None, changes: Vec::new(), findings };
        if made.len() == self.files.len()
            && (!self.compiles || self.compile(&targets, &mut made, &mut applied.findings)?)
        {
            let packed = self.pack(&made)?;
            if made.iter().any(|one| one.change != Change::None) {
                let after = Linked::new(self.before.module.name(), &packed.bytes, &self.options);
                applied.findings.extend(new_faults([&self.before, &after], &self.files, &made));
            }
            applied.packed = Some(packed);
            applied.changes = made.into_iter().map(|one| one.change).collect();
        }
        applied.findings.retain(|findings| !findings.report.diagnostics().is_empty());
        Ok(applied)
    }

    fn pack(&self, made: &[Made<'_>]) -> Result<Packed, Report> {
        let resources = made.iter().flat_map(|one| &one.resources);
        let changes: Vec<_> = resources.map(|(key, bytes)| (key.clone(), &**bytes)).collect();
        pe::pack(self.dll, &changes)
    }

    /// Compiles the markup among `made`, each file against all the others. It tells whether all did.
    fn compile<'s>(
        &'s self,
        targets: &[Target],
        made: &mut [Made<'s>],
        findings: &mut Vec<Findings>,
    ) -> Result<bool, Report> {
        let draft = Linked::new(self.before.module.name(), &self.pack(made)?.bytes, &self.options);
        let mut is_whole = true;
        for (position, ((file, target), made)) in
            self.files.iter().zip(targets).zip(made).enumerate()
        {
            let is_uix = Medium::by_name(&file.name) == Some(Medium::Uix)
                || self.member(target).is_some_and(Member::is_program);
            if file.is_built || !((is_uix && is_markup(&file.bytes)) || Markup::is_in(&file.bytes))
            {
                continue;
            }
            let report = match Markup::decode(&file.bytes)
                .and_then(|it| it.compile(&draft.options(&file.name)))
            {
                Ok(Built { bytes, mut report, .. }) => {
                    *made = Made { is_compiled: true, ..self.resource(file, target, bytes, None) };
                    report.regrade(IRIS_DIFFERS, None);
                    report
                }
                Err(report) => report,
            };
            is_whole &= made.is_compiled;
            findings.push(file.findings(position, true, report));
        }
        Ok(is_whole)
    }

    fn member(&self, target: &Target) -> Option<&Member> {
        let Target::Member(position) = target else { return None };
        self.package().members().get(*position)
    }

    fn targets(&self) -> Vec<Target> {
        let package = self.package();
        let names = || self.files.iter().map(|file| file.split_name().0);
        let is_plain = |name: &str| !name.contains('~');
        let by_suffix: HashSet<_> = names()
            .filter(|name| !is_plain(name))
            .filter_map(|name| package.position(name))
            .collect();
        let target = |name| match (language_of(name), package.position(name)) {
            (Some(language), _) => Target::Strings(language),
            // Where the usual language has a file with its suffix, the plain name is the first
            // language's, as it is in the folders that earlier releases extracted.
            (None, Some(usual)) if is_plain(name) && by_suffix.contains(&usual) => {
                Target::Member(package.first_namesake(usual).unwrap_or(usual))
            }
            (None, Some(position)) => Target::Member(position),
            (None, None) => Target::New(Name::new(name)),
        };
        names().map(target).collect()
    }

    fn duplicate(&self, first: &File, second: &File, target: &Target) -> Report {
        let what = match (target, self.member(target)) {
            (Target::Strings(language), _) => format!("the strings of language {language}"),
            (_, Some(member)) => member.name.clone(),
            _ => second.split_name().0.to_owned(),
        };
        let (first, second) = (Shown(&first.name), Shown(&second.name));
        let message = format!("{first} and {second} are both sources of {what}");
        codes::DUPLICATE.says(message).advising("remove one of them from the folder").into()
    }

    /// `text` is that of a file which is built.
    fn make<'s>(
        &'s self,
        file: &File,
        target: &Target,
        text: Option<&'s Result<Cow<'_, str>, Report>>,
    ) -> Result<Made<'s>, Report> {
        let (package, old) = (self.package(), self.member(target));
        if let &Target::Strings(language) = target {
            let new = Strings::parse(&decode_text(&file.bytes)?)?;
            let (resources, change) =
                strings::resources(new, language, package.strings().collect());
            return Ok(Made { resources, change, built: None, is_compiled: false });
        }
        let (name, _) = file.split_name();
        let (bytes, built) = if let Some(text) = text {
            let text = text.as_ref().map_err(Report::clone)?;
            let build = |options: &Options| Source::build(&file.name, text, old, options);
            // The mod may bring another shared table, so the old one need not fit.
            let built = build(&self.before.options(name))
                .or_else(|faults| build(&Options::default()).map_err(|_| faults))?;
            (built.draft.output.bytes.clone(), Some(built))
        } else {
            (file.bytes.to_vec(), None)
        };
        Ok(self.resource(file, target, bytes, built))
    }

    /// `file` as one resource that has `bytes`.
    fn resource<'s>(
        &self,
        file: &File,
        target: &Target,
        bytes: Vec<u8>,
        built: Option<Source<'s>>,
    ) -> Made<'s> {
        let (package, old, (name, _)) = (self.package(), self.member(target), file.split_name());
        let key = old.and_then(Member::key).cloned().unwrap_or_else(|| Key {
            kind: Name::RAW_DATA,
            name: Name::new(name),
            language: package.usual_language,
        });
        let change = if old.is_some_and(|old| *old.bytes == *bytes) {
            Change::None
        } else {
            let pixels =
                old.and_then(|old| content::pixels(&old.bytes)).zip(content::pixels(&bytes));
            let is_translated = matches!(*target, Target::Member(at) if package.is_translated(at));
            Change::Resource {
                name: old.map_or_else(|| key.name.to_string(), |old| old.name.clone()),
                is_new: old.is_none(),
                language: is_translated.then_some(key.language),
                size: bytes.len(),
                pixels: pixels.filter(|(old, new)| old != new).map(Into::into),
            }
        };
        Made { resources: vec![(key, bytes)], change, built, is_compiled: false }
    }

    /// The doubts about what a file is called and what it holds. UIX is checked later.
    fn doubts<'n>(
        &self,
        file: &File,
        target: &Target,
        made: &Made<'_>,
        near_misses: impl FnOnce() -> &'n NearMisses<'n>,
    ) -> Report {
        let (mut report, (name, built_from)) = (Report::default(), file.split_name());
        match (&made.change, made.resources.as_slice()) {
            (Change::Strings { .. }, _) if self.package().strings().next().is_none() => {
                report.add(NO_STRINGS.says(NO_STRINGS.summary));
            }
            (Change::Resource { .. }, [(_, bytes)]) => {
                let old = self.member(target);
                if old.is_none() {
                    report.extend(near_misses().doubt(name, built_from, bytes));
                }
                if !old.is_some_and(Member::is_uix) && Medium::by_name(name) != Some(Medium::Uix) {
                    report.extend(content::doubt(name, old.map(|old| &*old.bytes), bytes));
                }
            }
            _ => {}
        }
        report
    }
}
