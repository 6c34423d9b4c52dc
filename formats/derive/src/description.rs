//! The constants and expressions that describe a declaration to the log.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{DeriveInput, Lit, Type, Variant};

use crate::directives::Directives;

/// How many wrappers are taken off a type, as in `Option<FilePtr32<Vec<Box<T>>>>`.
const WRAPPERS: usize = 5;

pub fn private() -> TokenStream {
    quote!(::binspect_explain::__private)
}

pub fn optional(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

fn magic(directives: &Directives) -> Option<TokenStream> {
    let (private, literal) =
        (private(), syn::parse2(directives.find(&["magic"])?.value.clone()).ok()?);
    let class = match &literal {
        Lit::ByteStr(_) => return Some(quote!(#private::Magic::Bytes(#literal))),
        Lit::Float(_) => quote!(Float),
        Lit::Int(integer) if integer.suffix().starts_with('i') => quote!(Signed),
        _ => quote!(Unsigned),
    };
    Some(numeric_magic(&quote!(#private::Class::#class), &quote!(#literal)))
}

fn numeric_magic(class: &TokenStream, number: &TokenStream) -> TokenStream {
    let private = private();
    // Without the `const`, Rust 1.88 takes the bytes for a temporary.
    quote!(#private::Magic::Number(#class, &const { (#number).to_be_bytes() }))
}

/// The byte order that `big` or `little` states.
fn fixed_endian(directives: &Directives) -> Option<TokenStream> {
    let directive = directives.find(&["big", "little"])?;
    Some(if directive.name == "big" {
        quote!(binrw::Endian::Big)
    } else {
        quote!(binrw::Endian::Little)
    })
}

/// The byte order of a type, if it states one.
pub fn endian(directives: &Directives) -> TokenStream {
    let conditional = directives.find(&["is_big", "is_little"]).map(|directive| {
        let (condition, means_big) = (&directive.value, directive.name == "is_big");
        quote!(if (#condition) == #means_big { binrw::Endian::Big } else { binrw::Endian::Little })
    });
    optional(fixed_endian(directives).or(conditional))
}

/// The impl of `Explain`.
pub fn explain_impl(
    item: &DeriveInput,
    variants: &[&Variant],
    is_tag: bool,
) -> syn::Result<TokenStream> {
    let (private, own) = (private(), Directives::of(&item.attrs)?);
    let repr = own.find(&["repr"]).filter(|_| is_tag).map(|repr| &repr.value);
    let variant = |Variant { ident, attrs, .. }: &Variant| {
        let (name, directives) = (ident.unraw().to_string(), Directives::of(attrs)?);
        let discriminant = repr.map(|repr| {
            let class = quote!(if <#repr>::MIN == 0 { #private::Class::Unsigned } else { #private::Class::Signed });
            numeric_magic(&class, &quote!(Self::#ident as #repr))
        });
        let (tag, has_condition) =
            (optional(discriminant.or(magic(&directives))), directives.has(&["pre_assert"]));
        Ok(quote!(#private::Variant { name: #name, tag: #tag, has_condition: #has_condition }))
    };
    let variants = variants.iter().copied().map(variant).collect::<syn::Result<Vec<_>>>()?;
    let (ident, name, magic) = (&item.ident, item.ident.unraw().to_string(), optional(magic(&own)));
    let (parameters, arguments, bounds) = item.generics.split_for_impl();
    Ok(quote! {
        #[automatically_derived]
        #[allow(deprecated)]
        impl #parameters ::binspect_explain::Explain for #ident #arguments #bounds {
            const TYPE: &'static #private::Type = &#private::Type {
                name: #name,
                magic: #magic,
                variants: &[#(#variants),*],
                is_tag: #is_tag,
            };
        }
    })
}

/// The impl of `Leaf`, for an enum that cannot tell the log which variant it reads.
pub fn leaf_impl(item: &DeriveInput, variants: &[&Variant], is_tag: bool) -> TokenStream {
    let (private, ident) = (private(), &item.ident);
    let (parameters, arguments, bounds) = item.generics.split_for_impl();
    let idents: Vec<_> = variants.iter().map(|variant| &variant.ident).collect();
    let (names, positions) =
        (idents.iter().map(|ident| ident.unraw().to_string()), 0..variants.len());
    let claim = is_tag.then(|| {
        quote! {
            fn claim(&self, claims: &mut #private::Claims<'_>) -> ::core::option::Option<()> {
                let position = match self { #(Self::#idents { .. } => #positions),* };
                claims.tag(<Self as ::binspect_explain::Explain>::TYPE, position)
            }
        }
    });
    quote! {
        #[automatically_derived]
        #[allow(deprecated)]
        impl #parameters #private::Leaf for #ident #arguments #bounds {
            fn variant(&self) -> &'static str {
                match self { #(Self::#idents { .. } => #names),* }
            }

            #claim
        }
    }
}

/// The `Opening` of a field, whose struct or variant is the `owner`.
pub fn opening(name: &str, ty: &Type, directives: &Directives, owner: &Directives) -> TokenStream {
    let private = private();
    let parser = directives.find(&["parse_with"]);
    let names = |word: fn(&str) -> bool| parser.is_some_and(|parser| parser.mentions(word));
    let reading = if names(|word| word.starts_with("until_eof")) {
        quote!(UntilEof)
    } else if names(|word| word.contains("FilePtr")) {
        quote!(Pointer)
    } else if directives.has(&["parse_with", "map_stream", "calc", "try_calc"]) {
        quote!(Custom)
    } else {
        quote!(Plain)
    };
    let (magic, endian) = (optional(magic(directives)), optional(fixed_endian(directives)));
    let (may_fail, returns) = (directives.has(&["try"]), directives.has(&["restore_position"]));
    let mut streams = [directives, owner].into_iter().filter_map(|it| it.find(&["map_stream"]));
    let is_bounded = streams.any(|stream| stream.mentions(|word| word == "take_seek"));
    let seeks = directives.has(&["seek_before"]);
    let pads_before = directives.has(&["pad_before", "align_before"]);
    let pads_after = directives.has(&["pad_after", "align_after", "pad_size_to"]);
    let peels = std::iter::repeat_n(quote!(.peel()), WRAPPERS);
    let repr = directives.find(&["repr"]).map(|repr| repr.value.clone());
    let (is_converted, ty) = (repr.is_some(), repr.unwrap_or_else(|| quote!(#ty)));
    quote!(const { &#private::Opening {
        name: #name,
        directives: &#private::Directives {
            magic: #magic,
            endian: #endian,
            reading: #private::Reading::#reading,
            is_bounded: #is_bounded,
            is_converted: #is_converted,
            may_fail: #may_fail,
            returns: #returns,
            seeks: #seeks,
            pads_before: #pads_before,
            pads_after: #pads_after,
        },
        shape: || #private::Probe::<#ty>::start() #(#peels)* .shape(),
    } })
}

/// The `Held` of the value that `reference` refers to.
pub fn held(reference: Option<TokenStream>) -> TokenStream {
    let private = private();
    let Some(reference) = reference else { return quote!(::core::default::Default::default()) };
    quote!(#private::Held {
        leaf: #private::Sample(#reference).leaf(),
        debug: #private::Sample(#reference).debug(),
        rows: #private::Sample(#reference).rows(),
    })
}
