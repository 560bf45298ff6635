//! Any bytes as a `.ebnf` file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| glush_fuzz::reading::file("ebnf", bytes));
