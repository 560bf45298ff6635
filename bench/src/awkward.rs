//! Works that no tuned form suits, where a plain table is as good as it gets.

use crate::harness::Row;
use crate::random::{LOWER, Random};
use crate::regular::pattern;

const STRINGS: usize = 50_000;

pub fn measure(row: &mut Row) {
    let random = &mut Random::default();
    let name = pattern!(r"\w+( \w+)*");
    for (work, letters) in [
        ("short, accented", "abcdefghilmnoprstuvéüñ"),
        ("short, Cyrillic", "абвгдежзиклмнопрстуя"),
        ("short, Greek", "αβγδεζηθικλμνοπρστυφάέήίόύώ"),
        ("short, Chinese", "的一是在不了有和人这中大为上个国"),
    ] {
        let letters: Vec<char> = letters.chars().collect();
        let word = |_| (0..random.within(4..=16)).map(|_| random.pick(&letters)).collect();
        let words: Vec<String> = (0..STRINGS).map(word).collect();
        let inputs: Vec<&[u8]> = words.iter().map(String::as_bytes).collect();
        name.compare(row, work, &inputs, STRINGS);
    }

    // The ratio counts here, not the speeds: no tool reads further than the mistake.
    let spoiled = "ab!".to_owned() + &random.word(LOWER, 1 << 20..=1 << 20);
    let lines = pattern!(r"([a-z]+(,[a-z]+)*\n)*");
    lines.compare(row, "long, wrong at once", &[spoiled.as_bytes(); 64], 0);
}
