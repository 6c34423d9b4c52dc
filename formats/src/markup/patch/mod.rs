//! Changes to markup that are kept apart from the file that they change.
//!
//! All of this works on [tokens](crate::iris::syntax::flat), so layout and prefixes do not count. A
//! patch is a `unified` diff. `make` writes one, `locate` finds where a hunk fits, and `apply` carries
//! it out. `merge` joins several versions of one file.

mod align;
mod apply;
mod layout;
mod locate;
mod make;
mod merge;
mod unified;

pub(crate) use self::align::distance;
pub(crate) use self::apply::apply;
pub(crate) use self::make::make;
pub(crate) use self::merge::{Conflict, merge};
pub(crate) use self::unified::Patch;
