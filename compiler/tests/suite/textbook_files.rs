//! `.cfg`, `.fa` and `.pda`: what is written reads back, and automata mean what a search says.

use std::collections::BTreeSet;

use glush_automata::finite::{Automaton, StateId, Transition};
use glush_automata::regex::{CharSet, RuleId, Unit};
use glush_automata::support::{Budget, Limits};
use glush_compiler::pipeline::Compiled;
use glush_course::notation::write;
use glush_grammars::npda::{Acceptance, Move, Npda, StackSymbol};
use glush_grammars::{Cfg, Symbol, reduce, triples};
use glush_notations::Written;
use glush_notations::options::Engine;
use glush_test_support::{Rng, words};

use crate::harness::{self, accepts};

const NAMES: [&str; 24] = [
    "S", "S", "S1", "S'", "s", "A", "AS", "Sa", "Expr", "a-b", "", "start", "Final:", "{0,1}",
    "0,", "ε", "∅", "|", "->", "a b", "\"", "//", "É", "ß",
];
/// Three at a time are an alphabet.
const LETTERS: [&str; 9] =
    ["ab1", "S'_", "\"\\ ", "|ε∅", "/#r", "->,", "\n\0\u{FEFF}", "→“λ", "é\u{301}😀"];

fn budget() -> Budget {
    Budget::new(&Limits::default())
}

fn read(extension: &str, text: &str, engine: Option<Engine>) -> Compiled<'static> {
    harness::text(extension, text, engine).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn names(rng: &mut Rng, count: usize) -> Vec<String> {
    (0..count).map(|_| (*rng.pick(&NAMES)).to_owned()).collect()
}

fn label(rng: &mut Rng, letters: &str) -> Option<CharSet> {
    let one = CharSet::single(rng.letter(letters));
    match rng.below(6) {
        0 => None,
        1 => Some(one.union(&CharSet::single(rng.letter(letters)))),
        _ => Some(one),
    }
}

fn states(rng: &mut Rng, among: usize) -> Vec<StateId> {
    StateId::all(among).filter(|_| rng.below(2) == 0).collect()
}

#[test]
fn grammars_read_back() {
    let mut rng = Rng::new(1);
    for round in 0..270 {
        let letters = LETTERS[round % LETTERS.len()];
        let grammar = rng.grammar(letters, 1);
        let language = harness::glush(&grammar.to_glush("G")).language;
        let mut cfg = language.plain_grammar(&mut budget()).unwrap();
        cfg.names = names(&mut rng, cfg.nonterminals());
        let text = write::grammar(&cfg, Unit::Char);
        let compiled = read("cfg", &text, None);
        for word in words(letters, 3) {
            assert_eq!(accepts(&compiled, &word), grammar.accepts(&word), "{word:?} in\n{text}");
        }
    }
}

#[test]
fn names_survive_a_grammar_with_no_spaces() {
    for (start, other) in NAMES.iter().flat_map(|start| NAMES.map(|other| (*start, other))) {
        let names = [start, other, "S"].map(str::to_owned).to_vec();
        let mut cfg = Cfg { names, productions: Vec::new(), start: RuleId(0) };
        cfg.add(RuleId(0), vec![Symbol::Nonterminal(RuleId(1))]);
        cfg.add(RuleId(1), vec![Symbol::Terminal(CharSet::single('a'))]);
        cfg.add(RuleId(2), vec![Symbol::Terminal(CharSet::single('b'))]);
        let text = write::grammar(&cfg, Unit::Char);
        let compiled = read("cfg", &text, Some(Engine::Glr));
        assert!(accepts(&compiled, "a") && !accepts(&compiled, "b"), "{text}");
    }
}

#[test]
fn labels_read_back() {
    let mut rng = Rng::new(2);
    let far = [0x100, 0x2028, 0x201C, 0x3B5, 0xD7FF, 0xE000, 0x10_FFFF];
    for (unit, far) in [(Unit::Byte, &[][..]), (Unit::Char, &far)] {
        let letters: Vec<u32> = (0..=0xFF).chain(far.iter().copied()).collect();
        let mut sets: Vec<_> = letters.iter().copied().map(CharSet::single).collect();
        for _ in 0..200 {
            let (a, b, c) = (*rng.pick(&letters), *rng.pick(&letters), *rng.pick(&letters));
            sets.push(CharSet::from_ranges([(a, b), (c, c)]));
        }
        sets.extend(sets.clone().iter().map(|set| CharSet::any(unit).difference(set)));
        sets.push(CharSet::any(unit));
        let lines = sets.iter().map(|set| format!("0 {} 1\n", write::label(set, unit)));
        let language =
            read("fa", &format!("start 0\nfinal 1\n{}", lines.collect::<String>()), None).language;
        let Some(Written::Automaton(automaton)) = language.written.as_deref() else { panic!() };
        assert_eq!((language.unit, automaton.transitions.len()), (unit, sets.len()));
        for (edge, set) in automaton.transitions.iter().zip(&sets) {
            assert_eq!(edge.on.as_ref(), Some(set), "{}", write::label(set, unit));
        }
    }
}

