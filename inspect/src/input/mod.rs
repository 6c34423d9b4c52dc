//! Inputs as named entries, each with its bytes and a way to find its neighbours.

mod opened;
mod read;
mod set;

pub(crate) use self::opened::Input;
pub(crate) use self::set::{Entry, Shelf, either, load_table};
