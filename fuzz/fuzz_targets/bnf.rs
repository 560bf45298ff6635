//! Any bytes as a `.bnf` file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| glush_fuzz::reading::file("bnf", bytes));
