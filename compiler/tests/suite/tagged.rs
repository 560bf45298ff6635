//! Tagged automata against the parser, and `nodes(…)` against the whole tree.

use std::ops::Range;

use glush_compiler::language::Body;
use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::machine::direct::{Machine, Move};
use glush_compiler::machine::tagged::Tagged;
use glush_compiler::machine::tagged::tagger::{Step, Tagger};
use glush_compiler::pipeline::Compiled;
use glush_course::run::{NamedTree, Run, TreeMaker};
use glush_notations::options::Engine;
use glush_runtime::Visit;
use glush_test_support::{Grammar, Part, Rng, corpus};

use crate::harness::{self, arena};

/// The nodes below the root, as they end.
type Ended = Vec<(&'static str, Range<usize>)>;

fn ended(tree: &NamedTree<'_>) -> Ended {
    let leave = |visit| match visit {
        Visit::Leave(node) if node != tree.root() => Some((node.rule(), node.span())),
        _ => None,
    };
    tree.walk().filter_map(leave).collect()
}

/// The nodes that are `kept`, and the root, with a bracket at each end.
fn outline(tree: &NamedTree<'_>, kept: impl Fn(&str) -> bool) -> String {
    let write = |visit| match visit {
        Visit::Enter(node) if node == tree.root() || kept(node.rule()) => {
            format!("({} {:?}", node.rule(), node.span())
        }
        Visit::Leave(node) if node == tree.root() || kept(node.rule()) => ")".to_owned(),
        _ => String::new(),
    };
    tree.walk().map(write).collect()
}

fn maker(compiled: &Compiled<'static>) -> TreeMaker {
    TreeMaker::of(&compiled.language, arena(), || compiled.parser()).unwrap()
}

/// What the code of `tagger` does.
fn visit(tagger: &Tagger<'_>, names: &[&'static str], input: &[u8]) -> Option<Ended> {
    let (mut registers, mut starts) = (vec![0; tagger.registers], vec![0; names.len()]);
    let mut nodes = Vec::new();
    let mut act = |action, here| {
        for step in tagger.steps(action) {
            let (Step::Open(_, place) | Step::Close(_, place) | Step::Save(_, place)) = step;
            let at = place.map_or(here, |register| registers[register]);
            match step {
                Step::Open(kind, _) => starts[kind.index()] = at,
                Step::Close(kind, _) => nodes.push((names[kind.index()], starts[kind.index()]..at)),
                Step::Save(register, _) => registers[register] = at,
            }
        }
    };
    let (mut state, mut at) = (tagger.start, 0);
    while at < input.len() {
        let (class, length) = tagger.alphabet.classify(input, at);
        let Move { effect, to } = tagger.on(state, class)?;
        effect.into_iter().for_each(|action| act(action, at));
        (state, at) = (to?, at + length);
    }
    act(tagger.endings[state.index()]?, at);
    Some(nodes)
}

/// Rules that name only later ones.
fn layered(rng: &mut Rng) -> Grammar {
    fn shift(part: Part, by: usize) -> Part {
        let all = |parts: Vec<Part>| parts.into_iter().map(|part| shift(part, by)).collect();
        match part {
            Part::Rule(rule) => Part::Rule(rule + by),
            Part::Sequence(parts) => Part::Sequence(all(parts)),
            Part::Choice(parts) => Part::Choice(all(parts)),
            Part::Repeat(body, min, max) => Part::Repeat(Box::new(shift(*body, by)), min, max),
            letters @ Part::Letters(_) => letters,
        }
    }
    let count = 2 + rng.below(3);
    let rule = |rule: usize| {
        let alternatives = 0..1 + rng.below(2);
        alternatives.map(|_| shift(rng.part("aé", count - rule - 1, 2), rule + 1)).collect()
    };
    Grammar { rules: (0..count).map(rule).collect() }
}

