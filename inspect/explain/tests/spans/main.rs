//! The spans and findings of bytes that are built by hand.
#![allow(dead_code, reason = "the fields are there to be explained")]
#![allow(clippy::arithmetic_side_effects, clippy::indexing_slicing, clippy::unwrap_used)]

mod damage;
mod directives;
mod enums;
mod pointers;
mod streams;
mod unchanged;
mod xor;

use std::fmt::Write;
use std::io::Cursor;

use binrw::helpers::until_eof;
use binrw::{BinRead, BinResult, Endian, NullString, binread};
use binspect_explain::{Explain, Explanation, explain, explain_with};

/// A line for each span and each finding. It checks that the spans tile the file.
fn lines<T>(file: &Explanation<T>, size: usize) -> String {
    let (mut text, mut end) = (String::new(), 0);
    for span in file.spans() {
        assert!(span.range.start == end && span.range.end > end, "{span:?} after:\n{text}");
        end = span.range.end;
        let target = span.target.map(|target| format!("-> {target}")).unwrap_or_default();
        let parts =
            [format!("{:?}", span.range), span.path, span.value.to_string(), span.meaning, target];
        writeln!(
            text,
            "{}",
            parts.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ")
        )
        .unwrap();
    }
    assert_eq!(end, size, "{text}");
    file.report().diagnostics().iter().for_each(|finding| writeln!(text, "{finding}").unwrap());
    text
}

/// Checks the spans and findings of `bytes`, which are big-endian unless `T` says otherwise.
#[track_caller]
fn assert_shows<T: Explain + for<'a> BinRead<Args<'a> = ()>>(bytes: &[u8], expected: &str) {
    let file = explain_with::<T>(bytes, Endian::Big, ());
    let expected: String =
        expected.trim().lines().map(|line| format!("{}\n", line.trim())).collect();
    let found = lines(&file, bytes.len());
    assert!(found == expected, "expected:\n{expected}found:\n{found}");
    if !found.contains("error[limit]")
        && !found.contains("error[panic]")
        && !found.contains("the whole field")
    {
        assert_eq!(file.value().is_some(), T::read_be(&mut Cursor::new(bytes)).is_ok());
    }
    // Whatever is cut off, the spans tile the rest.
    for size in 0..bytes.len().min(64) {
        lines(&explain_with::<T>(&bytes[..size], Endian::Big, ()), size);
    }
}

#[explain]
#[binread]
#[derive(Debug, Default)]
struct Point {
    x: u8,
    y: u8,
}

/// It has no attribute.
#[binread]
#[derive(Debug)]
struct Plain {
    inner: Point,
}
