//! The values that have no attribute and whose layout is known all the same: numbers and strings,
//! and lists, tuples and pointers of those.

use std::any::Any;
use std::num::NonZero;
use std::ops::Range;

use binrw::file_ptr::IntoSeekFrom;
use binrw::{FilePtr, NullString, NullWideString, PosValue};
use binspect_core::{Float32, Float64, Offset, Value};

use crate::declaration::Type;
use crate::ledger::{Form, Kind, Ledger, Name, Note};
use crate::reader::Stretch;
use crate::scalar::{Scalar, with_scalars};

pub trait Leaf {
    fn value(&self) -> Value<'_> {
        Value::Bytes
    }

    /// Of an enum, the name of its variant.
    fn variant(&self) -> &'static str {
        ""
    }

    /// Gives itself its bytes. It fails if the next ones do not hold it as binrw would write it.
    fn claim(&self, _: &mut Claims<'_>) -> Option<()> {
        None
    }

    /// The same for a list.
    fn claim_all(items: &[Self], claims: &mut Claims<'_>) -> Option<()>
    where
        Self: Sized,
    {
        let mut items = items.iter().enumerate();
        items.try_for_each(|(index, item)| claims.in_item(index, |claims| item.claim(claims)))
    }
}

/// Shares out the bytes that a field has read among the parts of its value.
pub struct Claims<'a> {
    ledger: &'a mut Ledger,
    file: &'a [u8],
    kind: Kind,
    next: Range<usize>,
    later: &'a [Stretch],
}

impl<'a> Claims<'a> {
    pub(crate) fn new(
        ledger: &'a mut Ledger,
        file: &'a [u8],
        kind: Kind,
        read: &'a [Stretch],
    ) -> Self {
        Self { ledger, file, kind, next: 0..0, later: read }
    }

    /// The next bytes that no part has claimed.
    pub(crate) fn unclaimed(&mut self) -> Option<Range<usize>> {
        if self.next.is_empty() {
            let (next, later) = self.later.split_first()?;
            (self.next, self.later) = (next.range.clone(), later);
        }
        Some(self.next.clone())
    }

    fn take(&mut self, size: usize) -> Option<(Range<usize>, &'a [u8])> {
        let range = self.unclaimed().filter(|next| next.len() >= size)?.start.span(size);
        self.next.start = range.end;
        Some((range.clone(), self.file.get(range)?))
    }

    fn in_item(&mut self, index: usize, claim: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let (list, depth) = (self.kind.place, self.ledger.indices().len());
        self.kind.place = self.ledger.enter_item(list, index);
        let claimed = claim(self);
        self.ledger.leave_items(depth);
        self.kind.place = list;
        claimed
    }

    fn field(&mut self, name: &'static str, value: &dyn Leaf) -> Option<()> {
        let parent = self.kind.place;
        self.kind.place = self.ledger.places.field(parent, name);
        let claimed = value.claim(self);
        self.kind.place = parent;
        claimed
    }

    fn numbers<T: Leaf>(&mut self, numbers: &[T], form: fn(Scalar) -> Form) -> Option<()> {
        let scalar = Scalar::of::<T>()?;
        let (range, bytes) = self.take(numbers.len().times(scalar.size()))?;
        let found = bytes.chunks(scalar.size()).map(|bytes| scalar.decode(bytes, self.kind.is_big));
        found
            .eq(numbers.iter().map(Leaf::value))
            .then(|| self.ledger.add(range, self.kind.formed(form(scalar))))
    }

    /// Claims the tag of a variant that is `index` in `ty`. One with no magic of its own has read
    /// as much as the one before it.
    pub fn tag(&mut self, ty: &'static Type, index: usize) -> Option<()> {
        let variants = ty.variants.get(..=index).filter(|_| ty.magic.is_none())?;
        let magic = variants.iter().rev().find_map(|variant| variant.tag)?;
        let (range, found) = self.take(magic.size())?;
        let meaning = Name(variants.last()?.name);
        self.ledger.add_tag(range.start, found, magic, Kind { meaning, ..self.kind }, Some(ty));
        Some(())
    }
}

macro_rules! scalars {
    ($($class:ident: $scalar:ty),*) => {$(
        impl Leaf for $scalar {
            fn value(&self) -> Value<'_> {
                Primitive::value(*self)
            }

            fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
                claims.numbers(&[*self], Form::Number)
            }

            fn claim_all(items: &[Self], claims: &mut Claims<'_>) -> Option<()> {
                claim_numbers(items, claims)
            }
        }
    )*};
}
with_scalars!(scalars);

fn claim_numbers<T: Leaf>(items: &[T], claims: &mut Claims<'_>) -> Option<()> {
    match Scalar::of::<T>()? {
        _ if items.is_empty() => Some(()),
        Scalar::BYTE => claims.numbers(items, |_| Form::Bytes),
        _ => claims.in_item(0, |claims| claims.numbers(items, Form::Numbers)),
    }
}

trait Primitive {
    fn value(self) -> Value<'static>;
}

