//! What belongs at a place in a document, as its JSON Schema says.

use serde_json::Value;

use super::events::Parent;

/// The alternatives for one value.
pub(super) struct Expected<'a> {
    root: &'a Value,
    alternatives: Vec<&'a Value>,
}

impl<'a> Expected<'a> {
    pub fn at(root: &'a Value, parents: &[Parent]) -> Self {
        let mut shape = Self { root, alternatives: Vec::new() };
        shape.add(root);
        for Parent { key, op, .. } in parents {
            let is_other_op = |schema: &&Value| {
                let names = schema.pointer("/properties/op/enum").and_then(Value::as_array);
                let is_named = |name: &Value, op: &str| {
                    name.as_str().is_some_and(|name| name.eq_ignore_ascii_case(op))
                };
                names
                    .zip(op.as_deref())
                    .is_some_and(|(names, op)| !names.iter().any(|name| is_named(name, op)))
            };
            let inner = std::mem::take(&mut shape.alternatives)
                .into_iter()
                .filter(|schema| !is_other_op(schema))
                .filter_map(|schema| match key {
                    Some(key) => schema.get("properties")?.get(key),
                    None => schema.get("items"),
                });
            inner.for_each(|schema| shape.add(schema));
        }
        shape
    }

    fn add(&mut self, schema: &'a Value) {
        self.alternatives.push(schema);
        let target =
            schema.get("$ref").and_then(|to| self.root.pointer(to.as_str()?.strip_prefix('#')?));
        let branches =
            ["anyOf", "oneOf"].into_iter().filter_map(|key| schema.get(key)?.as_array()).flatten();
        target.into_iter().chain(branches).for_each(|schema| self.add(schema));
    }

    fn of_type(&self, name: &str) -> impl Iterator<Item = &&'a Value> {
        self.alternatives.iter().filter(move |schema| match schema.get("type") {
            Some(Value::Array(names)) => names.iter().any(|known| known == name),
            other => other.is_some_and(|known| known == name),
        })
    }

    /// Whether any text can stand here, and not only that of a number or register.
    pub fn takes_text(&self) -> bool {
        self.of_type("string").any(|schema| schema.get("pattern").is_none())
    }

    pub fn takes_null(&self) -> bool {
        self.of_type("null").next().is_some()
    }
}
