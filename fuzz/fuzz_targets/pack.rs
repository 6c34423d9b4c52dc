//! Any bytes as a DLL that resources are put into.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::pack(bytes)));
