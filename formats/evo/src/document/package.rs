//! A package and its members.

use binspect_core::Repeat;
use binspect_core::yaml::{FormatName, RawBytes, Tag, Version, is_default};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::instruction::Instruction;
use crate::layout::{Access, MemberKind, ParameterKind};
use crate::load::Quirk;

/// An evoBasic package. Names stand in place, with dots between the parts of a path.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Document {
    pub(crate) format: Tag<Evo>,
    pub(crate) version: Version,
    /// The packages that it needs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dependencies: Vec<String>,
    /// What it declares.
    #[serde(default)]
    pub members: Vec<Member>,
    /// How the file differs from one that binspect would write anew.
    #[serde(default, skip_serializing_if = "is_default")]
    pub layout: Layout,
}

/// A declaration. Its kind decides which of the other fields it has.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Member {
    /// What it is.
    pub kind: MemberKind,
    /// Who may use it.
    #[serde(default)]
    pub access: Access,
    /// Its name.
    pub name: String,
    /// `doubled_tag`, for an enum or interface as the compiler writes it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub quirk: Option<Quirk>,
    /// The base of a class, by default `global.object`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub extends: Option<String>,
    /// The interfaces of a class.
    #[serde(default, skip_serializing_if = "is_default")]
    pub implements: Vec<String>,
    /// The members of a class, module, interface or record.
    #[serde(default, skip_serializing_if = "is_default")]
    pub members: Vec<Member>,
    /// The values of an enum.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pairs: Vec<Pair>,
    /// The type of a field.
    #[serde(default, skip_serializing_if = "is_default")]
    pub r#type: Option<String>,
    /// The parameters of a function.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parameters: Vec<Parameter>,
    /// The type that a function returns.
    #[serde(default, skip_serializing_if = "is_default")]
    pub result: Option<String>,
    /// The locals of a function with a body.
    #[serde(default, skip_serializing_if = "is_default")]
    pub locals: Vec<Local>,
    /// The code of a method, virtual, static or constructor.
    #[serde(default, skip_serializing_if = "is_default")]
    pub body: Option<Body>,
    /// The library of an external function.
    #[serde(default, skip_serializing_if = "is_default")]
    pub library: Option<String>,
    /// Its name in that library, by default its own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub alias: Option<String>,
}

/// A value of an enum.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pair {
    /// Its name.
    pub name: String,
    /// Its number.
    pub value: u32,
    /// `untagged`, for a pair as the compiler writes it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub quirk: Option<Quirk>,
}

/// A parameter of a function.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name.
    pub name: String,
    /// The name of its type.
    pub r#type: String,
    /// How it is given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub kind: ParameterKind,
    /// Whether it is passed by reference.
    #[serde(default, skip_serializing_if = "is_default")]
    pub by_reference: bool,
    /// The code that computes the default of an optional parameter.
    #[serde(default, skip_serializing_if = "is_default")]
    pub default: Option<Body>,
}

/// A local variable.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Local {
    /// Its name.
    pub name: String,
    /// The name of its type.
    pub r#type: String,
}

/// Code. Its labels are its own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Body {
    /// The instructions.
    #[serde(default)]
    pub code: Vec<Instruction>,
    /// `short_length` or `short_length_and_branches`, for a body as the compiler writes it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub quirk: Option<Quirk>,
}

/// How a file differs from one that binspect would write anew.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Layout {
    /// The token table, where it does not follow from the names. New names are added after these.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tokens: Vec<Token>,
    /// The uses of a second token with the same name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub repeats: Vec<Repeat>,
    /// Bytes after the package.
    #[serde(default, skip_serializing_if = "is_default")]
    pub trailing: RawBytes,
}

/// An entry of the token table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Token {
    /// A name.
    Text(String),
    /// The names of other tokens, by position, joined by dots.
    Path(Vec<usize>),
}

/// Stands for the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Evo;

impl FormatName for Evo {
    const NAME: &str = "evo";
}

impl Member {
    /// Adds the code of each body under `members` to `lists`, in the order of a document.
    pub(crate) fn collect_code<'a>(
        members: &'a mut [Self],
        lists: &mut Vec<&'a mut Vec<Instruction>>,
    ) {
        for member in members {
            Self::collect_code(&mut member.members, lists);
            let defaults =
                member.parameters.iter_mut().filter_map(|parameter| parameter.default.as_mut());
            lists.extend(defaults.chain(member.body.as_mut()).map(|body| &mut body.code));
        }
    }
}
