//! Moves the content of a repeater back inside it, from the end of the named content.

use std::rc::Rc;

use crate::diagnostic::limits;
use crate::uix::markup::tree::{Definition, Kind, Member, Node};

const PARTS: [&str; 2] = ["Content", "Divider"];

/// The part and the name, if `setting` names a repeater's content as the compiler does.
fn generated(setting: &Node) -> Option<(&Member, &'static str, String)> {
    let (Kind::Set(property), [Node { kind: Kind::Text(name), .. }]) =
        (&setting.kind, setting.children.as_slice())
    else {
        return None;
    };
    let part = PARTS.into_iter().find(|part| {
        property.owner.is("Repeater") && property.name.strip_suffix("Name") == Some(part)
    })?;
    Some((
        &**property,
        part,
        String::from_utf16(name).ok().filter(|name| name.starts_with("#Inline"))?,
    ))
}

/// Visits the settings that could be inlined, in the order in which the compiler numbers them.
fn each_use(tree: &mut Node, visit: &mut impl FnMut(&mut Node)) {
    tree.each_mut(&mut |tag| {
        let count =
            tag.children.iter().rev().take_while(|setting| generated(setting).is_some()).count();
        tag.children.iter_mut().rev().take(count).rev().for_each(&mut *visit);
    });
}

/// `depth` is the number that the compiler would put into the names.
pub(in crate::uix::markup) fn run(definition: &mut Definition, depth: usize) {
    let mut uses = Vec::new();
    let mut note =
        |setting: &mut Node| uses.extend(generated(setting).map(|(_, part, name)| (part, name)));
    definition.tags_mut().for_each(|(_, tag)| each_use(tag, &mut note));
    definition.named_content.iter_mut().for_each(|(_, tag)| each_use(tag, &mut note));
    let Some(first) = definition.named_content.len().checked_sub(uses.len()) else { return };
    let stored = definition.named_content.iter().skip(first).map(|(name, _)| name);
    let mut expected = uses.iter().enumerate().zip(stored);
    if !expected.all(|((number, (part, name)), stored)| {
        name == stored && *name == format!("#Inline{part}{depth}.{number}")
    }) {
        return;
    }
    // Content only uses later content, so from the back each is whole when it is taken.
    let mut trial = definition.named_content.clone();
    let mut whole = foldhash::HashMap::default();
    while trial.len() > first
        && let Some((name, mut tag)) = trial.pop()
    {
        each_use(&mut tag, &mut |setting| inline(setting, &mut whole));
        if tag.depth() > limits::MARKUP_NESTING {
            return;
        }
        whole.insert(name, tag);
    }
    let users = uses.iter().map(|(_, name)| name).filter(|name| whole.contains_key(*name)).count();
    let mut outer = 0..users;
    let mut count = |_: &mut Node| _ = outer.next();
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

fn inline(setting: &mut Node, whole: &mut foldhash::HashMap<String, Node>) {
    let Some((property, part, name)) = generated(setting) else { return };
    let property = Member {
        owner: property.owner.clone(),
        name: part.into(),
        parameters: Vec::new(),
        r#type: None,
        items: None,
        virtual_id: None,
    };
    if let Some(content) = whole.remove(&name) {
        let span = setting.span.clone();
        *setting = Node::leaf(Kind::Set(Rc::new(property)), span);
        setting.children.push(content);
    }
}
