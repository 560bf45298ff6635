//! Finding the end of a comment in brackets, for all readers.

/// The length of the `/* … */` that `rest` starts with, if it is closed.
pub(crate) fn block(rest: &str, nests: bool) -> Option<usize> {
    between(rest, "/*", "*/", nests)
}

/// The same for any brackets of two bytes each.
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
