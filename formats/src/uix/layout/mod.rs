//! The bytes, little-endian and unaligned: [`Tables`], then the string table, the code and the
//! line table, which the header locates.

mod lists;
mod text;

pub(super) use self::lists::{Definitions, Indexed, Mappings};
pub(super) use self::text::{Entry as StringEntry, Prefix, Text};
use super::blob::{Blob, BlobTypes, Inline};
use super::names::Surroundings;
use super::opcodes::{Kind, Opcode};
use crate::opcode::{OpcodeByte, OpcodeTable};
use crate::text::named_serde;
use crate::wire::{self, At, Bool, List, Magic, Operands, choice, layout, scalars, tags};

pub(super) const MAGIC: &[u8; 4] = b"UIB\x1a";
pub(super) const IRIS_3_MAGIC: &[u8] = b"UIX2008";
pub(super) const REVISION: u32 = 1012;
/// No property, or no type.
pub(super) const NO_INDEX: u16 = 0xffff;

/// A table that a file has only if it is self-contained.
pub(super) type Own<T> = Option<List<u16, At<T>>>;

layout! {
    /// What every revision starts with.
    struct Signature {
        magic: Magic<4>,
        revision: u32,
    }

    record Header {
        magic: Magic<4>,
        revision: u32,
        code_start: Position,
        code_end: Position,
        lines_start: Position,
        lines_end: Position,
        data_table: Text,
        #[br(if(data_table.get().is_none()))]
        string_table: Option<Position>,
    }

    /// Everything before the string table.
    struct Tables with outside: &Surroundings {
        header: Header,
        #[br(if(header.is_self_contained()))]
        dependencies: Own<Dependency>,
        declarations: List<u16, Declaration>,
        aliases: List<u16, Alias>,
        #[br(if(header.is_self_contained()))]
        types: Own<TypeImport>,
        #[br(args(&declarations, outside.learn_types(&dependencies, &types), outside.end))]
        exports: Definitions,
        #[br(if(header.is_self_contained()))]
        constructors: Own<ConstructorImport>,
        #[br(if(header.is_self_contained()))]
        properties: Own<MemberImport>,
        #[br(if(header.is_self_contained()))]
        methods: Own<MethodImport>,
        #[br(if(header.is_self_contained()))]
        events: Own<MemberImport>,
        #[br(if(exports.is_whole()), args(outside.default_types(&declarations, &exports, &types, &properties), outside))]
        mappings: Option<Mappings>,
        #[br(args(header.is_self_contained(), outside.blob_types()))]
        constants: Indexed<u16, Constant>,
    }

    record Dependency {
        markup: Bool,
        uri: Str,
    }

    record Declaration {
        name: Str,
        kind: ExportKind,
    }

    record Alias {
        alias: Str,
        owner: Owner,
        target: Str,
    }

    record TypeImport {
        owner: Owner,
        name: Str,
    }

    record Definition(kind: ExportKind) with types: &BlobTypes {
        depth: u16,
        #[br(if(depth > 1))]
        base: Option<TypeRef>,
        init_properties: CodeOffset,
        init_locals: CodeOffset,
        init_content: CodeOffset,
        initial_evaluates: List<u32, CodeOffset>,
        final_evaluates: List<u32, CodeOffset>,
        refresh_groups: List<u32, CodeOffset>,
        listeners: u32,
        symbols: List<u32, Symbol>,
        inheritable_size: At<Size>,
        inheritable: At<List<u32, InheritableSymbol>>,
        total_symbols: i32,
        #[br(if(kind == ExportKind::Ui))]
        named_content: Option<List<u16, NamedContent>>,
        #[br(if(kind != ExportKind::Ui))]
        shared: Option<Bool>,
        #[br(if(kind == ExportKind::Effect))]
        effect: Option<Effect>,
        #[br(if(kind == ExportKind::DataQuery))]
        query: Option<Query>,
        #[br(args(kind, types))]
        properties: List<u16, Property>,
        methods: List<u16, Method>,
        virtual_methods: List<u16, Method>,
    }

    struct Symbol {
        name: Str,
        origin: Origin,
    }

    struct InheritableSymbol {
        name: Str,
        origin: Origin,
        r#type: TypeRef,
    }

    struct NamedContent {
        name: Str,
        code: CodeOffset,
    }

    struct Effect {
        techniques: List<u32, CodeOffset>,
        instance_assignments: List<u32, CodeOffset>,
        dynamic_elements: List<u32, Str>,
        default_element: i32,
    }

    struct Query {
        provider: Str,
        result: TypeRef,
    }

    struct Property(kind: ExportKind) with types: &BlobTypes {
        name: Str,
        required: Bool,
        constrained: Bool,
        #[br(if(constrained.get()))]
        constraint: Option<Constraint>,
        r#type: TypeRef,
        #[br(if(kind == ExportKind::DataQuery))]
        has_default: Option<Bool>,
        #[br(if(has_default == Some(Bool::True)), args(types.get(r#type), None))]
        default: Option<Blob>,
        #[br(if(kind == ExportKind::DataQuery))]
        invalidates: Option<Bool>,
        #[br(if(matches!(kind, ExportKind::DataType | ExportKind::DataQuery)))]
        elements: Option<OptionalType>,
    }

    struct Constraint {
        constraint: TypeRef,
        r#use: TypeRef,
    }

    struct Method {
        name: Str,
        result: TypeRef,
        parameters: List<i32, TypeRef>,
        parameter_names: List<u32, Str>,
        virtual_id: i32,
        thunk: Bool,
        code: Script,
    }

    record ConstructorImport {
        r#type: TypeRef,
        parameters: List<u16, TypeRef>,
    }

    /// An imported property or event.
    record MemberImport {
        r#type: TypeRef,
        name: Str,
    }

    record MethodImport {
        r#type: TypeRef,
        by_id: Bool,
        #[br(if(by_id.get()))]
        virtual_id: Option<i32>,
        #[br(if(!by_id.get()))]
        name: Option<Str>,
        #[br(if(!by_id.get()))]
        parameters: Option<List<u16, TypeRef>>,
    }

    /// `defaults` gives the blob type of each imported property.
    record Mapping with defaults: &BlobTypes {
        target: TypeRef,
        provider: Str,
        #[br(args(defaults))]
        entries: List<u16, MappingEntry>,
    }

    struct MappingEntry with defaults: &BlobTypes {
        source: Str,
        target: Str,
        property: PropertyRef,
        has_default: Bool,
        #[br(if(has_default.get()), args(defaults.at(property.0), None))]
        default: Option<Blob>,
    }

    /// With `misfit_end`, the blob is taken as bytes up to there, whatever its type.
    record Constant(misfit_end: Option<usize>) with types: &BlobTypes {
        r#type: TypeRef,
        mode: Mode,
        #[br(if(mode == Mode::Blob), args(types.get(r#type), misfit_end))]
        value: Option<Blob>,
        #[br(if(mode != Mode::Blob))]
        text: Option<Str>,
    }

    /// With `opaque_end`, an inline blob is taken as bytes up to there.
    struct Instruction(opaque_end: Option<usize>) with types: &BlobTypes {
        #[br(args(&super::opcodes::DECODER))]
        opcode: OpcodeByte<Opcode>,
        #[br(args(opcode.slots()))]
        operands: Operands<Operand, 5>,
        /// The inline blob. Apart from the operands it keeps them small and quick to read.
        #[br(if(matches!(operands.last(), Some(Operand::Blob(_)))), args(types.get(blob_type(&operands)), opaque_end))]
        value: Option<Inline>,
    }
}

