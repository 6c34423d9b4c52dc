//! Binds the methods of an export, and gives the virtual ones their IDs.

use std::rc::Rc;

use binspect_core::{DiagnosticExt, Shown, Suggest};
use binspect_iris::syntax::tree::{self, Modifier};
use binspect_iris::{ExportTag, Member, Type};
use binspect_uix::Origin;

use super::binder::{Binder, CodeKind};
use super::context::shown;
use crate::bound::Routine;
use crate::codes::{DUPLICATE_METHOD, IRIS_FAILS, OVERRIDE};

impl Binder<'_, '_> {
    pub fn methods(&mut self, all: &[tree::Method]) {
        if let (ExportTag::DataType | ExportTag::DataQuery, Some(first)) =
            (self.export.kind, all.first())
        {
            let diagnostic = IRIS_FAILS
                .says(format!("Iris crashes on a method of a {}", self.export.kind.tag()));
            self.cx.add(diagnostic.advising("move it to a Class"), &first.name.span);
        }
        let mut ids = self.inheritance.next_virtual_id()..i32::MAX;
        for method in all {
            let parameters = method.parameters.iter().map(|it| self.cx.ty(&it.ty)).collect();
            let ty = Some(self.cx.ty(&method.result));
            let mut member = Member {
                parameters,
                ty,
                ..Member::named(self.this.clone(), method.name.name.clone())
            };
            let overridden = self.overridden_by(method, &member);
            member.virtual_id = match method.modifier {
                Some(Modifier::Virtual) => ids.next(),
                _ => overridden.as_ref().and_then(|it| it.virtual_id),
            };
            let member = Rc::new(member);
            let namesakes = self.inheritance.methods.entry(member.name.clone()).or_default();
            if namesakes.iter().any(|it| it.has_parameters_of(&member))
                && !member.parameters.iter().any(Type::is_error)
            {
                let message =
                    format!("{} is declared twice with these parameters", Shown(&member.name));
                self.cx.add(DUPLICATE_METHOD.says(message), &method.name.span);
            } else {
                namesakes.push(Rc::clone(&member));
            }
            let routine = self.scoped(|this| this.routine(method, member, overridden));
            self.export.methods.push(routine);
        }
    }

    /// The method of a base that `method` overrides. Any other match with one is reported.
    fn overridden_by(&mut self, method: &tree::Method, member: &Member) -> Option<Rc<Member>> {
        let inherited =
            self.inheritance.base.as_ref().and_then(|base| base.matching(member)).cloned();
        let (name, is_override) =
            (Shown(&member.name), method.modifier == Some(Modifier::Override));
        let diagnostic = match &inherited {
            None if !is_override
                || self.inheritance.has_gaps
                || !member.parameters.iter().all(Type::is_known) =>
            {
                return None;
            }
            None => {
                let methods = self.inheritance.chain().skip(1).flat_map(|it| it.methods.keys());
                OVERRIDE
                    .says(format!("no base has a method {name} with these parameters"))
                    .advising("give it the name and the parameters of a virtual method, or remove `override`")
                    .suggesting(&member.name, methods.map(|it| &**it).filter(|it| member.name != *it))
            }
            Some(other) if other.virtual_id.is_none() => OVERRIDE
                .says(format!("a base has the method {name}, and it is not virtual"))
                .advising(
                    "rename this one, or make that of the base `virtual` and this one `override`",
                ),
            Some(_) if !is_override => OVERRIDE
                .says(format!("a base has the virtual method {name}"))
                .advising("mark this one `override`"),
            Some(other) => match other.ty.as_ref().zip(member.ty.as_ref()) {
                Some((wanted, own))
                    if !own.is_same(wanted) && own.is_known() && wanted.is_known() =>
                {
                    OVERRIDE
                        .says(format!(
                            "{name} has another result than the method that it overrides"
                        ))
                        .versus(shown(wanted), shown(own))
                }
                _ => return inherited,
            },
        };
        self.cx.add(diagnostic, &method.name.span);
        // The body may call `base`, which is no second mistake.
        self.inheritance.has_gaps |= inherited.is_none();
        inherited
    }

    fn routine(
        &mut self,
        method: &tree::Method,
        member: Rc<Member>,
        overridden: Option<Rc<Member>>,
    ) -> Routine {
        for (parameter, ty) in method.parameters.iter().zip(&member.parameters) {
            self.declare_local(&parameter.name, Origin::Parameter, ty.clone());
        }
        let (is_override, place) = (overridden.is_some(), CodeKind::Method(overridden));
        let body = match &member.ty {
            Some(result) if !result.is_like("Void") && !result.is_error() => {
                let (body, ty, span) = self.function(&method.body, place);
                self.cx.require(&ty, result, &|| "the returned value".into(), &span);
                body
            }
            result => {
                let returns =
                    result.as_ref().is_some_and(Type::is_error) && method.body.ends_in_value();
                self.body_of(&method.body, place, returns).0
            }
        };
        let parameter_names = method.parameters.iter().map(|it| it.name.name.clone()).collect();
        Routine { member, parameter_names, is_override, body }
    }
}
