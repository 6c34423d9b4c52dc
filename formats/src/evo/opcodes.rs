//! The instruction set.

use std::sync::LazyLock;

use crate::program::{Decoder, OpcodeTable, opcodes};
use crate::record::Flow;
use crate::record::Flow::{Branch, Jump, Next, Stop};

/// The functions of the VM, from number 0.
pub(super) const INTRINSICS: [&str; 8] =
    ["PutChar", "GetChar", "MemSet", "ItNotInRange", "DebugInt", "DebugBool", "MAlloc", "Free"];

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

/// What the index on top of the stack counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Frame {
    Locals,
    Arguments,
}

pub(crate) struct Facts {
    pub number: u8,
    pub flow: Flow,
    pub frame: Option<Frame>,
    /// Only the draft has the instruction, and its number is binspect's.
    pub is_draft: bool,
}

const fn op(number: u8) -> Facts {
    Facts { number, flow: Next, frame: None, is_draft: false }
}

impl Facts {
    const fn flow(self, flow: Flow) -> Self {
        Self { flow, ..self }
    }

    const fn indexes(self, frame: Frame) -> Self {
        Self { frame: Some(frame), ..self }
    }

    const fn draft(self) -> Self {
        Self { is_draft: true, ..self }
    }
}

opcodes! {
    /// An evoBasic instruction.
    enum Opcode: Kind, Facts {
        /// Does nothing.
        Nop "nop" () = op(0x23),
        /// Returns.
        Ret "ret" () = op(0x24).flow(Stop),
        /// Calls the virtual function on the stack.
        Callvirt "callvirt" () = op(0x25),
        /// Calls the static function on the stack.
        Callstatic "callstatic" () = op(0x26),
        /// Calls the method on the stack.
        Call "call" () = op(0x27),
        /// Pushes a null reference.
        Ldnull "ldnull" () = op(0x28),
        /// Logical and.
        And "and" () = op(0x29),
        /// Logical or.
        Or "or" () = op(0x2a),
        /// Logical exclusive or.
        Xor "xor" () = op(0x2b),
        /// Replaces the index of a local by its address.
        Ldloca "ldloca" () = op(0x2c).indexes(Frame::Locals),
        /// Replaces the index of an argument by its address.
        Ldarga "ldarga" () = op(0x2d).indexes(Frame::Arguments),
        /// Replaces an array and an index by the address of the element.
        Ldelema "ldelema" (r#type: Type) = op(0x2e),
        /// Logical not.
        Not "not" () = op(0x2f),
        /// Pushes a method.
        Ldftn "ldftn" (function: Name) = op(0x30),
        /// Pushes a static function.
        Ldsftn "ldsftn" (function: Name) = op(0x31),
        /// Pushes a virtual function.
        Ldvftn "ldvftn" | "ldvirtftn" (function: Name) = op(0x32),
        /// Pushes a declared constant.
        Ldc "ldc" (constant: Name) = op(0x33),
        /// Makes an object.
        Newobj "newobj" (constructor: Name) = op(0x34),
        /// Calls an external function.
        Invoke "invoke" (function: Name) = op(0x35),
        /// Calls a function of the VM.
        Intrinsic "intrinsic" (function: Intrinsic) = op(0x36),
        /// Replaces a reference by the address of its field.
        Ldflda "ldflda" (field: Name) = op(0x37),
        /// Pushes the address of a static field.
        Ldsflda "ldsflda" (field: Name) = op(0x38),
        /// Replaces an array and an index by the element.
        Ldelem "ldelem" (r#type: Type) = op(0x39),
        /// Stores into an element of an array.
        Stelem "stelem" (r#type: Type) = op(0x3a),
        /// Replaces the index of an argument by its value.
        Ldarg "ldarg" (r#type: Type) = op(0x3c).indexes(Frame::Arguments),
        /// Replaces an address by the value there.
        Load "load" (r#type: Type) = op(0x3d),
        /// Stores into an argument.
        Starg "starg" (r#type: Type) = op(0x3e).indexes(Frame::Arguments),
        /// Stores at an address.
        Store "store" (r#type: Type) = op(0x3f),
        /// Replaces the index of a local by its value.
        Ldloc "ldloc" (r#type: Type) = op(0x40).indexes(Frame::Locals),
        /// Stores into a local.
        Stloc "stloc" (r#type: Type) = op(0x41).indexes(Frame::Locals),
        /// Sum.
        Add "add" (r#type: Scalar) = op(0x42),
        /// Difference.
        Sub "sub" (r#type: Scalar) = op(0x43),
        /// Product.
        Mul "mul" (r#type: Scalar) = op(0x44),
        /// Quotient.
        Div "div" (r#type: Scalar) = op(0x45),
        /// Floating-point quotient.
        Fdiv "fdiv" (r#type: Scalar) = op(0x46),
        /// Equal.
        Eq "eq" (r#type: Type) = op(0x47),
        /// Not equal.
        Ne "ne" (r#type: Type) = op(0x48),
        /// Less than.
        Lt "lt" (r#type: Scalar) = op(0x49),
        /// Greater than.
        Gt "gt" (r#type: Scalar) = op(0x4a),
        /// At most.
        Le "le" (r#type: Scalar) = op(0x4b),
        /// At least.
        Ge "ge" (r#type: Scalar) = op(0x4c),
        /// Negation.
        Neg "neg" (r#type: Scalar) = op(0x4d),
        /// Drops a value.
        Pop "pop" (r#type: Type) = op(0x4e),
        /// Copies the top value.
        Dup "dup" (r#type: Type) = op(0x4f),
        /// Replaces a reference by its field.
        Ldfld "ldfld" (r#type: Type, field: Name) = op(0x50),
        /// Pushes a static field.
        Ldsfld "ldsfld" (r#type: Type, field: Name) = op(0x51),
        /// Stores into a field.
        Stfld "stfld" (r#type: Type, field: Name) = op(0x52),
        /// Stores into a static field.
        Stsfld "stsfld" (r#type: Type, field: Name) = op(0x53),
        /// Pops a boolean and jumps if it is true.
        Jif "jif" (target: Label) = op(0x54).flow(Branch),
        /// Jumps.
        Br "br" (target: Label) = op(0x55).flow(Jump),
        /// Pushes a number or boolean.
        Push "push" (r#type: BareType, value: Literal) = op(0x56),
        /// Casts a reference to another class.
        Castcls "castcls" (from: Name, to: Name) = op(0x57),
        /// Converts a value.
        Conv "conv" (from: BareType, to: BareType) = op(0x58),
        /// Calls the delegate on the stack.
        Calldlg "calldlg" () = op(0x80).draft(),
        /// Makes a delegate of a reference and a virtual function.
        Wrapvftn "wrapvftn" () = op(0x81).draft(),
        /// Makes a delegate of a static function.
        Wrapsftn "wrapsftn" () = op(0x82).draft(),
        /// Pushes a delegate of an external function.
        Wrapext "wrapext" (function: Name) = op(0x83).draft(),
        /// Stores through an argument that is an address.
        Starga "starga" (r#type: Type) = op(0x84).indexes(Frame::Arguments).draft(),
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
    pub(crate) fn text_form(self) -> String {
        let mut form = self.mnemonic().to_owned();
        for (position, slot) in self.slots().iter().enumerate() {
            form += if position == 0 && self.is_typed() { "." } else { " " };
            form += if slot.kind == Kind::Label { "." } else { "" };
            form += &format!("<{}>", slot.name);
        }
        form
    }
}
