//! The code.

use binspect_core::wire::{self, Operands, choice, layout};
use binspect_core::{OpcodeByte, OpcodeTable};

use super::blob::{Blob, BlobTypes};
use super::fields::{CodeOffset, Index, NO_INDEX, Operation, Script, TypeRef, Watch};
use crate::opcodes::{DECODER, Kind, Opcode};

layout! {
    /// An opcode byte, then its operands. `types` has a layout for each imported type.
    pub struct Instruction[opaque_end: Option<usize>] with types: &BlobTypes {
        /// What it does.
        #[br(args(&DECODER))]
        opcode: OpcodeByte<Opcode>,
        /// What it works on.
        #[br(args(opcode.slots()))]
        operands: Operands<Operand, 5>,
        /// The blob of `CBIN`, of the type that its first operand names.
        #[br(if(opcode.get() == Some(Opcode::ConstructFromBlob)), args(types.get(blob_type(&operands)), opaque_end))]
        value: Option<Box<Blob>>,
    }
}

choice! {
    /// An operand, of the kind that the opcode gives it.
    enum Operand(kind: Kind) {
        /// A type, member, constant or symbol.
        Index(Index) if Kind::Type | Kind::Constructor | Kind::Property | Kind::Collection
            | Kind::Method | Kind::Constant | Kind::Key | Kind::Symbol | Kind::Watched,
        /// A count of listeners, or the number of one.
        Number(u16) if Kind::Count | Kind::Listener,
        /// The operator of `OPR`.
        Operation(Operation) if Kind::Operation,
        /// What a listener watches.
        Watch(Watch) if Kind::Watch,
        /// Where a jump leads.
        Target(CodeOffset) if Kind::Target,
        /// A script of a listener.
        Script(Script) if Kind::Script,
        /// The number of a breakpoint.
        Breakpoint(i32) if Kind::Breakpoint,
        /// Stands for [`Instruction::value`].
        Blob(()) if Kind::Blob,
    }
}

impl From<Opcode> for OpcodeByte<Opcode> {
    fn from(op: Opcode) -> Self {
        Self::new(op.number(), op)
    }
}

impl wire::Operand for Operand {
    type Kind = Kind;

    fn args(kind: Kind, _: &[Self]) -> Self::Args<'static> {
        (kind,)
    }
}

/// The type of an instruction's inline blob.
fn blob_type(operands: &[Operand]) -> TypeRef {
    match operands.first() {
        Some(Operand::Index(index)) => TypeRef(index.0),
        _ => TypeRef(NO_INDEX),
    }
}

impl Instruction {
    /// Its opcode and operands as they are written, where an operator has its own mnemonic.
    #[inline]
    pub(crate) fn written(&self) -> (Opcode, &[Operand]) {
        let op = self.opcode.get().unwrap_or(Opcode::ReturnVoid);
        match &*self.operands {
            [r#type, Operand::Operation(operation)] => Opcode::operator(operation.0)
                .map_or((op, &self.operands), |operator| (operator, std::slice::from_ref(r#type))),
            operands => (op, operands),
        }
    }

    /// Its inline blob, with the type.
    pub(crate) fn blob(&self) -> Option<(&Blob, TypeRef)> {
        Some((self.value.as_deref()?, blob_type(&self.operands)))
    }

    /// Its operands as they are written, each with its kind.
    #[inline]
    pub(crate) fn typed_operands(&self) -> impl Iterator<Item = (&'static str, Kind, &Operand)> {
        let (op, operands) = self.written();
        let watch = operands.iter().find_map(|operand| match operand {
            Operand::Watch(watch) => Some(*watch),
            _ => None,
        });
        op.slots().iter().zip(operands).map(move |(slot, operand)| match (slot.kind, watch) {
            (Kind::Watched, Some(Watch::Property)) => (slot.name, Kind::Property, operand),
            (Kind::Watched, Some(Watch::Symbol)) => (slot.name, Kind::Symbol, operand),
            (kind, _) => (slot.name, kind, operand),
        })
    }
}

impl Operand {
    /// The code offset that it names.
    #[inline]
    pub(crate) fn offset(&self) -> Option<usize> {
        match self {
            Self::Target(target) => Some(wire::index(target.0)),
            Self::Script(script) => script.offset(),
            _ => None,
        }
    }
}
