//! Any bytes as a .NET assembly that UIX imports from.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(binspect_fuzz::dotnet(bytes)));
