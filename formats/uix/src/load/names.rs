//! What indices and blobs stand for, in a few words.

use std::sync::OnceLock;

use binspect_core::{clip, push_clipped, push_display, push_escaped, wire};
use binspect_iris::{BuiltIn, Trait};

use super::catalog::{Catalog, Import};
use super::table_index::{Table, TableIndex};
use super::value::Value;
use crate::layout::{self, Blob, Mode, Owner, Part, Str, TypeRef, ValueType, items};

/// How many parameters a signature shows.
const SHOWN_PARAMETERS: usize = 12;

/// Longer descriptions are made anew each time, so that no file can fill the memory with them.
const KEPT_LENGTH: usize = 160;

impl Catalog {
    /// As [`Self::describe`], for code, which refers to the same few entries again and again.
    #[inline]
    pub fn describe_again(&self, out: &mut String, reference: TableIndex) {
        let TableIndex(table, index) = reference;
        let kept = self.descriptions.get(table as usize).and_then(|kept| {
            let kept = kept.get_or_init(|| (0..self.len(table)).map(|_| OnceLock::new()).collect());
            let describe = || Some(self.name(reference)).filter(|name| name.len() <= KEPT_LENGTH);
            kept.get(wire::index(index))?
                .get_or_init(|| describe().map(String::into_boxed_str))
                .as_deref()
        });
        match kept {
            Some(description) => out.push_str(description),
            None => drop(self.describe(out, reference)),
        }
    }

    /// The value of a blob of a type.
    pub fn value(&self, blob: &Blob, r#type: TypeRef) -> Value {
        let is_enum = blob.r#type == ValueType::Enum;
        Value::of(blob, is_enum.then(|| self.built_in_enum(r#type)).flatten())
    }

    /// Writes a string without quotes, as the name of something.
    pub fn push_name(&self, out: &mut String, name: Str) {
        let (name, ellipsis) = clip(self.string(name).unwrap_or("?"));
        push_escaped(out, name);
        out.push_str(ellipsis);
    }

    pub fn push_value(&self, out: &mut String, blob: &Blob, r#type: TypeRef) {
        match blob.parts.as_slice() {
            [Part::Text(text)] if text.get().is_some() => {
                push_clipped(out, text.get().unwrap_or_default())
            }
            [Part::Bytes(bytes)] => push_display(out, format_args!("{} opaque bytes", bytes.len())),
            [Part::Int32(number)]
                if blob.r#type == ValueType::Enum && self.built_in_enum(r#type).is_none() =>
            {
                self.describe(out, r#type);
                push_display(out, format_args!("({number})"));
            }
            _ => push_display(out, self.value(blob, r#type)),
        }
    }

    pub fn built_in_enum(&self, r#type: TypeRef) -> Option<&'static BuiltIn> {
        self.built_in(r#type).filter(|known| known.is(Trait::Enum))
    }

    pub fn built_in(&self, r#type: TypeRef) -> Option<&'static BuiltIn> {
        let import = items(&self.tables.types).get(usize::from(r#type.0));
        BuiltIn::named(self.string(import.filter(|import| import.owner == Owner::BUILT_IN)?.name)?)
    }

    /// The type of the member that an import names, if that is built in and has one.
    pub fn built_in_member_type(&self, reference: TableIndex) -> Option<&'static str> {
        let Import { kind, owner, name, parameters, .. } = self.import(reference)?;
        let given = parameters.iter().map(|&ty| Some(self.built_in(ty)?.name));
        let mut overloads = self.built_in(owner)?.members_named(kind, self.string(name?)?);
        overloads.find(|it| it.parameters.iter().copied().map(Some).eq(given.clone()))?.ty
    }

    /// What an index refers to, in a few words. It is empty if the index is beyond its table.
    pub fn name(&self, reference: impl Into<TableIndex>) -> String {
        let mut name = String::new();
        self.describe(&mut name, reference);
        name
    }

    pub fn describe(&self, out: &mut String, reference: impl Into<TableIndex>) -> Option<()> {
        let TableIndex(table, index) = reference.into();
        let (tables, index) = (&self.tables, usize::try_from(index).ok()?);
        match table {
            Table::Strings => match self.strings.entries.get(index)?.string.get() {
                Some(string) => push_clipped(out, string),
                None => out.push_str("null"),
            },
            Table::Dependencies => self.push_name(out, items(&tables.dependencies).get(index)?.uri),
            Table::Types => self.push_name(out, items(&tables.types).get(index)?.name),
            Table::Properties | Table::Events => {
                let members =
                    if table == Table::Events { &tables.events } else { &tables.properties };
                let member = items(members).get(index)?;
                self.push_member(out, member.r#type, member.name);
            }
            Table::Constructors => {
                let constructor = items(&tables.constructors).get(index)?;
                self.describe(out, constructor.r#type);
                self.push_parameters(out, &constructor.parameters);
            }
            Table::Methods => {
                let method = items(&tables.methods).get(index)?;
                if let (Some(name), Some(parameters)) = (method.name, &method.parameters) {
                    self.push_member(out, method.r#type, name);
                    self.push_parameters(out, parameters);
                } else {
                    self.describe(out, method.r#type);
                    push_display(out, format_args!(".virtual#{}", method.virtual_id?));
                }
            }
            Table::Constants => self.push_constant(out, tables.constants.entries.get(index)?)?,
        }
        Some(())
    }

    fn push_member(&self, out: &mut String, r#type: TypeRef, name: Str) {
        self.describe(out, r#type);
        out.push('.');
        self.push_name(out, name);
    }

    pub fn push_parameters(&self, out: &mut String, parameters: &[TypeRef]) {
        out.push('(');
        for (position, parameter) in parameters.iter().take(SHOWN_PARAMETERS).enumerate() {
            out.push_str(if position > 0 { ", " } else { "" });
            self.describe(out, *parameter);
        }
        out.push_str(if parameters.len() > SHOWN_PARAMETERS { ", …)" } else { ")" });
    }

    fn push_constant(&self, out: &mut String, constant: &layout::Constant) -> Option<()> {
        match constant.mode {
            Mode::Blob => self.push_value(out, constant.value.as_ref()?, constant.r#type),
            Mode::Canonical => self.push_member(out, constant.r#type, constant.text?),
            Mode::Converted => {
                if self.blob_types.get(constant.r#type) != Some(ValueType::String) {
                    self.describe(out, constant.r#type);
                    out.push(' ');
                }
                self.describe(out, constant.text?);
            }
        }
        Some(())
    }
}
