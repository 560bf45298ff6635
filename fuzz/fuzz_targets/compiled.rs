//! The choices that pick a grammar that was compiled to Rust, and make its input.
#![no_main]

libfuzzer_sys::fuzz_target!(|script: &[u8]| glush_fuzz::running::compiled(script));
