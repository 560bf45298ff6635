//! Right recursion takes linear work, and its shortcuts change no verdict, error or tree.

use glush_course::run::Run;
use glush_notations::options::Engine;
use glush_test_support::{Grammar, Part, Rng, corpus};

use crate::derivations::{outline, parser};
use crate::trees::{parse, texts};
use crate::{harness, tree_oracle};

/// Two lists that recurse on their right through each other, and a tail that starts as an element.
fn right_recursive(rng: &mut Rng) -> Grammar {
    let element = |rng: &mut Rng| Part::Sequence(vec![rng.part("ab", 0, 0), Part::Rule(3)]);
    let list = |rng: &mut Rng| {
        let (next, empty) = (Part::Rule(1 + rng.below(2)), Part::Rule(4));
        let more = match rng.below(4) {
            0 => vec![element(rng), Part::Repeat(Box::new(next), 0, Some(1))],
            1 => vec![element(rng), next, empty],
            _ => vec![element(rng), next],
        };
        let mut alternatives = vec![Part::Sequence(more), element(rng)];
        alternatives.extend((rng.below(3) == 0).then(|| rng.part("ab", 3, 1)));
        alternatives
    };
    let start = Part::Sequence(vec![Part::Rule(1), rng.part("ab", 0, 1), rng.part("abc", 0, 0)]);
    let item = (0..1 + rng.below(2)).map(|_| rng.part("ab", 0, 0)).collect();
    Grammar { rules: vec![vec![start], list(rng), list(rng), item, vec![Part::Sequence(vec![])]] }
}

/// A prefix of the language that is as long as chance allows, and then a word if one is near.
fn long_word(grammar: &Grammar, rng: &mut Rng) -> String {
    let mut word = String::new();
    for _ in 0..100 {
        let longer = format!("{word}{}", rng.letter(if word.len() < 36 { "ab" } else { "abc" }));
        if longer.len() < 44 && grammar.can_complete(&longer) {
            word = longer;
        }
        if word.len() >= 36 && grammar.accepts(&word) {
            break;
        }
    }
    word
}

#[test]
fn long_lists_have_the_naive_trees_and_prefixes() {
    let mut long_trees = 0;
    for seed in 0..250 {
        let rng = &mut Rng::new(seed);
        let grammar = right_recursive(rng);
        let (source, word) = (grammar.to_glush("G"), long_word(&grammar, rng));
        let tree = outline(&parser(&source), &word);
        assert_eq!(tree, grammar.tree(&word), "seed {seed}, {word:?}:\n{source}");
        long_trees += usize::from(tree.is_some() && word.len() >= 36);
        let mut stream =
            harness::text("glush", &source, Some(Engine::Glr)).unwrap().machine.stream();
        for end in 1..=word.len() {
            stream.feed(&word[end - 1..end]).unwrap();
            assert_eq!(stream.is_complete(), grammar.accepts(&word[..end]), "seed {seed} at {end}");
        }
    }
    assert!(long_trees > 50, "only {long_trees} long words have a tree");
}

/// With no work beyond what each terminal brings, only a linear run ends.
#[test]
fn right_recursion_needs_no_more_work_than_its_terminals_bring() {
    let lists = [
        (r#"s = list "," "..."; list = "x" "," list | "x";"#, "x,", "..."),
        (r#"s = list "," "..."; list = "x" ("," list)?;"#, "x,", "..."),
        (r#"s = list "x" "," "."; list = "x" "," list e | ""; e = "";"#, "x,", "."),
        (r#"s = a "x" "!" | b "x" "?"; a = "x" a | "x"; b = "x" b | "x";"#, "x", "?"),
        (r#"s = "if" s | "if" s "else" s | "x";"#, "if x else ", "x"),
    ];
    for (rules, element, end) in lists {
        let source = format!("#[glush(work = 1000)] grammar G {{ skip \" \"; {rules} }}");
        let compiled = harness::glush(&source);
        let input = element.repeat(20_000) + end;
        assert_eq!(harness::check(&compiled, &input, 4096), Ok(()), "{rules}");
        let parser = compiled.parser().unwrap();
        let leaves = outline(&parser, &format!("{}{end}", element.repeat(3000))).unwrap();
        assert!(leaves.matches('(').count() >= 3000, "{rules}");
        let short = tree_oracle::nodes(&compiled, &(element.repeat(200) + end)).unwrap();
        assert!(short.iter().any(|node| node.depth >= 199), "{rules}");
    }
}

#[test]
fn a_long_toml_array_has_all_its_values() {
    let Some(corpus) = corpus("a_long_toml_array_has_all_its_values") else { return };
    let toml = harness::file(&corpus.join("grammars/abnf/toml.abnf"), "toml", None).unwrap();
    let input = format!("a = [{}1]\n", "1, ".repeat(30_000));
    assert_eq!(texts(&parse(&toml, input.as_bytes()), "integer").len(), 30_001);
}

#[test]
fn an_error_under_a_deep_stack_is_described_within_the_memory_limit() {
    let source = r#"#[glush(memory = 1_000_000)] grammar G { s = "a" s | "a"; }"#;
    let compiled = harness::text("glush", source, Some(Engine::Glr)).unwrap();
    let input = "a".repeat(100_000) + "?";
    let mut error = None;
    let heap =
        allocation_counter::measure(|| error = compiled.machine.check(input.as_bytes()).err());
    assert_eq!(
        error.unwrap().message().to_string(),
        "unexpected '?', expected 'a' or end of input"
    );
    assert!(heap.bytes_max < 2_000_000, "{} bytes", heap.bytes_max);
}

/// A stream that is asked answers ahead, and its clone that was never asked must agree.
#[test]
fn answers_that_are_worked_out_ahead_are_those_of_a_fresh_stream() {
    let compiled = harness::glush(
        r#"grammar G { skip " "; s = list ("," "...")?; list = item "," list | item;
           item = "x" | "xy" | "(" list ")"; }"#,
    );
    let input = "x,(xy, x),".repeat(150) + "...";
    let (mut asked, mut unasked) = (compiled.machine.stream(), compiled.machine.stream());
    for byte in input.as_bytes().chunks(1) {
        asked.feed(byte).and(unasked.feed(byte)).unwrap();
        assert_eq!(asked.is_complete(), unasked.clone().finish().is_ok());
        assert_eq!(asked.expected(), unasked.clone().expected());
    }
    assert_eq!(asked.finish(), Ok(()));
}
