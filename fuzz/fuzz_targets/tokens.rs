//! The choices that make a grammar over tokens and its inputs.
#![no_main]

libfuzzer_sys::fuzz_target!(|script: &[u8]| glush_fuzz::running::tokens(script));
