//! The instruction set, in both dialects.

use std::sync::LazyLock;

use binspect_core::Flow::{self, Branch, Call, Jump, Next, Stop};
use binspect_core::yaml::named_serde;
use binspect_core::{Decoder, Diagnostic, Named, OpcodeTable, opcodes};

use self::Input::*;
use self::Output::*;

/// A numbering of the instructions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The table in NoKe's documentation.
    #[default]
    Documented,
    /// What the Endiver virtual machine runs.
    Endiver,
}

impl Named for Dialect {
    const ALL: &'static [Self] = &[Self::Documented, Self::Endiver];

    fn name(self) -> &'static str {
        match self {
            Self::Documented => "documented",
            Self::Endiver => "endiver",
        }
    }
}
named_serde!(Dialect "dialect");

impl Dialect {
    pub(super) fn decoder(self) -> &'static Decoder<Opcode> {
        static DECODERS: LazyLock<[Decoder<Opcode>; 2]> = LazyLock::new(|| {
            [Dialect::Documented, Dialect::Endiver].map(|d| Decoder::new(|op: Opcode| op.number(d)))
        });
        let [documented, endiver] = &*DECODERS;
        match self {
            Self::Documented => documented,
            Self::Endiver => endiver,
        }
    }
}

/// What an operand is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A register that the instruction reads.
    Register,
    /// A register that the instruction overwrites.
    Destination,
    /// An integer.
    Int,
    /// An integer, which text may give as a label to mean its address.
    Immediate,
    /// The number of a [`Signal`](super::Signal).
    SignalType,
    /// The position of a property among those of its signal.
    Property,
    /// A float.
    Float,
    /// A boolean.
    Bool,
    /// A string.
    String,
    /// The address of an instruction.
    Label,
}

impl Kind {
    /// What it is called in a message, with its article.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Register | Self::Destination => "a register",
            Self::Int => "an integer",
            Self::Immediate => "an integer or label",
            Self::SignalType => "a signal type",
            Self::Property => "a property",
            Self::Float => "a float",
            Self::Bool => "a boolean",
            Self::String => "a string",
            Self::Label => "a label",
        }
    }
}

pub struct Facts {
    documented: Option<u8>,
    endiver: Option<u8>,
    pub flow: Flow,
    /// What each register that it reads must hold, in the order of its operands.
    pub inputs: &'static [Input],
    pub output: Output,
}

/// What an instruction needs in a register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Anything,
    Number,
    /// A number or a string, and of two the same.
    Addend,
    /// A number that is not zero.
    Divisor,
    /// An integer that is not zero.
    Modulus,
    Integer,
    /// An integer, or a boolean where the dialect has them.
    Condition,
    LiveSignal,
    /// A value of the type of the property that it names.
    PropertyValue,
}

/// What an instruction puts in a register, which is its first operand unless that is said.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Output {
    Nothing,
    /// Its last operand.
    Constant,
    /// What it has read.
    Same,
    /// A string from two strings, an integer from integers, or else a float.
    Arithmetic,
    /// Whatever was in memory.
    Stored,
    NewSignal,
    DeletedSignal,
    /// The value of a property, in `$v0`.
    PropertyRead,
    /// An address in memory, in `$v0`.
    Allocated,
    /// The address to come back to, in `$ra`.
    ReturnAddress,
}

impl Facts {
    const fn does(self, inputs: &'static [Input], output: Output) -> Self {
        Self { inputs, output, ..self }
    }

    const fn reads(self, inputs: &'static [Input]) -> Self {
        self.does(inputs, Nothing)
    }
}

const fn each(documented: u8, endiver: u8, flow: Flow) -> Facts {
    Facts {
        documented: Some(documented),
        endiver: Some(endiver),
        flow,
        inputs: &[],
        output: Nothing,
    }
}

const fn both(number: u8, flow: Flow) -> Facts {
    each(number, number, flow)
}

const fn documented(number: u8, flow: Flow) -> Facts {
    Facts { endiver: None, ..both(number, flow) }
}

const fn endiver(number: u8, flow: Flow) -> Facts {
    Facts { documented: None, ..both(number, flow) }
}

