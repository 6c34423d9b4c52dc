//! An instruction as a mapping: `label`, `op`, and its operands by the opcode table's names.

use std::fmt;
use std::marker::PhantomData;

use schemars::{Schema, SchemaGenerator, json_schema};
use serde::Deserializer;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde_json::{Map, json};

use super::opcode::OpcodeTable;
use crate::diagnostic::{Diagnostic, DiagnosticExt, Shown, codes};
use crate::text::{Named, unknown};
use crate::yaml::{Parse, raise, with_help};

type Kind<M> = <<M as YamlInstruction>::Opcode as OpcodeTable>::Kind;

/// What a format tells about its instructions, so that they are read, written and described alike.
pub trait YamlInstruction: Sized {
    type Opcode: OpcodeTable;
    type Operand;
    /// The values of [`Self::EXTRA_KEYS`] while a mapping is read.
    type Extras: Default;

    /// Keys that the format reads itself.
    const EXTRA_KEYS: &'static [&'static str] = &[];

    /// An operand from its text, which is the same in YAML and in assembly.
    fn operand(kind: Kind<Self>, text: &str) -> Result<Self::Operand, Diagnostic>;

    /// The operand that stands for a key which is left out, or which is among the extras.
    fn absent(_: Kind<Self>, _: &mut Self::Extras) -> Option<Self::Operand> {
        None
    }

    fn read_extra<'de, A: MapAccess<'de>>(
        _: &mut Self::Extras,
        _key: &str,
        map: &mut A,
    ) -> Result<(), A::Error> {
        map.next_value().map(|IgnoredAny| ())
    }

    fn finish(
        labels: Vec<String>,
        op: Self::Opcode,
        operands: Vec<Self::Operand>,
        extras: Self::Extras,
    ) -> Result<Self, Diagnostic>;

    /// The schema of an operand, and whether it must be stated.
    fn operand_schema(kind: Kind<Self>, generator: &mut SchemaGenerator) -> (Schema, bool);

    fn extra_schemas(_: &mut SchemaGenerator) -> Vec<(&'static str, Schema)> {
        Vec::new()
    }

    /// Writes what every instruction starts with. It fails unless `op` takes `operands` operands,
    /// since only those have a key.
    fn write_head<M: SerializeMap>(
        map: &mut M,
        labels: &[String],
        (op, operands): (Self::Opcode, usize),
    ) -> Result<(), M::Error> {
        if operands != op.slots().len() {
            return Err(serde::ser::Error::custom(with_help(&op.misused())));
        }
        match labels {
            [] => {}
            [label] => map.serialize_entry("label", label)?,
            _ => map.serialize_entry("label", labels)?,
        }
        map.serialize_entry("op", op.name())
    }
}

/// A name for the instruction, or several.
#[derive(serde::Deserialize, schemars::JsonSchema)]
#[serde(untagged, expecting = "a label or a list of labels")]
enum Labels {
    One(String),
    Many(Vec<String>),
}

/// The key called `name`, among those of `op` or, while that is not known, of any opcode.
fn known_key<M: YamlInstruction>(
    name: &str,
    op: Option<M::Opcode>,
) -> Result<&'static str, Diagnostic> {
    let ops = if op.is_some() { op.as_slice() } else { M::Opcode::ALL };
    let operands = ops.iter().flat_map(|op| op.slots()).map(|slot| slot.name);
    let keys = std::iter::once("op").chain(operands).chain(["label", "note"]);
    let keys = keys.chain(M::EXTRA_KEYS.iter().copied());
    keys.clone().find(|key| *key == name).ok_or_else(|| unknown("key", name, keys))
}

/// Reads an instruction from its mapping.
pub fn read_instruction<'de, M: YamlInstruction, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<M, D::Error> {
    deserializer.deserialize_map(Reader(PhantomData))
}

struct Reader<M>(PhantomData<M>);

