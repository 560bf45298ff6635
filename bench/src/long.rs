//! Validating one input of a megabyte, whole and as a stream.

use std::hint::black_box;

use glush::Recognizer;

use crate::harness::{Row, Tool};
use crate::random::{DIGITS, LOWER, Random};
use crate::regular::{Pattern, Scanner, pattern};

const LENGTH: usize = 1 << 20;
const CHUNK: usize = 4 << 10;

#[derive(Clone, Copy)]
enum Against {
    Peers,
    Whole,
}

pub fn measure(row: &mut Row) {
    measure_all(row, Against::Peers);
}

pub fn measure_streams(row: &mut Row) {
    measure_all(row, Against::Whole);
}

/// A regex whose DFA would have 2^21 states. Only `regex` is a peer, as the others must build it.
pub fn measure_nfa(row: &mut Row) {
    let glush = glush::regular!(r"[ACGT]*A[ACGT]{20}");
    let regex = regex::Regex::new(r"^[ACGT]*A[ACGT]{20}$").expect("the pattern is a regex");
    let input = Random::default().word("ACGT", 65_536..=65_536) + &"A".repeat(21);
    let tools = vec![
        Tool::new("glush", || usize::from(glush.accepts(black_box(&input)))),
        Tool::new("regex", || usize::from(regex.is_match(black_box(&input)))),
    ];
    row.compare("a letter 21 from last", input.len(), 1, tools);
}

fn measure_all(row: &mut Row, against: Against) {
    let pattern = pattern!(csv, r#"(([^",\n]*|"([^"]|"")*")(,([^",\n]*|"([^"]|"")*"))*\n)*"#);
    compare(row, against, "CSV", &pattern, csv_line);
    let pattern = pattern!(dna, r"[ACGT]*GATTACA[ACGT]{2}");
    compare(row, against, "DNA", &pattern, |random| random.word("ACGT", 9000..=9000) + "GATTACACA");
    let pattern = pattern!(run, r"[A-Za-z0-9+/]*={0,2}");
    compare(row, against, "run of a class", &pattern, |random| random.word(LOWER, 64..=64));
    let pattern = pattern!(
        log,
        r"([0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}Z (DEBUG|INFO|WARN|ERROR) [0-9]{1,3}(\.[0-9]{1,3}){3} [a-z]+: [ -~]*\n)*"
    );
    compare(row, against, "log lines", &pattern, log_line);
}

fn compare(
    row: &mut Row,
    against: Against,
    work: &str,
    pattern: &Pattern<impl Recognizer, impl Scanner>,
    piece: fn(&mut Random) -> String,
) {
    let (mut random, mut input) = (Random::default(), Vec::new());
    while input.len() < LENGTH {
        input.extend(piece(&mut random).bytes());
    }
    let whole = || usize::from(pattern.glush.accepts(black_box(&input)));
    let in_chunks = || {
        let mut stream = pattern.glush.stream();
        let fed = black_box(&input).chunks(CHUNK).try_for_each(|chunk| stream.feed(chunk));
        usize::from(fed.is_ok() && stream.finish().is_ok())
    };
    match against {
        Against::Peers => pattern.compare(row, work, &[&input], 1),
        Against::Whole => {
            let tools = vec![Tool::new("stream", in_chunks), Tool::new("accepts", whole)];
            row.compare(work, input.len(), 1, tools);
        }
    }
}

fn csv_line(random: &mut Random) -> String {
    let field = |()| match random.within(1..=20) {
        1 => format!("\"{}, \"\"{}\"\"\"", random.word(LOWER, 2..=9), random.word(LOWER, 2..=9)),
        2 => random.word(LOWER, 2..=9) + "é",
        3..=10 => random.word(DIGITS, 0..=7),
        _ => random.word(LOWER, 2..=14),
    };
    [(); 8].map(field).join(",") + "\n"
}

pub fn log_line(random: &mut Random) -> String {
    let (time, level) = (random.date_time(), random.pick(&["DEBUG", "INFO", "WARN", "ERROR"]));
    let (address, module) = (random.ipv4(), random.word(LOWER, 3..=10));
    let words: Vec<String> =
        (0..random.within(2..=14)).map(|_| random.word(LOWER, 1..=9)).collect();
    format!("{time}Z {level} {address} {module}: {}\n", words.join(" "))
}
