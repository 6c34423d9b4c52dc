//! Reads references that may be given by their names.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, Visitor};

use super::RESERVED;
use crate::diagnostic::Diagnostic;
use crate::yaml::scalar::{carried, raise, scalar};

pub(crate) trait Numbers {
    /// What the field of the newtype `kind` is to read in place of `text`.
    fn number<'a>(&self, kind: &str, text: &'a str) -> Result<Cow<'a, str>, Diagnostic>;
}

/// Reads a reference from its text. `kind` is its newtype, whose name starts with `$binspect::`.
pub(crate) fn read_reference<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    kind: &'static str,
    parse: impl FnOnce(&str) -> Result<T, Diagnostic>,
) -> Result<T, D::Error> {
    struct Reference<F>(F);

    impl<'de, T, F: FnOnce(&str) -> Result<T, Diagnostic>> Visitor<'de> for Reference<F> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a single value")
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            self.0(text).map_err(raise)
        }

        fn visit_u64<E: de::Error>(self, number: u64) -> Result<T, E> {
            self.visit_str(&number.to_string())
        }

        fn visit_i64<E: de::Error>(self, number: i64) -> Result<T, E> {
            self.visit_str(&number.to_string())
        }

        /// There is no adapter, so this is a part of a document that is read by itself.
        fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<T, D::Error> {
            inner.deserialize_any(self)
        }
    }

    deserializer.deserialize_newtype_struct(kind, Reference(parse))
}

/// A deserializer, or a part of one, in which names become numbers.
pub(crate) struct Numbering<'a, T>(pub T, pub &'a dyn Numbers);

type Word = &'static str;

macro_rules! requests {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, D::Error> {
            self.0.$method($($argument,)* Numbering(visitor, self.1))
        }
    )*};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Numbering<'_, D> {
    type Error = D::Error;

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: Word,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        if !name.starts_with(RESERVED) {
            return self.0.deserialize_newtype_struct(name, Numbering(visitor, self.1));
        }
        // An error is raised inside the scalar, so that it gets the place of that.
        scalar(self.0, |text| {
            let read = visitor.visit_str::<de::value::Error>(&self.1.number(name, text)?);
            read.map_err(carried)
        })
    }

    fn is_human_readable(&self) -> bool {
        self.0.is_human_readable()
    }

    requests! {
        deserialize_any() deserialize_ignored_any() deserialize_identifier() deserialize_bool()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_f32() deserialize_f64() deserialize_char() deserialize_str() deserialize_string()
        deserialize_bytes() deserialize_byte_buf() deserialize_option() deserialize_unit()
        deserialize_seq() deserialize_map() deserialize_tuple(length: usize)
        deserialize_unit_struct(name: Word) deserialize_tuple_struct(name: Word, length: usize)
        deserialize_struct(name: Word, fields: &'static [Word])
        deserialize_enum(name: Word, variants: &'static [Word])
    }
}

macro_rules! leaves {
    ($($method:ident($($argument:ident: $type:ty)?))*) => {$(
        fn $method<E: de::Error>(self, $($argument: $type)?) -> Result<V::Value, E> {
            self.0.$method($($argument)?)
        }
    )*};
}

macro_rules! containers {
    ($($method:ident($Inner:ident))*) => {$(
        fn $method<I: de::$Inner<'de>>(self, inner: I) -> Result<V::Value, I::Error> {
            self.0.$method(Numbering(inner, self.1))
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Numbering<'_, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    /// No enum of a document holds a reference.
    fn visit_enum<A: de::EnumAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        self.0.visit_enum(access)
    }

    // serde sends the narrower numbers, and the other forms of text and bytes, on to these.
    leaves! {
        visit_none() visit_unit() visit_bool(it: bool) visit_i64(it: i64) visit_u64(it: u64)
        visit_i128(it: i128) visit_u128(it: u128) visit_f32(it: f32) visit_f64(it: f64)
        visit_str(it: &str) visit_borrowed_str(it: &'de str) visit_bytes(it: &[u8])
    }

    containers! {
        visit_some(Deserializer) visit_newtype_struct(Deserializer) visit_seq(SeqAccess) visit_map(MapAccess)
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Numbering<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        self.0.deserialize(Numbering(deserializer, self.1))
    }
}

impl<'de, A: de::SeqAccess<'de>> de::SeqAccess<'de> for Numbering<'_, A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.0.next_element_seed(Numbering(seed, self.1))
    }
}

impl<'de, A: de::MapAccess<'de>> de::MapAccess<'de> for Numbering<'_, A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.0.next_key_seed(seed)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.0.next_value_seed(Numbering(seed, self.1))
    }
}
