//! Reading binrw declarations so that each field reports its own span.
//!
//! The macros of `declare.rs` turn a declaration into a binrw type whose fields are read through a
//! [`Trace`]. With no log that is plain binrw. With one, every leaf is logged with its path
//! and bytes, and a fault does not lose what was read: it is noted, and the fields after it take
//! their default values.

mod bytes;
mod cursor;
mod declare;
mod faults;
mod follow;
mod leaves;
mod lists;
mod log;
mod operands;
mod plain;
mod trace;

pub use self::bytes::{ByteRun, Opaque, Padding, UntilZero, Utf8, check_utf8, take};
pub use self::cursor::{fault, index, narrow, position, remaining, seek};
pub use self::declare::{choice, layout, scalars, tags};
pub use self::faults::{check_magic, check_zeros, overrun, stale_length, unknown_tag};
pub use self::follow::{Recorder, Salvaged, fault_of, place, salvage, salvage_with, stream};
pub use self::leaves::Leaf;
pub use self::lists::{At, Count, List};
pub use self::log::{Focus, Keep};
pub use self::operands::{Operand, Operands, Slot, unraw};
pub use self::plain::{encode, inspect_at, probe, read_at, write};
pub use self::trace::{Field, Trace, inlined};
