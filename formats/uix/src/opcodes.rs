//! The instruction set: 47 opcodes, and a mnemonic for each of the 18 operations of `OPR`.

use std::sync::LazyLock;

use binspect_core::Flow::{self, Branch, Jump, Next, Stop};
use binspect_core::{Decoder, OpcodeTable, opcodes};

/// What an operand is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// An imported type.
    Type,
    /// An imported constructor.
    Constructor,
    /// An imported property.
    Property,
    /// A property, or none when the object itself is the collection.
    Collection,
    /// An imported method.
    Method,
    /// A constant.
    Constant,
    /// A constant that must be a String.
    Key,
    /// A symbol reference of the export that owns the code.
    Symbol,
    /// A value of the type before it.
    Blob,
    /// The number of an operator.
    Operation,
    /// Where a jump leads.
    Target,
    /// A count of listeners.
    Count,
    /// The number of a listener.
    Listener,
    /// What a listener watches.
    Watch,
    /// A property, event or symbol, as the operand before it says.
    Watched,
    /// Code that a listener runs.
    Script,
    /// The number of a breakpoint.
    Breakpoint,
}

impl Kind {
    /// Whether it is a position in a table or among the symbols.
    pub(crate) fn is_index(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Type | Constructor | Property | Collection | Method | Constant | Key | Symbol | Watched
        )
    }
}

pub struct Facts {
    pub number: u8,
    /// The operation that a mnemonic for `OPR` implies.
    pub operation: Option<u8>,
    /// How many values it needs on the stack, besides the arguments of what it calls.
    pub takes: u8,
    /// How many it leaves in their place, if what it calls returns one.
    pub leaves: u8,
    /// Whether it only leaves values that it has taken. Otherwise the top one is new.
    pub only_keeps: bool,
    pub flow: Flow,
}

const fn op(number: u8, takes: u8, leaves: u8) -> Facts {
    Facts { number, operation: None, takes, leaves, only_keeps: false, flow: Next }
}

const fn operator(operation: u8, takes: u8) -> Facts {
    Facts { operation: Some(operation), ..op(0x1c, takes, 1) }
}

impl Facts {
    const fn keeps(self) -> Self {
        Self { only_keeps: true, ..self }
    }

    const fn flow(self, flow: Flow) -> Self {
        Self { flow, ..self }
    }
}

