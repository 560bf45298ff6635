//! Any bytes as a `.cfg` file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| glush_fuzz::reading::file("cfg", bytes));
