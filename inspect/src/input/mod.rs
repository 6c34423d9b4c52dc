//! Inputs as named entries, each with its bytes and a way to find its neighbours.

mod entry;
mod folder;
mod inputs;
mod opened;
mod read;
mod search;
mod shelf;
mod store;
mod wildcard;
mod wording;

pub(crate) use self::entry::{Entry, INSIDE, inside_path};
pub(crate) use self::folder::Packages;
pub(crate) use self::opened::{Input, is_markup};
pub(crate) use self::read::{is_text_file, may_be_markup};
pub(crate) use self::search::is_dll;
pub(crate) use self::shelf::{Shelf, is_collection};
pub(crate) use self::wording::{StringNames, Wording, is_translation, with_dlls};
