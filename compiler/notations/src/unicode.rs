//! What `regex-syntax` knows of Unicode, as sets of letters and guards.

use glush_automata::regex::{CharSet, Expr, Guard, Kind, Side};
use regex_syntax::hir::{Class, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

/// The letters of a regex's class.
pub fn class_set(class: &Class) -> CharSet {
    let ranges: Vec<(u32, u32)> = match class {
        Class::Unicode(class) => {
            class.iter().map(|it| (it.start().into(), it.end().into())).collect()
        }
        Class::Bytes(class) => {
            class.iter().map(|it| (it.start().into(), it.end().into())).collect()
        }
    };
    CharSet::from_ranges(ranges)
}

/// The UTF-8 of the characters of `set`, as sequences of sets of bytes.
pub fn utf8_sequences(set: &CharSet) -> Vec<Vec<CharSet>> {
    let mut sequences = Vec::new();
    for &(first, last) in set.ranges() {
        let Some((first, last)) = char::from_u32(first).zip(char::from_u32(last)) else { continue };
        for sequence in Utf8Sequences::new(first, last) {
            let bytes = sequence.as_slice().iter();
            sequences
                .push(bytes.map(|it| CharSet::range(it.start.into(), it.end.into())).collect());
        }
    }
    sequences
}

thread_local! {
    /// The word characters beyond ASCII. A cache: parsing `\w` is slow in a macro.
    static UNICODE_WORD: CharSet = match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(class)) => class_set(&class).difference(&CharSet::range(0, 0x7F)),
        _ => unreachable!("`\\w` is a Unicode class"),
    };
}

/// An assertion as an expression.
pub fn assertion(look: Look) -> Expr {
    Expr::new(Kind::Assert(guard(look), UNICODE_WORD.with(CharSet::clone)))
}

/// The guard of an assertion, with the `regex` crate's meaning.
pub fn guard(look: Look) -> Guard {
    use Side::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, UnicodeWord};
    let ascii = |side: Side| side == AsciiWord;
    let word = |side: Side| side == AsciiWord || side == UnicodeWord;
    Guard::from_fn(|before, after| match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => {
            matches!(before, Edge | LineFeed) || (before == CarriageReturn && after != LineFeed)
        }
        Look::EndCRLF => {
            matches!(after, Edge | CarriageReturn)
                || (after == LineFeed && before != CarriageReturn)
        }
        Look::WordAscii => ascii(before) != ascii(after),
        Look::WordAsciiNegate => ascii(before) == ascii(after),
        Look::WordUnicode => word(before) != word(after),
        Look::WordUnicodeNegate => {
            word(before) == word(after) && before != Invalid && after != Invalid
        }
        Look::WordStartAscii => !ascii(before) && ascii(after),
        Look::WordEndAscii => ascii(before) && !ascii(after),
        Look::WordStartUnicode => !word(before) && word(after),
        Look::WordEndUnicode => word(before) && !word(after),
        Look::WordStartHalfAscii => !ascii(before),
        Look::WordEndHalfAscii => !ascii(after),
        Look::WordStartHalfUnicode => !word(before) && before != Invalid,
        Look::WordEndHalfUnicode => !word(after) && after != Invalid,
    })
}
