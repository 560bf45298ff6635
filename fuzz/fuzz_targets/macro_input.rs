//! Any tokens in `grammar!` and `regular!`.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| glush_fuzz::reading::macro_input(text));
