//! All that a run changes.

use binspect_core::run::{Allowance, Halt, Host, Position, Ran};
use binspect_core::{Diagnostic, DiagnosticExt, Offset, describe_stack};

use super::bytes::Bytes;
use super::memory::{Block, BlockId, Memory, Owner};
use super::program::{Frame, Program};
use super::sizes::{SizedType, Sizes};
use super::stack::{Aggregate, Stack};

/// A function that has been entered.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub function: usize,
    /// The instruction that called it.
    pub caller: Position,
    /// Where its variables start among those of all frames, and where they end.
    pub base: usize,
    pub end: usize,
    /// The height of the stack without its own values.
    pub floor: usize,
    /// Its variables become a block once the address of one is taken.
    pub block: Option<BlockId>,
}

/// Why an instruction does not run.
pub(super) enum Stop {
    /// It cannot be linked, or does not find what it takes. Only then is it worked out which.
    Misfit,
    Halt(Box<Halt>),
}

impl<T: Into<Box<Halt>>> From<T> for Stop {
    #[cold]
    fn from(halt: T) -> Self {
        Self::Halt(halt.into())
    }
}

pub(super) struct State<'a> {
    pub program: Program<'a>,
    pub sizes: Sizes<'a>,
    pub stack: Stack,
    pub memory: Memory,
    pub call: Call,
    /// The calls that wait for that one, from `main` on.
    pub waiting: Vec<Call>,
    pub allowance: Allowance,
}

impl<'a> State<'a> {
    /// The state in which `main` starts, and its first instruction. No variable has been written.
    pub fn at_main(program: Program<'a>, sizes: Sizes<'a>) -> Result<(Self, Position), Diagnostic> {
        let (mut memory, stack, allowance) = (Memory::new(), Stack::new(), Allowance::default());
        for (index, size) in program.statics.iter().map(|field| field.ty.size()).enumerate() {
            let charge = allowance.charge(Bytes::footprint(size))?;
            memory.add(Block::new(Owner::Static(index), size, charge));
        }
        let (function, main) = program.main()?;
        let (start, end) =
            (main.code.start, main.frame.as_ref().map_err(Diagnostic::clone)?.variables.size);
        allowance.reserve(Bytes::footprint(end))?;
        memory.frames.renew(0..end);
        let call = Call { function, caller: 0, base: 0, end, floor: stack.height(), block: None };
        Ok((Self { program, sizes, stack, memory, call, waiting: Vec::new(), allowance }, start))
    }

    #[inline(always)]
    pub fn frame_of(&self, call: &Call) -> Option<&Frame<'a>> {
        self.program.functions.get(call.function)?.frame.as_ref().ok()
    }

    /// `fault`, with the types that are `needed` and those that the function has on the stack.
    pub fn versus_stack(&self, fault: Diagnostic, needed: &[SizedType]) -> Diagnostic {
        let describe = |ty| self.program.scope.describe(Some(ty));
        let held = self.stack.above(self.call.floor).iter().map(|&slot| self.stack.type_of(slot));
        let needed = describe_stack(needed.iter().map(|it| describe(it.ty)), false);
        fault.versus(needed, describe_stack(held.map(describe), false))
    }

    /// The record or array of the type `ty` that lies in `source` at `offset`.
    pub fn copy(
        &self,
        ty: SizedType,
        (source, offset): (&Bytes, usize),
        host: &mut Host<'_, '_>,
    ) -> Ran<Aggregate> {
        let charge = self.allowance.allocate(Bytes::footprint(ty.size()), host)?;
        let mut bytes = Bytes::unwritten(ty.size());
        bytes.copy(0, source, offset.span(ty.size()));
        Ok(Aggregate { ty, bytes, _charge: charge })
    }
}
