//! An annotated dump, findings and YAML for a format of your own, from its binrw declaration.
//!
//! Put [`#[explain]`](macro@explain) above each type. [`explain()`] then gives the value, the spans and
//! the findings of a file, and `Tool` gives a whole command-line program. That is the feature `tool`,
//! which is on by default.
//!
//! ```
//! use binrw::{NullString, binread, helpers::until_eof};
//! use binspect_explain::{Value, explain};
//!
//! #[explain]
//! #[binread]
//! #[br(big, magic = b"SAVE")]
//! struct Save {
//!     #[br(parse_with = until_eof)]
//!     slots: Vec<Slot>,
//! }
//!
//! #[explain]
//! #[binread]
//! struct Slot {
//!     name: NullString,
//!     level: u16,
//! }
//!
//! let file = explain::<Save>(b"SAVEAda\0\0\x07Bob\0\x01");
//! assert_eq!(file.value().map(|save| save.slots.len()), Some(1));
//!
//! let level = file.spans().find(|span| span.path == "slots[0].level").unwrap();
//! assert_eq!((level.range, level.value), (8..10, Value::Unsigned(7)));
//!
//! let finding = &file.report().diagnostics()[0];
//! assert_eq!((finding.code(), finding.path()), ("truncated", Some("slots[1].level")));
//! ```
//!
//! The page "Your own format" of binspect's manual says how each directive shows.

mod anomaly;
mod by_hand;
#[allow(missing_docs, reason = "it is public only for the attribute")]
mod declaration;
mod explanation;
mod fault;
#[allow(missing_docs, reason = "it is public only for the attribute")]
mod held;
#[allow(missing_docs, reason = "it is public only for the attribute")]
mod hooks;
#[allow(missing_docs, reason = "it is public only for the attribute")]
mod leaf;
mod ledger;
mod log;
mod overlap;
mod read;
mod reader;
mod records;
#[allow(missing_docs, reason = "it is public only for the attribute")]
mod scalar;
#[allow(missing_docs, reason = "it is public only for the attribute")]
mod shape;
mod tiling;
#[cfg(feature = "tool")]
mod tool;

pub use binspect_core::{Diagnostic, Float32, Float64, Report, Role, Severity, Value};
pub use binspect_derive::explain;

pub use self::by_hand::{Scope, scope};
pub use self::declaration::Explain;
pub use self::explanation::{Explanation, Span, explain, explain_with};
#[cfg(feature = "tool")]
pub use self::tool::Tool;

/// What the code of the attribute names, and what the fuzzers try. It is no API.
#[doc(hidden)]
pub mod __private {
    pub use binspect_derive::add_markers;

    pub use crate::declaration::{Directives, Magic, Reading, Type, Variant};
    pub use crate::held::{Held, Sample};
    pub use crate::hooks::{Guard, enter_mapped, leave_mapped, unit};
    pub use crate::leaf::{Claims, Leaf};
    pub use crate::scalar::Class;
    pub use crate::shape::{MapInput, Opening, Probe};
    #[cfg(feature = "tool")]
    pub use crate::tool::{Converter, Editor, Format, Notation};
}
