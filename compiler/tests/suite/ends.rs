//! `r"$"` in rules and `~`, against their definitions.

use std::collections::BTreeSet;

use glush_automata::regex::Unit;
use glush_automata::regex::word::encode;
use glush_automata::support::Budget;
use glush_compiler::ambiguity;
use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::machine::shape;
use glush_compiler::pipeline::Compiled;
use glush_course::run;
use glush_grammars::shortlex::Shortlex;
use glush_notations::options::Engine;
use glush_runtime::ErrorKind;
use glush_test_support::Rng;

use crate::harness::{self, accepts};
use crate::tree_oracle::nodes;

const RULES: usize = 3;

enum Part {
    Letter(char),
    /// A letter right after another.
    Adjacent(char),
    End,
    Rule(usize),
    /// The same as what it holds, written as one regex.
    Regex(Box<Part>),
    Sequence(Vec<Part>),
    Choice(Vec<Part>),
    Repeat(Box<Part>, usize, Option<usize>),
}

/// What a random part may hold, besides letters.
#[derive(Clone, Copy)]
struct Menu {
    rules: bool,
    regexes: bool,
    adjacency: bool,
}

/// Letters, each with whether a space stands before it.
type Input = [(char, bool)];

impl Part {
    fn random(rng: &mut Rng, depth: usize, menu: Menu) -> Self {
        let mut parts = |count| (0..count).map(|_| Self::random(rng, depth - 1, menu)).collect();
        match depth {
            0 => {}
            3 => return Self::Choice(parts(2)),
            _ => return Self::compound(rng, depth, menu),
        }
        let letter = ['a', 'b'][rng.below(2)];
        match rng.below(8) {
            0 => Self::End,
            1 | 2 if menu.rules => Self::Rule(rng.below(RULES)),
            3 | 4 if menu.adjacency => Self::Adjacent(letter),
            3 if menu.regexes => {
                let plain = Menu { rules: false, regexes: false, adjacency: false };
                Self::Regex(Self::random(rng, 2, plain).into())
            }
            _ => Self::Letter(letter),
        }
    }

    fn compound(rng: &mut Rng, depth: usize, menu: Menu) -> Self {
        let (kind, (min, max)) =
            (rng.below(6), [(0, None), (1, None), (0, Some(1)), (2, Some(3))][rng.below(4)]);
        let mut part = |depth| Self::random(rng, depth, menu);
        match kind {
            0 => part(0),
            1 => Self::Choice(vec![part(depth - 1), part(0)]),
            2 => Self::Repeat(part(depth - 1).into(), min, max),
            3 => Self::Sequence(vec![part(0), part(depth - 1), part(0)]),
            _ => Self::Sequence(vec![part(depth - 1), part(depth - 1)]),
        }
    }

    fn written(&self, in_regex: bool) -> String {
        let joined = |parts: &[Self], between: &str| {
            let each: Vec<_> = parts.iter().map(|part| part.written(in_regex)).collect();
            format!("({})", each.join(between))
        };
        match self {
            Self::Letter(letter) if in_regex => letter.to_string(),
            Self::Letter(letter) => format!("'{letter}'"),
            Self::Adjacent(letter) => format!("(~ '{letter}')"),
            Self::End => if in_regex { "$" } else { "r\"$\"" }.to_owned(),
            Self::Rule(rule) => format!("r{rule}"),
            Self::Regex(body) => format!("r\"{}\"", body.written(true)),
            Self::Sequence(parts) => joined(parts, if in_regex { "" } else { " " }),
            Self::Choice(parts) => joined(parts, "|"),
            Self::Repeat(body, min, max) => {
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                format!("({}){{{min},{max}}}", body.written(in_regex))
            }
        }
    }

    /// A bit for each place at which it can end, if it starts at one of `starts`.
    fn ends(&self, starts: u32, input: &Input, rules: &[Vec<u32>]) -> u32 {
        let each = |end: &dyn Fn(usize) -> u32| {
            (0..=input.len()).filter(|at| starts >> at & 1 == 1).fold(0, |all, at| all | end(at))
        };
        match self {
            Self::Letter(letter) => {
                each(&|at| u32::from(input.get(at).is_some_and(|it| it.0 == *letter)) << (at + 1))
            }
            Self::Adjacent(letter) => each(&|at| {
                u32::from(at > 0 && input.get(at) == Some(&(*letter, false))) << (at + 1)
            }),
            Self::End => starts & 1 << input.len(),
            Self::Rule(rule) => each(&|at| rules[*rule][at]),
            Self::Regex(body) => body.ends(starts, input, rules),
            Self::Sequence(parts) => parts.iter().fold(starts, |at, it| it.ends(at, input, rules)),
            Self::Choice(parts) => {
                parts.iter().fold(0, |all, it| all | it.ends(starts, input, rules))
            }
            Self::Repeat(body, min, max) => {
                let places =
                    std::iter::successors(Some(starts), |&at| Some(body.ends(at, input, rules)));
                places
                    .take(max.unwrap_or(min + input.len()) + 1)
                    .skip(*min)
                    .fold(0, |all, at| all | at)
            }
        }
    }
}

