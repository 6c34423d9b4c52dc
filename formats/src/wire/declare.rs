//! The macros in which layouts are declared.

/// Declares binrw structs whose fields report their spans under their own names.
///
/// Fields take binrw's attributes. Parameters after the name become binrw imports, and so does
/// a borrowed one after `with`. A `record` is
/// handed to the visitor on its own; a `struct` is part of the record around it.
macro_rules! layout {
    (@is_record record) => { true };
    (@is_record struct) => { false };
    ($(
        $(#[$($attribute:tt)*])*
        $keyword:ident $name:ident $(($($arg:ident: $arg_type:ty),*))?
            $(with $context:ident: &$context_type:ty)?
        {
            $($(#[$($field_attribute:tt)*])* $field:ident: $type:ty,)*
        }
    )*) => {$(
        #[binrw::binrw]
        $(#[$($attribute)*])*
        #[derive(Clone, Debug, Default)]
        #[br(import(trace: $crate::wire::Trace<'_> $($(, $arg: $arg_type)*)? $(, $context: &$context_type)?))]
        pub(crate) struct $name {$(
            $(#[$($field_attribute)*])*
            #[br(parse_with = $crate::wire::inlined(#[inline(always)] |reader, _, args: <$type as $crate::wire::Field>::Args<'_>| {
                let name = const { $crate::opcode::unraw(stringify!($field)) };
                trace.field(name).read::<$type, _>(reader, args)
            }))]
            pub $field: $type,
        )*}

        impl $crate::wire::Field for $name {
            type Args<'a> = ($($($arg_type,)*)? $(&'a $context_type,)?);

            #[inline(always)]
            fn read<R: std::io::Read + std::io::Seek>(
                reader: &mut R,
                trace: $crate::wire::Trace<'_>,
                ($($($arg,)*)? $($context,)?): Self::Args<'_>,
            ) -> binrw::BinResult<Self> {
                trace.group($crate::wire::layout!(@is_record $keyword), #[inline(always)] || {
                    binrw::BinRead::read_le_args(reader, (trace, $($($arg,)*)? $($context,)?))
                })
            }
        }
    )*};
}
pub(crate) use layout;

/// Declares integers that have a type and a [`Role`](crate::Role) of their own.
macro_rules! scalars {
    ($($(#[$attribute:meta])* $name:ident($type:ty): $role:ident;)*) => {$(
        $(#[$attribute])*
        #[derive(binrw::BinRead, binrw::BinWrite, Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[br(map = Self)]
        pub(crate) struct $name(pub $type);

        impl $crate::wire::Leaf for $name {
            const ROLE: $crate::Role = $crate::Role::$role;

            fn value(&self) -> $crate::Value<'_> {
                $crate::wire::Leaf::value(&self.0)
            }
        }
    )*};
}
pub(crate) use scalars;

/// Declares enums that are stored as a number, with the name of each value.
macro_rules! tags {
    ($(
        $(#[$($attribute:tt)*])*
        $visibility:vis enum $name:ident: $repr:ident, $role:ident {
            $($(#[$($variant_attribute:tt)*])* $variant:ident = $number:literal $text:literal,)*
        }
    )*) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        $(#[$($attribute)*])*
        $visibility enum $name {
            $(#[doc = concat!("`", $text, "`")] $(#[$($variant_attribute)*])* $variant,)*
        }

        impl $crate::text::Named for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }
        }

        impl $name {
            pub(crate) fn from_number(number: $repr) -> Option<Self> {
                match number { $($number => Some(Self::$variant),)* _ => None }
            }

            pub(crate) fn number(self) -> $repr {
                match self { $(Self::$variant => $number,)* }
            }
        }

        impl binrw::BinWrite for $name {
            type Args<'a> = ();

            fn write_options<W: std::io::Write + std::io::Seek>(
                &self,
                writer: &mut W,
                endian: binrw::Endian,
                (): (),
            ) -> binrw::BinResult<()> {
                self.number().write_options(writer, endian, ())
            }
        }

        impl $crate::wire::Field for $name {
            type Args<'a> = ();

            fn read<R: std::io::Read + std::io::Seek>(
                reader: &mut R,
                trace: $crate::wire::Trace<'_>,
                (): (),
            ) -> binrw::BinResult<Self> {
                let start = $crate::wire::position(reader)?;
                let number = <$repr as binrw::BinRead>::read_le(reader)?;
                let range = start..$crate::wire::position(reader)?;
                let Some(tag) = Self::from_number(number) else {
                    let expected = [$(concat!(stringify!($number), " (", $text, ")")),*].join(", ");
                    let found = format_args!("{number:#04x}");
                    let diagnostic = $crate::codes::BAD_VALUE.at(range).versus(expected, found);
                    return Err($crate::wire::fault(diagnostic));
                };
                let value = $crate::wire::Leaf::value(&number);
                trace.span::<Self>(range, $crate::Role::$role, value, $crate::text::Named::name(tag));
                Ok(tag)
            }
        }
    )*};
}
pub(crate) use tags;

/// Declares a binrw enum whose variant is chosen by something read earlier.
///
/// binrw's own enums try each variant in turn and build an error for each miss, which is a
/// hundred times slower than this `match`. The first variant is the default.
macro_rules! choice {
    (@default $name:ident $first:ident $($rest:ident)*) => { $name::$first(Default::default()) };
    (
        $(#[$attribute:meta])*
        enum $name:ident($key:ident: $key_type:ty $(, $arg:ident: $arg_type:ty)*) {$(
            $(#[$variant_attribute:meta])*
            $variant:ident($type:ty $(, $pass:expr)*) if $pattern:pat,
        )*}
    ) => {
        $(#[$attribute])*
        #[derive(binrw::BinWrite, Clone, Debug)]
        pub(crate) enum $name {
            $($(#[$variant_attribute])* $variant($type),)*
        }

        impl Default for $name {
            #[inline(always)]
            fn default() -> Self {
                $crate::wire::choice!(@default $name $($variant)*)
            }
        }

        impl $crate::wire::Field for $name {
            type Args<'a> = ($key_type, $($arg_type,)*);

            #[inline(always)]
            fn read<R: std::io::Read + std::io::Seek>(
                reader: &mut R,
                trace: $crate::wire::Trace<'_>,
                ($key, $($arg,)*): Self::Args<'_>,
            ) -> binrw::BinResult<Self> {
                match $key {$(
                    $pattern => {
                        <$type as $crate::wire::Field>::read(reader, trace, ($($pass,)*))
                            .map(Self::$variant)
                    }
                )*}
            }
        }
    };
}
pub(crate) use choice;