macro_rules! integers {
    ($($variant:ident: $($integer:ty)*;)*) => {$($(
        impl Primitive for $integer {
            fn value(self) -> Value<'static> {
                Value::$variant(self.into())
            }
        }

        impl Primitive for NonZero<$integer> {
            fn value(self) -> Value<'static> {
                Value::$variant(self.get().into())
            }
        }
    )*)*};
}

integers! {
    Unsigned: u8 u16 u32 u64;
    Signed: i8 i16 i32 i64;
}

impl Primitive for f32 {
    fn value(self) -> Value<'static> {
        Value::Single(Float32(self))
    }
}

impl Primitive for f64 {
    fn value(self) -> Value<'static> {
        Value::Double(Float64(self))
    }
}

macro_rules! wide {
    ($($integer:ty)*) => {$(
        impl Leaf for $integer {
            fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
                let (range, found) = claims.take(size_of::<Self>())?;
                let own = if claims.kind.is_big { self.to_be_bytes() } else { self.to_le_bytes() };
                let kind = claims.kind.formed(Form::Wide { is_signed: Self::MIN != 0 });
                (found == own).then(|| claims.ledger.add_noted(range, kind, Note { number: 0, text: &self.to_string() }))
            }
        }
    )*};
}
wide!(u128 i128);

impl Leaf for usize {
    fn value(&self) -> Value<'_> {
        Value::Unsigned(*self as u64)
    }
}

impl Leaf for String {
    fn value(&self) -> Value<'_> {
        Value::Text(self)
    }
}

impl Leaf for NullString {
    fn value(&self) -> Value<'_> {
        str::from_utf8(self).map_or(Value::Bytes, Value::Text)
    }

    fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
        let (range, found) = claims.take(self.len().plus(1))?;
        let form = if self.value() == Value::Bytes { Form::Bytes } else { Form::Text };
        (found.strip_suffix(&[0])? == self.0)
            .then(|| claims.ledger.add(range, claims.kind.formed(form)))
    }
}

impl Leaf for NullWideString {
    fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
        let (range, found) = claims.take(self.len().plus(1).times(size_of::<u16>()))?;
        let encode = if claims.kind.is_big { u16::to_be_bytes } else { u16::to_le_bytes };
        let expected = self.iter().copied().chain([0]).flat_map(encode);
        let text = String::from_utf16(self);
        let kind = claims.kind.formed(if text.is_ok() { Form::NotedText } else { Form::Bytes });
        let note = Note { number: 0, text: text.as_deref().unwrap_or_default() };
        expected.eq(found.iter().copied()).then(|| claims.ledger.add_noted(range, kind, note))
    }
}

impl<T: Leaf> Leaf for Vec<T> {
    fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
        T::claim_all(self, claims)
    }
}

impl<T: Leaf, const N: usize> Leaf for [T; N] {
    fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
        T::claim_all(self, claims)
    }
}

impl<T: Leaf> Leaf for Option<T> {
    fn value(&self) -> Value<'_> {
        self.as_ref().map_or(Value::Bytes, Leaf::value)
    }

    fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
        self.as_ref().map_or(Some(()), |value| value.claim(claims))
    }
}

macro_rules! transparent {
    ($($wrapper:ident)*) => {$(
        impl<T: Leaf> Leaf for $wrapper<T> {
            fn value(&self) -> Value<'_> {
                T::value(self)
            }

            fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
                T::claim(self, claims)
            }
        }
    )*};
}
transparent!(Box PosValue);

impl<P: IntoSeekFrom, T: Leaf> Leaf for FilePtr<P, T> {
    fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
        let scalar = Scalar::of::<P>()?;
        let (range, _) = claims.take(scalar.size())?;
        let next = claims.unclaimed();
        self.value.claim(claims)?;
        // After an empty list, the next bytes are not its own.
        let target = next.filter(|next| claims.unclaimed().as_ref() != Some(next));
        claims.ledger.add_pointer(range, claims.kind, scalar, target.map(|target| target.start));
        Some(())
    }
}

macro_rules! tuples {
    ($(($($position:tt $part:ident)*))*) => {$(
        impl<$($part: Leaf),*> Leaf for ($($part,)*) {
            fn claim(&self, claims: &mut Claims<'_>) -> Option<()> {
                $(claims.field(stringify!($position), &self.$position)?;)*
                Some(())
            }
        }
    )*};
}
tuples!((0 A 1 B) (0 A 1 B 2 C) (0 A 1 B 2 C 3 D));

/// `value` as a leaf, if it is a number, a string or a list of numbers.
pub fn downcast(value: &dyn Any) -> Option<&dyn Leaf> {
    fn attempt<T: Leaf + 'static>(value: &dyn Any) -> Option<&dyn Leaf> {
        let list = || value.downcast_ref::<Vec<T>>().map(|list| list as _);
        value.downcast_ref::<T>().map(|one| one as _).or_else(list)
    }
    macro_rules! attempts {
        ($($class:ident: $scalar:ty),*) => {
            [$(attempt::<$scalar>,)* attempt::<usize>, attempt::<String>, attempt::<NullString>]
        };
    }
    with_scalars!(attempts).into_iter().find_map(|attempt| attempt(value))
}
