//! Binds the sections of an export, in the order in which Iris does, wherever they stand.

use std::rc::Rc;

use binspect_core::{DiagnosticExt, Named, Shown};
use binspect_iris::syntax::tree::{self, Value as Syntax};
use binspect_iris::{Access, ExportTag, Member, Name, Type};
use binspect_uix::Origin;

use super::binder::{Binder, NameRole, REPEATED};
use super::context::shown;
use super::data::{ELEMENTS, MAPPED};
use crate::bound::{Node, Property, Setting, SettingKind, Value};
use crate::codes::{CONSTRAINT, OVERRIDE, VALUE_FORM};

impl<'a> Binder<'a, '_> {
    pub fn sections(&mut self, tag: &'a tree::Tag) {
        let named = tag.settings.iter().filter_map(|it| Some((it.label.clone()?, it)));
        self.contents = named.collect();
        self.section(tag, Origin::Properties, Self::properties_section);
        self.section(tag, Origin::Locals, Self::locals);
        self.section(tag, Origin::Input, Self::input);
        self.section(tag, Origin::Content, Self::content);
        self.section(tag, Origin::Techniques, Self::techniques);
        self.section = Origin::None;
        if let Some((property, setting)) = self.find(tag, "Flippable") {
            let mut settings = Vec::new();
            self.set(property, setting, &mut settings);
            self.export.settings.append(&mut settings);
        }
        self.methods(&tag.methods);
        tag.setting("Scripts").into_iter().for_each(|it| self.scripts(it));
        self.scoped(|this| this.with_naming(NameRole::Nothing, Self::named_content));
        if self.export.kind == ExportTag::Effect {
            self.choose_default_element();
        }
    }

    /// A setting of the export's own tag, if its kind has such a property.
    fn find(&mut self, tag: &'a tree::Tag, name: &str) -> Option<(Rc<Member>, &'a tree::Setting)> {
        let setting = tag.setting(name)?;
        Some((
            self.cx.world.property(&Type::of(self.export.kind.tag()), &setting.property.name)?,
            setting,
        ))
    }

    fn section(
        &mut self,
        tag: &'a tree::Tag,
        origin: Origin,
        bind: fn(&mut Self, Rc<Member>, &'a tree::Setting),
    ) {
        if let Some((property, setting)) = self.find(tag, origin.name()) {
            self.section = origin;
            bind(self, property, setting);
        }
    }

    fn properties_section(&mut self, section: Rc<Member>, setting: &'a tree::Setting) {
        let all =
            self.tags_of(setting).iter().filter_map(|tag| self.property(tag, &section)).collect();
        self.export.properties = Some(all);
    }

    fn property(&mut self, tag: &'a tree::Tag, section: &Rc<Member>) -> Option<Property> {
        let (kind, ty, name) = (self.export.kind, self.cx.ty(&tag.ty), self.key_of(tag));
        let taken = match kind {
            ExportTag::DataType => [&MAPPED[..], &[ELEMENTS]].concat(),
            ExportTag::DataQuery => vec!["DefaultValue", "InvalidatesQuery", ELEMENTS],
            _ => Vec::new(),
        };
        self.check_item(tag, section);
        let (bound, name) = (self.tag(tag, Some(&taken)), name?);
        let has_code = !matches!(
            bound.settings.first(),
            Some(Node { kind: SettingKind::Required { .. }, .. })
        );
        let value = has_code.then(|| item(section, Some(name.clone()), Value::Tag(bound), tag));
        let is_query = kind == ExportTag::DataQuery;
        let invalidates =
            tag.setting("InvalidatesQuery").filter(|_| is_query).and_then(|it| self.cx.flag(it));
        Some(Property {
            is_required: self
                .cx
                .world
                .property(&self.this, &name)
                .is_some_and(|it| it.access.contains(Access::REQUIRED)),
            constraint: ty
                .is("TypeConstraint")
                .then(|| self.inherit_constraint(tag, &name))
                .flatten(),
            default: is_query.then(|| self.cx.query_default(tag, &ty)).flatten(),
            invalidates: invalidates.unwrap_or(is_query),
            elements: taken.contains(&ELEMENTS).then(|| self.cx.elements(tag, &ty)).flatten(),
            name,
            ty,
            value,
        })
    }

    /// Both types of a TypeConstraint that overrides another must fit the constraint of that one.
    fn inherit_constraint(&mut self, tag: &tree::Tag, name: &Name) -> Option<[Type; 2]> {
        let (both, span) = (self.cx.constraint(tag)?, &tag.ty.span);
        if let Some(wanted) =
            self.inheritance.chain().find_map(|it| it.constraints.get(name)).cloned()
            && let Some(misfit) = both.iter().find(|it| !self.cx.fits(it, &wanted, span))
        {
            let diagnostic = CONSTRAINT
                .says(format!("{} does not fit the constraint of the base", shown(misfit)));
            self.cx.add(diagnostic.versus(shown(&wanted), shown(misfit)), span);
        }
        let [constraint, _] = &both;
        self.inheritance.constraints.insert(name.clone(), constraint.clone());
        Some(both)
    }

    fn locals(&mut self, section: Rc<Member>, setting: &'a tree::Setting) {
        for tag in self.tags_of(setting) {
            let local = item(&section, self.key_of(tag), self.item(tag, &section), tag);
            self.export.settings.push(local);
        }
    }

    /// Iris adds the handlers last first.
    fn input(&mut self, section: Rc<Member>, setting: &'a tree::Setting) {
        let tags = self.tags_of(setting).iter();
        let handlers: Vec<_> =
            tags.map(|tag| item(&section, None, self.item(tag, &section), tag)).collect();
        self.export.settings.extend(handlers.into_iter().rev());
    }

    /// The scripts of a base still use the names of its content, so new content must have them too.
    fn content(&mut self, property: Rc<Member>, setting: &'a tree::Setting) {
        let (value, span) =
            (self.value(setting, &Type::of("ViewItem"), None), &setting.property.span);
        self.export.content = Some(Node::at(SettingKind::Set { property, value }, span.clone()));
        let mut bases = self.inheritance.chain().skip(1).map(|it| it.declared_in(Origin::Content));
        for inherited in bases.find(|it| !it.is_empty()).unwrap_or_default() {
            let (name, wanted) =
                (Shown(&inherited.name), inherited.ty.clone().unwrap_or_else(Type::error));
            let diagnostic =
                match self.inheritance.symbols.get(&inherited.name).and_then(|it| it.ty.as_ref()) {
                    None if self.inheritance.has_gaps => continue,
                    Some(own) if self.cx.fits(own, &wanted, span) => continue,
                    None => OVERRIDE
                        .says(format!("this content lacks {name}, which that of the base has")),
                    Some(own) => OVERRIDE
                        .says(format!("{name} does not fit that of the base's content"))
                        .versus(shown(&wanted), shown(own)),
                };
            self.cx.add(
                diagnostic.advising(format!("give it a {} called {name}", shown(&wanted))),
                span,
            );
        }
    }

    fn techniques(&mut self, section: Rc<Member>, setting: &'a tree::Setting) {
        if self
            .inheritance
            .base
            .as_ref()
            .is_some_and(|base| !base.declared_in(Origin::Techniques).is_empty())
        {
            let diagnostic = OVERRIDE
                .says("the techniques of a base that has named elements cannot be replaced");
            self.cx.add(
                diagnostic.advising("remove them, or derive from another effect"),
                &setting.property.span,
            );
        }
        self.export.effect.techniques =
            self.tags_of(setting).iter().map(|tag| self.item(tag, &section)).collect();
    }

    fn scripts(&mut self, setting: &tree::Setting) {
        match &setting.value {
            Syntax::Scripts(all) => {
                self.export.scripts = all.iter().map(|it| self.script(it)).collect()
            }
            Syntax::Empty | Syntax::Invalid => {}
            _ => {
                let diagnostic = VALUE_FORM.says("`Scripts` holds only `Script` elements");
                self.cx.add(
                    diagnostic.advising("put the code inside <Script>"),
                    &setting.property.span,
                );
            }
        }
    }

    fn named_content(&mut self) {
        if self.contents.is_empty() {
            return;
        }
        for (name, ty) in REPEATED {
            let symbol = self.enter(name.into(), Origin::Parameter, Type::of(ty));
            self.refer_to(&symbol);
        }
        // Each repeater inside adds to the list.
        while let Some((name, setting)) =
            self.contents.get(self.export.named_content.len()).cloned()
        {
            let value = self.value(setting, &Type::of("ViewItem"), None);
            self.export.named_content.push((name, value));
        }
    }
}

fn item(section: &Rc<Member>, key: Option<Name>, value: Value, tag: &tree::Tag) -> Setting {
    Node::at(
        SettingKind::Item { property: Some(Rc::clone(section)), key, value },
        tag.ty.span.clone(),
    )
}
