//! The explanation of a file: a sequence of records, each a run of spans.

mod emitter;
mod float;
mod flow;
mod offset;
pub(crate) mod path;
mod raw_span;
mod spans;
mod value;
mod write;

pub(crate) use self::emitter::Emitter;
pub(crate) use self::float::Float;
pub use self::float::{Float32, Float64};
pub(crate) use self::flow::IndirectJump;
pub use self::flow::{Flow, Heading};
pub(crate) use self::offset::{BEYOND, ItemOffset, Offset};
pub use self::path::Step;
pub(crate) use self::raw_span::{FieldRead, RawSpan};
pub use self::spans::{Record, Span};
pub use self::value::{Role, Value};
pub(crate) use self::write::{
    push_clipped, push_display, push_number, push_quoted, push_separator, push_spaces,
};