pub(super) type StringTable = Indexed<i32, StringEntry>;
pub(super) type LineTable = List<u16, LineRecord>;

choice! {
    enum Operand(kind: Kind) {
        Index(Index) if Kind::Type | Kind::Constructor | Kind::Property | Kind::Collection
            | Kind::Method | Kind::Constant | Kind::Key | Kind::Symbol | Kind::Watched,
        Number(u16) if Kind::Count | Kind::Listener,
        Operation(Operation) if Kind::Operation,
        Watch(Watch) if Kind::Watch,
        Target(CodeOffset) if Kind::Target,
        Script(Script) if Kind::Script,
        Breakpoint(i32) if Kind::Breakpoint,
        /// Stands for the blob that follows the operands.
        Blob(()) if Kind::Blob,
    }
}

impl wire::Operand for Operand {
    type Kind = Kind;

    fn args(kind: Kind, _: &[Self]) -> Self::Args<'static> {
        (kind,)
    }
}

/// The type of an instruction's inline blob.
pub(super) fn blob_type(operands: &[Operand]) -> TypeRef {
    match operands.first() {
        Some(Operand::Index(index)) => TypeRef(index.0),
        _ => TypeRef(NO_INDEX),
    }
}

scalars! {
    /// An offset from the start of the file.
    Position(u32): Size;
    /// A size in bytes, or an offset inside a table.
    Size(u32): Size;
    /// An index into the string table.
    Str(i32): Reference;
    /// An index into the type imports.
    TypeRef(u16): Reference;
    /// An index into the type imports, or [`NO_INDEX`].
    OptionalType(u16): Reference;
    /// An index into the property imports.
    PropertyRef(u16): Reference;
    /// An index into the dependencies, or one of two special values.
    Owner(u16): Reference;
    /// An index into the table that the opcode names.
    Index(u16): Reference;
    Operation(u8): Opcode;
    /// An offset from the start of the code, or all ones for none.
    CodeOffset(u32): Label;
    /// A code offset under the depth of its export, or all ones for none.
    Script(u32): Label;
    /// From the lowest bit: code offset, line and column.
    LineRecord(u64): Label;
}

