//! The macros in which layouts are declared.

/// Declares binrw structs whose fields report their spans under their own names.
///
/// A struct takes binrw's `bw(assert(…))`, for the lengths that must be right when it is written.
/// Fields take the `br` attribute, and `as` names a type that reads the field in place of its
/// own. A `record` is handed to the visitor on its own; a `struct` is part of the record around it.
/// After the name come, if need be:
/// - `[…]`: arguments for damaged files, which plain binrw leaves at their defaults;
/// - `(…)` and a borrowed one after `with`: the arguments of `BinRead`;
/// - `at name`: a private field for the bytes that the value was read from.
#[macro_export]
macro_rules! layout {
    (@is_record record) => { true };
    (@is_record struct) => { false };
    (@read_as $type:ty $(, $ignored:ty)?) => { $type };
    ($(
        $(#[doc = $doc:literal])+
        $(#[bw(assert $write_rule:tt)])?
        $visibility:vis $keyword:ident $name:ident
        $([$repair:ident: $repair_type:ty])?
        $(($($arg:ident: $arg_type:ty),*))?
        $(at $range:ident)?
        $(with $context:ident: &$context_type:ty)?
        {$(
            $(#[doc = $field_doc:literal])+
            $(#[br $rule:tt])?
            $field:ident: $type:ty $(as $reader:ty)?,
        )*}
    )*) => {$(
        $(#[doc = $doc])+
        #[derive(binrw::BinWrite, Clone, Debug, Default, PartialEq)]
        #[bw(little)]
        $(#[bw(assert $write_rule)])?
        $visibility struct $name {
            $($(#[doc = $field_doc])+ pub $field: $type,)*
            $(#[bw(ignore)] pub(crate) $range: std::ops::Range<usize>,)?
        }

        impl binrw::meta::ReadEndian for $name {
            const ENDIAN: binrw::meta::EndianKind =
                binrw::meta::EndianKind::Endian(binrw::Endian::Little);
        }

        impl binrw::BinRead for $name {
            type Args<'a> = ($($($arg_type,)*)? $(&'a $context_type,)?);

            fn read_options<R: std::io::Read + std::io::Seek>(
                reader: &mut R,
                _: binrw::Endian,
                ($($($arg,)*)? $($context,)?): Self::Args<'_>,
            ) -> binrw::BinResult<Self> {
                let args = ($(<$repair_type>::default(),)? $($($arg,)*)? $($context,)?);
                $crate::wire::Field::read(reader, $crate::wire::Trace::SILENT, args)
            }
        }

        impl $crate::wire::Field for $name {
            type Args<'a> = ($($repair_type,)? $($($arg_type,)*)? $(&'a $context_type,)?);

            #[inline(always)]
            fn read<R: std::io::Read + std::io::Seek, const LOGS: bool>(
                reader: &mut R,
                trace: $crate::wire::Trace<'_, LOGS>,
                ($($repair,)? $($($arg,)*)? $($context,)?): <Self as $crate::wire::Field>::Args<'_>,
            ) -> binrw::BinResult<Self> {
                // The same fields, so that the trace is no argument of the public type.
                #[derive(binrw::BinRead)]
                #[br(import(
                    trace: $crate::wire::Trace<'_, LOGS>
                    $(, $repair: $repair_type)? $($(, $arg: $arg_type)*)? $(, $context: &$context_type)?
                ))]
                struct Traced<const LOGS: bool> {$(
                    $(#[br $rule])?
                    #[br(parse_with = $crate::wire::inlined(#[inline(always)] |reader, _, args| {
                        let name = const { $crate::wire::unraw(stringify!($field)) };
                        trace.field(name).read::<$crate::wire::layout!(@read_as $($reader,)? $type), _>(reader, args)
                    }))]
                    $field: $crate::wire::layout!(@read_as $($reader,)? $type),
                )*}

                trace.group($crate::wire::layout!(@is_record $keyword), #[inline(always)] || {
                    $(let $range = $crate::wire::position(reader)?;)?
                    let args = (trace, $($repair,)? $($($arg,)*)? $($context,)?);
                    let traced: Traced<LOGS> = binrw::BinRead::read_le_args(reader, args)?;
                    Ok(Self {
                        $($field: traced.$field.into(),)*
                        $($range: $range..$crate::wire::position(reader)?,)?
                    })
                })
            }
        }
    )*};
}
pub use layout;

