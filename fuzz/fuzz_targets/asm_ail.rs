//! Any text as AIL assembly.
#![no_main]

use binspect_formats::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::assembly(Format::Ail, bytes)));
