//! Writes what an index refers to as a name.

use binspect_core::{Budget, Diagnostic, Named, Quoted};
use foldhash::HashMap;

use super::prefixes::{OWN_PREFIX, prefixes};
use crate::codes::names_too_long;
use crate::document::{
    Constant, Document, Instruction, Operand, Owner, Reference, Referent, Str, Symbol,
};
use crate::layout::ValueType;
use crate::load::{Component, EnumValue};
use crate::names::collect::Members;

/// Whether a character can be part of a name that has no quotes.
pub(super) fn is_plain(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

pub(super) fn word(text: &Str) -> String {
    match text.text() {
        None => "null".into(),
        Some(text)
            if text.chars().all(is_plain)
                && text.starts_with(|c: char| !c.is_ascii_digit())
                && !["null", "none"].contains(&text) =>
        {
            text.into()
        }
        Some(text) => Quoted(text).to_string(),
    }
}

/// Names the entries of a self-contained document.
pub(super) struct Speller {
    pub tables: Document,
    /// What stands for each dependency.
    pub prefixes: Vec<String>,
}

impl Speller {
    fn r#type(&self, r#type: &Reference) -> Option<String> {
        let import = r#type.entry(&self.tables.types)?;
        let name = word(&import.name);
        Some(match &import.owner {
            // A text in quotes alone would be a String.
            Owner::BuiltIn if name.starts_with('"') => format!("builtin:{name}"),
            Owner::BuiltIn => name,
            Owner::ThisFile => format!("{OWN_PREFIX}:{name}"),
            Owner::Dependency(owner) => {
                format!("{}:{name}", owner.entry(&self.prefixes)?)
            }
        })
    }

    pub fn constant(&self, constant: &Constant) -> Option<String> {
        let (r#type, (_, layout, _)) = (
            self.r#type(&constant.r#type)?,
            self.tables.layout_of(&constant.r#type).unwrap_or(("", ValueType::Bytes, None)),
        );
        let value = match constant {
            Constant { value: Some(value), .. } => value,
            Constant { instance: Some(name), .. } => return Some(format!("{type}.{}", word(name))),
            Constant { text, .. } => {
                return Some(match text.as_ref()?.text() {
                    Some(text) if r#type == ValueType::String.name() => Quoted(text).to_string(),
                    Some(text) if !text.starts_with('#') || layout != ValueType::Color => {
                        format!("{type}({})", Quoted(text))
                    }
                    text => format!(
                        "{type}.str({})",
                        text.map_or("null".into(), |text| Quoted(text).to_string())
                    ),
                });
            }
        };
        Some(match value.components.as_slice() {
            [Component::Text(_) | Component::Bytes(_)] => format!("{type}.bin({value})"),
            _ if value.r#type != layout => format!("{type}.bin({value})"),
            [Component::Enum(EnumValue { of: Some(of), number })] => {
                format!("{type}({})", of.members_of(*number).unwrap_or_else(|| number.to_string()))
            }
            _ => format!(
                "{type}({})",
                value.written().map(|(_, part)| part.to_string()).collect::<Vec<_>>().join(", ")
            ),
        })
    }

    /// The name of an entry of a table.
    pub fn name(&self, referent: Referent, index: u16) -> Option<String> {
        let import = match referent {
            Referent::Dependency => return self.prefixes.get(usize::from(index)).cloned(),
            Referent::Type => return self.r#type(&index.into()),
            Referent::Constant => {
                return self.constant(self.tables.constants.get(usize::from(index))?);
            }
            Referent::Symbol => return None,
            member => self.tables.member(member, index.into())?,
        };
        let (owner, name) = (self.r#type(&import.r#type)?, word(&import.name));
        let parameters = import.parameters.iter().map(|parameter| self.r#type(parameter));
        let parameters = parameters.collect::<Option<Vec<_>>>()?.join(", ");
        Some(match (referent, import.virtual_id) {
            (Referent::Constructor, _) => format!("{owner}({parameters})"),
            (Referent::Method, Some(id)) => format!("{owner}.virtual({id})"),
            (Referent::Method, None) => format!("{owner}.{name}({parameters})"),
            _ => format!("{owner}.{name}"),
        })
    }
}

/// The name of each symbol of an export, with its origin where the name alone would not tell it.
fn symbol_names(symbols: &[Symbol]) -> Vec<String> {
    let mut origins = HashMap::default();
    for symbol in symbols {
        let (origin, is_mixed) = origins.entry(&symbol.name).or_insert((symbol.origin, false));
        *is_mixed |= *origin != symbol.origin;
    }
    let name = |symbol: &Symbol| match (word(&symbol.name), origins.get(&symbol.name)) {
        // A text in quotes alone could be an index.
        (word, Some((_, false))) if !word.starts_with('"') => word,
        (word, _) => format!("{word}@{}", symbol.origin.name()),
    };
    symbols.iter().map(name).collect()
}

pub(super) fn all_symbol_names(document: &Document) -> Vec<Vec<String>> {
    document.exports.iter().map(|export| symbol_names(&export.symbols)).collect()
}

/// Puts names in the place of the indices of an instruction, as long as `budget` holds.
fn name_operands(
    instruction: &mut Instruction,
    symbols: Option<&Vec<String>>,
    budget: &mut Budget,
    name: impl Fn(Referent, u16) -> Option<String>,
) {
    for (referent, _, operand) in instruction.references() {
        let name = match (referent, &*operand) {
            _ if !budget.holds() => None,
            (Referent::Symbol, &Operand::Index(index)) => {
                symbols.and_then(|names| names.get(usize::from(index))).cloned()
            }
            (_, &Operand::Index(index)) => name(referent, index),
            _ => None,
        };
        if let Some(name) = name.filter(|name| budget.spend(name.len())) {
            *operand = Operand::Name(name);
        }
    }
}

/// Puts the names that `name` gives in the place of all indices of `document`.
pub(super) fn put_names(
    document: &mut Document,
    budget: &mut Budget,
    name: impl Fn(Referent, u16) -> Option<String>,
) -> Result<(), Diagnostic> {
    document.visit_references(|referent, _, reference| {
        let name = reference.index().filter(|_| budget.holds()).and_then(|it| name(referent, it));
        if let Some(name) = name.filter(|name| budget.spend(name.len())) {
            *reference = Reference::Name(name);
        }
    });
    let symbols = all_symbol_names(document);
    for (export, symbols) in document.exports.iter_mut().zip(&symbols) {
        if let Some(effect) = &mut export.effect
            && let Some(name) = effect.default_element.entry(symbols)
            && budget.spend(name.len())
        {
            effect.default_element = Reference::Name(name.clone());
        }
    }
    for (owner, instruction) in document.owners().into_iter().zip(&mut document.code) {
        name_operands(instruction, symbols.get(owner), budget, &name);
    }
    if budget.holds() { Ok(()) } else { Err(names_too_long()) }
}

/// Gives names to code that is not in its document.
pub(crate) struct CodeNames {
    speller: Speller,
    symbols: Vec<Vec<String>>,
}

impl CodeNames {
    /// Names the operands of an instruction of the export at `owner`, as long as `budget` holds.
    pub fn put(&self, instruction: &mut Instruction, owner: usize, budget: &mut Budget) {
        let name = |referent, index| self.speller.name(referent, index);
        name_operands(instruction, self.symbols.get(owner), budget, name);
    }
}

/// Puts names in place of the tables of a self-contained document.
pub(crate) fn name(document: &mut Document, budget: &mut Budget) -> Result<CodeNames, Diagnostic> {
    let mut tables = Document::default();
    document.swap_tables(&mut tables);
    let speller = Speller { prefixes: prefixes(&tables.dependencies), tables };
    put_names(document, budget, |referent, index| speller.name(referent, index))?;
    let dependencies = speller.tables.dependencies.iter();
    let uris = dependencies.map(|dependency| dependency.uri.text().unwrap_or_default().to_owned());
    document.namespaces = speller.prefixes.iter().cloned().zip(uris).collect();
    Ok(CodeNames { speller, symbols: all_symbol_names(document) })
}

/// A self-contained document with names in place of its tables.
pub fn named(mut document: Document, mut budget: Budget) -> Result<Document, Diagnostic> {
    name(&mut document, &mut budget).map(|_| document)
}