fn finite_accepts(automaton: &Automaton, word: &[char]) -> bool {
    let mut pending: Vec<_> = automaton.starts.iter().map(|&start| (start, 0)).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, at)) = pending.pop() {
        if seen.insert((state, at)) {
            let edges = automaton.transitions.iter().filter(|edge| edge.from == state);
            pending.extend(edges.filter_map(|edge| Some((edge.to, after(&edge.on, word, at)?))));
        }
    }
    automaton.finals.iter().any(|&state| seen.contains(&(state, word.len())))
}

fn after(on: &Option<CharSet>, word: &[char], at: usize) -> Option<usize> {
    let Some(set) = on else { return Some(at) };
    set.contains((*word.get(at)?).into()).then_some(at + 1)
}

#[test]
fn finite_automata_read_back() {
    let mut rng = Rng::new(3);
    for round in 0..200 {
        let (letters, count) = (LETTERS[round % LETTERS.len()], 1 + rng.below(4));
        let (starts, finals) = (states(&mut rng, count), states(&mut rng, count));
        let edge = |_| {
            let [from, to] = [0; 2].map(|_| StateId::new(rng.below(count)));
            Transition { from, on: label(&mut rng, letters), to }
        };
        let transitions = (0..2 * count).map(edge).collect();
        let automaton = Automaton { names: names(&mut rng, count), starts, finals, transitions };
        let text = write::automaton(&automaton, Unit::Char);
        let machines = [None, Some(Engine::Nfa), Some(Engine::Glr)].map(|it| read("fa", &text, it));
        assert_eq!(machines[0].machine.engine(), Engine::Dfa);
        for word in words(letters, 3) {
            let expected = finite_accepts(&automaton, &word.chars().collect::<Vec<_>>());
            assert_eq!(
                machines.each_ref().map(|it| accepts(it, &word)),
                [expected; 3],
                "{word:?} in\n{text}"
            );
        }
    }
}

/// Searches the configurations. `None` if it found nothing but had to leave some out.
fn pushdown_accepts(npda: &Npda, word: &[char]) -> Option<bool> {
    let (mut pending, mut seen) = (vec![(npda.start, 0, vec![npda.bottom])], BTreeSet::new());
    let mut verdict = Some(false);
    while let Some((state, at, stack)) = pending.pop() {
        let is_accepting = match &npda.acceptance {
            Acceptance::FinalState(finals) => finals.contains(&state),
            Acceptance::EmptyStack => stack.is_empty(),
        };
        if is_accepting && at == word.len() {
            return Some(true);
        } else if stack.len() > 8 {
            verdict = None;
        } else if seen.insert((state, at, stack.clone())) {
            let moves =
                npda.moves.iter().filter(|it| it.from == state && stack.first() == Some(&it.pop));
            pending.extend(moves.filter_map(|it| {
                Some((it.to, after(&it.on, word, at)?, [&it.push, &stack[1..]].concat()))
            }));
        }
    }
    verdict
}

#[test]
fn pushdown_automata_read_back() {
    let (mut rng, mut verdicts) = (Rng::new(4), [0; 2]);
    for round in 0..450 {
        let (letters, count) = (LETTERS[round % LETTERS.len()], 1 + rng.below(3));
        let step = |_| {
            let [from, to] = [0; 2].map(|_| StateId::new(rng.below(count)));
            let [pop, push @ ..] = [0; 4].map(|_| StackSymbol::new(rng.below(2)));
            let push = push[..*rng.pick(&[0, 0, 0, 1, 2, 3])].to_vec();
            Move { from, on: label(&mut rng, letters), pop, to, push }
        };
        let moves = (0..4 * count).map(step).collect();
        let finals = Acceptance::FinalState(states(&mut rng, count));
        let npda = Npda {
            states: names(&mut rng, count),
            stack_symbols: names(&mut rng, 2),
            start: StateId(0),
            bottom: StackSymbol(0),
            acceptance: if round % 2 == 0 { finals } else { Acceptance::EmptyStack },
            moves,
        };
        let cfg = triples::grammar(&npda, &mut budget()).unwrap();
        assert_eq!(reduce::reduce(&cfg).productions, cfg.productions);
        let text = write::pushdown(&npda, Unit::Char);
        let compiled = read("pda", &text, Some(Engine::Glr));
        for word in words(letters, 3) {
            if let Some(expected) = pushdown_accepts(&npda, &word.chars().collect::<Vec<_>>()) {
                assert_eq!(accepts(&compiled, &word), expected, "{word:?} in\n{text}");
                verdicts[usize::from(expected)] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

#[test]
fn a_long_push_is_not_multiplied_out() {
    let pops = (0..25).map(|pair| format!("{} b A -> {}\n", pair / 5, pair % 5));
    let text =
        format!("start 0 Z\nempty\n0 a Z -> 0{}\n{}", " A".repeat(30), pops.collect::<String>());
    let compiled = read("pda", &text, None);
    let verdicts = [29, 30, 31].map(|count| accepts(&compiled, format!("a{}", "b".repeat(count))));
    assert_eq!(verdicts, [false, true, false]);
}
