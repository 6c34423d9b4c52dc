//! What the code of the attribute calls. With no log, each of these is one test of a flag.

use std::any::TypeId;
use std::cell::{Cell, RefCell};
use std::fmt::{self, Debug};
use std::io::{self, Seek};
use std::rc::Rc;

use binrw::{BinResult, Endian};
use binspect_core::Offset;

use crate::declaration::{Explain, Type};
use crate::held::Held;
use crate::log::{Entrance, Log, Stream};
use crate::shape::{Identity, MapInput, Opening, Shape};

thread_local! {
    /// It has no destructor, so it is quicker to ask than the log itself.
    static HAS_LOG: Cell<bool> = const { Cell::new(false) };
    static LOG: Cell<Option<Rc<RefCell<Log>>>> = const { Cell::new(None) };
}

/// Has `log` follow what `read` reads on this thread. That must not unwind.
pub fn follow<T>(log: &Rc<RefCell<Log>>, read: impl FnOnce() -> T) -> T {
    let (had_log, outer) = (HAS_LOG.replace(true), LOG.replace(Some(Rc::clone(log))));
    let result = read();
    HAS_LOG.set(had_log);
    LOG.set(outer);
    result
}

/// Tells the log where the read has panicked. It fails if there is no log.
#[cfg(feature = "tool")]
pub fn note_panic(place: Option<&std::panic::Location<'_>>) -> Option<()> {
    with_log(|log| log.panicked_at = place.map(ToString::to_string))
}

#[inline]
fn has_log() -> bool {
    HAS_LOG.get()
}

/// Keeps what only a log needs out of the code that reads.
#[cold]
#[inline(never)]
fn apart<T>(call: impl FnOnce() -> T) -> T {
    call()
}

/// A `Debug` that reads something finds the log taken, and is not followed.
#[inline(always)]
fn with_log<T>(call: impl FnOnce(&mut Log) -> T) -> Option<T> {
    LOG.with(|slot| {
        let log = slot.take()?;
        let result = call(&mut log.borrow_mut());
        slot.set(Some(log));
        Some(result)
    })
}

fn stream_of(reader: &mut impl Seek) -> Stream {
    let position = reader.stream_position().unwrap_or(u64::MAX);
    Stream { address: std::ptr::from_mut(reader).addr(), position }
}

fn entrance<T>(ty: &'static Type, variant: Option<usize>, endian: Option<Endian>) -> Entrance {
    Entrance {
        identity: Identity::of::<T>(),
        ty,
        variant: variant.and_then(|index| ty.variants.get(index)),
        stream: None,
        is_big: endian.map(|endian| endian == Endian::Big),
    }
}

/// The first field of an explained value, which tells the log if the read is given up.
pub struct Guard {
    /// It is 0 with no log, and once the value is whole.
    depth: usize,
}

impl Guard {
    /// Begins a `T`, and its `first` field.
    #[inline]
    pub fn enter<T>(
        reader: &mut impl Seek,
        endian: Endian,
        ty: &'static Type,
        variant: Option<usize>,
        first: Option<&Opening>,
    ) -> BinResult<Self> {
        if !has_log() {
            return Ok(Self { depth: 0 });
        }
        apart(move || {
            let stream = Some(stream_of(reader));
            enter(&Entrance { stream, ..entrance::<T>(ty, variant, Some(endian)) }, first)
        })
        .map(|depth| Self { depth })
        .ok_or_else(past_limit)
    }

