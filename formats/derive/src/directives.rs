//! The directives in the `br`, `bw` and `brw` attributes of an item, a variant or a field.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Meta, Token, Type, parse_quote};

/// The attributes that hold directives.
pub const ATTRIBUTES: [&str; 3] = ["br", "bw", "brw"];

/// A keyword, with what follows its `=` or stands in its brackets.
#[derive(Clone)]
pub struct Directive {
    pub name: Ident,
    pub value: TokenStream,
    /// The brackets, if it has them.
    group: Option<Group>,
}

impl Parse for Directive {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name = Ident::parse_any(input)?;
        let (value, group) = if input.is_empty() || input.peek(Token![,]) {
            (TokenStream::new(), None)
        } else if input.parse::<Option<Token![=]>>()?.is_none() {
            let group: Group = input.parse()?;
            (group.stream(), Some(group))
        } else if name == "repr" {
            (input.parse::<Type>()?.into_token_stream(), None)
        } else if name == "import_raw" {
            (input.parse::<syn::PatType>()?.into_token_stream(), None)
        } else {
            (input.parse::<Expr>()?.into_token_stream(), None)
        };
        Ok(Self { name, value, group })
    }
}

impl ToTokens for Directive {
    fn to_tokens(&self, out: &mut TokenStream) {
        let Self { name, value, group } = self;
        match group {
            Some(brackets) => {
                let mut group = Group::new(brackets.delimiter(), value.clone());
                group.set_span(brackets.span());
                out.extend(quote!(#name #group));
            }
            None if value.is_empty() => name.to_tokens(out),
            None => out.extend(quote!(#name = #value)),
        }
    }
}

impl Directive {
    /// Whether `word` is in its value, at any depth.
    pub fn mentions(&self, word: impl Fn(&str) -> bool) -> bool {
        mentions(self.value.clone(), &word)
    }
}

pub fn mentions(tokens: TokenStream, word: &dyn Fn(&str) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => word(&ident.to_string()),
        TokenTree::Group(group) => mentions(group.stream(), word),
        _ => false,
    })
}

pub fn is_binrw(attribute: &Attribute) -> bool {
    ATTRIBUTES.iter().any(|name| attribute.path().is_ident(name))
}

fn is_read(attribute: &Attribute) -> bool {
    is_binrw(attribute) && !attribute.path().is_ident("bw")
}

fn parse(attribute: &Attribute) -> syn::Result<Punctuated<Directive, Token![,]>> {
    attribute.parse_args_with(Punctuated::parse_terminated)
}

/// Those that reading follows.
pub struct Directives(Vec<Directive>);

impl Directives {
    pub fn of(attributes: &[Attribute]) -> syn::Result<Self> {
        let lists = attributes.iter().filter(|it| is_read(it)).map(parse);
        Ok(Self(lists.collect::<syn::Result<Vec<_>>>()?.into_iter().flatten().collect()))
    }

    /// The first that has one of these names.
    pub fn find(&self, names: &[&str]) -> Option<&Directive> {
        self.0.iter().find(|directive| names.iter().any(|name| directive.name == name))
    }

    pub fn has(&self, names: &[&str]) -> bool {
        self.find(names).is_some()
    }
}

/// Lets `edit` change each directive of `attributes`.
pub fn edit_all(
    attributes: &mut [Attribute],
    mut edit: impl FnMut(&mut Directive),
) -> syn::Result<()> {
    for attribute in attributes.iter_mut().filter(|it| is_binrw(it)) {
        let mut directives = parse(attribute)?;
        directives.iter_mut().for_each(&mut edit);
        set_tokens(attribute, directives.into_token_stream());
    }
    Ok(())
}

/// Takes the directives called `name` away from reading, and gives them. Writing keeps them.
pub fn take_read(attributes: &mut Vec<Attribute>, name: &str) -> syn::Result<Vec<Directive>> {
    let mut taken = Vec::new();
    for mut attribute in std::mem::take(attributes) {
        if is_read(&attribute) {
            let (named, others): (Vec<_>, Vec<_>) =
                parse(&attribute)?.into_iter().partition(|it| it.name == name);
            set_tokens(&mut attribute, quote!(#(#others),*));
            if attribute.path().is_ident("brw") && !named.is_empty() {
                attributes.push(parse_quote!(#[bw(#(#named),*)]));
            }
            taken.extend(named);
        }
        attributes.push(attribute);
    }
    Ok(taken)
}

/// Gives the directive `name` the value that `wrap` makes of its own, for reading alone.
pub fn wrap_read(
    attributes: &mut Vec<Attribute>,
    name: &str,
    wrap: impl Fn(&TokenStream) -> TokenStream,
) -> syn::Result<()> {
    for directive in take_read(attributes, name)? {
        let wrapped = Directive { value: wrap(&directive.value), ..directive };
        attributes.push(parse_quote!(#[br(#wrapped)]));
    }
    Ok(())
}

pub fn set_tokens(attribute: &mut Attribute, tokens: TokenStream) {
    if let Meta::List(list) = &mut attribute.meta {
        list.tokens = tokens;
    }
}
