//! Prefilters against the `regex` crate: none passes over a match, and the chosen ones skip text.

use glush_automata::regex::{Expr, Unit};
use glush_compiler::language::{Body, Language};
use glush_compiler::machine::prefilter::{candidates, choose};
use glush_compiler::machine::search::Searcher;
use glush_compiler::pipeline;
use glush_notations::Reader;
use glush_notations::diagnostic::Report;
use glush_notations::options::Options;
use glush_runtime::engines::{Finder, Prefilter};
use glush_test_support::Rng;
use regex::bytes::{Regex, RegexBuilder};

use crate::harness::arena;
use crate::regular;

fn resolve(definition: &str, unit: Unit) -> (Language, Expr) {
    let option = if unit == Unit::Byte { "#[glush(bytes)]" } else { "" };
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("test.glush", &format!("{option} pub X = {definition};"));
    let language = pipeline::resolve(&document, &mut reader.diagnostics).swap_remove(0);
    let language =
        language.unwrap_or_else(|| panic!("{}", Report::new(&reader.diagnostics, &reader.sources)));
    let Body::Regular(expr) = language.body.clone() else { panic!("{definition} is regular") };
    (language, expr)
}

fn raw(pattern: &str) -> String {
    format!("r#\"{pattern}\"#")
}

/// Holds each prefilter of `definition` to its promise, from every place of the texts. Returns
/// how many times one skipped text before a match.
fn check(definition: &str, unit: Unit, regex: &Regex, texts: &[Vec<u8>]) -> usize {
    let prefilters = candidates(&resolve(definition, unit).1, unit, arena());
    let mut skips = 0;
    for text in texts.iter().filter(|_| !prefilters.is_empty()) {
        for at in 0..=text.len() {
            let first = regex.find_at(text, at).map(|found| found.start());
            for (index, prefilter) in prefilters.iter().enumerate() {
                let found = prefilter.find(text, at);
                let is_sound = found.map_or(first.is_none(), |found| {
                    (at..=found.seen).contains(&found.start)
                        && found.seen < text.len()
                        && first.is_none_or(|first| found.start <= first)
                });
                assert!(
                    is_sound,
                    "prefilter {index} of {definition} gives {found:?} from {at} in \"{}\"",
                    text.escape_ascii()
                );
                skips += usize::from(first.is_some() && found.is_some_and(|it| it.start > at));
            }
        }
    }
    skips
}

/// Letters of every length, and sets that are encoded exactly, in outline, and with open ends.
const ATOMS: &[&str] = &[
    "a",
    "b",
    "k",
    "ab",
    "abba",
    "é",
    "語",
    "😀",
    " ",
    "(?i:k)",
    "(?i:é)",
    "[ab]",
    "[aé😀]",
    "[^a]",
    ".",
    "[一-龥]",
    "[b-я]",
    "(?i:о)",
    "[é語]",
    r"(?-u:\b)",
];
const BYTE_ATOMS: &[&str] = &["a", "b", "ab", "abba", r"\xFF", r"\x00", "[^a]", r"\w", ".", r"\b"];
const WORDS: &[&str] = &[
    "a", "a", "b", "ab", "abba", "k", "\u{212A}", "é", "É", "語", "😀", " ", "\0", "О", "\u{1C82}",
];

fn pattern(rng: &mut Rng, atoms: &[&str], depth: usize) -> String {
    const REPEATS: &[&str] = &["*", "+", "+", "?", "+?", "{2}", "{0,2}", "{1,4}", "{2,}", "{9}"];
    let several = |rng: &mut Rng| -> Vec<String> {
        (0..2 + rng.below(3)).map(|_| pattern(rng, atoms, depth - 1)).collect()
    };
    match rng.below(if depth == 0 { 1 } else { 8 }) {
        0 | 1 => rng.pick(atoms).to_string(),
        2..=4 => several(rng).concat(),
        5 => format!("(?:{})", several(rng).join("|")),
        _ => format!("(?:{}){}", pattern(rng, atoms, depth - 1), rng.pick(REPEATS)),
    }
}

fn texts(rng: &mut Rng) -> Vec<Vec<u8>> {
    let word = |rng: &mut Rng| match rng.below(20) {
        0 => *rng.pick(&[&b"\xFF"[..], b"\xC3", b"\xA9", b"\n"]),
        _ => rng.pick(WORDS).as_bytes(),
    };
    [3, 10, 45].map(|words| (0..words).flat_map(|_| word(rng)).copied().collect()).into()
}

