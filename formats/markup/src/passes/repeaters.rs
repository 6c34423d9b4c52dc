//! Moves the content of a repeater back inside it, from the end of the named content.

use std::rc::Rc;

use binspect_core::limits;
use binspect_iris::{Member, Name};
use foldhash::HashMap;

use crate::bound::{Definition, Part, Setting, SettingKind, Tag, Value};

const PARTS: [&str; 2] = ["Content", "Divider"];

/// The part and the name, if `setting` names a repeater's content as the compiler does.
fn generated(setting: &Setting) -> Option<(&Member, &'static str, Name)> {
    let SettingKind::Set { property, value: Value::Text(text) } = &setting.kind else {
        return None;
    };
    let part = PARTS.into_iter().find(|part| {
        property.owner.is("Repeater") && property.name.strip_suffix("Name") == Some(part)
    })?;
    let name = String::from_utf16(&text.kind).ok().filter(|name| name.starts_with("#Inline"))?;
    Some((property, part, name.as_str().into()))
}

/// Visits the settings that could be inlined, in the order in which the compiler numbers them.
fn each_use(tree: &mut Tag, visit: &mut impl FnMut(&mut Setting)) {
    tree.each_tag(|tag| {
        let count = tag.settings.iter().rev().take_while(|it| generated(it).is_some()).count();
        tag.settings.iter_mut().rev().take(count).rev().for_each(&mut *visit);
    });
}

/// `depth` is the number that the compiler would put into the names.
pub(crate) fn run(definition: &mut Definition, depth: usize) {
    let mut uses = Vec::new();
    let mut note =
        |setting: &mut Setting| uses.extend(generated(setting).map(|(_, part, name)| (part, name)));
    definition.tags_mut().for_each(|(_, tag)| each_use(tag, &mut note));
    definition.named_content.iter_mut().for_each(|(_, tag)| each_use(tag, &mut note));
    let Some(first) = definition.named_content.len().checked_sub(uses.len()) else { return };
    let stored = definition.named_content.iter().skip(first).map(|(name, _)| name);
    let mut expected = uses.iter().enumerate().zip(stored);
    if !expected.all(|((number, (part, name)), stored)| {
        name == stored && **name == format!("#Inline{part}{depth}.{number}")
    }) {
        return;
    }
    // Content only uses later content, so from the back each is whole when it is taken.
    let mut trial = definition.named_content.clone();
    let mut whole = HashMap::default();
    while trial.len() > first
        && let Some((name, mut tag)) = trial.pop()
    {
        each_use(&mut tag, &mut |setting| inline(setting, &mut whole));
        if Part::Tag(&tag).depth() > limits::MARKUP_NESTING {
            return;
        }
        whole.insert(name, tag);
    }
    let users = uses.iter().map(|(_, name)| name).filter(|name| whole.contains_key(*name)).count();
    let mut outer = 0..users;
    let mut count = |_: &mut Setting| _ = outer.next();
    definition.tags_mut().for_each(|(_, tag)| each_use(tag, &mut count));
    trial.iter_mut().for_each(|(_, tag)| each_use(tag, &mut count));
    // Content that only uses itself would be lost.
    if outer.is_empty() {
        definition.named_content = trial;
        definition
            .tags_mut()
            .for_each(|(_, tag)| each_use(tag, &mut |setting| inline(setting, &mut whole)));
        definition
            .named_content
            .iter_mut()
            .for_each(|(_, tag)| each_use(tag, &mut |setting| inline(setting, &mut whole)));
    }
}

fn inline(setting: &mut Setting, whole: &mut HashMap<Name, Tag>) {
    let Some((named, part, name)) = generated(setting) else { return };
    let property = Rc::new(Member::named(named.owner.clone(), part.into()));
    if let Some(content) = whole.remove(&name) {
        setting.kind = SettingKind::Set { property, value: Value::Tag(content) };
    }
}
