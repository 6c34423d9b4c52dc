//! The macro of binrw's that will read the declaration.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, DeriveInput, Error, Path, Token, parse_quote};

use crate::directives::{ATTRIBUTES, mentions, set_tokens};

fn ends_in(path: &Path, names: &[&str]) -> bool {
    path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

fn derives(attribute: &Attribute) -> Vec<Path> {
    let list = attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
    list.into_iter().filter(|_| attribute.path().is_ident("derive")).flatten().collect()
}

fn is_derived(item: &DeriveInput) -> bool {
    item.attrs.iter().flat_map(derives).any(|path| ends_in(&path, &["BinRead"]))
}

/// Where it is named.
pub fn find(item: &DeriveInput) -> syn::Result<Span> {
    // One that has run already leaves the others with an argument.
    let unexpanded = |attribute: &Attribute| attribute.meta.require_path_only().ok().cloned();
    let paths = item.attrs.iter().flat_map(|it| derives(it).into_iter().chain(unexpanded(it)));
    let mut readers = paths.filter(|path| ends_in(path, &["binrw", "binread", "BinRead"]));
    if let Some(last) = readers.next().as_ref().and_then(|path| path.segments.last()) {
        return Ok(last.ident.span());
    }
    let message = "`#[explain]` must stand above `#[binrw]`, `#[binread]` or `#[derive(BinRead)]`, \
        under those names; for a `BinRead` that is written by hand, call `binspect_explain::scope`";
    Err(Error::new(Span::call_site(), message))
}

/// Refuses what only a derive sees resolved, since an attribute gets its item as it is written.
pub fn refuse_cfg(attributes: &[Attribute]) -> syn::Result<()> {
    let is_conditional = |attribute: &&Attribute| {
        let is_binrw = |word: &str| ATTRIBUTES.contains(&word);
        attribute.path().is_ident("cfg")
            || (attribute.path().is_ident("cfg_attr")
                && mentions(attribute.to_token_stream(), &is_binrw))
    };
    let message = "`#[explain]` cannot tell whether a `cfg` on a field or variant holds; \
        put the `cfg` on the whole type, and declare that once for each case";
    attributes.iter().find(is_conditional).map_or(Ok(()), |it| Err(Error::new_spanned(it, message)))
}

/// Has binrw's attributes run first, since only they can take the markers out again. It gives
/// what keeps the imports of the derives in use.
pub fn allow_markers(item: &mut DeriveInput) -> TokenStream {
    let mut replaced = Vec::new();
    if is_derived(item) {
        for attribute in item.attrs.iter_mut().filter(|it| it.path().is_ident("derive")) {
            let is_binrw = |path: &Path| ends_in(path, &["BinRead", "BinWrite"]);
            let (binrw, others): (Vec<_>, Vec<_>) =
                derives(attribute).into_iter().partition(is_binrw);
            set_tokens(attribute, quote!(#(#others),*));
            replaced.extend(binrw);
        }
        item.attrs.retain(|it| !it.path().is_ident("derive") || !derives(it).is_empty());
    }
    for derive in &replaced {
        let name = if ends_in(derive, &["BinRead"]) { quote!(binread) } else { quote!(binwrite) };
        item.attrs.push(parse_quote!(#[binrw::#name]));
    }
    item.attrs.sort_by_key(|it| !ends_in(it.path(), &["binrw", "binread", "binwrite"]));
    if replaced.is_empty() {
        return TokenStream::new();
    }
    quote! {
        const _: () = {
            #[derive(#(#replaced),*)]
            struct Imported;
        };
    }
}
