//! Parses the directives that declare imports and constants.

use binspect_core::yaml::read_inline;
use binspect_core::{
    Diagnostic, DiagnosticExt, Lexer, Quoted, Shown, Token, clip, codes, integer, unknown, wire,
};
use binspect_iris::uri::is_assembly;
use foldhash::HashMap;
use schemars::JsonSchema;
use serde::de::DeserializeOwned;

use crate::document::{
    Constant, ConstructorImport, Dependency, Document, MemberImport, MethodImport, Owner,
    Reference, TypeImport, colour_lint,
};
use crate::layout::Blob;
use crate::load::{Component, Value};
use crate::names::OWN_PREFIX;

/// Takes a URI, which may have `//` in it.
pub(super) fn uri(lexer: &mut Lexer<'_>) -> Result<String, Diagnostic> {
    let token = match lexer.peek() {
        Some('"') => lexer.string()?,
        _ => {
            lexer.until(|c| c.is_whitespace() || c == ';').ok_or_else(|| lexer.expected("a URI"))?
        }
    };
    Ok(token.text.into_owned())
}

/// Takes YAML in braces.
pub(super) fn inline<T: DeserializeOwned + JsonSchema>(
    lexer: &mut Lexer<'_>,
) -> Result<T, Diagnostic> {
    read_inline(lexer, colour_lint)
}

fn is_inline(lexer: &mut Lexer<'_>) -> bool {
    lexer.peek() == Some('{')
}

/// The names that directives have declared so far.
#[derive(Default)]
pub(super) struct Scope {
    prefixes: HashMap<String, u16>,
    types: HashMap<String, u16>,
    constants: HashMap<String, u16>,
}

fn declare(
    names: &mut HashMap<String, u16>,
    name: &Token<'_>,
    position: usize,
) -> Result<(), Diagnostic> {
    name.read(|name| {
        match names.insert(name.to_owned(), wire::narrow(position, "the length of a table")?) {
            None => Ok(()),
            Some(_) => Err(codes::DUPLICATE.says(format!("{} is declared twice", Shown(name)))),
        }
    })
}

fn look_up(names: &HashMap<String, u16>, what: &str, name: &str) -> Result<u16, Diagnostic> {
    const CANDIDATES: usize = 500;
    names.get(name).copied().ok_or_else(|| {
        let mut known: Vec<_> = names.iter().take(CANDIDATES).collect();
        known.sort_unstable_by_key(|&(_, index)| index);
        unknown(what, name, known.into_iter().map(|(name, _)| name.as_str()))
    })
}

impl Scope {
    /// The URI of each prefix that `.import-ns` has declared.
    pub fn namespaces(&self, dependencies: &[Dependency]) -> Vec<(String, String)> {
        let uri = |index: u16| Some(dependencies.get(usize::from(index))?.uri.text()?.to_owned());
        self.prefixes
            .iter()
            .filter_map(|(prefix, &index)| Some((prefix.clone(), uri(index)?)))
            .collect()
    }

    pub fn dependency(
        &mut self,
        lexer: &mut Lexer<'_>,
        position: usize,
    ) -> Result<Dependency, Diagnostic> {
        let dependency = match is_inline(lexer) {
            true => inline(lexer)?,
            false => uri(lexer)
                .map(|uri| Dependency { markup: !is_assembly(&uri), uri: uri.as_str().into() })?,
        };
        if !lexer.eat_word("as") {
            return Err(lexer.expected("`as` and a prefix"));
        }
        declare(&mut self.prefixes, &lexer.token("a prefix")?, position).map(|()| dependency)
    }

    pub fn type_import(
        &mut self,
        lexer: &mut Lexer<'_>,
        position: usize,
    ) -> Result<TypeImport, Diagnostic> {
        if is_inline(lexer) {
            return inline(lexer);
        }
        lexer.read("a type", |written| {
            let (owner, name) = match written.split_once(':') {
                None => (Owner::BuiltIn, written),
                Some((OWN_PREFIX, name)) => (Owner::ThisFile, name),
                Some((prefix, name)) => {
                    (Owner::Dependency(look_up(&self.prefixes, "prefix", prefix)?.into()), name)
                }
            };
            self.types
                .entry(written.to_owned())
                .or_insert(wire::narrow(position, "the number of types")?);
            Ok(TypeImport { owner, name: name.into(), ..TypeImport::default() })
        })
    }

