//! An instruction in YAML: `op`, and its arguments under the names of the opcode table.

use std::borrow::Cow;

use binspect_core::yaml::{self, RawBytes};
use binspect_core::{Diagnostic, DiagnosticExt, Named, OpcodeTable, Shown, codes, integer};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::program::{Argument, Instruction};
use crate::opcodes::{Kind, Opcode, Operation};

impl Operation {
    /// Reads a mnemonic, or `op` and any number.
    pub(crate) fn parse(text: &str) -> Result<Self, Diagnostic> {
        let number =
            text.get(..2).filter(|start| start.eq_ignore_ascii_case("op")).and(text.get(2..));
        match number.filter(|number| number.starts_with(|first: char| first.is_ascii_digit())) {
            Some(number) => integer(number).map(Self::Unknown),
            None => Opcode::parse(text).map(Self::Known),
        }
    }
}

impl<'de> Deserialize<'de> for Operation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        yaml::scalar(deserializer, Self::parse)
    }
}

impl JsonSchema for Operation {
    fn schema_name() -> Cow<'static, str> {
        "Operation".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        let known: Vec<_> = Opcode::names().collect();
        json_schema!({ "anyOf": [{ "enum": known }, { "type": "string", "pattern": "^op[0-9]+$" }] })
    }
}

/// An instruction. Which arguments it needs depends on `op`; an unknown one has only `arguments`.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "an instruction: a mapping with `op` and the arguments")]
struct Written {
    op: Operation,
    result: Option<Argument>,
    destination: Option<Argument>,
    root: Option<Argument>,
    name: Option<Argument>,
    lval: Option<Argument>,
    rval: Option<Argument>,
    #[serde(default)]
    arguments: Vec<Argument>,
    /// Its rank in the file, where it does not follow the instruction before it.
    position: Option<usize>,
    /// The bytes after it, where they are not zeros up to a multiple of 16.
    padding: Option<RawBytes>,
    /// For the reader. It is ignored.
    #[serde(rename = "note")]
    _note: Option<String>,
}

impl TryFrom<Written> for Instruction {
    type Error = Diagnostic;

    fn try_from(written: Written) -> Result<Self, Diagnostic> {
        let Written { op, result, destination, root, name, lval, rval, position, padding, .. } =
            written;
        let mut named = [
            ("result", result),
            ("destination", destination),
            ("root", root),
            ("name", name),
            ("lval", lval),
            ("rval", rval),
        ];
        let has_names = named.iter().any(|(_, value)| value.is_some());
        // The names of the arguments are those of the opcode that usually has the number.
        let form = match op {
            Operation::Unknown(number) if has_names => {
                Opcode::from_number(number).map_or(op, Operation::Known)
            }
            op => op,
        };
        let mut rest = written.arguments;
        let mut arguments = Vec::new();
        let refuse = |problem: &str, key: &str| {
            let error = codes::OPERAND.says(format!("`{form}` {problem} {}", Shown(key)));
            match form {
                Operation::Known(op) => op.with_form(error),
                Operation::Unknown(_) => error.advising("list its arguments under `arguments`"),
            }
        };
        match form {
            Operation::Unknown(_) => arguments.append(&mut rest),
            Operation::Known(op) => {
                for slot in op.slots() {
                    match named.iter_mut().find(|(key, _)| *key == slot.name) {
                        Some((key, value)) => arguments
                            .push(value.take().ok_or_else(|| refuse("lacks its argument", key))?),
                        None => arguments.append(&mut rest),
                    }
                }
            }
        }
        let unused = named.iter().find(|(_, value)| value.is_some()).map(|(key, _)| *key);
        match unused.or((!rest.is_empty()).then_some("arguments")) {
            Some(key) => Err(refuse("takes no", key)),
            None => Ok(Self { op, arguments, position, padding }),
        }
    }
}

impl<'de> Deserialize<'de> for Instruction {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        yaml::checked_mapping::<Written, _, _>(deserializer)
    }
}

impl JsonSchema for Instruction {
    fn schema_name() -> Cow<'static, str> {
        "Instruction".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut schema = Written::json_schema(generator);
        let needs = Opcode::ALL.iter().map(|op| {
            let needed =
                op.slots().iter().filter(|slot| slot.kind != Kind::Many).map(|slot| slot.name);
            serde_json::json!({
                "if": { "properties": { "op": { "const": op.name() } } },
                "then": { "required": needed.collect::<Vec<_>>() },
            })
        });
        schema.insert("allOf".into(), needs.collect());
        schema
    }
}

impl Serialize for Instruction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("op", &self.op.to_string())?;
        match self.op {
            Operation::Known(op) if op.takes(self.arguments.len()) => {
                let more = op.further(self.arguments.len());
                let mut rest = self.arguments.as_slice();
                for slot in op.slots() {
                    let count = if slot.kind == Kind::Many { more } else { 1 };
                    match (slot.kind, rest.split_off(..count).unwrap_or_default()) {
                        (_, []) => {}
                        (Kind::Many, arguments) => map.serialize_entry(slot.name, arguments)?,
                        (_, [argument, ..]) => map.serialize_entry(slot.name, argument)?,
                    }
                }
            }
            _ => map.serialize_entry("arguments", &self.arguments)?,
        }
        if let Some(position) = self.position {
            map.serialize_entry("position", &position)?;
        }
        if let Some(padding) = &self.padding {
            map.serialize_entry("padding", padding)?;
        }
        map.end()
    }
}
