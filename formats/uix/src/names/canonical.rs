//! A program without what is free to differ: indices, table order, the modes of constants, lines.

use std::mem::take;

use binspect_core::yaml::inline;
use binspect_core::{Budget, Diagnostic, Flow, Named, OpcodeTable, Quoted, labels};
use binspect_iris::{BuiltIn, uri};
use foldhash::{HashMap, HashSet};

use super::spell::{Speller, put_names, word};
use crate::document::{Constant, Document, Export, Instruction, Operand, Owner, Referent, Str};
use crate::layout::{CODE, ValueType};
use crate::load::{Component, EnumValue, Value};
use crate::opcodes::Opcode;

/// One thing that is true of a program, however its file is laid out.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct CanonicalLine {
    /// The export or table that it is about.
    pub scope: String,
    /// What it says, on one line that is safe to print.
    pub text: String,
}

/// Needless UTF-16 is no other text.
fn narrow(value: &mut Value) {
    if value.r#type == ValueType::WideString {
        value.r#type = ValueType::String;
    }
}

/// A constant in the one mode that stands for all that give its value.
pub fn in_one_mode(tables: &Document, constant: &Constant) -> Constant {
    if let Some([Component::Text(text)]) =
        constant.value.as_ref().map(|value| value.components.as_slice())
    {
        let text = Some(text.clone().map_or(Str::Null, Str::Text));
        return Constant { r#type: constant.r#type.clone(), text, ..Constant::default() };
    }
    let import =
        constant.r#type.entry(&tables.types).filter(|import| import.owner == Owner::BuiltIn);
    let known = import.and_then(|import| BuiltIn::spelt(import.name.text()?));
    let written = constant.text.as_ref().or(constant.instance.as_ref());
    let text = written.and_then(|text| text.text());
    let number = known.zip(text).and_then(|(known, text)| known.number_of(text));
    let layout = tables.layout_of(&constant.r#type).map(|(_, layout, of)| (layout, of));
    let value = |r#type, component| Some(Value { r#type, components: vec![component] });
    let value = match (layout, number) {
        (Some((ValueType::Color, _)), Some(number)) => {
            value(ValueType::Color, Component::Color(number.cast_unsigned()))
        }
        (Some((ValueType::Enum, of @ Some(_))), Some(number)) => {
            value(ValueType::Enum, Component::Enum(EnumValue { of, number }))
        }
        _ => constant.value.clone(),
    };

    Constant {
        r#type: constant.r#type.clone(),
        text: written.filter(|_| value.is_none()).cloned(),
        value,
        ..Constant::default()
    }
}

/// Puts the elements' runs within each instance assignment in the order of their names.
pub(super) fn order_assignments(document: &mut Document) {
    let effects = document.exports.iter().filter_map(|export| export.effect.as_ref());
    let entries: HashSet<_> =
        effects.flat_map(|effect| &effect.instance_assignments).flatten().collect();
    for unit in document.code.split_mut(|instruction| instruction.op.facts().flow == Flow::Stop) {
        let Some(first) = unit
            .first_mut()
            .filter(|first| first.labels.iter().any(|label| entries.contains(label)))
        else {
            continue;
        };
        let labels = take(&mut first.labels);
        let mut runs = vec![Vec::<Instruction>::new()];
        for instruction in unit.iter() {
            let Some(run) = runs.last_mut() else { break };
            let ends = instruction.op == Opcode::Discard
                && run.last().is_some_and(|last| last.op == Opcode::InitializeProperty);
            run.push(instruction.clone());
            runs.extend(ends.then(Vec::new));
        }
        runs.sort_by_cached_key(|run| run.first().map(|first| inline(&first.operands)));
        unit.iter_mut().zip(runs.into_iter().flatten()).for_each(|(old, new)| *old = new);
        unit.iter_mut().take(1).for_each(|first| first.labels.extend(labels.clone()));
    }
}

/// Counts the labels that come from offsets within their export, so that an edit moves few of them.
fn count_labels(document: &mut Document) {
    let (mut names, mut scope, mut count) = (HashMap::default(), "", 1_usize..);
    for label in document.code.iter().flat_map(|instruction| &instruction.labels) {
        match labels::is_generated(label) {
            true => {
                names.extend(count.next().map(|count| (label.clone(), format!("{scope}.{count}"))))
            }
            false => (scope, count) = (label, 1..),
        }
    }
    for Instruction { labels, operands, .. } in &mut document.code {
        for label in labels.iter_mut().chain(operands.iter_mut().filter_map(Operand::label_mut)) {
            names.get(label).into_iter().for_each(|name| label.clone_from(name));
        }
    }
}

fn sorted(lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<_> = lines.collect();
    lines.sort();
    lines.dedup();
    lines
}

fn listed<T: serde::Serialize>(what: &str, items: Vec<T>) -> impl Iterator<Item = String> {
    items.into_iter().map(move |item| format!("{what} {}", inline(&item)))
}

fn definition(mut export: Export) -> Vec<String> {
    export.properties.iter_mut().flat_map(|property| &mut property.default).for_each(narrow);
    let elements = export.effect.iter_mut().flat_map(|effect| take(&mut effect.dynamic_elements));
    let mut lines = sorted(elements.map(|element| format!("dynamic element {}", word(&element))));
    lines.extend(sorted(listed("symbol", take(&mut export.symbols))));
    lines.extend(listed("inheritable", take(&mut export.inheritable)));
    lines.extend(listed("named content", take(&mut export.named_content)));
    lines.extend(listed("property", take(&mut export.properties)));
    lines.extend(listed("method", take(&mut export.methods)));
    lines.extend(listed("virtual method", take(&mut export.virtual_methods)));
    lines.splice(..0, listed("export", vec![export]));
    lines
}

/// An instruction with names, on one line.
pub fn instruction_text(instruction: &Instruction) -> String {
    let operands = instruction.operands.iter().map(|operand| match operand {
        Operand::Name(text) | Operand::Label(text) => text.clone(),
        Operand::Watch(watch) => watch.name().to_owned(),
        Operand::Value(value) => value.to_string(),
        other => inline(other),
    });
    let labels: String = instruction.labels.iter().flat_map(|label| [label, ": "]).collect();
    format!("{labels}{} {}", instruction.op.mnemonic(), operands.collect::<Vec<_>>().join(", "))
        .trim_end()
        .to_owned()
}

impl Speller {
    /// Takes the tables out of `document`. Its names depend neither on prefixes nor on spellings.
    pub(super) fn canonical(document: &mut Document) -> Self {
        let mut tables = Document::default();
        document.swap_tables(&mut tables);
        for import in tables.types.iter_mut().filter(|import| import.owner == Owner::BuiltIn) {
            import.name = import
                .name
                .text()
                .and_then(BuiltIn::spelt)
                .map_or(import.name.clone(), |known| known.name.into());
        }
        let uris =
            tables.dependencies.iter().map(|dependency| dependency.uri.text().unwrap_or_default());
        let prefixes = uris.map(|uri| Quoted(&uri::fold(uri)).to_string()).collect();
        Self { tables, prefixes }
    }

    /// The name of an entry, which for a constant is the same in every mode.
    pub(super) fn canonical_name(&self, referent: Referent, index: u16) -> Option<String> {
        let tables = &self.tables;
        match referent {
            Referent::Constant => {
                self.constant(&in_one_mode(tables, tables.constants.get(usize::from(index))?))
            }
            _ => self.name(referent, index),
        }
    }
}

/// Takes all but the code out of `document`, as lines.
pub(super) fn definitions(document: &mut Document) -> Vec<CanonicalLine> {
    let mut facts = Vec::new();
    let mut add = |scope: &str, text| facts.push(CanonicalLine { scope: scope.to_owned(), text });
    for export in take(&mut document.exports) {
        let scope = word(&export.name);
        definition(export).into_iter().for_each(|line| add(&scope, line));
    }
    listed("alias", take(&mut document.aliases)).for_each(|line| add("aliases", line));
    for mut mapping in take(&mut document.mappings) {
        mapping.entries.iter_mut().flat_map(|entry| &mut entry.default).for_each(narrow);
        let entries = sorted(listed("entry", take(&mut mapping.entries)));
        listed("mapping", vec![mapping]).chain(entries).for_each(|line| add("mappings", line));
    }
    facts
}

/// Lines that are equal for two self-contained documents exactly if those are the same program.
pub(crate) fn canonical_form(
    mut document: Document,
    mut budget: Budget,
) -> Result<Vec<CanonicalLine>, Diagnostic> {
    let speller = Speller::canonical(&mut document);
    put_names(&mut document, &mut budget, |referent, index| {
        speller.canonical_name(referent, index)
    })?;
    let owners = document.owners();
    order_assignments(&mut document);
    count_labels(&mut document);
    let scopes: Vec<_> = document.exports.iter().map(|export| word(&export.name)).collect();
    let mut facts = definitions(&mut document);
    facts.extend(owners.into_iter().zip(&document.code).map(|(owner, instruction)| {
        CanonicalLine {
            scope: scopes.get(owner).map_or(CODE, String::as_str).to_owned(),
            text: instruction_text(instruction),
        }
    }));
    Ok(facts)
}
