//! Checks that all of a finished tree can be written, so that no text from the file becomes syntax.

use binspect_iris::syntax::{is_identifier, is_word, is_xml_text};

use crate::bound::{ExprKind, Part, Setting, SettingKind, StmtKind, Value};
use crate::fault::{Fault, Outcome};

pub(crate) fn run(tree: Part<'_>) -> Outcome {
    let fault =
        tree.find_map(&mut |part| Some(Fault { at: part.extent().0.start, cause: problem(part)? }));
    fault.map_or(Ok(()), Err)
}

fn problem(part: Part<'_>) -> Option<&'static str> {
    let is_writable = match part {
        Part::Expr(expr) => match &expr.kind {
            ExprKind::Constant(constant) if constant.literal.is_none() => {
                return Some("no expression gives this constant");
            }
            ExprKind::Event { event: None, .. } => return Some("a value is left on the stack"),
            ExprKind::Symbol(variable) => is_word(&variable.name),
            ExprKind::Get { property: member, .. }
            | ExprKind::Call { method: member, .. }
            | ExprKind::Event { event: Some(member), .. } => is_identifier(&member.name),
            _ => true,
        },
        Part::Stmt(statement) => match &statement.kind {
            StmtKind::Declare { local, .. } | StmtKind::ForEach { item: local, .. } => {
                is_word(&local.name)
            }
            _ => true,
        },
        Part::Setting(setting) if has_stray_items(setting) => {
            return Some("items are added to something that is no property");
        }
        Part::Setting(setting) => match &setting.kind {
            SettingKind::Set { property, .. }
            | SettingKind::Item { property: Some(property), .. } => is_identifier(&property.name),
            SettingKind::Name(name) => is_xml_text(name),
            _ => true,
        },
        Part::Block(_) | Part::Script(_) | Part::Tag(_) => true,
    };
    (!is_writable).then_some("markup cannot write this name")
}

/// Markup can only add items to an object that it makes for a property, and for nothing else.
fn has_stray_items(setting: &Setting) -> bool {
    let Some(tag) = setting.value().and_then(Value::as_tag) else { return false };
    let is_of_property = matches!(setting.kind, SettingKind::Set { .. }) && tag.is_collection();
    tag.settings.iter().any(Setting::is_own_item) && !is_of_property
}
