//! Inputs as named entries, each with its bytes and a way to find its neighbours.

mod opened;
mod read;
mod set;
mod wildcard;

pub(crate) use self::opened::Input;
pub(crate) use self::read::start_of;
pub(crate) use self::set::{Entry, Shelf, either, load_table};
pub(crate) use self::wildcard::expand;
