//! Sets against `RegexSet`, and their matches against the alternation in the `regex` crate.

use glush_compiler::machine::set::SetMachine;
use glush_compiler::pipeline;
use glush_notations::Reader;
use glush_notations::diagnostic::Report;
use glush_runtime::engines::Patterns;
use glush_test_support::Rng;

use crate::harness::{self, arena};
use crate::regular::pattern;

/// The filter with DFAs, the filter with the Pike VM, and the Pike VM alone.
const WAYS: [&str; 3] = ["", r#", engine = "nfa""#, r#", optimize = "size""#];

fn read(source: &str) -> Result<SetMachine<'static>, String> {
    let mut reader = Reader::new(".".into(), Default::default());
    let document = reader.read_text("test.glush", source);
    let language = pipeline::resolve(&document, &mut reader.diagnostics).pop().flatten();
    let Some(language) = language else {
        return Err(Report::new(&reader.diagnostics, &reader.sources).to_string());
    };
    Ok(SetMachine::of(&language, arena()).unwrap())
}

fn set(patterns: &[String], options: &str) -> SetMachine<'static> {
    let variant = |(number, pattern)| format!("V{number} = r#\"(?:{pattern})\"#,");
    let variants: String = patterns.iter().enumerate().map(variant).collect();
    read(&format!("#[glush(set{options})] enum S {{ {variants} }}")).unwrap()
}

fn matching(patterns: &Patterns<'_>, haystack: &[u8]) -> Vec<usize> {
    let [all, some] = [false, true].map(|is_any_enough| {
        let mut words = [(); 2].map(|()| vec![0; patterns.members.len().div_ceil(64)]);
        let [found, scratch] = &mut words;
        patterns.matches(haystack, is_any_enough, found, scratch);
        Vec::from_iter(
            (0..patterns.members.len()).filter(|at| found[at / 64] >> (at % 64) & 1 == 1),
        )
    });
    assert!(some.iter().all(|it| all.contains(it)) && some.is_empty() == all.is_empty());
    all
}

fn hold(patterns: &[String], options: &[&str], haystacks: &[Vec<u8>]) {
    let theirs = regex::bytes::RegexSet::new(patterns).unwrap();
    let named = patterns.iter().enumerate().map(|(number, it)| format!("(?<v{number}>{it})"));
    let alternation = regex::bytes::Regex::new(&named.collect::<Vec<_>>().join("|")).unwrap();
    for options in options {
        let ours = set(patterns, options);
        for haystack in haystacks {
            let what =
                || format!("{patterns:?}{options} in {:?}", haystack.escape_ascii().to_string());
            let expected = Vec::from_iter(theirs.matches(haystack));
            assert_eq!(matching(ours.patterns, haystack), expected, "{}", what());
            let Some(searcher) = &ours.searcher else { continue };
            for found in searcher.finder.find_iter(&haystack[..]) {
                let member = ours.patterns.member_of(haystack, [found.start(), found.end()]);
                let groups = alternation.captures_at(haystack, found.start()).unwrap();
                let span = groups.name(&format!("v{member}")).map(|it| it.range());
                assert_eq!(span, Some(found.span()), "{}", what());
            }
        }
    }
}

#[test]
fn random_sets_match_as_in_the_regex_crate() {
    for seed in 0..120 {
        let rng = &mut Rng::new(seed);
        // Over bytes, the peer finds an empty match inside a character.
        let (letters, end) = [("aabb \r\nA", ""), ("aabbé \n€A", "[^z]")][seed as usize % 2];
        let patterns: Vec<_> =
            (0..1 + seed % 6).map(|_| format!("(?:{}){end}", pattern(rng, 3))).collect();
        let haystacks: Vec<_> = (0..20).map(|length| rng.word(letters, length).into()).collect();
        hold(&patterns, &WAYS, &haystacks);
    }
}

#[test]
fn an_empty_match_is_never_inside_a_character() {
    let patterns = [r"\b{end-half}", "", r"\B", "^$"].map(String::from);
    for options in WAYS {
        assert_eq!(matching(set(&patterns, options).patterns, "é".as_bytes()), [0, 1]);
        assert_eq!(matching(set(&patterns, options).patterns, b""), [0, 1, 2, 3]);
    }
}

