//! Writes a listing.

use std::sync::Arc;

use binspect_core::{Listing, ListingExt, push_display, push_separator};
use fixedbitset::FixedBitSet;

use crate::annotate::push_operand;
use crate::document::Pin;
use crate::lift::Labelled;
use crate::load::InstructionSite;
use crate::opcodes::Opcode;

pub(crate) fn listing(program: Labelled<'_>) -> Listing<'_> {
    excerpt(program, None)
}

/// The listing with `only` the instructions at these offsets, if there is such a choice.
pub(crate) fn excerpt(program: Labelled<'_>, only: Option<FixedBitSet>) -> Listing<'_> {
    let only = only.map(Arc::new);
    let (file, program, mut listing) = (program.file, Arc::new(program), Listing::default());
    listing.add_text(format!(".dialect {}\n\n", file.dialect));
    for piece in file.outline.pieces() {
        let (program, only) = (Arc::clone(&program), only.clone());
        listing.add_code(piece, move |piece, page| {
            file.try_sites(piece, |site| {
                if only.as_ref().is_none_or(|only| only.contains(site.offset)) {
                    push_line(&mut page.text, &site, &program);
                }
                page.spill()
            })
        });
    }
    if let Some(label) = program.end_label() {
        listing.add_text(format!("{label}:\n"));
    }
    listing
}

#[inline]
fn push_line(out: &mut String, site: &InstructionSite<'_>, program: &Labelled<'_>) {
    if program.has_label(site.offset) {
        program.naming.push(out, site.offset);
        out.push_str(":\n");
    }
    out.push_str("    ");
    out.push_str(site.instruction.opcode.get().map_or("", Opcode::mnemonic));
    for (position, operand) in site.instruction.operands.iter().enumerate() {
        push_separator(out, position);
        match program.address(operand, site) {
            Some(address) => program.naming.push(out, address),
            None => push_operand(out, operand, site.instruction),
        }
    }
    match program.pin(site) {
        Some(Pin::Label(label)) => push_display(out, format_args!(" .{} {label}", Pin::LABEL)),
        Some(Pin::Offsets(sum)) => push_display(out, format_args!(" .{} {sum}", Pin::OFFSETS)),
        None => {}
    }
    if let Some(signal) = site.signal {
        push_display(out, format_args!("    ; {signal}"));
    }
    out.push('\n');
}
