//! Reads a name, and adds what it names to the tables.

use std::collections::BTreeMap;

use binspect_core::{Diagnostic, DiagnosticExt, Lexer, Named, Syntax, codes, integer, unknown};
use binspect_iris::BuiltIn;

use super::collect::Collector;
use super::prefixes::OWN_PREFIX;
use super::spell::is_plain;
use crate::document::{Constant, MethodImport, Owner, Referent, Str, is_number};
use crate::layout::ValueType;
use crate::load::{Component, EnumValue, Value};

pub(super) fn word(lexer: &mut Lexer<'_>, what: &str) -> Result<Str, Diagnostic> {
    if lexer.peek() == Some('"') {
        return Ok((*lexer.string()?.text).into());
    }
    let word = lexer
        .until(|character| !is_plain(character) && !character.is_alphanumeric())
        .ok_or_else(|| lexer.expected(what))?;
    Ok(if word.text == "null" { Str::Null } else { (*word.text).into() })
}

/// Calls `read` on all of `name`.
pub(super) fn whole<T>(
    name: &str,
    read: impl FnOnce(&mut Lexer<'_>) -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    let mut lexer = Lexer::new(name, Syntax::default());
    let value = read(&mut lexer)?;
    lexer.peek_past_lines().map_or(Ok(value), |_| Err(lexer.expected("the end of the name")))
}

pub(super) struct Reader<'a> {
    pub namespaces: &'a BTreeMap<String, String>,
    pub into: Collector,
}

impl Reader<'_> {
    pub fn owner(&mut self, prefix: &str) -> Result<Owner, Diagnostic> {
        let mut special = Owner::names().chain([(OWN_PREFIX, Owner::ThisFile)]);
        if let Some(uri) = self.namespaces.get(prefix) {
            return self.into.uri(uri).map(|index| Owner::Dependency(index.into()));
        }
        let known =
            self.namespaces.keys().map(String::as_str).chain(special.clone().map(|(name, _)| name));
        let undeclared = unknown("prefix", prefix, known).marking(prefix);
        special.find(|(name, _)| *name == prefix).map(|(_, owner)| owner).ok_or(undeclared)
    }

    fn r#type(&mut self, lexer: &mut Lexer<'_>) -> Result<u16, Diagnostic> {
        let first = word(lexer, "a type")?;
        if !lexer.eat(':') {
            return self.into.r#type(Owner::BuiltIn, first);
        }
        let owner = self.owner(first.text().unwrap_or_default())?;
        self.into.r#type(owner, word(lexer, "the name of a type")?)
    }

    fn member(&mut self, kind: Referent, lexer: &mut Lexer<'_>) -> Result<u16, Diagnostic> {
        let mut import =
            MethodImport { r#type: self.r#type(lexer)?.into(), ..MethodImport::default() };
        if kind != Referent::Constructor {
            lexer.expect('.').map_err(|error| {
                error.advising("name a member after its type, as in `Text.Color`")
            })?;
            import.name = word(lexer, "the name of a member")?;
        }
        if matches!(kind, Referent::Constructor | Referent::Method) {
            lexer.expect('(').map_err(|error| {
                error.advising("list the types of its parameters, as in `List.Add(Object)`")
            })?;
            if import.name.text() == Some("virtual")
                && lexer.peek().is_some_and(|next| is_number(&next.to_string()))
            {
                (import.name, import.virtual_id) =
                    (Str::Null, Some(lexer.read("a virtual ID", integer)?));
            }
            while !lexer.eat(')') {
                import.parameters.push(self.r#type(lexer)?.into());
            }
        }
        self.into.member(kind, import)
    }

    /// What stands in the brackets after a type.
    fn argument(&self, lexer: &mut Lexer<'_>, constant: &mut Constant) -> Result<(), Diagnostic> {
        let (name, layout, of) =
            self.into.tables.layout_of(&constant.r#type).unwrap_or(("", ValueType::Bytes, None));
        let text = lexer.ahead().string().ok().map(|token| token.text);
        if text.is_some_and(|text| layout != ValueType::Color || !text.starts_with('#')) {
            constant.text = Some(word(lexer, "a text")?);
        } else if let Some(of) = of {
            let (_, number) =
                lexer.read("a member", |members| BuiltIn::parse_members(name, members))?;
            constant.value = Some(Value {
                r#type: layout,
                components: vec![Component::Enum(EnumValue { of: Some(of), number })],
            });
        } else {
            let advice = || {
                format!(
                    "a text for the type to convert goes in quotes, and an instance is `{name}.Name`"
                )
            };
            let value = Value::parse_parts(layout, lexer);
            constant.value = Some(value.map_err(|error| {
                if layout == ValueType::Enum { error.advising(advice()) } else { error }
            })?);
        }
        Ok(())
    }

    fn constant(&mut self, lexer: &mut Lexer<'_>) -> Result<u16, Diagnostic> {
        let mut constant = Constant::default();
        if lexer.peek() == Some('"') {
            constant.r#type =
                self.into.r#type(Owner::BuiltIn, ValueType::String.name().into())?.into();
            constant.text = Some(word(lexer, "a text")?);
            return self.into.constant(constant);
        }
        constant.r#type = self.r#type(lexer)?.into();
        let form = lexer.eat('.').then(|| word(lexer, "the name of an instance")).transpose()?;
        match (form, lexer.eat('(')) {
            (Some(name), false) => {
                return self.into.constant(Constant { instance: Some(name), ..constant });
            }
            (Some(form), true) if form.text() == Some("str") => {
                constant.text = Some(word(lexer, "a text")?)
            }
            (Some(form), true) if form.text() == Some("bin") => {
                constant.value = Some(Value::parse(lexer)?)
            }
            (None, true) => self.argument(lexer, &mut constant)?,
            _ => {
                let diagnostic = codes::SYNTAX.says("this is not a constant");
                return Err(diagnostic.advising(r#"write `"text"`, `Int32(5)`, `Color(#FFFF0000)`, `Font("Arial,12")` or `Color.Red`"#));
            }
        }
        lexer.expect(')')?;
        self.into.constant(constant)
    }

    /// The position of what `name` names in its table.
    pub fn index(&mut self, referent: Referent, name: &str) -> Result<u16, Diagnostic> {
        match referent {
            Referent::Dependency => self.owner(name).map(|owner| owner.encode().0),
            Referent::Type => whole(name, |lexer| self.r#type(lexer)),
            Referent::Constant => whole(name, |lexer| self.constant(lexer)),
            member => whole(name, |lexer| self.member(member, lexer)),
        }
    }
}
