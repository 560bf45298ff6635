//! How time and memory grow with ten times the input. It is a program of its own, as counting
//! allocations would slow the peers of the other benchmarks.

use std::hint::black_box;
use std::time::{Duration, Instant};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

glush::grammar! {
    Words = r"(\w+[ ,])*";
    Suffix = r"[ab]*a[ab]{40}";
    grammar Lists { list = "[" (list | "a" | ",")* "]"; }
    enum Token { One = "a", Many = r"a+b", _ = " " }
    grammar Sums {
        skip " "+;
        token name = r"[a-z]+";
        left "+";
        sum = sum "+" sum | "(" sum ")" | name;
    }
    grammar Tail { skip " "; s = list ("," "...")?; list = "x" "," list | "x"; }
    grammar Branches { skip " "; s = "if" s | "if" s "else" s | "x"; }
}

/// A name, the input for a count, and what takes it.
type Work = (&'static str, fn(usize) -> String, fn(&str) -> bool);

fn flat_sum(count: usize) -> String {
    "(a + b) + ".repeat(count / 10) + "c"
}

fn list(count: usize) -> String {
    "x, ".repeat(count / 3) + "..."
}

fn is_asked_after_each_token(text: &str) -> bool {
    let mut stream = Tail.stream();
    let tokens = text.split_inclusive(['x', ',']);
    tokens.filter(|token| stream.feed(token).is_ok() && stream.is_complete()).count() > 1
}

const WORKS: &[Work] = &[
    ("dfa", |count| "größe,ab ".repeat(count / 10), |text| Words.accepts(text)),
    ("nfa", |count| "a".repeat(count), |text| Suffix.accepts(text)),
    ("pda, flat", |count| format!("[{}]", "[a,],".repeat(count / 5)), |text| Lists.accepts(text)),
    ("pda, nested", |count| "[".repeat(count / 2) + &"]".repeat(count / 2), |it| Lists.accepts(it)),
    ("lexer", |count| "aab a ".repeat(count / 6), |text| Token::lex(text).all(|it| it.is_ok())),
    ("lexer, near misses", |count| "a".repeat(count), |text| Token::lex(text).all(|it| it.is_ok())),
    ("glr, flat", flat_sum, |text| Sums.accepts(text)),
    (
        "glr, nested",
        |count| "(".repeat(count / 2) + "a" + &")".repeat(count / 2),
        |it| Sums.accepts(it),
    ),
    ("glr, to a tree", flat_sum, |text| Sums.parse(text).is_ok()),
    ("right recursion", list, |text| Tail.accepts(text)),
    ("its tree", list, |text| Tail.parse(text).is_ok()),
    ("its error", |count| "x, ".repeat(count / 3) + "x?", |text| Tail.check(text).is_err()),
    ("its stream, asked", list, is_asked_after_each_token),
    ("else if", |count| "if x else ".repeat(count / 10) + "x", |text| Branches.check(text).is_ok()),
    ("columns of nodes", flat_sum, |text| {
        Sums.parse(text).is_ok_and(|tree| tree.nodes().all(|node| node.column() > 0))
    }),
    (
        "lines of errors",
        |count| "?\n ".repeat(count / 3),
        |text| Token::lex(text).all(|it| it.is_err_and(|error| error.line() > 0)),
    ),
];

/// The best time, and the most heap.
fn measure(text: &str, takes: fn(&str) -> bool) -> (Duration, usize) {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let times = (0..9).map(|_| {
        let start = Instant::now();
        assert!(takes(black_box(text)), "the work gives what it should");
        start.elapsed()
    });
    (times.min().unwrap_or_default(), HEAP.peak_usage() - before)
}

fn main() {
    println!("from 0.5 MB to 5 MB of input");
    for &(name, input, takes) in WORKS {
        let [(short, less), (long, more)] =
            [500_000, 5_000_000].map(|it| measure(&input(it), takes));
        let growth = long.div_duration_f64(short);
        println!("  {name:<20}{growth:>5.1} x the time   heap {less:>9} to {more:>9} bytes");
    }
}
