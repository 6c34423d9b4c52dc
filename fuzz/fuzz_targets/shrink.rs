//! Any program, shrunk for a judge whose verdicts have no reason.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::shrink(bytes)));
