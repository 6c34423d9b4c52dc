//! Markup as one list of tokens, for patching and merging it.
//!
//! Two texts have equal tokens if they differ only in layout, comments, quotes, references, CDATA
//! marks and the spelling of prefixes. Each token keeps the layout before it, so that the list can
//! be cut, spliced and written again.

mod file;
mod read;
mod token;
mod units;
mod write;

pub use self::file::{Flat, Import};
pub use self::read::Start;
pub use self::token::{Kind, Token};
pub use self::units::{is_header, unit_ranges, units};
