//! Names the nested tags that are symbols although no code has their names.

use std::collections::VecDeque;

use foldhash::HashSet;

use crate::uix::layout::Origin;
use crate::uix::markup::program::Program;
use crate::uix::markup::tree::{Definition, Kind, Node, Variable, is_plain_text};

struct Namer<'a> {
    program: &'a Program<'a>,
    /// The symbols still to be met. A tag becomes one when it closes.
    expected: VecDeque<Variable>,
    /// The names that tags have already.
    given: HashSet<String>,
    is_last_chance: bool,
}

/// Visits the tags that a name would make symbols, each after those inside it.
fn each_tag(node: &mut Node, visit: &mut impl FnMut(&mut Node)) {
    let is_keyed = matches!(node.kind, Kind::Item(_, Some(_)));
    for child in &mut node.children {
        match is_keyed {
            // There the name is the key.
            true => child.children.iter_mut().for_each(|setting| each_tag(setting, visit)),
            false => each_tag(child, visit),
        }
    }
    visit(node);
}

impl Namer<'_> {
    fn meet(&mut self, origin: Origin, node: &mut Node) {
        let Some(next) = self.expected.front() else { return };
        if let Some(name) = node.name() {
            if name == next.name {
                self.expected.pop_front();
            }
            return;
        }
        let Some(r#type) = next.r#type.as_ref().filter(|_| {
            next.origin == origin && !self.given.contains(&next.name) && is_plain_text(&next.name)
        }) else {
            return;
        };
        let tag = match (&node.kind, node.children.as_mut_slice()) {
            (Kind::Object(Some(own)), settings) if own == r#type => {
                let is_made_here = settings.first().is_none_or(|first| first.kind != Kind::Itself);
                if is_made_here && matches!(self.program.declarer(own, "Name"), Some(Some(_))) {
                    return;
                }
                node
            }
            (Kind::Set(property), [value])
                if property.r#type.as_ref() == Some(r#type)
                    && !matches!(value.kind, Kind::Object(_))
                    && self.is_last_chance =>
            {
                value.wrap(Kind::Itself);
                value.wrap(Kind::Object(Some(r#type.clone())));
                value
            }
            _ => return,
        };
        tag.children.splice(
            ..0,
            self.expected.pop_front().map(|symbol| Node::leaf(Kind::Name(symbol.name), 0..0)),
        );
    }
}

/// Gives the names of the symbols that no tag could be given.
pub(in crate::uix::markup) fn run(
    program: &Program<'_>,
    definition: &mut Definition,
    symbols: Vec<Variable>,
) -> Vec<String> {
    let mut missing: Vec<_> = symbols.iter().map(|symbol| symbol.name.clone()).collect();
    // A value that is no tag only becomes one if no tag will do.
    for is_last_chance in [false, true] {
        let mut given = HashSet::default();
        definition.tags_mut().for_each(|(_, tag)| {
            each_tag(tag, &mut |tag| given.extend(tag.name().map(str::to_owned)))
        });
        missing.retain(|name| !given.contains(name));
        let mut namer =
            Namer { program, expected: symbols.iter().cloned().collect(), given, is_last_chance };
        for (origin, tag) in definition.tags_mut().filter(|_| !missing.is_empty()) {
            each_tag(tag, &mut |tag| namer.meet(origin, tag));
        }
        missing.retain(|name| namer.expected.iter().any(|symbol| symbol.name == *name));
    }
    missing
}
