//! Changes to markup that are kept apart from the file that they change.
//!
//! `merge` joins several versions of one file on its `tree`, in which layout and prefixes do not count.
//!
//! A patch is a `unified` diff, which `make` writes and `apply` carries out. On its original, that goes
//! by `lines`. On a file that another mod has changed, the `outline` in the patch stands in for the
//! original, and the two are merged. For a diff that has no outline, `locate` looks for each hunk.

mod align;
mod apply;
mod comments;
mod fingerprint;
mod hunk;
mod layout;
mod lines;
mod locate;
mod make;
mod merge;
mod outline;
mod tree;
mod unified;

pub use self::align::distance;
pub use self::apply::{Baseline, apply};
pub use self::comments::with_comments_of;
pub use self::make::make;
pub use self::merge::{Conflict, merge};
pub use self::unified::Patch;
