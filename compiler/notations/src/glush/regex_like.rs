//! Spots a regex that was written as a plain string.

/// Whether `text` holds something that only a regex would. Operators such as `*`, `[]` and `||`
/// are ordinary terminals, so doubtful text does not count.
pub(super) fn is_plainly_a_regex(text: &str) -> bool {
    let bytes = text.as_bytes();
    let repeated = |at: usize| matches!(bytes.get(at), Some(b'*' | b'+' | b'?' | b'{'));
    let mut class_escapes = 0;
    let (mut class, mut group) = (None, None);
    for at in 0..bytes.len() {
        let found = match bytes[at..] {
            [b'\\', b'd' | b'w' | b's' | b'D' | b'W' | b'S', ..] => {
                class_escapes += 1;
                repeated(at + 2) || class_escapes * 2 == bytes.len() && class_escapes > 1
            }
            [b'\\', b'p' | b'P', b'{', ..] | [b'(', b'?', b'i', b')', _, ..] => true,
            [b'.', b'*' | b'+', next, ..] => next.is_ascii_alphanumeric(),
            [b'[', ..] => {
                class = Some(at + 1);
                false
            }
            [b'(', ..] => {
                group = Some(at + 1);
                false
            }
            [b']', ..] => class.take().is_some_and(|start| {
                let inside = &bytes[start..at];
                !inside.is_empty() && repeated(at + 1) || inside.windows(3).any(is_range)
            }),
            [b')', ..] => group.take().is_some_and(|start| {
                bytes[start..at].iter().any(u8::is_ascii_alphanumeric) && repeated(at + 1)
            }),
            _ => false,
        };
        if found {
            return true;
        }
    }
    bytes.len() > 2 && text.starts_with('^') && text.ends_with('$')
}

/// Whether the three bytes are a range from the start of the letters or digits, as in `a-f`.
fn is_range(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [b'a', b'-', b'b'..=b'z'] | [b'A', b'-', b'B'..=b'Z'] | [b'0' | b'1', b'-', b'1'..=b'9']
    )
}

#[cfg(test)]
mod tests {
    use super::is_plainly_a_regex;

    #[test]
    fn regexes_are_spotted() {
        for text in
            ["[a-z]+", "[0-9]", "[ab]*", r"\d+", r"\d\d", "(a|b)*", "^ab$", "a.*b", r"\p{L}"]
        {
            assert!(is_plainly_a_regex(text), "{text}");
        }
    }

    #[test]
    fn terminals_are_left_alone() {
        for text in [
            "",
            "*",
            "[]",
            "[]*",
            "c++",
            ".*",
            "*.*",
            "||",
            r"C:\dos\win",
            "[my-table]",
            r"\d",
            "(*",
        ] {
            assert!(!is_plainly_a_regex(text), "{text}");
        }
    }
}
