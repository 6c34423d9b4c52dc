//! Inputs as named entries, each with its bytes and a way to find its neighbours.

mod entry;
mod opened;
mod package;
mod read;
mod set;
mod shelf;
mod wildcard;

pub(crate) use self::entry::Entry;
pub(crate) use self::opened::Input;
pub(crate) use self::package::{Member, Package, Part, language_of};
pub(crate) use self::read::start_of;
pub(crate) use self::set::either;
pub(crate) use self::shelf::{Shelf, is_collection};
pub(crate) use self::wildcard::expand;
