//! Scans what files borrow from other notations: regexes and counted repeats.

use super::literals::until;
use super::token::TokenKind;
use crate::common::boundary::floor_boundary;

/// How far the end of a regex is sought, so that lexing takes linear time.
const LONGEST_REGEX: usize = 2_000;

/// The `/regex/` that `rest` starts with, and its length. `a / b / c` holds none.
pub(super) fn slashed_regex(rest: &str) -> Option<(TokenKind, usize)> {
    let line = rest[1..floor_boundary(rest, LONGEST_REGEX)].lines().next()?;
    let (mut letters, mut in_class) = (line.char_indices(), false);
    let end = loop {
        match letters.next()? {
            (_, '\\') => _ = letters.next(),
            (_, bracket @ ('[' | ']')) => in_class = bracket == '[',
            (at, '/') if !in_class => break at,
            _ => {}
        }
    };
    let (inner, after) = (&line[..end], &line[end + 1..]);
    let flags = &after[..after.find(|it: char| !it.is_alphanumeric()).unwrap_or(after.len())];
    let is_spaced = inner.starts_with(' ') && !inner[1..].starts_with(['+', '*', '?']);
    if inner.is_empty() || is_spaced || !["", "i", "s", "is", "si"].contains(&flags) {
        return None;
    }
    let prefix = if flags.is_empty() { String::new() } else { format!("(?{flags})") };
    let offset = 1 - prefix.len() as i8;
    Some((TokenKind::Regex { pattern: prefix + inner, offset }, end + 2 + flags.len()))
}

/// Whether text between slashes is a regex even where a slash has another meaning.
pub(super) fn is_plainly_regex(written: &str) -> bool {
    let marks = ["]+", "]*", "]?", "]{", "[^", ".*", ".+", "a-z", "A-Z", "0-9"];
    let is_escape = |pair: &[u8]| pair[0] == b'\\' && !b"\"'|/ ".contains(&pair[1]);
    marks.iter().any(|it| written.contains(it)) || written.as_bytes().windows(2).any(is_escape)
}

/// The `#"regex"` or `#'regex'` that `rest` starts with, and its length.
pub(super) fn quoted_regex(rest: &str) -> Option<(TokenKind, usize)> {
    let quote = rest.get(1..2).filter(|it| ["\"", "'"].contains(it))?;
    let (inner, length) = until(&rest[2..floor_boundary(rest, LONGEST_REGEX)], quote, true)?;
    Some((TokenKind::Regex { pattern: inner.to_owned(), offset: 2 }, 2 + length))
}

/// The `{4}`, `{1,3}`, `{2,}` or `{,3}` that `rest` starts with, and its length.
pub(super) fn count(rest: &str) -> Option<(TokenKind, usize)> {
    let end = 1 + rest[1..].find(|it: char| !it.is_ascii_digit() && it != ',' && it != ' ')?;
    let inner = &rest[1..end];
    let (min, max) = inner.split_once(',').unwrap_or((inner, inner));
    let [min, max] = [min, max].map(str::trim);
    let is_sound = [min, max].iter().all(|it| !it.contains([' ', ',']));
    let number = |it: &str| (!it.is_empty()).then(|| it.parse().unwrap_or(u64::MAX));
    (rest[end..].starts_with('}') && is_sound && min.len() + max.len() > 0)
        .then(|| (TokenKind::Count(number(min).unwrap_or(0), number(max)), end + 1))
}
