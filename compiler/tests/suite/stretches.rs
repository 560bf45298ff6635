//! Parsers whose stretches are DFAs, against those of the whole grammar.

use glush_compiler::language::grammar::nodes::Nodes;
use glush_compiler::machine::shape;
use glush_compiler::machine::stretches::TreeTables;
use glush_compiler::pipeline::Compiled;
use glush_course::run::{self, Run, TreeMaker};
use glush_notations::options::Engine;
use glush_runtime::ErrorKind;
use glush_test_support::{Grammar, Part, Rng, corpus};

use crate::harness::{self, arena};

/// What has stretches, and what has none.
struct Twins {
    sparse: TreeMaker,
    whole: TreeMaker,
    compiled: Compiled<'static>,
    plain: Compiled<'static>,
}

impl Twins {
    fn of(source: &str) -> Self {
        let compiled = harness::glush(source);
        let plain = harness::text("glush", source, Some(Engine::Glr)).unwrap();
        let (parser, nodes) = (plain.parser().unwrap(), Nodes::of(&plain.language).unwrap());
        let sparse = TreeTables::of(&plain.language, &parser, &nodes, arena());
        let whole = TreeTables {
            shape: shape::shape(&nodes, &parser, arena()),
            sparse: None,
            filler: None,
        };
        let [sparse, whole] = [sparse, whole].map(|it| TreeMaker::Parser(parser.clone(), it));
        Self { sparse, whole, compiled, plain }
    }

    /// Whether the trees, and the verdicts, come from tables with stretches.
    fn has_stretches(&self) -> [bool; 2] {
        [
            matches!(&self.sparse, TreeMaker::Parser(_, tables) if tables.sparse.is_some()),
            self.compiled.machine.parser().is_some_and(|it| it.recognizer.is_some()),
        ]
    }

    /// Says if the input has a tree.
    fn assert_alike(&self, input: &[u8], context: &str) -> bool {
        let context = format!("{:?} in {context}", String::from_utf8_lossy(input));
        let [found, expected] =
            [&self.sparse, &self.whole].map(|it| it.parse(input).map(|tree| outline(&tree)));
        assert_eq!(found, expected, "{context}");
        let (machine, plain) = (&self.compiled.machine, &self.plain.machine);
        assert_eq!(machine.check(input).err(), found.clone().err(), "{context}");
        assert_eq!(machine.verdict(input), Ok(found.is_ok()), "{context}");
        assert_eq!(machine.prefix(input), plain.prefix(input), "{context}");
        let mut stream = machine.stream();
        let fed = input.chunks(3).try_for_each(|chunk| stream.feed(chunk));
        assert_eq!(fed.and_then(|()| stream.finish()).is_ok(), found.is_ok(), "{context}");
        found.is_ok()
    }
}

fn outline(tree: &run::NamedTree<'_>) -> Vec<String> {
    let line = |node: glush_runtime::Node<'_, '_, _, _>| {
        format!("{} {:?} {}", node.rule(), node.span(), node.children().count())
    };
    tree.nodes().map(line).collect()
}

/// `word` with some letters repeated, as only a run is skipped.
fn stuttered(rng: &mut Rng, word: &str) -> String {
    word.chars().flat_map(|letter| vec![letter; *rng.pick(&[1, 1, 1, 4])]).collect()
}

/// The number of accepted inputs whose trees, and whose verdicts, came from stretches.
fn hold(rounds: u64, letters: &str, generate: fn(&mut Rng) -> Grammar) -> [usize; 2] {
    let mut counts = [0; 2];
    for seed in 0..rounds {
        let rng = &mut Rng::new(seed);
        let grammar = generate(rng);
        let names = (0..grammar.rules.len()).map(|rule| format!("r{rule}"));
        let listed: Vec<String> = names.filter(|_| rng.below(3) == 0).collect();
        let source = format!("#[glush(nodes({}))] {}", listed.join(", "), grammar.to_glush("G"));
        let twins = Twins::of(&source);
        for round in 0..12 {
            let word = rng.likely_word(&grammar, letters, 14);
            let word = if round % 2 == 0 { word } else { stuttered(rng, &word) };
            let is_accepted = twins.assert_alike(word.as_bytes(), &source);
            for (count, has) in counts.iter_mut().zip(twins.has_stretches()) {
                *count += usize::from(has && is_accepted);
            }
        }
    }
    counts
}

/// `grammar` over two regular rules, which stand in place of some of its letters.
fn with_regular_rules(rng: &mut Rng, mut grammar: Grammar) -> Grammar {
    fn replace(rng: &mut Rng, part: &mut Part, first: usize) {
        match part {
            Part::Letters(_) if rng.below(3) == 0 => *part = Part::Rule(first + rng.below(2)),
            Part::Sequence(parts) | Part::Choice(parts) => {
                parts.iter_mut().for_each(|part| replace(rng, part, first));
            }
            Part::Repeat(body, ..) => replace(rng, body, first),
            Part::Letters(_) | Part::Rule(_) => {}
        }
    }
    let first = grammar.rules.len();
    grammar.rules.iter_mut().flatten().for_each(|part| replace(rng, part, first));
    let run = Part::Repeat(Box::new(rng.part("aé", 0, 1)), rng.below(2), None);
    grammar.rules.extend([vec![run], vec![rng.part("aé", 0, 2)]]);
    grammar
}

#[test]
fn stretches_keep_the_trees_and_errors_of_random_grammars() {
    let [trees, verdicts] = hold(200, "aé", |rng| {
        let grammar = rng.grammar("aé", 1);
        with_regular_rules(rng, grammar)
    });
    assert!(trees > 300 && verdicts > 150, "only {trees} and {verdicts}");
}

