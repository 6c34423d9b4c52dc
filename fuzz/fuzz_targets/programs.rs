//! Generated programs, sound and damaged.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| binspect_fuzz::program(bytes));
