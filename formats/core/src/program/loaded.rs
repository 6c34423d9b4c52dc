//! What a format tells about a file that it has decoded.

use fixedbitset::FixedBitSet;

use super::graph::Graph;
use super::listing::Listing;
use super::run::{Config, Interpreter};
use crate::diagnostic::{Diagnostic, Report};
use crate::record::{Emitter, IndirectJump};

/// A binary that its format has decoded.
pub trait Loaded: Send + Sync {
    /// Emits its records in file order.
    fn walk(&self, out: &mut Emitter<'_>);

    fn facts(&self) -> Vec<(&'static str, String)>;

    /// Its assembly. This is only asked of a file that is not broken.
    fn listing(&self) -> Result<Listing<'_>, Diagnostic>;

    /// The YAML of its document. This is only asked of a file that is not broken.
    fn yaml(&self) -> Result<Listing<'_>, Diagnostic>;

    /// The lines of its assembly for some instructions, and for the functions that they are in.
    fn excerpt(&self, _: Excerpt) -> Result<Listing<'_>, Diagnostic> {
        self.listing()
    }

    /// What the verifier knows after each instruction that it reaches, in words and by offset.
    fn states(&self) -> Vec<(usize, String)> {
        Vec::new()
    }

    /// Text of which an edit changes as few lines as can be. It need not build.
    fn stable_listing(&self) -> Result<Listing<'_>, Diagnostic> {
        self.listing()
    }

    /// The calls and jumps whose addresses are in registers, as far as they can be told.
    fn indirect_jumps(&self) -> Vec<IndirectJump> {
        Vec::new()
    }

    /// The offset of each instruction that loads an address as a plain number, and that address.
    fn loaded_addresses(&self) -> Vec<(usize, usize)> {
        Vec::new()
    }

    /// Its program, about to run. This is only asked of a file that is not broken.
    fn interpreter(&self, _: &Config) -> Result<Box<dyn Interpreter + '_>, Diagnostic>;

    /// The number that an instruction has in this file, if it has one.
    fn opcode_number(&self, mnemonic: &str) -> Result<Option<u32>, Diagnostic>;

    /// Offsets inside a section at which a walk can start without reading what comes before.
    /// This is only asked of a file that is not broken.
    fn seams(&self) -> Vec<usize>;
}

/// A binary that has a document of type `D`.
pub trait Lift<D> {
    /// This is only asked of a file that is not broken. One that `is_literal` has a label only where
    /// the bytes have an address, and not for a number that is used as one.
    fn document(&self, is_literal: bool) -> Result<D, Diagnostic>;
}

/// The part of a listing that is wanted.
pub struct Excerpt {
    /// The offsets of its instructions in the file.
    pub instructions: FixedBitSet,
    pub has_names: bool,
}

/// The views of a binary that only the command has a use for.
pub trait Inspect {
    /// Text for a line-by-line comparison, whose labels stay when code moves. It need not build.
    fn to_stable_text(&self) -> Result<Listing<'_>, Report>;

    /// The lines of its assembly that are about `part` of its graph.
    fn to_assembly_of(&self, part: &Graph, with_names: bool) -> Result<Listing<'_>, Report>;

    /// As [`Loaded::states`], in file order. A broken file has none.
    fn states(&self) -> Vec<(usize, String)>;
}
