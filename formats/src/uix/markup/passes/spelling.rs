//! Checks that all of a finished tree can be written, so that no text from the file becomes syntax.

use crate::uix::markup::tree::{
    KEYWORDS, Kind, Member, Node, Outcome, is_collection, is_identifier, is_plain_text,
};

fn is_word(name: &str) -> bool {
    is_identifier(name) && !KEYWORDS.contains(&name)
}

fn problem(node: &Node) -> Option<&'static str> {
    let named = |member: &Member| is_identifier(&member.name);
    let has_own_items =
        |tag: &Node| tag.children.iter().any(|item| matches!(item.kind, Kind::Item(None, _)));
    let is_writable = match &node.kind {
        Kind::Constant(constant) => {
            return constant.literal.is_none().then_some("no expression gives this constant");
        }
        Kind::Event(None) => return Some("a value is left on the stack"),
        _ if node.children.iter().any(|value| {
            has_own_items(value) && !(matches!(node.kind, Kind::Set(_)) && is_collection(value))
        }) =>
        {
            return Some("items are added to something that is no property");
        }
        Kind::Symbol(variable) | Kind::Declare(variable, _) | Kind::ForEach(variable, _) => {
            is_word(&variable.name)
        }
        Kind::Get(member)
        | Kind::Call(member)
        | Kind::StaticCall(member)
        | Kind::Event(Some(member))
        | Kind::Set(member)
        | Kind::Item(Some(member), _) => named(member),
        Kind::Name(name) => is_plain_text(name),
        _ => true,
    };
    (!is_writable).then_some("markup cannot write this name")
}

pub(in crate::uix::markup) fn run(tree: &Node) -> Outcome {
    let found = tree.find(&|node| problem(node).is_some());
    found.and_then(|node| Some(node.fault(problem(node)?))).map_or(Ok(()), Err)
}

pub(in crate::uix::markup) fn are_words<'a>(mut names: impl Iterator<Item = &'a String>) -> bool {
    names.all(|name| is_word(name))
}
