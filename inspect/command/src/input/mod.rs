//! From the paths of a command line to bytes.

mod inputs;
mod read;
mod walk;
mod wildcard;

pub use self::inputs::Inputs;
pub use self::read::{is_dll, is_text_file, read, start_of};
pub use self::walk::files_under;
pub use self::wildcard::{expand, has_wildcard, matcher, only};
