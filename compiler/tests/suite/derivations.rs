//! The tree that `glr` chooses, against a search of all derivations.

use glush_automata::support::{Budget, Limits};
use glush_compiler::language::Body;
use glush_compiler::language::grammar::lower::{Lowered, Role};
use glush_compiler::machine::glr::Parser;
use glush_course::run::Run;
use glush_grammars::Symbol;
use glush_grammars::precedence::{Associativity, Precedence};
use glush_notations::options::Engine;
use glush_runtime::ErrorKind;
use glush_runtime::engines::{Failure, Halt, Sink};
use glush_test_support::{Grammar, Part, Rng};

use crate::harness::{self, arena};

/// Writes a tree as the oracle does.
struct Outline<'l> {
    lowered: &'l Lowered,
    symbols: Vec<String>,
}

impl Sink for Outline<'_> {
    fn shift(&mut self, _: usize, _: usize, _: usize) -> Result<(), Halt> {
        self.symbols.push(".".to_owned());
        Ok(())
    }

    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let children = self.symbols.split_off(self.symbols.len() - length).concat();
        let productions = &self.lowered.cfg.productions;
        let left = productions[production].left;
        let alternative = productions[..production].iter().filter(|it| it.left == left).count();
        self.symbols.push(match self.lowered.roles[left.index()] {
            Role::Rule => format!("({}.{alternative} {children})", left.0),
            _ => children,
        });
        Ok(())
    }
}

pub fn outline(parser: &Parser<'static>, word: &str) -> Option<String> {
    let mut sink = Outline { lowered: &parser.lowered, symbols: Vec::new() };
    match parser.parse(word.as_bytes(), &mut sink) {
        Ok(()) => Some(sink.symbols.concat()),
        Err(Failure::Input(error)) if error.kind() != ErrorKind::Limit => None,
        Err(failure) => panic!("{failure:?} on {word:?}"),
    }
}

pub fn parser(source: &str) -> std::rc::Rc<Parser<'static>> {
    harness::text("glush", source, Some(Engine::Glr)).unwrap().parser().unwrap()
}

fn hold(letters: &str, rounds: u64, length: usize, generate: impl Fn(&mut Rng) -> Grammar) {
    let mut trees = 0;
    for seed in 0..rounds {
        let rng = &mut Rng::new(seed);
        let grammar = generate(rng);
        let source = grammar.to_glush("G");
        let parser = parser(&source);
        for _ in 0..8 {
            let word = rng.likely_word(&grammar, letters, length);
            let tree = outline(&parser, &word);
            assert_eq!(tree, grammar.tree(&word), "seed {seed}, {word:?}:\n{source}");
            trees += u64::from(tree.is_some());
        }
    }
    assert!(trees > 2 * rounds);
}

#[test]
fn plain_grammars() {
    hold("ab", 1500, 6, |rng| rng.grammar("ab", 0));
}

#[test]
fn grammars_with_groups_and_repeats() {
    hold("ab", 800, 5, |rng| rng.grammar("ab", 1));
}

#[test]
fn repeats_of_ambiguous_elements() {
    hold("ab", 400, 9, |rng| {
        let element = rng.part("ab", 0, 2);
        let list = Part::Repeat(Box::new(Part::Rule(1)), rng.below(2), None);
        Grammar { rules: vec![vec![list], vec![element, rng.part("ab", 0, 1)]] }
    });
}

#[test]
fn the_first_element_of_a_repeat_has_its_longest_first_child() {
    let run = Part::Repeat(Box::new(Part::Letters(vec!['a'])), 0, None);
    let pair = Part::Sequence(vec![Part::Rule(1), Part::Rule(1)]);
    let rules = [pair, run].map(|element| vec![Part::Repeat(Box::new(element), 1, None)]);
    let grammar = Grammar { rules: rules.to_vec() };
    let parser = parser(&grammar.to_glush("G"));
    for word in (0..14).map(|length| "a".repeat(length)) {
        assert_eq!(outline(&parser, &word), grammar.tree(&word), "{word:?}");
    }
}

/// Rules that start and end with repeats of one letter, so that their neighbours can share a run.
#[test]
fn neighbours_that_share_a_run() {
    hold("ab", 600, 9, |rng| {
        let part = |rng: &mut Rng, rule: usize| {
            let later = Part::Rule((rule + 1 + rng.below(2)).min(3));
            match rng.below(6) {
                0 | 1 => Part::Repeat(Box::new(Part::Letters(vec!['a'])), rng.below(2), None),
                2 if rule < 3 => Part::Repeat(Box::new(later), rng.below(2), None),
                3 | 4 if rule < 3 => later,
                _ => rng.part("ab", 0, 1),
            }
        };
        let alternative = |rng: &mut Rng, rule| {
            Part::Sequence((0..1 + rng.below(3)).map(|_| part(rng, rule)).collect())
        };
        let rule = |rule| (0..1 + rng.below(2)).map(|_| alternative(rng, rule)).collect();
        Grammar { rules: (0..4).map(rule).collect() }
    });
}