/// Declares integers that have a type and a [`Role`](crate::Role) of their own.
#[macro_export]
macro_rules! scalars {
    ($($(#[$attribute:meta])* $name:ident($type:ty): $role:ident;)*) => {$(
        $(#[$attribute])*
        #[derive(binrw::BinRead, binrw::BinWrite, Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[br(map = Self)]
        pub struct $name(/** The number. */ pub $type);

        impl $crate::wire::Leaf for $name {
            const ROLE: $crate::Role = $crate::Role::$role;

            fn value(&self) -> $crate::Value<'_> {
                $crate::wire::Leaf::value(&self.0)
            }
        }
    )*};
}
pub use scalars;

/// Declares enums that are stored as a number, with the name of each value.
#[macro_export]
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

        impl $crate::Named for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }
        }

        impl $name {
            /// The value that is stored as `number`.
            pub fn from_number(number: $repr) -> Option<Self> {
                match number { $($number => Some(Self::$variant),)* _ => None }
            }

            /// The number that it is stored as.
            pub fn number(self) -> $repr {
                match self { $(Self::$variant => $number,)* }
            }
        }

        impl binrw::BinRead for $name {
            type Args<'a> = ();

            fn read_options<R: std::io::Read + std::io::Seek>(
                reader: &mut R,
                _: binrw::Endian,
                (): (),
            ) -> binrw::BinResult<Self> {
                $crate::wire::Field::read(reader, $crate::wire::Trace::SILENT, ())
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

            fn read<R: std::io::Read + std::io::Seek, const LOGS: bool>(
                reader: &mut R,
                trace: $crate::wire::Trace<'_, LOGS>,
                (): (),
            ) -> binrw::BinResult<Self> {
                let start = $crate::wire::position(reader)?;
                let number = <$repr as binrw::BinRead>::read_le(reader)?;
                let range = start..$crate::wire::position(reader)?;
                let Some(tag) = Self::from_number(number) else {
                    let expected = &[$(concat!(stringify!($number), " (", $text, ")")),*];
                    return Err($crate::wire::unknown_tag(range, expected, &number));
                };
                let value = $crate::wire::Leaf::value(&number);
                trace.span::<Self>(range, $crate::Role::$role, value, $crate::Named::name(tag));
                Ok(tag)
            }
        }
    )*};
}
pub use tags;

/// Declares a binrw enum whose variant is chosen by something read earlier.
///
/// binrw's own enums try each variant in turn and build an error for each miss, which is a
/// hundred times slower than this `match`. The first variant is the default. A last arm of `_`
/// names the function that makes the fault for any other key.
#[macro_export]
macro_rules! choice {
    (@default $name:ident $first:ident $($rest:ident)*) => { $name::$first(Default::default()) };
    (
        $(#[$attribute:meta])*
        enum $name:ident($key:ident: $key_type:ty $(, $arg:ident: $arg_type:ty)*) {$(
            $(#[$variant_attribute:meta])*
            $variant:ident($type:ty $(as $reader:ty)? $(, $pass:expr)*) if $pattern:pat,
        )* $(_ => $refusal:ident,)?}
    ) => {
        $(#[$attribute])*
        #[derive(binrw::BinWrite, Clone, Debug, PartialEq)]
        pub enum $name {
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
            fn read<R: std::io::Read + std::io::Seek, const LOGS: bool>(
                reader: &mut R,
                trace: $crate::wire::Trace<'_, LOGS>,
                ($key, $($arg,)*): Self::Args<'_>,
            ) -> binrw::BinResult<Self> {
                match $key {$(
                    $pattern => {
                        type Reader = $crate::wire::layout!(@read_as $($reader,)? $type);
                        <Reader as $crate::wire::Field>::read(reader, trace, ($($pass,)*))
                            .map(|value| Self::$variant(value.into()))
                    }
                )* $(
                    _ => Err($crate::wire::fault($refusal($key, $crate::wire::position(reader)?))),
                )?}
            }
        }
    };
}
pub use choice;