    /// An imported type by name or number.
    fn r#type(&self, name: &str) -> Result<Reference, Diagnostic> {
        Ok(Reference::Index(match name.starts_with(|first: char| first.is_ascii_digit()) {
            true => integer(name)?,
            false => look_up(&self.types, "imported type", name)?,
        }))
    }

    /// The constant that `@name` means. In a listing that declares none, `@constN` is number N.
    pub fn constant_named(&self, name: &str) -> Result<u16, Diagnostic> {
        match name.strip_prefix("const").filter(|_| self.constants.is_empty()) {
            Some(number) => integer(number),
            None => look_up(&self.constants, "constant", name),
        }
    }

    fn parameters(&self, lexer: &mut Lexer<'_>) -> Result<Vec<Reference>, Diagnostic> {
        lexer.expect('(')?;
        std::iter::from_fn(|| {
            (!lexer.eat(')')).then(|| lexer.read("a type or `)`", |name| self.r#type(name)))
        })
        .collect()
    }

    pub fn constructor(&self, lexer: &mut Lexer<'_>) -> Result<ConstructorImport, Diagnostic> {
        let r#type = lexer.read("a type", |name| self.r#type(name))?;
        Ok(ConstructorImport { r#type, parameters: self.parameters(lexer)?, ..Default::default() })
    }

    pub fn members(&self, lexer: &mut Lexer<'_>) -> Result<Vec<MemberImport>, Diagnostic> {
        if is_inline(lexer) {
            return Ok(vec![inline(lexer)?]);
        }
        let r#type = lexer.read("a type", |name| self.r#type(name))?;
        lexer.expect('{')?;
        let member = |name: &str| {
            Ok(MemberImport { r#type: r#type.clone(), name: name.into(), ..Default::default() })
        };
        std::iter::from_fn(|| (!lexer.eat('}')).then(|| lexer.read("a name or `}`", member)))
            .collect()
    }

    pub fn method(&self, lexer: &mut Lexer<'_>) -> Result<MethodImport, Diagnostic> {
        if is_inline(lexer) {
            return inline(lexer);
        }
        let (r#type, name) = lexer.read("`Type.Name`", |written| {
            let malformed =
                || codes::SYNTAX.says(format!("expected `Type.Name`, found {}", Shown(written)));
            let (r#type, name) = written.rsplit_once('.').ok_or_else(malformed)?;
            Ok((self.r#type(r#type)?, name.into()))
        })?;
        Ok(MethodImport { r#type, name, parameters: self.parameters(lexer)?, ..Default::default() })
    }

    pub fn constant(
        &mut self,
        lexer: &mut Lexer<'_>,
        position: usize,
    ) -> Result<Constant, Diagnostic> {
        declare(&mut self.constants, &lexer.token("a name")?, position)?;
        lexer.expect('=')?;
        if is_inline(lexer) {
            return inline(lexer);
        }
        let head = lexer.token("a type")?;
        let (name, form) = head
            .text
            .rsplit_once('.')
            .filter(|(_, form)| ["str", "can", "bin"].contains(form))
            .unwrap_or((&head.text, ""));
        let mut constant =
            Constant { r#type: head.read(|_| self.r#type(name))?, ..Constant::default() };
        lexer.expect('(')?;
        match form {
            "str" => constant.text = Some(lexer.raw_argument()?.into()),
            "can" => {
                constant.instance = Some((*lexer.token("the name of an instance")?.text).into())
            }
            "bin" => constant.value = Some(binary(lexer)?),
            _ => {
                let text = lexer.string().map_err(|error| {
                    let bare = clip(lexer.raw_argument().unwrap_or("text")).0;
                    error.advising_by_default(format!("write `{name}({})`", Quoted(bare)))
                })?;
                constant.text = Some((*text.text).into());
            }
        }
        lexer.expect(')').map(|()| constant)
    }
}

/// The argument of `.bin`: one number as wide as its hex digits, a list of bytes, or a value.
fn binary(lexer: &mut Lexer<'_>) -> Result<Value, Diagnostic> {
    if lexer.peek().is_some_and(char::is_alphabetic) {
        return Value::parse(lexer);
    }
    let numbers =
        std::iter::from_fn(|| (lexer.peek() != Some(')')).then(|| lexer.token("a byte or `)`")));
    let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
    if let [only] = numbers.as_slice()
        && let Some(digits) = only.text.strip_prefix("0x").or(only.text.strip_prefix("0X"))
        && let Some(mut bytes) =
            hex::decode(digits).ok().filter(|bytes| matches!(bytes.len(), 2 | 4 | 8))
    {
        bytes.reverse();
        return Ok(Value::bytes(bytes));
    }
    numbers.iter().map(|number| number.read(integer)).collect::<Result<_, _>>().map(Value::bytes)
}

/// Makes a value of each constant that is given as bytes, where they fit its type.
pub(super) fn type_constants(document: &mut Document) {
    let typed = |constant: &Constant| {
        let [Component::Bytes(bytes)] = constant.value.as_ref()?.components.as_slice() else {
            return None;
        };
        let (_, layout, of) = document.layout_of(&constant.r#type)?;
        let (blob, end) = wire::read_at::<Blob>(&bytes.0, 0, (Some(layout), None))?;
        (end == bytes.0.len()).then(|| Value::of(&blob, of))
    };
    let values: Vec<_> = document.constants.iter().map(typed).collect();
    for (constant, value) in document.constants.iter_mut().zip(values) {
        constant.value = value.or(constant.value.take());
    }
}
