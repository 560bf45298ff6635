//! Each form of a grammar has its shape and, written and read back, its language.

use glush_automata::regex::Unit;
use glush_automata::support::{Budget, Limit, Limits};
use glush_course::grammars::stages::Stage;
use glush_course::grammars::{stages, top_down};
use glush_course::notation::write;
use glush_grammars::{Cfg, Production, Symbol, chomsky};
use glush_notations::options::Engine;
use glush_test_support::{Grammar, Rng, words};

use crate::harness;

fn budget() -> Budget {
    Budget::new(&Limits::default())
}

fn read(extension: &str, text: &str) -> Cfg {
    let compiled = harness::text(extension, text, Some(Engine::Glr));
    compiled
        .unwrap_or_else(|error| panic!("{error}"))
        .language
        .plain_grammar(&mut budget())
        .unwrap()
}

fn assert_language(grammar: &Grammar, verdicts: &[(String, bool)], extension: &str, text: &str) {
    let about = format!("{}{text}", grammar.to_glush("G"));
    let read = harness::text(extension, text, Some(Engine::Glr));
    let read = read.unwrap_or_else(|error| panic!("{about}{error}"));
    for (word, accepted) in verdicts {
        assert_eq!(harness::accepts(&read, word), *accepted, "{word:?} in\n{about}");
    }
}

/// The least set that holds the left side of each production that `joins`.
fn closure(cfg: &Cfg, joins: impl Fn(&Production, &[bool]) -> bool) -> Vec<bool> {
    let mut members = vec![false; cfg.nonterminals()];
    while let Some(new) =
        cfg.productions.iter().find(|it| !members[it.left.index()] && joins(it, &members))
    {
        members[new.left.index()] = true;
    }
    members
}

fn all_in(symbols: &[Symbol], members: &[bool]) -> bool {
    symbols.iter().all(|symbol| symbol.nonterminal().is_some_and(|rule| members[rule.index()]))
}

fn is_reduced(cfg: &Cfg) -> bool {
    let productive = closure(cfg, |it, known| it.nonterminals().all(|rule| known[rule.index()]));
    let reachable =
        glush_automata::support::graph::reachable(&cfg.references(), [cfg.start.index()]);
    let mut named = cfg.productions.iter().flat_map(|it| it.nonterminals().chain([it.left]));
    named.all(|rule| productive[rule.index()] && reachable[rule.index()])
}

fn has_no_empty_rule(cfg: &Cfg) -> bool {
    let recurs =
        cfg.productions.iter().flat_map(Production::nonterminals).any(|it| it == cfg.start);
    cfg.productions.iter().all(|it| !it.right.is_empty() || (it.left == cfg.start && !recurs))
}

fn has_no_unit_rule_or_cycle(cfg: &Cfg) -> bool {
    let nullable = closure(cfg, |it, known| all_in(&it.right, known));
    let derives_itself = |production: &Production| {
        let alone = |it: &Production, known: &[bool]| {
            (0..it.right.len()).any(|at| {
                it.right[at].nonterminal().is_some_and(|x| x == production.left || known[x.index()])
                    && all_in(&it.right[..at], &nullable)
                    && all_in(&it.right[at + 1..], &nullable)
            })
        };
        closure(cfg, alone)[production.left.index()]
    };
    let is_unit = |it: &Production| matches!(it.right[..], [Symbol::Nonterminal(_)]);
    !cfg.productions.iter().any(|it| is_unit(it) || derives_itself(it))
}

fn is_proper(cfg: &Cfg) -> bool {
    has_no_empty_rule(cfg) && has_no_unit_rule_or_cycle(cfg)
}

fn is_chomsky(cfg: &Cfg) -> bool {
    let fits = |it: &Production| {
        matches!((it.right.len(), it.nonterminals().count()), (0, 0) | (1, 0) | (2, 2))
    };
    has_no_empty_rule(cfg) && cfg.productions.iter().all(fits)
}

fn is_greibach(cfg: &Cfg) -> bool {
    let fits = |it: &Production| match &it.right[..] {
        [Symbol::Terminal(_), rest @ ..] => it.nonterminals().count() == rest.len(),
        other => other.is_empty(),
    };
    has_no_empty_rule(cfg) && cfg.productions.iter().all(fits)
}

