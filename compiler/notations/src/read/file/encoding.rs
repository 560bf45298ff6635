//! From the bytes of a file to its text, however it was saved.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, SourceId, Span};

const MARK: char = '\u{feff}';

/// Windows-1252 from 0x80 to 0x9F. Every other byte is the character of its number.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

#[derive(Debug, Default)]
pub(crate) struct Decoded {
    /// If there is a `fault`, only what stands before it.
    pub text: String,
    pub fault: Option<&'static str>,
    pub legacy_lines: LegacyLines,
}

/// The lines that were not UTF-8 and were taken as Windows-1252, in order.
#[derive(Debug, Default)]
pub(crate) struct LegacyLines(pub Vec<Range<usize>>);

pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    let little = |pair: [u8; 2]| u16::from_le_bytes(pair);
    let big = |pair: [u8; 2]| u16::from_be_bytes(pair);
    // Grammars are mostly ASCII, so UTF-16 shows by the zeros in one half of its units.
    let zeros = |half| bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    let is_high = |half: usize| zeros(half) > bytes.len() / 16 + 4 * zeros(1 - half);
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => refused("this file is in UTF-32"),
        [0xFF, 0xFE, ..] => utf16(bytes, little),
        [0xFE, 0xFF, ..] => utf16(bytes, big),
        _ if is_high(1) => utf16(bytes, little),
        _ if is_high(0) => utf16(bytes, big),
        _ => match str::from_utf8(bytes) {
            Ok(text) if zeros(0) + zeros(1) <= bytes.len() / 2 => {
                Decoded { text: normalise(text), ..Decoded::default() }
            }
            Err(_) if !bytes.contains(&0) => line_by_line(bytes),
            _ => refused("this is not a text file: it holds zero bytes"),
        },
    }
}

/// The text with every line end as `\n`, and without DOS's closing Ctrl-Z or byte-order marks,
/// which files that were joined have at the start of later lines too.
pub(crate) fn normalise(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace("\n\u{feff}", "\n");
    let closed = text.trim_end().strip_suffix('\u{1a}');
    closed.map_or(&*text, |text| text.trim_end_matches('\u{1a}')).trim_start_matches(MARK).into()
}

fn refused(fault: &'static str) -> Decoded {
    Decoded { fault: Some(fault), ..Decoded::default() }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let pairs = bytes.chunks_exact(2);
    let mut fault = (!pairs.remainder().is_empty())
        .then_some("this file is in UTF-16, but ends in the middle of a character");
    let text: String = char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]])))
        .map_while(|letter| {
            let half = "this file is in UTF-16, but has half a character here";
            letter.map_err(|_| fault = Some(half)).ok()
        })
        .collect();
    Decoded { text: normalise(&text), fault, ..Decoded::default() }
}

/// A line that is UTF-8 stays so, as an old comment is often pasted into a newer file.
fn line_by_line(bytes: &[u8]) -> Decoded {
    let mut decoded = Decoded::default();
    let mut rest = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    while !rest.is_empty() {
        let end = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
        let length =
            end.map_or(rest.len(), |at| at + 1 + usize::from(rest[at..].starts_with(b"\r\n")));
        let (line, start) = (&rest[..length], decoded.text.len());
        rest = &rest[length..];
        if let Ok(line) = str::from_utf8(line) {
            decoded.text += &normalise(line);
            continue;
        }
        let letters = line.iter().map(|&byte| match byte {
            0x80..0xA0 => WINDOWS_1252[usize::from(byte - 0x80)],
            _ => char::from(byte),
        });
        decoded.text += &normalise(&letters.collect::<String>());
        decoded.legacy_lines.0.push(start..decoded.text.len());
    }
    decoded
}

/// The warning for a `letter` of a line that was not UTF-8.
pub(crate) fn guessed(source: SourceId, at: usize, letter: char) -> Diagnostic {
    let message = format!("this is not UTF-8, and was read as `{letter}`, as in Windows-1252");
    let warning = Diagnostic::warning(Span::new(source, at, at + letter.len_utf8()), message);
    warning.help("another code page would give another terminal: save the file as UTF-8")
}
