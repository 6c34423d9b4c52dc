//! The trace of a run as JSON Lines.

use binspect_core::run::{Access, Datum, Executed};
use serde::{Serialize, Serializer};

use crate::json::{integer, json_line};

#[derive(Serialize)]
struct Line<'a> {
    step: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    package: Option<&'a str>,
    offset: usize,
    scope: &'a str,
    depth: usize,
    instruction: &'a str,
    reads: Vec<JsonAccess<'a>>,
    writes: Vec<JsonAccess<'a>>,
}

#[derive(Serialize)]
struct JsonAccess<'a> {
    place: Option<&'a str>,
    r#type: &'a str,
    #[serde(serialize_with = "datum")]
    value: &'a Datum,
}

fn datum<S: Serializer>(value: &Datum, serializer: S) -> Result<S::Ok, S::Error> {
    match value {
        &Datum::Signed(number) => integer(number.into(), serializer),
        &Datum::Unsigned(number) | &Datum::Address(number) => integer(number.into(), serializer),
        Datum::Single(number) => number.serialize(serializer),
        Datum::Double(number) => number.serialize(serializer),
        Datum::Bool(flag) => flag.serialize(serializer),
        Datum::Text(text) | Datum::Other(text) => text.serialize(serializer),
        other => serializer.collect_str(other),
    }
}

fn accesses(accesses: &[Access]) -> Vec<JsonAccess<'_>> {
    let each = accesses.iter();
    each.map(|it| JsonAccess { place: it.place.as_deref(), r#type: it.r#type, value: &it.value })
        .collect()
}

/// The line for the instruction that has run as number `step`.
pub fn json_step(step: u64, executed: &Executed) -> String {
    json_line(&Line {
        step,
        package: executed.package.as_deref(),
        offset: executed.offset,
        scope: &executed.scope,
        depth: executed.depth,
        instruction: &executed.instruction,
        reads: accesses(&executed.reads),
        writes: accesses(&executed.writes),
    })
}
