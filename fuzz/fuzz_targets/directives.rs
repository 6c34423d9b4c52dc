//! Any bytes as a format that has every directive of binrw.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::explained::directives(bytes)));
