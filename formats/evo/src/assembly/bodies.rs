//! Where the parser puts instructions: in the document, or straight into bytes.

use binspect_core::Sink;

use crate::build::{BodyBuilder, Builder};
use crate::document::{Body, Instruction};

/// What becomes of the instructions of each body.
pub(crate) trait Bodies {
    type Code;

    fn open(&mut self, path: &str) -> Self::Code;
    fn take(&mut self, code: &mut Self::Code, instruction: &Instruction);
    fn close(&mut self, path: String, code: Self::Code, body: &mut Body);
}

/// Leaves them in the document.
pub(crate) struct InPlace;

impl Bodies for InPlace {
    type Code = Vec<Instruction>;

    fn open(&mut self, _: &str) -> Self::Code {
        Vec::new()
    }

    fn take(&mut self, code: &mut Self::Code, instruction: &Instruction) {
        code.take(instruction);
    }

    fn close(&mut self, _: String, code: Self::Code, body: &mut Body) {
        body.code = code;
    }
}

impl Bodies for Builder {
    type Code = BodyBuilder;

    fn open(&mut self, path: &str) -> BodyBuilder {
        BodyBuilder::new(path)
    }

    fn take(&mut self, code: &mut BodyBuilder, instruction: &Instruction) {
        self.push(code, instruction);
    }

    fn close(&mut self, path: String, code: BodyBuilder, body: &mut Body) {
        self.keep(path, code, body.quirk);
    }
}
