//! binrw calls the fields of a tuple `self_0`, `self_1` and so on, and counts the markers too.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, LitStr, Token};

use crate::directives::edit_all;

const PREFIX: &str = "self_";

/// The variable of the field at `position`, which comes after the guard and a marker for each field before it.
pub fn variable(position: usize) -> Ident {
    format_ident!("{PREFIX}{}", position.saturating_mul(2).saturating_add(1))
}

fn position(name: &str) -> Option<usize> {
    name.strip_prefix(PREFIX)?.parse().ok()
}

/// Makes `attributes` use the new names, and keeps the old ones in what binrw says.
pub fn renumber(attributes: &mut [Attribute]) -> syn::Result<()> {
    edit_all(attributes, |directive| {
        if directive.name == "assert" && directive.mentions(|word| position(word).is_some()) {
            keep_message(&mut directive.value);
        }
        directive.value = in_tokens(directive.value.clone());
    })
}

/// Gives an assertion with no message the one that it would have had.
fn keep_message(arguments: &mut TokenStream) {
    let parser = Punctuated::<Expr, Token![,]>::parse_terminated;
    let parsed = syn::parse::Parser::parse2(parser, arguments.clone()).unwrap_or_default();
    if let (Some(condition), 1) = (parsed.first(), parsed.len()) {
        let text = quote!(#condition).to_string();
        *arguments = quote!(#condition, "assertion failed: `{}`", #text);
    }
}

fn in_tokens(tokens: TokenStream) -> TokenStream {
    let renamed = |token| match token {
        TokenTree::Ident(old) => match position(&old.to_string()) {
            Some(position) => Ident::new(&variable(position).to_string(), old.span()).into(),
            None => old.into(),
        },
        TokenTree::Group(old) => {
            let mut group = Group::new(old.delimiter(), in_tokens(old.stream()));
            group.set_span(old.span());
            group.into()
        }
        TokenTree::Literal(old) => match syn::parse2::<LitStr>(quote!(#old)).map(|it| it.value()) {
            Ok(text) if text.contains(PREFIX) => {
                let mut literal = Literal::string(&in_format_string(&text));
                literal.set_span(old.span());
                literal.into()
            }
            _ => old.into(),
        },
        TokenTree::Punct(_) => token,
    };
    tokens.into_iter().map(renamed).collect()
}

/// Renames what `{self_0}` and `{:self_1$}` capture.
fn in_format_string(text: &str) -> String {
    let (mut renamed, mut is_inside) = (String::new(), false);
    for piece in text.split_inclusive(['{', '}', ':', '$', '.', '<', '>', '^']) {
        let word = piece.trim_end_matches(['}', ':', '$']);
        match position(word).filter(|_| is_inside) {
            Some(position) => {
                renamed.push_str(&piece.replacen(word, &variable(position).to_string(), 1))
            }
            None => renamed.push_str(piece),
        }
        // Two in a row are one that stands for itself.
        is_inside =
            if piece.ends_with('{') { !is_inside } else { is_inside && !piece.ends_with('}') };
    }
    renamed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_a_format_string_captures_is_renamed() {
        let text = "self_0: {self_0} {self_1:#x} {{self_0}} {{{self_0}}} {:>self_2$} {itself_0}";
        let expected =
            "self_0: {self_1} {self_3:#x} {{self_0}} {{{self_1}}} {:>self_5$} {itself_0}";
        assert_eq!(in_format_string(text), expected);
    }
}
