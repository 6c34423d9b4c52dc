//! Any bytes as UIX that uses a sound table, and as the table of a sound file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::shared_table(bytes)));
