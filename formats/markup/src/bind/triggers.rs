//! Binds what makes a script run: its triggers and its attributes.

use binspect_core::{DiagnosticExt, Offset, Shown, Suggest};
use binspect_iris::Type;
use binspect_iris::syntax::tree::{self, ExprKind as Syntax, Word};
use binspect_uix::Origin;
use foldhash::HashMap;

use super::binder::{Binder, CodeKind, Typed};
use super::context::Span;
use crate::bound::{ExprKind, Trigger};
use crate::codes::{SCRIPT_ATTRIBUTE, TRIGGER};

const ATTRIBUTES: [&str; 3] = ["DeclareTrigger", "InitialEvaluate", "FinalEvaluate"];

impl Binder<'_, '_> {
    /// Inside a trigger, gives the next number to the read at this place.
    pub(super) fn listen(&mut self, at: usize) {
        if let Some(listeners) = &mut self.body.listeners {
            listeners.insert(at, self.inheritance.listeners);
            self.inheritance.listeners = self.inheritance.listeners.plus(1);
        }
    }

    /// `#watched#`, which is at `span`.
    pub(super) fn trigger(&mut self, watched: &tree::Expr, span: &Span) -> Typed {
        let misplaced = match self.body.place {
            _ if self.body.listeners.is_some() => Some("another trigger"),
            CodeKind::Expression => Some("the braces of a value"),
            CodeKind::Method(_) => Some("a method"),
            CodeKind::Script | CodeKind::Value => None,
        };
        if let Some(place) = misplaced {
            let diagnostic = TRIGGER.says(format!("a trigger cannot be inside {place}"));
            self.cx.add(
                diagnostic.advising("remove it here, and watch the value in a `Script`"),
                span,
            );
            return self.expression(watched);
        }
        self.body.listeners = Some(HashMap::default());
        let Typed { expr, ty } = self.expression(watched);
        let listeners = self.body.listeners.take().unwrap_or_default();
        let problem = match &expr.kind {
            ExprKind::Null if ty.is_error() => None,
            ExprKind::Symbol(local) if local.origin == Origin::ScopedLocal => {
                Some("a local of a script")
            }
            ExprKind::Symbol(_) | ExprKind::Get { .. } | ExprKind::Event { .. } => {
                (!listeners.contains_key(&expr.span.start)).then_some("this")
            }
            _ => Some("the result of an expression"),
        };
        if let Some(what) = problem {
            self.cx.add(TRIGGER.says(format!("{what} does not notify of changes")), &watched.span);
        }
        self.body.triggers.push(Trigger { watched: expr.clone(), listeners });
        Typed::new(ExprKind::Trigger(expr.into()), span.start, ty)
    }

    pub(super) fn attribute(&mut self, Word { name, span }: &Word, arguments: &[tree::Expr]) {
        if !ATTRIBUTES.contains(&&**name) {
            let diagnostic =
                SCRIPT_ATTRIBUTE.says(format!("scripts have no attribute {}", Shown(name)));
            return self.cx.add(diagnostic.suggesting(name, ATTRIBUTES.into_iter()), span);
        }
        let [argument] = arguments else {
            let diagnostic = SCRIPT_ATTRIBUTE.says(format!("`{name}` takes one argument"));
            return self.cx.add(diagnostic.versus("1 argument", arguments.len()), span);
        };
        match (&**name, &*argument.kind) {
            ("DeclareTrigger", _) => {
                let Typed { ty, .. } = self.trigger(argument, span);
                if !ty.is("Void") {
                    self.cx.require(
                        &ty,
                        &Type::of("Object"),
                        &|| "the trigger".into(),
                        &argument.span,
                    );
                }
                self.body.declares_trigger = true;
            }
            ("InitialEvaluate", Syntax::Token { ty: "Boolean", text }) => {
                self.body.runs_initially = Some(*text == "true")
            }
            (_, Syntax::Token { ty: "Boolean", text }) => self.body.runs_finally = *text == "true",
            _ => self.cx.add(
                SCRIPT_ATTRIBUTE.says(format!("`{name}` takes `true` or `false`")),
                &argument.span,
            ),
        }
    }
}
