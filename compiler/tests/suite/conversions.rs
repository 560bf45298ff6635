//! The conversions between regexes, automata and one-sided rules, against their definitions.

use std::collections::BTreeSet;

use glush_automata::finite::{Automaton, Context, StateId, Transition, hopcroft, subset};
use glush_automata::regex::{CharSet, Expr, Unit};
use glush_automata::support::{Budget, Limits};
use glush_compiler::pipeline;
use glush_course::automata::algebra::{Algebra, Regex};
use glush_course::automata::simplify::simplify;
use glush_course::automata::{affixes, elimination, moore, reversal, thompson};
use glush_course::grammars::one_sided;
use glush_course::notation::regex_writer::RegexWriter;
use glush_course::notation::textbook_regex;
use glush_notations::Reader;
use glush_notations::options::Options;
use glush_test_support::{Rng, words};

fn budget() -> Budget {
    Budget::new(&Limits::default())
}

fn random_automaton(rng: &mut Rng, most_states: usize) -> Automaton {
    let states = 1 + rng.below(most_states);
    let mut some = |most| (0..=rng.below(most)).map(|_| StateId::new(rng.below(states))).collect();
    let names = (0..states).map(|state| format!("q{state}")).collect();
    let mut automaton = Automaton { names, starts: some(2), finals: some(2), transitions: vec![] };
    for _ in 0..rng.below(3 * states + 1) {
        let (from, to) = (StateId::new(rng.below(states)), StateId::new(rng.below(states)));
        let on = (rng.below(6) > 0).then(|| CharSet::single(rng.letter("ab")));
        automaton.transitions.push(Transition { from, on, to });
    }
    automaton
}

/// A search over pairs of a state and an offset.
fn accepts(automaton: &Automaton, word: &str) -> bool {
    let letters: Vec<u32> = word.chars().map(u32::from).collect();
    let mut pending: Vec<_> = automaton.starts.iter().map(|&start| (start, 0)).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, at)) = pending.pop() {
        if seen.insert((state, at)) {
            for edge in automaton.transitions.iter().filter(|edge| edge.from == state) {
                match (&edge.on, letters.get(at)) {
                    (None, _) => pending.push((edge.to, at)),
                    (Some(on), Some(&next)) if on.contains(next) => pending.push((edge.to, at + 1)),
                    _ => {}
                }
            }
        }
    }
    automaton.finals.iter().any(|&state| seen.contains(&(state, letters.len())))
}

fn language(automaton: &Automaton, length: usize) -> Vec<String> {
    words("ab", length).into_iter().filter(|word| accepts(automaton, word)).collect()
}

fn read(text: &str, textbook: bool, bytes: bool) -> Expr {
    let mut reader = Reader::new(".".into(), Options { bytes, ..Options::default() });
    let document = if textbook {
        textbook_regex::read(&mut reader, text, None)
    } else {
        reader.read_regex(text)
    };
    let language = pipeline::resolve(&document, &mut reader.diagnostics).pop().flatten();
    language.unwrap_or_else(|| panic!("`{text}` does not read")).regex(&mut budget()).unwrap()
}

/// `regex` in both notations, as text and read back.
fn read_back(algebra: &Algebra, regex: Regex, unit: Unit) -> [(String, Expr); 2] {
    [false, true].map(|textbook| {
        let writer = RegexWriter::new(unit, textbook, &Limits::default());
        let text = writer.write(algebra, regex).unwrap();
        let expr = read(&text, textbook, unit == Unit::Byte);
        (text, expr)
    })
}

fn assert_simplifies(text: &str, unit: Unit) {
    let (expr, mut algebra) = (read(text, false, unit == Unit::Byte), Algebra::new(&budget()));
    let regex = simplify(&mut algebra, &expr, &mut budget()).unwrap();
    for (written, back) in read_back(&algebra, regex, unit) {
        let mut budget = budget();
        let mut context = Context::new([&expr, &back], &mut budget).unwrap();
        assert!(context.dfa(&expr) == context.dfa(&back), "`{text}` became `{written}`");
    }
}

#[test]
fn the_laws_keep_the_language() {
    for seed in 0..1500 {
        let depth = 3 + seed as usize % 2;
        assert_simplifies(&Rng::new(seed).part("ab", 0, depth).to_regex(), Unit::Char);
    }
}

