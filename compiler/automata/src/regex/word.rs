//! Words of letters as the bytes of an input, and back.

use crate::regex::Unit;

/// Adds the bytes of `letter` to `text`.
pub fn append(letter: u32, unit: Unit, text: &mut Vec<u8>) {
    match (unit, char::from_u32(letter)) {
        (Unit::Char, Some(letter)) => text.extend(letter.encode_utf8(&mut [0; 4]).bytes()),
        _ => text.push(letter as u8),
    }
}

pub fn encode(word: &[u32], unit: Unit) -> Vec<u8> {
    let mut text = Vec::with_capacity(word.len());
    word.iter().for_each(|&letter| append(letter, unit, &mut text));
    text
}

/// The letters of `text`, unless it should be UTF-8 and is not.
pub fn decode(text: &[u8], unit: Unit) -> Option<Vec<u32>> {
    (unit == Unit::Byte || str::from_utf8(text).is_ok()).then(|| letters(text, unit))
}

/// The letters of `text`. If it is not UTF-8, they are its octets whatever the `unit`.
pub fn letters(text: &[u8], unit: Unit) -> Vec<u32> {
    match (unit, str::from_utf8(text)) {
        (Unit::Char, Ok(text)) => text.chars().map(u32::from).collect(),
        _ => text.iter().copied().map(u32::from).collect(),
    }
}

/// `text` as a Rust literal: a string if its letters are characters, and otherwise a byte string.
pub fn quote(text: &[u8], unit: Unit) -> String {
    match str::from_utf8(text) {
        Ok(text) if unit == Unit::Char || text.is_ascii() => format!("{text:?}"),
        _ => format!("b\"{}\"", text.escape_ascii()),
    }
}
