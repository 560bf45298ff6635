//! A crate for a small device: no `std`, no heap, and no macro to compile. The build script turns
//! `commands.glush` into Rust.
#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs, clippy::pedantic)]

include!(concat!(env!("OUT_DIR"), "/commands.rs"));

/// The speed that a command sets, if it is one that does.
#[must_use]
pub fn baud_rate(line: &str) -> Option<u32> {
    Command.check(line).ok()?;
    let command = Command.captures(line)?;
    command.value.filter(|_| command.name == Some("BAUD"))?.parse().ok()
}

/// The host and the port of an endpoint, which is 5683 if it names none.
#[must_use]
pub fn endpoint(text: &str) -> Option<(&str, u16)> {
    let EndpointFields { host, port } = Endpoint.fields(text).ok()?;
    Some((host, port.map_or(Ok(5683), str::parse).ok()?))
}

/// Checks settings as they arrive from a serial port, with no buffer.
///
/// # Errors
///
/// At the first byte that cannot belong to them, or if they are cut short.
pub fn check_settings(port: impl IntoIterator<Item = u8>) -> Result<(), glush::Error> {
    let mut stream = Settings.stream();
    port.into_iter().try_for_each(|byte| stream.feed([byte]))?;
    stream.finish()
}

/// The largest number in some settings, if they are right and have one.
#[must_use]
pub fn largest_setting(text: &str) -> Option<u32> {
    let mut largest = None;
    Settings.visit(text, |_, span| largest = largest.max(text[span].parse().ok())).ok()?;
    largest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_gives_its_value() {
        assert_eq!(baud_rate("AT+BAUD=9600\r"), Some(9600));
        assert_eq!(baud_rate("AT+ECHO=1\r"), None);
        assert_eq!(baud_rate("xAT+BAUD=9600\r"), None);
    }

    #[test]
    fn an_endpoint_gives_its_fields() {
        assert_eq!(endpoint("udp://hub.example:99"), Some(("hub.example", 99)));
        assert_eq!(endpoint("tcp://hub"), Some(("hub", 5683)));
        assert_eq!(endpoint("tcp://hub."), None);
    }

    #[test]
    fn settings_are_checked_byte_by_byte() {
        assert_eq!(check_settings(*b"[1,[2,3]]"), Ok(()));
        assert_eq!(check_settings(*b"[1,[2;3]]").unwrap_err().offset(), 5);
        assert_eq!(check_settings([b'['; 20]).unwrap_err().kind(), glush::ErrorKind::Limit);
    }

    #[test]
    fn nested_settings_are_visited() {
        assert_eq!(largest_setting("[1,[[[[[[[30]]]]]]],2]"), Some(30));
        assert_eq!(largest_setting("[1,[[[[[[[[30]]]]]]]],2]"), None);
    }

    #[test]
    fn a_reply_is_cut_into_tokens() {
        let tokens = Reply::lex(b"12 OK").flatten().map(|lexeme| lexeme.token());
        assert!(tokens.eq([Reply::Number, Reply::Ok]));
    }
}
