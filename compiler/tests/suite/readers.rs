//! `find_in` against `find_iter`, however the input is cut, and what it holds meanwhile.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::ops::Range;

use glush_compiler::machine::item;
use glush_compiler::machine::search::Searcher;
use glush_notations::options::Engine;
use glush_runtime::engines::{Finder, Reach};
use glush_test_support::Rng;

use crate::harness::{self, arena};
use crate::regular::pattern;

fn searcher(source: &str) -> Searcher<'static> {
    item::searcher(&harness::glush(source)).unwrap().unwrap()
}

fn limited(pattern: &str, memory: usize) -> Searcher<'static> {
    searcher(&format!("#[glush(memory = {memory})] pub S = r#\"(?:{pattern})\"#;"))
}

fn spans(searcher: &Searcher<'static>, reader: impl BufRead) -> io::Result<Vec<Range<usize>>> {
    searcher.reach.unwrap().find_in(searcher.finder, reader).map(|it| Ok(it?.span())).collect()
}

/// With the chosen tables, with the automata alone, and with the Pike VM alone.
fn hold(searcher: &Searcher<'static>, text: &[u8], chunks: &[usize], what: &str) {
    let (finder, reach, program) =
        (searcher.finder, searcher.reach.unwrap(), Some(searcher.program));
    let blind = arena().keep(Reach { bytes: &[Reach::FREE; 256], program, ..*reach });
    let threads = Finder { forward: None, strategy: None, program, ..*finder };
    let expected: Vec<_> =
        finder.find_iter(text).map(|it| (it.span(), it.text().to_vec())).collect();
    for (way, (finder, reach)) in
        [(finder, reach), (finder, blind), (&threads, blind)].iter().enumerate()
    {
        for &chunk in chunks {
            let found = reach.find_in(finder, BufReader::with_capacity(chunk, text));
            let found: Vec<_> =
                found.map(Result::unwrap).map(|it| (it.span(), it.text().to_vec())).collect();
            assert!(found == expected, "{what} in {} by {chunk}, way {way}", text.escape_ascii());
        }
    }
}

#[test]
fn random_patterns_find_the_same_however_the_input_is_cut() {
    for seed in 0..300 {
        let rng = &mut Rng::new(seed);
        let pattern = pattern(rng, 2 + seed as usize % 4);
        let searcher = limited(&pattern, 1 << 20);
        for round in 0..10 {
            let mut text = rng.word(["aab", "aabbé \r\n€A😀"][round % 2], 3 * round).into_bytes();
            if round % 4 == 3 {
                text.retain(|_| rng.below(6) != 0);
            }
            hold(&searcher, &text, &[1, 2, 3, 7], &pattern);
        }
    }
}

#[test]
fn long_texts_with_prefilters_and_rereading() {
    for pattern in [
        "(?s)xyz.*?zy",
        r#"(?s)x(?:[^x\\]|\\.)*x"#,
        r"(?s).{2,5}zzz.*?\b",
        "(?s)[^y]*yyyy|x",
        "(?s)a.*q|a|",
        "(?s)^.*?zz",
        "x{3}$|zé{0,40}",
        "(?s)x.{20}y.*?z",
    ] {
        let (searcher, rng) = (limited(pattern, 1 << 20), &mut Rng::new(3));
        for letters in ["xyzaé \\", "xyzaaaaaaaaaaaaaaaaé€\n"] {
            hold(&searcher, rng.word(letters, 3_000).as_bytes(), &[5, 400, 1_000], pattern);
        }
    }
}

#[test]
fn grammars_and_boolean_operators_find_the_same() {
    for seed in 0..80 {
        let rng = &mut Rng::new(seed);
        let [a, b, c] = [(); 3].map(|()| rng.part("abé", 0, 2).to_glush());
        let source = match seed % 4 {
            0 => format!("X = ({a}) - ({b}) | {c};"),
            1 => format!("X = ({a}) !({b}) ({c});"),
            _ => rng.grammar("abé", 2).to_glush("G"),
        };
        let Ok(compiled) = harness::text("glush", &source, Some(Engine::Dfa)) else { continue };
        let searcher = item::searcher(&compiled).unwrap().unwrap();
        (0..6).for_each(|_| hold(&searcher, rng.word("aabbé€", 24).as_bytes(), &[1, 3], &source));
    }
}

#[test]
fn an_endless_line_needs_no_more_memory_than_its_open_matches() {
    for (pattern, unit, each) in [
        ("error", "all is well ", 0),
        ("error.*timeout", "every thing ", 0),
        ("(?s)<.*?>", "a <b> ", 1),
        (r"\d{3}-\w+", "0123456789", 0),
        (r#""(?:[^"\\]|\\.)*""#, r#""a\"b", "#, 1),
        ("^a.*", "ba", 0),
        ("a|a.*b", "a", 1),
        (r"\w+é", "€", 0),
        ("a{0,300}b", "a", 0),
    ] {
        let text = unit.repeat(10_000);
        for (memory, chunk) in [(320, 1 << 16), (320, 13), (4_000, 1_000)] {
            let found =
                spans(&limited(pattern, memory), BufReader::with_capacity(chunk, text.as_bytes()));
            assert_eq!(found.expect(pattern).len(), 10_000 * each, "{pattern}");
        }
    }
}

#[test]
fn an_open_match_past_the_limit_is_an_error_after_the_earlier_matches() {
    let searcher = limited("a+", 100);
    for (chunk, length) in [1, 7, 1_000].into_iter().flat_map(|it| [(it, 95), (it, 96)]) {
        let text = format!("aa{}{} ", "-".repeat(500), "a".repeat(length));
        let reader = BufReader::with_capacity(chunk, text.as_bytes());
        let found = searcher.reach.unwrap().find_in(searcher.finder, reader);
        let found: Vec<_> = found.map(|it| it.map(|it| it.len()).map_err(|it| it.kind())).collect();
        assert_eq!(found, [Ok(2), if length == 95 { Ok(95) } else { Err(ErrorKind::OutOfMemory) }]);
    }
}

#[test]
fn a_long_match_in_small_chunks_is_not_read_again_for_each() {
    let text = format!("<{}>", "a".repeat(300_000));
    let found = spans(&limited("(?s)<.*>", 1 << 20), BufReader::with_capacity(1, text.as_bytes()));
    assert_eq!(found.unwrap(), Vec::from_iter(Some(0..text.len())));
}

/// Gives one result for each read.
struct Script(std::vec::IntoIter<Result<&'static str, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(""))?.as_bytes().read(buffer)
    }
}

#[test]
fn a_settled_match_does_not_wait_for_the_next_read_and_only_some_errors_end_the_search() {
    use ErrorKind::{Interrupted, Other, WouldBlock};
    let searcher = limited("a+", 100);
    let script =
        vec![Ok("a a"), Err(WouldBlock), Ok("a"), Err(Interrupted), Ok(" a"), Err(Other), Ok("a")];
    let found = searcher
        .reach
        .unwrap()
        .find_in(searcher.finder, BufReader::new(Script(script.into_iter())));
    let found: Vec<_> = found.map(|it| it.map(|it| it.span()).map_err(|it| it.kind())).collect();
    assert_eq!(found, [Ok(0..1), Err(WouldBlock), Ok(2..4), Err(Other)]);
}
