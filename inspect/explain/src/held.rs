//! As much of a field's value as its type lets be seen.

use std::fmt::{self, Debug, Write};
use std::ops::Deref;

use binspect_core::{Offset, clip, limits, push_escaped};

use crate::leaf::Leaf;

/// A list of lists, whose items can only be numbered once it is read.
pub trait Rows {
    fn lengths(&self) -> Vec<usize>;
}

macro_rules! rows {
    ($([$($generics:tt)*] $rows:ty;)*) => {$(
        impl<$($generics)*> Rows for $rows {
            fn lengths(&self) -> Vec<usize> {
                self.iter().map(|row| row.len()).collect()
            }
        }
    )*};
}

rows! {
    [T] Vec<Vec<T>>;
    [T, const N: usize] Vec<[T; N]>;
    [T, const M: usize] [Vec<T>; M];
    [T, const M: usize, const N: usize] [[T; N]; M];
}

#[derive(Clone, Copy, Default)]
pub struct Held<'a> {
    pub leaf: Option<&'a dyn Leaf>,
    pub debug: Option<&'a dyn Debug>,
    pub rows: Option<&'a dyn Rows>,
}

impl Held<'_> {
    /// Makes `meaning` the start of its `Debug`, or else the name of its variant.
    pub(crate) fn describe(&self, meaning: &mut String) {
        meaning.clear();
        let Some(debug) = self.debug else {
            return meaning.push_str(self.leaf.map_or("", Leaf::variant));
        };
        let mut start = Bounded(String::new());
        // It fails once there is enough, so a long list costs no more than a short one.
        let _ = write!(start, "{debug:?}");
        let (text, ellipsis) = clip(&start.0);
        push_escaped(meaning, text);
        meaning.push_str(ellipsis);
    }
}

struct Bounded(String);

impl Write for Bounded {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push_str(text);
        let has_room = self.0.len() <= limits::QUOTED_LENGTH.times(size_of::<char>());
        if has_room { Ok(()) } else { Err(fmt::Error) }
    }
}

/// Asks a value for each trait of [`Held`], in the way of [`Probe`](crate::shape::Probe).
pub struct Sample<'a, T>(pub &'a T);

/// Answers for the traits that a value lacks.
pub struct Lacking;

macro_rules! traits {
    ($($method:ident: $trait:ident;)*) => {
        $(impl<'a, T: $trait> Sample<'a, T> {
            #[inline]
            pub fn $method(&self) -> Option<&'a dyn $trait> {
                Some(self.0)
            }
        })*

        impl Lacking {
            $(#[inline]
            pub fn $method<'a>(&self) -> Option<&'a dyn $trait> {
                None
            })*
        }
    };
}

traits! {
    leaf: Leaf;
    debug: Debug;
    rows: Rows;
}

impl<T> Deref for Sample<'_, T> {
    type Target = Lacking;

    #[inline]
    fn deref(&self) -> &Lacking {
        &Lacking
    }
}
