//! Any bytes as a DLL.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| _ = binspect_fuzz::executable(bytes));