tags! {
    /// What an export is.
    #[non_exhaustive]
    pub enum ExportKind: i32, Tag {
        #[default]
        Ui = 1 "UI",
        Class = 2 "Class",
        Effect = 3 "Effect",
        DataType = 4 "DataType",
        DataQuery = 5 "DataQuery",
    }

    /// Where a symbol is declared.
    #[non_exhaustive]
    pub enum Origin: u8, Tag {
        #[default]
        None = 0 "None",
        Properties = 1 "Properties",
        Locals = 2 "Locals",
        Input = 3 "Input",
        Content = 4 "Content",
        Techniques = 5 "Techniques",
        ScopedLocal = 6 "ScopedLocal",
        Reserved = 7 "Reserved",
        Methods = 8 "Methods",
        Parameter = 9 "Parameter",
    }

    /// What a listener watches.
    #[non_exhaustive]
    pub enum Watch: u8, Tag {
        #[default]
        Property = 0 "property",
        Event = 1 "event",
        Symbol = 2 "symbol",
    }

    /// How a constant is stored.
    pub(crate) enum Mode: u8, Tag {
        #[default]
        Blob = 0 "blob",
        Converted = 1 "from a string",
        Canonical = 2 "canonical instance",
    }
}
named_serde!(ExportKind "kind of export", Origin "origin", Watch "kind of listener");

impl Header {
    pub fn is_self_contained(&self) -> bool {
        self.data_table.get().is_none()
    }
}

impl Owner {
    pub const BUILT_IN: Self = Self(0xfffe);
    pub const THIS_FILE: Self = Self(0xfffd);
}

impl CodeOffset {
    pub const NONE: Self = Self(u32::MAX);

    pub fn get(self) -> Option<usize> {
        (self != Self::NONE).then(|| wire::index(self.0))
    }
}

/// `number`, if it fits in `bits`, moved up by `shift`.
fn bit_field(number: usize, bits: u32, shift: u32) -> Option<u64> {
    (number >> bits == 0).then_some((number as u64) << shift)
}

impl Script {
    pub const NONE: Self = Self(u32::MAX);
    const OFFSET_BITS: u32 = 27;
    const DEPTH_BITS: u32 = u32::BITS - Self::OFFSET_BITS;

    pub fn new(offset: usize, depth: u16) -> Option<Self> {
        let depth = bit_field(depth.into(), Self::DEPTH_BITS, Self::OFFSET_BITS)?;
        (bit_field(offset, Self::OFFSET_BITS, 0)? | depth).try_into().ok().map(Self)
    }

    pub fn offset(self) -> Option<usize> {
        (self != Self::NONE).then(|| wire::index(self.0 << Self::DEPTH_BITS >> Self::DEPTH_BITS))
    }

    pub fn depth(self) -> u16 {
        (self.0 >> Self::OFFSET_BITS) as u16
    }
}

impl LineRecord {
    const OFFSET_BITS: u32 = 22;
    const NUMBER_BITS: u32 = 21;
    const COLUMN_SHIFT: u32 = Self::OFFSET_BITS + Self::NUMBER_BITS;

    pub fn new(offset: usize, line: u32, column: u32) -> Option<Self> {
        let line = bit_field(wire::index(line), Self::NUMBER_BITS, Self::OFFSET_BITS)?;
        let column = bit_field(wire::index(column), Self::NUMBER_BITS, Self::COLUMN_SHIFT)?;
        Some(Self(bit_field(offset, Self::OFFSET_BITS, 0)? | line | column))
    }

    pub fn offset(self) -> usize {
        wire::index(self.0 & !(u64::MAX << Self::OFFSET_BITS))
    }

    pub fn line(self) -> u32 {
        (self.0 << Self::NUMBER_BITS >> Self::COLUMN_SHIFT) as u32
    }

    pub fn column(self) -> u32 {
        (self.0 >> Self::COLUMN_SHIFT) as u32
    }
}

impl Instruction {
    /// Its opcode and operands as they are written, where an operator has its own mnemonic.
    #[inline]
    pub fn written(&self) -> (Opcode, &[Operand]) {
        let op = self.opcode.opcode.unwrap_or(Opcode::ReturnVoid);
        match &*self.operands {
            [r#type, Operand::Operation(operation)] => Opcode::operator(operation.0)
                .map_or((op, &self.operands), |operator| (operator, std::slice::from_ref(r#type))),
            operands => (op, operands),
        }
    }

    /// Its inline blob, with the type.
    pub fn blob(&self) -> Option<(&Blob, TypeRef)> {
        Some((&self.value.as_ref()?.0, blob_type(&self.operands)))
    }

    /// Its operands as they are written, each with its kind.
    #[inline]
    pub fn typed_operands(&self) -> impl Iterator<Item = (&'static str, Kind, &Operand)> {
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
    pub fn offset(&self) -> Option<usize> {
        match self {
            Self::Target(target) => Some(wire::index(target.0)),
            Self::Script(script) => script.offset(),
            _ => None,
        }
    }
}
