//! The cells of a row. An index has two bytes or four, by the size of what it points into (II.24.2.6).

use std::marker::PhantomData;

use binrw::{BinRead, BinResult};
use binspect_core::wire;

use super::streams::{HeapFlags, TablesHeader};

/// A row of a table.
pub(crate) trait Row: for<'a> BinRead<Args<'a> = (&'a TablesHeader,)> {
    /// The number of its table.
    const TABLE: usize;
    const NAME: &'static str;

    fn count(header: &TablesHeader) -> u32 {
        header.rows.get(Self::TABLE).copied().unwrap_or(0)
    }
}

pub(crate) trait Column {
    fn is_wide(header: &TablesHeader) -> bool;

    fn new(number: u32) -> Self;

    fn size(header: &TablesHeader) -> usize {
        if Self::is_wide(header) { size_of::<u32>() } else { size_of::<u16>() }
    }
}

#[binrw::parser(reader, endian)]
pub(super) fn cell<C: Column>(header: &TablesHeader) -> BinResult<C> {
    Ok(C::new(match C::is_wide(header) {
        true => u32::read_options(reader, endian, ())?,
        false => u16::read_options(reader, endian, ())?.into(),
    }))
}

impl Column for u16 {
    fn is_wide(_: &TablesHeader) -> bool {
        false
    }

    fn new(number: u32) -> Self {
        number as Self
    }
}

impl Column for u32 {
    fn is_wide(_: &TablesHeader) -> bool {
        true
    }

    fn new(number: u32) -> Self {
        number
    }
}

/// A position in the heap that has the flag `WIDE`.
#[derive(Clone, Copy)]
pub(crate) struct InHeap<const WIDE: u8>(pub usize);

pub(crate) type Text = InHeap<{ HeapFlags::WIDE_STRINGS.bits() }>;
pub(crate) type Guid = InHeap<{ HeapFlags::WIDE_GUIDS.bits() }>;
pub(crate) type Blob = InHeap<{ HeapFlags::WIDE_BLOBS.bits() }>;

impl<const WIDE: u8> Column for InHeap<WIDE> {
    fn is_wide(header: &TablesHeader) -> bool {
        header.heaps.bits() & WIDE != 0
    }

    fn new(number: u32) -> Self {
        Self(wire::index(number))
    }
}

/// A row of the table of `R`. Rows count from 1, and 0 is none.
pub(crate) struct Index<R>(pub u32, PhantomData<R>);

impl<R> Index<R> {
    pub fn at(number: u32) -> Self {
        Self(number, PhantomData)
    }
}

impl<R> Clone for Index<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Index<R> {}

impl<R: Row> Column for Index<R> {
    fn is_wide(header: &TablesHeader) -> bool {
        R::count(header) > u16::MAX.into()
    }

    fn new(number: u32) -> Self {
        Self::at(number)
    }
}

/// Declares indices into one of several tables, which their lowest bits choose. `_` is a choice
/// that is not used.
macro_rules! coded_indices {
    ($($(#[$doc:meta])* $Name:ident = $($choice:tt)|+;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub(crate) struct $Name(u32);

        impl $Name {
            const TABLES: &[Option<usize>] = &[$(coded_indices!(@table $choice)),+];
            const BITS: u32 = Self::TABLES.len().next_power_of_two().ilog2();

            /// The row, if it is one of the table of `R`.
            pub fn get<R: Row>(self) -> Option<Index<R>> {
                let (choice, row) = (self.0 & !(u32::MAX << Self::BITS), self.0 >> Self::BITS);
                let table = Self::TABLES.get(binspect_core::wire::index(choice));
                (table == Some(&Some(R::TABLE)) && row != 0).then(|| Index::at(row))
            }
        }

        impl Column for $Name {
            fn is_wide(header: &TablesHeader) -> bool {
                let mut counts = Self::TABLES.iter().filter_map(|table| header.rows.get((*table)?));
                counts.any(|&rows| rows > u32::from(u16::MAX >> Self::BITS))
            }

            fn new(number: u32) -> Self {
                Self(number)
            }
        }
    )*};
    (@table _) => { None };
    (@table $Row:ident) => { Some(<$Row as Row>::TABLE) };
}

/// Declares the rows of all tables, in the order of their numbers, and `row_sizes`.
macro_rules! rows {
    ($($(#[$doc:meta])* $number:literal $Name:ident { $($field:ident: $Column:ty),* $(,)? })*) => {
        $(rows!(@one header $(#[$doc])* $number $Name { $($field: $Column),* });)*

        /// The size of a row of each table, by its number.
        pub(crate) fn row_sizes(header: &TablesHeader) -> Vec<usize> {
            vec![$([$(<$Column>::size(header)),*].iter().sum()),*]
        }
    };
    (@one $header:ident $(#[$doc:meta])* $number:literal $Name:ident { $($field:ident: $Column:ty),* }) => {
        $(#[$doc])*
        #[derive(binrw::BinRead)]
        #[br(little, import($header: &TablesHeader))]
        pub(crate) struct $Name {
            $(#[br(parse_with = cell, args($header))] pub $field: $Column),*
        }

        impl Row for $Name {
            const TABLE: usize = $number;
            const NAME: &'static str = stringify!($Name);
        }
    };
}

pub(super) use {coded_indices, rows};
