//! The numbers that binrw reads by itself.

use std::num::NonZero;

use binspect_core::{Float32, Float64, Offset, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Unsigned,
    Signed,
    Float,
}

/// How from one to eight bytes hold a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scalar {
    class: Class,
    size: u8,
}

/// Calls a macro with each type that is a scalar, and its class.
macro_rules! with_scalars {
    ($each:ident) => {
        $each! {
            Unsigned: u8, Unsigned: u16, Unsigned: u32, Unsigned: u64,
            Signed: i8, Signed: i16, Signed: i32, Signed: i64,
            Float: f32, Float: f64,
            Unsigned: NonZero<u8>, Unsigned: NonZero<u16>, Unsigned: NonZero<u32>, Unsigned: NonZero<u64>,
            Signed: NonZero<i8>, Signed: NonZero<i16>, Signed: NonZero<i32>, Signed: NonZero<i64>
        }
    };
}
pub(crate) use with_scalars;

impl Scalar {
    pub const BYTE: Self = Self { class: Class::Unsigned, size: 1 };

    #[inline]
    pub fn new(class: Class, size: usize) -> Option<Self> {
        let size = u8::try_from(size).ok().filter(|size| (1..=8).contains(size))?;
        Some(Self { class, size })
    }

    /// It goes by the identity of `T`, so it also knows a type parameter.
    #[inline]
    pub fn of<T>() -> Option<Self> {
        macro_rules! compare {
            ($($class:ident: $scalar:ty),*) => {$(
                if typeid::of::<T>() == typeid::of::<$scalar>() {
                    return Self::new(Class::$class, size_of::<$scalar>());
                }
            )*};
        }
        with_scalars!(compare);
        None
    }

    /// The one that has room for `value`, with its bits.
    pub fn holding(value: Value<'_>) -> Option<(Self, u64)> {
        let (class, size, bits) = match value {
            Value::Unsigned(number) => (Class::Unsigned, 8, number),
            Value::Signed(number) => (Class::Signed, 8, number.cast_unsigned()),
            Value::Single(Float32(number)) => (Class::Float, 4, number.to_bits().into()),
            Value::Double(Float64(number)) => (Class::Float, 8, number.to_bits()),
            _ => return None,
        };
        Some((Self { class, size }, bits))
    }

    #[cfg(feature = "tool")]
    pub fn with_size(self, size: usize) -> Option<Self> {
        Self::new(self.class, size)
    }

    #[inline]
    pub fn size(self) -> usize {
        self.size.into()
    }

    #[inline]
    pub fn decode(self, bytes: &[u8], is_big: bool) -> Value<'static> {
        let append = |bits: u64, &byte: &u8| bits << u8::BITS | u64::from(byte);
        self.value(if is_big {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        })
    }

    #[inline]
    pub fn value(self, bits: u64) -> Value<'static> {
        match self.class {
            Class::Unsigned => Value::Unsigned(bits),
            Class::Signed => {
                let unused = size_of::<u64>().minus(self.size()).times(8);
                Value::Signed((bits << unused).cast_signed() >> unused)
            }
            Class::Float if self.size() == size_of::<f32>() => {
                Value::Single(Float32(f32::from_bits(bits as u32)))
            }
            Class::Float => Value::Double(Float64(f64::from_bits(bits))),
        }
    }
}
