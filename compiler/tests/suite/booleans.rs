//! `&`, `-` and `!` as they are written, and the advice that leads users to them.

use glush_test_support::{Grammar, Part, Rng, words};

use crate::harness;

/// A term with as few brackets as its operators need, and a test for it.
struct Sample {
    text: String,
    holds: Box<dyn Fn(&str) -> bool>,
}

fn sample(rng: &mut Rng, depth: usize, least: usize) -> Sample {
    let new = |text: String, tightness, holds: Box<dyn Fn(&str) -> bool>| match tightness < least {
        true => Sample { text: format!("({text})"), holds },
        false => Sample { text, holds },
    };
    let (operator, tightness) = match if depth == 0 { 0 } else { rng.below(7) } {
        0 => {
            let word = rng.word("ab", 2);
            return new(format!("{word:?}"), 4, Box::new(move |it| it == word));
        }
        1 | 2 => {
            let Sample { text, holds } = sample(rng, depth - 1, 3);
            return new(format!("!{text}"), 3, Box::new(move |it| !holds(it)));
        }
        3 => ("", 2),
        4 => ("&", 1),
        5 => ("-", 1),
        _ => ("|", 0),
    };
    let (left, right) = (sample(rng, depth - 1, tightness), sample(rng, depth - 1, tightness + 1));
    let text = format!("{} {operator} {}", left.text, right.text);
    let (left, right) = (left.holds, right.holds);
    let holds = move |it: &str| match operator {
        "&" => left(it) && right(it),
        "-" => left(it) && !right(it),
        "|" => left(it) || right(it),
        _ => (0..=it.len()).any(|at| left(&it[..at]) && right(&it[at..])),
    };
    new(text, tightness, Box::new(holds))
}

#[test]
fn random_terms_mean_what_their_operators_say() {
    for seed in 0..150 {
        let Sample { text, holds } = sample(&mut Rng::new(seed), 3, 0);
        for source in [
            format!("X = {text};"),
            format!("grammar X {{ s = {text}; }}"),
            format!("#[glush(engine = \"glr\")] grammar X {{ s = !t; t = !u; u = {text}; }}"),
        ] {
            let compiled = harness::glush(&source);
            for word in words("ab", 4) {
                assert_eq!(harness::accepts(&compiled, &word), holds(&word), "{word:?} {source}");
            }
        }
    }
}

/// A grammar whose rules call one another only first, or only last.
fn one_sided(rng: &mut Rng) -> Grammar {
    let (count, side) = (1 + rng.below(3), rng.below(2));
    let alternative = |rng: &mut Rng| {
        let mut parts = vec![rng.part("ab", 0, 0)];
        if rng.below(3) > 0 {
            parts.insert(side, Part::Rule(rng.below(count)));
        }
        Part::Sequence(parts)
    };
    Grammar { rules: (0..count).map(|_| (0..3).map(|_| alternative(rng)).collect()).collect() }
}

#[test]
fn grammars_that_are_regular_by_their_form_are_operands() {
    type Operator = fn(bool, bool, bool) -> bool;
    let terms: [(&str, Operator); 7] = [
        ("A & B", |a, b, _| a && b),
        ("A - B", |a, b, _| a && !b),
        ("!A", |a, _, _| !a),
        ("r\".*\" - A - B", |a, b, _| !a && !b),
        ("!(A & !B)", |a, b, _| !a || b),
        ("A & D", |a, _, d| a && d),
        ("D - (A | B)", |a, b, d| d && !a && !b),
    ];
    let nested = r#"grammar D { s = "a" s "b" | ""; }"#;
    for seed in 0..70 {
        let rng = &mut Rng::new(seed);
        let (a, b, (term, holds)) = (one_sided(rng), one_sided(rng), terms[seed as usize % 7]);
        let items = (a.to_glush("A") + &b.to_glush("B")).replace("pub ", "");
        let rules = |grammar: &Grammar, name: &str| {
            let text = grammar.to_glush("G").replace("pub grammar G {", "").replace("}\n", "");
            (0..3).fold(text, |text, rule| {
                text.replace(&format!("r{rule}"), &format!("{name}{rule}"))
            })
        };
        let own = format!("A = a0; B = b0; {} {}", rules(&a, "a"), rules(&b, "b"));
        for source in [
            format!("{nested} {items} pub X = {term};"),
            format!("{nested} pub grammar X {{ s = {term}; {own} }}"),
        ] {
            let compiled = harness::glush(&source);
            for word in words("ab", 5) {
                let d = word == "a".repeat(word.len() / 2) + &"b".repeat(word.len() / 2);
                let wanted = holds(a.accepts(&word), b.accepts(&word), d);
                assert_eq!(harness::accepts(&compiled, &word), wanted, "{word:?} {source}");
            }
        }
    }
}

#[test]
fn a_regular_operand_keeps_its_lexer_and_others_are_refused() {
    let spaced = harness::glush(r#"grammar A { skip " "; s = "a" s | "b"; } pub X = !A;"#);
    assert!(!harness::accepts(&spaced, "a a b") && harness::accepts(&spaced, "a a"));
    for rules in [
        r#"s = !t; t = "a" t "b" | "";"#,
        r#"s = "a" !s | "";"#,
        r#"nonassoc "<"; s = !e; e = e "<" e | "1";"#,
    ] {
        let error = harness::text("glush", &format!("grammar G {{ {rules} }}"), None).unwrap_err();
        assert!(error.contains("cannot complement a grammar"), "{error}");
    }
}

#[test]
fn long_chains_are_refused_and_overflow_nothing() {
    for term in ["!".repeat(100_000) + "'a'", "'a' - ".repeat(100_000) + "'b'"] {
        let error = harness::text("glush", &format!("X = {term};"), None).unwrap_err();
        assert!(error.contains("passes the `nesting` limit"));
    }
}

/// The term that the message for `pattern` proposes.
fn advice(pattern: &str) -> String {
    let message = harness::regex(pattern, None).unwrap_err();
    let term = message.split('`').skip(1).step_by(2).find(|part| part.starts_with('r'));
    term.unwrap_or_else(|| panic!("{message}")).to_owned()
}

#[test]
fn advice_for_a_look_around_has_its_language() {
    for (pattern, accepted, rejected) in [
        (r"^(?=.*\d)(?=.*[a-z)])(?!ab|c).{3,}$", ["a1x", "1)2"], ["abc1", "c1a", "a1", "123"]),
        (r#"[a-z"]+(?<!ing|")"#, ["sin", "\"ings"], ["sing", "a\"", "", "ing"]),
    ] {
        let compiled = harness::glush(&format!("X = {};", advice(pattern)));
        assert!(accepted.iter().all(|word| harness::accepts(&compiled, word)), "{pattern}");
        assert!(!rejected.iter().any(|word| harness::accepts(&compiled, word)), "{pattern}");
    }
}

#[test]
fn advice_is_made_from_the_pattern_only_where_that_is_exact() {
    assert_eq!(advice(r"(?<=\$)\d+(?=a|b)"), r#"r"\$(?<found>\d+)(?:a|b)""#);
    assert_eq!(advice(r"(x)(\w+) \2(y)"), r#"r"(x)(\w+) (\w+)(y)""#);
    for pattern in ["a(?=b)c", "(?=a)b|c", "(?i)(?=a)b", "a(?!b)", "(?=a)?b", "(?=é"] {
        assert_eq!(advice(pattern), r#"r"B" & r"A(?s:.*)""#, "{pattern}");
    }
}
