//! What a type that is none of ours needs to be read as strictly as a document.

use std::ops::ControlFlow;

use foldhash::{HashMap, HashSet};
use saphyr_parser::{Event, ScalarStyle};
use schemars::Schema;
use serde::{Deserialize, Deserializer, Serialize};
use serde_ignored::Path;
use serde_json::{Map, Value, json};

use super::events::walk;
use super::library::to_yaml;
use crate::diagnostic::{Diagnostic, DiagnosticExt, Report, ReportExt, Shown, codes, limits};
use crate::record::Step;

/// A value, and an error for each key that its type has passed over.
pub(super) struct Strict<T>(pub T, pub Report);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Strict<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut ignored = Report::default();
        let value = serde_ignored::deserialize(deserializer, |key| ignored.add(unknown_key(&key)))?;
        Ok(Self(value, ignored))
    }
}

fn unknown_key(key: &Path<'_>) -> Diagnostic {
    let path = spelt(key);
    codes::UNKNOWN_NAME
        .says(format!("unknown key {}", Shown(path.rsplit('.').next().unwrap_or_default())))
        .advising("correct or remove it; `to-yaml` writes all the keys that are read")
        .in_field(path)
}

fn spelt(path: &Path<'_>) -> String {
    match path {
        Path::Root => String::new(),
        Path::Seq { parent, index } => format!("{}{}", spelt(parent), Step::item("", *index)),
        Path::Map { parent, key } => match spelt(parent) {
            parent if parent.is_empty() => key.clone(),
            parent => format!("{parent}.{key}"),
        },
        Path::Some { parent }
        | Path::NewtypeStruct { parent }
        | Path::NewtypeVariant { parent } => spelt(parent),
    }
}

/// The schema that just `value` has. That of schemars gives up on a list of several variants.
pub(super) fn schema_of(value: &impl Serialize) -> Schema {
    fn of(value: Value) -> Value {
        match value {
            Value::Object(entries) => {
                let properties: Map<_, _> =
                    entries.into_iter().map(|(key, it)| (key, of(it))).collect();
                json!({ "properties": properties })
            }
            Value::Array(items) => {
                let kinds: HashSet<_> = items.into_iter().map(of).collect();
                json!({ "items": { "anyOf": kinds } })
            }
            Value::String(_) => json!({ "type": "string" }),
            Value::Null => json!({ "type": "null" }),
            Value::Bool(_) | Value::Number(_) => json!({}),
        }
    }
    of(serde_json::to_value(value).unwrap_or_default()).try_into().unwrap_or_default()
}

/// JSON with blanks for the quotes that large integers have there. A string reads the same without.
pub(super) fn with_bare_integers(json: &str) -> String {
    let mut text = json.to_owned();
    walk(json, |node| {
        if let Event::Scalar(value, ScalarStyle::DoubleQuoted, ..) = node.event
            && value.parse().is_ok_and(|integer| !limits::is_exact_in_json(integer))
            && let quoted = format!("\"{value}\"")
            && json.get(node.range.clone()) == Some(&quoted)
        {
            text.replace_range(node.range.clone(), &quoted.replace('"', " "));
        }
        ControlFlow::Continue(())
    });
    text
}

/// An error for each number of `text` that is infinite or zero in `value`. serde narrows a float without a word.
pub(super) fn lost_floats(text: &str, value: &impl Serialize) -> Report {
    let mut extremes = HashMap::default();
    walk(text, |node| {
        if let Event::Scalar(digits, ScalarStyle::Plain, ..) = node.event
            && let Ok(number) = digits.parse::<f64>()
            && number.is_normal()
            && (number as f32 == 0.0 || (number as f32).is_infinite())
        {
            extremes.insert(node.path.to_owned(), Shown(digits).to_string());
        }
        ControlFlow::Continue(())
    });
    let mut report = Report::default();
    let read = if extremes.is_empty() { String::new() } else { to_yaml(value).unwrap_or_default() };
    walk(&read, |node| {
        if let Event::Scalar(digits, ScalarStyle::Plain, ..) = node.event
            && [".inf", "0.0"].contains(&digits.trim_start_matches('-'))
            && let Some(given) = extremes.get(node.path)
        {
            let error = codes::OPERAND.says(format!("{given} is not a 32-bit float"));
            report.add(error.advising("give one that is, or 0 or .inf").in_field(node.path));
        }
        ControlFlow::Continue(())
    });
    report
}
