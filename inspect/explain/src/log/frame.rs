//! What the log knows of a value that is being read, and of its current field.

use std::any::TypeId;
use std::ops::Range;

use crate::declaration::{Directives, Reading, Type, Variant};
use crate::fault::Fault;
use crate::ledger::{Kind, Mark, Number, Place, Rank, Tape};
use crate::shape::{Pointer, Shape};

/// The reader that a marker was given, which may be a wrapper or have nothing to do with the file.
#[derive(Clone, Copy)]
pub struct Stream {
    pub address: usize,
    pub position: u64,
}

impl Stream {
    /// How far its position is ahead of that in the file. Reading straight through keeps that the same.
    #[inline]
    pub fn lead_over(self, position: usize) -> u64 {
        self.position.wrapping_sub(position as u64)
    }
}

/// Where a value is.
#[derive(Clone, Copy)]
pub struct Head {
    pub item: Place,
    /// Where it starts, and where it does without the magic of its enum.
    pub start: usize,
    pub own_start: usize,
    /// What the tape had before it.
    pub mark: Mark,
}

/// A struct or variant that is being read.
pub struct Frame {
    /// Its type, if that has a `map`. It then has no place for a guard, so nothing tells if it fails.
    pub mapped: Option<TypeId>,
    pub ty: &'static Type,
    pub variant: Option<&'static Variant>,
    pub head: Head,
    /// Where its fields are, which is under the name of a variant.
    pub place: Place,
    /// How many there were before it.
    pub anomalies: usize,
    /// How many indices its path has.
    pub indices: usize,
    pub address: usize,
    pub lead: u64,
    pub is_big: bool,
    pub rank: Rank,
    pub field: Field,
}

impl Frame {
    /// One whose only field is a whole file of this `shape`, which is read from `address`.
    pub fn of_file(shape: fn() -> Shape, is_big: bool, address: usize) -> Self {
        let (place, rank) = (Place::ROOT, Rank::Value);
        let field = Field {
            declared: Some(Directives::NONE),
            place,
            shape,
            is_mapped: false,
            number: None,
            is_big,
            rank,
            start: 0,
            shortfalls: None,
            is_begun: false,
            items: None,
            is_opaque: false,
            attempt: None,
        };
        Self {
            mapped: None,
            ty: Type::UNDECLARED,
            variant: None,
            head: Head { item: place, start: 0, own_start: 0, mark: Mark::default() },
            place,
            anomalies: 0,
            indices: 0,
            address,
            lead: 0,
            is_big,
            rank,
            field,
        }
    }
}

/// The bytes from one marker to the next.
pub struct Field {
    /// There are none before the first field and after the last.
    pub declared: Option<&'static Directives>,
    pub place: Place,
    /// That of the type which is read, so with a `map` that of its input.
    pub shape: fn() -> Shape,
    pub is_mapped: bool,
    /// How it is logged, if it is expected to be just one number.
    pub number: Option<Number>,
    pub is_big: bool,
    pub rank: Rank,
    pub start: usize,
    /// If its stream is bounded, how often reads had found the end of the file before it.
    pub shortfalls: Option<usize>,
    /// Whether its magic and the padding before it have been logged.
    pub is_begun: bool,
    /// Its explained values, once there has been one.
    pub items: Option<Items>,
    /// Whether it is one span, whatever is read in it.
    pub is_opaque: bool,
    /// The furthest of the attempts at its next item, if they have all failed so far.
    pub attempt: Option<Box<Attempt>>,
}

pub struct Items {
    pub count: usize,
    /// How many lists are around each.
    pub lists: usize,
    pub mark: Mark,
    /// The pointer to the next one, once that has been logged.
    pub pointer: Option<Range<usize>>,
}

/// A read that has failed. It may yet be the cause of an error, or be dropped from a list.
pub struct Attempt {
    pub tape: Tape,
    pub fault: Fault,
    /// Where it starts, and how far it has got.
    pub range: Range<usize>,
    /// Whether a magic or a condition says that this variant is the one.
    pub is_selected: bool,
    pub variant: Option<&'static Variant>,
}

impl Field {
    /// Makes it the bytes between two fields. A new one would be built elsewhere and copied, which
    /// takes as long as all else that a marker does.
    #[inline(always)]
    pub fn restart(&mut self, place: Place, is_big: bool, rank: Rank, start: usize) {
        let Self {
            declared, shape, is_mapped, number, is_begun, items, is_opaque, attempt, ..
        } = self;
        (*declared, *shape, *number, *items, *attempt) = (None, Shape::of::<()>, None, None, None);
        (*is_mapped, *is_begun, *is_opaque, self.shortfalls) = (false, false, false, None);
        (self.place, self.is_big, self.rank, self.start) = (place, is_big, rank, start);
    }

    #[inline]
    pub fn shape(&self) -> Shape {
        (self.shape)()
    }

    #[inline]
    pub fn directives(&self) -> &'static Directives {
        self.declared.unwrap_or(Directives::CUSTOM)
    }

    /// Whether its bytes are laid out as its shape says.
    #[inline]
    pub fn is_plain(&self) -> bool {
        self.directives().reading == Reading::Plain
    }

    pub fn outer_pointer(&self) -> Option<Pointer> {
        let by_parser = self.directives().reading == Reading::Pointer;
        self.shape().outer_pointer.or(by_parser.then_some(Pointer(None)))
    }

    /// What its spans start from.
    #[inline]
    pub fn kind(&self) -> Kind {
        Kind { is_plain: self.is_plain(), ..Kind::new(self.place, self.is_big, self.rank) }
    }
}
