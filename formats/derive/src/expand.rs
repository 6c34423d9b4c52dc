//! Picks how a struct or enum reports, by what binrw lets it have.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Variant, parse_quote};

use crate::description::{endian, explain_impl, held, leaf_impl, optional, private};
use crate::directives::{Directive, Directives, take_read};
use crate::{backend, markers};

/// Has the item expanded from where binrw's macro stands. binrw's variables are only in reach from
/// there, and in a `macro_rules` that need not be where `#[explain]` does.
pub fn hand_over(arguments: TokenStream, item: TokenStream) -> syn::Result<TokenStream> {
    if !arguments.is_empty() {
        return Err(Error::new_spanned(arguments, "`#[explain]` takes no arguments"));
    }
    let declared: DeriveInput = syn::parse2(item.clone())
        .map_err(|error| Error::new(error.span(), "`#[explain]` goes on a struct or an enum"))?;
    let place = backend::find(&declared)?;
    Ok(quote_spanned!(place=> #[::binspect_explain::__private::add_markers] #item))
}

pub fn expand(item: TokenStream) -> syn::Result<TokenStream> {
    let declared: DeriveInput = syn::parse2(item)?;
    let (variants, fields): (Vec<_>, Vec<_>) = match &declared.data {
        Data::Struct(data) => (Vec::new(), data.fields.iter().collect()),
        Data::Enum(data) => (
            data.variants.iter().collect(),
            data.variants.iter().flat_map(|it| &it.fields).collect(),
        ),
        Data::Union(data) => {
            return Err(Error::new(data.union_token.span, "binrw cannot read a union"));
        }
    };
    let own = Directives::of(&declared.attrs)?;
    let is_tag =
        !variants.is_empty() && variants.iter().all(|it| matches!(it.fields, Fields::Unit));
    let map = own.find(&["map", "try_map", "repr"]).filter(|map| !(is_tag && map.name == "repr"));
    variants.iter().try_for_each(|variant| backend::refuse_cfg(&variant.attrs))?;
    if map.is_none() {
        fields.iter().try_for_each(|field| backend::refuse_cfg(&field.attrs))?;
    }
    let has_magic = |it: &&Variant| Directives::of(&it.attrs).is_ok_and(|it| it.has(&["magic"]));
    // binrw runs no `pre_assert` of a variant that takes all other values.
    let is_mute =
        is_tag && (map.is_some() || !(own.has(&["repr"]) || variants.iter().all(has_magic)));

    let mut item = declared.clone();
    let mut added = explain_impl(&declared, &variants, is_tag)?;
    if is_mute || (map.is_some() && !variants.is_empty()) {
        added.extend(leaf_impl(&declared, &variants, is_tag));
    }
    match map {
        _ if is_mute => {}
        Some(map) => item.attrs.push(mapped(map, &own)),
        None => {
            if report_fields(&mut item, &own)? {
                added.extend(backend::allow_markers(&mut item));
            }
        }
    }
    Ok(quote!(#item #added))
}

/// Has each struct or variant report, and tells whether that has taken markers.
fn report_fields(item: &mut DeriveInput, own: &Directives) -> syn::Result<bool> {
    let (private, endian, name) = (private(), endian(own), item.ident.to_string());
    let unit = |variant: Option<usize>| -> Attribute {
        let variant = optional(variant.map(|position| quote!(#position)));
        parse_quote!(#[br(pre_assert(#private::unit::<Self>(#variant, #endian)))])
    };
    match &mut item.data {
        Data::Struct(data) if data.fields.is_empty() => item.attrs.push(unit(None)),
        Data::Struct(data) => {
            let finish = markers::mark(&mut data.fields, &mut item.attrs, &name, None)?;
            item.attrs.push(finish);
            return Ok(true);
        }
        Data::Enum(data) => {
            // An enum's assertions come after those of a variant, and the guard's must be the last.
            let (assertions, mut has_markers) = (take_read(&mut item.attrs, "assert")?, false);
            for (position, Variant { ident, attrs, fields, .. }) in
                data.variants.iter_mut().enumerate()
            {
                if matches!(fields, Fields::Unit) {
                    attrs.push(unit(Some(position)));
                    continue;
                }
                attrs.push(parse_quote!(#[br(#(#assertions),*)]));
                let finish =
                    markers::mark(fields, attrs, &format!("{name}::{ident}"), Some(position))?;
                attrs.push(finish);
                has_markers = true;
            }
            return Ok(has_markers);
        }
        Data::Union(_) => {}
    }
    Ok(false)
}

/// The assertions around a type that its `map` makes, whose fields are not read.
fn mapped(Directive { name, value: map, .. }: &Directive, own: &Directives) -> Attribute {
    let (private, endian, value) =
        (private(), endian(own), held(Some(quote!(::core::convert::identity::<&Self>(&self)))));
    let infer = |method| {
        // It is never run. It ends in a loop, so that it moves nothing away from the map itself.
        quote!({
            let input = #private::MapInput::UNKNOWN;
            if false {
                input.#method(#map);
                loop {}
            }
            input
        })
    };
    let input = match name.to_string().as_str() {
        "map" => infer(quote!(of_map::<Self>)),
        "try_map" => infer(quote!(of_try_map::<Self, _>)),
        _ => quote!(#private::MapInput::<#map>::UNKNOWN),
    };
    parse_quote!(#[br(
        pre_assert(#private::enter_mapped::<Self, _>(#input, #endian)),
        assert(#private::leave_mapped::<Self>(|| #value)),
    )])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_refused(item: TokenStream, reason: &str) {
        let refusal = hand_over(TokenStream::new(), item.clone()).and_then(|_| expand(item));
        assert!(
            refusal.as_ref().is_err_and(|error| error.to_string().contains(reason)),
            "{refusal:?}"
        );
    }

    #[test]
    fn what_cannot_work_is_refused_with_the_reason() {
        assert_refused(
            quote!(
                #[derive(Debug)]
                struct Late(u8);
            ),
            "must stand above",
        );
        assert_refused(
            quote!(
                #[binread(ignore)]
                struct Between(u8);
            ),
            "must stand above",
        );
        assert_refused(
            quote!(
                #[binrw]
                fn read() {}
            ),
            "goes on a struct or an enum",
        );
        assert_refused(quote!(#[binrw] union Both { a: u8 }), "cannot read a union");
        assert_refused(
            quote!(
                #[derive(BinRead)]
                struct A(#[cfg(unix)] u8);
            ),
            "whether a `cfg`",
        );
        assert_refused(
            quote!(
                #[derive(BinRead)]
                struct A(#[cfg_attr(unix, br(big))] u16);
            ),
            "whether a `cfg`",
        );
        assert_refused(
            quote!(
                #[derive(BinRead)]
                enum A {
                    #[cfg(unix)]
                    B(u8),
                }
            ),
            "whether a `cfg`",
        );
        assert!(
            expand(quote!(
                #[binrw]
                struct A(#[cfg_attr(unix, serde(skip))] u8);
            ))
            .is_ok()
        );
    }
}
