//! Inputs as named entries, each with its bytes and a way to find its neighbours.

mod entry;
mod folder;
mod inputs;
mod opened;
mod read;
mod search;
mod store;
mod wildcard;
mod wording;
mod workspace;

pub(crate) use self::entry::{Entry, INSIDE, inside_path};
pub(crate) use self::folder::Packages;
pub(crate) use self::opened::{Input, is_markup};
pub(crate) use self::read::{is_text_file, may_be_markup};
pub(crate) use self::search::is_dll;
pub(crate) use self::wording::{StringNames, Wording, is_translation, with_dlls};
pub(crate) use self::workspace::{Workspace, is_collection};
