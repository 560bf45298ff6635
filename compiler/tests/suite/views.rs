//! The side table of views, against the values that actions get for the same bindings.

use std::ops::Range;

use glush_compiler::language::Body;
use glush_compiler::language::grammar::lower::Lowered;
use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::language::grammar::value::{Piece, Value};
use glush_compiler::language::grammar::views::{Form, Label, Methods, Target, Views};
use glush_compiler::machine::glr::Terminals;
use glush_compiler::machine::views::ViewTables;
use glush_compiler::machine::{recovery, shape};
use glush_compiler::pipeline::Compiled;
use glush_compiler::with_lexing;
use glush_course::run::NamedTree;
use glush_runtime::engines::{Halt, Parser, Sink, Unit, Viewed, with_letters};
use glush_runtime::v2::{case_of, labelled, node_of};
use glush_runtime::{Node, Visit};
use glush_test_support::{Grammar, Part, Rng};

use crate::harness::{self, arena};

/// Lists, options and texts.
#[derive(Clone)]
enum Found {
    Span(Range<usize>),
    List(Vec<Found>),
}

impl Found {
    fn elements(self) -> Vec<Self> {
        let Self::List(elements) = self else { panic!("a text is no list") };
        elements
    }

    fn spans(&self) -> Vec<Range<usize>> {
        match self {
            Self::Span(span) => vec![span.clone()],
            Self::List(elements) => elements.iter().flat_map(Self::spans).collect(),
        }
    }
}

/// Finds what each action is given.
struct Actions<'l> {
    lowered: &'l Lowered,
    /// Each symbol's span, if it has a terminal, and its values.
    stack: Vec<(Option<Range<usize>>, Vec<Found>)>,
    /// For each node in postorder, its production and its values.
    nodes: Vec<(usize, Vec<Found>)>,
}

impl Actions<'_> {
    fn span(&self, symbols: Range<usize>) -> Option<Range<usize>> {
        let spans = self.stack[symbols].iter().filter_map(|it| it.0.clone());
        spans.reduce(|first, last| first.start..last.end)
    }

    fn value(&self, value: &Value, first: usize) -> Found {
        let list = |list: &Value| self.value(list, first).elements();
        let one = |element: &Value| vec![self.value(element, first)];
        Found::List(match value {
            Value::Part { symbol, index } => return self.stack[first + symbol].1[*index].clone(),
            Value::Text(symbols) | Value::Span(symbols) => {
                let before = self.span(0..first + symbols.start).map_or(0, |it| it.end);
                let span = self.span(first + symbols.start..first + symbols.end);
                return Found::Span(span.unwrap_or(before..before));
            }
            Value::None | Value::EmptyList => Vec::new(),
            Value::Some(inner) => one(inner),
            Value::Tuple(_) => panic!("no rule has a type"),
            Value::Pushed { list: front, element } => [list(front), one(element)].concat(),
            Value::Reversed(inner) => list(inner).into_iter().rev().collect(),
            Value::Joined { first, rest } => first.iter().flat_map(one).chain(list(rest)).collect(),
            Value::Gathered(pieces) => {
                let each = |piece: &Piece| match piece {
                    Piece::Element(element) => one(element),
                    Piece::List(inner) => list(inner),
                };
                pieces.iter().flat_map(each).collect()
            }
        })
    }
}

impl Sink for Actions<'_> {
    fn shift(&mut self, _: usize, start: usize, end: usize) -> Result<(), Halt> {
        self.stack.push((Some(start..end), Vec::new()));
        Ok(())
    }

    fn reduce(&mut self, production: usize, length: usize) -> Result<(), Halt> {
        let first = self.stack.len() - length;
        let values = self.lowered.values[production].iter();
        let values: Vec<_> = values.map(|it| self.value(it, first)).collect();
        if self.lowered.alternatives[production].is_some() {
            self.nodes.push((production, values.clone()));
        }
        let span = self.span(first..self.stack.len());
        self.stack.splice(first.., [(span, values)]);
        Ok(())
    }
}

