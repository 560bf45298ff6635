//! The choices that make a grammar and its words.
#![no_main]

libfuzzer_sys::fuzz_target!(|script: &[u8]| glush_fuzz::running::engines(script));