#[test]
fn no_prefilter_passes_over_a_match() {
    let mut skips = 0;
    for seed in 0..450 {
        let rng = &mut Rng::new(seed);
        let (pattern, unit) = match seed % 4 {
            0 => (regular::pattern(rng, 3), Unit::Char),
            1 => (pattern(rng, BYTE_ATOMS, 3), Unit::Byte),
            _ => (pattern(rng, ATOMS, 3), Unit::Char),
        };
        let regex = RegexBuilder::new(&pattern).unicode(unit == Unit::Char).build().unwrap();
        skips += check(&raw(&pattern), unit, &regex, &texts(rng));
    }
    assert!(skips > 10_000, "only {skips} skips were tested");
}

#[test]
fn no_prefilter_changes_the_matches_of_either_engine() {
    let (mut forced, mut exact) = (0, 0);
    for seed in 1000..1300 {
        let rng = &mut Rng::new(seed);
        let (atoms, unit) =
            if seed % 4 == 0 { (BYTE_ATOMS, Unit::Byte) } else { (ATOMS, Unit::Char) };
        let pattern = pattern(rng, atoms, 2);
        let regex = RegexBuilder::new(&pattern).unicode(unit == Unit::Char).build().unwrap();
        let (language, expr) = resolve(&raw(&pattern), unit);
        let (searcher, texts) = (Searcher::of(&language, &expr, arena()).unwrap(), texts(rng));
        for prefilter in candidates(&expr, unit, arena()).into_iter().map(|it| arena().keep(it)) {
            forced += 1;
            exact += usize::from(prefilter.is_exact);
            let by_dfa = Finder { prefilter: Some(prefilter), ..*searcher.finder };
            let program = Some(searcher.program);
            let by_threads = Finder { forward: None, backward: None, program, ..by_dfa };
            for text in &texts {
                let expected: Vec<_> = regex.find_iter(text).map(|found| found.range()).collect();
                for finder in [by_dfa, by_threads].map(|table| arena().keep(table)) {
                    let spans: Vec<_> = finder.find_iter(&text[..]).map(|it| it.range()).collect();
                    assert_eq!(spans, expected, "{pattern} in \"{}\"", text.escape_ascii());
                    assert_eq!(finder.is_match(text), !expected.is_empty(), "{pattern}");
                }
            }
        }
    }
    assert!(forced > 1000 && exact > 50, "only {forced} were forced, {exact} of them exact");
}

#[test]
fn many_words_share_the_buckets() {
    let rng = &mut Rng::new(0);
    for count in [9, 30, 80] {
        let words: Vec<String> = (0..count)
            .map(|_| format!("{}{}", rng.letter("abkéq"), rng.word("abks語", 9)))
            .collect();
        let pattern = format!("(?i){}", words.join("|"));
        let texts: Vec<Vec<u8>> = words
            .iter()
            .map(|word| {
                format!("--{}", word.to_uppercase().replacen('K', "\u{212A}", word.len() % 3))
                    .into()
            })
            .collect();
        assert!(check(&raw(&pattern), Unit::Char, &Regex::new(&pattern).unwrap(), &texts) > 0);
    }
}

#[test]
fn a_few_literals_are_matched_by_the_prefilter_alone() {
    let mut exact = 0;
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let (count, longest) = (*rng.pick(&[1, 2, 5, 20, 64]), *rng.pick(&[2, 6, 30]));
        let mut words: Vec<String> = (0..count)
            .map(|_| format!("{}{}", rng.letter("abя語"), rng.word("abя語😀", longest)))
            .collect();
        if seed % 4 != 0 {
            words.sort_by_key(|word| std::cmp::Reverse(word.len()));
        }
        let ending = if count < 20 { *rng.pick(&["", "", "a?", "a??", "[aя]{2}"]) } else { "" };
        let pattern = format!("(?:{}){ending}", words.join("|"));
        let mut text = Vec::new();
        for _ in 0..60 {
            let word = rng.pick(&words).as_bytes();
            text.extend(&word[..word.len() - rng.below(2)]);
            text.extend(*rng.pick(&[&b""[..], b"a", b"\xD1", b" - "]));
        }
        let (language, expr) = resolve(&raw(&pattern), Unit::Char);
        let finder = Searcher::of(&language, &expr, arena()).unwrap().finder;
        exact += usize::from(finder.prefilter.is_some_and(|it| it.is_exact));
        let spans: Vec<_> = finder.find_iter(&text[..]).map(|it| it.range()).collect();
        let regex = Regex::new(&pattern).unwrap();
        assert_eq!(
            spans,
            regex.find_iter(&text).map(|it| it.range()).collect::<Vec<_>>(),
            "{pattern}"
        );
    }
    assert!(exact > 120, "only {exact} were exact");
}

