//! Validating many short strings. They all differ, so no branch predictor can learn them.

use std::collections::HashSet;

use glush::Recognizer;

use crate::harness::Row;
use crate::random::{DIGITS, HEX, LOWER, Random};
use crate::regular::{Pattern, Scanner, pattern};

const STRINGS: usize = 50_000;

pub fn measure(row: &mut Row) {
    let pattern = pattern!(
        date_time,
        r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])T([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})"
    );
    compare(row, "date-time", &pattern, date_time);
    let pattern = pattern!(
        ipv4,
        r"((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])"
    );
    compare(row, "IPv4", &pattern, Random::ipv4);
    compare(
        row,
        "UUID",
        &pattern!(uuid, r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"),
        uuid,
    );
    compare(
        row,
        "e-mail",
        &pattern!(email, r"[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{2,}"),
        email,
    );
    let pattern = pattern!(
        version,
        r"(0|[1-9][0-9]*)(\.(0|[1-9][0-9]*)){2}(-[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?(\+[0-9A-Za-z-]+)?"
    );
    compare(row, "version number", &pattern, version);
}

fn compare(
    row: &mut Row,
    work: &str,
    pattern: &Pattern<impl Recognizer, impl Scanner>,
    make: fn(&mut Random) -> String,
) {
    let mut random = Random::default();
    let (mut seen, mut strings, mut valid) = (HashSet::new(), Vec::new(), 0);
    while strings.len() < STRINGS {
        let mut string = make(&mut random).into_bytes();
        let spoiled = random.within(1..=4) == 1;
        while spoiled && pattern.regex.is_match(&string) {
            spoil(&mut random, &mut string);
        }
        if seen.insert(string.clone()) {
            strings.push(string);
            valid += usize::from(!spoiled);
        }
    }
    let inputs: Vec<&[u8]> = strings.iter().map(Vec::as_slice).collect();
    pattern.compare(row, work, &inputs, valid);
}

/// Makes a typing mistake anywhere.
fn spoil(random: &mut Random, string: &mut Vec<u8>) {
    let (at, byte) = (random.within(0..=string.len() - 1), random.within(0x20..=0x7E) as u8);
    match random.within(1..=4) {
        1 => string.insert(at, byte),
        2 => drop(string.remove(at)),
        _ => string[at] = byte,
    }
}

pub fn date_time(random: &mut Random) -> String {
    let fraction = match random.within(1..=3) {
        1 => format!(".{}", random.word(DIGITS, 3..=6)),
        _ => String::new(),
    };
    random.date_time() + &fraction + random.pick(&["Z", "Z", "+01:00", "-08:00"])
}

fn uuid(random: &mut Random) -> String {
    [8, 4, 4, 4, 12].map(|length| random.word(HEX, length..=length)).join("-")
}

pub fn email(random: &mut Random) -> String {
    let [first, last, host] = [2..=8, 3..=10, 4..=12].map(|length| random.word(LOWER, length));
    let (joint, ending) = (random.pick(&[".", "_", ""]), random.pick(&["example", "test"]));
    format!("{first}{joint}{last}@{host}.{ending}")
}

fn version(random: &mut Random) -> String {
    let [major, minor, patch] = [0..=30, 0..=99, 0..=200].map(|range| random.within(range));
    let suffix = match random.within(1..=6) {
        1 => format!("-{}.{}", random.pick(&["alpha", "beta", "rc"]), random.within(1..=12)),
        2 => format!("+{}", random.word(HEX, 7..=7)),
        _ => String::new(),
    };
    format!("{major}.{minor}.{patch}{suffix}")
}
