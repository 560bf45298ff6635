//! Finds the end of an action or a prologue. It may be C, C++, Go, Java, JavaScript or Rust.

use crate::common::comments;

/// The length of the code that `text` starts with, its brackets included, if it ends.
pub(super) fn length(text: &str, is_rust: bool) -> Option<usize> {
    let is_prologue = text.starts_with("%{");
    let (open, close) = if text.starts_with('[') { ('[', ']') } else { ('{', '}') };
    let (mut at, mut depth) = (0, 0usize);
    loop {
        let rest = &text[at..];
        let first = rest.chars().next()?;
        if is_prologue && rest.starts_with("%}") {
            return Some(at + 2);
        } else if !is_prologue && first == close && depth == 1 {
            return Some(at + 1);
        }
        depth = (depth + usize::from(first == open)).saturating_sub(usize::from(first == close));
        at += match first {
            '/' if rest.starts_with("/*") => comments::block(rest, is_rust)?,
            '/' if rest.starts_with("//") => line(rest),
            '"' | '“' => quoted(rest, true)?,
            '`' => rest[1..].find('`').map_or(1, |end| end + 2),
            '\'' | '‘' => character(rest, text[..at].ends_with(['&', '<'])),
            _ if first.is_ascii_alphanumeric() => word(rest)?,
            _ => first.len_utf8(),
        };
    }
}

/// The length of the first line, without its end.
pub(super) fn line(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// The length of the quotation that `text` starts with. A word processor's quotes count too.
pub(super) fn quoted(text: &str, spans_lines: bool) -> Option<usize> {
    let mut letters = text.char_indices();
    let closers: &[char] = match letters.next()?.1 {
        '\'' => &['\''],
        '"' => &['"'],
        '‘' | '’' => &['’', '‘', '\''],
        _ => &['”', '“', '"'],
    };
    loop {
        match letters.next()? {
            (_, '\\') => drop(letters.next()),
            (_, '\n') if !spans_lines => return None,
            (at, letter) if closers.contains(&letter) => return Some(at + letter.len_utf8()),
            _ => {}
        }
    }
}

/// The length of a text in single quotes, or of just the quote if it starts a lifetime or a label.
fn character(text: &str, may_be_type: bool) -> usize {
    let is_word = |letter: char| letter.is_alphabetic() || letter == '_';
    let quote = text.chars().next().map_or(1, char::len_utf8);
    let Some(end) = quoted(text, false) else { return quote };
    let is_name = text[quote..].starts_with(is_word) && text[..end].chars().nth(3).is_some();
    let opens_another = text[end..].starts_with(is_word) || text[end..].starts_with('\\');
    let opens_another = opens_another || text[end..].chars().nth(1) == Some('\'');
    if is_name && (may_be_type || opens_another) { quote } else { end }
}

/// The length of a name, a number such as `1'000`, or a raw string with its prefix.
fn word(text: &str) -> Option<usize> {
    let is_number = text.starts_with(|first: char| first.is_ascii_digit());
    let goes_on = |it: char| it.is_ascii_alphanumeric() || it == '_' || is_number && it == '\'';
    let (word, rest) = text.split_at(text.find(|it| !goes_on(it)).unwrap_or(text.len()));
    let (body, closer) = match word {
        "r" | "br" | "cr" => {
            let after = rest.trim_start_matches('#');
            (after.strip_prefix('"'), format!("\"{}", &rest[..rest.len() - after.len()]))
        }
        "R" | "LR" | "uR" | "UR" | "u8R" if rest.starts_with('"') => {
            let (delimiter, body) = rest[1..].split_once('(')?;
            (Some(body), format!("){delimiter}\""))
        }
        _ => return Some(word.len()),
    };
    let Some(body) = body else { return Some(word.len()) };
    Some(text.len() - body.len() + body.find(&closer)? + closer.len())
}
