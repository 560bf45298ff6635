//! Yacc files against Bison: its report has the tables, which a plain LR parser runs here.

use std::collections::BTreeMap;
use std::io::Write;
use std::process::Command;

use glush_compiler::language::grammar::nodes;
use glush_compiler::machine::shape;
use glush_compiler::pipeline::Compiled;
use glush_course::run;
use glush_notations::options::Engine;
use glush_test_support::{Rng, corpus};

use crate::harness::{self, accepts, arena};

#[derive(Clone, Copy)]
enum Action {
    Shift(usize),
    Reduce(usize),
    Accept,
    Error,
}

#[derive(Default)]
struct Tables {
    /// The left side and the length of each rule, by its number.
    rules: BTreeMap<usize, (String, usize)>,
    /// A move on a nonterminal counts as a shift.
    states: Vec<BTreeMap<String, Action>>,
    has_conflicts: bool,
}

/// The rule, start and end of each node, in preorder.
type Nodes = Vec<(String, usize, usize)>;

fn has_bison(test: &str) -> bool {
    let found = Command::new("bison").arg("--version").output().is_ok();
    if !found {
        // The test harness hides `eprintln!`, but not this.
        let notice = format!("{test}: skipped, as Bison is not installed\n");
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
    }
    found
}

impl Tables {
    /// None if the language is empty, which Bison refuses, or if its IELR fails an assertion, as that of 3.8 can.
    fn of(text: &str) -> Option<Self> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("g.y"), text).unwrap();
        let mut bison = Command::new("bison");
        bison.args(["-Wnone", "--report=state", "g.y"]).env("LC_ALL", "C");
        let ran = bison.current_dir(folder.path()).output().unwrap();
        let errors = String::from_utf8_lossy(&ran.stderr);
        if errors.contains("does not derive any sentence") || errors.contains("AnnotationList") {
            return None;
        }
        assert!(ran.status.success(), "{errors}\n{text}");
        let report = std::fs::read_to_string(folder.path().join("g.output")).unwrap();
        // The report calls a token by its alias.
        Some(Self::read(&report.replace("\"bee\"", "'b'")))
    }

    fn read(report: &str) -> Self {
        let (mut tables, mut in_grammar, mut left) = (Self::default(), false, "");
        for line in report.lines() {
            let words: Vec<&str> = line.split_whitespace().collect();
            if line.starts_with(char::is_alphabetic) {
                in_grammar = line == "Grammar";
            }
            let action = match words[..] {
                [number, head, ref right @ ..] if in_grammar => {
                    left = head.strip_suffix(':').unwrap_or(left);
                    let length = right.iter().filter(|it| !["%empty", "ε"].contains(it)).count();
                    tables.rules.insert(number.parse().unwrap(), (left.to_owned(), length));
                    continue;
                }
                ["State", _] => {
                    tables.states.push(BTreeMap::new());
                    continue;
                }
                [_, "[reduce", ..] => {
                    tables.has_conflicts = true;
                    continue;
                }
                [.., "go", "to", "state", to] => Action::Shift(to.parse().unwrap()),
                [_, "reduce", "using", "rule", rule, _] => Action::Reduce(rule.parse().unwrap()),
                ["$default", "accept"] => Action::Accept,
                [_, "error", "(nonassociative)"] => Action::Error,
                _ => continue,
            };
            let state = tables.states.last_mut().unwrap();
            // An error overrides a reduction that is listed too.
            if !matches!(state.get(words[0]), Some(Action::Error)) {
                state.insert(words[0].to_owned(), action);
            }
        }
        tables
    }

    /// None if the word is rejected, or if the parser reduces for ever.
    fn parse(&self, word: &str) -> Option<Nodes> {
        // Each entry is a state, where its symbol starts, and the nodes of that symbol.
        let (mut stack, mut at) = (vec![(0, 0, Nodes::new())], 0);
        for _ in 0..2_000 {
            let ahead = word.chars().nth(at).map_or("$end".to_owned(), |it| format!("'{it}'"));
            let state = &self.states[stack.last()?.0];
            match *state.get(&ahead).or(state.get("$default"))? {
                Action::Shift(to) => {
                    stack.push((to, at, Nodes::new()));
                    at += 1;
                }
                Action::Reduce(rule) => {
                    let (left, length) = &self.rules[&rule];
                    let children = stack.split_off(stack.len() - length);
                    let start = children.first().map_or(at, |child| child.1);
                    let own = (!left.contains('@')).then(|| (left.clone(), start, at));
                    let nodes = own.into_iter().chain(children.into_iter().flat_map(|it| it.2));
                    let Action::Shift(to) = self.states[stack.last()?.0][left] else { panic!() };
                    stack.push((to, start, nodes.collect()));
                }
                Action::Accept => return Some(stack.swap_remove(1).2),
                Action::Error => return None,
            }
        }
        None
    }
}

fn nodes(compiled: &Compiled<'static>, word: &str) -> Option<Nodes> {
    let parser = compiled.parser().unwrap();
    let shape = shape::shape(&nodes::Nodes::of(&compiled.language).unwrap(), &parser, arena());
    let tree = run::parse(&parser, &shape, word.as_bytes()).ok()?;
    Some(tree.nodes().map(|it| (it.rule().to_owned(), it.span().start, it.span().end)).collect())
}

