//! Matches and groups against the `regex` crate, by every way that the runtime has to find them.

use std::ops::Range;

use glush_compiler::machine::item;
use glush_compiler::machine::search::Searcher;
use glush_compiler::pipeline::Compiled;
use glush_notations::options::Engine;
use glush_test_support::{Rng, corpus, words};
use toml::Value;

use crate::cases::{pitfalls, rows};
use crate::harness;
use crate::regular::pattern;
use crate::search_oracle::{self, Found, every_way, found};

fn hold(pattern: &str, haystacks: impl Iterator<Item = String>) {
    let theirs = regex::Regex::new(pattern).unwrap();
    search_oracle::hold(&harness::regex(pattern, None).unwrap(), &theirs, haystacks);
}

#[test]
fn random_patterns_find_what_the_regex_crate_finds() {
    for seed in 0..450 {
        let rng = &mut Rng::new(seed);
        let pattern = pattern(rng, 2 + seed as usize % 4);
        hold(&pattern, (0..24).map(|round| rng.word(["aab", "aabbé \r\n€A"][round % 2], round)));
    }
}

#[test]
fn patterns_with_no_small_automaton_and_matches_too_long_to_backtrack() {
    let many_groups = "(a*)(b?)".repeat(70);
    for pattern in [
        "([ab]*)a([ab]{40})",
        "([ab]{30})a([ab]*)",
        "a(.{0,200}?)(bbbbb)",
        r"\b(ab.{0,30})c|b(.{0,30})aaaa$",
        "a.{20}(.*)c|bbbbbb",
        &many_groups,
    ] {
        let rng = &mut Rng::new(1);
        hold(pattern, [60, 200, 3000].into_iter().map(|length| rng.word("ab", length)));
    }
}

#[test]
fn invalid_utf8_matches_nothing_and_hides_nothing() {
    for seed in 0..150 {
        let rng = &mut Rng::new(seed);
        let pattern = format!("(?:{})[^z]", pattern(rng, 3));
        let theirs = regex::bytes::Regex::new(&pattern).unwrap();
        let ways = every_way(&harness::regex(&pattern, None).unwrap());
        for _ in 0..20 {
            let bytes = [b'a', b'b', b' ', 0xC3, 0xA9, 0xE2, 0xFF];
            let haystack: Vec<u8> = (0..rng.below(9)).map(|_| *rng.pick(&bytes)).collect();
            let expected: Vec<_> = theirs.find_iter(&haystack).map(|it| it.range()).collect();
            for way in &ways {
                let ours: Vec<_> =
                    way.finder.find_iter(&haystack[..]).map(|it| it.span()).collect();
                // The peer takes a stray continuation byte for the end of the character before it.
                let is_comparable = !pattern.contains(r"\b")
                    && !pattern.contains(r"\B")
                    && !pattern.contains(r"\<")
                    && !pattern.contains(r"\>");
                assert!(
                    ours.iter().all(|span| std::str::from_utf8(&haystack[span.clone()]).is_ok())
                );
                assert!(!is_comparable || ours == expected, "{pattern} in {haystack:?}");
            }
        }
    }
}

fn leftmost_longest(compiled: &Compiled<'static>, haystack: &str) -> Option<Range<usize>> {
    let places = || (0..=haystack.len()).filter(|&at| haystack.is_char_boundary(at));
    let mut spans = places().flat_map(|start| places().rev().map(move |end| start..end));
    spans.find(|span| {
        haystack.get(span.clone()).is_some_and(|text| harness::accepts(compiled, text))
    })
}

#[test]
fn boolean_operators_find_the_leftmost_longest_match() {
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let [a, b, c] = [(); 3].map(|()| rng.part("abé", 0, 2).to_glush());
        let source = match seed % 3 {
            0 => format!("X = ({a}) - ({b}) | {c};"),
            1 => format!("X = ({a}) (({b}) & ({c})*);"),
            _ => format!("X = ({a}) !({b}) ({c});"),
        };
        let compiled = harness::glush(&source);
        let ways = every_way(&compiled);
        for haystack in (0..10).map(|_| rng.word("abé", 8)) {
            let best = leftmost_longest(&compiled, &haystack);
            for way in &ways {
                let ours = way.finder.find_at(&haystack[..], 0).map(|found| found.span());
                assert_eq!(ours, best, "{source} in {haystack:?}");
            }
        }
    }
}

#[test]
fn a_regular_grammar_finds_the_leftmost_longest_match() {
    let mut searched = 0;
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let source = rng.grammar("abé", 2).to_glush("G");
        for engine in [Engine::Dfa, Engine::Nfa] {
            let Ok(compiled) = harness::text("glush", &source, Some(engine)) else { continue };
            let finder = item::searcher(&compiled).unwrap().expect(&source).finder;
            for haystack in (0..10).map(|_| rng.word("aabbé€", 8)) {
                let ours = finder.find_at(&haystack[..], 0).map(|found| found.span());
                assert_eq!(
                    ours,
                    leftmost_longest(&compiled, &haystack),
                    "{source} in {haystack:?}"
                );
            }
            searched += 1;
        }
    }
    assert!(searched > 100, "{searched}");
}

#[test]
fn published_grammars_search_with_no_options_as_the_command_does() {
    let Some(corpus) = corpus("published_grammars_search") else { return };
    let text = "é, see <http://[::1]:80/a?b#c>, 2024-05-17T09:30:00.5+01:00 or x:y en-GB ../z";
    for (file, start) in [
        ("rfc3986", "URI"),
        ("rfc3986", "URI-reference"),
        ("rfc3339", "date-time"),
        ("rfc5646", "Language-Tag"),
    ] {
        let path = corpus.join(format!("grammars/abnf/{file}.abnf"));
        let compiled = harness::file(&path, start, None).unwrap();
        let (ours, language) =
            (item::searcher(&compiled).unwrap().expect(start), &compiled.language);
        let command =
            Searcher::of(language, &language.searched("").unwrap(), harness::arena()).unwrap();
        let [ours, theirs] = [ours, command].map(|it| found(it.capturer.unwrap(), text.as_bytes()));
        assert!(!ours.is_empty() && ours == theirs, "{start}");
    }
}

