//! Names for the fields of a type whose `BinRead` is written by hand.

use std::io::Seek;

use binrw::{BinResult, Endian};

use crate::declaration::{Directives, Type};
use crate::held::Held;
use crate::hooks::Guard;
use crate::leaf::downcast;
use crate::shape::{Opening, Shape};

/// Reads a value whose fields are named by calls, where the attribute cannot be used.
///
/// Without this, a type with a `BinRead` of its own is one span, and so is all that is in it.
///
/// ```
/// use std::io::{Read, Seek};
///
/// use binrw::{BinRead, BinResult, Endian};
///
/// struct Span(std::ops::Range<u16>);
///
/// impl BinRead for Span {
///     type Args<'a> = ();
///
///     fn read_options<R: Read + Seek>(reader: &mut R, endian: Endian, (): ()) -> BinResult<Self> {
///         binspect_explain::scope(reader, endian, |scope| {
///             let start = scope.field("start", |reader| u16::read_options(reader, endian, ()))?;
///             let end = scope.field("end", |reader| u16::read_options(reader, endian, ()))?;
///             Ok(Self(start..end))
///         })
///     }
/// }
/// ```
///
/// # Errors
/// Those of `read`.
pub fn scope<R: Seek, T>(
    reader: &mut R,
    endian: Endian,
    read: impl FnOnce(&mut Scope<'_, R>) -> BinResult<T>,
) -> BinResult<T> {
    let guard = Guard::enter::<T>(reader, endian, Type::UNDECLARED, None, None)?;
    let mut scope = Scope { reader, endian, guard };
    let value = read(&mut scope)?;
    scope.mark(Held::default(), None)?;
    scope.guard.finish();
    Ok(value)
}

/// The value that [`scope`] is reading.
pub struct Scope<'a, R> {
    reader: &'a mut R,
    endian: Endian,
    guard: Guard,
}

impl<R: Seek> Scope<'_, R> {
    /// Gives `name` to the bytes that `read` reads. Numbers and strings show their values, and
    /// an explained type or a `Vec` of one its fields.
    ///
    /// # Errors
    /// Those of `read`.
    pub fn field<T: 'static>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&mut R) -> BinResult<T>,
    ) -> BinResult<T> {
        let opening = Opening { name, directives: Directives::CUSTOM, shape: Shape::of::<T> };
        self.mark(Held::default(), Some(&opening))?;
        let value = read(self.reader)?;
        self.mark(Held { leaf: downcast(&value), ..Held::default() }, None)?;
        Ok(value)
    }

    fn mark(&mut self, value: Held<'_>, next: Option<&Opening>) -> BinResult<()> {
        self.guard.marker(|| (value, next))(self.reader, self.endian, ())
    }
}