/// Shuffled rules with mid-rule actions and an alias. The start uses rules in several contexts,
/// which is where LALR(1) and LR(1) differ.
fn random_grammar(rng: &mut Rng) -> String {
    let mut text = "%start s\n%token P 'b' \"bee\"\n".to_owned();
    let mut tokens = vec!["'a'", *rng.pick(&["'b'", "\"bee\""]), "'c'", "P"];
    while !tokens.is_empty() {
        let kind = rng.pick(&["%left", "%left", "%right", "%nonassoc", "%precedence", "%token"]);
        let token = tokens.swap_remove(rng.below(tokens.len()));
        if *kind != "%token" {
            text += &format!("{kind} {token}\n");
        }
    }
    let letters = ["'a'", "'b'", "'c'"];
    let mut rules = vec!["t: 'a';".to_owned(), format!("u: {};", rng.pick(&letters))];
    for before in letters {
        rules.push(format!("s: {before} {} {};", rng.pick(&["t", "u"]), rng.pick(&letters)));
    }
    for _ in 0..2 + rng.below(4) {
        let symbols = ["s", "t", "t", "u", "'a'", "'a'", "'a'", "'b'", "\"bee\"", "'c'", "{}"];
        let right: Vec<_> = (0..rng.below(4)).map(|_| *rng.pick(&symbols)).collect();
        let (left, end) = (rng.pick(&["s", "t", "t", "u"]), rng.pick(&["", "", "{}", "%prec P"]));
        rules.push(format!("{left}: {} {end};", right.join(" ")));
    }
    text += "%%\n";
    while !rules.is_empty() {
        text += &(rules.swap_remove(rng.below(rules.len())) + "\n");
    }
    text
}

#[test]
fn random_grammars_have_bisons_verdicts_and_trees() {
    if !has_bison("random_grammars_have_bisons_verdicts_and_trees") {
        return;
    }
    let mut words = vec![String::new()];
    for shorter in 0..121 {
        words.extend(['a', 'b', 'c'].map(|letter| format!("{}{letter}", words[shorter])));
    }
    let (mut trees, mut rejections, mut differences) = (0, 0, 0);
    for seed in 0..80 {
        let (grammar, mut results) = (random_grammar(&mut Rng::new(seed)), Vec::new());
        for kind in ["lalr", ["ielr", "canonical-lr"][seed as usize % 2]] {
            let text = format!("%define lr.type {kind}\n{grammar}");
            let Some(tables) = Tables::of(&text) else { continue };
            let [glr, cyk] =
                [Engine::Glr, Engine::Cyk].map(|it| harness::text("y", &text, Some(it)).unwrap());
            // Where a rule can derive itself, Glush chooses the tree in its own way.
            let is_cyclic = !glr.parser().unwrap().glr.cyclic_rules.is_empty();
            let parsed: Vec<_> = words.iter().map(|word| tables.parse(word)).collect();
            for (word, expected) in words.iter().zip(&parsed) {
                let is_accepted = accepts(&glr, word);
                assert_eq!(accepts(&cyk, word), is_accepted, "{word:?} in\n{text}");
                // Glush forks where Bison guesses, so it can accept more.
                if expected.is_some() || !tables.has_conflicts {
                    assert_eq!(is_accepted, expected.is_some(), "{word:?} in\n{text}");
                    rejections += usize::from(!is_accepted);
                }
                if expected.is_some() && !is_cyclic {
                    assert_eq!(nodes(&glr, word), *expected, "{word:?} in\n{text}");
                    trees += 1;
                }
            }
            results.push(parsed);
        }
        differences += usize::from(results.first() != results.last());
    }
    assert!(
        trees > 300 && rejections > 3_000 && differences > 3,
        "{trees} {rejections} {differences}"
    );
}

/// PostgreSQL's grammar has millions of canonical states.
#[test]
fn published_grammars_fit_the_limits_as_lr1() {
    let Some(corpus) = corpus("published_grammars_fit_the_limits_as_lr1") else { return };
    for (file, input) in [
        ("c11.y", "INT IDENTIFIER ( VOID ) { IF ( IDENTIFIER ) RETURN I_CONSTANT ; ELSE ; }"),
        ("postgres16.y", "SELECT IDENT + ICONST * ICONST FROM IDENT WHERE IDENT = SCONST"),
    ] {
        let text = std::fs::read_to_string(corpus.join("grammars/yacc").join(file)).unwrap();
        let [lalr, lr1] = ["", "%define lr.type canonical-lr\n"]
            .map(|head| nodes(&harness::text("y", &format!("{head}{text}"), None).unwrap(), input));
        assert!(lalr.is_some() && lalr == lr1, "{file}");
    }
}

#[test]
fn the_earlier_reduction_wins_and_an_action_makes_no_node() {
    for (text, input, expected) in [
        ("%% s: a | b; a: 'q'; b: 'x'; a: 'x';", "x", &[("s", 0, 1), ("b", 0, 1)][..]),
        ("%% s: a 'x' | {} 'x'; a: ;", "x", &[("s", 0, 1)]),
        ("%start s %% a: ; s: {} 'x' | a 'x';", "x", &[("s", 0, 1), ("a", 0, 0)]),
        ("%% s: t t; t: {} 'x' {} {};", " x x ", &[("s", 1, 4), ("t", 1, 2), ("t", 3, 4)]),
    ] {
        let found = nodes(&harness::text("y", text, None).unwrap(), input).unwrap();
        let found: Vec<_> = found.iter().map(|it| (it.0.as_str(), it.1, it.2)).collect();
        assert_eq!(found, expected, "{text}");
    }
}
