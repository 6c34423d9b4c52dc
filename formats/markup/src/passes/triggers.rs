//! Puts into a script what makes it run: `#…#` where the line records show it, or else attributes.
//!
//! The compiler numbers triggers in the order of the text, so they wait in a queue while the script
//! is walked in that order, and each takes the first place that it can.

use std::mem::take;
use std::rc::Rc;

use binspect_core::Offset;
use binspect_iris::{Name, Type};
use binspect_uix::Origin;
use foldhash::{HashMap, HashSet};

use crate::bound::{Block, Constant, Expr, ExprKind, Literal, Node, Part, PartMut, Stmt, StmtKind};
use crate::program::{LineColumn, Program};

/// When a script runs besides on its triggers.
#[derive(Clone, Copy)]
pub(crate) struct RunTimes {
    pub initially: bool,
    pub finally: bool,
}

/// What tells an expression from the others of its script: where its code ends, and its height.
type ExprKey = (usize, usize);

struct Placer<'a> {
    program: &'a Program<'a>,
    triggers: &'a [Expr],
    /// The position of the first trigger that has no place yet.
    next: usize,
    /// The triggers that were written in place, by their sites and by their positions.
    sites: HashMap<ExprKey, usize>,
    in_place: HashSet<usize>,
    /// For each name, where the source declares a local of it further on, with the nearest last.
    ahead: HashMap<Name, Vec<Option<LineColumn>>>,
    visible: HashSet<Name>,
    /// The locals that the next trigger uses, and that are not known to be visible.
    awaited: Option<Vec<Name>>,
    has_declared: bool,
}

pub(crate) fn run(program: &Program<'_>, script: &mut Block, triggers: &[Expr], runs: RunTimes) {
    let has_declared =
        !triggers.is_empty() && Placer::new(program, script, triggers).place_all(script);
    let runs_initially_anyway = !has_declared && !runs.finally;
    let flags = [
        (runs.initially != runs_initially_anyway).then_some(("InitialEvaluate", runs.initially)),
        runs.finally.then_some(("FinalEvaluate", true)),
    ];
    let top =
        script.kind.iter().take_while(|it| matches!(it.kind, StmtKind::Attribute { .. })).count();
    script.kind.splice(top..top, flags.into_iter().flatten().map(flag));
}

fn attribute(name: &'static str, argument: Expr) -> Stmt {
    let span = argument.span.clone();
    Node::at(StmtKind::Attribute { name, argument }, span)
}

/// `[DeclareTrigger(watched)]`.
pub(super) fn declaration(watched: Expr) -> Stmt {
    attribute("DeclareTrigger", watched)
}

