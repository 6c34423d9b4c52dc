//! Any bytes as compiled UIX that is decompiled, and listed with names.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::decompile(bytes)));
