//! Checks the values that are given as text.

use binspect_core::{Diagnostic, DiagnosticExt, Shown, Suggest, codes};
use binspect_iris::syntax::Text;
use binspect_iris::syntax::tree::{Setting, Tag, Value, Word};
use binspect_iris::{Name, Range, Type};
use binspect_uix::LONGEST_TEXT;

use super::context::{Context, Span, shown};
use crate::codes::{ATTRIBUTE_MISSING, BAD_TEXT, NO_CONVERSION, OUT_OF_RANGE, VALUE_FORM};

/// Fails unless `units` are a value of `ty` inside `range`, or `ty` is not at hand.
pub(super) fn check_text(ty: &Type, range: Option<Range>, units: &[u16]) -> Result<(), Diagnostic> {
    if units.len() > LONGEST_TEXT {
        let message =
            format!("a text has {} characters, and at most {LONGEST_TEXT} fit", units.len());
        return Err(codes::LIMIT.says(message).advising("split it"));
    }
    let Some(known) = ty.twin().filter(|known| known.converts_from("String")) else {
        let refusal = || {
            NO_CONVERSION
                .says(format!("{} has no form as text", shown(ty)))
                .versus(shown(ty), "text")
        };
        return if ty.is_known() { Err(refusal()) } else { Ok(()) };
    };
    let text = || String::from_utf16_lossy(units);
    match (known.convert_units(units), range) {
        (Err(form), _) => Err(BAD_TEXT
            .says(format!("{} is no value of {}", Shown(&text()), shown(ty)))
            .versus(&form, Shown(&text()))
            .advising(format!("write {form}"))
            .suggesting(&text(), ty.instance_names())),
        (Ok(value), Some(range)) if !range.admits(&value) => Err(OUT_OF_RANGE
            .says(format!("{} is out of range", Shown(&text())))
            .versus(range.describe(), Shown(&text()))
            .advising(format!("write {}", range.describe()))),
        (Ok(_), _) => Ok(()),
    }
}

impl Context<'_> {
    /// Whether `units` are a value of `ty`. They are reported otherwise.
    pub fn converts(&mut self, units: &[u16], ty: &Type, span: &Span) -> bool {
        check_text(ty, None, units).map_err(|fault| self.add(fault, span)).is_ok()
    }

    /// The text of a setting that can only be text, such as `Name`.
    pub fn plain<'s>(&mut self, Setting { property, value, .. }: &'s Setting) -> Option<&'s Text> {
        match value {
            Value::Text(text) => return Some(text),
            Value::Invalid => {}
            _ => {
                let diagnostic =
                    VALUE_FORM.says(format!("{} must be plain text", Shown(&property.name)));
                self.add(diagnostic.advising("write it as text, without braces"), &property.span);
            }
        }
        None
    }

    pub fn word(&mut self, setting: &Setting) -> Option<Word> {
        self.plain(setting).map(|text| Word { name: text.plain().into(), span: text.span.clone() })
    }

    /// The value of a setting such as `Shared`.
    pub fn flag(&mut self, setting: &Setting) -> Option<bool> {
        let Word { name, span } = self.word(setting)?;
        let is_valid =
            self.converts(&Vec::from_iter(name.encode_utf16()), &Type::of("Boolean"), &span);
        is_valid.then(|| name.trim().eq_ignore_ascii_case("true"))
    }

    /// The type that a setting such as `Base` names, and where it does.
    pub fn named_type(&mut self, Setting { property, value, .. }: &Setting) -> (Type, Span) {
        match value {
            Value::Type(ty) => return (self.ty(ty), ty.span.clone()),
            Value::Invalid => {}
            _ => {
                let diagnostic =
                    VALUE_FORM.says(format!("{} must name a type", Shown(&property.name)));
                self.add(diagnostic.advising("write the name, as in `me:Name`"), &property.span);
            }
        }
        (Type::error(), property.span.clone())
    }

    /// A setting that `tag` must have.
    pub fn needed<'s>(&mut self, tag: &'s Tag, name: &str) -> Option<&'s Setting> {
        let found = tag.setting(name);
        if found.is_none() && !tag.is_damaged {
            let diagnostic =
                ATTRIBUTE_MISSING.says(format!("this {} lacks its `{name}`", Shown(&tag.word)));
            self.add(diagnostic.advising(format!("add {name}=\"…\"")), &tag.ty.span);
        }
        found
    }

    pub fn optional_word(&mut self, tag: &Tag, name: &str) -> Option<Name> {
        Some(self.word(tag.setting(name)?)?.name)
    }
}
