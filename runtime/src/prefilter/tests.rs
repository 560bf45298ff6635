extern crate std;

use std::vec::Vec;

use super::*;

/// A prefilter for whole `words`, which start its matches.
fn for_words(words: &[&[u8]], probe: Probe<'static>) -> Prefilter<'static> {
    let longest = words.iter().map(|word| word.len()).max().unwrap();
    let columns = (0..longest * 256)
        .map(|entry| allowing(words, entry / 256, |byte| byte == entry as u8))
        .collect::<Vec<_>>();
    let lead = Lead { shortest: 0, longest: Some(0), bytes: None };
    Prefilter::new(probe, Piece { columns: columns.leak() }, lead, false)
}

/// What the loop for each width of vector finds.
fn at_each_width(prefilter: &Prefilter<'_>, text: &[u8]) -> [Option<usize>; 3] {
    [scan::for_probe::<64>, scan::for_probe::<32>, scan::for_probe::<1>]
        .map(|for_probe| for_probe(&prefilter.probe)(prefilter, text))
}

fn allowing(words: &[&[u8]], offset: usize, fits: impl Fn(u8) -> bool) -> u8 {
    let allows = |word: &[u8]| word.get(offset).is_none_or(|&byte| fits(byte));
    words.iter().enumerate().map(|(bit, word)| u8::from(allows(word)) << bit).sum()
}

fn nibbles(words: &[&[u8]], offsets: &'static [u8]) -> Probe<'static> {
    let mut tables = Vec::new();
    for &offset in offsets {
        tables.extend((0..16).map(|low| allowing(words, offset.into(), |byte| byte & 15 == low)));
        tables.extend((0..16).map(|high| allowing(words, offset.into(), |byte| byte >> 4 == high)));
    }
    Probe::Nibbles { offsets, tables: tables.leak() }
}

#[test]
fn every_probe_finds_the_first_word_at_every_length_and_place() {
    let one: &[&[u8]] = &[b"ab\xE9dabcz"];
    let many: &[&[u8]] = &[b"ab\xE9dabcz", b"q", b"\xFFba"];
    let long: &[&[u8]] = &[b"ab\xE9dab.z\xFFb.ab\xE9dab.z\xFFb.ab\xE9dab.z\xFF\0!"];
    for (words, probe) in [
        (long, Probe::Literal { offsets: [31, 2, 0], literal: long[0] }),
        (one, Probe::Literal { offsets: [7, 2, 0], literal: one[0] }),
        (&[b"dabc\0"], Probe::Literal { offsets: [0, 1, 2], literal: b"dabc\0" }),
        (&[b"z\0"], Probe::Literal { offsets: [1, 0, 0], literal: b"z\0" }),
        (&[b"\0"], Probe::Literal { offsets: [0; 3], literal: b"\0" }),
        (many, nibbles(many, &[0, 2, 5, 1, 7, 3])),
        (one, Probe::Byte { offset: 2, byte: 0xE9 }),
        (one, Probe::Pair { offsets: [7, 0], bytes: *b"za" }),
        (many, nibbles(many, &[1])),
        (many, nibbles(many, &[7, 0])),
        (many, nibbles(many, &[0, 2, 5])),
    ] {
        let prefilter = for_words(words, probe);
        for filler in [&b"."[..], b"ab\xE9dab.z\xFFb."] {
            for length in 0..140 {
                for place in 0..=length {
                    let mut text: Vec<u8> = filler.iter().copied().cycle().take(length).collect();
                    let word = words[(length + place) % words.len()];
                    text[place..].iter_mut().zip(word).for_each(|(slot, &byte)| *slot = byte);
                    let first = (0..length)
                        .find(|&at| words.iter().any(|word| text[at..].starts_with(word)));
                    assert_eq!(at_each_width(&prefilter, &text), [first; 3], "{text:?}");
                }
            }
        }
    }
}

#[test]
fn one_byte_is_found_far_into_a_text() {
    let words: &[&[u8]] = &[b"abz"];
    for probe in [Probe::Byte { offset: 2, byte: b'z' }, nibbles(words, &[2])] {
        let prefilter = for_words(words, probe);
        for place in 0..900 {
            let mut text = [b'.'; 903];
            text[place / 2] = b'z';
            text[place..place + 3].copy_from_slice(words[0]);
            assert_eq!(at_each_width(&prefilter, &text), [Some(place); 3]);
        }
    }
}

#[test]
fn a_run_is_found_at_every_length_and_place() {
    let words: &[&[u8]] = &[b"aaaaa"];
    let Probe::Nibbles { tables: table, .. } = nibbles(words, &[0]) else { unreachable!() };
    for run in [5, 12, 32] {
        let prefilter = for_words(words, Probe::Run { length: run as u8, table });
        for length in run..150 {
            for place in 0..=length - run {
                let mut text: Vec<u8> = b"aaaa.".iter().copied().cycle().take(length).collect();
                text[place.saturating_sub(1)] = b'.';
                text[place..place + run].fill(b'a');
                assert_eq!(at_each_width(&prefilter, &text), [Some(place); 3]);
            }
        }
    }
}

#[test]
fn no_run_of_characters_is_passed_over() {
    let letters = ["a", "я", "語", "😀"].map(str::as_bytes);
    let Probe::Nibbles { tables: table, .. } = nibbles(&letters, &[0]) else { unreachable!() };
    let firsts = letters.map(|letter| &letter[..1]);
    for length in [2, 8, 15, 32] {
        let prefilter = for_words(&firsts, Probe::Characters { length, table });
        for (letter, gap) in letters.iter().flat_map(|it| [(it, &b" "[..]), (it, b"\x80-")]) {
            let short = [&letter.repeat(usize::from(length) - 1), gap].concat();
            for (words, spaces) in (0..5).flat_map(|words| (0..70).map(move |it| (words, it))) {
                let before = [b" ".repeat(spaces), short.repeat(words)].concat();
                let text = [&before[..], &letter.repeat(length.into())].concat();
                let found = at_each_width(&prefilter, &text);
                assert!(found.iter().all(|it| it.is_some_and(|it| it <= before.len())), "{text:?}");
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                if length < 16 && crate::x86::cpu::has_avx2_and_bmi2() {
                    assert_eq!(found[0], Some(before.len()), "{text:?}");
                }
            }
        }
    }
}

#[test]
fn the_walk_back_stops_at_a_foreign_byte_the_longest_lead_or_the_first_place() {
    static LETTERS: [u8; 256] = {
        let mut letters = [0; 256];
        letters[b'a' as usize] = 1;
        letters
    };
    let find = |shortest, longest, at| {
        let lead = Lead { shortest, longest, bytes: Some(&LETTERS) };
        let prefilter =
            Prefilter { lead, ..for_words(&[b"@"], Probe::Byte { offset: 0, byte: b'@' }) };
        prefilter.find(b"@a aaaa@", at).map(|found| (found.start, found.seen))
    };
    assert_eq!(find(0, None, 0), Some((0, 0)));
    assert_eq!(find(1, None, 0), Some((3, 7)));
    assert_eq!(find(1, Some(2), 0), Some((5, 7)));
    assert_eq!(find(1, None, 4), Some((4, 7)));
    assert_eq!(find(3, Some(3), 0), Some((4, 4)));
    assert_eq!(find(1, None, 7), None);
    assert_eq!(find(1, None, 9), None);
}
