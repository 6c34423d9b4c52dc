//! The instruction set.

use std::sync::LazyLock;

use binspect_core::Flow::{self, Branch, Jump, Next, Stop};
use binspect_core::{Decoder, OpcodeTable, opcodes};

use self::StackItem::*;

/// A value on the stack, in the effect of an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StackItem {
    /// Of the instruction's own type.
    T,
    /// Of its second type, or of the constant that it names.
    U,
    /// The arguments of the function that it calls, from the last to the first.
    Passed,
    /// The result of that function, or of the one that returns, if it has one.
    Returned,
    Boolean,
    U8,
    U16,
    U32,
    I32,
    Ref,
    Ftn,
    Vftn,
    Sftn,
    Delegate,
}

/// What an instruction takes from the stack and leaves there. The top is on the right.
#[derive(Clone, Copy)]
pub struct StackEffect {
    pub takes: &'static [StackItem],
    pub leaves: &'static [StackItem],
    /// Whether the VM implements it.
    pub runs: bool,
}

const fn effect(takes: &'static [StackItem], leaves: &'static [StackItem]) -> StackEffect {
    StackEffect { takes, leaves, runs: true }
}

/// Shows it as the manual does.
impl std::fmt::Display for StackEffect {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let word = |item: &StackItem| match item {
            T | U => format!("{item:?}"),
            Passed => "arguments".into(),
            Returned => "result".into(),
            _ => format!("{item:?}").to_lowercase(),
        };
        let words =
            self.takes.iter().map(word).chain(["→".into()]).chain(self.leaves.iter().map(word));
        f.write_str(&words.chain((!self.runs).then(|| "†".into())).collect::<Vec<_>>().join(" "))
    }
}

/// A function of the VM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intrinsic {
    PutChar,
    GetChar,
    MemSet,
    ItNotInRange,
    DebugInt,
    DebugBool,
    MAlloc,
    Free,
}

/// The functions of the VM, from number 0.
pub const INTRINSICS: [(Intrinsic, &str, StackEffect); 8] = [
    (Intrinsic::PutChar, "PutChar", effect(&[U8], &[])),
    (Intrinsic::GetChar, "GetChar", effect(&[], &[U8])),
    (Intrinsic::MemSet, "MemSet", StackEffect { runs: false, ..effect(&[Ref, U8, U32], &[]) }),
    (Intrinsic::ItNotInRange, "ItNotInRange", effect(&[I32, I32, I32], &[Boolean])),
    (Intrinsic::DebugInt, "DebugInt", effect(&[I32], &[])),
    (Intrinsic::DebugBool, "DebugBool", effect(&[Boolean], &[])),
    (Intrinsic::MAlloc, "MAlloc", effect(&[U32], &[Ref])),
    (Intrinsic::Free, "Free", effect(&[Ref], &[])),
];

pub(super) fn intrinsic_names() -> [&'static str; INTRINSICS.len()] {
    INTRINSICS.map(|(_, name, _)| name)
}

/// The argument index that means the instance.
pub(super) const INSTANCE: u16 = u16::MAX;

/// What an operand is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A token.
    Name,
    /// A data type, with a token after `record` or `array`.
    Type,
    /// As `Type`, but only a number, boolean, character or reference makes sense.
    Scalar,
    /// A scalar data type that no token ever follows.
    BareType,
    /// A value of the type before it.
    Literal,
    /// The number of a function of the VM.
    Intrinsic,
    /// An offset in the body.
    Label,
}

impl Kind {
    /// Whether it is a type that only a number, a boolean, a character or a reference can be.
    pub(super) fn needs_scalar(self) -> bool {
        matches!(self, Self::Scalar | Self::BareType)
    }
}

/// What the index on top of the stack counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IndexedBy {
    Locals,
    Arguments,
}

pub struct Facts {
    pub number: u8,
    pub effect: StackEffect,
    pub flow: Flow,
    pub frame: Option<IndexedBy>,
    /// Only the draft has the instruction, and its number is binspect's.
    pub is_draft: bool,
}

const fn op(number: u8, takes: &'static [StackItem], leaves: &'static [StackItem]) -> Facts {
    Facts { number, effect: effect(takes, leaves), flow: Next, frame: None, is_draft: false }
}

impl Facts {
    const fn flow(self, flow: Flow) -> Self {
        Self { flow, ..self }
    }

    const fn indexes(self, frame: IndexedBy) -> Self {
        Self { frame: Some(frame), ..self }
    }

    const fn unimplemented(self) -> Self {
        Self { effect: StackEffect { runs: false, ..self.effect }, ..self }
    }

    const fn draft(self) -> Self {
        Self { is_draft: true, ..self }
    }
}

