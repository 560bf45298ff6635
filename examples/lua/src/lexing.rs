//! The ends of the tokens that are not regular, or that depend on what follows them. Each function is
//! given a token's text so far and the rest of the input, and says how much more belongs to it.

/// From an opening bracket such as `[==[` to the closing one of its level.
pub fn long_bracket(text: &[u8], rest: &[u8]) -> Option<usize> {
    let level = text.iter().filter(|&&byte| byte == b'=').count();
    let mut last_bracket = None;
    for (at, &byte) in rest.iter().enumerate() {
        match byte {
            b']' if last_bracket.is_some_and(|last| at == last + level + 1) => return Some(at + 1),
            b']' => last_bracket = Some(at),
            b'=' => {}
            _ => last_bracket = None,
        }
    }
    // A length past the end makes the input incomplete.
    Some(rest.len() + 1)
}

/// `3do` and `1..2` are malformed numbers, and not several tokens.
pub fn end_of_numeral(_: &[u8], rest: &[u8]) -> Option<usize> {
    let goes_on = |&byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.');
    (!rest.first().is_some_and(goes_on)).then_some(0)
}

pub fn before_no_dot(_: &[u8], rest: &[u8]) -> Option<usize> {
    (!rest.starts_with(b".")).then_some(0)
}

pub fn before_no_equals(_: &[u8], rest: &[u8]) -> Option<usize> {
    (!rest.starts_with(b"=")).then_some(0)
}
