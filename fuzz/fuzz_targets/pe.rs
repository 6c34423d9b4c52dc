//! Any bytes as a DLL.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::executable(bytes)));
