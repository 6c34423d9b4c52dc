//! Counts the memory that a program holds.

use std::cell::Cell;
use std::ops::Deref;
use std::rc::Rc;

use super::access::Datum;
use super::halt::Ran;
use super::host::{Cost, Host};
use crate::diagnostic::{Diagnostic, DiagnosticExt, codes, limits};
use crate::record::Offset;

/// What the allocator and a table need for each thing, besides its content.
const OVERHEAD: usize = 160;

/// The bytes that are in use. Its clones count together.
#[derive(Clone, Default)]
pub struct Allowance(Rc<Cell<usize>>);

impl Allowance {
    /// Counts `size` bytes until they are released.
    #[inline]
    pub fn reserve(&self, size: usize) -> Result<(), Diagnostic> {
        let used = self.0.get().plus(size);
        if used > limits::RUN_MEMORY {
            return Err(out_of_memory());
        }
        self.0.set(used);
        Ok(())
    }

    #[inline]
    pub fn release(&self, size: usize) {
        self.0.set(self.0.get().saturating_sub(size));
    }

    /// Counts a thing of `size` bytes for as long as the result lives.
    pub fn charge(&self, size: usize) -> Result<Charge, Diagnostic> {
        let size = size.plus(OVERHEAD);
        self.reserve(size).map(|()| Charge { allowance: self.clone(), size })
    }

    /// The same for a thing that an instruction makes.
    pub fn allocate(&self, size: usize, host: &mut Host<'_, '_>) -> Ran<Charge> {
        let charge = self.charge(size)?;
        host.pay(Cost::Allocating(1))?;
        host.pay(Cost::Copying(size))?;
        Ok(charge)
    }
}

#[cold]
fn out_of_memory() -> Diagnostic {
    let message = format!("the program needs over {} MiB of memory", limits::RUN_MEMORY >> 20);
    codes::LIMIT
        .says(message)
        .advising("look for a recursion with no end, or for what is never freed")
}

/// Bytes that count as used until it is dropped.
pub struct Charge {
    allowance: Allowance,
    size: usize,
}

impl Drop for Charge {
    fn drop(&mut self) {
        self.allowance.release(self.size);
    }
}

/// A string of a program. Its clones share their bytes.
#[derive(Clone)]
pub struct Text(Rc<(String, Option<Charge>)>);

impl Text {
    /// One from the file or the host, which is not the program's doing and so is not counted.
    pub fn given(text: String) -> Self {
        Self(Rc::new((text, None)))
    }

    pub fn joined(parts: &[&str], allowance: &Allowance, host: &mut Host<'_, '_>) -> Ran<Self> {
        let size = parts.iter().map(|part| part.len()).fold(0, usize::plus);
        let charge = allowance.allocate(size, host)?;
        Ok(Self(Rc::new((parts.concat(), Some(charge)))))
    }

    pub fn datum(&self) -> Datum {
        Datum::of_text(self)
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.0
    }
}
