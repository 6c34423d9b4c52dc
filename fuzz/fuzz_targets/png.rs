//! Any bytes as the example of a PNG image.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::explained::png(bytes)));
