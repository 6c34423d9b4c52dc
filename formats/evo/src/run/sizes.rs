//! The sizes of types, and where the variables of a record or a frame lie: in order, and unpadded.
//!
//! The verifier has the sizes that the VM computes. These are the right ones.

use std::ops::Range;

use binspect_core::run::codes::UNDEFINED;
use binspect_core::{Diagnostic, DiagnosticExt, Offset, Shown, codes, limits, wire};
use foldhash::HashMap;

use crate::layout::{DataType, MemberKind, TokenRef};
use crate::verify::{Composite, Declared, MemberId, Scope, Type, class};

/// A type, with what is asked of it at each step.
#[derive(Clone, Copy)]
pub(super) struct SizedType {
    pub ty: Type,
    /// The number of the type that stands for all which it can be mixed with.
    pub class: u8,
    size: u32,
}

impl SizedType {
    #[inline(always)]
    pub fn plain(data: DataType) -> Self {
        Self { ty: data.into(), class: class(data).number(), size: data.size() as u32 }
    }

    #[inline(always)]
    pub fn size(self) -> usize {
        wire::index(self.size)
    }

    #[inline(always)]
    pub fn is_composite(self) -> bool {
        self.ty.of.is_some()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Variable<'a> {
    pub name: &'a str,
    pub ty: SizedType,
    pub offset: usize,
}

/// The fields of a record, or the parameters and then the locals of a function.
#[derive(Default)]
pub(super) struct Variables<'a> {
    pub all: Vec<Variable<'a>>,
    pub size: usize,
}

impl<'a> Variables<'a> {
    pub fn push(&mut self, name: &'a str, ty: SizedType) {
        self.all.push(Variable { name, ty, offset: self.size });
        self.size = self.size.plus(ty.size());
    }

    /// The one that has the byte at `offset`.
    pub fn at(&self, offset: usize) -> Option<&Variable<'a>> {
        let count = self.all.partition_point(|variable| variable.offset <= offset);
        self.all.get(count.checked_sub(1)?).filter(|_| offset < self.size)
    }
}

/// A variable, or a field or an element of one.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub variable: Variable<'a>,
    /// Which element it is, if it is one.
    pub index: Option<usize>,
}

impl Part<'_> {
    pub fn bytes(&self) -> Range<usize> {
        self.variable.offset.span(self.variable.ty.size())
    }
}

#[derive(Default)]
pub(super) struct Sizes<'a> {
    /// A record has none while it is being laid out.
    records: HashMap<MemberId, Option<Result<Variables<'a>, Diagnostic>>>,
    field_offsets: HashMap<MemberId, usize>,
    /// The type of the elements of each array.
    elements: HashMap<Type, SizedType>,
}

impl<'a> Sizes<'a> {
    /// The type that a declaration of `package` names.
    pub fn of_token(
        &mut self,
        scope: &Scope<'a>,
        (package, token): (usize, TokenRef),
        depth: usize,
    ) -> Result<SizedType, Diagnostic> {
        let declared = scope.type_of(scope.meaning_in(package, token));
        self.of(scope, declared, depth)?.ok_or_else(|| {
            let name = Shown(scope.name_in(package, token).unwrap_or_default());
            UNDEFINED.says(format!("{name} is no type that is defined"))
        })
    }

    /// There is no result for a type that is not defined.
    pub fn of(
        &mut self,
        scope: &Scope<'a>,
        declared: Declared,
        depth: usize,
    ) -> Result<Option<SizedType>, Diagnostic> {
        let Some(ty) = declared else { return Ok(None) };
        let size = match scope.composite_of(ty) {
            None => return Ok((!ty.data.is_composite()).then(|| SizedType::plain(ty.data))),
            Some(Composite::Record(id)) => self.record(scope, id, depth)?.size,
            Some(Composite::Array { count, element }) => {
                let Some(element) = self.of(scope, element, depth)? else { return Ok(None) };
                self.elements.insert(ty, element);
                count.times(element.size())
            }
        };
        if size > limits::RUN_MEMORY {
            let message = format!("{} is larger than all memory", scope.describe(declared));
            return Err(codes::LIMIT.says(message));
        }
        Ok(Some(SizedType { ty, size: size as u32, ..SizedType::plain(ty.data) }))
    }

    fn record(
        &mut self,
        scope: &Scope<'a>,
        id: MemberId,
        depth: usize,
    ) -> Result<&Variables<'a>, Diagnostic> {
        if depth < limits::NESTING && !self.records.contains_key(&id) {
            self.records.insert(id, None);
            let fields = self.lay_out(scope, id, depth.plus(1));
            self.records.insert(id, Some(fields));
        }
        match self.records.get(&id) {
            Some(Some(fields)) => fields.as_ref().map_err(Diagnostic::clone),
            _ => {
                let message = "a record contains itself, or records nest too deep";
                Err(UNDEFINED
                    .says(message)
                    .advising("hold the address of the inner one in a `long`"))
            }
        }
    }

    fn lay_out(
        &mut self,
        scope: &Scope<'a>,
        record: MemberId,
        depth: usize,
    ) -> Result<Variables<'a>, Diagnostic> {
        let mut fields = Variables::default();
        for field in scope.members_of(record).filter(|it| it.member.kind == MemberKind::Field) {
            let Some(token) = field.member.r#type else { continue };
            self.field_offsets.insert(field.id, fields.size);
            fields.push(field.name, self.of_token(scope, (field.package, token), depth)?);
        }
        Ok(fields)
    }

    /// Where a field lies in its record. That of a class has no place.
    pub fn offset_of(
        &mut self,
        scope: &Scope<'a>,
        field: MemberId,
    ) -> Result<Option<usize>, Diagnostic> {
        let owner = scope.get(field).and_then(|it| scope.get(it.owner?));
        self.of(scope, owner.and_then(|owner| owner.ty), 0)?;
        Ok(self.field_offsets.get(&field).copied())
    }

    pub fn element_of(&self, array: SizedType) -> Option<SizedType> {
        self.elements.get(&array.ty).copied()
    }

    /// `variable` and all its parts that have the byte at `offset`, from the outermost in.
    pub fn parts(
        &self,
        scope: &Scope<'a>,
        variable: Variable<'a>,
        offset: usize,
    ) -> impl Iterator<Item = Part<'a>> {
        std::iter::successors(Some(Part { variable, index: None }), move |outer| {
            let Variable { ty, offset: start, .. } = outer.variable;
            let (inner, index) = match scope.composite_of(ty.ty)? {
                Composite::Record(id) => (
                    *self.records.get(&id)?.as_ref()?.as_ref().ok()?.at(offset.minus(start))?,
                    None,
                ),
                Composite::Array { .. } => {
                    let ty = self.element_of(ty)?;
                    let index = offset.minus(start).checked_div(ty.size())?;
                    (Variable { name: "", ty, offset: index.times(ty.size()) }, Some(index))
                }
            };
            Some(Part { variable: Variable { offset: start.plus(inner.offset), ..inner }, index })
        })
    }
}
