//! The reductions that tagged automata tell of, against the parser's.

use std::ops::Range;

use glush_compiler::language::Body;
use glush_compiler::language::grammar::value::Value;
use glush_compiler::machine::evaluation::Evaluation;
use glush_compiler::machine::lazy_parser::LazyParser;
use glush_compiler::machine::tagged::{Marked, Tagged};
use glush_runtime::engines::{Halt, Sink};
use glush_test_support::{Grammar, Part, Rng};

use crate::harness::{self, arena};
use crate::tagged::{layered, nested, sided, walk, walkers};

/// Notes each reduction that does anything, with its span and those of the texts that it takes.
struct Log<'e> {
    evaluation: &'e Evaluation<'static>,
    /// Where each symbol on the stack ends, after where the first starts.
    ends: Vec<usize>,
    reductions: Vec<(usize, Vec<Range<usize>>)>,
}

impl Sink for Log<'_> {
    fn shift(&mut self, _: usize, _: usize, end: usize) -> Result<(), Halt> {
        self.ends.push(end);
        Ok(())
    }

    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let first = self.ends.len() - 1 - length;
        let borders = &self.ends[first..];
        if let Some(reduction) = &self.evaluation.evaluator.reductions[production] {
            let mut spans = Vec::from_iter(Some(borders[0]..borders[length]));
            for mut value in reduction.values.iter().cloned() {
                value.walk(&mut |part| {
                    if let Value::Text(symbols) = part {
                        spans.push(borders[symbols.start]..borders[symbols.end]);
                    }
                });
            }
            self.reductions.push((production, spans));
        }
        let end = borders[length];
        self.ends.truncate(first + 1);
        self.shift(0, 0, end)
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
            format!("x{names}:({})", part.to_glush())
        }
    }
}

fn with_actions(grammar: &Grammar, rng: &mut Rng) -> String {
    let mut source = "grammar G {\n".to_owned();
    for (rule, alternatives) in grammar.rules.iter().enumerate() {
        let is_typed = rng.below(4) == 0;
        let alternative = |part: &Part| match is_typed || rule == 0 || rng.below(3) == 0 {
            true => format!("{} => {{ 0 }}", bound(part, rng, &mut 0)),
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
        let log = || Log { evaluation, ends: vec![0], reductions: Vec::new() };
        for word in (0..6).map(|_| rng.likely_word(&grammar, letters, 12)) {
            let mut parsed = log();
            let is_word = parser.get().unwrap().parse(word.as_bytes(), &mut parsed).is_ok();
            for walker in &walkers {
                let context = format!("seed {seed}, {word:?}, {}:\n{source}", walker.form());
                let events = walk(walker, kinds, word.as_bytes());
                assert_eq!(events.is_some(), is_word, "{context}");
                let Some(events) = events else { continue };
                let (mut replayed, productions) = (log(), &evaluation.lowered.cfg.productions);
                for (kind, span) in events {
                    match productions.get(kind) {
                        Some(production) => replayed.reduce(kind, production.right.len()).unwrap(),
                        None => replayed.ends.extend((productions.len()..kind).map(|_| span.end)),
                    }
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
