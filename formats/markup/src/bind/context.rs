//! What all exports of one file share while they are bound: its types, and its findings.

use std::ops::Range;
use std::rc::Rc;

use binspect_core::{Diagnostic, DiagnosticExt, Offset, Report, ReportExt, Shown, codes, limits};
use binspect_iris::syntax::tree::TypeRef;
use binspect_iris::{File, Fit, Home, Member, Name, Type, TypeName, Unresolved, World, unresolved};
use foldhash::HashMap;

use crate::codes::TYPE_MISMATCH;

pub(super) type Span = Range<usize>;

pub(super) struct Context<'w> {
    pub world: &'w World<'w>,
    pub file: File,
    pub report: Report,
    /// How many questions could not be answered.
    pub unchecked: usize,
    /// The first place that raised one, and the type that it was about.
    pub first_unchecked: Option<(Span, Type)>,
    /// The paths of the file that have been resolved.
    types: Vec<Option<Type>>,
    /// The .NET overloads that have been chosen so far, which Iris prefers from then on.
    pub(super) chosen: HashMap<(TypeName, Name), Vec<Rc<Member>>>,
}

/// The name of a type, for a message.
pub(super) fn shown(ty: &Type) -> String {
    match ty.twin() {
        Some(twin) if ty.is_dotnet() => format!("`System.{}`", twin.name),
        _ if ty.is("Null") => "`null`".into(),
        _ => Shown(ty.name()).to_string(),
    }
}

impl<'w> Context<'w> {
    pub fn new(world: &'w World<'w>, file: File) -> Self {
        let types = vec![None; file.interface.imports.len()];
        let (report, first_unchecked, chosen) = Default::default();
        Self { world, file, report, unchecked: 0, first_unchecked, types, chosen }
    }

    pub fn add(&mut self, diagnostic: Diagnostic, span: &Span) {
        self.report.add(diagnostic.at(span.clone()));
    }

    /// Whether a further finding would be shown, and so is worth a search for what was meant.
    pub fn suggests(&self) -> bool {
        !self.report.is_full()
    }

    /// Notes a question about `ty` that cannot be answered.
    pub fn leave_unchecked(&mut self, ty: &Type, span: &Span) {
        if ty.has_overlong_name() {
            let message =
                format!("the name of a .NET type can have at most {} bytes", limits::TYPE_NAME);
            self.add(codes::LIMIT.says(message).advising("nest fewer generic arguments"), span);
        } else if !ty.is_error() {
            self.unchecked = self.unchecked.plus(1);
            self.first_unchecked.get_or_insert_with(|| (span.clone(), ty.clone()));
        }
    }

    /// `ty`, which is the type of something at `span`. Nothing is sure of one that is not at hand.
    pub fn met(&mut self, ty: Type, span: &Span) -> Type {
        if !ty.is_known() && ty.twin().is_none() {
            self.leave_unchecked(&ty, span);
        }
        ty
    }

    /// Whether the `answer` to a question about `ty` may be yes.
    pub fn allows(&mut self, answer: Fit, ty: &Type, span: &Span) -> bool {
        // A type that is not at hand has been counted where it was met.
        if answer == Fit::Unknown && (ty.is_known() || ty.twin().is_some()) {
            self.leave_unchecked(ty, span);
        }
        answer != Fit::No
    }

    pub fn fits(&mut self, given: &Type, wanted: &Type, span: &Span) -> bool {
        given.is_error()
            || wanted.is_error()
            || self.allows(self.world.fits(given, wanted), given, span)
    }

    /// Reports a value of the type `given` that does not fit `wanted`. `what` is its place, in words.
    pub fn require(&mut self, given: &Type, wanted: &Type, what: &dyn Fn() -> String, span: &Span) {
        if !self.fits(given, wanted, span) {
            let diagnostic = TYPE_MISMATCH.says(format!("{} has the wrong type", what()));
            self.add(self.explain_mismatch(diagnostic, given, wanted), span);
        }
    }

    /// `diagnostic`, with the two types and the cast between them.
    pub fn explain_mismatch(
        &self,
        diagnostic: Diagnostic,
        given: &Type,
        wanted: &Type,
    ) -> Diagnostic {
        let diagnostic = diagnostic.versus(shown(wanted), shown(given));
        let can_cast = self.world.fits(wanted, given) == Fit::Yes
            || self.world.converts(given, wanted) == Fit::Yes;
        if given.is("Void") {
            diagnostic.advising("this gives no value; make it a statement of its own")
        } else if wanted.is_like("Object") {
            diagnostic.advising(
                "a view item, an input handler or an element is no Object; refer to it by its name",
            )
        } else if can_cast && !given.is("Null") {
            let name = wanted.keyword().unwrap_or(wanted.name());
            diagnostic.advising(format!("cast it, as in {}", Shown(&format!("({name})value"))))
        } else {
            diagnostic
        }
    }

    /// The type that the file names at `written`. A wrong name is reported where it is first met.
    pub fn ty(&mut self, written: &TypeRef) -> Type {
        let index = usize::from(written.id.0);
        if let Some(Some(known)) = self.types.get(index) {
            return known.clone();
        }
        let Some(name) = self.file.interface.imports.get(index).cloned() else {
            return Type::error();
        };
        let ty = match self.world.resolve_in(&self.file, &name) {
            Ok(ty) => self.met(ty, &written.span),
            Err(why) => self.unknown_type(&name, why, &written.span),
        };
        if let Some(slot) = self.types.get_mut(index) {
            *slot = Some(ty.clone());
        }
        ty
    }

    fn unknown_type(&mut self, name: &TypeName, why: Unresolved, span: &Span) -> Type {
        let own = &self.file.interface;
        let has_gaps = own.source.as_ref().is_some_and(|it| it.tree.has_gaps);
        match why {
            // Its `xmlns` has the finding.
            Unresolved::NoFile(..) | Unresolved::NoNamespace(_) => {}
            Unresolved::NotExported(_)
                if name.home == Home::ThisFile && (has_gaps || own.offers(&name.name)) => {}
            Unresolved::NotBuiltIn if own.offers(&name.name) => {
                let help =
                    "a type of this file needs a prefix too, as in `me:Name` with xmlns:me=\"Me\"";
                self.add(unresolved(self.world, &name.name, why).advising(help), span);
            }
            _ if self.suggests() => self.add(unresolved(self.world, &name.name, why), span),
            _ => {}
        }
        Type::error()
    }
}
