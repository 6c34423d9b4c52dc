//! The bytes: everything starts with a one-byte tag, and numbers are little-endian.

mod sequences;

use std::io::{Read, Seek};

use binrw::{BinResult, BinWrite};

use self::sequences::Tagged;
pub(super) use self::sequences::{Code, Maybe, Members, Name, While, too_deep};
use super::check::UNTYPED_PUSH;
use super::opcodes::{DECODER, Kind, Opcode};
use crate::opcode::OpcodeByte;
use crate::text::{Named, named_serde};
use crate::wire::{self, At, Field, Operands, Trace, choice, layout, scalars, tags};
use crate::{Float32, Float64, Role, Value};

layout! {
    struct Package {
        package: PackageTag,
        tokens: While<At<Token>>,
        dependencies: While<Dependency>,
        #[br(args(0))]
        members: Members,
        end: End,
    }

    record Token {
        kind: TokenKind,
        index: TokenNumber,
        #[br(if(kind == TokenKind::Text))]
        text: Option<Name>,
        #[br(if(kind == TokenKind::Path))]
        parts: Option<While<TokenRef>>,
        end: End,
    }

    record Dependency {
        tag: DependencyTag,
        name: TokenRef,
    }

    record Member(depth: usize) {
        kind: MemberKind,
        #[br(if(kind.may_be_doubled()), args(kind))]
        doubled_kind: Option<Doubled>,
        access: Access,
        name: TokenRef,
        #[br(if(kind == MemberKind::Class))]
        extends: Option<TokenRef>,
        #[br(if(kind == MemberKind::Class))]
        implements: Option<While<Implements>>,
        #[br(if(kind.has_members()), args(depth.saturating_add(1)))]
        members: Option<Members>,
        #[br(if(kind == MemberKind::Enum))]
        pairs: Option<While<At<Pair>>>,
        #[br(if(kind.is_field()))]
        r#type: Option<TokenRef>,
        #[br(if(kind.has_signature()))]
        parameters: Option<While<Parameter>>,
        #[br(if(kind.has_signature()))]
        result: Option<Maybe<ResultType>>,
        #[br(if(kind.has_body()))]
        locals: Option<While<Local>>,
        #[br(if(kind.has_body()))]
        body: Option<Body>,
        #[br(if(kind == MemberKind::External))]
        library: Option<TokenRef>,
        #[br(if(kind == MemberKind::External))]
        alias: Option<TokenRef>,
        #[br(if(kind.has_members() || kind == MemberKind::Enum))]
        end: Option<End>,
    }

    struct Implements {
        tag: ImplementsTag,
        interface: TokenRef,
    }

    struct Pair {
        /// The compiler leaves this out.
        tag: Maybe<PairTag>,
        name: TokenRef,
        value: u32,
    }

    struct Parameter {
        kind: ParameterKind,
        name: TokenRef,
        r#type: TokenRef,
        passing: Passing,
        #[br(if(kind == ParameterKind::Optional))]
        default: Option<Body>,
    }

    struct ResultType {
        tag: ResultTag,
        r#type: TokenRef,
    }

    struct Local {
        tag: LocalTag,
        name: TokenRef,
        r#type: TokenRef,
    }

    struct Body {
        tag: BodyTag,
        length: At<Length>,
        #[br(args(length.0))]
        code: At<Code>,
        end: End,
    }

    record Instruction {
        #[br(args(&DECODER))]
        opcode: OpcodeByte<Opcode>,
        #[br(args(opcode.slots()))]
        operands: Operands<Operand, 2>,
    }

    struct Type {
        r#type: DataType,
        #[br(if(r#type.is_composite()))]
        of: Option<TokenRef>,
    }
}

choice! {
    enum Operand(kind: Kind, pushed: DataType) {
        Name(TokenRef) if Kind::Name,
        Type(Type) if Kind::Type | Kind::Scalar,
        BareType(DataType) if Kind::BareType,
        Literal(Literal, pushed) if Kind::Literal,
        Intrinsic(u8) if Kind::Intrinsic,
        Label(Address) if Kind::Label,
    }
}

