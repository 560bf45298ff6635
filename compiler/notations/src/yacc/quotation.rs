//! What the text between quotes stands for.

/// The length and the text of a quotation that can be read only without escapes, as grmtools reads
/// `'\'` and `'''`.
pub(super) fn plain(text: &str) -> Option<(usize, &str)> {
    let quote = text.chars().next().filter(|quote| matches!(quote, '\'' | '"'))?;
    let (length, _) = text[1..].char_indices().skip(1).find(|it| it.1 == quote || it.1 == '\n')?;
    let (inside, after) = (&text[1..=length], text[1 + length..].strip_prefix(quote)?);
    let backslashes = inside.len() - inside.trim_end_matches('\\').len();
    let ends_here = after.chars().next().is_none_or(|it| it.is_whitespace() || "|;{".contains(it));
    (ends_here && (backslashes % 2 == 1 || inside == &text[..1])).then_some((length + 2, inside))
}

/// The bytes that C's escapes stand for. `\377` and `\xFF` are an octet, and `\u00FF` a character.
pub(super) fn unescape(mut text: &str) -> Option<Vec<u8>> {
    let mut plain = Vec::new();
    let push = |plain: &mut Vec<u8>, letter: char| {
        plain.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes());
    };
    while let Some((before, escape)) = text.split_once('\\') {
        plain.extend_from_slice(before.as_bytes());
        let first = escape.chars().next()?;
        let (digits, radix, most) = match first {
            '0'..='7' => (escape, 8, 3),
            'x' | 'U' => (&escape[1..], 16, 8),
            'u' => (&escape[1..], 16, 4),
            _ => {
                let control = "abtnvfr".find(first).map(|at| char::from(7 + at as u8));
                push(&mut plain, control.unwrap_or(first));
                text = &escape[first.len_utf8()..];
                continue;
            }
        };
        let count = digits.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let value = u32::from_str_radix(&digits[..count], radix).ok()?;
        match u8::try_from(value) {
            Ok(octet) if !matches!(first, 'u' | 'U') => plain.push(octet),
            _ => push(&mut plain, char::from_u32(value)?),
        }
        text = &digits[count..];
    }
    plain.extend_from_slice(text.as_bytes());
    Some(plain)
}