#[test]
fn invalid_utf8_matches_nothing_and_hides_nothing() {
    let patterns = ["é+a", "a.b", "[^a]{2}", "^.a", "€|b$", "(?s)a.*é"].map(String::from);
    let (rng, bytes) = (&mut Rng::new(1), [b'a', b'b', 0xC3, 0xA9, 0xE2, 0x82, 0xAC, 0xFF]);
    let mut haystack = |round: usize| (0..round % 12).map(|_| *rng.pick(&bytes)).collect();
    hold(&patterns, &WAYS, &(0..600).map(&mut haystack).collect::<Vec<_>>());
}

#[test]
fn many_variants_share_lanes_and_filters() {
    let rng = &mut Rng::new(2);
    let variant = |_| {
        let lead = *rng.pick(&["", "", "^", "[ab]+", "c{0,3}", "(?:é|ab)", "d.*", r"(?-u:\b)"]);
        let tail = *rng.pick(&["", "", "$", "[cd]{2}", ".?a"]);
        format!("{lead}{}{}{tail}", rng.pick(&["ab", "cd", "dé", "(?i:ca)"]), rng.word("abcd", 9))
    };
    let patterns: Vec<_> = (0..200).map(variant).collect();
    assert_eq!(set(&patterns, ", methods(matches)").patterns.filters.len(), 2);
    let haystacks: Vec<_> =
        (0..60).map(|round| rng.word("aabbccddé C", 5 * round).into()).collect();
    hold(&patterns, &[", methods(matches)"], &haystacks);
    hold(&patterns[..70], &[""], &haystacks[..20]);
}

#[test]
fn tries_that_read_too_much_give_way_to_the_pike_vm() {
    let patterns =
        ["aaaa.*[^a]", "[ab]*a[ab]{30}c", ".*aaaaa[^a]{2}", "aaaa[^b]*b$"].map(String::from);
    let ours = set(&patterns, "").patterns;
    assert!(ours.members[0].dfa.is_some() && ours.members[1].dfa.is_none());
    // Tried from each start, the longest would take 10¹⁰ steps.
    let run = |length: usize, end: &str| ("a".repeat(length) + end).into_bytes();
    hold(
        &patterns,
        &[", methods(matches)"],
        &[run(100_000, ""), run(900, "\naaaac"), run(900, "\naaaab")],
    );
}

#[test]
fn with_a_boolean_operator_the_longest_wins_and_then_the_first() {
    let source =
        r#"#[glush(set)] enum S { If = "if", Word = r"[a-z]+" - "else", Any = r"[a-z]+?" }"#;
    let (ours, text) = (read(source).unwrap(), "if iffy else");
    let told = ours.searcher.unwrap().finder.find_iter(text);
    let told = told
        .map(|it| (it.text(), ours.patterns.member_of(text.as_bytes(), [it.start(), it.end()])));
    assert_eq!(told.collect::<Vec<_>>(), [("if", 0), ("iffy", 1), ("else", 2)]);
    assert_eq!(matching(ours.patterns, b"else"), [1, 2]);
}

#[test]
fn another_item_can_name_a_set() {
    let both = harness::glush(r#"pub Both = S "!"; #[glush(set)] enum S { A = "a", B = r"b+" }"#);
    assert!(harness::accepts(&both, "bb!") && !harness::accepts(&both, "ab!"));
}

#[test]
fn what_is_for_a_lexer_or_for_a_set_alone_is_refused() {
    for (source, message) in [
        (r#"#[glush(set)] enum S { A = "a", _ = " " }"#, "a set has no `_`"),
        (r#"#[glush(set)] S = "a";"#, "`S` is no enum"),
        (r#"#[glush(set, methods(split))] enum S { A = "a" }"#, "has no `split`"),
        (r#"#[glush(methods(matches))] enum S { A = "a" }"#, "`S` is no set"),
        ("#[glush(set)] enum S {}", "has no variants"),
    ] {
        let error = read(source).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}
