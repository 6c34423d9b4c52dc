//! The state of one export while it is bound, and its symbols.

use std::rc::Rc;

use binspect_core::{DiagnosticExt, Named, Shown};
use binspect_iris::syntax::is_identifier;
use binspect_iris::syntax::tree::{self, Word};
use binspect_iris::{Access, ExportTag, Member, Name, Type};
use binspect_uix::Origin;
use foldhash::{HashMap, HashSet};

use super::context::{Context, Span, shown};
use super::inheritance::Inheritance;
use crate::bound::{Export, Expr, ExprKind, Node, Trigger, Variable};
use crate::codes::{NAME_INVALID, NAME_TAKEN, OVERRIDE};

/// The symbols that named content gains, and their types.
pub(super) const REPEATED: [(&str, &str); 2] =
    [("RepeatedItem", "Object"), ("RepeatedItemIndex", "Index")];

/// An expression with its static type.
pub(super) struct Typed {
    pub expr: Expr,
    pub ty: Type,
}

impl Typed {
    /// `at` is the place that its line record gives.
    pub fn new(kind: ExprKind, at: usize, ty: Type) -> Self {
        Self { expr: Node::at(kind, at..at), ty }
    }

    /// Stands for what has been reported, or is not known.
    pub fn invalid() -> Self {
        Self::new(ExprKind::Null, 0, Type::error())
    }
}

/// What the `Name` of a tag does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum NameRole {
    Symbol,
    /// The tag is inside a property that is not known, so its name may be a symbol.
    Perhaps,
    /// It is inside named content or a dictionary.
    Nothing,
}

/// What kind of code is being bound.
#[derive(Clone, Default)]
pub(super) enum CodeKind {
    /// The braces of a value.
    #[default]
    Expression,
    Script,
    /// A script that gives a value.
    Value,
    /// A method, and the one that it overrides.
    Method(Option<Rc<Member>>),
}

/// What has been seen of a script, a method or a value so far.
#[derive(Default)]
pub(super) struct BodyState {
    pub place: CodeKind,
    pub returns_value: bool,
    /// The type that all values returned so far fit, and where one of that type is.
    pub returned: Option<(Type, Span)>,
    pub loops: usize,
    pub triggers: Vec<Trigger>,
    /// The listeners of the trigger that is being bound.
    pub listeners: Option<HashMap<usize, usize>>,
    pub declares_trigger: bool,
    pub runs_initially: Option<bool>,
    pub runs_finally: bool,
}

pub(super) struct Binder<'a, 'w> {
    pub cx: &'a mut Context<'w>,
    pub this: Type,
    /// What it has itself so far, on top of its bases.
    pub inheritance: Inheritance,
    pub export: Export,
    pub section: Origin,
    pub naming: NameRole,
    pub body: BodyState,
    /// The named content that is still to be bound, which a repeater adds to.
    pub contents: Vec<(Name, &'a tree::Setting)>,
    /// The D of the names `#InlineContentD.K` that such content gets, and the next K.
    pub inline: (usize, usize),
    /// The locals and parameters in scope, and their names in the order of their declarations.
    locals: HashMap<Name, Rc<Variable>>,
    scope: Vec<Name>,
    used: HashSet<(Name, Origin)>,
    /// The symbol for the state of the instance.
    reserved: Rc<Variable>,
}

impl<'a, 'w> Binder<'a, 'w> {
    pub fn new(
        cx: &'a mut Context<'w>,
        this: Type,
        inheritance: Inheritance,
        export: Export,
    ) -> Self {
        let (name, ty) =
            if export.kind == ExportTag::Ui { ("UI", "UIState") } else { ("Class", "ClassState") };
        let reserved =
            Variable { name: name.into(), origin: Origin::Reserved, ty: Some(Type::of(ty)) }.into();
        let (body, contents, inline, locals, scope, used) = Default::default();
        let (section, naming) = (Origin::None, NameRole::Symbol);
        Self {
            cx,
            this,
            inheritance,
            export,
            section,
            naming,
            body,
            contents,
            inline,
            locals,
            scope,
            used,
            reserved,
        }
    }

    /// The symbol that `name` means here.
    pub fn lookup(&mut self, name: &Name) -> Option<Rc<Variable>> {
        let reserved = Some(&self.reserved).filter(|it| it.name == *name);
        if let Some(own) =
            self.locals.get(name).or_else(|| self.inheritance.symbols.get(name)).or(reserved)
        {
            return Some(Rc::clone(own));
        }
        let inherited = Rc::clone(self.inheritance.base.as_ref()?.symbol(name)?);
        if self.section != Origin::Properties {
            return Some(inherited);
        }
        // The others of a base have no value yet while the properties get theirs.
        let property = self.cx.world.property(self.export.base.as_ref()?, name)?;
        property.access.contains(Access::REQUIRED).then_some(inherited)
    }