#[test]
fn a_walk_back_counts_the_letters_of_a_bounded_gap() {
    let pattern = r"[ab]{3}\s+(?s:.){0,9}needle";
    let gap = |gap: &str| format!("{} abb \n   {gap}needle", "word ".repeat(20)).into_bytes();
    let texts = ["", "123456789", "яя語語😀😀 яя", "1234567890"].map(gap);
    assert!(check(&raw(pattern), Unit::Char, &Regex::new(pattern).unwrap(), &texts) > 0);
    assert!(chosen(pattern).unwrap().find(&texts[1], 0).unwrap().start > 90);
}

#[test]
fn a_prefilter_that_stands_down_loses_no_match() {
    let (language, expr) = resolve(&raw("[яю][0-9]+!"), Unit::Char);
    let finder = Searcher::of(&language, &expr, arena()).unwrap().finder;
    assert!(finder.prefilter.is_some());
    for misses in (0..1500).step_by(7) {
        let before = "я11 ".repeat(misses) + &" ".repeat(misses % 3 * 1000);
        let text = format!("{before}ю1! я2");
        assert_eq!(finder.find_at(&text[..], 0).map(|it| it.start()), Some(before.len()));
    }
}

#[test]
fn each_of_many_branches_gives_its_own_piece() {
    let rng = &mut Rng::new(1);
    let keys: Vec<String> =
        (0..100).map(|_| (0..6).map(|_| rng.letter("bcdfgjqvxz")).collect()).collect();
    let branch = |(index, key): (usize, &String)| match index % 3 {
        0 => format!("{key}_[0-9a-f]{{8}}"),
        1 => format!("[a-z0-9]{{2,8}}-{key}"),
        _ => format!(r"(?i:{key}).{{0,20}}=\w+"),
    };
    let pattern = keys.iter().enumerate().map(branch).collect::<Vec<_>>().join("|");
    let (prefilter, before) = (chosen(&pattern).unwrap(), "let the text = 0; ".repeat(9));
    let regex = Regex::new(&pattern).unwrap();
    for key in &keys {
        let text = format!("{before}a1-{key}_01234567=y");
        let start = regex.find(text.as_bytes()).unwrap().start();
        let candidate = prefilter.find(text.as_bytes(), 0).unwrap();
        assert!((before.len() - 32..=start).contains(&candidate.start), "{key}");
    }
}

#[test]
fn boolean_operators_keep_only_what_every_match_holds() {
    let texts = [b"ab kbabba ak b-k aa bak".to_vec()];
    for (definition, same) in [
        (r#"r"[ab]+" & r".*bb.*""#, "[ab]*bb[ab]*"),
        (r#"r"a[abk]" - "ab""#, "a[ak]"),
        (r#""b" !r"(?s).*a.*" "k""#, "b[^a]*k"),
    ] {
        assert!(check(definition, Unit::Char, &Regex::new(same).unwrap(), &texts) > 0);
    }
}

fn chosen(pattern: &str) -> Option<Prefilter<'static>> {
    choose(&resolve(&raw(pattern), Unit::Char).1, Unit::Char, arena())
}

#[test]
fn the_chosen_prefilter_goes_straight_to_the_match() {
    for (pattern, before, found) in [
        ("needle", "a need, a noodle, a ", "needle"),
        ("(?i)north|south|east|west", "no rest for the ", "\u{17F}OUTH"),
        ("[a-z]+ing", "in a ", "morning"),
        (r"\w+@\w+", "write to ", "zoë@home"),
        ("[0-9]+", "route ", "66"),
        (r"[a-z]+:x|[a-z]+=y", "a b:y ", "key=y"),
        ("привет", "при этом ", "привет"),
        ("(?i)добрый вечер", "добрая воля, ", "\u{1C81}ОБРЫЙ вечер"),
        ("北京|上海市|广州", "上午的", "广州"),
    ] {
        let candidate = chosen(pattern).unwrap().find(format!("{before}{found}").as_bytes(), 0);
        assert_eq!(candidate.map(|it| it.start), Some(before.len()), "{pattern}");
    }
}

#[test]
fn none_is_chosen_where_matches_are_everywhere() {
    for pattern in ["", "a*", r"\b\w+\b", "[a-z]+", ".", "x|"] {
        assert!(chosen(pattern).is_none(), "{pattern}");
    }
}

#[test]
fn huge_and_deep_expressions_are_cut_short() {
    let (_, word) = resolve(&raw("ab"), Unit::Char);
    let double = |expr: Expr, _| Expr::sequence([expr.clone(), expr.repeat(1, None)]);
    let huge = Expr::sequence([word.clone(), (0..500).fold(word, double)]);
    let found = choose(&huge, Unit::Char, arena()).unwrap().find(b"b abababababab", 0);
    assert_eq!(found.map(|it| it.start), Some(2));
}
