//! The head of an HTTP-like request, read from chunks that end anywhere, up to where its body starts.

use std::error::Error;
use std::io::Read;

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

/// The buffer keeps the head, so one that never ends must be cut off.
const MAX_HEAD_BYTES: usize = 8 * 1024;

/// Reads into `buffer` until it holds a whole head, and gives the length of that.
fn read_head(connection: &mut impl Read, buffer: &mut Vec<u8>) -> Result<usize, Box<dyn Error>> {
    let (mut stream, mut chunk) = (Head.stream().with_prefix(), [0; 16]);
    while stream.prefix().is_err() && buffer.len() < MAX_HEAD_BYTES {
        let length = connection.read(&mut chunk)?;
        buffer.extend(&chunk[..length]);
        // It fails on a bad head, but also on the start of the body. `prefix` tells which.
        if length == 0 || stream.feed(&chunk[..length]).is_err() {
            break;
        }
    }
    Ok(stream.prefix()?)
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
