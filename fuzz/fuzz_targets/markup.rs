//! Any bytes as UIX markup, for the parser and the compiler.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::markup(bytes)));
