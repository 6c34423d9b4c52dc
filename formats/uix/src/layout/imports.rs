//! What a file takes from elsewhere, and its constants.

use binspect_core::wire::{List, layout};

use super::blob::{Blob, BlobTypes};
use super::fields::{Bool, Mode, Owner, PropertyRef, Str, TypeRef};

layout! {
    /// An assembly namespace or a markup file that types come from.
    pub record Dependency {
        /// Whether it is markup.
        markup: Bool,
        /// Where it is.
        uri: Str,
    }

    /// A type of another file under a name of this one's.
    pub record Alias {
        /// The new name.
        alias: Str,
        /// Where the type comes from.
        owner: Owner,
        /// The name of the type.
        target: Str,
    }

    /// A type that the file uses.
    pub record TypeImport {
        /// Where it comes from.
        owner: Owner,
        /// Its name, which other owners can have too.
        name: Str,
    }

    /// A constructor that the file calls.
    pub record ConstructorImport {
        /// The type that it makes.
        r#type: TypeRef,
        /// The types of its parameters.
        parameters: List<u16, TypeRef>,
    }

    /// A property or event that the file uses.
    pub record MemberImport {
        /// The type that declares it.
        r#type: TypeRef,
        /// Its name.
        name: Str,
    }

    /// A method that the file calls.
    pub record MethodImport {
        /// The type that declares it.
        r#type: TypeRef,
        /// Whether it goes by its virtual ID and not by its name.
        by_id: Bool,
        /// Its virtual ID.
        #[br(if(by_id.get()))]
        virtual_id: Option<i32>,
        /// Its name.
        #[br(if(!by_id.get()))]
        name: Option<Str>,
        /// The types of its parameters.
        #[br(if(!by_id.get()))]
        parameters: Option<List<u16, TypeRef>>,
    }

    /// How a provider fills a data type. `defaults` has a layout for each imported property.
    pub record Mapping with defaults: &BlobTypes {
        /// The data type.
        target: TypeRef,
        /// The name of the provider.
        provider: Str,
        /// What goes into each property.
        #[br(args(defaults))]
        entries: List<u16, MappingEntry>,
    }

    /// What goes into a property of a data type.
    pub struct MappingEntry with defaults: &BlobTypes {
        /// Where the provider reads it, or null.
        source: Str,
        /// Where the provider writes it, or null.
        target: Str,
        /// The property.
        property: PropertyRef,
        /// Whether a default follows.
        has_default: Bool,
        /// Its value when the source has none.
        #[br(if(has_default.get()), args(defaults.at(property.0), None))]
        default: Option<Blob>,
    }

    /// A value that code can push. `types` has a layout for each imported type.
    pub record Constant[misfit_end: Option<usize>] with types: &BlobTypes {
        /// Its type.
        r#type: TypeRef,
        /// How it is stored.
        mode: Mode,
        /// The value itself.
        #[br(if(mode == Mode::Blob), args(types.get(r#type), misfit_end))]
        value: Option<Blob>,
        /// The text to convert, or the name of a canonical instance.
        #[br(if(mode != Mode::Blob))]
        text: Option<Str>,
    }
}
