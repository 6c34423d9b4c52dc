//! Text for `git diff`, in which nothing depends on where in the file it is.

use std::hash::BuildHasher;
use std::io::{self, Write};

use binspect_core::{Escaped, Inspect};
use binspect_formats::Binary;
use binspect_view::diagnostics::Finding;
use binspect_view::records;

const ROW_BYTES: usize = 16;

/// Findings as comments, without their places.
pub(crate) fn comments(out: &mut dyn Write, findings: &[Finding]) -> io::Result<()> {
    findings.iter().try_for_each(|Finding { severity, code, message, .. }| {
        writeln!(out, "; {severity}[{code}]: {}", Escaped(message))
    })
}

/// As much of a program as can be shown: with names, with indices, or only what decodes.
pub fn program(out: &mut dyn Write, binary: &Binary<'_>) -> io::Result<()> {
    match binary.to_stable_text().or_else(|_| binary.to_assembly()) {
        Ok(listing) => write!(out, "{listing}"),
        Err(_) => records(binary).try_for_each(|line| writeln!(out, "    {line}")),
    }
}

pub(crate) fn text(out: &mut dyn Write, text: &str) -> io::Result<()> {
    text.lines().try_for_each(|line| {
        let cells: Vec<_> = line.split('\t').map(|cell| Escaped(cell).to_string()).collect();
        writeln!(out, "{}", cells.join("\t"))
    })
}

pub(crate) fn bytes(out: &mut dyn Write, bytes: &[u8]) -> io::Result<()> {
    bytes.chunks(ROW_BYTES).try_for_each(|row| writeln!(out, "{}", hex::encode(row)))
}

/// Tells two contents apart. Both sides of a diff come from one program, so it need not last.
pub(crate) fn checksum(bytes: &[u8]) -> u32 {
    foldhash::quality::FixedState::default().hash_one(bytes) as u32
}
