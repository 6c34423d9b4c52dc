//! Any bytes as several compiled UIX files that import each other.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::set(bytes)));