opcodes! {
    /// A NoKe instruction, whatever its number in a [`Dialect`].
    enum Opcode: Kind, Facts {
        /// Sets `dest` to `left` plus `right`.
        Add "add" (dest: Destination, left: Register, right: Register) = both(0x00, Next).does(&[Addend, Addend], Arithmetic),
        /// Sets `dest` to `left` plus the number `right`.
        Addi "addi" (dest: Destination, left: Register, right: Int) = both(0x01, Next).does(&[Number], Arithmetic),
        /// Jumps if `left` equals `right`.
        Beq "beq" (left: Register, right: Register, target: Label) = both(0x02, Branch).reads(&[Condition, Condition]),
        /// Jumps if `value` is zero.
        Beqz "beqz" (value: Register, target: Label) = each(0x03, 0x08, Branch).reads(&[Condition]),
        /// Jumps if `left` is at least `right`.
        Bge "bge" (left: Register, right: Register, target: Label) = each(0x04, 0x03, Branch).reads(&[Condition, Condition]),
        /// Jumps if `value` is at least zero.
        Bgez "bgez" (value: Register, target: Label) = each(0x05, 0x09, Branch).reads(&[Condition]),
        /// Jumps if `left` is above `right`.
        Bgt "bgt" (left: Register, right: Register, target: Label) = each(0x06, 0x04, Branch).reads(&[Condition, Condition]),
        /// Jumps if `value` is above zero.
        Bgtz "bgtz" (value: Register, target: Label) = each(0x07, 0x0a, Branch).reads(&[Condition]),
        /// Jumps if `left` is at most `right`.
        Ble "ble" (left: Register, right: Register, target: Label) = each(0x08, 0x05, Branch).reads(&[Condition, Condition]),
        /// Jumps if `value` is at most zero.
        Blez "blez" (value: Register, target: Label) = each(0x09, 0x0b, Branch).reads(&[Condition]),
        /// Jumps if `left` is below `right`.
        Blt "blt" (left: Register, right: Register, target: Label) = each(0x0a, 0x06, Branch).reads(&[Condition, Condition]),
        /// Jumps if `value` is below zero.
        Bltz "bltz" (value: Register, target: Label) = each(0x0b, 0x0c, Branch).reads(&[Condition]),
        /// Jumps if `left` differs from `right`.
        Bne "bne" (left: Register, right: Register, target: Label) = each(0x0c, 0x07, Branch).reads(&[Condition, Condition]),
        /// Jumps if `value` is not zero.
        Bnez "bnez" (value: Register, target: Label) = both(0x0d, Branch).reads(&[Condition]),
        /// Frees instance memory, from `first` to `offset` past it.
        Del "del" (first: Register, offset: Int) = both(0x0e, Next).reads(&[Integer]),
        /// Sets `dest` to `left` divided by `right`.
        Div "div" (dest: Destination, left: Register, right: Register) = both(0x0f, Next).does(&[Number, Divisor], Arithmetic),
        /// Sets `dest` to `left` divided by the number `right`.
        Divi "divi" (dest: Destination, left: Register, right: Int) = both(0x10, Next).does(&[Number], Arithmetic),
        /// Finds an address with room for `size` values.
        Inst "inst" (size: Int) = both(0x11, Next).does(&[], Allocated),
        /// Jumps.
        J "j" (target: Label) = both(0x12, Jump),
        /// Jumps to the address in a register.
        Jr "jr" (address: Register) = both(0x13, Stop).reads(&[Integer]),
        /// Copies a register.
        La "la" (dest: Destination, source: Register) = documented(0x14, Next).does(&[Anything], Same),
        /// Loads a boolean.
        Lb "lb" (dest: Destination, value: Bool) = documented(0x15, Next).does(&[], Constant),
        /// Loads a float.
        Lf "lf" (dest: Destination, value: Float) = both(0x16, Next).does(&[], Constant),
        /// Loads an integer, or the address of a label.
        Li "li" (dest: Destination, value: Immediate) = both(0x17, Next).does(&[], Constant),
        /// Loads from instance memory.
        Lmem "lmem" (dest: Destination, offset: Int, address: Register) = both(0x18, Next).does(&[Integer], Stored),
        /// Prints a register.
        Log "log" (value: Register) = both(0x19, Next).reads(&[Anything]),
        /// Loads from the stack.
        Lst "lst" (dest: Destination, offset: Int, address: Register) = both(0x1a, Next).does(&[Integer], Stored),
        /// Loads a string.
        Lstr "lstr" (dest: Destination, value: String) = both(0x1b, Next).does(&[], Constant),
        /// Sets `dest` to `left` modulo `right`.
        Mod "mod" (dest: Destination, left: Register, right: Register) = both(0x1c, Next).does(&[Number, Modulus], Arithmetic),
        /// Sets `dest` to `left` modulo the number `right`.
        Modi "modi" (dest: Destination, left: Register, right: Int) = both(0x1d, Next).does(&[Number], Arithmetic),
        /// Sets `dest` to `left` times `right`.
        Mul "mul" (dest: Destination, left: Register, right: Register) = both(0x1e, Next).does(&[Number, Number], Arithmetic),
        /// Sets `dest` to `left` times the number `right`.
        Muli "muli" (dest: Destination, left: Register, right: Int) = both(0x1f, Next).does(&[Number], Arithmetic),
        /// Runs `target` on an event of a signal.
        Sbind "sbind" (signal: Register, property: Property, target: Label) = both(0x20, Next).reads(&[LiveSignal]),
        /// Copies a signal with its properties.
        Scopy "scopy" (dest: Destination, source: Register) = both(0x21, Next).does(&[LiveSignal], Same),
        /// Deletes a signal.
        Sdel "sdel" (signal: Destination) = both(0x22, Next).does(&[LiveSignal], DeletedSignal),
        /// Reads a property of a signal.
        Sget "sget" (signal: Register, property: Property) = both(0x23, Next).does(&[LiveSignal], PropertyRead),
        /// Sends a signal to the renderer.
        Slaunch "slaunch" (signal: Register) = both(0x24, Next).reads(&[LiveSignal]),
        /// Stores to instance memory.
        Smem "smem" (source: Register, offset: Int, address: Register) = both(0x25, Next).reads(&[Anything, Integer]),
        /// Makes a signal.
        Snew "snew" (signal: Destination, r#type: SignalType) = both(0x26, Next).does(&[], NewSignal),
        /// Sets a property to a boolean.
        Ssb "ssb" (signal: Register, property: Property, value: Bool) = both(0x27, Next).reads(&[LiveSignal]),
        /// Sets a property from a register.
        Sset "sset" (signal: Register, property: Property, value: Register) = both(0x28, Next).reads(&[LiveSignal, PropertyValue]),
        /// Sets a property to a float.
        Ssf "ssf" (signal: Register, property: Property, value: Float) = both(0x29, Next).reads(&[LiveSignal]),
        /// Sets a property to an integer.
        Ssi "ssi" (signal: Register, property: Property, value: Int) = both(0x2a, Next).reads(&[LiveSignal]),
        /// Sets a property to a string.
        Sss "sss" (signal: Register, property: Property, value: String) = both(0x2b, Next).reads(&[LiveSignal]),
        /// Stores to the stack.
        Sst "sst" (source: Register, offset: Int, address: Register) = both(0x2c, Next).reads(&[Anything, Integer]),
        /// Ends the program.
        Stop "stop" () = both(0x2d, Stop),
        /// Sets `dest` to `left` minus `right`.
        Sub "sub" (dest: Destination, left: Register, right: Register) = both(0x2e, Next).does(&[Number, Number], Arithmetic),
        /// Sets `dest` to `left` minus the number `right`.
        Subi "subi" (dest: Destination, left: Register, right: Int) = both(0x2f, Next).does(&[Number], Arithmetic),
        /// Copies a register.
        Copy "copy" (dest: Destination, source: Register) = endiver(0x14, Next).does(&[Anything], Same),
        /// Puts the return address in `$ra` and jumps.
        Jal "jal" (target: Label) = endiver(0x30, Call).does(&[], ReturnAddress),
    }
    also known as {
        "move" | "mov" | "mv" => La, "jmp" | "jump" | "goto" | "b" | "br" => J, "call" => Jal,
        "ret" | "return" => Jr, "halt" | "exit" | "end" => Stop, "print" => Log, "rem" => Mod,
        "mult" => Mul, "lw" | "load" => Lmem, "sw" | "store" => Smem, "push" => Sst, "pop" => Lst,
        "jz" => Beqz, "jnz" => Bnez,
    }
}

impl Opcode {
    /// Its number in `dialect`, if the dialect has it.
    pub fn number(self, dialect: Dialect) -> Option<u8> {
        match dialect {
            Dialect::Documented => self.facts().documented,
            Dialect::Endiver => self.facts().endiver,
        }
    }

    /// The opcode that has `number` in `dialect`.
    pub fn from_number(number: u8, dialect: Dialect) -> Option<Self> {
        dialect.decoder().get(number)
    }

    /// Where control goes after it.
    pub fn flow(self) -> Flow {
        self.facts().flow
    }

    /// Whether its first register is one that it reads, and not only one that it writes.
    #[inline]
    pub(super) fn reads_first(self) -> bool {
        !matches!(self.facts().output, Constant | Same | Arithmetic | Stored | NewSignal)
    }

    /// Whether Endiver has code for it, and not only a number.
    pub(super) fn is_in_endiver(self) -> bool {
        !matches!(self.facts().endiver, None | Some(0x0e | 0x11 | 0x18 | 0x1a | 0x20..=0x2b))
    }

    /// Itself, or what `dialect` calls the same instruction.
    pub(super) fn in_dialect(self, dialect: Dialect) -> Self {
        match (self, dialect) {
            (Self::La, Dialect::Endiver) => Self::Copy,
            (Self::Copy, Dialect::Documented) => Self::La,
            _ => self,
        }
    }
}

impl std::fmt::Display for Dialect {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Dialect {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::named("dialect", name)
    }
}
