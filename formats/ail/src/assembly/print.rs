//! Writes a listing.

use std::sync::Arc;

use binspect_core::{Diagnostic, Listing, ListingExt, Named, push_display, push_separator, yaml};

use crate::annotate::push_argument;
use crate::document::Document;
use crate::lift::{OrderedCode, Placed};
use crate::load::File;
use crate::opcodes::Operation;

pub(crate) fn listing<'a>(file: &'a File<'_>) -> Result<Listing<'a>, Diagnostic> {
    let (program, mut listing) = (Arc::new(OrderedCode::of(file)), Listing::default());
    let Document { numbering, mut layout, .. } = program.skeleton()?;
    if let Some(numbering) = numbering {
        listing.add_text(format!(".numbering {}\n", yaml::inline(&numbering)));
    }
    listing.add_text(format!(".lengths {}\n", std::mem::take(&mut layout.lengths).name()));
    if !yaml::is_default(&layout) {
        listing.add_text(format!(".layout {}\n", yaml::inline(&layout)));
    }
    listing.add_text("\n".into());
    for piece in file.pieces() {
        let program = Arc::clone(&program);
        listing.add_code(piece, move |piece, page| {
            program.try_each(piece, |placed| {
                push_line(&mut page.text, &placed, file);
                page.spill()
            })
        });
    }
    Ok(listing)
}

fn push_line(
    out: &mut String,
    Placed { instruction, position, padding }: &Placed<'_>,
    file: &File<'_>,
) {
    out.push_str("    ");
    match instruction.operation(&file.numbering) {
        Operation::Known(op) => out.push_str(op.mnemonic()),
        unknown => push_display(out, unknown),
    }
    for (position, argument) in instruction.arguments.iter().enumerate() {
        push_separator(out, position);
        push_argument(out, argument, file);
    }
    if let Some(position) = position {
        push_display(out, format_args!("  .position {position}"));
    }
    if let Some(padding) = padding {
        push_display(out, format_args!("  .padding \"{padding}\""));
    }
    out.push('\n');
}
