//! Small steps from the tree that the code spells out to the one that a person would write.
//!
//! On each unit, in this order: `triggers` or `tags`, `locals`, `loops`, `spelling`. Then on
//! the whole export: `effects`, `listeners`, `symbols`, `repeaters`.

pub(super) mod effects;
pub(super) mod listeners;
pub(super) mod locals;
pub(super) mod loops;
pub(super) mod repeaters;
pub(super) mod spelling;
pub(super) mod symbols;
pub(super) mod tags;
pub(super) mod triggers;
pub(super) mod typer;
