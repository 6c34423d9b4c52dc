//! What every instruction set needs. A format supplies its opcode table, operands and notation.
//!
//! Code is read by [`scan`], which cuts it into [`Piece`]s; printed piece by piece as a
//! [`Listing`]; and built an instruction at a time by an [`Assembler`]. A [`Solver`] follows it
//! along all paths.

mod assembler;
mod assembly_text;
mod backend;
mod blocks;
mod files;
#[cfg(feature = "arbitrary")]
pub mod generate;
mod graph;
pub mod labels;
mod listing;
mod loaded;
mod long_documents;
mod mapping;
mod opcode;
mod origins;
mod parallel;
mod pieces;
mod pool;
pub mod run;
mod scan;
pub mod shrink;
mod solver;
mod source;

pub use self::assembler::{Assembler, Sink};
pub use self::assembly_text::AssemblyText;
pub use self::backend::{Backend, Depth, FormatInfo, TextForms};
pub use self::blocks::{EdgeKind, Leaders};
pub use self::files::{Files, is_executable};
pub use self::graph::{Block, Edge, Graph, GraphBuilder};
pub use self::listing::{Listing, ListingExt, TextSink};
pub use self::loaded::{Excerpt, Inspect, Lift, Loaded};
pub use self::long_documents::{LazyCode, write_yaml};
pub use self::mapping::{YamlInstruction, instruction_schema, read_instruction};
pub use self::opcode::{Decoder, OpcodeByte, OpcodeTable};
pub use self::origins::Origins;
pub use self::parallel::map_pieces;
pub use self::pieces::{PIECE, Piece, Seams};
pub use self::pool::{Pool, Repeat, Usage};
pub use self::scan::{Outline, Reader, scan};
pub use self::solver::{Analysis, Arrival, Exit, More, Solver, describe_stack};
pub use self::source::{Source, SourcePlace};
