//! The explanation of a file: a sequence of records, each a run of spans.

mod emitter;
mod explained;
mod float;
mod flow;
mod offset;
pub mod path;
mod raw_span;
mod spans;
mod value;
mod write;

pub use self::emitter::Emitter;
pub use self::explained::Explained;
pub use self::float::{Float, Float32, Float64};
pub use self::flow::{Flow, Heading, IndirectJump};
pub use self::offset::{BEYOND, ItemOffset, Offset};
pub use self::path::Step;
pub use self::raw_span::{FieldRead, RawSpan};
pub use self::spans::{Record, RecordBuilder, Span};
pub use self::value::{Role, Value};
pub use self::write::{push_clipped, push_display, push_number, push_separator, push_spaces};
