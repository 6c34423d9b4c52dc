//! Any bytes as a file of no known kind, as markup and as a string table.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::any_file(bytes)));
