//! What `info` shows.

use std::cmp::Reverse;
use std::fmt::Write;
use std::num::Saturating;

use binspect_formats::Binary;
use foldhash::HashMap;

use super::each_record;
use super::palette::{Palette, Style};

const BAR_WIDTH: usize = 40;

struct Section {
    name: &'static str,
    start: usize,
    size: Saturating<usize>,
}

/// The format, facts, sections and opcode histogram of a file.
pub fn summary(name: &str, binary: &Binary<'_>, palette: Palette) -> String {
    let (mut sections, mut opcodes) =
        (Vec::<Section>::new(), HashMap::<_, Saturating<usize>>::default());
    each_record(binary, |record| {
        match sections.iter_mut().rfind(|section| section.name == record.section()) {
            Some(section) => section.size += record.range().len(),
            None => sections.push(Section {
                name: record.section(),
                start: record.range().start,
                size: Saturating(record.range().len()),
            }),
        }
        if let Some(mnemonic) = record.mnemonic() {
            *opcodes.entry(mnemonic).or_default() += 1;
        }
    });
    let mut opcodes: Vec<_> =
        opcodes.into_iter().map(|(mnemonic, count)| (mnemonic, count.0)).collect();
    opcodes.sort_by_key(|&(mnemonic, count)| (Reverse(count), mnemonic));

    let mut facts = vec![
        ("format", binary.format().to_string()),
        ("size", format!("{} bytes", binary.bytes().len())),
    ];
    facts.extend(binary.facts());
    facts.push(("instructions", opcodes.iter().map(|(_, count)| count).sum::<usize>().to_string()));
    let mut out = palette.paint(Style::STRONG, name) + "\n";
    for (fact, value) in facts {
        let _ = writeln!(out, "  {fact:14}{value}");
    }
    let _ =
        writeln!(out, "\n  {}", palette.paint(Style::STRONG, "section       offset         bytes"));
    for Section { name, start, size } in sections {
        let _ = writeln!(out, "  {name:14}{start:08x}  {size:10}");
    }
    if let Some(&(_, most)) = opcodes.first() {
        let _ = writeln!(out, "\n  {}", palette.paint(Style::STRONG, "opcode           count"));
        for (mnemonic, count) in opcodes {
            let bar = "█".repeat(count.saturating_mul(BAR_WIDTH).div_ceil(most));
            let _ = writeln!(out, "  {mnemonic:14}{count:8}  {}", palette.paint(Style::BLUE, &bar));
        }
    }
    out
}
