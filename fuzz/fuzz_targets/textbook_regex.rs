//! Any text as a regex of a course.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| glush_fuzz::reading::textbook_regex(text));
