//! Warns of values that are written as one type and will be read as another.

use binspect_core::{Diagnostic, DiagnosticExt, Named, Report, ReportExt, Shown};
use binspect_iris::BuiltIn;

use crate::codes::VALUE_FORM;
use crate::document::{Document, Owner, Reference, TypeImport};
use crate::layout::{TypeRef, ValueType};
use crate::load::{Catalog, Component, EnumValue, Value};

/// A value of a document, and the imported type that it is for.
pub(super) struct TypedValue {
    pub path: String,
    pub r#type: u16,
    pub value: Value,
}

impl Document {
    /// The name of an imported type, its layout, and the enum that it is if that is built in.
    pub(crate) fn layout_of(
        &self,
        r#type: &Reference,
    ) -> Option<(&str, ValueType, Option<&'static BuiltIn>)> {
        let TypeImport { owner, name, .. } = r#type.entry(&self.types)?;
        let uri = match owner {
            Owner::Dependency(dependency) => dependency.entry(&self.dependencies)?.uri.text(),
            _ => None,
        };
        let (name, is_built_in) = (name.text()?, *owner == Owner::BuiltIn);
        Some((
            name,
            ValueType::of(name, is_built_in, uri.unwrap_or_default()),
            BuiltIn::enum_named(name).filter(|_| is_built_in),
        ))
    }
}

/// Checks the values of the tables, and those `in_code`.
pub(super) fn check(
    document: &Document,
    in_code: Vec<TypedValue>,
    shared: Option<&Catalog>,
    report: &mut Report,
) {
    let constants = document.constants.iter().enumerate().filter_map(|(index, constant)| {
        Some((
            format!("constants[{index}].value"),
            constant.r#type.index()?,
            constant.value.as_ref()?,
        ))
    });
    let defaults = document.exports.iter().enumerate().flat_map(|(export, definition)| {
        definition.properties.iter().enumerate().filter_map(move |(index, property)| {
            Some((
                format!("exports[{export}].properties[{index}].default"),
                property.r#type.index()?,
                property.default.as_ref()?,
            ))
        })
    });
    let in_code =
        in_code.iter().map(|TypedValue { path, r#type, value }| (path.clone(), *r#type, value));
    for (path, r#type, value) in constants.chain(defaults).chain(in_code) {
        let expected = match shared {
            Some(names) => names.blob_types.at(r#type).map(|layout| {
                (names.name(TypeRef(r#type)), layout, names.built_in_enum(TypeRef(r#type)))
            }),
            None => document
                .layout_of(&r#type.into())
                .map(|(name, layout, of)| (name.to_owned(), layout, of)),
        };
        report.extend(
            expected.and_then(|expected| misfit(value, expected)).map(|found| found.in_field(path)),
        );
    }
}

fn misfit(
    value: &Value,
    (name, layout, of): (String, ValueType, Option<&BuiltIn>),
) -> Option<Diagnostic> {
    let written = match (value.r#type, value.components.as_slice()) {
        (ValueType::Bytes, _) => return None,
        (ValueType::WideString | ValueType::SurrogateString, _) if layout == ValueType::String => {
            return None;
        }
        (_, [Component::Enum(EnumValue { of: Some(other), .. })]) if of != Some(other) => {
            other.name
        }
        (written, _) if written == layout => return None,
        (written, _) => written.name(),
    };
    let parts: Vec<_> = layout.parts().iter().map(|part| format!("{}: …", part.name)).collect();
    let form = match (layout, of) {
        (ValueType::Color, _) => "\"#AARRGGBB\"".into(),
        (_, Some(of)) => format!("{}.Member", of.name),
        _ if parts.len() > 1 => format!("{{{}}}", parts.join(", ")),
        _ => "…".into(),
    };
    let diagnostic = VALUE_FORM
        .says(format!("this is written as {written}, but its bytes are read as {}", Shown(&name)));
    Some(diagnostic.advising(format!(
        "write `{{{}: {form}}}`, or in assembly `{} …`",
        layout.key(),
        layout.name()
    )))
}
