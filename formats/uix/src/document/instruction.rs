//! An instruction of the document, and its form in YAML.

use std::fmt::{self, Display};

use binspect_core::yaml::{self, is_default};
use binspect_core::{
    Diagnostic, DiagnosticExt, Named, OpcodeTable, YamlInstruction, codes, integer,
};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::MapAccess;
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::reference::{Reference, is_number};
use super::scalars::Note;
use crate::layout::{self, NO_INDEX, Watch};
use crate::load::Value;
use crate::opcodes::{Kind, Opcode};

/// A UIX instruction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instruction {
    /// The names by which exports, jumps and listeners refer to it.
    pub labels: Vec<String>,
    /// What it does.
    pub op: Opcode,
    /// Its operands, in the order of its assembly form.
    pub operands: Vec<Operand>,
    /// Its line records. The compiler writes at most one.
    pub lines: Vec<SourceLine>,
    /// What its indices refer to.
    pub note: Note,
}

impl Instruction {
    /// An instruction with no label and no line.
    pub fn new(op: Opcode, operands: Vec<Operand>) -> Self {
        Self { labels: Vec::new(), op, operands, lines: Vec::new(), note: Note::default() }
    }
}

/// An operand of a UIX instruction.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Operand {
    /// A position in a table or among the symbols. For a collection, 0xFFFF is the object itself.
    Index(u16),
    /// A count, a listener, an operation or a breakpoint.
    Number(i32),
    /// What a listener watches.
    Watch(Watch),
    /// The label of an instruction.
    Label(String),
    /// A script of a listener, if it has one.
    Script(Option<Script>),
    /// An inline blob.
    Value(Value),
    /// What would be at an index, by name.
    Name(String),
}

impl Operand {
    /// The label that it names, as a target or a script.
    pub fn label(&self) -> Option<&str> {
        match self {
            Self::Label(label) | Self::Script(Some(Script { label, .. })) => Some(label),
            _ => None,
        }
    }

    pub(crate) fn label_mut(&mut self) -> Option<&mut String> {
        match self {
            Self::Label(label) | Self::Script(Some(Script { label, .. })) => Some(label),
            _ => None,
        }
    }
}

/// Code that the runtime calls for an export. It is written `label`, or `label@depth`.
#[derive(Clone, Debug, PartialEq, Eq, JsonSchema)]
#[schemars(with = "String")]
pub struct Script {
    /// Where it starts.
    pub label: String,
    /// The depth stored with it, where that is not the depth of its export.
    pub depth: Option<u16>,
}

impl Script {
    /// Reads a script. A number is the whole field, as in ZuneDev's listings.
    fn parse(text: &str) -> Result<Option<Self>, Diagnostic> {
        if let Ok(field) = integer(text).map(layout::Script) {
            return Ok(field
                .offset()
                .map(|offset| Self { label: offset.to_string(), depth: Some(field.depth()) }));
        }
        Ok(match text.rsplit_once('@') {
            Some((label, depth)) => {
                Some(Self { label: label.to_owned(), depth: Some(integer(depth)?) })
            }
            None if ["none", "null", "~"].contains(&text) => None,
            None => Some(Self { label: text.to_owned(), depth: None }),
        })
    }
}

impl Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.label)?;
        self.depth.map_or(Ok(()), |depth| write!(f, "@{depth}"))
    }
}

impl Serialize for Script {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Script {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let missing =
            || codes::OPERAND.says("expected a label").advising("leave the key out for no script");
        yaml::scalar(deserializer, |text| Self::parse(text)?.ok_or_else(missing))
    }
}

/// A place in the markup that an instruction was compiled from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SourceLine {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
    /// How many bytes past the start of the instruction the record points, where it is amiss.
    #[serde(default, skip_serializing_if = "is_default")]
    pub skip: usize,
}

impl SourceLine {
    /// That of a line and a column, if a record has room for them.
    pub fn fitting(line: usize, column: usize) -> Option<Self> {
        let (line, column) = (line.try_into().ok()?, column.try_into().ok()?);
        layout::LineRecord::new(0, line, column).map(|_| Self { line, column, skip: 0 })
    }
}

