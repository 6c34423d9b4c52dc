//! What the parser and the printer must agree on.

use binspect_core::yaml::is_default;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::document::{Effect, Entries, Query, Reference, Str, root_depth, stated};
use crate::load::Purpose;

/// The argument of `.define`: the single fields of an export that `.export` does not give.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Define {
    /// Its name, where that is not the word after `.export`.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "stated")]
    pub name: Option<Str>,
    #[serde(default = "root_depth")]
    pub depth: u16,
    #[serde(default, skip_serializing_if = "is_default")]
    pub base: Option<Reference>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub total_symbols: i32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub shared: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub effect: Option<Effect>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub query: Option<Query>,
    /// Its entry points, where the names of labels do not give them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub entries: Option<Entries>,
}

/// The export and the entry point that a label such as `Button_evali_2` stands for.
pub(super) fn entry_of(label: &str) -> Option<(&str, Purpose, usize)> {
    let stem = label.trim_end_matches(|c: char| c.is_ascii_digit());
    let position = label.get(stem.len()..)?.parse().ok();
    let (stem, is_listed) = stem.strip_suffix('_').map_or((stem, false), |stem| (stem, true));
    let (export, suffix) = stem.rsplit_once('_')?;
    let purposes = match is_listed {
        true => [Purpose::InitialEvaluate, Purpose::FinalEvaluate, Purpose::Refresh],
        false => [Purpose::Properties, Purpose::Locals, Purpose::Content],
    };
    match (purposes.into_iter().find(|purpose| purpose.suffix() == suffix)?, position) {
        (purpose, Some(position)) if is_listed => Some((export, purpose, position)),
        (purpose, None) if !is_listed => Some((export, purpose, 0)),
        // ZuneDev's disassembler calls the initial evaluates `Name_cont0` and so on.
        (Purpose::Content, Some(position)) => Some((export, Purpose::InitialEvaluate, position)),
        _ => None,
    }
}
