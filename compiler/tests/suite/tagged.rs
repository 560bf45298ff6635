//! Tagged automata against the parser, and `nodes(…)` against the whole tree.

use std::ops::Range;

use glush_compiler::language::Body;
use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::machine::direct::{Machine, Move};
use glush_compiler::machine::tagged::Tagged;
use glush_compiler::machine::tagger::{Place, Step, Tagger};
use glush_compiler::machine::tree;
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
    let (mut registers, mut starts) = (vec![0; tagger.registers], Vec::new());
    let (mut nodes, mut stack) = (Vec::new(), Vec::new());
    let (mut state, mut at) = (tagger.start, 0);
    loop {
        let (mut action, length) = match input.get(at) {
            Some(_) => {
                let (class, length) = tagger.alphabet.classify(input, at);
                let Move { effect, to } = tagger.on(state, class)?;
                state = to.unwrap_or(state);
                (effect, length)
            }
            None => (Some(tagger.endings[state.index()]?), 0),
        };
        while let Some(steps) = action.take().map(|action| tagger.steps(action)) {
            for step in steps {
                let offset = |place: Place| place.map_or(at, |register| registers[register]);
                match step {
                    Step::Open(_, place) => starts.push((offset(place), false)),
                    Step::OpenLast(place) => starts.push((offset(place), true)),
                    Step::Close(kind, place) => {
                        let outermost = starts.iter().rposition(|start| !start.1).unwrap();
                        let closed = starts.drain(outermost..).rev();
                        nodes.extend(closed.map(|it| (names[kind.index()], it.0..offset(place))));
                    }
                    Step::Save(register, place) => registers[register] = offset(place),
                    Step::Push(symbol) => stack.push(symbol),
                    Step::Pop(list) => {
                        let symbol = stack.pop().unwrap();
                        let way = tagger.returns[list].iter().find(|way| way.0 == symbol).unwrap();
                        (action, state) = (Some(way.1), way.2);
                    }
                }
            }
        }
        if length == 0 {
            return Some(nodes);
        }
        at += length;
    }
}

/// Rules that name only later ones.
pub fn layered(rng: &mut Rng, letters: &str) -> Grammar {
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
        alternatives.map(|_| shift(rng.part(letters, count - rule - 1, 2), rule + 1)).collect()
    };
    Grammar { rules: (0..count).map(rule).collect() }
}

/// How many trees came from a trace, from a tagger with registers, and from one with a stack.
fn hold(rounds: u64, letters: &str, generate: fn(&mut Rng) -> Grammar) -> (usize, usize, usize) {
    let mut counts = (0, 0, 0);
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
        let tagged = Tagged::of(&compiled, &nodes).ok();
        let tagger = tagged.and_then(|tagged| tagged.tagger(language, arena()).ok());
        for word in (0..8).map(|_| rng.likely_word(&grammar, letters, 14)) {
            let (input, context) = (word.as_bytes(), format!("seed {seed}, {word:?}:\n{source}"));
            let tree = sparse.parse(input);
            assert_eq!(tree.as_ref().err(), compiled.machine.check(input).as_ref().err());
            let is_listed = |name: &str| listed.iter().any(|it| it == name);
            let expected = whole.parse(input).ok().map(|tree| outline(&tree, is_listed));
            let tree = tree.ok();
            assert_eq!(tree.as_ref().map(|tree| outline(tree, |_| true)), expected, "{context}");
            let found = tree.as_ref().map(ended);
            if let Some(tagger) = &tagger {
                assert_eq!(visit(tagger, tree::names(&nodes, arena()), input), found, "{context}");
            }
            let Some(found) = found else { continue };
            for field in nodes.fields(rules) {
                let count = found.iter().filter(|node| node.0 == field.name).count();
                assert!(count == 1 || count == 0 && !field.is_required, "{context}");
            }
            counts.0 += usize::from(matches!(sparse, TreeMaker::Tagged(..)));
            counts.1 += usize::from(tagger.as_ref().is_some_and(|it| it.registers > 0));
            counts.2 += usize::from(tagger.as_ref().is_some_and(|it| !it.returns.is_empty()));
        }
    }
    counts
}

#[test]
fn tagged_automata_give_the_parsers_trees() {
    let (traced, with_registers, _) = hold(500, "aé", |rng| layered(rng, "aé"));
    assert!(traced > 2000 && with_registers > 200, "only {traced} and {with_registers}");
}

#[test]
fn recursive_grammars_leave_out_the_nodes_that_are_not_listed() {
    let (traced, ..) = hold(300, "aé", |rng| rng.grammar("aé", 1));
    assert!(traced > 0);
}

/// Like JSON, with spaces that neighbours share, and lists as repeats or as tail recursion.
fn nested(rng: &mut Rng) -> Grammar {
    let letter = |letter| Part::Letters(vec![letter]);
    let any = |part| Part::Repeat(Box::new(part), 0, None);
    let mut space = || if rng.below(2) == 0 { Part::Rule(4) } else { Part::Sequence(vec![]) };
    let inside = Part::Repeat(Box::new(Part::Rule(2)), 0, Some(1));
    let array = vec![space(), letter('('), space(), inside, space(), letter(')'), space()];
    let (value, comma) = (Part::Sequence(vec![space(), Part::Rule(0)]), [letter(','), space()]);
    let more = |next| Part::Sequence([&comma[..], &[next]].concat());
    let list = match rng.below(3) {
        0 => vec![Part::Sequence(vec![value.clone(), any(more(value))])],
        1 => vec![Part::Sequence(vec![value.clone(), more(Part::Rule(2))]), value],
        _ => vec![value.clone(), Part::Sequence(vec![value, more(Part::Rule(2))])],
    };
    let (values, spaces) =
        (vec![Part::Rule(1), Part::Rule(1), Part::Rule(3)], vec![any(letter('b'))]);
    Grammar {
        rules: vec![values, vec![Part::Sequence(array)], list, vec![rng.part("a", 0, 1)], spaces],
    }
}

#[test]
fn taggers_with_a_stack_give_the_parsers_trees() {
    let with_stack = hold(200, "ab(),", nested).2 + hold(300, "ab()[]", Rng::bracket_grammar).2;
    assert!(with_stack > 400, "only {with_stack}");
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
