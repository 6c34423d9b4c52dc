//! The tables of the metadata (II.22).
//!
//! A column named in the plural starts a run of rows, which ends where that of the next row starts.
#![allow(dead_code, reason = "most tables are only stepped over, which takes all their columns")]

use super::columns::{Blob, Column, Guid, Index, Row, Text, cell, coded_indices, rows};
use super::streams::TablesHeader;

rows! {
    0x00 Module { generation: u16, name: Text, id: Guid, edit_id: Guid, base_id: Guid }
    /// A type of another assembly.
    0x01 TypeRef { scope: ResolutionScope, name: Text, namespace: Text }
    0x02 TypeDef {
        flags: u32, name: Text, namespace: Text, base: TypeDefOrRef,
        fields: Index<Field>, methods: Index<MethodDef>,
    }
    0x03 FieldPtr { field: Index<Field> }
    0x04 Field { flags: u16, name: Text, signature: Blob }
    0x05 MethodPtr { method: Index<MethodDef> }
    0x06 MethodDef {
        body: u32, implementation: u16, flags: u16, name: Text, signature: Blob,
        parameters: Index<Param>,
    }
    0x07 ParamPtr { parameter: Index<Param> }
    0x08 Param { flags: u16, position: u16, name: Text }
    0x09 InterfaceImpl { class: Index<TypeDef>, interface: TypeDefOrRef }
    0x0a MemberRef { class: MemberRefParent, name: Text, signature: Blob }
    /// The value of an enum's member, among others.
    0x0b Constant { element_type: u16, parent: HasConstant, value: Blob }
    0x0c CustomAttribute { parent: HasCustomAttribute, constructor: CustomAttributeType, value: Blob }
    0x0d FieldMarshal { parent: HasFieldMarshal, native_type: Blob }
    0x0e DeclSecurity { action: u16, parent: HasDeclSecurity, permissions: Blob }
    0x0f ClassLayout { packing: u16, size: u32, parent: Index<TypeDef> }
    0x10 FieldLayout { offset: u32, field: Index<Field> }
    0x11 StandAloneSig { signature: Blob }
    0x12 EventMap { parent: Index<TypeDef>, events: Index<Event> }
    0x13 EventPtr { event: Index<Event> }
    0x14 Event { flags: u16, name: Text, handler: TypeDefOrRef }
    0x15 PropertyMap { parent: Index<TypeDef>, properties: Index<Property> }
    0x16 PropertyPtr { property: Index<Property> }
    0x17 Property { flags: u16, name: Text, signature: Blob }
    /// Makes a method an accessor of a property or an event.
    0x18 MethodSemantics { role: u16, method: Index<MethodDef>, owner: HasSemantics }
    0x19 MethodImpl { class: Index<TypeDef>, body: MethodDefOrRef, declaration: MethodDefOrRef }
    0x1a ModuleRef { name: Text }
    /// A type that takes a signature to state, such as a generic one with its arguments.
    0x1b TypeSpec { signature: Blob }
    0x1c ImplMap { flags: u16, member: MemberForwarded, name: Text, scope: Index<ModuleRef> }
    0x1d FieldRva { address: u32, field: Index<Field> }
    0x1e EncLog { token: u32, function: u32 }
    0x1f EncMap { token: u32 }
    0x20 Assembly {
        hash_algorithm: u32, major: u16, minor: u16, build: u16, revision: u16, flags: u32,
        public_key: Blob, name: Text, culture: Text,
    }
    0x21 AssemblyProcessor { processor: u32 }
    0x22 AssemblyOs { platform: u32, major: u32, minor: u32 }
    0x23 AssemblyRef {
        major: u16, minor: u16, build: u16, revision: u16, flags: u32,
        public_key: Blob, name: Text, culture: Text, hash: Blob,
    }
    0x24 AssemblyRefProcessor { processor: u32, assembly: Index<AssemblyRef> }
    0x25 AssemblyRefOs { platform: u32, major: u32, minor: u32, assembly: Index<AssemblyRef> }
    0x26 File { flags: u32, name: Text, hash: Blob }
    /// A type that is forwarded to another assembly, or lies in another file of this one.
    0x27 ExportedType { flags: u32, hint: u32, name: Text, namespace: Text, home: Implementation }
    0x28 ManifestResource { offset: u32, flags: u32, name: Text, home: Implementation }
    0x29 NestedClass { nested: Index<TypeDef>, enclosing: Index<TypeDef> }
    0x2a GenericParam { position: u16, flags: u16, owner: TypeOrMethodDef, name: Text }
    0x2b MethodSpec { method: MethodDefOrRef, arguments: Blob }
    0x2c GenericParamConstraint { owner: Index<GenericParam>, constraint: TypeDefOrRef }
}

coded_indices! {
    TypeDefOrRef = TypeDef | TypeRef | TypeSpec;
    HasConstant = Field | Param | Property;
    HasCustomAttribute = MethodDef | Field | TypeRef | TypeDef | Param | InterfaceImpl | MemberRef
        | Module | DeclSecurity | Property | Event | StandAloneSig | ModuleRef | TypeSpec | Assembly
        | AssemblyRef | File | ExportedType | ManifestResource | GenericParam
        | GenericParamConstraint | MethodSpec;
    HasFieldMarshal = Field | Param;
    HasDeclSecurity = TypeDef | MethodDef | Assembly;
    MemberRefParent = TypeDef | TypeRef | ModuleRef | MethodDef | TypeSpec;
    HasSemantics = Event | Property;
    MethodDefOrRef = MethodDef | MemberRef;
    MemberForwarded = Field | MethodDef;
    Implementation = File | AssemblyRef | ExportedType;
    CustomAttributeType = _ | _ | MethodDef | MemberRef | _;
    ResolutionScope = Module | ModuleRef | AssemblyRef | TypeRef;
    TypeOrMethodDef = TypeDef | MethodDef;
}

/// The lowest three bits of the flags of a type or a member say who can see it.
const ACCESS: u16 = 0x7;
/// In the flags of a field or a method.
const STATIC: u16 = 0x10;

impl TypeDef {
    /// Whether it is public at the top, or public within another type.
    pub fn is_public(&self) -> bool {
        matches!(self.flags & u32::from(ACCESS), 1 | 2)
    }

    pub fn is_interface(&self) -> bool {
        self.flags & 0x20 != 0
    }
}

impl Field {
    pub fn is_static(&self) -> bool {
        self.flags & STATIC != 0
    }
}

impl MethodDef {
    pub fn is_public(&self) -> bool {
        self.flags & ACCESS == 6
    }

    pub fn is_static(&self) -> bool {
        self.flags & STATIC != 0
    }
}

impl MethodSemantics {
    pub const SETTER: u16 = 0x1;
    pub const GETTER: u16 = 0x2;
}

impl TypeDefOrRef {
    /// A signature has the same bits, as a compressed number.
    pub(super) fn in_signature(number: u32) -> Self {
        Self(number)
    }

    pub fn is_none(self) -> bool {
        self.0 >> Self::BITS == 0
    }
}
