//! What is wrong with the tokens and the members.

use std::any::Any;

use binspect_core::wire::{self, Focus, Keep};
use binspect_core::{
    Diagnostic, DiagnosticExt, ItemOffset, Offset, RecordBuilder, Report, ReportExt, Shown, Step,
    codes, limits, path,
};
use foldhash::HashSet;

use super::names::Declarations;
use crate::codes::{DOUBLED_TAG, DUPLICATE_MEMBER, TOKEN, UNSUPPORTED, UNTAGGED_PAIR};
use crate::layout::{CODE, Member, MemberKind, Package, TokenNumber, TokenRef};
use crate::load::{File, MemberSite};

pub(super) fn tokens(file: &File<'_>, report: &mut Report) {
    let tokens = &file.package.tokens;
    for (index, token) in
        tokens.iter().enumerate().filter(|(_, token)| token.range.len() > TokenRef::SIZE)
    {
        let step = Step::item("tokens", index);
        if wire::index(token.index.0) != index {
            let diagnostic =
                TOKEN.says("a token's index is not its position").versus(index, token.index.0);
            let field = token.range.start.plus(1).span(size_of::<TokenNumber>());
            report.add(diagnostic.at(field).in_field(step));
        }
        let end = token.range.start.plus(TokenRef::SIZE).plus(token.text.len());
        report.extend(wire::check_utf8(&token.text, end).map(|error| error.in_field(step)));
    }
    // A table that is cut short would put sound indices beyond it.
    if !file.is_whole && file.package.members.is_empty() {
        return;
    }
    let check_record = |record: &mut RecordBuilder, _: Option<&dyn Any>| {
        for field in record.entries.iter().filter(|field| field.is::<TokenRef>()) {
            if let Some(index) =
                field.number::<u64>().filter(|&index| wire::index(index) >= tokens.len())
            {
                let diagnostic = codes::INDEX
                    .says("an index is beyond the table of tokens")
                    .at(field.range.clone());
                report.add(
                    diagnostic
                        .in_field(record.path_of(field))
                        .versus(format_args!("an index below {}", tokens.len()), index),
                );
            }
        }
    };
    let skip_sound_code = |list, start| {
        let shape = file
            .shape(start)
            .filter(|shape| list == CODE && shape.tokens_needed <= tokens.len())?;
        shape.outline.last.map(|last| ItemOffset { offset: start.plus(last.offset), ..last })
    };
    let focus = Focus { shortcut: Some(&skip_sound_code), ..Focus::WHOLE };
    wire::stream::<Package>(
        (file.bytes, 0),
        Step::default(),
        (),
        (Keep::References, focus),
        check_record,
    );
}

pub(super) fn duplicates(file: &File<'_>, members: &[Member], path: &[Step], report: &mut Report) {
    let mut seen = HashSet::default();
    for (index, member) in
        members.iter().enumerate().filter(|(_, member)| member.range.len() > TokenRef::SIZE)
    {
        let Some(name) = file.name(member.name) else { continue };
        // A very long name goes by its token, so that it is not hashed again for each use.
        let key = if name.len() <= limits::PATH_LENGTH { Ok(name) } else { Err(member.name.index) };
        if !seen.insert(key) {
            let diagnostic =
                DUPLICATE_MEMBER.says(format!("there is another member called {}", Shown(name)));
            report.add(
                diagnostic.at(member.head()).in_field(path::join(
                    path.iter().copied().chain([Step::item("members", index)]),
                )),
            );
        }
    }
}

pub(super) fn quirks(site: &MemberSite<'_, '_>, report: &mut Report) {
    let member = site.member;
    if member.doubled_kind.is_some() {
        let range = member.range.start.span(2);
        report.add(DOUBLED_TAG.at(range).in_field(site.path_to(&[])).versus("one tag", "two"));
    }
    let mut pairs = member.pairs.iter().enumerate();
    if let Some((index, pair)) = pairs.find(|(_, pair)| pair.tag.is_none()) {
        let path = site.path_to(&[Step::item("pairs", index)]);
        report.add(
            UNTAGGED_PAIR.at(pair.range.clone()).in_field(path).versus("the tag 0x1a", "a token"),
        );
    }
}

/// Why the VM cannot load a member, as far as that needs no other member to tell.
pub(crate) fn unloadable(member: &Member) -> Option<Diagnostic> {
    let has_function = || member.members.iter().any(|inner| inner.kind.has_signature());
    Some(UNSUPPORTED.says(match member.kind {
        MemberKind::InterfaceFunction => "the evoBasic VM cannot load a function of an interface",
        MemberKind::Class if !member.implements.is_empty() => {
            "the evoBasic VM cannot load a class with `impl`"
        }
        MemberKind::Record if has_function() => {
            "the evoBasic VM crashes on a function inside a record"
        }
        _ => return None,
    }))
}

/// What the VM cannot load, or will not find.
pub(super) fn for_the_vm(site: &MemberSite<'_, '_>, names: &Declarations<'_>, report: &mut Report) {
    let member = site.member;
    let types = [member.extends, member.r#type, member.result.as_ref().map(|result| result.r#type)]
        .into_iter()
        .flatten()
        .chain(member.implements.iter().map(|implements| implements.interface))
        .chain(member.parameters.iter().map(|parameter| parameter.r#type))
        .chain(member.locals.iter().map(|local| local.r#type));
    let place = |found: Diagnostic| found.at(member.head()).in_field(site.path_to(&[]));
    report.extend(unloadable(member).map(place));
    for r#type in types {
        report.extend(names.check_type(r#type, report).map(place));
    }
}
