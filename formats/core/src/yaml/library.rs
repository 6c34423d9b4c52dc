//! Every call to serde_yaml, which is archived and may have to be replaced.

use std::cell::Cell;

use serde::Serialize;
use serde::de::{DeserializeOwned, DeserializeSeed};
use serde_yaml::Value;
use serde_yaml::with::singleton_map_recursive;

use super::measure::Measure;
use super::quoting;
use super::scalar::{HELP, carried};
use crate::diagnostic::{Budget, Diagnostic, DiagnosticExt, clip, codes};
use crate::record::{Offset, Step};
use crate::text;

/// A document as YAML, with quotes wherever some reader needs them.
pub fn to_yaml(document: &impl Serialize) -> Result<String, Diagnostic> {
    #[derive(Serialize)]
    #[serde(transparent, bound = "T: Serialize")]
    struct Untagged<T>(#[serde(with = "singleton_map_recursive")] T);
    let marked = serde_yaml::to_string(&Untagged(quoting::Marked(document)));
    marked.map(|text| quoting::finish(&text)).map_err(carried)
}

/// Where two documents first differ: the path, and what each has there.
pub fn first_difference(old: &str, new: &str) -> Option<(String, String, String)> {
    let parse = |text: &str| serde_yaml::from_str(text).unwrap_or_else(|_| Value::from(text));
    (old != new).then(|| differ(&mut String::new(), &parse(old), &parse(new)))?
}

fn differ(path: &mut String, old: &Value, new: &Value) -> Option<(String, String, String)> {
    let stem = path.len();
    let describe = |value: &Value| match value {
        Value::Sequence(items) => format!("a list of {}", items.len()),
        Value::Mapping(entries) if entries.len() > 1 => format!("{} keys", entries.len()),
        _ => clip(serde_yaml::to_string(value).unwrap_or_default().trim_end()).0.to_owned(),
    };
    match (old, new) {
        (Value::Sequence(old), Value::Sequence(new)) if old.len() == new.len() => {
            old.iter().zip(new).enumerate().find_map(|(index, (old, new))| {
                path.truncate(stem);
                Step::item("", index).append_to(path);
                differ(path, old, new)
            })
        }
        (Value::Mapping(old), Value::Mapping(new))
            if old.len() == new.len() && old.keys().all(|key| new.contains_key(key)) =>
        {
            old.iter().find_map(|(key, old)| {
                path.truncate(stem);
                path.push_str(if stem == 0 { "" } else { "." });
                path.push_str(&key.as_str().map_or_else(|| describe(key), str::to_owned));
                differ(path, old, new.get(key)?)
            })
        }
        _ => (old != new).then(|| (path.clone(), describe(old), describe(new))),
    }
}

pub(super) fn read<T: DeserializeOwned>(text: &str) -> Result<T, Diagnostic> {
    let deserializer = serde_yaml::Deserializer::from_str(text);
    singleton_map_recursive::deserialize(deserializer).map_err(|error| placed(&error, text))
}

fn placed(error: &serde_yaml::Error, text: &str) -> Diagnostic {
    let start = error.location().map_or(0, |location| location.index());
    let word =
        text.get(start..).and_then(|rest| rest.split([':', ',', '}', ']', '\n', '\r']).next());
    explain(&error.to_string()).at(start.span(word.map_or(0, |word| word.trim_end().len())))
}

/// Whether a document stays within the limit on expansion as far as it can be read.
pub(super) fn is_within_limit(text: &str) -> bool {
    let budget = Cell::new(Budget::for_input(text.len()));
    drop(Measure(&budget).deserialize(serde_yaml::Deserializer::from_str(text)));
    budget.get().holds()
}

/// Turns serde_yaml's message, `path: problem at line 1 column 2`, into a diagnostic.
fn explain(message: &str) -> Diagnostic {
    let message = message.rsplit_once(" at line ").map_or(message, |(message, _)| message);
    let (path, problem) = match message.split_once(": ") {
        Some((path, problem)) if !path.contains(' ') => (Some(path), problem),
        _ => (None, message),
    };
    let diagnostic = if problem.starts_with("unknown ") && problem.contains(" `<<`") {
        codes::UNKNOWN_NAME
            .says("merge keys (`<<`) are not read")
            .advising("write the keys out, or give the whole mapping as an alias")
    } else if let Some((problem, help)) = problem.rsplit_once(HELP) {
        let code =
            if problem.starts_with("unknown ") { codes::UNKNOWN_NAME } else { codes::OPERAND };
        code.says(problem).advising(help)
    } else if problem.starts_with("unknown field") || problem.starts_with("unknown variant") {
        let mut quoted = problem.split('`').skip(1).step_by(2);
        text::unknown("key", quoted.next().unwrap_or_default(), quoted)
    } else {
        let of_value =
            ["invalid ", "missing ", "duplicate "].iter().any(|s| problem.starts_with(s));
        let problem = in_plain_words(problem);
        let (problem, ellipsis) = clip(&problem);
        if of_value { codes::OPERAND } else { codes::SYNTAX }.says(format!("{problem}{ellipsis}"))
    };
    match path {
        Some(path) => diagnostic.in_field(clip(path).0),
        None => diagnostic,
    }
}

/// A message of serde's, with what it expected in the words of YAML and not of Rust.
fn in_plain_words(problem: &str) -> String {
    const EXPECTED: &str = ", expected ";
    let Some((found, expected)) = problem.rsplit_once(EXPECTED) else { return problem.to_owned() };
    let from_to = |least: i64, most: u64| format!("an integer from {least} to {most}");
    let expected = match expected {
        "u8" => from_to(0, u8::MAX.into()),
        "u16" => from_to(0, u16::MAX.into()),
        "u32" => from_to(0, u32::MAX.into()),
        "u64" | "usize" => "an integer from 0 up".into(),
        "i8" => from_to(i8::MIN.into(), i8::MAX.unsigned_abs().into()),
        "i16" => from_to(i16::MIN.into(), i16::MAX.unsigned_abs().into()),
        "i32" => from_to(i32::MIN.into(), i32::MAX.unsigned_abs().into()),
        "i64" => "an integer".into(),
        "f32" | "f64" => "a number".into(),
        _ if expected.starts_with("struct ") => "a mapping".into(),
        _ if expected.starts_with("enum ") => "a mapping with one key".into(),
        _ => expected.to_owned(),
    };
    // serde_yaml says of a huge number in which type it held it.
    let found = found.trim_end_matches(" as u128").trim_end_matches(" as i128");
    format!("{found}{EXPECTED}{expected}")
}
