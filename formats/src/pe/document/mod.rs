//! What identifies a resource, and string tables as text.

mod key;
mod strings;

pub use self::key::{Key, Name};
pub use self::strings::Strings;
