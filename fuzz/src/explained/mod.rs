//! The properties of `#[explain]`, on its two examples and on a format that has every directive.

mod directives;
#[path = "../../../inspect/explain/examples/luac.rs"]
#[allow(dead_code, reason = "it has a `main`")]
mod luac;
#[path = "../../../inspect/explain/examples/png.rs"]
#[allow(dead_code, reason = "it has a `main`")]
mod png;
#[path = "../../../inspect/explain/tests/spans/xor.rs"]
mod xor;

use std::io::Cursor;
use std::ops::ControlFlow;

use binrw::{BinRead, Endian};
use binspect_core::{Explained, Role, Value};
use binspect_explain::__private::{Converter, Editor, Format, Notation};
use binspect_explain::explain_with;
use binspect_view::{self as view, Palette, Selection};

use crate::{Checked, all_diagnostics, assert_inert, assert_page_is_inert, assert_tiles, fields};

/// An image is explained, and comes back from its document.
pub fn png(bytes: &[u8]) -> Checked {
    // Hardly any change would get past a checksum.
    let mut bytes = bytes.to_vec();
    let mut rest = bytes.get_mut(8..).unwrap_or_default();
    while let Some((length, after)) = rest.split_first_chunk_mut()
        && let Some((body, after)) =
            after.split_at_mut_checked(u32::from_be_bytes(*length) as usize + 4)
        && let Some((checksum, after)) = after.split_first_chunk_mut()
    {
        (*checksum, rest) = (crc32fast::hash(body).to_be_bytes(), after);
    }
    converts(Format::of::<png::Png>(Endian::Big), Converter::of::<png::Png>(), &bytes)
}

/// So is a compiled file of Lua.
pub fn luac(bytes: &[u8]) -> Checked {
    converts(Format::of::<luac::Chunk>(Endian::Little), Converter::of::<luac::Chunk>(), bytes)
}

/// The log changes nothing of what is read, and a span that has a number has that of the value at its path.
pub fn directives(bytes: &[u8]) -> Checked {
    let explained = is_explained(&Format::of::<directives::All>(Endian::Big), bytes);
    let file = explain_with::<directives::All>(bytes, Endian::Big, ());
    let plain = directives::All::read_be(&mut Cursor::new(bytes)).ok();
    let value = serde_json::to_value(file.value()).unwrap();
    if file.report().diagnostics().iter().all(|finding| finding.code() != "limit") {
        assert_eq!(value, serde_json::to_value(plain).unwrap());
    }
    explained?;
    for span in file.spans().filter(|span| span.role == Role::Number && span.meaning.is_empty()) {
        let pointer = format!("/{}", span.path.replace(['.', '['], "/").replace(']', ""));
        let held = value.pointer(&pointer).map(ToString::to_string);
        assert_eq!(held, Some(span.value.to_string()), "{span:?} in {value}");
        if let (Value::Unsigned(number), [byte]) = (span.value, &bytes[span.range.clone()]) {
            assert_eq!(number, u64::from(*byte), "{span:?}");
        }
    }
    Ok(())
}

fn converts(format: Format, converter: Converter, bytes: &[u8]) -> Checked {
    is_explained(&format, bytes)?;
    let notation = if bytes.len().is_multiple_of(2) { Notation::Yaml } else { Notation::Json };
    let (text, _) = (converter.to_text)(bytes.to_vec().into(), format.endian, notation)?;
    assert_inert(&text);
    assert_eq!((converter.to_bytes)(&text, format.endian).unwrap().0, bytes);
    Ok(())
}

fn is_explained(format: &Format, bytes: &[u8]) -> Checked {
    let tiling = &format.read(bytes.to_vec().into());
    assert_tiles(tiling);
    let sum = bytes.iter().fold(0_u8, |sum, &byte| sum.wrapping_add(byte));
    assert_starts_anywhere(tiling, usize::from(sum) % bytes.len().max(1));
    if cfg!(test) || sum.is_multiple_of(32) {
        let mut out = Vec::new();
        view::dump(&mut out, tiling, &Selection::of(0..bytes.len()), Palette::new(false)).unwrap();
        view::json_lines(&mut out, tiling, &Selection::of(0..bytes.len())).unwrap();
        assert_inert(str::from_utf8(&out).unwrap());
        assert_inert(&all_diagnostics(bytes, None, tiling.report()));
        assert_page_is_inert(tiling, None);
        fields::assert_one_is_set_alone(&Editor { format, tiling }, sum.into());
    }
    if tiling.report().is_broken() { Err(tiling.report().clone()) } else { Ok(()) }
}

/// A walk from `offset` has the spans that a whole one has from there.
fn assert_starts_anywhere(file: &dyn Explained, offset: usize) {
    let spans = |start| {
        let mut spans = Vec::new();
        file.walk_range(start..file.bytes().len(), &mut |record| {
            for span in record.spans().filter(|span| span.range().end > offset) {
                let mut path = String::new();
                view::push_path(&mut path, record);
                span.append_path(&mut path);
                spans.push((span.range().end, path, span.value().to_string()));
            }
            ControlFlow::Continue(())
        });
        spans
    };
    assert_eq!(spans(offset), spans(0));
}
