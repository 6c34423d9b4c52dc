//! What a file defines.

use std::io::{Read, Seek};

use binrw::{BinRead, BinResult};
use binspect_core::Offset;
use binspect_core::wire::{self, Field, List, Trace, layout};

use super::blob::{Blob, BlobTypes, ValueType};
use super::fields::{
    Bool, CodeOffset, ExportKind, NO_INDEX, OptionalType, Origin, Script, Size, Str, TypeRef,
};

layout! {
    /// Announces an export, before any is defined.
    pub record Declaration {
        /// Its name.
        name: Str,
        /// What it is.
        kind: ExportKind,
    }

    /// An export of the kind that its declaration gives. `types` has a layout for each imported type.
    #[bw(assert(inheritable_size.measures(inheritable), wire::stale_length("inheritable symbols")))]
    pub record Definition(kind: ExportKind) with types: &BlobTypes {
        /// 1 plus the number of its bases.
        depth: u16,
        /// The type that it derives from.
        #[br(if(depth > 1))]
        base: Option<TypeRef>,
        /// The code that initialises the properties.
        init_properties: CodeOffset,
        /// The code that initialises the locals and the input handlers.
        init_locals: CodeOffset,
        /// The code that makes the content.
        init_content: CodeOffset,
        /// The scripts that run when an instance is made.
        initial_evaluates: List<u32, CodeOffset>,
        /// The scripts that run after those.
        final_evaluates: List<u32, CodeOffset>,
        /// The code that sets up each group of listeners.
        refresh_groups: List<u32, CodeOffset>,
        /// How many listeners it has.
        listeners: u32,
        /// The symbols that its code refers to by position.
        symbols: List<u32, Symbol>,
        /// The size of the next field in bytes.
        inheritable_size: Size,
        /// The symbols that derived types can see.
        inheritable: List<u32, InheritableSymbol>,
        /// How many properties and locals it has, inherited ones included.
        total_symbols: i32,
        /// The content that a UI makes on request.
        #[br(if(kind == ExportKind::Ui))]
        named_content: Option<List<u16, NamedContent>>,
        /// Whether all users share one instance, for every other kind.
        #[br(if(kind != ExportKind::Ui))]
        shared: Option<Bool>,
        /// What only an Effect has.
        #[br(if(kind == ExportKind::Effect))]
        effect: Option<Effect>,
        /// What only a DataQuery has.
        #[br(if(kind == ExportKind::DataQuery))]
        query: Option<Query>,
        /// Its properties.
        #[br(args(kind, types))]
        properties: List<u16, Property>,
        /// Its plain methods, and a thunk for each virtual one that it introduces.
        methods: List<u16, Method>,
        /// Its virtual methods and overrides.
        virtual_methods: List<u16, Method>,
    }

    /// A symbol that code refers to.
    pub struct Symbol {
        /// Its name.
        name: Str,
        /// Where it is declared.
        origin: Origin,
    }

    /// A symbol that derived types can see.
    pub struct InheritableSymbol {
        /// Its name.
        name: Str,
        /// Where it is declared.
        origin: Origin,
        /// Its type.
        r#type: TypeRef,
    }

    /// Content of a UI that is made on request.
    pub struct NamedContent {
        /// Its name.
        name: Str,
        /// The code that makes it.
        code: CodeOffset,
    }

    /// What only an Effect has.
    pub struct Effect {
        /// The code that makes each technique.
        techniques: List<u32, CodeOffset>,
        /// The code that sets the properties of an instance of each technique.
        instance_assignments: List<u32, CodeOffset>,
        /// The properties of elements that scripts assign.
        dynamic_elements: List<u32, Str>,
        /// The symbol of the default element, or -1.
        default_element: i32,
    }

    /// What only a DataQuery has.
    pub struct Query {
        /// The name of its provider.
        provider: Str,
        /// The type of its result.
        result: TypeRef,
    }

    /// A property of an export of `kind`.
    pub struct Property(kind: ExportKind) with types: &BlobTypes {
        /// Its name.
        name: Str,
        /// Whether markup must set it.
        required: Bool,
        /// Whether a constraint follows.
        constrained: Bool,
        /// What an override must satisfy.
        #[br(if(constrained.get()))]
        constraint: Option<Constraint>,
        /// Its type.
        r#type: TypeRef,
        /// Whether a default follows, in a DataQuery.
        #[br(if(kind == ExportKind::DataQuery))]
        has_default: Option<Bool>,
        /// Its default. That of a .NET struct has no bytes.
        #[br(if(has_default == Some(Bool::True)), args(types.get(r#type)))]
        default: Option<Blob> as QueryDefault,
        /// Whether a change makes the result stale, in a DataQuery.
        #[br(if(kind == ExportKind::DataQuery))]
        invalidates: Option<Bool>,
        /// The type of its elements, in a DataType or DataQuery.
        #[br(if(matches!(kind, ExportKind::DataType | ExportKind::DataQuery)))]
        elements: Option<OptionalType>,
    }

    /// What an override of a property must satisfy.
    pub struct Constraint {
        /// The type that it is constrained to.
        constraint: TypeRef,
        /// The type that it is used as.
        r#use: TypeRef,
    }

    /// A method of an export.
    pub struct Method {
        /// Its name.
        name: Str,
        /// The type of its result.
        result: TypeRef,
        /// The types of its parameters.
        parameters: List<i32, TypeRef>,
        /// The names of its parameters.
        parameter_names: List<u32, Str>,
        /// Its virtual ID, or -1.
        virtual_id: i32,
        /// Whether it only calls the nearest virtual method with that ID.
        thunk: Bool,
        /// Its code, which a thunk lacks.
        code: Script,
    }
}

/// Reads the default of a query's property.
#[derive(Default)]
struct QueryDefault(Option<Blob>);

impl Field for QueryDefault {
    type Args<'a> = (Option<ValueType>,);

    /// The file does not say whether a .NET type is an enum or a struct. Neither has elements, so
    /// the place of the fields that say so tells.
    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (r#type,): Self::Args<'_>,
    ) -> BinResult<Self> {
        let start = wire::position(reader)?;
        let mut ends_after = |size| {
            let rest = wire::seek(reader, start.plus(size))
                .and_then(|()| <(Bool, OptionalType)>::read_le(reader));
            rest.is_ok_and(|(_, elements)| elements.0 == NO_INDEX)
        };
        let is_struct =
            r#type == Some(ValueType::Enum) && ends_after(0) && !ends_after(size_of::<i32>());
        wire::seek(reader, start)?;
        Field::read(reader, trace, (r#type, is_struct.then_some(start))).map(Self)
    }
}

impl From<QueryDefault> for Option<Blob> {
    fn from(default: QueryDefault) -> Self {
        default.0
    }
}

impl Size {
    fn measures(self, symbols: &List<u32, InheritableSymbol>) -> bool {
        wire::encode(symbols).is_ok_and(|bytes| bytes.len() == wire::index(self.0))
    }
}
