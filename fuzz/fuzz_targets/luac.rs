//! Any bytes as the example of Lua's bytecode.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::explained::luac(bytes)));
