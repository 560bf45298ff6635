//! Tokens that recur, against the longest match by definition.

use glush_automata::support::Budget;
use glush_compiler::language::{Token, TokenKind};
use glush_compiler::{machine, pipeline};
use glush_notations::Reader;
use glush_notations::diagnostic::Diagnostic;
use glush_notations::options::Options;
use glush_runtime::engines::{Limit, Nested, NestedMemo, NestedReach as Reach, Unit};
use glush_test_support::{Part, Rng, words};

use crate::harness::arena;

const RUST: &str = r#""/*" (r"(\**|/*)[^*/]" | "/"* c)* r"\*+/""#;
const OCAML: &str = r#""(*" (r"[^(*]|\*+[^(*)]|\**\(+[^(*]" | r"\**\(*" c)* r"\*+\)""#;
const HASKELL: &str = r#""{-" (r"[^-{]|-+[^-{}]|-*\{+[^-{]" | r"-*\{*" c)* r"-+\}""#;
/// An opening bracket may be text too.
const LOOSE: &str = r#""/*" (c | r"[^*]" | r"\*+[^*/]")* r"\*+/""#;
const BRACES: &str = r#""{" (c | r"[^{}]")* "}""#;

fn tokens(source: &str) -> Result<Vec<Token>, Diagnostic> {
    let mut reader = Reader::new(".".into(), Options::default());
    let document = reader.read_text("test.glush", source);
    let language = pipeline::resolve(&document, &mut reader.diagnostics).pop().flatten();
    let language = language.ok_or_else(|| reader.diagnostics.swap_remove(0))?;
    Ok(language.lexicon().unwrap().tokens.clone())
}

/// The tables of `token t = …;` among `lines`, which must have one branch.
fn build(lines: &str) -> Result<&'static Nested<'static>, Diagnostic> {
    let token = tokens(&format!("grammar G {{ s = t; {lines} }}"))?.swap_remove(0);
    let budget = &mut Budget::new(&Options::default().limits);
    machine::nested::build(&token, Unit::Char, budget, arena())
}

fn comment(body: &str) -> &'static Nested<'static> {
    build(&format!("c = {body}; token t = c;")).unwrap()
}

fn alone(nested: &Nested<'_>, text: &str) -> Reach {
    nested.longest(&mut NestedMemo::default(), text.as_bytes(), 0, true, u64::MAX).unwrap()
}

fn length(reach: Reach) -> Option<usize> {
    if let Reach::Ends(length) = reach { Some(length) } else { None }
}

/// Searches from every place with one memo, as the text comes in pieces.
fn assert_memo_changes_nothing(nested: &Nested<'_>, text: &str, rng: &mut Rng) {
    let (mut memo, mut end, chunk) = (NestedMemo::default(), 0, *rng.pick(&[1, 9, 1000]));
    for (start, _) in text.char_indices() {
        let reach = loop {
            let (seen, is_all) = (&text.as_bytes()[start..end.max(start)], end == text.len());
            match nested.longest(&mut memo, seen, start, is_all, u64::MAX).unwrap() {
                Reach::RunsOut if !is_all => end = text.len().min(end + 1 + rng.below(chunk)),
                reach => break reach,
            }
        };
        assert_eq!(reach, alone(nested, &text[start..]), "{text} from {start}");
    }
}

/// Pieces, in stretches that each have only a few kinds, so that brackets get deep.
fn pieces(rng: &mut Rng, kinds: &[&str], length: usize) -> String {
    let mut text = String::new();
    while text.len() < length {
        let some = [*rng.pick(kinds), *rng.pick(kinds)];
        (0..rng.below(length / 5)).for_each(|_| text += some[rng.below(2)]);
    }
    text
}

