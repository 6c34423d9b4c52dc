//! The bytes: a file is one [`Package`]. Everything starts with a one-byte tag, and numbers are
//! little-endian.
//!
//! The tag of a package is its magic, and binrw refuses a wrong one as it does any wrong tag. Writing
//! fails if the length of a [`Body`] is not that of its code, or a token has a zero byte in its text.
//!
//! ```
//! use std::io::Cursor;
//!
//! use binspect_formats::binrw::{BinRead, BinWrite};
//! use binspect_formats::evo::layout::{Instruction, Package};
//! use binspect_formats::evo::{Access, Opcode};
//!
//! let zero = [0; 8].as_slice();
//! // The token "f", and a public static function of that name whose body is `ret`.
//! let bytes = [b"\x0c\x02", zero, b"f\0\x14\x07\x04", zero, b"\x22\x01\0\0\0\0\0\0\0\x24\0\0"].concat();
//! let mut package = Package::read_le(&mut Cursor::new(&bytes))?;
//! assert_eq!(package.tokens[0].text, b"f");
//! let code = &package.members[0].body.as_ref().unwrap().code.bytes;
//! assert_eq!(Instruction::read_le(&mut Cursor::new(code))?.opcode.get(), Some(Opcode::Ret));
//!
//! package.members[0].access = Access::Private;
//! let mut written = Cursor::new(Vec::new());
//! package.write_le(&mut written)?;
//! assert_eq!(written.into_inner(), [&bytes[..13], b"\x06", &bytes[14..]].concat());
//! # Ok::<(), binspect_formats::binrw::Error>(())
//! ```

mod code;
mod package;
mod sequences;
mod tags;
mod token;
mod uses;

pub(super) use self::code::CODE;
pub use self::code::{Address, Body, Code, Instruction, Length, Literal, Operand, Type};
pub use self::package::{
    Dependency, Implements, Local, Member, Package, Pair, Parameter, ResultType,
};
pub use self::tags::{
    Access, BodyTag, DataType, DependencyTag, End, ImplementsTag, LocalTag, MemberKind, PackageTag,
    PairTag, ParameterKind, Passing, ResultTag, TokenKind, TokenTag,
};
pub use self::token::{Token, TokenNumber, TokenRef};
pub(super) use self::uses::{TokenForm, Use};
pub use binspect_core::OpcodeByte;
pub use binspect_core::wire::Operands;

/// The VM finds a package that is imported in the file of its name with this extension.
pub(super) const EXTENSION: &str = "bkg";