/// How many trees came from a tagged automaton, and how many from one with registers.
fn hold(rounds: u64, generate: fn(&mut Rng) -> Grammar) -> (usize, usize) {
    let mut counts = (0, 0);
    for seed in 0..rounds {
        let rng = &mut Rng::new(seed);
        let grammar = generate(rng);
        let names = (0..grammar.rules.len()).map(|rule| format!("r{rule}"));
        let listed: Vec<String> = names.filter(|_| rng.below(3) != 0).collect();
        let plain = grammar.to_glush("G");
        let source = format!("#[glush(nodes({}))] {plain}", listed.join(", "));
        let whole = maker(&harness::text("glush", &plain, Some(Engine::Glr)).unwrap());
        let compiled = harness::glush(&source);
        let (language, sparse) = (&compiled.language, maker(&compiled));
        let (nodes, Body::Grammar(rules)) = (Nodes::of(language).unwrap(), &language.body) else {
            panic!("it is a grammar");
        };
        let tagged = Tagged::of(language, &nodes, arena()).ok();
        let tagger = tagged.and_then(|tagged| tagged.tagger(language, arena()).ok());
        for word in (0..8).map(|_| rng.likely_word(&grammar, "aé", 10)) {
            let (input, context) = (word.as_bytes(), format!("seed {seed}, {word:?}:\n{source}"));
            let tree = sparse.parse(input);
            assert_eq!(tree.as_ref().err(), compiled.machine.check(input).as_ref().err());
            let is_listed = |name: &str| listed.iter().any(|it| it == name);
            let expected = whole.parse(input).ok().map(|tree| outline(&tree, is_listed));
            let tree = tree.ok();
            assert_eq!(tree.as_ref().map(|tree| outline(tree, |_| true)), expected, "{context}");
            let found = tree.as_ref().map(ended);
            if let (TreeMaker::Tagged(_, names, _), Some(tagger)) = (&sparse, &tagger) {
                assert_eq!(visit(tagger, names, input), found, "{context}");
            }
            let Some(found) = found else { continue };
            for field in nodes.fields(rules) {
                let count = found.iter().filter(|node| node.0 == field.name).count();
                assert!(count == 1 || count == 0 && !field.is_required, "{context}");
            }
            counts.0 += usize::from(matches!(sparse, TreeMaker::Tagged(..)));
            counts.1 += usize::from(tagger.as_ref().is_some_and(|it| it.registers > 0));
        }
    }
    counts
}

#[test]
fn tagged_automata_give_the_parsers_trees() {
    let (traced, with_registers) = hold(500, layered);
    assert!(traced > 2000 && with_registers > 200, "only {traced} and {with_registers}");
}

#[test]
fn recursive_grammars_leave_out_the_nodes_that_are_not_listed() {
    let (traced, _) = hold(200, |rng| rng.grammar("aé", 1));
    assert!(traced > 0);
}

#[test]
fn a_rule_that_is_repeated_no_times_needs_no_automaton() {
    let compiled = harness::text("abnf", "s = 0t u\nt = \"a\" t\nu = \"b\"\n", None).unwrap();
    assert_eq!(ended(&maker(&compiled).parse(b"b").unwrap()), [("u", 0..1)]);
}

#[test]
fn a_name_that_is_no_rule_gets_a_suggestion() {
    let source = r#"#[glush(nodes(hots))] grammar G { s = host; host = "a"; }"#;
    let message = harness::text("glush", source, None).unwrap_err();
    assert!(message.contains("did you mean `host`?"), "{message}");
}

#[test]
fn a_megabyte_of_cookie_parses() {
    let Some(corpus) = corpus("a_megabyte_of_cookie_parses") else { return };
    let [own, with] =
        ["rfc9112", "rfc9110"].map(|it| corpus.join(format!("grammars/abnf/{it}.abnf")));
    let source =
        format!("grammar G = include({own:?}, start = \"field-line\", with = [{with:?}]);");
    let mut compiled = harness::glush(&source);
    let line = format!("Cookie: {} ", "id=42; ".repeat(150_000) + "z=1");
    let value = ("field-value", 8..line.len() - 1);
    assert!(ended(&maker(&compiled).parse(line.as_bytes()).unwrap()).contains(&value));
    compiled.language.options.nodes = Some(vec!["field_name".into(), "field_value".into()]);
    let nodes = ended(&maker(&compiled).parse(line.as_bytes()).unwrap());
    assert_eq!(nodes, [("field-name", 0..6), value]);
}