choice! {
    enum Literal(r#type: DataType) {
        I8(i8) if DataType::I8,
        I16(i16) if DataType::I16,
        I32(i32) if DataType::I32,
        I64(i64) if DataType::I64,
        U8(u8) if DataType::U8 | DataType::Boolean,
        U16(u16) if DataType::U16,
        U32(u32) if DataType::U32,
        U64(u64) if DataType::U64,
        F32(Float32) if DataType::F32,
        F64(Float64) if DataType::F64,
        Unknown(NoWidth, r#type) if _,
    }
}

impl wire::Operand for Operand {
    type Kind = Kind;

    fn args(kind: Kind, before: &[Self]) -> Self::Args<'static> {
        match before {
            [Self::BareType(pushed)] => (kind, *pushed),
            _ => (kind, DataType::default()),
        }
    }
}

scalars! {
    /// The position of a token in the table, which the token states itself.
    TokenNumber(u64): Size;
    /// The size of a body's instructions in bytes.
    Length(u64): Size;
    /// An offset from a body's first instruction.
    Address(u64): Label;
}

tags! {
    pub(crate) enum End: u8, Tag { #[default] End = 0x00 "end", }
    pub(crate) enum DependencyTag: u8, Tag { #[default] Tag = 0x01 "dependency", }
    pub(crate) enum TokenKind: u8, Tag { #[default] Text = 0x02 "text", Path = 0x03 "path", }
    pub(crate) enum TokenTag: u8, Tag { #[default] Tag = 0x04 "token", }
    pub(crate) enum ImplementsTag: u8, Tag { #[default] Tag = 0x09 "implements", }
    pub(crate) enum PackageTag: u8, Tag { #[default] Tag = 0x0c "package", }
    pub(crate) enum PairTag: u8, Tag { #[default] Tag = 0x1a "pair", }
    pub(crate) enum LocalTag: u8, Tag { #[default] Tag = 0x1e "local", }
    pub(crate) enum ResultTag: u8, Tag { #[default] Tag = 0x1f "result", }
    pub(crate) enum Passing: u8, Tag { ByReference = 0x20 "by reference", #[default] ByValue = 0x21 "by value", }
    pub(crate) enum BodyTag: u8, Tag { #[default] Tag = 0x22 "body", }

    /// Who may use a member.
    #[non_exhaustive]
    pub enum Access: u8, Tag {
        Protected = 0x05 "protected",
        Private = 0x06 "private",
        #[default]
        Public = 0x07 "public",
    }

    /// What a member is.
    #[non_exhaustive]
    pub enum MemberKind: u8, Tag {
        Class = 0x0d "class",
        #[default]
        Module = 0x0e "module",
        Interface = 0x0f "interface",
        Enum = 0x10 "enum",
        Record = 0x11 "record",
        Method = 0x12 "method",
        Virtual = 0x13 "virtual",
        Static = 0x14 "static",
        Constructor = 0x15 "constructor",
        External = 0x16 "external",
        InterfaceFunction = 0x17 "interface_function",
        Field = 0x18 "field",
        StaticField = 0x19 "static_field",
    }

    /// How a parameter is given.
    #[non_exhaustive]
    pub enum ParameterKind: u8, Tag {
        #[default]
        Regular = 0x1b "regular",
        Optional = 0x1c "optional",
        Array = 0x1d "array",
    }

    /// The type of the values that an instruction works on.
    #[non_exhaustive]
    pub enum DataType: u8, Tag {
        #[default]
        I8 = 0x59 "i8",
        I16 = 0x5a "i16",
        I32 = 0x5b "i32",
        I64 = 0x5c "i64",
        U8 = 0x5d "u8",
        U16 = 0x5e "u16",
        U32 = 0x5f "u32",
        U64 = 0x60 "u64",
        F32 = 0x61 "f32",
        F64 = 0x62 "f64",
        Ref = 0x63 "ref",
        Ftn = 0x64 "ftn",
        Vftn = 0x65 "vftn",
        Sftn = 0x66 "sftn",
        Record = 0x67 "record",
        Array = 0x68 "array",
        Boolean = 0x69 "boolean",
        Character = 0x6a "character",
        Delegate = 0x6b "delegate",
    }
}
named_serde!(Access "access", MemberKind "kind of member", ParameterKind "kind of parameter", DataType "data type");

macro_rules! tagged {
    ($($type:ty: $($tag:ident)|*,)*) => {$(
        impl Tagged for $type {
            fn starts_with(byte: u8) -> bool {
                $($tag::from_number(byte).is_some())||*
            }
        }
    )*};
}
tagged! {
    At<Token>: TokenKind,
    TokenRef: TokenTag,
    Dependency: DependencyTag,
    Implements: ImplementsTag,
    At<Pair>: PairTag | TokenTag,
    PairTag: PairTag,
    Parameter: ParameterKind,
    ResultType: ResultTag,
    Local: LocalTag,
}

impl MemberKind {
    pub(super) fn has_members(self) -> bool {
        matches!(self, Self::Class | Self::Module | Self::Interface | Self::Record)
    }

    pub(super) fn is_field(self) -> bool {
        matches!(self, Self::Field | Self::StaticField)
    }

    pub(super) fn has_body(self) -> bool {
        matches!(self, Self::Method | Self::Virtual | Self::Static | Self::Constructor)
    }

    pub(super) fn has_signature(self) -> bool {
        self.has_body() || matches!(self, Self::External | Self::InterfaceFunction)
    }

    /// Whether the compiler writes its tag twice.
    pub(super) fn may_be_doubled(self) -> bool {
        matches!(self, Self::Enum | Self::Interface)
    }
}

impl DataType {
    pub(super) fn is_composite(self) -> bool {
        matches!(self, Self::Record | Self::Array)
    }

    pub(super) fn is_scalar(self) -> bool {
        !self.is_composite()
            && !matches!(self, Self::Ref | Self::Ftn | Self::Vftn | Self::Sftn | Self::Delegate)
    }
}

/// A tag and the position of a token, shown as one span.
#[derive(BinWrite, Clone, Copy, Debug, Default)]
pub(crate) struct TokenRef {
    tag: TokenTag,
    pub index: u64,
}

impl TokenRef {
    pub const SIZE: usize = size_of::<u8>() + size_of::<u64>();

    pub fn new(index: usize) -> Self {
        Self { tag: TokenTag::Tag, index: index as u64 }
    }
}

impl Field for TokenRef {
    type Args<'a> = ();

    fn read<R: Read + Seek>(reader: &mut R, trace: Trace<'_>, (): ()) -> BinResult<Self> {
        let (start, quiet) = (wire::position(reader)?, Trace::default());
        let token = Self { tag: quiet.read(reader, ())?, index: quiet.read(reader, ())? };
        trace.span::<Self>(
            start..wire::position(reader)?,
            Role::Reference,
            Value::Unsigned(token.index),
            "",
        );
        Ok(token)
    }
}

/// A member's tag for a second time, if it is there.
#[derive(BinWrite, Clone, Copy, Debug, Default)]
pub(crate) struct Doubled(pub Option<MemberKind>);

impl Field for Doubled {
    type Args<'a> = (MemberKind,);

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        (kind,): Self::Args<'_>,
    ) -> BinResult<Self> {
        let is_there = sequences::peek(reader) == Some(kind.number());
        is_there.then(|| trace.read(reader, ())).transpose().map(Self)
    }
}

/// The value of a type that has no literals, which cannot be read.
#[derive(BinWrite, Clone, Copy, Debug, Default)]
pub(crate) struct NoWidth;

impl Field for NoWidth {
    type Args<'a> = (DataType,);

    fn read<R: Read + Seek>(
        reader: &mut R,
        _: Trace<'_>,
        (r#type,): Self::Args<'_>,
    ) -> BinResult<Self> {
        let end = wire::position(reader)?;
        let diagnostic = UNTYPED_PUSH.at(end.saturating_sub(1)..end);
        Err(wire::fault(diagnostic.versus("a number or boolean", r#type.name())))
    }
}

impl Instruction {
    /// How many of its bytes the compiler fails to count: the token of a field's composite type.
    pub fn uncounted(&self) -> usize {
        match &*self.operands {
            [Operand::Type(Type { of: Some(_), .. }), Operand::Name(_)] => TokenRef::SIZE,
            _ => 0,
        }
    }

    pub fn address(&self) -> Option<usize> {
        match &*self.operands {
            [Operand::Label(address)] => Some(wire::index(address.0)),
            _ => None,
        }
    }
}
