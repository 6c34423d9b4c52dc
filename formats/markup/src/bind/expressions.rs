//! Binds the expressions that name something: symbols, members, calls and assignments.

use std::rc::Rc;

use binspect_core::{DiagnosticExt, Named, Shown, Suggest};
use binspect_iris::syntax::tree::{self, ExprKind as Syntax, TypeRef, Word};
use binspect_iris::{Access, BuiltIn, ExportTag, Member, MemberKind, Name, Trait, Type};
use binspect_uix::Origin;

use super::binder::{Binder, CodeKind, Typed};
use super::context::{Span, shown};
use super::members::Found;
use super::text::check_text;
use crate::bound::{Constant, Expr, ExprKind, Literal};
use crate::codes::{
    ACCESS, BASE_USE, IRIS_FAILS, NOT_ASSIGNABLE, NOT_CONSTRUCTIBLE, UNKNOWN_SYMBOL,
};

/// What stands before a dot. A type has no object.
struct Receiver {
    object: Option<Box<Expr>>,
    ty: Type,
}

impl Binder<'_, '_> {
    pub fn expression(&mut self, expr: &tree::Expr) -> Typed {
        let (span, at) = (&expr.span, expr.span.start);
        match &*expr.kind {
            Syntax::Token { ty, text } => {
                self.literal(Type::of(ty), text.encode_utf16().collect(), span)
            }
            Syntax::String(units) => self.literal(Type::of("String"), units.clone(), span),
            Syntax::Null => Typed::new(ExprKind::Null, at, Type::of("Null")),
            Syntax::This => Typed::new(ExprKind::This, at, self.this.clone()),
            Syntax::Base => self.misused_base(span),
            Syntax::Name(name) => self.symbol(name, span),
            Syntax::TypeOf(ty) => {
                Typed::new(ExprKind::TypeOf(self.cx.ty(ty)), at, Type::of("Type"))
            }
            Syntax::New { ty, arguments } => self.construction(ty, arguments, at),
            Syntax::Member { object, member } => self.member(object, member),
            Syntax::Call { object, method, arguments } => {
                self.call(object.as_ref(), method, arguments)
            }
            Syntax::Index { object, sign, indices } => self.index(object, *sign, indices, None),
            Syntax::Assign { target, sign, value } => self.assignment(target, *sign, value),
            Syntax::Cast { ty, value } => self.cast(ty, value, span),
            Syntax::Is { value, sign, ty } => self.type_test(value, *sign, ty),
            Syntax::As { value, sign, ty } => self.tentative_cast(value, *sign, ty),
            Syntax::Unary { operator, operand } => self.unary(*operator, operand, span),
            Syntax::Binary { left, sign, operator, right } => {
                self.binary([left, right], *operator, *sign)
            }
            Syntax::Coalesce { value, sign, fallback } => self.coalesce([value, fallback], *sign),
            Syntax::Conditional { condition, sign, then, otherwise } => {
                self.conditional(condition, [then, otherwise], *sign)
            }
            Syntax::Trigger(watched) => self.trigger(watched, span),
            Syntax::Type(_) | Syntax::Invalid => Typed::invalid(),
        }
    }

    /// An expression whose value must fit `wanted`. `what` is its place, in words.
    pub fn expecting(
        &mut self,
        expr: &tree::Expr,
        wanted: &Type,
        what: &dyn Fn() -> String,
    ) -> Typed {
        let typed = self.expression(expr);
        self.cx.require(&typed.ty, wanted, what, &expr.span);
        typed
    }

    fn literal(&mut self, ty: Type, text: Vec<u16>, span: &Span) -> Typed {
        if let Err(fault) = check_text(&ty, None, &text) {
            let is_long = ty.is("Int32") && check_text(&Type::of("Int64"), None, &text).is_ok();
            self.cx.add(
                if is_long {
                    fault.advising("put an `L` after it to make it a long")
                } else {
                    fault
                },
                span,
            );
            return Typed::invalid();
        }
        Typed::new(
            ExprKind::Constant(Constant { ty: ty.clone(), text: Some(text), literal: None }.into()),
            span.start,
            ty,
        )
    }

    fn misused_base(&mut self, span: &Span) -> Typed {
        self.cx.add(BASE_USE.says("`base` can only call the method that this one overrides"), span);
        Typed::invalid()
    }