impl<'de, M: YamlInstruction> Visitor<'de> for Reader<M> {
    type Value = M;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an instruction: a mapping with `op` and the operands")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<M, A::Error> {
        let (mut labels, mut op, mut extras) = (Vec::new(), None, M::Extras::default());
        let (mut seen, mut operands) = (Vec::new(), Vec::new());
        // Operands that come before `op` wait as text, since it decides their kinds.
        let mut waiting = Vec::new();
        while let Some(key) = map.next_key_seed(Parse(|name: &str| known_key::<M>(name, op)))? {
            if seen.contains(&key) {
                return Err(serde::de::Error::duplicate_field(key));
            }
            seen.push(key);
            let slot = op.and_then(|op: M::Opcode| op.slots().iter().find(|slot| slot.name == key));
            match (key, slot) {
                ("op", _) => op = Some(map.next_value_seed(Parse(M::Opcode::parse))?),
                ("label", _) => {
                    labels = match map.next_value()? {
                        Labels::One(label) => vec![label],
                        Labels::Many(labels) => labels,
                    }
                }
                ("note", _) => drop(map.next_value::<IgnoredAny>()?),
                _ if M::EXTRA_KEYS.contains(&key) => M::read_extra(&mut extras, key, &mut map)?,
                (_, Some(slot)) => {
                    let parse = Parse(|text: &str| M::operand(slot.kind, text));
                    operands.push((key, map.next_value_seed(parse)?));
                }
                (_, None) => waiting.push((key, map.next_value::<String>()?)),
            }
        }
        let op = op.ok_or_else(|| serde::de::Error::missing_field("op"))?;
        let operands = in_table_order::<M>(op, operands, &waiting, &mut extras).map_err(raise)?;
        M::finish(labels, op, operands, extras).map_err(raise)
    }
}

fn in_table_order<M: YamlInstruction>(
    op: M::Opcode,
    mut read: Vec<(&str, M::Operand)>,
    waiting: &[(&str, String)],
    extras: &mut M::Extras,
) -> Result<Vec<M::Operand>, Diagnostic> {
    for (key, _) in waiting {
        known_key::<M>(key, Some(op))?;
    }
    let operands = op.slots().iter().map(|slot| {
        if let Some(position) = read.iter().position(|(key, _)| *key == slot.name) {
            return Ok(read.swap_remove(position).1);
        }
        if let Some((_, text)) = waiting.iter().find(|(key, _)| *key == slot.name) {
            return M::operand(slot.kind, text).map_err(|error| {
                let message = format!("{} (in {})", error.message(), Shown(slot.name));
                error.saying(message)
            });
        }
        M::absent(slot.kind, extras).ok_or_else(|| {
            let message = format!("{} lacks its operand {}", Shown(op.name()), Shown(slot.name));
            op.with_form(codes::OPERAND.says(message))
        })
    });
    // `collect` would reserve room for four, and that would be most of a long document.
    let mut all = Vec::with_capacity(op.slots().len());
    for operand in operands {
        all.push(operand?);
    }
    Ok(all)
}

/// The schema of an instruction, with one alternative for each set of operands.
pub fn instruction_schema<M: YamlInstruction>(generator: &mut SchemaGenerator) -> Schema {
    let mut common = Map::new();
    let mut add = |key: &str, schema: Schema| common.insert(key.into(), schema.into());
    add("label", generator.subschema_for::<Labels>());
    add("op", json_schema!({ "enum": M::Opcode::names().collect::<Vec<_>>() }));
    add("note", json_schema!({ "description": "For the reader. It is ignored." }));
    for (key, schema) in M::extra_schemas(generator) {
        add(key, schema);
    }
    let mut forms = Vec::<(Vec<_>, _, _)>::new();
    for op in M::Opcode::ALL {
        let (mut properties, mut required) = (Map::new(), Vec::new());
        for slot in op.slots() {
            let (schema, is_required) = M::operand_schema(slot.kind, generator);
            properties.insert(slot.name.into(), schema.into());
            required.extend(is_required.then_some(slot.name));
        }
        match forms.iter_mut().find(|form| form.1 == properties && form.2 == required) {
            Some((names, ..)) => names.push(op.name()),
            None => forms.push((vec![op.name()], properties, required)),
        }
    }
    let forms = forms.into_iter().map(|(names, mut properties, required)| {
        properties.insert("op".into(), json!({ "enum": names }));
        json!({ "properties": properties, "required": required })
    });
    json_schema!({
        "type": "object",
        "properties": common,
        "required": ["op"],
        "oneOf": forms.collect::<Vec<_>>(),
        "unevaluatedProperties": false,
    })
}

/// Lets a [`YamlInstruction`] called `Instruction` be read, and gives it its schema.
#[macro_export]
macro_rules! instruction_serde {
    () => {
        impl<'de> serde::Deserialize<'de> for Instruction {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::read_instruction(deserializer)
            }
        }

        impl schemars::JsonSchema for Instruction {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                "Instruction".into()
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                $crate::instruction_schema::<Self>(generator)
            }
        }
    };
}
