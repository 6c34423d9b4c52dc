//! What an export hands down to those that derive from it.

use std::iter::successors;
use std::rc::Rc;

use binspect_core::Offset;
use binspect_iris::{Export, Member, MemberKind, Name, Reach, Sought, Type, World};
use binspect_uix::Origin;
use foldhash::HashMap;

use crate::bound::Variable;

#[derive(Default)]
pub(crate) struct Inheritance {
    pub base: Option<Rc<Self>>,
    /// Whether a mistake or a missing file may hide some of it.
    pub has_gaps: bool,
    /// Whether it is from another file, and its numbers cannot be relied on.
    pub is_uncertain: bool,
    pub symbols: HashMap<Name, Rc<Variable>>,
    /// Its methods by name. An override is among them, and has its ID.
    pub methods: HashMap<Name, Vec<Rc<Member>>>,
    pub constraints: HashMap<Name, Type>,
    /// How many listeners it has, without those of its bases.
    pub listeners: usize,
}

impl Inheritance {
    /// That of a base which is not at hand.
    pub(super) fn unknown() -> Self {
        Self { has_gaps: true, is_uncertain: true, ..Self::default() }
    }

    pub(super) fn of_compiled(world: &World<'_>, export: &Export, base: Option<Rc<Self>>) -> Self {
        let Some(definition) = export.definition() else { return Self::unknown() };
        let (ty, import) = (Type::from(export.clone()), |id| world.import_of(&export.file, id));
        let has_gaps = base.as_ref().is_some_and(|it| it.has_gaps);
        let mut own = Self { base, has_gaps, listeners: definition.listeners, ..Self::default() };
        for symbol in &definition.symbols {
            let (name, origin, ty) =
                (symbol.name.clone(), symbol.section.into(), Some(import(symbol.ty)));
            own.symbols.insert(name.clone(), Variable { name, origin, ty }.into());
        }
        // A virtual method comes before its thunk, which lacks the ID.
        for (id, method) in &definition.virtual_methods {
            let found =
                world.members(&ty, Sought::VirtualId(*id), Reach::Declared).into_iter().flatten();
            own.methods.entry(method.name.clone()).or_default().extend(found.map(Rc::new));
        }
        for method in definition.members.iter().filter(|it| it.kind == MemberKind::Method) {
            let parameters = method.parameters.iter().copied().map(import).collect();
            let member = Member { parameters, ..Member::named(ty.clone(), method.name.clone()) };
            own.methods.entry(method.name.clone()).or_default().push(member.into());
        }
        own.constraints =
            definition.constraints.iter().map(|(name, id)| (name.clone(), import(*id))).collect();
        own
    }

    /// It and its bases, nearest first.
    pub fn chain(&self) -> impl Iterator<Item = &Self> {
        successors(Some(self), |it| it.base.as_deref())
    }

    pub fn symbol(&self, name: &Name) -> Option<&Rc<Variable>> {
        self.chain().find_map(|it| it.symbols.get(name))
    }

    /// The nearest method with the name and the very parameters of `other`.
    pub(super) fn matching(&self, other: &Member) -> Option<&Rc<Member>> {
        let mut namesakes = self.chain().filter_map(|it| it.methods.get(&other.name)).flatten();
        namesakes.find(|it| it.has_parameters_of(other))
    }

    pub(super) fn next_virtual_id(&self) -> i32 {
        let methods = self.chain().flat_map(|it| it.methods.values()).flatten();
        methods.filter_map(|it| it.virtual_id).max().map_or(0, |highest| highest.saturating_add(1))
    }

    pub fn all_listeners(&self) -> usize {
        self.chain().map(|it| it.listeners).fold(0, usize::plus)
    }

    /// Its own symbols of one section, by name.
    pub(super) fn declared_in(&self, origin: Origin) -> Vec<&Rc<Variable>> {
        let mut all: Vec<_> = self.symbols.values().filter(|it| it.origin == origin).collect();
        all.sort_by(|a, b| str::cmp(&a.name, &b.name));
        all
    }

    /// How many names its properties and locals have, with those of its bases.
    pub(super) fn total_symbols(&self) -> usize {
        let all = self.chain().flat_map(|it| it.symbols.values());
        let stored = all.filter(|it| matches!(it.origin, Origin::Properties | Origin::Locals));
        stored.map(|it| &it.name).collect::<foldhash::HashSet<_>>().len()
    }
}
