//! Turns the instructions of a unit into a tree, by running them on a stack of nodes.
//!
//! The stack also holds the statements so far. A call to a .NET method may or may not push a result,
//! so it is taken to, and one that nothing pops turns out to have been a statement.

mod control;
mod expressions;
mod objects;
mod operands;

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

use super::program::Program;
use super::tree::{Fault, Kind, Node, Outcome, TOO_DEEP, Variable, require};
use crate::diagnostic::limits;
use crate::record::Offset;
use crate::uix::opcodes::Opcode;

type Stack = Vec<Node>;

pub(super) struct Decoder<'a> {
    program: &'a Program<'a>,
    variables: &'a [Rc<Variable>],
    /// The last instruction, which returns.
    end: usize,
    /// For each instruction that a jump leads back to, those jumps in order.
    jumps_back: HashMap<usize, Vec<usize>>,
    /// The locals that have been declared and not cleared, and how many are from outer blocks.
    live: Vec<Rc<Variable>>,
    outer: usize,
    /// Where `continue` and `break` lead.
    innermost_loop: Option<Range<usize>>,
    /// How many instructions give the type of each open tag that has it chosen at run time.
    type_lengths: Vec<usize>,
    /// Whether it is a refresh group, which listens, and uses the locals of its script.
    is_trigger: bool,
    depth: usize,
}

impl<'a> Decoder<'a> {
    pub fn new(
        program: &'a Program<'a>,
        variables: &'a [Rc<Variable>],
        unit: Range<usize>,
    ) -> Self {
        let mut decoder = Self {
            program,
            variables,
            end: unit.end.minus(1),
            jumps_back: HashMap::default(),
            live: Vec::new(),
            outer: 0,
            innermost_loop: None,
            type_lengths: Vec::new(),
            is_trigger: false,
            depth: 0,
        };
        for at in unit {
            if let Some(target) = decoder.jump(at, Opcode::Jump).filter(|&target| target <= at) {
                decoder.jumps_back.entry(target).or_default().push(at);
            }
        }
        decoder
    }

    fn whole(&mut self, start: usize, stack: Stack, returns: bool) -> Outcome<Stack> {
        let last = if returns { Opcode::Return } else { Opcode::ReturnVoid };
        require(
            self.op(self.end) == Some(last),
            self.end,
            "it does not end as its kind of code does",
        )?;
        self.run(start..self.end, stack)
    }

    /// A script or the body of a method.
    pub fn script(mut self, start: usize, returns: bool) -> Outcome<Node> {
        let stack = self.whole(start, Stack::new(), returns)?;
        script(stack, returns, start..self.end)
    }

    /// Named content or a technique.
    pub fn value(mut self, start: usize) -> Outcome<Node> {
        let stack = self.whole(start, Stack::new(), true)?;
        objects::value(stack, start..self.end)
    }

    /// The export itself, with what a unit sets of it.
    pub fn settings(mut self, start: usize) -> Outcome<Node> {
        let stack = self.whole(start, vec![Node::leaf(Kind::Object(None), start..start)], false)?;
        self.only(stack, self.end)
    }

    /// The elements of an effect that get values of an instance, each as a tag with a name.
    pub fn assignments(mut self, start: usize) -> Outcome<Vec<Node>> {
        require(
            self.op(self.end) == Some(Opcode::ReturnVoid),
            self.end,
            "it does not end as its kind of code does",
        )?;
        let (mut elements, mut first) = (Vec::new(), start);
        for last in start..self.end {
            if self.op(last) == Some(Opcode::Discard)
                && self.op(last.minus(1)) == Some(Opcode::InitializeProperty)
            {
                require(
                    self.op(first) == Some(Opcode::LoadSymbol),
                    first,
                    "an element was expected",
                )?;
                let name =
                    Node::leaf(Kind::Name(self.variable(first, 0)?.name.clone()), first.span(1));
                let stack = self.run(
                    first.plus(1)..last,
                    vec![Node::new(Kind::Object(None), vec![name], first.span(1))],
                )?;
                elements.push(self.only(stack, last)?);
                first = last.plus(1);
            }
        }
        require(first == self.end, first, "an element was expected").map(|()| elements)
    }

    /// What a refresh group watches.
    pub fn trigger(mut self, start: usize) -> Outcome<Node> {
        self.is_trigger = true;
        require(
            self.op(self.end.minus(1)) == Some(Opcode::Listen),
            self.end,
            "a trigger does not end in LIS",
        )?;
        let stack = self.whole(start, Stack::new(), false)?;
        self.only(stack, self.end)
    }