opcodes! {
    /// An evoBasic instruction.
    enum Opcode: Kind, Facts {
        /// Does nothing.
        Nop "nop" () = op(0x23, &[], &[]),
        /// Returns.
        Ret "ret" () = op(0x24, &[Returned], &[]).flow(Stop),
        /// Calls the virtual function on the stack.
        Callvirt "callvirt" () = op(0x25, &[Passed, Ref, Vftn], &[Returned]).unimplemented(),
        /// Calls the static function on the stack.
        Callstatic "callstatic" () = op(0x26, &[Passed, Sftn], &[Returned]),
        /// Calls the method on the stack.
        Call "call" () = op(0x27, &[Passed, Ref, Ftn], &[Returned]).unimplemented(),
        /// Pushes a null reference.
        Ldnull "ldnull" () = op(0x28, &[], &[Ref]).unimplemented(),
        /// Logical and.
        And "and" () = op(0x29, &[Boolean, Boolean], &[Boolean]),
        /// Logical or.
        Or "or" () = op(0x2a, &[Boolean, Boolean], &[Boolean]),
        /// Logical exclusive or.
        Xor "xor" () = op(0x2b, &[Boolean, Boolean], &[Boolean]),
        /// Replaces the index of a local by its address.
        Ldloca "ldloca" () = op(0x2c, &[U16], &[Ref]).indexes(IndexedBy::Locals),
        /// Replaces the index of an argument by its address.
        Ldarga "ldarga" () = op(0x2d, &[U16], &[Ref]).indexes(IndexedBy::Arguments),
        /// Replaces an array and an index by the address of the element.
        Ldelema "ldelema" (r#type: Type) = op(0x2e, &[Ref, I32], &[Ref]),
        /// Logical not.
        Not "not" () = op(0x2f, &[Boolean], &[Boolean]),
        /// Pushes a method.
        Ldftn "ldftn" (function: Name) = op(0x30, &[], &[Ftn]),
        /// Pushes a static function.
        Ldsftn "ldsftn" (function: Name) = op(0x31, &[], &[Sftn]),
        /// Pushes a virtual function.
        Ldvftn "ldvftn" | "ldvirtftn" (function: Name) = op(0x32, &[], &[Vftn]),
        /// Pushes a declared constant.
        Ldc "ldc" (constant: Name) = op(0x33, &[], &[U]).unimplemented(),
        /// Makes an object.
        Newobj "newobj" (constructor: Name) = op(0x34, &[Passed], &[Ref]).unimplemented(),
        /// Calls an external function.
        Invoke "invoke" (function: Name) = op(0x35, &[Passed], &[Returned]).unimplemented(),
        /// Calls a function of the VM.
        Intrinsic "intrinsic" (function: Intrinsic) = op(0x36, &[], &[]),
        /// Replaces a reference by the address of its field.
        Ldflda "ldflda" (field: Name) = op(0x37, &[Ref], &[Ref]),
        /// Pushes the address of a static field.
        Ldsflda "ldsflda" (field: Name) = op(0x38, &[], &[Ref]),
        /// Replaces an array and an index by the element.
        Ldelem "ldelem" (r#type: Type) = op(0x39, &[Ref, I32], &[T]),
        /// Stores into an element of an array.
        Stelem "stelem" (r#type: Type) = op(0x3a, &[T, Ref, I32], &[]),
        /// Replaces the index of an argument by its value.
        Ldarg "ldarg" (r#type: Type) = op(0x3c, &[U16], &[T]).indexes(IndexedBy::Arguments),
        /// Replaces an address by the value there.
        Load "load" (r#type: Type) = op(0x3d, &[Ref], &[T]),
        /// Stores into an argument.
        Starg "starg" (r#type: Type) = op(0x3e, &[T, U16], &[]).indexes(IndexedBy::Arguments),
        /// Stores at an address.
        Store "store" (r#type: Type) = op(0x3f, &[T, Ref], &[]),
        /// Replaces the index of a local by its value.
        Ldloc "ldloc" (r#type: Type) = op(0x40, &[U16], &[T]).indexes(IndexedBy::Locals),
        /// Stores into a local.
        Stloc "stloc" (r#type: Type) = op(0x41, &[T, U16], &[]).indexes(IndexedBy::Locals),
        /// Sum.
        Add "add" (r#type: Scalar) = op(0x42, &[T, T], &[T]),
        /// Difference.
        Sub "sub" (r#type: Scalar) = op(0x43, &[T, T], &[T]),
        /// Product.
        Mul "mul" (r#type: Scalar) = op(0x44, &[T, T], &[T]),
        /// Quotient.
        Div "div" (r#type: Scalar) = op(0x45, &[T, T], &[T]),
        /// Floating-point quotient.
        Fdiv "fdiv" (r#type: Scalar) = op(0x46, &[T, T], &[T]),
        /// Equal.
        Eq "eq" (r#type: Type) = op(0x47, &[T, T], &[Boolean]),
        /// Not equal.
        Ne "ne" (r#type: Type) = op(0x48, &[T, T], &[Boolean]),
        /// Less than.
        Lt "lt" (r#type: Scalar) = op(0x49, &[T, T], &[Boolean]),
        /// Greater than.
        Gt "gt" (r#type: Scalar) = op(0x4a, &[T, T], &[Boolean]),
        /// At most.
        Le "le" (r#type: Scalar) = op(0x4b, &[T, T], &[Boolean]),
        /// At least.
        Ge "ge" (r#type: Scalar) = op(0x4c, &[T, T], &[Boolean]),
        /// Negation.
        Neg "neg" (r#type: Scalar) = op(0x4d, &[T], &[T]),
        /// Drops a value.
        Pop "pop" (r#type: Type) = op(0x4e, &[T], &[]),
        /// Copies the top value.
        Dup "dup" (r#type: Type) = op(0x4f, &[T], &[T, T]),
        /// Replaces a reference by its field.
        Ldfld "ldfld" (r#type: Type, field: Name) = op(0x50, &[Ref], &[T]),
        /// Pushes a static field.
        Ldsfld "ldsfld" (r#type: Type, field: Name) = op(0x51, &[], &[T]),
        /// Stores into a field.
        Stfld "stfld" (r#type: Type, field: Name) = op(0x52, &[T, Ref], &[]),
        /// Stores into a static field.
        Stsfld "stsfld" (r#type: Type, field: Name) = op(0x53, &[T], &[]),
        /// Pops a boolean and jumps if it is true.
        Jif "jif" (target: Label) = op(0x54, &[Boolean], &[]).flow(Branch),
        /// Jumps.
        Br "br" (target: Label) = op(0x55, &[], &[]).flow(Jump),
        /// Pushes a number, a boolean or an address.
        Push "push" (r#type: BareType, value: Literal) = op(0x56, &[], &[T]),
        /// Casts a reference to another class.
        Castcls "castcls" (from: Name, to: Name) = op(0x57, &[Ref], &[Ref]).unimplemented(),
        /// Converts a value.
        Conv "conv" (from: BareType, to: BareType) = op(0x58, &[T], &[U]),
        /// Calls the delegate on the stack.
        Calldlg "calldlg" () = op(0x80, &[Passed, Delegate], &[Returned]).draft(),
        /// Makes a delegate of a reference and a virtual function.
        Wrapvftn "wrapvftn" () = op(0x81, &[Ref, Vftn], &[Delegate]).draft(),
        /// Makes a delegate of a static function.
        Wrapsftn "wrapsftn" () = op(0x82, &[Sftn], &[Delegate]).draft(),
        /// Pushes a delegate of an external function.
        Wrapext "wrapext" (function: Name) = op(0x83, &[], &[Delegate]).draft(),
        /// Stores through an argument that is an address.
        Starga "starga" (r#type: Type) = op(0x84, &[U16, T], &[]).indexes(IndexedBy::Arguments).draft(),
    }
    also known as {
        "return" => Ret, "jmp" | "jump" | "goto" => Br, "brtrue" | "jt" | "jnz" => Jif,
        "ceq" => Eq, "clt" => Lt, "cgt" => Gt, "castclass" => Castcls, "new" => Newobj,
        "ldind" => Load, "stind" => Store, "pushnull" => Ldnull, "drop" => Pop,
    }
}

pub(super) static DECODER: LazyLock<Decoder<Opcode>> =
    LazyLock::new(|| Decoder::new(|op: Opcode| Some(op.number())));

impl Opcode {
    /// Its number in a package.
    pub fn number(self) -> u8 {
        self.facts().number
    }

    /// The opcode that has `number`.
    pub fn from_number(number: u8) -> Option<Self> {
        DECODER.get(number)
    }

    /// Where control goes after it. A call counts as one step, since its function is on the stack.
    pub fn flow(self) -> Flow {
        self.facts().flow
    }

    /// The instruction that pushes the function which this one calls.
    pub(super) fn loader(self) -> Option<Self> {
        match self {
            Self::Call => Some(Self::Ldftn),
            Self::Callstatic => Some(Self::Ldsftn),
            Self::Callvirt => Some(Self::Ldvftn),
            _ => None,
        }
    }

    /// Whether its first operand is a data type, which text joins to the mnemonic with a dot.
    pub(super) fn is_typed(self) -> bool {
        self.slots()
            .first()
            .is_some_and(|slot| matches!(slot.kind, Kind::Type | Kind::Scalar | Kind::BareType))
    }

    /// The instruction as the text form writes it, with the names of its operands.
    pub fn text_form(self) -> String {
        let mut form = self.mnemonic().to_owned();
        for (position, slot) in self.slots().iter().enumerate() {
            form += if position == 0 && self.is_typed() { "." } else { " " };
            form += if slot.kind == Kind::Label { "." } else { "" };
            form += &format!("<{}>", slot.name);
        }
        form
    }
}
