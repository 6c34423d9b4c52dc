//! Puts a guard before the fields of a struct or variant, and a marker after each.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Field, Fields, parse_quote};

use crate::description::{held, opening, optional, private};
use crate::directives::{Directives, wrap_read};
use crate::renumber::{renumber, variable};

/// The variable that has the guard of `fields`.
fn guard_of(fields: &Fields) -> Ident {
    match fields {
        Fields::Unnamed(_) => format_ident!("self_0"),
        _ => format_ident!("__explain_guard"),
    }
}

/// Marks `fields`, which belong to what has these `attributes` and is called `owner`. It gives
/// the assertion that must come after all others.
pub fn mark(
    fields: &mut Fields,
    attributes: &mut [Attribute],
    owner: &str,
    variant: Option<usize>,
) -> syn::Result<Attribute> {
    let (private, guard, count) = (private(), guard_of(fields), fields.len());
    let is_tuple = matches!(fields, Fields::Unnamed(_));
    let temporary = |name: Ident, ty: TokenStream, directives: TokenStream| -> Field {
        let name = (!is_tuple).then(|| quote!(#name:));
        parse_quote!(#[br(temp, #directives)] #[bw(ignore)] #name #ty)
    };
    let own = Directives::of(attributes)?;
    let opening_of = |(position, field): (usize, &Field)| {
        let name = match &field.ident {
            Some(ident) => ident.unraw().to_string(),
            // A newtype adds no step to a path, as it adds none to a document.
            None if count == 1 => String::new(),
            None => position.to_string(),
        };
        Ok(opening(&name, &field.ty, &Directives::of(&field.attrs)?, &own))
    };
    let mut openings =
        fields.iter().enumerate().map(opening_of).collect::<syn::Result<Vec<_>>>()?.into_iter();
    let (variant, first) =
        (optional(variant.map(|position| quote!(#position))), optional(openings.next()));
    let ty = quote!(<Self as ::binspect_explain::Explain>::TYPE);
    let enter = quote!(#private::Guard::enter::<Self>(reader, endian, #ty, #variant, #first));
    let enter = quote!(parse_with = |reader, endian, ()| #enter);
    let mut marked = vec![temporary(guard.clone(), quote!(#private::Guard), enter)];
    for (position, mut field) in fields.iter().cloned().enumerate() {
        let directives = Directives::of(&field.attrs)?;
        let variable = field.ident.clone().unwrap_or_else(|| variable(position));
        // binrw has no variable for some of these, and they have no bytes.
        let value = held((!directives.has(&["ignore", "default"])).then(|| quote!(&#variable)));
        let next = optional(openings.next());
        let marker = quote!(try, parse_with = #guard.marker(|| (#value, #next)));
        if is_tuple {
            renumber(&mut field.attrs)?;
            if !directives.has(&["err_context"]) {
                let context = format!("While parsing field 'self_{position}' in {owner}");
                field.attrs.push(parse_quote!(#[br(err_context(#context))]));
            }
        }
        watch(&mut field, &directives, &guard)?;
        marked
            .extend([field, temporary(format_ident!("__explain_{position}"), quote!(()), marker)]);
    }
    if is_tuple {
        renumber(attributes)?;
    }
    match fields {
        Fields::Named(fields) => fields.named = marked.into_iter().collect(),
        Fields::Unnamed(fields) => fields.unnamed = marked.into_iter().collect(),
        Fields::Unit => {}
    }
    Ok(parse_quote!(#[br(assert(#guard.finish()))]))
}

/// Lets the guard see what the directives of `field` come to.
fn watch(field: &mut Field, directives: &Directives, guard: &Ident) -> syn::Result<()> {
    let (attributes, ty) = (&mut field.attrs, &field.ty);
    wrap_read(attributes, "map", |map| quote!(#guard.map::<_, #ty, _>(#map)))?;
    wrap_read(
        attributes,
        "try_map",
        |map| quote!(#guard.map::<_, ::core::result::Result<#ty, _>, _>(#map)),
    )?;
    wrap_read(attributes, "is_big", |it| quote!(#guard.order(binrw::Endian::Big, #it)))?;
    wrap_read(attributes, "is_little", |it| quote!(#guard.order(binrw::Endian::Little, #it)))?;
    // A stream of the field's own can have more items than the file has bytes.
    if !directives.has(&["map_stream"]) {
        wrap_read(attributes, "count", |count| quote!(#guard.count(#count)))?;
    }
    Ok(())
}
