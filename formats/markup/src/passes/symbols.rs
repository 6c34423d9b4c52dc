//! Names the nested tags that are symbols although no code has their names.

use std::collections::VecDeque;

use binspect_iris::syntax::is_xml_text;
use binspect_iris::{Member, Name};
use binspect_uix::Origin;
use foldhash::HashSet;

use crate::bound::{Definition, SettingKind, Tag, Value, Variable};
use crate::program::Program;

struct Namer<'a> {
    program: &'a Program<'a>,
    /// The symbols still to be met. A tag becomes one when it closes.
    expected: VecDeque<Variable>,
    /// The names that tags have already.
    given: HashSet<Name>,
    is_last_chance: bool,
}

/// What can be given a name.
enum Nameable<'a> {
    Tag(&'a mut Tag),
    /// The value of a property, which a tag can be put around.
    Value(&'a Member, &'a mut Value),
}

/// Visits the places where a name would make a symbol, each after those inside it.
fn each_site(tag: &mut Tag, visit: &mut impl FnMut(Nameable<'_>)) {
    for setting in &mut tag.settings {
        match &mut setting.kind {
            // Nothing in a dictionary is a symbol.
            SettingKind::Item { key: Some(_), .. } => {}
            SettingKind::Item { value: Value::Tag(inner), .. }
            | SettingKind::Set { value: Value::Tag(inner), .. }
            | SettingKind::Itself(Value::Tag(inner)) => each_site(inner, visit),
            SettingKind::Set { property, value } => visit(Nameable::Value(property, value)),
            _ => {}
        }
    }
    visit(Nameable::Tag(tag));
}

impl Namer<'_> {
    fn meet(&mut self, origin: Origin, site: Nameable<'_>) -> Option<()> {
        let Variable { name, origin: wanted, ty } = self.expected.front()?;
        if let Nameable::Tag(tag) = &site
            && let Some(own) = tag.name()
        {
            return (own == name).then(|| drop(self.expected.pop_front()));
        }
        let ty = ty
            .as_ref()
            .filter(|_| *wanted == origin && !self.given.contains(name) && is_xml_text(name))?;
        match site {
            Nameable::Tag(tag)
                if tag.ty.as_ref() == Some(ty) && !self.program.would_set_name(tag) =>
            {
                tag.give_name(name.clone())
            }
            Nameable::Value(property, value)
                if self.is_last_chance && property.ty.as_ref() == Some(ty) =>
            {
                let mut tag = Tag::around(std::mem::take(value), ty.clone());
                tag.give_name(name.clone());
                *value = Value::Tag(tag);
            }
            _ => return None,
        }
        self.expected.pop_front().map(drop)
    }
}

/// Gives the names of the symbols that no tag could be given.
pub(crate) fn run(
    program: &Program<'_>,
    definition: &mut Definition,
    symbols: Vec<Variable>,
) -> Vec<Name> {
    let mut missing: Vec<_> = symbols.iter().map(|symbol| symbol.name.clone()).collect();
    // A value that is no tag only becomes one if no tag will do.
    for is_last_chance in [false, true] {
        let mut given = HashSet::default();
        definition.tags_mut().for_each(|(_, tag)| {
            each_site(tag, &mut |site| {
                if let Nameable::Tag(tag) = site {
                    given.extend(tag.name().cloned());
                }
            })
        });
        missing.retain(|name| !given.contains(name));
        let mut namer =
            Namer { program, expected: symbols.iter().cloned().collect(), given, is_last_chance };
        for (origin, tag) in definition.tags_mut().filter(|_| !missing.is_empty()) {
            each_site(tag, &mut |site| _ = namer.meet(origin, site));
        }
        missing.retain(|name| namer.expected.iter().any(|symbol| symbol.name == *name));
    }
    missing
}