    fn symbol(&mut self, name: &Name, span: &Span) -> Typed {
        let Some(symbol) = self.lookup(name) else {
            let mut diagnostic =
                UNKNOWN_SYMBOL.says(format!("there is no symbol {} here", Shown(name)));
            if self.inheritance.symbol(name).is_some() {
                diagnostic = diagnostic
                    .advising("in Properties, only the required properties of a base are visible");
            } else if self.cx.suggests() {
                let others = self.symbol_names().chain(["true", "false", "null"]);
                diagnostic = diagnostic.suggesting(
                    name,
                    others.chain(BuiltIn::all().iter().map(|it| it.name)).filter(|it| name != it),
                );
            }
            if !self.inheritance.has_gaps {
                self.cx.add(diagnostic, span);
            }
            return Typed::invalid();
        };
        self.refer_to(&symbol);
        if !symbol.is_read_only() {
            self.listen(span.start);
        }
        let ty = symbol.ty.clone().unwrap_or_else(Type::error);
        let ty = if symbol.origin == Origin::ScopedLocal { ty } else { self.cx.met(ty, span) };
        Typed::new(ExprKind::Symbol(symbol), span.start, ty)
    }

    fn receiver(&mut self, object: &tree::Expr) -> Receiver {
        match &*object.kind {
            Syntax::Type(ty) => return Receiver { object: None, ty: self.cx.ty(ty) },
            // A base that is not at hand may have a symbol which hides the type.
            Syntax::Name(name) if self.lookup(name).is_none() && !self.inheritance.has_gaps => {
                if let Some(known) = BuiltIn::spelt(name) {
                    // Iris takes it for a symbol at first, and so uses up a listener's number.
                    self.listen(object.span.start);
                    return Receiver { object: None, ty: known.into() };
                }
            }
            _ => {}
        }
        let Typed { expr, ty } = self.operand(object);
        Receiver { object: Some(expr.into()), ty }
    }

    /// The type of a property, or of the result of a method.
    fn type_of(&mut self, member: &Member, span: &Span) -> Type {
        self.cx.met(member.ty.clone().unwrap_or_else(Type::error), span)
    }

    fn require_static(&mut self, receiver: &Receiver, member: &Member, span: &Span) {
        if receiver.object.is_none() && !member.access.contains(Access::STATIC) {
            let diagnostic = ACCESS.says(format!(
                "{} of {} is not static",
                Shown(&member.name),
                shown(&receiver.ty)
            ));
            self.cx.add(diagnostic.advising("use it through an instance of the type"), span);
        }
    }

    fn member(&mut self, object: &tree::Expr, word: &Word) -> Typed {
        let (receiver, Word { name, span }) = (self.receiver(object), word);
        if receiver.object.is_none() && receiver.ty.has_instance(name) {
            let constant = Constant {
                ty: receiver.ty.clone(),
                text: None,
                literal: Some(Literal::Instance(name.to_string())),
            };
            return Typed::new(ExprKind::Constant(constant.into()), span.start, receiver.ty);
        }
        let property = match self.cx.member(&receiver.ty, MemberKind::Property, name, span) {
            Found::Member(property) => property,
            Found::Nothing => return self.event(receiver, word),
            Found::Unknown => return Typed::invalid(),
        };
        self.require_static(&receiver, &property, span);
        self.check_access(&property, Access::READ, span);
        self.listen_to(&receiver, &property, span);
        let ty = self.type_of(&property, span);
        Typed::new(ExprKind::Get { object: receiver.object, property }, span.start, ty)
    }

    /// Inside a trigger, each property that notifies takes a number, even one that is assigned to.
    fn listen_to(&mut self, receiver: &Receiver, property: &Member, span: &Span) {
        if receiver.object.is_some()
            && self.body.listeners.is_some()
            && self.cx.allows(self.cx.world.notifies(property), &property.owner, span)
        {
            self.listen(span.start);
        }
    }

    fn event(&mut self, Receiver { object, ty }: Receiver, Word { name, span }: &Word) -> Typed {
        match (self.cx.member(&ty, MemberKind::Event, name, span), object) {
            (Found::Member(event), Some(object)) => {
                self.listen(span.start);
                return Typed::new(
                    ExprKind::Event { object, event: Some(event) },
                    span.start,
                    Type::of("Void"),
                );
            }
            (Found::Member(_), None) => {
                let diagnostic =
                    ACCESS.says(format!("the event {} needs an instance", Shown(name)));
                self.cx.add(diagnostic.advising("use it through an instance of the type"), span);
            }
            (Found::Nothing, _) => {
                self.cx.add(self.cx.unknown_member(&ty, MemberKind::Property, name), span)
            }
            (Found::Unknown, _) => {}
        }
        Typed::invalid()
    }

