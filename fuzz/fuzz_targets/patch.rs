//! Any bytes as a patch, or as markup to make one of.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::patch(bytes)));
