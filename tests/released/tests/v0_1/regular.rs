//! The forms of `dfa`, and `nfa`, against the `regex` crate.

use glush::{ErrorKind, Found, Recognizer};
use regex::bytes::Regex;

use crate::{error_at, pattern};

items!("regular.rs");

/// Tries `word` repeated to lengths that reach each form, as it is and with a byte changed.
fn agrees(item: &impl Recognizer, name: &str, word: &[u8]) {
    let pattern = pattern(include_str!("../../0.1/items/regular.glush"), name);
    let oracle = Regex::new(&format!("^(?:{pattern})$")).unwrap();
    assert!(oracle.is_match(word), "{name}");
    for length in [0, 1, 60, 300, 2_500, 12_000] {
        let text = word.repeat(usize::div_ceil(length, word.len().max(1)));
        let is_word = oracle.is_match(&text);
        assert_eq!(error_at(item, &text).is_none(), is_word, "{name} {length}");
        for (at, byte) in [(0, b'#'), (text.len() / 2, b','), (text.len() * 9 / 10, 0xFF)] {
            let mut changed = text.clone();
            changed.insert(at, byte);
            let offset = error_at(item, &changed);
            assert_eq!(offset.is_none(), oracle.is_match(&changed), "{name} {length} {at}");
            // What comes before the change can be completed, up to the start of its last letter.
            assert!(!is_word || offset.is_none_or(|offset| offset + 3 >= at), "{name} {length}");
        }
    }
}

macro_rules! cases {
    ($($test:ident: $item:ident $word:expr;)*) => {$(
        #[test]
        fn $test() {
            let word = $word;
            agrees(&$item, stringify!($item), word.as_ref());
        }
    )*};
}

cases! {
    stencil: Stencil "09af-3c";
    bounded_length: Bounded "ab";
    only_the_empty_word: Nothing "";
    shifts: Shifts format!("a,1;{},23;", "xy".repeat(90));
    shifts_without_packing: Unpacked "abdhqoooo";
    shuffles: Shuffles "2024-05-17;";
    parts_by_pairs: PartsByPairs "01234567890123456789;";
    parts: Parts "01".repeat(130) + ";";
    expanded_to_utf8: Expanded "aé€😀,,";
    separate_utf8_check: Trusting "aé😀,€bc,";
    stand_ins: StandIns "αβγ😀δεζηωé,";
    indexed_classes: Indexed "αΩἀ𐅀";
    octets: Octets b"\x80\xFF\x00";
    plain_table: Small "café,";
    nfa_of_two_words: Wide "ba".repeat(36) + &"a".repeat(70);
    nfa_with_links_and_guards: Linked "ab cc-d éde ";
}

const _: () = assert!(Stencil.accepts_const(b"09af-3c") && !Stencil.accepts_const(b"09af-3g"));
const _: () = assert!(Linked.accepts_const(b"ab c") && !Linked.accepts_const(b"abc"));

#[test]
fn an_error_says_where_and_what() {
    let error = Stencil.check("09afx").unwrap_err();
    assert_eq!((error.kind(), error.found()), (ErrorKind::Unexpected, Found::Char('x')));
    assert_eq!((error.offset(), error.line(), error.column()), (4, 1, 5));
    assert_eq!(error.expected().ranges().collect::<Vec<_>>(), ['-'..='-']);
    let error = Wide.check("ab").unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Incomplete, 2));
    assert!(error.expected().contains('b') && !error.expected().allows_end());
}
