//! What must stay the same when a document goes through bytes.

use std::collections::HashMap;

use binspect_formats::{Binary, Document, Format, Instruction, Options, noke};
use serde_json::Value;

/// The keys whose strings are labels.
const LABEL_KEYS: &[&str] =
    &["target", "handler", "refresh", "content", "initial_evaluates", "code"];

/// A document without its notes and layout, and with the position of an instruction for each label.
pub fn canonical_form(document: &Document) -> Value {
    let mut value = serde_json::to_value(with_numbers(document)).unwrap();
    simplify(&mut value, &HashMap::new(), false);
    value
}

/// Whether a number of NoKe is an address is not in its bytes, so each `li` gets its number back.
fn with_numbers(document: &Document) -> Document {
    let Document::Noke(mut program) = document.clone() else { return document.clone() };
    let (bytes, mut options) = (document.to_bytes().unwrap(), Options::default());
    options.dialect = Some(program.dialect);
    let code = Binary::open(&bytes, Format::Noke, &options).instructions().unwrap();
    for (own, decoded) in program.instructions.iter_mut().zip(code) {
        own.pin = None;
        if let (noke::Opcode::Li, Instruction::Noke(literal)) = (own.op, decoded.instruction) {
            own.operands = literal.operands;
        }
    }
    program.end_labels.clear();
    program.into()
}

fn simplify(value: &mut Value, labels: &HashMap<String, usize>, is_label: bool) {
    match value {
        Value::String(label) if is_label => *value = labels[label.as_str()].into(),
        Value::Array(items) => items.iter_mut().for_each(|item| simplify(item, labels, is_label)),
        Value::Object(fields) => {
            let code = ["code", "instructions"].iter().find_map(|key| fields.get(*key)?.as_array());
            let own = code.map(|code| positions(code));
            fields
                .retain(|key, _| !["label", "note", "layout", "position"].contains(&key.as_str()));
            for (key, field) in fields {
                simplify(field, own.as_ref().unwrap_or(labels), LABEL_KEYS.contains(&key.as_str()));
            }
        }
        _ => {}
    }
}

fn positions(code: &[Value]) -> HashMap<String, usize> {
    let labels = code.iter().enumerate().flat_map(|(position, instruction)| {
        let label = &instruction["label"];
        let labels = label.as_array().map_or(std::slice::from_ref(label), Vec::as_slice);
        labels.iter().filter_map(move |label| Some((label.as_str()?.to_owned(), position)))
    });
    labels.collect()
}