    /// The stack after the instructions `range`, which are one block.
    fn run(&mut self, range: Range<usize>, mut stack: Stack) -> Outcome<Stack> {
        require(self.depth < limits::MARKUP_NESTING, range.start, TOO_DEEP)?;
        let (outer, mut at) = (std::mem::replace(&mut self.outer, self.live.len()), range.start);
        self.depth = self.depth.plus(1);
        while at < range.end {
            at = match self.control(&mut stack, at..range.end)? {
                Some(next) => next,
                None => self
                    .object(&mut stack, at)?
                    .map_or_else(|| self.expression(&mut stack, at..range.end), Ok)?,
            };
        }
        require(at == range.end, range.end, "a jump leads into the middle of a construct")?;
        require(
            self.live.len() == self.outer,
            range.end,
            "a local is not cleared at the end of its block",
        )?;
        (self.outer, self.depth) = (outer, self.depth.minus(1));
        Ok(stack)
    }

    /// The one value of `stack`.
    fn only(&self, mut stack: Stack, at: usize) -> Outcome<Node> {
        let value = stack.pop().filter(|node| stack.is_empty() && !node.kind.is_statement());
        value.ok_or(Fault { at, cause: "one value was expected before this" })
    }

    /// The instructions `range` as an expression.
    fn operand(&mut self, range: Range<usize>) -> Outcome<Node> {
        let stack = self.run(range.clone(), Stack::new())?;
        as_expression(self.only(stack, range.end)?)
    }

    fn block(&mut self, range: Range<usize>) -> Outcome<Node> {
        block(self.run(range.clone(), Stack::new())?, range)
    }
}

/// A tag without settings is also what `new` makes.
fn as_expression(mut value: Node) -> Outcome<Node> {
    if let Kind::Object(r#type) = &value.kind {
        let plain = r#type.clone().filter(|_| value.children.is_empty());
        value.kind =
            Kind::New(plain.ok_or_else(|| value.fault("a tag is used in an expression"))?, None);
    }
    Ok(value)
}

fn pop(stack: &mut Stack, at: usize) -> Outcome<Node> {
    as_expression(
        stack
            .pop_if(|top| !top.kind.is_statement())
            .ok_or(Fault { at, cause: "it finds no value" })?,
    )
}

fn pop_many(stack: &mut Stack, count: usize, at: usize) -> Outcome<Vec<Node>> {
    let mut values = (0..count).map(|_| pop(stack, at)).collect::<Outcome<Vec<_>>>()?;
    values.reverse();
    Ok(values)
}

/// What a value that nothing has popped was, as a statement.
fn settled(node: Node) -> Outcome<Node> {
    let mut node = as_expression(node)?;
    match &node.kind {
        kind if kind.is_statement() => {}
        Kind::Call(method) | Kind::StaticCall(method) if method.r#type.is_none() => {
            node.wrap(Kind::Expression)
        }
        Kind::Conditional => {
            for branch in node.children.iter_mut().skip(1) {
                *branch = block(vec![branch.clone()], branch.span.clone())?;
            }
            node = Node::new(Kind::If, node.children, node.span);
        }
        _ => {
            node.wrap(Kind::Event(None));
            node.wrap(Kind::Expression);
        }
    }
    Ok(node)
}

fn block(stack: Stack, span: Range<usize>) -> Outcome<Node> {
    Node::new(Kind::Block, stack.into_iter().map(settled).collect::<Outcome<_>>()?, span).bounded()
}

/// The position of the value that `stack` ends in, but for the ends of locals.
fn result_at(stack: &Stack) -> Option<usize> {
    let last = stack.iter().rposition(|node| !matches!(node.kind, Kind::Clear(_)))?;
    stack.get(last).is_some_and(|node| !node.kind.is_statement()).then_some(last)
}

fn script(mut stack: Stack, returns: bool, span: Range<usize>) -> Outcome<Node> {
    if returns && let Some(result) = result_at(&stack).and_then(|at| stack.get_mut(at)) {
        *result = as_expression(std::mem::take(result))?;
        result.wrap(Kind::Return(None));
    } else {
        let has_return = stack
            .iter()
            .any(|node| node.find(&|node| matches!(node.kind, Kind::Return(_))).is_some());
        require(!returns || has_return, span.end, "it finds no value")?;
    }
    let mut script = block(stack, span)?;
    script.kind = Kind::Script;
    Ok(script)
}
