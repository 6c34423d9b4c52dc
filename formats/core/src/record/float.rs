//! Floats that print short and keep every bit, a NaN's payload included.

use std::fmt::{self, Display};
use std::str::FromStr;

use binrw::{BinRead, BinWrite};

/// What the two widths of float have in common.
pub trait Float: Copy + Display {
    type Number: FromStr;
    type Bits: TryFrom<i128>;

    const NAME: &str;
    /// The NaN that is written without its bits.
    const QUIET_NAN: Self;

    fn new(number: Self::Number) -> Self;
    fn from_bits(bits: Self::Bits) -> Self;
    fn nearest(number: f64) -> Self;
    fn nearest_to_integer(integer: i64) -> Self;
    fn widened(self) -> f64;
    fn negated(self) -> Self;
}

#[macro_export]
macro_rules! float {
    ($(#[$attribute:meta])* $name:ident($float:ident, $bits:ident), $quiet_nan:literal) => {
        $(#[$attribute])*
        ///
        /// Two are equal when their bits are. The text of a NaN other than the usual one gives
        /// them all, as in `nan:0x7fc00001`.
        #[derive(BinRead, BinWrite, Clone, Copy, Debug, Default)]
        #[br(map = Self)]
        pub struct $name(pub $float);

        impl Float for $name {
            type Number = $float;
            type Bits = $bits;

            const NAME: &str = stringify!($name);
            const QUIET_NAN: Self = Self($float::from_bits($quiet_nan));

            fn new(number: $float) -> Self {
                Self(number)
            }

            fn from_bits(bits: $bits) -> Self {
                Self($float::from_bits(bits))
            }

            fn nearest(number: f64) -> Self {
                Self(number as $float)
            }

            fn nearest_to_integer(integer: i64) -> Self {
                Self(integer as $float)
            }

            fn widened(self) -> f64 {
                self.0.into()
            }

            fn negated(self) -> Self {
                Self(-self.0)
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.0.to_bits() == other.0.to_bits()
            }
        }

        impl Eq for $name {}

        impl Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0.to_bits() {
                    $quiet_nan => f.write_str("nan"),
                    bits if self.0.is_nan() => write!(f, "nan:{bits:#x}"),
                    _ => write!(f, "{:?}", self.0),
                }
            }
        }
    };
}

float!(
    /// A 32-bit float.
    Float32(f32, u32),
    0x7fc0_0000
);
float!(
    /// A 64-bit float.
    Float64(f64, u64),
    0x7ff8_0000_0000_0000
);
