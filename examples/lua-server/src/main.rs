//! The server on the standard streams, as an editor starts it.

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;
use std::thread;

use lsp_server::{Connection, ErrorCode, Message};
use serde_json::json;

fn main() -> ExitCode {
    // `Connection::stdio` would end at the first message that is not JSON.
    let (connection, Connection { sender, receiver }) = Connection::memory();
    thread::spawn(move || {
        while let Some(message) = next_message() {
            _ = sender.send(message);
        }
    });
    let writer = thread::spawn(move || {
        receiver.iter().try_for_each(|it| it.write(&mut io::stdout().lock()))
    });
    let outcome = lua_server::serve(&connection);
    drop(connection);
    _ = writer.join();
    outcome.map_or_else(
        |error| {
            eprintln!("lua-server: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Answers what is no message with an error, and reads on.
fn next_message() -> Option<Message> {
    loop {
        match Message::read(&mut io::stdin().lock()) {
            Err(error) if error.kind() == ErrorKind::InvalidData => {
                let error =
                    json!({ "code": ErrorCode::ParseError as i32, "message": error.to_string() });
                let body = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
                let mut output = io::stdout().lock();
                write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).ok()?;
                output.flush().ok()?;
            }
            outcome => return outcome.ok()?,
        }
    }
}
