//! Valid documents of every format.
#![no_main]

use binspect_formats::Document;

libfuzzer_sys::fuzz_target!(|document: Document| binspect_fuzz::document(&document));
