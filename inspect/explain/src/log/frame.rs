//! What the log knows of a value that is being read, and of its current field.

use std::any::TypeId;
use std::ops::Range;

use binspect_core::Role;

use crate::declaration::{Directives, Reading, Type, Variant};
use crate::fault::Fault;
use crate::ledger::{Form, Kind, Mark, Place, Rank, Tape};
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

/// A struct or variant that is being read.
pub struct Frame {
    pub id: TypeId,
    pub ty: &'static Type,
    pub variant: Option<&'static Variant>,
    /// That of the whole value, and that under which its fields are. A variant's name is between them.
    pub item: Place,
    pub place: Place,
    /// Where it starts, and where it does without the magic of its enum.
    pub start: usize,
    pub own_start: usize,
    /// What there was before it.
    pub mark: Mark,
    pub dropped: usize,
    /// How many indices its path has.
    pub indices: usize,
    pub address: usize,
    pub lead: u64,
    pub is_big: bool,
    pub rank: Rank,
    /// A type with a `map` has no place for a guard, so nothing tells if it fails.
    pub has_guard: bool,
    pub field: Field,
}

/// The bytes from one marker to the next.
pub struct Field {
    /// There are none before the first field and after the last.
    pub declared: Option<&'static Directives>,
    pub place: Place,
    /// That of the type which is read, so with a `map` that of its input.
    pub shape: Shape,
    pub is_mapped: bool,
    pub is_big: bool,
    pub rank: Rank,
    pub start: usize,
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
}

impl Field {
    #[inline]
    pub fn new(place: Place, shape: Shape, is_big: bool, rank: Rank, start: usize) -> Self {
        Self {
            declared: None,
            place,
            shape,
            is_mapped: false,
            is_big,
            rank,
            start,
            is_begun: false,
            items: None,
            is_opaque: false,
            attempt: None,
        }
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
        self.shape.outer_pointer.or(by_parser.then_some(Pointer(None)))
    }

    /// What its spans start from.
    #[inline]
    pub fn kind(&self) -> Kind {
        Kind {
            place: self.place,
            form: Form::Bytes,
            role: Role::Opaque,
            rank: self.rank,
            is_big: self.is_big,
            is_plain: self.is_plain(),
            meaning: "",
        }
    }
}
