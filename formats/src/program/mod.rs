//! What every instruction set needs. A format supplies its opcode table, operands and notation.
//!
//! Code is read by [`scan`], which cuts it into [`Piece`]s; printed piece by piece as a
//! [`Listing`]; and built an instruction at a time by an [`Assembler`]. A [`Solver`] follows it
//! along all paths.

mod assembler;
mod backend;
mod blocks;
mod files;
#[cfg(feature = "arbitrary")]
pub(crate) mod generate;
mod graph;
pub(crate) mod labels;
mod listing;
mod long_documents;
mod mapping;
mod opcode;
mod origins;
mod parallel;
mod pieces;
mod pool;
mod scan;
mod solver;

pub(crate) use self::assembler::{Assembler, Sink};
pub(crate) use self::backend::{AssemblyText, Backend, Depth, Excerpt, FormatInfo, Lift, Loaded};
pub use self::backend::{CanonicalLine, Source, SourcePlace};
pub use self::blocks::EdgeKind;
pub(crate) use self::blocks::Leaders;
pub use self::files::Files;
pub(crate) use self::graph::GraphBuilder;
pub use self::graph::{Block, Edge, Graph};
pub use self::listing::Listing;
pub(crate) use self::listing::TextSink;
pub(crate) use self::long_documents::{LazyCode, read_yaml, write_yaml};
pub(crate) use self::mapping::{YamlInstruction, instruction_schema, read_instruction};
pub use self::opcode::OpcodeByte;
pub(crate) use self::opcode::{Decoder, OpcodeTable, opcodes};
pub(crate) use self::origins::Origins;
pub(crate) use self::parallel::map_pieces;
pub(crate) use self::pieces::{PIECE, Piece, Seams};
pub use self::pool::Repeat;
pub(crate) use self::pool::{Pool, Usage};
pub(crate) use self::scan::{Outline, Reader, scan};
pub(crate) use self::solver::{Analysis, Arrival, Exit, More, Solver, describe_stack};
