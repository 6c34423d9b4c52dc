//! Builds the structs of other crates, which allow no literal so that they can gain fields.

/// A struct literal, in which a field that is left out has its default.
macro_rules! fill {
    ($type:ident { $($field:ident $(: $value:expr)?),* $(,)? }) => {{
        let mut filled = $type::default();
        $(filled.$field = fill!(@value $field $($value)?);)*
        filled
    }};
    (@value $field:ident) => { $field };
    (@value $field:ident $value:expr) => { $value };
}
pub(crate) use fill;
