//! A protocol checked against its ABNF as it arrives, in chunks that end anywhere. Nothing is kept.

use std::error::Error;
use std::io::Read;

glush::grammar! {
    grammar Session = include("examples/grammars/counters.abnf");
}

/// Stops at the first chunk that no session can go on with.
fn watch(mut connection: impl Read) -> Result<(), Box<dyn Error>> {
    let (mut stream, mut chunk) = (Session.stream(), [0; 7]);
    loop {
        match connection.read(&mut chunk)? {
            0 => return Ok(stream.finish()?),
            length => stream.feed(&chunk[..length])?,
        }
    }
}

fn main() {
    assert!(watch(&b"ADD page.views 1\r\nget page.views errors\r\nQUIT\r\n"[..]).is_ok());

    let wrong = watch(&b"get a\r\nadd a many\r\n"[..]).unwrap_err().to_string();
    let cut_short = watch(&b"get a\r\n"[..]).unwrap_err().to_string();
    println!("{wrong}\n{cut_short}");
    assert_eq!(wrong, "line 2, column 7: unexpected 'm', expected '-' or '0'..='9'");
    assert!(cut_short.starts_with("line 2, column 1: unexpected end of input"));
}

#[test]
fn it_runs() {
    main();
}
