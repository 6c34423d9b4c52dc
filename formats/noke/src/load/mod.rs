//! Finds the dialect of a file, its instructions, and the signals and addresses in its registers.

mod addresses;
mod dialect;
mod file;
pub(super) mod flow;
mod mistakes;
mod operation;
mod provenance;
mod reading;
mod signals;

pub(super) use self::addresses::{Addresses, Call, Jump, Stray};
pub(super) use self::dialect::load;
pub use self::file::File;
pub(super) use self::file::{InstructionSite, on_field};
pub(super) use self::mistakes::mistake;
pub(super) use self::operation::Operation;
pub(super) use self::signals::SignalName;
