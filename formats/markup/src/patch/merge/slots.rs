//! What the children of a node can have only once, so that two mods cannot each add their own.

use binspect_iris::BuiltIn;

use crate::patch::tree::{Digest, Node, NodeKind, digest};

/// The properties that are lists. Where several versions add one, it gets the items of all.
const LISTS: [&str; 7] =
    ["Properties", "Locals", "Input", "Methods", "Scripts", "Children", "Animations"];

pub(super) fn is_list(node: &Node<'_>) -> bool {
    node.shape == NodeKind::Property && LISTS.contains(&node.tag())
}

/// What `child` takes up in `parent`.
pub(super) fn slots(parent: &Node<'_>, child: &Node<'_>) -> Vec<Digest> {
    let mut slots = Vec::from_iter(child.key());
    match (parent.tag(), child.shape) {
        ("Animations", NodeKind::Object) => slots.extend(events(child)),
        ("Keyframes", NodeKind::Object) => {
            slots.push(digest((child.tag(), child.attribute("Time"))))
        }
        (_, NodeKind::Script) => slots.extend(initialised(child)),
        _ => {}
    }
    slots
}

/// An item has one animation for each event. One that does not say its own may be for any.
fn events(animation: &Node<'_>) -> Vec<Digest> {
    let all = BuiltIn::named("AnimationEventType").map_or(&[][..], BuiltIn::instances).iter();
    let stated = animation.attribute("Type").unwrap_or_default().trim();
    match all.clone().find(|(name, _)| name.eq_ignore_ascii_case(stated)) {
        Some(event) => vec![digest(event)],
        None => all.map(digest).collect(),
    }
}

/// What a script always sets when its object is made. Of two that do, the later would undo the other.
fn initialised(script: &Node<'_>) -> Vec<Digest> {
    if script.children.iter().any(|it| it.tag() == "[") {
        return Vec::new();
    }
    let target = |statement: &Node<'_>| {
        let (path, _) =
            statement.tokens.split_at(statement.tokens.iter().position(|it| it.text == "=")?);
        // Anything else between the names makes it a declaration, or depends on an index.
        let is_path = path.iter().skip(1).step_by(2).all(|it| it.text == ".");
        is_path.then(|| digest(path))
    };
    script.children.iter().filter(|it| it.shape == NodeKind::Statement).filter_map(target).collect()
}
