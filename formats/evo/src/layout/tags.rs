//! The bytes that tell what follows them.

use binspect_core::wire::tags;
use binspect_core::yaml::named_serde;

tags! {
    /// Ends a list, a text or a body.
    pub enum End: u8, Tag { #[default] End = 0x00 "end", }
    /// Starts a dependency.
    pub enum DependencyTag: u8, Tag { #[default] Tag = 0x01 "dependency", }
    /// Starts an entry of the token table.
    pub enum TokenKind: u8, Tag { #[default] Text = 0x02 "text", Path = 0x03 "path", }
    /// Starts a reference to a token.
    pub enum TokenTag: u8, Tag { #[default] Tag = 0x04 "token", }
    /// Starts an interface of a class.
    pub enum ImplementsTag: u8, Tag { #[default] Tag = 0x09 "implements", }
    /// Starts a package.
    pub enum PackageTag: u8, Tag { #[default] Tag = 0x0c "package", }
    /// Starts a value of an enum.
    pub enum PairTag: u8, Tag { #[default] Tag = 0x1a "pair", }
    /// Starts a local.
    pub enum LocalTag: u8, Tag { #[default] Tag = 0x1e "local", }
    /// Starts the type of a result.
    pub enum ResultTag: u8, Tag { #[default] Tag = 0x1f "result", }
    /// How an argument is passed.
    pub enum Passing: u8, Tag { ByReference = 0x20 "by reference", #[default] ByValue = 0x21 "by value", }
    /// Starts a body.
    pub enum BodyTag: u8, Tag { #[default] Tag = 0x22 "body", }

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

impl MemberKind {
    pub(crate) fn has_members(self) -> bool {
        matches!(self, Self::Class | Self::Module | Self::Interface | Self::Record)
    }

    pub(crate) fn is_field(self) -> bool {
        matches!(self, Self::Field | Self::StaticField)
    }

    pub(crate) fn has_body(self) -> bool {
        matches!(self, Self::Method | Self::Virtual | Self::Static | Self::Constructor)
    }

    pub(crate) fn has_signature(self) -> bool {
        self.has_body() || matches!(self, Self::External | Self::InterfaceFunction)
    }

    /// Whether the compiler writes its tag twice.
    pub(crate) fn may_be_doubled(self) -> bool {
        matches!(self, Self::Enum | Self::Interface)
    }
}

impl DataType {
    pub(crate) fn is_composite(self) -> bool {
        matches!(self, Self::Record | Self::Array)
    }

    pub(crate) fn is_scalar(self) -> bool {
        !self.is_composite()
            && !matches!(self, Self::Ftn | Self::Vftn | Self::Sftn | Self::Delegate)
    }
}