#[test]
fn random_tokens_take_the_longest_match() {
    let (mut built, mut counters, mut matched) = (0, 0, 0);
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let grammar = if seed % 2 == 0 { rng.bracket_grammar() } else { rng.grammar("abé", 1) };
        let letters = if seed % 2 == 0 { "ab()[]" } else { "abé" };
        let spell = |parts: &Vec<Part>| Part::Choice(parts.clone()).to_glush();
        let rules = grammar.rules.iter().map(spell).enumerate();
        let rules: String = rules.map(|(at, body)| format!("r{at} = {body};")).collect();
        // It recurs, whatever the rules do, and is never empty.
        let lines = format!("{rules} u = '%' u | r0; token t = '#' u;");
        let Ok(nested) = build(&lines) else { continue };
        built += 1;
        counters += usize::from(matches!(nested, Nested::Counter(_)));
        for _ in 0..12 {
            let word = rng.likely_word(&grammar, letters, 12) + &rng.word(letters, 2);
            let ends = word.char_indices().map(|it| it.0).chain([word.len()]);
            let expected = match ends.rev().find(|&end| grammar.accepts(&word[..end])) {
                Some(end) => Reach::Ends(1 + end),
                None => match grammar.error(&word, "") {
                    Some((at, _)) if at < word.len() => Reach::Fails(1 + at),
                    _ => Reach::RunsOut,
                },
            };
            matched += usize::from(length(expected) > Some(4));
            assert_eq!(alone(nested, &format!("#{word}")), expected, "{lines} on {word}");
        }
        let kinds = ["#", "a", "b", "é", "(", ")", "[", "]", "(a", "()"];
        assert_memo_changes_nothing(nested, &pieces(rng, &kinds, 100), rng);
    }
    assert!(
        built > 80 && counters > 10 && matched > 80,
        "{built} built, {counters} count, {matched} matched"
    );
}

/// The longest match of `open (itself | text)* close`, by the set of depths at each place.
fn by_depths([open, text, close]: &[regex::Regex; 3], input: &str) -> Option<usize> {
    let mut depths = vec![0u128; input.len() + 1];
    depths[0] = 1;
    for start in 0..input.len() {
        let (now, inside) = (depths[start], depths[start] & !1);
        let opened = if start == 0 { now } else { inside } << 1;
        for (piece, after) in [(open, opened), (text, inside), (close, inside >> 1)] {
            depths[piece.find(&input[start..]).map_or(0, |it| start + it.end())] |= after;
        }
    }
    (1..=input.len()).rfind(|&end| depths[end] & 1 == 1)
}

#[test]
fn a_bracket_that_may_be_text_gives_the_longest_match_at_any_depth() {
    // No two matches of one of these start at the same place.
    let forms = [
        [r"/\*", r"[^*]|\*+[^*/]", r"\*+/"],
        [r"/\*", r"[^*]|\*[^/]", r"\*/"],
        [r"/\*", r"[^/]|/[^*]", r"\*/"],
        [r"/\*", r".", r"\*/"],
        [r"/", r"[^*]", r"\*"],
    ];
    let rng = &mut Rng::new(1);
    for form in forms {
        let [open, text, close] = form;
        let nested = comment(&format!("r\"{open}\" (c | r\"{text}\")* r\"{close}\""));
        let regexes = form.map(|it| regex::Regex::new(&format!("^(?:{it})")).unwrap());
        for round in 0..150 {
            let kinds = ["/*", "/* ", "*/", " */", "/*/ ", "/**/", "*", "/"];
            let mut input = format!("/*{}{}", pieces(rng, &kinds, 80), " */".repeat(rng.below(30)));
            input.truncate(160);
            assert_eq!(
                length(alone(nested, &input)),
                by_depths(&regexes, &input),
                "{form:?} {input}"
            );
            if round % 10 == 0 {
                assert_memo_changes_nothing(nested, &input, rng);
            }
        }
    }
}

#[test]
fn the_manual_has_the_comments_of_rust_ocaml_and_haskell() {
    let manual = include_str!("../../../docs/notation.md").replace("comment", "c");
    for (body, open, close, letters) in
        [(RUST, "/*", "*/", "/*x"), (OCAML, "(*", "*)", "(*)x"), (HASKELL, "{-", "-}", "{-}x")]
    {
        assert!(manual.contains(body), "{body}");
        let nested = comment(body);
        for word in words(letters, 7) {
            let (mut depth, mut at) = (1, 0);
            while depth > 0 && at < word.len() {
                let step = i32::from(word[at..].starts_with(open))
                    - i32::from(word[at..].starts_with(close));
                (depth, at) = (depth + step, at + 1 + usize::from(step != 0));
            }
            let expected = if depth == 0 { Reach::Ends(2 + at) } else { Reach::RunsOut };
            assert_eq!(alone(nested, &format!("{open}{word}")), expected, "{open}{word}");
        }
    }
}

