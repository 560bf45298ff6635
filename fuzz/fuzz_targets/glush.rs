//! Any bytes as a `.glush` file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| glush_fuzz::reading::file("glush", bytes));
