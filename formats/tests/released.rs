//! Names the public items of each release with their types and traits. If this no longer compiles,
//! a program that was written against a release may not either: see whether the manual shows the item.
#![allow(dead_code, dropping_copy_types, clippy::all, reason = "it states types, and is never run")]

#[path = "released/first.rs"]
mod first;
#[path = "released/layouts.rs"]
mod layouts;
#[path = "released/second.rs"]
mod second;

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Deref, DerefMut, Range};
use std::sync::Arc;

use binspect_formats as lib;
use binspect_formats::binrw::meta::{ReadEndian, WriteEndian};
use binspect_formats::binrw::{BinRead, BinWrite};
use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;

fn any<T>() -> T {
    unreachable!()
}

fn exact_size<I: ExactSizeIterator>(iterator: I) -> I {
    iterator
}

/// The traits that nearly all data has.
trait Plain {}
impl<T: Clone + Debug + Default + PartialEq + Send + Sync> Plain for T {}

/// The traits of a layout that is read and written with no other help.
trait Declared {}
impl<T: Plain + BinRead + BinWrite + ReadEndian> Declared for T {}

macro_rules! implements {
    ($ty:ty: $($bounds:tt)*) => {
        fn check<T: $($bounds)*>() {}
        check::<$ty>();
    };
}
use implements;
