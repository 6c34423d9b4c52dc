//! Writes a listing.

use crate::noke::annotate::push_operand;
use crate::noke::load::{File, Site};
use crate::noke::opcodes::Opcode;
use crate::program::{Listing, labels};
use crate::record::{push_display, push_separator};
use crate::text::Named;

pub(in crate::noke) fn listing<'a>(file: &'a File<'_>) -> Listing<'a> {
    let mut listing = Listing::default();
    listing.add_text(format!(".dialect {}\n\n", file.dialect.name()));
    for piece in file.outline.pieces() {
        listing.add_code(piece, |piece, page| {
            file.try_sites(piece, |site| {
                push_line(&mut page.text, &site, file.is_target(site.offset));
                page.spill()
            })
        });
    }
    if let Some(label) = file.end_label() {
        listing.add_text(format!("{label}:\n"));
    }
    listing
}

#[inline]
fn push_line(out: &mut String, site: &Site<'_>, is_target: bool) {
    if is_target {
        labels::push_generated(out, site.offset);
        out.push_str(":\n");
    }
    out.push_str("    ");
    out.push_str(site.instruction.opcode.opcode.map_or("", Opcode::mnemonic));
    for (position, operand) in site.instruction.operands.iter().enumerate() {
        push_separator(out, position);
        push_operand(out, operand, site.instruction);
    }
    if let Some(signal) = site.signal {
        push_display(out, format_args!("    ; {signal}"));
    }
    out.push('\n');
}
