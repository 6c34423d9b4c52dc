//! Turns a modded DLL back into the files of a mod.

use std::sync::Arc;

use binspect_core::{Report, ReportExt, Shown};
use binspect_pe::{self as pe, Key, Name, StringsExt};
use binspect_uix::{DataTable, is_markup};
use foldhash::HashMap;

use super::codes::NOT_A_RESOURCE;
use super::dll::Dll;
use super::outcome::{Findings, Subject};
use super::stage::{Linked, Stage};
use super::target::Target;
use super::views::Views;
use crate::installation::Member;

/// A file of the mod that turns a DLL into its modded form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The original that it is for.
    pub dll: Dll,
    /// Its name, without any folder.
    pub name: String,
    /// Markup for UIX, the lines that differ for strings, and else the resource as it is.
    pub bytes: Arc<[u8]>,
}

impl Target {
    /// The files that turn its DLLs into the `modded` ones of the same names.
    ///
    /// # Errors
    /// One differs in a way that no mod can: in its code, or by a resource that is gone.
    pub fn differences(&self, modded: &[Dll]) -> Result<Vec<Difference>, Vec<Findings>> {
        let before = Stage::of(self);
        let after = before.with_modules(modded.iter().map(|it| Arc::clone(&it.module)).collect());
        let (mut files, mut findings) = (Vec::new(), Vec::new());
        for (old, new) in modded.iter().filter_map(|new| Some((self.dll(new.name())?, new))) {
            let report = inexpressible(old, new);
            if report.has_errors() {
                let subject = Subject::Dll(old.name().into());
                findings.push(Findings {
                    subject,
                    bytes: Arc::default(),
                    is_in_text: false,
                    report,
                });
                continue;
            }
            let linked = [before.linked(&old.module), after.linked(&new.module)];
            let file = |(name, bytes)| Difference { dll: old.clone(), name, bytes };
            files.extend(changed_files([old, new], &linked).into_iter().map(file));
        }
        if findings.is_empty() { Ok(files) } else { Err(findings) }
    }
}

fn by_key(dll: &Dll) -> HashMap<&Key, &Member> {
    dll.package().members().iter().filter_map(|it| Some((it.key()?, it))).collect()
}

fn inexpressible(old: &Dll, new: &Dll) -> Report {
    let mut causes = Vec::new();
    if !pe::has_same_code(old.bytes(), new.bytes()) {
        causes.push("has other code or data".to_owned());
    }
    let (old_members, new_members) = (by_key(old), by_key(new));
    for member in old.package().members() {
        let is_gone = member.key().is_some_and(|key| !new_members.contains_key(key));
        causes.extend(is_gone.then(|| format!("lacks the resource {}", Shown(&member.name))));
    }
    for member in new.package().members() {
        let language = old.package().usual_language;
        let as_a_mod_adds_it =
            Key { kind: Name::RAW_DATA, name: Name::new(&member.name), language };
        let is_odd = member
            .key()
            .is_some_and(|key| !old_members.contains_key(key) && *key != as_a_mod_adds_it);
        causes.extend(is_odd.then(|| {
            format!(
                "adds {} with a type, a language or a name that no file has",
                Shown(&member.name)
            )
        }));
    }
    let mut report = Report::default();
    report.extend(
        causes
            .iter()
            .map(|it| NOT_A_RESOURCE.says(format!("the modded DLL {it}, which a mod cannot do"))),
    );
    report
}

fn changed_files([old, new]: [&Dll; 2], [before, after]: &[Linked; 2]) -> Vec<(String, Arc<[u8]>)> {
    let (old_members, mut files) = (by_key(old), Vec::new());
    let original = |member: &Member| old_members.get(member.key()?).copied();
    let is_changed = |member: &Member| original(member).is_none_or(|it| it.bytes != member.bytes);
    let is_table = |member: &Member| member.is_uix() && DataTable::is_all_of(&member.bytes);
    // With another table, the same bytes can be another program.
    let has_new_table = new.package().members().iter().any(|it| is_table(it) && is_changed(it));
    for member in new.package().members().iter().filter(|it| !is_table(it)) {
        let name = original(member).unwrap_or(member).name.clone();
        if let Some((language, strings)) = member.strings() {
            let old_strings = old.package().strings_of(language);
            let listed = strings.clone().listed_against(&old_strings);
            files.extend(
                (listed.numbers().len() > 0).then(|| (name, listed.to_string().as_bytes().into())),
            );
        } else if member.is_uix()
            && !is_markup(&member.bytes)
            && (is_changed(member) || has_new_table)
        {
            let markup = |side: &Linked, it: &Member| Views::of(side, &it.name, &it.bytes).ok();
            let old_markup = original(member).and_then(|it| markup(before, it));
            // A new file is as good compiled, and has no guessed types then.
            let is_wanted =
                |it: &Views| it.unchecked.is_none() || old_markup.is_some() || has_new_table;
            match markup(after, member).filter(is_wanted) {
                Some(new) if old_markup.is_some_and(|old| old.own.text == new.own.text) => {}
                Some(new) => files.push((name, new.own.text.as_bytes().into())),
                None => files.push((name, Arc::clone(&member.bytes))),
            }
        } else if is_changed(member) {
            files.push((name, Arc::clone(&member.bytes)));
        }
    }
    files
}
