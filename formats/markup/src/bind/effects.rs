//! The elements of an effect. All instances share one set of them, so what is computed moves out
//! of the techniques, and each instance assigns it to an `…Instance` of the element.

use binspect_core::{DiagnosticExt, Shown};
use binspect_iris::syntax::tree::{self, Value as Syntax, Word};
use binspect_iris::{Fit, Member, Type};
use binspect_uix::Origin;

use super::binder::Binder;
use super::context::shown;
use crate::bound::Setting;
use crate::codes::ELEMENT;

/// The name of the element that an effect is applied to.
const DEFAULT_IMAGE: &str = "DefaultImage";

fn instance_type(element: &Type) -> Option<Type> {
    Type::built_in(&format!("{}Instance", element.as_built_in()?.name))
}

impl<'a> Binder<'a, '_> {
    pub(super) fn is_element(&self, ty: &Type) -> bool {
        self.section == Origin::Techniques
            && self.cx.world.fits(ty, &Type::of("EffectElement")) == Fit::Yes
    }

    pub(super) fn must_move(
        &self,
        owner: &Type,
        property: &Member,
        setting: &tree::Setting,
    ) -> bool {
        let holds_elements =
            || property.items.iter().chain(&property.ty).any(|it| self.is_element(it));
        self.is_element(owner)
            && !matches!(setting.value, Syntax::Text(_) | Syntax::Invalid)
            && !holds_elements()
    }

    pub(super) fn move_to_instance(
        &mut self,
        ty: &Type,
        name: Option<&Word>,
        setting: &'a tree::Setting,
        moved: &mut Vec<Setting>,
    ) {
        let Word { name: property, span } = &setting.property;
        let found =
            instance_type(ty).and_then(|instance| self.cx.world.property(&instance, property));
        let diagnostic = match (found, name) {
            (Some(found), Some(element)) => {
                self.export.effect.dynamic_elements.push(format!("{}.{property}", element.name));
                return self.set(found, setting, moved);
            }
            (Some(_), None) => ELEMENT
                .says("only a named element can take a value that is no text")
                .advising("give it a `Name`"),
            (None, _) => ELEMENT
                .says(format!("{} of {} can only be text", Shown(property), shown(ty)))
                .advising("write it as text"),
        };
        self.cx.add(diagnostic, span);
        self.stray_value(setting);
    }

    /// Makes a tag a symbol if it has a `name`. That of an element stands for its instance.
    pub(super) fn close(&mut self, ty: &Type, name: Option<&Word>, mut moved: Vec<Setting>) {
        let Some(name) = name else { return };
        let ty = match self.is_element(ty).then(|| instance_type(ty)) {
            None => ty.clone(),
            Some(Some(instance)) => instance,
            Some(None) => {
                let diagnostic =
                    ELEMENT.says(format!("{} cannot change, and so cannot be named", shown(ty)));
                self.cx.add(diagnostic.advising("remove the name"), &name.span);
                Type::error()
            }
        };
        if let Some(element) = self.declare(name, ty).filter(|_| !moved.is_empty()) {
            self.refer_to(&element);
            moved.reverse();
            self.export.effect.assignments.push((element, moved));
        }
    }

    pub(super) fn choose_default_element(&mut self) {
        let found = self.lookup(&DEFAULT_IMAGE.into());
        let found =
            found.filter(|it| it.ty.as_ref().is_some_and(|ty| ty.is("ImageElementInstance")));
        found.iter().for_each(|element| self.refer_to(element));
        self.export.effect.default_element = found;
    }
}
