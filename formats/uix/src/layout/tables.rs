//! The order of the tables.

use binspect_core::wire::{At, List, layout};

use super::exports::Declaration;
use super::header::Header;
use super::imports::{
    Alias, ConstructorImport, Dependency, MemberImport, MethodImport, TypeImport,
};
use super::indexed::ConstantTable;
use super::opaque::{Definitions, Mappings};
use super::surroundings::{Own, Surroundings};

layout! {
    /// Everything before the string table.
    pub(crate) struct Tables with outside: &Surroundings {
        /// Locates the other sections.
        header: Header,
        /// Where imported types come from.
        #[br(if(header.is_self_contained()))]
        dependencies: Own<Dependency>,
        /// The name and kind of each export.
        declarations: List<u16, Declaration>,
        /// Types of other files under names of this one's.
        aliases: List<u16, At<Alias>>,
        /// The imported types.
        #[br(if(header.is_self_contained()))]
        types: Own<TypeImport>,
        /// A definition for each declaration.
        #[br(args(&declarations, outside.learn_types(&dependencies, &types), outside.end))]
        exports: Definitions,
        /// The imported constructors.
        #[br(if(header.is_self_contained()))]
        constructors: Own<ConstructorImport>,
        /// The imported properties.
        #[br(if(header.is_self_contained()))]
        properties: Own<MemberImport>,
        /// The imported methods.
        #[br(if(header.is_self_contained()))]
        methods: Own<MethodImport>,
        /// The imported events.
        #[br(if(header.is_self_contained()))]
        events: Own<MemberImport>,
        /// How providers fill data types.
        #[br(if(exports.is_whole()), args(outside.default_types(&declarations, &exports.items, &types, &properties), outside))]
        mappings: Option<Mappings>,
        /// The constants.
        #[br(args(header.is_self_contained(), outside.blob_types()))]
        constants: ConstantTable,
    }
}