    /// Reports a property that a script cannot read or write, as `wanted` says.
    fn check_access(&mut self, property: &Member, wanted: Access, span: &Span) {
        let is_immutable = property.owner.as_built_in().is_some_and(|it| it.is(Trait::Immutable));
        let problem = if property.access.contains(Access::NO_SCRIPT) {
            "is only for tags, and not for scripts"
        } else if wanted == Access::READ && !property.access.contains(wanted) {
            "cannot be read"
        } else if !property.access.contains(wanted) {
            "is read-only"
        } else if wanted == Access::WRITE
            && (is_immutable || property.access.contains(Access::SCRIPT_READ_ONLY))
        {
            "can only be set in a tag"
        } else {
            return;
        };
        self.cx.add(
            ACCESS.says(format!(
                "{} of {} {problem}",
                Shown(&property.name),
                shown(&property.owner)
            )),
            span,
        );
    }

    fn arguments<'e>(
        &mut self,
        all: impl Iterator<Item = &'e tree::Expr>,
    ) -> (Vec<Expr>, Vec<Type>) {
        let object = Type::of("Object");
        let argument = |expr: &tree::Expr| {
            let Typed { expr: bound, ty } =
                self.expecting(expr, &object, &|| "this argument".into());
            let is_sound = self.cx.world.may_fit(&ty, &object);
            (bound, if is_sound { ty } else { Type::error() })
        };
        all.map(argument).unzip()
    }

    fn call(
        &mut self,
        object: Option<&tree::Expr>,
        word: &Word,
        arguments: &[tree::Expr],
    ) -> Typed {
        let (span, is_base) =
            (&word.span, object.is_some_and(|it| matches!(*it.kind, Syntax::Base)));
        let receiver = match object {
            Some(object) if !is_base => self.receiver(object),
            _ => {
                let at = object.map_or(span.start, |it| it.span.start);
                Receiver {
                    object: Some(Expr::at(ExprKind::This, at..at).into()),
                    ty: self.this.clone(),
                }
            }
        };
        let (arguments, types) = self.arguments(arguments.iter());
        let method = match is_base {
            true => self.overridden(word, &types),
            false => self.cx.callee(&receiver.ty, MemberKind::Method, word, &types),
        };
        let Some(method) = method else { return Typed::invalid() };
        self.require_static(&receiver, &method, span);
        let animated = method.name.strip_prefix("Play").and_then(|it| it.strip_suffix("Animation"));
        self.note_change(&receiver, animated, span);
        let ty = self.type_of(&method, span);
        Typed::new(ExprKind::Call { object: receiver.object, method, arguments }, span.start, ty)
    }

    fn overridden(&mut self, Word { name, span }: &Word, arguments: &[Type]) -> Option<Rc<Member>> {
        match self.body.place.clone() {
            CodeKind::Method(Some(method))
                if method.name == *name && self.cx.takes(&method, arguments, span) =>
            {
                return Some(method);
            }
            CodeKind::Method(None) if self.inheritance.has_gaps => {}
            _ => _ = self.misused_base(span),
        }
        None
    }

    /// An effect lists each property of its elements that a script changes.
    fn note_change(&mut self, receiver: &Receiver, property: Option<&str>, span: &Span) {
        match (receiver.object.as_ref().map(|it| &it.kind), property) {
            _ if self.export.kind != ExportTag::Effect => {}
            (None, _) => {
                let diagnostic =
                    IRIS_FAILS.says("Iris crashes on a static call or assignment in an Effect");
                self.cx.add(
                    diagnostic
                        .advising("do it in a method of a Class, and call that through a local"),
                    span,
                );
            }
            (Some(ExprKind::Symbol(element)), Some(property))
                if self.cx.fits(&receiver.ty, &Type::of("EffectElementInstance"), span) =>
            {
                self.export.effect.dynamic_elements.push(format!("{}.{property}", element.name));
            }
            _ => {}
        }
    }

    fn construction(&mut self, written: &TypeRef, arguments: &[tree::Expr], at: usize) -> Typed {
        let (ty, (arguments, types)) = (self.cx.ty(written), self.arguments(arguments.iter()));
        let mut constructor = None;
        if arguments.is_empty() {
            self.require_constructor(&ty, &written.span);
        } else {
            let word = Word { name: Name::default(), span: written.span.clone() };
            constructor = self.cx.callee(&ty, MemberKind::Constructor, &word, &types);
        }
        Typed::new(ExprKind::New { ty: ty.clone(), constructor, arguments }, at, ty)
    }

    pub fn require_constructor(&mut self, ty: &Type, span: &Span) {
        if !self.cx.allows(self.cx.world.has_default_constructor(ty), ty, span) {
            self.cx.add(
                NOT_CONSTRUCTIBLE
                    .says(format!("{} has no constructor without arguments", shown(ty))),
                span,
            );
        }
    }

    /// `object[indices]`, or the assignment of a `value` to that, which has the value's type.
    fn index(
        &mut self,
        object: &tree::Expr,
        at: usize,
        indices: &[tree::Expr],
        value: Option<&tree::Expr>,
    ) -> Typed {
        let Typed { expr, ty } = self.operand(object);
        let (mut indices, mut types) = self.arguments(indices.iter().chain(value));
        let word = Word {
            name: if value.is_some() { "set_Item" } else { "get_Item" }.into(),
            span: at..at.saturating_add(1),
        };
        let Some(accessor) = self.cx.callee(&ty, MemberKind::Method, &word, &types) else {
            return Typed::invalid();
        };
        let value = value.and_then(|_| indices.pop().zip(types.pop()));
        let item = self.type_of(&accessor, &word.span);
        let index =
            Typed::new(ExprKind::Index { object: expr.into(), accessor, indices }, at, item);
        match value {
            Some((value, ty)) => Typed::new(
                ExprKind::Assign { target: index.expr.into(), value: value.into() },
                at,
                ty,
            ),
            None => index,
        }
    }

    fn assignment(&mut self, target: &tree::Expr, at: usize, value: &tree::Expr) -> Typed {
        let place = match &*target.kind {
            Syntax::Index { object, sign, indices } => {
                return self.index(object, *sign, indices, Some(value));
            }
            Syntax::Member { object, member } => self.property_to_set(object, member),
            _ => {
                let place = self.expression(target);
                match &place.expr.kind {
                    ExprKind::Symbol(symbol) if symbol.is_read_only() => {
                        let message = format!(
                            "{} of {} is read-only",
                            Shown(&symbol.name),
                            symbol.origin.name()
                        );
                        self.cx.add(
                            ACCESS.says(message).advising("set one of its properties"),
                            &target.span,
                        );
                        Typed::invalid()
                    }
                    ExprKind::Symbol(_) => place,
                    _ if place.ty.is_error() => place,
                    _ => {
                        self.cx
                            .add(NOT_ASSIGNABLE.says("this cannot be assigned to"), &target.span);
                        Typed::invalid()
                    }
                }
            }
        };
        let value = self.assigned(value, &place.ty).into();
        Typed::new(ExprKind::Assign { target: place.expr.into(), value }, at, place.ty)
    }

    /// The value of an assignment or a declaration.
    pub fn assigned(&mut self, value: &tree::Expr, wanted: &Type) -> Expr {
        let Typed { expr, ty } = self.operand(value);
        self.cx.require(&ty, wanted, &|| "the assigned value".into(), &value.span);
        expr
    }

    fn property_to_set(&mut self, object: &tree::Expr, Word { name, span }: &Word) -> Typed {
        let receiver = self.receiver(object);
        let property = match self.cx.member(&receiver.ty, MemberKind::Property, name, span) {
            Found::Member(property) => property,
            Found::Nothing => {
                self.cx.add(self.cx.unknown_member(&receiver.ty, MemberKind::Property, name), span);
                return Typed::invalid();
            }
            Found::Unknown => return Typed::invalid(),
        };
        self.require_static(&receiver, &property, span);
        self.check_access(&property, Access::WRITE, span);
        self.listen_to(&receiver, &property, span);
        self.note_change(&receiver, Some(name), span);
        let ty = self.type_of(&property, span);
        Typed::new(ExprKind::Get { object: receiver.object, property }, span.start, ty)
    }
}