/// `part` with bindings here and there. `is_free` says that no binding is round it.
fn spell(part: &Part, is_free: bool, rng: &mut Rng) -> String {
    let is_bound = is_free && rng.below(if matches!(part, Part::Sequence(_)) { 8 } else { 2 }) == 0;
    let is_span = is_bound && rng.below(5) == 0;
    let is_free = is_free && (!is_bound || is_span);
    let mut each = |parts: &[Part], separator| {
        parts.iter().map(|it| spell(it, is_free, rng)).collect::<Vec<_>>().join(separator)
    };
    let text = match part {
        Part::Letters(letters) => {
            let letters = letters.iter().map(|letter| format!("{letter:?}").replace("'a'", "a"));
            format!("({})", letters.collect::<Vec<_>>().join(" | "))
        }
        Part::Sequence(parts) if !parts.is_empty() => format!("({})", each(parts, " ")),
        Part::Choice(parts) => format!("({})", each(parts, " | ")),
        Part::Repeat(body, min, max) if *max != Some(0) => {
            let max = max.map_or(String::new(), |max| max.to_string());
            format!("({}){{{min},{max}}}", each(std::slice::from_ref(body), ""))
        }
        Part::Repeat(..) | Part::Sequence(_) => "()".to_owned(),
        Part::Rule(_) => part.to_glush(),
    };
    match (is_bound, is_span) {
        (false, _) => text,
        (_, false) => format!("{}:{text}", rng.letter("uvwxyz")),
        _ => format!("s{}:@{text}", text.matches('@').count()),
    }
}

/// With a lexer, `a` is a named token. Otherwise it is a rule.
fn source(grammar: &Grammar, has_lexer: bool, rng: &mut Rng) -> String {
    let mut source = format!("#[glush(views{})] grammar G {{\n", rng.pick(&["", ", lossless"]));
    for (rule, alternatives) in grammar.rules.iter().enumerate() {
        let is_named = rng.below(2) == 0;
        let alternative = |part: &Part| {
            let name = if is_named { format!("#{}", rng.letter("ABC")) } else { String::new() };
            format!("{} {name} => {{ }}", spell(part, true, rng))
        };
        let alternatives: Vec<_> = alternatives.iter().map(alternative).collect();
        source += &format!("r{rule} = {};\n", alternatives.join(" | "));
    }
    source + if has_lexer { "skip ' '; token a = 'a'; }" } else { "a = 'a' => { }; }" }
}

fn recovering<'input>(
    compiled: &Compiled<'static>,
    tables: &ViewTables<'static>,
) -> impl Fn(&'input [u8]) -> (NamedTree<'input>, bool) {
    let (parser, nodes) = (compiled.parser().unwrap(), Nodes::of(&compiled.language).unwrap());
    let viewed = Viewed { shape: shape::shape(&nodes, &parser, arena()), marks: tables.marks };
    let recovery = recovery::build(&compiled.language, &parser, arena());
    move |input| {
        let (glr, code) = (parser.glr, parser.whole().guide);
        macro_rules! run {
            ($terminals:expr) => {{
                let parser = Parser { glr, terminals: $terminals, code };
                let tree = match (nodes.filler, compiled.language.lexicon()) {
                    (None, _) => viewed.parse(parser, input),
                    (Some(filler), Some(_)) => viewed.parse_lossless(parser, filler.0, input),
                    (Some(filler), None) => (viewed.parse(parser, input))
                        .and_then(|tree| with_letters(tree, filler.0, (Unit::Char, glr.memory))),
                };
                let mend = |error| match nodes.filler {
                    None => viewed.recover(parser, recovery, 0, input, error),
                    Some(it) => viewed.recover_lossless(parser, recovery, (0, it.0), input, error),
                };
                tree.map_or_else(|error| (mend(error).0, false), |tree| (tree, true))
            }};
        }
        match parser.terminals {
            Terminals::Letters(terminals) => run!(terminals),
            Terminals::Tokens(machine) => with_lexing!(machine, |terminals| run!(terminals)),
        }
    }
}

type NamedNode<'n> = Node<'n, 'n, &'static str, [u8]>;

