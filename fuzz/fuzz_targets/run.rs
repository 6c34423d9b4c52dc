//! Any bytes, run as the format of their magic or else as NoKe.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::run(bytes)));
