//! Counters against the same repeats written out, and against the `regex` crate.

use std::io::BufReader;

use glush_automata::support::{Budget, Limit, Limits};
use glush_compiler::machine::search::{Searcher, Strategy};
use glush_compiler::machine::{Machine, lexer};
use glush_compiler::pipeline::{self, Compiled};
use glush_course::run::Run;
use glush_notations::Reader;
use glush_notations::options::{Engine, Optimize, Options};
use glush_runtime::Error;
use glush_runtime::engines::{Lexemes, Lexer, Reach, Scanner};
use glush_test_support::Rng;

use crate::harness::{self, arena};
use crate::lexer::Counting;
use crate::search_oracle::{self, Found};

/// With so few states, a count of 3 is large.
fn few_states() -> Limits {
    let mut limits = Limits::default();
    limits.set(Limit::States, 570);
    limits
}

fn counted(pattern: &str) -> Option<Compiled<'static>> {
    let options = Options { limits: few_states(), ..Options::default() };
    let compiled = harness::build(options, None, |reader| reader.read_regex(pattern)).ok()?;
    matches!(compiled.machine, Machine::Counter(_)).then_some(compiled)
}

fn repeat(rng: &mut Rng) -> String {
    let bodies =
        ["a", "[ab]", ".", "é", "(ab|c)", "(?:aa)", "(a|bc?)", "(?:ab|b)", "(a+b)", "[^c]"];
    let (low, more) = (rng.below(6), 3 + rng.below(3));
    let counts = match rng.below(3) {
        0 => format!("{{{more}}}"),
        1 => format!("{{{more},}}"),
        _ => format!("{{{low},{}}}", low + more),
    };
    format!("{}{counts}", rng.pick(&bodies))
}

fn pattern(rng: &mut Rng, extras: &[&str]) -> String {
    let part = |rng: &mut Rng| match rng.below(8) {
        0..3 => repeat(rng),
        3 => format!("{}{}", repeat(rng), if extras.contains(&"$") { "?" } else { "" }),
        4 => format!("(?:{}|{})", repeat(rng), rng.pick(extras)),
        5 => format!("(?:{}{}){}", repeat(rng), rng.pick(extras), rng.pick(&["*", "?", "{2}"])),
        _ => (*rng.pick(extras)).to_owned(),
    };
    (0..1 + rng.below(3)).map(|_| part(rng)).collect()
}

const PLAIN: [&str; 8] = ["a", "b", "c", "c", "aab", "b*", "(c?)", "[bc]+"];
const ANY: [&str; 12] = ["a", "b", "c", "c", "aab", "b*", "(c?)", ".*?", "^", "$", r"\b", r"\B"];

/// Runs of a few pieces, so that counts get somewhere.
fn text(rng: &mut Rng, runs: usize, longest: usize) -> String {
    let pieces = ["a", "a", "b", "c", "ab", "é", "bc", " "];
    (0..runs).map(|_| rng.pick(&pieces).repeat(1 + rng.below(longest))).collect()
}

fn told(result: Result<(), Error>) -> Result<(), (usize, String)> {
    result.map_err(|error| (error.offset(), error.to_string()))
}

#[test]
fn verdicts_errors_and_prefixes_are_those_of_the_repeats_written_out() {
    let (mut built, mut accepted) = (0, 0);
    for seed in 0..700 {
        let rng = &mut Rng::new(seed);
        let pattern = pattern(rng, &ANY);
        let Some(ours) = counted(&pattern) else { continue };
        let plain = harness::regex(&pattern, Some(Engine::Nfa)).unwrap();
        built += 1;
        for round in 0..40 {
            let mut input = text(rng, round % 4, 8).into_bytes();
            input.extend((round % 10 == 9).then_some(0xC3));
            let context = format!("{pattern} on {:?}", String::from_utf8_lossy(&input));
            let wanted = told(plain.machine.check(&input));
            accepted += usize::from(wanted.is_ok());
            assert_eq!(harness::accepts(&ours, &input), wanted.is_ok(), "{context}");
            assert_eq!(told(harness::check(&ours, &input, 1)), wanted, "{context}");
            let prefix = |compiled: &Compiled<'static>| compiled.machine.prefix(&input).ok();
            assert_eq!(prefix(&ours), prefix(&plain), "{context}");
        }
    }
    assert!(built > 250 && accepted > 500, "{built} were built, and {accepted} inputs accepted");
}