#[test]
fn every_sign_is_written_so_that_it_reads_back() {
    for letter in ('\0'..='\u{A1}').chain("εϵλ∅Σ·∪⁺é\u{301}\u{2003}\u{10FFFF}".chars())
    {
        let letter = format!("\\x{{{:X}}}", u32::from(letter));
        assert_simplifies(&format!("{letter}+[{letter}k-z][{letter}k][^{letter}]"), Unit::Char);
    }
    for text in [r"\w+\W\d\s.", r"(?s:.)\b\p{Greek}", r"(?m)a$\n^b", r"[^\s\S]", ""] {
        assert_simplifies(text, Unit::Char);
    }
    for text in [r"\xFF\x80+", r"[^a]", r"(?s:.)", "é", r"[\x7F-\x81]"] {
        assert_simplifies(text, Unit::Byte);
    }
}

#[test]
fn elimination_and_one_sided_rules_keep_the_language() {
    for seed in 0..400 {
        let automaton = random_automaton(&mut Rng::new(seed), 6);
        let (expected, mut budget) = (language(&automaton, 5), budget());
        let mut algebra = Algebra::new(&budget);
        let regex = elimination::eliminate(&automaton, &mut algebra, &mut budget).unwrap().regex;
        for (text, expr) in read_back(&algebra, regex, Unit::Char) {
            let mut context = Context::new([&expr], &mut budget).unwrap();
            let nfa = context.dfa(&expr).unwrap().to_nfa(&mut context.alphabet);
            assert_eq!(language(&Automaton::of(&nfa, &context.alphabet), 5), expected, "{text}");
        }
        for convert in [one_sided::right_linear, one_sided::left_linear] {
            let back = one_sided::automaton(&convert(&automaton, &mut budget).unwrap()).unwrap();
            assert_eq!(language(&back, 5), expected, "seed {seed}");
        }
    }
}

#[test]
fn thompson_agrees_with_glushkov_and_has_two_edges_a_state() {
    for seed in 0..500 {
        let expr = read(&Rng::new(seed).regex("abc").to_regex(), false, false);
        let mut budget = budget();
        let mut context = Context::new([&expr], &mut budget).unwrap();
        let nfa = thompson::translate(&expr, &mut context).unwrap();
        assert_eq!(context.minimal(&nfa), context.dfa(&expr), "seed {seed}");
        assert!(nfa.successors().iter().all(|targets| targets.len() <= 2));
        assert_eq!(nfa.states.iter().filter(|state| state.tag != 0).count(), 1);
    }
}

#[test]
fn hopcroft_finds_the_blocks_of_moores_last_round() {
    for seed in 0..500 {
        let mut budget = budget();
        let (alphabet, nfa) = random_automaton(&mut Rng::new(seed), 9).to_nfa(&mut budget).unwrap();
        let dfa = subset::determinise(&nfa, &alphabet, |a, b| a | b, &mut budget).unwrap();
        let (minimal, numbers) = hopcroft::minimise_with_numbers(&dfa, &mut budget).unwrap();
        let blocks = moore::rounds(&dfa, &mut budget).unwrap().pop().unwrap();
        let pairs: BTreeSet<_> = blocks.iter().zip(&numbers).collect();
        assert_eq!(pairs.len(), minimal.states(), "seed {seed}");
        assert_eq!(blocks.iter().collect::<BTreeSet<_>>().len(), minimal.states(), "seed {seed}");
    }
}

#[test]
fn parts_of_words_follow_their_definitions() {
    type Relation = fn(&str, &str) -> bool;
    type Change = fn(&Automaton) -> Automaton;
    let definitions: [(Change, Relation); 5] = [
        (reversal::reverse, |part, word| part.chars().eq(word.chars().rev())),
        (affixes::prefixes, |part, word| word.starts_with(part)),
        (affixes::suffixes, |part, word| word.ends_with(part)),
        (affixes::factors, |part, word| word.contains(part)),
        (affixes::subwords, |part, word| {
            let mut rest = word.chars();
            part.chars().all(|letter| rest.any(|next| next == letter))
        }),
    ];
    for seed in 0..60 {
        // With three states, each of the three gaps around two letters needs two letters at most.
        let automaton = random_automaton(&mut Rng::new(seed), 3);
        let whole = language(&automaton, 8);
        for (change, relates) in definitions {
            let mut expected = words("ab", 2);
            expected.retain(|part| whole.iter().any(|word| relates(part, word)));
            assert_eq!(language(&change(&automaton), 2), expected, "seed {seed}");
        }
    }
}
