//! Enforces the limits on a document before serde_yaml loads it.

use foldhash::HashMap;
use saphyr_parser::Event;

use super::events::{Unreadable, events, marked};
use crate::diagnostic::{Diagnostic, DiagnosticExt, codes, limits};
use crate::record::{BEYOND, Offset};

/// What a node is taken to cost besides its text.
pub(super) const NODE_SIZE: usize = 8;

/// Refuses a document that nests too deep, or whose aliases expand too far.
///
/// It gives `false` if this parser cannot read the text. Whether that is YAML is for the reader to say.
pub(super) fn check_limits(text: &str) -> Result<bool, Diagnostic> {
    if !could_pass_limits(text) {
        return Ok(true);
    }
    let (mut size, mut anchors, mut open) = (0_usize, HashMap::default(), Vec::new());
    for event in events(text) {
        let (event, range) = match event {
            Ok(event) => event,
            Err(Unreadable { is_too_deep: true, offset }) => {
                return Err(too_deep().at(offset..offset));
            }
            Err(Unreadable { offset, .. }) => return check_brackets(text, offset).map(|()| false),
        };
        let before = size;
        size = size.plus(NODE_SIZE);
        let closed = match event {
            Event::Scalar(value, _, anchor, _) => {
                size = size.plus(value.len());
                Some((anchor, before))
            }
            Event::Alias(anchor) => {
                // An anchor with no size yet contains its own alias.
                size = size.plus(anchors.get(&anchor).copied().unwrap_or(BEYOND));
                None
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push((anchor, before));
                None
            }
            Event::SequenceEnd | Event::MappingEnd => open.pop(),
            _ => None,
        };
        if let Some((anchor @ 1.., start)) = closed {
            anchors.insert(anchor, size.minus(start));
        }
        if open.len() > limits::DOCUMENT_NESTING {
            return Err(too_deep().at(marked(text, range)));
        }
        if size > limits::expansion(text.len()) {
            return Err(too_large(text).at(marked(text, range)));
        }
    }
    Ok(true)
}

/// Refuses brackets from `start` on that would keep serde_yaml's scanner busy for long.
fn check_brackets(text: &str, start: usize) -> Result<(), Diagnostic> {
    let mut depths = text.bytes().enumerate().skip(start).scan(0_usize, |depth, (offset, byte)| {
        *depth = match byte {
            b'[' | b'{' => depth.plus(1),
            b']' | b'}' => (*depth).max(1).minus(1),
            _ => *depth,
        };
        Some((offset, *depth))
    });
    // Some of them may be in strings, which nothing here can tell.
    let deep = depths.find(|&(_, depth)| depth > limits::DOCUMENT_NESTING.times(16));
    deep.map_or(Ok(()), |(offset, _)| Err(too_deep().at(offset.span(1))))
}

pub(super) fn too_large(text: &str) -> Diagnostic {
    let limit = limits::expansion(text.len());
    codes::LIMIT.says(format!("the aliases expand past the limit of {limit} bytes"))
}

/// A quick look that spares ordinary documents a second parse.
fn could_pass_limits(text: &str) -> bool {
    let has_indicator = |indicator| {
        let mut before = text.match_indices(indicator).filter_map(|(at, _)| text.get(..at));
        before.any(|before| !before.ends_with(char::is_alphanumeric))
    };
    let brackets = |open, empty| text.matches(open).count().minus(text.matches(empty).count());
    let is_deep = |line: &str| {
        let indicators = line.bytes().take_while(|byte| b" \t-?:".contains(byte));
        indicators.count() > limits::DOCUMENT_NESTING
    };
    (has_indicator('&') && has_indicator('*'))
        || (text.contains('[') && brackets('[', "[]") > limits::DOCUMENT_NESTING / 2)
        || (text.contains('{') && brackets('{', "{}") > limits::DOCUMENT_NESTING / 2)
        || text.split(['\n', '\r']).any(is_deep)
}

fn too_deep() -> Diagnostic {
    let limit = limits::DOCUMENT_NESTING;
    codes::LIMIT.says(format!("the document nests deeper than the limit of {limit} levels"))
}
