//! Writes references by their names.

use serde::ser::{self, Serialize, Serializer};

use super::RESERVED;

pub(crate) trait Names {
    /// The name that `number` stands for, unless it is written as it is.
    fn name(&self, number: u16) -> Option<&str>;
}

pub(crate) fn write_reference<S: Serializer>(
    number: u16,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_newtype_struct(RESERVED, &number)
}

/// A value, a serializer, or a part of one, in which references get their names.
pub(crate) struct Naming<'a, T>(pub T, pub &'a dyn Names);

impl<T: Serialize + ?Sized> Serialize for Naming<'_, &T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(Naming(serializer, self.1))
    }
}

macro_rules! leaves {
    ($($method:ident($($argument:ident: $type:ty),*);)*) => {$(
        fn $method(self, $($argument: $type),*) -> Result<S::Ok, S::Error> {
            self.0.$method($($argument),*)
        }
    )*};
}

macro_rules! collections {
    ($($Part:ident = $method:ident($($argument:ident: $type:ty),*);)*) => {$(
        type $Part = Naming<'a, S::$Part>;

        fn $method(self, $($argument: $type),*) -> Result<Self::$Part, S::Error> {
            Ok(Naming(self.0.$method($($argument),*)?, self.1))
        }
    )*};
}

type Word = &'static str;

impl<'a, S: Serializer> Serializer for Naming<'a, S> {
    type Ok = S::Ok;
    type Error = S::Error;

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: Word,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        let number = || serde_json::to_value(value).ok()?.as_u64()?.try_into().ok();
        match (name == RESERVED).then(number).flatten().and_then(|number| self.1.name(number)) {
            Some(text) => self.0.serialize_str(text),
            None => self.0.serialize_newtype_struct(name, &Naming(value, self.1)),
        }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: Word,
        index: u32,
        variant: Word,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        self.0.serialize_newtype_variant(name, index, variant, &Naming(value, self.1))
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<S::Ok, S::Error> {
        self.0.serialize_some(&Naming(value, self.1))
    }

    fn is_human_readable(&self) -> bool {
        self.0.is_human_readable()
    }

    leaves! {
        serialize_bool(it: bool); serialize_char(it: char); serialize_str(it: &str); serialize_bytes(it: &[u8]);
        serialize_i8(it: i8); serialize_i16(it: i16); serialize_i32(it: i32); serialize_i64(it: i64);
        serialize_u8(it: u8); serialize_u16(it: u16); serialize_u32(it: u32); serialize_u64(it: u64);
        serialize_i128(it: i128); serialize_u128(it: u128); serialize_f32(it: f32); serialize_f64(it: f64);
        serialize_none(); serialize_unit(); serialize_unit_struct(name: Word);
        serialize_unit_variant(name: Word, index: u32, variant: Word);
    }

    collections! {
        SerializeSeq = serialize_seq(length: Option<usize>);
        SerializeMap = serialize_map(length: Option<usize>);
        SerializeTuple = serialize_tuple(length: usize);
        SerializeStruct = serialize_struct(name: Word, length: usize);
        SerializeTupleStruct = serialize_tuple_struct(name: Word, length: usize);
        SerializeTupleVariant = serialize_tuple_variant(name: Word, index: u32, variant: Word, length: usize);
        SerializeStructVariant = serialize_struct_variant(name: Word, index: u32, variant: Word, length: usize);
    }
}

macro_rules! parts {
    ($($Part:ident: $($method:ident($($key:ident)?)),*;)*) => {$(
        impl<S: ser::$Part> ser::$Part for Naming<'_, S> {
            type Ok = S::Ok;
            type Error = S::Error;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($key: Word,)? value: &T) -> Result<(), S::Error> {
                self.0.$method($($key,)? &Naming(value, self.1))
            })*

            fn end(self) -> Result<S::Ok, S::Error> {
                self.0.end()
            }
        }
    )*};
}

parts! {
    SerializeSeq: serialize_element();
    SerializeMap: serialize_key(), serialize_value();
    SerializeTuple: serialize_element();
    SerializeStruct: serialize_field(key);
    SerializeTupleStruct: serialize_field();
    SerializeTupleVariant: serialize_field();
    SerializeStructVariant: serialize_field(key);
}