#[test]
fn large_counts_take_few_states_and_hold_at_their_bounds() {
    for (pattern, [before, piece, after], least, most) in [
        (r"'([^'\\]|\\.){0,65535}'", ["'", "é", "'"], 0_usize, 65_535),
        (r"'([^'\\]|\\.){0,65535}'", ["'", r"\'", "'"], 0, 65_535),
        ("^[a-z]{1,100000}$", ["", "q", ""], 1, 100_000),
        (".{5000}", ["", "€", ""], 5000, 5000),
        ("(ab|c){300,9000}", ["c", "ab", ""], 299, 8999),
        ("x[^;]{1000,}y", ["x", "y", ""], 1001, usize::MAX),
        ("[a-z]{1,70000}[0-9]{500,70000}", ["ab", "7", ""], 500, 70_000),
        ("a{3000}a{0,4000}", ["", "a", ""], 3000, 7000),
    ] {
        let compiled = harness::regex(pattern, None).unwrap();
        assert!(compiled.machine.states().unwrap() < 30, "{pattern}");
        let top = most.min(100_000);
        for count in [least.saturating_sub(1), least, top, top + 1] {
            let input = format!("{before}{}{after}", piece.repeat(count));
            let wanted = (least..=most).contains(&count);
            assert_eq!(harness::accepts(&compiled, input), wanted, "{pattern}, {count} times");
        }
    }
    let string = harness::regex(r"'([^'\\]|\\.){0,65535}'", None).unwrap();
    let error = harness::check(&string, format!("'{}'", "a".repeat(65_536)), 999).unwrap_err();
    assert_eq!(error.offset(), 65_536);
    assert_eq!(error.expected().ranges().flatten().collect::<String>(), "'");
}

#[test]
fn a_repeat_that_is_written_out_says_why() {
    for (pattern, why) in [(".*a.{300}", "two counts"), ("(a?){300}", "can be empty")] {
        let reason = harness::regex(pattern, None).unwrap().reason;
        assert!(reason.contains(why), "{pattern}: {reason}");
    }
}

fn lexer_of(tokens: &[String], limits: &Limits) -> Option<&'static Lexer<'static>> {
    let line = |(number, token)| format!("token t{number} = r\"{token}\";");
    let lines: String = tokens.iter().enumerate().map(line).collect();
    let names: Vec<String> = (0..tokens.len()).map(|number| format!("t{number}")).collect();
    let source = format!("pub grammar G {{ {lines} s = {}; }}", names.join(" | "));
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("test.glush", &source);
    let language = pipeline::resolve(&document, &mut reader.diagnostics).swap_remove(0)?;
    let budget = &mut Budget::new(limits);
    let machine =
        lexer::build(language.lexicon()?, language.unit, &language.name, None, budget, arena());
    Some(machine.ok()?.lexer)
}

#[test]
fn tokens_are_those_of_the_repeats_written_out() {
    let mut built = 0;
    for seed in 0..900 {
        let rng = &mut Rng::new(seed);
        let mut tokens = vec![pattern(rng, &PLAIN) + *rng.pick(&["", "c", "[^ ]* "])];
        tokens.extend((seed % 3 == 0).then(|| pattern(rng, &PLAIN)));
        tokens.push((*rng.pick(&["a", "aaaa", "[ab]", "b+", "é"])).to_owned());
        let Some(ours) = lexer_of(&tokens, &few_states()).filter(|it| it.counter().is_some())
        else {
            continue;
        };
        let Some(plain) = lexer_of(&tokens, &Limits::default()) else { continue };
        built += 1;
        for round in 0..8 {
            let input = text(rng, 8, if round < 6 { 9 } else { 120 });
            let lex = |lexer| Lexemes::new(lexer, input.as_bytes()).collect::<Vec<_>>();
            assert_eq!(lex(ours), lex(plain), "{tokens:?} on {input:?}");
        }
    }
    assert!(built > 150, "only {built} lexers were built");
}

#[test]
fn a_lexer_with_a_counter_is_linear() {
    for long in ["x{4,}!", "x{5}(xx)*!", "é{3,6}é*!"] {
        let letter: String = long.chars().take(1).collect();
        let lexer = lexer_of(&[letter.clone(), long.to_owned()], &few_states()).unwrap();
        assert!(lexer.lexer().counter().is_some(), "{long}");
        let steps = |length: usize| {
            let input = letter.repeat(length);
            Counting::steps_of(|| {
                assert_eq!(Lexemes::new(Counting(lexer), input.as_bytes()).count(), length);
            })
        };
        assert!(steps(4000) < 5 * steps(1000), "{long}");
    }
}

