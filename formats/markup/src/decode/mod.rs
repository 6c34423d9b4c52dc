//! Turns the instructions of a unit into a tree, by running them on a stack of nodes.
//!
//! The stack also holds the statements so far. A call to a .NET method may or may not push a result,
//! so it is taken to, and one that nothing pops turns out to have been a statement.

mod blocks;
mod control;
mod expressions;
mod jumps;
mod objects;
mod operands;
mod stack;

use std::ops::Range;
use std::rc::Rc;

use binspect_core::{Offset, limits};
use binspect_iris::Name;
use binspect_uix::Opcode;
use foldhash::HashMap;

use self::jumps::Jumps;
use self::stack::{Item, Stack, only};
use super::bound::{Block, Expr, Node, Part, SettingKind, Tag, Value, Variable};
use super::fault::{Outcome, TOO_DEEP, fail, require};
use super::program::Program;

const WRONG_END: &str = "it does not end as its kind of code does";

pub(super) struct Decoder<'a> {
    program: &'a Program<'a>,
    variables: &'a [Rc<Variable>],
    start: usize,
    /// The last instruction, which returns.
    end: usize,
    /// For each instruction that a jump leads back to, those jumps in order.
    jumps_back: HashMap<usize, Vec<usize>>,
    jumps: Jumps,
    /// The locals that have been declared and not cleared, each with the depth of its block.
    live: HashMap<Name, usize>,
    /// The `WSYMP` of the latest declaration that has been looked ahead for.
    declaration: usize,
    /// Those of the latest run of `CSYM` that can be part of a jump after them.
    clears: Range<usize>,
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
            start: unit.start,
            end: unit.end.minus(1),
            jumps: Jumps::default(),
            jumps_back: HashMap::default(),
            live: HashMap::default(),
            declaration: 0,
            clears: 0..0,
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

    fn whole(&mut self, stack: Stack, returns: bool) -> Outcome<Stack> {
        let last = if returns { Opcode::Return } else { Opcode::ReturnVoid };
        require(self.op(self.end) == Some(last), self.end, WRONG_END)?;
        self.run(self.start..self.end, stack)
    }

    /// A script or the body of a method.
    pub fn script(mut self, returns: bool) -> Outcome<Block> {
        let stack = self.whole(Stack::new(), returns)?;
        let script = self.script_of(stack, returns, self.start..self.end)?;
        self.jumps.check(Part::Script(&script)).map(|()| script)
    }

    /// Named content or a technique.
    pub fn value(mut self) -> Outcome<Value> {
        let stack = self.whole(Stack::new(), true)?;
        let value = self.value_of(stack, self.start..self.end)?;
        value.part().map_or(Ok(()), |part| self.jumps.check(part))?;
        Ok(value)
    }

    /// The export itself, with what a unit sets of it.
    pub fn settings(mut self) -> Outcome<Tag> {
        let export = Tag::new(None, Vec::new(), self.start..self.start);
        let stack = self.whole(vec![Item::Tag(export)], false)?;
        self.only_tag(stack, self.end)
    }

    /// The elements of an effect that get values of an instance, each as a tag with a name.
    pub fn assignments(mut self) -> Outcome<Vec<Tag>> {
        const NO_ELEMENT: &str = "an element was expected";
        require(self.op(self.end) == Some(Opcode::ReturnVoid), self.end, WRONG_END)?;
        let (mut elements, mut first) = (Vec::new(), self.start);
        for last in self.start..self.end {
            if self.op(last) == Some(Opcode::Discard)
                && self.op(last.minus(1)) == Some(Opcode::InitializeProperty)
            {
                require(self.op(first) == Some(Opcode::LoadSymbol), first, NO_ELEMENT)?;
                let name = SettingKind::Name(self.variable(first, 0)?.name.clone());
                let element = Tag::new(None, vec![Node::at(name, first.span(1))], first.span(1));
                let stack = self.run(first.plus(1)..last, vec![Item::Tag(element)])?;
                elements.push(self.only_tag(stack, last)?);
                first = last.plus(1);
            }
        }
        require(first == self.end, first, NO_ELEMENT).map(|()| elements)
    }

    /// What a refresh group watches. It stands for all of the group's code.
    pub fn trigger(mut self) -> Outcome<Expr> {
        self.is_trigger = true;
        let listens = self.op(self.end.minus(1)) == Some(Opcode::Listen);
        require(listens, self.end, "a trigger does not end in LIS")?;
        let watched = only(self.whole(Stack::new(), false)?, self.end)?.into_expr()?;
        Ok(Expr { span: self.start..self.end.plus(1), ..watched })
    }

    /// The stack after the instructions `range`, which are one block.
    fn run(&mut self, range: Range<usize>, mut stack: Stack) -> Outcome<Stack> {
        require(self.depth < limits::MARKUP_NESTING, range.start, TOO_DEEP)?;
        let (outer, mut at) = (self.live.len(), range.start);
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
            self.live.len() == outer,
            range.end,
            "a local is not cleared at the end of its block",
        )?;
        self.depth = self.depth.minus(1);
        Ok(stack)
    }

    fn only_tag(&self, stack: Stack, at: usize) -> Outcome<Tag> {
        let Item::Tag(tag) = only(stack, at)? else { return fail(at, "it finds no tag") };
        self.jumps.check(Part::Tag(&tag)).map(|()| tag)
    }

    /// The instructions `range` as an expression.
    fn operand(&mut self, range: Range<usize>) -> Outcome<Box<Expr>> {
        only(self.run(range.clone(), Stack::new())?, range.end)?.into_expr().map(Box::new)
    }

    fn block(&mut self, range: Range<usize>) -> Outcome<Block> {
        blocks::block(self.run(range.clone(), Stack::new())?, range)
    }
}
