//! Any bytes as UIX markup, which is compiled and decompiled again.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::round_trip(bytes)));