#[test]
fn each_form_of_a_random_grammar_has_its_shape_and_language() {
    type Shape = fn(&Cfg) -> bool;
    for seed in 0..120 {
        let grammar = Rng::new(seed).grammar("ab", usize::from(seed % 6 == 0));
        let cfg = read("glush", &grammar.to_glush("G"));
        let verdict = |word: String| (word.clone(), grammar.accepts(&word));
        let verdicts: Vec<_> = words("ab", 4).into_iter().map(verdict).collect();
        let forms: [(&[Stage], Shape); 6] = [
            (&[Stage::Reduce], is_reduced),
            (Stage::NO_EPSILON, has_no_empty_rule),
            (Stage::no_unit(&cfg), has_no_unit_rule_or_cycle),
            (Stage::PROPER, is_proper),
            (Stage::CHOMSKY, is_chomsky),
            (Stage::GREIBACH, is_greibach),
        ];
        for (stages, has_shape) in forms {
            let form = stages::run(stages, &cfg, &mut budget()).unwrap();
            let text = write::grammar(&form, Unit::Char);
            assert!(has_shape(&form) && is_reduced(&form), "seed {seed}, {stages:?}:\n{text}");
            assert_language(&grammar, &verdicts, "cfg", &text);
        }
        let name = |symbol: &Symbol| symbol.nonterminal().map_or("t", |_| "N").to_owned();
        let staged = stages::run(Stage::CHOMSKY, &cfg, &mut budget()).unwrap();
        let direct = chomsky::normal_form(&cfg, &mut budget()).unwrap();
        assert_eq!(staged.productions, direct.productions, "`show` runs what the compiler runs");
        let gnf = stages::run(Stage::GREIBACH, &cfg, &mut budget()).unwrap();
        let real_time = top_down::real_time(&gnf, &name);
        let silent = real_time.moves.iter().filter(|step| step.on.is_none()).count();
        assert_eq!(silent, usize::from(grammar.accepts("")), "seed {seed}");
        for npda in [top_down::expand_and_match(&cfg, &name), real_time] {
            assert_language(&grammar, &verdicts, "pda", &write::pushdown(&npda, Unit::Char));
        }
    }
}

#[test]
fn what_plain_substitution_makes_exponential_stays_small() {
    let chain = (0..40).map(|n| format!("A{n} -> A{0} a | A{0} b\n", n + 1)).collect::<String>();
    let optional = format!("S -> {}\nA -> a | ε\n", "A b A ".repeat(20) + &"A ".repeat(20));
    for text in [chain + "A40 -> c | A0 c\n", optional] {
        for stages in [Stage::NO_EPSILON, Stage::CHOMSKY, Stage::GREIBACH] {
            let form = stages::run(stages, &read("cfg", &text), &mut budget()).unwrap();
            assert!(form.productions.len() < 2_000, "{} for\n{text}", form.productions.len());
        }
    }
}

#[test]
fn a_greibach_form_past_the_size_limit_is_refused() {
    let mut limits = Limits::default();
    limits.set(Limit::Size, 30);
    let cfg = read("cfg", "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a\n");
    let refusal = stages::run(Stage::GREIBACH, &cfg, &mut Budget::new(&limits)).unwrap_err();
    assert_eq!(refusal.limit, Limit::Size);
}

#[test]
fn the_normal_forms_of_toml_read_back() {
    let Some(corpus) = glush_test_support::corpus("the_normal_forms_of_toml_read_back") else {
        return;
    };
    let toml = harness::file(&corpus.join("grammars/abnf/toml.abnf"), "toml", None).unwrap();
    let cfg = toml.language.plain_grammar(&mut budget()).unwrap();
    let text = "[t]\na.b = [1, {c = 'é'}] # d\n";
    for stages in [Stage::CHOMSKY, Stage::GREIBACH] {
        let form = stages::run(stages, &cfg, &mut budget()).unwrap();
        let read = harness::text("cfg", &write::grammar(&form, Unit::Char), None).unwrap();
        for prefix in text.char_indices().map(|(end, _)| &text[..end]) {
            assert_eq!(
                harness::accepts(&read, prefix),
                harness::accepts(&toml, prefix),
                "{prefix}"
            );
        }
    }
}
