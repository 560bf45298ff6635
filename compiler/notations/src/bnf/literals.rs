//! Reads string literals and character classes, with their escapes.

use glush_automata::regex::{CharSet, Unit};

pub(super) const CURLY_QUOTES: [char; 6] = ['“', '”', '„', '‘', '’', '‚'];

type Unescaped<T> = Result<T, &'static str>;

/// The quotes that close a string which `open` opens.
pub(super) fn closers(open: char) -> &'static str {
    match open {
        '"' => "\"",
        '\'' => "'",
        '`' => "`",
        '“' | '”' | '„' => "”“",
        '‘' | '’' | '‚' => "’‘",
        _ => "",
    }
}

/// What comes before the first of `closers` in this line, and the length with that closer.
pub(super) fn until<'t>(rest: &'t str, closers: &str, escapes: bool) -> Option<(&'t str, usize)> {
    let mut letters = rest.char_indices().take_while(|it| it.1 != '\n');
    while let Some((at, letter)) = letters.next() {
        if closers.contains(letter) {
            return Some((&rest[..at], at + letter.len_utf8()));
        }
        if escapes && letter == '\\' {
            letters.next();
        }
    }
    None
}

/// The value and the length of the `#x20` that `rest` starts with.
pub(super) fn code_point(rest: &str) -> Option<(Unescaped<u32>, usize)> {
    let digits = rest.strip_prefix("#x")?;
    let length = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    let value = u32::from_str_radix(&digits[..length], 16).ok().filter(|&it| it <= 0x10_FFFF);
    (length > 0).then_some((value.ok_or("no character is past `#x10FFFF`"), 2 + length))
}

/// Takes one character, or one escape, from the front of `rest`.
fn take(rest: &mut &str, escapes: bool) -> Option<Unescaped<char>> {
    let mut letters = rest.chars();
    let first = letters.next()?;
    let escaped = if escapes && first == '\\' { letters.next() } else { None };
    *rest = letters.as_str();
    let unknown = "this has an unknown escape: write a character by its number, as in `#x5C`";
    Some(match escaped {
        None => Ok(first),
        Some('n') => Ok('\n'),
        Some('r') => Ok('\r'),
        Some('t') => Ok('\t'),
        Some('f') => Ok('\x0C'),
        Some('v') => Ok('\x0B'),
        Some(kind @ ('x' | 'u')) => {
            let digits = rest.split_at_checked(if kind == 'x' { 2 } else { 4 });
            let letter = digits.and_then(|(digits, after)| {
                *rest = after;
                char::from_u32(u32::from_str_radix(digits, 16).ok()?)
            });
            letter.ok_or(unknown)
        }
        Some(other) if other.is_alphanumeric() => Err(unknown),
        Some(other) => Ok(other),
    })
}

pub(super) fn string(mut inner: &str, escapes: bool) -> Unescaped<String> {
    std::iter::from_fn(|| take(&mut inner, escapes)).collect()
}

/// The characters of `[inner]`.
pub(super) fn class(inner: &str, escapes: bool) -> Unescaped<CharSet> {
    let negated = inner.strip_prefix('^').filter(|rest| !rest.is_empty());
    let mut rest = negated.unwrap_or(inner);
    let member = |rest: &mut &str| match code_point(rest) {
        Some((value, length)) => {
            *rest = &rest[length..];
            value
        }
        None => take(rest, escapes).unwrap_or(Err("this class is empty")).map(u32::from),
    };
    let mut ranges = Vec::new();
    while ranges.is_empty() || !rest.is_empty() {
        let first = member(&mut rest)?;
        let mut last = first;
        if let Some(after) = rest.strip_prefix(['-', '–']).filter(|after| !after.is_empty()) {
            rest = after;
            last = member(&mut rest)?;
        }
        if last < first {
            return Err("a range in this class runs backwards: a `-` that means itself goes last");
        }
        ranges.push((first, last));
    }
    let (set, any) = (CharSet::from_ranges(ranges), CharSet::any(Unit::Char));
    Ok(if negated.is_some() { any.difference(&set) } else { any.intersection(&set) })
}

/// Whether `[inner]` is a class even in a file where brackets make options.
pub(super) fn is_plainly_class(inner: &str) -> bool {
    let is_range = |part: &[u8]| part[1] == b'-' && part[0] < part[2];
    let is_words =
        inner.split('-').all(|it| it.len() > 1 && it.bytes().all(|it| it.is_ascii_lowercase()));
    let has_range = inner.as_bytes().windows(3).any(is_range) && !is_words;
    inner.starts_with('^')
        || (!inner.contains(['"', '\'', '<', '|', ',']) && inner.contains('\\'))
        || (!inner.contains(['"', '\'', '<', ' ']) && (has_range || inner.starts_with("#x")))
}
