//! The choices that make operators with precedence and their inputs.
#![no_main]

libfuzzer_sys::fuzz_target!(|script: &[u8]| glush_fuzz::running::precedence(script));