#[test]
fn searches_from_every_place_read_a_linear_number_of_bytes() {
    let unclosed = build(&format!("c = {BRACES}; token t = '{{' c* '}}' '!';")).unwrap();
    let count = 2000;
    for (nested, text) in [
        (comment(BRACES), "{".repeat(count)),
        (comment(BRACES), "{{abcdefg}".repeat(count / 4)),
        (unclosed, "{".repeat(count) + &"}".repeat(count)),
        (comment(RUST), "/* ".repeat(count)),
        (comment(LOOSE), "/* ".repeat(count)),
        (build(&format!("c = {LOOSE}; token t = c '!';")).unwrap(), "/* /* /*/ ".repeat(count / 4)),
    ] {
        let mut memo = NestedMemo::default();
        for start in 0..text.len() {
            nested.longest(&mut memo, &text.as_bytes()[start..], start, true, u64::MAX).unwrap();
        }
        assert!(memo.steps() < 100 * text.len() as u64, "{} on {}", memo.steps(), &text[..20]);
    }
    let (nested, text, mut memo) = (comment(BRACES), "{".repeat(count), NestedMemo::default());
    for end in 0..=count {
        let reach = nested.longest(&mut memo, &text.as_bytes()[..end], 0, false, u64::MAX);
        assert_eq!(reach, Ok(Reach::RunsOut));
    }
    assert_eq!(memo.steps(), count as u64);
}

#[test]
fn depth_is_bounded_by_memory_alone() {
    let (nested, text) = (comment(BRACES), "{".repeat(50_000) + &"}".repeat(50_000));
    let with =
        |memory| nested.longest(&mut NestedMemo::default(), text.as_bytes(), 0, false, memory);
    assert_eq!(with(1 << 20), Ok(Reach::Ends(100_000)));
    assert_eq!(with(1 << 16), Err(Limit::Memory));
}

#[test]
fn regular_and_mutual_recursion_need_no_care() {
    for (lines, text, end) in [
        ("c = c 'a' | 'b';", "#baab", 4),
        ("c = 'a' c | 'b';", "#aabb", 4),
        ("c = c c | 'a';", "#aaaaaaaaaaaaaaaaaaaaaaaaab", 26),
        ("c = '(' d ')' | '[' d ']'; d = c d | \"\";", "#([()[]]())()", 11),
        (r#"c = "/*" d "*/"; d = (c | r"[^*]")*;"#, "#/* /* */ */ */", 12),
    ] {
        let nested = build(&format!("{lines} token t = '#' c;")).expect(lines);
        assert_eq!(alone(nested, text), Reach::Ends(end), "{lines}");
    }
}

#[test]
fn each_branch_that_recurs_is_a_token() {
    let outline = |source: &str| -> Vec<(bool, Option<usize>, u64)> {
        let tokens = tokens(source).unwrap().into_iter();
        let tokens = tokens.filter(|it| it.kind != TokenKind::Anonymous);
        tokens.map(|it| (it.nested.is_some(), it.alias, it.pattern.size())).collect()
    };
    let skip = format!("grammar G {{ skip \" \"+ | c; s = 'x'; c = {RUST}; }}");
    assert_eq!(outline(&skip), [(true, None, 2), (false, None, 1)]);
    let branches = [(false, None, 1), (true, None, 1), (true, Some(1), 1), (false, Some(1), 1)];
    let body = r#"'(' (T | r"\w")* ')' | '-' | '[' (T | r"\w")* ']'"#;
    assert_eq!(
        outline(&format!("grammar G {{ token a = 'a'; token T = {body}; s = a; }}")),
        branches
    );
    assert_eq!(outline(&format!("enum T {{ A = 'a', T = {body} }}")), branches);
}

#[test]
fn what_cannot_be_matched_is_explained() {
    for (lines, message) in [
        ("token t = 'a' t;", "recurs without end"),
        ("token t = ('(' t ')')*;", "can be empty"),
        ("token t = '(' (t - \"()\")? ')';", "recurs under `&`"),
        ("token t = '(' (t | r\".*?\")* ')';", "lazy repeat"),
        ("token t = '#' c; c = 'a' c 'a' | 'b' c 'b' | \"\";", "too many ways"),
    ] {
        assert!(build(lines).unwrap_err().message.contains(message), "{lines}");
    }
}
