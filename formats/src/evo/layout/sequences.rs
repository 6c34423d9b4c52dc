//! Sequences with no count, which go on while the next byte says so.

use std::io::{Read, Seek};
use std::ops::Deref;

use binrw::{BinResult, BinWrite};

use super::{End, Instruction, Member};
use crate::wire::{self, At, Field, Trace, Utf8};
use crate::{codes, limits};

/// Something that is known by its first byte.
pub(crate) trait Tagged: for<'a> Field<Args<'a> = ()> {
    fn starts_with(byte: u8) -> bool;
}

pub(super) fn peek(reader: &mut (impl Read + Seek)) -> Option<u8> {
    wire::probe(reader, ()).ok().map(|(byte, _)| byte)
}

fn is_not_end(byte: u8) -> bool {
    End::from_number(byte).is_none()
}

fn read_while<T: Field, R: Read + Seek>(
    reader: &mut R,
    trace: Trace<'_>,
    goes_on: fn(u8) -> bool,
    args: T::Args<'_>,
) -> BinResult<Vec<T>> {
    let mut items = Vec::new();
    while !trace.has_failed() && peek(reader).is_some_and(goes_on) {
        items.push(trace.item(items.len()).read(reader, args)?);
    }
    Ok(items)
}

/// Items for as long as the next byte is one of their tags.
#[derive(BinWrite, Clone, Debug, Default)]
pub(crate) struct While<T: for<'a> BinWrite<Args<'a> = ()> + 'static>(pub Vec<T>);

impl<T: Tagged + for<'a> BinWrite<Args<'a> = ()>> Field for While<T> {
    type Args<'a> = ();

    fn read<R: Read + Seek>(reader: &mut R, trace: Trace<'_>, (): ()) -> BinResult<Self> {
        read_while(reader, trace, T::starts_with, ()).map(Self)
    }
}

impl<T: for<'a> BinWrite<Args<'a> = ()>> Deref for While<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

/// An item if the next byte is its tag.
#[derive(BinWrite, Clone, Debug, Default)]
pub(crate) struct Maybe<T: for<'a> BinWrite<Args<'a> = ()>>(pub Option<T>);

impl<T: Tagged + for<'a> BinWrite<Args<'a> = ()>> Field for Maybe<T> {
    type Args<'a> = ();

    fn read<R: Read + Seek>(reader: &mut R, trace: Trace<'_>, (): ()) -> BinResult<Self> {
        peek(reader)
            .is_some_and(T::starts_with)
            .then(|| trace.read(reader, ()))
            .transpose()
            .map(Self)
    }
}

/// Members up to an end tag.
#[derive(BinWrite, Clone, Debug, Default)]
pub(crate) struct Members(pub Vec<At<Member>>);

impl Field for Members {
    /// How many members enclose these.
    type Args<'a> = (usize,);

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        (depth,): (usize,),
    ) -> BinResult<Self> {
        if depth >= limits::NESTING && peek(reader).is_some_and(is_not_end) {
            let start = wire::position(reader)?;
            return Err(wire::fault(too_deep().at(start..start.saturating_add(1))));
        }
        read_while(reader, trace, is_not_end, (depth,)).map(Self)
    }
}

pub(crate) fn too_deep() -> crate::Diagnostic {
    codes::LIMIT.says(format!("members nest deeper than the limit of {} levels", limits::NESTING))
}

/// Instructions up to an end tag, which no opcode is.
#[derive(BinWrite, Clone, Debug, Default)]
pub(crate) struct Code {
    pub instructions: Vec<At<Instruction>>,
    /// Whether all of it was read.
    #[bw(ignore)]
    pub is_whole: bool,
}

impl Field for Code {
    /// The stated length, by which reading goes on after a fault.
    type Args<'a> = (u64,);

    fn read<R: Read + Seek>(
        reader: &mut R,
        trace: Trace<'_>,
        (length,): (u64,),
    ) -> BinResult<Self> {
        let stated_end = wire::position(reader)?.saturating_add(wire::index(length));
        let mut instructions: Vec<At<Instruction>> = read_while(reader, trace, is_not_end, ())?;
        if !trace.has_failed() {
            return Ok(Self { instructions, is_whole: peek(reader).is_some() });
        }
        instructions.pop();
        let here = wire::position(reader)?;
        if (here..here.saturating_add(wire::remaining(reader)?)).contains(&stated_end) {
            wire::seek(reader, stated_end)?;
            match peek(reader).is_some_and(is_not_end) {
                true => wire::seek(reader, here)?,
                false => trace.resume(),
            }
        }
        Ok(Self { instructions, is_whole: false })
    }
}

/// Text up to an end tag.
#[derive(BinWrite, Clone, Debug, Default)]
pub(crate) struct Name(pub Utf8);

impl Field for Name {
    type Args<'a> = ();

    fn read<R: Read + Seek>(reader: &mut R, trace: Trace<'_>, (): ()) -> BinResult<Self> {
        let start = wire::position(reader)?;
        let mut next = || Trace::default().read::<u8, R>(reader, ()).ok();
        let length = std::iter::from_fn(&mut next).take_while(|&byte| is_not_end(byte)).count();
        wire::seek(reader, start)?;
        Utf8::read(reader, trace, (length,)).map(Self)
    }
}