#[test]
fn a_shared_run_takes_work_in_proportion_to_its_length() {
    let parser = parser(
        r#"#[glush(work = 1000)] pub grammar G {
            list = ws "[" ws (list (comma list)*)? ws "]" ws; comma = ws "," ws; ws = " "*;
        }"#,
    );
    let [gap, dots] = [" ", "."].map(|letter| letter.repeat(2000));
    let (full, empty) = (format!("(2.0 {dots})"), "(2.0 )");
    let inner = format!("(0.0 {empty}.{full}{empty}.{full})");
    assert_eq!(
        outline(&parser, &["[", "[", "]", ",", "[", "]", "]"].join(&gap)),
        Some(format!("(0.0 {empty}.{full}{inner}(1.0 {empty}.{full}){inner}{empty}.{empty})"))
    );
}

#[test]
fn bracket_grammars() {
    hold("()[]ab", 200, 10, Rng::bracket_grammar);
}

#[test]
fn a_long_fork_survives_the_collection_of_its_garbage() {
    let parser = parser(r#"pub grammar G { s = x* "!" | y* "?"; x = "a" | "a" "a"; y = "a"; }"#);
    let word = "a".repeat(9001);
    let pairs = "(1.1 ..)".repeat(4500);
    assert_eq!(outline(&parser, &(word.clone() + "!")), Some(format!("(0.0 {pairs}(1.0 .).)")));
    assert_eq!(outline(&parser, &(word + "?")), Some(format!("(0.1 {}.)", "(2.0 .)".repeat(9001))));
}

#[test]
fn dense_ambiguity_ends_at_a_limit() {
    for (option, limit) in [("work = 100000", "work"), ("memory = 100000", "memory")] {
        let source = format!(r#"#[glush({option})] pub grammar G {{ s = s s s | s s | "a"; }}"#);
        let compiled = harness::text("glush", &source, Some(Engine::Glr)).unwrap();
        assert!(harness::accepts(&compiled, "a".repeat(20)));
        assert_eq!(compiled.machine.check(&[b'a'; 5000]).unwrap_err().limit(), Some(limit));
    }
}

/// A grammar of operators with random shapes, and a random precedence for most of them.
fn operators(rng: &mut Rng) -> (Grammar, Vec<Option<Precedence>>) {
    let kinds = [Associativity::Left, Associativity::Right, Associativity::Nonassoc];
    let levels = [0, 1, 2].map(|level| Precedence { level, associativity: *rng.pick(&kinds) });
    let (mut alternatives, mut precedences) = (vec![Part::Letters(vec!['a'])], vec![None]);
    for _ in 0..2 + rng.below(3) {
        let shapes = ["e.e", "e.e", "e.e", ".e", "e.", "e..e", "e.e.e", ".e.", "ee"];
        let shape = rng.pick(&shapes).chars();
        let part = |symbol| match symbol {
            'e' => Part::Rule(0),
            _ => Part::Letters(vec![rng.letter("+-*/!^<>")]),
        };
        alternatives.push(Part::Sequence(shape.map(part).collect()));
        precedences.push((rng.below(6) != 0).then(|| *rng.pick(&levels)));
    }
    (Grammar { rules: vec![alternatives] }, precedences)
}

/// The tables settle most grammars, and must agree with the copies, which settle all.
#[test]
fn precedence_in_the_tables_is_precedence_in_the_rules() {
    let mut by_tables = 0;
    for seed in 0..400 {
        let rng = &mut Rng::new(seed);
        let (grammar, precedences) = operators(rng);
        let source = grammar.to_glush("G");
        let mut language = harness::text("glush", &source, Some(Engine::Glr)).unwrap().language;
        let Body::Grammar(rules) = &mut language.body else { unreachable!() };
        rules.rules[0].precedences = precedences.clone();
        let parser = Parser::of(&language, arena()).unwrap();
        by_tables += usize::from(parser.glr.labels.is_empty());
        let budget = &mut Budget::new(&Limits::default());
        let settled = parser.ranked.settle_all(budget).unwrap();
        let copies = Grammar {
            rules: settled
                .cfg
                .by_left()
                .iter()
                .map(|own| {
                    own.iter()
                        .map(|&production| {
                            let part = |symbol: &Symbol| match symbol {
                                Symbol::Nonterminal(rule) => Part::Rule(rule.index()),
                                Symbol::Terminal(set) => Part::Letters(vec![
                                    char::from_u32(set.first().unwrap()).unwrap(),
                                ]),
                            };
                            Part::Sequence(
                                settled.cfg.productions[production]
                                    .right
                                    .iter()
                                    .map(part)
                                    .collect(),
                            )
                        })
                        .collect()
                })
                .collect(),
        };
        let mut names = Vec::new();
        for (rule, own) in settled.cfg.by_left().iter().enumerate() {
            for (index, &production) in own.iter().enumerate() {
                names.push((
                    format!("({rule}.{index} "),
                    format!("[0.{} ", settled.origins[production]),
                ));
            }
        }
        let rename = |tree: String| {
            names.iter().fold(tree, |tree, (from, to)| tree.replace(from, to)).replace('[', "(")
        };
        let rejects_chains =
            precedences.iter().flatten().any(|it| it.associativity == Associativity::Nonassoc);
        for _ in 0..12 {
            let word = rng.likely_word(&grammar, "a", 11);
            let tree = outline(&parser, &word);
            let context = format!("seed {seed}, {word:?}, {precedences:?}:\n{source}");
            assert_eq!(tree, copies.tree(&word).map(rename), "{context}");
            assert!(rejects_chains || tree.is_some() == grammar.accepts(&word), "{context}");
        }
    }
    assert!((100..350).contains(&by_tables), "{by_tables}");
}