/// The methods of the struct for `node`, after checking that each gives what its type says.
fn checked<'v>(views: &'v Views, node: NamedNode<'_>) -> Option<&'v Methods> {
    let (name, methods) = views.views.iter().find_map(|view| match &view.form {
        Form::Struct { case, methods } if *case == case_of(node) => Some((&view.name, methods)),
        _ => None,
    })?;
    assert_eq!(name, node.rule());
    let mut given = Vec::new();
    for label in 0..views.labels.len() as u32 {
        let parts: Vec<_> = labelled(node, label).collect();
        let Some(method) = methods.get(&label) else {
            assert!(parts.is_empty());
            continue;
        };
        assert!(parts.len() >= method.is_sure.into() && (method.is_repeated || parts.len() < 2));
        for part in parts {
            given.extend(part.nodes());
            if method.target != Target::Fragment {
                assert!(part.nodes().eq([node_of(part)]));
                assert_eq!(part.is_missing(), node_of(part).is_missing());
            }
            if let Target::View(view) = method.target {
                assert_eq!(views.views[view].name, node_of(part).rule());
            }
        }
    }
    // No child is out of reach, and nothing else is given.
    let is_named = |it: &NamedNode<'_>| {
        // A missing literal says the rule of its parent.
        let is_literal = it.is_missing() && it.rule() == name && it.children().count() == 0;
        it.rule().starts_with(['r', 'a']) && !it.is_error() && !is_literal
    };
    let children: Vec<_> = node.children().filter(is_named).collect();
    assert!(children.iter().all(|it| given.contains(it)));
    assert!(given.iter().all(|it| children.contains(it)));
    Some(methods)
}

#[test]
fn views_give_what_actions_get() {
    let (mut compared, mut repaired) = (0, 0);
    for seed in 0..240 {
        let (rng, has_lexer) = (&mut Rng::new(seed), seed % 2 == 0);
        let grammar = rng.grammar("abc", 1 + seed as usize % 3);
        let source = source(&grammar, has_lexer, rng);
        let compiled = match harness::text("glush", &source, None) {
            Err(error) if error.contains("type") => continue,
            compiled => compiled.unwrap_or_else(|error| panic!("{error}")),
        };
        let Body::Grammar(rules) = &compiled.language.body else { unreachable!() };
        let (tables, parser) =
            (ViewTables::of(&compiled).unwrap().unwrap(), compiled.parser().unwrap());
        let words = [(); 8].map(|()| rng.likely_word(&grammar, "abc", 10));
        let inputs = words.map(|it| if has_lexer { it.replace("", " ") } else { it });
        let (parse, views, lowered) =
            (recovering(&compiled, &tables), &tables.views, &parser.lowered);
        for input in &inputs {
            let (tree, is_right) = parse(input.as_bytes());
            if !is_right {
                repaired += tree.nodes().filter_map(|node| checked(views, node)).count();
                continue;
            }
            let mut actions = Actions { lowered, stack: Vec::new(), nodes: Vec::new() };
            parser.parse(input.as_bytes(), &mut actions).unwrap();
            let postorder = tree.walk().filter_map(|visit| match visit {
                Visit::Leave(node)
                    if node.rule().starts_with('r') || !has_lexer && node.rule() == "a" =>
                {
                    Some(node)
                }
                _ => None,
            });
            assert_eq!(postorder.clone().count(), actions.nodes.len());
            for (node, (production, values)) in postorder.zip(actions.nodes) {
                let (rule, alternative) = lowered.owner(production);
                assert_eq!(case_of(node), views.cases[rule.index()][alternative]);
                let meaning = &rules.actions.rules[&rule].alternatives[alternative];
                let bindings = &meaning.action.as_ref().unwrap().0;
                for &label in checked(views, node).into_iter().flat_map(Methods::keys) {
                    let Label::Binding(name) = &views.labels[label as usize] else { continue };
                    let place = bindings.iter().position(|it| it.name.text == *name);
                    let expected = place.map_or(Vec::new(), |place| values[place].spans());
                    let found: Vec<_> = labelled(node, label).map(|it| it.span()).collect();
                    assert_eq!(found, expected, "{name} in {input:?}\n{source}");
                    compared += found.len();
                }
            }
        }
    }
    assert!(compared > 1_000 && repaired > 500, "{compared} {repaired}");
}

#[test]
fn mistakes_are_explained() {
    for (source, message) in [
        ("#[glush(views)] grammar G { s = 'a' #A | 'b'; }", "alternative 2 of `s` has no name"),
        ("grammar G { s = ('a' #A | 'b' #B); }", "only a whole alternative of a rule"),
        ("grammar G { s = x:'a' #A; }", "nothing uses its bindings"),
        ("#[glush(views)] pub G = 'a';", "`G` is no grammar"),
        ("#[glush(views)] enum G { A = 'a' }", "`G` is an enum, so it has no `views`"),
        ("#[glush(views, methods(check))] grammar G { s = 'a'; }", "`G` gives no trees"),
    ] {
        let compiled = harness::text("glush", source, None);
        let error = compiled.map_or_else(|it| it, |it| ViewTables::of(&it).unwrap_err().message);
        assert!(error.contains(message), "{error}");
    }
}
