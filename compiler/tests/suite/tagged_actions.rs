//! The reductions that tagged automata tell of, against the parser's.

use std::ops::Range;

use glush_compiler::language::Body;
use glush_compiler::machine::evaluation::Evaluation;
use glush_compiler::machine::lazy_parser::LazyParser;
use glush_compiler::machine::tagged::{Marked, Tagged};
use glush_runtime::engines::{Halt, Sink};
use glush_runtime::v2::Symbols;
use glush_test_support::{Grammar, Part, Rng};

use crate::harness::{self, arena};
use crate::tagged::{layered, nested, sided, walk, walkers};

/// Notes each reduction that does anything, with the texts that it takes, as generated code finds them.
struct Log<'e> {
    evaluation: &'e Evaluation<'static>,
    symbols: Symbols<'e, [u8], ()>,
    reductions: Vec<(usize, Vec<Range<*const u8>>)>,
}

impl Sink for Log<'_> {
    fn shift(&mut self, _: usize, start: usize, end: usize) -> Result<(), Halt> {
        self.symbols.shift(start, end)
    }

    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let Evaluation { lowered, evaluator, .. } = self.evaluation;
        if evaluator.reductions[production].is_some() {
            let text =
                |it: Range<usize>| self.symbols.text(it.len(), length - it.end).as_ptr_range();
            self.reductions
                .push((production, lowered.texts(production).into_iter().map(text).collect()));
        }
        match evaluator.keeps_span[production] {
            true => self.symbols.reduce(length),
            false => self.symbols.reduce_unseen(length),
        }
    }
}

/// `part`, with a binding on some of what is in it.
fn bound(part: &Part, rng: &mut Rng, names: &mut usize) -> String {
    let mut all = |parts: &[Part], rng: &mut Rng| -> Vec<String> {
        parts.iter().map(|part| bound(part, rng, names)).collect()
    };
    match part {
        Part::Sequence(parts) if !parts.is_empty() && rng.below(4) != 0 => {
            all(parts, rng).join(" ")
        }
        Part::Choice(parts) if rng.below(2) == 0 => format!("({})", all(parts, rng).join(" | ")),
        Part::Repeat(_, _, Some(0)) => part.to_glush(),
        Part::Repeat(body, min, max) if rng.below(2) == 0 => {
            let max = max.map_or(String::new(), |max| max.to_string());
            format!("({}){{{min},{max}}}", bound(body, rng, names))
        }
        _ if rng.below(2) == 0 => part.to_glush(),
        _ => {
            *names += 1;
            match rng.below(4) {
                0 => format!("all:@({})", part.to_glush()),
                _ => format!("x{names}:({})", part.to_glush()),
            }
        }
    }
}

fn with_actions(grammar: &Grammar, rng: &mut Rng) -> String {
    let mut source = "grammar G { span at;\n".to_owned();
    for (rule, alternatives) in grammar.rules.iter().enumerate() {
        let is_typed = rng.below(4) == 0;
        let alternative = |part: &Part| match is_typed || rule == 0 || rng.below(3) == 0 {
            true => {
                format!("{} => {{ {} }}", bound(part, rng, &mut 0), ["0", "0", "at"][rng.below(3)])
            }
            false => part.to_glush(),
        };
        let right: Vec<_> = alternatives.iter().map(alternative).collect();
        let value = if is_typed { " -> u8" } else { "" };
        source += &format!("    r{rule}{value} = {};\n", right.join(" | "));
    }
    source + "}"
}

/// How many runs of a tagged automaton had a tree.
fn hold(rounds: u64, letters: &str, generate: fn(&mut Rng) -> Grammar) -> usize {
    let kinds: &[usize] = arena().keep_slice(&Vec::from_iter(0..2_000));
    let mut runs = 0;
    for seed in 0..rounds {
        let rng = &mut Rng::new(seed);
        let grammar = generate(rng);
        let source = with_actions(&grammar, rng);
        // A binding of a choice is refused if only some of its parts have a type.
        let Ok(compiled) = harness::text("glush", &source, None) else { continue };
        let Body::Grammar(rules) = &compiled.language.body else { panic!("it is a grammar") };
        let parser = LazyParser::new(&compiled);
        let evaluation = &Evaluation::of(&compiled, &parser).unwrap().unwrap();
        let marked = Marked::of_reductions(rules, &evaluation.lowered, &evaluation.evaluator);
        let walkers = Tagged::of(&compiled, &marked, false).map_or(Vec::new(), |it| walkers(&it));
        let lengths = evaluation.evaluator.lengths(&evaluation.lowered);
        for word in (0..6).map(|_| rng.likely_word(&grammar, letters, 12)) {
            let log = || Log {
                evaluation,
                symbols: Symbols::new(word.as_bytes()),
                reductions: Vec::new(),
            };
            let mut parsed = log();
            let is_word = parser.get().unwrap().parse(word.as_bytes(), &mut parsed).is_ok();
            for walker in &walkers {
                let context = format!("seed {seed}, {word:?}, {}:\n{source}", walker.form());
                let events = walk(walker, kinds, word.as_bytes());
                assert_eq!(events.is_some(), is_word, "{context}");
                let Some(events) = events else { continue };
                let (mut replayed, mut start) = (log(), 0);
                for (kind, Range { end, .. }) in events {
                    if let Some(&length) = lengths.get(kind) {
                        replayed.reduce(kind, length).unwrap();
                        continue;
                    }
                    for _ in lengths.len()..kind {
                        replayed.shift(0, std::mem::replace(&mut start, end), end).unwrap();
                    }
                    start = end;
                }
                assert_eq!(replayed.reductions, parsed.reductions, "{context}");
                runs += 1;
            }
        }
    }
    runs
}

#[test]
fn regular_grammars_run_the_parsers_actions() {
    let runs = [hold(200, "aé", |rng| layered(rng, "aé")), hold(200, "aé", sided)];
    assert!(runs.iter().all(|&runs| runs > 1_000), "{runs:?}");
}

#[test]
fn nested_grammars_run_the_parsers_actions() {
    let runs = [hold(100, "ab(),", nested), hold(150, "ab()[]", Rng::bracket_grammar)];
    assert!(runs.iter().all(|&runs| runs > 200), "{runs:?}");
}