    /// The names of all symbols, to suggest one of.
    pub fn symbol_names(&self) -> impl Iterator<Item = &str> {
        let declared = self.inheritance.chain().flat_map(|it| it.symbols.keys());
        self.locals.keys().chain(declared).chain([&self.reserved.name]).map(|it| &**it)
    }

    /// Enters `symbol` among those that the export refers to.
    pub fn refer_to(&mut self, symbol: &Rc<Variable>) {
        if self.used.insert((symbol.name.clone(), symbol.origin)) {
            self.export.used.push(Rc::clone(symbol));
        }
    }

    /// Runs `bind` in a block of its own, whose locals end with it.
    pub fn scoped<T>(&mut self, bind: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let bound = bind(self);
        for name in self.scope.split_off(outer) {
            self.locals.remove(&name);
        }
        bound
    }

    /// Runs `bind` on tags whose names do at most what `naming` says.
    pub fn with_naming<T>(&mut self, naming: NameRole, bind: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.naming;
        self.naming = naming.max(outer);
        let bound = bind(self);
        self.naming = outer;
        bound
    }

    /// Makes a local or a parameter visible, with no check of its name.
    pub fn enter(&mut self, name: Name, origin: Origin, ty: Type) -> Rc<Variable> {
        let local = Rc::new(Variable { name: name.clone(), origin, ty: Some(ty) });
        if self.locals.insert(name.clone(), Rc::clone(&local)).is_none() {
            self.scope.push(name);
        }
        local
    }

    pub fn declare_local(
        &mut self,
        Word { name, span }: &Word,
        origin: Origin,
        ty: Type,
    ) -> Rc<Variable> {
        if self.may_be_named(name, span) && self.lookup(name).is_some() {
            let diagnostic =
                NAME_TAKEN.says(format!("the name {} is visible here already", Shown(name)));
            self.cx.add(
                diagnostic.advising("choose another name; a local cannot hide anything"),
                span,
            );
        }
        let local = self.enter(name.clone(), origin, ty);
        if origin == Origin::ScopedLocal {
            self.refer_to(&local);
        }
        local
    }

    fn may_be_named(&mut self, name: &Name, span: &Span) -> bool {
        let is_reserved = ["Name", "this"].contains(&&**name)
            || *name == self.reserved.name
            || REPEATED.iter().any(|(repeated, _)| name == repeated);
        if is_reserved {
            let diagnostic = NAME_INVALID.says(format!("the name {} is reserved", Shown(name)));
            self.cx.add(diagnostic.advising("choose another name"), span);
        }
        !is_reserved && self.cx.is_identifier(name, span)
    }

    /// Makes a tag that has closed a symbol, if its name is one.
    pub fn declare(&mut self, Word { name, span }: &Word, ty: Type) -> Option<Rc<Variable>> {
        let symbol =
            |ty| Rc::new(Variable { name: name.clone(), origin: self.section, ty: Some(ty) });
        let (unknown, symbol) = (symbol(Type::error()), symbol(ty.clone()));
        match self.naming {
            NameRole::Nothing => return None,
            NameRole::Perhaps => {
                return Some(Rc::clone(
                    self.inheritance.symbols.entry(name.clone()).or_insert(unknown),
                ));
            }
            NameRole::Symbol => {}
        }
        if self.may_be_named(name, span) && self.inheritance.symbols.contains_key(name) {
            self.cx.add(NAME_TAKEN.says(format!("two tags are called {}", Shown(name))), span);
            return None;
        }
        let inherited = self.inheritance.base.as_ref().and_then(|base| base.symbol(name)).cloned();
        if self.section == Origin::Properties {
            self.export.overrides.push((name.clone(), span.clone(), inherited.is_some()));
        }
        if let Some(inherited) = inherited {
            self.check_redeclared(&inherited, &ty, span);
        }
        self.inheritance.symbols.insert(name.clone(), Rc::clone(&symbol));
        self.export.declared.push(Rc::clone(&symbol));
        Some(symbol)
    }

    fn check_redeclared(&mut self, inherited: &Variable, ty: &Type, span: &Span) {
        let name = Shown(&inherited.name);
        if inherited.origin != self.section
            || !matches!(self.section, Origin::Properties | Origin::Content)
        {
            let message = format!("a base has {name} in its {}", inherited.origin.name());
            let help = "rename it; only Properties and Content can have a name of the base's again";
            self.cx.add(OVERRIDE.says(message).advising(help), span);
        } else if let Some(wanted) =
            inherited.ty.as_ref().filter(|_| self.section == Origin::Properties)
            && !self.cx.fits(ty, wanted, span)
        {
            let diagnostic = OVERRIDE.says(format!("{name} does not fit the property of the base"));
            self.cx.add(diagnostic.versus(shown(wanted), shown(ty)), span);
        }
    }
}

impl Context<'_> {
    /// Whether `name` is an identifier. It is reported otherwise.
    pub fn is_identifier(&mut self, name: &str, span: &Span) -> bool {
        if !is_identifier(name) {
            self.add(NAME_INVALID.says(format!("{} is no identifier", Shown(name))), span);
        }
        is_identifier(name)
    }
}