fn flag((name, value): (&'static str, bool)) -> Stmt {
    let literal = Some(Literal::Token(value.to_string()));
    let constant = Constant { ty: Type::of("Boolean"), text: None, literal };
    attribute(name, Node::at(ExprKind::Constant(Rc::new(constant)), 0..0))
}

/// Whether `expr` is what `trigger` watches. The code of an event is only that of its object.
fn is_watched(expr: &Expr, trigger: &Expr) -> bool {
    match (&expr.kind, &trigger.kind) {
        (ExprKind::Event { object, .. }, ExprKind::Event { object: watched, .. }) => {
            object == watched
        }
        _ => expr == trigger,
    }
}

fn declared(statement: &Stmt) -> Option<&Name> {
    match &statement.kind {
        StmtKind::Declare { local, .. } | StmtKind::ForEach { item: local, .. } => {
            Some(&local.name)
        }
        _ => None,
    }
}

/// The names of the locals that `expr` uses.
pub(super) fn locals_of(expr: &Expr) -> Vec<Name> {
    let mut names = Vec::new();
    Part::Expr(expr).each(|part| {
        if let Part::Expr(Node { kind: ExprKind::Symbol(it), .. }) = part
            && it.origin == Origin::ScopedLocal
        {
            names.push(it.name.clone());
        }
    });
    names
}

impl<'a> Placer<'a> {
    fn new(program: &'a Program<'a>, script: &Block, triggers: &'a [Expr]) -> Self {
        let written = |expr: &Expr| Some((program.place(expr.span.clone())?, expr.height));
        let mut unseen: HashMap<_, _> = triggers
            .iter()
            .enumerate()
            .filter_map(|(at, it)| Some((written(it)?, (at, it))))
            .collect();
        let (mut sites, mut ahead) = (HashMap::default(), HashMap::<_, Vec<_>>::default());
        Part::Script(script).each(|part| match part {
            Part::Expr(expr) => {
                if let Some(key) = written(expr)
                    && unseen.get(&key).is_some_and(|(_, trigger)| is_watched(expr, trigger))
                {
                    sites.extend(
                        unseen.remove(&key).map(|(at, _)| ((expr.span.end, expr.height), at)),
                    );
                }
            }
            Part::Stmt(statement) => {
                if let Some(name) = declared(statement) {
                    ahead
                        .entry(name.clone())
                        .or_default()
                        .push(program.place(statement.span.clone()));
                }
            }
            _ => {}
        });
        ahead.values_mut().for_each(|places| places.reverse());
        let (in_place, visible) = (sites.values().copied().collect(), HashSet::default());
        Self {
            program,
            triggers,
            next: 0,
            sites,
            in_place,
            ahead,
            visible,
            awaited: None,
            has_declared: false,
        }
    }

    /// Tells whether any has become an attribute.
    fn place_all(mut self, script: &mut Block) -> bool {
        self.block(script);
        // No place is right for these, as the check of the markup will tell.
        script.kind.extend(self.triggers.iter().skip(self.next).cloned().map(declaration));
        self.has_declared || self.next < self.triggers.len()
    }

    fn advance(&mut self) {
        (self.next, self.awaited) = (self.next.plus(1), None);
    }

    /// Adds to `statements` the attributes of the triggers that can stand there.
    fn declare_due(&mut self, statements: &mut Vec<Stmt>) {
        while let Some(trigger) =
            self.triggers.get(self.next).filter(|_| !self.in_place.contains(&self.next))
        {
            // A later local of the same name is meant, if the source declares that before the trigger.
            let is_at_hand = |name: &Name| {
                let later = self.ahead.get(name).and_then(|places| *places.last()?);
                self.visible.contains(name)
                    && later
                        .is_none_or(|later| self.program.place(trigger.span.clone()) < Some(later))
            };
            let awaited = self.awaited.get_or_insert_with(|| locals_of(trigger));
            if let Some(missing) = awaited.iter().position(|name| !is_at_hand(name)) {
                // The same one is most likely still missing at the next statement.
                return awaited.swap(0, missing);
            }
            statements.push(declaration(trigger.clone()));
            self.has_declared = true;
            self.advance();
        }
    }

    fn block(&mut self, block: &mut Block) {
        for mut statement in take(&mut block.kind) {
            self.declare_due(&mut block.kind);
            self.statement(&mut statement);
            block.kind.push(statement);
        }
        self.declare_due(&mut block.kind);
        block.kind.iter().filter_map(declared).for_each(|name| _ = self.visible.remove(name));
    }

    fn statement(&mut self, statement: &mut Stmt) {
        if let Some(name) = declared(statement) {
            self.ahead.get_mut(name).and_then(Vec::pop);
            self.visible.insert(name.clone());
        }
        match &mut statement.kind {
            StmtKind::Do { body, condition } => {
                self.expression(condition);
                self.block(body);
            }
            _ => PartMut::Stmt(statement).each_child(|child| self.visit(child)),
        }
        if let StmtKind::ForEach { item, .. } = &statement.kind {
            self.visible.remove(&item.name);
        }
    }

    fn visit(&mut self, part: PartMut<'_>) {
        match part {
            PartMut::Expr(expr) => self.expression(expr),
            PartMut::Block(block) => self.block(block),
            other => other.each_child(|child| self.visit(child)),
        }
    }

    fn expression(&mut self, expr: &mut Expr) {
        let position = self.sites.remove(&(expr.span.end, expr.height));
        match position.and_then(|at| self.in_place.take(&at)).filter(|&at| at == self.next) {
            Some(at) => {
                if let (
                    ExprKind::Event { event, .. },
                    Some(Node { kind: ExprKind::Event { event: watched, .. }, .. }),
                ) = (&mut expr.kind, self.triggers.get(at))
                {
                    event.clone_from(watched);
                }
                expr.kind = ExprKind::Trigger(expr.clone().into());
                self.advance();
            }
            None => PartMut::Expr(expr).each_child(|child| self.visit(child)),
        }
    }
}