#[test]
fn recursion_between_brackets_can_be_inside_a_stretch() {
    let [trees, verdicts] = hold(100, "aéb()[]", |rng| {
        let grammar = rng.bracket_grammar();
        with_regular_rules(rng, grammar)
    });
    assert!(trees > 120 && verdicts > 25, "only {trees} and {verdicts}");
}

#[test]
fn precedence_holds_around_stretches() {
    let shapes = [
        "e . e",
        "e o e",
        "e s . s e",
        ". e s",
        "s e .",
        ". e (. e)?",
        "e e",
        "x",
        "x %prec \"+\"",
        "e . e t",
        "\"(\" e \")\"",
    ];
    let mut trees = 0;
    for seed in 0..60 {
        let rng = &mut Rng::new(seed);
        let own = [(); 3].map(|()| *rng.pick(&shapes)).join(" | ");
        let x = rng.pick(&["x \"b\" x | n", "e . e", "n \"b\"*"]);
        let rules = format!(r#"e = {own} | n; x = {x}; o = . | .; t = "" | . e;"#);
        let operator =
            |it: char| if it == '.' { format!("\"{}\"", rng.pick(&["+", "-"])) } else { it.into() };
        let rules: String = rules.chars().map(operator).collect();
        let lines = rng.pick(&[r#"left "+"; right "-";"#, r#"nonassoc "-"; left "+";"#]);
        let listed = rng.pick(&["e", "e, x", "x, n", "o, s", ""]);
        let source = format!(
            r#"#[glush(nodes({listed}))] grammar G {{ {lines} {rules} n = "a"+; s = "b"*; }}"#
        );
        let twins = Twins::of(&source);
        for _ in 0..30 {
            let pieces = ["+a", "-a", "+aaaa", "-aa", "bbbb", "ba", "+", "-(a+a)"];
            let word: String = (0..rng.below(5)).map(|_| *rng.pick(&pieces)).collect();
            let is_accepted = twins.assert_alike(format!("a{word}").as_bytes(), &source);
            trees += usize::from(is_accepted && twins.has_stretches()[0]);
        }
    }
    assert!(trees > 150, "only {trees}");
}

#[test]
fn the_last_letter_of_a_run_can_start_a_node() {
    let source = r#"#[glush(nodes(last))] grammar G { s = "a"+ last | "b"* "b"*; last = "a"; }"#;
    let twins = Twins::of(source);
    assert_eq!(outline(&twins.sparse.parse(b"aaaaaa").unwrap()), ["s 0..6 1", "last 5..6 0"]);
    assert!(twins.has_stretches()[0]);
}

#[test]
fn a_stretch_that_is_too_large_is_cut_into_its_parts() {
    let source = r#"#[glush(nodes(s))] grammar G {
        s = s s | s "a" s "b" | far ";";
        far = ("a" | "b")* "a" ("a" | "b"){24};
    }"#;
    let twins = Twins::of(source);
    assert_eq!(twins.has_stretches(), [true; 2]);
    assert!(!twins.assert_alike(format!("{};", "ab".repeat(20)).repeat(2).as_bytes(), ""));
    assert!(twins.assert_alike(format!("{};", "ab".repeat(20) + "a").repeat(2).as_bytes(), ""));
}

#[test]
fn a_stretch_takes_no_memory_while_the_stack_is_forked() {
    let source = r#"#[glush(nodes(one, other), memory = 300000)] grammar G {
        s = one "." | other "!" | s s;
        one = ("ab" | "c")+;
        other = ("a" | "b" | "c")+;
    }"#;
    let (twins, input) = (Twins::of(source), "abccc".repeat(20_000) + "!");
    assert_eq!(twins.whole.parse(input.as_bytes()).unwrap_err().kind(), ErrorKind::Limit);
    let tree = twins.sparse.parse(input.as_bytes()).unwrap();
    assert_eq!(outline(&tree), ["s 0..100001 1", "other 0..100000 0"]);
}

#[test]
fn published_grammars_keep_their_trees_and_errors() {
    let Some(corpus) = corpus("published_grammars_keep_their_trees_and_errors") else { return };
    let prelude = std::fs::read_to_string(corpus.join("inputs/prelude.cddl")).unwrap();
    let map = "; a point\npoint = { x: int, ? \"y\" => 0x1f .. 99, * (tags: [+ tstr]) }\n";
    let message = "Received: from a.example (a (b)) by c.example; 1 Nov 1997 10:01 -0600\r\n\
        From: Jo Doe <jo@a.example>\r\nTo: \"M. S\" <m@b.example>, c@d\r\nSubject: two\r\n lines\r\n\
        \r\nHello there.\r\nBye.\r\n";
    for (file, start, nodes, input) in [
        ("cddl", "cddl", "rule, typename", prelude.as_str()),
        ("cddl", "cddl", "memberkey, value", map),
        ("cddl", "cddl", "rule", map),
        ("rfc5322", "message", "received, from, addr_spec, subject, body", message),
    ] {
        let path = corpus.join(format!("grammars/abnf/{file}.abnf"));
        let source =
            format!("#[glush(nodes({nodes}))] grammar G = include({path:?}, start = {start:?});");
        let twins = Twins::of(&source);
        assert_eq!(twins.has_stretches(), [true; 2], "{source}");
        assert!(twins.assert_alike(input.as_bytes(), &source));
        let rng = &mut Rng::new(0);
        for _ in 0..20 {
            let mut changed = input.as_bytes().to_vec();
            changed[rng.below(input.len())] = *rng.pick(b"(\"; a\n\xff");
            twins.assert_alike(&changed, &source);
        }
    }
}
