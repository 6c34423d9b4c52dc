//! What `info` shows.

use std::cmp::Reverse;
use std::fmt::Write;
use std::num::Saturating;

use binspect_formats::{Binary, Format, uix};
use binspect_view::{Palette, Style, each_record, json_line};
use foldhash::HashMap;
use serde_json::{Map, Value, json};

use crate::render::interface;

const BAR_WIDTH: usize = 40;

struct Section {
    name: &'static str,
    start: usize,
    size: Saturating<usize>,
}

/// The format, facts, sections and opcode histogram of a file.
pub struct Overview {
    format: Format,
    size: usize,
    facts: Vec<(&'static str, String)>,
    interface: Option<uix::Summary>,
    sections: Vec<Section>,
    /// How often each mnemonic occurs, from the most frequent on.
    opcodes: Vec<(&'static str, usize)>,
}

impl Overview {
    pub fn of(binary: &Binary<'_>) -> Self {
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
        let (format, size, facts) = (binary.format(), binary.bytes().len(), binary.facts());
        Self { format, size, facts, interface: binary.summary(), sections, opcodes }
    }

    fn instructions(&self) -> usize {
        self.opcodes.iter().map(|(_, count)| count).sum()
    }

    pub fn to_text(&self, name: &str, palette: Palette) -> String {
        let Self { sections, opcodes, .. } = self;
        let mut facts =
            vec![("format", self.format.to_string()), ("size", format!("{} bytes", self.size))];
        facts.extend(self.facts.iter().cloned());
        facts.push(("instructions", self.instructions().to_string()));
        let mut out = palette.paint(Style::STRONG, name) + "\n";
        for (fact, value) in facts {
            let _ = writeln!(out, "  {fact:14}{value}");
        }
        out.extend(self.interface.iter().map(|it| interface::to_text(it, palette)));
        let _ = writeln!(
            out,
            "\n  {}",
            palette.paint(Style::STRONG, "section       offset         bytes")
        );
        for Section { name, start, size } in sections {
            let _ = writeln!(out, "  {name:14}{start:08x}  {size:10}");
        }
        if let Some(&(_, most)) = opcodes.first() {
            let _ = writeln!(out, "\n  {}", palette.paint(Style::STRONG, "opcode           count"));
            for &(mnemonic, count) in opcodes {
                let bar = "█".repeat(count.saturating_mul(BAR_WIDTH).div_ceil(most));
                let _ =
                    writeln!(out, "  {mnemonic:14}{count:8}  {}", palette.paint(Style::BLUE, &bar));
            }
        }
        out
    }

    pub fn to_json(&self, name: &str) -> String {
        let fact = |(name, value): &(&str, String)| {
            (name.replace(' ', "_"), value.parse::<u32>().map_or(json!(value), Value::from))
        };
        let section = |Section { name, start, size }: &Section| json!({ "name": name, "offset": start, "size": size.0 });
        let opcodes = self.opcodes.iter().map(|&(mnemonic, count)| (mnemonic.into(), count.into()));
        let mut line = json!({
            "file": name,
            "format": self.format.name(),
            "size": self.size,
            "facts": self.facts.iter().map(fact).collect::<Map<_, _>>(),
            "instructions": self.instructions(),
            "sections": self.sections.iter().map(section).collect::<Value>(),
            "opcodes": opcodes.collect::<Map<_, _>>(),
        });
        if let Some((line, summary)) = line.as_object_mut().zip(self.interface.as_ref()) {
            line.extend(interface::to_json(summary));
        }
        json_line(&line)
    }
}
