//! The attribute `#[explain]`. This crate is internal: use `binspect-explain`.
//!
//! It leaves reading to binrw, and only adds to the declaration what binrw documents: temporary
//! fields that read nothing, and assertions that hold. Those report to the log.

mod backend;
mod description;
mod directives;
mod expand;
mod markers;
mod renumber;

use proc_macro::TokenStream;

/// Makes a binrw struct or enum explain its bytes. It goes above `#[binrw]`, `#[binread]` or
/// `#[derive(BinRead)]`.
///
/// The type reads and writes as it did, and gets no new field.
#[proc_macro_attribute]
pub fn explain(arguments: TokenStream, item: TokenStream) -> TokenStream {
    or_error(expand::hand_over(arguments.into(), item.clone().into()), item)
}

/// The second step of [`macro@explain`].
#[doc(hidden)]
#[proc_macro_attribute]
pub fn add_markers(_: TokenStream, item: TokenStream) -> TokenStream {
    or_error(expand::expand(item.clone().into()), item)
}

/// An error keeps the `item`, so that its users bring no further ones.
fn or_error(expanded: syn::Result<proc_macro2::TokenStream>, item: TokenStream) -> TokenStream {
    match expanded {
        Ok(expanded) => expanded.into(),
        Err(error) => [error.to_compile_error().into(), item].into_iter().collect(),
    }
}
