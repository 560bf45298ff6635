//! The head of an HTTP-like request, read from chunks that end anywhere, up to where its body starts.

use std::error::Error;
use std::io::Read;

use glush::ErrorKind;

glush::grammar! {
    #[glush(nodes(method, target, name, value))]
    grammar Head {
        head = method " " target " HTTP/1.1\r\n" (name ": " value "\r\n")* "\r\n";
        method = r"[A-Z]+";
        target = r"/[!-~]*";
        name = r"[A-Za-z-]+";
        value = r"[ -~]*";
    }
}

/// Each try starts again, so a head that never ends must be cut off.
const MAX_HEAD_BYTES: usize = 8 * 1024;

/// Reads into `buffer` until it holds a whole head, and gives the length of that.
fn read_head(connection: &mut impl Read, buffer: &mut Vec<u8>) -> Result<usize, Box<dyn Error>> {
    let mut chunk = [0; 16];
    loop {
        match Head.prefix(&buffer) {
            Err(error)
                if error.kind() == ErrorKind::Incomplete && buffer.len() < MAX_HEAD_BYTES =>
            {
                match connection.read(&mut chunk)? {
                    0 => return Err(error.into()),
                    length => buffer.extend(&chunk[..length]),
                }
            }
            outcome => return Ok(outcome?),
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut connection = &b"POST /notes HTTP/1.1\r\nHost: example.org\r\n\r\nBuy more milk."[..];
    let mut buffer = Vec::new();
    let length = read_head(&mut connection, &mut buffer)?;
    let (head, start_of_body) = buffer.split_at(length);

    let (head, mut parts) = (std::str::from_utf8(head)?, Vec::new());
    Head.visit(head, |rule, span| parts.push(format!("{rule} {}", &head[span])))?;
    let mut body = String::new();
    start_of_body.chain(connection).read_to_string(&mut body)?;

    println!("{parts:?}\n{body}");
    assert_eq!(parts, ["method POST", "target /notes", "name Host", "value example.org"]);
    assert_eq!(body, "Buy more milk.");
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}
