//! Finding the end of a comment in brackets, for all readers.

/// The length of the `/* … */` that `rest` starts with, if it is closed.
pub(crate) fn block(rest: &str, nests: bool) -> Option<usize> {
    between(rest, "/*", "*/", nests)
}

/// The length of ISO 14977's `(* … *)`, in which a string may hold those brackets. If a quote or
/// the comment is left open, the error is how far that was sought.
pub(crate) fn with_strings(rest: &str) -> Result<usize, usize> {
    let (bytes, mut at, mut depth) = (rest.as_bytes(), 2, 1);
    let is_letter = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_alphanumeric);
    while depth > 0 {
        (at, depth) = match *bytes.get(at..at + 2).ok_or(at)? {
            [b'*', b')'] => (at + 2, depth - 1),
            [b'(', b'*'] => (at + 2, depth + 1),
            // After a letter it is an apostrophe.
            [quote @ (b'"' | b'\''), _] if !is_letter(at - 1) => {
                let length = bytes[at + 1..].iter().position(|&it| it == quote || it == b'\n');
                let end = at + 1 + length.ok_or(bytes.len())?;
                if bytes[end] != quote || is_letter(end + 1) {
                    return Err(end);
                }
                (end + 1, depth)
            }
            _ => (at + 1, depth),
        };
    }
    Ok(at)
}

/// The length of a comment in any brackets of two bytes each.
pub(crate) fn between(rest: &str, open: &str, close: &str, nests: bool) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match rest.as_bytes().get(at..at + 2)? {
            pair if pair == close.as_bytes() => (at + 2, depth - 1),
            pair if nests && pair == open.as_bytes() => (at + 2, depth + 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
