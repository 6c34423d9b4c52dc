//! The functions and the static fields of a package and of its imports.

use std::ops::Range;

use binspect_core::run::Position;
use binspect_core::run::codes::{UNDEFINED, UNSUPPORTED};
use binspect_core::{Diagnostic, DiagnosticExt, Offset, Shown, Step, clip, path};
use foldhash::HashMap;

use super::sizes::{SizedType, Sizes, Variable, Variables};
use crate::layout::{CODE, DataType, EXTENSION, MemberKind, Passing};
use crate::load::{File, Shape};
use crate::verify::{Declaration, Imports, Meaning, MemberId, Scope};

pub(super) struct Function<'a> {
    pub id: MemberId,
    /// An external function and that of an interface have none.
    pub shape: Option<Shape<'a>>,
    /// Its instructions. The last stands for the end of its body.
    pub code: Range<Position>,
    /// The fault is that of a call.
    pub frame: Result<Frame<'a>, Diagnostic>,
}

pub(super) struct Frame<'a> {
    pub variables: Variables<'a>,
    /// How many of them are parameters.
    pub parameters: usize,
    pub result: Option<SizedType>,
}

impl<'a> Frame<'a> {
    #[inline(always)]
    pub fn parameters(&self) -> &[Variable<'a>] {
        self.variables.all.get(..self.parameters).unwrap_or_default()
    }

    #[inline(always)]
    pub fn locals(&self) -> &[Variable<'a>] {
        self.variables.all.get(self.parameters..).unwrap_or_default()
    }
}

pub(super) struct Program<'a> {
    pub scope: Scope<'a>,
    /// The name of each import, after the file itself, which has none.
    pub packages: Vec<Option<&'a str>>,
    pub functions: Vec<Function<'a>>,
    /// The static fields whose types have a size.
    pub statics: Vec<Variable<'a>>,
    /// The index of each function and static field in its list.
    pub indices: HashMap<MemberId, usize>,
}

impl<'a> Program<'a> {
    pub fn of(
        file: &'a File<'_>,
        imports: &'a Imports,
        sizes: &mut Sizes<'a>,
    ) -> Result<Self, Diagnostic> {
        if let Some((via, name)) = imports.missing.first() {
            let file_name = format!("{name}.{EXTENSION}");
            return Err(UNDEFINED
                .says(format!("the import {} is missing or broken", Shown(name)))
                .advising(format!("put a sound {} beside this file", Shown(&file_name)))
                .in_field(Step::item("dependencies", *via)));
        }
        let scope = Scope::new(file, imports);
        let imported = imports.loaded.iter().map(|it| (Some(it.name.as_str()), &it.bytes[..]));
        let (packages, bytes): (Vec<_>, Vec<_>) =
            [(None, file.bytes)].into_iter().chain(imported).unzip();
        let (mut functions, mut statics) = (Vec::<Function<'_>>::new(), Vec::new());
        let mut indices = HashMap::default();
        for declaration @ &Declaration { id, member, name, package, .. } in scope.declarations() {
            if member.kind.has_signature() {
                let shape = member.body.as_ref().zip(bytes.get(package));
                let shape = shape.map(|(body, bytes)| Shape::of(body, bytes));
                let count = shape.as_ref().map_or(0, |shape| shape.outline.end.index.plus(1));
                let code = functions.last().map_or(0, |last| last.code.end).span(count);
                indices.insert(id, functions.len());
                functions.push(Function {
                    id,
                    shape,
                    code,
                    frame: frame(&scope, sizes, declaration),
                });
            } else if member.kind == MemberKind::StaticField
                && let Ok(Some(ty)) = sizes.of(&scope, declaration.ty, 0)
            {
                indices.insert(id, statics.len());
                statics.push(Variable { name, ty, offset: 0 });
            }
        }
        Ok(Self { scope, packages, functions, statics, indices })
    }

    /// The function at which it starts, which can be in any of the packages.
    pub fn main(&self) -> Result<(usize, &Function<'a>), Diagnostic> {
        let is_function = |id: &MemberId| {
            let kind = self.scope.get(*id).map(|it| it.member.kind);
            matches!(kind, Some(MemberKind::Static | MemberKind::Method))
        };
        let found = match self.scope.find_any("main") {
            Meaning::Member(id) => {
                Some(id).filter(is_function).and_then(|id| self.indices.get(&id))
            }
            _ => None,
        };
        found.and_then(|&index| Some((index, self.functions.get(index)?))).ok_or_else(|| {
            UNDEFINED
                .says("neither the package nor its imports have a `main`")
                .advising("declare `(sftn main …)` at the top level, in lower case")
        })
    }

    pub fn function_at(&self, position: Position) -> Option<&Function<'a>> {
        self.functions.get(self.functions.partition_point(|it| it.code.end <= position))
    }

    /// A member, after those that it is in.
    fn lineage(&self, id: MemberId) -> Vec<&Declaration<'a>> {
        let outward = std::iter::successors(self.scope.get(id), |it| self.scope.get(it.owner?));
        let mut lineage: Vec<_> = outward.collect();
        lineage.reverse();
        lineage
    }

    pub fn name(&self, function: &Function<'_>) -> String {
        self.lineage(function.id).iter().map(|it| clip(it.name).0).collect::<Vec<_>>().join(".")
    }

    /// The path of the instruction at `position`, or of the last if that is the end of the body.
    pub fn path(&self, function: &Function<'_>, position: Position) -> String {
        let members =
            self.lineage(function.id).into_iter().map(|it| Step::item("members", it.index));
        let last = function.code.len().checked_sub(2);
        let item = last.map(|last| Step::item(CODE, position.minus(function.code.start).min(last)));
        path::join(members.chain([Step::field("body")]).chain(item))
    }
}

fn frame<'a>(
    scope: &Scope<'a>,
    sizes: &mut Sizes<'a>,
    &Declaration { member, package, .. }: &Declaration<'a>,
) -> Result<Frame<'a>, Diagnostic> {
    if !member.kind.has_body() {
        let help = "a program reaches nothing but its input and output, by `intrinsic`";
        return Err(UNSUPPORTED.says("an external function does not run").advising(help));
    }
    let name = |token| scope.name_in(package, token).unwrap_or_default();
    let mut sized = |token| sizes.of_token(scope, (package, token), 0);
    let mut variables = Variables::default();
    for parameter in &member.parameters {
        let ty = match parameter.passing {
            Passing::ByValue => sized(parameter.r#type)?,
            Passing::ByReference => SizedType::plain(DataType::Ref),
        };
        variables.push(name(parameter.name), ty);
    }
    for local in &member.locals {
        variables.push(name(local.name), sized(local.r#type)?);
    }
    let result = member.result.as_ref().map(|result| sized(result.r#type)).transpose()?;
    Ok(Frame { variables, parameters: member.parameters.len(), result })
}
