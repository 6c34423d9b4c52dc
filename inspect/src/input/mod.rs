//! Inputs as named entries, each with its bytes and a way to find its neighbours.

mod entry;
mod folder;
mod opened;
mod search;
mod store;
mod wording;
mod workspace;

pub(crate) use self::entry::{Entry, INSIDE, inside_path};
pub(crate) use self::folder::Packages;
pub(crate) use self::opened::{Input, is_markup, may_be_markup};
pub(crate) use self::wording::{StringNames, Wording, is_translation, with_dlls};
pub(crate) use self::workspace::{Workspace, is_collection};