/// The least fixed point of the places where each rule can end.
fn derives(bodies: &[Part], input: &Input) -> bool {
    let mut rules = vec![vec![0; input.len() + 1]; RULES];
    loop {
        let row =
            |body: &Part| (0..=input.len()).map(|at| body.ends(1 << at, input, &rules)).collect();
        let next: Vec<Vec<u32>> = bodies.iter().map(row).collect();
        if next == rules {
            return rules[0][0] >> input.len() == 1;
        }
        rules = next;
    }
}

fn grammar(seed: u64, menu: Menu, lines: &str) -> (Vec<Part>, String) {
    let rng = &mut Rng::new(seed);
    let bodies: Vec<Part> = (0..RULES).map(|_| Part::random(rng, 3, menu)).collect();
    let rule = |(at, body): (usize, &Part)| format!("r{at} = {};", body.written(false));
    let rules: String = bodies.iter().enumerate().map(rule).collect();
    (bodies, format!("grammar G {{ {lines} {rules} }}"))
}

/// All inputs of up to `most` of these letters, the shortest first.
fn inputs(letters: &[(char, bool)], most: usize) -> Vec<Vec<(char, bool)>> {
    let mut all = vec![Vec::new()];
    for at in 0.. {
        if all[at].len() == most {
            break;
        }
        letters.iter().for_each(|&letter| all.push([&all[at][..], &[letter]].concat()));
    }
    all
}

fn text(input: &Input) -> String {
    input
        .iter()
        .map(|&(letter, is_apart)| format!("{}{letter}", if is_apart { " " } else { "" }))
        .collect()
}

fn hold(compiled: &Compiled<'static>, text: &str, verdict: bool, source: &str) {
    assert_eq!(accepts(compiled, text), verdict, "{text:?}\n{source}");
    assert_eq!(harness::check(compiled, text, 1).is_ok(), verdict, "{text:?}\n{source}");
}

#[test]
fn every_engine_and_the_plain_grammar_know_the_end() {
    let (inputs, mut built) = (inputs(&[('a', false), ('b', false)], 4), BTreeSet::new());
    for seed in 0..80 {
        let (bodies, source) =
            grammar(seed, Menu { rules: true, regexes: true, adjacency: false }, "");
        let verdicts: Vec<_> = inputs.iter().map(|it| (text(it), derives(&bodies, it))).collect();
        for &engine in Engine::ALL.iter() {
            let compiled = match harness::text("glush", &source, Some(engine)) {
                Err(message) if message.contains("engine cannot take") => continue,
                compiled => compiled.unwrap_or_else(|message| panic!("{message}")),
            };
            built.extend(compiled.parser().unwrap().lowered.end.map(|_| engine.name()));
            verdicts.iter().for_each(|(text, verdict)| hold(&compiled, text, *verdict, &source));
        }
        let compiled = harness::glush(&source);
        let parser = compiled.parser().unwrap();
        let shape =
            shape::shape(&Nodes::of(&compiled.language).unwrap(), &parser, harness::arena());
        for (text, verdict) in &verdicts {
            let error = run::parse(&parser, &shape, text.as_bytes()).err().map(|it| it.kind());
            assert!(
                error.is_none() == *verdict && error != Some(ErrorKind::Limit),
                "{text}\n{source}"
            );
        }
        let wanted: Vec<&str> = verdicts.iter().filter(|it| it.1).map(|it| it.0.as_str()).collect();
        let (budget, mut words) = (&mut Budget::new(&Default::default()), Vec::new());
        let cfg = compiled.language.plain_grammar(budget).unwrap();
        Shortlex::new(&cfg, budget).unwrap().first(wanted.len() + 1, &mut words, budget).unwrap();
        words.retain(|word| word.len() <= 4);
        let words = words.iter().map(|it| String::from_utf8(encode(it, Unit::Char)).unwrap());
        assert_eq!(words.collect::<Vec<_>>(), wanted, "{source}");
    }
    assert_eq!(built.len(), Engine::ALL.len());
}

#[test]
fn with_a_lexer_the_end_comes_after_what_is_skipped() {
    let inputs = inputs(&[('a', false), ('b', true)], 4);
    for seed in 0..60 {
        let menu = Menu { rules: true, regexes: false, adjacency: false };
        let (bodies, source) = grammar(seed, menu, "skip ' ';");
        for engine in [None, Some(Engine::Cyk)] {
            let compiled = harness::text("glush", &source, engine).unwrap();
            for input in &inputs {
                hold(&compiled, &(text(input) + " "), derives(&bodies, input), &source);
            }
        }
    }
}