opcodes! {
    /// A UIX instruction.
    enum Opcode: Kind, Facts {
        /// Makes an object with the default constructor.
        Construct "COBJ" (r#type: Type) = op(0x01, 0, 1),
        /// Makes an object of the popped type, in place of `type`.
        ConstructIndirect "COBJI" (r#type: Type) = op(0x02, 1, 1),
        /// Makes an object from popped arguments.
        ConstructWith "COBP" (r#type: Type, constructor: Constructor) = op(0x03, 0, 1),
        /// Makes an object by converting a string constant.
        ConstructFromString "CSTR" (r#type: Type, constant: Key) = op(0x04, 0, 1),
        /// Makes an object from the blob that follows.
        ConstructFromBlob "CBIN" (r#type: Type, value: Blob) = op(0x05, 0, 1),
        /// Finishes the construction of the top object.
        Initialize "INIT" (r#type: Type) = op(0x06, 1, 1).keeps(),
        /// As `INIT`, with the type popped first.
        InitializeIndirect "INITI" () = op(0x07, 2, 1).keeps(),
        /// Pushes the value of a symbol.
        LoadSymbol "LSYM" (symbol: Symbol) = op(0x08, 0, 1),
        /// Pops a value into a symbol.
        WriteSymbol "WSYM" (symbol: Symbol) = op(0x09, 1, 0),
        /// Copies the top value into a symbol.
        WriteSymbolPeek "WSYMP" (symbol: Symbol) = op(0x0a, 1, 1).keeps(),
        /// Ends the life of a scoped local.
        ClearSymbol "CSYM" (symbol: Symbol) = op(0x0b, 0, 0),
        /// Pops a value into a property of the object under it.
        InitializeProperty "PINI" (property: Property) = op(0x0c, 2, 1).keeps(),
        /// As `PINI`, with the type popped first.
        InitializePropertyIndirect "PINII" (property: Property) = op(0x0d, 3, 1).keeps(),
        /// Pops a value onto the end of a list.
        ListAdd "PLAD" (property: Collection) = op(0x0e, 2, 1).keeps(),
        /// Pops a value into a dictionary under `key`.
        DictionaryAdd "PDAD" (property: Collection, key: Key) = op(0x0f, 2, 1).keeps(),
        /// Pops an object and sets its property to the top value.
        Assign "PASS" (property: Property) = op(0x10, 2, 1).keeps(),
        /// Sets a static property to the top value.
        AssignStatic "PASST" (property: Property) = op(0x11, 1, 1).keeps(),
        /// Replaces an object by its property.
        Get "PGET" (property: Property) = op(0x12, 1, 1),
        /// Pushes a property of the top object.
        GetPeek "PGETP" (property: Property) = op(0x13, 1, 2),
        /// Pushes a static property.
        GetStatic "PGETT" (property: Property) = op(0x14, 0, 1),
        /// Pops arguments and an object, and calls its method.
        Invoke "MINV" (method: Method) = op(0x15, 1, 1),
        /// As `MINV`, leaving the object.
        InvokePeek "MINVP" (method: Method) = op(0x16, 1, 2),
        /// Pops arguments and calls a static method.
        InvokeStatic "MINVT" (method: Method) = op(0x17, 0, 1),
        /// As `MINV`, with the last argument as the result.
        InvokeKeepLast "MINVA" (method: Method) = op(0x18, 1, 1),
        /// As `MINVT`, with the last argument as the result.
        InvokeStaticKeepLast "MINVAT" (method: Method) = op(0x19, 0, 1),
        /// Fails unless the top value is of the type.
        VerifyCast "VTC" (r#type: Type) = op(0x1a, 1, 1),
        /// Converts the top value.
        Convert "CON" (to: Type, from: Type) = op(0x1b, 1, 1),
        /// Applies an operator by number, as `type` defines it.
        Operation "OPR" (r#type: Type, operation: Operation) = op(0x1c, 2, 1),
        /// Replaces a value by whether it is of the type.
        Is "ISC" (r#type: Type) = op(0x1d, 1, 1),
        /// Replaces a value by null unless it is of the type.
        As "ASC" (r#type: Type) = op(0x1e, 1, 1),
        /// Pushes a type.
        TypeOf "TYP" (r#type: Type) = op(0x1f, 0, 1),
        /// Pushes null.
        PushNull "PSHN" () = op(0x20, 0, 1),
        /// Pushes a constant.
        PushConstant "PSHC" (constant: Constant) = op(0x21, 0, 1),
        /// Pushes the current instance.
        PushThis "PSHT" () = op(0x22, 0, 1),
        /// Pops a value.
        Discard "DIS" () = op(0x23, 1, 0),
        /// Returns the popped value.
        Return "RET" () = op(0x24, 1, 0).flow(Stop),
        /// Returns nothing.
        ReturnVoid "RETV" () = op(0x25, 0, 0).flow(Stop),
        /// Pops a value and jumps if it is false.
        JumpIfFalse "JMPF" (target: Target) = op(0x26, 1, 0).flow(Branch),
        /// Jumps if the top value is false.
        JumpIfFalsePeek "JMPFP" (target: Target) = op(0x27, 1, 1).keeps().flow(Branch),
        /// Jumps if the top value is true.
        JumpIfTruePeek "JMPTP" (target: Target) = op(0x28, 1, 1).keeps().flow(Branch),
        /// Jumps if a dictionary has `key`.
        JumpIfContains "JMPD" (property: Collection, key: Key, target: Target) = op(0x29, 1, 1).keeps().flow(Branch),
        /// Jumps if the top value is null.
        JumpIfNullPeek "JMPNP" (target: Target) = op(0x2a, 1, 1).keeps().flow(Branch),
        /// Jumps.
        Jump "JMP" (target: Target) = op(0x2b, 0, 0).flow(Jump),
        /// Makes room for listeners.
        ReserveListeners "CLIS" (count: Count) = op(0x2c, 0, 0),
        /// Runs `handler` when a property, event or symbol changes.
        Listen "LIS" (listener: Listener, kind: Watch, watched: Watched, handler: Script) = op(0x2d, 1, 1).keeps(),
        /// As `LIS`, and runs `refresh` to listen anew.
        ListenAndRefresh "LISD" (listener: Listener, kind: Watch, watched: Watched, handler: Script, refresh: Script) = op(0x2e, 1, 1).keeps(),
        /// Enters the debugger.
        Break "DBG" (breakpoint: Breakpoint) = op(0x2f, 0, 0),
        /// Sum: `OPR` with operation 1.
        Add "ADD" (r#type: Type) = operator(1, 2),
        /// Difference: `OPR` with operation 2.
        Subtract "SUB" (r#type: Type) = operator(2, 2),
        /// Product: `OPR` with operation 3.
        Multiply "MUL" (r#type: Type) = operator(3, 2),
        /// Quotient: `OPR` with operation 4.
        Divide "DIV" (r#type: Type) = operator(4, 2),
        /// Remainder: `OPR` with operation 5.
        Modulo "MOD" (r#type: Type) = operator(5, 2),
        /// Logical and: `OPR` with operation 6.
        And "AND" (r#type: Type) = operator(6, 2),
        /// Logical or: `OPR` with operation 7.
        Or "ORR" (r#type: Type) = operator(7, 2),
        /// Equal: `OPR` with operation 8.
        Equal "REQ" (r#type: Type) = operator(8, 2),
        /// Not equal: `OPR` with operation 9.
        NotEqual "RNE" (r#type: Type) = operator(9, 2),
        /// Less than: `OPR` with operation 10.
        Less "RLT" (r#type: Type) = operator(10, 2),
        /// Greater than: `OPR` with operation 11.
        Greater "RGT" (r#type: Type) = operator(11, 2),
        /// At most: `OPR` with operation 12.
        LessOrEqual "RLE" (r#type: Type) = operator(12, 2),
        /// At least: `OPR` with operation 13.
        GreaterOrEqual "RGE" (r#type: Type) = operator(13, 2),
        /// `OPR` with operation 14, which no type implements: it pushes null.
        IsOperator "RIS" (r#type: Type) = operator(14, 2),
        /// Logical not: `OPR` with operation 15.
        Not "NOT" (r#type: Type) = operator(15, 1),
        /// Negation: `OPR` with operation 16.
        Negate "NEG" (r#type: Type) = operator(16, 1),
        /// `OPR` with operation 17, which no type implements: it pushes null.
        Increment "INC" (r#type: Type) = operator(17, 1),
        /// `OPR` with operation 18, which no type implements: it pushes null.
        Decrement "DEC" (r#type: Type) = operator(18, 1),
    }
    // Iris's own names, where they are not those of the variants.
    also known as {
        "ConstructObject" => Construct, "ConstructObjectIndirect" => ConstructIndirect,
        "ConstructObjectParam" => ConstructWith, "ConstructFromBinary" => ConstructFromBlob,
        "InitializeInstance" => Initialize, "InitializeInstanceIndirect" => InitializeIndirect,
        "LookupSymbol" => LoadSymbol, "PropertyInitialize" => InitializeProperty,
        "PropertyInitializeIndirect" => InitializePropertyIndirect, "PropertyListAdd" => ListAdd,
        "PropertyDictionaryAdd" => DictionaryAdd, "PropertyAssign" => Assign,
        "PropertyAssignStatic" => AssignStatic, "PropertyGet" => Get, "PropertyGetPeek" => GetPeek,
        "PropertyGetStatic" => GetStatic, "MethodInvoke" | "call" => Invoke,
        "MethodInvokePeek" => InvokePeek, "MethodInvokeStatic" => InvokeStatic,
        "MethodInvokePushLastParam" => InvokeKeepLast,
        "MethodInvokeStaticPushLastParam" => InvokeStaticKeepLast, "VerifyTypeCast" => VerifyCast,
        "ConvertType" => Convert, "IsCheck" => Is, "DiscardValue" | "pop" => Discard,
        "ReturnValue" => Return, "JumpIfDictionaryContains" => JumpIfContains,
        "ConstructListenerStorage" => ReserveListeners, "DestructiveListen" => ListenAndRefresh,
        "EnterDebugState" => Break, "push" => PushConstant,
    }
}

pub(super) static DECODER: LazyLock<Decoder<Opcode>> =
    LazyLock::new(|| Decoder::new(|op: Opcode| Some(op.facts().number)));

impl Opcode {
    /// Its number in a file. The operators share that of `OPR`.
    pub fn number(self) -> u8 {
        self.facts().number
    }

    /// The opcode that has `number`. For that of the operators it is `OPR`.
    pub fn from_number(number: u8) -> Option<Self> {
        DECODER.get(number)
    }

    /// Where control goes after it. A call counts as one step, since its method is imported.
    pub fn flow(self) -> Flow {
        self.facts().flow
    }

    /// The number of the operation that it stands for, if it is a mnemonic for `OPR`.
    pub fn operation(self) -> Option<u8> {
        self.facts().operation
    }

    /// The mnemonic for `OPR` with this operation.
    pub fn operator(operation: u8) -> Option<Self> {
        static OPERATORS: LazyLock<Decoder<Opcode>> =
            LazyLock::new(|| Decoder::new(|op: Opcode| op.facts().operation));
        OPERATORS.get(operation)
    }
}
