//! Tagged automata against the parser, and `nodes(…)` against the whole tree.

use std::ops::Range;

use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::language::{Body, Obstacle};
use glush_compiler::machine::direct::{Machine, Move};
use glush_compiler::machine::tagged::Tagged;
use glush_compiler::machine::tagger::{Place, Step, Tagger};
use glush_compiler::machine::walker::Walker;
use glush_compiler::machine::{shape, trees};
use glush_compiler::pipeline::Compiled;
use glush_course::run::{NamedTree, Run, TreeMaker};
use glush_notations::options::Engine;
use glush_runtime::Visit;
use glush_runtime::engines::Event;
use glush_runtime::v2::{Frames, Teller};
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
fn visit<K: Copy>(
    tagger: &Tagger<'_>,
    names: &[K],
    input: &[u8],
) -> Option<Vec<(K, Range<usize>)>> {
    let (mut registers, mut open) = (vec![0; tagger.registers], vec![(0, None)]);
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
                    Step::Tell(event, place) => {
                        let at = offset(place);
                        let mut end =
                            |kind: u32, start| nodes.push((names[kind as usize], start..at));
                        match event {
                            Event::Open(_) | Event::OpenGroup => open.push((at, None)),
                            Event::OpenLast(kind) => open.push((at, Some(kind))),
                            Event::Wrap(kind) => end(kind, open.last().unwrap().0),
                            Event::Close(_) | Event::CloseGroup => {
                                while let Some((start, kind)) = open.pop_if(|it| it.1.is_some()) {
                                    end(kind.unwrap(), start);
                                }
                                let start = open.pop().unwrap().0;
                                if let Event::Close(kind) = event {
                                    end(kind, start);
                                }
                            }
                        }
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

/// What a walker on tables tells of.
pub fn walk<K: Copy>(
    walker: &Walker<'_>,
    names: &'static [K],
    input: &[u8],
) -> Option<Vec<(K, Range<usize>)>> {
    let mut nodes = Vec::new();
    let teller = Teller::new(names, |kind, span| nodes.push((kind, span)));
    let frames = &mut Frames::<_, 2>::new(teller, u64::MAX);
    match walker {
        Walker::Code(code) => visit(&code.tagger, names, input),
        Walker::Trace(trace) => trace.walk(input, frames).then_some(nodes),
        Walker::Simulation(simulation, _) => simulation.walk(input, frames).then_some(nodes),
    }
}

/// Every form in which `tagged` can run.
pub fn walkers(tagged: &Tagged<'_, 'static>) -> Vec<Walker<'static>> {
    let code = tagged.code().ok().map(|it| Walker::Code(it.into()));
    let trace = tagged.trace().ok().map(|it| Walker::Trace(it.into()));
    let why = Obstacle::Shape(String::new());
    let simulation = tagged.simulation().map(|it| Walker::Simulation(it.into(), why));
    [code, trace, simulation].into_iter().flatten().collect()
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

/// Layered rules, of which some also call each other first, or last.
pub fn sided(rng: &mut Rng) -> Grammar {
    let mut grammar = layered(rng, "aé");
    let mut members = 0..0;
    while members.end < grammar.rules.len() {
        members = members.end..(members.end + 1 + rng.below(2)).min(grammar.rules.len());
        let is_left = rng.below(2) == 0;
        for rule in members.clone() {
            grammar.rules[rule].retain(|part| !members.clone().any(|it| names(part, it)));
            grammar.rules[rule].push(rng.part("aé", 0, 1));
            for _ in 0..rng.below(3) {
                let mut call = Part::Rule(members.start + rng.below(members.len()));
                if rng.below(4) == 0 {
                    call = Part::Repeat(Box::new(call), 0, Some(1));
                }
                let is_later = members.end < grammar.rules.len() && rng.below(2) == 0;
                let other = if is_later { Part::Rule(members.end) } else { rng.part("aé", 0, 1) };
                let parts = if is_left { vec![call, other] } else { vec![other, call] };
                let place = rng.below(grammar.rules[rule].len() + 1);
                grammar.rules[rule].insert(place, Part::Sequence(parts));
            }
        }
    }
    grammar
}

fn names(part: &Part, rule: usize) -> bool {
    match part {
        Part::Rule(named) => *named == rule,
        Part::Sequence(parts) | Part::Choice(parts) => parts.iter().any(|it| names(it, rule)),
        Part::Repeat(body, ..) => names(body, rule),
        Part::Letters(_) => false,
    }
}

/// How many trees came from each form of automaton.
#[derive(Debug, Default)]
struct Counts {
    traced: usize,
    simulated: usize,
    with_registers: usize,
    with_frames: usize,
    /// Of a regular grammar, from none.
    parsed: usize,
}

fn hold(rounds: u64, letters: &str, generate: fn(&mut Rng) -> Grammar) -> Counts {
    let mut counts = Counts::default();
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
        let walkers = trees::tagged(&compiled, &nodes).map_or(Vec::new(), |it| walkers(&it.0));
        for word in (0..8).map(|_| rng.likely_word(&grammar, letters, 14)) {
            let (input, context) = (word.as_bytes(), format!("seed {seed}, {word:?}:\n{source}"));
            let tree = sparse.parse(input);
            assert_eq!(tree.as_ref().err(), compiled.machine.check(input).as_ref().err());
            let is_listed = |name: &str| listed.iter().any(|it| it == name);
            let expected = whole.parse(input).ok().map(|tree| outline(&tree, is_listed));
            let tree = tree.ok();
            assert_eq!(tree.as_ref().map(|tree| outline(tree, |_| true)), expected, "{context}");
            let found = tree.as_ref().map(ended);
            for walker in &walkers {
                let told = walk(walker, shape::names(&nodes, arena()), input);
                assert_eq!(told, found, "{}, {context}", walker.form());
            }
            let Some(found) = found else { continue };
            for field in nodes.fields(rules) {
                let count = found.iter().filter(|node| node.0 == field.name).count();
                assert!(count == 1 || count == 0 && !field.is_required, "{context}");
            }
            counts.parsed +=
                usize::from(walkers.is_empty() && compiled.machine.engine() == Engine::Dfa);
            for walker in &walkers {
                match walker {
                    Walker::Trace(_) => counts.traced += 1,
                    Walker::Simulation(..) => counts.simulated += 1,
                    Walker::Code(code) => {
                        counts.with_registers += usize::from(code.tagger.registers > 0);
                        counts.with_frames += usize::from(!code.tagger.returns.is_empty());
                    }
                }
            }
        }
    }
    counts
}

#[test]
fn tagged_automata_give_the_parsers_trees() {
    let counts = hold(400, "aé", |rng| layered(rng, "aé"));
    let Counts { traced, simulated, with_registers, parsed, .. } = counts;
    assert!(traced > 1500 && simulated > 1500 && with_registers > 200 && parsed == 0, "{counts:?}");
}

#[test]
fn recursion_on_one_side_needs_no_parser() {
    let counts = hold(400, "aé", sided);
    let Counts { traced, simulated, with_registers, parsed, .. } = counts;
    assert!(traced > 1500 && simulated > 1500 && with_registers > 100 && parsed == 0, "{counts:?}");
}

#[test]
fn recursive_grammars_leave_out_the_nodes_that_are_not_listed() {
    let counts = hold(300, "aé", |rng| rng.grammar("aé", 1));
    assert!(counts.traced > 200, "{counts:?}");
}

/// Like JSON, with spaces that neighbours share, and lists as repeats or as recursion on either side.
pub fn nested(rng: &mut Rng) -> Grammar {
    let letter = |letter| Part::Letters(vec![letter]);
    let any = |part| Part::Repeat(Box::new(part), 0, None);
    let mut space = || if rng.below(2) == 0 { Part::Rule(4) } else { Part::Sequence(vec![]) };
    let inside = Part::Repeat(Box::new(Part::Rule(2)), 0, Some(1));
    let array = vec![space(), letter('('), space(), inside, space(), letter(')'), space()];
    let (value, comma) = (Part::Sequence(vec![space(), Part::Rule(0)]), [letter(','), space()]);
    let more = |next| Part::Sequence([&comma[..], &[next]].concat());
    let list = match rng.below(4) {
        3 => vec![Part::Sequence(vec![Part::Rule(2), more(value.clone())]), value],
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
    for counts in [hold(200, "ab(),", nested), hold(300, "ab()[]", Rng::bracket_grammar)] {
        assert!(counts.with_frames > 200 && counts.simulated > 200, "{counts:?}");
    }
}

/// The number of nodes in the tree of `input`, which must come from a tagged automaton.
fn count_nodes(source: &str, input: &str) -> usize {
    let maker = maker(&harness::glush(source));
    assert!(matches!(maker, TreeMaker::Tagged(..)), "{source}");
    maker.parse(input.as_bytes()).unwrap().node_count()
}

#[test]
fn no_valid_input_of_a_regular_grammar_meets_the_work_limit() {
    let text = "ab".repeat(2_000);
    let cases = [
        (r#"s = s w | w; w = r"[ab]+";"#, 2 * text.len()),
        (r#"s = w t | w; t = w s; w = r"[ab]+";"#, 6),
        (r#"s = w* x w*; w = r"[ab]+"; x = r"[ab]*a[ab]{30}";"#, 4),
    ];
    for (rules, nodes) in cases {
        for size in ["", r#"optimize = "size","#] {
            let source =
                format!("#[glush({size} work = 1, steps = 2000000)] grammar G {{ {rules} }}");
            assert_eq!(count_nodes(&source, &text), nodes, "{source}");
        }
    }
}

#[test]
fn a_simulation_keeps_deep_nesting_on_its_stack() {
    let rules = r#"s = (x | y)*; x = note "!"; y = r"[ab]*a[ab]{6}" | note; note = "(" (note | w)* ")"; w = "a"+;"#;
    let text = format!("{}{}!", "(a".repeat(3_000), ")".repeat(3_000));
    let source = format!(r#"#[glush(steps = 1000000, work = 1)] grammar G {{ {rules} }}"#);
    assert!(matches!(
        maker(&harness::glush(&source)),
        TreeMaker::Tagged(Walker::Simulation(..), ..)
    ));
    assert_eq!(count_nodes(&source, &text), 6_002);
}

#[test]
fn an_address_with_a_long_name_does_not_meet_the_work_limit() {
    let Some(corpus) = corpus("an_address_with_a_long_name_does_not_meet_the_work_limit") else {
        return;
    };
    let path = corpus.join("grammars/abnf/rfc5322.abnf");
    let source = format!(
        "#[glush(nodes(comment), work = 1)] grammar G = include({path:?}, start = \"address-list\");"
    );
    assert_eq!(count_nodes(&source, &format!("{} (a (b)) <c@d>", "a".repeat(400))), 3);
}

#[test]
fn a_call_that_text_follows_gets_a_frame() {
    let text = format!("{}{}", "(()".repeat(500), ")".repeat(500));
    assert_eq!(count_nodes(r#"grammar G { s = "(" s ")" s | ""; }"#, &text), 2_001);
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
fn a_listed_rule_that_no_tree_has_gets_a_warning() {
    let warning = |rules: &str| {
        let source =
            format!(r#"#[glush(nodes(s, digit))] grammar G {{ {rules} digit = r"[0-9]"; }}"#);
        Nodes::absent(&harness::glush(&source).language).map(|it| it.message)
    };
    assert_eq!(warning("s = digit+;"), None);
    assert!(warning(r#"s = digit+ - "0";"#).unwrap().contains("lists `digit`, but no tree"));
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