#[test]
fn adjacent_tokens_have_nothing_between_them() {
    let inputs = inputs(&[('a', false), ('b', false), ('a', true), ('b', true)], 3);
    for seed in 0..60 {
        let menu = Menu { rules: true, regexes: false, adjacency: true };
        let (bodies, source) = grammar(seed, menu, "skip ' ';");
        let compiled = harness::glush(&format!("{source} pub Named = G;"));
        inputs.iter().for_each(|it| hold(&compiled, &text(it), derives(&bodies, it), &source));
    }
}

fn tree(compiled: &Compiled<'static>, input: &str) -> String {
    let nodes = nodes(compiled, input).unwrap().into_iter().skip(1);
    nodes.map(|it| format!("{}{:?}", it.name, it.span)).collect::<Vec<_>>().join(" ")
}

#[test]
fn adjacent_tokens_keep_their_nodes_and_their_precedence() {
    let compiled = harness::glush(
        r#"grammar G {
            skip " "; token n = r"[a-z]"; left ">"; left SHIFT; left "."; 
            e = e ">" e | e ">" ~ ">" e %prec SHIFT | e ~ "." ~ n | n;
        }"#,
    );
    assert_eq!(tree(&compiled, "a>b >>c"), "e0..1 n0..1 e2..7 e2..3 n2..3 e6..7 n6..7");
    assert_eq!(tree(&compiled, "a.b"), "e0..1 n0..1 n2..3");
    assert!(["a > > b", "a .b", "a. b"].iter().all(|input| !accepts(&compiled, input)));
}

#[test]
fn a_line_may_end_with_the_input() {
    for lines in [
        r#"word = r"[a-z]+"; eol = r"\n|$";"#,
        r#"token word = r"[a-z]+"; eol = r"\n|\z";"#,
        r#"token word = r"[a-z]+"; token eol = "\n" | r"$";"#,
        r#"token word = r"[a-z]+"; token eof = r"$"; eol = "\n" | eof;"#,
    ] {
        let options = r#"#[glush(conflicts = 0, nodes(line), deny_ambiguity)]"#;
        let compiled = harness::glush(&format!(
            "{options} grammar G {{ file = line*; line = word eol; {lines} }}"
        ));
        assert!(compiled.language.lexicon().is_none_or(|lexicon| lexicon.is_plain()));
        assert_eq!(tree(&compiled, "ab\ncd"), "line0..3 line3..5", "{lines}");
        assert_eq!(tree(&compiled, "ab\n"), "line0..3", "{lines}");
    }
}

#[test]
fn precedence_and_restrictions_keep_the_end() {
    let prefix =
        harness::glush(r#"grammar G { left "+"; left "-"; e = "-" e r"$" | e "+" e | "1"; }"#);
    assert!(accepts(&prefix, "-1+1") && accepts(&prefix, "1+-1"));
    let filtered =
        harness::glush(r#"grammar A { s = "(" s (")" | r"$") | ""; } pub B = (A & r"..?") "x"?;"#);
    let verdicts = ["(", "((", "()x", "(x", "(()"].map(|input| accepts(&filtered, input));
    assert_eq!(verdicts, [true, true, true, false, false]);
}

#[test]
fn only_real_ambiguity_is_found() {
    let find = |rules: &str| {
        let compiled = harness::glush(&format!("grammar G {{ {rules} }}"));
        ambiguity::find(&compiled.language, &compiled.parser().unwrap()).map(|it| it.quoted)
    };
    assert_eq!(find(r#"s = x "b" | y "b"; x = "a" r"$"; y = "a";"#), None);
    assert_eq!(find(r#"s = x "b"? | y "b"?; x = "a" r"$"; y = "a";"#).unwrap(), "\"a\"");
}

#[test]
fn misuses_are_refused() {
    for (rules, message) in [
        (r#"skip " "; s = "a" ~ s;"#, "put the `~` into that rule"),
        (r#"skip " "; s = "a" ~ "b"*;"#, "inside the repeat"),
        (r#"skip " "; s = "a" ~ ("b" "c");"#, "only a token or a choice of tokens"),
        (r#"skip " "; s = "a" ~ r"b|$";"#, "the end of the input"),
        (r#"s = "a" ~;"#, "expected a literal"),
        (r#"s = r"a$" - "b";"#, "`$` cannot stand under"),
        (r#"s = r"a(?m:$)";"#, "cannot hold an assertion"),
    ] {
        let error = harness::text("glush", &format!("grammar G {{ {rules} }}"), None).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
    assert!(accepts(&harness::glush(r#"grammar G { s = "a" ~ s* ~ "b"; }"#), "aabb"));
    assert!(accepts(&harness::glush(r#"grammar G { s = t; token t = "a" ~ "b"+; }"#), "abb"));
}