#[test]
fn a_counted_token_stands_beside_keywords() {
    let grammar = harness::glush(
        r#"pub grammar G {
            skip " "+;
            token str = r"'[^']{0,65535}'";
            token name = r"[a-z]{1,100000}";
            token code = r"[0-9]{5000}";
            v = "[" v* "]" | str | "let" name | code;
        }"#,
    );
    assert!(harness::accepts(&grammar, "['ab' ['c'] let lets]"));
    assert!(!harness::accepts(&grammar, "let let"));
    for (before, piece, after, most) in [("'", "é", "'", 65_535), ("let ", "a", "", 100_000)] {
        let input = |count| format!("[{before}{}{after}]", piece.repeat(count));
        assert_eq!(harness::check(&grammar, input(most), 1001), Ok(()));
        assert!(harness::check(&grammar, input(most + 1), 1001).is_err());
    }
    assert!(harness::accepts(&grammar, "7".repeat(5000)));
    let short = harness::check(&grammar, "7".repeat(4999), 1001).unwrap_err();
    assert_eq!(short.kind(), glush_runtime::ErrorKind::Incomplete);
}

fn assert_finds(searcher: &Searcher<'static>, theirs: &regex::bytes::Regex, haystack: &[u8]) {
    let spans = |captures: regex::bytes::Captures<'_>| {
        let span = |number| captures.get(number).map(|group| [group.start(), group.end()]);
        (0..=searcher.groups.len()).map(span).collect()
    };
    let mut wanted: Found = theirs.captures_iter(haystack).map(spans).collect();
    // The peer also finds empty matches inside a character.
    let splits = |at: usize| haystack.get(at).is_some_and(|byte| (0x80..0xC0).contains(byte));
    wanted.retain(|groups| !groups[0].is_some_and(|span| splits(span[0])));
    let found = search_oracle::found(searcher.capturer.unwrap(), haystack);
    assert_eq!(found, wanted, "{theirs} in {:?}", String::from_utf8_lossy(haystack));

    // With no byte that settles anything, `find_in` must ask the counter.
    let reach = arena().keep(Reach { bytes: &[Reach::FREE; 256], ..*searcher.reach.unwrap() });
    let read = reach.find_in(searcher.finder, BufReader::with_capacity(23, haystack));
    let read = read.map(|found| found.unwrap().span()).map(|span| Some([span.start, span.end]));
    assert!(
        read.eq(wanted.iter().map(|groups| groups[0])),
        "{theirs} in {}",
        haystack.escape_ascii()
    );
}

#[test]
fn searches_find_what_the_regex_crate_finds() {
    let mut built = 0;
    for seed in 0..700 {
        let rng = &mut Rng::new(seed);
        // The first choice wastes so much that the search turns to counting sets.
        let wasteful = if seed % 4 == 0 { "" } else { "x+y|" };
        let pattern = format!("{wasteful}{}", pattern(rng, &ANY));
        let optimize = (seed % 8 != 0).then_some(Optimize::Size);
        let options = Options { limits: few_states(), optimize, ..Options::default() };
        let Ok(compiled) = harness::build(options, None, |it| it.read_regex(&pattern)) else {
            continue;
        };
        let searcher = search_oracle::searcher(&compiled);
        if !matches!(searcher.strategy, Some(Strategy::Counter(_))) {
            continue;
        }
        built += 1;
        let theirs = regex::bytes::Regex::new(&pattern).unwrap();
        for round in 0..10 {
            let mut haystack = ("x".repeat(round % 5 * 50) + &text(rng, 6, 9)).into_bytes();
            if round == 9 && !pattern.contains('\\') {
                haystack.push(0xFF);
                haystack.extend(text(rng, 3, 9).bytes());
            }
            assert_finds(&searcher, &theirs, &haystack);
        }
    }
    assert!(built > 200, "only {built} searchers were built");
}

#[test]
fn counting_sets_grow_and_keep_the_leftmost_start() {
    for pattern in
        ["a.{700}c", "a[ab]{300,900}?c", "(?:ab|b){500,600}c", "b[^c]{0,800}cc|aaaaaaaaa"]
    {
        let options = Options { optimize: Some(Optimize::Size), ..Options::default() };
        let compiled = harness::build(options, None, |it| it.read_regex(pattern)).unwrap();
        let searcher = search_oracle::searcher(&compiled);
        assert!(matches!(searcher.strategy, Some(Strategy::Counter(_))), "{pattern}");
        let rng = &mut Rng::new(1);
        let run = |length| (0..length).map(|_| *rng.pick(&["ab", "b"])).collect::<String>() + "cc";
        let haystack = [150, 1000, 520].map(run).concat();
        assert_finds(&searcher, &regex::bytes::Regex::new(pattern).unwrap(), haystack.as_bytes());
    }
}

#[test]
fn a_search_with_very_many_starts_alive_ends() {
    let haystack = "x".repeat(200_000) + "y";
    for (pattern, start) in
        [("x[^;]{3000,}y", 0), ("x.{60000}y", 139_999), ("x{1,90000}y", 110_000)]
    {
        let searcher = search_oracle::searcher(&harness::regex(pattern, None).unwrap());
        let found = searcher.finder.find_at(haystack.as_str(), 0).map(|found| found.span());
        assert_eq!(found, Some(start..haystack.len()), "{pattern}");
    }
}
