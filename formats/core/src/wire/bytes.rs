//! Runs of bytes whose length an earlier field gives.

use std::io::{Read, Seek};
use std::marker::PhantomData;

use binrw::{BinRead, BinResult};

use super::cursor::{fault, position, remaining, seek};
use super::trace::{Field, Trace};
use crate::diagnostic::{Diagnostic, DiagnosticExt, codes};
use crate::record::{Offset, Role, Value};

/// Reads `length` bytes, after checking that there are that many.
pub fn take<R: Read + Seek>(reader: &mut R, length: usize) -> BinResult<(Vec<u8>, usize)> {
    let (start, left) = (position(reader)?, remaining(reader)?);
    if length > left {
        let diagnostic = codes::TRUNCATED.at(start..start.plus(left));
        return Err(fault(diagnostic.versus(format_args!("{length} bytes"), left)));
    }
    let mut bytes = vec![0; length];
    reader.read_exact(&mut bytes)?;
    Ok((bytes, start))
}

/// Reads a run as one span, unless it is empty.
#[inline(always)]
fn read_run<R: Read + Seek, const LOGS: bool>(
    reader: &mut R,
    trace: Trace<'_, LOGS>,
    length: usize,
    role: Role,
) -> BinResult<Vec<u8>> {
    if length == 0 {
        return Ok(Vec::new());
    }
    let (bytes, start) = take(reader, length)?;
    if trace.keeps_spans() {
        let text = (role == Role::Text).then(|| str::from_utf8(&bytes).ok()).flatten();
        trace.span::<Vec<u8>>(start.span(length), role, text.map_or(Value::Bytes, Value::Text), "");
    }
    Ok(bytes)
}

/// What a run of bytes is for.
pub(crate) trait RunRole: Default + 'static {
    const ROLE: Role;
}

/// Bytes of unknown meaning.
#[derive(Default)]
pub struct Opaque;

/// Bytes that should be zero.
#[derive(Default)]
pub struct Padding;

/// Bytes that should be UTF-8.
#[derive(Default)]
pub struct Utf8;

impl RunRole for Opaque {
    const ROLE: Role = Role::Opaque;
}

impl RunRole for Padding {
    const ROLE: Role = Role::Padding;
}

impl RunRole for Utf8 {
    const ROLE: Role = Role::Text;
}

/// How a `Vec<u8>` of a layout is read.
#[derive(Default)]
pub struct ByteRun<C>(pub Vec<u8>, PhantomData<C>);

impl<C: RunRole> Field for ByteRun<C> {
    type Args<'a> = (usize,);

    #[inline(always)]
    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (length,): (usize,),
    ) -> BinResult<Self> {
        Ok(Self(read_run(reader, trace, length, C::ROLE)?, PhantomData))
    }
}

impl<C> From<ByteRun<C>> for Vec<u8> {
    fn from(run: ByteRun<C>) -> Self {
        run.0
    }
}

/// How text that a zero ends is read, without that zero.
#[derive(Default)]
pub struct UntilZero(Vec<u8>);

impl Field for UntilZero {
    type Args<'a> = ();

    fn read<R: Read + Seek, const LOGS: bool>(
        reader: &mut R,
        trace: Trace<'_, LOGS>,
        (): (),
    ) -> BinResult<Self> {
        let start = position(reader)?;
        let bytes = std::iter::from_fn(|| u8::read_le(reader).ok());
        let length = bytes.take_while(|&byte| byte != 0).count();
        seek(reader, start)?;
        read_run(reader, trace, length, Role::Text).map(Self)
    }
}

impl From<UntilZero> for Vec<u8> {
    fn from(text: UntilZero) -> Self {
        text.0
    }
}

/// The finding that a string which ends at `end` is not UTF-8.
pub fn check_utf8(text: &[u8], end: usize) -> Option<Diagnostic> {
    let error = str::from_utf8(text).err()?;
    let rest = text.get(error.valid_up_to()..)?;
    let bad = rest.get(..error.error_len().unwrap_or(rest.len()))?;
    let diagnostic = codes::ENCODING.at(end.minus(rest.len()).span(bad.len()));
    Some(diagnostic.versus("UTF-8", format_args!("0x{}", hex::encode(bad))))
}
