//! The anchors and tags of nodes, which serde_yaml misreads in two ways. Once an anchor's name is
//! used twice, an alias can give another node; and `!!binary` gives its base64 as text.

use std::ops::Range;

use foldhash::HashSet;
use saphyr_parser::Event;

use super::events::events;
use crate::diagnostic::{Diagnostic, DiagnosticExt, Shown, codes};
use crate::record::Offset;

/// Refuses what would be misread, or gives the parts of `text` to replace so that it is not.
pub(super) fn repairs(text: &str) -> Result<Vec<(Range<usize>, String)>, Diagnostic> {
    if !(text.contains("binary") || (text.contains('&') && text.contains('*'))) {
        return Ok(Vec::new());
    }
    // No event has the place of a property, so they are looked for between the scalars.
    let (mut properties, mut aliases, mut done, mut is_parsed) = (Vec::new(), Vec::new(), 0, true);
    for event in events(text) {
        match event {
            // The parser spells a value that is left out as `~`.
            Ok((Event::Scalar(value, ..), range)) if !matches!(&*value, "" | "~") => {
                properties.extend(properties_in(text, done..range.start));
                done = range.end;
            }
            Ok((Event::Alias(anchor), range)) => aliases.push((range, format!("*a{anchor}"))),
            Ok(_) => {}
            Err(_) => {
                is_parsed = false;
                break;
            }
        }
    }
    properties.extend(properties_in(text, done..text.len()));
    let is_binary =
        |tag: &str| tag.starts_with('!') && (tag.ends_with("!binary") || tag.ends_with(":binary>"));
    if let Some((range, tag)) = properties.iter().find(|(_, word)| is_binary(word)) {
        let help = "write text as a string, and bytes as a string of hex digits";
        return Err(codes::OPERAND
            .says(format!("{} is not read", Shown(tag)))
            .advising(help)
            .at(range.clone()));
    }
    properties.retain(|(_, word)| word.starts_with('&'));
    let mut names = HashSet::default();
    match properties.iter().find(|(_, name)| !names.insert(*name)) {
        Some((range, name)) if !is_parsed && text.contains(&name.replacen('&', "*", 1)) => {
            Err(codes::DUPLICATE
                .says(format!("the anchor {} is defined twice", Shown(name)))
                .at(range.clone()))
        }
        Some(_) if is_parsed && !aliases.is_empty() => {
            // The parser numbers the anchors from 1, in the order of the text.
            let anchors = (1_usize..)
                .zip(properties)
                .map(|(number, (range, _))| (range, format!("&a{number}")));
            aliases.extend(anchors);
            aliases.sort_by_key(|(range, _)| range.start);
            Ok(aliases)
        }
        _ => Ok(Vec::new()),
    }
}

/// The anchors and tags in a part of `text` that has no scalar.
fn properties_in(text: &str, gap: Range<usize>) -> Vec<(Range<usize>, &str)> {
    let (mut found, mut rest) = (Vec::new(), text.get(gap.clone()).unwrap_or_default());
    while let Some(from) = rest.find(['&', '!', '#', '*']).and_then(|at| rest.get(at..)) {
        let ends = |next: char| match from.as_bytes() {
            [b'#', ..] => matches!(next, '\n' | '\r'),
            [b'!', b'<', ..] => next.is_whitespace(),
            _ => next.is_whitespace() || ",[]{}".contains(next),
        };
        let (word, after) = from.split_at(from.find(ends).unwrap_or(from.len()));
        if word.starts_with(['&', '!']) {
            found.push((gap.end.minus(from.len()).span(word.len()), word));
        }
        rest = after;
    }
    found
}
