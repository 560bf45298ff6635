//! A crate for a small device: no `std`, no heap, and no macro to compile.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

include!(concat!(env!("OUT_DIR"), "/commands.rs"));

#[test]
fn the_build_script_works() {
    assert!(Command.accepts(b"AT+BAUD=9600\r"));
    assert_eq!(Settings.check(b"[1,[2;3]]").unwrap_err().offset(), 5);
    assert!(Reply::lex(b"12 OK").flatten().map(|it| it.token()).eq([Reply::Number, Reply::Ok]));
}
