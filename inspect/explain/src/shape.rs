//! What the type of a field says of its bytes, before any is read.
//!
//! No trait can be asked of every field, so [`Probe`] has each method twice: once for the types that
//! have some trait, and once behind `Deref` for all others. The compiler picks where the attribute
//! names the type, and so it sees through aliases, and finds a `Vec` around a type parameter.

use std::any::TypeId;
use std::marker::PhantomData;
use std::ops::Deref;

use binrw::file_ptr::IntoSeekFrom;
use binrw::punctuated::Punctuated;
use binrw::{BinRead, FilePtr, PosValue};
use binspect_core::Offset;

use crate::declaration::{Directives, Explain, Type};
use crate::scalar::Scalar;

/// What a type puts around the one in it.
#[derive(Clone, Copy)]
pub enum Layer {
    Transparent,
    List,
    Pointer(Option<Scalar>),
}

pub trait Wrapper {
    type Inner;

    fn layer() -> Layer;
}

macro_rules! wrappers {
    ($([$($generics:tt)*] $wrapper:ty => $layer:expr;)*) => {$(
        impl<$($generics)*> Wrapper for $wrapper {
            type Inner = T;

            #[inline]
            fn layer() -> Layer {
                $layer
            }
        }
    )*};
}

wrappers! {
    [T] Box<T> => Layer::Transparent;
    [T] Option<T> => Layer::Transparent;
    [T] PosValue<T> => Layer::Transparent;
    [T] Vec<T> => Layer::List;
    [T, const N: usize] [T; N] => Layer::List;
    [T: BinRead, P: BinRead] Punctuated<T, P> => Layer::List;
    [T, P: IntoSeekFrom] FilePtr<P, T> => Layer::Pointer(Scalar::of::<P>());
}

/// The offset that comes before a list or an item. Its type is not always known.
#[derive(Clone, Copy)]
pub struct Pointer(pub Option<Scalar>);

/// A type by which an explained one can be expected.
#[derive(Clone, Copy)]
pub struct Identity {
    pub own: TypeId,
    pub listed: TypeId,
}

impl Identity {
    #[inline]
    pub fn of<T>() -> Self {
        Self { own: typeid::of::<T>(), listed: typeid::of::<Vec<T>>() }
    }
}

/// A type as its items, and what is around them.
#[derive(Clone, Copy)]
pub struct Shape {
    whole: TypeId,
    item: TypeId,
    pub lists: usize,
    /// The one before all lists.
    pub outer_pointer: Option<Pointer>,
    /// The one that each item has.
    pub inner_pointer: Option<Pointer>,
    /// Whether it has pointers that those two do not tell.
    is_irregular: bool,
    pub scalar: Option<Scalar>,
    pub explained: Option<&'static Type>,
}

impl Shape {
    /// That of a type which is taken for one item, whatever is in it.
    #[inline]
    pub fn of<T>() -> Self {
        Self {
            whole: typeid::of::<T>(),
            item: typeid::of::<T>(),
            lists: 0,
            outer_pointer: None,
            inner_pointer: None,
            is_irregular: false,
            scalar: Scalar::of::<T>(),
            explained: None,
        }
    }

    pub fn of_explained<T: Explain>() -> Self {
        Self { explained: Some(T::TYPE), ..Self::of::<T>() }
    }

    /// The same, with its item taken apart.
    #[inline]
    fn unwrapped<W: Wrapper>(mut self) -> Self {
        match W::layer() {
            Layer::Transparent => {}
            Layer::List => {
                self.is_irregular |= self.inner_pointer.is_some();
                self.lists = self.lists.plus(1);
            }
            Layer::Pointer(scalar) => {
                let slot =
                    if self.lists == 0 { &mut self.outer_pointer } else { &mut self.inner_pointer };
                self.is_irregular |= slot.replace(Pointer(scalar)).is_some();
            }
        }
        Self { item: typeid::of::<W::Inner>(), scalar: Scalar::of::<W::Inner>(), ..self }
    }

    pub fn has_pointer(&self) -> bool {
        self.outer_pointer.is_some() || self.inner_pointer.is_some()
    }

    /// How many lists lie around a type, if it is the item and can be given a path.
    #[inline]
    pub fn lists_around(&self, identity: Identity) -> Option<usize> {
        /// Deeper lists would need the length of each to be numbered.
        const MOST: usize = 2;
        let lists = match self.item {
            item if item == identity.own => self.lists,
            item if item == identity.listed => self.lists.plus(1),
            _ if self.whole == identity.own => 0,
            _ => return None,
        };
        (lists <= MOST && !self.is_irregular).then_some(lists)
    }
}

/// A field that is about to be read.
pub struct Opening {
    pub name: &'static str,
    pub directives: &'static Directives,
    /// A function, so that an opening is a constant, and a field is quick to set up.
    pub shape: fn() -> Shape,
}

/// Finds the shape of a type, of which `T` is still to be taken apart.
pub struct Probe<T>(Innermost<T>);

pub struct Innermost<T>(Shape, PhantomData<T>);

impl<T> Probe<T> {
    #[inline]
    pub fn start() -> Self {
        Self(Innermost(Shape::of::<T>(), PhantomData))
    }
}

impl<W: Wrapper> Probe<W> {
    #[inline]
    pub fn peel(&self) -> Probe<W::Inner> {
        Probe(Innermost(self.0.0.unwrapped::<W>(), PhantomData))
    }
}

impl<T: Explain> Probe<T> {
    #[inline]
    pub fn shape(&self) -> Shape {
        Shape { explained: Some(T::TYPE), ..self.0.0 }
    }
}

impl<T> Deref for Probe<T> {
    type Target = Innermost<T>;

    #[inline]
    fn deref(&self) -> &Innermost<T> {
        &self.0
    }
}

impl<T> Innermost<T> {
    #[inline]
    pub fn peel(&self) -> Probe<T> {
        Probe(Self(self.0, PhantomData))
    }

    #[inline]
    pub fn shape(&self) -> Shape {
        self.0
    }
}

/// Lets the compiler infer what a map takes, without the map being made.
pub struct MapInput<Raw>(PhantomData<Raw>);

impl<Raw> MapInput<Raw> {
    pub const UNKNOWN: Self = Self(PhantomData);

    pub fn of_map<T>(&self, _: impl FnOnce(Raw) -> T) {}

    pub fn of_try_map<T, E>(&self, _: impl FnOnce(Raw) -> Result<T, E>) {}
}
