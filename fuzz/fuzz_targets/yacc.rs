//! Any bytes as a `.y` file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| glush_fuzz::reading::file("y", bytes));