    /// The parser of a marker between two fields. `report` gives the value of the one and opens the other.
    #[inline]
    pub fn marker<'a, R: Seek>(
        &self,
        report: impl FnOnce() -> (Held<'a>, Option<&'a Opening>),
    ) -> impl FnOnce(&mut R, Endian, ()) -> BinResult<()> {
        let depth = self.depth;
        move |reader, _, ()| {
            if depth > 0 {
                apart(move || {
                    let (stream, (value, next)) = (stream_of(reader), report());
                    mark(depth, stream, &value, next);
                });
            }
            Ok(())
        }
    }

    /// Hands on the `map` of the current field, and notes what that takes.
    #[inline]
    pub fn map<Raw, T, F: FnMut(Raw) -> T>(&self, map: F) -> F {
        let depth = self.depth;
        if depth > 0 {
            apart(move || with_log(|log| log.note_map(depth, Shape::of::<Raw>)));
        }
        map
    }

    /// Hands on the condition of an `is_big` or `is_little`, which is the `order` if that holds.
    #[inline]
    pub fn order(&self, order: Endian, holds: bool) -> bool {
        let depth = self.depth;
        if depth > 0 {
            apart(move || with_log(|log| log.note_order(depth, holds == (order == Endian::Big))));
        }
        holds
    }

    /// Hands on a `count`, for which binrw may reserve memory before it reads.
    #[inline]
    pub fn count<N>(&self, count: N) -> Count<N> {
        Count { count, is_watched: self.depth > 0 }
    }

    /// The last assertion of a value.
    #[inline]
    pub fn finish(&mut self) -> bool {
        let depth = std::mem::take(&mut self.depth);
        if depth > 0 {
            apart(move || leave(depth));
        }
        true
    }
}

impl Drop for Guard {
    #[inline]
    fn drop(&mut self) {
        if self.depth > 0 {
            abandon(self.depth);
        }
    }
}

// These are not generic, so they are compiled once.

fn enter(entrance: &Entrance, first: Option<&Opening>) -> Option<usize> {
    with_log(|log| log.enter(entrance, first)).unwrap_or(Some(0))
}

fn mark(depth: usize, stream: Stream, value: &Held<'_>, next: Option<&Opening>) {
    with_log(|log| log.mark(depth, stream, value, next));
}

fn leave(depth: usize) {
    with_log(|log| log.leave(depth));
}

fn pass_unit(entrance: &Entrance) -> bool {
    with_log(|log| log.pass_unit(entrance)).unwrap_or(true)
}

#[cold]
fn abandon(depth: usize) {
    with_log(|log| log.unwind_to(depth.minus(1)));
}

#[cold]
fn past_limit() -> binrw::Error {
    io::Error::other("the file is past a limit").into()
}

#[derive(Clone, Copy)]
pub struct Count<N> {
    count: N,
    is_watched: bool,
}

impl<N> TryFrom<Count<N>> for usize
where
    Self: TryFrom<N>,
{
    type Error = <Self as TryFrom<N>>::Error;

    #[inline]
    fn try_from(Count { count, is_watched }: Count<N>) -> Result<Self, Self::Error> {
        let count = Self::try_from(count)?;
        Ok(if is_watched {
            apart(move || with_log(|log| log.clamp(count))).unwrap_or(count)
        } else {
            count
        })
    }
}

impl<N: Debug> Debug for Count<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.count.fmt(f)
    }
}

/// The last `pre_assert` of a struct or variant with no fields.
#[inline]
pub fn unit<T: Explain>(variant: Option<usize>, endian: Option<Endian>) -> bool {
    !has_log() || apart(move || pass_unit(&entrance::<T>(T::TYPE, variant, endian)))
}

/// The last `pre_assert` of a type that a `map` makes of a `Raw`.
#[inline]
pub fn enter_mapped<T: Explain, Raw>(_: MapInput<Raw>, endian: Option<Endian>) -> bool {
    let enter = move |log: &mut Log| {
        log.enter_mapped(&entrance::<T>(T::TYPE, None, endian), Shape::of::<Raw>)
    };
    !has_log() || apart(move || with_log(enter)).unwrap_or(true)
}

/// The last assertion of that type.
#[inline]
pub fn leave_mapped<'a, T>(value: impl FnOnce() -> Held<'a>) -> bool {
    if has_log() {
        apart(|| close_mapped(typeid::of::<T>(), &value()));
    }
    true
}

fn close_mapped(id: TypeId, value: &Held<'_>) {
    with_log(|log| log.leave_mapped(id, value));
}
