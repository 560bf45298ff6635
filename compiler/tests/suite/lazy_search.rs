//! The lazy DFA, and what keeps a search for all matches linear.

use glush_compiler::machine::search::{Purpose, Searcher, Source};
use glush_runtime::engines::Finder;
use glush_test_support::Rng;

use crate::harness::{self, arena};
use crate::regular::pattern;
use crate::search_oracle::{hold, lazy, searcher};

fn spans(finder: Finder<'static>, haystack: &str) -> Vec<std::ops::Range<usize>> {
    finder.find_iter(haystack).map(|found| found.span()).collect()
}

#[test]
fn the_longest_match_is_that_of_the_whole_automaton() {
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let pattern = pattern(rng, 4);
        let compiled = harness::regex(&pattern, None).unwrap();
        let source = Source::Unordered(compiled.language.regular().unwrap());
        let whole = Searcher::for_purpose(Purpose::Run, &compiled.language, source, arena());
        let (whole, lazy) = (*whole.unwrap().finder, lazy(&compiled, source).unwrap());
        for haystack in (0..12).map(|_| rng.word("aabbé \n", 12)) {
            assert_eq!(
                spans(lazy, &haystack),
                spans(whole, &haystack),
                "{pattern} in {haystack:?}"
            );
        }
    }
}

#[test]
fn a_full_cache_starts_again_and_loses_no_match() {
    let (rng, pattern) = (&mut Rng::new(1), "a[ab]{24}c|b[ab]{25}$");
    let haystack: String = (0..300).map(|_| rng.word("ab", 700) + "c").collect();
    let expected: Vec<_> =
        regex::Regex::new(pattern).unwrap().find_iter(&haystack).map(|it| it.range()).collect();
    let finder =
        Finder { prefilter: None, ..*searcher(&harness::regex(pattern, None).unwrap()).finder };
    assert!(finder.forward.is_none() && expected.len() > 100);
    let here = spans(finder, &haystack);
    let elsewhere = std::thread::scope(|it| it.spawn(|| spans(finder, &haystack[..9_000])).join());
    assert!(here == expected && expected.starts_with(&elsewhere.unwrap()[..5]));
}

#[test]
fn searches_that_look_far_past_their_matches_find_the_same() {
    for seed in 0..60 {
        let rng = &mut Rng::new(seed);
        let far = rng.pick(&[".*z", "(?:..)*z", "(?:[^z]{3})*z", "[^z]*?z", "(?:.{20})*z"]);
        let pattern = format!("(?:{}){far}|{}", pattern(rng, 1), pattern(rng, 2));
        let mut line = || (0..6).map(|_| rng.word("aabé ", 90)).collect::<String>();
        let haystacks = [line(), format!("{}\n{}z{}", line(), line(), line())];
        let theirs = regex::Regex::new(&pattern).unwrap();
        let compiled = harness::regex(&pattern, None).unwrap();
        let source = Source::Pattern(compiled.language.regular().unwrap());
        let finders = [*searcher(&compiled).finder, lazy(&compiled, source).unwrap()];
        for haystack in &haystacks {
            let expected: Vec<_> = theirs.find_iter(haystack).map(|it| it.range()).collect();
            for finder in finders {
                assert_eq!(spans(finder, haystack), expected, "{pattern} in {haystack:?}");
            }
        }
    }
}

/// Were each search to read to the end, these would take hours.
#[test]
fn a_long_line_of_such_matches_is_read_only_a_few_times() {
    let haystack = "ab".repeat(100_000);
    for (pattern, matches) in [(".*x|a", 100_000), ("a.*x|[ab]", 200_000), ("(?:...)*x|b", 100_000)]
    {
        let compiled = harness::regex(pattern, None).unwrap();
        let source = Source::Pattern(compiled.language.regular().unwrap());
        for finder in [*searcher(&compiled).finder, lazy(&compiled, source).unwrap()] {
            assert_eq!(spans(finder, &haystack).len(), matches, "{pattern}");
        }
    }
}

#[test]
fn rare_matches_in_a_long_text_are_found_wherever_they_lie() {
    for pattern in
        [r"\b[ab]+ [ab ]{0,45}c", "a[^c]{0,300}cb", r"(?m)^b.*c|c$", "[ab]{3}(?:c|é)", "b[ab ]*?c+"]
    {
        let compiled = harness::regex(pattern, None).unwrap();
        let source = Source::Pattern(compiled.language.regular().unwrap());
        let finders = [*searcher(&compiled).finder, lazy(&compiled, source).unwrap()];
        let (rng, theirs) = (&mut Rng::new(3), regex::Regex::new(pattern).unwrap());
        let mut haystack = String::new();
        for _ in 0..40 {
            let letters = *rng.pick(&[&b"ab \n.x"[..], b"aab  ", b"a......."]);
            haystack.extend((0..rng.below(3_000)).map(|_| char::from(*rng.pick(letters))));
            haystack += *rng.pick(&["c", "cb", "c\n", "é"]);
        }
        let expected: Vec<_> = theirs.find_iter(&haystack).map(|it| it.range()).collect();
        for finder in finders {
            assert_eq!(
                spans(Finder { prefilter: None, ..finder }, &haystack),
                expected,
                "{pattern}"
            );
        }
    }
}

#[test]
fn many_alternatives_keep_their_order_when_they_share_their_first_letters() {
    for seed in 0..100 {
        let rng = &mut Rng::new(seed);
        let mut way = |_| {
            let parts = ["a", "a", "b", "c", "[ab]", "[bc]", "(a)", "b?", r"\b"];
            (0..rng.below(5)).map(|_| *rng.pick(&parts)).collect::<String>()
                + *rng.pick(&["", "c", "a"])
        };
        let pattern = (0..14).map(&mut way).collect::<Vec<_>>().join("|");
        let theirs = regex::Regex::new(&pattern).unwrap();
        hold(
            &harness::regex(&pattern, None).unwrap(),
            &theirs,
            (0..10).map(|_| rng.word("abc ", 12)),
        );
    }
}

#[test]
fn text_that_mixes_letters_of_each_length_gives_the_same_matches() {
    for pattern in [r"\p{L}{3,5}", r"\bя\w*", "[а-я]+ [a-z]", r"\p{Han}{2}|ё.", "(?i)ЯЖ[^ ]"]
    {
        let (rng, theirs) = (&mut Rng::new(2), regex::Regex::new(pattern).unwrap());
        let haystacks = (0..60).map(|_| rng.word("яжё a,中文😀aa", 40));
        hold(&harness::regex(pattern, None).unwrap(), &theirs, haystacks);
    }
}