#[test]
fn only_a_grammar_that_asks_to_search_is_refused_for_it() {
    let asking = |source: &str| {
        item::searcher(&harness::glush(&format!("#[glush(methods(find))] {source}")))
    };
    let nested = r#"pub grammar G { s = "(" s* ")"; }"#;
    let long = r#"#[glush(engine = "nfa")] pub grammar G { s = t{200}; t = r"[ab]{200}"; }"#;
    for source in [nested, long] {
        assert!(item::searcher(&harness::glush(source)).unwrap().is_none(), "{source}");
    }
    assert!(asking(nested).is_err() && asking(long).unwrap().is_some());
}

#[test]
fn the_groups_of_a_whole_input_are_those_of_the_anchored_pattern() {
    for seed in 0..200 {
        let pattern = pattern(&mut Rng::new(seed), 2 + seed as usize % 3);
        let theirs = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let ways = every_way(&harness::regex(&pattern, None).unwrap());
        for input in words("ab ", 4) {
            let Some(groups) = theirs.captures(&input) else { continue };
            for way in &ways {
                let mut ours = vec![[0, input.len()]; way.names.len()];
                way.fill(input.as_bytes(), &mut ours);
                let span = |at| groups.get(at).map_or([usize::MAX; 2], |it| [it.start(), it.end()]);
                assert!((0..ours.len()).map(span).eq(ours), "{pattern} on {input:?}");
            }
        }
    }
}

#[test]
fn the_pitfalls_of_searching() {
    for case in pitfalls().iter().filter(|case| case["regex"].is_string()) {
        let ways = every_way(&harness::regex(case["regex"].as_str().unwrap(), None).unwrap());
        for way in &ways {
            let wholes = |row: &serde_json::Value| -> Vec<_> {
                found(way, row[0].as_str().unwrap().as_bytes())
                    .iter()
                    .map(|groups| groups[0])
                    .collect()
            };
            for row in rows(case, "find") {
                assert_eq!(serde_json::json!(wholes(row).first()), row[1], "{}", case["id"]);
            }
            for row in rows(case, "find_all") {
                assert_eq!(serde_json::json!(wholes(row)), row[1], "{}", case["id"]);
            }
        }
    }
}

/// A match of the `regex-test` format: a span, or a span for each group.
fn listed(value: &Value) -> Vec<Option<[usize; 2]>> {
    let span = |value: &Value| Some([0, 1].map(|end| value[end].as_integer().unwrap() as usize));
    match value.as_array().unwrap().as_slice() {
        [Value::Integer(_), _] => vec![span(value)],
        groups => groups.iter().map(|group| group.get(0).and_then(|_| span(group))).collect(),
    }
}

fn unescaped(haystack: &str) -> Vec<u8> {
    let escape = regex::bytes::Regex::new(r"\\x([0-9a-fA-F]{2})|\\n").unwrap();
    let byte =
        |digits: &[u8]| u8::from_str_radix(std::str::from_utf8(digits).unwrap(), 16).unwrap();
    let replace = |it: &regex::bytes::Captures<'_>| {
        [it.get(1).map_or(b'\n', |digits| byte(digits.as_bytes()))]
    };
    escape.replace_all(haystack.as_bytes(), replace).into_owned()
}

#[test]
fn the_tests_of_the_regex_crate() {
    let Some(corpus) = corpus("the_tests_of_the_regex_crate") else { return };
    let mut passed = 0;
    for file in std::fs::read_dir(corpus.join("regex")).unwrap() {
        let file: toml::Table =
            std::fs::read_to_string(file.unwrap().path()).unwrap().parse().unwrap();
        for test in file["test"].as_array().unwrap() {
            let flag = |name: &str| test.get(name).and_then(Value::as_bool);
            let Some(regex) = test["regex"].as_str() else { continue };
            if flag("utf8") == Some(false) || test.get("bounds").is_some() {
                continue;
            }
            let case = if flag("case-insensitive") == Some(true) { "(?i)" } else { "" };
            let ascii = if flag("unicode") == Some(false) { "(?-u)" } else { "" };
            let compiled = harness::regex(&format!("{case}{ascii}{regex}"), None).unwrap();
            let haystack = test["haystack"].as_str().unwrap();
            let haystack =
                if flag("unescape") == Some(true) { unescaped(haystack) } else { haystack.into() };
            let expected: Found = test["matches"].as_array().unwrap().iter().map(listed).collect();
            for way in every_way(&compiled) {
                let mut ours = found(&way, &haystack);
                let mut end = 0;
                let touches =
                    |[start, next]: [usize; 2]| std::mem::replace(&mut end, next) == start;
                let anchored = ours
                    .iter()
                    .filter_map(|groups| groups[0])
                    .map(touches)
                    .take_while(|&it| it)
                    .count();
                ours.truncate(if flag("anchored") == Some(true) { anchored } else { usize::MAX });
                ours.truncate(
                    test.get("match-limit")
                        .map_or(usize::MAX, |it| it.as_integer().unwrap() as usize),
                );
                ours.iter_mut()
                    .zip(&expected)
                    .for_each(|(ours, listed)| ours.truncate(listed.len()));
                assert_eq!(ours, expected, "{:?}", test["name"]);
            }
            passed += 1;
        }
    }
    assert!(passed > 650, "{passed}");
}
