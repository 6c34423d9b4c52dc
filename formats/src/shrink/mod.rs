//! Makes a program small while it keeps some property, such as to crash a VM.
//!
//! ```
//! use std::ops::ControlFlow;
//! use binspect_formats::{Binary, Built, Format, Options, shrink};
//!
//! let options = Options::default();
//! let built = Built::from_assembly("li $5, 6\nlog $5\nj end\nlog $5\nend: stop", Format::Noke, &options)?;
//! let binary = Binary::open(&built.bytes, Format::Noke, &options);
//! // 0x12 is `j`. Its label follows the instructions that go.
//! let small = shrink::program(&binary, &mut |bytes| ControlFlow::Continue(bytes.contains(&0x12)));
//! assert_eq!(small, b"\x12\x05\0\0\0\x2d");
//! # Ok::<(), binspect_formats::Report>(())
//! ```

mod bytes;
mod observations;
mod search;

use std::cell::OnceCell;
use std::ops::{ControlFlow, Range};

use binspect_core::shrink::Choice;

use self::bytes::Bytes;
use self::observations::{Observations, length_of_run};
pub use self::search::Judge;
use self::search::{Subject, Trials, search};
use crate::binary::Binary;
use crate::convert::Built;
use crate::format::Document;
use crate::options::Options;

/// A program that ends within so many steps is known to end.
const PATIENCE: u64 = 10_000_000;

/// The smallest program that was found for `binary`, which `judge` is taken to accept.
///
/// It loses functions, instructions and literals, and its operands get simpler. No candidate
/// [is broken](crate::Report::is_broken), and if `binary` ends when it is run, so does each candidate.
/// A file that does not convert is shrunk as by [`bytes`].
pub fn program(binary: &Binary<'_>, judge: Judge<'_>) -> Vec<u8> {
    let Ok(document) = binary.to_document() else { return bytes(binary.bytes(), judge) };
    let mut trials = Trials::new(binary.bytes(), judge);
    let _stopped = shrink_document(binary, document, &mut trials);
    trials.best
}

/// The fewest bytes that were found for `original`, which `judge` is taken to accept. Unless it is text, some may have become 0.
pub fn bytes(original: &[u8], judge: Judge<'_>) -> Vec<u8> {
    let mut trials = Trials::new(original, judge);
    let _stopped = search(&mut Bytes::new(original), &mut trials);
    trials.best
}

fn shrink_document(
    original: &Binary<'_>,
    document: Document,
    trials: &mut Trials<'_>,
) -> ControlFlow<()> {
    // An edit easily makes a loop endless, and the judge would wait for each such one.
    let most_steps =
        length_of_run(original, PATIENCE).map(|steps| steps.saturating_mul(4).max(100_000));
    let (bytes, observations) = (original.bytes().to_vec(), OnceCell::new());
    let keeps_its_dialect = document.built().is_ok_and(|built| tells_its_dialect(&built));
    let mut program =
        Program { original, document, bytes, observations, most_steps, keeps_its_dialect };
    let has_names = program.try_names(trials)?;
    search(&mut program, trials)?;
    if !has_names && program.try_names(trials)? {
        search(&mut program, trials)?;
    }
    ControlFlow::Continue(())
}

/// Whether the bytes alone say what they were built to mean. Without its last `jal`, NoKe may not.
fn tells_its_dialect(built: &Built) -> bool {
    let read = |options| Binary::open(&built.bytes, built.format, options).instructions().ok();
    #[cfg(feature = "noke")]
    let has_dialect = built.settled.dialect.is_some();
    #[cfg(not(feature = "noke"))]
    let has_dialect = false;
    let unaided = Options::default();
    !has_dialect || read(&unaided) == read(&built.settled)
}

struct Program<'a> {
    original: &'a Binary<'a>,
    document: Document,
    bytes: Vec<u8>,
    observations: OnceCell<Option<Observations>>,
    most_steps: Option<u64>,
    keeps_its_dialect: bool,
}

impl Program<'_> {
    /// The document after some edits of a pass, and how many that offers.
    fn edited(&self, pass: Option<usize>, edits: Range<usize>) -> (Document, usize) {
        let observe = |rank, round| {
            let run = || Observations::of(&self.original.reopen(&self.bytes));
            self.observations.get_or_init(run).as_ref()?.get(rank, round)
        };
        let (mut document, mut choice) = (self.document.clone(), Choice::new(edits, &observe));
        document.shrink(pass, &mut choice);
        (document, choice.offered())
    }

    /// Goes on with `document`, if it builds and is accepted.
    fn try_document(
        &mut self,
        document: Document,
        trials: &mut Trials<'_>,
    ) -> ControlFlow<(), bool> {
        let Ok(built) = document.built() else { return ControlFlow::Continue(false) };
        let options = built.options(self.original.options);
        let ends = |most| {
            length_of_run(&Binary::open(&built.bytes, built.format, &options), most).is_some()
        };
        let is_worth_a_try = trials.known(&built.bytes).is_some()
            || ((!self.keeps_its_dialect || tells_its_dialect(&built))
                && self.most_steps.is_none_or(ends));
        let is_accepted = is_worth_a_try && trials.accepts(&built.bytes)?;
        if is_accepted {
            (self.document, self.bytes, self.observations) =
                (document, built.bytes, OnceCell::new());
        }
        ControlFlow::Continue(is_accepted)
    }

    /// Gives UIX names in place of its indices, with which an entry of a table can go.
    fn try_names(&mut self, trials: &mut Trials<'_>) -> ControlFlow<(), bool> {
        #[cfg(feature = "uix")]
        let named =
            self.original.reopen(&self.bytes).as_uix().and_then(|it| it.to_named_document().ok());
        #[cfg(not(feature = "uix"))]
        let named = None;
        named.map_or(ControlFlow::Continue(false), |named| self.try_document(named, trials))
    }
}

impl Subject for Program<'_> {
    fn passes(&self) -> usize {
        self.document.passes()
    }

    fn size(&self) -> usize {
        self.bytes.len()
    }

    fn count(&self, pass: Option<usize>) -> usize {
        self.edited(pass, 0..0).1
    }

    fn try_edits(
        &mut self,
        pass: Option<usize>,
        edits: Range<usize>,
        trials: &mut Trials<'_>,
    ) -> ControlFlow<(), bool> {
        let (document, _) = self.edited(pass, edits);
        if document == self.document {
            return ControlFlow::Continue(false);
        }
        self.try_document(document, trials)
    }
}
