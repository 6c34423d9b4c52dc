//! Makes the emitter put every doubtful string in double quotes.
//!
//! serde_yaml follows YAML 1.2 and leaves `no` or `1:30` bare, which YAML 1.1 readers such as
//! PyYAML take for a boolean and a number. It has no setting for this, but it does quote a string
//! that has a control character. So doubtful strings get one in front, and [`finish`] removes it.

use serde::ser::{self, Serialize, SerializeMap, Serializer};

use super::json::{Flavour, escape_hidden};
use crate::diagnostic::is_hidden;

const MARK: char = '\u{1}';
/// The start of a marked string as it is emitted. Inside a string, a quote follows a backslash.
const EMITTED_MARK: &str = " \"\\x01";

fn needs_quotes(text: &str) -> bool {
    const WORDS: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    !text.starts_with(|first: char| first.is_alphabetic() || first == '_' || first == '$')
        || text.chars().any(|c| c == '"' || c == '\\' || (!matches!(c, ' '..='~') && is_hidden(c)))
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Removes the marks from emitted YAML.
pub(super) fn finish(yaml: &str) -> String {
    escape_hidden(yaml.replace(EMITTED_MARK, " \""), Flavour::Yaml)
}

/// A value or a serializer that marks such strings, and the keys of variants.
pub(super) struct Marked<T>(pub T);

impl<T: Serialize + ?Sized> Serialize for Marked<&T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(Marked(serializer))
    }
}

macro_rules! forward {
    ($($method:ident($($arg:ident: $type:ty),*);)*) => {$(
        fn $method(self, $($arg: $type),*) -> Result<S::Ok, S::Error> {
            self.0.$method($($arg),*)
        }
    )*};
}

macro_rules! compounds {
    ($($method:ident($($arg:ident: $type:ty),*) -> $compound:ident;)*) => {$(
        type $compound = Marked<S::$compound>;

        fn $method(self, $($arg: $type),*) -> Result<Self::$compound, S::Error> {
            self.0.$method($($arg),*).map(Marked)
        }
    )*};
}

impl<S: Serializer> Serializer for Marked<S> {
    type Ok = S::Ok;
    type Error = S::Error;

    forward! {
        serialize_bool(value: bool);
        serialize_i8(value: i8);
        serialize_i16(value: i16);
        serialize_i32(value: i32);
        serialize_i64(value: i64);
        serialize_u8(value: u8);
        serialize_u16(value: u16);
        serialize_u32(value: u32);
        serialize_u64(value: u64);
        serialize_i128(value: i128);
        serialize_u128(value: u128);
        serialize_f64(value: f64);
        serialize_char(value: char);
        serialize_bytes(value: &[u8]);
        serialize_none();
        serialize_unit();
        serialize_unit_struct(name: &'static str);
    }

    compounds! {
        serialize_seq(length: Option<usize>) -> SerializeSeq;
        serialize_map(length: Option<usize>) -> SerializeMap;
        serialize_struct(name: &'static str, length: usize) -> SerializeStruct;
        serialize_tuple(length: usize) -> SerializeTuple;
        serialize_tuple_struct(name: &'static str, length: usize) -> SerializeTupleStruct;
        serialize_tuple_variant(name: &'static str, index: u32, variant: &'static str, length: usize) -> SerializeTupleVariant;
        serialize_struct_variant(name: &'static str, index: u32, variant: &'static str, length: usize) -> SerializeStructVariant;
    }

    fn serialize_f32(self, value: f32) -> Result<S::Ok, S::Error> {
        // The fields of a variant are held as the widest float, which would add digits.
        self.0.serialize_f64(value.to_string().parse().unwrap_or(value.into()))
    }

    fn serialize_str(self, text: &str) -> Result<S::Ok, S::Error> {
        if needs_quotes(text) {
            self.0.serialize_str(&format!("{MARK}{text}"))
        } else {
            self.0.serialize_str(text)
        }
    }

    fn serialize_unit_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
    ) -> Result<S::Ok, S::Error> {
        self.serialize_str(variant)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<S::Ok, S::Error> {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        // With a length of one, serde_yaml would look for a tag in the key.
        let mut map = self.serialize_map(None)?;
        map.serialize_entry(variant, value)?;
        map.end()
    }
}

macro_rules! marking {
    ($($compound:ident::$method:ident($($key:ident)?);)*) => {$(
        impl<S: ser::$compound> ser::$compound for Marked<S> {
            type Ok = S::Ok;
            type Error = S::Error;

            fn $method<T>(&mut self, $($key: &'static str,)? value: &T) -> Result<(), S::Error>
            where
                T: Serialize + ?Sized,
            {
                self.0.$method($($key,)? &Marked(value))
            }

            fn end(self) -> Result<S::Ok, S::Error> {
                self.0.end()
            }
        }
    )*};
}

marking! {
    SerializeSeq::serialize_element();
    SerializeTuple::serialize_element();
    SerializeTupleStruct::serialize_field();
    SerializeTupleVariant::serialize_field();
    SerializeStruct::serialize_field(key);
    SerializeStructVariant::serialize_field(key);
}

impl<S: SerializeMap> SerializeMap for Marked<S> {
    type Ok = S::Ok;
    type Error = S::Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), S::Error> {
        self.0.serialize_key(&Marked(key))
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), S::Error> {
        self.0.serialize_value(&Marked(value))
    }

    fn end(self) -> Result<S::Ok, S::Error> {
        self.0.end()
    }
}