impl Serialize for Instruction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        Self::write_head(&mut map, &self.labels, (self.op, self.operands.len()))?;
        for (slot, operand) in self.op.slots().iter().zip(&self.operands) {
            if Self::absent(slot.kind, &mut Extras::default()).as_ref() != Some(operand) {
                map.serialize_entry(slot.name, operand)?;
            }
        }
        if !self.note.is_empty() {
            map.serialize_entry("note", &self.note)?;
        }
        match self.lines.as_slice() {
            [] => {}
            [SourceLine { line, column, skip: 0 }] => {
                map.serialize_entry("line", line)?;
                map.serialize_entry("column", column)?;
            }
            lines => map.serialize_entry("lines", lines)?,
        }
        map.end()
    }
}

#[derive(Default)]
pub struct Extras {
    value: Option<Value>,
    line: Option<u32>,
    column: Option<u32>,
    lines: Vec<SourceLine>,
}

impl YamlInstruction for Instruction {
    type Opcode = Opcode;
    type Operand = Operand;
    type Extras = Extras;

    const EXTRA_KEYS: &'static [&'static str] = &["value", "line", "column", "lines"];

    fn operand(kind: Kind, text: &str) -> Result<Operand, Diagnostic> {
        Ok(match kind {
            Kind::Count | Kind::Listener => Operand::Number(integer::<u16>(text)?.into()),
            Kind::Operation => Operand::Number(integer::<u8>(text)?.into()),
            Kind::Breakpoint => Operand::Number(integer(text)?),
            Kind::Target => Operand::Label(text.to_owned()),
            Kind::Script => Operand::Script(Script::parse(text)?),
            Kind::Watch => match integer(text).ok().and_then(Watch::from_number) {
                Some(watch) => Operand::Watch(watch),
                None => Operand::Watch(Watch::named("kind of listener", text)?),
            },
            Kind::Collection if text == "none" => Operand::Index(NO_INDEX),
            _ if is_number(text) => Operand::Index(integer(text)?),
            _ => Operand::Name(text.to_owned()),
        })
    }

    fn absent(kind: Kind, extras: &mut Extras) -> Option<Operand> {
        match kind {
            Kind::Collection => Some(Operand::Index(NO_INDEX)),
            Kind::Script => Some(Operand::Script(None)),
            Kind::Blob => extras.value.take().map(Operand::Value),
            _ => None,
        }
    }

    fn read_extra<'de, A: MapAccess<'de>>(
        extras: &mut Extras,
        key: &str,
        map: &mut A,
    ) -> Result<(), A::Error> {
        match key {
            "value" => extras.value = map.next_value()?,
            "line" => extras.line = map.next_value()?,
            "column" => extras.column = map.next_value()?,
            _ => extras.lines = map.next_value()?,
        }
        Ok(())
    }

    fn finish(
        labels: Vec<String>,
        op: Opcode,
        operands: Vec<Operand>,
        extras: Extras,
    ) -> Result<Self, Diagnostic> {
        let Extras { value, line, column, mut lines } = extras;
        match (value, line, column) {
            (Some(_), ..) => return Err(op.misused()),
            (_, None, Some(_)) => {
                return Err(codes::OPERAND.says("there is a `column` but no `line`"));
            }
            (_, Some(line), _) => {
                lines.insert(0, SourceLine { line, column: column.unwrap_or_default(), skip: 0 })
            }
            (_, None, None) => {}
        }
        Ok(Self { labels, op, operands, lines, note: Note::default() })
    }

    fn operand_schema(kind: Kind, generator: &mut SchemaGenerator) -> (Schema, bool) {
        let schema = match kind {
            Kind::Breakpoint => generator.subschema_for::<i32>(),
            Kind::Operation => json_schema!({ "type": "integer", "minimum": 1, "maximum": 18 }),
            Kind::Target => generator.subschema_for::<String>(),
            Kind::Script => generator.subschema_for::<Option<String>>(),
            Kind::Watch => generator.subschema_for::<Watch>(),
            Kind::Blob => generator.subschema_for::<Value>(),
            kind if kind.is_index() => generator.subschema_for::<Reference>(),
            _ => generator.subschema_for::<u16>(),
        };
        (schema, Self::absent(kind, &mut Extras::default()).is_none())
    }

    fn extra_schemas(generator: &mut SchemaGenerator) -> Vec<(&'static str, Schema)> {
        let number = generator.subschema_for::<u32>();
        vec![
            ("line", number.clone()),
            ("column", number),
            ("lines", generator.subschema_for::<Vec<SourceLine>>()),
        ]
    }
}

binspect_core::instruction_serde!();
