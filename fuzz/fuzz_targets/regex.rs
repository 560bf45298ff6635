//! A pattern on the first line, and a text to search after it.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| glush_fuzz::running::regex(text));
