//! Binds the value of a property: text, an expression, a script, a tag, or the items of a collection.

use std::rc::Rc;

use binspect_core::{Diagnostic, DiagnosticExt, ReportExt, Shown};
use binspect_iris::syntax::Text;
use binspect_iris::syntax::tree::{self, Value as Syntax};
use binspect_iris::{Access, Fit, Member, Name, Range, Type};

use super::binder::{Binder, CodeKind, NameRole, Typed};
use super::context::{Span, shown};
use super::text::check_text;
use crate::bound::{ExprKind, Node, Setting, SettingKind, Tag, Value};
use crate::codes::{ACCESS, NAME_MISSING, REQUIRED, TYPE_MISMATCH, VALUE_COUNT, VALUE_FORM};

/// One value, its type, and its place in the source.
pub(super) struct Given {
    pub value: Value,
    pub ty: Type,
    pub span: Span,
}

impl<'a> Binder<'a, '_> {
    /// The only value of `setting`. Text is converted to `wanted`, and nothing else is checked.
    pub fn given(
        &mut self,
        setting: &'a tree::Setting,
        wanted: &Type,
        range: Option<Range>,
    ) -> Given {
        let (name, place) = (Shown(&setting.property.name), &setting.property.span);
        let surplus = || VALUE_COUNT.says(format!("{name} takes one value, and this is a second"));
        let invalid = || Given { value: Value::default(), ty: Type::error(), span: place.clone() };
        match &setting.value {
            Syntax::Invalid => invalid(),
            Syntax::Empty => {
                let diagnostic = VALUE_COUNT.says(format!("{name} has no value"));
                self.cx.add(
                    diagnostic.advising("give it one, or remove it; `@` is the empty text"),
                    place,
                );
                invalid()
            }
            Syntax::Text(text) => Given {
                value: self.text(text, wanted, range),
                ty: wanted.clone(),
                span: text.span.clone(),
            },
            Syntax::Type(ty) => {
                let value =
                    Value::Expr(Node::at(ExprKind::TypeOf(self.cx.ty(ty)), ty.span.clone()));
                Given { value, ty: Type::of("Type"), span: ty.span.clone() }
            }
            Syntax::Expr(expr) => {
                let Typed { expr: bound, ty } = self.operand(expr);
                Given { value: Value::Expr(bound), ty, span: expr.span.clone() }
            }
            Syntax::Scripts(scripts) => {
                scripts
                    .iter()
                    .skip(1)
                    .take(1)
                    .for_each(|second| self.cx.add(surplus(), &second.span));
                let all: Vec<_> =
                    scripts.iter().map(|script| self.function(script, CodeKind::Value)).collect();
                all.into_iter().next().map_or_else(invalid, |(body, ty, span)| Given {
                    value: Value::Script(body),
                    ty,
                    span,
                })
            }
            Syntax::Tags(tags) => {
                tags.iter()
                    .skip(1)
                    .take(1)
                    .for_each(|second| self.cx.add(surplus(), &second.ty.span));
                let all: Vec<_> = tags.iter().map(|tag| self.tag_value(tag)).collect();
                all.into_iter().next().unwrap_or_else(invalid)
            }
        }
    }

    fn tag_value(&mut self, tag: &'a tree::Tag) -> Given {
        Given {
            ty: self.cx.ty(&tag.ty),
            value: Value::Tag(self.tag(tag, None)),
            span: tag.ty.span.clone(),
        }
    }

    fn text(&mut self, text: &Text, wanted: &Type, range: Option<Range>) -> Value {
        let span = &text.span;
        match text.units() {
            _ if text.is_required() => {
                let diagnostic =
                    REQUIRED.says("only a property in `Properties` can be `$Required`");
                self.cx.add(
                    diagnostic.advising("give it a value, or write `@$Required` for that text"),
                    span,
                );
            }
            Err(fault) => self.cx.report.add(fault),
            Ok(units) => {
                if let Err(fault) = check_text(wanted, range, &units) {
                    let fault = self.suggest_braces(fault, text);
                    self.cx.add(fault, span);
                }
                return Value::Text(Node::at(units, span.clone()));
            }
        }
        Value::default()
    }

    /// Tells of the braces, if `text` seems meant as an expression.
    fn suggest_braces(&mut self, diagnostic: Diagnostic, text: &Text) -> Diagnostic {
        let written = text.plain().trim_matches(['{', '}']);
        let first = written.split('.').next().unwrap_or_default();
        if written == text.plain() && self.lookup(&first.into()).is_none() {
            return diagnostic;
        }
        diagnostic
            .advising(format!("an expression goes in braces: {}", Shown(&format!("{{{written}}}"))))
    }

    /// Whether a value can stand where `wanted` is.
    pub fn is_accepted(&mut self, given: &Given, wanted: &Type) -> bool {
        // A UI is no Object, but Iris does not look at the type of `this` here, and the code runs.
        let is_this = matches!(&given.value, Value::Expr(Node { kind: ExprKind::This, .. }));
        (is_this && wanted.is("Object")) || self.cx.fits(&given.ty, wanted, &given.span)
    }

    /// The only value of `setting`, which must fit `wanted`.
    pub fn value(
        &mut self,
        setting: &'a tree::Setting,
        wanted: &Type,
        range: Option<Range>,
    ) -> Value {
        let given = self.given(setting, wanted, range);
        if !self.is_accepted(&given, wanted) {
            self.misfit(&given, wanted, &setting.property.name);
        }
        given.value
    }

    pub fn misfit(&mut self, given: &Given, wanted: &Type, property: &Name) {
        let diagnostic = TYPE_MISMATCH.says(format!("this does not fit {}", Shown(property)));
        self.cx.add(
            match given.value {
                Value::Tag(_) if !wanted.is("Object") => diagnostic
                    .versus(shown(wanted), shown(&given.ty))
                    .advising("use a tag of the expected type, or of one that derives from it"),
                _ => self.cx.explain_mismatch(diagnostic, &given.ty, wanted),
            },
            &given.span,
        );
    }

    /// Finds the mistakes in the value of a property that is not known.
    pub fn stray_value(&mut self, setting: &'a tree::Setting) {
        self.with_naming(NameRole::Perhaps, |this| match &setting.value {
            Syntax::Tags(tags) => tags.iter().for_each(|tag| _ = this.tag(tag, None)),
            Syntax::Scripts(scripts) => scripts
                .iter()
                .for_each(|it| _ = this.body_of(it, CodeKind::Value, it.ends_in_value())),
            Syntax::Expr(expr) => _ = this.expression(expr),
            Syntax::Empty | Syntax::Text(_) | Syntax::Type(_) | Syntax::Invalid => {}
        });
    }

    /// Adds to `settings` what gives `property` the value of `setting`.
    pub fn set(
        &mut self,
        property: Rc<Member>,
        setting: &'a tree::Setting,
        settings: &mut Vec<Setting>,
    ) {
        let span = &setting.property.span;
        let ty = self.cx.met(property.ty.clone().unwrap_or_else(Type::error), span);
        let [list, dictionary] =
            ["List", "Dictionary"].map(|it| self.cx.world.fits(&ty, &Type::of(it)));
        let is_writable = property.access.contains(Access::WRITE);
        if ty.is_error()
            || (list.max(dictionary) == Fit::Unknown && !matches!(setting.value, Syntax::Text(_)))
        {
            self.cx.allows(Fit::Unknown, &ty, span);
            return self.stray_value(setting);
        }
        let is_keyed = dictionary == Fit::Yes;
        if list.max(dictionary) == Fit::Yes && !self.is_whole(setting, &ty, is_keyed, is_writable) {
            return self.collection(property, is_keyed, setting, settings);
        }
        if !is_writable {
            let message =
                format!("{} of {} is read-only", Shown(&property.name), shown(&property.owner));
            self.cx.add(ACCESS.says(message).advising("remove it"), span);
        }
        let naming = if is_keyed { NameRole::Nothing } else { NameRole::Symbol };
        let value = self.with_naming(naming, |this| this.value(setting, &ty, property.range));
        settings.push(Node::at(SettingKind::Set { property, value }, span.clone()));
    }

    /// Whether `setting` gives a collection of the type `ty` itself, and not its items.
    fn is_whole(
        &mut self,
        setting: &tree::Setting,
        ty: &Type,
        is_keyed: bool,
        is_writable: bool,
    ) -> bool {
        match &setting.value {
            _ if !is_keyed && !is_writable => false,
            Syntax::Expr(_) | Syntax::Scripts(_) | Syntax::Invalid => true,
            Syntax::Tags(tags) => match &tags[..] {
                [only] if !(is_keyed && only.setting("Name").is_some()) => {
                    let own = self.cx.ty(&only.ty);
                    self.cx.fits(&own, ty, &only.ty.span)
                }
                _ => false,
            },
            Syntax::Empty | Syntax::Text(_) | Syntax::Type(_) => false,
        }
    }

    fn collection(
        &mut self,
        property: Rc<Member>,
        is_keyed: bool,
        setting: &'a tree::Setting,
        settings: &mut Vec<Setting>,
    ) {
        let (span, ty) = (&setting.property.span, property.ty.clone().unwrap_or_else(Type::error));
        let is_made = property.access.contains(Access::WRITE)
            && self.cx.allows(self.cx.world.has_default_constructor(&ty), &ty, span);
        if !is_made && !property.access.contains(Access::READ) {
            self.cx.add(
                ACCESS.says(format!(
                    "{} cannot be read, so it takes no items",
                    Shown(&property.name)
                )),
                span,
            );
        }
        let (naming, tags) =
            (if is_keyed { NameRole::Nothing } else { NameRole::Symbol }, self.tags_of(setting));
        let item = |this: &mut Self, tag: &'a tree::Tag| {
            let key = if is_keyed { this.key_of(tag) } else { None };
            let value = this.item(tag, &property);
            let property = (!is_made).then(|| Rc::clone(&property));
            Node::at(SettingKind::Item { property, key, value }, tag.ty.span.clone())
        };
        let items =
            self.with_naming(naming, |this| tags.iter().map(|tag| item(this, tag)).collect());
        if is_made {
            let value = Value::Tag(Tag::new(Some(ty), items, span.clone()));
            settings.push(Node::at(SettingKind::Set { property, value }, span.clone()));
        } else {
            settings.extend(items);
        }
    }

    /// The items of a collection or a section, which must be tags.
    pub fn tags_of(&mut self, setting: &'a tree::Setting) -> &'a [tree::Tag] {
        match &setting.value {
            Syntax::Tags(tags) => return tags,
            Syntax::Empty | Syntax::Invalid => {}
            Syntax::Text(text) => {
                let diagnostic =
                    VALUE_FORM.says(format!("{} takes no text", Shown(&setting.property.name)));
                let diagnostic = diagnostic.advising("write a tag for each item");
                let diagnostic = self.suggest_braces(diagnostic, text);
                self.cx.add(diagnostic, &setting.property.span);
            }
            _ => {
                let diagnostic =
                    VALUE_FORM.says(format!("{} takes only tags", Shown(&setting.property.name)));
                let help = "write a tag for each item, as in <T T=\"{value}\"/>";
                self.cx.add(diagnostic.advising(help), &setting.property.span);
            }
        }
        &[]
    }

    /// The `Name` that an item of a dictionary must have.
    pub fn key_of(&mut self, tag: &tree::Tag) -> Option<Name> {
        if tag.setting("Name").is_none() && !tag.is_damaged {
            self.cx.add(
                NAME_MISSING.says(format!("this {} has no name", Shown(&tag.word))),
                &tag.ty.span,
            );
            self.inheritance.has_gaps = true;
        }
        tag.name()
    }

    pub fn item(&mut self, tag: &'a tree::Tag, collection: &Member) -> Value {
        self.check_item(tag, collection);
        Value::Tag(self.tag(tag, None))
    }

    pub fn check_item(&mut self, tag: &tree::Tag, collection: &Member) {
        let (ty, span) = (self.cx.ty(&tag.ty), tag.ty.span.clone());
        let wanted = collection.items.clone().unwrap_or_else(|| Type::of("Object"));
        if !self.cx.fits(&ty, &wanted, &span) {
            let value = Value::Tag(Tag::new(None, Vec::new(), span.clone()));
            self.misfit(&Given { value, ty, span }, &wanted, &collection.name);
        }
    }
}
